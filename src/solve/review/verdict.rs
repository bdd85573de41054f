//! What many findings come to.

use super::Finding;
use crate::base::units::counted;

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
