//! Which commands can run just now, and what they would act on.

use super::command::{self, Command, Sheets};
use super::current::{Current, Selection};
use super::session::{End, Session, Tool, Workspace};
use crate::solve::review::Transit;

impl Session {
    pub(super) fn can(&self, command: Command) -> bool {
        use Command::*;
        let current = self.current();
        let (alignment, designing) = (current.alignment(), self.workspace.is_for_designing());
        let fitted_pi = current.bend().and_then(|bend| current.layout().pis.get(bend));
        match command {
            // While a proposal is shown, one can only look round, take it or leave it.
            _ if self.search.proposal.is_some() => {
                matches!(command, Finish | Cancel | Quit | ZoomIn | ZoomOut | ZoomToFit | Pan(_))
            }
            MakeComply => {
                designing
                    && !alignment.is_fixed()
                    && current.findings().iter().any(|f| f.failed() && f.rule.is_geometric())
            }
            TraceAlignment | FindLevels | FindRoute => designing && current.canal().is_some(),
            Load(command::Load::Line) => designing,
            ToggleLock => designing && !lockable(&current).is_empty(),
            Undo => self.next_undo().is_some(),
            DeletePoint if self.tool.draws_an_outline() => !self.outline.is_empty(),
            DeletePoint
                if self.tool == Tool::Select
                    && matches!(current.selection, Selection::Structure(_)) =>
            {
                designing
            }
            DeletePoint
                if matches!(current.selection, Selection::Obstacle(_) | Selection::Several) =>
            {
                designing || current.picked().points.is_empty()
            }
            ObstacleTool => designing || self.workspace == Workspace::Review,
            LandZoneTool => self.workspace == Workspace::Earthworks,
            Play => {
                self.workspace == Workspace::Review
                    && current.canal().is_some_and(|canal| Transit::both(canal.channel).is_ok())
            }
            Load(command::Load::Rules | command::Load::Hull | command::Load::Ground(_)) => true,
            Earthworks => !current.solved.project.ground.is_empty(),
            Preview(Sheets::LongSection) | ExportSurface(_) => {
                current.canal().is_some_and(|canal| canal.check_levels().is_ok())
            }
            Preview(Sheets::Flow) => self.flow().is_ok(),
            Preview(Sheets::AsDug) => self.dug.record().is_some(),
            Preview(Sheets::Bill | Sheets::CrossSections) | Load(command::Load::Dug) => {
                current.canal().is_some_and(|canal| canal.bar_to_quantities().is_none())
            }
            SelectTool | MeasureTool => self.workspace != Workspace::Vessel,
            Redo => self.next_redo().is_some(),
            ZoomToBend => current.bend().is_some(),
            InsertPoint | DeletePoint | Nudge(_) | MakeAutomatic | Cure | PastePoints
            | NewAlignment | DuplicateAlignment | DeleteAlignment | Reverse | MakeEditable
            | ExtendStart | TangentTool | NextLeg
                if !designing =>
            {
                false
            }
            InsertPoint => insertion(&current).is_some(),
            DeletePoint => self.point_to_delete(&current).is_some(),
            Nudge(_) => current.picked().count() > 0,
            MakeAutomatic => {
                current.picked().bends(current.layout()).any(|pi| !pi.givens.is_automatic())
            }
            Cure => {
                let fails =
                    |bend: usize| current.findings().iter().any(|f| f.failed() && f.concerns(bend));
                fitted_pi.is_some() && current.bend().is_some_and(fails)
            }
            CopyPoints | ExtendStart => !alignment.points.is_empty(),
            NextLeg => !current.layout().legs.is_empty(),
            MakeEditable => alignment.is_fixed(),
            Export(_) => current.solved.canals().next().is_some(),
            Preview(Sheets::Diagrams) => true,
            EnlargeDock => designing || self.workspace == Workspace::Review,
            Reverse | DuplicateAlignment | ExportStaking | Preview(_) | Print | Load(_) => {
                current.layout().channel.is_some()
            }
            DeleteAlignment => current.solved.layouts().len() > 1,
            _ => true,
        }
    }

    /// While drawing, the point just placed.
    pub(super) fn point_to_delete(&self, current: &Current) -> Option<usize> {
        let last = current.alignment().points.len().checked_sub(1)?;
        match (self.tool, current.selection) {
            (Tool::Tangent(End::Start), _) => Some(0),
            (Tool::Tangent(End::Finish), _) => Some(last),
            (_, Selection::Point(pi)) => Some(pi),
            _ => None,
        }
    }
}

/// The index at which a point is inserted: after the selected point, or into the selected leg.
pub(super) fn insertion(current: &Current) -> Option<usize> {
    let index = match current.selection {
        Selection::Point(pi) => (pi + 1).min(current.alignment().points.len() - 1),
        Selection::Leg(leg) => current.layout().legs[leg].ends[0] + 1,
        _ => 0,
    };
    (index > 0).then_some(index)
}

/// The selected points, less the ends, which never move.
pub(super) fn lockable(current: &Current) -> Vec<usize> {
    let inner = 1..current.alignment().points.len().saturating_sub(1);
    current.picked().points.into_iter().filter(|point| inner.contains(point)).collect()
}
