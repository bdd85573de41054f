//! The bill of quantities, and the earthworks station by station, as tables.

use std::sync::Arc;

use super::table::{Builder, Cell, Table};
use crate::base::files::FileError;
use crate::base::message::JobFault;
use crate::base::units::{LengthUnit, Station, in_metres};
use crate::canal::earthworks::Shares;
use crate::canal::earthworks::{Earthworks, Item, Measure, Row, Share, stations_every};
use crate::solve::review::{Canal, Record};

const MOST_ROWS: f64 = 200_000.0;

/// Between the rows of a table, unless the user says.
pub(crate) fn usual_interval() -> f64 {
    if LengthUnit::shown().is_metre() { 20.0 } else { in_metres(50.0) }
}

/// Between cross-sections that are drawn.
pub(crate) fn usual_section_interval() -> f64 {
    if LengthUnit::shown().is_metre() { 100.0 } else { in_metres(200.0) }
}

/// Refuses one that would give too many rows over a length.
pub(crate) fn check_interval(length: f64, interval: f64) -> Result<(), FileError> {
    if length / interval > MOST_ROWS {
        return Err(FileError::new(JobFault::IntervalTooShort { most: MOST_ROWS }));
    }
    Ok(())
}

/// An item or the total.
struct Line {
    key: &'static str,
    name: Cell,
    quantity: Option<(f64, Measure)>,
    price: Option<f64>,
    amount: Option<f64>,
    note: String,
}

fn money(amount: Option<f64>) -> Cell {
    amount.map_or(Cell::Empty, |amount| Cell::Figure(amount, 1.0, 0))
}

/// Each line says for itself if it is partial or has no price, since a CSV has no other place for that.
pub(crate) fn bill_table(canal: Canal<'_>, works: &Earthworks) -> Table {
    let line = |item: Item, name: Cell, quantity: f64, price: Option<f64>| {
        let (key, _, measure) = item.words();
        let is_partial = !works.is_complete() && item.depends_on_the_ground();
        let notes = [is_partial.then_some("partial"), price.is_none().then_some("no price")];
        let note = notes.into_iter().flatten().collect::<Vec<_>>().join(", ");
        Line {
            key,
            name,
            quantity: Some((quantity, measure)),
            price,
            amount: price.map(|own| own * quantity),
            note,
        }
    };
    let mut lines = Vec::new();
    for item in works.items() {
        match item {
            Item::ZonedLand => lines.extend(works.zoned.iter().map(|zone| {
                line(item, Cell::Text(format!("Land in {}", zone.title)), zone.area, zone.price)
            })),
            _ => lines.push(line(
                item,
                Cell::Key(works.name_of(item)),
                works.quantity(item),
                works.price(item),
            )),
        }
    }

    let amount = works.has_prices().then(|| works.cost());
    lines.push(Line {
        key: "total",
        name: Cell::Key("Total"),
        quantity: None,
        price: None,
        amount,
        note: canal.cautions_on(works).join(" "),
    });
    let mut table = Builder::new(&Arc::new(lines), Vec::as_slice);
    table.add("item", "", |line| Cell::Key(line.key));
    table.add("name", "Item", |line| line.name.clone());
    table.add("quantity", "Quantity", |line| {
        line.quantity.map_or(Cell::Empty, |(quantity, measure)| {
            Cell::Figure(quantity, measure.shown().0, measure.decimals())
        })
    });
    table.add("unit", "Unit", |line| {
        line.quantity.map_or(Cell::Empty, |(_, measure)| Cell::Key(measure.shown().1))
    });
    table.add("price", "Price", |line| {
        line.price.zip(line.quantity).map_or(Cell::Empty, |(price, (_, measure))| {
            Cell::Figure(price, measure.shown().0.recip(), 2)
        })
    });
    table.add("amount", "Amount", |line| money(line.amount));
    table.add("note", "Note", |line| Cell::Text(line.note.clone()));
    Table { fingerprint: Some(canal.bill_fingerprint()), ..table.finish() }
}

