//! Towpath lays out canals: it fits each bend with cubic parabolas, checks it, widens the banks
//! for the design vessel and stakes it out.
//!
//! Lengths are metres, easting comes before northing, and offsets are positive to the right.
//! Only text, peg names and written files follow a project's `units`.
//!
//! | to | use |
//! |---|---|
//! | lay out a canal | [`Draft`], [`Pi`], [`Section`], then [`Design::fit`] |
//! | open a project, LandXML or IFC | [`Design::open`], [`Design::from_json`] |
//! | read its bends | [`Design::bends`] |
//! | check it | [`Design::check`]; by other criteria, [`Design::with_rules`] and [`Design::with_section`] |
//! | find the point at a station, or the station of a point | [`Design::axis`], then [`Axis::at`] and [`Axis::locate`] |
//! | stake it out | [`Staking`], then [`Design::stake`] |
//! | write files | [`Design::export`], [`Design::export_pegs`], [`Design::export_report`] |
//!
//! ```
//! use towpath::{Design, Draft, Pi, Section, Verdict};
//!
//! let points = [Pi::at(0.0, 0.0), Pi::at(1000.0, 0.0).radius(750.0), Pi::at(2000.0, 800.0)];
//! let draft = Draft::new().rules("ringvaart").section(Section::new(21.0, 4.5, 3.0, 1.5));
//! let design = Design::fit(draft.alignment("Axis", points))?;
//! assert_eq!(design.check("Axis")?.verdict, Verdict::Complies);
//!
//! let axis = design.axis("Axis")?;
//! let peg = axis.at(900.0, 12.5)?.point;
//! let found = axis.locate(peg).ok_or("beyond the ends")?;
//! assert!((found.station - 900.0).abs() < 1e-6 && (found.offset - 12.5).abs() < 1e-6);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Some of the engine serves only the window. The default build still reports all dead code.
#![cfg_attr(not(feature = "gui"), allow(dead_code))]

mod api;
#[cfg(feature = "gui")]
mod app;
mod base;
mod canal;
mod cli;
mod exchange;
mod geometry;
mod project;
mod sheet;
mod solve;
#[cfg(test)]
mod testing;

pub use api::{
    Bend, Design, Draft, Error, Finding, Line, NoAxis, Peg, Pegs, Pi, Review, Section, Staking,
    Transition, Verdict,
};
#[cfg(feature = "frame-bench")]
pub use app::Dragging;
pub use base::files::FileError;
pub use cli::run;
pub use geometry::axis::{Axis, Location, OffAxis, Place};
pub use geometry::curve::Point;
