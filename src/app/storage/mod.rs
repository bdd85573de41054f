//! Opening and saving, and never losing work on the way.

mod browser;
mod chooser;
mod exporting;
mod flow;
mod questions;
mod reading;
mod recovery;

pub(super) use exporting::Offer;
pub(super) use flow::{Desktop, Next, Storage};
pub(super) use questions::dialog_frame;
