//! Undo and Redo: what they restore beside the project, and what they tell the user.

mod corners;
mod inputs;
mod stepping;
mod wording;

pub(super) use corners::Corners;
pub(super) use inputs::Inputs;
pub(super) use wording::describe_edit;
