//! Diagram I, and the calculator for one parabola.

use egui::{ComboBox, Frame, Label, Panel, RichText, ScrollArea, Ui};

use crate::app::chart;
use crate::app::theme::Palette;
use crate::app::widgets::Row;
use crate::base::units::{AngleUnit, Limits, length_figure};
use crate::geometry::bend::{Bend, BendCriteria, Parabola, ParabolaGivens, Quantity, Transition};
use crate::geometry::curve::MAX_ALPHA;
use crate::sheet::chart::{Diagram, Family, Mark, PARABOLA_RATIOS, Tone};

/// Symbol, name, and how to read it from a parabola.
type Figure = (&'static str, &'static str, fn(&Parabola) -> f64);

const GIVENS: [Figure; 2] = [("R", "End radius", |p| p.radius), ("α", "Turn", |p| p.alpha)];

#[derive(Clone, Copy, PartialEq)]
pub(in crate::app) struct Calculator {
    pair: ParabolaGivens,
    values: [f64; 2],
}

impl Default for Calculator {
    fn default() -> Self {
        Self { pair: ParabolaGivens::RadiusAlpha, values: [750.0, 15.0] }
    }
}

impl Calculator {
    pub(super) fn ui(&mut self, ui: &mut Ui, angles: AngleUnit) {
        let frame = Frame::new().inner_margin(egui::Margin { left: 10, ..Default::default() });
        Panel::right("calculator")
            .frame(frame)
            .resizable(false)
            .show_separator_line(false)
            .exact_size(268.0)
            .show(ui, |ui| {
                ScrollArea::vertical()
                    .auto_shrink(false)
                    .min_scrolled_height(0.0)
                    .show(ui, |ui| self.form(ui, angles));
            });
        self.diagram(ui, angles);
    }

    fn form(&mut self, ui: &mut Ui, angles: AngleUnit) {
        let solved = self.pair.solve(self.values, angles);
        let name =
            |pair: ParabolaGivens| format!("One parabola from {}", pair.symbols().join(" and "));
        let picker = ComboBox::from_id_salt("pair")
            .width(ui.available_width())
            .selected_text(name(self.pair));
        let shown = picker.show_ui(ui, |ui| {
            for pair in ParabolaGivens::ALL {
                if ui.selectable_label(pair == self.pair, name(pair)).clicked() {
                    let kept = solved.clone().unwrap_or(Parabola::new(750.0, MAX_ALPHA / 2.0));
                    (self.pair, self.values) = (pair, pair.read(&kept));
                }
            }
        });
        shown.response.accessible_name("Givens of the parabola");
        for (symbol, name, read) in GIVENS.into_iter().chain(PARABOLA_RATIOS) {
            let is_angle = symbol == "α";
            let row = Row::new(symbol, name, if is_angle { "" } else { "m" }, "");
            let format =
                |value: f64| if is_angle { angles.format(value) } else { length_figure(value, 3) };
            let parse = |text: &str| {
                if is_angle {
                    Quantity::Alpha.parse(text, angles)
                } else {
                    Limits::LENGTH.parse_length(text)
                }
            };
            let title = format!("Parabola's {symbol}");
            match (self.pair.symbols().iter().position(|&given| given == symbol), &solved) {
                (Some(index), _) => {
                    let field = crate::app::field::Field::new(&title, format(self.values[index]))
                        .pinned(true);
                    self.values[index] =
                        row.show(ui, |ui| field.show(ui, parse)).unwrap_or(self.values[index]);
                }
                (None, Ok(parabola)) => row.result(ui, format(read(parabola))),
                (None, Err(_)) => {}
            }
        }
        if let Err(problem) = solved {
            ui.add(
                Label::new(RichText::new(format!("{problem}.")).color(Palette::of(ui).fail)).wrap(),
            );
        }
    }

    fn diagram(&mut self, ui: &mut Ui, angles: AngleUnit) {
        let solved = self.pair.solve(self.values, angles).ok();
        let family = Family {
            diagram: Diagram::Parabola,
            transition: Transition::Cubic,
            bend_criteria: BendCriteria::default(),
            extent: [1.14 * MAX_ALPHA.tan(), 1.15],
            count: 5,
        };
        let mut chart = family.chart(Vec::new());
        if let Some(alpha) = solved.map(|parabola| parabola.alpha.to_radians()) {
            let places =
                family.diagram.places_of(&Bend::new(Transition::Cubic, 2.0 * alpha, 1.0, alpha));
            chart.marks.push(Mark::Upright(alpha.tan(), Tone::Accent.solid(1.0)));
            chart.marks.extend(places.into_iter().map(|place| Mark::Dot(place, Tone::Plain)));
        }
        let shown = chart::show(ui, &chart);
        shown.read_off(ui, |place| family.read_off(place, angles));
        if let Some(pos) = shown.response.interact_pointer_pos() {
            let alpha = shown.value_at(pos)[0].atan().clamp(0.001, MAX_ALPHA);
            self.values = self
                .pair
                .read(&Parabola::new(solved.map_or(750.0, |parabola| parabola.radius), alpha));
            ui.ctx().request_repaint();
        }
    }
}
