//! A project with everything that follows from it.

use std::path::Path;
use std::sync::Arc;

use super::{Finding, Wording, check};
use crate::channel::Channel;
use crate::design::{Layout, settled, solve};
use crate::project::{Alignment, Project};
use crate::units::AngleUnit;

/// It never changes; an edit makes a new one.
#[derive(Debug)]
pub(crate) struct Solved {
    pub(crate) project: Project,
    pub(crate) layouts: Vec<Layout>,
    pub(crate) findings: Vec<Vec<Finding>>,
}

/// An alignment that has an axis.
#[derive(Clone, Copy)]
pub(crate) struct Canal<'a> {
    pub(crate) project: &'a Project,
    pub(crate) alignment: &'a Alignment,
    pub(crate) layout: &'a Layout,
    pub(crate) channel: &'a Channel,
    pub(crate) findings: &'a [Finding],
}

impl Solved {
    pub(crate) fn new(project: Project) -> Arc<Self> {
        Self::with_layouts(solve(&project), project)
    }

    pub(crate) fn with_layouts(layouts: Vec<Layout>, project: Project) -> Arc<Self> {
        let checked = |layout: &Layout| {
            let passage = layout.axis().map(|axis| super::passage::check(&project, axis.start()));
            [check(layout, &project), passage.unwrap_or_default()].concat()
        };
        let findings = layouts.iter().map(checked).collect();
        Arc::new(Self { project, layouts, findings })
    }

    pub(crate) fn canal(&self, index: usize) -> Option<Canal<'_>> {
        let (project, layout) = (&self.project, self.layouts.get(index)?);
        let (alignment, findings) = (&project.alignments[index], &self.findings[index]);
        Some(Canal { project, alignment, layout, channel: layout.channel.as_ref()?, findings })
    }

    pub(crate) fn canals(&self) -> impl Iterator<Item = Canal<'_>> {
        (0..self.layouts.len()).filter_map(|index| self.canal(index))
    }

    /// The project as it is saved.
    pub(crate) fn settled(&self) -> Project {
        settled(&self.project, &self.layouts)
    }

    /// The text of a project file at this path.
    pub(crate) fn to_json(&self, path: &Path) -> String {
        self.settled().saved_to(path).to_json()
    }
}

impl<'a> Canal<'a> {
    pub(crate) fn wording(&self, angles: AngleUnit) -> Wording<'a> {
        Wording { layout: self.layout, project: self.project, angles }
    }
}
