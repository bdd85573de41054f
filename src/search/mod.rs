//! Moving the intersection points themselves: to make an alignment comply, or to follow a line.
//!
//! Both are a polygon of PIs under the rules' constraints. Each step of the search is a
//! quadratic programme, which Clarabel solves.

mod chords;
mod closeness;
mod comply;
mod fit;
mod hazards;
mod least_move;
mod line;
mod network;
mod polygon;
mod route;
mod solver;
mod structure;
mod trace;

pub(crate) use closeness::Closeness;
pub(crate) use comply::comply;
#[cfg(feature = "gui")]
pub(crate) use route::Ends;
pub(crate) use route::route;
pub(crate) use trace::trace;

#[cfg(test)]
mod tests;