/// What a survey shows of each stretch. Where it covers none of one, that has no volumes.
pub(crate) fn as_dug_table(
    canal: Canal<'_>,
    works: &Earthworks,
    record: &Record,
    interval: f64,
) -> Result<Table, FileError> {
    check_interval(works.length, interval)?;
    let stretch = |pair: &[(f64, Station)]| {
        let (from, to) = (pair[0].0, pair[1].0);
        let is_designed =
            works.unmeasured.iter().all(|&(start, end)| end <= from + 0.01 || start >= to - 0.01);
        ([pair[0].1, pair[1].1], record.as_dug.between(from, to), is_designed)
    };
    let rows: Vec<([Station; 2], Shares, bool)> =
        stations_every(&canal.channel.axis, interval).windows(2).map(stretch).collect();
    let mut table = Builder::new(&Arc::new(rows), Vec::as_slice);
    table.add("start_station", "From", |(ends, ..)| Cell::Station(ends[0]));
    table.add("end_station", "To", |(ends, ..)| Cell::Station(ends[1]));
    for share in Share::VOLUMES {
        let (key, name) = share.words();
        table.add(key, name, move |(_, own, _)| match own.of(Share::Covered) > 1e-3 {
            true => Cell::Figure(own.of(share), Measure::Volume.shown().0, 1),
            false => Cell::Empty,
        });
    }
    table.add("covered_percent", "Covered %", |(_, own, is_designed)| {
        own.coverage()
            .filter(|_| *is_designed)
            .map_or(Cell::Empty, |share| Cell::Figure(100.0 * share, 1.0, 1))
    });
    let table = table.finish().with_warning(canal.project.ground_warning_text());
    Ok(Table { fingerprint: Some(canal.bill_fingerprint()), ..table })
}

pub(crate) fn earthworks_table(
    canal: Canal<'_>,
    works: &Earthworks,
    interval: f64,
) -> Result<Table, FileError> {
    check_interval(works.length, interval)?;
    let figure = |metric: Option<f64>, measure: Measure, decimals: usize| {
        metric.map_or(Cell::Empty, |metric| Cell::Figure(metric, measure.shown().0, decimals))
    };
    let area = move |metric: Option<f64>| figure(metric, Measure::Area, 2);
    let volume = move |metric: Option<f64>| figure(metric, Measure::Volume, 0);
    let mut table = Builder::new(&Arc::new(works.rows(canal.channel, interval)), Vec::as_slice);
    table.add("station", "Station", |row: &Row| Cell::Station(row.station));
    table.add("ground", "Ground", |row| row.slice.ground.into());
    table.add("water_level", "", |row| row.water_level.into());
    table.add("bed_level", "Bed", |row| row.bed_level.into());
    table.add("catch_left", "Catch left", |row| row.slice.catches[0].into());
    table.add("catch_right", "Catch right", |row| row.slice.catches[1].into());
    table.add("cut_area", "Cut area", move |row| area(row.slice.measured.map(|own| own.cut_area)));
    table.add("fill_area", "Fill area", move |row| {
        area(row.slice.measured.map(|own| own.fill_area))
    });
    table.add("cut", "Cut", move |row| volume(row.cut));
    table.add("fill", "Fill", move |row| volume(row.fill));
    table.add("cut_by_end_areas", "Cut by ends", move |row| {
        volume(row.by_end_areas.map(|both| both[0]))
    });
    table.add("fill_by_end_areas", "Fill by ends", move |row| {
        volume(row.by_end_areas.map(|both| both[1]))
    });
    table.add("mass", "Mass", move |row| volume(Some(row.mass)));
    table.add("complete", if works.is_complete() { "" } else { "Whole" }, |row| {
        Cell::Passed(row.is_complete)
    });
    let table = table.finish().with_warning(canal.project.ground_warning_text());
    Ok(Table { fingerprint: Some(canal.bill_fingerprint()), ..table })
}
