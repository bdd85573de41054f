//! After Richtlijnen Vaarwegen 2020, chapters 4 and 5.

use crate::canal::channel::{BankLine, Channel, Level, PlacedBridge, PlacedStep};
use crate::canal::flow::Flow;
use crate::geometry::axis::STATION_TOLERANCE;
use crate::solve::review::finding::{Aspect, Finding};
use crate::solve::review::rule::Rule;

/// The parts of a lock's approach: the funnel in safety strips, the berth in chamber lengths, and
/// the run-out in vessel lengths. The funnel's figure is ours.
const FUNNEL: f64 = 4.0;
const BERTH: f64 = 1.1;
const RUN_OUT: f64 = 2.5;

/// `breaks` are those of the axis.
pub(in crate::solve::review) fn check(
    channel: &Channel,
    flow: Option<&Flow>,
    breaks: &[Finding],
) -> Vec<Finding> {
    let mut findings = Vec::new();
    let about = |index: usize| move |finding: Finding| Finding { subject: Some(index), ..finding };
    for (index, step) in channel.long_section.steps.iter().enumerate() {
        if step.lock.is_some() {
            let all = of_size(channel, step).into_iter().chain(of_approach(channel, step, breaks));
            findings.extend(all.chain(of_crowding(channel, index)).map(about(index)));
        } else if step.rise != 0.0 && channel.rules.vessel.length.is_some() {
            findings.push(about(index)(Finding::new(Rule::Navigable, None, step.station)));
        }
    }
    for (index, bridge) in channel.long_section.bridges.iter().enumerate() {
        findings.extend(
            [of_headroom(channel, flow, bridge), of_span(channel, bridge)].map(about(index)),
        );
    }
    findings
}

fn of_size(channel: &Channel, step: &PlacedStep) -> Vec<Finding> {
    let (least, whole) = (channel.rules.lock, Finding::new(Rule::LockSize, None, step.station));
    let Some(chamber) = step.chamber(&channel.rules) else { return Vec::new() };
    let figures = [
        (Aspect::Length, chamber.length, least.length),
        (Aspect::Width, chamber.width, least.width),
        (Aspect::SillDepth, chamber.sill_depth, least.sill_depth),
    ];
    if figures.iter().all(|(.., required)| required.is_none()) {
        return vec![whole];
    }
    figures
        .map(|(aspect, actual, required)| Finding { aspect, ..whole.at_least(actual, required) })
        .to_vec()
}

/// How far the axis must be straight to each side of a lock's station.
pub(crate) fn approach_length(channel: &Channel, step: &PlacedStep) -> Option<f64> {
    let (rules, chamber) = (&channel.rules, step.chamber(&channel.rules)?.length?);
    Some(
        chamber / 2.0
            + FUNNEL * rules.lock.safety_strip?
            + BERTH * chamber
            + RUN_OUT * rules.vessel.length?,
    )
}

fn of_approach(channel: &Channel, step: &PlacedStep, breaks: &[Finding]) -> Vec<Finding> {
    let (axis, station) = (&channel.axis, step.station);
    let whole = Finding::new(Rule::LockApproach, None, station);
    let Some(required) = approach_length(channel, step) else { return vec![whole] };
    let curves = axis.curves().iter().map(|curve| (curve.from, curve.to));
    let turns = curves
        .chain(breaks.iter().map(|each| (each.station - each.spread, each.station + each.spread)));
    let before = turns.clone().filter(|&(from, _)| from < station).map(|(_, to)| station - to);
    let after = turns.filter(|&(_, to)| to > station).map(|(from, _)| from - station);
    let sides = [
        (Aspect::Before, before.reduce(f64::min), station - axis.start()),
        (Aspect::After, after.reduce(f64::min), axis.end() - station),
    ];
    let of_side = |(aspect, to_turn, to_end): (Aspect, Option<f64>, f64)| {
        let length = to_turn.unwrap_or(to_end).max(0.0);
        let is_long_enough = length >= required - STATION_TOLERANCE;
        // The straight may well go on beyond the end of the axis.
        let passed = (is_long_enough || to_turn.is_some()).then_some(is_long_enough);
        Finding { aspect, actual: Some(length), required: Some(required), passed, ..whole }
    };
    sides.map(of_side).to_vec()
}

