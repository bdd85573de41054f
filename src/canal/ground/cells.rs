//! Reading a grid, which is bilinear between the centres of its cells.

use std::sync::Arc;

use super::grid::Grid;
use super::piece::{Piece, Quadratic};
use super::tiles::{Tile, UNREADABLE};
use crate::base::numeric::smaller;
use crate::geometry::curve::{Point, Vector};

/// A place so near to a row or a column of centres, in cells, is on it.
const ON_LINE: f64 = 1e-7;

/// These are the steps from a cell to itself, to the next in its row, and to the two under those.
const CORNERS: [[i64; 2]; 4] = [[0, 0], [1, 0], [0, 1], [1, 1]];

/// Another sheet whose cells are in step with those of a grid.
pub(super) struct Neighbour {
    pub(super) grid: Arc<Grid>,
    /// The place of its first cell among the cells of the grid.
    pub(super) offset: [i64; 2],
}

/// The sheets that give a grid ground up to their own cells. Each list starts with the latest file.
#[derive(Default)]
pub(super) struct Neighbours {
    pub(super) adjoining: Vec<Neighbour>,
    pub(super) overlapping: Vec<Neighbour>,
}

/// What one surface says about a place.
#[derive(Clone, Copy)]
pub(super) enum Answer {
    Height(f64),
    /// The surface has no ground there, so an older surface may answer.
    Hole,
    /// The surface cannot be read there, so no older surface may answer.
    Unreadable,
}

impl Answer {
    pub(super) fn height(self) -> Option<f64> {
        if let Self::Height(height) = self { Some(height) } else { None }
    }
}

impl Neighbour {
    /// The value of a cell that is counted from the grid's first. It is NaN outside this sheet.
    fn stored(&self, cell: [i64; 2]) -> f32 {
        let cell = [cell[0] - self.offset[0], cell[1] - self.offset[1]];
        let tiles = &self.grid.tiles;
        let own = within(cell, [0; 2], tiles.size, 0);
        own.and_then(|own| in_tile(&tiles.holding(own), cell)).unwrap_or(f32::NAN)
    }
}

/// It keeps the tile that it last used, so that most cells need no lock.
pub(super) struct Cells<'a> {
    grid: &'a Grid,
    neighbours: &'a Neighbours,
    tile: Option<Arc<Tile>>,
}

/// The place in a rectangle of a cell that has `more` cells after it each way, if they are all in it.
#[inline]
fn within(cell: [i64; 2], first: [usize; 2], size: [usize; 2], more: usize) -> Option<[usize; 2]> {
    let column = usize::try_from(cell[0]).ok()?.checked_sub(first[0])?;
    let row = usize::try_from(cell[1]).ok()?.checked_sub(first[1])?;
    (column + more < size[0] && row + more < size[1]).then_some([column, row])
}

fn in_tile(tile: &Tile, cell: [i64; 2]) -> Option<f32> {
    let [column, row] = within(cell, tile.first, tile.size, 0)?;
    Some(tile.heights[row * tile.size[0] + column])
}

impl<'a> Cells<'a> {
    pub(super) fn new(grid: &'a Grid, neighbours: &'a Neighbours) -> Self {
        Self { grid, neighbours, tile: None }
    }

    /// As the files have it. A hole is NaN.
    fn stored(&mut self, cell: [i64; 2]) -> f32 {
        if let Some(height) = self.tile.as_ref().and_then(|tile| in_tile(tile, cell)) {
            return height;
        }
        if let Some(own) = within(cell, [0; 2], self.grid.tiles.size, 0) {
            return in_tile(self.tile.insert(self.grid.tiles.holding(own)), cell)
                .unwrap_or(f32::NAN);
        }
        let mut next_door = self.neighbours.adjoining.iter().map(|sheet| sheet.stored(cell));
        next_door.find(|height| !height.is_nan()).unwrap_or(f32::NAN)
    }

    /// The height on the line between the two rims of a small hole, and how wide the hole is that way.
    fn bridged(&mut self, cell: [i64; 2], way: usize) -> Option<(f64, f64)> {
        let most = self.grid.closed_cells;
        let mut rim = |sign: i64| {
            (1..=most).find_map(|count| {
                let mut other = cell;
                other[way] += sign * count;
                let height = self.stored(other);
                (!height.is_nan()).then_some((f64::from(height), count as f64))
            })
        };
        let ((before, back), (after, ahead)) = (rim(-1)?, rim(1)?);
        let width = back + ahead;
        if before.is_infinite() || after.is_infinite() {
            return Some((UNREADABLE.into(), width));
        }
        (width <= (most + 1) as f64).then(|| (before + (after - before) * back / width, width))
    }

    fn height_of(&mut self, cell: [i64; 2]) -> f64 {
        let stored = self.stored(cell);
        if !stored.is_nan() || self.grid.closed_cells == 0 {
            return stored.into();
        }
        let (mut sum, mut weight) = (0.0, 0.0);
        for (height, width) in [0, 1].into_iter().filter_map(|way| self.bridged(cell, way)) {
            sum += height / width;
            weight += 1.0 / width;
        }
        sum / weight
    }

    /// Of a cell, the next in its row, and the two under those.
    #[inline]
    fn corners(&mut self, cell: [i64; 2]) -> [f64; 4] {
        if let Some(tile) = &self.tile
            && let Some([column, row]) = within(cell, tile.first, tile.size, 1)
        {
            let (at, width) = (row * tile.size[0] + column, tile.size[0]);
            let of = |at: usize| f64::from(tile.heights[at]);
            let corners = [of(at), of(at + 1), of(at + width), of(at + width + 1)];
            let can_be_filled =
                self.grid.closed_cells > 0 || !self.neighbours.overlapping.is_empty();
            if !can_be_filled || corners.iter().all(|height| height.is_finite()) {
                return corners;
            }
        }
        let cells = CORNERS.map(|[across, down]| [cell[0] + across, cell[1] + down]);
        let corners = cells.map(|cell| self.height_of(cell));
        self.completed(cells, corners)
    }

