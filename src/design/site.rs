//! One bend on its own, among the obstacles that it could come near.

use super::{Corner, Layout};
use crate::axis::Axis;
use crate::bend::Bend;
use crate::channel::{Basis, Channel, Outline};
use crate::curve::{Bounds, Element};
use crate::project::Obstacle;

pub(super) struct Site<'a> {
    corner: &'a Corner,
    basis: Basis<'a>,
    /// The lengths of the two legs.
    legs: [f64; 2],
    /// Each with its index in the project.
    pub(super) near: Vec<(usize, &'a Obstacle, Outline<'a>)>,
}

impl<'a> Site<'a> {
    pub(super) fn new(
        layout: &'a Layout,
        bend: usize,
        basis: Basis<'a>,
        obstacles: &'a [Obstacle],
    ) -> Self {
        let (corner, legs) = (&layout.corners[bend], [&layout.legs[bend], &layout.legs[bend + 1]]);
        // Any bend lies in the triangle of its legs, and its banks are no wider than at the limit of folding.
        let radius = corner
            .fit
            .as_ref()
            .map_or(f64::INFINITY, |bend| bend.radius)
            .min(basis.demands().radius.max(1.0));
        let widening = basis.widening(radius, corner.deflection).unwrap_or(0.0);
        let reach = basis
            .section
            .map_or(0.0, |section| section.half_width(crate::channel::BankLine::Berm) + widening);
        let zone =
            Bounds::between(legs[0].from, legs[1].to).including(corner.arrival.point).grown(reach);
        let is_near = |(_, obstacle): &(usize, &Obstacle)| {
            Bounds::around(obstacle.outline.iter().copied())
                .is_some_and(|own| own.grown(obstacle.clearance).touches(zone))
        };
        let near = obstacles
            .iter()
            .enumerate()
            .filter(is_near)
            .map(|(index, obstacle)| (index, obstacle, obstacle.shape()))
            .collect();
        Self { corner, basis, legs: legs.map(|leg| leg.length()), near }
    }

    /// The bend with as much of its tangents as its widening, or a line of sight, can reach.
    pub(super) fn channel(&self, bend: &Bend) -> Option<Channel> {
        let rules = self.basis.rules;
        let run_out = match rules.widening {
            Some(widening) => {
                widening.run_out * self.basis.widening(bend.radius, bend.deflection).unwrap_or(0.0)
            }
            None => 2.0 * rules.vessel.length.unwrap_or(0.0),
        };
        let [before, after] = [0, 1].map(|side| {
            run_out
                .max(rules.sight.unwrap_or(0.0))
                .min(self.legs[side] - bend.tangents()[side])
                .max(0.001)
        });
        let mut elements = self.corner.place(bend);
        elements.insert(0, Element::line(self.corner.start_of(bend).ahead(-before), before));
        elements.push(Element::line(self.corner.end_of(bend), after));
        Some(Channel::new(Axis::from_chain(0.0, elements)?, self.basis))
    }

    /// Whether the bend keeps every clearance and line of sight, and its inner bank does not fold.
    pub(super) fn allows(&self, bend: &Bend) -> bool {
        let Some(channel) = self.channel(bend) else { return true };
        let is_kept = |(_, obstacle, outline): &(usize, &Obstacle, Outline<'_>)| {
            let is_far = channel
                .axis
                .ranges_in(outline.bounds.grown(channel.widest + obstacle.clearance))
                .is_empty();
            let blocks = |sight: f64| channel.sight_past(outline, sight - 1e-6).is_some();
            (is_far || channel.approach(outline).is_none_or(|(_, gap)| obstacle.is_cleared_by(gap)))
                && !self.basis.rules.sight.is_some_and(blocks)
        };
        let folds = channel
            .axis
            .bends()
            .iter()
            .filter_map(|span| channel.tightest(span))
            .any(|(_, radius, reach)| reach >= radius);
        !folds && self.near.iter().all(is_kept)
    }
}
