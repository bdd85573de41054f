//! Making the checks.

use super::{Finding, Rule};
use crate::axis::Axis;
use crate::bend::{Bend, meets};
use crate::channel::{Basis, Channel};
use crate::curve::wrapped;
use crate::design::{KINK_LIMIT, Layout, TOUCHING};
use crate::project::Obstacle;

/// Joints of a fixed chain that gape by less, in metres, are rounding.
const GAP_LIMIT: f64 = 0.01;

/// One finding for every check of an alignment, in order along it and bend by bend.
pub(crate) fn check(layout: &Layout, obstacles: &[Obstacle]) -> Vec<Finding> {
    let Some(channel) = &layout.channel else {
        return Vec::new();
    };
    let mut findings: Vec<Finding> =
        (0..layout.bend_count()).flat_map(|bend| of_bend(channel, bend)).collect();
    match layout.legs.is_empty() {
        true => findings.extend(of_joints(&channel.axis)),
        false => findings.extend(of_tangents(layout, &channel.axis)),
    }
    findings.extend(of_straights(channel));
    findings.extend(super::fairway::check(channel));
    findings.extend(super::surroundings::check(channel, obstacles));
    let axis = &channel.axis;
    let place =
        |f: &Finding| f.bend().map_or(f.station, |bend| axis.stations_of(&axis.bends()[bend]).0);
    findings.sort_by(|a, b| place(a).total_cmp(&place(b)));
    findings
}

/// The radius and transition of a bend that lies nowhere yet.
pub(crate) fn check_bend(bend: &Bend, basis: Basis<'_>) -> Vec<Finding> {
    let radius =
        Finding::new(Rule::MinRadius, Some(0), 0.0).at_least(Some(bend.radius), basis.min_radius());
    let transition = Finding::new(Rule::Transition, Some(0), 0.0)
        .at_least(Some(bend.least_k()), basis.rules.min_k);
    [radius].into_iter().chain(basis.rules.judges_transitions().then_some(transition)).collect()
}

impl Finding {
    pub(super) fn new(rule: Rule, bend: Option<usize>, station: f64) -> Self {
        Self {
            rule,
            bends: [bend, None],
            subject: None,
            station,
            actual: None,
            required: None,
            passed: None,
        }
    }

    pub(super) fn at_least(self, actual: Option<f64>, required: Option<f64>) -> Self {
        let passed = actual.zip(required).map(|(actual, required)| meets(actual, required));
        Self { actual, required, passed, ..self }
    }

    pub(super) fn judged(self, actual: f64, required: f64, passed: bool) -> Self {
        Self { actual: Some(actual), required: Some(required), passed: Some(passed), ..self }
    }
}

fn of_bend(channel: &Channel, bend: usize) -> impl Iterator<Item = Finding> {
    let (axis, rules) = (&channel.axis, &channel.rules);
    let span = &axis.bends()[bend];
    let (apex, least_k) = (axis.apex_of(span), axis.least_k(span));
    let radius = Finding::new(Rule::MinRadius, Some(bend), apex)
        .at_least(axis.least_radius(span), channel.basis().min_radius());
    let transition =
        Finding::new(Rule::Transition, Some(bend), least_k.map_or(apex, |(_, station)| station))
            .at_least(least_k.map(|(k, _)| k), rules.min_k);
    let fold = channel.tightest(span).map(|(station, radius, reach)| {
        Finding::new(Rule::Fold, Some(bend), station).judged(radius, reach, radius > reach + 1e-9)
    });
    [radius].into_iter().chain(rules.judges_transitions().then_some(transition)).chain(fold)
}

/// One straight serves the bends at both its ends.
fn of_straights(channel: &Channel) -> impl Iterator<Item = Finding> {
    let (axis, count) = (&channel.axis, channel.axis.bends().len());
    (0..=count).filter_map(move |leg| {
        let required = channel.rules.min_straight.filter(|_| count > 0)?;
        let bends = [leg.checked_sub(1), (leg < count).then_some(leg)];
        let [before, after] =
            bends.map(|bend| bend.map(|index| axis.stations_of(&axis.bends()[index])));
        let (from, to) =
            (before.map_or(axis.start(), |ends| ends.1), after.map_or(axis.end(), |ends| ends.0));
        let finding = Finding {
            bends,
            subject: Some(leg),
            ..Finding::new(Rule::Straight, None, from.midpoint(to))
        };
        Some(finding.judged(to - from, required, to - from >= required - TOUCHING))
    })
}

/// Overlaps, and the kinks that bends which cannot be built leave.
fn of_tangents(layout: &Layout, axis: &Axis) -> Vec<Finding> {
    let kink = |bend: Option<usize>, station: f64, angle: f64| {
        Finding::new(Rule::Kink, bend, station).judged(
            angle.to_degrees(),
            KINK_LIMIT.to_degrees(),
            bend.is_none(),
        )
    };
    let unbuilt = layout.corners.iter().enumerate().filter(|(_, corner)| corner.fit.is_err());
    let mut findings: Vec<Finding> = unbuilt
        .map(|(i, corner)| kink(Some(i), axis.apex_of(&axis.bends()[i]), corner.deflection))
        .collect();
    if findings.is_empty() {
        findings.push(kink(None, axis.start(), 0.0));
    }
    for leg in 0..layout.legs.len() {
        let bends = layout.bends_on(leg);
        let station =
            bends[0].map_or(axis.start(), |before| axis.stations_of(&axis.bends()[before]).1);
        let overlap = Some(-layout.straight_on(leg)).filter(|&overlap| overlap > TOUCHING);
        let finding =
            Finding { bends, subject: Some(leg), ..Finding::new(Rule::Overlap, None, station) };
        if finding.bend().is_some() {
            findings.push(finding.judged(overlap.unwrap_or(0.0), 0.0, overlap.is_none()));
        }
    }
    findings
}

/// Kinks and gaps in a fixed chain: every one that fails, or else the largest.
fn of_joints(axis: &Axis) -> Vec<Finding> {
    let joints = || axis.elements().windows(2).zip(&axis.joints()[1..]);
    let kinks = joints().map(|(pair, &station)| {
        (station, wrapped(pair[1].start.heading - pair[0].end().heading).abs().to_degrees())
    });
    let gaps = joints()
        .map(|(pair, &station)| (station, pair[1].start.point.distance(pair[0].end().point)));
    let worst = |rule: Rule, limit: f64, measured: Vec<(f64, f64)>| {
        let finding = |&(station, size): &(f64, f64)| {
            Finding::new(rule, None, station).judged(size, limit, size <= limit)
        };
        let failing: Vec<Finding> = measured.iter().map(finding).filter(Finding::failed).collect();
        let largest = measured.into_iter().max_by(|a, b| a.1.total_cmp(&b.1));
        match failing.is_empty() {
            true => vec![finding(&largest.unwrap_or((axis.start(), 0.0)))],
            false => failing,
        }
    };
    [
        worst(Rule::Kink, KINK_LIMIT.to_degrees(), kinks.collect()),
        worst(Rule::Gap, GAP_LIMIT, gaps.collect()),
    ]
    .concat()
}
