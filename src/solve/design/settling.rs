//! Automatic bends that were saved keep the shape that they had, for as long as it fits.

use super::automatic::{Claim, left_of};
use super::polygon::Leg;
use super::{FittedPi, Layout, TOUCHING};
use crate::base::message::Warning;
use crate::geometry::bend::{Bend, BendCriteria, Givens, Quantity};
use crate::project::{Alignment, Project, Settled};

/// The project as it is saved: each automatic bend notes what it came to.
pub(crate) fn settled<'a>(
    project: &Project,
    layouts: impl IntoIterator<Item = &'a Layout>,
) -> Project {
    let mut saved = project.clone();
    for (alignment, layout) in saved.alignments.iter_mut().zip(layouts) {
        let before: Vec<_> = alignment.points.iter_mut().map(|pi| pi.bend.settled.take()).collect();
        for pi in layout.pis.iter().filter(|pi| pi.givens.is_automatic()) {
            let still_holds = before[pi.index].filter(|kept| kept.describes(pi));
            alignment.points[pi.index].bend.settled = still_holds.or_else(|| Settled::of(pi));
        }
        // Transitions that other rules gave a compound bend must not follow this project's.
        for pi in
            layout.pis.iter().filter(|pi| pi.givens.arcs.is_some() && pi.givens.follows_rules())
        {
            let own =
                Bend::fit(pi.deflection, &pi.givens.under(project.criteria().bend_criteria().k));
            if let Some(arcs) = pi.arcs().filter(|_| own != pi.fit) {
                alignment.points[pi.index].bend.givens =
                    Givens::compound(pi.givens.transition, arcs.following_rules(false));
            }
        }
    }
    saved
}

impl Settled {
    fn of(pi: &FittedPi) -> Option<Self> {
        let bend = pi.fit.as_ref().ok()?;
        let (deflection, alpha) = (bend.deflection.to_degrees(), bend.value(Quantity::Alpha));
        Some(Self { deflection, radius: bend.radius, alpha })
    }

    fn describes(self, pi: &FittedPi) -> bool {
        Self::of(pi).is_some_and(|now| {
            let changes = [
                now.deflection - self.deflection,
                now.radius - self.radius,
                now.alpha - self.alpha,
            ];
            changes.iter().all(|change| change.abs() <= 2e-6)
        })
    }

    /// The bend as it was saved, while the deflection still matches.
    fn bend(self, deflection: f64, givens: Givens) -> Option<Bend> {
        let top = givens.transition.max_alpha(deflection / 2.0);
        let matches = (self.deflection - deflection.to_degrees()).abs() <= 1e-6
            && self.alpha <= top.to_degrees() + 1e-6;
        let alpha = self.alpha.to_radians().min(top);
        matches.then(|| Bend::new(givens.transition, deflection, self.radius, alpha))
    }
}

/// Gives each open claim the bend that was saved for it, unless its points have moved so that it
/// turns by another angle or no longer has room.
pub(super) fn keep_settled(
    alignment: &Alignment,
    legs: &[Leg],
    claims: &mut [Claim],
    bend_criteria: BendCriteria,
) {
    let mut is_kept = vec![false; claims.len()];
    // The least tangent of each bend that has to be fitted again.
    let mut needed = vec![0.0; claims.len() + 2];
    for (index, claim) in claims.iter_mut().enumerate().filter(|(_, claim)| claim.fit.is_none()) {
        let Some(settled) = alignment.points[legs[index].ends[1]].bend.settled else { continue };
        if let Some(bend) = settled.bend(claim.deflection, claim.givens) {
            claim.settle(bend);
            is_kept[index] = true;
        } else if let Some(complying) =
            bend_criteria.complying(claim.givens.transition, claim.deflection)
        {
            needed[index + 1] = complying.tangents().0;
        }
    }
    let left = left_of(legs, claims);
    let is_overrun = |leg: usize| left[leg] - needed[leg] - needed[leg + 1] < -TOUCHING;
    for (index, claim) in claims.iter_mut().enumerate() {
        if is_kept[index] && (is_overrun(index) || is_overrun(index + 1)) {
            claim.fit = None;
        }
    }
}

impl Layout {
    /// What did not come out as the alignment has it written.
    pub(crate) fn warnings(&self, alignment: &Alignment) -> impl Iterator<Item = Warning> + use<> {
        let mut places: Vec<f64> = self
            .axis()
            .into_iter()
            .flat_map(|axis| axis.equations())
            .map(|own| own.distance)
            .collect();
        places.dedup();
        let is_idle = self.axis().is_some() && places.len() < alignment.station_equations.len();
        let idle = is_idle.then(|| Warning::IdleEquation { alignment: alignment.name.clone() });
        self.refit_warning(alignment).into_iter().chain(idle)
    }

    /// Names the automatic bends that are not as they were saved.
    fn refit_warning(&self, alignment: &Alignment) -> Option<Warning> {
        let is_refitted = |pi: &FittedPi| {
            let kept = alignment.points[pi.index].bend.settled;
            pi.givens.is_automatic() && kept.is_some_and(|kept| !kept.describes(pi))
        };
        let refitted = self.pis.iter().zip(1..).filter(|(pi, _)| is_refitted(pi));
        let bends: Vec<usize> = refitted.map(|(_, number)| number).collect();
        let alignment = alignment.name.clone();
        match bends[..] {
            [] => None,
            [bend] => Some(Warning::BendRefitted { alignment, bend }),
            _ => Some(Warning::BendsRefitted { alignment, bends }),
        }
    }
}
