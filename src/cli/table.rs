//! Where a command's table goes.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::Failure;
use super::output::{Style, print, print_json};
use crate::exchange::documents::csv::Dialect;
use crate::exchange::points::pegs::PegFormat;
use crate::sheet::Table;
use crate::sheet::paper::{Paper, Print};
use crate::solve::review::Canal;

#[derive(clap::Args)]
pub(super) struct Destination {
    /// Write to this file instead of standard output, in the format of its extension
    #[arg(short, long, value_name = "OUT", conflicts_with = "json")]
    pub(super) output: Option<PathBuf>,
    /// Write CSV with decimal commas and semicolons, for a spreadsheet that expects them
    #[arg(long, conflicts_with = "json")]
    decimal_comma: bool,
    /// The paper of a PDF
    #[arg(long, default_value = "a4", ignore_case = true)]
    paper: Paper,
}

#[derive(Serialize)]
struct TableJson<'a> {
    alignment: &'a str,
    fingerprint: String,
    scale_factor: Option<f64>,
    rows: &'a Table,
}

/// An extension that is none of these.
pub(super) fn wrong_extension(path: &Path, mut known: Vec<&str>) -> Failure {
    known.dedup();
    Failure::Usage(format!(
        "{}: its extension must be one of .{}",
        path.display(),
        known.join(", .")
    ))
}

impl Destination {
    /// Asked before any slow work.
    pub(super) fn format(&self, known: &[PegFormat]) -> Result<PegFormat, Failure> {
        let Some(path) = &self.output else { return Ok(PegFormat::Csv) };
        let found = PegFormat::of(path).filter(|format| known.contains(format));
        found.ok_or_else(|| {
            wrong_extension(path, known.iter().map(|format| format.words().1[0]).collect())
        })
    }

    pub(super) fn dialect(&self, style: Style) -> Dialect {
        Dialect { decimals: style.decimals(), has_decimal_comma: self.decimal_comma }
    }

    pub(super) fn print(&self, style: Style) -> Print {
        Print { paper: self.paper, angles: style.angles }
    }

    /// To standard output.
    pub(super) fn show(
        &self,
        table: &Table,
        canal: Canal<'_>,
        style: Style,
    ) -> Result<(), Failure> {
        let (alignment, scale_factor) = (&canal.alignment.name, canal.project.scale_factor);
        Ok(match style.json {
            true => print_json(&TableJson {
                alignment,
                fingerprint: table.fingerprint(canal),
                scale_factor,
                rows: table,
            }),
            false => print(|out| self.dialect(style).write(table, out)),
        }?)
    }
}
