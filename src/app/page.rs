//! A printed page on the screen.

use std::sync::Arc;

use egui::emath::Rot2;
use egui::epaint::{TextShape, Vertex};
use egui::{
    Color32, ColorImage, FontId, Mesh, Painter, Pos2, Rect, Shape, Stroke, TextureHandle,
    TextureOptions, pos2, vec2,
};

use super::plan::triangles;
use super::theme::bold;
use crate::geometry::curve::Point;
use crate::project::backdrop::Picture;
use crate::sheet::paper::{Face, Ink, Item, Page, PlacedPicture, Spot};

/// No graphics card refuses a texture of this size.
const MOST_PIXELS: usize = 2048;

/// Thinned copies of the pictures on some pages.
#[derive(Default)]
pub(super) struct Textures(Vec<(Arc<Picture>, TextureHandle)>);

impl Textures {
    fn of(&mut self, ctx: &egui::Context, picture: &Arc<Picture>) -> egui::TextureId {
        if let Some((_, texture)) = self.0.iter().find(|(known, _)| Arc::ptr_eq(known, picture)) {
            return texture.id();
        }
        let [width, height] = picture.size;
        let size = picture.size.map(|pixels| pixels.min(MOST_PIXELS));
        let mut pixels = Vec::with_capacity(4 * size[0] * size[1]);
        for row in (0..size[1]).map(|row| row * height / size[1]) {
            for column in (0..size[0]).map(|column| column * width / size[0]) {
                pixels.extend(&picture.pixels[4 * (row * width + column)..][..4]);
            }
        }
        let texture = ctx.load_texture(
            "printed backdrop",
            ColorImage::from_rgba_unmultiplied(size, &pixels),
            TextureOptions::LINEAR,
        );
        self.0.push((Arc::clone(picture), texture.clone()));
        texture.id()
    }

    fn paint(&mut self, painter: &Painter, placed: &PlacedPicture, pos: impl Fn(Spot) -> Pos2) {
        let mut mesh = Mesh::with_texture(self.of(painter.ctx(), &placed.picture));
        let [width, height] = placed.picture.size.map(|pixels| pixels as f64);
        for (u, v) in [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)] {
            mesh.vertices.push(Vertex {
                pos: pos(placed.placing * Spot::new(u * width, v * height)),
                uv: pos2(u as f32, v as f32),
                color: Color32::WHITE.gamma_multiply(PlacedPicture::OPACITY),
            });
        }
        mesh.indices.extend([0, 1, 2, 0, 2, 3]);
        let frame = Rect::from_two_pos(
            pos(placed.frame.origin()),
            pos(Spot::new(placed.frame.x1, placed.frame.y1)),
        );
        painter.with_clip_rect(frame).add(mesh);
    }
}

/// `scale` is in screen points per millimetre.
pub(super) fn paint(
    painter: &Painter,
    textures: &mut Textures,
    page: &Page,
    sheet: Rect,
    scale: f32,
) {
    let pos = |spot: Spot| sheet.left_bottom() + vec2(spot.x as f32, -spot.y as f32) * scale;
    let colour = |[red, green, blue]: Ink| Color32::from_rgb(red, green, blue);
    painter.rect_filled(sheet, 0.0, Color32::WHITE);
    for item in &page.items {
        match item {
            Item::Line(points, pen) => {
                let (mut points, stroke): (Vec<_>, _) = (
                    points.iter().copied().map(pos).collect(),
                    Stroke::new((pen.width as f32 * scale).max(0.6), colour(pen.ink)),
                );
                points.dedup_by(|later, kept| later.distance(*kept) < 0.05);
                match pen.dashes.map(|lengths| lengths.map(|length| length as f32 * scale)) {
                    Some([dash, gap]) => {
                        painter.extend(Shape::dashed_line(&points, stroke, dash, gap))
                    }
                    None => drop(painter.line(points, stroke)),
                }
            }
            Item::Fill(corners, ink) => {
                let mut mesh = Mesh::default();
                let flat: Vec<Point> =
                    corners.iter().map(|spot| Point::new(spot.x, spot.y)).collect();
                for corner in triangles(&flat).into_iter().flatten() {
                    mesh.colored_vertex(pos(Spot::new(corner.e, corner.n)), colour(*ink));
                }
                mesh.indices.extend(0..mesh.vertices.len() as u32);
                painter.add(mesh);
            }
            Item::Picture(placed) => textures.paint(painter, placed, pos),
            Item::Text(text) => {
                let size = (text.size as f32 * scale * 4.0).floor().max(4.0) / 4.0;
                let font =
                    if text.face == Face::Bold { bold(size) } else { FontId::proportional(size) };
                let (galley, angle) = (
                    painter.layout_no_wrap(text.words.clone(), font, colour(text.ink)),
                    -text.angle as f32,
                );
                let corner = pos(text.at)
                    - Rot2::from_angle(angle) * (galley.size() * vec2(text.anchor as f32, 0.49));
                painter.add(TextShape::new(corner, galley, colour(text.ink)).with_angle(angle));
            }
        }
    }
}
