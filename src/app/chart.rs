//! A chart on the screen.

use egui::{Color32, FontId, Painter, Pos2, Rect, Response, Sense, Ui, Vec2, vec2};
use egui_plot::{
    AxisHints, GridInput, GridMark, HLine, Line, LineStyle, Plot, PlotBounds, PlotPoint,
    PlotTransform, PlotUi, Span, VLine,
};

use crate::app::context::ContextAccess;
use crate::app::theme::{Palette, SMALL};
use crate::app::widgets::small;
use crate::base::numeric::round_step;
use crate::geometry::axis::Axis;
use crate::sheet::chart::{Chart, Mark, Note, Side, Stroke, Tone, Value, plain_number};

/// A chart after it is drawn.
pub(super) struct Shown {
    pub(super) response: Response,
    pub(super) transform: PlotTransform,
}

impl Shown {
    pub(super) fn value_at(&self, pos: Pos2) -> Value {
        let PlotPoint { x, y } = self.transform.value_from_position(pos);
        [x, y]
    }

    /// Shows what `read` says of the place under the pointer, with a cross there.
    pub(super) fn read_off(&self, ui: &Ui, read: impl FnOnce(Value) -> Option<String>) {
        let Some(pos) = self.response.hover_pos().filter(|_| !self.response.dragged()) else {
            return;
        };
        let Some(text) = read(self.value_at(pos)) else { return };
        let (palette, frame) = (Palette::of(ui), *self.transform.frame());
        let painter = ui.painter_at(frame);
        painter.vline(pos.x, frame.y_range(), (0.6, palette.accent));
        painter.hline(frame.x_range(), pos.y, (0.6, palette.accent));
        let galley = painter.layout_no_wrap(text, FontId::proportional(SMALL + 1.0), palette.text);
        let size = galley.size() + vec2(12.0, 8.0);
        let left = if pos.x + 14.0 + size.x < frame.right() {
            pos.x + 14.0
        } else {
            pos.x - 14.0 - size.x
        };
        let card =
            Rect::from_min_size(Pos2::new(left, (pos.y + 14.0).min(frame.bottom() - size.y)), size);
        painter.rect(card, 4.0, palette.panel, (1.0, palette.border), egui::StrokeKind::Inside);
        painter.galley(card.min + vec2(6.0, 4.0), galley, palette.text);
    }

    /// The station under the pointer.
    pub(super) fn station_on(&self, axis: &Axis) -> Option<f64> {
        let [station, _] = self.value_at(self.response.hover_pos()?);
        (axis.start()..=axis.end()).contains(&station).then_some(station)
    }
}

/// The stations that the chart in this `Ui` last showed, and some more, if it was zoomed.
pub(super) fn in_view(ui: &Ui) -> Option<(f64, f64)> {
    ui.stored(ui.make_persistent_id("stations")).flatten()
}

/// Of charts against station that stand under each other, and zoom and move as one.
#[derive(Clone, Copy)]
pub(super) struct Linked {
    pub(super) group: egui::Id,
    /// Only the lowest needs them.
    pub(super) has_stations: bool,
    pub(super) can_pan: bool,
}

/// One against station can be zoomed and moved along; any other holds still.
pub(super) fn show(ui: &mut Ui, chart: &Chart<'_>) -> Shown {
    show_in(ui, chart, None)
}

pub(super) fn show_linked(ui: &mut Ui, chart: &Chart<'_>, linked: Linked) -> Shown {
    show_in(ui, chart, Some(linked))
}

