//! The height of the ground, whatever file it came from. Where there is no ground there is no
//! height: never zero, and never a guess.

mod cells;
mod contours;
mod grid;
mod index;
mod lattice;
mod layers;
mod piece;
mod point_tile;
mod raster;
mod seams;
mod stack;
mod surface;
mod tile_sets;
mod tiles;
mod tin;
mod triangulation;

pub(crate) use contours::Contour;
pub(crate) use grid::{Grid, Placement};
pub(crate) use lattice::lattice_of;
pub(crate) use piece::{Piece, Quadratic};
#[cfg(feature = "gui")]
pub(crate) use raster::Raster;
pub(crate) use stack::{Ground, Probe, holes};
pub(crate) use surface::Surface;
pub(crate) use tiles::{Screen, Tile, TileSource, Tiles};
pub(crate) use tin::{SpotHeight, Tin};
pub(crate) use triangulation::{sides_between, triangulate};

#[cfg(test)]
mod tests;
