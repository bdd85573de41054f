//! The canal itself, with what lies round it.

use egui::{Color32, Stroke};

use super::annotation::station_ticks;
use super::canvas::Canvas;
use crate::app::current::{Current, Selection};
use crate::app::session::{Session, Workspace};
use crate::canal::channel::{BankLine, Channel};
use crate::geometry::curve::{Bounds, Kind, Point};
use crate::sheet::{Drawing, Layer};
use crate::solve::design::Leg;
use crate::solve::review::Verdict;

pub(super) fn paint(canvas: &Canvas, current: &Current, session: &Session) {
    let (palette, layout) = (canvas.palette, current.layout());
    let others = current.solved.layouts().enumerate().filter(|(index, _)| *index != current.index);
    let other_axes: Vec<_> = others.filter_map(|(_, other)| other.axis()).collect();
    if let Some(channel) = &layout.channel {
        let measured = session.live.latest(current).filter(|measured| !measured.shading.is_empty());
        let is_shaded = session.workspace == Workspace::Earthworks && measured.is_some();
        if let Some(measured) = measured {
            super::shading::paint(canvas, &measured.shading, channel, is_shaded);
        }
        canal(canvas, current, channel, !is_shaded, session.prefs.shows_widening);
        station_ticks(canvas, channel);
    }
    for axis in other_axes {
        canvas.curve(axis.elements(), (1.2, palette.weak.gamma_multiply(0.7)));
    }
    if let Some(proposal) = &session.search.proposal {
        let old = proposal
            .old
            .iter()
            .filter_map(|old| old.axis())
            .flat_map(|axis| axis.elements())
            .flat_map(|element| canvas.view.polylines(element));
        old.for_each(|points| canvas.dashed(&points, (1.6, palette.fail)));
        proposal
            .traced
            .iter()
            .for_each(|(line, _)| canvas.dashed(&line.points, (1.4, palette.fail)));
    }
    super::obstacles::paint(canvas, current);
    if session.workspace == Workspace::Review {
        super::vessels::paint(canvas, current, session);
    }
    if session.workspace.is_for_designing() {
        tangents(canvas, current);
    }
    if let Some((channel, station)) = layout.channel.as_ref().zip(session.hover.station) {
        let (pose, reach) = (
            channel.axis.sample(station).pose,
            channel.reach(station, station) + canvas.camera.metres(10.0),
        );
        canvas.line(&[pose.beside(-reach), pose.beside(reach)], (1.5, palette.accent));
    }
}

/// A glow along the axis of the selected bend, and of each that fails.
fn highlights(canvas: &Canvas, current: &Current, channel: &Channel, shows_selection: bool) {
    let verdicts = Verdict::by_bend(current.findings(), channel.axis.bends().len());
    for (bend, (span, verdict)) in channel.axis.bends().iter().zip(verdicts).enumerate() {
        let colour = match (verdict.failed > 0, shows_selection && current.has_bend(bend)) {
            (true, _) => canvas.palette.fail.gamma_multiply(0.35),
            (false, true) => canvas.palette.accent.gamma_multiply(0.22),
            (false, false) => continue,
        };
        canvas.curve(channel.axis.elements_of(span), (9.0, colour));
    }
}

/// A strip thinner than a pixel would come out as speckles, so it is drawn as a faint line.
fn widening(canvas: &Canvas, pairs: &[[Point; 2]]) {
    for quad in pairs.windows(2) {
        let width = canvas
            .camera
            .points(quad[0][0].distance(quad[0][1]).midpoint(quad[1][0].distance(quad[1][1])));
        if width > 2.5 {
            canvas.band(quad, canvas.palette.widening);
        } else if width > 0.01 {
            let middle = [0, 1].map(|end| quad[end][0].lerp(quad[end][1], 0.5));
            canvas.line(&middle, (width.max((2.0 * width).min(1.2)), canvas.palette.widening));
        }
    }
}

fn canal(
    canvas: &Canvas,
    current: &Current,
    channel: &Channel,
    is_filled: bool,
    shows_widening: bool,
) {
    let (palette, drawing) =
        (canvas.palette, Drawing::of(channel, &canvas.view, channel.axis.range()));
    for (layer, pairs) in drawing.bands.iter().filter(|_| is_filled) {
        let colour = match layer {
            Layer::Bank(BankLine::Berm) => palette.berm,
            Layer::Bank(BankLine::Crest) => palette.slope,
            Layer::Bank(BankLine::Water) => palette.shallows,
            Layer::Bank(BankLine::Toe) => palette.water,
            Layer::Widening if shows_widening => {
                widening(canvas, pairs);
                continue;
            }
            _ => continue,
        };
        canvas.band(pairs, colour);
    }
    highlights(canvas, current, channel, is_filled);
    // Lines fade out as they crowd together.
    let width = canvas.camera.points(channel.half_width(BankLine::Crest).unwrap_or(0.0));
    let faded = |colour: Color32, full_at: f32| {
        Stroke::new(1.0, colour.gamma_multiply((width / full_at).powi(2).min(1.0)))
    };
    for (layer, points) in &drawing.lines {
        let stroke = match layer {
            Layer::Bank(BankLine::Berm) => faded(palette.crest.gamma_multiply(0.5), 14.0),
            Layer::Bank(BankLine::Crest) => faded(palette.crest, 6.0),
            Layer::Bank(BankLine::Water) => faded(palette.shore, 20.0),
            Layer::Bank(BankLine::Toe) => faded(palette.shore.gamma_multiply(0.6), 30.0),
            // The colours of the curves would be taken for cut.
            Layer::Axis(_) if !is_filled => Stroke::new(1.0, palette.text),
            Layer::Axis(Kind::Line) => Stroke::new(1.2, palette.text),
            Layer::Axis(kind) => Stroke::new(2.0, palette.of_kind(*kind)),
            _ => continue,
        };
        canvas.line(points, stroke);
    }
}

fn tangents(canvas: &Canvas, current: &Current) {
    let (layout, palette) = (current.layout(), canvas.palette);
    // Between the bends a tangent is the axis, and is not drawn twice.
    let is_near = |legs: &[Leg]| {
        Bounds::between(legs[0].from, legs[1].to).including(legs[0].to).touches(canvas.view.bounds)
    };
    for (fitted_pi, legs) in layout.pis.iter().zip(layout.legs.windows(2)) {
        if let (true, Ok(bend)) = (is_near(legs), &fitted_pi.fit) {
            canvas.dashed(
                &[fitted_pi.arrival.point, fitted_pi.start_of(bend).point],
                (1.0, palette.weak),
            );
            canvas.dashed(
                &[fitted_pi.arrival.point, fitted_pi.end_of(bend).point],
                (1.0, palette.weak),
            );
        }
    }
    if let Selection::Leg(leg) = current.selection {
        canvas.line(&[layout.legs[leg].from, layout.legs[leg].to], (2.5, palette.accent));
    }
}
