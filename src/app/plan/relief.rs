//! The ground under the plan. It is drawn on another thread for the view, and the last picture
//! stays in its place until the next is ready.

use std::sync::Arc;

use egui::{Color32, FontId, TextureHandle, TextureOptions, Vec2};

use super::canvas::Canvas;
use super::hillshade::{Hillshade, hillshade};
use crate::app::job::Job;
use crate::app::theme::SMALL;
use crate::base::units::{LengthUnit, shown, trimmed};
use crate::canal::ground::Ground;
use crate::geometry::curve::{Bounds, Point, Vector};

/// No graphics card refuses a texture with sides this long.
const LONGEST_SIDE: f64 = 2040.0;

/// All that a picture depends on, but the ground.
#[derive(Clone, Copy, PartialEq)]
struct Sight {
    bounds: Bounds,
    pixel: f64,
    paper: Color32,
    unit: LengthUnit,
}

struct Picture {
    sight: Sight,
    /// To the outer edges of its pixels.
    covers: Bounds,
    texture: TextureHandle,
    interval: f64,
    labels: Vec<(Point, f64)>,
}

#[derive(Default)]
pub(super) struct Relief {
    ground: Option<Arc<Ground>>,
    shown: Option<Picture>,
    job: Option<(Sight, Job<Hillshade>)>,
}

impl Relief {
    fn follow(&mut self, canvas: &Canvas, ground: &Arc<Ground>) {
        let ctx = canvas.painter.ctx();
        if let Some((sight, job)) = &self.job
            && let Some(outcome) = job.finished(ctx)
        {
            if let Ok(Hillshade { image, interval, labels }) = outcome {
                let corner = Point::new(sight.bounds.min.e, sight.bounds.max.n)
                    + Vector::new(-0.5, 0.5) * sight.pixel;
                let covers = Bounds::between(
                    corner,
                    corner
                        + Vector::new(image.width() as f64, -(image.height() as f64)) * sight.pixel,
                );
                let texture = ctx.load_texture("relief", image, TextureOptions::LINEAR);
                self.shown = Some(Picture { sight: *sight, covers, texture, interval, labels });
            }
            self.job = None;
        }
        let (bounds, palette) = (canvas.view.bounds, canvas.palette);
        let finest = canvas.camera.metres(canvas.painter.pixels_per_point().recip());
        let pixel = finest.max(bounds.size().e.max(bounds.size().n) / LONGEST_SIDE);
        let sight = Sight { bounds, pixel, paper: palette.paper, unit: LengthUnit::shown() };
        if self.job.is_none() && self.shown.as_ref().is_none_or(|picture| picture.sight != sight) {
            let (ground, scale) = (Arc::clone(ground), canvas.camera.points(pixel).recip());
            self.job = Some((
                sight,
                Job::beside(ctx, move || {
                    Ok(hillshade(&ground.raster(bounds, pixel)?, palette, scale))
                }),
            ));
        }
    }

    pub(super) fn paint(&mut self, canvas: &Canvas, ground: Option<&Arc<Ground>>) {
        if self.ground.as_ref().map(Arc::as_ptr) != ground.map(Arc::as_ptr) {
            *self = Self { ground: ground.cloned(), ..Self::default() };
        }
        let Some(ground) = ground else { return };
        self.follow(canvas, ground);
        let Some(Picture { covers, texture, .. }) = &self.shown else { return };
        canvas.texture(texture.id(), &covers.corners(), Color32::WHITE, |corner| {
            [
                (corner.e - covers.min.e) / covers.size().e,
                (covers.max.n - corner.n) / covers.size().n,
            ]
        });
    }

    /// Between the contours that are shown, in metres.
    pub(super) fn interval(&self) -> Option<f64> {
        self.shown
            .as_ref()
            .filter(|picture| !picture.labels.is_empty())
            .map(|picture| picture.interval)
    }

    /// The heights of contours, where nothing else is written and `is_free` allows it.
    pub(super) fn label(&self, canvas: &mut Canvas, is_free: impl Fn(Point) -> bool) {
        for &(point, height) in self.shown.iter().flat_map(|picture| &picture.labels) {
            if let Some(pos) = canvas.pos(point).filter(|_| is_free(point)) {
                canvas.label(
                    pos,
                    &[Vec2::ZERO],
                    0.0,
                    trimmed(shown(height), 2),
                    FontId::proportional(SMALL - 1.5),
                    canvas.palette.ground,
                );
            }
        }
    }
}
