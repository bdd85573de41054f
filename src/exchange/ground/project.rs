//! Reading all the ground files of a project.

use std::path::Path;
use std::sync::Arc;

use super::read::read;
use super::settle::Settled;
use crate::design::Layout;
use crate::exchange::hints::Hints;
use crate::exchange::points::Columns;
use crate::files::{FileError, file_name};
use crate::message::Warning;
use crate::project::{GroundFile, Project, Reading, Terrain};
use crate::units::FileUnit;

/// What a ground file is placed by. The unit shown has no say, since changing it moves nothing.
pub(crate) fn hints_for(project: &Project) -> Hints {
    let bare = Project::of(Vec::new());
    let axis = project
        .alignments
        .iter()
        .find_map(|alignment| Layout::new(alignment, &bare).axis().cloned());
    Hints { axis, foot: None, ..Hints::for_project(project) }
}

/// For a file that is new to it. One that names no unit is likely in that of the ground that is
/// there, or else in the foot that the project is worked in. Its entry then notes that.
#[cfg(feature = "gui")]
pub(crate) fn hints_for_new(project: &Project) -> Hints {
    Hints { foot: foot_for_new(project), ..hints_for(project) }
}

/// The foot that a new file is likely in, if any. No axis need be laid out for it.
pub(crate) fn foot_for_new(project: &Project) -> Option<FileUnit> {
    let first =
        (!project.ground.is_empty()).then(|| project.ground.reading(0).ok()?.plan_unit).flatten();
    first.map_or_else(Hints::foot_shown, |unit| unit.is_foot().then_some(unit))
}

/// The project's grid and its ground, with a file that was just read for it. A project with neither
/// takes the grid of that file.
pub(crate) fn with_added(project: &Project, settled: Settled) -> (Option<String>, Terrain) {
    let (terrain, mut crs) = (&project.ground, project.crs.clone());
    if terrain.is_empty() {
        crs = crs.or(settled.reading.grid.clone());
    } else if crs.is_none() {
        // It must go on the grid of the first file, which only reading them in order tells.
        return (None, terrain.with_files([terrain.files(), &[settled.entry]].concat()));
    }
    (crs.clone(), terrain.adding(settled.entry, settled.reading, crs))
}

/// The project's ground, with each file read that is not yet read for its grid. A file that cannot
/// be read is noted, and does not keep the project from opening.
pub(crate) fn read_all(project: &Project) -> Terrain {
    let terrain = &project.ground;
    if terrain.is_read_for(&project.crs) {
        return terrain.clone();
    }
    let mut hints = hints_for(project);
    let mut readings = Vec::new();
    for (index, entry) in terrain.files().iter().enumerate() {
        let known = terrain
            .reading(index)
            .ok()
            .filter(|_| terrain.is_on(&project.crs) && project.crs.is_some());
        readings.push(known.cloned().map_or_else(
            || {
                let settled = read(entry, &hints)?;
                // A project with no grid of its own is on that of its first ground file.
                hints.crs = hints.crs.take().or(settled.grid().cloned());
                Ok(Arc::new(settled.reading))
            },
            Ok,
        ));
    }
    terrain.with_readings(readings, project.crs.clone())
}

/// A later survey, on the grid that the project's ground is on.
pub(crate) fn read_survey(
    entry: &GroundFile,
    columns: Option<Columns>,
    project: &Project,
) -> Result<Reading, FileError> {
    let mut hints = hints_for(project);
    if let Some(first) = project.ground.files().first().filter(|_| hints.crs.is_none()) {
        hints.crs = read(first, &hints)?.grid().cloned();
    }
    Ok(read(entry, &Hints { columns, foot: foot_for_new(project), ..hints })?.reading)
}

/// What is missing, has changed, or had to be assumed.
pub(crate) fn warnings_of(terrain: &Terrain) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for (index, entry) in terrain.files().iter().enumerate() {
        let file = file_name(Path::new(&entry.file));
        match terrain.reading(index) {
            Ok(reading) => {
                let own = reading
                    .warnings
                    .iter()
                    .cloned()
                    .chain(reading.later_warnings())
                    .chain(terrain.has_changed(index).then_some(Warning::GroundChanged));
                warnings.extend(own.map(|warning| Warning::InGround {
                    file: file.clone(),
                    warning: Box::new(warning),
                }));
            }
            Err(error) => warnings.push(Warning::GroundNotRead { cause: error.to_string() }),
        }
    }
    warnings
}
