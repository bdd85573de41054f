//! Buttons that run a command.

use egui::{Button, Response, Ui};

use super::command::Command;
use super::session::Session;

/// A button that runs a command, greyed out while it cannot.
pub(super) fn command_button(
    ui: &mut Ui,
    session: &mut Session,
    command: Command,
    button: Button<'_>,
) -> Response {
    let mut response = ui.add_enabled(session.can(command), button);
    if let Some(shortcut) = command.shortcut() {
        response = response.on_hover_text(format!(
            "{} ({})",
            command.label(),
            ui.ctx().format_shortcut(&shortcut)
        ));
    }
    if response.clicked() {
        session.commands.push(command);
    }
    response
}

pub(super) fn plain_command(ui: &mut Ui, session: &mut Session, command: Command) {
    command_button(ui, session, command, Button::new(command.label()));
}

pub(super) fn menu_item(ui: &mut Ui, session: &mut Session, command: Command, label: &str) {
    let shortcut =
        command.shortcut().map(|keys| ui.ctx().format_shortcut(&keys)).unwrap_or_default();
    if ui.add_enabled(session.can(command), Button::new(label).shortcut_text(shortcut)).clicked() {
        session.commands.push(command);
        ui.close();
    }
}
