//! The open project with its history, and everything computed from it.

use std::sync::Arc;

use super::history::{Inputs, describe_edit};
use crate::project::{Edit, Project, Terrain};
use crate::solve::review::Solved;

const MAX_UNDO_STEPS: usize = 1000;

/// The state on the other side of one thing that the user did.
struct UndoStep {
    project: Project,
    inputs: Option<Inputs>,
    /// What the user did, such as "the move of Point 2".
    action: String,
}

pub(super) struct Document {
    committed: Arc<Solved>,
    /// What a gesture under way would make of it.
    preview: Option<Arc<Solved>>,
    undo: Vec<UndoStep>,
    redo: Vec<UndoStep>,
    /// The values outside the project, as they were last recorded.
    inputs: Option<Inputs>,
    /// The project was edited since then, so a change of those values belongs to that edit.
    has_new_edit: bool,
    /// `None` for recovered work, which no file holds.
    saved: Option<Project>,
    is_dirty: bool,
}

impl Document {
    pub(super) fn new(mut project: Project) -> Self {
        if project.alignments.is_empty() {
            project.alignments = Project::starter().alignments;
        }
        let saved = Some(project.clone());
        Self {
            committed: Solved::new(project),
            preview: None,
            undo: Vec::new(),
            redo: Vec::new(),
            inputs: None,
            has_new_edit: false,
            saved,
            is_dirty: false,
        }
    }

    pub(super) fn recovered(project: Project) -> Self {
        Self { saved: None, is_dirty: true, ..Self::new(project) }
    }

    /// What is on screen.
    pub(super) fn solved(&self) -> &Arc<Solved> {
        self.preview.as_ref().unwrap_or(&self.committed)
    }

    /// Without the gesture under way.
    pub(super) fn committed(&self) -> &Arc<Solved> {
        &self.committed
    }

    /// One undo step, unless it changes nothing.
    pub(super) fn apply(&mut self, edit: Edit) {
        self.preview(edit);
        self.commit();
    }

    /// As [`Document::apply`], for a project that is solved already.
    pub(super) fn take(&mut self, solved: Arc<Solved>) {
        self.preview = Some(solved);
        self.commit();
    }

    /// Shows an edit of the committed project in place of any earlier preview.
    pub(super) fn preview(&mut self, edit: Edit) {
        let project = self.committed.project.edited(edit);
        if project != self.solved().project {
            self.preview = Some(self.solved().followed(project));
        }
    }

    pub(super) fn commit(&mut self) {
        if let Some(new) = self.preview.take().filter(|new| new.project != self.committed.project) {
            let action = describe_edit(&self.committed, &new);
            let old = self.replace(new);
            self.add_step(old, action);
            self.has_new_edit = true;
        }
    }

    /// Takes the present values outside the project, and tells whether that made an undo step.
    pub(super) fn record_inputs(&mut self, inputs: Inputs) -> bool {
        let action = self.inputs.as_ref().and_then(|old| old.describe_change(&inputs));
        let action = action.filter(|_| !self.has_new_edit);
        let is_a_step = action.is_some();
        if let Some(action) = action {
            self.add_step(self.committed.project.clone(), action);
        }
        self.inputs = Some(inputs);
        self.has_new_edit = false;
        is_a_step
    }

    fn add_step(&mut self, project: Project, action: String) {
        self.undo.drain(..self.undo.len().saturating_sub(MAX_UNDO_STEPS - 1));
        self.undo.push(UndoStep { project, inputs: self.inputs.clone(), action });
        self.redo.clear();
    }

    /// The same ground files, read afresh. That is no edit.
    pub(super) fn reground(&mut self, ground: Terrain) {
        self.preview = None;
        self.committed =
            self.committed.followed(Project { ground, ..self.committed.project.clone() });
    }

    pub(super) fn cancel(&mut self) {
        self.preview = None;
    }

    /// Returns the values outside the project that the caller must restore.
    pub(super) fn undo(&mut self) -> Option<Inputs> {
        let step = self.undo.pop()?;
        let way_back = self.go_to(step);
        self.redo.push(way_back);
        self.inputs.clone()
    }

    /// Returns the values outside the project that the caller must restore.
    pub(super) fn redo(&mut self) -> Option<Inputs> {
        let step = self.redo.pop()?;
        let way_back = self.go_to(step);
        self.undo.push(way_back);
        self.inputs.clone()
    }

    fn go_to(&mut self, step: UndoStep) -> UndoStep {
        // An unchanged project keeps its solution, and its ground as that was last read.
        let solved = if step.project == self.committed.project {
            Arc::clone(&self.committed)
        } else {
            self.committed.followed(step.project)
        };
        UndoStep {
            project: self.replace(solved),
            inputs: std::mem::replace(&mut self.inputs, step.inputs),
            action: step.action,
        }
    }

    pub(super) fn next_undo(&self) -> Option<&str> {
        self.undo.last().map(|step| step.action.as_str())
    }

    pub(super) fn next_redo(&self) -> Option<&str> {
        self.redo.last().map(|step| step.action.as_str())
    }

    fn replace(&mut self, new: Arc<Solved>) -> Project {
        self.preview = None;
        self.is_dirty = self.saved.as_ref() != Some(&new.project);
        std::mem::replace(&mut self.committed, new).project.clone()
    }

    /// Whether undoing, or else redoing, leaves as many points and obstacles as there are.
    pub(super) fn keeps_counts(&self, is_undo: bool) -> bool {
        let counts = |project: &Project| {
            (
                project.obstacles.len(),
                project.alignments.iter().map(|own| own.points.len()).sum::<usize>(),
            )
        };
        if is_undo { self.undo.last() } else { self.redo.last() }
            .is_none_or(|other| counts(&other.project) == counts(&self.committed.project))
    }

    pub(super) fn undo_steps(&self) -> usize {
        self.undo.len()
    }

    pub(super) fn is_dirty(&self) -> bool {
        self.is_dirty
    }

    pub(super) fn mark_saved(&mut self) {
        (self.saved, self.is_dirty) = (Some(self.committed.project.clone()), false);
    }
}
