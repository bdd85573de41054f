//! An aerial photo or scanned map, placed on the grid.

use crate::geometry::curve::{Point, Vector};
use crate::project::ReadAs;

#[derive(Debug, PartialEq)]
pub(crate) struct Picture {
    /// Width and height in pixels.
    pub(crate) size: [usize; 2],
    /// Red, green, blue and alpha, row by row from the top.
    pub(crate) pixels: Vec<u8>,
    /// The outer corner of the first pixel.
    pub(crate) origin: Point,
    /// One pixel along a row, and one row down, on the grid.
    pub(crate) steps: [Vector; 2],
    /// What it took to place it, besides the file and the grid.
    pub(crate) read_as: ReadAs,
}

impl Picture {
    /// From pixels to the grid.
    pub(crate) fn place(&self, [x, y]: [usize; 2]) -> Point {
        self.origin + self.steps[0] * x as f64 + self.steps[1] * y as f64
    }

    /// From the grid to pixels.
    pub(crate) fn pixel_at(&self, point: Point) -> [f64; 2] {
        let ([along, down], from_origin) = (self.steps, self.origin.to(point));
        [from_origin.cross(down), along.cross(from_origin)].map(|area| area / along.cross(down))
    }

    pub(crate) fn corners(&self) -> [Point; 4] {
        let [width, height] = self.size;
        [[0, 0], [width, 0], [width, height], [0, height]].map(|corner| self.place(corner))
    }
}
