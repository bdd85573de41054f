//! Locks, drops and bridges on the plan, and picking them.

use egui::{FontId, Vec2};

use super::canvas::{Canvas, around};
use crate::app::current::{Current, Selection};
use crate::app::theme::{SMALL, bold};
use crate::canal::channel::{Channel, Structure};
use crate::geometry::curve::Point;
use crate::sheet::symbols;

/// Of what has no size of its own, in screen points.
const SIZE: f32 = 7.0;

/// The one at a place, with its station. `reach` is how far the pointer may miss, in metres.
pub(super) fn structure_at(channel: &Channel, at: Point, reach: f64) -> Option<(Structure, f64)> {
    let (station, apart) = channel.axis.nearest(at)?;
    if apart > channel.reach(station, station) + reach {
        return None;
    }
    let half_length = |structure: Structure| {
        let mut steps = channel.long_section.steps.iter();
        steps
            .find(|step| structure == Structure::Step(step.index))
            .map_or(0.0, |step| step.half_length(&channel.rules))
    };
    let near = channel
        .long_section
        .structures()
        .filter(|&(structure, own)| (own - station).abs() <= reach + half_length(structure));
    near.min_by(|a, b| (a.1 - station).abs().total_cmp(&(b.1 - station).abs()))
}

pub(super) fn paint(canvas: &mut Canvas, current: &Current) {
    let Some(channel) = &current.layout().channel else { return };
    for symbol in symbols(channel, channel.axis.range(), canvas.camera.metres(SIZE)) {
        let is_selected = current.selection == Selection::Structure(symbol.structure);
        let colour = if is_selected { canvas.palette.accent } else { canvas.palette.text };
        symbol
            .lines
            .iter()
            .for_each(|line| canvas.line(line, (if is_selected { 2.4 } else { 1.6 }, colour)));
        if let Some(pos) = canvas.pos(channel.axis.sample(symbol.station).pose.point) {
            let gap = canvas
                .camera
                .points(channel.reach(symbol.station, symbol.station))
                .clamp(2.0 * SIZE, 80.0)
                + SIZE;
            let font = if is_selected { bold(SMALL) } else { FontId::proportional(SMALL) };
            canvas.label(pos, &around(Vec2::Y), gap, symbol.caption, font, colour);
        }
    }
}
