//! Reading a file, with its progress and its warnings.

use std::path::Path;

use super::Failure;
use super::output::{warn, with_progress};
use crate::base::files::FileError;
use crate::base::message::{Doubt, Warning};
use crate::base::units::FileUnit;
use crate::geometry::crs::Crs;
use crate::project::{GroundFile, ReadAs};
use crate::solve::review::Origin;

/// Reads a file, showing progress and then its warnings.
pub(super) fn reading<T>(
    path: &Path,
    read: impl FnOnce(&mut Vec<Warning>) -> Result<T, FileError>,
) -> Result<T, Failure> {
    Ok(reading_with_origin(path, read)?.0)
}

pub(super) fn reading_with_origin<T>(
    path: &Path,
    read: impl FnOnce(&mut Vec<Warning>) -> Result<T, FileError>,
) -> Result<(T, Origin), Failure> {
    let mut warnings = Vec::new();
    let result = with_progress(&format!("Reading {}", path.display()), || read(&mut warnings));
    warnings.iter().for_each(|warning| warn(format!("{}: {warning}", path.display())));
    result.map(|found| (found, Origin::new(path, &warnings))).map_err(|error| match error.doubt() {
        Some(doubt) => Failure::Usage(format!("{error}: add {}", flag_for(doubt))),
        None => error.into(),
    })
}

/// What settles it.
fn flag_for(doubt: &Doubt) -> String {
    match doubt {
        Doubt::OrderUnknown | Doubt::OrderNotSettled | Doubt::OrdersConflict => {
            "--columns PNEZD (northing first) or --columns PENZD".to_owned()
        }
        Doubt::SeveralPairs | Doubt::TitlesOutOfLine => {
            "--columns with a letter for each column, as P--EN".to_owned()
        }
        Doubt::LooksLikeDegrees => {
            "--input-crs 4326 if they are, or else --input-unit m".to_owned()
        }
        Doubt::AxesSwapped { .. } => "--swap-axes".to_owned(),
        Doubt::OtherUnit { unit, .. } if unit.is_foot() => {
            "--input-unit ft or --input-unit usft".to_owned()
        }
        Doubt::OtherUnit { unit, .. } => format!("--input-unit {}", unit.key),
        Doubt::FarAway { .. } => "--input-crs CODE or --input-unit UNIT".to_owned(),
        Doubt::UnknownGrid { .. } => "--input-crs CODE".to_owned(),
    }
}

/// What a file does not say of its coordinates, or says wrongly.
#[derive(clap::Args, Clone, Default)]
pub(super) struct ReadFlags {
    /// The unit of a file that states none, or the wrong one: m, ft, usft, mm, cm, dm, km, in or yd
    #[arg(long, value_name = "UNIT", value_parser = FileUnit::parse)]
    input_unit: Option<FileUnit>,
    /// The system of a file that is not on the grid and does not say so; 4326 for longitude and latitude
    #[arg(long, value_name = "CODE", value_parser = Crs::parse)]
    input_crs: Option<Crs>,
    /// Exchange the file's eastings and northings
    #[arg(long)]
    swap_axes: bool,
}

impl ReadFlags {
    /// A ground file to be read so.
    pub(super) fn entry(&self, file: &Path) -> GroundFile {
        let ReadAs { unit, crs, swap_axes } = self.told();
        GroundFile { unit, crs, swap_axes, ..GroundFile::new(file) }
    }

    pub(super) fn told(&self) -> ReadAs {
        ReadAs {
            unit: self.input_unit,
            crs: self.input_crs.as_ref().map(Crs::key),
            swap_axes: self.swap_axes,
        }
    }
}
