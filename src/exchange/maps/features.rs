//! What the GIS formats share: a feature's names, and its geometry as shapes.

use std::sync::Arc;

use geo_traits::{
    CoordTrait, Dimensions, GeometryCollectionTrait, GeometryTrait, GeometryType, LineStringTrait,
    MultiLineStringTrait, MultiPointTrait, MultiPolygonTrait, PointTrait, PolygonTrait,
};

use crate::geometry::curve::Point;
use crate::project::backdrop::{Map, Shape};

/// Longer texts and later ones are descriptions, not names.
const LONGEST_ALIAS: usize = 100;
const MOST_ALIASES: usize = 40;

/// What a feature's properties call it.
#[derive(Default)]
pub(in crate::exchange) struct Names {
    pub(in crate::exchange) name: Option<Box<str>>,
    layer: Option<Box<str>>,
    aliases: Arc<[Box<str>]>,
    /// Of a point whose geometry has none.
    height: Option<f64>,
}

impl Names {
    /// From keys and their values as text.
    pub(in crate::exchange) fn of(properties: impl IntoIterator<Item = (String, String)>) -> Self {
        let all =
            properties.into_iter().map(|(key, text)| (key.to_lowercase(), text.trim().to_owned()));
        let texts: Vec<(String, String)> = all.filter(|(_, text)| !text.is_empty()).collect();
        let exact = |words: &[&str]| {
            words.iter().find_map(|word| texts.iter().find(|(key, _)| key == word))
        };
        let ending = |words: &[&str]| {
            texts.iter().find(|(key, _)| words.iter().any(|word| key.ends_with(word)))
        };
        let words = ["name", "naam", "nom", "nombre", "nome", "bezeichnung"];
        let name = exact(&words)
            .or_else(|| ending(&words))
            .or_else(|| exact(&["point", "pointid", "point_id", "peg", "label", "title"]));
        let short = texts.iter().filter(|(_, text)| text.len() <= LONGEST_ALIAS).take(MOST_ALIASES);
        Self {
            name: name.map(|(_, text)| text.as_str().into()),
            layer: exact(&["layer"])
                .filter(|(_, text)| text.parse::<i8>().is_err())
                .or_else(|| ending(&["_layer", "layername"]))
                .map(|(_, text)| text.as_str().into()),
            aliases: short.map(|(_, text)| text.as_str().into()).collect(),
            height: exact(&["elevation", "elev", "ele", "z"])
                .and_then(|(_, text)| text.parse().ok())
                .filter(|height: &f64| height.is_finite()),
        }
    }

    /// A shape with no vertices, for the feature's own to be like. `part` is for one that names no layer.
    pub(in crate::exchange) fn pattern(&self, map: &mut Map, part: &str) -> Shape {
        let part = map.part(self.layer.as_deref().unwrap_or(part));
        Shape {
            aliases: Arc::clone(&self.aliases),
            height: self.height,
            ..Shape::through(part, self.name.as_deref().unwrap_or_default(), None)
        }
    }
}

pub(in crate::exchange) fn add_point(
    map: &mut Map,
    pattern: &Shape,
    point: Point,
    height: Option<f64>,
) {
    map.add(Shape {
        height: height.filter(|own| own.is_finite()).or(pattern.height),
        ..pattern.like([point])
    });
}

pub(in crate::exchange) fn add_ring(
    map: &mut Map,
    pattern: &Shape,
    points: impl IntoIterator<Item = Point>,
    is_hole: bool,
) {
    map.add(Shape { is_closed: true, is_hole, ..pattern.like(points) });
}

fn points_of(line: &impl LineStringTrait<T = f64>) -> Vec<Point> {
    line.coords().map(|at| Point::new(at.x(), at.y())).collect()
}

fn add_single(map: &mut Map, pattern: &Shape, point: &impl PointTrait<T = f64>) {
    // An empty point is written with no number for its coordinates.
    if let Some(at) = point.coord().filter(|at| !at.x().is_nan()) {
        let height =
            matches!(at.dim(), Dimensions::Xyz | Dimensions::Xyzm).then(|| at.nth(2)).flatten();
        add_point(map, pattern, Point::new(at.x(), at.y()), height);
    }
}

fn add_polygon(map: &mut Map, pattern: &Shape, polygon: &impl PolygonTrait<T = f64>) {
    for (index, ring) in polygon.exterior().into_iter().chain(polygon.interiors()).enumerate() {
        add_ring(map, pattern, points_of(&ring), index > 0);
    }
}

/// Of well-known text or binary.
pub(in crate::exchange) fn add_geometry(
    map: &mut Map,
    pattern: &Shape,
    geometry: &impl GeometryTrait<T = f64>,
) {
    match geometry.as_type() {
        GeometryType::Point(point) => add_single(map, pattern, point),
        GeometryType::MultiPoint(all) => {
            all.points().for_each(|point| add_single(map, pattern, &point))
        }
        GeometryType::LineString(line) => map.add(pattern.like(points_of(line))),
        GeometryType::MultiLineString(all) => {
            all.line_strings().for_each(|line| map.add(pattern.like(points_of(&line))))
        }
        GeometryType::Polygon(polygon) => add_polygon(map, pattern, polygon),
        GeometryType::MultiPolygon(all) => {
            all.polygons().for_each(|polygon| add_polygon(map, pattern, &polygon))
        }
        GeometryType::GeometryCollection(all) => {
            all.geometries().for_each(|each| add_geometry(map, pattern, &each))
        }
        // Neither format has these.
        GeometryType::Rect(_) | GeometryType::Triangle(_) | GeometryType::Line(_) => {}
    }
}
