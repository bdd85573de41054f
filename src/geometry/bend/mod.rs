//! Fitting one bend between two tangents, after M. Van Cauwenberge (1947).
//!
//! Angles are radians here, except in a [`Given`], which holds α in degrees as the user does.

mod arcs;
mod complying;
mod compound;
pub(crate) mod diagrams;
mod elements;
mod figures;
mod fit;
mod fit_error;
mod givens;
mod parabola;
mod shape;
mod transition;
mod unequal;

#[cfg(feature = "gui")]
pub(crate) use arcs::MOST_ARCS;
pub(crate) use arcs::{Arc, Arcs, Part};
pub(crate) use complying::{BendCriteria, meets};
pub(crate) use elements::BendKind;
pub(crate) use figures::Figures;
pub(crate) use fit_error::FitError;
pub(crate) use givens::{Given, Givens, Quantity};
pub(crate) use parabola::Parabola;
#[cfg(feature = "gui")]
pub(crate) use parabola::ParabolaGivens;
pub(crate) use shape::Bend;
pub(crate) use transition::Transition;

#[cfg(test)]
mod tests;
