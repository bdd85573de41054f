//! The checks on the flow, reach by reach, and their words.

use super::fairway::worst;
use super::finding::{Aspect, Finding};
use super::rule::Rule;
use crate::base::units::{
    apart, in_place_of, length_text, round_to, round_up, rounded_as_shown, sentence, short_length,
    shown, trimmed, velocity_text,
};
use crate::canal::channel::{Channel, Duty, Resize};
use crate::canal::flow::{AT_DESIGN_LEVEL, Flow, GRAVITY, Reach, State};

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

/// Nothing limits the rise of the water over its design level if no least freeboard is given. The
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

/// Returns the changes of the section that make a failed check pass. `passes` tries one.
pub(super) fn cure(
    finding: &Finding,
    channel: &Channel,
    passes: &dyn Fn(Resize) -> bool,
) -> Option<String> {
    let flow = Flow::of(channel).ok()?;
    let index = finding.subject?;
    let reach = flow.reaches.get(index)?;
    let section = reach.section_at(channel, finding.station);
    let rounded = |value: f64| rounded_as_shown(value, |own| round_up(own, 0.01));
    let with_width = |verb: &str, width: f64| {
        passes(Resize::BedWidth(rounded(width) - section.bottom_width))
            .then(|| format!("{verb} the bottom to {}", short_length(rounded(width), 2)))
    };
    let ways = match finding.aspect {
        Aspect::Slowest => {
            let mut shares = [0.9, 0.75, 0.5, 0.25, 0.0].into_iter();
            vec![shares.find_map(|share| with_width("narrow", share * section.bottom_width))]
        }
        // The water passes through its critical depth at a free fall, whatever the width.
        Aspect::Fastest if flow.falls_freely_from(index) => Vec::new(),
        Aspect::Fastest => {
            let mut shares = [0.1, 0.25, 0.5, 1.0, 2.0].into_iter();
            vec![shares.find_map(|share| {
                with_width("widen", section.bottom_width + share * section.water_width())
            })]
        }
        _ => {
            let higher = rounded(-finding.margin()?);
            let raise = passes(Resize::Freeboard(higher))
                .then(|| format!("raise the freeboard by {}", short_length(higher, 2)));
            let uniform = reach.uniform.filter(|own| !reach.is_taper && own.depth > section.depth);
            let deepen = uniform
                .map(|own| rounded(own.depth))
                .filter(|depth| passes(Resize::Depth(depth - section.depth)))
                .map(|depth| format!("deepen to {}", short_length(depth, 2)));
            vec![raise, deepen, uniform.and_then(|own| with_width("widen", own.bed_width?))]
        }
    };
    let text = ways.into_iter().flatten().reduce(|first, next| format!("{first}, or {next}"))?;
    Some(sentence(&text).trim_end_matches('.').to_owned())
}
