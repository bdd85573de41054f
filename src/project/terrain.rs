//! A project's ground files. Copies of the project share them, and so share what was read of them.

use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::footprint::Footprint;
use super::ground_file::GroundFile;
use crate::base::files::{FileError, json, limits};
use crate::base::message::{GroundFault, Warning};
use crate::base::units::FileUnit;
use crate::canal::ground::{Ground, Surface};

/// What one file held, and how it was taken.
#[derive(Debug)]
pub(crate) struct Reading {
    pub(crate) surface: Surface,
    /// The code of its own coordinate system if that has one, and its name.
    pub(crate) system: Option<(Option<String>, String)>,
    /// The code of the grid that it is on now. A project with none takes that of its first file.
    pub(crate) grid: Option<String>,
    /// `None` for degrees.
    pub(crate) plan_unit: Option<FileUnit>,
    pub(crate) height_unit: FileUnit,
    pub(crate) is_height_unit_stated: bool,
    /// The surfaces or layers to choose from.
    pub(crate) names: Vec<String>,
    pub(crate) checksum: Option<String>,
    pub(crate) footprint: Footprint,
    pub(crate) warnings: Vec<Warning>,
}

/// Returns the part of a checksum that is about the ground file itself.
fn without_side_files(checksum: &str) -> &str {
    checksum.split_once('+').map_or(checksum, |(of_the_file, _)| of_the_file)
}

impl Reading {
    /// Returns the checksum that goes into a Design ID, which must stay as release 0.2.0 made it.
    pub(crate) fn checksum_of_the_file(&self) -> Option<String> {
        self.checksum.as_deref().map(|checksum| without_side_files(checksum).to_owned())
    }

    /// The warnings about tiles of a large grid that were first read after the file was opened.
    pub(crate) fn later_warnings(&self) -> Vec<Warning> {
        let mut warnings = self.surface.warnings();
        warnings.retain(|warning| !self.warnings.contains(warning));
        warnings
    }

    /// The unit that its heights were read in, and why.
    pub(crate) fn height_unit_text(&self) -> String {
        let why = match (self.is_height_unit_stated, self.plan_unit) {
            (true, _) => "as stated",
            (false, Some(_)) => "not stated: taken as the coordinates are",
            (false, None) => "not stated: taken as is usual with degrees",
        };
        format!("{}, {why}", self.height_unit.name)
    }
}

type Outcome = Result<Arc<Reading>, FileError>;

/// Two are equal if they name the same files in the same way, whether or not those are read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Terrain {
    files: Arc<Vec<GroundFile>>,
    /// Of each file; `None` until it is read.
    outcomes: Arc<Vec<Option<Outcome>>>,
    /// The project's grid when they were read.
    crs: Option<String>,
    /// `None` without files.
    ground: Option<Arc<Ground>>,
}

impl Terrain {
    fn new(files: Vec<GroundFile>, outcomes: Vec<Option<Outcome>>, crs: Option<String>) -> Self {
        // A file that is not read could have won over any before it, so those cannot be trusted.
        let trusted = outcomes.iter().rev().map_while(|outcome| outcome.as_ref()?.as_ref().ok());
        let mut surfaces: Vec<Surface> = trusted.map(|reading| reading.surface.clone()).collect();
        surfaces.reverse();
        let ground = (!files.is_empty()).then(|| Arc::new(Ground::new(&surfaces)));
        Self { files: Arc::new(files), outcomes: Arc::new(outcomes), crs, ground }
    }

