//! How far the axis of a polygon is from the samples of a line, and how that changes with it.

use super::polygon::{MOST_TURN, PER_KNOT, Polygon};
use super::solver::{Goal, Model, Row};
use crate::curve::{Point, Pose, wrapped};
use crate::numeric::spaced;

/// Chords to a bend.
const CHORDS: usize = 12;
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
    pub(super) tolerance: f64,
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

fn nodes_of(polygon: &Polygon, knot: usize) -> Vec<Pose> {
    let elements = polygon.elements(knot);
    let (mut passed, mut index) = (0.0, 0);
    let node = |along: f64| {
        while index + 1 < elements.len() && along > passed + elements[index].length {
            (passed, index) = (passed + elements[index].length, index + 1);
        }
        elements[index].at(along - passed).pose
    };
    spaced(0.0, elements.iter().map(|element| element.length).sum(), CHORDS).map(node).collect()
}

/// Where the axis starts and ends, each looking along it.
pub(super) fn ends(polygon: &Polygon) -> [Pose; 2] {
    let last = polygon.knots.len() - 1;
    [(0, 0, 1.0), (last, last - 1, -1.0)].map(|(knot, leg, way)| {
        Pose::new(polygon.knots[knot].point, polygon.leg(leg).heading())
            .ahead(way * polygon.figures(knot)[0])
    })
}

fn nodes(polygon: &Polygon) -> Vec<Pose> {
    let [start, end] = ends(polygon);
    [start]
        .into_iter()
        .chain(polygon.inner().flat_map(|knot| nodes_of(polygon, knot)))
        .chain([end])
        .collect()
}

/// As a length, like the other constraints.
fn turn_to_spare(polygon: &Polygon, knot: usize) -> f64 {
    polygon.terms.scale() * (MOST_TURN - polygon.turn(knot).abs())
}

/// Whether the axis, after turning back, comes within `width` of where it has been.
fn meets_itself(nodes: &[Pose], width: f64) -> bool {
    let touch = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
        let parts = |[a, b, c, d]: [Point; 4]| (b - a).cross(c - a) * (b - a).cross(d - a) < 0.0;
        parts([a, b, c, d]) && parts([c, d, a, b])
            || [[a, c, d], [b, c, d], [c, a, b], [d, a, b]]
                .iter()
                .any(|[end, from, to]| end.distance_to_segment(*from, *to) < width)
    };
    let chord = |index: usize| [nodes[index].point, nodes[index + 1].point];
    (0..nodes.len() - 1).any(|first| {
        let is_onward =
            |&later: &usize| wrapped(nodes[later].heading - nodes[first].heading).abs() < MOST_TURN;
        (first + 2..nodes.len() - 1)
            .skip_while(is_onward)
            .any(|later| touch(chord(first), chord(later)))
    })
}

