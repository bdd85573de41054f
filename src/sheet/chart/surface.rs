//! The flow on the long section: its surface, and the normal and critical depths.

use super::model::{Chart, EDGE, Mark, Side, Tone, Value};
use crate::channel::Channel;
use crate::flow::Flow;

/// The indexes of the reaches in a range of stations.
fn reaches_in(flow: &Flow, (from, to): (f64, f64)) -> std::ops::RangeInclusive<usize> {
    flow.reach_at(from)..=flow.reach_at(to)
}

/// Those of the surface that the chart must hold.
pub(super) fn heights(flow: &Flow, (from, to): (f64, f64)) -> impl Iterator<Item = f64> {
    let states = reaches_in(flow, (from, to)).flat_map(|index| flow.states_in(index));
    states.filter(move |state| (from..=to).contains(&state.station)).map(|state| state.level)
}

pub(super) fn add(chart: &mut Chart<'_>, channel: &Channel, flow: &Flow, shown: (f64, f64)) {
    for index in reaches_in(flow, shown) {
        let reach = &flow.reaches[index];
        let over_the_bed = |depth: f64| {
            [reach.from, reach.to]
                .map(|end| [end, reach.bed_level_at(channel, end) + depth])
                .to_vec()
        };
        if !reach.is_taper {
            chart
                .marks
                .push(Mark::Curve(over_the_bed(reach.critical_depth), Tone::Widening.dashed()));
            chart.marks.extend(
                reach.uniform.map(|own| Mark::Curve(over_the_bed(own.depth), Tone::Pass.dashed())),
            );
        }
        let surface: Vec<Value> =
            flow.states_in(index).map(|state| [state.station, state.level]).collect();
        chart.marks.push(Mark::Curve(surface, Tone::Water.solid(2.4)));
        if let Some(from) = flow.supercritical_from(index) {
            chart.marks.push(Mark::Span(from, reach.to, Tone::Fail));
            chart.note([from.midpoint(reach.to), EDGE], Side::BELOW, "supercritical", Tone::Fail);
        }
    }
}
