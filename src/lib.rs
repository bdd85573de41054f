//! Towpath lays out canals: it fits each bend with cubic parabolas, checks it, widens the banks
//! for the design vessel and stakes it out.
//!
//! The library opens a project and measures along its axis. Lengths are metres, easting comes
//! before northing, and offsets are positive to the right.
//!
//! ```
//! let design = towpath::Design::from_json(r#"{ "format": 1, "alignments": [{ "points": [
//!     { "e": 0, "n": 0 },
//!     { "e": 1000, "n": 0, "bend": { "radius": 750 } },
//!     { "e": 2000, "n": 800 }
//! ] }] }"#)?;
//! let axis = design.axis("Axis")?;
//!
//! let peg = axis.at(900.0, 12.5)?.point;
//! let found = axis.locate(peg).ok_or("beyond the ends")?;
//! assert!((found.station - 900.0).abs() < 1e-6 && (found.offset - 12.5).abs() < 1e-6);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Editing and drawing are part of the engine, but only the window calls them.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

#[cfg(feature = "gui")]
mod app;
mod axis;
mod backdrop;
mod bend;
mod channel;
mod cli;
mod crs;
mod curve;
mod design;
mod exchange;
mod files;
mod library;
mod numeric;
mod project;
mod review;
mod rules;
mod search;
mod sheet;
mod stakeout;
#[cfg(test)]
mod testing;
mod units;
mod vessel;

#[cfg(feature = "frame-bench")]
pub use app::Dragging;
pub use axis::{Axis, Location, OffAxis, Place};
pub use cli::run;
pub use curve::Point;
pub use files::FileError;
pub use library::{Design, NoAxis};
