//! The cross-section in the ground, looking towards higher stations.

use super::model::{Chart, Mark, Side, Tone, Value, cut_and_fill, range_of};
use crate::base::numeric::spaced;
use crate::base::units::length_figure;
use crate::canal::channel::{BankLine, Channel, Corner};

const GROUND_POINTS: usize = 100;

fn value(corner: Corner) -> Value {
    [corner.offset, corner.height]
}

/// `None` without ground, a section or a water level.
pub(crate) fn cross_section_chart(
    channel: &Channel,
    station: f64,
    topsoil: f64,
) -> Option<Chart<'static>> {
    let mut probe = channel.long_section.ground.as_ref()?.probe();
    let across = channel.cross_section(station, &mut probe)?;
    let (finished, formation) = (across.finished(), across.formation());
    let half = 1.15 * finished.iter().map(|corner| corner.offset.abs()).fold(1.0, f64::max);
    let mut ground_at = |offset: f64| probe.height(across.pose.beside(offset)).unwrap_or(f64::NAN);
    let ground: Vec<Value> =
        spaced(-half, half, GROUND_POINTS).map(|offset| [offset, ground_at(offset)]).collect();
    let mut places = Vec::new();
    for pair in formation.windows(2) {
        let count = ((pair[1].offset - pair[0].offset) / (2.0 * half) * GROUND_POINTS as f64)
            .ceil()
            .max(1.0) as usize;
        let line = spaced(pair[0].offset, pair[1].offset, count).zip(spaced(
            pair[0].height,
            pair[1].height,
            count,
        ));
        places.extend(line.map(|(offset, height)| [offset, ground_at(offset) - topsoil, height]));
    }
    let heights =
        ground.iter().map(|place| place[1]).chain(formation.iter().map(|corner| corner.height));
    let (low, high) = range_of(heights, 4.0);
    // The notes of the key stand above it all.
    let mut chart = Chart::new(
        "Cross-section",
        ["Offset (m)", "Height (m)"],
        [(-half, half), (low, high + 0.15 * (high - low))],
    );
    chart.marks.extend(places.split(|place| place[1].is_nan()).flat_map(cut_and_fill));
    for run in places.split(|place| place[1].is_nan()).filter(|_| topsoil > 0.0) {
        let layer = run
            .iter()
            .map(|&[offset, stripped, _]| [[offset, stripped], [offset, stripped + topsoil]]);
        chart.marks.push(Mark::Band(layer.collect(), Tone::Ground));
    }
    for run in ground.split(|place| place[1].is_nan()).filter(|run| run.len() > 1) {
        chart.marks.push(Mark::Curve(run.to_vec(), Tone::Ground.solid(1.3)));
    }
    if formation != finished {
        chart
            .marks
            .push(Mark::Curve(formation.into_iter().map(value).collect(), Tone::Weak.solid(0.8)));
    }
    chart.marks.push(Mark::Curve(
        across.line(BankLine::Water).map(value).to_vec(),
        Tone::Accent.solid(1.8),
    ));
    chart
        .marks
        .push(Mark::Curve(finished.into_iter().map(value).collect(), Tone::Plain.solid(1.6)));
    for (catch, edge) in across.catch_points().into_iter().zip(across.line(BankLine::Berm)) {
        let Some(catch) = catch else {
            chart.note(value(edge), Side::ABOVE, "no catch point", Tone::Fail);
            continue;
        };
        let (tone, side) = if catch.height >= edge.height {
            (Tone::Cut, Side::ABOVE)
        } else {
            (Tone::Fill, Side::BELOW)
        };
        chart.marks.push(Mark::Dot(value(catch), tone));
        chart.note(value(catch), side, length_figure(catch.offset.abs(), 2), Tone::Plain);
    }
    Some(chart)
}
