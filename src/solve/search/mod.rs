//! Moving the intersection points themselves: to make an alignment comply, to follow a line, or to
//! find the cheapest route (`routing`) and its steps (`levels`).
//!
//! The first two are a polygon of PIs under the rules' constraints. Each step of the search is a
//! quadratic programme, which Clarabel solves.

mod appraisal;
mod chords;
mod closeness;
mod comply;
mod fit;
mod hazards;
mod least_move;
mod levels;
mod line;
mod mapped_line;
mod network;
mod polygon;
mod routing;
mod solver;
mod structure;
mod trace;

#[cfg(feature = "gui")]
pub(crate) use appraisal::Appraisal;
pub(crate) use closeness::Closeness;
pub(crate) use comply::comply;
pub(crate) use levels::{LevelLimits, levels};
#[cfg(feature = "gui")]
pub(crate) use mapped_line::Ends;
pub(crate) use mapped_line::route;
#[cfg(feature = "gui")]
pub(crate) use routing::Sketch;
pub(crate) use routing::{MOST_VARIANTS, RouteWishes, routes};
pub(crate) use trace::trace;

#[cfg(test)]
mod tests;