/// Only a failure has a finding. Of two locks, the first has it.
fn of_crowding(channel: &Channel, index: usize) -> impl Iterator<Item = Finding> {
    let steps = &channel.long_section.steps;
    let before = steps[..index].last().filter(|other| other.lock.is_none());
    let own = &steps[index];
    before.into_iter().chain(steps.get(index + 1)).filter_map(move |other| {
        let apart = (other.station - own.station).abs();
        let required = own.half_length(&channel.rules) + other.half_length(&channel.rules);
        let finding =
            Finding::new(Rule::LockApproach, None, other.station).judged(apart, required, false);
        (apart < required - STATION_TOLERANCE)
            .then_some(Finding { aspect: Aspect::Crowded, ..finding })
    })
}

/// Returns the level that headroom counts from, or `None` where the surface of the flow is not known.
pub(crate) fn high_water(channel: &Channel, flow: Option<&Flow>, station: f64) -> Option<f64> {
    if !is_surface_known(channel, flow, station) || channel.long_section.left_out().is_some() {
        return None;
    }
    highest_known_water(channel, flow, station)
}

/// Returns the design high water, or the surface of the flow if that is known and higher.
fn highest_known_water(channel: &Channel, flow: Option<&Flow>, station: f64) -> Option<f64> {
    let sides = [station - STATION_TOLERANCE, station]
        .map(|side| flow?.state_at(channel, side.max(channel.axis.start())));
    // Water that stands at its design level but for rounding is no higher.
    Some(sides.into_iter().flatten().map(|state| state.level).fold(
        channel.high_water_at(station)?,
        |most, level| if level > most + 1e-4 { level } else { most },
    ))
}

/// Returns false if a discharge is given and its surface at this station is not worked out.
fn is_surface_known(channel: &Channel, flow: Option<&Flow>, station: f64) -> bool {
    let sides = [(station - STATION_TOLERANCE).max(channel.axis.start()), station];
    channel.long_section.duty.is_none()
        || flow.is_some_and(|flow| sides.iter().all(|&side| flow.state_at(channel, side).is_some()))
}

fn of_headroom(channel: &Channel, flow: Option<&Flow>, bridge: &PlacedBridge) -> Finding {
    let place = Finding::new(Rule::Headroom, None, bridge.station);
    let headroom = bridge
        .soffit
        .zip(highest_known_water(channel, flow, bridge.station))
        .map(|(soffit, water)| soffit - water);
    // A soffit under the water fails even if the rules ask for no headroom.
    let is_drowned = headroom.is_some_and(|height| height < -STATION_TOLERANCE);
    let finding = place.at_least(headroom, channel.rules.headroom.or(is_drowned.then_some(0.0)));
    // The unknown surface can only be higher than the design level that was taken.
    if finding.failed() || high_water(channel, flow, bridge.station).is_some() {
        finding
    } else {
        place.at_least(None, finding.required)
    }
}

fn of_span(channel: &Channel, bridge: &PlacedBridge) -> Finding {
    let widening: f64 = channel.shifts(bridge.station).unwrap_or_default().iter().sum();
    let fairway = channel.criteria_at(bridge.station).width(Level::EmptyKeel);
    let place = Finding::new(Rule::Span, None, bridge.station);
    let finding = place.at_least(bridge.span, fairway.map(|width| width + widening));
    // A span that is narrower than the bed fails even if the rules have no vessel.
    let bed = channel.offsets(BankLine::Toe, bridge.station).map(|[left, right]| right - left);
    let against_the_bed = Finding { aspect: Aspect::Width, ..place.at_least(bridge.span, bed) };
    if finding.passed.is_none() && against_the_bed.failed() { against_the_bed } else { finding }
}
