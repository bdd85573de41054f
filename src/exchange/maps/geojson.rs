//! GeoJSON: in WGS 84 by its standard, or in grid coordinates with a `crs` member.

use std::io::{self, Write};

use serde::Deserialize;
use serde_json::{Value, json};

use super::features::{Names, add_point, add_ring};
use super::mapping::Feature;
use crate::base::files::{FileError, json};
use crate::base::message::{Doubt, MapWarning, Warning};
use crate::exchange::contents::Contents;
use crate::exchange::hints::Hints;
use crate::geometry::crs::Crs;
use crate::geometry::curve::Point;
use crate::project::backdrop::{Map, Shape};

/// Any GeoJSON object. Only what is used is kept, so a large file stays small in memory.
#[derive(Deserialize)]
#[serde(expecting = "a GeoJSON object")]
struct Object {
    #[serde(rename = "type")]
    kind: String,
    crs: Option<Value>,
    properties: Option<Properties>,
    #[serde(default, alias = "geometries")]
    features: Vec<Object>,
    geometry: Option<Box<Object>>,
    coordinates: Option<Nested>,
}

#[derive(Deserialize)]
#[serde(from = "serde_json::Map<String, Value>")]
struct Properties(Names);

impl From<serde_json::Map<String, Value>> for Properties {
    fn from(all: serde_json::Map<String, Value>) -> Self {
        Self(Names::of(all.into_iter().filter_map(|(key, value)| match value {
            Value::String(text) => Some((key, text)),
            Value::Number(number) => Some((key, number.to_string())),
            _ => None,
        })))
    }
}

enum Nested {
    Number(f64),
    Position(Point, Option<f64>),
    List(Vec<Nested>),
}

impl<'de> Deserialize<'de> for Nested {
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_any(Self::Number(0.0))
    }
}

impl<'de> serde::de::Visitor<'de> for Nested {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("coordinates")
    }

    fn visit_f64<E>(self, value: f64) -> Result<Self, E> {
        Ok(Self::Number(value))
    }
    fn visit_i64<E>(self, value: i64) -> Result<Self, E> {
        Ok(Self::Number(value as f64))
    }
    fn visit_u64<E>(self, value: u64) -> Result<Self, E> {
        Ok(Self::Number(value as f64))
    }
    fn visit_unit<E>(self) -> Result<Self, E> {
        Ok(Self::List(Vec::new()))
    }

    fn visit_str<E: serde::de::Error>(self, text: &str) -> Result<Self, E> {
        crate::base::units::parse_number(text).map(Self::Number).map_err(E::custom)
    }

    fn visit_seq<A: serde::de::SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
        let mut list = Vec::new();
        while let Some(item) = items.next_element()? {
            list.push(item);
        }
        match list[..] {
            [Self::Number(x), Self::Number(y), Self::Number(z), ..] => {
                Ok(Self::Position(Point::new(x, y), Some(z)))
            }
            [Self::Number(x), Self::Number(y), ..] => Ok(Self::Position(Point::new(x, y), None)),
            // To skip a point without coordinates would change the line.
            _ if list.iter().all(|item| matches!(item, Self::Position(..)))
                || list.iter().all(|item| matches!(item, Self::List(_))) =>
            {
                Ok(Self::List(list))
            }
            _ => Err(serde::de::Error::custom("a position needs two numbers")),
        }
    }
}

