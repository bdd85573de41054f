//! The result of one check, and of many.

use serde::Serialize;

use crate::units::counted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Rule {
    MinRadius,
    Transition,
    Overlap,
    Kink,
    Gap,
    Fold,
    Clearance,
}

impl Rule {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::MinRadius => "Radius",
            Self::Transition => "Transition",
            Self::Overlap => "Overlap",
            Self::Kink => "Kink",
            Self::Gap => "Gap",
            Self::Fold => "Inner bank",
            Self::Clearance => "Clearance",
        }
    }

    /// Whether it guards the axis against being broken, so that passing goes without saying.
    pub(crate) fn is_routine(self) -> bool {
        matches!(self, Self::Overlap | Self::Kink | Self::Gap | Self::Fold)
    }
}

/// Figures only; [`super::Wording`] puts them into words when someone looks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Finding {
    pub(crate) rule: Rule,
    /// Indexes of the bends it concerns: two for an overlap between bends.
    pub(crate) bends: [Option<usize>; 2],
    /// The index of the leg, for an overlap, or of the obstacle, for a clearance.
    pub(crate) subject: Option<usize>,
    pub(crate) station: f64,
    /// Metres; square metres for k; degrees for a kink.
    pub(crate) actual: Option<f64>,
    pub(crate) required: Option<f64>,
    /// `None`: the check could not be made.
    pub(crate) passed: Option<bool>,
}

impl Finding {
    pub(crate) fn bend(&self) -> Option<usize> {
        self.bends[0].or(self.bends[1])
    }

    pub(crate) fn concerns(&self, bend: usize) -> bool {
        self.bends.contains(&Some(bend))
    }

    pub(crate) fn failed(&self) -> bool {
        self.passed == Some(false)
    }

    /// Whether the axis is broken here, so that nothing may be staked across it.
    pub(crate) fn is_break(&self) -> bool {
        self.failed()
            && (self.rule == Rule::Overlap || self.rule == Rule::Kink && self.bend().is_some())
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
            for &bend in finding.bends.iter().flatten() {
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
