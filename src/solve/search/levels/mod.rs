//! The cheapest locks or drops for an axis as it stands.

mod ladder;
mod polish;
mod profile;
mod site;
mod table;

use rayon::prelude::*;

use super::appraisal::{Appraisal, check_prices};
use crate::base::files::{FileError, progress};
use crate::base::units::{counted, grouped, short_length};
use crate::project::{Alignment, Project};
use crate::solve::design::Layout;
use crate::solve::review::Rule;
pub(crate) use profile::LevelLimits;
use profile::{Millimetres, Profile, millimetres};
use site::Site;
use table::Table;

/// If a check that depends on the levels fails, the largest rise is cut to this share, so many
/// times. Water that falls less draws down less, and a canal that follows the ground is narrower.
const SMALLER: f64 = 0.6;
const SMALLER_RISES: usize = 8;
/// The least distances between those steps, as shares of the length: water needs room to recover.
const SPACINGS: [f64; 3] = [0.0, 0.02, 0.06];

/// The alignment's own steps are replaced, unless they keep to the limits and none better are found.
pub(crate) fn levels(
    project: &Project,
    alignment: &Alignment,
    limits: LevelLimits,
) -> Result<Appraisal, FileError> {
    let site = Site::new(project, alignment, limits)?;
    let (profile, rough) = from_the_table(&site)?;
    let polished = polish::polished(&site, profile, rough.faults);
    progress::report(SMALLER_RISES + 1, SMALLER_RISES + 2)?;
    let polished = polished.and_then(|own| Appraisal::of(project, site.alignment_with(&own)).ok());
    let own = keeps_to(&site, alignment)
        .then(|| Appraisal::of(project, alignment.clone()).ok())
        .flatten();
    Ok(own
        .into_iter()
        .chain(polished)
        .chain([rough.clone()])
        .min_by(Appraisal::rank)
        .unwrap_or(rough))
}

/// As [`levels`], but sooner, and only as fine as the table.
pub(super) fn rough_levels(
    project: &Project,
    alignment: &Alignment,
    limits: LevelLimits,
) -> Result<Appraisal, FileError> {
    Ok(from_the_table(&Site::new(project, alignment, limits)?)?.1)
}

fn from_the_table(site: &Site<'_>) -> Result<(Profile, Appraisal), FileError> {
    check_prices(site.project, true)?;
    let table = Table::new(site)?;
    let (mut found, mut fault): (Vec<(Profile, Appraisal)>, _) = (Vec::new(), site.impasse());
    let (mut profiles, mut most) = (table.profiles(), Millimetres::MAX);
    for round in 0..=SMALLER_RISES {
        progress::report(round + 1, SMALLER_RISES + 2)?;
        most = most
            .min(profiles.iter().flat_map(Profile::rises).map(Millimetres::abs).max().unwrap_or(0));
        for profile in profiles {
            if found.iter().all(|(tried, _)| *tried != profile) {
                match Appraisal::of(site.project, site.alignment_with(&profile)) {
                    Ok(appraisal) => found.push((profile, appraisal)),
                    Err(error) => fault = error,
                }
            }
        }
        if round == 0 && found.iter().any(|(_, own)| !fails_by_its_levels(own))
            || most == 0
            || round == SMALLER_RISES
        {
            break;
        }
        most = (SMALLER * most as f64) as Millimetres;
        let spaced = |share: &f64| table.within(most, share * site.channel.axis.length());
        profiles = SPACINGS.par_iter().filter_map(spaced).collect();
    }
    found.into_iter().min_by(|a, b| a.1.rank(&b.1)).ok_or(fault)
}

fn fails_by_its_levels(own: &Appraisal) -> bool {
    let depends = |rule: Rule| {
        rule.is_about_flow() || matches!(rule, Rule::Clearance | Rule::Headroom | Rule::Depth)
    };
    own.works().is_some_and(|(canal, _)| {
        canal.findings.iter().any(|finding| {
            finding.failed() && (depends(finding.rule) || finding.is_sight_over_ground())
        })
    })
}

fn keeps_to(site: &Site<'_>, alignment: &Alignment) -> bool {
    let Some(channel) = Layout::new(alignment, site.project).channel else { return false };
    let over_the_bare = |station: f64| {
        Some(millimetres(channel.water_level_at(station)? - site.channel.water_level_at(station)?))
    };
    let starts = channel.long_section.pounds.iter().map(|pound| pound.from);
    let levels: Option<Vec<Millimetres>> =
        starts.chain([channel.axis.end()]).map(over_the_bare).collect();
    levels.is_some_and(|levels| site.keeps_the_levels_asked(&levels))
}

impl Appraisal {
    /// Whole sentences on what the search for levels made of an alignment.
    pub(crate) fn levels_summary(&self, old: &Alignment) -> String {
        let (new, cost) = (self.alignment(), grouped(self.cost, 0));
        if new == old {
            return format!("No cheaper levels were found than its own, which cost {cost}.");
        }
        let steps = match new.steps.first() {
            Some(step) => counted(new.steps.len(), &step.kind.name().to_lowercase()),
            None => "no lock or drop".to_owned(),
        };
        let start = new.water_level.map_or(String::new(), |level| short_length(level, 3));
        let mut text = format!("From a water level of {start} and with {steps}, it costs {cost}.");
        if !old.steps.is_empty() {
            text += &format!(" That is in place of its {}.", counted(old.steps.len(), "step"));
        }
        if old.steps.iter().any(|step| step.gradient.is_some()) {
            text += " The first gradient now holds throughout.";
        }
        text
    }
}

#[cfg(test)]
mod tests;
