//! Every warning and error as a value, with its words beside it. The rest of the program says which
//! it is and gives the figures. Findings are worded in `review`, and a mistyped value in `units`.

mod alignment;
mod crs;
mod doubt;
mod elevation;
mod fault;
mod flow;
mod ground;
mod job;
mod list;
mod map;
mod table;
mod warning;

pub(crate) use alignment::{AlignmentFault, EntityFault, StepFault};
pub(crate) use crs::CrsWarning;
pub(crate) use doubt::Doubt;
pub(crate) use elevation::{ElevationFault, ElevationWarning};
pub(crate) use fault::{Fault, JsonPlace};
pub(crate) use flow::FlowFault;
pub(crate) use ground::{GroundFault, GroundWarning};
pub(crate) use job::{JobFault, StakeFault};
pub(crate) use map::{MapFault, MapWarning};
pub(crate) use table::{TableFault, TableWarning};
pub(crate) use warning::{Remark, Tally, Warning};
