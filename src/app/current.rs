//! The current alignment at one moment, and what is selected in it.

use std::sync::Arc;

use super::picked::Picked;
use crate::base::files::FileError;
use crate::base::message::JobFault;
use crate::base::units::AngleUnit;
use crate::canal::channel::Structure;
use crate::canal::earthworks::Earthworks;
use crate::canal::flow::Flow;
use crate::project::Alignment;
use crate::solve::design::{Layout, LoneBend};
use crate::solve::review::{Canal, Finding, NoQuantities, Solved, Wording};

/// Indexes into the current alignment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Selection {
    #[default]
    Nothing,
    Point(usize),
    Leg(usize),
    /// A bend of a fixed chain, which has no point.
    Bend(usize),
    /// A layer, and a shape of its map.
    Shape(usize, usize),
    Obstacle(usize),
    Structure(Structure),
    /// See [`Current::picked`].
    Several,
}

/// The current alignment at one moment. A panel holds it while it changes the session.
#[derive(Clone)]
pub(super) struct Current {
    pub(super) solved: Arc<Solved>,
    pub(super) index: usize,
    pub(super) selection: Selection,
    pub(super) several: Arc<Picked>,
    pub(super) angles: AngleUnit,
}

impl Current {
    pub(super) fn alignment(&self) -> &Alignment {
        &self.solved.project.alignments[self.index]
    }

    pub(super) fn layout(&self) -> &Layout {
        self.solved.layout(self.index)
    }

    pub(super) fn canal(&self) -> Option<Canal<'_>> {
        self.solved.canal(self.index)
    }

    pub(super) fn canal_for_file(&self) -> Result<Canal<'_>, FileError> {
        self.canal().ok_or_else(|| FileError::new(JobFault::NoAxis))
    }

    pub(super) fn quantities(&self) -> Result<(Canal<'_>, &Earthworks), FileError> {
        let canal = self.canal_for_file()?;
        let refuse =
            |cause: NoQuantities| FileError::new(JobFault::Design { cause: cause.to_string() });
        Ok((canal, canal.quantities().map_err(refuse)?))
    }

    pub(super) fn flow(&self) -> Result<(Canal<'_>, Flow), FileError> {
        let canal = self.canal_for_file()?;
        let refuse = |cause: String| FileError::new(JobFault::Design { cause });
        canal.bar_to_levels().map_or(Ok(()), |cause| Err(refuse(cause)))?;
        Ok((canal, Flow::of(canal.channel).map_err(|cause| refuse(cause.to_string()))?))
    }

    /// `None` for a bend of a fixed chain, or where there are no obstacles.
    pub(super) fn site(&self, bend: usize) -> Option<LoneBend<'_>> {
        let project = &self.solved.project;
        (bend < self.layout().pis.len() && !project.obstacles.is_empty())
            .then(|| LoneBend::new(self.layout(), bend, project.criteria(), &project.obstacles))
    }

    pub(super) fn findings(&self) -> &[Finding] {
        self.solved.findings(self.index)
    }

    pub(super) fn wording(&self) -> Wording<'_> {
        match self.solved.canal(self.index) {
            Some(canal) => canal.wording(self.angles),
            None => Wording::new(self.layout(), &self.solved.project, self.angles),
        }
    }

    /// The selected points and obstacles, be they one or several.
    pub(super) fn picked(&self) -> Picked {
        match self.selection {
            Selection::Several => Picked::clone(&self.several),
            Selection::Point(point) => Picked { points: [point].into(), ..Picked::default() },
            Selection::Obstacle(index) => Picked { obstacles: [index].into(), ..Picked::default() },
            _ => Picked::default(),
        }
    }

    /// The selected bend.
    pub(super) fn bend(&self) -> Option<usize> {
        match self.selection {
            Selection::Point(pi) => self.layout().bend_at(pi),
            Selection::Bend(bend) => Some(bend),
            _ => None,
        }
    }

    pub(super) fn has_point(&self, point: usize) -> bool {
        self.selection == Selection::Point(point)
            || self.selection == Selection::Several && self.several.points.contains(&point)
    }

    pub(super) fn has_obstacle(&self, index: usize) -> bool {
        self.selection == Selection::Obstacle(index)
            || self.selection == Selection::Several && self.several.obstacles.contains(&index)
    }

    pub(super) fn has_bend(&self, bend: usize) -> bool {
        self.selection == Selection::Bend(bend)
            || self.layout().pis.get(bend).is_some_and(|pi| self.has_point(pi.index))
    }

    pub(super) fn selecting(&self, bend: usize) -> Selection {
        self.layout()
            .pis
            .get(bend)
            .map_or(Selection::Bend(bend), |fitted_pi| Selection::Point(fitted_pi.index))
    }
}
