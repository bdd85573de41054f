//! The Help menu's two boxes.

use egui::{Context, Grid, Id, Modal, ScrollArea, Ui};

use super::command::{BINDINGS, Command};
use super::widgets::{note, strong};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Help {
    Shortcuts,
    About,
}

const OTHER_GESTURES: [(&str, &str); 10] = [
    ("Copy or paste points", "Ctrl+C, Ctrl+V"),
    ("Larger or smaller text", "Ctrl+Plus, Ctrl+Minus"),
    ("Next field or button", "Tab"),
    ("Zoom at the pointer", "Wheel"),
    ("Pan the plan", "Drag the background"),
    ("Select several", "Shift-click, Shift-drag"),
    ("What can be done with it", "Right-click it"),
    ("Slide a tangent", "Drag it"),
    ("Insert on a tangent", "Double-click it"),
    ("Without snapping", "Hold Alt or Ctrl"),
];

impl Help {
    /// Whether it stays open.
    pub(super) fn show(self, ctx: &Context) -> bool {
        let modal = Modal::new(Id::unique(("help", self == Self::About)))
            .frame(super::widgets::dialog_frame(ctx));
        let shown = modal.show(ctx, |ui| {
            match self {
                Self::Shortcuts => shortcuts(ui),
                Self::About => about(ui),
            }
            ui.add_space(8.0);
            ui.button("Close").clicked()
        });
        !shown.inner && !shown.should_close()
    }
}

fn shortcuts(ui: &mut Ui) {
    let mut rows: Vec<(&str, String)> = Vec::new();
    for &(command, ..) in BINDINGS {
        let keys = match (command, command.shortcut()) {
            (Command::Pan(_), _) => "Arrows".to_owned(),
            (Command::Nudge(_), _) => "Shift+Arrows".to_owned(),
            (_, shortcut) => {
                shortcut.map(|keys| ui.ctx().format_shortcut(&keys)).unwrap_or_default()
            }
        };
        rows.push((command.label().trim_end_matches('…'), keys));
    }
    rows.dedup();
    rows.extend(OTHER_GESTURES.map(|(action, keys)| (action, keys.to_owned())));
    ui.heading("Shortcuts");
    ui.add_space(6.0);
    let height = rows.len().div_ceil(3);
    ui.set_max_width(860.0);
    ScrollArea::vertical().max_height(ui.ctx().content_rect().height() - 150.0).show(ui, |ui| {
        Grid::new("shortcuts").striped(true).spacing([14.0, 2.0]).min_row_height(19.0).show(
            ui,
            |ui| {
                for line in 0..height {
                    for (action, keys) in rows.iter().skip(line).step_by(height) {
                        ui.label(*action);
                        ui.label(strong(keys).size(12.0));
                    }
                    ui.end_row();
                }
            },
        );
    });
}

fn about(ui: &mut Ui) {
    ui.set_width(400.0);
    ui.heading(format!("Towpath {}", env!("CARGO_PKG_VERSION")));
    ui.label("Lays out a canal's axis, checks its bends, widens its banks and stakes it out.");
    ui.add_space(6.0);
    note(
        ui,
        "The method is M. Van Cauwenberge's (Tijdschrift der Openbare Werken van België, August \
         1947). Towpath is free software under the MIT licence, and is set in the DejaVu fonts.",
    );
}
