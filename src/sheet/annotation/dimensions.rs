//! Dimensions on a plan: the canal's widths, and the clearances that govern.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use crate::base::units::{fixed, length_figure, shown};
use crate::canal::channel::{BankLine, Channel};
use crate::geometry::curve::{Kind, Point, Pose};
use crate::sheet::layer::Layer;
use crate::sheet::placer::{Attempt, Placer};
use crate::solve::review::{Canal, Finding, Rule, listed};

/// An obstacle with more than this to spare, in metres, governs nothing.
const NEAR: f64 = 30.0;
const MOST_CLEARANCES: usize = 200;

/// A line between two points, with a slash at each.
fn dimension_line(placer: &mut Placer<'_>, [from, to]: [Point; 2]) {
    placer.mark(Layer::Dimensions, &[from, to]);
    for end in [from, to] {
        let slash = Pose::new(end, from.to(to).heading() + FRAC_PI_4);
        let ends = [-0.35, 0.35].map(|ems| slash.ahead(ems * placer.em).point);
        placer.mark(Layer::Dimensions, &ends);
    }
}

/// Of the bed, the water and the crests on one straight, and of the bed where each bend is widest.
pub(super) fn widths(placer: &mut Placer<'_>, channel: &Channel, (from, to): (f64, f64)) {
    let axis = &channel.axis;
    let all = [(BankLine::Toe, "bed"), (BankLine::Water, "water"), (BankLine::Crest, "crests")];
    let straights =
        axis.elements_along((from, to)).filter(|&index| axis.shape()[index].kind() == Kind::Line);
    let shown =
        straights.map(|index| (axis.joints()[index].max(from), axis.joints()[index + 1].min(to)));
    let (start, end) =
        shown.max_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0))).unwrap_or((from, to));
    let mut stations =
        [0.5, 0.3, 0.7, 0.4, 0.6, 0.15, 0.85].map(|share| start + share * (end - start));
    stations.sort_by_key(|&station| channel.widening(station) > Some(0.0));
    if channel.has_section()
        && !stations.into_iter().any(|station| across(placer, channel, station, &all))
    {
        placer.left_out += 1;
    }
    for span in &axis.bends()[axis.bends_in((from, to))] {
        let ((start, end), apex) = (axis.stations_of(span), axis.apex_of(span));
        let widening = |station: f64| channel.widening(station).unwrap_or(0.0);
        let corners = channel.corners(start, end).into_iter();
        let widest =
            corners.fold(
                apex,
                |kept, next| if widening(next) > widening(kept) + 1e-6 { next } else { kept },
            );
        let Some(offsets) = channel.offsets(BankLine::Toe, widest) else { continue };
        if !(from..=to).contains(&widest) || widening(widest) < 0.005 {
            continue;
        }
        // It may slide along the full width, but not onto a ramp.
        let places = [0.0, -2.0, 2.0, -4.0, 4.0].map(|ems| widest + ems * placer.em);
        let mut places = places
            .into_iter()
            .filter(|&station| (widening(station) - widening(widest)).abs() < 1e-4);
        if !places.any(|station| across(placer, channel, station, &all[..1])) {
            let pose = axis.sample(widest).pose;
            dimension_line(placer, offsets.map(|offset| pose.beside(offset)));
            let inwards = Pose::new(pose.point, pose.heading + span.turn.sign() * FRAC_PI_2);
            placer.callout(
                Layer::Dimensions,
                inwards,
                channel.outer_reach(widest, widest),
                &[format!("bed {}", length_figure(offsets[1] - offsets[0], 2))],
            );
        }
    }
}

