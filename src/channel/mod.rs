//! The canal round an axis: its cross-section, its widening in bends, and its banks.

mod banks;
mod clearance;
mod criteria;
mod crossing;
mod moved;
mod outline;
mod profile;
mod ramps;
mod section;
mod sight;
mod widening;

pub(crate) use banks::Channel;
pub(crate) use criteria::{Criteria, Level};
pub(crate) use outline::Outline;
pub(crate) use section::{BankLine, Section};

pub(crate) use profile::Levels;

pub(crate) use moved::Moved;
