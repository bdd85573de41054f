//! A cross-section drawn to scale, looking towards higher stations.

use egui::{
    Align2, Color32, FontId, Painter, Pos2, Rect, Role, Sense, Shape, Stroke, Ui, WidgetInfo, pos2,
    vec2,
};

use super::theme::{Palette, SMALL};
use crate::canal::channel::{BankLine, Section};

pub(super) struct Sketch {
    painter: Painter,
    palette: &'static Palette,
    section: Section,
    /// The bed at the axis.
    origin: Pos2,
    scale: f64,
    /// The offset at which the drawing ends.
    edge: f64,
}

/// Of the higher bank, or of a vessel's side.
fn top_of(section: &Section) -> f64 {
    section.heights(BankLine::Crest).into_iter().fold(section.depth + 1.5, f64::max)
}

impl Sketch {
    /// In the room that is left, for works that reach so far from the axis.
    pub(super) fn new(ui: &mut Ui, section: Section, reach: f64) -> Self {
        let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Cross-section drawing"));
        let (edge, room, palette) =
            (reach * 1.08 + 1.0, response.rect.size() - vec2(8.0, 58.0), Palette::of(ui));
        let height = top_of(&section);
        let scale =
            (f64::from(room.x.max(10.0)) / (2.0 * edge)).min(f64::from(room.y.max(10.0)) / height);
        painter.rect_filled(response.rect, 4.0, palette.paper);
        Self {
            painter,
            palette,
            section,
            origin: response.rect.center() + vec2(0.0, (height * scale) as f32 / 2.0),
            scale,
            edge,
        }
    }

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

    /// With the left and the right bank moved by `shifts`, and the water lowered by `drawdown`.
    pub(super) fn canal(&self, shifts: [f64; 2], drawdown: f64) {
        let (section, palette, edge) = (self.section, self.palette, self.edge);
        let offsets = |[left, right]: [f64; 2]| [-left - shifts[0], right + shifts[1]];
        let [toe, still, crest, berm] =
            BankLine::ALL.map(|line| offsets(section.half_widths(line)));
        let (level, tops, below) =
            (section.depth - drawdown, section.heights(BankLine::Crest), -24.0 / self.scale);
        let water = offsets(
            section.banks().map(|bank| section.bottom_width / 2.0 + bank.side_slope * level),
        );
        self.fill(&[(-edge, below), (-edge, 0.0), (edge, 0.0), (edge, below)], palette.berm);
        self.fill(
            &[(toe[0], 0.0), (water[0], level), (water[1], level), (toe[1], 0.0)],
            palette.water,
        );
        for (side, sign) in [(0, -1.0), (1, 1.0)] {
            let top = tops[side];
            self.fill(
                &[(toe[side], 0.0), (crest[side], top), (sign * edge, top), (sign * edge, 0.0)],
                palette.berm,
            );
            let shift = sign * shifts[side];
            if shift.abs() * self.scale > 0.3 {
                self.fill(
                    &[
                        (toe[side] - shift, 0.0),
                        (water[side] - shift, level),
                        (water[side], level),
                        (toe[side], 0.0),
                    ],
                    palette.widening,
                );
            }
            self.painter.line_segment(
                [self.at(crest[side], top), self.at(berm[side], top)],
                (4.0, palette.crest),
            );
        }
        let ground = [
            (-edge, tops[0]),
            (crest[0], tops[0]),
            (toe[0], 0.0),
            (toe[1], 0.0),
            (crest[1], tops[1]),
            (edge, tops[1]),
        ];
        self.painter.line(ground.map(|(x, y)| self.at(x, y)).to_vec(), (1.5, palette.crest));
        self.painter.line_segment(water.map(|x| self.at(x, level)), (1.2, palette.shore));
        self.painter.extend(Shape::dashed_line(
            &[self.at(0.0, 0.0), self.at(0.0, tops[0].max(tops[1]))],
            (1.0, palette.weak),
            5.0,
            3.0,
        ));
        if drawdown > 0.0 {
            self.painter.extend(Shape::dashed_line(
                &still.map(|x| self.at(x, section.depth)),
                (1.0, palette.weak),
                5.0,
                3.0,
            ));
        }
    }

    /// With its keel so high above the bed.
    pub(super) fn hull(&self, middle: f64, beam: f64, draught: f64, keel: f64, fits: bool) {
        let hull = Rect::from_two_pos(
            self.at(middle - beam / 2.0, keel),
            self.at(middle + beam / 2.0, keel + draught + 1.0),
        );
        let (bilge, edge) = (
            egui::CornerRadius { sw: 5, se: 5, ..Default::default() },
            if fits { self.palette.text } else { self.palette.fail },
        );
        self.painter.rect(hull, bilge, self.palette.button, (1.2, edge), egui::StrokeKind::Inside);
    }

    /// In the middle of the water.
    pub(super) fn remark(&self, text: &str) {
        self.painter.text(
            self.at(0.0, self.section.depth / 2.0),
            Align2::CENTER_CENTER,
            text,
            FontId::proportional(SMALL),
            self.palette.text,
        );
    }

    /// Between two heights at an offset, with its text above the drawing or under it.
    pub(super) fn height_dimension(
        &self,
        offset: f64,
        heights: [f64; 2],
        is_above: bool,
        text: String,
    ) {
        let [low, high] = heights.map(|height| self.at(offset, height));
        let pen = (1.0, self.palette.text);
        let top = self.at(offset, top_of(&self.section));
        let end =
            if is_above { top - vec2(0.0, 12.0) } else { self.at(offset, 0.0) + vec2(0.0, 14.0) };
        // The arrows stand outside, since the height between them may be a pixel or two.
        for (tip, away) in [(high, -1.0), (low, 1.0)] {
            self.painter.hline(tip.x - 7.0..=tip.x + 7.0, tip.y, pen);
            let head = vec![tip, tip + vec2(-2.5, 6.0 * away), tip + vec2(2.5, 6.0 * away)];
            self.painter.add(Shape::convex_polygon(head, self.palette.text, Stroke::NONE));
        }
        self.painter.vline(low.x, end.y.min(high.y - 9.0)..=end.y.max(low.y + 9.0), pen);
        let (anchor, gap) =
            if offset > 0.0 { (Align2::RIGHT_CENTER, -5.0) } else { (Align2::LEFT_CENTER, 5.0) };
        self.painter.text(
            end + vec2(gap, 0.0),
            anchor,
            text,
            FontId::proportional(SMALL),
            self.palette.text,
        );
    }

    /// Between two offsets, above the drawing or under it.
    pub(super) fn dimension(&self, offsets: [f64; 2], is_above: bool, text: String) {
        let height = top_of(&self.section);
        let [left, right] = offsets.map(|x| {
            if is_above {
                self.at(x, height) - vec2(0.0, 12.0)
            } else {
                self.at(x, 0.0) + vec2(0.0, 14.0)
            }
        });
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
