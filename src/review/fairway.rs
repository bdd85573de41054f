//! The checks on the cross-section: depth, widths, and freeboard in bends.

use super::{Finding, Rule};
use crate::channel::{BankLine, Channel, Level};
use crate::vessel::GRAVITY;

pub(super) fn check(channel: &Channel) -> Vec<Finding> {
    let start = channel.axis.start();
    let criteria = channel.criteria_at(start);
    let depth = |required: f64| {
        Finding::new(Rule::Depth, None, start)
            .at_least(criteria.section.map(|section| section.depth), Some(required))
    };
    let mut findings: Vec<Finding> = criteria.rules.min_depth.map(depth).into_iter().collect();
    findings.extend(Level::ALL.into_iter().flat_map(|level| of_width(channel, level)));
    findings.extend(
        criteria
            .conditions
            .flow_velocity
            .into_iter()
            .flat_map(|velocity| of_freeboard(channel, velocity)),
    );
    findings
}

/// On a straight, and then in each bend. A section that does not pass on a straight passes in no
/// bend either, so then only the bend that needs most is named.
fn of_width(channel: &Channel, level: Level) -> Vec<Finding> {
    let (criteria, axis) = (channel.criteria_at(channel.axis.start()), &channel.axis);
    let Some(required) = criteria.required_width(level) else { return Vec::new() };
    let finding = |place: Finding, gained: f64, needed: f64| Finding {
        subject: Some(level as usize),
        ..place.at_least(
            channel.criteria_at(place.station).width(level).map(|width| width + gained),
            Some(required + needed),
        )
    };
    let straight = finding(Finding::new(Rule::Width, None, axis.start()), 0.0, 0.0);
    let in_bends = axis.curves().iter().filter(|_| level != Level::Bed).filter_map(|curve| {
        let [loaded, empty] = criteria.keel_widenings(curve.radius, curve.deflection)?;
        let needed = if level == Level::EmptyKeel { loaded + empty } else { loaded };
        let gained = channel.shifts(curve.sharpest_at)?.iter().sum();
        Some(finding(Finding::in_curve(Rule::Width, curve, curve.sharpest_at), gained, needed))
    });
    match straight.passed {
        Some(true) => [straight].into_iter().chain(in_bends).collect(),
        _ => [straight]
            .into_iter()
            .chain(in_bends.reduce(|a, b| if b.required > a.required { b } else { a }))
            .collect(),
    }
}

/// The water at the outer bank stands V²W/2gR above the level on the axis (FHWA HEC-22, eq. 6.6).
fn of_freeboard(channel: &Channel, velocity: f64) -> impl Iterator<Item = Finding> {
    channel.axis.curves().iter().map(move |curve| {
        let (radius, station) = (curve.radius, curve.sharpest_at);
        let rise = channel
            .offsets(BankLine::Water, station)
            .map(|[left, right]| velocity * velocity * (right - left) / (2.0 * GRAVITY * radius));
        Finding::in_curve(Rule::Freeboard, curve, station)
            .at_least(channel.section_at(station).map(|section| section.freeboard), rise)
    })
}
