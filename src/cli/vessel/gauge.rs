//! `towpath gauge`

use serde_json::json;

use super::flags::VesselFlags;
use crate::base::units::{Limits, fixed, in_place_of, length_figure};
use crate::cli::output::{columns, print, print_json, row, warn};
use crate::cli::{Failure, Outcome};

const EXAMPLES: &str = "\
Examples:
  towpath gauge --hull assets/hull.csv
  towpath gauge --hull barge.xlsx --light-draught 0.6 --marks 2.31,2.33,2.30,2.35,2.36,2.33
  towpath gauge canal.towpath --cargo 1000 --json";

/// Give a hull's displacement table, its cargo from its draught, or its draught from its cargo
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    vessel: VesselFlags,
    /// The draught marks as read, with commas between them
    #[arg(long, value_name = "M,M,…", value_delimiter = ',', conflicts_with_all = ["cargo", "draught"], value_parser = |text: &str| Limits::DIMENSION.parse_length(text))]
    marks: Vec<f64>,
    /// Of the water, in t/m³; 1 by default
    #[arg(long, value_name = "N", value_parser = |text: &str| Limits::DENSITY.parse(text))]
    density: Option<f64>,
}

impl Arguments {
    pub(in crate::cli) fn run(self) -> Result<Outcome, Failure> {
        let (mut project, _) = self.vessel.project()?;
        project.voyage.density = self.density.or(project.voyage.density);
        let performance = project.performance(None);
        let (gauge, readout) = (performance.gauge()?, performance.gauging(&self.marks)?);
        readout.cautions.iter().for_each(warn);
        if self.vessel.json {
            let mut all = json!(readout);
            all["table"] = gauge.0.iter().map(|own| json!({ "draught": own.draught, "area": own.area, "volume": own.volume, "displacement": own.tonnes, "tonnes_per_cm": own.tonnes_per_cm })).collect();
            print_json(&all)?;
        } else {
            let [area, volume] = ["m²", "m³"].map(in_place_of);
            let lines = gauge.0.iter().map(|own| {
                row![
                    length_figure(own.draught, 2),
                    fixed(own.area / area.0, 2),
                    fixed(own.volume / volume.0, 1),
                    fixed(own.tonnes, 1),
                    fixed(own.tonnes_per_cm, 3)
                ]
            });
            let rows: Vec<_> = [row![
                "Draught",
                format!("Area {}", area.1),
                format!("Volume {}", volume.1),
                "Tonnes",
                "t/cm"
            ]]
            .into_iter()
            .chain(lines)
            .chain([row![""]])
            .collect();
            print(|out| {
                columns(out, "rrrrr", &rows).and_then(|()| super::write_text(out, &readout))
            })?;
        }
        Ok(Outcome::Done)
    }
}
