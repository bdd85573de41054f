//! How near the inner side of the works comes to the centre of a curve.

use super::Channel;

use crate::geometry::axis::Curve;
use crate::geometry::curve::Turn;

/// How far the works reach towards the centre of a curve at a station.
#[derive(Clone, Copy, Debug)]
pub(crate) struct InnerBank {
    pub(crate) station: f64,
    pub(crate) radius: f64,
    pub(crate) reach: f64,
    /// False where a slope that might fold over does not meet known ground.
    pub(crate) is_known: bool,
}

fn tighter(a: &InnerBank, b: &InnerBank) -> std::cmp::Ordering {
    (a.radius - a.reach).total_cmp(&(b.radius - b.reach))
}

impl Channel {
    /// Where a curve's inner bank comes nearest to folding over. `None` without a section.
    pub(crate) fn tightest(&self, curve: &Curve) -> Option<InnerBank> {
        self.section_at(curve.sharpest_at)?;
        let inner = usize::from(curve.turn == Turn::Right);
        let in_cores = curve.cores.iter().map(|core| {
            let mut reach = self.reaches(core.from, core.to)[inner];
            if self.edges.is_some() {
                reach = reach.max(self.outer_offsets(core.middle())[inner].abs());
            }
            InnerBank { station: core.middle(), radius: core.radius, reach, is_known: true }
        });
        let tightest = in_cores.min_by(tighter)?;
        let farthest = self.farthest();
        if self.edges.is_none() || curve.radius > farthest {
            return Some(tightest);
        }
        let along = self.edges_between(curve.from, curve.to).map(|edge| InnerBank {
            station: edge.station,
            radius: self.axis.radius_in(curve, edge.station),
            reach: edge.offsets[inner].abs(),
            is_known: edge.are_known[inner],
        });
        let along: Vec<InnerBank> = along.filter(|bank| bank.radius <= farthest).collect();
        let is_known = along.iter().all(|bank| bank.is_known);
        Some(InnerBank { is_known, ..along.into_iter().chain([tightest]).min_by(tighter)? })
    }
}
