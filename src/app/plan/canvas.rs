//! Painting on the plan. Everything is clipped in f64 first, so a far-off corner costs nothing and
//! never reaches the screen as a huge, imprecise f32.

use egui::epaint::Vertex;
use egui::{
    Align2, Color32, FontId, Mesh, Painter, Pos2, Rect, Shape, Stroke, TextureId, Vec2, vec2,
};

use super::Camera;
use crate::app::theme::Palette;
use crate::geometry::curve::{Bounds, Element, Point, Vector};
use crate::sheet::View;

const DASH: f32 = 7.0;
const GAP: f32 = 4.0;

pub(super) struct Canvas {
    pub(super) painter: Painter,
    pub(super) camera: Camera,
    pub(super) palette: &'static Palette,
    pub(super) view: View,
    /// Where labels and handles already are.
    taken: Vec<Rect>,
}

/// A direction on the grid as one on the screen.
pub(super) fn on_screen(direction: Vector) -> Vec2 {
    vec2(direction.e as f32, -direction.n as f32).normalized()
}

impl Canvas {
    pub(super) fn new(painter: Painter, camera: Camera, palette: &'static Palette) -> Self {
        let view = View {
            bounds: camera.bounds().grown(camera.metres(20.0)),
            tolerance: camera.metres(0.1),
        };
        Self { painter, camera, palette, view, taken: Vec::new() }
    }

    /// `None` out of view.
    pub(super) fn pos(&self, point: Point) -> Option<Pos2> {
        self.view.bounds.contains(point).then(|| self.camera.to_screen(point))
    }

    /// The visible parts of a line, each with how far along the line it starts, in metres.
    fn clipped(&self, points: &[Point]) -> Vec<(f64, Vec<Pos2>)> {
        let on_screen = |(run, part): (f64, Vec<Point>)| {
            let mut part: Vec<Pos2> =
                part.into_iter().map(|point| self.camera.to_screen(point)).collect();
            // Points on top of each other would give the stroke spikes.
            part.dedup_by(|later, kept| later.distance(*kept) < 0.05);
            (run, part)
        };
        self.view.bounds.clip_line(points).into_iter().map(on_screen).collect()
    }

    pub(super) fn line(&self, points: &[Point], stroke: impl Into<Stroke>) {
        self.painter.extend(self.strokes(points, stroke.into()));
    }

    /// Fills what is in view of a convex outline. `share_at` says how far across and down the
    /// texture a point is, from 0 to 1.
    pub(super) fn texture(
        &self,
        texture: TextureId,
        outline: &[Point],
        tint: Color32,
        share_at: impl Fn(Point) -> [f64; 2],
    ) {
        let mut mesh = Mesh::with_texture(texture);
        mesh.vertices.extend(self.view.bounds.clip_polygon(outline).into_iter().map(|corner| {
            let uv = share_at(corner).map(|share| share as f32).into();
            Vertex { pos: self.camera.to_screen(corner), uv, color: tint }
        }));
        (2..mesh.vertices.len() as u32).for_each(|last| mesh.add_triangle(0, last - 1, last));
        self.painter.add(mesh);
    }

    pub(super) fn strokes(
        &self,
        points: &[Point],
        stroke: Stroke,
    ) -> impl Iterator<Item = Shape> + use<> {
        self.clipped(points).into_iter().map(move |(_, part)| Shape::line(part, stroke))
    }

    pub(super) fn dashed(&self, points: &[Point], stroke: impl Into<Stroke>) {
        let stroke = stroke.into();
        for (run, part) in self.clipped(points) {
            // The dashes keep their place on the line while the plan moves.
            let period = self.camera.metres(DASH + GAP);
            let offset = self.camera.points((period - run % period) % period);
            self.painter.extend(Shape::dashed_line_with_offset(
                &part,
                stroke,
                &[DASH],
                &[GAP],
                offset,
            ));
        }
    }

    pub(super) fn curve(&self, elements: &[Element], stroke: impl Into<Stroke>) {
        let stroke = stroke.into();
        elements
            .iter()
            .flat_map(|element| self.view.polylines(element))
            .for_each(|points| self.line(&points, stroke));
    }

    /// Fills a strip triangle by triangle, so it need not be convex.
    pub(super) fn band(&self, pairs: &[[Point; 2]], colour: Color32) {
        let triangles = pairs.windows(2).flat_map(|quad| {
            [[quad[0][0], quad[0][1], quad[1][0]], [quad[0][1], quad[1][1], quad[1][0]]]
        });
        self.fill(triangles, colour);
    }

    pub(super) fn fill(&self, triangles: impl Iterator<Item = [Point; 3]>, colour: Color32) {
        let mut mesh = Mesh::default();
        for triangle in triangles
            .filter(|&t| Bounds::around(t).is_some_and(|bounds| bounds.touches(self.view.bounds)))
        {
            let (first, corners) =
                (mesh.vertices.len() as u32, self.view.bounds.clip_polygon(&triangle));
            corners
                .iter()
                .for_each(|&corner| mesh.colored_vertex(self.camera.to_screen(corner), colour));
            (2..corners.len() as u32)
                .for_each(|last| mesh.add_triangle(first, first + last - 1, first + last));
        }
        self.painter.add(mesh);
    }

    pub(super) fn reserve(&mut self, rect: Rect) {
        self.taken.push(rect);
    }

    /// Writes a label `gap` away from `at`, in the first of the directions where it is in view and
    /// covers nothing. Where there is none it is left out.
    pub(super) fn label(
        &mut self,
        at: Pos2,
        directions: &[Vec2],
        gap: f32,
        text: String,
        font: FontId,
        colour: Color32,
    ) {
        let galley = self.painter.layout_no_wrap(text, font, colour);
        let half = galley.size() / 2.0;
        let placed = |direction: &Vec2| {
            let reach = direction.x.abs() * half.x + direction.y.abs() * half.y;
            Align2::CENTER_CENTER
                .anchor_size(at + *direction * (gap + reach), galley.size())
                .expand2(vec2(3.0, 1.0))
        };
        let is_free = |rect: &Rect| {
            self.camera.rect.contains_rect(*rect)
                && !self.taken.iter().any(|other| other.intersects(*rect))
        };
        if let Some(rect) = directions.iter().map(placed).find(is_free) {
            self.painter.rect_filled(rect, 3.0, self.palette.paper.gamma_multiply(0.85));
            self.painter.galley(rect.center() - half, galley, colour);
            self.reserve(rect);
        }
    }
}

/// A direction, and then others fanning out from it.
pub(super) fn around(direction: Vec2) -> [Vec2; 6] {
    [0.0, 0.8, -0.8, 1.6, -1.6, std::f32::consts::PI]
        .map(|turn| Vec2::angled(direction.angle() + turn))
}

/// Triangles that cover an outline, which need not be convex.
pub(in crate::app) fn triangles(outline: &[Point]) -> Vec<[Point; 3]> {
    let mut indexes: Vec<usize> = Vec::new();
    earcut::Earcut::new().earcut(
        outline.iter().map(|&point| point - outline[0]).map(|point| [point.e, point.n]),
        &[],
        &mut indexes,
    );
    indexes.chunks_exact(3).map(|corners| [0, 1, 2].map(|at| outline[corners[at]])).collect()
}
