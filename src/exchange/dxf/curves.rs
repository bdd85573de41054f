//! Ellipses and splines as chords within a tolerance.

use std::f64::consts::TAU;

use super::records::Record;
use super::space::{cross, normal};
use crate::base::files::limits;
use crate::base::numeric::spaced;
use crate::geometry::curve::{Bounds, Point, Vector};

/// No span is halved more often.
const DEEPEST: u32 = 12;

/// The least and the most that a chord may be from its curve, in the entity's own unit. Between
/// them it goes by the curve's size, since the unit that a drawing states may be a template's.
#[derive(Clone, Copy)]
pub(super) struct Tolerance(pub(super) [f64; 2]);

/// The points of a curve that is smooth between each two of `breaks`.
fn flattened(
    breaks: &[f64],
    Tolerance([least, most]): Tolerance,
    at: impl Fn(usize, f64) -> Point,
) -> Vec<Point> {
    let spans = || breaks.windows(2).enumerate().filter(|(_, ends)| ends[0] < ends[1]);
    let size = Bounds::around(spans().flat_map(|(span, ends)| {
        spaced(ends[0], ends[1], 2).map(|t| at(span, t)).collect::<Vec<_>>()
    }))
    .map_or(0.0, |bounds| bounds.size().length());
    let tolerance = (1e-6 * size).max(least).min(most);
    let mut points: Vec<Point> = spans().take(1).map(|(span, ends)| at(span, ends[0])).collect();
    for (span, ends) in spans() {
        let mut waiting = vec![(ends[0], ends[1], 0)];
        while let Some((from, to, depth)) =
            waiting.pop().filter(|_| points.len() <= limits::VERTICES.0)
        {
            let [start, end] = [from, to].map(|t| at(span, t));
            let strays = |t: f64| {
                let point = at(span, t);
                point.distance(point.nearest_on_segment(start, end)) > tolerance
            };
            match depth < DEEPEST && spaced(from, to, 4).any(strays) {
                true => waiting.extend([
                    (from.midpoint(to), to, depth + 1),
                    (from, from.midpoint(to), depth + 1),
                ]),
                false => points.push(end),
            }
        }
    }
    points.dedup_by(|a, b| a.distance(*b) < 1e-9);
    points
}

/// Anticlockwise; a full turn where the two are one.
pub(super) fn sweep(from: f64, to: f64) -> f64 {
    Some((to - from).rem_euclid(TAU)).filter(|&sweep| sweep > 1e-9).unwrap_or(TAU)
}

pub(super) fn ellipse(entity: &Record<'_>, tolerance: Tolerance) -> Vec<Point> {
    let (centre, major, from) =
        (entity.point(10), entity.point(11).vector(), entity.number(41, 0.0));
    let [e, n, _] = cross(normal(entity), [major.e, major.n, entity.number(31, 0.0)]);
    let minor = Vector::new(e, n) * entity.number(40, 1.0);
    let breaks: Vec<f64> = spaced(from, from + sweep(from, entity.number(42, TAU)), 4).collect();
    flattened(&breaks, tolerance, |_, angle| centre + major * angle.cos() + minor * angle.sin())
}

/// A NURBS curve, by de Boor's recursion; failing that, the spline through its fit points.
pub(super) fn spline(entity: &Record<'_>, tolerance: Tolerance) -> Vec<Point> {
    let (controls, knots): (Vec<Point>, Vec<f64>) =
        (entity.points(10).collect(), entity.numbers(40).collect());
    let degree = entity.number(71, 3.0) as usize;
    if !(1..=15).contains(&degree)
        || controls.len() <= degree
        || knots.len() != controls.len() + degree + 1
    {
        return through_fit_points(entity, tolerance);
    }
    let weights = entity.numbers(41).chain(std::iter::repeat(1.0));
    let weighted: Vec<(Point, f64)> =
        controls.iter().zip(weights).map(|(&point, weight)| (point * weight, weight)).collect();
    flattened(&knots[degree..=controls.len()], tolerance, |first, t| {
        let mut row = weighted[first..=first + degree].to_vec();
        for level in 1..=degree {
            for j in (level..=degree).rev() {
                let (low, high) = (knots[first + j], knots[first + degree + 1 + j - level]);
                let share = (t - low) / (high - low);
                row[j] = (
                    row[j - 1].0.lerp(row[j].0, share),
                    row[j - 1].1 + share * (row[j].1 - row[j - 1].1),
                );
            }
        }
        row[degree].0 * row[degree].1.recip()
    })
}

/// The cubic spline that CAD programs draw: spaced by its chords, and free at an end with no tangent.
fn through_fit_points(entity: &Record<'_>, tolerance: Tolerance) -> Vec<Point> {
    let mut points: Vec<Point> = entity.points(11).collect();
    points.dedup_by(|a, b| a.distance(*b) < 1e-9);
    if points.len() < 2 {
        return points;
    }
    let mut shown = 0..points.len() - 1;
    if entity.has(70, 1) {
        // The ends of a spline that goes round several times have no say in its middle turn.
        const LEAD: usize = 24;
        points.truncate(points.len() - usize::from(points.first() == points.last()));
        shown = LEAD..LEAD + points.len();
        points = (0..=points.len() + 2 * LEAD).map(|index| points[index % points.len()]).collect();
    }
    let tangent = |code: i16| {
        entity
            .points(code)
            .next()
            .map(Point::vector)
            .filter(|own| own.length() > 0.0)
            .map(|own| own * own.length().recip())
    };
    let chords: Vec<f64> = points.windows(2).map(|pair| pair[0].distance(pair[1])).collect();
    let slopes = slopes(&points, &chords, [tangent(12), tangent(13)]);
    let breaks: Vec<f64> = (0..=shown.len()).map(|count| count as f64).collect();
    flattened(&breaks, tolerance, |span, t| {
        let (index, t) = (shown.start + span, t - span as f64);
        let bow =
            (slopes[index] * (1.0 - t) + slopes[index + 1] * -t) * (t * (1.0 - t) * chords[index]);
        points[index].lerp(points[index + 1], t * t * (3.0 - 2.0 * t)) + bow
    })
}

/// The derivative at each point, from the three-diagonal system of a spline with no jump in curvature.
fn slopes(points: &[Point], chords: &[f64], ends: [Option<Vector>; 2]) -> Vec<Vector> {
    let last = points.len() - 1;
    let along = |index: usize| points[index].to(points[index + 1]) * chords[index].recip();
    let row = |index: usize| match (index, ends) {
        (0, [Some(given), _]) => ([0.0, 1.0, 0.0], given),
        (0, _) => ([0.0, 2.0, 1.0], along(0) * 3.0),
        (_, [_, Some(given)]) if index == last => ([0.0, 1.0, 0.0], given),
        _ if index == last => ([1.0, 2.0, 0.0], along(last - 1) * 3.0),
        _ => {
            let (before, after) = (chords[index - 1], chords[index]);
            (
                [after, 2.0 * (before + after), before],
                (along(index - 1) * after + along(index) * before) * 3.0,
            )
        }
    };
    let mut reduced: Vec<(f64, Vector)> = Vec::new();
    for ([below, middle, above], right) in (0..=last).map(row) {
        let (upper, known) = reduced.last().copied().unwrap_or((0.0, Vector::new(0.0, 0.0)));
        let pivot = middle - below * upper;
        reduced.push((above / pivot, (right + known * -below) * pivot.recip()));
    }
    for index in (0..last).rev() {
        reduced[index].1 = reduced[index].1 + reduced[index + 1].1 * -reduced[index].0;
    }
    reduced.into_iter().map(|(_, slope)| slope).collect()
}
