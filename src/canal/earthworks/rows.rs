//! The earthworks station by station. The true volumes do not depend on the interval.

use super::Earthworks;
use super::slice::Slice;
use crate::base::units::Station;
use crate::canal::channel::{BESIDE, Channel};
use crate::canal::ground::Probe;
use crate::geometry::axis::Axis;

/// Volumes are those since the row before, and `None` where none of that stretch is measured.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub(crate) station: Station,
    pub(crate) water_level: Option<f64>,
    pub(crate) bed_level: Option<f64>,
    pub(crate) slice: Slice,
    pub(crate) cut: Option<f64>,
    pub(crate) fill: Option<f64>,
    /// Cut and fill by average end areas, as contracts often pay.
    pub(crate) by_end_areas: Option<[f64; 2]>,
    /// The mass-haul curve.
    pub(crate) mass: f64,
    /// Whether all of its stretch is measured.
    pub(crate) is_complete: bool,
}

/// The ends, and each multiple of `interval` between them: each as a running station and its label.
pub(crate) fn stations_every(axis: &Axis, interval: f64) -> Vec<(f64, Station)> {
    let mut stations: Vec<(f64, Station)> = axis.multiples(interval, axis.range()).collect();
    stations.retain(|&(station, _)| station > axis.start() + 1e-4 && station < axis.end() - 1e-4);
    stations.insert(0, (axis.start(), axis.label(axis.start())));
    stations.push((axis.end(), axis.label(axis.end())));
    stations
}

impl Earthworks {
    /// Where the section jumps there is one on each side, as a surveyor would take them. `jumps` are in
    /// order, and `own` are the slices at the two ends.
    fn by_end_areas(
        &self,
        channel: &Channel,
        (from, to): (f64, f64),
        jumps: &[f64],
        own: [Slice; 2],
        probe: &mut Probe<'_>,
    ) -> Option<[f64; 2]> {
        let jumps = &jumps[jumps.partition_point(|&station| station < from - BESIDE)..];
        let jumps = &jumps[..jumps.partition_point(|&station| station <= to + BESIDE)];
        let volumes = |length: f64, [start, end]: [Slice; 2]| {
            let (start, end) = (start.measured?, end.measured?);
            Some([
                length * start.cut_area.midpoint(end.cut_area),
                length * start.fill_area.midpoint(end.fill_area),
            ])
        };
        if jumps.is_empty() {
            return volumes(to - from, own);
        }
        let inside = jumps.iter().copied().filter(|&station| from < station && station < to);
        let ends: Vec<f64> = [from].into_iter().chain(inside).chain([to]).collect();
        ends.windows(2).try_fold([0.0; 2], |[cut, fill], pair| {
            let length = pair[1] - pair[0];
            let inwards = BESIDE.min(length / 2.0);
            let slices = [pair[0] + inwards, pair[1] - inwards]
                .map(|station| Slice::at(channel, &self.specification, station, probe));
            let [more_cut, more_fill] = volumes(length, slices)?;
            Some([cut + more_cut, fill + more_fill])
        })
    }

    /// At the ends, and at each station that is a multiple of `interval`.
    pub(crate) fn rows(&self, channel: &Channel, interval: f64) -> Vec<Row> {
        let (axis, ground) =
            (&channel.axis, channel.long_section.ground.clone().unwrap_or_default());
        let stations = stations_every(axis, interval);
        let mut probe = ground.probe();
        let mut rows: Vec<Row> = Vec::with_capacity(stations.len());
        let mut before = axis.start();
        let mut jumps: Vec<f64> = channel.long_section.jumps().collect();
        jumps.sort_by(f64::total_cmp);
        for (running, station) in stations {
            let slice = Slice::at(channel, &self.specification, running, &mut probe);
            let (from, to) = (self.up_to(before), self.up_to(running));
            let missing = self
                .unmeasured
                .iter()
                .map(|&(from, to)| (to.min(running) - from.max(before)).max(0.0))
                .sum::<f64>();
            let is_any =
                missing < running - before - 1e-9 || missing == 0.0 && slice.measured.is_some();

            let ends = [rows.last().map_or(slice, |row| row.slice), slice];
            rows.push(Row {
                station,
                water_level: channel.water_level_at(running),
                bed_level: channel.bed_level_at(running),
                slice,
                cut: is_any.then_some((to.cut - from.cut).max(0.0)),
                fill: is_any.then_some((to.fill - from.fill).max(0.0)),
                by_end_areas: self
                    .by_end_areas(channel, (before, running), &jumps, ends, &mut probe)
                    .filter(|_| missing == 0.0),
                mass: self.mass_of(to),
                is_complete: missing == 0.0 && is_any,
            });
            before = running;
        }
        rows
    }
}
