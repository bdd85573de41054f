//! The geometry of single entities, in their own coordinates.

use std::f64::consts::TAU;

use super::records::{Record, number};
use crate::backdrop::Vertex;
use crate::curve::{Point, Vector};
use crate::numeric::spaced;

/// The vertices and whether they close. `followers` are a POLYLINE's VERTEX records. `None` for
/// an entity that is no line.
pub(super) fn outline(
    entity: &Record<'_>,
    followers: &[Record<'_>],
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
        "ELLIPSE" => (straight(ellipse(entity)), false),
        "SPLINE" => (straight(spline(entity)), false),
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

/// Whether its coordinates are those of its own plane, which a negative extrusion mirrors.
pub(super) fn is_mirrored(entity: &Record<'_>) -> bool {
    let is_planar = match entity.kind {
        "POLYLINE" => !entity.has(70, 8),
        kind => matches!(
            kind,
            "CIRCLE" | "ARC" | "LWPOLYLINE" | "SOLID" | "TRACE" | "INSERT" | "TEXT" | "ATTRIB"
        ),
    };
    is_planar && entity.number(230, 1.0) < 0.0
}

/// Anticlockwise; a full turn where the two are one.
fn sweep(from: f64, to: f64) -> f64 {
    Some((to - from).rem_euclid(TAU)).filter(|&sweep| sweep > 1e-9).unwrap_or(TAU)
}

fn arc(entity: &Record<'_>, from: f64, sweep: f64) -> Vec<Vertex> {
    let count = if sweep > 4.0 { 2 } else { 1 };
    let vertex = |angle: f64| Vertex {
        point: entity.point(10) + Vector::towards(angle) * entity.number(40, 0.0),
        bulge: (sweep / (4 * count) as f64).tan(),
    };
    spaced(from, from + sweep, count).map(vertex).collect()
}

fn ellipse(entity: &Record<'_>) -> Vec<Point> {
    let (major, from) = (entity.point(11).vector(), entity.number(41, 0.0));
    let minor =
        major.rotated(TAU / 4.0) * (entity.number(40, 1.0) * entity.number(230, 1.0).signum());
    let angles = spaced(from, from + sweep(from, entity.number(42, TAU)), 128);
    angles.map(|angle| entity.point(10) + major * angle.cos() + minor * angle.sin()).collect()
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

/// Points on a NURBS curve, by de Boor's recursion; failing that, its fit points.
fn spline(entity: &Record<'_>) -> Vec<Point> {
    let (controls, knots): (Vec<Point>, Vec<f64>) =
        (entity.points(10).collect(), entity.numbers(40).collect());
    let degree = entity.number(71, 3.0) as usize;
    if !(1..=15).contains(&degree)
        || controls.len() <= degree
        || knots.len() != controls.len() + degree + 1
    {
        return entity.points(11).collect();
    }
    let weights = entity.numbers(41).chain(std::iter::repeat(1.0));
    let weighted: Vec<(Point, f64)> =
        controls.iter().zip(weights).map(|(&point, weight)| (point * weight, weight)).collect();
    let at = |span: usize, t: f64| {
        let mut row = weighted[span - degree..=span].to_vec();
        for level in 1..=degree {
            for j in (level..=degree).rev() {
                let (low, high) = (knots[span - degree + j], knots[span + 1 + j - level]);
                let share = (t - low) / (high - low);
                row[j] = (
                    row[j - 1].0.lerp(row[j].0, share),
                    row[j - 1].1 + share * (row[j].1 - row[j - 1].1),
                );
            }
        }
        row[degree].0 * row[degree].1.recip()
    };
    let spans = (degree..controls.len()).filter(|&span| knots[span] < knots[span + 1]);
    let steps = (256 / controls.len()).max(8);
    let mut points: Vec<Point> = spans
        .flat_map(|span| spaced(knots[span], knots[span + 1], steps).map(move |t| (span, t)))
        .map(|(span, t)| at(span, t))
        .collect();
    points.dedup_by(|a, b| a.distance(*b) < 1e-9);
    points
}
