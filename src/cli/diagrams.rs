//! `towpath diagrams`

use std::path::PathBuf;

use super::criteria::read_rules;
use super::input::{Input, Take};
use super::table::wrong_extension;
use super::{Failure, Outcome};
use crate::base::files::has_extension;
use crate::base::units::AngleUnit;
use crate::cli::units::Units;
use crate::exchange::documents::pdf;
use crate::project::Project;
use crate::sheet::paper::{Paper, Print, diagram_plate};

const EXAMPLES: &str = "\
Examples:
  towpath diagrams -o plate.pdf
  towpath diagrams canal.towpath -o plate.pdf --paper a2";

/// Print the five diagrams of the 1947 method as one plate
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A design whose bends are marked on them
    file: Option<PathBuf>,
    /// The PDF to write
    #[arg(short, long, value_name = "OUT.pdf")]
    output: PathBuf,
    /// Take the alignment with this name
    #[arg(long, value_name = "NAME", requires = "file")]
    alignment: Option<String>,
    /// Show the limits of this rule set on diagram V: a name or a file
    #[arg(long, value_name = "SET")]
    rules: Option<String>,
    /// The paper
    #[arg(long, default_value = "a3", ignore_case = true)]
    paper: Paper,
    /// How angles are printed
    #[arg(long, value_name = "UNIT", default_value = "dms", ignore_case = true)]
    angles: AngleUnit,
    #[command(flatten)]
    units: Units,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        if !has_extension(&self.output, &["pdf"]) {
            return Err(wrong_extension(&self.output, vec!["pdf"]));
        }
        let print = Print { paper: self.paper, angles: self.angles };
        let page = match self.file {
            Some(file) => {
                let input = Input::of(file, self.alignment, self.rules);
                let solved = input.load(Take::First)?;
                diagram_plate(
                    Some(input.first(&solved)?),
                    solved.project.criteria().bend_criteria(),
                    print,
                )
            }
            None => {
                let project = Project {
                    rules: read_rules(self.rules.as_deref())?,
                    ..Project::of(Vec::new())
                };
                diagram_plate(None, project.criteria().bend_criteria(), print)
            }
        };
        pdf::write(&[page], "The five diagrams", &self.output)?;
        Ok(Outcome::Done)
    }
}
