//! The project's file, and the reading, writing or question that is under way.

use std::path::{Path, PathBuf};
use std::sync::Weak;

use super::Offer;
use super::chooser::Chooser;
use super::recovery::RecoveryCopy;
use crate::app::command::Load;
use crate::app::job::Job;
use crate::exchange::open::Opened;
use crate::exchange::points::PointList;
use crate::files::FileError;
use crate::message::Warning;
use crate::project::{EXTENSION, Project};
use crate::review::Solved;

/// What the machine offers.
pub(in crate::app) struct Desktop {
    pub(in crate::app) has_file_dialogs: bool,
    pub(in crate::app) recovery_folder: Option<PathBuf>,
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
    pub(super) reading: Option<Reading>,
    pub(super) writing: Option<Job<String>>,
    pub(super) copy: Option<RecoveryCopy>,
    pub(super) copied: Weak<Solved>,
    pub(super) is_quitting: bool,
}

pub(super) const READABLE: &[&str] = &[
    EXTENSION, "xml", "landxml", "ifc", "dxf", "geojson", "json", "kml", "csv", "txt", "tsv",
    "xyz", "xlsx", "gsi", "sdr", "png", "jpg", "jpeg", "tif", "tiff",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Aim {
    /// In place of the open project.
    Open,
    /// Into it.
    Import,
    Load(Load),
}

pub(super) struct Reading {
    pub(super) path: PathBuf,
    pub(super) aim: Aim,
    pub(super) job: Job<(Contents, Vec<Warning>)>,
}

pub(super) enum Contents {
    Design(Box<Opened>),
    Points(PointList, Load),
}

pub(super) enum Question {
    Unsaved(Next),
    ChangedOnDisk(PathBuf, Option<Next>),
    Replace(PathBuf, Purpose),
    Recover(RecoveryCopy, Box<Project>),
    Failed(&'static str, FileError),
    /// Whether easting or northing comes first in a list of points.
    Order(PathBuf, Aim),
}
