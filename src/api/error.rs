//! Why the library could not do what was asked.

use crate::base::files::FileError;
use crate::exchange::export::ExportError;
use crate::solve::stakeout::StakeError;

/// Why an alignment has no axis to measure on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct NoAxis(pub(super) String);

/// Why a design could not be fitted, checked, staked or written. A failed check is no error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A figure or a name that was given cannot be used. The text says which, and why.
    #[error("{0}")]
    Invalid(String),
    /// The design has no rules to check by.
    #[error("the design has no rules to check by")]
    NoRules,
    /// There is no such alignment, or it has no axis.
    #[error(transparent)]
    NoAxis(#[from] NoAxis),
    /// The axis has a kink, a gap or an overlap where the answer was wanted, a bank folds over, or a
    /// step or a change of section has no proper place.
    #[error("{0}")]
    Broken(String),
    /// A file could not be read or written.
    #[error(transparent)]
    File(#[from] FileError),
}

impl Error {
    pub(super) fn of_staking(error: StakeError) -> Self {
        match error {
            StakeError::Broken(_) | StakeError::Misplaced(_) => Self::Broken(error.to_string()),
            StakeError::Request(cause) => Self::Invalid(cause.to_string()),
        }
    }

    pub(super) fn of_export(error: ExportError) -> Self {
        match error {
            ExportError::Broken(_) => Self::Broken(error.to_string()),
            ExportError::File(error) => Self::File(error),
        }
    }
}
