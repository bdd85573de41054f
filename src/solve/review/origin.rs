//! The files that a judged design came from.

use std::path::Path;

use crate::base::files::file_name;
use crate::base::message::Warning;
use crate::base::units::first_sentences;

/// More warnings than this are only counted.
const MOST_WARNINGS: usize = 20;

/// A file, and what reading it converted, left out or had to assume.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Origin {
    pub(crate) file: String,
    pub(crate) warnings: Vec<Warning>,
}

/// `None` for what no file holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Origins {
    pub(crate) axis: Option<Origin>,
    /// The axis was edited after it was read.
    pub(crate) is_changed: bool,
    /// What it is judged with that its file does not hold.
    pub(crate) given: Vec<&'static str>,
    pub(crate) obstacles: Option<Origin>,
}

impl Origin {
    pub(crate) fn new(path: &Path, warnings: &[Warning]) -> Self {
        Self { file: file_name(path), warnings: warnings.to_vec() }
    }

    fn sentences(&self) -> Vec<String> {
        first_sentences(&self.warnings, MOST_WARNINGS, |count| {
            format!("{count} more warnings are not listed")
        })
    }

    /// Its name, and what was dropped from it that a verdict could depend on.
    pub(crate) fn with_omissions(&self) -> String {
        let dropped: Vec<String> = self
            .warnings
            .iter()
            .filter(|warning| warning.is_omission())
            .map(Warning::to_string)
            .collect();
        if dropped.is_empty() {
            self.file.clone()
        } else {
            format!("{} (NOT COMPLETE: {})", self.file, dropped.join("; "))
        }
    }

    /// For a project that is made of someone else's file to keep.
    pub(crate) fn as_note(&self) -> String {
        [vec![format!("Read from {}.", self.file)], self.sentences()].concat().join(" ")
    }
}

impl Origins {
    /// Which files were judged.
    pub(crate) fn statement(&self) -> String {
        let mut axis = match &self.axis {
            Some(origin) if self.is_changed => {
                format!("Read from {}, and changed since.", origin.file)
            }
            Some(origin) => format!("Read from {}.", origin.file),
            None => "This axis is not in a file yet.".to_owned(),
        };
        if !self.given.is_empty() {
            axis += &format!(" Given apart from it: the {}.", self.given.join(", the "));
        }
        match &self.obstacles {
            Some(origin) => format!("{axis} Obstacles from {}.", origin.file),
            None => axis,
        }
    }

    /// The warnings of both files, as sentences.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let of_map = self.obstacles.iter().flat_map(|origin| {
            origin.sentences().into_iter().map(|line| format!("{}: {line}", origin.file))
        });
        self.axis.iter().flat_map(Origin::sentences).chain(of_map).collect()
    }
}
