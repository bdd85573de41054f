//! The cross-section at a station, to scale, looking towards higher stations.

use egui::{
    Align2, Color32, FontId, Painter, Pos2, Rect, Role, Sense, Shape, Stroke, Ui, WidgetInfo, pos2,
    vec2,
};

use crate::app::field::Field;
use crate::app::session::Session;
use crate::app::theme::{Palette, SMALL};
use crate::app::widgets::{placeholder, small};
use crate::channel::{BankLine, Channel, Section};
use crate::units::{BadValue, fixed, parse_station};

pub(super) fn ui(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let Some((channel, Some(section))) =
        current.layout().channel.as_ref().map(|channel| (channel, channel.section))
    else {
        return placeholder(ui, "The section appears when there is an axis and a cross-section.");
    };
    let axis = &channel.axis;
    let is_on_axis = |station: &f64| (axis.start()..=axis.end()).contains(station);
    let apex = current.bend().map(|bend| axis.apex_of(&axis.bends()[bend]));
    let station = session.hover.last.filter(is_on_axis).or(apex).unwrap_or(axis.start());
    ui.horizontal(|ui| {
        let on_axis = |text: &str| {
            axis.running(parse_station(text)?).map_err(|error| BadValue(error.to_string()))
        };
        if let Some(typed) =
            Field::new("Station of the section", axis.station_text(station, 3)).show(ui, on_axis)
        {
            session.hover.last = Some(typed);
        }
        let widening = match channel.widening(station) {
            Some(widening) => format!("Each lane is {} m wider here.", fixed(widening, 3)),
            None => "Not widened: the rules give no vessel length.".to_owned(),
        };
        ui.add(
            egui::Label::new(small(format!(
                "{widening} Point at the plan to move along the canal."
            )))
            .truncate(),
        );
    });
    let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Cross-section drawing"));
    // One scale for the whole axis, so that the widening is seen to come and go.
    let half_width = channel.reach(axis.start(), axis.end()) * 1.08 + 1.0;
    let room = response.rect.size() - vec2(8.0, 58.0);
    let height = section.height(BankLine::Crest).max(section.depth + 1.5);
    let scale = (f64::from(room.x) / (2.0 * half_width)).min(f64::from(room.y.max(10.0)) / height);
    let origin = response.rect.center() + vec2(0.0, (height * scale) as f32 / 2.0);
    let sketch = Sketch { painter, palette: Palette::of(ui), origin, scale };
    sketch.painter.rect_filled(response.rect, 4.0, sketch.palette.paper);
    sketch.earth_and_water(channel, section, station, half_width);
    sketch.vessels(channel, section, station);
    for (line, lift) in [
        (BankLine::Toe, 14.0),
        (BankLine::Water, -((height - section.depth) * scale) as f32 - 12.0),
    ] {
        let [left, right] = channel.offsets(line, station).unwrap_or_default();
        let name = if line == BankLine::Toe { "bottom" } else { "water" };
        sketch.dimension(
            [left, right].map(|x| sketch.at(x, section.height(line)) + vec2(0.0, lift)),
            format!("{name} {} m", fixed(right - left, 3)),
        );
    }
}

struct Sketch {
    painter: Painter,
    palette: &'static Palette,
    /// The bed at the axis.
    origin: Pos2,
    scale: f64,
}

impl Sketch {
    fn at(&self, offset: f64, height: f64) -> Pos2 {
        pos2(
            self.origin.x + (offset * self.scale) as f32,
            self.origin.y - (height * self.scale) as f32,
        )
    }

    fn fill(&self, corners: &[(f64, f64)], colour: Color32) {
        self.painter.add(Shape::convex_polygon(
            corners.iter().map(|&(x, y)| self.at(x, y)).collect(),
            colour,
            Stroke::NONE,
        ));
    }

