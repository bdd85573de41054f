//! Where the elements of a chain do not meet.

use super::Axis;
use super::tolerances::{GAP_LIMIT, GAPS_ADD_OVER};
use crate::geometry::curve::{Vector, wrapped};

/// How far two elements, or a run of them, are from meeting.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Miss {
    /// The stations of the first and the last joint.
    pub(crate) from: f64,
    pub(crate) to: f64,
    /// Radians for a kink, metres for a gap.
    pub(crate) size: f64,
}

impl Axis {
    /// One for each joint.
    pub(crate) fn kinks(&self) -> impl Iterator<Item = Miss> {
        self.elements().windows(2).zip(&self.joints()[1..]).map(|(pair, &station)| {
            let size = wrapped(pair[1].start.heading - pair[0].end().heading).abs();
            Miss { from: station, to: station, size }
        })
    }

    /// One for each joint, and then one for each stretch in which small gaps add up past the limit.
    pub(crate) fn gaps(&self) -> Vec<Miss> {
        let mut gaps = Vec::new();
        let mut stretches: Vec<Miss> = Vec::new();
        // The small gaps, each with its station, and the sum of those before it.
        let mut small: Vec<(f64, Vector)> = Vec::new();
        let mut sum = Vector::default();
        for (pair, &station) in self.elements().windows(2).zip(&self.joints()[1..]) {
            let step = pair[0].end().point.to(pair[1].start.point);
            gaps.push(Miss { from: station, to: station, size: step.length() });
            if !(1e-6..=GAP_LIMIT).contains(&step.length()) {
                continue;
            }
            small.push((station, sum));
            sum = sum + step;
            let (from, before) =
                small[small.partition_point(|(at, _)| *at < station - GAPS_ADD_OVER)];
            let size = (sum - before).length();
            match stretches.last_mut() {
                _ if size <= GAP_LIMIT => {}
                Some(last) if last.to >= from => {
                    (last.to, last.size) = (station, last.size.max(size))
                }
                _ => stretches.push(Miss { from, to: station, size }),
            }
        }
        [gaps, stretches].concat()
    }
}
