//! Making the checks, and those on the curves of an axis.

use super::distances::{Distance, distances};
use super::straights::{of_straight, straights, unbuilt};
use super::{Finding, Rule, continuity};
use crate::canal::channel::{Channel, Criteria};
use crate::canal::flow::Flow;
use crate::geometry::axis::Curve;
use crate::geometry::bend::Bend;
use crate::project::Project;
use crate::solve::design::Layout;

/// One finding for every check of an alignment, in order along it and bend by bend.
pub(crate) fn check(layout: &Layout, project: &Project) -> Vec<Finding> {
    let measured = layout.channel.as_ref().map(|channel| distances(channel, &project.obstacles));
    check_with(layout, project, &measured.unwrap_or_default())
}

/// As [`check`], with the obstacles measured already.
pub(super) fn check_with(
    layout: &Layout,
    project: &Project,
    distances: &[Distance],
) -> Vec<Finding> {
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
    let flow = Flow::of(channel).ok();
    findings.extend(super::structures::check(channel, flow.as_ref(), &breaks));
    findings.extend(breaks);
    findings.extend(straights.iter().filter_map(|straight| of_straight(channel, straight)));
    findings.extend(super::fairway::check(channel));
    findings.extend(super::flow::check(channel, flow.as_ref()));
    findings.extend(super::placing::check(channel));
    findings.extend(super::surroundings::check(channel, project, distances));
    super::placing::withhold(&mut findings, channel);
    let starts: Vec<f64> = axis.bends().iter().map(|bend| axis.start_of_curve(bend)).collect();
    let place = |f: &Finding| f.bend().map_or(f.station, |bend| starts[bend]);
    let mut placed: Vec<(f64, usize)> = findings.iter().map(place).zip(0..).collect();
    placed.sort_by(|a, b| a.0.total_cmp(&b.0));
    placed.into_iter().map(|(_, index)| findings[index]).collect()
}

/// The radius and transition of a bend that lies nowhere yet.
pub(crate) fn check_bend(bend: &Bend, criteria: Criteria<'_>) -> Vec<Finding> {
    let radius = Finding::new(Rule::MinRadius, Some(0), 0.0)
        .at_least(Some(bend.radius), criteria.min_radius_for(bend.radius));
    let transition = Finding::new(Rule::Transition, Some(0), 0.0)
        .at_least(Some(bend.least_k()), criteria.rules.min_k);
    [radius].into_iter().chain(criteria.rules.judges_transitions().then_some(transition)).collect()
}

fn of_curve(channel: &Channel, curve: &Curve) -> impl Iterator<Item = Finding> {
    let radius = super::fairway::worst_in(channel, curve, |station, radius| {
        Some(
            Finding::in_curve(Rule::MinRadius, curve, station)
                .at_least(Some(radius), channel.criteria_at(station).min_radius_for(radius)),
        )
    });
    let transition =
        channel.rules.judges_transitions().then(|| of_transition(curve, channel.rules.min_k));
    let fold = channel.tightest(curve).map(|bank| {
        let finding = Finding::in_curve(Rule::Fold, curve, bank.station).judged(
            bank.radius,
            bank.reach,
            bank.radius > bank.reach + 1e-9,
        );
        if bank.is_known || finding.failed() {
            finding
        } else {
            Finding { passed: None, ..finding }
        }
    });
    [radius, transition, fold].into_iter().flatten()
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

fn of_unbuilt(channel: &Channel, bend: usize, station: f64) -> impl Iterator<Item = Finding> {
    let unmade = |rule: Rule, required: Option<f64>| {
        Finding::new(rule, Some(bend), station).at_least(None, required)
    };
    let transition =
        channel.rules.judges_transitions().then(|| unmade(Rule::Transition, channel.rules.min_k));
    [unmade(Rule::MinRadius, channel.criteria_at(station).min_radius())]
        .into_iter()
        .chain(transition)
}
