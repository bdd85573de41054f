//! From a course to an alignment that the bill and the checks have judged.

use super::anneal::{Annealing, COOL};
use super::brief::Brief;
use super::country::Water;
use super::course::Node;
use super::estimate::{CAUTIONS, Estimator};
use super::polish::polished;
use crate::base::files::FileError;
use crate::base::message::JobFault;
use crate::base::units::AngleUnit;
use crate::project::{Alignment, Project};
use crate::solve::review::Finding;
use crate::solve::search::appraisal::Appraisal;
use crate::solve::search::comply;
use crate::solve::search::levels::{levels, rough_levels};

/// For each point, under another water or caution.
const TRIALS_AGAIN: usize = 800;

/// `goes_on` says whether there is still time to improve it.
pub(super) fn finished(
    brief: &Brief<'_>,
    annealing: &Annealing<'_>,
    goes_on: &dyn Fn() -> bool,
) -> Result<Appraisal, FileError> {
    let (mut estimator, mut nodes) = (annealing.estimator.clone(), annealing.best.nodes.clone());
    let mut outcome = appraised(brief, brief.alignment_of(&nodes));
    // A slope on a hillside reaches further than on level ground.
    for caution in CAUTIONS.into_iter().skip(1) {
        if outcome.as_ref().is_ok_and(|own| misfit(own).is_none()) {
            break;
        }
        estimator.caution = caution;
        nodes = annealed_again(&estimator, nodes);
        outcome = appraised(brief, brief.alignment_of(&nodes));
    }
    let mut found = outcome?;
    if misfit(&found).is_some() {
        let project =
            Project { alignments: vec![found.alignment().clone()], ..brief.project.clone() };
        let complied = appraised(brief, comply(&project, 0)?.alignment);
        found = complied.ok().filter(|own| misfit(own).is_none()).unwrap_or(found);
    } else if goes_on() {
        let again =
            match (brief.limits, found.works().and_then(|(canal, _)| Water::of(canal.channel))) {
                (Some(_), Some(water)) => annealed_again(&Estimator { water, ..estimator }, nodes),
                _ => polished(brief, &estimator, nodes, found.faults, goes_on),
            };
        let again = appraised(brief, brief.alignment_of(&again)).ok();
        found =
            again.filter(|own| misfit(own).is_none() && own.rank(&found).is_lt()).unwrap_or(found);
    }
    if let Some(limits) = brief.limits.filter(|_| goes_on()) {
        found = levels(brief.project, found.alignment(), limits).unwrap_or(found);
    }
    match found.works().zip(misfit(&found)) {
        Some(((canal, _), finding)) => Err(FileError::new(JobFault::NoRoute {
            cause: canal.wording(AngleUnit::Dms).located(finding),
        })),
        None => Ok(found),
    }
}

fn annealed_again(estimator: &Estimator<'_>, nodes: Vec<Node>) -> Vec<Node> {
    let Some(mut annealing) =
        Annealing::new(estimator.clone(), nodes.clone(), 0, COOL, TRIALS_AGAIN)
    else {
        return nodes;
    };
    annealing = annealing.tethered();
    annealing.advance(0, 1);
    annealing.best.nodes
}

fn appraised(brief: &Brief<'_>, alignment: Alignment) -> Result<Appraisal, FileError> {
    match brief.limits {
        // The old steps are replaced, but lend the new ones their chamber.
        Some(limits) => rough_levels(
            brief.project,
            &Alignment { steps: brief.old.steps.clone(), ..alignment },
            limits,
        ),
        None => Appraisal::of(brief.project, alignment),
    }
}

/// A failure that is the axis's own. One of the section or the flow is no reason to refuse a route.
pub(super) fn misfit(route: &Appraisal) -> Option<&Finding> {
    route.works()?.0.findings.iter().find(|finding| finding.failed() && finding.rule.is_geometric())
}
