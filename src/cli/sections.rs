//! `towpath long-section` and `towpath cross-sections`

use std::path::PathBuf;

use super::convert::parse_scale;
use super::input::{Input, Take};
use super::output::{warn, with_progress};
use super::table::wrong_extension;
use super::units::Units;
use super::{Failure, Outcome};
use crate::base::files::{FileError, has_extension};
use crate::base::units::Limits;
use crate::canal::flow::Flow;
use crate::exchange::export::write_drawing_set;
use crate::sheet::paper::{
    DrawingSet, Paper, Print, cross_section_sheets, long_section_scale, long_section_sheets,
};
use crate::sheet::usual_section_interval;
use crate::solve::review::Canal;

const LONG: &str = "\
Examples:
  towpath long-section canal.towpath -o long.pdf
  towpath long-section canal.towpath --scale 1:2000 --paper a1 -o long.dxf";

const CROSS: &str = "\
Examples:
  towpath cross-sections canal.towpath -o sections.pdf
  towpath cross-sections canal.towpath --interval 20 -o sections.dxf";

#[derive(clap::Args)]
struct Sheets {
    #[command(flatten)]
    input: Input,
    /// A .pdf or a .dxf
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The size of each sheet
    #[arg(long, default_value = "a3", ignore_case = true)]
    paper: Paper,
    #[command(flatten)]
    units: Units,
}

/// Draw the long section over its data bands
#[derive(clap::Args)]
#[command(after_help = LONG)]
pub(super) struct Long {
    #[command(flatten)]
    sheets: Sheets,
    /// Along the axis: from 1:240 to 1:12000 [default: the largest that fills one sheet, down to 1:5000]
    #[arg(long, value_name = "1:N", value_parser = parse_scale)]
    scale: Option<u32>,
}

/// Draw cross-sections in the ground, with their areas
#[derive(clap::Args)]
#[command(after_help = CROSS)]
pub(super) struct Cross {
    #[command(flatten)]
    sheets: Sheets,
    /// Between the sections [default: 100 m, or 200 ft]
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::LENGTH.parse_length(text))]
    interval: Option<f64>,
}

impl Sheets {
    fn write(
        &self,
        title: &str,
        draw: impl FnOnce(Canal<'_>, Print) -> Result<DrawingSet, Failure>,
    ) -> Result<Outcome, Failure> {
        if !has_extension(&self.output, &["pdf", "dxf"]) {
            return Err(wrong_extension(&self.output, vec!["pdf", "dxf"]));
        }
        let loaded = self.input.load(Take::First)?;
        let canal = self.input.first(&loaded)?;
        if let Some(cause) = canal.bar_to_levels() {
            return Err(Failure::Broken(format!(
                "no sections are drawn of a broken design. {cause}"
            )));
        }
        with_progress("Writing", || {
            let set = draw(canal, Print { paper: self.paper, ..Print::default() })?;
            write_drawing_set(&set, title, &self.output)?;
            Ok(Outcome::Done)
        })
    }

    fn refuse(&self, error: FileError) -> Failure {
        error.or_in_file(&self.input.file).into()
    }
}

impl Long {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        self.sheets.write("Long section", |canal, print| {
            // A sheet may have no room for them all.
            Flow::of(canal.channel)
                .iter()
                .flat_map(|flow| flow.remarks(canal.channel))
                .for_each(warn);
            let scale = self.scale.unwrap_or_else(|| long_section_scale(canal, print));
            long_section_sheets(canal, scale, print).map_err(|error| self.sheets.refuse(error))
        })
    }
}

impl Cross {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        self.sheets.write("Cross-sections", |canal, print| {
            let (works, interval) = (
                self.sheets.input.quantities(canal)?,
                self.interval.unwrap_or_else(usual_section_interval),
            );
            cross_section_sheets(canal, works, interval, print)
                .map_err(|error| self.sheets.refuse(error))
        })
    }
}
