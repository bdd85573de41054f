//! The findings of the current alignment, failures first.

use egui::{Atom, Button, ScrollArea, Ui};

use crate::app::session::Session;
use crate::app::widgets::{mark, placeholder, small, strong};
use crate::review::Finding;
use crate::units::format_station;

pub(super) fn ui(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let mut findings: Vec<&Finding> =
        current.findings().iter().filter(|finding| finding.is_notable()).collect();
    findings.sort_by_key(|finding| finding.passed.map_or(1, |passed| 2 * u8::from(passed)));
    if findings.is_empty() {
        return placeholder(ui, "There is no bend or obstacle to check.");
    }
    ui.spacing_mut().item_spacing.y = 1.0;
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show_rows(
        ui,
        22.0,
        findings.len(),
        |ui, rows| {
            for finding in &findings[rows] {
                let wording = current.wording();
                let station = small(format_station(wording.station(finding), 3));
                let statement = egui::AtomExt::atom_shrink(wording.statement(finding), true);
                let atoms = (
                    mark(ui, finding.passed),
                    strong(wording.place(finding)),
                    statement,
                    Atom::grow(),
                    station,
                );
                let mut response = ui.add(
                    Button::selectable(false, atoms)
                        .truncate()
                        .min_size([ui.available_width(), 22.0].into()),
                );
                if let Some(cure) = wording.cure(finding) {
                    response =
                        response.on_hover_text(format!("{}.\n{cure}.", wording.statement(finding)));
                }
                if response.contains_pointer() {
                    session.hover.next = Some(finding.station);
                }
                match (response.clicked(), finding.bend(), current.layout().axis()) {
                    (true, Some(bend), _) => session.reveal_bend(bend),
                    (true, None, Some(axis)) => {
                        session.camera.reveal(axis.sample(finding.station).pose.point)
                    }
                    _ => {}
                }
            }
        },
    );
}
