//! The bends that meet a smallest radius and a smallest k.

use super::{Bend, Givens, Quantity, Transition};
use crate::base::numeric::root;

/// Whether a figure reaches its minimum. Equality passes, to 1e-9 relative.
pub(crate) fn meets(actual: f64, required: f64) -> bool {
    actual >= required * (1.0 - 1e-9)
}

/// R_M and k; one that is not set is 0.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct BendCriteria {
    pub(crate) radius: f64,
    pub(crate) k: f64,
}

/// The complying bends from which an automatic one is taken.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Complying {
    pub(crate) shortest: Bend,
    /// The smallest with the longest transitions.
    pub(crate) wanted: Bend,
}

impl BendCriteria {
    pub(crate) fn are_met_by(self, bend: &Bend) -> bool {
        meets(bend.radius, self.radius) && meets(bend.least_k(), self.k)
    }

    /// `None` where the demands say nothing about the size of such a bend.
    pub(crate) fn complying(self, transition: Transition, deflection: f64) -> Option<Complying> {
        let top = transition.max_alpha(deflection / 2.0);
        let unit = Bend::new(transition, deflection, 1.0, top);
        let radius_for_k = if top > 0.0 { unit.sized(Quantity::K, self.k).radius } else { 0.0 };
        let wanted = unit.scaled(self.radius.max(radius_for_k));
        let shortest = match radius_for_k < self.radius {
            true => transition.alpha_for(self.k / self.radius.powi(2), top),
            false => None,
        }
        .map_or(wanted, |alpha| Bend::new(transition, deflection, self.radius, alpha));
        (wanted.radius > 0.0).then_some(Complying { shortest, wanted })
    }
}

impl Complying {
    /// m and w: the tangents of the shortest and of the wanted bend.
    pub(crate) fn tangents(&self) -> (f64, f64) {
        (self.shortest.tangents()[0], self.wanted.tangents()[0])
    }

    /// The bend whose tangent lies this fraction of the way from m to w.
    pub(crate) fn between(&self, fraction: f64) -> Bend {
        let (m, w) = self.tangents();
        let tangent = m + fraction * (w - m);
        let Bend { transition, deflection, radius, .. } = self.wanted;
        let with = |alpha: f64| Bend::new(transition, deflection, radius, alpha);
        if fraction >= 1.0 {
            return self.wanted;
        }
        if tangent - m < 1e-7 {
            return self.shortest;
        }
        let (low, high) = (self.shortest.alphas()[0], self.wanted.alphas()[0]);
        root(|alpha| with(alpha).tangents()[0] - tangent, low, high).map_or(self.wanted, with)
    }

    /// The rules' own figures, as the givens of the shortest bend.
    pub(crate) fn shortest_givens(&self, bend_criteria: BendCriteria) -> Givens {
        let givens = Givens::automatic(self.shortest.transition);
        match (self.shortest.transition, self.shortest.radius > bend_criteria.radius) {
            (Transition::None, _) => givens.pinning(Quantity::Radius, bend_criteria.radius),
            (_, true) => givens.pinning(Quantity::K, bend_criteria.k),
            (_, false) => givens
                .pinning(Quantity::Radius, bend_criteria.radius)
                .pinning(Quantity::K, bend_criteria.k),
        }
    }

    /// The givens that a designer would type for the complying bend with this tangent, at least m.
    pub(crate) fn givens(&self, tangent: f64) -> Givens {
        let givens = Givens::automatic(self.wanted.transition);
        let held = match tangent < self.tangents().1 {
            true => givens.pinning(Quantity::Radius, self.wanted.radius),
            false => givens,
        };
        held.pinning(Quantity::Tangent, tangent)
    }
}
