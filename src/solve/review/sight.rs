//! The check on the lines of sight: past obstacles, past the works and over the ground.

use super::distances::{Distance, SIGHT_SEARCHED};
use super::finding::Aspect;
use super::{Finding, Rule};
use crate::canal::channel::{Channel, Obstruction, Outline};
use crate::geometry::axis::Axis;
use crate::project::Project;

/// Returns one finding for each curve, or one for an axis that has none.
pub(super) fn check(channel: &Channel, project: &Project, distances: &[Distance]) -> Vec<Finding> {
    let Some(required) = channel.rules.sight else { return Vec::new() };
    let mut findings = past_obstacles(channel, project.obstacles.outlines(), distances, required);
    if !project.site_clear && project.obstacles.is_empty() {
        findings.iter_mut().for_each(|finding| *finding = finding.at_least(None, Some(required)));
    }
    for (curve, finding) in findings.iter_mut().enumerate().take(channel.axis.curves().len()) {
        *finding = over_ground(channel, curve, *finding, required);
    }
    findings
}

/// Returns the worse of a curve's finding on obstacles and what the works and the ground allow there.
fn over_ground(channel: &Channel, curve: usize, mut worst: Finding, required: f64) -> Finding {
    let longest = SIGHT_SEARCHED * required;
    let place = Finding { subject: None, ..worst };
    let mut lines =
        channel.sight_over_ground(stations_near(&channel.axis, curve, required), required, longest);
    lines.sort_by_key(|line| line.obstruction as u8);
    for line in lines {
        let is_long_enough = line.length >= required - 1e-6;
        let aspect = match line.obstruction {
            Obstruction::Works => Aspect::PastTheWorks,
            Obstruction::Ground => Aspect::PastTheGround,
            Obstruction::Unknown => Aspect::UnknownGround,
            Obstruction::BeyondAnEnd => Aspect::After,
        };
        let found = Finding { aspect, station: line.station, ..place };
        let is_shorter = worst.actual.is_some_and(|length| line.length < length);
        if found.is_sight_over_ground() {
            let is_worse = match worst.passed {
                Some(_) => is_shorter,
                None => !is_long_enough,
            };
            if is_worse {
                worst = found.judged(line.length, required, is_long_enough);
            }
        } else if worst.passed == Some(true) && !is_long_enough {
            worst = found.at_least(None, Some(required));
        } else if worst.passed == Some(true)
            && is_shorter
            && line.obstruction == Obstruction::Unknown
        {
            worst = found.judged(line.length, required, true);
        }
    }
    worst
}

/// Returns the stations within `reach` of a curve that are nearer to it than to any other curve.
fn stations_near(axis: &Axis, index: usize, reach: f64) -> (f64, f64) {
    let curves = axis.curves();
    let curve = &curves[index];
    let first =
        curves[..index].last().map_or(axis.start(), |before| before.to.midpoint(curve.from));
    let last = curves.get(index + 1).map_or(axis.end(), |after| curve.to.midpoint(after.from));
    (first.max(curve.from - reach), last.min(curve.to + reach))
}

fn nearest_curve(axis: &Axis, station: f64) -> Option<usize> {
    let curves = axis.curves();
    let next = curves.partition_point(|curve| curve.to < station);
    let apart = |&index: &usize| (curves[index].from - station).max(station - curves[index].to);
    (next.saturating_sub(1)..curves.len().min(next + 1))
        .min_by(|a, b| apart(a).total_cmp(&apart(b)))
}

fn past_obstacles(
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
