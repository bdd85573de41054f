//! The Stakeout workspace.

mod control;
mod control_list;
mod options;
mod outputs;
mod setups;
mod survey;
mod tables;

pub(super) use control_list::merged_control_points;
pub(super) use options::options;
pub(super) use outputs::{outputs, peg_offer};
pub(super) use survey::{Role, Shown, Survey, SurveyInputs};
pub(super) use tables::tables;
