//! The axis of a polygon as nodes and the chords between them, which are quick to measure to.

use super::polygon::{MOST_TURN, Polygon};
use crate::base::numeric::spaced;
use crate::geometry::curve::{Point, Pose, Vector, squared_gap, wrapped};

/// Chords to a bend.
pub(super) const CHORDS: usize = 12;

/// From one node of the axis to the next.
#[derive(Clone, Copy)]
pub(super) struct Chord {
    pub(super) start: Point,
    pub(super) along: Vector,
    /// One over its squared length.
    pub(super) inverse: f64,
    /// Of the axis against it, at its two ends.
    slopes: [f64; 2],
}

impl Chord {
    pub(super) fn new(pair: &[Pose]) -> Self {
        let along = pair[0].point.to(pair[1].point);
        let slopes = [0, 1].map(|end| wrapped(pair[end].heading - along.heading()));
        Self {
            start: pair[0].point,
            along,
            inverse: along.dot(along).max(1e-12).recip(),
            // Bends that overlap leave a chord that runs backwards.
            slopes: if slopes[0].abs() < 0.5 { slopes } else { [0.0; 2] },
        }
    }

    /// How far the axis stands to its left, in chord lengths: as the cubic with the same end slopes does.
    pub(super) fn rise(&self, share: f64) -> f64 {
        share * (1.0 - share) * ((1.0 - share) * self.slopes[0] - share * self.slopes[1])
    }

    pub(super) fn on_axis(&self, share: f64) -> Point {
        self.start
            + self.along * share
            + Vector::new(-self.along.n, self.along.e) * self.rise(share)
    }
}

pub(super) fn nodes_of(polygon: &Polygon, pi: usize) -> Vec<Pose> {
    let elements = polygon.elements(pi);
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
    let last = polygon.pis.len() - 1;
    [(0, 0, 1.0), (last, last - 1, -1.0)].map(|(pi, leg, way)| {
        Pose::new(polygon.pis[pi].point, polygon.leg(leg).heading())
            .ahead(way * polygon.demand(pi).tangents[0])
    })
}

pub(super) fn nodes(polygon: &Polygon) -> Vec<Pose> {
    let [start, end] = ends(polygon);
    [start]
        .into_iter()
        .chain(polygon.inner().flat_map(|pi| nodes_of(polygon, pi)))
        .chain([end])
        .collect()
}

/// Whether the axis, after turning back, comes within `width` of where it has been.
pub(super) fn meets_itself(nodes: &[Pose], width: f64) -> bool {
    // With no section the works have no width, and only a crossing counts.
    let touch = |one: [Point; 2], other: [Point; 2]| {
        let gap = squared_gap(one, other).sqrt();
        gap == 0.0 || gap < width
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
