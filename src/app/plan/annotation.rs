//! Points, marks and labels on the plan. What is placed first wins where labels would collide.

use std::collections::BTreeMap;

use egui::{Align2, FontId, Rect, Vec2, vec2};

use super::canvas::{Canvas, around, on_screen};
use crate::app::current::{Current, Selection};
use crate::app::session::Session;
use crate::app::theme::{SMALL, bold};
use crate::base::numeric::round_step;
use crate::base::units::{Station, format_station, in_metres, length_figure};
use crate::canal::channel::Channel;
use crate::geometry::curve::{Bounds, Point, Pose, Vector};
use crate::solve::review::{Rule, Verdict};

/// The alignment's points, and a mark on each failure.
pub(super) fn handles(canvas: &mut Canvas, current: &Current, session: &Session) {
    let palette = canvas.palette;
    let points =
        if session.workspace.is_for_designing() { &current.alignment().points[..] } else { &[] };
    for (index, pi) in points.iter().enumerate() {
        // Zoomed far out, the points would bury the axis.
        let is_crowded = (1..points.len() - 1).contains(&index)
            && !current.has_point(index)
            && [index - 1, index + 1].into_iter().any(|other| {
                canvas.camera.points(points[other].point().distance(pi.point())) < 6.0
            });
        if let Some(pos) = canvas.pos(pi.point()).filter(|_| !is_crowded) {
            match current.has_point(index) {
                true => canvas.painter.circle(pos, 5.0, palette.accent, (1.5, palette.paper)),
                false => canvas.painter.circle(pos, 3.8, palette.paper, (1.4, palette.text)),
            };
            if pi.locked {
                canvas.painter.rect_stroke(
                    Rect::from_center_size(pos, Vec2::splat(13.0)),
                    0.0,
                    (1.4, palette.text),
                    egui::StrokeKind::Middle,
                );
            }
            canvas.reserve(Rect::from_center_size(pos, Vec2::splat(9.0)));
        }
    }
    let Some(channel) = &current.layout().channel else { return };
    let mut marked: Vec<egui::Pos2> = Vec::new();
    for finding in current
        .findings()
        .iter()
        .filter(|finding| finding.failed() && !finding.rule.is_about_section())
    {
        let span = finding
            .bend()
            .filter(|_| {
                !matches!(
                    finding.rule,
                    Rule::Overlap | Rule::Straight | Rule::Sight | Rule::Clearance
                )
            })
            .map(|bend| &channel.axis.bends()[bend]);
        let station = finding.station;
        let pose = channel.axis.sample(station).pose;
        let obstacle =
            finding.subject.filter(|_| matches!(finding.rule, Rule::Sight | Rule::Clearance));
        let side = match obstacle
            .map(|index| pose.local(current.solved.project.obstacles[index].outline[0]))
        {
            Some(local) => local.n.signum(),
            None => span.map_or(1.0, |span| span.turn.sign()),
        };
        let reach = channel.reach(station, station).min(canvas.camera.metres(60.0))
            + canvas.camera.metres(26.0);
        // Close up, the line to the obstacle says more than a mark on top of it.
        if obstacle.is_some()
            && finding.rule == Rule::Clearance
            && finding.actual > Some(0.0)
            && canvas.camera.points(channel.widest) > 30.0
        {
            continue;
        }
        // A second failure at one place stands further out on the same line.
        let is_free = |pos: &egui::Pos2| marked.iter().all(|other| other.distance(*pos) > 16.0);
        let mut reaches = (0..3).map(|step| reach + canvas.camera.metres(20.0 * step as f32));
        let place =
            |reach: f64| Some((reach, canvas.pos(pose.beside(-side * reach)).filter(is_free)?));
        let Some((reach, pos)) = reaches.find_map(place) else { continue };
        marked.push(pos);
        canvas.line(&[pose.point, pose.beside(-side * reach)], (1.0, palette.fail));
        if let Some(on_axis) = canvas.pos(pose.point) {
            canvas.painter.circle_filled(on_axis, 2.5, palette.fail);
        }
        canvas.painter.circle_filled(pos, 8.5, palette.fail);
        canvas.painter.text(
            pos,
            Align2::CENTER_CENTER,
            Verdict::mark(Some(false)),
            bold(12.0),
            palette.paper,
        );
        canvas.reserve(Rect::from_center_size(pos, Vec2::splat(18.0)));
        let name = if finding.rule == Rule::Kink && finding.bend().is_some() {
            "Cannot be built"
        } else {
            finding.rule.name()
        };
        canvas.label(
            pos,
            &around(-side as f32 * right_of(pose)),
            13.0,
            name.to_owned(),
            bold(SMALL),
            palette.fail,
        );
    }
}

