//! How far a line is from the axis of a polygon and that axis from the line, and how that changes
//! with the polygon.

use std::ops::Range;

use super::chords::{CHORDS, Chord, ends, meets_itself, nodes, nodes_of};
use super::polygon::{MOST_TURN, PER_PI, Polygon};
use super::solver::{Goal, Model, Row};
use crate::geometry::curve::{Point, Pose, Vector};

/// The most places on a chord from which the line is measured.
const PROBES: f64 = 8.0;
/// The most that an axis may be as a multiple of its line: a tenth more, with a little in hand.
const LONGEST: f64 = 1.09;
/// What a metre past that counts for, against a metre by which a rule is missed.
const LENGTH_WEIGHT: f64 = 0.3;
/// Up to this share of the tolerance a distance costs little, as a square.
const EASY: f64 = 0.65;
/// What running into itself costs, in squares of the tightest turn: more than any detour.
const CROSSING: f64 = 1000.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub(super) point: Point,
    /// How many metres of the line it stands for.
    pub(super) weight: f64,
}

pub(super) struct Fit<'a> {
    pub(super) samples: &'a [Sample],
    /// The samples again, with their neighbours: the line that the axis is measured to.
    pub(super) line: &'a [Sample],
    pub(super) tolerance: f64,
}

/// Where an axis and its line are further apart than the tolerance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Misses {
    pub(super) stretches: usize,
    /// Of the line in those, in metres.
    pub(super) length: f64,
    pub(super) largest: f64,
    pub(super) is_crossed: bool,
}

/// A sample's foot: on the chord after this node, so far along it, and its distance to the left.
#[derive(Clone, Copy)]
pub(super) struct Foot {
    chord: usize,
    share: f64,
    pub(super) distance: f64,
}

impl Foot {
    /// The leg of the polygon that it lies on or beside.
    pub(super) fn leg(&self) -> usize {
        (self.chord + CHORDS / 2) / (CHORDS + 1)
    }
}

/// As a length, like the other constraints.
fn turn_to_spare(polygon: &Polygon, pi: usize) -> f64 {
    polygon.criteria.scale() * (MOST_TURN - polygon.turn(pi).abs())
}

impl<'a> Fit<'a> {
    pub(super) fn new(all: &'a [Sample], range: Range<usize>, tolerance: f64) -> Self {
        let line = &all[range.start.saturating_sub(2)..all.len().min(range.end + 2)];
        Self { samples: &all[range], line, tolerance }
    }

    pub(super) fn feet(&self, polygon: &Polygon) -> Vec<Foot> {
        self.feet_on(&nodes(polygon))
    }

    fn feet_on(&self, nodes: &[Pose]) -> Vec<Foot> {
        let chords: Vec<Chord> = nodes.windows(2).map(Chord::new).collect();
        let foot = |sample: &Sample| {
            let mut best = (f64::INFINITY, 0, 0.0);
            for (index, &Chord { start, along, inverse, .. }) in chords.iter().enumerate() {
                let (e, n) = (sample.point.e - start.e, sample.point.n - start.n);
                let share = ((e * along.e + n * along.n) * inverse).clamp(0.0, 1.0);
                let squared = (e - share * along.e).powi(2) + (n - share * along.n).powi(2);
                if squared < best.0 {
                    best = (squared, index, share);
                }
            }
            let ((squared, chord, share), own) = (best, chords[best.1]);
            let to_chord = squared.sqrt().copysign(own.along.cross(own.start.to(sample.point)));
            Foot { chord, share, distance: to_chord - own.along.length() * own.rise(share) }
        };
        self.samples.iter().map(foot).collect()
    }

    /// The places of the axis that are further from the line than the tolerance, each with the
    /// metres that it stands for. No sample has its foot on a loop, so only these show one.
    fn strays(&self, nodes: &[Pose], scale: f64) -> Vec<(Foot, f64)> {
        let sides = self.line.len().saturating_sub(1);
        let (mut strays, mut nearest_side) = (Vec::new(), 0);
        for (chord, own) in nodes.windows(2).map(Chord::new).enumerate() {
            let count = (4.0 * own.along.length() / scale).ceil().clamp(1.0, PROBES);
            for share in (0..count as usize).map(|probe| (probe as f64 + 0.5) / count) {
                let (point, mut way) = (own.on_axis(share), None::<Vector>);
                // The search goes on from the last find, and ends at the first side that is near.
                for side in (nearest_side..sides).chain(0..nearest_side) {
                    let to_side = point
                        .to(point
                            .nearest_on_segment(self.line[side].point, self.line[side + 1].point));
                    if way.is_none_or(|kept| to_side.dot(to_side) < kept.dot(kept)) {
                        (way, nearest_side) = (Some(to_side), side);
                        if to_side.length() <= self.tolerance {
                            break;
                        }
                    }
                }
                if let Some(way) = way.filter(|way| way.length() > self.tolerance) {
                    let distance = way.length().copysign(own.along.cross(way));
                    strays.push((Foot { chord, share, distance }, own.along.length() / count));
                }
            }
        }
        strays
    }

