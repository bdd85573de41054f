//! A point of intersection (PI) with the bend that was fitted to it.

use super::conflict::Conflict;
use crate::geometry::bend::{Arcs, Bend, FitError, Givens, Part};
use crate::geometry::curve::{Element, Pose, Turn};

/// A point of intersection with its bend. PI i lies between legs i and i + 1, and is bend i of
/// the axis.
#[derive(Clone, Debug)]
pub(crate) struct FittedPi {
    /// The index of its point in the alignment.
    pub(crate) index: usize,
    /// B, with the heading of the leg that arrives there.
    pub(crate) arrival: Pose,
    pub(crate) deflection: f64,
    pub(crate) turn: Turn,
    pub(crate) givens: Givens,
    pub(crate) fit: Result<Bend, FitError>,
    /// Of an automatic bend that finds no way round the obstacles.
    pub(crate) conflict: Option<Conflict>,
}

impl FittedPi {
    /// A, where a bend with this entry tangent leaves the first leg.
    pub(crate) fn start_of(&self, bend: &Bend) -> Pose {
        self.arrival.ahead(-bend.tangents()[0])
    }

    /// C, where it joins the second leg.
    pub(crate) fn end_of(&self, bend: &Bend) -> Pose {
        let heading = self.arrival.heading + self.turn.sign() * self.deflection;
        Pose::new(self.arrival.point, heading).ahead(bend.tangents()[1])
    }

    /// Any bend of this deflection, laid down at this PI.
    pub(crate) fn place(&self, bend: &Bend) -> Vec<Element> {
        bend.elements(self.start_of(bend), self.turn)
    }

    /// Of a compound bend: as given, with the lengths that follow from that where it can be built.
    pub(crate) fn arcs(&self) -> Option<Arcs> {
        let given = self.givens.arcs?;
        let Some(solved) = self.fit.as_ref().ok().and_then(Bend::arcs) else { return Some(given) };
        let mut arcs =
            given.with(Part::Length(given.open()), solved.get(Part::Length(given.open())));
        if given.given_transitions().is_none() {
            for (index, &length) in solved.transitions().iter().enumerate() {
                arcs = arcs.with(Part::Transition(index), length).following_rules(true);
            }
        }
        Some(arcs)
    }

    pub(crate) fn tangents(&self) -> [f64; 2] {
        self.fit.as_ref().map_or([0.0; 2], Bend::tangents)
    }
}
