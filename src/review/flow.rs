//! The checks on the flow, reach by reach, and their words.

use super::fairway::worst;
use super::finding::{Aspect, Finding};
use super::rule::Rule;
use crate::channel::{Channel, Duty};
use crate::flow::{AT_DESIGN_LEVEL, Flow, GRAVITY, Reach, State};
use crate::units::{
    apart, in_place_of, length_text, round_to, round_up, rounded_as_shown, short_length, shown,
    trimmed, velocity_text,
};

/// `flow` is that of the channel, if it can be worked out.
pub(super) fn check(channel: &Channel, flow: Option<&Flow>) -> Vec<Finding> {
    let Some(duty) = channel.long_section.duty else { return Vec::new() };
    let Some(flow) = flow else { return asked(&duty, channel.axis.start()).collect() };
    let mut findings: Vec<Finding> = of_depth(channel, flow).into_iter().collect();
    for (index, reach) in flow.reaches.iter().enumerate() {
        // What is not worked out is not made, unless the rest of the reach fails.
        let supercritical = flow.supercritical_from(index);
        for unmade in asked(&duty, supercritical.unwrap_or(reach.from)) {
            let unmade = Finding { subject: Some(index), ..unmade };
            let each = flow.states_in(index).map(|state| judged(unmade, channel, reach, state));
            let is_swept = unmade.aspect == Aspect::Fastest && flow.is_swept_into(index);
            let found = worst(each.chain((supercritical.is_some() || is_swept).then_some(unmade)));
            findings.extend(found.map(|finding| without_a_limit(finding, flow, index)));
        }
        if duty.max_velocity.is_none() && flow.falls_freely_from(index) {
            findings.extend(of_brink(flow, index));
        }
    }
    findings
}

/// With no least freeboard, nothing says how far over its design level the water may stand. The
/// capacity then passes only if the water stays at that level or lower.
fn without_a_limit(finding: Finding, flow: &Flow, index: usize) -> Finding {
    let has_no_limit = finding.rule == Rule::Capacity && flow.duty.min_freeboard.is_none();
    let is_raised = flow.most_over_design_level(index).is_some_and(|rise| rise > AT_DESIGN_LEVEL);
    if has_no_limit && is_raised && finding.passed == Some(true) {
        return Finding { passed: None, ..finding };
    }
    finding
}

/// Water that draws down to a free fall can scour any canal, so with no upper limit on the velocity
/// the design is not fully checked.
fn of_brink(flow: &Flow, index: usize) -> Option<Finding> {
    let fastest = flow.states_in(index).max_by(|a, b| a.velocity.total_cmp(&b.velocity))?;
    Some(Finding {
        subject: Some(index),
        aspect: Aspect::Fastest,
        actual: Some(fastest.velocity),
        ..Finding::new(Rule::Velocity, None, fastest.station)
    })
}

/// The rules' least depth, where the discharge draws the water down under its design level.
fn of_depth(channel: &Channel, flow: &Flow) -> Option<Finding> {
    let (required, mut drawn_down) = (channel.rules.min_depth?, Vec::new());
    let finding = |station: f64, depth: Option<f64>| Finding {
        aspect: Aspect::Flowing,
        ..Finding::new(Rule::Depth, None, station).at_least(depth, Some(required))
    };
    for (index, reach) in flow.reaches.iter().enumerate() {
        let low = flow
            .states_in(index)
            .filter(|state| state.level < reach.design_level_at(state.station) - 0.001);
        drawn_down.extend(low.map(|state| finding(state.station, Some(state.depth))));
        drawn_down.extend(flow.supercritical_from(index).map(|station| finding(station, None)));
    }
    worst(drawn_down.into_iter())
}

/// Each check that the duty asks for, not yet made.
fn asked(duty: &Duty, station: f64) -> impl Iterator<Item = Finding> {
    let limits = [
        (Rule::Capacity, Aspect::Whole, duty.min_freeboard.or(Some(0.0))),
        (Rule::Velocity, Aspect::Slowest, duty.min_velocity),
        (Rule::Velocity, Aspect::Fastest, duty.max_velocity),
    ];
    let set = limits.into_iter().filter(|(.., required)| required.is_some());
    set.map(move |(rule, aspect, required)| Finding {
        aspect,
        required,
        ..Finding::new(rule, None, station)
    })
}

fn judged(asked: Finding, channel: &Channel, reach: &Reach, state: State) -> Finding {
    let (finding, required) = (Finding { station: state.station, ..asked }, asked.required);
    match asked.aspect {
        Aspect::Slowest => finding.at_least(Some(state.velocity), required),
        Aspect::Fastest => Finding {
            actual: Some(state.velocity),
            passed: required.map(|most| state.velocity <= most + 1e-9),
            ..finding
        },
        _ => finding.at_least(Some(freeboard(channel, reach, state)), required),
    }
}

