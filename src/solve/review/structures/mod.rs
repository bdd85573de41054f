//! The checks on locks and bridges, and their words.

mod checks;
mod wording;

pub(crate) use checks::approach_length;
pub(super) use checks::check;
#[cfg(feature = "gui")]
pub(crate) use checks::high_water;
pub(super) use wording::{cure, statement, subject};
