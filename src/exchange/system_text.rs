//! The coordinate system of a map or of a ground file, from the text that comes with it.

use super::hints::Hints;
use crate::base::files::FileError;
use crate::base::message::{CrsWarning, Doubt, Warning};
use crate::base::units::StatedUnit;
use crate::geometry::crs::{Crs, SystemText};

fn unknown_grid(cause: impl ToString) -> FileError {
    FileError::new(Doubt::UnknownGrid { cause: cause.to_string() })
}

/// Returns `None` if the text has no horizontal system, or if the user names the system instead.
/// The system may be one without a code.
pub(super) fn any_system(
    text: &str,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Option<Crs>, FileError> {
    let Some(definition) = SystemText::read(text).plan.filter(|_| hints.read_as.crs.is_none())
    else {
        return Ok(None);
    };
    let crs = definition.identify().map_err(unknown_grid)?;
    let is_expected = hints.crs.as_ref().is_some_and(|grid| grid.code == crs.code);
    if crs.has_code() && definition.code != Some(crs.code) && !is_expected {
        warnings.push(Warning::Crs(CrsWarning::GridMatched { crs: crs.to_string() }));
    }
    Ok(Some(crs))
}

/// Reads the system of a map. A project that has no grid takes that of its map, which must then have a code.
pub(super) fn system(
    text: &str,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Option<Crs>, FileError> {
    let crs = any_system(text, hints, warnings)?;
    if hints.crs.is_none() && crs.as_ref().is_some_and(|crs| !crs.has_code() && crs.is_grid()) {
        let name = SystemText::read(text).plan.unwrap_or_default().name;
        return Err(unknown_grid(format!(
            "its coordinate system “{name}” has no EPSG code, and the project has no coordinate \
             system to convert it to"
        )));
    }
    Ok(crs)
}

/// The height unit of a map's layer, where its text gives a known one.
pub(super) fn height_unit_in(text: &str) -> StatedUnit {
    SystemText::read(text).height_unit.unwrap_or_default()
}
