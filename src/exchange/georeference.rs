//! Where a picture or a grid lies: by its GeoTIFF tags, or by a world file and a `.prj` beside it.

use std::path::{Path, PathBuf};

use super::hints::Hints;
use crate::base::files::{FileError, beside, decode, file_name, read_bytes};
use crate::base::message::{MapFault, Warning};
use crate::base::units::{Limits, parse_number_with};
use crate::canal::ground::Placement;
use crate::geometry::crs::Crs;
use crate::geometry::curve::{Point, Vector};

/// `map.pgw`, `map.pngw` or `map.wld` for `map.png`, in either letter case.
pub(super) fn world_file(path: &Path) -> Result<PathBuf, FileError> {
    let own = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let short: String = own.chars().take(1).chain(own.chars().last()).chain(['w']).collect();
    let extensions = [short.clone(), format!("{own}w"), "wld".to_owned()];
    let mut paths = extensions
        .iter()
        .flat_map(|e| [e.clone(), e.to_uppercase()])
        .map(|e| path.with_extension(e));
    let wanted = file_name(&path.with_extension(short));
    paths
        .find(|path| path.is_file())
        .ok_or_else(|| FileError::new(MapFault::NoWorldFile { wanted: wanted.to_string() }))
}

fn figures(path: &Path) -> Result<Placement, FileError> {
    let bytes = read_bytes(path)?;
    let text = decode(&bytes, &mut Vec::new());
    let values = text
        .split_whitespace()
        .map(|word| Limits::POSITION.check(parse_number_with(word, Some(true))?));
    match values.collect::<Result<Vec<f64>, _>>().map_err(FileError::new)?[..] {
        [a, d, b, e, c, f] if (a * e - b * d).is_normal() => {
            Ok(Placement { first: Point::new(c, f), steps: [Vector::new(a, d), Vector::new(b, e)] })
        }
        _ => Err(FileError::new(MapFault::BadWorldFile)),
    }
}

/// A world file wins over the tags, since it may be there to correct them.
pub(super) fn placement(path: &Path, by_tags: Option<Placement>) -> Result<Placement, FileError> {
    match world_file(path) {
        Ok(world) => figures(&world).map_err(|error| {
            FileError::new(MapFault::InWorldFile {
                file: file_name(&world),
                cause: error.to_string(),
            })
        }),
        Err(missing) => by_tags.ok_or(missing),
    }
}

/// From the figures of a GeoTIFF's transformation, its tie point and its scale. A tie point is a
/// pixel's corner, unless the file says that it is a centre.
pub(super) fn by_tags(
    [matrix, tie, scale]: [Vec<f64>; 3],
    ties_a_centre: bool,
) -> Option<Placement> {
    let (origin, steps) = match (&matrix[..], &tie[..], &scale[..]) {
        (&[a, b, _, e, c, d, _, n, ..], ..) => {
            (Point::new(e, n), [Vector::new(a, c), Vector::new(b, d)])
        }
        (_, &[column, row, _, e, n, ..], &[across, down, ..]) => (
            Point::new(e - column * across, n + row * down),
            [Vector::new(across, 0.0), Vector::new(0.0, -down)],
        ),
        _ => return None,
    };
    let half = if ties_a_centre { 0.0 } else { 0.5 };
    let first = origin + (steps[0] + steps[1]) * half;
    steps[0].cross(steps[1]).is_normal().then_some(Placement { first, steps })
}

/// The text of the `.prj` file beside a file. It is empty if there is none.
pub(super) fn system_text_beside(path: &Path) -> Result<String, FileError> {
    let Some(file) = beside(path, "prj") else { return Ok(String::new()) };
    Ok(decode(&read_bytes(&file)?, &mut Vec::new()).into_owned())
}

/// The system of a ground file, by the `.prj` file beside it.
pub(super) fn system_beside(
    path: &Path,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Option<Crs>, FileError> {
    super::system_text::any_system(&system_text_beside(path)?, hints, warnings)
}
