//! A file that is being read, and read again whenever the user says more about it.

use std::path::{Path, PathBuf};

use egui::Context;

use super::point_remarks::{PointRemarks, left_out};
use crate::app::command::Load;
use crate::app::job::Job;
use crate::base::files::FileError;
use crate::base::message::{Fault, MapFault, Warning};
use crate::base::units::counted;
use crate::exchange::hints::Hints;
use crate::exchange::import;
use crate::exchange::lines::{self, Pieces};
use crate::exchange::open::{Lines, Opened, open};
use crate::exchange::points::{Glimpse, PointList};
use crate::geometry::curve::Point;
use crate::project::ControlPoint;
use crate::project::backdrop::{Backdrop, Map};

/// About so many shapes are enough for a small plan.
const MOST_SKETCHED: usize = 3000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Aim {
    /// In place of the open project.
    Open,
    /// Into it.
    Import,
    Load(Load),
}

#[allow(clippy::large_enum_variant, reason = "there is one for each file")]
pub(super) enum Contents {
    Design(Box<Opened>),
    Points(PointList, Load),
    Line(Pieces),
}

pub(super) struct Read {
    outcome: Result<Contents, FileError>,
    warnings: Vec<Warning>,
    glimpse: Option<Glimpse>,
    names: Vec<String>,
}

pub(super) struct Import {
    pub(super) path: PathBuf,
    pub(super) aim: Aim,
    pub(super) hints: Hints,
    /// The project's own grid is not for this dialog to change.
    pub(super) has_grid: bool,
    pub(super) job: Option<Job<Read>>,
    /// Of the last reading that was finished.
    pub(super) outcome: Option<Result<Contents, FileError>>,
    pub(super) warnings: Vec<Warning>,
    pub(super) glimpse: Option<Glimpse>,
    /// What its lines can be asked for by.
    pub(super) names: Vec<String>,
    /// Lines and single points on the grid, each with whether it is to be an axis.
    pub(super) sketch: Vec<(Vec<Point>, bool)>,
    pub(super) remarks: PointRemarks,
    is_shown: bool,
}

