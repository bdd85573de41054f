//! Making the checks, and those on the curves and straights of an axis.

use super::{Finding, Rule, continuity};
use crate::axis::{Axis, Curve, STATION_TOLERANCE};
use crate::bend::{Bend, meets};
use crate::channel::{Channel, Criteria};
use crate::design::Layout;
use crate::project::Project;

/// One finding for every check of an alignment, in order along it and bend by bend.
pub(crate) fn check(layout: &Layout, project: &Project) -> Vec<Finding> {
    let Some(channel) = &layout.channel else {
        return Vec::new();
    };
    let axis = &channel.axis;
    let breaks = continuity::breaks(layout);
    let straights = straights(axis, &breaks);
    let mut findings: Vec<Finding> =
        axis.curves().iter().flat_map(|curve| of_curve(channel, curve)).collect();
    findings.extend(unbuilt(axis).flat_map(|(bend, station)| of_unbuilt(channel, bend, station)));
    findings.extend(continuity::passes(layout, axis, &breaks, &straights));
    findings.extend(breaks);
    findings.extend(straights.iter().filter_map(|straight| of_straight(channel, straight)));
    findings.extend(super::fairway::check(channel));
    findings.extend(super::surroundings::check(channel, project));
    let place =
        |f: &Finding| f.bend().map_or(f.station, |bend| axis.start_of_curve(&axis.bends()[bend]));
    findings.sort_by(|a, b| place(a).total_cmp(&place(b)));
    findings
}

/// The radius and transition of a bend that lies nowhere yet.
pub(crate) fn check_bend(bend: &Bend, criteria: Criteria<'_>) -> Vec<Finding> {
    let radius = Finding::new(Rule::MinRadius, Some(0), 0.0)
        .at_least(Some(bend.radius), criteria.min_radius());
    let transition = Finding::new(Rule::Transition, Some(0), 0.0)
        .at_least(Some(bend.least_k()), criteria.rules.min_k);
    [radius].into_iter().chain(criteria.rules.judges_transitions().then_some(transition)).collect()
}

impl Finding {
    pub(super) fn new(rule: Rule, bend: Option<usize>, station: f64) -> Self {
        Self {
            rule,
            bends: [bend, None],
            subject: None,
            station,
            spread: 0.0,
            actual: None,
            required: None,
            passed: None,
        }
    }

    pub(super) fn in_curve(rule: Rule, curve: &Curve, station: f64) -> Self {
        let [first, last] = curve.bends;
        Self {
            bends: [Some(first), (last > first).then_some(last)],
            ..Self::new(rule, None, station)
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

fn of_curve(channel: &Channel, curve: &Curve) -> impl Iterator<Item = Finding> {
    let radius = Finding::in_curve(Rule::MinRadius, curve, curve.sharpest_at)
        .at_least(Some(curve.radius), channel.criteria().min_radius());
    let transition =
        channel.rules.judges_transitions().then(|| of_transition(curve, channel.rules.min_k));
    let fold = channel.tightest(curve).map(|bank| {
        Finding::in_curve(Rule::Fold, curve, bank.station).judged(
            bank.radius,
            bank.reach,
            bank.radius > bank.reach + 1e-9,
        )
    });
    [Some(radius), transition, fold].into_iter().flatten()
}

fn of_transition(curve: &Curve, required: Option<f64>) -> Finding {
    let station = curve.steepest.map_or(curve.from, |steepest| steepest.station);
    let finding = Finding::in_curve(Rule::Transition, curve, station)
        .at_least(curve.steepest.map(|steepest| steepest.k), required);
    // How a curve is entered or left beyond the end of the axis is not known.
    match curve.is_cut {
        [false, false] => finding,
        _ if finding.failed() => finding,
        [true, _] => Finding { station: curve.from, passed: None, ..finding },
        [_, true] => Finding { station: curve.to, passed: None, ..finding },
    }
}

/// The bends that could not be built, each with its station.
fn unbuilt(axis: &Axis) -> impl Iterator<Item = (usize, f64)> {
    let bends = axis.bends().iter().enumerate();
    bends
        .filter(|(_, span)| span.elements.is_empty())
        .map(|(bend, span)| (bend, axis.apex_of(span)))
}

fn of_unbuilt(channel: &Channel, bend: usize, station: f64) -> impl Iterator<Item = Finding> {
    let unmade = |rule: Rule, required: Option<f64>| {
        Finding::new(rule, Some(bend), station).at_least(None, required)
    };
    let transition =
        channel.rules.judges_transitions().then(|| unmade(Rule::Transition, channel.rules.min_k));
    [unmade(Rule::MinRadius, channel.criteria().min_radius())].into_iter().chain(transition)
}

/// What lies between two curves, or between a curve and an end. It may have no length.
pub(super) struct Straight {
    from: f64,
    to: f64,
    /// The bend before it and the bend after it.
    bends: [Option<usize>; 2],
    pub(super) is_broken: bool,
}

impl Straight {
    /// A finding at its start, with the index of its leg.
    pub(super) fn finding(&self, rule: Rule) -> Finding {
        let leg = self.bends[0].map_or(0, |before| before + 1);
        Finding { bends: self.bends, subject: Some(leg), ..Finding::new(rule, None, self.from) }
    }
}

/// None, if the axis has no bend. `breaks` are in order.
fn straights(axis: &Axis, breaks: &[Finding]) -> Vec<Straight> {
    let is_outside_curves = |station: f64| {
        axis.curve_at(station).is_none_or(|curve| station <= curve.from || station >= curve.to)
    };
    let curves = axis.curves().iter().map(|curve| (curve.bends, [curve.from, curve.to]));
    let corners = unbuilt(axis).filter(|&(_, station)| is_outside_curves(station));
    let mut turns: Vec<([usize; 2], [f64; 2])> =
        curves.chain(corners.map(|(bend, station)| ([bend; 2], [station; 2]))).collect();
    turns.sort_by_key(|(bends, _)| bends[0]);
    if turns.is_empty() {
        return Vec::new();
    }
    let straight = |index: usize| {
        let before = index.checked_sub(1).map(|earlier| turns[earlier]);
        let after = turns.get(index);
        let from = before.map_or(axis.start(), |(_, stations)| stations[1]);
        let to = after.map_or(axis.end(), |(_, stations)| stations[0]);
        let next_break = breaks.get(breaks.partition_point(|each| each.station < from));
        Straight {
            from,
            to,
            bends: [before.map(|(bends, _)| bends[1]), after.map(|(bends, _)| bends[0])],
            is_broken: next_break.is_some_and(|each| each.station <= to),
        }
    };
    (0..=turns.len()).map(straight).collect()
}

/// One straight serves the bends at both its ends.
fn of_straight(channel: &Channel, straight: &Straight) -> Option<Finding> {
    let (length, required) = (straight.to - straight.from, channel.rules.min_straight?);
    // Its ends may have been rounded to the millimetre.
    let passed = match length >= required - STATION_TOLERANCE {
        true if straight.is_broken => None,
        // It may well go on beyond the end of the axis.
        false if straight.bends.contains(&None) => None,
        is_long_enough => Some(is_long_enough),
    };
    Some(Finding {
        station: straight.from.midpoint(straight.to),
        actual: Some(length),
        required: Some(required),
        passed,
        ..straight.finding(Rule::Straight)
    })
}
