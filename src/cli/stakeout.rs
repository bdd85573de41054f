//! `towpath stakeout`

use super::input::{Input, Take};
use super::output::{Style, warn};
use super::table::Destination;
use super::{Failure, Outcome};
use crate::sheet::staking_table;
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
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    style: Style,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        self.destination.check()?;
        if self.method == Method::Tangent && self.lines != [Line::Axis] {
            return Err(Failure::Usage("bank lines need --method coordinates".to_owned()));
        }
        let loaded = self.input.load(Take::First)?;
        let solved = self.input.first(&loaded)?;
        let request = Request { method: self.method, interval: self.interval, lines: self.lines };
        let table =
            staking_table(request.pegs(solved.findings, solved.wording(self.style.angles))?);
        request.cautions(solved.channel, solved.findings).iter().for_each(warn);
        self.destination.write(&table, solved, self.style)?;
        Ok(Outcome::Done)
    }
}
