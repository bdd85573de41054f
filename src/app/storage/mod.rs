//! Opening and saving, and never losing work on the way.

mod browser;
mod chooser;
mod flow;
mod questions;
mod recovery;

pub(super) use flow::{Desktop, Next, Storage};
pub(super) use questions::dialog_frame;
