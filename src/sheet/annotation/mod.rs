//! What is written on an engineer's plan. The more a label matters, the earlier it gets its room.

mod axis;
mod dimensions;
mod site;

pub(super) use axis::Annotator;
pub(super) use site::{mark_control_points, name_the_site};
