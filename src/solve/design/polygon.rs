//! The tangent polygon: an alignment's points, less those that are repeated or in line.

use crate::geometry::axis::KINK_LIMIT;
use crate::geometry::curve::{Point, Vector, simplified};
use crate::project::Pi;

/// Points closer than this, in metres, are one point.
const REPEATED: f64 = 0.0005;

/// The most that rounding three points to the millimetre can take one out of line.
const IN_LINE: f64 = 0.0015;

/// A tangent between two of an alignment's points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Leg {
    /// Indexes of the points at its ends.
    pub(crate) ends: [usize; 2],
    pub(crate) from: Point,
    pub(crate) to: Point,
}

impl Leg {
    pub(crate) fn length(&self) -> f64 {
        self.from.distance(self.to)
    }

    pub(crate) fn direction(&self) -> Vector {
        self.from.to(self.to) * self.length().recip()
    }

    pub(crate) fn heading(&self) -> f64 {
        self.from.to(self.to).heading()
    }
}

pub(super) fn legs(pis: &[Pi]) -> Vec<Leg> {
    let point = |index: usize| pis[index].point();
    let mut distinct: Vec<usize> = Vec::with_capacity(pis.len());
    for (index, pi) in pis.iter().enumerate() {
        match distinct.last_mut() {
            Some(last) if point(*last).distance(pi.point()) < REPEATED => {
                // Of a repeated point, the copy with the givens is the one that was meant.
                if pis[*last].bend == Default::default() && pi.bend != Default::default() {
                    *last = index;
                }
            }
            _ => distinct.push(index),
        }
    }
    let points: Vec<Point> = distinct.iter().map(|&index| point(index)).collect();
    let corners: Vec<usize> = corners(&points).into_iter().map(|at| distinct[at]).collect();
    let leg =
        |ends: &[usize]| Leg { ends: [ends[0], ends[1]], from: point(ends[0]), to: point(ends[1]) };
    corners.windows(2).map(leg).filter(|leg| leg.length() > 0.0).collect()
}

/// The ends, and the points at which the line really turns. A run of tiny turns is judged as a
/// whole (Douglas and Peucker), so that many of them cannot add up unnoticed.
fn corners(points: &[Point]) -> Vec<usize> {
    let turns = |at: usize| match (at.checked_sub(1), points.get(at + 1)) {
        (Some(before), Some(&after)) => {
            points[before].to(points[at]).angle_to(points[at].to(after)).abs() > KINK_LIMIT
        }
        _ => true,
    };
    simplified(points, (0..points.len()).filter(|&at| turns(at)).collect(), IN_LINE)
}

pub(super) fn turned(pair: &[Leg]) -> f64 {
    pair[0].from.to(pair[0].to).angle_to(pair[1].from.to(pair[1].to))
}
