//! Judging a design by other criteria than its own, with its axes as they stand.

use std::sync::Arc;

use super::Solved;
use crate::project::{Obstacle, Project};
use crate::solve::design::{Layout, settled, solve};

pub(crate) struct Standing {
    /// The project with the criteria to judge by.
    pub(crate) judged: Project,
    pub(crate) layouts: Vec<Layout>,
    has_own_criteria: bool,
}

impl Standing {
    /// `judged` is `project` with other criteria. `is_own` says that the file was a project.
    pub(crate) fn new(project: &Project, is_own: bool, judged: Project) -> Self {
        // Tangents from a map or a list have no axis yet that could stand as it is.
        let layouts = solve(if project.rules.is_none() && !is_own { &judged } else { project });
        Self { has_own_criteria: judged == *project, judged, layouts }
    }

    /// Of a project that is solved already. `judged` has the same alignments.
    pub(crate) fn of(solved: &Solved, judged: Project) -> Self {
        let layouts = solved.layouts().cloned().collect();
        Self { has_own_criteria: judged == solved.project, judged, layouts }
    }

    /// More obstacles are checked, but not dodged.
    pub(crate) fn solved(self, more: Vec<Obstacle>) -> Arc<Solved> {
        let Self { mut judged, layouts, has_own_criteria } = self;
        if has_own_criteria && more.is_empty() {
            return Solved::with_layouts(layouts, judged);
        }
        judged.obstacles.extend(more);
        let project = settled(&judged, &layouts);
        let layouts =
            layouts.into_iter().map(|layout| layout.judged_by(project.criteria())).collect();
        Solved::with_layouts(layouts, project)
    }
}
