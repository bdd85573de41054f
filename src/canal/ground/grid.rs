//! A grid of heights, and where it lies.

use super::tiles::Tiles;
use crate::geometry::curve::{Point, Vector};

/// Closing a wider hole would be too slow.
const MOST_CLOSED_CELLS: f64 = 200.0;

/// Where the centres of the cells are.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placement {
    pub(crate) first: Point,
    /// To the next cell along a row, and down a column.
    pub(crate) steps: [Vector; 2],
}

pub(crate) struct Grid {
    pub(crate) placement: Placement,
    pub(crate) tiles: Tiles,
    /// The same ground in ever fewer cells, which is only for looking at.
    pub(crate) overviews: Vec<Grid>,
    /// A hole of up to so many cells across is closed.
    pub(crate) closed_cells: i64,
    /// Whether the grid was written as a list of points, and so may be one tile of a longer list.
    pub(crate) is_from_points: bool,
}

impl Placement {
    /// With its rows running east, from the north down.
    pub(crate) fn north_up(first: Point, width: f64, height: f64) -> Self {
        Self { first, steps: [Vector::new(width, 0.0), Vector::new(0.0, -height)] }
    }

    /// In columns and rows.
    #[inline]
    pub(super) fn cells_along(&self, way: Vector) -> [f64; 2] {
        let [along, down] = self.steps;
        let area = along.cross(down);
        [way.cross(down) / area, along.cross(way) / area]
    }

    #[inline]
    pub(super) fn cell_at(&self, point: Point) -> [f64; 2] {
        self.cells_along(self.first.to(point))
    }

    pub(crate) fn centre_of(&self, [column, row]: [f64; 2]) -> Point {
        self.first + self.steps[0] * column + self.steps[1] * row
    }

    /// Centres round the edge of a grid of this size, so many to a side.
    pub(crate) fn rim(&self, size: [usize; 2], count: usize) -> Vec<Point> {
        let [width, height] = size.map(|cells| (cells - 1) as f64);
        let sides = |share: f64| {
            let rest = 1.0 - share;
            [
                [share * width, 0.0],
                [width, share * height],
                [rest * width, height],
                [0.0, rest * height],
            ]
        };
        let cells = (0..count).flat_map(|index| sides(index as f64 / count as f64));
        cells.map(|cell| self.centre_of(cell)).collect()
    }
}

impl Grid {
    pub(crate) fn new(placement: Placement, tiles: Tiles) -> Self {
        Self { placement, tiles, overviews: Vec::new(), closed_cells: 0, is_from_points: false }
    }

    /// Closes the holes up to a width, which is in the unit of the grid's placement.
    pub(crate) fn close_holes(&mut self, width: f64) {
        let cells = width / self.placement.steps[1].length() + 1e-6;
        self.closed_cells = cells.min(MOST_CLOSED_CELLS) as i64;
    }

    pub(crate) fn corners(&self) -> Vec<Point> {
        self.placement.rim(self.tiles.size, 1)
    }

    /// Where another sheet's first cell lies among ours, if the cells of both are in step.
    pub(super) fn offset_of(&self, other: &Self) -> Option<[i64; 2]> {
        let first = self.placement.cell_at(other.placement.first);
        let size = other.tiles.size.map(|cells| cells as f64);
        let is_in_step = [[0.0, 0.0], [size[0], 0.0], [0.0, size[1]]].into_iter().all(|corner| {
            let cell = self.placement.cell_at(other.placement.centre_of(corner));
            (0..2).all(|way| (cell[way] - corner[way] - first[way].round()).abs() < 1e-3)
        });
        is_in_step.then(|| first.map(|cell| cell.round() as i64))
    }

    /// The number of missing cells between this sheet and another whose first cell is at `offset`.
    /// It is 0 if they adjoin, and negative if they overlap.
    pub(super) fn gap_to(&self, other: &Self, offset: [i64; 2]) -> i64 {
        let gap = |way: usize| {
            let after = offset[way] - self.tiles.size[way] as i64;
            let before = -offset[way] - other.tiles.size[way] as i64;
            after.max(before)
        };
        gap(0).max(gap(1))
    }
}
