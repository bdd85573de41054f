//! The project's file, and the reading, writing or question that is under way.

use std::path::{Path, PathBuf};
use std::sync::Weak;

use super::Offer;
use super::chooser::Chooser;
use super::import::{Aim, Import};
use super::recovery::RecoveryCopy;
use crate::app::job::Job;
use crate::base::files::FileError;
use crate::project::{EXTENSION, Project};
use crate::solve::review::Solved;

/// What the machine offers.
pub(in crate::app) struct Desktop {
    pub(in crate::app) has_file_dialogs: bool,
    pub(in crate::app) recovery_folder: Option<PathBuf>,
    /// Sheets are printed from a new folder inside this one.
    pub(in crate::app) print_folder: PathBuf,
    /// Hands a file to the program that the system has for it.
    pub(in crate::app) open_viewer: fn(&Path) -> std::io::Result<()>,
}

/// What takes the place of the open project.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) enum Next {
    New,
    Choose,
    Open(PathBuf),
    Example(usize),
    Quit,
}

/// What a chosen file is for.
pub(super) enum Purpose {
    Read(Aim),
    Save(Option<Next>),
    Write(Offer),
}

pub(in crate::app) struct Storage {
    pub(super) desktop: Desktop,
    /// The project's file, with its bytes as we last read or wrote them.
    pub(super) file: Option<(PathBuf, Vec<u8>)>,
    pub(super) question: Option<Question>,
    pub(super) chooser: Option<(Chooser, Purpose)>,
    pub(super) reading: Option<Import>,
    pub(super) writing: Option<Job<String>>,
    pub(super) copy: Option<RecoveryCopy>,
    pub(super) copied: Weak<Solved>,
    pub(super) is_quitting: bool,
}

pub(super) const READABLE: &[&str] = &[
    EXTENSION, "xml", "landxml", "ifc", "dxf", "geojson", "json", "kml", "csv", "txt", "tsv",
    "xyz", "xlsx", "gsi", "sdr", "rw5", "m5", "dat", "wkt", "shp", "gpkg", "kmz", "gpx", "zip",
    "png", "jpg", "jpeg", "tif", "tiff", "asc", "hgt", "las", "laz",
];

pub(super) const GROUND: &[&str] = &[
    "tif", "tiff", "asc", "hgt", "xyz", "csv", "txt", "xlsx", "las", "laz", "xml", "landxml",
    "dxf", "gsi", "sdr", "rw5", "m5", "dat",
];

pub(super) enum Question {
    Unsaved(Next),
    ChangedOnDisk(PathBuf, Option<Next>),
    Replace(PathBuf, Purpose),
    /// The chosen file is one that the project depends on.
    Protected(PathBuf, Purpose),
    Recover(RecoveryCopy, Box<Project>),
    Failed(&'static str, FileError),
}
