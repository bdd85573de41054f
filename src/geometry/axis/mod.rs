//! The axis: a chain of lines, arcs and transitions with stations.
//!
//! Drawn from tangents or given as a fixed chain, it is the same type, so checks, banks and
//! staking are written once.
//!
//! Inside the program a station is *running*: the start station plus the distance. Only where it is
//! typed or shown is it a `Station`, which jumps at a station equation.

mod bends;
mod chain;
mod chords;
mod cores;
mod curvature;
mod curves;
mod index;
mod joints;
mod locate;
mod stationing;
mod tolerances;

pub use chain::{Axis, OffAxis, Place};
pub(crate) use cores::Core;
pub(crate) use curvature::continues;
pub(crate) use curves::{BendSpan, Curve};
pub(crate) use joints::Miss;
pub use locate::Location;
pub(crate) use stationing::Equation;
pub(crate) use tolerances::{GAP_LIMIT, GAPS_ADD_OVER, KINK_LIMIT, STATION_TOLERANCE};

#[cfg(test)]
mod tests;
