//! What Towpath is searching for, or has found.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use super::job::Job;
use crate::base::files::FileError;
use crate::base::message::{JobFault, Warning};
use crate::geometry::curve::Point;
use crate::project::{Edit, Layer, Project};
use crate::solve::design::Layout;
use crate::solve::review::Solved;
use crate::solve::search::{Appraisal, Closeness, Ends, LevelLimits, Sketch, route, trace};

/// A line to follow, and what it brings into the project.
#[derive(Clone)]
pub(super) struct Line {
    pieces: Arc<Vec<Vec<Point>>>,
    pub(super) ends: Ends,
    /// The route through the pieces, once it is traced.
    pub(super) points: Arc<Vec<Point>>,
    pub(super) name: String,
    pub(super) layer: Option<Layer>,
    pub(super) crs: Option<String>,
    /// Of reading it, and of finding the route.
    pub(super) warnings: [Vec<Warning>; 2],
}

pub(super) struct Proposal {
    pub(super) title: &'static str,
    pub(super) edit: Edit,
    /// Of the alignment that it changes or adds.
    pub(super) index: usize,
    pub(super) summary: String,
    /// The alignment as it was, unless this is a new one.
    pub(super) old: Option<Arc<Layout>>,
    pub(super) traced: Option<(Line, Closeness)>,
    /// What a search for the cheapest has found.
    pub(super) variants: Vec<Appraisal>,
    /// The cost of the old axis on the same terms as those variants.
    pub(super) old_cost: Option<f64>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Wishes {
    pub(super) limits: LevelLimits,
    pub(super) count: usize,
    pub(super) with_levels: bool,
}

/// Shared with the thread that searches for a route.
#[derive(Default)]
pub(super) struct Watch {
    pub(super) sketch: Mutex<Option<Sketch>>,
    pub(super) is_stopped: AtomicBool,
}

impl Default for Wishes {
    fn default() -> Self {
        Self { limits: LevelLimits::default(), count: 3, with_levels: false }
    }
}

#[derive(Default)]
pub(super) struct Search {
    pub(super) job: Option<(&'static str, Job<Proposal>)>,
    pub(super) proposal: Option<Proposal>,
    /// Which end of the route the next click on the plan gives.
    pub(super) picking: Option<usize>,
    pub(super) wishes: Wishes,
    /// While the job is a search for a route.
    pub(super) watch: Option<Arc<Watch>>,
}

impl Line {
    pub(super) fn of(pieces: Vec<Vec<Point>>, name: &str) -> Self {
        Self {
            pieces: Arc::new(pieces),
            ends: [None; 2],
            points: Arc::default(),
            name: name.to_owned(),
            layer: None,
            crs: None,
            warnings: Default::default(),
        }
    }

    pub(super) fn pieces(&self) -> &[Vec<Point>] {
        &self.pieces
    }

    pub(super) fn traced(
        mut self,
        project: &Project,
        tolerance: f64,
    ) -> Result<Proposal, FileError> {
        project.rules.as_ref().ok_or_else(|| FileError::new(JobFault::NoRules))?;
        self.warnings[1].clear();
        self.points = Arc::new(route(&self.pieces, self.ends, &mut self.warnings[1])?);
        let alignment = trace(&self.points, &self.name, project.criteria(), tolerance)?;
        let alone = Solved::new(Project {
            alignments: vec![alignment.clone()],
            obstacles: Default::default(),
            ..project.clone()
        });
        let closeness = Closeness::of(
            &self.points,
            alone.canal(0).ok_or_else(|| FileError::new(JobFault::LineTooShort))?,
            tolerance,
        );
        let edit = Edit::Import(vec![alignment], self.layer.clone(), self.crs.clone());
        Ok(Proposal {
            title: "Trace",
            variants: Vec::new(),
            old_cost: None,
            edit,
            index: usize::MAX,
            summary: "A new alignment along the dashed line.".to_owned(),
            old: None,
            traced: Some((self, closeness)),
        })
    }
}

impl Search {
    pub(super) fn is_busy(&self) -> bool {
        self.job.is_some()
    }
}
