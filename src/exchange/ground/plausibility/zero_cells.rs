//! Finding false patches of zeros in a grid, one tile at a time.

use std::collections::HashMap;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, OnceLock, PoisonError};

use super::cliffs::{HIGHEST_WALL, Rim, Verdict, is_mostly_zero};
use super::islets::Islets;
use crate::base::message::{GroundWarning, Warning};
use crate::canal::ground::{Grid, Screen, Surface, Tile, Tiles};
use crate::exchange::hints::Hints;

/// A patch that goes on in other tiles is judged when this many places of its rim are known.
const ENOUGH_PLACES: usize = 32;
/// A grid of up to this many cells is screened whole when it is opened.
const SMALL_GRID: usize = 1 << 16;
/// A tile of more cells than this is too slow to read before it is needed.
const LARGE_TILE: usize = 1 << 20;
/// A larger grid is screened at this many places on the axes when it is opened.
const PREVIEWED_PLACES: usize = 32;

const SIDES: [[isize; 2]; 4] = [[1, 0], [-1, 0], [0, 1], [0, -1]];
const DIAGONALS: [[isize; 2]; 4] = [[1, 1], [-1, 1], [1, -1], [-1, -1]];

struct ZeroScreen {
    /// The size of a cell, in metres.
    cell: f64,
    /// Such a grid is a list of points, which is held as one tile.
    is_from_points: bool,
    /// For each tile that was looked at, this is the rim of its patches that go on in other tiles.
    shared_rims: Mutex<HashMap<[usize; 2], Option<Rim>>>,
    overall_rim: OnceLock<Rim>,
    has_false: AtomicBool,
    has_doubtful: AtomicBool,
}

/// The connected zeros of one tile.
#[derive(Default)]
struct Patch {
    /// These are indexes of the tile's heights.
    cells: Vec<u32>,
    rim: Rim,
    is_in_other_tiles: bool,
}

/// From now on, the grid has holes in place of its false zeros. `metres` is its unit in plan.
pub(in crate::exchange::ground) fn screen_zeros(grid: &mut Grid, metres: f64) {
    grid.tiles.screen = Some(Box::new(ZeroScreen {
        cell: metres * grid.placement.steps[1].length(),
        is_from_points: grid.is_from_points,
        shared_rims: Mutex::default(),
        overall_rim: OnceLock::new(),
        has_false: AtomicBool::new(false),
        has_doubtful: AtomicBool::new(false),
    }));
    for overview in &mut grid.overviews {
        screen_zeros(overview, metres);
    }
}

/// Screens a few tiles at once, so that the warning usually comes when the file is opened.
pub(in crate::exchange::ground) fn preview(surface: &Surface, hints: &Hints) {
    let Surface::Grid(grid, _) = surface else { return };
    let tiles = &grid.tiles;
    let [width, height] = tiles.size;
    let [tile_width, tile_height] = tiles.tile_size;
    if tiles.is_in_memory || width * height <= SMALL_GRID {
        let row_of = |row| (0..width).step_by(tile_width).map(move |column| [column, row]);
        tiles.preview((0..height).step_by(tile_height).flat_map(row_of));
    } else if tile_width * tile_height > LARGE_TILE {
        // The tile is screened when it is first used.
    } else if hints.axis.is_some() {
        let places = hints.places_on_axes(PREVIEWED_PLACES).into_iter().take(2 * PREVIEWED_PLACES);
        tiles.preview(places.filter_map(|point| surface.cell_at(point)));
    } else {
        let [east, south] = [width - 1, height - 1];
        tiles.preview([[0, 0], [east, 0], [0, south], [east, south], [east / 2, south / 2]]);
    }
}

/// The cell that lies some steps away in a direction, if the grid has it.
fn moved(tiles: &Tiles, cell: [usize; 2], steps: [isize; 2]) -> Option<[usize; 2]> {
    let along = |way: usize| {
        cell[way].checked_add_signed(steps[way]).filter(|&place| place < tiles.size[way])
    };
    Some([along(0)?, along(1)?])
}

