//! Joining tiles of points, so that they give the ground that their points would give in one file.
//!
//! A small set is made again from all its points. In a large set, each tile keeps its own triangles
//! and gets a seam: the triangles that join it to the tiles beside it. Either way, a triangle has the
//! rank of the latest file that gave it a corner.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::grid::{Grid, Placement};
use super::lattice::lattice_of;
use super::point_tile::{Numbered, PointTile};
use super::surface::Surface;
use super::tile_sets::TileSet;
use super::tiles::Tiles;
use super::tin::{SpotHeight, Tin};
use super::triangulation::triangles_of;
use crate::geometry::curve::Bounds;

/// A tile whose usual side is this many times that of its set keeps its own triangles as well,
/// because they would be too long beside the dense points of the others.
const MUCH_SPARSER: f64 = 2.0;
/// A seam is made from the points up to this many times its longest side from the tile's edge.
const SEAM_MARGIN: f64 = 2.0;

/// The triangles between one tile and those beside it. They are made when they are first needed.
pub(super) struct Seam {
    tile: PointTile,
    beside: Vec<PointTile>,
    surface: OnceLock<Option<Surface>>,
}

/// The points of several tiles.
#[derive(Default)]
struct Cloud {
    spots: Vec<SpotHeight>,
    /// The rank of the tile that gave each spot.
    ranks: Vec<usize>,
    breaklines: Vec<Range<usize>>,
}

impl Cloud {
    /// Adds spots of a tile, which are in order, and the parts of its breaklines between them.
    fn add(&mut self, tile: &PointTile, spots: &[Numbered]) {
        let lines = tile.breaklines();
        let is_joined = |a: &Numbered, b: &Numbered| {
            let line = lines.get(lines.partition_point(|line| line.end <= a.0));
            b.0 == a.0 + 1 && line.is_some_and(|line| line.contains(&a.0) && line.contains(&b.0))
        };
        for run in spots.chunk_by(is_joined) {
            let first = self.spots.len();
            self.spots.extend(run.iter().map(|&(_, spot)| spot));
            if run.len() > 1 {
                self.breaklines.push(first..self.spots.len());
            }
        }
        self.ranks.resize(self.spots.len(), tile.rank);
    }

    fn rank_of(&self, face: [u32; 3]) -> usize {
        face.into_iter().map(|corner| self.ranks[corner as usize]).fold(0, usize::max)
    }

    /// A surface of some faces, which holds only the spots that they use.
    fn surface_of(&self, faces: &[[u32; 3]]) -> Option<Surface> {
        let mut spots = Vec::new();
        let mut numbers: HashMap<u32, u32> = HashMap::new();
        let mut renumbered = |corner: u32| {
            *numbers.entry(corner).or_insert_with(|| {
                spots.push(self.spots[corner as usize]);
                spots.len() as u32 - 1
            })
        };
        let faces: Vec<[u32; 3]> = faces.iter().map(|face| face.map(&mut renumbered)).collect();
        Some(Surface::Tin(Arc::new(Tin::new(spots, faces)?)))
    }
}

/// A hole between tiles is closed only as far as all of them allow.
fn least_bridged<'a>(tiles: impl IntoIterator<Item = &'a PointTile>) -> f64 {
    tiles.into_iter().map(|tile| tile.bridged).fold(f64::INFINITY, f64::min)
}

/// Makes a set again from all its points. The result has the surfaces that take each tile's place.
pub(super) fn merged(tiles: &[PointTile]) -> Option<Vec<Vec<Surface>>> {
    let mut cloud = Cloud::default();
    for tile in tiles {
        cloud.add(tile, &tile.all_spots());
    }
    let bridged = least_bridged(tiles);
    let (mut surfaces, usual_side) = match lattice_in(&cloud) {
        Some(mut whole) => {
            whole.close_holes(bridged);
            let [along, down] = whole.placement.steps;
            (sheets_of(whole, tiles), (along + down).length())
        }
        None => {
            let triangles = triangles_of(&cloud.spots, &cloud.breaklines, bridged)?;
            let mut by_rank: HashMap<usize, Vec<[u32; 3]>> = HashMap::new();
            for face in triangles.faces {
                by_rank.entry(cloud.rank_of(face)).or_default().push(face);
            }
            let part = |tile: &PointTile| cloud.surface_of(by_rank.get(&tile.rank)?);
            (tiles.iter().map(|tile| Vec::from_iter(part(tile))).collect(), triangles.usual_side)
        }
    };
    for (tile, own) in tiles.iter().zip(&mut surfaces) {
        if tile.usual_side > MUCH_SPARSER * usual_side || tile.bridged > bridged {
            own.insert(0, tile.surface());
        }
    }
    Some(surfaces)
}

