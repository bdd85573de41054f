//! Diagram I, and the calculator for one parabola.

use egui::{Align2, ComboBox, Frame, Label, Panel, RichText, ScrollArea, Sense, Ui};
use egui_plot::{LineStyle, PlotBounds, VLine};

use crate::app::chart::{Captions, chart, line, plain_number};
use crate::app::theme::Palette;
use crate::app::widgets::Row;
use crate::bend::{Parabola, ParabolaGivens, Quantity};
use crate::curve::MAX_ALPHA;
use crate::numeric::spaced;
use crate::units::{AngleUnit, Limits, fixed};

/// Symbol, name, and how to read it from a parabola.
type Figure = (&'static str, &'static str, fn(&Parabola) -> f64);

const FIGURES: [Figure; 7] = [
    ("R", "End radius", |p| p.radius),
    ("α", "Turn", |p| p.alpha),
    ("x₁", "End abscissa", |p| p.x1),
    ("y₁", "End ordinate", |p| p.y1),
    ("X", "Centre abscissa", |p| p.centre_x),
    ("Y", "Centre ordinate", |p| p.centre_y),
    ("s", "Length", |p| p.length),
];

pub(super) struct Calculator {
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
        for (symbol, name, read) in FIGURES {
            let is_angle = symbol == "α";
            let row = Row::new(symbol, name, if is_angle { "" } else { "m" }, "");
            let format = |value: f64| if is_angle { angles.format(value) } else { fixed(value, 3) };
            let parse = |text: &str| {
                if is_angle {
                    Quantity::Alpha.parse(text, angles)
                } else {
                    Limits::LENGTH.parse(text)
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
        let (palette, limit) = (Palette::of(ui), MAX_ALPHA.tan());
        let colours =
            [palette.parabola, palette.arc, palette.clothoid, palette.text, palette.accent];
        let solved = self.pair.solve(self.values, angles).ok();
        let point = |read: fn(&Parabola) -> f64, alpha: f64| {
            [alpha.tan(), read(&Parabola::new(1.0, alpha))]
        };
        let shown = chart(ui, "Diagram I", ["tan α", "Over R"], plain_number)
            .sense(Sense::click_and_drag())
            .show(ui, |plot| {
                plot.set_plot_bounds(PlotBounds::from_min_max([0.0, 0.0], [1.14 * limit, 1.15]));
                for ((_, _, read), colour) in FIGURES[2..].iter().zip(colours) {
                    plot.line(line(
                        spaced(0.0, MAX_ALPHA, 40).map(|alpha| point(*read, alpha)).collect(),
                        colour,
                        1.5,
                    ));
                }
                plot.vline(
                    VLine::new("", limit)
                        .color(palette.text)
                        .width(1.2)
                        .style(LineStyle::dashed_loose()),
                );
                if let Some(parabola) = solved {
                    plot.vline(
                        VLine::new("", parabola.alpha.to_radians().tan())
                            .color(palette.accent)
                            .width(1.0),
                    );
                }
            });
        let mut captions = Captions::new(ui, shown.transform);
        for (&(symbol, _, read), colour) in FIGURES[2..].iter().zip(colours) {
            // x₁ and s nearly coincide, so one label goes above and one below.
            let anchor = match symbol {
                "s" => Align2::LEFT_BOTTOM,
                "x₁" => Align2::LEFT_TOP,
                _ => Align2::LEFT_CENTER,
            };
            let [x, y] = point(read, MAX_ALPHA);
            captions.write([x + 0.003, y], anchor, format!("{symbol}/R"), colour);
            if let Some(parabola) = solved {
                captions.painter.circle_filled(
                    captions.pos(point(read, parabola.alpha.to_radians())),
                    3.0,
                    colour,
                );
            }
        }
        captions.write([limit - 0.003, 0.47], Align2::RIGHT_CENTER, "α max", palette.text);
        let response = shown.response.accessible_name("Diagram of one parabola");
        if let Some(pos) = response.interact_pointer_pos() {
            let alpha = shown.transform.value_from_position(pos).x.atan().clamp(0.001, MAX_ALPHA);
            self.values = self
                .pair
                .read(&Parabola::new(solved.map_or(750.0, |parabola| parabola.radius), alpha));
            ui.ctx().request_repaint();
        }
    }
}
