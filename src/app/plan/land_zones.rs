//! Land zones on the plan.

use egui::{FontId, Vec2};

use super::canvas::{Canvas, around, triangles};
use crate::app::current::Current;
use crate::app::theme::SMALL;
use crate::geometry::curve::Bounds;

/// A finer outline came from a map, and is not worth filling in every frame.
const MOST_FILLED: usize = 500;

pub(super) fn paint(canvas: &Canvas, current: &Current) {
    let colour = canvas.palette.caution;
    for zone in &current.solved.project.land_zones {
        if zone.holes.is_empty() && zone.outline.len() <= MOST_FILLED {
            canvas.fill(triangles(&zone.outline).into_iter(), colour.gamma_multiply(0.12));
        }
        zone.rings().for_each(|ring| canvas.dashed(&ring, (1.2, colour)));
    }
}

pub(super) fn labels(canvas: &mut Canvas, current: &Current) {
    for (index, zone) in current.solved.project.land_zones.iter().enumerate() {
        let seen = Bounds::around(canvas.view.bounds.clip_polygon(&zone.outline));
        let large = seen.filter(|bounds| canvas.camera.points(bounds.size().length()) > 40.0);
        if let Some(at) = large.and_then(|bounds| canvas.pos(bounds.centre())) {
            let font = FontId::proportional(SMALL);
            canvas.label(
                at,
                &around(Vec2::UP),
                0.0,
                zone.title(index),
                font,
                canvas.palette.caution,
            );
        }
    }
}
