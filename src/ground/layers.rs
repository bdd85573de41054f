//! The surfaces of a ground in their order, with an index that finds those at a place.

use std::sync::Arc;

use super::cells::{Neighbour, Neighbours};
use super::index::Index;
use super::surface::Surface;
use crate::curve::Bounds;

/// A grid takes missing corners from at most this many sheets that overlap it.
const MOST_OVERLAPPING: usize = 32;

pub(super) struct Layers {
    /// The layers run from the oldest to the one that wins.
    pub(super) all: Vec<Layer>,
    pub(super) index: Index,
}

pub(super) struct Layer {
    surface: Surface,
    /// The layer gives no height outside this rectangle, if it has one.
    pub(super) reach: Option<Bounds>,
    /// The strip between two sheets of one model has ground too.
    pub(super) neighbours: Neighbours,
}

impl Layer {
    fn new(surface: Surface) -> Self {
        Self { reach: surface.reach(), surface, neighbours: Neighbours::default() }
    }

    pub(super) fn surface(&self) -> Option<&Surface> {
        Some(&self.surface)
    }

    fn sheet(&self) -> Option<&Surface> {
        Some(&self.surface)
    }
}

impl Layers {
    pub(super) fn new(surfaces: &[Surface]) -> Self {
        let all: Vec<Layer> = surfaces.iter().cloned().map(Layer::new).collect();
        let index = Index::new(all.iter().map(|layer| layer.reach));
        let mut layers = Self { all, index };
        for rank in 0..layers.all.len() {
            layers.all[rank].neighbours = layers.neighbours_of(rank);
        }
        layers
    }

    fn neighbours_of(&self, rank: usize) -> Neighbours {
        let mut found = Neighbours::default();
        let Some(Surface::Grid(grid, system)) = self.all[rank].sheet() else { return found };
        let near = match self.all[rank].reach {
            Some(reach) => self.index.touching(reach),
            None => (0..self.all.len()).rev().collect(),
        };
        for other in near.into_iter().filter(|&other| other != rank) {
            let Some(Surface::Grid(next, its_system)) = self.all[other].sheet() else { continue };
            let is_on_one_system = match (system, its_system) {
                (Some(first), Some(second)) => first.is_same(second),
                (first, second) => first.is_none() && second.is_none(),
            };
            let Some(offset) = grid.offset_of(next).filter(|_| is_on_one_system) else { continue };
            let neighbour = Neighbour { grid: Arc::clone(next), offset };
            let gap = grid.gap_to(next, offset);
            if gap == 0 {
                found.adjoining.push(neighbour);
            } else if gap < 0 && found.overlapping.len() < MOST_OVERLAPPING {
                found.overlapping.push(neighbour);
            }
        }
        found
    }
}