/// From the water to the nearer crest. At the outer bank of a bend the water stands V²W/2gR higher.
fn freeboard(channel: &Channel, reach: &Reach, state: State) -> f64 {
    let banks = reach.section_at(channel, state.station).banks();
    let over_design = state.level - reach.design_level_at(state.station);
    // At a joint, the curvature on each side counts.
    let curvatures = [-1e-6, 1e-6].map(|aside| channel.axis.curvature(state.station + aside));
    let outwards = [-curvatures[0].min(curvatures[1]), curvatures[0].max(curvatures[1])];
    let rise = |side: usize| {
        state.velocity.powi(2) * state.width * outwards[side].max(0.0) / (2.0 * GRAVITY)
    };
    round_to((banks[0].freeboard - rise(0)).min(banks[1].freeboard - rise(1)) - over_design, 1e-9)
}

pub(super) fn statement(finding: &Finding, channel: &Channel) -> String {
    if let (Some(velocity), None) = (finding.actual, finding.required) {
        return format!(
            "The velocity is not checked, because no upper limit is given. It reaches {} where \
             the water falls freely",
            velocity_text(velocity, 2)
        );
    }
    let Some((actual, required)) = finding.actual.zip(finding.required) else {
        let cause = match finding.subject {
            Some(_) => "the flow is supercritical here".to_owned(),
            None => Flow::of(channel).err().map(|cause| cause.to_string()).unwrap_or_default(),
        };
        return format!("The {} is not checked: {cause}", finding.rule.name().to_lowercase());
    };
    if finding.rule == Rule::Capacity && finding.passed.is_none() {
        let flow = Flow::of(channel).ok();
        let rise =
            flow.zip(finding.subject).and_then(|(flow, index)| flow.most_over_design_level(index));
        return format!(
            "The capacity is not checked, because no least freeboard is given. The water stands up \
             to {} over its design level, and {} under the crest",
            length_text(rise.unwrap_or_default(), 3),
            length_text(actual, 3)
        );
    }
    if finding.rule == Rule::Capacity {
        let decimals = if finding.failed() { apart(shown(actual), shown(required), 3) } else { 3 };
        let (gap, limit) = (length_text(actual.abs(), decimals), short_length(required, 3));
        return match (finding.failed(), actual < 0.0) {
            (true, true) => format!("The water stands {gap} over the crest"),
            (true, false) => {
                format!("The water stays {gap} under the crest, less than the {limit} required")
            }
            (false, _) => format!("The water stays {gap} under the crest ≥ {limit}"),
        };
    }
    let relation = match (finding.failed(), finding.aspect == Aspect::Fastest) {
        (false, false) => " ≥",
        (false, true) => " ≤",
        (true, false) => ", under the least of",
        (true, true) => ", over the limit of",
    };
    let decimals = if finding.failed() { apart(shown(actual), shown(required), 2) } else { 2 };
    format!(
        "The water flows at {}{relation} {} {}",
        velocity_text(actual, decimals),
        trimmed(shown(required), 6),
        in_place_of("m/s").1
    )
}

/// Of a failed check.
pub(super) fn cure(finding: &Finding, channel: &Channel) -> Option<String> {
    let (flow, index) = (Flow::of(channel).ok()?, finding.subject?);
    let reach = flow.reaches.get(index)?;
    let at_least = |value: f64| short_length(rounded_as_shown(value, |own| round_up(own, 0.01)), 2);
    let is_within = |velocity: f64| finding.required.is_some_and(|most| velocity <= most);
    let is_at_a_brink =
        flow.falls_freely_from(index) && reach.uniform.is_none_or(|own| is_within(own.velocity));
    Some(match finding.aspect {
        Aspect::Slowest => {
            "Narrow the section, steepen the bed, or lower the water downstream".to_owned()
        }
        Aspect::Fastest if is_at_a_brink => "The water draws down to a free fall: widen the bed \
                                             there, or raise the water below it"
            .to_owned(),
        Aspect::Fastest => {
            "Flatten the bed and take the rest of the fall in drops, or widen it".to_owned()
        }
        _ => {
            let raise = format!("Raise the freeboard by {}", at_least(-finding.margin()?));
            let too_small =
                reach.uniform.filter(|own| !reach.is_taper && own.depth > reach.section.depth);
            match too_small.and_then(|own| Some((own.depth, own.bed_width?))) {
                Some((depth, width)) => format!(
                    "{raise}. For uniform flow at the design level, deepen to {} or widen the \
                     bottom to {}",
                    at_least(depth),
                    at_least(width)
                ),
                None => raise,
            }
        }
    })
}
