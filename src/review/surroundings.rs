//! The checks against what lies round the canal: obstacles, and the canal itself.

use super::{Finding, Rule};
use crate::axis::Axis;
use crate::channel::{Channel, Outline};
use crate::project::{Obstacle, Project};

/// A line of sight is followed up to so many times the length that is asked.
pub(super) const SIGHT_SEARCHED: f64 = 2.0;

pub(super) fn check(channel: &Channel, project: &Project) -> Vec<Finding> {
    let obstacles = &project.obstacles;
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

fn nearest_curve(axis: &Axis, station: f64) -> Option<usize> {
    let curves = axis.curves();
    let next = curves.partition_point(|curve| curve.to < station);
    let apart = |&index: &usize| (curves[index].from - station).max(station - curves[index].to);
    (next.saturating_sub(1)..curves.len().min(next + 1))
        .min_by(|a, b| apart(a).total_cmp(&apart(b)))
}

/// One for each curve, or one for an axis that has none.
fn of_sight(channel: &Channel, outlines: &[Outline<'_>], required: f64) -> Vec<Finding> {
    let (axis, longest) = (&channel.axis, SIGHT_SEARCHED * required);
    let judged =
        |place: Finding, length: f64| place.judged(length, required, length >= required - 1e-6);
    let in_curves =
        axis.curves().iter().map(|curve| Finding::in_curve(Rule::Sight, curve, curve.sharpest_at));
    let mut findings: Vec<Finding> = in_curves.map(|place| judged(place, longest)).collect();
    if findings.is_empty() {
        findings.push(judged(Finding::new(Rule::Sight, None, axis.start()), longest));
    }
    for (index, outline) in outlines.iter().enumerate() {
        let Some((station, length)) = channel.sight_past(outline, longest) else { continue };
        let kept = &mut findings[nearest_curve(axis, station).unwrap_or(0)];
        if Some(length) < kept.actual {
            *kept = judged(Finding { subject: Some(index), station, ..*kept }, length);
        }
    }
    findings
}
