//! What a search may claim for a design: the bill's own cost, and the checks that it fails.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::sync::Arc;

use crate::base::files::FileError;
use crate::base::message::JobFault;
use crate::canal::earthworks::Earthworks;
use crate::project::{Alignment, Project};
use crate::solve::review::{Canal, Finding, Rule, Solved};

/// One alignment, measured from end to end.
#[derive(Clone)]
pub(crate) struct Appraisal {
    /// It holds no other alignment.
    solved: Arc<Solved>,
    pub(crate) cost: f64,
    pub(super) faults: usize,
}

impl Appraisal {
    /// Refuses what the bill would refuse, and what lacks ground anywhere: that is never free.
    pub(super) fn of(project: &Project, alignment: Alignment) -> Result<Self, FileError> {
        let solved = Solved::alone(project, alignment);
        let canal = solved.canal(0).ok_or_else(|| FileError::new(JobFault::NoAxisLeft))?;
        let works = canal.quantities().map_err(refusal)?;
        if let Some(&(from, _)) = works.unmeasured.first() {
            let station = canal.channel.axis.station_text(from, 0);
            return Err(FileError::new(JobFault::OffTheGround { station }));
        }
        let (cost, faults) = (works.cost(), faults_in(canal.findings));
        Ok(Self { solved, cost, faults })
    }

    pub(crate) fn alignment(&self) -> &Alignment {
        &self.solved.project.alignments[0]
    }

    pub(crate) fn works(&self) -> Option<(Canal<'_>, &Earthworks)> {
        let canal = self.solved.canal(0)?;
        Some((canal, canal.earthworks()?))
    }

    /// The better comes first. No saving makes up for a failed check.
    pub(super) fn rank(&self, other: &Self) -> Ordering {
        self.faults.cmp(&other.faults).then(self.cost.total_cmp(&other.cost))
    }
}

pub(super) fn refusal(cause: impl ToString) -> FileError {
    FileError::new(JobFault::Design { cause: cause.to_string() })
}

/// A check that fails in every reach counts once, or fewer steps would always seem better.
pub(super) fn faults_in(findings: &[Finding]) -> usize {
    let kind = |finding: &Finding| {
        let is_of_one_thing = matches!(finding.rule, Rule::Clearance | Rule::Headroom);
        (finding.rule.name(), finding.aspect, finding.subject.filter(|_| is_of_one_thing))
    };
    findings.iter().filter(|finding| finding.failed()).map(kind).collect::<HashSet<_>>().len()
}

/// A search would heap up whatever has no price.
pub(super) fn check_prices(project: &Project, finds_steps: bool) -> Result<(), FileError> {
    let prices = project.earthworks.prices;
    let lacking = match (prices.cut, prices.fill, prices.step.or(prices.step_rise)) {
        (None, None, _) => "cut and fill",
        (None, ..) => "cut",
        (_, None, _) => "fill",
        (.., None) if finds_steps => "a lock or drop, or for its rise",
        _ if project.land_zones.iter().any(|zone| zone.price.is_none()) => "each land zone",
        _ => return Ok(()),
    };
    Err(FileError::new(JobFault::SearchNeedsPrice { lacking }))
}
