//! What the window remembers between runs. The theme and the panels' sizes are kept by egui.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::dock::Tab;
use crate::units::AngleUnit;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Prefs {
    pub(super) angles: AngleUnit,
    pub(super) shows_widening: bool,
    pub(super) shows_ghosts: bool,
    pub(super) shows_dock: bool,
    pub(super) snaps: bool,
    pub(super) tab: Tab,
    /// Newest first.
    pub(super) recent: Vec<PathBuf>,
}

impl Default for Prefs {
    fn default() -> Self {
        Self {
            angles: AngleUnit::default(),
            shows_widening: true,
            shows_ghosts: false,
            shows_dock: true,
            snaps: true,
            tab: Tab::Curvature,
            recent: Vec::new(),
        }
    }
}

impl Prefs {
    pub(super) fn remember(&mut self, path: &Path) {
        self.recent.retain(|other| other != path);
        // A name that is not Unicode could not be stored, and would take the rest with it.
        if path.to_str().is_some() {
            self.recent.insert(0, path.to_owned());
        }
        self.recent.truncate(8);
    }
}
