//! The result of one check.

use super::rule::Rule;
use crate::geometry::axis::Curve;
use crate::geometry::bend::meets;

/// Figures only; [`super::Wording`] puts them into words when someone looks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Finding {
    pub(crate) rule: Rule,
    /// Indexes of the first and the last bend that it concerns. Of a straight or an overlap, the
    /// bend before and the bend after.
    pub(crate) bends: [Option<usize>; 2],
    /// The index of the leg, for an overlap or a straight; of the obstacle, for a clearance or a
    /// line of sight; of the level, for a width; of the placed step or bridge, for a check on one;
    /// of the reach, for the flow.
    pub(crate) subject: Option<usize>,
    pub(crate) aspect: Aspect,
    pub(crate) station: f64,
    /// How far to each side of that station a break reaches.
    pub(crate) spread: f64,
    /// In the rule's unit.
    pub(crate) actual: Option<f64>,
    pub(crate) required: Option<f64>,
    /// `None`: the check could not be made.
    pub(crate) passed: Option<bool>,
}

/// Which of a rule's demands on one thing is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Aspect {
    Whole,
    Length,
    Width,
    SillDepth,
    Before,
    After,
    /// Another step stands in a lock's chamber.
    Crowded,
    Slowest,
    Fastest,
    /// Under the surface that the discharge makes.
    Flowing,
    /// The check depends on a step or a change of section that has no proper place.
    Misplaced,
    /// A ground file has changed, or some of the ground is not known.
    UnknownGround,
    /// A bank or a cut face ends the line of sight.
    PastTheWorks,
    /// The ground beyond the works ends the line of sight.
    PastTheGround,
}

impl Finding {
    pub(super) fn new(rule: Rule, bend: Option<usize>, station: f64) -> Self {
        Self {
            rule,
            bends: [bend, None],
            subject: None,
            aspect: Aspect::Whole,
            station,
            spread: 0.0,
            actual: None,
            required: None,
            passed: None,
        }
    }

    pub(super) fn in_curve(rule: Rule, curve: &Curve, station: f64) -> Self {
        let [first, last] = curve.bends;
        Self {
            bends: [Some(first), (last > first).then_some(last)],
            ..Self::new(rule, None, station)
        }
    }

    pub(super) fn at_least(self, actual: Option<f64>, required: Option<f64>) -> Self {
        let passed = actual.zip(required).map(|(actual, required)| meets(actual, required));
        Self { actual, required, passed, ..self }
    }

    pub(super) fn judged(self, actual: f64, required: f64, passed: bool) -> Self {
        Self { actual: Some(actual), required: Some(required), passed: Some(passed), ..self }
    }
}

impl Finding {
    pub(crate) fn bend(&self) -> Option<usize> {
        self.bends[0].or(self.bends[1])
    }

    pub(crate) fn all_bends(&self) -> std::ops::Range<usize> {
        self.bend().map_or(0..0, |first| first..self.bends[1].unwrap_or(first) + 1)
    }

    pub(crate) fn concerns(&self, bend: usize) -> bool {
        self.all_bends().contains(&bend)
    }

    pub(crate) fn failed(&self) -> bool {
        self.passed == Some(false)
    }

    /// How much there is to spare; negative where it fails.
    pub(crate) fn margin(&self) -> Option<f64> {
        self.passed?;
        let spare = self.actual? - self.required?;
        let is_ceiling = self.rule.is_ceiling() || self.aspect == Aspect::Fastest;
        Some(if is_ceiling { 0.0 - spare } else { spare })
    }

    /// The margin as a share of what is required, by which findings of different rules compare.
    /// `None` where nothing is required, and for whether the axis is in one piece.
    pub(crate) fn relative_margin(&self) -> Option<f64> {
        let required = self.required.filter(|&required| required > 0.0 && self.has_a_call())?;
        Some(self.margin()? / required)
    }

    /// Sorts breaks and the worst failures first, then the closest pass, and last what has no margin.
    /// Where nothing is required, a metre counts as the whole.
    pub(crate) fn closeness(&self) -> f64 {
        match self.has_a_call() {
            true => self.relative_margin().or(self.margin()).unwrap_or(f64::INFINITY),
            false if self.failed() => f64::NEG_INFINITY,
            false => f64::INFINITY,
        }
    }

    fn has_a_call(&self) -> bool {
        !self.rule.is_routine() || self.rule == Rule::Fold
    }

    /// Whether the axis is broken here, so that nothing may be staked across it.
    pub(crate) fn is_break(&self) -> bool {
        self.failed() && matches!(self.rule, Rule::Overlap | Rule::Kink | Rule::Gap)
    }

    /// Returns true for a line of sight that the works or the ground end, and not an obstacle.
    pub(crate) fn is_sight_over_ground(&self) -> bool {
        matches!(self.aspect, Aspect::PastTheWorks | Aspect::PastTheGround)
    }

    /// Whether it belongs in a list for people.
    pub(crate) fn is_notable(&self) -> bool {
        self.passed != Some(true) || !self.rule.is_routine()
    }
}
