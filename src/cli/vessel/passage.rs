//! `towpath passage`

use super::flags::{CanalFlags, VesselFlags};
use crate::base::units::Limits;
use crate::canal::vessel::{Speed, parse_power};
use crate::cli::{Failure, Outcome};

const EXAMPLES: &str = "\
Examples:
  towpath passage --length 183 --beam 11.4 --draught 3 --bottom-width 36 --depth 4.5 --side-slope \
                        2 --speed 8.5
  towpath passage canal.towpath --power 150
  towpath passage canal.towpath --return-current 0.6 --json";

/// Give the return current, drawdown, limit speed and power of a vessel in a canal
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(in crate::cli) struct Arguments {
    #[command(flatten)]
    vessel: VesselFlags,
    #[command(flatten)]
    canal: CanalFlags,
    /// Find the speed that so much useful power gives: in kW, or as 350CV
    #[arg(long, conflicts_with_all = ["speed", "return_current"], value_name = "KW", value_parser = parse_power)]
    power: Option<f64>,
    /// Find the speed that gives this return current, in m/s or ft/s
    #[arg(long, conflicts_with = "speed", value_name = "V", value_parser = |text: &str| Limits::SPEED.parse_in("m/s", text))]
    return_current: Option<f64>,
    /// The limit for the permitted speed and the least section; 0.75 m/s by default
    #[arg(long, value_name = "V", value_parser = |text: &str| Limits::SPEED.parse_in("m/s", text))]
    max_return_current: Option<f64>,
    /// Likewise; 0.5 m by default
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::MARGIN.parse_length(text))]
    min_keel_clearance: Option<f64>,
}

impl Arguments {
    pub(in crate::cli) fn run(self) -> Result<Outcome, Failure> {
        let (mut project, channel) = self.vessel.project()?;
        let stretches = self.canal.stretches(channel.as_ref());
        self.canal.apply(&mut project)?;
        let voyage = &mut project.voyage;
        voyage.max_return_current = self.max_return_current.or(voyage.max_return_current);
        voyage.min_keel_clearance = self.min_keel_clearance.or(voyage.min_keel_clearance);
        let speed = self
            .power
            .map(|power| Speed::Power(1000.0 * power))
            .or(self.return_current.map(Speed::ReturnCurrent));
        let performance = project.performance(channel.map(|own| own.axis.length()));
        super::report(
            &performance.sailing_through(&stretches, speed.unwrap_or(Speed::Usual))?,
            self.vessel.json,
        )
    }
}
