//! Writing a design, its pegs and its report. A file is written whole or not at all.

use std::path::Path;
use std::sync::Arc;

use super::design::worded;
use super::{Design, Error, Staking};
use crate::base::files::{FileError, has_extension, is_same_file};
use crate::base::message::{Fault, JobFault};
use crate::base::units::AngleUnit;
use crate::exchange::documents::csv::Dialect;
use crate::exchange::documents::pdf;
use crate::exchange::export::Format;
use crate::exchange::points::pegs::PegFormat;
use crate::project::EXTENSION;
use crate::sheet::paper::{Print, report};

fn unknown_extension(path: &Path) -> Error {
    FileError::new(Fault::UnknownExtension).in_file(path).into()
}

impl Design {
    /// Returns the same design, but allows an export to replace a file that the design reads, as
    /// `--force` does. Without this, only a project may be saved over itself.
    #[must_use]
    pub fn overwriting_inputs(&self) -> Self {
        Self { may_overwrite_inputs: true, ..self.clone() }
    }

    fn check_output(&self, path: &Path) -> Result<(), Error> {
        let mut inputs = self.solved.project.files_read();
        if !(self.is_own && has_extension(path, &[EXTENSION])) {
            inputs.extend(self.file.clone());
        }
        if !self.may_overwrite_inputs && inputs.iter().any(|input| is_same_file(input, path)) {
            return Err(FileError::new(JobFault::OutputIsAnInput).in_file(path).into());
        }
        Ok(())
    }

    /// Writes the design as `towpath convert` does, and gives the warnings. The extension chooses
    /// the format: `towpath`, `xml` (LandXML), `ifc`, `dxf`, `geojson`, `kml`, `svg` or `pdf`.
    ///
    /// # Errors
    /// If the file cannot be written, the design [reads it](Design::overwriting_inputs), or an axis is
    /// broken and the format is not `towpath`.
    pub fn export(&self, path: impl AsRef<Path>) -> Result<Vec<String>, Error> {
        let _showing = self.solved.project.units.show();
        let (path, mut warnings) = (path.as_ref(), Vec::new());
        self.check_output(path)?;
        let format = Format::of(path).ok_or_else(|| unknown_extension(path))?;
        format
            .write(&self.solved, path, AngleUnit::Dms, &mut warnings)
            .map_err(Error::of_export)?;
        Ok(worded(&warnings))
    }

    /// Writes pegs, and gives the warnings. The extension chooses the format: `csv`, `xlsx`, `gsi`,
    /// `sdr`, `dxf`, `xml` (LandXML) or `pdf` (field sheets).
    ///
    /// # Errors
    /// As for [`Design::stake`], and if the file cannot be written.
    pub fn export_pegs(
        &self,
        alignment: &str,
        staking: &Staking,
        path: impl AsRef<Path>,
    ) -> Result<Vec<String>, Error> {
        let _showing = self.solved.project.units.show();
        let path = path.as_ref();
        self.check_output(path)?;
        let format = PegFormat::of(path).ok_or_else(|| unknown_extension(path))?;
        let staked = Arc::new(self.staked(alignment, staking)?);
        let dialect = Dialect { decimals: 3, has_decimal_comma: false };
        format.save(&staked, self.canal(alignment)?, dialect, Print::default(), path)?;
        Ok(worded(&staked.cautions))
    }

    /// Writes the reviewer's report on every alignment as a PDF.
    ///
    /// # Errors
    /// If the design has no rules or no axis, or the file cannot be written.
    pub fn export_report(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let _showing = self.solved.project.units.show();
        self.check_output(path.as_ref())?;
        self.solved.project.rules.as_ref().ok_or(Error::NoRules)?;
        let canals: Vec<_> = self.solved.canals().collect();
        let pages = report(&canals, &self.origins, Print::default())?;
        Ok(pdf::write(&pages, "Review report", path.as_ref())?)
    }
}
