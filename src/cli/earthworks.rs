//! `towpath earthworks`

use std::io::{self, Write};

use serde::Serialize;
use serde_json::{Value, json};

use super::input::{Input, Take};
use super::output::{Style, columns, print, print_json, row, warn, with_progress};
use super::table::Destination;
use super::{Failure, Outcome};
use crate::base::files::write_atomically;
use crate::base::units::{Limits, Station};
use crate::canal::earthworks::Earthworks;
use crate::exchange::documents::bill;
use crate::exchange::points::pegs::PegFormat;
use crate::sheet::{Table, bill_table, earthworks_table, usual_interval};
use crate::solve::review::Canal;

const EXAMPLES: &str = "\
Examples:
  towpath earthworks canal.towpath
  towpath earthworks canal.towpath --price cut=4.5 --price fill=6 -o bill.pdf
  towpath earthworks canal.towpath --rows --interval 25 -o stations.csv

The volumes do not depend on the interval. Stretches with no ground are not measured, and are \
                        named.";

/// Measure cut, fill, haul and land, and price them
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Between the stations of the table [default: 20 m, or 50 ft]
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::LENGTH.parse_length(text))]
    interval: Option<f64>,
    /// Give the table of stations as CSV, in place of the bill. A workbook or a PDF has both
    #[arg(long)]
    rows: bool,
    /// Exit with 1 if a stretch is not measured, or a ground file has changed
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    style: Style,
}

#[derive(Serialize)]
struct EarthworksJson<'a> {
    alignment: &'a str,
    fingerprint: String,
    cut: f64,
    fill: f64,
    topsoil: f64,
    spoil: f64,
    borrow: f64,
    haul: f64,
    land_taken: f64,
    /// The parts of it that lie in zones.
    land_zones: Vec<Value>,
    lining: f64,
    length: f64,
    cost: f64,
    /// The items that there is some of, and that the cost leaves out.
    unpriced: Vec<&'static str>,
    complete: bool,
    unmeasured: Vec<[Station; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    warning: Option<String>,
    rows: &'a Table,
}

impl<'a> EarthworksJson<'a> {
    fn new(canal: Canal<'a>, works: &Earthworks, rows: &'a Table) -> Self {
        let axis = &canal.channel.axis;
        Self {
            alignment: &canal.alignment.name,
            fingerprint: canal.bill_fingerprint(),
            cut: works.totals.cut,
            fill: works.totals.fill,
            topsoil: works.topsoil(),
            spoil: works.spoil(),
            borrow: works.borrow(),
            haul: works.haul,
            land_taken: works.totals.land,
            land_zones: works
                .zoned
                .iter()
                .map(|zone| json!({ "name": zone.title, "area": zone.area, "price": zone.price }))
                .collect(),
            lining: works.totals.lining,
            length: works.length,
            cost: works.cost(),
            unpriced: works.unpriced().map(|item| item.words().0).collect(),
            complete: works.is_complete(),
            unmeasured: works
                .unmeasured
                .iter()
                .map(|&(from, to)| [axis.label(from), axis.label_behind(to)])
                .collect(),
            warning: canal.project.ground_warning_text(),
            rows,
        }
    }
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let format = self.destination.format(&[PegFormat::Csv, PegFormat::Xlsx, PegFormat::Pdf])?;
        let loaded = self.input.load(Take::First)?;
        let canal = self.input.first(&loaded)?;
        let works = self.input.quantities(canal)?;
        let rows = earthworks_table(canal, works, self.interval.unwrap_or_else(usual_interval))?;
        let (dialect, paper) =
            (self.destination.dialect(self.style), self.destination.print(self.style));
        let is_for_people = self.destination.output.is_none() && !self.style.json && !self.rows;
        if !is_for_people {
            canal.unmeasured_text(works).into_iter().for_each(warn);
        }
        match &self.destination.output {
            Some(path) if self.rows && format == PegFormat::Csv => {
                write_atomically(path, |out| dialect.write(&rows, out))?
            }
            Some(path) => with_progress("Writing", || {
                bill::write(canal, works, &rows, (dialect, paper), path)
            })?,
            None if self.style.json => print_json(&EarthworksJson::new(canal, works, &rows))?,
            None if self.rows => print(|out| dialect.write(&rows, out))?,
            None => print(|out| self.write_text(out, canal, works))?,
        }
        let is_in_doubt = !works.is_complete() || !canal.project.ground_warnings().is_empty();
        Ok(if self.strict && is_in_doubt { Outcome::CheckFailed } else { Outcome::Done })
    }

    fn write_text(
        &self,
        out: &mut dyn Write,
        canal: Canal<'_>,
        works: &Earthworks,
    ) -> io::Result<()> {
        let bill = bill_table(canal, works);
        let mut shown = bill.titled();
        shown.retain(|column| column.key != "note");
        let mut rows = vec![row!["", "Quantity", "", "Price", "Amount"]];
        rows.extend((0..bill.row_count).map(|index| {
            shown.iter().map(|column| column.cell(index).shown(0, self.style.angles)).collect()
        }));
        if !works.has_prices() {
            rows.pop();
            rows.iter_mut().for_each(|row| row.truncate(3));
        }
        writeln!(
            out,
            "{}{}",
            canal.alignment.name,
            if works.is_complete() { "" } else { ", partial" }
        )?;
        columns(out, "lrlrr", &rows)?;
        for caution in canal.cautions_on(works) {
            writeln!(out, "\n{caution}")?;
        }
        writeln!(out, "\nHow it was measured\n  {}", canal.basis_of(works).join("\n  "))
    }
}
