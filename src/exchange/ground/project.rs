//! Reading all the ground files of a project.

use std::path::Path;
use std::sync::Arc;

use super::read::read;
use super::together::read_together;
#[cfg(any(test, feature = "gui"))]
use super::{plausibility, settle::Settled};
use crate::base::files::{FileError, file_name};
use crate::base::message::Warning;
use crate::base::units::FileUnit;
use crate::exchange::hints::Hints;
use crate::exchange::points::Columns;
use crate::project::{GroundFile, Project, Reading, Terrain};
use crate::solve::design::Layout;

/// What a ground file is placed by. The unit shown has no say, since changing it moves nothing.
pub(crate) fn hints_for(project: &Project) -> Hints {
    let bare = Project::of(Vec::new());
    let layouts = project.alignments.iter().map(|alignment| Layout::new(alignment, &bare));
    let mut axes = layouts.filter_map(|layout| layout.axis().cloned());
    let axis = axes.next();
    Hints { axis, other_axes: Arc::new(axes.collect()), foot: None, ..Hints::for_project(project) }
}

/// For a file that is new to it. One that names no unit is likely in that of the ground that is
/// there, or else in the foot that the project is worked in. Its entry then notes that.
#[cfg(any(test, feature = "gui"))]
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
/// takes the grid of that file. If the new file changes the order that the files share, those that
/// were read in the other order are left for [`read_all`].
#[cfg(any(test, feature = "gui"))]
pub(crate) fn with_added(project: &Project, settled: Settled) -> (Option<String>, Terrain) {
    let (terrain, mut crs) = (&project.ground, project.crs.clone());
    if terrain.is_empty() {
        crs = crs.or(settled.reading.grid.clone());
    } else if crs.is_none() {
        // It must go on the grid of the first file, which only reading them in order tells.
        return (None, terrain.with_files([terrain.files(), &[settled.entry]].concat()));
    }
    let added = terrain.adding(settled.entry, settled.reading, crs.clone());
    let overruled = overruled(&added, project);
    (crs, if overruled.is_empty() { added } else { added.forgetting(&overruled) })
}

/// The indexes of the files whose order has to be settled again.
#[cfg(any(test, feature = "gui"))]
fn overruled(terrain: &Terrain, project: &Project) -> Vec<usize> {
    let indexes = 0..terrain.files().len();
    let footprints: Vec<_> =
        indexes.clone().map(|index| terrain.reading(index).ok().map(|own| own.footprint)).collect();
    let rulings = if footprints.iter().flatten().any(|footprint| footprint.is_open()) {
        plausibility::rulings(terrain.files(), &footprints, &hints_for(project))
    } else {
        vec![plausibility::Ruling::Alone; footprints.len()]
    };
    let is_overruled = |&index: &usize| match terrain.reading(index) {
        Ok(reading) => !rulings[index].allows(&reading.footprint),
        Err(error) => plausibility::is_about_order(&error),
    };
    indexes.filter(is_overruled).collect()
}

/// The project's grid and its ground, if these files take the place of the ground that it has.
/// A file that names no unit is read in `foot`, if that is given.
pub(crate) fn read_new(
    project: &Project,
    entries: &[GroundFile],
    foot: Option<FileUnit>,
) -> Result<(Option<String>, Terrain), FileError> {
    let attempts = read_together(entries, |_| None, Hints { foot, ..hints_for(project) });
    let (files, outcomes): (Vec<_>, Vec<_>) =
        attempts.into_iter().map(|attempt| (attempt.entry, attempt.outcome)).unzip();
    let first_grid = outcomes.first().and_then(|first| first.as_ref().ok()?.grid.clone());
    let crs = project.crs.clone().or(first_grid);
    let terrain = Terrain::default().with_files(files).with_readings(outcomes, crs.clone());
    terrain.fault().map_or(Ok((crs, terrain)), Err)
}

/// The project's ground, with each file read that is not yet read for its grid. A file that cannot
/// be read is noted, and does not keep the project from opening.
pub(crate) fn read_all(project: &Project) -> Terrain {
    let terrain = &project.ground;
    if terrain.is_read_for(&project.crs) {
        return terrain.clone();
    }
    let is_on_its_grid = terrain.is_on(&project.crs) && project.crs.is_some();
    let known = |index: usize| terrain.reading(index).ok().filter(|_| is_on_its_grid).cloned();
    let attempts = read_together(terrain.files(), known, hints_for(project));
    let outcomes = attempts.into_iter().map(|attempt| attempt.outcome).collect();
    terrain.with_readings(outcomes, project.crs.clone())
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
