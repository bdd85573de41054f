//! A mapped line made fit to follow: evenly sampled, and reduced to its corners.

use super::fit::Sample;
use crate::geometry::curve::{Point, simplified};

pub(super) fn length(points: &[Point]) -> f64 {
    points.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

/// About `spacing` apart, and up to `stretch` times that in the middle of a long side. Vertices
/// are kept, unless they crowd.
pub(super) fn sampled(line: &[Point], spacing: f64, stretch: f64) -> Vec<Sample> {
    let mut points = vec![line[0]];
    for (index, pair) in line.windows(2).enumerate() {
        let (length, mut along) = (pair[0].distance(pair[1]), 0.0);
        while length - along > 1.5 * spacing {
            along += (0.5 * along.min(length - along)).clamp(spacing, stretch * spacing);
            points.push(pair[0].lerp(pair[1], along / length));
        }
        if points[points.len() - 1].distance(pair[1]) >= 0.45 * spacing || index + 2 == line.len() {
            points.push(pair[1]);
        }
    }
    let apart = |a: usize, b: usize| points[a].distance(points[b]);
    let weight = |index: usize| {
        (apart(index.saturating_sub(1), index) + apart(index, (index + 1).min(points.len() - 1)))
            / 2.0
    };
    points
        .iter()
        .enumerate()
        .map(|(index, &point)| Sample { point, weight: weight(index) })
        .collect()
}

/// The indexes of the samples that keep the line within a tolerance (Douglas and Peucker).
pub(super) fn corners(samples: &[Sample], tolerance: f64) -> Vec<usize> {
    let points: Vec<Point> = samples.iter().map(|sample| sample.point).collect();
    simplified(&points, vec![0, samples.len() - 1], tolerance)
}
