//! The checks on the cross-section: depth, widths, and freeboard in bends. Where the section
//! changes, each is made at every corner of the change, and the worst is given.

use super::{Finding, Rule};
use crate::canal::channel::{BankLine, Channel, Level};
use crate::canal::vessel::GRAVITY;
use crate::geometry::axis::Curve;
use crate::geometry::curve::Turn;

/// The guideline of 2020 holds for a current under this, in m/s.
pub(super) const GUIDELINE_CURRENT: f64 = 0.5;

pub(super) fn check(channel: &Channel) -> Vec<Finding> {
    let criteria = channel.typical_criteria();
    let depth = |required: f64| {
        worst(stations(channel).map(|station| {
            Finding::new(Rule::Depth, None, station)
                .at_least(channel.section_at(station).map(|section| section.depth), Some(required))
        }))
    };
    let mut findings: Vec<Finding> = criteria.rules.min_depth.and_then(depth).into_iter().collect();
    findings.extend(Level::ALL.into_iter().flat_map(|level| of_width(channel, level)));
    if criteria.rules.is_of_guideline()
        && criteria.conditions.flow_velocity.is_some_and(|own| own > GUIDELINE_CURRENT)
    {
        findings.push(Finding::new(Rule::Width, None, channel.axis.start()));
    }
    findings.extend(
        criteria
            .conditions
            .flow_velocity
            .into_iter()
            .flat_map(|velocity| of_freeboard(channel, velocity)),
    );
    findings
}

/// One for each section that the canal has.
pub(super) fn stations(channel: &Channel) -> impl Iterator<Item = f64> {
    let (start, end) = channel.axis.range();
    let last = (!channel.long_section.tapers.is_empty()).then_some(end);
    std::iter::once(start).chain(channel.section_corners(start, end).iter().copied()).chain(last)
}

/// A failure before a check that is not made, and that before a pass. Of equals, the first.
pub(super) fn worst(findings: impl Iterator<Item = Finding>) -> Option<Finding> {
    let rank = |finding: &Finding| {
        (finding.passed.map_or(1, |passed| 2 * u8::from(passed)), finding.margin())
    };
    findings.reduce(|kept, next| if rank(&next) < rank(&kept) { next } else { kept })
}

/// `finding` is given a station of a curve and the radius there.
pub(super) fn worst_in(
    channel: &Channel,
    curve: &Curve,
    finding: impl Fn(f64, f64) -> Option<Finding>,
) -> Option<Finding> {
    let corners = channel.section_corners(curve.from, curve.to).iter().copied();
    let cores = curve.cores.iter().filter(|_| !channel.long_section.tapers.is_empty());
    let ends = cores.flat_map(|core| [(core.from, core.radius), (core.to, core.radius)]);
    let others =
        corners.map(|station| (station, channel.axis.radius_in(curve, station))).chain(ends);
    let places = std::iter::once((curve.sharpest_at, curve.radius))
        .chain(others)
        .filter(|(_, radius)| radius.is_finite());
    worst(places.filter_map(|(station, radius)| finding(station, radius)))
}

/// On a straight, and then in each bend. A section that does not pass on a straight passes in no
/// bend either, so then only the bend that needs most is named.
fn of_width(channel: &Channel, level: Level) -> Vec<Finding> {
    let criteria = channel.typical_criteria();
    let Some(required) = criteria.required_width(level) else {
        let rules = criteria.rules;
        let is_asked_elsewhere = level == Level::EmptyKeel
            && rules.loaded_width.and(rules.wind_inland.or(rules.wind_coast)).is_some();
        let unmade = Finding {
            subject: Some(level as usize),
            ..Finding::new(Rule::Width, None, channel.axis.start())
        };
        return is_asked_elsewhere.then_some(unmade).into_iter().collect();
    };
    let finding = |place: Finding, gained: f64, needed: f64| Finding {
        subject: Some(level as usize),
        ..place.at_least(
            channel.criteria_at(place.station).width(level).map(|width| width + gained),
            Some(required + needed),
        )
    };
    let straight = worst(
        stations(channel)
            .map(|station| finding(Finding::new(Rule::Width, None, station), 0.0, 0.0)),
    );
    let in_bends =
        channel.axis.curves().iter().filter(|_| level != Level::Bed).filter_map(|curve| {
            worst_in(channel, curve, |station, radius| {
                let [loaded, empty] = criteria.keel_widenings(radius, curve.deflection)?;
                let needed = if level == Level::EmptyKeel { loaded + empty } else { loaded };
                let gained = channel.shifts(station)?.iter().sum();
                Some(finding(Finding::in_curve(Rule::Width, curve, station), gained, needed))
            })
        });
    match straight.and_then(|straight| straight.passed) {
        None | Some(false) if channel.long_section.tapers.is_empty() => straight
            .into_iter()
            .chain(in_bends.reduce(|a, b| if b.required > a.required { b } else { a }))
            .collect(),
        _ => straight.into_iter().chain(in_bends).collect(),
    }
}

/// The water at the outer bank stands V²W/2gR above the level on the axis (FHWA HEC-22, eq. 6.6).
fn of_freeboard(channel: &Channel, velocity: f64) -> impl Iterator<Item = Finding> {
    channel.axis.curves().iter().filter_map(move |curve| {
        let outer = usize::from(curve.turn == Turn::Left);
        worst_in(channel, curve, |station, radius| {
            let rise = channel.offsets(BankLine::Water, station).map(|[left, right]| {
                velocity * velocity * (right - left) / (2.0 * GRAVITY * radius)
            });
            let freeboard =
                channel.section_at(station).map(|section| section.banks()[outer].freeboard);
            Some(Finding::in_curve(Rule::Freeboard, curve, station).at_least(freeboard, rise))
        })
    })
}