fn show_in(ui: &mut Ui, chart: &Chart<'_>, linked: Option<Linked>) -> Shown {
    let [(left, right), (bottom, top)] = chart.ranges;
    let frame = frame(ui, chart, linked.is_some());
    let frame = match chart.axis {
        Some(_) => frame
            .allow_zoom([true, false])
            .allow_drag([true, false])
            .set_margin_fraction(vec2(0.02, 0.0))
            .include_x(left)
            .include_x(right)
            .include_y(bottom)
            .include_y(top),
        None => frame.sense(Sense::click_and_drag()),
    };
    let frame = match linked {
        Some(Linked { group, has_stations, can_pan }) => frame
            .link_axis(group, [true, false])
            .show_axes([has_stations, true])
            .allow_drag([can_pan, false]),
        None => frame,
    };
    let (palette, mut is_whole) = (Palette::of(ui), true);
    let shown = frame.show(ui, |plot| {
        match chart.axis {
            Some(_) => is_whole = plot.auto_bounds().x,
            None => plot.set_plot_bounds(PlotBounds::from_min_max([left, bottom], [right, top])),
        }
        if linked.is_some() {
            plot.set_plot_bounds_y(bottom..=top);
        }
        chart.marks.iter().for_each(|mark| draw(plot, mark, palette));
    });
    let bounds = shown.transform.bounds();
    let more = bounds.width() / 4.0;
    let stations = (!is_whole).then(|| (bounds.min()[0] - more, bounds.max()[0] + more));
    if stations != in_view(ui) {
        let id = ui.make_persistent_id("stations");
        ui.store(id, stations);
        ui.ctx().request_repaint();
    }
    let mut over = Overlay {
        painter: ui.painter_at(*shown.transform.frame()),
        transform: shown.transform,
        palette,
        taken: Vec::new(),
    };
    chart.marks.iter().for_each(|mark| over.mark(mark));
    chart.notes.iter().for_each(|note| over.note(note));
    Shown { response: shown.response.accessible_name(&chart.name), transform: shown.transform }
}

fn frame<'a>(ui: &Ui, chart: &Chart<'a>, is_linked: bool) -> Plot<'a> {
    let (palette, stations) = (Palette::of(ui), chart.axis);
    let [x_unit, y_unit] = chart.units;
    let is_whole = move |value: f64| (value / x_unit - (value / x_unit).round()).abs() < 1e-6;
    let across = move |value: f64| match stations {
        Some(axis) => axis.station_text(value, if is_whole(value) { 0 } else { 2 }),
        None => plain_number(value / x_unit),
    };
    let axis = |hints: AxisHints<'a>, title: &str| {
        let hints = hints.label(small(title)).label_spacing(4.0..=8.0);
        vec![hints.tick_label_font(FontId::proportional(SMALL)).tick_label_color(palette.weak)]
    };
    let x = AxisHints::new_x().formatter(move |mark, _| across(mark.value));
    let y = AxisHints::new_y()
        .min_thickness(if is_linked { 58.0 } else { 34.0 })
        .formatter(move |mark, _| plain_number(mark.value / y_unit));
    Plot::new(&chart.name)
        .custom_x_axes(axis(x, if is_linked { "" } else { &chart.titles[0] }))
        .custom_y_axes(axis(y, &chart.titles[1]))
        // A label at the very edge would be cut in half.
        .x_grid_spacer(move |input| marks(&input, x_unit, 8.0, 2.5))
        .y_grid_spacer(move |input| marks(&input, y_unit, 3.2, 0.8))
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
fn marks(input: &GridInput, scale_unit: f64, spread: f64, margin: f64) -> Vec<GridMark> {
    let unit = input.base_step_size.abs();
    let (step, last) =
        (scale_unit * round_step(unit * spread / scale_unit), input.bounds.1 - unit * margin);
    let counts = (input.bounds.0 / step).ceil() as i64..=(last / step).floor() as i64;
    counts.take(200).map(|count| GridMark { value: count as f64 * step, step_size: step }).collect()
}

fn colour(palette: &Palette, tone: Tone) -> Color32 {
    match tone {
        Tone::Plain => palette.text,
        Tone::Weak => palette.weak,
        Tone::Accent => palette.accent,
        Tone::Fail => palette.fail,
        Tone::Pass => palette.pass,
        Tone::Widening => palette.widening,
        Tone::Water => palette.shore,
        Tone::Ground => palette.ground,
        Tone::Cut => palette.cut,
        Tone::Fill => palette.fill,
        Tone::Of(kind) => palette.of_kind(kind),
    }
}

