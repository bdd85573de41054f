//! Where a command's table goes.

use std::path::PathBuf;

use serde::Serialize;

use super::Failure;
use super::output::{Style, print, print_json};
use crate::exchange::csv;
use crate::files::{has_extension, write_atomically};
use crate::review::Canal;
use crate::sheet::Table;

#[derive(clap::Args)]
pub(super) struct Destination {
    /// Write to this file instead of standard output, in the format of its extension
    #[arg(short, long, value_name = "OUT", conflicts_with = "json")]
    output: Option<PathBuf>,
}

#[derive(Serialize)]
struct TableJson<'a> {
    alignment: &'a str,
    rows: &'a Table,
}

impl Destination {
    /// Before any slow work.
    pub(super) fn check(&self) -> Result<(), Failure> {
        match self.output.as_ref().filter(|path| !has_extension(path, &["csv"])) {
            Some(path) => {
                Err(Failure::Usage(format!("{}: a table is written as .csv", path.display())))
            }
            None => Ok(()),
        }
    }

    pub(super) fn write(
        &self,
        table: &Table,
        canal: Canal<'_>,
        style: Style,
    ) -> Result<(), Failure> {
        match &self.output {
            Some(path) => write_atomically(path, |out| csv::write(table, style.decimals(), out))?,
            None if style.json => {
                print_json(&TableJson { alignment: &canal.alignment.name, rows: table })?
            }
            None => print(|out| csv::write(table, style.decimals(), out))?,
        }
        Ok(())
    }
}
