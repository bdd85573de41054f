//! `towpath stakeout`

use std::path::PathBuf;

use serde::Serialize;

use super::input::{Input, Take};
use super::output::{Style, print, print_json, warn};
use super::{Failure, Outcome};
use crate::exchange::csv;
use crate::files::write_atomically;
use crate::sheet::{Table, staking_table};
use crate::stakeout::{Line, Method, Request};
use crate::units::Limits;

const EXAMPLES: &str = "\
Examples:
  towpath stakeout canal.towpath --interval 25
  towpath stakeout canal.towpath --method coordinates --lines axis,toe,crest -o pegs.csv";

/// Write a staking table as CSV
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// How the pegs are set out
    #[arg(long, default_value = "tangent", ignore_case = true)]
    method: Method,
    /// Metres between pegs
    #[arg(long, value_name = "M", default_value = "20", value_parser = |text: &str| Limits::LENGTH.parse(text))]
    interval: f64,
    /// The lines to stake out by coordinates, with commas between them
    #[arg(long, value_delimiter = ',', default_value = "axis", ignore_case = true)]
    lines: Vec<Line>,
    /// Write to this .csv file instead of standard output
    #[arg(short, long, value_name = "OUT", conflicts_with = "json")]
    output: Option<PathBuf>,
    #[command(flatten)]
    style: Style,
}

#[derive(Serialize)]
struct TableJson<'a> {
    alignment: &'a str,
    rows: &'a Table,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let is_csv =
            |path: &PathBuf| path.extension().is_some_and(|e| e.eq_ignore_ascii_case("csv"));
        if let Some(path) = self.output.as_ref().filter(|path| !is_csv(path)) {
            return Err(Failure::Usage(format!(
                "{}: a staking table is written as .csv",
                path.display()
            )));
        }
        if self.method == Method::Tangent && self.lines != [Line::Axis] {
            return Err(Failure::Usage("bank lines need --method coordinates".to_owned()));
        }
        let loaded = self.input.load(Take::First)?;
        let solved = &loaded.alignments[0];
        let request = Request { method: self.method, interval: self.interval, lines: self.lines };
        let table = staking_table(
            request.pegs(&solved.findings, loaded.wording(solved, self.style.angles))?,
        );
        request.cautions(&solved.channel, &solved.findings).iter().for_each(warn);
        let decimals = self.style.decimals();
        match &self.output {
            Some(path) => write_atomically(path, |out| csv::write(&table, decimals, out))?,
            None if self.style.json => {
                print_json(&TableJson { alignment: &solved.name, rows: &table })?
            }
            None => print(|out| csv::write(&table, decimals, out))?,
        }
        Ok(Outcome::Done)
    }
}
