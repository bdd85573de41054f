//! The commands about the vessel. Each takes a project's figures, and flags in their place.

pub(super) mod bollard;
mod flags;
pub(super) mod gauge;
pub(super) mod passage;
pub(super) mod towing;
pub(super) mod turning;

use std::io::{self, Write};

use super::output::{columns, print, print_json, row, warn};
use super::{Failure, Outcome};
use crate::canal::vessel::Readout;

fn write_text(out: &mut dyn Write, readout: &Readout) -> io::Result<()> {
    columns(
        out,
        "lrr",
        &readout
            .readings
            .iter()
            .map(|reading| row![reading.name, reading.text, reading.aside])
            .collect::<Vec<_>>(),
    )?;
    if !readout.stretches.is_empty() {
        writeln!(out, "\nStretch by stretch")?;
    }
    readout.stretches.iter().try_for_each(|stretch| writeln!(out, "  {}", stretch.text()))?;
    writeln!(out, "\nSource: {}", readout.source)
}

fn report(readout: &Readout, as_json: bool) -> Result<Outcome, Failure> {
    readout.cautions.iter().for_each(warn);
    if as_json { print_json(readout) } else { print(|out| write_text(out, readout)) }?;
    Ok(Outcome::Done)
}
