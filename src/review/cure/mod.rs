//! What would cure a failed check: as new givens, and in words.

mod givens;
mod wording;

pub(crate) use givens::{Cure, cure};
