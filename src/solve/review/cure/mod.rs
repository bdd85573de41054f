//! What would cure a failed check: as new givens, and in words.

mod givens;
mod piece;
mod trial;
mod wording;

#[cfg(feature = "gui")]
pub(crate) use givens::Cure;
#[cfg(any(test, feature = "gui"))]
pub(crate) use givens::cure;
pub(crate) use givens::flattened;
pub(crate) use piece::cure_nearby;
