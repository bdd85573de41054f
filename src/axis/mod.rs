//! The axis: a chain of lines, arcs and transitions with stations.
//!
//! Drawn from tangents or given as a fixed chain, it is the same type, so checks, banks and
//! staking are written once.

mod chain;
mod locate;
mod profile;

pub use chain::{Axis, OffAxis, Place};
pub(crate) use chain::{BendSpan, STATION_TOLERANCE};
pub use locate::Location;

#[cfg(test)]
mod tests;
