//! `towpath towing`

use super::flags::{CanalFlags, TugFlags, VesselFlags};
use crate::canal::vessel::Material;
use crate::cli::{Failure, Outcome};

const EXAMPLES: &str = "\
Examples:
  towpath towing canal.towpath --speed 6 --block-coefficient 0.9
  towpath towing canal.towpath --speed 6 --diameter 2 --engine-power 280CV";

/// Give the resistance of a tow, and the tug that it needs
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    vessel: VesselFlags,
    #[command(flatten)]
    canal: CanalFlags,
    /// Of the hull; steel by default
    #[arg(long, ignore_case = true)]
    material: Option<Material>,
    #[command(flatten)]
    tug: TugFlags,
}

impl Arguments {
    pub(in crate::cli) fn run(self) -> Result<Outcome, Failure> {
        let (mut project, channel) = self.vessel.project()?;
        let stretches = self.canal.stretches(channel.as_ref());
        self.canal.apply(&mut project)?;
        let voyage = &mut project.voyage;
        (voyage.material, voyage.tug) =
            (self.material.or(voyage.material), self.tug.over(voyage.tug));
        super::report(
            &project.performance(None).in_the_tightest(&stretches, |own| own.towing())?,
            self.vessel.json,
        )
    }
}
