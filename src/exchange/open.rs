//! Opening any file as a design. The window, the command line and the library all do it here.

use std::path::Path;

use super::import::{AXIS_WORDS, Found, Hints, centre_lines, read};
use super::points::PointList;
use crate::backdrop::{Backdrop, Map};
use crate::crs::Crs;
use crate::design::alignment_along;
use crate::files::{FileError, file_name};
use crate::message::{Fault, MapFault, Warning};
use crate::project::{Alignment, Pi, Project};
use crate::review::Origin;

/// A map with more lines is no list of alignments.
const MAX_LINES: usize = 25;

/// What becomes of a map that holds no alignment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lines {
    AsTangents,
    /// The user can then pick one.
    AsBackdrop,
}

pub(crate) struct Opened {
    pub(crate) project: Project,
    /// Those of the file, if it was a project of our own, whatever its name.
    pub(crate) own_bytes: Option<Vec<u8>>,
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    pub(crate) backdrop: Option<Backdrop>,
}

pub(crate) fn open(
    path: &Path,
    hints: &Hints,
    lines: Lines,
    warnings: &mut Vec<Warning>,
) -> Result<Opened, FileError> {
    let refuse = |cause: Fault| FileError::new(cause).in_file(path);
    let (mut project, own_bytes, backdrop) = match read(path, hints, warnings)? {
        Found::Project(project, bytes) => (project, Some(bytes), None),
        Found::Foreign(project, backdrop) => (project, None, backdrop),
        Found::Points(list) => {
            warnings.push(Warning::PointsAsTangents);
            (Project::of(vec![tangents(&list, path).map_err(refuse)?]), None, None)
        }
    };
    let missing = project.layers.iter().filter(|layer| !Path::new(&layer.file).exists());
    warnings.extend(missing.map(|layer| Warning::LayerMissing { file: layer.file.clone() }));
    if own_bytes.is_none() {
        match &backdrop {
            _ if !project.alignments.is_empty() || lines == Lines::AsBackdrop => {}
            Some(Backdrop::Map(map)) => {
                adopt_lines(&mut project, map, hints, warnings).map_err(refuse)?
            }
            _ => return Err(refuse(MapFault::OnlyAPicture.into())),
        }
        note_origin(&mut project, path, warnings);
    }
    project.crs = project.crs.or_else(|| hints.crs.as_ref().map(Crs::key));
    Ok(Opened { project, own_bytes, backdrop })
}

fn adopt_lines(
    project: &mut Project,
    map: &Map,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<(), Fault> {
    let words: Vec<&str> =
        hints.alignment.as_deref().into_iter().chain(["tangent"]).chain(AXIS_WORDS).collect();
    let lines = if map.is_only_backdrop { Vec::new() } else { centre_lines(map, &words) };
    match lines.len() {
        0 => return Err(MapFault::OnlyABackdrop { count: map.shapes.len() }.into()),
        count if count > MAX_LINES => return Err(MapFault::NoLineMarked { count }.into()),
        _ => {}
    }
    for line in lines {
        let takes_layer = line.name.is_empty() && map.parts.len() > 1;
        project.adopt(alignment_along(
            &line,
            if takes_layer { &map.parts[line.part] } else { &line.name },
        )?);
    }
    if project.alignments.iter().any(|alignment| !alignment.is_fixed()) {
        warnings.push(Warning::LinesAsTangents);
    }
    Ok(())
}

fn tangents(list: &PointList, path: &Path) -> Result<Alignment, Fault> {
    Alignment::check_size(list.points.len())?;
    let name = file_name(&path.with_extension(""));
    Ok(Alignment::new(name, list.points.iter().map(|each| Pi::new(each.point)).collect()))
}

/// So that a project made of someone else's design says which file it was, and how that was read.
fn note_origin(project: &mut Project, path: &Path, warnings: &[Warning]) {
    if project.name.is_empty() {
        project.name = file_name(&path.with_extension(""));
    }
    if project.note.is_empty() && !project.alignments.is_empty() {
        project.note = Origin::new(path, warnings).as_note();
    }
}
