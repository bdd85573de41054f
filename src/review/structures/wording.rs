//! What a finding on a lock or a bridge says, and what would cure it.

use crate::channel::{Channel, Structure};
use crate::review::finding::{Aspect, Finding};
use crate::review::rule::Rule;
use crate::units::{apart, length_text, round_up, rounded_as_shown, short_length, shown};

/// What it is about, and its title.
pub(in crate::review) fn subject<'a>(
    finding: &Finding,
    channel: &'a Channel,
) -> Option<(Structure, &'a str)> {
    let (long_section, index) = (&channel.long_section, finding.subject?);
    match finding.rule {
        Rule::LockSize | Rule::LockApproach | Rule::Navigable => long_section
            .steps
            .get(index)
            .map(|step| (Structure::Step(step.index), step.title.as_str())),
        Rule::Headroom | Rule::Span => long_section
            .bridges
            .get(index)
            .map(|bridge| (Structure::Bridge(bridge.index), bridge.title.as_str())),
        _ => None,
    }
}

/// The figure that is judged.
fn figure_name(finding: &Finding, title: &str) -> String {
    match (finding.rule, finding.aspect) {
        (Rule::Headroom, _) => format!("The headroom under {title}"),
        (Rule::Span, _) => format!("The span of {title}"),
        (_, Aspect::Length) => format!("The chamber length of {title}"),
        (_, Aspect::Width) => format!("The chamber width of {title}"),
        (_, Aspect::SillDepth) => format!("The sill depth of {title}"),
        (_, Aspect::Before) => format!("The straight before the middle of {title}"),
        (_, Aspect::After) => format!("The straight after the middle of {title}"),
        (_, Aspect::Crowded) => {
            format!("Another step stands in the chamber of {title}: the distance between them")
        }
        (Rule::LockSize, _) => format!("The size of {title}"),
        _ => format!("The approach to {title}"),
    }
}

fn why_not_made(finding: &Finding, channel: &Channel) -> String {
    let bridge = finding.subject.and_then(|index| channel.long_section.bridges.get(index));
    let why = match (finding.rule, finding.actual, finding.required) {
        (Rule::LockApproach, Some(actual), Some(required)) => {
            return format!(
                "only {} of the {} required is on the axis",
                length_text(actual, 3),
                short_length(required, 3)
            );
        }
        (Rule::Span, _, None) if channel.rules.vessel.empty_draught.is_none() => {
            "the rules give no empty draught"
        }
        (Rule::Span, _, None) if channel.has_section() => {
            "the canal is not as deep as the empty keel"
        }
        (Rule::Span, _, None) => "there is no cross-section",
        (_, _, None) => "the rules give no figure for it",
        (Rule::Headroom, ..) if bridge.is_some_and(|own| own.soffit.is_some()) => {
            if channel.long_section.pounds.is_empty() {
                "there is no water level"
            } else {
                "the level of the flowing water is not known there"
            }
        }
        (Rule::Headroom, ..) => "its soffit is not given",
        _ => "it is not given",
    };
    why.to_owned()
}

pub(in crate::review) fn statement(finding: &Finding, channel: &Channel) -> String {
    let title = subject(finding, channel).map_or("", |(_, title)| title);
    let name = figure_name(finding, title);
    let (actual, required) = (finding.actual.unwrap_or(0.0), finding.required.unwrap_or(0.0));
    match finding.passed {
        None => format!("{name} is not checked: {}", why_not_made(finding, channel)),
        Some(true) => format!(
            "{name} is {} ≥ {}",
            length_text(actual.max(required), 3),
            short_length(required, 3)
        ),
        Some(false) if finding.rule == Rule::Headroom && actual < 0.0 => format!(
            "The soffit of {title} is {} under the design high water",
            length_text(-actual, 3)
        ),
        Some(false) if finding.rule == Rule::Span && finding.aspect == Aspect::Width => format!(
            "{name} is {}, which is less than the bed width of {}",
            length_text(actual, apart(shown(actual), shown(required), 3)),
            short_length(required, 3)
        ),
        Some(false) => {
            let decimals = apart(shown(actual), shown(required), 3);
            format!(
                "{name} is {}, under the {} required",
                length_text(actual, decimals),
                short_length(required, decimals)
            )
        }
    }
}

/// Of a failed check.
pub(in crate::review) fn cure(finding: &Finding, channel: &Channel) -> Option<String> {
    let at_least =
        |value: f64| short_length(rounded_as_shown(value, |own| round_up(own, 0.001)), 3);
    let (required, missing) = (at_least(finding.required?), -finding.margin()?);
    Some(match (finding.rule, finding.aspect) {
        (Rule::Headroom, _) => {
            let soffit = channel.long_section.bridges.get(finding.subject?)?.soffit?;
            format!("Raise the soffit to {}", at_least(soffit + missing))
        }
        (Rule::Span, _) => format!("Lengthen the span to {required}"),
        (_, Aspect::Length) => format!("Lengthen the chamber to {required}"),
        (_, Aspect::Width) => format!("Widen the chamber to {required}"),
        (_, Aspect::SillDepth) => format!("Deepen the sills to {required}"),
        (_, Aspect::Crowded) => format!("Move the two {} further apart", at_least(missing)),
        _ if finding.actual? == 0.0 => format!(
            "Move the lock out of the bend, onto a straight that runs {required} to each side"
        ),
        (_, Aspect::Before) => {
            format!("Move the lock {} on, or the bend before it that far back", at_least(missing))
        }
        _ => format!("Move the lock {} back, or the bend after it that far on", at_least(missing)),
    })
}
