//! The stage after the plan: an alignment's findings, kept until their own inputs change.

use std::sync::{Arc, OnceLock};

use super::Finding;
use super::checks::check_with;
use super::distances::{Distance, distances, distances_after};
use super::fixes::KnownFixes;
use crate::canal::earthworks::Earthworks;
use crate::solve::design::{Inputs, Layout, Plan};

/// One alignment with all its stages.
#[derive(Clone, Debug)]
pub(super) struct Judged {
    pub(super) plan: Plan,
    pub(super) findings: Arc<[Finding]>,
    pub(super) fixes: Arc<KnownFixes>,
    distances: Arc<[Distance]>,
    /// Measured when it is first asked for, by whichever thread asks.
    pub(super) earthworks: Arc<OnceLock<Option<Earthworks>>>,
}

fn findings(layout: &Layout, inputs: Inputs<'_>, distances: &[Distance]) -> Arc<[Finding]> {
    let mut findings = check_with(layout, inputs.project, distances);
    findings.extend(
        layout.channel.iter().flat_map(|channel| super::passage::check(inputs.project, channel)),
    );
    findings.into()
}

/// Whether any finding depends on the long section, beyond where the works end.
fn judges_levels(Inputs { alignment, .. }: Inputs<'_>) -> bool {
    !alignment.steps.is_empty() || !alignment.bridges.is_empty() || alignment.flow.is_some()
}

impl Judged {
    pub(super) fn new(plan: Plan, inputs: Inputs<'_>) -> Self {
        let measured = plan
            .layout
            .channel
            .as_ref()
            .map(|channel| distances(channel, &inputs.project.obstacles));
        let distances: Arc<[Distance]> = measured.unwrap_or_default().into();
        Self {
            findings: findings(&plan.layout, inputs, &distances),
            plan,
            distances,
            fixes: Arc::default(),
            earthworks: Arc::default(),
        }
    }

    /// The stages of `new`, given that these are the stages of `old`.
    pub(super) fn followed(&self, old: Inputs<'_>, new: Inputs<'_>) -> Self {
        let plan = self.plan.followed(old, new);
        let has_same_earthworks = Arc::ptr_eq(&plan.layout, &self.plan.layout)
            && new.project.earthworks == old.project.earthworks
            && new.project.land_zones == old.project.land_zones;
        let earthworks =
            if has_same_earthworks { Arc::clone(&self.earthworks) } else { Arc::default() };
        let has_same_setting = new.has_same_works(old) && new.has_same_obstacles(old);
        let (true, Some(was), Some(is)) =
            (has_same_setting, &self.plan.layout.channel, &plan.layout.channel)
        else {
            return Self { earthworks, ..Self::new(plan, new) };
        };
        let has_same_axis = Arc::ptr_eq(&was.axis, &is.axis);
        let asks_the_same = (new.project.site_clear, &new.project.voyage)
            == (old.project.site_clear, &old.project.voyage)
            && new.project.unread == old.project.unread
            && (Arc::ptr_eq(&was.long_section, &is.long_section)
                || !judges_levels(old) && !judges_levels(new));
        if has_same_axis && asks_the_same {
            return Self { plan, earthworks, fixes: Arc::default(), ..self.clone() };
        }
        let distances: Arc<[Distance]> =
            distances_after(was, &self.distances, is, &new.project.obstacles).into();
        Self {
            findings: findings(&plan.layout, new, &distances),
            plan,
            fixes: Arc::default(),
            distances,
            earthworks,
        }
    }
}
