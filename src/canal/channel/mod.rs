//! The canal round an axis: its cross-section and levels, its widening in bends, its banks, and where
//! they meet the ground.

mod bank;
mod banks;
mod bed;
mod catch;
mod clearance;
mod criteria;
mod cross_section;
mod crossing;
mod design_surface;
mod duty;
mod edges;
mod fold;
mod long_section;
mod moved;
mod outline;
mod panels;
mod ramps;
mod resize;
mod section;
mod sections;
mod sight;
mod sight_over_ground;
mod structures;
mod widening;
mod works;

pub(crate) use bank::{Bank, BankFigures};
pub(crate) use banks::Channel;
pub(crate) use catch::LONGEST_SLOPE;
pub(crate) use criteria::{Criteria, Level};
pub(crate) use cross_section::{Corner, CrossSection};
pub(crate) use design_surface::DesignSurface;
pub(crate) use duty::Duty;
pub(crate) use long_section::{LongSection, Misplaced, Misplacement, Pound, Taper};
pub(crate) use moved::Moved;
pub(crate) use outline::Outline;
pub(crate) use panels::Panel;
pub(crate) use resize::Resize;
pub(crate) use section::{BankLine, Section, SectionFigures};
pub(crate) use sections::BESIDE;
pub(crate) use sight_over_ground::Obstruction;
pub(crate) use structures::{Chamber, PlacedBridge, PlacedStep, Structure};
pub(crate) use works::lie_evenly;
