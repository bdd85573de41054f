//! Whether a file with several bands holds heights.

use crate::base::files::FileError;
use crate::base::message::{GroundFault, GroundWarning, Warning};
use crate::exchange::heights::Bands;

/// A picture is refused. Any other file may be a picture that does not say so, and gets a warning.
pub(in crate::exchange::ground) fn check_bands(
    bands: Bands,
    warnings: &mut Vec<Warning>,
) -> Result<(), FileError> {
    if bands.are_colours {
        return Err(FileError::new(GroundFault::Picture));
    }
    if bands.count > 1 {
        warnings.push(Warning::Ground(GroundWarning::SeveralBands { count: bands.count }));
    }
    Ok(())
}
