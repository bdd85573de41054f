//! The checks that an axis is in one piece: kinks, gaps and overlaps.

use super::straights::Straight;
use super::{Finding, Rule};
use crate::geometry::axis::{Axis, GAP_LIMIT, KINK_LIMIT, Miss};
use crate::solve::design::{Layout, TOUCHING};

/// The failures, in order along the axis.
pub(super) fn breaks(layout: &Layout) -> Vec<Finding> {
    let mut breaks = match layout.axis() {
        None => Vec::new(),
        Some(axis) if layout.legs.is_empty() => of_chain(axis),
        Some(axis) => of_tangents(layout, axis),
    };
    breaks.sort_by(|a, b| a.station.total_cmp(&b.station));
    breaks
}

fn of_chain(axis: &Axis) -> Vec<Finding> {
    let at = |rule: Rule, miss: Miss| Finding {
        spread: (miss.to - miss.from) / 2.0,
        ..Finding::new(rule, None, miss.from.midpoint(miss.to))
    };
    let kinks = axis.kinks().filter(|kink| kink.size > KINK_LIMIT).map(|kink| {
        at(Rule::Kink, kink).judged(kink.size.to_degrees(), KINK_LIMIT.to_degrees(), false)
    });
    let gaps = axis.gaps().into_iter().filter(|gap| gap.size > GAP_LIMIT);
    kinks.chain(gaps.map(|gap| at(Rule::Gap, gap).judged(gap.size, GAP_LIMIT, false))).collect()
}

/// A bend that cannot be built leaves a kink, and bends that overlap a step back.
fn of_tangents(layout: &Layout, axis: &Axis) -> Vec<Finding> {
    let unbuilt = layout.pis.iter().enumerate().filter(|(_, pi)| pi.fit.is_err());
    let kinks = unbuilt.map(|(bend, pi)| {
        Finding::new(Rule::Kink, Some(bend), axis.apex_of(&axis.bends()[bend])).judged(
            pi.deflection.to_degrees(),
            KINK_LIMIT.to_degrees(),
            false,
        )
    });
    let overlaps = (0..layout.legs.len()).filter_map(|leg| {
        let (bends, overlap) = (layout.bends_on(leg), -layout.straight_on(leg));
        let station =
            bends[0].map_or(axis.start(), |before| axis.stations_of(&axis.bends()[before]).1);
        let finding = Finding {
            bends,
            subject: Some(leg),
            spread: overlap,
            ..Finding::new(Rule::Overlap, None, station)
        };
        (overlap > TOUCHING).then(|| finding.judged(overlap, 0.0, false))
    });
    kinks.chain(overlaps).collect()
}

/// What `breaks` leaves to be said: no kink, no gap, and no overlap on each straight.
pub(super) fn passes(
    layout: &Layout,
    axis: &Axis,
    breaks: &[Finding],
    straights: &[Straight],
) -> Vec<Finding> {
    let largest = |kept: f64, miss: Miss| kept.max(miss.size);
    // Tangents and their bends meet by construction.
    let (kink, gap) = match layout.legs.is_empty() {
        true => (axis.kinks().fold(0.0, largest), axis.gaps().into_iter().fold(0.0, largest)),
        false => (0.0, 0.0),
    };
    let measured =
        [(Rule::Kink, kink.to_degrees(), KINK_LIMIT.to_degrees()), (Rule::Gap, gap, GAP_LIMIT)];
    let unbroken =
        measured.into_iter().filter(|(rule, ..)| breaks.iter().all(|each| each.rule != *rule));
    let joints = unbroken.map(|(rule, size, limit)| {
        Finding::new(rule, None, axis.start()).judged(size, limit, true)
    });
    let whole = straights.iter().filter(|straight| !straight.is_broken);
    joints
        .chain(whole.map(|straight| straight.finding(Rule::Overlap).judged(0.0, 0.0, true)))
        .collect()
}
