//! The checks on the vessel's passage, where the project gives a design speed, and their words.

use super::fairway::{stations, worst};
use super::{Finding, Rule};
use crate::base::units::{
    LengthUnit, apart, fixed, in_place_of, round_down, round_up, rounded_as_shown, short_length,
    shown, trimmed,
};
use crate::canal::channel::{Channel, Resize, Section};
use crate::canal::flow::Flow;
use crate::canal::vessel::{KMH, Performance, least_blockage};
use crate::geometry::bend::meets;
use crate::project::Project;

/// Each check where it comes out worst: in each section, and where a discharge is shallowest and fastest.
pub(super) fn check(project: &Project, channel: &Channel) -> Vec<Finding> {
    if project.voyage.speed.is_none() {
        return Vec::new();
    }
    let flow = Flow::of(channel).ok();
    let places = stations(channel).chain(flow.iter().flat_map(extremes));
    let each: Vec<Vec<Finding>> =
        places.map(|station| check_at(project, channel, flow.as_ref(), station)).collect();
    let mut findings: Vec<Finding> = (0..each[0].len())
        .filter_map(|rule| worst(each.iter().map(|findings| findings[rule])))
        .collect();
    super::placing::withhold(&mut findings, channel);
    findings
}

fn extremes(flow: &Flow) -> Vec<f64> {
    let mut stations = Vec::new();
    for (index, reach) in flow.reaches.iter().enumerate() {
        let shallowest = flow.states_in(index).min_by(|a, b| a.depth.total_cmp(&b.depth));
        let fastest = flow.states_in(index).max_by(|a, b| a.velocity.total_cmp(&b.velocity));
        let own = [shallowest, fastest]
            .into_iter()
            .flatten()
            .map(|state| state.station)
            .chain(flow.supercritical_from(index));
        // The end of a reach belongs to the next.
        stations.extend(own.map(|station| station.min(reach.to - 1e-5).max(reach.from)));
    }
    stations
}

/// A discharge gives its current, and its depth where that is less. Supercritical flow gives no section.
fn performance_at<'a>(
    project: &'a Project,
    channel: &Channel,
    flow: Option<&Flow>,
    station: f64,
) -> Performance<'a> {
    let still = Performance { section: channel.section_at(station), ..project.performance(None) };
    match flow.map(|flow| flow.state_at(channel, station)) {
        None => still,
        Some(None) => Performance { section: None, ..still },
        Some(Some(state)) => Performance {
            section: still.section.map(|own| Section { depth: own.depth.min(state.depth), ..own }),
            current: still.current.max(state.velocity),
            ..still
        },
    }
}

fn check_at(
    project: &Project,
    channel: &Channel,
    discharge: Option<&Flow>,
    station: f64,
) -> Vec<Finding> {
    let (performance, Some(speed)) = (
        performance_at(project, channel, discharge, station),
        project.voyage.speed.map(|speed| speed / KMH),
    ) else {
        return Vec::new();
    };
    let passage = performance.passage().ok();
    let flow = passage.and_then(|passage| passage.regardless(speed));
    let at_most = |rule: Rule, actual: Option<f64>, required: Option<f64>| Finding {
        actual,
        required,
        passed: actual.zip(required).map(|(actual, required)| meets(required, actual)),
        ..Finding::new(rule, None, station)
    };
    // A vessel that does not fit has no clearance, whatever its speed.
    let is_stuck = passage.is_none()
        && performance.vessel.length.and(performance.vessel.beam).is_some()
        && performance.draught().is_ok();
    let at_rest = performance
        .section
        .filter(|_| is_stuck)
        .zip(performance.draught().ok())
        .map(|(section, draught)| (section.depth - draught).min(0.0));
    let keel = Finding::new(Rule::KeelClearance, None, station).at_least(
        flow.map(|flow| flow.keel_clearance).or(at_rest),
        Some(project.voyage.min_keel_clearance()),
    );
    vec![
        Finding::new(Rule::Blockage, None, station).at_least(
            passage.map(|passage| passage.blockage()),
            least_blockage(performance.current),
        ),
        Finding { passed: keel.passed.map(|passed| passed && at_rest.is_none()), ..keel },
        at_most(
            Rule::ReturnCurrent,
            flow.map(|flow| flow.return_current),
            Some(project.voyage.max_return_current()),
        ),
        at_most(Rule::LimitSpeed, Some(speed), passage.map(|passage| passage.limit_speed())),
    ]
}

