//! From a ground file's own figures to a surface in metres.

use std::sync::Arc;

use super::plausibility::{
    FalseZeros, check_bands, footprint_of, is_zero_far_off, preview, question_exchange,
    screen_zeros,
};
use crate::base::files::{FileError, limits};
use crate::base::message::{ElevationWarning, GroundFault, GroundWarning, Warning};
use crate::base::units::{FileUnit, StatedUnit};
use crate::canal::ground::{Grid, Placement, Surface, Tin, lattice_of, triangulate};
use crate::exchange::heights::{Faces, Form, Heights, Spots, in_metres};
use crate::exchange::hints::Hints;
use crate::exchange::placing::{Placing, sample_of};
use crate::geometry::crs::Crs;
use crate::geometry::curve::{Bounds, Point};
use crate::project::{Footprint, GroundFile, Reading};

const METRES_A_DEGREE: f64 = 111_320.0;

pub(crate) struct Settled {
    pub(crate) reading: Reading,
    /// The entry with what was found out about the file, so that it is read alike next time.
    pub(crate) entry: GroundFile,
    /// In the file's own figures.
    pub(crate) extent: Bounds,
    placing: Placing,
}

impl Settled {
    /// The grid that it is on now.
    pub(crate) fn grid(&self) -> Option<&Crs> {
        self.placing.grid.as_ref()
    }

    /// At a place in the file's own figures, the easting first.
    pub(crate) fn height_at(&self, mut point: Point) -> Option<f64> {
        if self.placing.swaps {
            point = Point::new(point.n, point.e);
        }
        let own = match self.reading.surface {
            Surface::Grid(..) => self.placing.tidied(point),
            Surface::Tin(_) => self.placing.place(point).ok()?,
        };
        self.reading.surface.own_height(own)
    }
}

/// With whether anyone said so.
fn height_unit(entry: &GroundFile, stated: StatedUnit, placing: &Placing) -> (FileUnit, bool) {
    match (entry.height_unit, stated) {
        (Some(unit), _) | (None, StatedUnit::Exactly(unit)) => (unit, true),
        (None, StatedUnit::Feet) if placing.unit.is_foot() => (placing.unit, true),
        (None, StatedUnit::Feet) => (FileUnit::FOOT, true),
        (None, StatedUnit::Nothing) if placing.is_of_degrees() => (FileUnit::METRE, false),
        (None, StatedUnit::Nothing) => (placing.unit, false),
    }
}

/// `found` receives the footprint even if the file is then refused, because other files may settle it.
pub(super) fn settle(
    heights: Heights,
    entry: &GroundFile,
    hints: &Hints,
    checksum: Option<String>,
    mut warnings: Vec<Warning>,
    found: &mut Option<Footprint>,
) -> Result<Settled, FileError> {
    let Heights { form, said, unit, names, taken, bands } = heights;
    check_bands(bands, &mut warnings)?;
    super::stated::require_known_units(&said, entry)?;
    let (sample, extent) = match &form {
        Form::Grid(corners, _) => (corners.clone(), Bounds::around(corners.iter().copied())),
        Form::Faces(Faces { spots, .. }) | Form::Spots(Spots { spots, .. }) => {
            let points = spots.iter().map(|spot| spot.point);
            (sample_of(points.clone()), Bounds::around(points))
        }
    };
    let mut extent = extent.ok_or_else(|| FileError::new(GroundFault::NoHeights))?;
    limits::check_coordinates(sample.iter().flat_map(|point| [point.e, point.n]))
        .map_err(FileError::new)?;
    let settled = Placing::settle(&said, &sample, hints, &mut warnings);
    let best = settled.clone().or_else(|_| Placing::as_written(&said, hints, &sample))?;
    let footprint = *found.insert(footprint_of(&best, &said, hints, (extent, &sample)));
    let placing = settled?;
    warnings.extend(question_exchange(&footprint));
    if placing.swaps {
        let [min, max] = [extent.min, extent.max].map(|corner| Point::new(corner.n, corner.e));
        extent = Bounds { min, max };
    }
    let (height_unit, is_stated) = height_unit(entry, unit, &placing);
    if !is_stated && height_unit != FileUnit::METRE {
        warnings.push(Warning::Ground(GroundWarning::HeightUnitAssumed {
            unit: height_unit.name,
            why: "as its plan is",
        }));
    }
    let bridged = entry.close_holes.unwrap_or(0.0);
    let surface = match form {
        Form::Grid(_, make) => of_grid(make(height_unit.metres), &placing, bridged)?,
        Form::Faces(faces) => of_faces(faces, height_unit, &placing, &mut warnings)?,
        Form::Spots(spots) => of_spots(spots, height_unit, &placing, bridged, &mut warnings)?,
    };
    preview(&surface, hints);
    warnings.extend(surface.warnings());
    let mut entry = GroundFile { surface: taken.or(entry.surface.clone()), ..entry.clone() };
    entry.unit = placing.read_as.unit;
    entry.crs.clone_from(&placing.read_as.crs);
    // An open order is noted only when the project is saved, because a later file may change it.
    entry.swap_axes = placing.swaps && entry.columns.is_none() && !footprint.is_open();
    let reading = Reading {
        surface,
        system: placing
            .from
            .as_ref()
            .map(|crs| (crs.has_code().then(|| crs.key()), crs.to_string())),
        grid: placing.grid.as_ref().filter(|grid| grid.has_code()).map(Crs::key),
        plan_unit: (!placing.is_of_degrees()).then_some(placing.unit),
        height_unit,
        is_height_unit_stated: is_stated,
        names,
        checksum,
        footprint,
        warnings,
    };
    Ok(Settled { reading, entry, extent, placing })
}

