//! The later survey that is loaded, with what was read and measured of it. It is no part of the project.

use std::path::Path;
use std::sync::Arc;

use crate::app::cached::{Slow, Stage};
use crate::base::files::FileError;
use crate::base::units::LengthUnit;
use crate::canal::ground::Ground;
use crate::project::{GroundFile, Reading, Terrain};
use crate::solve::review::{Record, Solved};

pub(super) type Outcome<T> = Result<Arc<T>, FileError>;
/// The survey's file, and the grid and the ground that place it.
type Source = (GroundFile, Option<String>, Terrain);
type Measuring = (Stage<Solved>, usize, Stage<Reading>);

#[derive(Default)]
pub(in crate::app) struct Dug {
    pub(in crate::app) entry: Option<GroundFile>,
    pub(super) reading: Slow<Source, Outcome<Reading>>,
    pub(super) measuring: Slow<(Measuring, LengthUnit), Outcome<Record>>,
    /// As they were when the panel was last drawn, if they were up to date then.
    pub(super) record: Option<Arc<Record>>,
    pub(super) surface: Option<Ground>,
}

impl Dug {
    pub(in crate::app) fn choose(&mut self, path: &Path) {
        *self = Self { entry: Some(GroundFile::new(path)), ..Self::default() };
    }

    /// Goes back to an earlier choice of the survey, for Undo or Redo.
    pub(in crate::app) fn restore(&mut self, entry: Option<GroundFile>) {
        if entry != self.entry {
            *self = Self { entry, ..Self::default() };
        }
    }

    pub(in crate::app) fn record(&self) -> Option<Arc<Record>> {
        self.record.clone()
    }
}