fn index_in(tile: &Tile, cell: [usize; 2]) -> Option<usize> {
    let column = cell[0].checked_sub(tile.first[0]).filter(|&column| column < tile.size[0])?;
    let row = cell[1].checked_sub(tile.first[1]).filter(|&row| row < tile.size[1])?;
    Some(row * tile.size[0] + column)
}

/// The height of any cell of the grid, which is quickest to find in `tile`.
fn height_of(tiles: &Tiles, tile: &Tile, cell: [usize; 2]) -> Option<f64> {
    let height = match index_in(tile, cell) {
        Some(index) => tile.heights[index],
        None => {
            let other = tiles.as_read(cell);
            other.heights[index_in(&other, cell)?]
        }
    };
    height.is_finite().then_some(height.into())
}

/// The neighbours of a cell that have a height other than 0.
fn raised_beside(tiles: &Tiles, tile: &Tile, cell: [usize; 2]) -> impl Iterator<Item = [usize; 2]> {
    let beside = SIDES.into_iter().filter_map(move |side| moved(tiles, cell, side));
    beside.filter(move |&next| height_of(tiles, tile, next).is_some_and(|height| height != 0.0))
}

impl ZeroScreen {
    fn patches(&self, tiles: &Tiles, tile: &Tile) -> Vec<Patch> {
        let mut is_seen = vec![false; tile.heights.len()];
        // Islets matter only in a large level area, and the search for them takes time.
        let zeros = tile.heights.iter().filter(|&&height| height == 0.0).count();
        let heights = tile.heights.iter().filter(|height| height.is_finite()).count();
        let mut islets = (2 * zeros > heights).then(|| Islets::in_grid_of(tiles.size));
        let mut patches = Vec::new();
        for start in 0..tile.heights.len() {
            if tile.heights[start] == 0.0 && !is_seen[start] {
                patches.push(self.patch_from(start, tiles, tile, &mut is_seen, &mut islets));
            }
        }
        patches
    }

    fn patch_from(
        &self,
        start: usize,
        tiles: &Tiles,
        tile: &Tile,
        is_seen: &mut [bool],
        islets: &mut Option<Islets>,
    ) -> Patch {
        let mut patch = Patch { cells: vec![start as u32], ..Patch::default() };
        is_seen[start] = true;
        let mut done = 0;
        while let Some(index) = patch.cells.get(done).map(|&index| index as usize) {
            done += 1;
            let cell = [tile.first[0] + index % tile.size[0], tile.first[1] + index / tile.size[0]];
            for side in SIDES {
                let Some(next) = moved(tiles, cell, side) else { continue };
                let Some(height) = height_of(tiles, tile, next) else { continue };
                if height != 0.0 {
                    let behind = moved(tiles, next, side);
                    if height.abs() > HIGHEST_WALL
                        && let Some(islets) = islets.as_mut()
                        && islets.contains(next, |cell| raised_beside(tiles, tile, cell))
                    {
                        patch.rim.add_islet();
                    } else if let Some(behind) =
                        behind.and_then(|cell| height_of(tiles, tile, cell))
                    {
                        patch.rim.add(height, self.cell, (behind - height).abs());
                    }
                } else if let Some(next) = index_in(tile, next) {
                    if !std::mem::replace(&mut is_seen[next], true) {
                        patch.cells.push(next as u32);
                    }
                } else {
                    patch.is_in_other_tiles = true;
                }
            }
        }
        patch
    }