    /// The area between the line and the edge of the tolerance, in square metres.
    pub(super) fn excess(&self, polygon: &Polygon) -> f64 {
        self.total(polygon, |distance| (distance.abs() - self.tolerance).max(0.0))
    }

    pub(super) fn misses(&self, polygon: &Polygon) -> Misses {
        let nodes = nodes(polygon);
        let feet = self.feet_on(&nodes);
        let is_off = |foot: &Foot| foot.distance.abs() > self.tolerance;
        let strays =
            self.strays(&nodes, polygon.criteria.scale()).into_iter().map(|(foot, _)| foot);
        Misses {
            stretches: feet
                .chunk_by(|a, b| is_off(a) == is_off(b))
                .filter(|run| is_off(&run[0]))
                .count(),
            length: feet
                .iter()
                .zip(self.samples)
                .filter(|(foot, _)| is_off(foot))
                .map(|(_, sample)| sample.weight)
                .sum(),
            largest: feet
                .iter()
                .copied()
                .chain(strays)
                .map(|foot| foot.distance.abs())
                .fold(0.0, f64::max),
            is_crossed: meets_itself(&nodes, polygon.criteria.width),
        }
    }

    /// By how many metres the axis is shorter than this multiple of the line.
    pub(super) fn length_to_spare(&self, polygon: &Polygon, multiple: f64) -> f64 {
        let cut = |pi: usize| {
            let bend = polygon.bend(pi);
            bend.tangents().iter().sum::<f64>() - bend.length()
        };
        let ([start, end], last) = (ends(polygon), polygon.pis.len() - 1);
        let legs: f64 = (0..last).map(|leg| polygon.leg(leg).length()).sum();
        let length = legs
            - polygon.demand(0).tangents[0]
            - polygon.demand(last).tangents[0]
            - polygon.inner().map(cut).sum::<f64>();
        let unsampled =
            self.samples.first().zip(self.samples.last()).map_or(length, |(first, last)| {
                start.point.distance(first.point) + end.point.distance(last.point)
            });
        let line: f64 = self.samples.iter().map(|sample| sample.weight).sum();
        multiple * line + unsampled - length
    }

    /// What an axis costs that is longer than its line, however near it stays.
    fn detour(&self, polygon: &Polygon) -> f64 {
        let scale = polygon.criteria.scale();
        let slight = -self.length_to_spare(polygon, 1.02) - 0.2 * scale;
        if slight <= -0.2 * scale {
            return 0.0;
        }
        scale * slight.max(0.0) + Self::PENALTY * (-self.length_constraint(polygon)).max(0.0)
    }

    fn length_constraint(&self, polygon: &Polygon) -> f64 {
        LENGTH_WEIGHT * self.length_to_spare(polygon, LONGEST)
    }

    /// The limit on the length with its rates, where the axis is near it.
    fn length_row(&self, polygon: &mut Polygon) -> Option<(f64, Row)> {
        if self.length_to_spare(polygon, 1.02) > 0.0 {
            return None;
        }
        let (spare, mut rates): (f64, Row) = (self.length_constraint(polygon), Vec::new());
        for pi in polygon.inner() {
            polygon.vary(pi, |nudged, variable| {
                if variable / PER_PI == pi {
                    rates.push((
                        variable,
                        (self.length_constraint(nudged) - spare) / Polygon::NUDGE,
                    ));
                }
            });
        }
        Some((spare, rates))
    }

