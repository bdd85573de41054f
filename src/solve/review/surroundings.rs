//! The checks against what lies round the canal: obstacles, and the canal itself.

use super::distances::Distance;
use super::finding::Aspect;
use super::{Finding, Rule};
use crate::canal::channel::Channel;
use crate::geometry::axis::Axis;
use crate::project::{Obstacle, Project};

pub(super) fn check(channel: &Channel, project: &Project, distances: &[Distance]) -> Vec<Finding> {
    let obstacles = &project.obstacles;
    let each = obstacles.iter().zip(distances).enumerate();
    let mut findings: Vec<Finding> = each
        .map(|(index, (obstacle, distance))| of_clearance(&channel.axis, index, obstacle, distance))
        .collect();
    findings.extend(super::sight::check(channel, project, distances));
    if project.has_lost_its_ground() {
        let needs_ground =
            |finding: &Finding| finding.rule == Rule::Clearance || finding.bend().is_some();
        for finding in findings
            .iter_mut()
            .filter(|finding| finding.passed == Some(true) && needs_ground(finding))
        {
            *finding =
                Finding { aspect: Aspect::UnknownGround, actual: None, passed: None, ..*finding };
        }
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