/// Dimension lines side by side, each run on to its figure outside the works. Says if there was room.
fn across(
    placer: &mut Placer<'_>,
    channel: &Channel,
    station: f64,
    lines: &[(BankLine, &str)],
) -> bool {
    let em = placer.em;
    let mut measured = Vec::new();
    for (step, &(line, name)) in lines.iter().enumerate() {
        let station = station + 1.5 * em * step as f64;
        let is_on_axis = (channel.axis.start()..=channel.axis.end()).contains(&station);
        let Some(offsets) = channel.offsets(line, station).filter(|_| is_on_axis) else {
            return false;
        };
        measured.push((
            station,
            offsets,
            format!("{name} {}", length_figure(offsets[1] - offsets[0], 2)),
        ));
    }
    let attempt = |(side, gap): (f64, f64)| {
        let mut attempt = Attempt::default();
        for (station, offsets, text) in &measured {
            let pose = channel.axis.sample(*station).pose;
            let reach = channel.outer_reach(*station, *station) + gap * em;
            let start = Pose::new(pose.beside(side * reach), pose.heading - side * FRAC_PI_2);
            attempt.labels.push(placer.label(Layer::Dimensions, start, 0.0, text));
            attempt.leaders.push([
                pose.beside(offsets[usize::from(side > 0.0)]),
                start.ahead(-0.3 * em).point,
            ]);
        }
        attempt
    };
    let attempts = [(-1.0, 1.2), (1.0, 1.2), (-1.0, 3.0), (1.0, 3.0)].map(attempt);
    let has_room = placer.place(true, attempts.into_iter());
    if has_room {
        for (station, offsets, _) in measured {
            let pose = channel.axis.sample(station).pose;
            dimension_line(placer, offsets.map(|offset| pose.beside(offset)));
        }
    }
    has_room
}

pub(super) struct Clearance {
    pub(super) finding: Finding,
    obstacle: usize,
    /// On the works, and on the obstacle.
    ends: [Point; 2],
}

/// Draws the line of each clearance that fails, and of the closest of each group if it is near.
pub(super) fn mark_clearances(
    placer: &mut Placer<'_>,
    canal: Canal<'_>,
    (from, to): (f64, f64),
) -> Vec<Clearance> {
    let obstacles = &canal.project.obstacles;
    let in_range = canal
        .findings
        .iter()
        .filter(|each| each.rule == Rule::Clearance && (from..=to).contains(&each.station));
    let mut governing: Vec<&Finding> =
        listed(in_range, obstacles).into_iter().map(|line| line.finding).collect();
    governing.retain(|finding| finding.margin().is_some_and(|margin| margin <= NEAR));
    governing.sort_by(|a, b| a.closeness().total_cmp(&b.closeness()));
    placer.left_out += governing.len().saturating_sub(MOST_CLEARANCES);
    let mut marked = Vec::new();
    for &finding in governing.into_iter().take(MOST_CLEARANCES) {
        let Some(obstacle) = finding.subject else { continue };
        let Some(ends) = canal.channel.link(finding.station, &obstacles.outlines()[obstacle])
        else {
            continue;
        };
        if finding.actual > Some(0.0) {
            dimension_line(placer, ends);
        }
        marked.push(Clearance { finding, obstacle, ends });
    }
    marked
}

/// Gives the obstacles that it has named.
pub(super) fn name_clearances(
    placer: &mut Placer<'_>,
    canal: Canal<'_>,
    clearances: Vec<Clearance>,
) -> Vec<usize> {
    let mut named = Vec::new();
    for Clearance { finding, obstacle, ends } in clearances {
        let own = &canal.project.obstacles[obstacle];
        let (gap, needed) = (finding.actual.unwrap_or(0.0), length_figure(own.clearance, 2));
        let figure = match finding.failed() {
            true if gap == 0.0 => "IN THE WORKS".to_owned(),
            // Rounded down, so that one which just fails does not read as equal.
            true => {
                format!(
                    "TOO NEAR: {}, needs {needed}",
                    fixed((shown(gap) * 100.0).floor() / 100.0, 2)
                )
            }
            false => format!("clear {}, needs {needed}", length_figure(gap, 2)),
        };
        let mut in_view =
            [ends[0].lerp(ends[1], 0.5), ends[0]].into_iter().filter(|&point| placer.shows(point));
        if let Some(point) = in_view.next() {
            let from = Pose::new(point, ends[0].to(ends[1]).heading() + FRAC_PI_2);
            placer.callout(Layer::Dimensions, from, 0.0, &[own.title(obstacle), figure]);
            named.push(obstacle);
        }
    }
    named
}
