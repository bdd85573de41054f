//! Checking a design.

use super::{Design, Error};
use crate::base::units::AngleUnit;
use crate::solve::review::{self, Grounds, Wording, lacks_banks};

/// What the checks on one alignment came to.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Review {
    /// The verdict on all the findings together.
    pub verdict: Verdict,
    /// One for each check, in order along the axis.
    pub findings: Vec<Finding>,
    /// What the verdict does not cover, as sentences.
    pub not_checked: Vec<String>,
    /// What the verdict rests on, as sentences.
    pub assumed: Vec<String>,
}

/// The verdict on an alignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Every check was made and passed.
    Complies,
    /// The same, for an axis that came without banks and must be widened as is assumed.
    CompliesIfWidened,
    /// No check failed, but one or more could not be made.
    NotFullyChecked,
    /// A check failed.
    DoesNotComply,
}

/// The result of one check.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// The key of the rule, such as `min_radius`.
    pub rule: &'static str,
    /// The numbers of the bends that it concerns, counted from 1.
    pub bends: Vec<usize>,
    /// Where it was found.
    pub station: f64,
    /// The value that was found.
    pub actual: Option<f64>,
    /// The limit that it is held to.
    pub required: Option<f64>,
    /// The unit of both; empty for a count or a ratio.
    pub unit: &'static str,
    /// `None` if the check could not be made.
    pub passed: Option<bool>,
    /// The finding in words.
    pub message: String,
    /// What would cure a failure.
    pub cure: Option<String>,
}

impl Finding {
    fn new(finding: &review::Finding, wording: Wording<'_>) -> Self {
        Self {
            rule: finding.rule.key(),
            bends: finding.all_bends().map(|index| index + 1).collect(),
            station: wording.station(finding).0,
            actual: finding.actual,
            required: finding.required,
            unit: finding.rule.unit(),
            passed: finding.passed,
            message: wording.statement(finding),
            cure: wording.cure(finding),
        }
    }
}

impl Design {
    /// Checks an alignment against the design's rules, as `towpath check` does.
    ///
    /// # Errors
    /// If the design has no rules, or the alignment no axis.
    pub fn check(&self, alignment: &str) -> Result<Review, Error> {
        let _showing = self.solved.project.units.show();
        let canal = self.canal(alignment)?;
        canal.project.rules.as_ref().ok_or(Error::NoRules)?;
        let verdict = match review::Verdict::of(canal.findings).outcome() {
            Some(true) if lacks_banks(&canal) => Verdict::CompliesIfWidened,
            Some(true) => Verdict::Complies,
            Some(false) => Verdict::DoesNotComply,
            None => Verdict::NotFullyChecked,
        };
        let wording = canal.wording(AngleUnit::Dms);
        let findings =
            canal.findings.iter().map(|finding| Finding::new(finding, wording)).collect();
        let Grounds { not_checked, assumed } = Grounds::of(&[canal], AngleUnit::Dms);
        Ok(Review { verdict, findings, not_checked, assumed })
    }
}
