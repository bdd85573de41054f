//! Reading a grid, which is bilinear between the centres of its cells.

use std::sync::Arc;

use super::grid::Grid;
use super::piece::{Piece, Quadratic};
use super::tiles::Tile;
use crate::curve::{Point, Vector};
use crate::numeric::smaller;

/// A place so near to a row or a column of centres, in cells, is on it.
const ON_LINE: f64 = 1e-7;

/// A sheet that adjoins a grid, and where its first cell lies among the grid's.
pub(super) type Neighbour = (Arc<Grid>, [i64; 2]);

/// It keeps the tile that it last used, so that most cells need no lock.
pub(super) struct Cells<'a> {
    grid: &'a Grid,
    neighbours: &'a [Neighbour],
    tile: Option<Arc<Tile>>,
}

/// The place in a rectangle of a cell that has `more` cells after it each way, if they are all in it.
#[inline]
fn within(cell: [i64; 2], first: [usize; 2], size: [usize; 2], more: usize) -> Option<[usize; 2]> {
    let column = usize::try_from(cell[0]).ok()?.checked_sub(first[0])?;
    let row = usize::try_from(cell[1]).ok()?.checked_sub(first[1])?;
    (column + more < size[0] && row + more < size[1]).then_some([column, row])
}

impl<'a> Cells<'a> {
    pub(super) fn new(grid: &'a Grid, neighbours: &'a [Neighbour]) -> Self {
        Self { grid, neighbours, tile: None }
    }

    /// As the files have it. A hole is NaN.
    fn stored(&mut self, cell: [i64; 2]) -> f32 {
        let in_tile = |tile: &Tile, cell: [i64; 2]| {
            let [column, row] = within(cell, tile.first, tile.size, 0)?;
            Some(tile.heights[row * tile.size[0] + column])
        };
        if let Some(height) = self.tile.as_ref().and_then(|tile| in_tile(tile, cell)) {
            return height;
        }
        if let Some(own) = within(cell, [0; 2], self.grid.tiles.size, 0) {
            return in_tile(self.tile.insert(self.grid.tiles.holding(own)), cell)
                .unwrap_or(f32::NAN);
        }
        let next_door = self.neighbours.iter().find_map(|(grid, first)| {
            let cell = [cell[0] - first[0], cell[1] - first[1]];
            in_tile(&grid.tiles.holding(within(cell, [0; 2], grid.tiles.size, 0)?), cell)
        });
        next_door.unwrap_or(f32::NAN)
    }

    /// The height on the line between the two rims of a small hole, and how wide the hole is that way.
    fn bridged(&mut self, cell: [i64; 2], way: usize) -> Option<(f64, f64)> {
        let most = self.grid.closed_cells;
        let mut rim = |sign: i64| {
            (1..=most).find_map(|count| {
                let mut other = cell;
                other[way] += sign * count;
                let height = self.stored(other);
                height.is_finite().then_some((f64::from(height), count as f64))
            })
        };
        let ((before, back), (after, ahead)) = (rim(-1)?, rim(1)?);
        let width = back + ahead;
        (width <= (most + 1) as f64).then(|| (before + (after - before) * back / width, width))
    }

    fn height_of(&mut self, cell: [i64; 2]) -> f64 {
        let stored = self.stored(cell);
        if stored.is_finite() || self.grid.closed_cells == 0 {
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
            if self.grid.closed_cells == 0 || corners.iter().all(|height| height.is_finite()) {
                return corners;
            }
        }
        [[0, 0], [1, 0], [0, 1], [1, 1]]
            .map(|[across, down]| self.height_of([cell[0] + across, cell[1] + down]))
    }

    /// In the grid's own coordinates.
    pub(super) fn height(&mut self, point: Point) -> Option<f64> {
        let place = self.grid.placement.cell_at(point);
        // Past the strip between them the ground is its neighbour's, which has its own rank among the files.
        let is_own = |way: usize| (-1.0..=self.grid.tiles.size[way] as f64).contains(&place[way]);
        if !(is_own(0) && is_own(1)) {
            return None;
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
        height.is_finite().then_some(height)
    }

    /// The distances between which a line is over the grid.
    fn clipped(&self, start: [f64; 2], rates: [f64; 2], length: f64) -> (f64, f64) {
        let margin = if self.neighbours.is_empty() { 0.0 } else { 1.0 };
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
                if opposite.is_nan() {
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
                if twist.is_finite() {
                    pieces.push(Piece { from, to, height });
                }
                from = to;
            }
            let way = usize::from(exits[1] < exits[0]);
            cell[way] += if rates[way] > 0.0 { 1 } else { -1 };
        }
    }
}