pub(super) fn statement(finding: &Finding, project: &Project, channel: &Channel) -> String {
    let performance =
        performance_at(project, channel, Flow::of(channel).ok().as_ref(), finding.station);
    let (name, passage) = (finding.rule.name(), performance.passage());
    if channel.has_section() && performance.section.is_none() {
        return format!("{name} is not checked where the flow is supercritical");
    }
    let (actual, required) = match (finding.actual.zip(finding.required), passage) {
        (_, Err(cause)) => return format!("{name} cannot be worked out: {cause}"),
        (None, _) if finding.rule == Rule::Blockage => {
            return "Blockage is not checked against a current of more than 1 m/s".to_owned();
        }
        (None, _) => return format!("{name} is not checked above the limit speed"),
        (Some(figures), _) => figures,
    };
    let length_unit = format!(" {}", LengthUnit::shown().symbol());
    let velocity_unit = format!(" {}", in_place_of("m/s").1);
    let (subject, unit, factor) = match finding.rule {
        Rule::Blockage => ("The blockage ratio S/s", "", 1.0),
        Rule::KeelClearance => ("The keel clearance", &*length_unit, shown(1.0)),
        Rule::ReturnCurrent => ("The return current", &*velocity_unit, shown(1.0)),
        _ => ("The design speed", " km/h", KMH),
    };
    let relation = match (finding.failed(), finding.rule.is_ceiling()) {
        (false, false) => " ≥",
        (false, true) => " ≤",
        (true, false) => ", under the least of",
        (true, true) => ", over the limit of",
    };
    let decimals = if finding.failed() { apart(factor * actual, factor * required, 2) } else { 2 };
    format!(
        "{subject} is {}{unit}{relation} {}{unit}",
        fixed(factor * actual, decimals),
        trimmed(factor * required, decimals)
    )
}

/// `passes` tries a change of the section.
pub(super) fn cure(
    finding: &Finding,
    project: &Project,
    channel: &Channel,
    passes: &dyn Fn(Resize) -> bool,
) -> String {
    let performance =
        performance_at(project, channel, Flow::of(channel).ok().as_ref(), finding.station);
    let (Ok(passage), Some(speed)) = (performance.passage(), project.voyage.speed) else {
        return "Enlarge the section, or lighten the vessel".to_owned();
    };
    let upwards = |metres: f64| rounded_as_shown(metres, |own| round_up(own, 0.01));
    if let (Rule::Blockage, Some(margin)) = (finding.rule, finding.margin()) {
        let more = upwards(-margin * passage.beam * passage.draught / passage.section.depth);
        if passes(Resize::BedWidth(more)) {
            return format!("Widen the bottom by {}", short_length(more, 2));
        }
        return "Enlarge the section, or lighten the vessel".to_owned();
    }
    let slower = passage
        .fastest_with(|flow| performance.permits(flow))
        .map(|flow| format!("slow to {} km/h", fixed(round_down(flow.speed * KMH, 0.01), 2)));
    let [width, depth] = performance.smallest_section(&passage, speed / KMH);
    let drawn_down =
        channel.section_at(finding.station).map_or(0.0, |own| own.depth - passage.section.depth);
    let ways = [
        slower,
        width
            .map(upwards)
            .filter(|width| passes(Resize::BedWidth(width - passage.section.bottom_width)))
            .map(|width| format!("widen the bottom to {}", short_length(width, 2))),
        depth
            .map(|depth| upwards(depth + drawn_down))
            .filter(|depth| passes(Resize::Depth(depth - drawn_down - passage.section.depth)))
            .map(|depth| format!("deepen to {}", short_length(depth, 2))),
    ];
    let ways = ways
        .into_iter()
        .flatten()
        .reduce(|first, next| format!("{first}, or {next}"))
        .unwrap_or("lighten the vessel".to_owned());
    crate::base::units::sentence(&ways).trim_end_matches('.').to_owned()
}
