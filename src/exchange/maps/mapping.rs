//! What the formats in longitude and latitude share.

use crate::base::message::{Fault, MapFault, Warning};
use crate::base::numeric::{round_step, spaced};
use crate::base::units::rounded_as_shown;
use crate::canal::channel::BankLine;
use crate::geometry::crs::Crs;
use crate::geometry::curve::Point;
use crate::sheet::{Drawing, Layer};
use crate::solve::review::Solved;

/// A straight on the grid is none in longitude and latitude, so it gets a point this often.
const LONGEST_STEP: f64 = 100.0;

/// A line, an outline whose last point is its first, or one point.
pub(in crate::exchange) struct Feature {
    pub(in crate::exchange) name: String,
    pub(in crate::exchange) alignment: String,
    pub(in crate::exchange) layer: Layer,
    /// `axis`, `toe_left`, `station`…
    pub(in crate::exchange) line: String,
    pub(in crate::exchange) places: Vec<Point>,
    /// Of an area; `None` for a line or a point.
    pub(in crate::exchange) holes: Option<Vec<Vec<Point>>>,
}

/// The error says why the project cannot be put on the globe.
pub(in crate::exchange) fn features(
    solved: &Solved,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Feature>, Fault> {
    let unset = MapFault::NoGridToConvertFrom;
    let crs = Crs::parse_grid(solved.project.crs.as_deref().ok_or(unset)?)?;
    let wgs84 = Crs::wgs84()?;
    warnings.extend(crs.caution());
    let mut features = on_the_grid(solved);
    for place in features.iter_mut().flat_map(|feature| {
        feature.places.iter_mut().chain(feature.holes.iter_mut().flatten().flatten())
    }) {
        *place = crs
            .convert(*place, &wgs84)
            .ok_or_else(|| MapFault::OutsideTheGrid { crs: crs.to_string() })?;
    }
    Ok(features)
}

fn on_the_grid(solved: &Solved) -> Vec<Feature> {
    let mut features = Vec::new();
    for canal in solved.canals() {
        let (drawing, alignment) = (Drawing::for_export(canal, 0.005), &canal.alignment.name);
        let mut add = |name: String, layer: Layer, line: String, points: &[Point]| {
            features.push(Feature {
                name,
                alignment: alignment.clone(),
                layer,
                line,
                places: dense(points),
                holes: None,
            });
        };
        let on_axis = drawing.lines.iter().filter(|(layer, _)| matches!(layer, Layer::Axis(_)));
        let points: Vec<Point> = on_axis.flat_map(|(_, points)| points).copied().collect();
        add(
            alignment.clone(),
            Layer::Axis(crate::geometry::curve::Kind::Line),
            "axis".to_owned(),
            &points,
        );
        for layer in BankLine::ALL.map(Layer::Bank).into_iter().chain([Layer::Tangents]) {
            let lines = drawing.lines.iter().filter(|(own, _)| *own == layer);
            for ((_, points), side) in lines.zip(["_left", "_right"].into_iter().cycle()) {
                let line =
                    format!("{}{}", layer.key(), if layer == Layer::Tangents { "" } else { side });
                add(format!("{alignment}: {}", line.replace('_', " ")), layer, line, points);
            }
        }
        for (_, points) in drawing.lines.iter().filter(|(layer, _)| *layer == Layer::Catch) {
            add(format!("{alignment}: catch line"), Layer::Catch, "catch".to_owned(), points);
        }
        let axis = &canal.channel.axis;
        let step = rounded_as_shown((axis.length() / 40.0).max(100.0), round_step);
        for (station, label) in axis.multiples(step, axis.range()) {
            add(
                crate::base::units::format_station(label, 0),
                Layer::Stations,
                "station".to_owned(),
                &[axis.sample(station).pose.point],
            );
        }
    }
    features.extend(solved.project.obstacles.iter().map(|obstacle| {
        let is_area = !obstacle.open && obstacle.outline.len() > 2;
        // In GeoJSON an outline runs anticlockwise, and a hole clockwise.
        let mut rings = obstacle.rings().enumerate().map(|(index, ring)| {
            if is_area { turned(ring, index == 0) } else { obstacle.outline.clone() }
        });
        let places = rings.next().unwrap_or_default();
        Feature {
            name: obstacle.name.clone(),
            alignment: String::new(),
            layer: Layer::Obstacles,
            line: "obstacle".to_owned(),
            places,
            holes: is_area.then(|| rings.collect()),
        }
    }));
    features
}

fn turned(mut ring: Vec<Point>, is_anticlockwise: bool) -> Vec<Point> {
    ring.dedup();
    let twice_the_area: f64 =
        ring.windows(2).map(|side| ring[0].to(side[0]).cross(ring[0].to(side[1]))).sum();
    if (twice_the_area > 0.0) != is_anticlockwise {
        ring.reverse();
    }
    ring
}

fn dense(points: &[Point]) -> Vec<Point> {
    let mut dense: Vec<Point> = points.first().copied().into_iter().collect();
    for pair in points.windows(2).filter(|pair| pair[0].distance(pair[1]) > 1e-6) {
        let count = (pair[0].distance(pair[1]) / LONGEST_STEP).ceil().min(1000.0) as usize;
        dense.extend(spaced(0.0, 1.0, count).skip(1).map(|share| pair[0].lerp(pair[1], share)));
    }
    dense
}