    fn earth_and_water(&self, channel: &Channel, section: Section, station: f64, edge: f64) {
        let [toe, water, crest, berm] =
            BankLine::ALL.map(|line| channel.offsets(line, station).unwrap_or_default());
        let (depth, top, below) =
            (section.depth, section.height(BankLine::Crest), -24.0 / self.scale);
        self.fill(&[(-edge, below), (-edge, 0.0), (edge, 0.0), (edge, below)], self.palette.berm);
        self.fill(
            &[(toe[0], 0.0), (water[0], depth), (water[1], depth), (toe[1], 0.0)],
            self.palette.water,
        );
        for (side, sign) in [(0, -1.0), (1, 1.0)] {
            self.fill(
                &[(toe[side], 0.0), (crest[side], top), (sign * edge, top), (sign * edge, 0.0)],
                self.palette.berm,
            );
            let plain =
                [BankLine::Toe, BankLine::Water].map(|line| sign * section.half_width(line));
            if (toe[side] - plain[0]).abs() * self.scale > 0.3 {
                self.fill(
                    &[(plain[0], 0.0), (plain[1], depth), (water[side], depth), (toe[side], 0.0)],
                    self.palette.widening,
                );
            }
            self.painter.line_segment(
                [self.at(crest[side], top), self.at(berm[side], top)],
                (4.0, self.palette.crest),
            );
        }
        let ground = [
            (-edge, top),
            (crest[0], top),
            (toe[0], 0.0),
            (toe[1], 0.0),
            (crest[1], top),
            (edge, top),
        ];
        self.painter.line(ground.map(|(x, y)| self.at(x, y)).to_vec(), (1.5, self.palette.crest));
        self.painter.line_segment(
            [self.at(water[0], depth), self.at(water[1], depth)],
            (1.2, self.palette.shore),
        );
        self.painter.extend(Shape::dashed_line(
            &[self.at(0.0, 0.0), self.at(0.0, top)],
            (1.0, self.palette.weak),
            5.0,
            3.0,
        ));
    }

    /// Each in the middle of its share of the width at keel level.
    fn vessels(&self, channel: &Channel, section: Section, station: f64) {
        let (vessel, lanes) = (channel.rules.vessel, channel.rules.lanes);
        let Some((beam, draught)) = vessel.beam.zip(vessel.draught) else {
            let text = "The rules give no beam and draught";
            self.painter.text(
                self.at(0.0, section.depth / 2.0),
                Align2::CENTER_CENTER,
                text,
                FontId::proportional(SMALL),
                self.palette.text,
            );
            return;
        };
        let [left, right] = channel.offsets(BankLine::Toe, station).unwrap_or_default();
        let (keel, gain) =
            (section.depth - draught, section.side_slope * (section.depth - draught).max(0.0));
        let lane_width = (right - left + 2.0 * gain) / f64::from(lanes);
        let edge =
            if keel > 0.0 && lane_width > beam { self.palette.text } else { self.palette.fail };
        for lane in 0..lanes {
            let middle = channel.lane(lane, station).unwrap_or_default();
            let hull = Rect::from_two_pos(
                self.at(middle - beam / 2.0, keel),
                self.at(middle + beam / 2.0, section.depth + 1.0),
            );
            let bilge = egui::CornerRadius { sw: 5, se: 5, ..Default::default() };
            self.painter.rect(
                hull,
                bilge,
                self.palette.button,
                (1.2, edge),
                egui::StrokeKind::Inside,
            );
        }
    }

    fn dimension(&self, [left, right]: [Pos2; 2], text: String) {
        let galley =
            self.painter.layout_no_wrap(text, FontId::proportional(SMALL), self.palette.text);
        let label = Align2::CENTER_CENTER.anchor_size(left.lerp(right, 0.5), galley.size());
        for (end, inner) in [(left, label.left() - 5.0), (right, label.right() + 5.0)] {
            if label.width() + 10.0 < right.x - left.x {
                self.painter.line_segment([end, pos2(inner, end.y)], (1.0, self.palette.weak));
                self.painter.vline(end.x, end.y - 4.0..=end.y + 4.0, (1.0, self.palette.weak));
            }
        }
        self.painter.galley(label.min, galley, self.palette.text);
    }
}
