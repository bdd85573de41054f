//! Structures and changes of section that have no proper place on the axis, and the words for them.

use super::finding::Aspect;
use super::{Finding, Rule};
use crate::canal::channel::{Channel, Misplacement};

/// Only what fails has a finding. Its subject is its index among the misplaced.
pub(super) fn check(channel: &Channel) -> impl Iterator<Item = Finding> {
    channel.long_section.misplaced.iter().enumerate().map(|(index, misplaced)| Finding {
        subject: Some(index),
        passed: Some(false),
        ..Finding::new(Rule::Placing, None, misplaced.station)
    })
}

/// Marks as not checked each finding that depends on a step or a change of section that is left out.
pub(super) fn withhold(findings: &mut [Finding], channel: &Channel) {
    let long_section = &channel.long_section;
    if long_section.left_out().is_none() {
        return;
    }
    let lacks_widths = long_section.lacks_a_section();
    let lacks_edges = lacks_widths || long_section.ground.is_some();
    let lacks_depths = lacks_widths || long_section.duty.is_some();
    for finding in findings {
        let is_in_doubt = match finding.rule {
            Rule::Headroom | Rule::Capacity | Rule::Velocity => true,
            Rule::Width | Rule::Freeboard | Rule::Span => lacks_widths,
            Rule::Depth => lacks_widths || finding.aspect == Aspect::Flowing,
            // A failure here keeps a design from being staked or exported, so it stays.
            Rule::Clearance | Rule::Sight | Rule::Fold | Rule::Crossing => {
                lacks_edges && !finding.failed()
            }
            rule => rule.is_about_passage() && lacks_depths,
        };
        if is_in_doubt {
            *finding =
                Finding { aspect: Aspect::Misplaced, actual: None, passed: None, ..*finding };
        }
    }
}

/// The statement and the cure.
pub(super) fn words(finding: &Finding, channel: &Channel) -> Option<(String, &'static str)> {
    let misplaced = channel.long_section.misplaced.get(finding.subject?)?;
    let (fault, cure) = match misplaced.cause {
        Misplacement::OffTheAxis => {
            ("lies beyond an end of the axis", "Move it onto the axis, or remove it")
        }
        Misplacement::FarAway => {
            ("lies far from the axis", "Correct its place, or give it a station")
        }
        Misplacement::InAnEquation => {
            ("has a station that an equation skips or repeats", "Place it on the plan, with “at”")
        }
        Misplacement::OutOfOrder => (
            "comes before the step that is listed before it",
            "List the steps in the order of their stations",
        ),
        Misplacement::OnAnother => {
            ("stands on the step before it", "Move it, or add its rise to that step")
        }
    };
    Some((format!("{} {fault}, and is left out", misplaced.title), cure))
}
