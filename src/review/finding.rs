//! The result of one check, and of many.

use crate::units::counted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Rule {
    MinRadius,
    Transition,
    Straight,
    Sight,
    Depth,
    Width,
    Freeboard,
    Blockage,
    KeelClearance,
    ReturnCurrent,
    LimitSpeed,
    Clearance,
    Overlap,
    Kink,
    Gap,
    Fold,
    Crossing,
}

impl Rule {
    /// Its key in files, and its name.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::MinRadius => ("min_radius", "Radius"),
            Self::Transition => ("transition", "Transition"),
            Self::Straight => ("straight", "Straight"),
            Self::Sight => ("sight", "Sight"),
            Self::Depth => ("depth", "Depth"),
            Self::Width => ("width", "Width"),
            Self::Freeboard => ("freeboard", "Freeboard"),
            Self::Blockage => ("blockage", "Blockage"),
            Self::KeelClearance => ("keel_clearance", "Keel clearance"),
            Self::ReturnCurrent => ("return_current", "Return current"),
            Self::LimitSpeed => ("limit_speed", "Limit speed"),
            Self::Clearance => ("clearance", "Clearance"),
            Self::Overlap => ("overlap", "Overlap"),
            Self::Kink => ("kink", "Kink"),
            Self::Gap => ("gap", "Gap"),
            Self::Fold => ("fold", "Inner bank"),
            Self::Crossing => ("crossing", "Crossing"),
        }
    }

    pub(crate) fn key(self) -> &'static str {
        self.words().0
    }

    pub(crate) fn name(self) -> &'static str {
        self.words().1
    }

    /// Of its figures in files; empty for a count or a ratio.
    pub(crate) fn unit(self) -> &'static str {
        match self {
            Self::Transition => "m²",
            Self::Kink => "°",
            Self::ReturnCurrent | Self::LimitSpeed => "m/s",
            Self::Blockage | Self::Crossing => "",
            _ => "m",
        }
    }

    /// Whether it guards the axis against being broken, so that passing goes without saying.
    pub(crate) fn is_routine(self) -> bool {
        matches!(self, Self::Overlap | Self::Kink | Self::Gap | Self::Fold | Self::Crossing)
    }

    /// Whether the required value is the most that is allowed, not the least.
    pub(crate) fn is_ceiling(self) -> bool {
        matches!(
            self,
            Self::Overlap
                | Self::Kink
                | Self::Gap
                | Self::Crossing
                | Self::ReturnCurrent
                | Self::LimitSpeed
        )
    }

    /// Whether the place and the shape of the axis decide it.
    pub(crate) fn is_geometric(self) -> bool {
        !self.is_about_section() && self != Self::Freeboard
    }

    /// Whether it is about the cross-section, and so about no one place on the plan.
    pub(crate) fn is_about_section(self) -> bool {
        matches!(self, Self::Depth | Self::Width) || self.is_about_passage()
    }

    pub(crate) fn is_about_passage(self) -> bool {
        matches!(
            self,
            Self::Blockage | Self::KeelClearance | Self::ReturnCurrent | Self::LimitSpeed
        )
    }
}

/// Figures only; [`super::Wording`] puts them into words when someone looks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Finding {
    pub(crate) rule: Rule,
    /// Indexes of the first and the last bend that it concerns. Of a straight or an overlap, the
    /// bend before and the bend after.
    pub(crate) bends: [Option<usize>; 2],
    /// The index of the leg, for an overlap or a straight; of the obstacle, for a clearance or a
    /// line of sight; of the level, for a width.
    pub(crate) subject: Option<usize>,
    pub(crate) station: f64,
    /// How far to each side of that station a break reaches.
    pub(crate) spread: f64,
    /// In the rule's unit.
    pub(crate) actual: Option<f64>,
    pub(crate) required: Option<f64>,
    /// `None`: the check could not be made.
    pub(crate) passed: Option<bool>,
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
        Some(if self.rule.is_ceiling() { 0.0 - spare } else { spare })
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

    /// Whether it belongs in a list for people.
    pub(crate) fn is_notable(&self) -> bool {
        self.passed != Some(true) || !self.rule.is_routine()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Verdict {
    pub(crate) passed: usize,
    pub(crate) failed: usize,
    pub(crate) not_made: usize,
}

impl Verdict {
    pub(crate) fn of<'a>(findings: impl IntoIterator<Item = &'a Finding>) -> Self {
        findings.into_iter().fold(Self::default(), Self::with)
    }

    /// One verdict for each of so many bends.
    pub(crate) fn by_bend(findings: &[Finding], bends: usize) -> Vec<Self> {
        let mut verdicts = vec![Self::default(); bends];
        for finding in findings {
            for bend in finding.all_bends() {
                verdicts[bend] = verdicts[bend].with(finding);
            }
        }
        verdicts
    }

    fn with(mut self, finding: &Finding) -> Self {
        *match finding.passed {
            Some(true) => &mut self.passed,
            Some(false) => &mut self.failed,
            None => &mut self.not_made,
        } += 1;
        self
    }

    /// As a finding's: a check that was not made never counts as passed.
    pub(crate) fn outcome(self) -> Option<bool> {
        match (self.failed, self.not_made) {
            (0, 0) => Some(true),
            (0, _) => None,
            _ => Some(false),
        }
    }

    /// The verdict on a whole design.
    pub(crate) fn headline(self) -> &'static str {
        match self.outcome() {
            Some(true) => "Complies",
            Some(false) => "Does not comply",
            None => "Not fully checked",
        }
    }

    pub(crate) fn counts(self) -> String {
        format!("{} passed, {} failed, {} not made", self.passed, self.failed, self.not_made)
    }

    pub(crate) fn summary(self) -> String {
        match self.outcome() {
            Some(true) => "Complies".to_owned(),
            Some(false) => format!("{} failed", counted(self.failed, "check")),
            None => format!("{} not made", counted(self.not_made, "check")),
        }
    }

    pub(crate) fn mark(outcome: Option<bool>) -> &'static str {
        match outcome {
            Some(true) => "✓",
            Some(false) => "✗",
            None => "?",
        }
    }
}
