//! This is the one place that questions ground which looks implausible, whatever its format.
//!
//! - `bands` asks whether a file with several bands holds heights at all.
//! - `cliffs` asks whether heights of exactly 0 were measured. `zero_cells` applies that rule to
//!   grids, and `zero_points` applies it to points and faces. `islets` finds the few high cells
//!   that say nothing about the zeros round them.
//! - `order` asks whether the easting or the northing comes first in the files of one project.

mod bands;
mod cliffs;
mod islets;
mod order;
mod zero_cells;
mod zero_points;

pub(super) use bands::check_bands;
pub(super) use order::{Ruling, footprint_of, is_about_order, question_exchange, rulings};
pub(super) use zero_cells::{preview, screen_zeros};
pub(super) use zero_points::{FalseZeros, is_zero_far_off};
