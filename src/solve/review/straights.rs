//! The straights between the curves of an axis, and their check.

use super::{Finding, Rule};
use crate::canal::channel::Channel;
use crate::geometry::axis::{Axis, STATION_TOLERANCE};

/// What lies between two curves, or between a curve and an end. It may have no length.
pub(super) struct Straight {
    from: f64,
    to: f64,
    /// The bend before it and the bend after it.
    bends: [Option<usize>; 2],
    pub(super) is_broken: bool,
}

impl Straight {
    /// A finding at its start, with the index of its leg.
    pub(super) fn finding(&self, rule: Rule) -> Finding {
        let leg = self.bends[0].map_or(0, |before| before + 1);
        Finding { bends: self.bends, subject: Some(leg), ..Finding::new(rule, None, self.from) }
    }
}

/// None, if the axis has no bend. `breaks` are in order.
pub(super) fn straights(axis: &Axis, breaks: &[Finding]) -> Vec<Straight> {
    let is_outside_curves = |station: f64| {
        axis.curve_at(station).is_none_or(|curve| station <= curve.from || station >= curve.to)
    };
    let curves = axis.curves().iter().map(|curve| (curve.bends, [curve.from, curve.to]));
    let corners = unbuilt(axis).filter(|&(_, station)| is_outside_curves(station));
    let mut turns: Vec<([usize; 2], [f64; 2])> =
        curves.chain(corners.map(|(bend, station)| ([bend; 2], [station; 2]))).collect();
    turns.sort_by_key(|(bends, _)| bends[0]);
    if turns.is_empty() {
        return Vec::new();
    }
    let straight = |index: usize| {
        let before = index.checked_sub(1).map(|earlier| turns[earlier]);
        let after = turns.get(index);
        let from = before.map_or(axis.start(), |(_, stations)| stations[1]);
        let to = after.map_or(axis.end(), |(_, stations)| stations[0]);
        let next_break = breaks.get(breaks.partition_point(|each| each.station < from));
        Straight {
            from,
            to,
            bends: [before.map(|(bends, _)| bends[1]), after.map(|(bends, _)| bends[0])],
            is_broken: next_break.is_some_and(|each| each.station <= to),
        }
    };
    (0..=turns.len()).map(straight).collect()
}

/// One straight serves the bends at both its ends.
pub(super) fn of_straight(channel: &Channel, straight: &Straight) -> Option<Finding> {
    let (length, required) = (straight.to - straight.from, channel.rules.min_straight?);
    // Its ends may have been rounded to the millimetre.
    let passed = match length >= required - STATION_TOLERANCE {
        true if straight.is_broken => None,
        // It may well go on beyond the end of the axis.
        false if straight.bends.contains(&None) => None,
        is_long_enough => Some(is_long_enough),
    };
    Some(Finding {
        station: straight.from.midpoint(straight.to),
        actual: Some(length),
        required: Some(required),
        passed,
        ..straight.finding(Rule::Straight)
    })
}

/// The bends that could not be built, each with its station.
pub(super) fn unbuilt(axis: &Axis) -> impl Iterator<Item = (usize, f64)> {
    let bends = axis.bends().iter().enumerate();
    bends
        .filter(|(_, span)| span.elements.is_empty())
        .map(|(bend, span)| (bend, axis.apex_of(span)))
}
