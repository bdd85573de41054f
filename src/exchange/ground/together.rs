//! Reading several ground files so that they share one grid and one order of their coordinates.

use std::path::Path;
use std::sync::Arc;

use super::plausibility::{Ruling, is_about_order, rulings};
use super::read::read_noting;
use crate::base::files::FileError;
use crate::base::message::Doubt;
use crate::exchange::hints::Hints;
use crate::geometry::crs::Crs;
use crate::project::{Footprint, GroundFile, Reading};

/// One attempt to read a file.
pub(super) struct Attempt {
    /// The entry with what was found out about the file.
    pub(super) entry: GroundFile,
    pub(super) outcome: Result<Arc<Reading>, FileError>,
    footprint: Option<Footprint>,
    /// The grid that the file was read for, and the grid that it is on now.
    wanted_grid: Option<Crs>,
    grid: Option<Crs>,
}

impl Attempt {
    fn new(entry: &GroundFile, hints: &Hints) -> Self {
        let mut footprint = None;
        let (entry, grid, outcome) = match read_noting(entry, hints, &mut footprint) {
            Ok(settled) => {
                let grid = settled.grid().cloned();
                (settled.entry, grid, Ok(Arc::new(settled.reading)))
            }
            Err(error) => (entry.clone(), None, Err(error)),
        };
        Self { entry, outcome, footprint, wanted_grid: hints.crs.clone(), grid }
    }

    fn known(entry: &GroundFile, reading: Arc<Reading>, hints: &Hints) -> Self {
        let footprint = Some(reading.footprint);
        let wanted_grid = hints.crs.clone();
        Self { entry: entry.clone(), outcome: Ok(reading), footprint, wanted_grid, grid: None }
    }

    fn must_change_for(&self, ruling: Ruling) -> bool {
        match &self.outcome {
            Ok(reading) => !ruling.allows(&reading.footprint),
            Err(error) => is_about_order(error),
        }
    }
}

/// Reads each file alone, and then reads again those whose order the others overrule.
/// `known` gives the reading of a file that need not be read again.
pub(super) fn read_together(
    entries: &[GroundFile],
    known: impl Fn(usize) -> Option<Arc<Reading>>,
    mut hints: Hints,
) -> Vec<Attempt> {
    let mut attempts = Vec::new();
    for (index, entry) in entries.iter().enumerate() {
        let attempt = match known(index) {
            Some(reading) => Attempt::known(entry, reading, &hints),
            None => Attempt::new(entry, &hints),
        };
        // A project with no grid of its own is on that of its first ground file.
        hints.crs = hints.crs.take().or(attempt.grid.clone());
        attempts.push(attempt);
    }
    let footprints: Vec<Option<Footprint>> = attempts.iter().map(|own| own.footprint).collect();
    let rulings = rulings(entries, &footprints, &hints);
    for ((attempt, entry), ruling) in attempts.iter_mut().zip(entries).zip(rulings) {
        if !attempt.must_change_for(ruling) {
            continue;
        }
        match ruling {
            Ruling::Alone => {}
            Ruling::Shared(order) => {
                let crs = attempt.wanted_grid.clone();
                let hints = Hints { crs, shared_order: Some(order), ..hints.clone() };
                *attempt = Attempt::new(entry, &hints);
            }
            Ruling::Ask => {
                let doubt = FileError::new(Doubt::OrdersConflict);
                attempt.outcome = Err(doubt.in_file(Path::new(&entry.file)));
            }
        }
    }
    attempts
}