    /// Takes missing corners from overlapping sheets. Sheets that were cut along a boundary overlap
    /// with their empty margins, and the squares on the boundary are whole in neither of them.
    fn completed(&self, cells: [[i64; 2]; 4], mut corners: [f64; 4]) -> [f64; 4] {
        for sheet in &self.neighbours.overlapping {
            let missing = corners.iter().filter(|height| height.is_nan()).count();
            if missing == 0 || missing == corners.len() {
                break;
            }
            let others = cells.map(|cell| f64::from(sheet.stored(cell)));
            // A sheet that has the whole square answers for it, in its own turn.
            if others.iter().all(|height| !height.is_nan()) {
                break;
            }
            for (corner, other) in corners.iter_mut().zip(others) {
                if corner.is_nan() {
                    *corner = other;
                }
            }
        }
        corners
    }

    /// In the grid's own coordinates.
    pub(super) fn height(&mut self, point: Point) -> Answer {
        let place = self.grid.placement.cell_at(point);
        // Past the strip between them the ground is its neighbour's, which has its own rank among the files.
        let is_own = |way: usize| (-1.0..=self.grid.tiles.size[way] as f64).contains(&place[way]);
        if !(is_own(0) && is_own(1)) {
            return Answer::Hole;
        }
        let cell = [place[0].floor(), place[1].floor()];
        let (across, down) = (place[0] - cell[0], place[1] - cell[1]);
        let weights = [
            (1.0 - across) * (1.0 - down),
            across * (1.0 - down),
            (1.0 - across) * down,
            across * down,
        ];
        let (corners, mut height) = (self.corners([cell[0] as i64, cell[1] as i64]), 0.0);
        for (&corner, &weight) in corners.iter().zip(&weights) {
            // On the very rim of a hole, the hole has no say.
            if corner.is_finite() || weight > ON_LINE {
                height += weight * corner;
            }
        }
        if height.is_finite() {
            Answer::Height(height)
        } else if height.is_nan() {
            Answer::Hole
        } else {
            Answer::Unreadable
        }
    }

    /// The distances between which a line is over the grid.
    fn clipped(&self, start: [f64; 2], rates: [f64; 2], length: f64) -> (f64, f64) {
        let Neighbours { adjoining, overlapping } = self.neighbours;
        let margin = if adjoining.is_empty() && overlapping.is_empty() { 0.0 } else { 1.0 };
        let (mut from, mut to) = (0.0, length);
        for way in 0..2 {
            let edges = [-margin, (self.grid.tiles.size[way] - 1) as f64 + margin];
            let [first, second] = edges.map(|edge| (edge - start[way]) / rates[way]);
            if rates[way] != 0.0 {
                from = first.min(second).max(from);
                to = first.max(second).min(to);
            } else if !(edges[0]..=edges[1]).contains(&start[way]) {
                return (0.0, 0.0);
            }
        }
        (from, to)
    }

    /// Adds the pieces along a line. `step` is one metre of it, in the grid's own coordinates.
    /// A piece on a tile that cannot be read has a height that is not finite.
    pub(super) fn along(
        &mut self,
        start: Point,
        step: Vector,
        length: f64,
        pieces: &mut Vec<Piece>,
    ) {
        let (start, rates) =
            (self.grid.placement.cell_at(start), self.grid.placement.cells_along(step));
        let (mut from, end) = self.clipped(start, rates, length);
        if from >= end || !start.iter().chain(&rates).all(|value| value.abs() < 1e15) {
            return;
        }
        let mut cell = [0, 1].map(|way| (start[way] + rates[way] * from).floor() as i64);
        let per_cell = rates.map(f64::recip);
        while from < end {
            let [x, y] = [0, 1].map(|way| start[way] - cell[way] as f64);
            let exit = |place: f64, way: usize| match rates[way] {
                0.0 => f64::INFINITY,
                rate if rate > 0.0 => (1.0 - place) * per_cell[way],
                _ => -place * per_cell[way],
            };
            let exits = [exit(x, 0), exit(y, 1)];
            let to = smaller(smaller(exits[0], exits[1]), end);
            if to > from {
                let [first, mut beside, mut below, mut opposite] = self.corners(cell);
                // Along a row or a column of centres, the next one has no say, and may be missing.
                if !opposite.is_finite() {
                    let is_on_line = |place: f64, way: usize| {
                        place.abs() < ON_LINE && rates[way].abs() * length < ON_LINE
                    };
                    if is_on_line(x, 0) {
                        (beside, opposite) = (first, below);
                    } else if is_on_line(y, 1) {
                        (below, opposite) = (first, beside);
                    }
                }
                let (across, down, twist) =
                    (beside - first, below - first, first - beside - below + opposite);
                let height = Quadratic {
                    constant: first + across * x + down * y + twist * x * y,
                    linear: rates[0] * (across + twist * y) + rates[1] * (down + twist * x),
                    square: twist * rates[0] * rates[1],
                };
                if !(first + beside + below + opposite).is_nan() {
                    pieces.push(Piece { from, to, height });
                }
                from = to;
            }
            let way = usize::from(exits[1] < exits[0]);
            cell[way] += if rates[way] > 0.0 { 1 } else { -1 };
        }
    }
}
