//! The checks against what lies round the canal: obstacles, and the canal itself.

use super::distances::{Distance, SIGHT_SEARCHED};
use super::finding::Aspect;
use super::{Finding, Rule};
use crate::axis::Axis;
use crate::channel::{Channel, Outline};
use crate::project::{Obstacle, Project};

pub(super) fn check(channel: &Channel, project: &Project, distances: &[Distance]) -> Vec<Finding> {
    let obstacles = &project.obstacles;
    let each = obstacles.iter().zip(distances).enumerate();
    let mut findings: Vec<Finding> = each
        .map(|(index, (obstacle, distance))| of_clearance(&channel.axis, index, obstacle, distance))
        .collect();
    if let Some(required) = channel.rules.sight {
        let is_known = project.site_clear || !obstacles.is_empty();
        let unmade = |finding: Finding| finding.at_least(None, Some(required));
        let each = of_sight(channel, obstacles.outlines(), distances, required).into_iter();
        findings.extend(each.map(|finding| if is_known { finding } else { unmade(finding) }));
    }
    findings.push(of_crossing(channel));
    let unread = Finding::new(Rule::Unread, None, channel.axis.start());
    findings
        .extend((0..project.unread.len()).map(|index| Finding { subject: Some(index), ..unread }));
    if !project.ground_warnings().is_empty() {
        findings.push(Finding { aspect: Aspect::UnknownGround, ..unread });
    }
    findings
}

fn of_crossing(channel: &Channel) -> Finding {
    let at = |station: f64| Finding::new(Rule::Crossing, None, station);
    match channel.self_crossing() {
        Some([station, _]) => at(station).judged(1.0, 0.0, false),
        // The banks may meet where the axis does not.
        None if !channel.has_section() && channel.turns_back() => at(channel.axis.start()),
        None => at(channel.axis.start()).judged(0.0, 0.0, true),
    }
}

fn of_clearance(axis: &Axis, index: usize, obstacle: &Obstacle, distance: &Distance) -> Finding {
    Finding {
        subject: Some(index),
        actual: distance.gap,
        required: Some(obstacle.clearance),
        passed: distance.gap.map(|gap| obstacle.is_cleared_by(gap)),
        ..Finding::new(Rule::Clearance, axis.bend_at(distance.station), distance.station)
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
fn of_sight(
    channel: &Channel,
    outlines: &[Outline],
    distances: &[Distance],
    required: f64,
) -> Vec<Finding> {
    let (axis, longest) = (&channel.axis, SIGHT_SEARCHED * required);
    let judged =
        |place: Finding, length: f64| place.judged(length, required, length >= required - 1e-6);
    let in_curves =
        axis.curves().iter().map(|curve| Finding::in_curve(Rule::Sight, curve, curve.sharpest_at));
    let mut findings: Vec<Finding> = in_curves.map(|place| judged(place, longest)).collect();
    if findings.is_empty() {
        findings.push(judged(Finding::new(Rule::Sight, None, axis.start()), longest));
    }
    for (index, distance) in distances.iter().enumerate() {
        let Some((station, length)) = distance.sight else { continue };
        let kept = &mut findings[nearest_curve(axis, station).unwrap_or(0)];
        if Some(length) < kept.actual {
            *kept = judged(Finding { subject: Some(index), station, ..*kept }, length);
        }
    }
    // A chord that would fail may need more of the axis than there is.
    for (index, outline) in outlines.iter().enumerate() {
        let Some((station, length)) = channel.sight_beyond_the_ends(outline, required - 1e-6)
        else {
            continue;
        };
        let kept = &mut findings[nearest_curve(axis, station).unwrap_or(0)];
        if kept.passed == Some(true) {
            *kept = Finding {
                subject: Some(index),
                station,
                actual: Some(length),
                passed: None,
                ..*kept
            };
        }
    }
    findings
}
