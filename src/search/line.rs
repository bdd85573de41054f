//! A mapped line made fit to follow: in one piece, evenly sampled, and reduced to its corners.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::fit::Sample;
use crate::curve::{Point, Vector, simplified};
use crate::message::Warning;

/// Ends so close, in metres, are joined even if the gap is not in line with them.
const NEAR: f64 = 50.0;
const FARTHEST: f64 = 1000.0;

pub(super) fn length(points: &[Point]) -> f64 {
    points.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

/// The longest line that pieces in any order and direction make. It runs the way of the first of
/// them. At a fork it goes on most nearly straight.
pub(crate) fn joined(mut pieces: Vec<Vec<Point>>, warnings: &mut Vec<Warning>) -> Vec<Point> {
    pieces.iter_mut().for_each(|piece| piece.dedup_by(|a, b| a.distance(*b) < 0.001));
    pieces.retain(|piece| piece.len() > 1);
    let lengths: Vec<f64> = pieces.iter().map(|piece| length(piece)).collect();
    let partners = partners(&pieces, &lengths);
    let (mut is_used, mut best): (_, (f64, Vec<usize>)) =
        (vec![false; pieces.len()], (0.0, Vec::new()));
    for seed in 0..pieces.len() {
        if is_used[seed] {
            continue;
        }
        // Each end by which a piece is entered.
        let first =
            std::iter::successors(Some(2 * seed), |&end| partners[end].map(|other| other ^ 1))
                .last()
                .unwrap_or(2 * seed);
        let chain: Vec<usize> =
            std::iter::successors(Some(first), |&end| partners[end ^ 1]).collect();
        chain.iter().for_each(|end| is_used[end / 2] = true);
        let total = chain.iter().map(|end| lengths[end / 2]).sum();
        best = if total > best.0 { (total, chain) } else { best };
    }
    let (mut line, mut gaps): (Vec<Point>, Vec<f64>) = Default::default();
    for &end in &best.1 {
        let piece = &mut pieces[end / 2];
        if end % 2 == 1 {
            piece.reverse();
        }
        gaps.extend(line.last().map(|last| last.distance(piece[0])).filter(|&gap| gap > 1.0));
        line.append(piece);
    }
    if let Some(widest) = gaps.iter().copied().reduce(f64::max) {
        warnings.push(Warning::GapsBridged { count: gaps.len(), widest });
    }
    if best.1.len() < pieces.len() {
        let length = lengths.iter().sum::<f64>() - best.0;
        warnings.push(Warning::PiecesLeftOut { count: pieces.len() - best.1.len(), length });
    }
    line.dedup_by(|a, b| a.distance(*b) < 0.001);
    line
}

/// Piece i has the ends 2i and 2i + 1. The best joins are made first, and never close a ring.
fn partners(pieces: &[Vec<Point>], lengths: &[f64]) -> Vec<Option<usize>> {
    // An end, and the way out of the piece there over its last 20 m or so.
    let end_of = |end: usize| {
        let piece = &pieces[end / 2];
        let mut inwards = (0..piece.len()).map(|index| {
            piece[if end.is_multiple_of(2) { index } else { piece.len() - 1 - index }]
        });
        let (tip, farthest) =
            (inwards.next().unwrap_or_default(), inwards.clone().next_back().unwrap_or_default());
        (tip, inwards.find(|point| point.distance(tip) > 20.0).unwrap_or(farthest).to(tip))
    };
    let ends: Vec<(Point, Vector)> = (0..2 * pieces.len()).map(end_of).collect();
    let index = RTree::bulk_load(
        ends.iter()
            .enumerate()
            .map(|(end, (tip, _))| GeomWithData::new([tip.e, tip.n], end))
            .collect(),
    );
    let mut joins: Vec<(f64, usize, usize)> = Vec::new();
    for (end, &(tip, out)) in ends.iter().enumerate() {
        for other in index
            .nearest_neighbor_iter([tip.e, tip.n])
            .map(|found| found.data)
            .filter(|other| other / 2 != end / 2)
            .take(6)
        {
            let (gap, back) = (tip.to(ends[other].0), ends[other].1 * -1.0);
            let is_in_line = out.angle_to(gap).abs() < 1.0 && gap.angle_to(back).abs() < 1.0;
            let reach = if is_in_line {
                lengths[end / 2].max(lengths[other / 2]).clamp(NEAR, FARTHEST)
            } else {
                NEAR
            };
            let turn = out.angle_to(back).abs();
            joins.extend((gap.length() <= reach && turn < 3.0).then_some((
                gap.length() + 2.0 * turn,
                end,
                other,
            )));
        }
    }
    joins.sort_by(|a, b| a.0.total_cmp(&b.0).then((a.1, a.2).cmp(&(b.1, b.2))));
    // For a free end, the free end at the other side of its chain.
    let (mut partners, mut far): (Vec<Option<usize>>, Vec<usize>) =
        (vec![None; ends.len()], (0..ends.len()).map(|end| end ^ 1).collect());
    for (_, a, b) in joins {
        if partners[a].is_none() && partners[b].is_none() && far[a] != b {
            let (far_a, far_b) = (far[a], far[b]);
            (partners[a], partners[b], far[far_a], far[far_b]) = (Some(b), Some(a), far_b, far_a);
        }
    }
    partners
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
