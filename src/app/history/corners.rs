//! The history of an outline that is still being drawn, and so is not in the project yet.

use crate::geometry::curve::Point;

/// Each corner is noted with the number of undo steps that the document had when it was placed.
/// That number tells whether the corner or an edit is the more recent.
#[derive(Default)]
pub(in crate::app) struct Corners {
    placed: Vec<usize>,
    undone: Vec<(Point, usize)>,
}

impl Corners {
    /// Notes the corners that the user has placed or removed since the last call.
    pub(super) fn follow(&mut self, outline: &[Point], undo_steps: usize) {
        if outline.len() != self.placed.len() {
            self.placed.resize(outline.len(), undo_steps);
            self.undone.clear();
        }
    }

    pub(super) fn can_undo(&self, undo_steps: usize) -> bool {
        self.placed.last().is_some_and(|&steps| steps >= undo_steps)
    }

    pub(super) fn can_redo(&self, undo_steps: usize) -> bool {
        self.undone.last().is_some_and(|&(_, steps)| steps <= undo_steps)
    }

    pub(super) fn undo(&mut self, outline: &mut Vec<Point>) {
        self.undone.extend(outline.pop().zip(self.placed.pop()));
    }

    pub(super) fn redo(&mut self, outline: &mut Vec<Point>) {
        if let Some((corner, steps)) = self.undone.pop() {
            outline.push(corner);
            self.placed.push(steps);
        }
    }
}