fn right_of(pose: Pose) -> Vec2 {
    on_screen(Vector::new(0.0, -1.0).rotated(pose.heading))
}

pub(super) fn labels(canvas: &mut Canvas, current: &Current) {
    let channel = current.layout().channel.as_ref();
    if let Some(channel) = channel {
        keep_off_the_axis(canvas, channel);
    }
    // Among many, only the selected one is named.
    let obstacles = &current.solved.project.obstacles;
    let is_named = |(index, _): &(usize, _)| {
        obstacles.len() <= 30 || current.selection == Selection::Obstacle(*index)
    };
    for (_, obstacle) in obstacles.iter().enumerate().filter(is_named) {
        if let Some(bounds) = Bounds::around(obstacle.outline.iter().copied())
            && let Some(pos) = canvas.pos(bounds.centre()).filter(|_| !obstacle.name.is_empty())
        {
            let gap = canvas.camera.points(bounds.size().length() / 2.0).min(60.0) + 4.0;
            canvas.reserve(Rect::from_center_size(pos, Vec2::splat(gap)));
            canvas.label(
                pos,
                &around(Vec2::X),
                gap,
                obstacle.name.clone(),
                FontId::proportional(SMALL),
                canvas.palette.weak,
            );
        }
    }
    group_labels(canvas, current);
    let Some(channel) = channel else { return };
    let in_view = channel.axis.ranges_in(canvas.view.bounds.grown(channel.widest));
    let mut others: Vec<usize> =
        in_view.into_iter().flat_map(|range| channel.axis.bends_in(range)).collect();
    others.dedup();
    others.retain(|&bend| Some(bend) != current.bend() && stands_alone(canvas, channel, bend));
    current
        .bend()
        .into_iter()
        .chain(others)
        .for_each(|bend| bend_label(canvas, current, channel, bend));
    if let Some(bend) = current.bend() {
        let span = &channel.axis.bends()[bend];
        let (from, to) = channel.axis.stations_of(span);
        let is_large = canvas.camera.points(to - from) > 60.0;
        for (station, letter) in [(from, "A"), (to, "C")].into_iter().filter(|_| is_large) {
            beside(
                canvas,
                channel,
                station,
                span.turn.sign(),
                letter.to_owned(),
                bold(SMALL + 1.0),
                canvas.palette.accent,
            );
        }
    }
    station_labels(canvas, channel);
}

/// Claims the centre line, so that no label is written across it.
fn keep_off_the_axis(canvas: &mut Canvas, channel: &Channel) {
    let step = canvas.camera.metres(10.0);
    let stations = visible_multiples(canvas, channel, step);
    if stations.len() < 1500 {
        for (station, _) in stations {
            let pos = canvas.camera.to_screen(channel.axis.sample(station).pose.point);
            canvas.reserve(Rect::from_center_size(pos, Vec2::splat(4.0)));
        }
    }
}

/// Whether a label beside this bend could not be taken for a neighbour's.
fn stands_alone(canvas: &Canvas, channel: &Channel, bend: usize) -> bool {
    let middle = |bend: usize| {
        let (from, to) = channel.axis.stations_of(channel.axis.bends().get(bend)?);
        Some(from.midpoint(to))
    };
    let apart = |other: usize| Some((middle(other)? - middle(bend)?).abs());
    [bend.wrapping_sub(1), bend + 1]
        .into_iter()
        .filter_map(apart)
        .all(|gap| canvas.camera.points(gap) > 20.0)
}

fn bend_label(canvas: &mut Canvas, current: &Current, channel: &Channel, bend: usize) {
    let span = &channel.axis.bends()[bend];
    let apex = channel.axis.apex_of(span);
    let pose = channel.axis.sample(apex).pose;
    let edge = pose.beside(span.turn.sign() * channel.reach(apex, apex));
    let corner = current.layout().pis.get(bend).map(|corner| corner.arrival.point);
    let outside = corner.filter(|&at| {
        at.distance(pose.point) > edge.distance(pose.point) && canvas.camera.shows(at)
    });
    let Some(pos) = canvas.pos(outside.unwrap_or(edge)) else { return };
    let radius =
        channel.axis.least_radius(span).map(|radius| format!(" · R {}", length_figure(radius, 0)));
    let text = format!("Bend {}{}", bend + 1, radius.unwrap_or_default());
    let (font, colour) = match current.bend() == Some(bend) {
        true => (bold(SMALL + 0.5), canvas.palette.accent),
        false => (FontId::proportional(SMALL + 0.5), canvas.palette.text),
    };
    canvas.label(pos, &around(span.turn.sign() as f32 * right_of(pose)), 11.0, text, font, colour);
}

