//! `towpath bollard`

use std::path::PathBuf;

use super::flags::{TugFlags, project_in};
use crate::cli::{Failure, Outcome};

const EXAMPLES: &str = "\
Examples:
  towpath bollard --engine-power 280CV --diameter 2 --pull-coefficient 140 --power-coefficient 3
  towpath bollard canal.towpath --rpm 175";

/// Give the bollard pull of a tug, and its cavitation limit
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(in crate::cli) struct Arguments {
    /// A project, whose tug is taken where no flag says otherwise
    file: Option<PathBuf>,
    #[command(flatten)]
    tug: TugFlags,
    /// Print one JSON object at full precision
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub(in crate::cli) fn run(self) -> Result<Outcome, Failure> {
        super::report(
            &self.tug.over(project_in(self.file.as_ref())?.voyage.tug).at_the_bollard()?,
            self.json,
        )
    }
}
