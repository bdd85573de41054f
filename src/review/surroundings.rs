//! The checks against what lies round the canal: obstacles, and the canal itself.

use super::{Finding, Rule};
use crate::axis::Axis;
use crate::channel::{Channel, Outline};
use crate::project::Obstacle;

/// A line of sight is followed up to so many times the length that is asked.
pub(super) const SIGHT_SEARCHED: f64 = 2.0;

pub(super) fn check(channel: &Channel, obstacles: &[Obstacle]) -> Vec<Finding> {
    let outlines: Vec<Outline<'_>> = obstacles.iter().map(Obstacle::shape).collect();
    let mut findings: Vec<Finding> = obstacles
        .iter()
        .zip(&outlines)
        .enumerate()
        .map(|(index, (obstacle, outline))| of_clearance(channel, index, obstacle, outline))
        .collect();
    findings.extend(
        channel.rules.sight.into_iter().flat_map(|required| of_sight(channel, &outlines, required)),
    );
    let crossing = channel.self_crossing();
    let station = crossing.map_or(channel.axis.start(), |[first, _]| first);
    findings.push(Finding::new(Rule::Crossing, None, station).judged(
        f64::from(u8::from(crossing.is_some())),
        0.0,
        crossing.is_none(),
    ));
    findings
}

fn of_clearance(
    channel: &Channel,
    index: usize,
    obstacle: &Obstacle,
    outline: &Outline<'_>,
) -> Finding {
    let (axis, approach) = (&channel.axis, channel.approach(outline));
    let nearest = approach.or_else(|| axis.nearest(*obstacle.outline.first()?));
    let (station, actual) =
        (nearest.map_or(axis.start(), |(station, _)| station), approach.map(|(_, gap)| gap));
    Finding {
        subject: Some(index),
        actual,
        required: Some(obstacle.clearance),
        passed: actual.map(|gap| obstacle.is_cleared_by(gap)),
        ..Finding::new(Rule::Clearance, axis.bend_at(station), station)
    }
}

fn nearest_bend(axis: &Axis, station: f64) -> Option<usize> {
    let next = axis.bends_in((station, station)).start;
    let apart = |&bend: &usize| {
        let (from, to) = axis.stations_of(&axis.bends()[bend]);
        (from - station).max(station - to)
    };
    (next.saturating_sub(1)..axis.bends().len().min(next + 1))
        .min_by(|a, b| apart(a).total_cmp(&apart(b)))
}

/// One for each bend, or one for an axis that has none.
fn of_sight(channel: &Channel, outlines: &[Outline<'_>], required: f64) -> Vec<Finding> {
    let (axis, longest) = (&channel.axis, SIGHT_SEARCHED * required);
    let finding = |bend: Option<usize>, station: f64, length: f64| {
        Finding::new(Rule::Sight, bend, station).judged(length, required, length >= required - 1e-6)
    };
    let mut findings: Vec<Finding> = axis
        .bends()
        .iter()
        .enumerate()
        .map(|(bend, span)| finding(Some(bend), axis.apex_of(span), longest))
        .collect();
    findings.extend(findings.is_empty().then(|| finding(None, axis.start(), longest)));
    for (index, outline) in outlines.iter().enumerate() {
        let Some((station, length)) = channel.sight_past(outline, longest) else { continue };
        let bend = nearest_bend(axis, station);
        let kept = &mut findings[bend.unwrap_or(0)];
        if Some(length) < kept.actual {
            *kept = Finding { subject: Some(index), ..finding(bend, station, length) };
        }
    }
    findings
}
