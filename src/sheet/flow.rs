//! The reaches and the water surface as tables. Scripts rely on the keys: add to them, never rename.

use std::sync::Arc;

use super::quantities::check_interval;
use super::table::{Builder, Cell, Table};
use crate::base::files::FileError;
use crate::base::units::{Station, in_place_of, titled};
use crate::canal::flow::{Flow, Reach, State};
use crate::geometry::axis::STATION_TOLERANCE;
use crate::solve::review::Canal;

/// A figure that is the same in any unit of length.
fn plain(figure: Option<f64>, decimals: usize) -> Cell {
    figure.map_or(Cell::Empty, |figure| Cell::Figure(figure, 1.0, decimals))
}

fn velocity(figure: Option<f64>) -> Cell {
    figure.map_or(Cell::Empty, |figure| Cell::Figure(figure, in_place_of("m/s").0, 2))
}

struct ReachRow {
    number: usize,
    ends: [Station; 2],
    reach: Reach,
}

pub(crate) fn reach_table(canal: Canal<'_>, flow: &Flow) -> Table {
    let axis = &canal.channel.axis;
    let row = |(&reach, number): (&Reach, usize)| ReachRow {
        number,
        ends: [axis.label(reach.from), axis.label_behind(reach.to)],
        reach,
    };
    let rows: Vec<ReachRow> = flow.reaches.iter().zip(1..).map(row).collect();
    let mut table = Builder::new(&Arc::new(rows), Vec::as_slice);
    table.add("reach", "Reach", |row| Cell::Count(row.number));
    table.add("start_station", "From", |row| Cell::Station(row.ends[0]));
    table.add("end_station", "To", |row| Cell::Station(row.ends[1]));
    table.add("fall", "Fall ‰", |row| Cell::Figure(row.reach.fall, 0.001, 3));
    table.add("design_depth", "Design depth", |row| Cell::Metres(row.reach.section.depth));
    table.add("normal_depth", "Normal", |row| row.reach.uniform.map(|own| own.depth).into());
    table.add("critical_depth", "Critical", |row| Cell::Metres(row.reach.critical_depth));
    table.add("velocity", &titled("V (m/s)").0, |row| {
        velocity(row.reach.uniform.map(|own| own.velocity))
    });
    table.add("froude", "Froude", |row| plain(row.reach.uniform.map(|own| own.froude), 2));
    table.add("needed_bottom_width", "Bottom needed", |row| {
        row.reach.uniform.and_then(|own| own.bed_width).into()
    });
    table.add("regime", "Regime", |row| Cell::Key(row.reach.regime().key()));
    table.add("taper", "", |row| Cell::Passed(row.reach.is_taper));
    Table { fingerprint: Some(canal.fingerprint()), ..table.finish() }
}

struct ProfileRow {
    station: Station,
    reach: usize,
    bed_level: f64,
    design_level: f64,
    state: Option<State>,
}

/// At each multiple of `interval`, and at both ends of each reach.
pub(crate) fn profile_table(
    canal: Canal<'_>,
    flow: &Flow,
    interval: f64,
) -> Result<Table, FileError> {
    let (channel, axis) = (canal.channel, &canal.channel.axis);
    check_interval(axis.length(), interval)?;
    let mut rows = Vec::new();
    for (index, reach) in flow.reaches.iter().enumerate() {
        let inside = (reach.from + STATION_TOLERANCE, reach.to - STATION_TOLERANCE);
        let mut stations = vec![(reach.from, axis.label(reach.from))];
        stations.extend(axis.multiples(interval, inside));
        stations.push((reach.to, axis.label_behind(reach.to)));
        rows.extend(stations.into_iter().map(|(running, station)| ProfileRow {
            station,
            reach: index + 1,
            bed_level: reach.bed_level_at(channel, running),
            design_level: reach.design_level_at(running),
            state: flow.state_in(index, channel, running),
        }));
    }
    let mut table = Builder::new(&Arc::new(rows), Vec::as_slice);
    table.add("station", "Station", |row| Cell::Station(row.station));
    table.add("level", "Level", |row| row.state.map(|own| own.level).into());
    table.add("depth", "Depth", |row| row.state.map(|own| own.depth).into());
    table.add("velocity", &titled("V (m/s)").0, |row| velocity(row.state.map(|own| own.velocity)));
    table.add("froude", "Froude", |row| plain(row.state.map(|own| own.froude), 2));
    table.add("bed_level", "Bed", |row| Cell::Metres(row.bed_level));
    table.add("design_level", "Design level", |row| Cell::Metres(row.design_level));
    table.add("reach", "Reach", |row| Cell::Count(row.reach));
    table.add("note", "Note", |row| {
        Cell::Key(if row.state.is_none() { "supercritical" } else { "" })
    });
    Ok(Table { fingerprint: Some(canal.fingerprint()), ..table.finish() })
}
