//! `towpath as-dug`

use std::io::{self, Write};
use std::path::PathBuf;

use serde_json::{Map, Value, json};

use super::input::{Input, Take};
use super::output::{Style, columns, print, print_json, row, warn, with_progress};
use super::reading::reading;
use super::table::Destination;
use super::{Failure, Outcome};
use crate::base::files::file_name;
use crate::base::units::{FileUnit, Limits};
use crate::canal::earthworks::{Measure, Share};
use crate::exchange::documents::bill;
use crate::exchange::ground;
use crate::exchange::points::pegs::PegFormat;
use crate::project::GroundFile;
use crate::sheet::{Table, as_dug_table, usual_interval};
use crate::solve::review::{Canal, Record};

const EXAMPLES: &str = "\
Examples:
  towpath as-dug canal.towpath march.laz
  towpath as-dug canal.towpath march.xml --surface March -o record.pdf

What the survey does not cover is not measured, and is said. --input-unit, --input-crs and
--swap-axes are for the survey.";

/// Compare a later survey with the design: what is dug, what remains and what is over-dug
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Any ground file
    survey: PathBuf,
    /// The surface of a LandXML survey, or the layers of a DXF with commas between
    #[arg(long, value_name = "NAME")]
    surface: Option<String>,
    /// The unit of the survey's heights, if it does not state it
    #[arg(long, value_name = "UNIT", value_parser = FileUnit::parse)]
    height_unit: Option<FileUnit>,
    /// The length of each stretch in the table [default: 20 m, or 50 ft]
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::LENGTH.parse_length(text))]
    interval: Option<f64>,
    /// Exit with 1 if any of the works is not measured
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    style: Style,
}

impl Arguments {
    pub(super) fn run(mut self) -> Result<Outcome, Failure> {
        self.destination.format(&[PegFormat::Csv, PegFormat::Xlsx, PegFormat::Pdf])?;
        let read_as = self.input.take_read_flags();
        let loaded = self.input.load(Take::First)?;
        let canal = self.input.first(&loaded)?;
        let works = self.input.quantities(canal)?;

        let entry = GroundFile {
            surface: self.surface.clone(),
            height_unit: self.height_unit,
            ..read_as.entry(&self.survey)
        };
        let survey = reading(&self.survey, |warnings| {
            ground::read_survey(&entry, self.input.columns.clone(), canal.project)
                .inspect(|own| warnings.extend(own.warnings.iter().cloned()))
        })?;
        let record = Record::new(canal, works, &survey, file_name(&self.survey))
            .map_err(|error| error.or_in_file(&self.survey))?;
        let rows =
            as_dug_table(canal, works, &record, self.interval.unwrap_or_else(usual_interval))?;
        match &self.destination.output {
            Some(path) => {
                record.cautions.iter().for_each(warn);
                let how =
                    (self.destination.dialect(self.style), self.destination.print(self.style));
                with_progress("Writing", || bill::write_as_dug(canal, &record, &rows, how, path))?;
            }
            None if self.style.json => print_json(&as_json(canal, &record, &rows))?,
            None => print(|out| write_text(out, canal, &record))?,
        }
        Ok(if self.strict && !record.is_complete() { Outcome::CheckFailed } else { Outcome::Done })
    }
}

fn as_json(canal: Canal<'_>, record: &Record, rows: &Table) -> Map<String, Value> {
    let shares = Share::VOLUMES.into_iter().chain([Share::Covered, Share::Uncovered]);
    let figures = shares.map(|share| (share.words().0, json!(record.as_dug.totals().of(share))));
    let others = [
        ("alignment", json!(canal.alignment.name)),
        ("fingerprint", json!(canal.bill_fingerprint())),
        ("complete", json!(record.is_complete())),
        ("cautions", json!(record.cautions)),
        ("rows", json!(rows)),
    ];
    figures.chain(others).map(|(key, value)| (key.to_owned(), value)).collect()
}

fn write_text(out: &mut dyn Write, canal: Canal<'_>, record: &Record) -> io::Result<()> {
    writeln!(
        out,
        "{}, as dug{}",
        canal.alignment.name,
        if record.is_complete() { "" } else { ", partial" }
    )?;
    let totals = record.as_dug.totals();
    columns(
        out,
        "lr",
        &Share::VOLUMES.map(|share| row![share.words().1, Measure::Volume.text(totals.of(share))]),
    )?;
    record.cautions.iter().try_for_each(|caution| writeln!(out, "\n{caution}"))?;
    writeln!(out, "\nHow it was measured\n  {}", record.basis.join("\n  "))
}
