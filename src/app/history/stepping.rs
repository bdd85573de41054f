//! Stepping back and forward through all that the user did.

use super::corners::Corners;
use super::inputs::Inputs;
use crate::app::current::Selection;
use crate::app::session::Session;

const CORNER: &str = "the last corner of the outline";

impl Session {
    /// Makes an undo step of any value outside the project that the user has changed. The window
    /// calls this in every frame, so no panel has to report its own fields.
    pub(in crate::app) fn record_inputs(&mut self) {
        self.survey.follow_units(self.document.committed().project.units);
        let is_a_step = self.document.record_inputs(self.inputs());
        // Like an edit, such a step ends a notice that was about something earlier.
        if is_a_step && self.notice == self.recorded_notice {
            self.notice = None;
        }
        self.recorded_notice.clone_from(&self.notice);
        if self.tool.draws_an_outline() {
            self.corners.follow(&self.outline, self.document.undo_steps());
        } else {
            self.corners = Corners::default();
        }
    }

    fn inputs(&self) -> Inputs {
        Inputs {
            survey: self.survey.inputs.clone(),
            peg_format: self.prefs.peg_format,
            has_decimal_comma: self.prefs.has_decimal_comma,
            wishes: self.search.wishes,
            later_survey: self.dug.entry.clone(),
            draught_marks: self.vessel_view.marks.clone(),
            clearance: self.prefs.clearance,
            calculator: self.calculator,
        }
    }

    fn restore(&mut self, inputs: Inputs) {
        let Inputs {
            survey,
            peg_format,
            has_decimal_comma,
            wishes,
            later_survey,
            draught_marks,
            clearance,
            calculator,
        } = inputs;
        self.survey.restore(survey);
        self.prefs.peg_format = peg_format;
        self.prefs.has_decimal_comma = has_decimal_comma;
        self.search.wishes = wishes;
        self.dug.restore(later_survey);
        self.vessel_view.marks = draught_marks;
        self.prefs.clearance = clearance;
        self.calculator = calculator;
    }

    /// Names what Undo would take back, if there is anything.
    pub(in crate::app) fn next_undo(&self) -> Option<&str> {
        if self.corners.can_undo(self.document.undo_steps()) {
            return Some(CORNER);
        }
        self.document.next_undo()
    }

    /// Names what Redo would do again, if there is anything.
    pub(in crate::app) fn next_redo(&self) -> Option<&str> {
        if self.corners.can_redo(self.document.undo_steps()) {
            return Some(CORNER);
        }
        self.document.next_redo()
    }

    pub(in crate::app) fn undo(&mut self) {
        let Some(action) = self.next_undo() else { return };
        self.tell(format!("Undid {action}."));
        if self.corners.can_undo(self.document.undo_steps()) {
            self.corners.undo(&mut self.outline);
        } else {
            self.step_document(true);
        }
    }

    pub(in crate::app) fn redo(&mut self) {
        let Some(action) = self.next_redo() else { return };
        self.tell(format!("Redid {action}."));
        if self.corners.can_redo(self.document.undo_steps()) {
            self.corners.redo(&mut self.outline);
        } else {
            self.step_document(false);
        }
    }

    fn step_document(&mut self, is_undo: bool) {
        // The indexes of several could come to mean other things.
        if self.current().selection == Selection::Several && !self.document.keeps_counts(is_undo) {
            self.select(Selection::Nothing);
        }
        let inputs = if is_undo { self.document.undo() } else { self.document.redo() };
        if let Some(inputs) = inputs {
            self.restore(inputs);
        }
    }
}
