//! The few building blocks that give every panel the same look.

use egui::{Align, Button, CollapsingHeader, Label, Layout, Response, RichText, Sense, Ui, vec2};

use super::command::Command;
use super::field;
use super::session::Session;
use super::theme::{BODY, Palette, SMALL, bold};
use crate::review::{Finding, Verdict, Wording};

const UNIT_WIDTH: f32 = 16.0;

pub(super) fn strong(text: impl Into<String>) -> RichText {
    RichText::new(text).font(bold(BODY))
}

pub(super) fn small(text: impl Into<String>) -> RichText {
    RichText::new(text).size(SMALL + 0.5).weak()
}

pub(super) fn note(ui: &mut Ui, text: impl Into<String>) {
    ui.add(Label::new(small(text)).wrap());
}

/// The title of a group of rows.
pub(super) fn caption(ui: &mut Ui, text: &str) {
    ui.add_space(8.0);
    ui.label(
        RichText::new(text.to_uppercase()).font(bold(SMALL - 0.5)).weak().extra_letter_spacing(0.6),
    );
}

/// A group that folds away.
pub(super) fn group(ui: &mut Ui, title: &str, is_open: bool, content: impl FnOnce(&mut Ui)) {
    CollapsingHeader::new(strong(title)).default_open(is_open).show_unindented(ui, content);
    ui.add_space(4.0);
}

/// A symbol and its name on the left; a value and its unit on the right.
pub(super) struct Row<'a> {
    pub(super) symbol: &'a str,
    pub(super) name: &'a str,
    pub(super) unit: &'a str,
    pub(super) tip: &'a str,
}

impl<'a> Row<'a> {
    pub(super) fn new(symbol: &'a str, name: &'a str, unit: &'a str, tip: &'a str) -> Self {
        Self { symbol, name, unit, tip }
    }

    pub(super) fn show<T>(&self, ui: &mut Ui, value: impl FnOnce(&mut Ui) -> T) -> T {
        ui.horizontal(|ui| self.inline(ui, value)).inner
    }

    /// As [`Row::show`], in a horizontal layout that the caller has begun.
    pub(super) fn inline<T>(&self, ui: &mut Ui, value: impl FnOnce(&mut Ui) -> T) -> T {
        ui.spacing_mut().item_spacing.x = 4.0;
        if !self.symbol.is_empty() {
            cell(ui, 18.0, Label::new(strong(self.symbol)).extend());
        }
        let layout = Layout::right_to_left(Align::Center);
        ui.with_layout(layout, |ui| {
            cell(ui, UNIT_WIDTH, Label::new(small(self.unit)).extend());
            let value = value(ui);
            let name = cell(ui, ui.available_width(), Label::new(self.name).truncate());
            if !self.tip.is_empty() {
                name.on_hover_text(self.tip);
            }
            value
        })
        .inner
    }

    /// A figure that follows from others.
    pub(super) fn result(&self, ui: &mut Ui, text: impl Into<String>) {
        ui.scope(|ui| {
            ui.spacing_mut().interact_size.y = 16.0;
            self.show(ui, |ui| {
                ui.add_space(5.0);
                ui.label(text.into());
            });
        });
    }

    /// A field named after the row.
    pub(super) fn field(&self, shown: impl Into<String>) -> field::Field<'a> {
        field::Field::new(self.name, shown)
    }
}

/// A label at the left of a fixed width.
pub(super) fn cell(ui: &mut Ui, width: f32, label: Label) -> Response {
    let size = vec2(width.max(0.0), ui.spacing().interact_size.y);
    let add = |ui: &mut Ui| {
        ui.set_min_width(size.x);
        ui.add(label)
    };
    ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), add).inner
}

/// ✓, ✗ or ? in its colour.
pub(super) fn mark(ui: &Ui, passed: Option<bool>) -> RichText {
    strong(Verdict::mark(passed)).color(Palette::of(ui).of_outcome(passed))
}

/// A finding with its cure under it.
pub(super) fn finding(ui: &mut Ui, finding: &Finding, wording: Wording<'_>) {
    ui.horizontal_top(|ui| {
        ui.spacing_mut().interact_size.y = 16.0;
        cell(ui, 14.0, Label::new(mark(ui, finding.passed)));
        ui.vertical(|ui| {
            let text = RichText::new(wording.statement(finding));
            ui.add(
                Label::new(if finding.failed() { text.color(Palette::of(ui).fail) } else { text })
                    .wrap(),
            );
            if let Some(cure) = wording.cure(finding) {
                note(ui, cure.replace(" = ", "\u{a0}=\u{a0}") + ".");
            }
        });
    });
}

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

/// The button that a panel or dialog leads to.
pub(super) fn primary<'a>(ui: &Ui, text: &str) -> Button<'a> {
    let palette = Palette::of(ui);
    Button::new(strong(text).color(palette.field)).fill(palette.accent)
}

/// A sentence in the middle of a space that has nothing else to show.
pub(super) fn placeholder(ui: &mut Ui, text: &str) {
    let size = ui.available_size();
    ui.add_sized(size, Label::new(RichText::new(text).weak()).wrap().sense(Sense::hover()));
}

/// With its first letter in capitals and a full stop.
pub(super) fn sentence(clause: &str) -> String {
    let mut letters = clause.chars();
    let first = letters.next().map(|letter| letter.to_ascii_uppercase());
    format!("{}.", first.into_iter().chain(letters).collect::<String>())
}

/// A message with a line for each warning.
pub(super) fn with_warnings(message: String, warnings: &[String]) -> String {
    const MOST: usize = 6;
    let more = (warnings.len() > MOST)
        .then(|| format!("and {} more: towpath show lists them all", warnings.len() - MOST));
    warnings
        .iter()
        .take(MOST)
        .chain(&more)
        .fold(message, |text, warning| format!("{text}\n⚠ {}", sentence(warning)))
}
