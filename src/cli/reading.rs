//! Reading a file, with its progress and its warnings.

use std::path::Path;

use super::Failure;
use super::output::{warn, with_progress};
use crate::files::FileError;
use crate::message::Warning;
use crate::review::Origin;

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
    result.map(|found| (found, Origin::new(path, &warnings))).map_err(|error| {
        match error.asks_order() {
            true => Failure::Usage(format!(
                "{error}: add --columns PNEZD (northing first) or --columns PENZD"
            )),
            false => error.into(),
        }
    })
}
