//! The ground, the water and the bed against station, and the mass-haul curve.

use super::model::{Chart, EDGE, Mark, Side, Tone, Value, cut_and_fill, range_of};
use super::{structures, surface};
use crate::canal::channel::{BankLine, Channel, Panel};
use crate::canal::earthworks::{Earthworks, Measure, Slice};
use crate::canal::flow::Flow;

/// The panels of a range of stations, in at most so many groups.
fn groups(
    works: &Earthworks,
    (from, to): (f64, f64),
    most: usize,
) -> impl Iterator<Item = &[Panel<Slice>]> {
    let first = works.panels.partition_point(|panel| panel.to < from);
    let mut rest =
        &works.panels[first..works.panels.partition_point(|panel| panel.from <= to).max(first)];
    let length = (to - from) / most as f64;
    std::iter::from_fn(move || {
        let end = rest.first()?.from + length;
        rest.split_off(..rest.iter().take_while(|panel| panel.to <= end).count().max(1))
    })
}

fn mark_unmeasured(chart: &mut Chart<'_>, works: &Earthworks, shown: (f64, f64)) {
    let clipped = works.unmeasured.iter().map(|&(from, to)| (from.max(shown.0), to.min(shown.1)));
    let in_view = clipped.filter(|(from, to)| from < to);
    chart
        .marks
        .extend(in_view.clone().take(300).map(|(from, to)| Mark::Span(from, to, Tone::Plain)));
    if let Some((from, to)) = in_view.max_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0))) {
        chart.note([from.midpoint(to), -EDGE], Side::ABOVE, "not measured", Tone::Fail);
    }
}

/// What a long section shows besides the design.
#[derive(Clone, Copy)]
pub(crate) struct LongSectionView<'a> {
    /// For the ground.
    pub(crate) works: Option<&'a Earthworks>,
    pub(crate) flow: Option<&'a Flow>,
    /// Only these stations are drawn, in about so many points.
    pub(crate) shown: (f64, f64),
    pub(crate) points: usize,
}

/// Each a station, the ground and the bed. Of each group it is the panel that strays most from the
/// last, so that a ditch or a dike still shows.
fn ground_and_bed(works: &Earthworks, view: LongSectionView<'_>, bed: &[Value]) -> Vec<[f64; 3]> {
    let bed_at = |station: f64| {
        let next = bed.partition_point(|corner| corner[0] <= station).clamp(1, bed.len() - 1);
        let ([from, low], [to, high]) = (bed[next - 1], bed[next]);
        low + (high - low) * (station - from) / (to - from).max(1e-9)
    };
    let mut places: Vec<[f64; 3]> = Vec::new();
    for group in groups(works, view.shown, view.points) {
        let ground = |panel: &Panel<Slice>| panel.samples[1].ground.unwrap_or(f64::NAN);
        let last = places.last().map_or(ground(&group[0]), |place| place[1]);
        let strays = group
            .iter()
            .max_by(|a, b| (ground(a) - last).abs().total_cmp(&(ground(b) - last).abs()));
        places.extend(strays.map(|panel| {
            let station = panel.from.midpoint(panel.to);
            [station, ground(panel), bed_at(station)]
        }));
    }
    places
}

pub(crate) fn long_section_chart<'a>(channel: &'a Channel, view: LongSectionView<'_>) -> Chart<'a> {
    let corners = channel.level_corners();
    let crest_at = |station: f64| {
        channel.heights_at(BankLine::Crest, station).map(|[left, right]| left.max(right))
    };
    let line = |height_at: &dyn Fn(f64) -> Option<f64>| -> Vec<Value> {
        corners.iter().filter_map(|&station| Some([station, height_at(station)?])).collect()
    };
    let bed = line(&|station| channel.bed_level_at(station));
    let places = view.works.map(|works| ground_and_bed(works, view, &bed)).unwrap_or_default();

    let (from, to) = (view.shown.0.max(channel.axis.start()), view.shown.1.min(channel.axis.end()));
    let in_view =
        corners.iter().copied().filter(|station| (from..=to).contains(station)).chain([from, to]);
    let design = in_view.flat_map(|station| {
        [channel.bed_level_at(station), channel.water_level_at(station), crest_at(station)]
    });
    let others = structures::heights(channel, (from, to))
        .chain(view.flow.into_iter().flat_map(|flow| surface::heights(flow, (from, to))));
    let heights =
        range_of(design.flatten().chain(places.iter().map(|place| place[1])).chain(others), 4.0);
    let mut chart = Chart::along(&channel.axis, "Long section", "Height (m)", heights);
    if let Some(works) = view.works {
        mark_unmeasured(&mut chart, works, view.shown);
    }
    for run in places.split(|place| place[1].is_nan()).filter(|run| run.len() > 1) {
        chart.marks.extend(cut_and_fill(run));
        chart.marks.push(Mark::Curve(
            run.iter().map(|place| [place[0], place[1]]).collect(),
            Tone::Ground.solid(1.3),
        ));
    }
    chart.marks.push(Mark::Curve(line(&crest_at), Tone::Weak.solid(0.8)));
    chart.marks.push(Mark::Curve(bed, Tone::Plain.solid(1.3)));
    let width = if view.flow.is_some() { 1.0 } else { 2.2 };
    chart.marks.push(Mark::Curve(
        line(&|station| channel.water_level_at(station)),
        Tone::Accent.solid(width),
    ));
    if let Some(flow) = view.flow {
        surface::add(&mut chart, channel, flow, (from, to));
    }
    structures::add(&mut chart, channel, (from, to));
    chart
}

/// As [`long_section_chart`]. It rises where there is cut to spare.
pub(crate) fn mass_haul_chart<'a>(
    channel: &'a Channel,
    works: &Earthworks,
    shown: (f64, f64),
    points: usize,
) -> Chart<'a> {
    let ends = groups(works, shown, points).flat_map(|group| group.last()).map(|panel| panel.to);
    let stations = std::iter::once(shown.0.max(channel.axis.start())).chain(ends);
    let curve: Vec<Value> =
        stations.map(|station| [station, works.mass_of(works.up_to(station))]).collect();
    let range = range_of(curve.iter().map(|place| place[1]).chain([0.0]), 10.0);
    let (size, symbol) = Measure::Volume.shown();
    let (factor, title) = match range.1.max(-range.0) / size {
        1e7.. => (1e6, format!("10⁶ {symbol}")),
        1e4.. => (1e3, format!("10³ {symbol}")),
        _ => (1.0, symbol.to_owned()),
    };
    let mut chart = Chart::along(&channel.axis, "Mass-haul curve", &title, range);
    chart.units[1] = size * factor;
    mark_unmeasured(&mut chart, works, shown);
    chart.marks.push(Mark::Level(0.0, Tone::Weak.solid(0.8)));
    chart.marks.push(Mark::Area(curve, Tone::Ground.solid(1.6)));
    chart
}
