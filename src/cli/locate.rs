//! `towpath locate`

use std::path::PathBuf;

use super::input::{Input, Take, reading};
use super::output::{Style, warn};
use super::table::Destination;
use super::{Failure, Outcome};
use crate::crs::Crs;
use crate::exchange::import::{self, Hints};
use crate::sheet::located_table;

const EXAMPLES: &str = "\
Examples:
  towpath locate canal.towpath survey.gsi
  towpath locate theirs.xml points.csv --columns PNEZD -o located.csv";

/// Give the station and offset of each point in a list
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// CSV, text, XLSX, Leica GSI or Sokkia SDR33
    points: PathBuf,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    style: Style,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        self.destination.check()?;
        let loaded = self.input.load(Take::First)?;
        let canal = self.input.first(&loaded)?;
        for finding in canal.findings.iter().filter(|finding| finding.is_break()) {
            warn(format!(
                "{}. Stations from there on will change.",
                canal.wording(self.style.angles).located(finding)
            ));
        }
        let (axis, crs) = (
            &canal.channel.axis,
            loaded.project.crs.as_deref().and_then(|crs| Crs::parse_grid(crs).ok()),
        );
        let hints = Hints {
            crs,
            columns: self.input.columns,
            axis: Some(axis.clone()),
            is_drawn: true,
            alignment: None,
        };
        let list =
            reading(&self.points, |warnings| import::points(&self.points, &hints, warnings))?;
        let rows =
            list.points.into_iter().map(|each| (each.name, each.point, axis.locate(each.point)));
        self.destination.write(&located_table(rows.collect()), canal, self.style)?;
        Ok(Outcome::Done)
    }
}