impl Fit<'_> {
    pub(super) fn feet(&self, polygon: &Polygon) -> Vec<Foot> {
        self.feet_on(&nodes(polygon))
    }

    fn feet_on(&self, nodes: &[Pose]) -> Vec<Foot> {
        let chord = |pair: &[Pose]| {
            let along = pair[1].point - pair[0].point;
            let slopes = [0, 1].map(|end| wrapped(pair[end].heading - along.heading()));
            // Bends that overlap leave a chord that runs backwards.
            (
                pair[0].point,
                along,
                along.dot(along).max(1e-12).recip(),
                if slopes[0].abs() < 0.5 { slopes } else { [0.0; 2] },
            )
        };
        let chords: Vec<(Point, Point, f64, [f64; 2])> = nodes.windows(2).map(chord).collect();
        let foot = |sample: &Sample| {
            let mut best = (f64::INFINITY, 0, 0.0);
            for (index, &(start, along, inverse, _)) in chords.iter().enumerate() {
                let (e, n) = (sample.point.e - start.e, sample.point.n - start.n);
                let share = ((e * along.e + n * along.n) * inverse).clamp(0.0, 1.0);
                let squared = (e - share * along.e).powi(2) + (n - share * along.n).powi(2);
                if squared < best.0 {
                    best = (squared, index, share);
                }
            }
            let ((squared, chord, share), (start, along, _, [first, last])) =
                (best, chords[best.1]);
            // The curve stands off its chord as the cubic with the same end slopes does.
            let rise =
                along.length() * share * (1.0 - share) * ((1.0 - share) * first - share * last);
            Foot {
                chord,
                share,
                distance: squared.sqrt().copysign(along.cross(sample.point - start)) - rise,
            }
        };
        self.samples.iter().map(foot).collect()
    }

    /// The area between the line and the edge of the tolerance, in square metres.
    pub(super) fn excess(&self, polygon: &Polygon) -> f64 {
        self.total(polygon, |distance| (distance.abs() - self.tolerance).max(0.0))
    }

    /// Distances are taken from the line, so they would not show an axis that wanders off where no
    /// sample is. Its length does.
    fn detour(&self, polygon: &Polygon) -> f64 {
        let cut = |knot: usize| {
            let bend = polygon.bend(knot);
            bend.tangents().iter().sum::<f64>() - bend.length()
        };
        let ([start, end], last) = (ends(polygon), polygon.knots.len() - 1);
        let legs: f64 = (0..last).map(|leg| polygon.leg(leg).length()).sum();
        let length = legs
            - polygon.figures(0)[0]
            - polygon.figures(last)[0]
            - polygon.inner().map(cut).sum::<f64>();
        let unsampled =
            self.samples.first().zip(self.samples.last()).map_or(length, |(first, last)| {
                start.point.distance(first.point) + end.point.distance(last.point)
            });
        let line: f64 = self.samples.iter().map(|sample| sample.weight).sum();
        let scale = polygon.terms.scale();
        scale * (length - 1.02 * line - unsampled - 0.2 * scale).max(0.0)
    }

    /// What the distances of the samples cost, with the faults that they do not show.
    fn total(&self, polygon: &Polygon, of_distance: impl Fn(f64) -> f64) -> f64 {
        let nodes = nodes(polygon);
        let feet = self.feet_on(&nodes).into_iter().zip(self.samples);
        let overturned: f64 =
            polygon.inner().map(|knot| (-turn_to_spare(polygon, knot)).max(0.0)).sum();
        let is_crossed = meets_itself(&nodes, polygon.terms.width);
        feet.map(|(foot, sample)| sample.weight * of_distance(foot.distance)).sum::<f64>()
            + self.detour(polygon)
            + Self::PENALTY * overturned
            + if is_crossed { CROSSING * polygon.terms.scale().powi(2) } else { 0.0 }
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
        let (nodes, count) = (nodes(polygon), PER_KNOT * polygon.knots.len());
        // How far each node moves to the left with each variable.
        let mut rows: Vec<Row> = vec![Vec::new(); nodes.len()];
        let mut constraints = Vec::new();
        for knot in polygon.inner() {
            let first = 1 + (knot - 1) * (CHORDS + 1);
            let (spare, mut rates) = (turn_to_spare(polygon, knot), Vec::new());
            polygon.vary(knot, |nudged, variable| {
                rates.push((variable, (turn_to_spare(nudged, knot) - spare) / Polygon::NUDGE));
                for (moved, index) in nodes_of(nudged, knot).into_iter().zip(first..) {
                    rows[index]
                        .push((variable, nodes[index].local(moved.point).n / Polygon::NUDGE));
                }
            });
            constraints.extend((spare < polygon.terms.scale()).then_some((spare, rates)));
        }
        // The samples on a chord pull on its two nodes.
        let mut sums = vec![([0.0; 2], [[0.0; 2]; 2]); nodes.len() - 1];
        for (foot, sample) in self.feet_on(&nodes).into_iter().zip(self.samples) {
            let ([_, slope, stiffness], shares, (pull, moments)) =
                (self.loss(foot.distance), [1.0 - foot.share, foot.share], &mut sums[foot.chord]);
            for a in 0..2 {
                pull[a] -= sample.weight * slope * shares[a];
                moments[a] = [0, 1]
                    .map(|b| moments[a][b] + sample.weight * stiffness * shares[a] * shares[b]);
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
