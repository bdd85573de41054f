//! `towpath convert`

use std::path::{Path, PathBuf};

use super::input::{Input, Take};
use super::output::{warn, with_progress};
use super::table::wrong_extension;
use super::{Failure, Outcome};
use crate::base::message::JobFault;
use crate::base::units::{AngleUnit, length_text};
use crate::cli::units::Units;
use crate::exchange::export::Format;
use crate::sheet::paper::{Paper, SCALE_LIMITS, usual_scale};
use crate::solve::design::make_editable;
use crate::solve::review::Solved;

const EXAMPLES: &str = "\
Examples:
  towpath convert canal.towpath canal.ifc
  towpath convert canal.towpath machine.xml --surface
  towpath convert theirs.xml ours.towpath --editable
  towpath convert corners.csv canal.towpath --columns PNEZD --rules ringvaart
  towpath convert canal.towpath canal.kml --crs EPSG:31370
  towpath convert canal.towpath plan.pdf --scale 1:1000 --paper a1";

/// Write a design in another format
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// By its extension: .towpath, .xml (LandXML), .ifc, .dxf, .geojson, .kml, .svg or .pdf (plan sheets)
    out: PathBuf,
    /// In LandXML, write each parabola as one cubicParabola instead of clothoid pieces
    #[arg(long)]
    exact_cubic: bool,
    /// In LandXML or DXF, add the design surface as a TIN with its breaklines
    #[arg(long)]
    surface: bool,
    /// Turn a fixed chain into tangents and bends, and say how far the axis moves
    #[arg(long)]
    editable: bool,
    /// The scale of plan sheets, or that the text of a DXF is sized for: from 1:240 to 1:12000 [default: 1:2000] or, in feet, 1:2400
    #[arg(long, value_name = "1:N", value_parser = parse_scale)]
    scale: Option<u32>,
    /// The paper of plan sheets
    #[arg(long, default_value = "a3", ignore_case = true)]
    paper: Paper,
    /// How angles are written on drawings
    #[arg(long, value_name = "UNIT", default_value = "dms", ignore_case = true)]
    angles: AngleUnit,
    #[command(flatten)]
    units: Units,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let scale = self.scale.unwrap_or_else(|| usual_scale(2000));
        let format = match format_of(&self.out)? {
            Format::LandXml if self.exact_cubic => Format::LandXmlWithCubics,
            Format::Pdf(..) => Format::Pdf(self.paper, scale),
            Format::Dxf(_) => Format::Dxf(scale),
            format => format,
        };
        if self.surface && !format.holds_surfaces() {
            return Err(Failure::Usage("--surface is for .xml and .dxf".to_owned()));
        }
        let mut solved = self.input.load(Take::All)?;
        if self.editable {
            let mut project = solved.settled();
            for (index, alignment) in
                project.alignments.iter_mut().enumerate().filter(|(_, a)| a.is_fixed())
            {
                let (Some(axis), name) = (solved.layout(index).axis(), alignment.name.clone())
                else {
                    continue;
                };
                match make_editable(alignment, axis, &solved.project) {
                    Ok((editable, moved)) => {
                        warn(format!(
                            "as tangents and bends, “{name}” moves by at most {}",
                            length_text(moved, 3)
                        ));
                        *alignment = editable;
                    }
                    Err(cause) if solved.layouts().len() > 1 => {
                        warn(format!("“{name}” stays a fixed chain: {cause}"))
                    }
                    Err(cause) => {
                        return Err(self.input.refuse(JobFault::NotEditable {
                            alignment: name.clone(),
                            cause: Box::new(cause),
                        }));
                    }
                }
            }
            solved = Solved::new(project);
        }
        solved = self.units.kept_in(solved);
        let mut warnings = Vec::new();
        let write = if self.surface { Format::write_with_surfaces } else { Format::write };
        with_progress("Writing", || write(format, &solved, &self.out, self.angles, &mut warnings))?;
        warnings.iter().for_each(warn);
        Ok(Outcome::Done)
    }
}

pub(super) fn format_of(path: &Path) -> Result<Format, Failure> {
    Format::of(path).ok_or_else(|| {
        wrong_extension(path, Format::ALL.map(|format| format.extensions()[0]).to_vec())
    })
}

pub(super) fn parse_scale(text: &str) -> Result<u32, String> {
    let [least, most] = SCALE_LIMITS;
    let scale = text.trim().trim_start_matches("1:").replace(' ', "").parse().ok();
    scale
        .filter(|scale| (least..=most).contains(scale))
        .ok_or(format!("must be from 1:{least} to 1:{most}"))
}
