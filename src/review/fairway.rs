//! The checks on the cross-section: depth, widths, and freeboard in bends.

use super::{Finding, Rule};
use crate::channel::{BankLine, Channel, Level};
use crate::vessel::GRAVITY;

pub(super) fn check(channel: &Channel) -> Vec<Finding> {
    let (basis, start) = (channel.basis(), channel.axis.start());
    let depth = |required: f64| {
        Finding::new(Rule::Depth, None, start)
            .at_least(basis.section.map(|section| section.depth), Some(required))
    };
    let mut findings: Vec<Finding> = basis.rules.min_depth.map(depth).into_iter().collect();
    findings.extend(Level::ALL.into_iter().flat_map(|level| of_width(channel, level)));
    findings.extend(
        basis
            .conditions
            .flow_velocity
            .into_iter()
            .flat_map(|velocity| of_freeboard(channel, velocity)),
    );
    findings
}

/// Each bend with its smallest radius and the station of that.
fn sharpest(channel: &Channel) -> impl Iterator<Item = (usize, f64, f64)> {
    let axis = &channel.axis;
    axis.bends().iter().enumerate().filter_map(|(index, span)| {
        let core = axis.cores(span).min_by(|a, b| a.radius.total_cmp(&b.radius))?;
        Some((index, core.radius, core.from.midpoint(core.to)))
    })
}

/// On a straight, and then in each bend. A section that does not pass on a straight passes in no
/// bend either, so then only the bend that needs most is named.
fn of_width(channel: &Channel, level: Level) -> Vec<Finding> {
    let (basis, axis) = (channel.basis(), &channel.axis);
    let Some(required) = basis.required_width(level) else { return Vec::new() };
    let finding = |bend: Option<usize>, station: f64, gained: f64, needed: f64| Finding {
        subject: Some(level as usize),
        ..Finding::new(Rule::Width, bend, station)
            .at_least(basis.width(level).map(|width| width + gained), Some(required + needed))
    };
    let straight = finding(None, axis.start(), 0.0, 0.0);
    let in_bends =
        sharpest(channel).filter(|_| level != Level::Bed).filter_map(|(bend, radius, station)| {
            let [loaded, empty] =
                basis.keel_widenings(radius, axis.deflection(&axis.bends()[bend]))?;
            let needed = if level == Level::EmptyKeel { loaded + empty } else { loaded };
            Some(finding(Some(bend), station, channel.shifts(station)?.iter().sum(), needed))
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
    sharpest(channel).map(move |(bend, radius, station)| {
        let rise = channel
            .offsets(BankLine::Water, station)
            .map(|[left, right]| velocity * velocity * (right - left) / (2.0 * GRAVITY * radius));
        Finding::new(Rule::Freeboard, Some(bend), station)
            .at_least(channel.section.map(|section| section.freeboard), rise)
    })
}
