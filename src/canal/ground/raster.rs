//! The ground as a picture of heights, to shade and draw contours on.

use super::cells::{Answer, Cells, Neighbours};
use super::grid::Grid;
use super::layers::Layer;
use super::stack::Ground;
use super::surface::{Surface, Transformation};
use super::tin::{Tin, cut};
use crate::base::files::{FileError, progress};
use crate::geometry::curve::{Bounds, Point, Vector};

/// A transformation is worked out for every so many pixels of a row, and is straight between.
const RUN: usize = 32;

pub(crate) struct Raster {
    /// The centre of the first pixel, in the north-west.
    pub(crate) first: Point,
    /// In metres.
    pub(crate) pixel: f64,
    pub(crate) size: [usize; 2],
    /// Row by row. NaN where there is no ground.
    pub(crate) heights: Vec<f32>,
    /// Of the finest grid in view, in pixels; at least 1.
    pub(crate) cell: usize,
}

impl Ground {
    pub(crate) fn raster(&self, bounds: Bounds, pixel: f64) -> Result<Raster, FileError> {
        let size =
            [bounds.size().e, bounds.size().n].map(|metres| (metres / pixel).ceil() as usize + 1);
        let first = Point::new(bounds.min.e, bounds.max.n);
        let mut raster = Raster {
            first,
            pixel,
            size,
            heights: vec![f32::NAN; size[0] * size[1]],
            cell: usize::MAX,
        };
        let layers = self.layers();
        for rank in layers.index.touching(bounds).into_iter().rev() {
            let layer = &layers.all[rank];
            match layer.surface() {
                Some(Surface::Grid(grid, system)) => {
                    raster.add_grid(layer, grid, system.as_deref())?;
                }
                Some(Surface::Tin(tin)) => raster.add_tin(tin, bounds)?,
                None => {}
            }
        }
        Ok(raster)
    }
}

impl Raster {
    pub(crate) fn centre_of(&self, column: f64, row: f64) -> Point {
        self.first + Vector::new(column, -row) * self.pixel
    }

    fn add_grid(
        &mut self,
        layer: &Layer,
        grid: &Grid,
        system: Option<&Transformation>,
    ) -> Result<(), FileError> {
        let (first, pixel) = (self.first, self.pixel);
        let own = |column: usize, row: usize| {
            let point = first + Vector::new(column as f64, -(row as f64)) * pixel;
            system.map_or(Some(point), |system| system.to_own(point))
        };
        let [column, row] = self.size.map(|pixels| pixels / 2);
        let Some((middle, next)) = own(column, row).zip(own(column + 1, row)) else {
            return Ok(());
        };
        let cells_a_pixel = |grid: &Grid| {
            let [across, down] = grid.placement.cells_along(middle.to(next));
            across.hypot(down)
        };
        let overview = grid.overviews.iter().rfind(|overview| cells_a_pixel(overview) >= 1.0);
        let alone = Neighbours::default();
        let mut cells = match overview {
            Some(overview) => Cells::new(overview, &alone),
            None => Cells::new(grid, &layer.neighbours),
        };
        self.cell = self.cell.min((cells_a_pixel(grid).recip() as usize).max(1));
        for row in 0..self.size[1] {
            progress::report(row, self.size[1])?;
            for (run, heights) in
                self.heights[row * self.size[0]..][..self.size[0]].chunks_mut(RUN).enumerate()
            {
                let west = first + Vector::new((run * RUN) as f64, -(row as f64)) * pixel;
                let span = Bounds::between(west, west + Vector::new(RUN as f64 * pixel, 0.0));
                if layer.reach.is_some_and(|reach| !reach.touches(span)) {
                    continue;
                }
                let Some((from, to)) = own(run * RUN, row).zip(own((run + 1) * RUN, row)) else {
                    continue;
                };
                for (index, height) in heights.iter_mut().enumerate() {
                    match cells.height(from.lerp(to, index as f64 / RUN as f64)) {
                        Answer::Height(found) => *height = found as f32,
                        Answer::Unreadable => *height = f32::NAN,
                        Answer::Hole => {}
                    }
                }
            }
        }
        Ok(())
    }

    fn add_tin(&mut self, tin: &Tin, bounds: Bounds) -> Result<(), FileError> {
        self.cell = 1;
        let [width, height] = self.size;
        for corners in tin.faces_in(bounds) {
            progress::report(0, 1)?;
            let rows = corners.map(|corner| (self.first.n - corner.point.n) / self.pixel);
            let top = rows.into_iter().fold(f64::INFINITY, f64::min).ceil() as usize;
            let bottom = (rows.into_iter().fold(-1.0, f64::max) + 1.0) as usize;
            for row in top..bottom.min(height) {
                let start = self.centre_of(0.0, row as f64);
                let Some(piece) =
                    cut(corners, start, Vector::new(self.pixel, 0.0), (width - 1) as f64)
                else {
                    continue;
                };
                for column in piece.from.ceil() as usize..=piece.to as usize {
                    self.heights[row * width + column] = piece.height.at(column as f64) as f32;
                }
            }
        }
        Ok(())
    }
}
