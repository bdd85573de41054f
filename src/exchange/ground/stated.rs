//! The system and the units that a ground file states, in itself or in the files beside it.

use std::path::Path;

use super::band::place_in_side_file;
use crate::base::files::FileError;
use crate::base::message::{CrsWarning, ElevationFault, Warning};
use crate::base::units::{StatedUnit, UnknownUnit};
use crate::exchange::georeference;
use crate::exchange::heights::{Form, Heights};
use crate::exchange::hints::Hints;
use crate::exchange::said::Said;
use crate::geometry::crs::{Definition, SystemText};
use crate::project::GroundFile;

/// What one source states about the heights of a file.
#[derive(Clone)]
pub(super) struct Vertical {
    pub(super) unit: Result<StatedUnit, UnknownUnit>,
    pub(super) counts_down: bool,
}

/// What one source, such as a text or a set of GeoTIFF keys, states about a file.
#[derive(Clone)]
pub(super) struct Stated {
    pub(super) said: Said,
    /// Whether the source names a horizontal system, even one that Towpath does not know.
    pub(super) names_a_system: bool,
    pub(super) vertical: Vertical,
    /// A doubt about the horizontal system, to show if that system is used.
    pub(super) doubt: Option<CrsWarning>,
}

impl Vertical {
    pub(super) fn in_unit(unit: Result<StatedUnit, UnknownUnit>) -> Self {
        Self { unit, counts_down: false }
    }

    fn of_text(text: &SystemText) -> Self {
        Self { unit: text.height_unit.clone(), counts_down: text.counts_down }
    }

    /// Takes from a second source what this one leaves open, such as which foot is meant.
    pub(super) fn or(self, other: Self) -> Self {
        let unit = match (self.unit, other.unit) {
            (Ok(StatedUnit::Nothing), theirs) => theirs,
            (Ok(StatedUnit::Feet), Ok(StatedUnit::Exactly(foot))) if foot.is_foot() => {
                Ok(StatedUnit::Exactly(foot))
            }
            (ours, _) => ours,
        };
        Self { unit, counts_down: self.counts_down || other.counts_down }
    }

    fn apply_to(self, heights: &mut Heights, warnings: &mut Vec<Warning>) {
        heights.unit = self.unit.clone().unwrap_or_default();
        heights.said.unknown_height_unit = self.unit.err();
        if self.counts_down {
            warn_once(CrsWarning::DepthsTakenAsHeights, warnings);
        }
    }
}

impl Stated {
    pub(super) fn by_text(text: &str) -> Self {
        let text = SystemText::read(text);
        let crs = text.plan.as_ref().and_then(|definition| definition.identify().ok());
        Self {
            said: Said { unit: text.plan_unit, ..Said::on(crs) },
            names_a_system: text.plan.is_some(),
            vertical: Vertical::of_text(&text),
            doubt: None,
        }
    }

    /// Takes from a second source what this one leaves open.
    pub(super) fn or(self, other: Self) -> Self {
        let vertical = self.vertical.clone().or(other.vertical.clone());
        let states_unit = self.said.unit != StatedUnit::Nothing || self.said.unknown_unit.is_some();
        let is_other_better = self.said.crs.is_none() && (other.said.crs.is_some() || !states_unit);
        let names_a_system = self.names_a_system || other.names_a_system;
        Self { vertical, names_a_system, ..if is_other_better { other } else { self } }
    }

    pub(super) fn into_heights(
        self,
        form: Form,
        hints: &Hints,
        warnings: &mut Vec<Warning>,
    ) -> Heights {
        if hints.read_as.crs.is_none() {
            if self.names_a_system && self.said.crs.is_none() && hints.crs.is_some() {
                warnings.push(Warning::Crs(CrsWarning::OwnSystemUnknown));
            }
            warnings.extend(self.doubt.map(Warning::Crs));
        }
        let mut heights = Heights::new(form, self.said, StatedUnit::Nothing);
        self.vertical.apply_to(&mut heights, warnings);
        heights
    }
}

fn warn_once(warning: CrsWarning, warnings: &mut Vec<Warning>) {
    let warning = Warning::Crs(warning);
    if !warnings.contains(&warning) {
        warnings.push(warning);
    }
}

/// Adds what a ground file leaves open from its `.prj` file, and then from its `.aux.xml` file.
/// The horizontal system of the `.prj` file has been read before.
pub(super) fn add_side_files(
    path: &Path,
    heights: &mut Heights,
    warnings: &mut Vec<Warning>,
) -> Result<(), FileError> {
    let in_prj = SystemText::read(&georeference::system_text_beside(path)?);
    let in_aux = SystemText::read(&place_in_side_file(path)?.0);
    if heights.said.crs.is_none() {
        match in_aux.plan.as_ref().map(Definition::identify) {
            Some(Ok(crs)) => heights.said.crs = Some(crs),
            Some(Err(_)) => warn_once(CrsWarning::SideSystemUnknown, warnings),
            None => {}
        }
    }
    let own =
        Vertical::in_unit(heights.said.unknown_height_unit.take().map_or(Ok(heights.unit), Err));
    own.or(Vertical::of_text(&in_prj)).or(Vertical::of_text(&in_aux)).apply_to(heights, warnings);
    Ok(())
}

/// Refuses a file that states a unit which Towpath does not know, unless the user has chosen the unit.
pub(super) fn require_known_units(said: &Said, entry: &GroundFile) -> Result<(), FileError> {
    if let (Some(UnknownUnit(word)), None) = (said.unknown_unit.clone(), entry.unit) {
        return Err(FileError::new(ElevationFault::UnknownPlanUnit { word }));
    }
    if let (Some(UnknownUnit(word)), None) = (said.unknown_height_unit.clone(), entry.height_unit) {
        return Err(FileError::new(ElevationFault::UnknownUnit { word }));
    }
    Ok(())
}