pub(in crate::exchange) fn read(
    text: &str,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Contents, FileError> {
    let root: Object = json::parse(text)?;
    let is_cut = |after: &str| after.trim_start_matches([':', ' ']).starts_with("true");
    warnings.extend(
        text.split("\"exceededTransferLimit\"")
            .skip(1)
            .any(is_cut)
            .then_some(Warning::Map(MapWarning::Truncated)),
    );
    let mut map = Map::default();
    let without = root.add_to(&mut map, None);
    warnings.extend(
        (without > 0).then_some(Warning::Map(MapWarning::FeaturesLeftOut { count: without })),
    );
    let properties = root.crs.as_ref().map(|crs| &crs["properties"]);
    let named = properties.and_then(|p| {
        p["name"]
            .as_str()
            .map(str::to_owned)
            .or_else(|| p["code"].as_u64().map(|code| code.to_string()))
    });
    let is_on_globe = map.points_mut().all(|point| point.e.abs() <= 180.0 && point.n.abs() <= 90.0);
    let crs = match named.map(|name| Crs::parse(&name)) {
        Some(Ok(crs)) if crs.is_geographic() && !is_on_globe => None,
        Some(Err(cause)) if hints.read_as.crs.is_none() => {
            return Err(FileError::new(Doubt::UnknownGrid { cause: cause.to_string() }));
        }
        Some(crs) => crs.ok(),
        None => Crs::wgs84().ok().filter(|_| is_on_globe && hints.read_as.unit.is_none()),
    };
    warnings.extend((crs.is_none() && hints.read_as.is_unset()).then_some(Warning::TakenAsMetres));
    Ok(Contents::of_map(map, crs))
}

impl Object {
    /// Counts the features that have no geometry.
    fn add_to(&self, map: &mut Map, outer: Option<&Shape>) -> usize {
        let own = self
            .properties
            .as_ref()
            .filter(|_| outer.is_none() && self.features.is_empty())
            .map(|Properties(names)| names.pattern(map, "Features"));
        let pattern = own.as_ref().or(outer);
        if let Some(coordinates) = &self.coordinates {
            let pattern =
                pattern.cloned().unwrap_or_else(|| Names::default().pattern(map, "Features"));
            coordinates.add_to(map, &self.kind.to_lowercase(), &pattern, 0);
        }
        let inner: usize = self
            .features
            .iter()
            .chain(self.geometry.as_deref())
            .map(|inner| inner.add_to(map, pattern))
            .sum();
        inner + usize::from(self.kind.eq_ignore_ascii_case("feature") && self.geometry.is_none())
    }
}

impl Nested {
    /// `index` is its place in the list that holds it.
    fn add_to(&self, map: &mut Map, kind: &str, pattern: &Shape, index: usize) {
        match self {
            Self::List(items)
                if matches!(items[..], [Self::Position(..), ..]) && kind != "multipoint" =>
            {
                let points = items.iter().filter_map(|item| {
                    if let Self::Position(point, _) = item { Some(*point) } else { None }
                });
                match kind.ends_with("polygon") {
                    true => add_ring(map, pattern, points, index > 0),
                    false => map.add(pattern.like(points)),
                }
            }
            Self::List(items) => items
                .iter()
                .enumerate()
                .for_each(|(index, item)| item.add_to(map, kind, pattern, index)),
            Self::Position(point, height) => add_point(map, pattern, *point, *height),
            Self::Number(_) => {}
        }
    }
}

pub(in crate::exchange) fn write(features: &[Feature], out: &mut dyn Write) -> io::Result<()> {
    write!(out, r#"{{"type":"FeatureCollection","features":["#)?;
    for (index, feature) in features.iter().enumerate() {
        // Nine decimals of a degree are a tenth of a millimetre.
        let rounded = |places: &Vec<Point>| -> Vec<[f64; 2]> {
            places.iter().map(|p| [p.e, p.n].map(|x| (x * 1e9).round() / 1e9)).collect()
        };
        let places = rounded(&feature.places);
        let geometry = match places[..] {
            [only] => json!({ "type": "Point", "coordinates": only }),
            _ if feature.holes.is_some() => {
                let rings: Vec<_> = [places]
                    .into_iter()
                    .chain(feature.holes.iter().flatten().map(rounded))
                    .collect();
                json!({ "type": "Polygon", "coordinates": rings })
            }
            _ => json!({ "type": "LineString", "coordinates": places }),
        };
        let Feature { name, alignment, layer, line, .. } = feature;
        let properties =
            json!({ "name": name, "alignment": alignment, "layer": layer.key(), "line": line });
        let separator = if index == 0 { "" } else { "," };
        write!(
            out,
            "{separator}\n{}",
            json!({ "type": "Feature", "properties": properties, "geometry": geometry })
        )?;
    }
    writeln!(out, "\n]}}")
}
