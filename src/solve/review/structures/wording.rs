//! What a finding on a lock or a bridge says, and what would cure it.

use crate::base::units::{apart, length_text, round_up, rounded_as_shown, short_length, shown};
use crate::canal::channel::{Channel, Structure};
use crate::project::Alignment;
use crate::solve::review::finding::{Aspect, Finding};
use crate::solve::review::rule::Rule;

/// What it is about, and its title.
pub(in crate::solve::review) fn subject<'a>(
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

pub(in crate::solve::review) fn statement(finding: &Finding, channel: &Channel) -> String {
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

/// A function that changes an alignment.
type Change<'a> = &'a dyn Fn(&mut Alignment);

/// Returns the fix for a failed check. `passes_after` tries a change of the structure.
pub(in crate::solve::review) fn cure(
    finding: &Finding,
    channel: &Channel,
    passes_after: &dyn Fn(Change<'_>) -> bool,
) -> Option<String> {
    let rounded = |value: f64| rounded_as_shown(value, |own| round_up(own, 0.001));
    let text = |value: f64| short_length(value, 3);
    let required = rounded(finding.required?);
    let missing = -finding.margin()?;
    let (Structure::Step(index) | Structure::Bridge(index), _) = subject(finding, channel)?;
    let offer = |words: String, change: Change<'_>| passes_after(change).then_some(words);
    let move_lock = |way: &str, distance: f64| {
        offer(format!("Move the lock {} {way}", text(distance.abs())), &|alignment| {
            let step = &mut alignment.steps[index];
            step.place = step.place.moved_to(finding.station + distance, &channel.axis);
        })
    };
    match (finding.rule, finding.aspect) {
        (Rule::Headroom, _) => {
            let soffit =
                rounded(channel.long_section.bridges.get(finding.subject?)?.soffit? + missing);
            offer(format!("Raise the soffit to {}", text(soffit)), &|alignment| {
                alignment.bridges[index].soffit = Some(soffit)
            })
        }
        (Rule::Span, _) => {
            offer(format!("Lengthen the span to {}", text(required)), &|alignment| {
                alignment.bridges[index].span = Some(required)
            })
        }
        (_, Aspect::Length) => {
            offer(format!("Lengthen the chamber to {}", text(required)), &|alignment| {
                alignment.steps[index].length = Some(required)
            })
        }
        (_, Aspect::Width) => {
            offer(format!("Widen the chamber to {}", text(required)), &|alignment| {
                alignment.steps[index].width = Some(required)
            })
        }
        (_, Aspect::SillDepth) => {
            offer(format!("Deepen the sills to {}", text(required)), &|alignment| {
                alignment.steps[index].sill_depth = Some(required)
            })
        }
        (_, Aspect::Crowded) => {
            Some(format!("Move the two {} further apart", text(rounded(missing))))
        }
        _ if finding.actual? == 0.0 => Some(format!(
            "Move the lock out of the bend, onto a straight that runs {} to each side",
            text(required)
        )),
        (_, Aspect::Before) => move_lock("on", rounded(missing)),
        _ => move_lock("back", -rounded(missing)),
    }
}
