//! The command line: one file a command.

mod allows;
mod as_dug;
mod at;
mod bend;
mod cheapest;
mod check;
mod choices;
mod completions;
mod comply;
mod convert;
mod criteria;
mod diagrams;
mod earthworks;
mod flow;
mod ground;
mod input;
mod levels;
mod locate;
mod output;
mod overwrite;
mod prices;
mod reading;
mod rules;
mod sections;
mod show;
mod stakeout;
mod start;
mod structures;
mod table;
mod trace;
mod units;
mod vessel;

pub use start::run;

use crate::base::files::FileError;
use crate::base::units::BadValue;
use crate::exchange::export::ExportError;
use crate::solve::stakeout::StakeError;

/// How a command ended that had something to print.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Outcome {
    Done,
    CheckFailed,
}

/// Why a command had nothing to print.
#[derive(Debug, thiserror::Error)]
enum Failure {
    /// The design is broken where the answer was wanted.
    #[error("{0}")]
    Broken(String),
    #[error("{0}")]
    Usage(String),
    #[error(transparent)]
    Value(#[from] BadValue),
    #[error(transparent)]
    File(#[from] FileError),
    #[error("the output cannot be written: {0}")]
    Output(#[from] std::io::Error),
}

impl From<StakeError> for Failure {
    fn from(error: StakeError) -> Self {
        match error {
            StakeError::Broken(_) | StakeError::Misplaced(_) => Self::Broken(error.to_string()),
            StakeError::Request(cause) => Self::Usage(cause.to_string()),
        }
    }
}

impl From<ExportError> for Failure {
    fn from(error: ExportError) -> Self {
        match error {
            ExportError::Broken(_) => Self::Broken(error.to_string()),
            ExportError::File(error) => Self::File(error),
        }
    }
}
