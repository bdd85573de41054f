//! The canal itself, with what lies round it.

use egui::{Color32, Stroke};

use super::canvas::Canvas;
use crate::app::session::{Current, Selection, Session, Workspace};
use crate::channel::{BankLine, Channel};
use crate::curve::{Kind, Point};
use crate::project::Obstacle;
use crate::review::Rule;
use crate::sheet::{Drawing, Layer};

pub(super) fn paint(canvas: &Canvas, current: &Current, session: &Session, pegs: &[Point]) {
    let (palette, layout) = (canvas.palette, current.layout());
    let others =
        current.solved.layouts.iter().enumerate().filter(|(index, _)| *index != current.index);
    let other_axes: Vec<_> = others.filter_map(|(_, other)| other.axis()).collect();
    if let Some(channel) = &layout.channel {
        halos(canvas, current, channel);
        canal(canvas, channel, session.prefs.shows_widening);
    }
    for axis in other_axes {
        canvas.curve(axis.elements(), (1.2, palette.weak.gamma_multiply(0.7)));
    }
    for (index, obstacle) in current.solved.project.obstacles.iter().enumerate() {
        let is_hit = current
            .findings()
            .iter()
            .any(|f| f.failed() && f.rule == Rule::Clearance && f.subject == Some(index));
        building(canvas, obstacle, if is_hit { palette.fail } else { palette.weak });
    }
    if session.workspace == Workspace::Design {
        tangents(canvas, current);
    }
    let mut last = None;
    for pos in pegs.iter().filter_map(|&peg| canvas.pos(peg)).take(20_000) {
        if last.replace(pos).is_none_or(|last| pos.distance(last) > 0.5) {
            canvas.painter.circle_filled(pos, 1.8, palette.accent);
        }
    }
    if let Some((channel, station)) = layout.channel.as_ref().zip(session.hover.station) {
        let (pose, reach) = (
            channel.axis.sample(station).pose,
            channel.reach(station, station) + canvas.camera.metres(10.0),
        );
        canvas.line(&[pose.beside(-reach), pose.beside(reach)], (1.5, palette.accent));
    }
}

/// A glow under the selected bend, and under each that fails.
fn halos(canvas: &Canvas, current: &Current, channel: &Channel) {
    let axis = &channel.axis;
    let mut failing: Vec<usize> =
        current.findings().iter().filter(|f| f.failed()).flat_map(|f| f.bends).flatten().collect();
    failing.sort_unstable();
    failing.dedup();
    let selected = current.bend().filter(|bend| !failing.contains(bend));
    let tint = |colour: Color32| canvas.palette.paper.lerp_to_gamma(colour, 0.2);
    let coloured = failing
        .into_iter()
        .map(|bend| (bend, tint(canvas.palette.fail)))
        .chain(selected.map(|bend| (bend, tint(canvas.palette.accent))));
    for (bend, colour) in coloured {
        let (from, to) = axis.stations_of(&axis.bends()[bend]);
        let reach = channel.reach(from, to) + canvas.camera.metres(5.0);
        for element in axis.elements_of(&axis.bends()[bend]) {
            for run in canvas.view.runs(element, reach) {
                let pairs: Vec<_> = run
                    .iter()
                    .map(|&along| {
                        [-reach, reach].map(|offset| element.at(along).beside_unfolded(offset))
                    })
                    .collect();
                canvas.band(&pairs, colour);
                for side in 0..2 {
                    canvas.line(
                        &pairs.iter().map(|pair| pair[side]).collect::<Vec<_>>(),
                        (1.0, colour),
                    );
                }
            }
        }
    }
}

fn canal(canvas: &Canvas, channel: &Channel, shows_widening: bool) {
    let (palette, drawing) = (canvas.palette, Drawing::of(channel, &canvas.view));
    for (layer, pairs) in &drawing.bands {
        let colour = match layer {
            Layer::Bank(BankLine::Berm) => palette.berm,
            Layer::Bank(BankLine::Crest) => palette.slope,
            Layer::Bank(BankLine::Water) => palette.shallows,
            Layer::Bank(BankLine::Toe) => palette.water,
            Layer::Widening if shows_widening => palette.widening,
            Layer::Widening | Layer::Axis(_) => continue,
        };
        canvas.band(pairs, colour);
    }
    // Lines fade out as they crowd together.
    let width = canvas
        .camera
        .points(channel.section.map_or(0.0, |section| section.half_width(BankLine::Crest)));
    let faded = |colour: Color32, full_at: f32| {
        Stroke::new(1.0, colour.gamma_multiply((width / full_at).powi(2).min(1.0)))
    };
    for (layer, points) in &drawing.lines {
        let stroke = match layer {
            Layer::Bank(BankLine::Berm) => faded(palette.crest.gamma_multiply(0.5), 14.0),
            Layer::Bank(BankLine::Crest) => faded(palette.crest, 6.0),
            Layer::Bank(BankLine::Water) => faded(palette.shore, 20.0),
            Layer::Bank(BankLine::Toe) => faded(palette.shore.gamma_multiply(0.6), 30.0),
            Layer::Axis(Kind::Line) => Stroke::new(1.2, palette.text),
            Layer::Axis(kind) => Stroke::new(2.0, palette.of_kind(*kind)),
            Layer::Widening => continue,
        };
        canvas.line(points, stroke);
    }
}

fn building(canvas: &Canvas, obstacle: &Obstacle, edge: Color32) {
    let outline = &obstacle.outline;
    let closed: Vec<Point> = outline.iter().chain(outline.first()).copied().collect();
    let turns = || {
        closed
            .windows(2)
            .zip(closed.windows(2).cycle().skip(1))
            .map(|(a, b)| (a[1] - a[0]).cross(b[1] - b[0]))
    };
    // A fan of triangles only covers a convex outline; any other is drawn as a line alone.
    if turns().all(|turn| turn >= 0.0) || turns().all(|turn| turn <= 0.0) {
        canvas.fill(
            outline.windows(2).map(|pair| [outline[0], pair[0], pair[1]]),
            canvas.palette.building,
        );
    }
    canvas.line(&closed, (1.2, edge));
    if let ([_], Some(pos)) = (&outline[..], canvas.pos(outline[0])) {
        canvas.painter.circle_filled(pos, 3.0, edge);
    }
}

fn tangents(canvas: &Canvas, current: &Current) {
    let (layout, palette) = (current.layout(), canvas.palette);
    // Between the bends a tangent is the axis, and is not drawn twice.
    for corner in &layout.corners {
        if let Ok(bend) = &corner.fit {
            canvas
                .dashed(&[corner.arrival.point, corner.start_of(bend).point], (1.0, palette.weak));
            canvas.dashed(&[corner.arrival.point, corner.end_of(bend).point], (1.0, palette.weak));
        }
    }
    if let Selection::Leg(leg) = current.selection {
        canvas.line(&[layout.legs[leg].from, layout.legs[leg].to], (2.5, palette.accent));
    }
}
