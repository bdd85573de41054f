//! The foundations, which know nothing of canals: numbers, units, messages and files.

pub(crate) mod files;
pub(crate) mod message;
pub(crate) mod numeric;
pub(crate) mod units;
