//! The few building blocks that give every panel the same look.

use egui::{
    Align, Button, CollapsingHeader, Context, Frame, Label, Layout, Response, RichText, Sense, Ui,
    vec2,
};

use super::field;
use super::theme::{BODY, Palette, SMALL, bold};
use crate::base::message::Warning;
use crate::base::units::{
    Limits, first_sentences, grouped, in_place_of, sentence, trimmed, unbroken,
};
use crate::solve::review::{Finding, Listed, Verdict, Wording};

const UNIT_WIDTH: f32 = 16.0;
const FIELD_WIDTH: f32 = 78.0;

pub(super) fn strong(text: impl Into<String>) -> RichText {
    RichText::new(text).font(bold(BODY))
}

pub(super) fn small(text: impl Into<String>) -> RichText {
    RichText::new(text).size(SMALL + 0.5).weak()
}

pub(super) fn note(ui: &mut Ui, text: impl Into<String>) {
    ui.add(Label::new(small(unbroken(&text.into()))).wrap());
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
    /// Metric. The row shows and reads its figure in the unit that stands in for it.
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
            cell(
                ui,
                UNIT_WIDTH + self.overhang(ui),
                Label::new(small(in_place_of(self.unit).1)).extend(),
            );
            let value = value(ui);
            let name = cell(ui, ui.available_width(), Label::new(self.name).truncate());
            if !self.tip.is_empty() {
                name.on_hover_text(self.tip);
            }
            value
        })
        .inner
    }

    /// The room that a long unit takes from the value, so that the panel keeps its width.
    fn overhang(&self, ui: &Ui) -> f32 {
        let unit = egui::WidgetText::from(small(in_place_of(self.unit).1)).into_galley(
            ui,
            Some(egui::TextWrapMode::Extend),
            f32::INFINITY,
            egui::TextStyle::Body,
        );
        (unit.size().x - UNIT_WIDTH).max(0.0)
    }

    /// Of a field in a side panel.
    pub(super) fn field_width(&self, ui: &Ui) -> f32 {
        FIELD_WIDTH - self.overhang(ui)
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

    /// As [`Row::result`], for a text that holds its own unit.
    pub(super) fn wide_result(&self, ui: &mut Ui, text: String) {
        ui.scope(|ui| {
            ui.spacing_mut().interact_size.y = 16.0;
            let row = |ui: &mut Ui| {
                let value = ui.label(text);
                cell(ui, ui.available_width(), Label::new(self.name).truncate());
                if !self.tip.is_empty() {
                    value.on_hover_text(self.tip);
                }
            };
            ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), row));
        });
    }

    /// A figure as one would type it.
    fn typed(&self, metric: f64) -> String {
        let (size, _) = in_place_of(self.unit);
        let value = metric / size;
        let is_whole = (value - value.round()).abs() <= 1e-12 * value.abs();
        let decimals = if value.abs() < 10.0 && size == 1.0 { 6 } else { 3 };
        if is_whole { grouped(value, 0) } else { trimmed(value, decimals) }
    }

    /// The row with a field that changes a figure.
    pub(super) fn number(&self, ui: &mut Ui, figure: &mut f64, limits: Limits) {
        let field = self.field(self.typed(*figure)).width(self.field_width(ui));
        *figure = self
            .show(ui, |ui| field.show(ui, |text| limits.parse_in(self.unit, text)))
            .unwrap_or(*figure);
    }

    /// As [`Row::number`], for a figure that need not be set.
    pub(super) fn optional(
        &self,
        ui: &mut Ui,
        figure: &mut Option<f64>,
        limits: Limits,
        hint: &'a str,
    ) {
        // A hint that is a figure is the metric default.
        let hint = hint.parse().map_or(hint.to_owned(), |default| self.typed(default));
        let field = self
            .field(figure.map(|own| self.typed(own)).unwrap_or_default())
            .hint(&hint)
            .width(self.field_width(ui));
        *figure = self
            .show(ui, |ui| field.optional(ui, |text| limits.parse_in(self.unit, text)))
            .unwrap_or(*figure);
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
    listed_finding(ui, Listed { finding, count: 1 }, wording);
}

pub(super) fn listed_finding(ui: &mut Ui, line: Listed<'_>, wording: Wording<'_>) {
    let finding = line.finding;
    ui.horizontal_top(|ui| {
        ui.spacing_mut().interact_size.y = 16.0;
        cell(ui, 14.0, Label::new(mark(ui, finding.passed)));
        ui.vertical(|ui| {
            let text = RichText::new(unbroken(&line.statement(wording)));
            ui.add(
                Label::new(if finding.failed() { text.color(Palette::of(ui).fail) } else { text })
                    .wrap(),
            );
            // Proving a fix solves the design again, which is too slow for every frame of a drag.
            if ui.ctx().dragged_id().is_none()
                && let Some(cure) = wording.cure(finding)
            {
                note(ui, cure + ".");
            }
        });
    });
}

/// Buttons side by side, of which one is on.
pub(super) fn choice<T: Copy + PartialEq>(
    ui: &mut Ui,
    chosen: &mut T,
    options: &[T],
    name: impl Fn(T) -> &'static str,
) {
    ui.columns(options.len(), |columns| {
        for (ui, &option) in columns.iter_mut().zip(options) {
            ui.spacing_mut().button_padding.x = 1.0;
            let button = Button::selectable(*chosen == option, name(option))
                .frame_when_inactive(true)
                .truncate();
            if ui.add_sized([ui.available_width(), 22.0], button).clicked() {
                *chosen = option;
            }
        }
    });
}

/// A list to choose from, as wide as `width`.
pub(super) fn picker<T: Copy + PartialEq>(
    ui: &mut Ui,
    title: &str,
    width: f32,
    chosen: &mut T,
    options: &[T],
    name: impl Fn(T) -> String,
) {
    let shown = egui::ComboBox::from_id_salt(title)
        .width(width)
        .height(400.0)
        .truncate()
        .selected_text(name(*chosen))
        .show_ui(ui, |ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            options
                .iter()
                .for_each(|&option| drop(ui.selectable_value(chosen, option, name(option))));
        });
    shown.response.accessible_name(title);
}

/// A button that shows only a sign, with its name as a tooltip.
pub(super) fn sign_button(ui: &mut Ui, sign: &str, name: &str) -> bool {
    let usual = std::mem::replace(&mut ui.spacing_mut().button_padding.x, 4.0);
    let response = ui
        .add(Button::new(sign).frame_when_inactive(false))
        .on_hover_text(name)
        .accessible_name(name);
    ui.spacing_mut().button_padding.x = usual;
    response.clicked()
}

pub(super) fn caution(ui: &mut Ui, clause: impl ToString) {
    ui.add(
        Label::new(
            RichText::new(format!("⚠ {}", sentence(clause)))
                .size(SMALL + 0.5)
                .color(Palette::of(ui).caution),
        )
        .wrap(),
    );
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

/// A message with a line for each warning.
pub(super) fn with_warnings(message: String, warnings: &[Warning]) -> String {
    const MOST: usize = 6;
    first_sentences(warnings, MOST, |count| {
        format!("and {count} more: towpath show lists them all")
    })
    .iter()
    .fold(message, |text, warning| format!("{text}\n⚠ {warning}"))
}

pub(in crate::app) fn dialog_frame(ctx: &Context) -> Frame {
    Frame::popup(&ctx.global_style()).inner_margin(18).corner_radius(8)
}
