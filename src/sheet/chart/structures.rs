//! Locks, drops and bridges on the long section.

use super::model::{Chart, EDGE, Mark, Note, Side, Tone};
use crate::canal::channel::Channel;

/// No more of one kind are drawn in one view.
const MOST: usize = 60;

/// The soffits that the chart must hold.
pub(super) fn heights(channel: &Channel, (from, to): (f64, f64)) -> impl Iterator<Item = f64> {
    let bridges = channel.long_section.bridges.iter();
    bridges
        .filter(move |bridge| (from..=to).contains(&bridge.station))
        .filter_map(|bridge| bridge.soffit)
}

pub(super) fn add(chart: &mut Chart<'_>, channel: &Channel, (from, to): (f64, f64)) {
    let (long_section, (low, high)) = (&channel.long_section, chart.ranges[1]);
    let steps = long_section.steps.iter().filter(|step| (from..=to).contains(&step.station));
    let bridges =
        long_section.bridges.iter().filter(|bridge| (from..=to).contains(&bridge.station));
    if steps.clone().count().max(bridges.clone().count()) > MOST {
        chart.note(
            [EDGE, EDGE],
            Side::BELOW_LEFT,
            format!("Only the first {MOST} structures are marked"),
            Tone::Fail,
        );
    }
    // Where neighbours crowd, their names stand over each other.
    let stacked = |station: f64, first: f64, way: f64| {
        (0..8).map(|row| [station, first + way * 0.1 * f64::from(row) * (high - low)]).collect()
    };
    for step in steps.take(MOST) {
        let half = step.half_length(&channel.rules);
        if half > 0.0 {
            chart.marks.push(Mark::Span(step.station - half, step.station + half, Tone::Accent));
        }
        chart.marks.push(Mark::Upright(step.station, Tone::Weak.dashed()));
        chart.notes.push(Note {
            places: stacked(step.station, low, 1.0),
            side: Side::ABOVE,
            text: step.caption(),
            tone: Tone::Plain,
        });
    }
    for bridge in bridges.take(MOST) {
        chart.marks.push(Mark::Upright(bridge.station, Tone::Weak.dashed()));
        chart
            .marks
            .extend(bridge.soffit.map(|soffit| Mark::Dot([bridge.station, soffit], Tone::Plain)));
        let (level, side) =
            bridge.soffit.map_or((EDGE, Side::BELOW), |soffit| (soffit, Side::AROUND));
        chart.notes.push(Note {
            places: stacked(bridge.station, level, -1.0),
            side,
            text: bridge.caption(),
            tone: Tone::Plain,
        });
    }
}