    /// The result is `None` if no patch of the tile that starts at this cell goes on in another.
    fn shared_rim(&self, tiles: &Tiles, first: [usize; 2]) -> Option<Rim> {
        let known = || self.shared_rims.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&rim) = known().get(&first) {
            return rim;
        }
        let patches = self.patches(tiles, &tiles.as_read(first));
        let shared = patches.iter().filter(|patch| patch.is_in_other_tiles);
        let rim = shared.map(|patch| patch.rim).reduce(Rim::joined);
        known().insert(first, rim);
        rim
    }

    /// Follows the zeros outwards from a tile, in eight directions, to the nearest parts of their rim.
    fn rim_around(&self, tiles: &Tiles, tile: &Tile) -> Rim {
        let beside = |first: [usize; 2], direction: [isize; 2]| {
            let step = [0, 1].map(|way| direction[way] * tiles.tile_size[way] as isize);
            let next = moved(tiles, first, step)?;
            Some((next, self.shared_rim(tiles, next)?))
        };
        let mut rays: Vec<([usize; 2], [isize; 2])> =
            SIDES.into_iter().chain(DIAGONALS).map(|way| (tile.first, way)).collect();
        let mut rim = Rim::default();
        while !rays.is_empty() && rim.places < ENOUGH_PLACES {
            rays.retain_mut(|(first, direction)| {
                let Some((next, more)) = beside(*first, *direction) else {
                    // A ray may have passed exactly through a corner of the rim.
                    let around = SIDES.into_iter().filter_map(|side| beside(*first, side));
                    rim = around.fold(rim, |rim, (_, more)| rim.joined(more));
                    return false;
                };
                *first = next;
                rim = rim.joined(more);
                true
            });
        }
        // The rays can miss an island of heights, which usually lies in the middle of the grid.
        if rim.places == 0 {
            *self.overall_rim.get_or_init(|| self.sampled_rim(tiles))
        } else {
            rim
        }
    }

    /// The rim that is found on the way from the middle of the grid to its corners and its sides.
    fn sampled_rim(&self, tiles: &Tiles) -> Rim {
        let middle =
            [0, 1].map(|way| tiles.size[way] / 2 / tiles.tile_size[way] * tiles.tile_size[way]);
        let mut rim = Rim::default();
        for direction in SIDES.into_iter().chain(DIAGONALS) {
            let step = [0, 1].map(|way| direction[way] * tiles.tile_size[way] as isize);
            let mut ray = std::iter::successors(Some(middle), |&first| moved(tiles, first, step));
            let first_zeros = ray.find_map(|first| self.shared_rim(tiles, first));
            rim = rim.joined(first_zeros.unwrap_or_default());
        }
        rim
    }
}

impl Screen for ZeroScreen {
    fn screened(&self, tiles: &Tiles, tile: &Tile) -> Option<Vec<f32>> {
        if !tile.heights.contains(&0.0) {
            return None;
        }
        let mut screened: Option<Vec<f32>> = None;
        let mut around: Option<Rim> = None;
        let is_mostly_zero =
            self.is_from_points && is_mostly_zero(tile.heights.iter().map(|&height| height.into()));
        for Patch { cells, mut rim, is_in_other_tiles } in self.patches(tiles, tile) {
            let is_gentle = rim.places > 0 && rim.steps == 0;
            if is_in_other_tiles && rim.places < ENOUGH_PLACES && !is_gentle {
                rim = rim.joined(*around.get_or_insert_with(|| self.rim_around(tiles, tile)));
            }
            match rim.verdict(is_mostly_zero) {
                Verdict::Ground => {}
                Verdict::Doubtful => self.has_doubtful.store(true, Relaxed),
                Verdict::NoGround => {
                    self.has_false.store(true, Relaxed);
                    let heights = screened.get_or_insert_with(|| tile.heights.clone());
                    cells.into_iter().for_each(|index| heights[index as usize] = f32::NAN);
                }
            }
        }
        screened
    }

