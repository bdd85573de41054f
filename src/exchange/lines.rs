//! Any file as a line to trace.

use std::ops::Range;
use std::path::Path;

use super::hints::Hints;
use super::import::{Found, read};
use super::layers::check_axis_is_placed;
use crate::base::files::{FileError, file_name};
use crate::base::message::{JobFault, Warning};
use crate::geometry::crs::Crs;
use crate::geometry::curve::Point;
use crate::project::backdrop::{AXIS_WORDS, Backdrop};
use crate::project::{Alignment, Layer, Project};
use crate::sheet::View;
use crate::solve::design::Layout;

pub(crate) struct Pieces {
    pub(crate) pieces: Vec<Vec<Point>>,
    pub(crate) name: String,
    pub(crate) crs: Option<String>,
    /// Where the file can lie behind the result.
    pub(crate) layer: Option<Layer>,
    /// The names that other lines of the file go by.
    pub(crate) names: Vec<String>,
}

pub(crate) fn pieces(
    path: &Path,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Pieces, FileError> {
    let (mut name, mut layer, mut names) = (file_name(&path.with_extension("")), None, Vec::new());
    let (pieces, crs) = match read(path, hints, warnings)? {
        Found::Points(list) => {
            let mut runs = list.runs(&name, warnings).map_err(|error| error.in_file(path))?;
            if let Some(wanted) = hints.alignment.as_ref().filter(|_| runs.len() > 1) {
                runs = runs_named(runs, wanted).map_err(|error| error.in_file(path))?;
                name.clone_from(wanted);
            }
            let line = |run: Range<usize>| list.points[run].iter().map(|each| each.point).collect();
            (runs.into_iter().map(|(_, run)| line(run)).collect(), list.crs.as_ref().map(Crs::key))
        }
        Found::Foreign(project, Some(Backdrop::Map(map))) if project.alignments.is_empty() => {
            check_axis_is_placed(&map).map_err(|error| error.in_file(path))?;
            let lines = match &hints.alignment {
                Some(name) => {
                    map.lines_named(name).map_err(|cause| FileError::new(cause).in_file(path))?
                }
                None => map.likely_lines(&AXIS_WORDS),
            };
            name = lines
                .first()
                .map(|line| line.name.clone())
                .filter(|own| !own.is_empty())
                .unwrap_or(name);
            if let Some(error) = map.bad_point.clone().filter(|_| lines.is_empty()) {
                return Err(error.in_file(path));
            }
            let points = || {
                vec![
                    map.shapes
                        .iter()
                        .filter(|shape| shape.vertices.len() == 1)
                        .map(|shape| shape.vertices[0].point)
                        .collect(),
                ]
            };
            (layer, names) =
                (std::path::absolute(path).ok().map(|path| map.layer(&path)), map.line_names());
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
            let alignment = project.alignments.iter().find(is_wanted).ok_or_else(|| {
                let known: Vec<String> =
                    project.alignments.iter().map(|own| format!("“{}”", own.name)).collect();
                let cause = hints.alignment.clone().map_or(JobFault::NoSuchLine, |wanted| {
                    JobFault::NoSuchAlignment { wanted, known: known.join(", ") }
                });
                FileError::new(cause).in_file(path)
            })?;
            names = project.alignments.iter().map(|own| own.name.clone()).collect();
            name.clone_from(&alignment.name);
            (vec![line_of(&Layout::new(alignment, &project))], project.crs)
        }
    };
    Ok(Pieces { pieces, name, crs: crs.or_else(|| hints.crs.as_ref().map(Crs::key)), layer, names })
}

/// Returns the alignment of a list that has this name, as it is named when the list is opened.
fn runs_named(
    mut runs: Vec<(String, Range<usize>)>,
    wanted: &str,
) -> Result<Vec<(String, Range<usize>)>, FileError> {
    let mut named = Project::of(Vec::new());
    for (name, _) in &mut runs {
        *name = named.unused_name(name);
        named.alignments.push(Alignment::new(name.clone(), Vec::new()));
    }
    let known: Vec<String> = runs.iter().map(|(name, _)| format!("“{name}”")).collect();
    runs.retain(|(name, _)| name.eq_ignore_ascii_case(wanted));
    if runs.is_empty() {
        let cause =
            JobFault::NoSuchAlignment { wanted: wanted.to_owned(), known: known.join(", ") };
        return Err(FileError::new(cause));
    }
    Ok(runs)
}

/// An axis as chords within a centimetre of it.
pub(crate) fn line_of(layout: &Layout) -> Vec<Point> {
    let elements = layout.axis().into_iter().flat_map(|axis| axis.elements());
    elements.flat_map(|element| View::everywhere(0.01).polylines(element)).flatten().collect()
}
