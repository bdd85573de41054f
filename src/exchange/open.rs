//! Opening any file as a design. The window, the command line and the library all do it here.

use std::path::Path;

use super::hints::Hints;
use super::import::{Found, read};
use crate::base::files::{FileError, file_name};
use crate::base::message::{Fault, MapFault, TableWarning, Warning};
use crate::geometry::crs::Crs;
use crate::project::backdrop::{AXIS_WORDS, Backdrop, Map};
use crate::project::{Alignment, Project};
use crate::solve::design::alignment_along;
use crate::solve::review::Origin;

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
    pub(crate) backdrop: Option<Backdrop>,
    /// Whether it was a list of points.
    pub(crate) is_a_list: bool,
}

pub(crate) fn open(
    path: &Path,
    hints: &Hints,
    lines: Lines,
    warnings: &mut Vec<Warning>,
) -> Result<Opened, FileError> {
    let refuse = |cause: Fault| FileError::new(cause).in_file(path);
    let found = read(path, hints, warnings)?;
    let is_a_list = matches!(found, Found::Points(_));
    let (mut project, own_bytes, backdrop) = match found {
        Found::Project(project, bytes) => (project, Some(bytes), None),
        Found::Foreign(project, backdrop) => (project, None, backdrop),
        Found::Points(list) => {
            let name = file_name(&path.with_extension(""));
            let mut dropped: Vec<Warning> = warnings
                .iter()
                .filter(|warning| {
                    matches!(warning, Warning::Table(TableWarning::PointsLeftOut { .. }))
                })
                .cloned()
                .collect();
            let (alignments, more) =
                list.alignments(&name, warnings).map_err(|error| error.in_file(path))?;
            dropped.extend(more);
            let mut project = Project {
                crs: list.crs.as_ref().map(Crs::key),
                unread: unread(path, &dropped),
                ..Project::of(Vec::new())
            };
            alignments.into_iter().for_each(|alignment| project.adopt(alignment));
            (project, None, None)
        }
    };
    let missing = project.layers.iter().filter(|layer| !Path::new(&layer.file).exists());
    warnings.extend(missing.map(|layer| Warning::LayerMissing { file: layer.file.clone() }));
    if own_bytes.is_none() {
        match &backdrop {
            _ if !project.alignments.is_empty()
                || lines == Lines::AsBackdrop && hints.alignment.is_none() => {}
            Some(Backdrop::Map(map)) => {
                super::layers::check_axis_is_placed(map).map_err(|error| error.in_file(path))?;
                adopt_lines(&mut project, map, hints, warnings).map_err(refuse)?
            }
            _ => return Err(refuse(MapFault::OnlyAPicture.into())),
        }
        warnings.extend(project.alignments.iter().filter_map(many_chords));
        note_origin(&mut project, path, warnings);
    }
    project.crs = project.crs.or_else(|| hints.crs.as_ref().map(Crs::key));
    project.ground = super::ground::read_all(&project);
    warnings.extend(super::ground::warnings_of(&project.ground));
    Ok(Opened { project, own_bytes, backdrop, is_a_list })
}

fn adopt_lines(
    project: &mut Project,
    map: &Map,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<(), Fault> {
    let lines = match &hints.alignment {
        _ if map.is_only_backdrop => Vec::new(),
        Some(name) => map.lines_named(name)?,
        None => map.likely_lines(&[&["tangents", "tangent"][..], &AXIS_WORDS].concat()),
    };
    match lines.len() {
        0 => return Err(MapFault::OnlyABackdrop { count: map.shapes.len() }.into()),
        count if count > MAX_LINES && hints.alignment.is_none() => {
            return Err(MapFault::NoLineMarked { count, known: map.names_like("") }.into());
        }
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

/// What was dropped from a file, in the words that a project keeps.
pub(crate) fn unread(path: &Path, dropped: &[Warning]) -> Vec<String> {
    dropped.iter().map(|warning| format!("{}: {warning}", file_name(path))).collect()
}

/// Tangents are few and long, and their points are placed on purpose.
fn many_chords(alignment: &Alignment) -> Option<Warning> {
    let short = alignment
        .points
        .windows(2)
        .filter(|pair| pair[0].point().distance(pair[1].point()) < 100.0);
    let (count, is_bare) =
        (short.count(), alignment.points.iter().all(|pi| pi.bend.givens.is_automatic()));
    (is_bare && count >= 20 && 2 * count > alignment.points.len())
        .then(|| Warning::ManyChords { alignment: alignment.name.clone(), count })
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