    /// What the distances of the samples cost, with the faults that they do not show.
    fn total(&self, polygon: &Polygon, of_distance: impl Fn(f64) -> f64) -> f64 {
        let nodes = nodes(polygon);
        let feet = self.feet_on(&nodes).into_iter().zip(self.samples);
        let overturned: f64 =
            polygon.inner().map(|pi| (-turn_to_spare(polygon, pi)).max(0.0)).sum();
        let is_crossed = meets_itself(&nodes, polygon.criteria.width);
        let strays = self.strays(&nodes, polygon.criteria.scale()).into_iter();
        let past_tolerance = |distance: f64| of_distance(distance) - of_distance(self.tolerance);
        feet.map(|(foot, sample)| sample.weight * of_distance(foot.distance)).sum::<f64>()
            + strays.map(|(foot, weight)| weight * past_tolerance(foot.distance)).sum::<f64>()
            + self.detour(polygon)
            + Self::PENALTY * overturned
            + if is_crossed { CROSSING * polygon.criteria.scale().powi(2) } else { 0.0 }
    }

    /// What a distance costs, how fast that grows, and how fast that does. It turns steep towards
    /// the tolerance and is linear past it, so that a place which cannot be followed does not drag
    /// its neighbours along.
    fn loss(&self, distance: f64) -> [f64; 3] {
        let (size, tolerance) = (distance.abs(), self.tolerance);
        let part = |from: f64, to: f64, height: f64| {
            let (within, rate) = (size.clamp(from, to) - from, height / (to - from));
            [
                rate * within * within / 2.0 + height * (size - to).max(0.0),
                rate * within,
                if (from..to).contains(&size) { rate } else { 0.0 },
            ]
        };
        let (gentle, steep) =
            (part(0.0, tolerance, 0.25), part(EASY * tolerance, 0.95 * tolerance, 1.0));
        let slope = gentle[1] + steep[1];
        [
            gentle[0] + steep[0],
            slope.copysign(distance),
            (gentle[2] + steep[2]).max(slope / size.max(1e-9)),
        ]
    }
}

impl Goal for Fit<'_> {
    const PENALTY: f64 = 1e4;
    const PRECISION: f64 = 0.004;

    fn cost(&self, polygon: &Polygon) -> f64 {
        self.total(polygon, |distance| self.loss(distance)[0])
    }

    fn model(&self, polygon: &mut Polygon) -> Model {
        let (nodes, count) = (nodes(polygon), PER_PI * polygon.pis.len());
        // How far each node moves to the left with each variable.
        let mut rows: Vec<Row> = vec![Vec::new(); nodes.len()];
        let mut constraints: Vec<(f64, Row)> = self.length_row(polygon).into_iter().collect();
        for pi in polygon.inner() {
            let first = 1 + (pi - 1) * (CHORDS + 1);
            let (spare, mut rates) = (turn_to_spare(polygon, pi), Vec::new());
            polygon.vary(pi, |nudged, variable| {
                rates.push((variable, (turn_to_spare(nudged, pi) - spare) / Polygon::NUDGE));
                for (moved, index) in nodes_of(nudged, pi).into_iter().zip(first..) {
                    rows[index]
                        .push((variable, nodes[index].local(moved.point).n / Polygon::NUDGE));
                }
            });
            constraints.extend((spare < polygon.criteria.scale()).then_some((spare, rates)));
        }
        // The samples on a chord pull on its two nodes.
        let mut sums = vec![([0.0; 2], [[0.0; 2]; 2]); nodes.len() - 1];
        let feet =
            self.feet_on(&nodes).into_iter().zip(self.samples.iter().map(|sample| sample.weight));
        for (foot, weight) in feet.chain(self.strays(&nodes, polygon.criteria.scale())) {
            let ([_, slope, stiffness], shares, (pull, moments)) =
                (self.loss(foot.distance), [1.0 - foot.share, foot.share], &mut sums[foot.chord]);
            for a in 0..2 {
                pull[a] -= weight * slope * shares[a];
                moments[a] =
                    [0, 1].map(|b| moments[a][b] + weight * stiffness * shares[a] * shares[b]);
            }
        }
        let (mut slope, mut square) = (vec![0.0; count], vec![0.0; count * count]);
        for (pair, (pull, moments)) in rows.windows(2).zip(sums) {
            for (a, &(row, rate)) in
                (0..2).flat_map(|a| pair[a].iter().map(move |entry| (a, entry)))
            {
                slope[row] += pull[a] * rate;
                for (b, others) in pair.iter().enumerate() {
                    others.iter().for_each(|&(column, other)| {
                        square[row * count + column] += moments[a][b] * rate * other
                    });
                }
            }
        }
        let upper =
            square.into_iter().enumerate().map(|(at, value)| (at / count, at % count, value));
        Model {
            curvature: upper
                .filter(|&(row, column, value)| row <= column && value != 0.0)
                .collect(),
            slope,
            constraints,
        }
    }
}
