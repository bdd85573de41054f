//! The canal round an axis: its cross-section, its widening in bends, and its banks.

mod banks;
mod clearance;
mod section;
mod widening;

pub(crate) use banks::Channel;
pub(crate) use section::{BankLine, Section};
