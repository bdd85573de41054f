//! The long section in the window, on which the water and the structures can be dragged.

mod dragging;
mod view;

pub(super) use view::{in_view, mark_station, show, tab};
