//! Cut, fill and what follows from them: the true volumes between the ground and the design.

mod as_dug;
mod bill;
mod estimate;
mod haul;
mod measure;
mod rows;
mod shares;
mod slice;
mod specification;
mod zones;

pub(crate) use as_dug::AsDug;
pub(crate) use bill::{Item, Measure};
pub(crate) use measure::Earthworks;
pub(crate) use rows::{Row, stations_every};
pub(crate) use shares::{STRIP, Share, Shares};
pub(crate) use slice::{Amounts, Slice, Strip};
pub(crate) use specification::Specification;
pub(crate) use zones::{ZonedLand, Zones};

#[cfg(test)]
mod tests;
