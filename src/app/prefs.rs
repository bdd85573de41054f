//! What the window remembers between runs. The theme and the panels' sizes are kept by egui.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::dock::Tab;
use crate::base::units::AngleUnit;
use crate::exchange::points::pegs::PegFormat;
use crate::sheet::paper::{Paper, Print};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Prefs {
    pub(super) angles: AngleUnit,
    pub(super) shows_widening: bool,
    pub(super) shows_ghosts: bool,
    pub(super) shows_dock: bool,
    pub(super) snaps: bool,
    pub(super) tab: Tab,
    pub(super) review_tab: Tab,
    /// Of the next obstacle.
    pub(super) clearance: f64,
    /// Of the next trace.
    pub(super) tolerance: f64,
    pub(super) paper: Paper,
    pub(super) plan_paper: Paper,
    pub(super) plan_scale: u32,
    /// It is chosen afresh for each canal.
    #[serde(skip)]
    pub(super) long_section_scale: u32,
    /// Between drawn cross-sections, in the unit shown.
    pub(super) section_interval: u32,
    pub(super) peg_format: PegFormat,
    pub(super) has_decimal_comma: bool,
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
            review_tab: Tab::Findings,
            clearance: 5.0,
            tolerance: 5.0,
            paper: Paper::A4,
            plan_paper: Paper::A3,
            plan_scale: 2000,
            long_section_scale: 5000,
            section_interval: 100,
            peg_format: PegFormat::Csv,
            has_decimal_comma: false,
            recent: Vec::new(),
        }
    }
}

impl Prefs {
    pub(super) fn print(&self) -> Print {
        Print { paper: self.paper, angles: self.angles }
    }

    pub(super) fn remember(&mut self, path: &Path) {
        self.recent.retain(|other| other != path);
        // A name that is not Unicode could not be stored, and would take the rest with it.
        if path.to_str().is_some() {
            self.recent.insert(0, path.to_owned());
        }
        self.recent.truncate(8);
    }
}
