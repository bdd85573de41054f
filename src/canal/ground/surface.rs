//! The ground of one file.

use std::fmt;
use std::sync::Arc;

use super::cells::{Cells, Neighbours};
use super::grid::Grid;
use super::piece::Piece;
use super::tin::Tin;
use crate::base::files::FileError;
use crate::base::message::Warning;
use crate::base::units::grouped;
use crate::geometry::crs::Crs;
use crate::geometry::curve::{Bounds, Point};

/// The rim of a grid in degrees shows where the grid lies only if its diagonal is shorter than this.
const REGIONAL_DEGREES: f64 = 10.0;
/// A transformed rim may bulge between its sampled points by this share of the grid's size.
const RIM_BULGE: f64 = 0.01;

#[derive(Clone)]
pub(crate) enum Surface {
    /// It stays in its own system, and is sampled through the transformation.
    Grid(Arc<Grid>, Option<Arc<Transformation>>),
    /// On the project's grid.
    Tin(Arc<Tin>),
}

pub(crate) struct Transformation {
    project: Crs,
    own: Crs,
    /// Its longitudes run on past 180°.
    wraps: bool,
}

impl Transformation {
    pub(super) fn to_own(&self, point: Point) -> Option<Point> {
        let own = self.project.convert(point, &self.own)?;
        Some(if self.wraps && own.e < 0.0 { Point::new(own.e + 360.0, own.n) } else { own })
    }

    pub(super) fn is_same(&self, other: &Self) -> bool {
        self.own.is_same(&other.own)
    }
}

impl Surface {
    /// `systems` are the grid's own and the project's, where those differ.
    pub(crate) fn of_grid(grid: Grid, systems: Option<(Crs, Crs)>) -> Self {
        let transformation = systems.map(|(own, project)| {
            let wraps = own.is_geographic() && grid.corners().iter().any(|corner| corner.e > 180.5);
            Arc::new(Transformation { project, own, wraps })
        });
        Self::Grid(Arc::new(grid), transformation)
    }

    /// On the project's grid.
    pub(crate) fn bounds(&self) -> Option<Bounds> {
        match self {
            Self::Grid(grid, None) => Bounds::around(grid.corners()),
            Self::Grid(grid, Some(both)) => Bounds::around(
                grid.placement
                    .rim(grid.tiles.size, 16)
                    .into_iter()
                    .filter_map(|point| both.own.convert(point, &both.project)),
            ),
            Self::Tin(tin) => Some(tin.bounds),
        }
    }

    /// The rectangle on the project's grid outside which the surface gives no height, not even in
    /// the strip between it and the next sheet. The result is `None` if no such rectangle is known.
    pub(super) fn reach(&self) -> Option<Bounds> {
        let bounds = self.bounds()?;
        let Self::Grid(grid, system) = self else { return Some(bounds.grown(Piece::SEAM)) };
        let corners = grid.corners();
        let [along, down] = grid.placement.steps;
        let margin = along.length() + down.length();
        let Some(system) = system else { return Some(bounds.grown(margin)) };
        let own_size = corners[0].distance(corners[2]);
        let size = bounds.size().length();
        // The rim of a very large grid may leave the area in which the transformation works.
        let is_on_the_grid =
            |&corner: &Point| system.own.convert(corner, &system.project).is_some();
        let is_regional = !system.own.is_geographic() || own_size < REGIONAL_DEGREES;
        let is_known = is_regional && own_size > 0.0 && corners.iter().all(is_on_the_grid);
        is_known.then(|| bounds.grown(size * (RIM_BULGE + 2.0 * margin / own_size)))
    }

    /// At a place in the system that it is kept in.
    pub(crate) fn own_height(&self, point: Point) -> Option<f64> {
        match self {
            Self::Grid(grid, _) => Cells::new(grid, &Neighbours::default()).height(point).height(),
            Self::Tin(tin) => tin.height(point),
        }
    }

    /// The cell of a grid at a place on the project's grid.
    pub(crate) fn cell_at(&self, point: Point) -> Option<[usize; 2]> {
        let Self::Grid(grid, system) = self else { return None };
        let own = system.as_ref().map_or(Some(point), |system| system.to_own(point))?;
        let place = grid.placement.cell_at(own).map(f64::round);
        let is_inside = |way: usize| (0.0..grid.tiles.size[way] as f64).contains(&place[way]);
        (is_inside(0) && is_inside(1)).then(|| place.map(|place| place as usize))
    }

    /// What was found in the tiles of a grid that have been read so far.
    pub(crate) fn warnings(&self) -> Vec<Warning> {
        let Self::Grid(grid, _) = self else { return Vec::new() };
        grid.tiles.screen.as_ref().map_or_else(Vec::new, |screen| screen.warnings())
    }

    /// Why a part of it that was wanted could not be read.
    pub(crate) fn damage(&self) -> Option<&FileError> {
        match self {
            Self::Grid(grid, _) => {
                let overviews = || grid.overviews.iter().find_map(|own| own.tiles.damage());
                grid.tiles.damage().or_else(overviews)
            }
            Self::Tin(_) => None,
        }
    }
}

impl fmt::Display for Surface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = |count: usize| grouped(count as f64, 0);
        match self {
            Self::Grid(grid, _) => write!(
                f,
                "a grid of {} × {} cells",
                count(grid.tiles.size[0]),
                count(grid.tiles.size[1])
            ),
            Self::Tin(tin) => write!(f, "a TIN of {} triangles", count(tin.triangle_count())),
        }
    }
}

impl fmt::Debug for Surface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
