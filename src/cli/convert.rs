//! `towpath convert`

use std::path::PathBuf;

use super::input::{Input, Take};
use super::output::warn;
use super::{Failure, Outcome};
use crate::design::make_editable;
use crate::exchange::export::Format;
use crate::review::Solved;
use crate::units::{AngleUnit, fixed};

const EXAMPLES: &str = "\
Examples:
  towpath convert canal.towpath canal.ifc
  towpath convert theirs.xml ours.towpath --editable
  towpath convert corners.csv canal.towpath --columns PNEZD --rules ringvaart
  towpath convert canal.towpath canal.kml --crs EPSG:31370";

/// Write a design in another format
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// By its extension: .towpath, .xml (LandXML), .ifc, .dxf, .geojson, .kml or .svg
    out: PathBuf,
    /// In LandXML, write each parabola as one cubicParabola instead of clothoid pieces
    #[arg(long)]
    exact_cubic: bool,
    /// Turn a fixed chain into tangents and bends, and say how far the axis moves
    #[arg(long)]
    editable: bool,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let format = match Format::of(&self.out) {
            Some(Format::LandXml) if self.exact_cubic => Format::LandXmlWithCubics,
            Some(format) => format,
            None => {
                let mut known: Vec<&str> =
                    Format::ALL.iter().map(|format| format.extensions()[0]).collect();
                known.dedup();
                return Err(Failure::Usage(format!(
                    "{}: its extension must be one of .{}",
                    self.out.display(),
                    known.join(", .")
                )));
            }
        };
        let mut solved = self.input.load(Take::All)?;
        if self.editable {
            let mut project = solved.settled();
            for (index, alignment) in
                project.alignments.iter_mut().enumerate().filter(|(_, a)| a.is_fixed())
            {
                let (Some(axis), name) = (solved.layouts[index].axis(), alignment.name.clone())
                else {
                    continue;
                };
                match make_editable(alignment, axis, &solved.project) {
                    Ok((editable, moved)) => {
                        warn(format!(
                            "as tangents and bends, “{name}” moves by at most {} m",
                            fixed(moved, 3)
                        ));
                        *alignment = editable;
                    }
                    Err(cause) if solved.layouts.len() > 1 => {
                        warn(format!("“{name}” stays a fixed chain: {cause}"))
                    }
                    Err(cause) => {
                        return Err(self
                            .input
                            .refuse(format!("“{name}” cannot be made editable: {cause}")));
                    }
                }
            }
            solved = Solved::new(project);
        }
        let mut warnings = Vec::new();
        format.write(&solved, &self.out, AngleUnit::Dms, &mut warnings)?;
        warnings.iter().for_each(warn);
        Ok(Outcome::Done)
    }
}