/// A label just outside the bank: on the right for a positive `side`.
fn beside(
    canvas: &mut Canvas,
    channel: &Channel,
    station: f64,
    side: f64,
    text: String,
    font: FontId,
    colour: egui::Color32,
) {
    let pose = channel.axis.sample(station).pose;
    let edge = pose.beside(side * channel.reach(station, station));
    if let Some(pos) = canvas.pos(if canvas.camera.shows(edge) { edge } else { pose.point }) {
        canvas.label(pos, &[side as f32 * right_of(pose)], 9.0, text, font, colour);
    }
}

/// The running stations in view whose labels are whole multiples of `step`, each with its count of steps.
fn visible_multiples(canvas: &Canvas, channel: &Channel, step: f64) -> Vec<(f64, i64)> {
    let (axis, mut found) = (&channel.axis, Vec::new());
    for index in axis.elements_in(canvas.view.bounds) {
        let (element, start) = (&axis.elements()[index], axis.joints()[index]);
        for run in canvas.view.runs(element, 0.0) {
            for pair in run.windows(2) {
                let [a, b] = [pair[0], pair[1]].map(|along| element.at(along).pose.point);
                let Some(shares) = canvas.view.bounds.clip_segment(a, b) else { continue };
                let [enter, leave] =
                    [shares.0, shares.1].map(|share| start + pair[0] + share * (pair[1] - pair[0]));
                for stretch in axis.stretches() {
                    let [from, to] = [enter.max(stretch.from), leave.min(stretch.to)]
                        .map(|at| (at + stretch.shift) / step);
                    found.extend(
                        (from.ceil() as i64..=to.floor() as i64)
                            .map(|n| (n as f64 * step - stretch.shift, n)),
                    );
                }
            }
        }
    }
    found.dedup_by_key(|(_, count)| *count);
    found
}

/// The distance between labelled stations in the unit shown, so that they thin out as the plan is zoomed away.
fn label_step(canvas: &Canvas) -> f64 {
    round_step(crate::base::units::shown(canvas.camera.metres(95.0))).max(0.005)
}

pub(super) fn station_ticks(canvas: &Canvas, channel: &Channel) {
    let step = label_step(canvas);
    let per_label = if (step / 10_f64.powf(step.log10().floor())).round() == 2.0 { 4 } else { 5 };
    for (station, count) in visible_multiples(canvas, channel, in_metres(step) / per_label as f64) {
        let pose = channel.axis.sample(station).pose;
        let half = canvas.camera.metres(if count % per_label == 0 { 4.5 } else { 2.2 });
        canvas.line(&[pose.beside(-half), pose.beside(half)], (1.0, canvas.palette.text));
    }
}

fn station_labels(canvas: &mut Canvas, channel: &Channel) {
    let step = label_step(canvas);
    let decimals = (-step.log10().floor()).max(0.0) as usize;
    for (station, text) in channel.axis.equation_texts() {
        beside(canvas, channel, station, 1.0, text, bold(SMALL - 0.5), canvas.palette.caution);
    }
    for (station, count) in visible_multiples(canvas, channel, in_metres(step)) {
        let (text, font) = (
            format_station(Station(count as f64 * in_metres(step)), decimals),
            FontId::proportional(SMALL - 0.5),
        );
        beside(canvas, channel, station, -1.0, text, font, canvas.palette.weak);
    }
}

/// A square where a point has snapped.
pub(super) fn snap_mark(canvas: &Canvas, point: Point) {
    if let Some(pos) = canvas.pos(point) {
        let square = Rect::from_center_size(pos, vec2(13.0, 13.0));
        canvas.painter.rect_stroke(
            square,
            0.0,
            (1.5, canvas.palette.pass),
            egui::StrokeKind::Middle,
        );
    }
}

/// Each group's name, once, above the highest of its obstacles in view.
fn group_labels(canvas: &mut Canvas, current: &Current) {
    let obstacles = &current.solved.project.obstacles;
    let mut highest: BTreeMap<&str, Point> = BTreeMap::new();
    for index in obstacles.near(canvas.view.bounds) {
        let bounds = obstacles.outlines()[index].bounds;
        let top = Point::new(bounds.centre().e, bounds.max.n);
        if !obstacles[index].group.is_empty() && canvas.camera.shows(top) {
            let kept = highest.entry(&obstacles[index].group).or_insert(top);
            if top.n > kept.n {
                *kept = top;
            }
        }
    }
    for (group, top) in highest {
        let pos = canvas.camera.to_screen(top);
        canvas.label(
            pos,
            &around(-Vec2::Y),
            4.0,
            group.to_owned(),
            FontId::proportional(SMALL),
            canvas.palette.weak,
        );
    }
}
