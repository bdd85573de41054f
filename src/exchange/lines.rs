//! Any file as a line to trace.

use std::path::Path;

use super::import::{AXIS_WORDS, Found, Hints, centre_lines, read};
use crate::backdrop::Backdrop;
use crate::crs::Crs;
use crate::curve::Point;
use crate::design::Layout;
use crate::files::{FileError, file_name};
use crate::message::{JobFault, Warning};
use crate::project::Alignment;
use crate::sheet::View;

pub(crate) struct Pieces {
    pub(crate) pieces: Vec<Vec<Point>>,
    pub(crate) name: String,
    pub(crate) crs: Option<String>,
    /// Whether the file can be a layer behind the result.
    pub(crate) is_map: bool,
}

pub(crate) fn pieces(
    path: &Path,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Pieces, FileError> {
    let (mut name, mut is_map) = (file_name(&path.with_extension("")), false);
    let (pieces, crs) = match read(path, hints, warnings)? {
        Found::Points(list) => {
            (vec![list.points.into_iter().map(|each| each.point).collect()], None)
        }
        Found::Foreign(project, Some(Backdrop::Map(map))) if project.alignments.is_empty() => {
            let lines = centre_lines(
                &map,
                &hints.alignment.as_deref().into_iter().chain(AXIS_WORDS).collect::<Vec<_>>(),
            );
            name = lines
                .first()
                .map(|line| line.name.clone())
                .filter(|own| !own.is_empty())
                .unwrap_or(name);
            let points = || {
                vec![
                    map.shapes
                        .iter()
                        .filter(|shape| shape.vertices.len() == 1)
                        .map(|shape| shape.vertices[0].point)
                        .collect(),
                ]
            };
            is_map = true;
            (
                if lines.is_empty() {
                    points()
                } else {
                    lines.iter().map(|line| line.points(0.01)).collect()
                },
                project.crs,
            )
        }
        Found::Project(project, _) | Found::Foreign(project, _) => {
            let is_wanted = |own: &&Alignment| {
                hints.alignment.as_ref().is_none_or(|wanted| own.name.eq_ignore_ascii_case(wanted))
            };
            let alignment = project
                .alignments
                .iter()
                .find(is_wanted)
                .ok_or_else(|| FileError::new(JobFault::NoSuchLine).in_file(path))?;
            name.clone_from(&alignment.name);
            (vec![line_of(&Layout::new(alignment, &project))], project.crs)
        }
    };
    Ok(Pieces { pieces, name, crs: crs.or_else(|| hints.crs.as_ref().map(Crs::key)), is_map })
}

/// An axis as chords within a centimetre of it.
pub(crate) fn line_of(layout: &Layout) -> Vec<Point> {
    let elements = layout.axis().into_iter().flat_map(|axis| axis.elements());
    elements.flat_map(|element| View::everywhere(0.01).polylines(element)).flatten().collect()
}
