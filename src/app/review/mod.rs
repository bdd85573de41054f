//! The Review workspace.

mod panel;
mod sailing;
mod vessels;

pub(super) use panel::Review;
pub(super) use sailing::Sailing;
