//! What the rules, the cross-section and the user's choices come to together.

use super::Section;
use crate::base::message::Warning;
use crate::base::units::round_up;
use crate::canal::rules::{Conditions, Estimate, Rules, Side, WindZone};
use crate::geometry::bend::BendCriteria;
use crate::geometry::curve::Turn;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Criteria<'a> {
    pub(crate) rules: &'a Rules,
    pub(crate) section: Option<Section>,
    pub(crate) conditions: Conditions,
}

/// Where the width of the fairway is measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    Bed,
    LoadedKeel,
    EmptyKeel,
}

impl Level {
    pub(crate) const ALL: [Self; 3] = [Self::Bed, Self::LoadedKeel, Self::EmptyKeel];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Bed => "the required depth",
            Self::LoadedKeel => "the loaded keel",
            Self::EmptyKeel => "the empty keel",
        }
    }
}

impl Criteria<'_> {
    /// `None` if the rules set none, or set it in widths and there is no section.
    pub(crate) fn min_radius(&self) -> Option<f64> {
        match self.rules.min_radius_in_widths {
            Some(widths) => Some(
                (widths * self.section?.water_width()).max(self.rules.min_radius.unwrap_or(0.0)),
            ),
            None => self.rules.min_radius,
        }
    }

    /// What a radius is held to. One under the rules' own figure fails whatever the section is.
    pub(crate) fn min_radius_for(&self, radius: f64) -> Option<f64> {
        self.min_radius().or(self.rules.min_radius.filter(|&least| radius < least - 1e-6))
    }

    pub(crate) fn bend_criteria(&self) -> BendCriteria {
        let radius = self.min_radius().or(self.rules.min_radius);
        BendCriteria { radius: radius.unwrap_or(0.0), k: self.rules.min_k.unwrap_or(0.0) }
    }

    pub(crate) fn straight(&self) -> f64 {
        self.rules.min_straight.unwrap_or(0.0)
    }

    /// How far under the surface a level is.
    pub(crate) fn depth_of(&self, level: Level) -> Option<f64> {
        match level {
            Level::Bed => self.rules.min_depth.or(self.section.map(|section| section.depth)),
            Level::LoadedKeel => self.rules.vessel.draught,
            Level::EmptyKeel => self.rules.vessel.empty_draught,
        }
    }

    /// On a straight; `None` if the rules ask for none.
    pub(crate) fn required_width(&self, level: Level) -> Option<f64> {
        let wind = if self.conditions.wind_zone == Some(WindZone::Coast) {
            self.rules.wind_coast
        } else {
            self.rules.wind_inland
        };
        match level {
            Level::Bed => self.rules.bed_width,
            Level::LoadedKeel => self.rules.loaded_width,
            Level::EmptyKeel => Some(self.rules.loaded_width? + wind?),
        }
    }

    /// On a straight.
    pub(crate) fn width(&self, level: Level) -> Option<f64> {
        self.section?.width_at(self.depth_of(level)?)
    }

    /// ΔB₁ and ΔB₂, where the rules have them. β is in radians.
    pub(crate) fn keel_widenings(&self, radius: f64, deflection: f64) -> Option<[f64; 2]> {
        let (widening, length) = self.rules.widening.zip(self.rules.vessel.length)?;
        let share = (deflection.to_degrees() / widening.full_deflection).min(1.0);
        Some(
            [widening.loaded, widening.empty]
                .map(|factor| share * factor * length * length / radius),
        )
    }

    /// How far the banks move, both together, by ΔB₁ and ΔB₂: the empty keel needs its part only as
    /// far as the slopes do not give it already.
    pub(super) fn widening_by_keels(&self, radius: f64, deflection: f64) -> Option<f64> {
        let [loaded, empty] = self.keel_widenings(radius, deflection)?;
        let spare = match self.width(Level::EmptyKeel).zip(self.required_width(Level::EmptyKeel)) {
            Some((width, required)) => (width - required).max(0.0),
            None if self.section.is_none() => empty,
            None => 0.0,
        };
        Some(loaded + (empty - spare).max(0.0))
    }

    /// How far the banks move, both together. `None` without a vessel length.
    pub(crate) fn widening(&self, radius: f64, deflection: f64) -> Option<f64> {
        let (vessel, lanes) = (self.rules.vessel, f64::from(self.rules.lanes));
        let by_rules = self
            .widening_by_keels(radius, deflection)
            .or(Some(lanes * vessel.widening(Estimate::Multiple, 1.0, radius)?))?;
        let chosen = self.conditions.widening.and_then(|estimate| {
            vessel.widening(estimate, self.conditions.widening_multiple.unwrap_or(1.0), radius)
        });
        Some(by_rules.max(lanes * chosen.unwrap_or(0.0)))
    }

    pub(crate) fn lane_widening(&self, radius: f64, deflection: f64) -> Option<f64> {
        Some(self.widening(radius, deflection)? / f64::from(self.rules.lanes))
    }

    pub(crate) fn side(&self) -> Side {
        self.conditions.widening_side.unwrap_or(if self.rules.widening.is_some() {
            Side::Inside
        } else {
            Side::Both
        })
    }

    /// The parts of the widening that the left and the right bank take.
    pub(crate) fn shares(&self, turn: Turn) -> [f64; 2] {
        match (self.side(), turn) {
            (Side::Both, _) => [0.5; 2],
            (Side::Inside, Turn::Left) | (Side::Outside, Turn::Right) => [1.0, 0.0],
            _ => [0.0, 1.0],
        }
    }

    /// What the user should know about how the banks were widened.
    pub(crate) fn widening_caution(&self) -> Option<Warning> {
        match (self.rules.vessel.length, self.rules.vessel.beam) {
            (None, _) => Some(Warning::NotWidened),
            (_, None) if self.conditions.widening == Some(Estimate::Drift) => {
                Some(Warning::DriftNeedsBeam)
            }
            _ => None,
        }
    }

    /// The least change to the section, in whole decimetres, that meets the depth and the widths.
    /// `None` if the rules ask for neither, or it meets them already.
    pub(crate) fn offered_section(&self) -> Option<Section> {
        let old =
            self.section.unwrap_or(Section { bottom_width: 0.0, depth: 0.0, ..Section::RINGVAART });
        let asked = Level::ALL.map(|level| self.required_width(level));
        let keels = [Level::LoadedKeel, Level::EmptyKeel]
            .into_iter()
            .filter(|&level| asked[level as usize].is_some());
        let least = keels
            .filter_map(|level| self.depth_of(level))
            .chain(self.rules.min_depth)
            .reduce(f64::max);
        let deepened = Section { depth: old.depth.max(least.unwrap_or(0.0)), ..old };
        let trial = Criteria { section: Some(deepened), ..*self };
        let missing = Level::ALL
            .into_iter()
            .filter_map(|level| Some(asked[level as usize]? - trial.width(level)?))
            .fold(0.0, f64::max);
        let bottom_width = if missing > 1e-9 {
            round_up(old.bottom_width + missing, 0.1)
        } else {
            old.bottom_width
        };
        Some(Section { bottom_width, ..deepened }).filter(|new| *new != old && new.depth > 0.0)
    }
}
