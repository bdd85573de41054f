//! A surface that was made from points, seen as those points again.

use std::ops::Range;
use std::sync::Arc;

use super::grid::Grid;
use super::surface::Surface;
use super::tin::{SpotHeight, Tin};
use super::triangulation::widest_gap;
use crate::geometry::curve::{Bounds, Point, Vector};

/// Two heights that differ by less than this, in metres, are the same measurement.
const SAME_HEIGHT: f64 = 0.001;
/// Triangles near the rims of two tiles may miss each other's points by this much, in metres.
const RIM_TOLERANCE: f64 = 0.1;
/// A point is well inside a surface if there is ground this many usual sides away on all sides.
const WELL_INSIDE: f64 = 1.5;
/// A face whose side is longer than this many usual sides may only span a bay in the rim.
const ORDINARY_SIDE: f64 = 1.2;
/// A face whose side is longer than this many usual sides spans a gap between the points.
const SIDE_ACROSS_A_GAP: f64 = 2.0;
/// The usual sides of two tiles of one survey differ by less than this factor.
const ALIKE_IN_DENSITY: f64 = 2.0;

/// The points of one file, on the project's grid.
#[derive(Clone)]
pub(super) struct PointTile {
    /// The place of the file in the list. A higher rank wins.
    pub(super) rank: usize,
    pub(super) bounds: Bounds,
    pub(super) usual_side: f64,
    pub(super) bridged: f64,
    form: Form,
}

#[derive(Clone)]
enum Form {
    Scattered(Arc<Tin>),
    Lattice(Arc<Grid>),
}

/// A spot with its index in its tile.
pub(super) type Numbered = (usize, SpotHeight);

impl PointTile {
    /// The result is `None` for a surface that was not made from points.
    pub(super) fn of(rank: usize, surface: &Surface) -> Option<Self> {
        let (form, usual_side, bridged) = match surface {
            Surface::Tin(tin) => {
                let survey = tin.survey.as_ref()?;
                (Form::Scattered(Arc::clone(tin)), survey.usual_side, survey.bridged)
            }
            Surface::Grid(grid, None) if grid.is_from_points => {
                let [along, down] = grid.placement.steps;
                let bridged = grid.closed_cells as f64 * down.length();
                (Form::Lattice(Arc::clone(grid)), (along + down).length(), bridged)
            }
            Surface::Grid(..) => return None,
        };
        Some(Self { rank, bounds: surface.bounds()?, usual_side, bridged, form })
    }

    pub(super) fn surface(&self) -> Surface {
        match &self.form {
            Form::Scattered(tin) => Surface::Tin(Arc::clone(tin)),
            Form::Lattice(grid) => Surface::Grid(Arc::clone(grid), None),
        }
    }

    /// The distance up to which triangles may join this tile to another.
    pub(super) fn reach(&self) -> f64 {
        widest_gap(self.usual_side, self.bridged)
    }

    /// The number of points. A lattice counts its empty cells too.
    pub(super) fn count(&self) -> usize {
        match &self.form {
            Form::Scattered(tin) => tin.spots.len(),
            Form::Lattice(grid) => grid.tiles.size[0] * grid.tiles.size[1],
        }
    }

    pub(super) fn breaklines(&self) -> &[Range<usize>] {
        match &self.form {
            Form::Scattered(tin) => tin.survey.as_ref().map_or(&[], |survey| &survey.breaklines),
            Form::Lattice(_) => &[],
        }
    }

    /// Whether both are sheets of one grid, which need no triangles between them.
    pub(super) fn is_in_step_with(&self, other: &Self) -> bool {
        match (&self.form, &other.form) {
            (Form::Lattice(own), Form::Lattice(other)) => own.offset_of(other).is_some(),
            _ => false,
        }
    }

    pub(super) fn all_spots(&self) -> Vec<Numbered> {
        match &self.form {
            Form::Scattered(tin) => tin.spots.iter().copied().enumerate().collect(),
            Form::Lattice(grid) => cells_in(grid, self.bounds.grown(self.usual_side)),
        }
    }