fn of_grid(mut grid: Grid, placing: &Placing, bridged: f64) -> Result<Surface, FileError> {
    let tidied = |own: Placement| Placement {
        first: placing.tidied(own.first),
        steps: own.steps.map(|step| placing.tidied(step.into()).vector()),
    };
    grid.placement = tidied(grid.placement);
    grid.overviews.iter_mut().for_each(|overview| overview.placement = tidied(overview.placement));
    let [along, down] = grid.placement.steps;
    let metres = if placing.is_of_degrees() { METRES_A_DEGREE } else { 1.0 };
    // The least distance between rows or columns. Along a line, the work grows as that shrinks.
    let least = metres * along.cross(down).abs() / along.length().max(down.length());
    if !(0.001..1e7).contains(&least) {
        return Err(FileError::new(GroundFault::CellSize));
    }
    grid.close_holes(bridged / metres);
    screen_zeros(&mut grid, metres);
    let systems = placing.other_system().cloned().zip(placing.grid.clone());
    Ok(Surface::of_grid(grid, systems))
}

fn of_faces(
    mut faces: Faces,
    unit: FileUnit,
    placing: &Placing,
    warnings: &mut Vec<Warning>,
) -> Result<Surface, FileError> {
    for spot in &mut faces.spots {
        (spot.point, spot.height) =
            (placing.place(spot.point)?, in_metres(spot.height, unit.metres));
    }
    let Faces { spots, mut corners } = faces;
    let count = spots.iter().filter(|spot| spot.height.is_nan()).count();
    if count > 0 {
        warnings.push(Warning::Ground(GroundWarning::WithoutHeights { count }));
        corners.retain(|face| face.iter().all(|&corner| spots[corner as usize].height.is_finite()));
    }
    let zeros = FalseZeros::among(&spots, warnings);
    let count = spots.iter().filter(|spot| zeros.contains(spot)).count();
    if count > 0 {
        warnings.push(Warning::Ground(GroundWarning::ZeroHeights { count }));
        corners.retain(|face| !face.iter().any(|&corner| zeros.contains(&spots[corner as usize])));
    }
    let tin = Tin::new(spots, corners).ok_or_else(|| FileError::new(GroundFault::NoHeights))?;
    Ok(Surface::Tin(Arc::new(tin)))
}

fn of_spots(
    mut all: Spots,
    unit: FileUnit,
    placing: &Placing,
    bridged: f64,
    warnings: &mut Vec<Warning>,
) -> Result<Surface, FileError> {
    let bridged = bridged.max(all.bridged);
    all.spots.iter_mut().for_each(|spot| spot.height = in_metres(spot.height, unit.metres));
    let count = all.remove(|spot| spot.height.is_nan());
    if all.spots.is_empty() {
        return Err(FileError::new(GroundFault::NoHeights));
    } else if count > 0 {
        warnings.push(Warning::Ground(GroundWarning::WithoutHeights { count }));
    }
    if is_zero_far_off(&all.spots) {
        let count = all.remove(|spot| spot.height == 0.0);
        warnings
            .extend((count > 0).then_some(Warning::Ground(GroundWarning::ZeroHeights { count })));
    }
    if let Some(side) = all.thinned_to {
        let metres = if placing.is_of_degrees() { METRES_A_DEGREE } else { placing.unit.metres };
        warnings.push(Warning::Elevation(ElevationWarning::PointsThinned {
            most: limits::POINTS.0,
            square: side * metres,
        }));
    }
    if all.breaklines.is_empty()
        && let Some(grid) = lattice_of(&all.spots, warnings)
    {
        return of_grid(grid, placing, bridged);
    }
    for spot in &mut all.spots {
        spot.point = placing.place(spot.point)?;
    }
    let zeros = FalseZeros::among(&all.spots, warnings);
    let count = all.remove(|spot| zeros.contains(spot));
    warnings.extend((count > 0).then_some(Warning::Ground(GroundWarning::ZeroHeights { count })));
    Ok(Surface::Tin(Arc::new(triangulate(all.spots, &all.breaklines, bridged, warnings)?)))
}