fn draw(plot: &mut PlotUi<'_>, mark: &Mark, palette: &Palette) {
    let pen = |stroke: &Stroke| (stroke.width, colour(palette, stroke.tone));
    let style = |stroke: &Stroke| {
        if stroke.is_dashed { LineStyle::dashed_loose() } else { LineStyle::Solid }
    };
    let line = |points: &[Value], stroke: &Stroke| {
        Line::new("", points.to_vec())
            .stroke(pen(stroke))
            .style(style(stroke))
            .allow_hover(false)
            .allow_band(false)
    };
    match mark {
        Mark::Curve(points, stroke) => plot.line(line(points, stroke)),
        Mark::Area(points, stroke) => plot.line(line(points, stroke).fill(0.0).fill_alpha(0.16)),
        Mark::Level(y, stroke) => {
            plot.hline(HLine::new("", *y).stroke(pen(stroke)).style(style(stroke)))
        }
        Mark::Upright(x, stroke) => {
            plot.vline(VLine::new("", *x).stroke(pen(stroke)).style(style(stroke)))
        }
        Mark::Span(from, to, tone) => {
            let tint = colour(palette, *tone).gamma_multiply(0.12);
            plot.span(Span::new("", *from..=*to).fill(tint).border_width(0.0));
        }
        Mark::Band(..) | Mark::Dot(..) => {}
    }
}

/// What is painted after the plot, so that notes stay inside it and off each other.
struct Overlay {
    painter: Painter,
    transform: PlotTransform,
    palette: &'static Palette,
    taken: Vec<Rect>,
}

impl Overlay {
    fn pos(&self, [x, y]: Value) -> Pos2 {
        let ([left, bottom], [right, top]) =
            (self.transform.bounds().min(), self.transform.bounds().max());
        self.transform
            .position_from_point(&PlotPoint::new(x.max(left).min(right), y.max(bottom).min(top)))
    }

    fn mark(&mut self, mark: &Mark) {
        match mark {
            // egui_plot fills only convex shapes.
            Mark::Band(pairs, tone) => {
                let (mut mesh, tint) =
                    (egui::Mesh::default(), colour(self.palette, *tone).gamma_multiply(0.22));
                pairs
                    .iter()
                    .flatten()
                    .for_each(|&corner| mesh.colored_vertex(self.pos(corner), tint));
                (2..2 * pairs.len() as u32)
                    .for_each(|last| mesh.add_triangle(last - 2, last - 1, last));
                self.painter.add(mesh);
            }
            Mark::Dot(at, tone) => {
                let radius = if *tone == Tone::Accent { 5.5 } else { 3.5 };
                self.painter.circle(
                    self.pos(*at),
                    radius,
                    colour(self.palette, *tone),
                    (1.2, self.palette.field),
                );
                self.taken.push(Rect::from_center_size(self.pos(*at), Vec2::splat(radius)));
            }
            _ => {}
        }
    }

    fn note(&mut self, note: &Note) {
        let ink = colour(self.palette, note.tone);
        let galley =
            self.painter.layout_no_wrap(note.text.clone(), FontId::proportional(SMALL), ink);
        let (frame, size) = (self.transform.frame().shrink(2.0), galley.size() + vec2(6.0, 0.0));
        let clear = size + Vec2::splat(8.0);
        let at = |(place, Side([across, up])): (Value, Side)| {
            let centre = self.pos(place) + clear * vec2(0.5 - across, up - 0.5);
            Rect::from_min_size((centre - size / 2.0).min(frame.max - size).max(frame.min), size)
        };
        // Notes in the top left corner stand under each other, as a key.
        let is_key = note.places[..] == [[f64::NEG_INFINITY, f64::INFINITY]];
        let rows = |rect: Rect| {
            (0..if is_key { 6 } else { 1 })
                .map(move |row| rect.translate(vec2(0.0, row as f32 * (size.y + 1.0))))
        };
        let sides = note
            .places
            .iter()
            .flat_map(|&place| note.side.choices().into_iter().map(move |side| (place, side)));
        let mut places = sides.map(at).flat_map(rows);
        if let Some(rect) =
            places.find(|rect| !self.taken.iter().any(|other| other.intersects(*rect)))
        {
            self.painter.rect_filled(rect, 2.0, self.palette.field.gamma_multiply(0.85));
            self.painter.galley(rect.min + vec2(3.0, 0.0), galley, ink);
            self.taken.push(rect);
        }
    }
}