fn contents(
    path: &Path,
    aim: Aim,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Contents, FileError> {
    Ok(match aim {
        Aim::Load(Load::Line) => Contents::Line(lines::pieces(path, hints, warnings)?),
        Aim::Load(load) => Contents::Points(import::points(path, hints, warnings)?, load),
        Aim::Open | Aim::Import => {
            let opened = open(path, hints, Lines::AsBackdrop, warnings)?;
            // Measuring it builds its index, which is slow too.
            opened.backdrop.as_ref().map(Backdrop::bounds);
            Contents::Design(Box::new(opened))
        }
    })
}

impl Contents {
    fn map(&self) -> Option<&Map> {
        let Self::Design(opened) = self else { return None };
        if let Some(Backdrop::Map(map)) = &opened.backdrop { Some(map) } else { None }
    }

    /// “3 points”, “1 alignment and 40 shapes”.
    pub(super) fn summary(&self) -> String {
        match self {
            Self::Points(list, _) => counted(list.points.len(), "point"),
            Self::Line(found) => counted(found.pieces.len(), "line"),
            Self::Design(opened) => {
                let alignments = &opened.project.alignments;
                let bends = alignments
                    .iter()
                    .flat_map(|own| &own.points)
                    .filter(|pi| !pi.bend.givens.is_automatic())
                    .count();
                let counts = [
                    (alignments.len(), "alignment"),
                    (bends, "given bend"),
                    (self.map().map_or(0, |map| map.shapes.len()), "shape"),
                ];
                let parts: Vec<String> = counts
                    .into_iter()
                    .filter(|&(count, _)| count > 0)
                    .map(|(count, noun)| counted(count, noun))
                    .collect();
                if parts.is_empty() { "A picture".to_owned() } else { parts.join(", ") }
            }
        }
    }

    fn sketch(&self) -> Vec<(Vec<Point>, bool)> {
        let step = |count: usize| count / MOST_SKETCHED + 1;
        match self {
            Self::Points(list, _) => list
                .points
                .iter()
                .step_by(step(list.points.len()))
                .map(|each| (vec![each.point], true))
                .collect(),
            Self::Line(found) => {
                found.pieces.iter().take(MOST_SKETCHED).map(|piece| (piece.clone(), true)).collect()
            }
            Self::Design(opened) => {
                let shapes = self.map().into_iter().flat_map(|map| {
                    let shown = map
                        .shapes
                        .iter()
                        .step_by(step(map.shapes.len()))
                        .filter(|shape| !map.hidden_parts.contains(&map.parts[shape.part]));
                    shown.map(|shape| (shape.points(1.0), false))
                });
                let axes = opened.project.alignments.iter().map(|own| {
                    let joints = own
                        .elements
                        .iter()
                        .flat_map(|link| [link.element.start.point, link.element.end().point]);
                    (own.points.iter().map(|pi| pi.point()).chain(joints).collect(), true)
                });
                shapes.chain(axes).collect()
            }
        }
    }
}

impl Import {
    pub(super) fn start(path: PathBuf, aim: Aim, hints: Hints) -> Self {
        let mut import = Self {
            path,
            aim,
            has_grid: hints.crs.is_some(),
            hints,
            job: None,
            outcome: None,
            warnings: Vec::new(),
            glimpse: None,
            names: Vec::new(),
            sketch: Vec::new(),
            remarks: PointRemarks::default(),
            is_shown: false,
        };
        import.read_again();
        import
    }

    pub(super) fn read_again(&mut self) {
        let (path, aim, hints) = (self.path.clone(), self.aim, self.hints.clone());
        self.job = Some(Job::start(move || {
            let mut warnings = Vec::new();
            let outcome = contents(&path, aim, &hints, &mut warnings);
            let names = match &outcome {
                Ok(Contents::Line(found)) => found.names.clone(),
                Ok(other) => other.map().map(Map::line_names).unwrap_or_default(),
                Err(_) => Vec::new(),
            };
            Ok(Read { outcome, warnings, names, glimpse: Glimpse::of(&path) })
        }));
    }

    /// Takes in a reading that is finished.
    pub(super) fn follow(&mut self, ctx: &Context, control_points: &[ControlPoint]) {
        let Some(read) = self.job.as_ref().and_then(|job| job.finished(ctx)) else { return };
        let read = read.unwrap_or_else(|error| Read {
            outcome: Err(error),
            warnings: Vec::new(),
            glimpse: None,
            names: Vec::new(),
        });
        let hidden = self.map().map(|map| map.hidden_parts.clone());
        (self.job, self.outcome, self.warnings) = (None, Some(read.outcome), read.warnings);
        self.glimpse = self.glimpse.take().or(read.glimpse);
        self.remarks = match &self.outcome {
            Some(Ok(Contents::Points(list, load))) => {
                let left_out = left_out(self.glimpse.as_ref(), &self.hints);
                PointRemarks::new(&list.points, *load, control_points, left_out)
            }
            _ => PointRemarks::default(),
        };
        if !read.names.is_empty() {
            self.names = read.names;
        }
        self.change_map(|map| map.hidden_parts = hidden.unwrap_or(map.hidden_parts.clone()));
    }

    pub(super) fn map(&self) -> Option<&Map> {
        self.outcome.as_ref()?.as_ref().ok()?.map()
    }

    /// The sketch follows.
    pub(super) fn change_map(&mut self, change: impl FnOnce(&mut Map)) {
        if let Some(Ok(Contents::Design(opened))) = &mut self.outcome
            && let Some(Backdrop::Map(map)) = &mut opened.backdrop
        {
            change(map);
        }
        self.sketch = self.outcome.iter().flatten().flat_map(Contents::sketch).collect();
    }

    /// Projects, LandXML, IFC and pictures say all that is needed, unless there is a doubt.
    pub(super) fn needs_a_look(&mut self) -> bool {
        self.is_shown |= match &self.outcome {
            Some(Ok(own @ Contents::Design(opened))) => {
                opened.is_a_list || own.map().is_some_and(|map| !map.is_only_backdrop)
            }
            Some(Err(error)) => {
                let lacks_a_grid = matches!(error.cause(), Fault::Map(MapFault::NoGridToPlaceOn))
                    && !matches!(self.aim, Aim::Load(_));
                error.doubt().is_some() || self.glimpse.is_some() || lacks_a_grid
            }
            _ => true,
        };
        self.is_shown
    }
}
