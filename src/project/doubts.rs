//! What a project says that has no effect, or is likely a slip.

use std::path::Path;

use super::{Project, StepKind};
use crate::base::files::{FileError, file_name};
use crate::base::message::{Fault, Warning};
use crate::base::units::sentence;

/// A warning names at most this many ground files that have changed.
const MOST_NAMED: usize = 3;

impl Project {
    /// Returns why the results that use the ground are in doubt: a file has changed, or a file or
    /// a tile could not be read. Ask this after the results are computed, as tiles are read on demand.
    pub(crate) fn ground_warnings(&self) -> Vec<Warning> {
        let entries = self.ground.files().iter().enumerate();
        let mut changed: Vec<String> = entries
            .filter(|&(index, _)| self.ground.has_changed(index))
            .map(|(_, entry)| file_name(Path::new(&entry.file)))
            .collect();
        if changed.len() > MOST_NAMED {
            changed = vec![format!("{} (and {} more)", changed[0], changed.len() - 1)];
        }
        let unread = self.ground.fault().map(|error| error.without_folders().to_string());
        let changed = changed.into_iter().map(|file| Warning::GroundFileChanged { file });
        changed.chain(unread.map(|cause| Warning::GroundIncomplete { cause })).collect()
    }

    /// Fails if a ground file is damaged, or if a tile was needed and could not be read. A file that
    /// is only missing does not stop the work, as a project may be checked without its ground.
    pub(crate) fn check_tiles(&self) -> Result<(), FileError> {
        let mut errors =
            (0..self.ground.files().len()).filter_map(|index| self.ground.reading(index).err());
        let damaged =
            errors.find(|error| matches!(error.cause(), Fault::Damaged { .. } | Fault::CutOff));
        damaged.or_else(|| self.ground.ground()?.damage().cloned()).map_or(Ok(()), Err)
    }

    /// Returns true if the design was exported from a project with ground, and has none now.
    pub(crate) fn has_lost_its_ground(&self) -> bool {
        self.ground.is_empty() && self.unread.contains(&Warning::GroundLeftBehind.to_string())
    }

    /// Returns [`Project::ground_warnings`] as whole sentences, if there are any.
    pub(crate) fn ground_warning_text(&self) -> Option<String> {
        self.ground_warnings().iter().map(sentence).reduce(|text, next| format!("{text} {next}"))
    }

    pub(crate) fn doubts(&self) -> Vec<Warning> {
        let mut doubts = Vec::new();
        if self.conditions.widening_multiple.is_some() && self.conditions.widening.is_none() {
            doubts.push(Warning::MultipleWithoutWidening);
        }
        let banks = self.section.iter().flat_map(|section| section.banks());
        if banks.into_iter().any(|bank| (bank.bench_height > 0.0) != (bank.bench_width > 0.0)) {
            doubts.push(Warning::HalfABench);
        }
        for alignment in &self.alignments {
            let falls = alignment.flow.is_some() || alignment.gradient.is_some_and(|own| own < 0.0);
            let rising = alignment
                .steps
                .iter()
                .position(|step| step.kind == StepKind::Drop && step.rise > 0.0);
            if let Some(index) = rising.filter(|_| falls) {
                doubts.push(Warning::DropRises { title: alignment.steps[index].title(index) });
            }
        }
        doubts
    }
}
