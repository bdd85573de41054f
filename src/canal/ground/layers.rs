//! The surfaces of a ground in their order, with an index that finds those at a place.

use std::sync::Arc;

use super::cells::{Neighbour, Neighbours};
use super::index::Index;
use super::point_tile::PointTile;
use super::seams::{Seam, merged};
use super::surface::Surface;
use super::tile_sets::tile_sets;
use crate::geometry::curve::Bounds;

/// Tiles with up to this many points in all are triangulated again as a whole.
pub(super) const MOST_MERGED_POINTS: usize = 500_000;
/// A grid takes missing corners from at most this many sheets that overlap it.
const MOST_OVERLAPPING: usize = 32;

pub(super) struct Layers {
    /// The layers run from the oldest to the one that wins.
    pub(super) all: Vec<Layer>,
    pub(super) index: Index,
}

pub(super) struct Layer {
    content: Content,
    /// The layer gives no height outside this rectangle, if it has one.
    pub(super) reach: Option<Bounds>,
    /// The strip between two sheets of one model has ground too.
    pub(super) neighbours: Neighbours,
}

enum Content {
    Surface(Surface),
    Seam(Box<Seam>),
}

impl Layer {
    fn new(surface: Surface) -> Self {
        let reach = surface.reach();
        Self { content: Content::Surface(surface), reach, neighbours: Neighbours::default() }
    }

    fn of_seam(seam: Seam) -> Self {
        let reach = Some(seam.reach());
        Self { content: Content::Seam(Box::new(seam)), reach, neighbours: Neighbours::default() }
    }

    /// The result is `None` for a seam that has no triangles.
    pub(super) fn surface(&self) -> Option<&Surface> {
        match &self.content {
            Content::Surface(surface) => Some(surface),
            Content::Seam(seam) => seam.surface(),
        }
    }

    /// The surface, unless the layer is a seam, which this does not triangulate.
    fn sheet(&self) -> Option<&Surface> {
        if let Content::Surface(surface) = &self.content { Some(surface) } else { None }
    }
}

/// The layers of all files, with tiles of points joined to each other.
fn joined(surfaces: &[Surface], most_merged_points: usize) -> Vec<Layer> {
    let mut by_file: Vec<Vec<Layer>> =
        surfaces.iter().map(|surface| vec![Layer::new(surface.clone())]).collect();
    let ranked = surfaces.iter().enumerate();
    let tiles: Vec<PointTile> = ranked.filter_map(|(rank, own)| PointTile::of(rank, own)).collect();
    for set in tile_sets(&tiles) {
        if set.tiles.iter().all(|tile| tile.is_in_step_with(&set.tiles[0])) {
            continue;
        }
        if set.tiles.iter().map(PointTile::count).sum::<usize>() <= most_merged_points {
            for (tile, parts) in set.tiles.iter().zip(merged(&set.tiles).unwrap_or_default()) {
                by_file[tile.rank] = parts.into_iter().map(Layer::new).collect();
            }
        } else {
            for (place, tile) in set.tiles.iter().enumerate() {
                by_file[tile.rank].extend(Seam::of(&set, place).map(Layer::of_seam));
            }
        }
    }
    by_file.into_iter().flatten().collect()
}

impl Layers {
    pub(super) fn new(surfaces: &[Surface], most_merged_points: usize) -> Self {
        let all = joined(surfaces, most_merged_points);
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
