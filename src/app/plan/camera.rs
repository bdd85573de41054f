//! From the grid to the screen. Coordinates stay f64 until they are pixels.

use egui::{Pos2, Rect, Vec2, pos2, vec2};

use crate::geometry::curve::{Bounds, Point, Vector};

/// Screen points per metre: from a continent to a hundredth of a millimetre.
const SCALES: (f64, f64) = (1e-6, 1e5);

#[derive(Clone, Copy, Debug)]
pub(in crate::app) struct Camera {
    pub(in crate::app) rect: Rect,
    centre: Point,
    scale: f64,
    /// Keeps everything in view while the window finds its size, until the user takes over.
    is_fitting: bool,
}

impl Default for Camera {
    fn default() -> Self {
        let rect = Rect::from_min_size(Pos2::ZERO, vec2(800.0, 500.0));
        Self { rect, centre: Point::new(5000.0, 5000.0), scale: 0.2, is_fitting: true }
    }
}

impl Camera {
    /// Called each frame with the plan's place and, when asked for, the extent of everything.
    pub(super) fn place(&mut self, rect: Rect, extent: impl FnOnce() -> Option<Bounds>) {
        self.rect = rect;
        if let Some(bounds) = self.is_fitting.then(extent).flatten() {
            self.fit(bounds);
            self.is_fitting = true;
        }
    }

    pub(in crate::app) fn to_screen(self, point: Point) -> Pos2 {
        let from_centre = self.centre.to(point) * self.scale;
        let centre = self.rect.center();
        pos2(centre.x + from_centre.e as f32, centre.y - from_centre.n as f32)
    }

    pub(in crate::app) fn to_world(self, pos: Pos2) -> Point {
        self.centre + self.displacement(pos - self.rect.center())
    }

    pub(super) fn displacement(self, delta: Vec2) -> Vector {
        Vector::new(f64::from(delta.x), -f64::from(delta.y)) * self.scale.recip()
    }

    pub(in crate::app) fn metres(self, points: f32) -> f64 {
        f64::from(points) / self.scale
    }

    pub(super) fn points(self, metres: f64) -> f32 {
        (metres * self.scale) as f32
    }

    pub(in crate::app) fn bounds(self) -> Bounds {
        Bounds::between(self.to_world(self.rect.min), self.to_world(self.rect.max))
    }

    pub(in crate::app) fn shows(self, point: Point) -> bool {
        self.bounds().grown(-self.metres(10.0)).contains(point)
    }

    pub(in crate::app) fn hold(&mut self) {
        self.is_fitting = false;
    }

    pub(in crate::app) fn pan(&mut self, by: Vector) {
        (self.centre, self.is_fitting) = (self.centre + by, false);
    }

    /// Keeps what is under `at`, or else in the middle, where it is.
    pub(in crate::app) fn zoom(&mut self, factor: f64, at: Option<Pos2>) {
        let at = at.unwrap_or(self.rect.center());
        let before = self.to_world(at);
        self.scale = (self.scale * factor).clamp(SCALES.0, SCALES.1);
        self.pan(self.to_world(at).to(before));
    }

    pub(in crate::app) fn reveal(&mut self, point: Point) {
        if !self.shows(point) {
            self.pan(self.centre.to(point));
        }
    }

    pub(in crate::app) fn fit_everything(&mut self) {
        self.is_fitting = true;
    }

    pub(in crate::app) fn fit(&mut self, bounds: Bounds) {
        let (size, room) =
            (bounds.size(), (self.rect.size() - vec2(130.0, 110.0)).max(self.rect.size() * 0.6));
        if size.length() > 0.0 {
            self.scale = (f64::from(room.x) / size.e)
                .min(f64::from(room.y) / size.n)
                .clamp(SCALES.0, SCALES.1);
        }
        (self.centre, self.is_fitting) = (bounds.centre(), false);
    }
}
