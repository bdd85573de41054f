//! Ground files. LandXML and DXF have their readers of ground beside their others.

mod ascii;
mod band;
mod checksum;
mod foreign;
mod geokeys;
mod geokeys_system;
mod half_floats;
mod hgt;
mod las;
mod las_classes;
mod las_cover;
mod las_header;
mod plausibility;
mod project;
mod read;
mod settle;
mod stated;
mod tiff;
mod tiff_bands;
mod together;
mod zipped;

pub(crate) use project::{foot_for_new, read_all, read_new, read_survey, warnings_of};
#[cfg(any(test, feature = "gui"))]
pub(crate) use project::{hints_for, hints_for_new, with_added};
#[cfg(feature = "gui")]
pub(crate) use read::is_terrain;
pub(crate) use read::read;
#[cfg(any(test, feature = "gui"))]
pub(crate) use settle::Settled;
