//! The geometry of single entities, in their own coordinates.

use std::f64::consts::TAU;

use super::curves::{Tolerance, ellipse, spline, sweep};
use super::records::{Record, number};
use crate::base::numeric::spaced;
use crate::geometry::curve::{Point, Vector};
use crate::project::backdrop::Vertex;

/// The vertices and whether they close. `followers` are a POLYLINE's VERTEX records. `None` for
/// an entity that is no line.
pub(super) fn outline(
    entity: &Record<'_>,
    followers: &[Record<'_>],
    tolerance: Tolerance,
) -> Option<(Vec<Vertex>, bool)> {
    let straight =
        |points: Vec<Point>| points.into_iter().map(|point| Vertex { point, bulge: 0.0 }).collect();
    let is_closed = entity.has(70, 1);
    Some(match entity.kind {
        "POINT" => (straight(vec![entity.point(10)]), false),
        "LINE" => (straight(vec![entity.point(10), entity.point(11)]), false),
        "LEADER" => (straight(entity.points(10).collect()), false),
        "SOLID" | "TRACE" => (
            straight([10, 11, 13, 12].iter().flat_map(|&code| entity.points(code)).collect()),
            true,
        ),
        "3DFACE" => (straight((10..=13).flat_map(|code| entity.points(code)).collect()), true),
        "CIRCLE" => (arc(entity, 0.0, TAU), false),
        "ARC" => {
            let [from, to] = [50, 51].map(|code| entity.number(code, 0.0).to_radians());
            (arc(entity, from, sweep(from, to)), false)
        }
        "ELLIPSE" => (straight(ellipse(entity, tolerance)), false),
        "SPLINE" => (straight(spline(entity, tolerance)), false),
        "LWPOLYLINE" => (light_polyline(entity), is_closed),
        // Flags 16 and 64 make it a mesh; a vertex with 16 only steers a spline.
        "POLYLINE" if !entity.has(70, 16 | 64) => {
            let on_it =
                followers.iter().filter(|vertex| vertex.kind == "VERTEX" && !vertex.has(70, 16));
            (
                on_it
                    .map(|vertex| Vertex { point: vertex.point(10), bulge: vertex.number(42, 0.0) })
                    .collect(),
                is_closed,
            )
        }
        _ => return None,
    })
}

fn arc(entity: &Record<'_>, from: f64, sweep: f64) -> Vec<Vertex> {
    let count = if sweep > 4.0 { 2 } else { 1 };
    let vertex = |angle: f64| Vertex {
        point: entity.point(10) + Vector::towards(angle) * entity.number(40, 0.0),
        bulge: (sweep / (4 * count) as f64).tan(),
    };
    spaced(from, from + sweep, count).map(vertex).collect()
}

fn light_polyline(entity: &Record<'_>) -> Vec<Vertex> {
    let mut vertices: Vec<Vertex> = Vec::new();
    for &(code, value) in &entity.pairs {
        match (code, vertices.last_mut()) {
            (10, _) => vertices.push(Vertex { point: Point::new(number(value), 0.0), bulge: 0.0 }),
            (20, Some(last)) => last.point.n = number(value),
            (42, Some(last)) => last.bulge = number(value),
            _ => {}
        }
    }
    vertices
}