    fn warnings(&self) -> Vec<Warning> {
        let all = [
            (&self.has_false, GroundWarning::ZeroCells),
            (&self.has_doubtful, GroundWarning::DoubtfulZeros),
        ];
        let found = all.into_iter().filter(|(is_found, _)| is_found.load(Relaxed));
        found.map(|(_, warning)| Warning::Ground(warning)).collect()
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::AtomicUsize;

    use super::*;
    use crate::base::files::FileError;
    use crate::canal::ground::{Placement, TileSource};
    use crate::geometry::curve::Point;

    /// This gives the height of each column and row, and counts the tiles that are read.
    struct Formula(fn(usize, usize) -> f32, Arc<AtomicUsize>);

    impl TileSource for Formula {
        fn read(&self, first: [usize; 2], size: [usize; 2]) -> Result<Vec<f32>, FileError> {
            self.1.fetch_add(1, Relaxed);
            let row_of = |row| (0..size[0]).map(move |at| self.0(first[0] + at, first[1] + row));
            Ok((0..size[1]).flat_map(row_of).collect())
        }
    }

    /// A grid of 1000 by 1000 cells of 1 m, in tiles of 20 by 20.
    fn tiled(height: fn(usize, usize) -> f32) -> (Surface, Arc<AtomicUsize>) {
        let reads = Arc::new(AtomicUsize::new(0));
        let tiles = Tiles::new([1000; 2], [20; 2], Formula(height, Arc::clone(&reads)));
        let mut grid = Grid::new(Placement::north_up(Point::default(), 1.0, 1.0), tiles);
        screen_zeros(&mut grid, 1.0);
        (Surface::of_grid(grid, None), reads)
    }

    fn height_at(surface: &Surface, column: f64, row: f64) -> Option<f64> {
        surface.own_height(Point::new(column, -row))
    }

    #[test]
    fn a_border_of_zeros_is_a_hole_even_in_tiles_that_hold_nothing_else() {
        // The first border ends between two tiles, and the second inside a tile.
        let borders: [fn(usize, usize) -> f32; 2] = [
            |column, row| if column.min(row) < 100 { 0.0 } else { 140.0 },
            |column, row| if column + row < 333 { 0.0 } else { -20.0 },
        ];
        for border in borders {
            let (surface, reads) = tiled(border);
            assert!(height_at(&surface, 500.0, 500.0).is_some());
            assert_eq!((reads.load(Relaxed), surface.warnings()), (1, vec![]));
            for (column, row) in [(1.0, 1.0), (99.0, 150.0), (99.5, 150.0), (210.0, 30.0)] {
                assert_eq!(height_at(&surface, column, row), None);
            }
            assert_eq!(surface.warnings(), [Warning::Ground(GroundWarning::ZeroCells)]);
            assert!(reads.load(Relaxed) < 200);
        }
    }

    #[test]
    fn zeros_all_round_a_small_island_of_heights_are_a_hole() {
        let (surface, _) =
            tiled(
                |column, row| {
                    if column.abs_diff(500).max(row.abs_diff(500)) < 50 { 140.0 } else { 0.0 }
                },
            );
        assert_eq!(height_at(&surface, 250.0, 5.0), None);
    }

    #[test]
    fn zeros_beside_a_step_or_a_few_high_cells_stay_ground_with_a_warning() {
        let sites: [fn(usize, usize) -> f32; 4] = [
            |column, _| if column < 100 { 0.0 } else { -4.5 },
            |column, _| if column < 100 { 0.0 } else { 5.5 },
            |column, _| if column < 100 { 0.0 } else { 12.0 },
            |column, row| if column.abs_diff(105).max(row.abs_diff(50)) < 6 { 30.0 } else { 0.0 },
        ];
        for site in sites {
            let (surface, _) = tiled(site);
            assert_eq!([5.0, 98.0].map(|at| height_at(&surface, at, 50.0)), [Some(0.0); 2]);
            assert_eq!(surface.warnings(), [Warning::Ground(GroundWarning::DoubtfulZeros)]);
        }
    }

    #[test]
    fn a_shore_a_fjord_and_a_polder_stay_ground() {
        let coasts: [fn(usize, usize) -> f32; 4] = [
            |column, _| column.saturating_sub(99) as f32 * 0.2,
            |column, _| column.saturating_sub(99) as f32 * 8.0,
            |column, _| if column < 100 { 0.0 } else { -1.5 },
            |column, _| if column == 100 { 7.0 } else { 0.0 },
        ];
        for coast in coasts {
            let (surface, _) = tiled(coast);
            assert_eq!([5.0, 99.0].map(|at| height_at(&surface, at, 50.0)), [Some(0.0); 2]);
            assert_eq!(surface.warnings(), []);
        }
    }
}
