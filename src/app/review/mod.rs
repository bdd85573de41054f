//! The Review workspace.

mod panel;
mod vessels;

pub(super) use panel::Review;
pub(super) use vessels::Sailing;
