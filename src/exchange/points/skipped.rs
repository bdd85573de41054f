//! The records of an instrument's file that give no coordinates, and could hide a bad point.

use std::collections::HashSet;

use crate::base::message::{TableWarning, Warning};

/// A warning lists at most this many record types, and this many letters of each.
const MOST_TYPES: usize = 8;
const LONGEST_TYPE: usize = 12;

#[derive(Default)]
pub(super) struct SkippedRecords {
    /// The names of the points that were measured and have no coordinates yet.
    observed: HashSet<String>,
    unnamed_observations: usize,
    unknown_types: Vec<String>,
    unknown_count: usize,
    first_unknown_line: usize,
}

impl SkippedRecords {
    /// Notes a measurement of a point. Coordinates that came earlier are not its result.
    pub(super) fn add_observation(&mut self, name: &str) {
        if name.is_empty() {
            self.unnamed_observations += 1;
        } else {
            self.observed.insert(name.to_owned());
        }
    }

    /// Forgets the measurements of a point, because the file gives its coordinates or deletes it.
    pub(super) fn resolve(&mut self, name: &str) {
        self.observed.remove(name);
    }

    pub(super) fn add_unknown(&mut self, record_type: &str, line: usize) {
        if self.unknown_count == 0 {
            self.first_unknown_line = line;
        }
        self.unknown_count += 1;
        let start: String = record_type.trim().chars().take(LONGEST_TYPE).collect();
        let quoted = format!("“{start}”");
        if self.unknown_types.len() < MOST_TYPES && !self.unknown_types.contains(&quoted) {
            self.unknown_types.push(quoted);
        }
    }

    /// Adds the warnings. Each of them keeps a survey from passing.
    pub(super) fn report(self, warnings: &mut Vec<Warning>) {
        let count = self.observed.len() + self.unnamed_observations;
        if count > 0 {
            warnings.push(Warning::Table(TableWarning::ObservationsLeftOut { count }));
        }
        if self.unknown_count > 0 {
            warnings.push(Warning::Table(TableWarning::UnknownRecords {
                count: self.unknown_count,
                types: self.unknown_types,
                line: self.first_unknown_line,
            }));
        }
    }
}