fn lattice_in(cloud: &Cloud) -> Option<Grid> {
    cloud.breaklines.is_empty().then(|| lattice_of(&cloud.spots, &mut Vec::new()))?
}

/// The first tile stands for the whole lattice. Each later tile repeats its own cells, so that it
/// still wins over the other files that are listed before it.
fn sheets_of(whole: Grid, tiles: &[PointTile]) -> Vec<Vec<Surface>> {
    let placement = whole.placement;
    let later = tiles.iter().skip(1).map(|tile| Vec::from_iter(sheet_of(tile, placement)));
    std::iter::once(vec![Surface::of_grid(whole, None)]).chain(later).collect()
}

fn sheet_of(tile: &PointTile, lattice: Placement) -> Option<Surface> {
    let cell_of =
        |spot: SpotHeight| lattice.cell_at(spot.point).map(|place| place.round() as usize);
    let cells: Vec<([usize; 2], f64)> =
        tile.all_spots().into_iter().map(|(_, spot)| (cell_of(spot), spot.height)).collect();
    let along = |way: usize| cells.iter().map(move |(cell, _)| cell[way]);
    let first = [along(0).min()?, along(1).min()?];
    let size = [along(0).max()? + 1 - first[0], along(1).max()? + 1 - first[1]];
    let mut heights = vec![f32::NAN; size[0] * size[1]];
    for ([column, row], height) in cells {
        heights[(row - first[1]) * size[0] + column - first[0]] = height as f32;
    }
    let placement =
        Placement { first: lattice.centre_of(first.map(|cell| cell as f64)), ..lattice };
    Some(Surface::of_grid(Grid::new(placement, Tiles::whole(size, heights)), None))
}

impl Seam {
    /// The seam of the tile at this place in a set. The result is `None` if it needs none.
    pub(super) fn of(set: &TileSet, place: usize) -> Option<Self> {
        let tile = set.tiles[place].clone();
        let mut beside: Vec<PointTile> =
            set.beside[place].iter().map(|&other| set.tiles[other].clone()).collect();
        beside.sort_by_key(|other| other.rank);
        let is_needed = beside.iter().any(|other| !tile.is_in_step_with(other));
        is_needed.then(|| Self { tile, beside, surface: OnceLock::new() })
    }

    fn margin(&self) -> f64 {
        SEAM_MARGIN * self.beside.iter().map(PointTile::reach).fold(self.tile.reach(), f64::max)
    }

    pub(super) fn reach(&self) -> Bounds {
        self.tile.bounds.grown(self.margin())
    }

    pub(super) fn surface(&self) -> Option<&Surface> {
        self.surface.get_or_init(|| self.triangulated()).as_ref()
    }

    /// A triangle of all the points is either one of a tile's own, or has corners in several tiles.
    /// So the seam needs only the second kind, and those that the tile left out on its rim.
    fn triangulated(&self) -> Option<Surface> {
        let margin = self.margin();
        let near_others = |other: &PointTile| self.tile.spots_in(other.bounds.grown(margin));
        let mut own: Vec<Numbered> = self.beside.iter().flat_map(near_others).collect();
        own.sort_unstable_by_key(|&(index, _)| index);
        own.dedup_by_key(|&mut (index, _)| index);
        let mut cloud = Cloud::default();
        let (earlier, later) =
            self.beside.split_at(self.beside.partition_point(|other| other.rank < self.tile.rank));
        earlier.iter().for_each(|other| cloud.add(other, &other.spots_in(self.reach())));
        cloud.add(&self.tile, &own);
        later.iter().for_each(|other| cloud.add(other, &other.spots_in(self.reach())));

        let bridged = least_bridged(self.beside.iter().chain([&self.tile]));
        let mut faces = triangles_of(&cloud.spots, &cloud.breaklines, bridged)?.faces;
        let surface = self.tile.surface();
        faces.retain(|&face| {
            let is_shared = face.iter().any(|&at| cloud.ranks[at as usize] != self.tile.rank);
            let [a, b, c] = face.map(|corner| cloud.spots[corner as usize].point);
            let middle = a + (a.to(b) + a.to(c)) * (1.0 / 3.0);
            cloud.rank_of(face) == self.tile.rank
                && (is_shared || surface.own_height(middle).is_none())
        });
        cloud.surface_of(&faces)
    }
}
