//! The Measure tool: the distance and bearing between two points.

use egui::{CursorIcon, Response};

use super::canvas::Canvas;
use super::snap::{Snapped, snap};
use super::tangent::{describe, read_out};
use crate::app::session::Session;
use crate::base::units::AngleUnit;
use crate::geometry::curve::Point;

#[derive(Default)]
pub(in crate::app) struct Measure {
    pub(in crate::app) ends: [Option<Point>; 2],
    pointer: Option<Snapped>,
}

impl Measure {
    pub(super) fn input(&mut self, response: &Response, session: &Session) {
        self.pointer = response
            .hover_pos()
            .map(|pos| snap(response, session, session.camera.to_world(pos), [None; 2], None));
        let Some(pointer) = self.pointer else { return };
        response.ctx.set_cursor_icon(CursorIcon::Crosshair);
        if response.clicked() {
            self.ends = match self.ends {
                [Some(from), None] => [Some(from), Some(pointer.point)],
                _ => [Some(pointer.point), None],
            };
            response.ctx.request_repaint();
        }
    }

    pub(super) fn paint(&self, canvas: &mut Canvas, angles: AngleUnit) {
        self.pointer.inspect(|pointer| pointer.paint(canvas));
        let Some(from) = self.ends[0] else { return };
        let to = self.ends[1].or(self.pointer.map(|pointer| pointer.point)).unwrap_or(from);
        canvas.line(&[from, to], (1.5, canvas.palette.accent));
        for pos in [from, to].into_iter().filter_map(|end| canvas.pos(end)) {
            canvas.painter.circle_filled(pos, 3.0, canvas.palette.accent);
        }
        if from != to {
            read_out(canvas, to, describe(from, to, angles));
        }
    }
}
