//! Opening and saving, and never losing work on the way.

mod browser;
mod chooser;
mod exporting;
mod flow;
mod import;
mod import_choices;
mod import_dialog;
mod offer;
mod point_remarks;
mod protection;
mod questions;
mod reading;
mod recovery;
mod request;
mod state;

pub(super) use offer::Offer;
pub(super) use state::{Desktop, Next, Storage};
