//! The axis: a chain of lines, arcs and transitions with stations.
//!
//! Drawn from tangents or given as a fixed chain, it is the same type, so checks, banks and
//! staking are written once.
//!
//! Inside the program a station is *running*: the start station plus the distance. Only where it is
//! typed or shown is it a *label*, which jumps at a station equation.

mod chain;
mod index;
mod locate;
mod profile;
mod stationing;

pub use chain::{Axis, OffAxis, Place};
pub(crate) use chain::{BendSpan, STATION_TOLERANCE};
pub use locate::Location;
pub(crate) use profile::continues;
pub(crate) use stationing::Equation;

#[cfg(test)]
mod tests;