    /// The spots in a rectangle, in the order of their indexes.
    pub(super) fn spots_in(&self, bounds: Bounds) -> Vec<Numbered> {
        match &self.form {
            Form::Scattered(tin) => {
                let indexes = tin.corners_in(bounds).into_iter();
                indexes.map(|index| (index, tin.spots[index])).collect()
            }
            Form::Lattice(grid) => cells_in(grid, bounds),
        }
    }

    /// Whether the two files measure the same place differently. They are then two surveys, of which
    /// the later wins, and their points must never be mixed.
    pub(super) fn contradicts(&self, other: &Self) -> bool {
        if !self.bounds.touches(other.bounds) {
            return false;
        }
        match (self.intrudes_on(other), other.intrudes_on(self)) {
            (true, true) => true,
            (true, false) => !self.fills_gap_in(other),
            (false, true) => !other.fills_gap_in(self),
            (false, false) => false,
        }
    }

    /// Whether this tile lies in a gap between the points of the other. The faces that span such a
    /// gap were not measured, so a height that differs from them contradicts nothing.
    fn fills_gap_in(&self, other: &Self) -> bool {
        let Form::Scattered(tin) = &other.form else { return false };
        let around = other.bounds.grown(other.reach());
        if !around.contains(self.bounds.min) || !around.contains(self.bounds.max) {
            return false;
        }
        let spots = self.spots_in(other.bounds);
        let sides: Vec<f64> =
            spots.iter().filter_map(|(_, spot)| tin.side_at(spot.point)).collect();
        let long =
            sides.iter().filter(|&&side| side > SIDE_ACROSS_A_GAP * other.usual_side).count();
        // A dense patch between the points of a sparse survey is a new survey, unless it is in a hole.
        let is_in_a_hole = sides.len() < spots.len();
        let is_alike = other.usual_side < ALIKE_IN_DENSITY * self.usual_side;
        2 * long > sides.len() && (is_in_a_hole || is_alike)
    }

    fn intrudes_on(&self, other: &Self) -> bool {
        let surface = other.surface();
        let step = WELL_INSIDE * self.usual_side.min(other.usual_side);
        let around = [(step, 0.0), (-step, 0.0), (0.0, step), (0.0, -step)];
        self.spots_in(other.bounds).into_iter().any(|(_, spot)| {
            let Some(height) = surface.own_height(spot.point) else { return false };
            let apart = (height - spot.height).abs();
            let has_ground = |(e, n)| surface.own_height(spot.point + Vector::new(e, n)).is_some();
            apart > SAME_HEIGHT && around.into_iter().all(has_ground)
                || apart > RIM_TOLERANCE && other.is_measured_at(spot.point)
        })
    }

    fn is_measured_at(&self, point: Point) -> bool {
        match &self.form {
            Form::Scattered(tin) => {
                tin.side_at(point).is_some_and(|side| side <= ORDINARY_SIDE * self.usual_side)
            }
            Form::Lattice(_) => true,
        }
    }
}

/// The cells of a lattice that have heights and lie in a rectangle.
fn cells_in(grid: &Grid, bounds: Bounds) -> Vec<Numbered> {
    let corners = bounds.corners().map(|corner| grid.placement.cell_at(corner));
    let [columns, rows] = [0, 1].map(|way| {
        let places = corners.map(|corner| corner[way]);
        let first = places.into_iter().fold(f64::INFINITY, f64::min).ceil();
        let end = places.into_iter().fold(f64::NEG_INFINITY, f64::max).floor() + 1.0;
        first as usize..(end as usize).min(grid.tiles.size[way])
    });
    // A lattice is held in memory as one tile.
    let tile = grid.tiles.holding([0, 0]);
    let mut found = Vec::new();
    for row in rows {
        for column in columns.clone() {
            let index = row * tile.size[0] + column;
            let height = f64::from(tile.heights[index]);
            if height.is_finite() {
                let point = grid.placement.centre_of([column as f64, row as f64]);
                found.push((index, SpotHeight { point, height }));
            }
        }
    }
    found
}