    pub(crate) fn files(&self) -> &[GroundFile] {
        &self.files
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    /// `None` if the project has no ground files. It has no heights where those are not read.
    pub(crate) fn ground(&self) -> Option<&Arc<Ground>> {
        self.ground.as_ref()
    }

    pub(crate) fn has_same_ground(&self, other: &Self) -> bool {
        self.ground.as_ref().map(Arc::as_ptr) == other.ground.as_ref().map(Arc::as_ptr)
    }

    pub(crate) fn reading(&self, index: usize) -> Result<&Arc<Reading>, FileError> {
        match &self.outcomes[index] {
            Some(outcome) => outcome.as_ref().map_err(FileError::clone),
            None => {
                Err(FileError::new(GroundFault::NotRead)
                    .in_file(Path::new(&self.files[index].file)))
            }
        }
    }

    /// Why a file, or a part of one that was wanted, could not be read.
    pub(crate) fn fault(&self) -> Option<FileError> {
        let unread = (0..self.files.len()).find_map(|index| self.reading(index).err());
        unread.or_else(|| self.ground.as_ref()?.damage().cloned())
    }

    /// Whether a file is not as it was when the project was saved.
    pub(crate) fn has_changed(&self, index: usize) -> bool {
        let now = self.reading(index).ok().and_then(|reading| reading.checksum.as_ref());
        // Release 0.2.0 noted nothing about the side files.
        let differs =
            |(then, now): (&String, &String)| then != now && then != without_side_files(now);
        self.files[index].checksum.as_ref().zip(now).is_some_and(differs)
    }

    pub(crate) fn is_on(&self, crs: &Option<String>) -> bool {
        self.crs == *crs
    }

    /// Whether each file has been tried for a project on this grid.
    pub(crate) fn is_read_for(&self, crs: &Option<String>) -> bool {
        self.is_empty() || self.is_on(crs) && self.outcomes.iter().all(Option::is_some)
    }

    pub(crate) fn with_readings(&self, outcomes: Vec<Outcome>, crs: Option<String>) -> Self {
        Self::new(self.files.to_vec(), outcomes.into_iter().map(Some).collect(), crs)
    }

    /// Other files. What was read of those that stay is kept.
    pub(crate) fn with_files(&self, files: Vec<GroundFile>) -> Self {
        // A project with no grid of its own is on that of its first file.
        let keeps_its_grid = self.crs.is_some() || files.first() == self.files.first();
        let kept = |file: &GroundFile| {
            self.outcomes[self.files.iter().position(|own| own == file && keeps_its_grid)?].clone()
        };
        let outcomes = files.iter().map(kept).collect();
        Self::new(files, outcomes, self.crs.clone())
    }

    /// With one more file, which was just read for a project on this grid.
    pub(crate) fn adding(&self, file: GroundFile, reading: Reading, crs: Option<String>) -> Self {
        let mut outcomes =
            if self.is_on(&crs) { self.outcomes.to_vec() } else { vec![None; self.files.len()] };
        outcomes.push(Some(Ok(Arc::new(reading))));
        Self::new([&self.files[..], &[file]].concat(), outcomes, crs)
    }

    /// The same files, of which those with these indexes have to be read again.
    pub(crate) fn forgetting(&self, indexes: &[usize]) -> Self {
        let mut outcomes = self.outcomes.to_vec();
        indexes.iter().for_each(|&index| outcomes[index] = None);
        Self::new(self.files.to_vec(), outcomes, self.crs.clone())
    }

    /// The same files, none of them read.
    pub(crate) fn unread(&self) -> Self {
        Self::default().with_files(self.files.to_vec())
    }

    /// The same ground, with each file's path written another way.
    pub(super) fn with_paths(&self, path: impl Fn(&str) -> String) -> Self {
        let mut files = self.files.to_vec();
        for entry in files.iter_mut().filter(|entry| entry.built_in().is_none()) {
            entry.file = path(&entry.file);
        }
        Self { files: Arc::new(files), ..self.clone() }
    }

    /// Returns the same ground, with each file that could be read accepted as it is now.
    pub(crate) fn accepted(&self) -> Self {
        let mut files = self.files.to_vec();
        for (index, entry) in files.iter_mut().enumerate() {
            if let Ok(reading) = self.reading(index) {
                entry.checksum.clone_from(&reading.checksum);
            }
        }
        Self { files: Arc::new(files), ..self.clone() }
    }

    /// Each file that has no checksum gets that of its reading. An old one stays until the change is accepted.
    /// A file whose axes Towpath chose to exchange notes that too, so that it is read alike next time.
    pub(super) fn with_checksums(&self) -> Self {
        let mut files = self.files.to_vec();
        for (index, entry) in files.iter_mut().enumerate() {
            if let Ok(reading) = self.reading(index) {
                entry.checksum = entry.checksum.take().or(reading.checksum.clone());
                entry.swap_axes |=
                    reading.footprint.is_open() && reading.footprint.is_northing_first;
            }
        }
        Self { files: Arc::new(files), ..self.clone() }
    }
}

impl PartialEq for Terrain {
    fn eq(&self, other: &Self) -> bool {
        self.files == other.files
    }
}

impl Serialize for Terrain {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(self.files.iter())
    }
}

impl<'de> Deserialize<'de> for Terrain {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        json::list::<_, _, { limits::GROUND_FILES.0 }>(from)
            .map(|files| Self::default().with_files(files))
    }
}
