//! The flow on the long section: its surface, and the normal and critical depths.

use super::model::{Chart, EDGE, Mark, Side, Stroke, Tone, Value};
use crate::canal::channel::Channel;
use crate::canal::flow::Flow;

/// What its lines stand for.
pub(crate) const KEY: [(&str, Stroke); 3] = [
    ("flow", Tone::Water.solid(2.4)),
    ("normal depth", Tone::Pass.dashed()),
    ("critical depth", Tone::Widening.dashed()),
];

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
    let [flowing, normal, critical] = KEY.map(|(_, stroke)| stroke);
    for index in reaches_in(flow, shown) {
        let reach = &flow.reaches[index];
        let over_the_bed = |depth: f64| {
            [reach.from, reach.to]
                .map(|end| [end, reach.bed_level_at(channel, end) + depth])
                .to_vec()
        };
        if !reach.is_taper {
            chart.marks.push(Mark::Curve(over_the_bed(reach.critical_depth), critical));
            chart
                .marks
                .extend(reach.uniform.map(|own| Mark::Curve(over_the_bed(own.depth), normal)));
        }
        let surface: Vec<Value> =
            flow.states_in(index).map(|state| [state.station, state.level]).collect();
        chart.marks.push(Mark::Curve(surface, flowing));
        if let Some(from) = flow.supercritical_from(index).filter(|&from| from < shown.1) {
            chart.marks.push(Mark::Span(from, reach.to, Tone::Fail));
            chart.note([from.midpoint(reach.to), EDGE], Side::BELOW, "supercritical", Tone::Fail);
        }
    }
}
