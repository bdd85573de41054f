//! What the diagrams have in common.

use egui::{Align2, Color32, FontId, Painter, Pos2, Rect, Ui};
use egui_plot::{AxisHints, GridInput, GridMark, Line, Plot, PlotPoint, PlotTransform};

use crate::app::theme::{Palette, SMALL};
use crate::app::widgets::small;
use crate::numeric::round_step;
use crate::units::trimmed;

pub(super) fn plain_number(value: f64) -> String {
    trimmed(value, 6).replace('-', "−")
}

/// A plot with named axes that does not move unless it is told to.
pub(super) fn chart<'a>(
    ui: &Ui,
    name: &str,
    [x, y]: [&str; 2],
    x_format: impl Fn(f64) -> String + 'a,
) -> Plot<'a> {
    let palette = Palette::of(ui);
    let axis = |hints: AxisHints<'a>, label: &str, format: Box<dyn Fn(f64) -> String + 'a>| {
        let hints = hints
            .label(small(label))
            .formatter(move |mark, _| format(mark.value))
            .label_spacing(4.0..=8.0);
        vec![hints.tick_label_font(FontId::proportional(SMALL)).tick_label_color(palette.weak)]
    };
    Plot::new(name)
        .custom_x_axes(axis(AxisHints::new_x(), x, Box::new(x_format)))
        .custom_y_axes(axis(AxisHints::new_y().min_thickness(34.0), y, Box::new(plain_number)))
        // A label at the very edge would be cut in half.
        .x_grid_spacer(|input| marks(&input, 8.0, 2.5))
        .y_grid_spacer(|input| marks(&input, 3.2, 0.8))
        .grid_color(palette.border)
        .show_x(false)
        .show_y(false)
        .allow_zoom(false)
        .allow_drag(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
}

/// Round values at least `spread` apart, and `margin` short of the upper end, both in units of the
/// plot's least spacing.
fn marks(input: &GridInput, spread: f64, margin: f64) -> Vec<GridMark> {
    let unit = input.base_step_size.abs();
    let (step, last) = (round_step(unit * spread), input.bounds.1 - unit * margin);
    let counts = (input.bounds.0 / step).ceil() as i64..=(last / step).floor() as i64;
    counts.take(200).map(|count| GridMark { value: count as f64 * step, step_size: step }).collect()
}

pub(super) fn line<'a>(points: Vec<[f64; 2]>, colour: Color32, width: f32) -> Line<'a> {
    Line::new("", points).color(colour).width(width).allow_hover(false).allow_band(false)
}

/// Writes on a plot after it is drawn, so that labels stay inside it and off each other.
pub(super) struct Captions {
    pub(super) painter: Painter,
    transform: PlotTransform,
    backing: Color32,
    taken: Vec<Rect>,
}

impl Captions {
    pub(super) fn new(ui: &Ui, transform: PlotTransform) -> Self {
        let backing = Palette::of(ui).field.gamma_multiply(0.85);
        Self { painter: ui.painter_at(*transform.frame()), transform, backing, taken: Vec::new() }
    }

    pub(super) fn pos(&self, [x, y]: [f64; 2]) -> Pos2 {
        self.transform.position_from_point(&PlotPoint::new(x, y))
    }

    pub(super) fn write(
        &mut self,
        at: [f64; 2],
        anchor: Align2,
        text: impl Into<String>,
        colour: Color32,
    ) {
        let galley = self.painter.layout_no_wrap(text.into(), FontId::proportional(SMALL), colour);
        let frame = self.transform.frame().shrink(2.0);
        let wanted = anchor.anchor_size(self.pos(at), galley.size() + egui::vec2(6.0, 0.0));
        let rect = Rect::from_min_size(
            wanted.min.min(frame.max - wanted.size()).max(frame.min),
            wanted.size(),
        );
        if !self.taken.iter().any(|other| other.intersects(rect)) {
            self.painter.rect_filled(rect, 2.0, self.backing);
            self.painter.galley(rect.min + egui::vec2(3.0, 0.0), galley, colour);
            self.taken.push(rect);
        }
    }

    pub(super) fn dot(&mut self, at: [f64; 2], colour: Color32) {
        self.painter.circle(self.pos(at), 5.5, colour, (1.5, self.backing));
        self.taken.push(Rect::from_center_size(self.pos(at), egui::Vec2::splat(8.0)));
    }
}
