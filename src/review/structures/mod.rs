//! The checks on locks and bridges, and their words.

mod checks;
mod wording;

pub(super) use checks::check;
pub(super) use wording::{cure, statement, subject};
