//! Telling that a list of points is a grid written out, as many national models are.

use super::grid::{Grid, Placement};
use super::tiles::Tiles;
use super::tin::SpotHeight;
use crate::base::message::{GroundWarning, Warning};
use crate::geometry::curve::{Bounds, Point};

/// Fewer points may well be a survey on round figures.
const LEAST_POINTS: usize = 1000;
/// The share of the cells that must have a point.
const LEAST_FILLED: f64 = 0.3;
/// The share of the points that may stick out of its rim.
const MOST_LOST: f64 = 0.005;
/// How far a point may be from the centre of its cell, as a share of the cell.
const OFF_CENTRE: f64 = 0.002;

/// How many evenly spaced lines the values would lie on, by the least step between them.
fn line_count(values: impl Iterator<Item = f64>, extent: f64) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_unstable_by(f64::total_cmp);
    let steps =
        || values.windows(2).map(|pair| pair[1] - pair[0]).filter(|&step| step > 1e-9 * extent);
    let least = steps().reduce(f64::min)?;
    Some(steps().map(|step| (step / least).round()).sum::<f64>() + 1.0)
}

/// How many points are no corner of a whole cell, and so give no ground. `None` if one has no
/// neighbour at all, as in a survey that is coarser in places.
fn lost_points(heights: &[f32], [width, height]: [usize; 2]) -> Option<usize> {
    let has = |column: usize, row: usize| {
        column < width && row < height && heights[row * width + column].is_finite()
    };
    let mut lost = 0;
    for (column, row) in (0..heights.len())
        .map(|at| (at % width, at / width))
        .filter(|&(column, row)| has(column, row))
    {
        let (columns, rows) =
            ([column.wrapping_sub(1), column + 1], [row.wrapping_sub(1), row + 1]);
        if !columns.iter().any(|&other| has(other, row))
            && !rows.iter().any(|&other| has(column, other))
        {
            return None;
        }
        let is_a_corner = columns.iter().any(|&beside| {
            has(beside, row) && rows.iter().any(|&under| has(column, under) && has(beside, under))
        });
        lost += usize::from(!is_a_corner);
    }
    Some(lost)
}

pub(crate) fn lattice_of(spots: &[SpotHeight], warnings: &mut Vec<Warning>) -> Option<Grid> {
    if spots.len() < LEAST_POINTS {
        return None;
    }
    let bounds = Bounds::around(spots.iter().map(|spot| spot.point))?;
    let extent = bounds.size();
    let columns = line_count(spots.iter().map(|spot| spot.point.e), extent.e)?;
    let rows = line_count(spots.iter().map(|spot| spot.point.n), extent.n)?;
    if (spots.len() as f64) < LEAST_FILLED * columns * rows {
        return None;
    }
    let first = Point::new(bounds.min.e, bounds.max.n);
    let placement = Placement::north_up(first, extent.e / (columns - 1.0), extent.n / (rows - 1.0));
    let size = [columns as usize, rows as usize];
    let mut heights = vec![f32::NAN; size[0] * size[1]];
    for spot in spots {
        let cell = placement.cell_at(spot.point);
        let [column, row] = cell.map(|place| place.round() as usize);
        let height = heights.get_mut(row * size[0] + column)?;
        let is_taken = height.is_finite() && *height != spot.height as f32;
        if is_taken || cell.iter().any(|place| (place - place.round()).abs() > OFF_CENTRE) {
            return None;
        }
        *height = spot.height as f32;
    }
    let count = lost_points(&heights, size)
        .filter(|&lost| lost as f64 <= MOST_LOST * spots.len() as f64)?;
    warnings
        .extend((count > 0).then_some(Warning::Ground(GroundWarning::PointsOffTheCells { count })));
    Some(Grid { is_from_points: true, ..Grid::new(placement, Tiles::whole(size, heights)) })
}
