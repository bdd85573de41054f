//! `towpath turning`

use std::path::PathBuf;

use super::flags::VesselFlags;
use crate::base::files::{has_extension, json, write_bytes};
use crate::base::units::Limits;
use crate::cli::table::wrong_extension;
use crate::cli::{Failure, Outcome};

const EXAMPLES: &str = "\
Examples:
  towpath turning --length 80 --beam 9.5 --draught 2.5 --rudder-area 7.5
  towpath turning canal.towpath --rudder-area 7.5 --k-margin 5 -o rules.json";

/// Give a vessel's turning radius, and the radius and k to design with
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    vessel: VesselFlags,
    /// In square metres or square feet
    #[arg(long, value_name = "M2", value_parser = |text: &str| Limits::DIMENSION.parse_in("m²", text))]
    rudder_area: Option<f64>,
    /// 35 by default
    #[arg(long, value_name = "DEGREES", value_parser = |text: &str| Limits::RUDDER.parse(text))]
    rudder_angle: Option<f64>,
    /// The k to design with over the theoretical one
    #[arg(long, value_name = "N", value_parser = |text: &str| Limits::MULTIPLE.parse(text))]
    k_margin: Option<f64>,
    /// Write a rule set for this vessel
    #[arg(short, long, value_name = "RULES.json")]
    output: Option<PathBuf>,
}

impl Arguments {
    pub(in crate::cli) fn run(self) -> Result<Outcome, Failure> {
        let (mut project, _) = self.vessel.project()?;
        let voyage = &mut project.voyage;
        voyage.rudder_area = self.rudder_area.or(voyage.rudder_area);
        voyage.rudder_angle = self.rudder_angle.or(voyage.rudder_angle);
        voyage.k_margin = self.k_margin.or(voyage.k_margin);
        let performance = project.performance(None);
        match &self.output {
            Some(path) if !has_extension(path, &["json"]) => {
                return Err(wrong_extension(path, vec!["json"]));
            }
            Some(path) => write_bytes(
                path,
                json::to_text(&performance.rule_set(project.criteria().rules.lanes)?).as_bytes(),
            )?,
            None => {}
        }
        super::report(&performance.turning()?, self.vessel.json)
    }
}
