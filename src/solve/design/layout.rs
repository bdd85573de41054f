//! One alignment, solved.

use super::fitted_pi::FittedPi;
use super::polygon::Leg;
use crate::canal::channel::{Channel, Criteria};
use crate::geometry::axis::Axis;
use crate::geometry::bend::{BendKind, Figures};
use crate::geometry::curve::Point;

/// Bends that miss or overlap each other by less than this, in metres, touch.
pub(crate) const TOUCHING: f64 = 1e-6;

/// A fixed chain has no legs or PIs; fewer than two points give no channel.
#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    pub(crate) legs: Vec<Leg>,
    pub(crate) pis: Vec<FittedPi>,
    pub(crate) channel: Option<Channel>,
}

impl Layout {
    /// The same axis under other rules, which check and widen it but do not refit it.
    pub(crate) fn judged_by(self, criteria: Criteria<'_>) -> Self {
        let channel = self.channel.map(|old| old.judged_by(criteria));
        Self { channel, ..self }
    }

    pub(crate) fn axis(&self) -> Option<&Axis> {
        self.channel.as_ref().map(|channel| &*channel.axis)
    }

    pub(crate) fn bend_count(&self) -> usize {
        self.axis().map_or(0, |axis| axis.bends().len())
    }

    /// The bend, if any, at the point with this index.
    pub(crate) fn bend_at(&self, pi: usize) -> Option<usize> {
        self.pis.binary_search_by_key(&pi, |pi| pi.index).ok()
    }

    /// The bends at the start and at the end of a leg.
    pub(crate) fn bends_on(&self, leg: usize) -> [Option<usize>; 2] {
        [leg.checked_sub(1), (leg < self.pis.len()).then_some(leg)]
    }

    /// What the bends leave of a leg; negative where they overlap.
    pub(crate) fn straight_on(&self, leg: usize) -> f64 {
        let [before, after] = self.bends_on(leg).map(|bend| bend.map(|i| self.pis[i].tangents()));
        self.legs[leg].length() - before.map_or(0.0, |t| t[1]) - after.map_or(0.0, |t| t[0])
    }

    /// The longest entry and exit tangents that a bend could have. An automatic neighbour gives
    /// way as far as it can while it still complies.
    pub(crate) fn room(&self, bend: usize) -> [f64; 2] {
        let (bend_criteria, straight) = self
            .channel
            .as_ref()
            .map(|c| (c.criteria_in(bend).bend_criteria(), c.criteria_in(bend).straight()))
            .unwrap_or_default();
        let claim = |neighbour: Option<usize>, side: usize| {
            neighbour.map(|i| &self.pis[i]).map_or(0.0, |pi| match pi.givens.is_automatic() {
                true => bend_criteria
                    .complying(pi.givens.transition, pi.deflection)
                    .map_or(0.0, |complying| complying.tangents().0),
                false => pi.tangents()[side],
            })
        };
        [
            self.legs[bend].length() - straight - claim(self.bends_on(bend)[0], 1),
            self.legs[bend + 1].length() - straight - claim(self.bends_on(bend + 1)[1], 0),
        ]
    }

    pub(crate) fn figures(&self, bend: usize) -> Figures {
        match (self.pis.get(bend), self.axis()) {
            (Some(FittedPi { fit: Ok(fitted), .. }), _) => Figures::of(fitted),
            (Some(pi), _) => Figures::unbuilt(pi.deflection),
            (None, Some(axis)) => Figures::measure(axis.elements_of(&axis.bends()[bend])),
            (None, None) => Figures::default(),
        }
    }

    /// “double parabola”, “plain arc”…
    pub(crate) fn kind_name(&self, bend: usize) -> &'static str {
        match (self.pis.get(bend), self.axis()) {
            (Some(pi), _) => pi.fit.as_ref().map_or("cannot be built", |bend| bend.kind().name()),
            (None, Some(axis)) if axis.is_of_chords(&axis.bends()[bend]) => "run of chords",
            (None, Some(axis)) => BendKind::of(axis.elements_of(&axis.bends()[bend])).name(),
            (None, None) => "",
        }
    }

    /// Where a bend is marked on a plan.
    pub(crate) fn apex(&self, bend: usize) -> Option<Point> {
        let axis = self.axis()?;
        Some(axis.sample(axis.apex_of(axis.bends().get(bend)?)).pose.point)
    }
}
