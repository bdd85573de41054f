//! Where the pointer is, and what to do next.

use egui::{Align, Label, Layout, Ui};

use crate::app::session::{Session, Tool, Workspace};
use crate::app::widgets::small;
use crate::base::units::{Station, format_station, grouped, length_figure, shown};
use crate::geometry::curve::{Point, Turn};

pub(in crate::app) fn status_bar(ui: &mut Ui, session: &Session, pointer: Option<Point>) {
    let current = session.current();
    ui.spacing_mut().interact_size.y = 16.0;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 18.0;
        if let Some(point) = pointer {
            ui.label(small(format!(
                "E {}   N {}",
                grouped(shown(point.e), 2),
                grouped(shown(point.n), 2)
            )));
            if let Some(ground) = current.solved.project.ground.ground() {
                ui.label(small(ground.height(point).map_or("No ground".to_owned(), |height| {
                    format!("Ground {}", length_figure(height, 2))
                })));
            }
            if let Some(at) = current.layout().axis().and_then(|axis| axis.locate(point)) {
                let side = Turn::of(-at.offset).map_or("", Turn::name);
                ui.label(small(format!(
                    "{}   {} {side}",
                    format_station(Station(at.station), 2),
                    length_figure(at.offset.abs(), 2)
                )));
            }
        }
        let hint = match (session.tool, session.workspace) {
            (Tool::Tangent(_), _) => {
                "Click to add a point · Backspace takes it back · Enter or Esc to finish"
            }
            (Tool::Measure, _) => "Click two points to measure between them · Esc to finish",
            (Tool::Control(_), _) => {
                "Click a control point, or anywhere to make one · Esc to cancel"
            }
            (Tool::Obstacle | Tool::LandZone, _) => {
                "Click the corners · Backspace takes one back · Enter to finish · Esc to cancel"
            }
            (Tool::Select, Workspace::Review) => {
                "Click a finding, a bend or an obstacle · P plays the vessel"
            }
            (_, Workspace::Vessel) => {
                "These methods are empirical: each result names its source and its range"
            }
            (_, Workspace::Earthworks) if session.is_dock_enlarged => {
                "Drag the water · Ctrl and the wheel zoom · Esc goes back to the plan"
            }
            (Tool::Select, Workspace::Earthworks) => {
                "Drag a point, a structure, or the water in the long section"
            }
            (Tool::Select, Workspace::Stakeout) => {
                "Click a peg or a row · drag to pan · wheel to zoom"
            }
            (Tool::Select, _) if current.alignment().is_fixed() => {
                "Click a bend to select it · drag to pan · wheel to zoom"
            }
            (Tool::Select, _) => {
                "Drag a point, grip or tangent · Shift-drag selects several · right-click for more"
            }
        };
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if let Some(fingerprint) = session.fingerprint() {
                ui.label(small(format!("Design {fingerprint}")).strong()).on_hover_text(
                    "The sheets printed from this workspace carry this fingerprint. One with \
                     another is outdated.",
                );
            }
            ui.add(Label::new(small(hint)).truncate());
        });
    });
}
