//! What a project holds.

use std::collections::HashSet;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::alignment::Alignment;
use super::land_zone::LandZone;
use super::title_block::TitleFields;
use super::{ControlPoint, Layer, Obstacles, Terrain};
use crate::base::files::{FileError, json, limits};
use crate::base::units::LengthUnit;
use crate::canal::channel::{Criteria, Section};
use crate::canal::earthworks::{Specification, Zones};
use crate::canal::rules::{Conditions, Rules, name_or_figures};
use crate::canal::vessel::{Performance, Voyage};
use crate::project::is_same_name;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a Towpath project")]
pub(crate) struct Project {
    #[serde(deserialize_with = "super::format::upgraded")]
    pub(crate) format: u32,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) name: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) note: String,
    #[serde(default, skip_serializing_if = "TitleFields::is_blank")]
    pub(crate) title_block: TitleFields,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) crs: Option<String>,
    /// What people see. The file itself is in metres.
    #[serde(default, skip_serializing_if = "LengthUnit::is_metre")]
    pub(crate) units: LengthUnit,
    #[serde(
        default,
        deserialize_with = "name_or_figures",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) rules: Option<Rules>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) section: Option<Section>,
    #[serde(default, skip_serializing_if = "Conditions::is_default")]
    pub(crate) conditions: Conditions,
    #[serde(default, skip_serializing_if = "Terrain::is_empty")]
    pub(crate) ground: Terrain,
    #[serde(default, skip_serializing_if = "Specification::is_unset")]
    pub(crate) earthworks: Specification,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) land_zones: Vec<LandZone>,
    pub(crate) alignments: Vec<Alignment>,
    #[serde(default, skip_serializing_if = "Obstacles::are_none")]
    pub(crate) obstacles: Obstacles,
    /// The user states that nothing but those obstacles stands in the way.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) site_clear: bool,
    /// What the files that it was made from held and Towpath left out. Each keeps the verdict open.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) unread: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) layers: Vec<Layer>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) control_points: Vec<ControlPoint>,
    /// Grid distance over ground distance.
    #[serde(
        default,
        deserialize_with = "json::optional_scale_factor",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) scale_factor: Option<f64>,
    #[serde(default, skip_serializing_if = "Voyage::is_unset")]
    pub(crate) voyage: Voyage,
}

impl Project {
    pub(crate) fn of(alignments: Vec<Alignment>) -> Self {
        Self {
            format: super::format::FORMAT,
            name: String::new(),
            note: String::new(),
            title_block: TitleFields::default(),
            crs: None,
            units: LengthUnit::Metre,
            rules: None,
            section: None,
            conditions: Conditions::default(),
            ground: Terrain::default(),
            earthworks: Specification::default(),
            land_zones: Vec::new(),
            alignments,
            obstacles: Obstacles::default(),
            site_clear: false,
            unread: Vec::new(),
            layers: Vec::new(),
            control_points: Vec::new(),
            scale_factor: None,
            voyage: Voyage::default(),
        }
    }

    /// Nothing drawn yet, but with rules and a section, so that the first clicks show a canal.
    pub(crate) fn starter() -> Self {
        Self {
            rules: Rules::named("ringvaart").ok(),
            section: Some(Section::RINGVAART),
            ..Self::of(vec![Alignment::new(Alignment::FIRST_NAME, Vec::new())])
        }
    }

    pub(crate) fn criteria(&self) -> Criteria<'_> {
        static NO_RULES: LazyLock<Rules> = LazyLock::new(Rules::default);
        Criteria {
            rules: self.rules.as_ref().unwrap_or(&NO_RULES),
            section: self.section,
            conditions: self.conditions,
        }
    }

    pub(super) fn check_zones(&self) -> Result<(), FileError> {
        let corners = |zone: &LandZone| {
            zone.outline.len() + zone.holes.iter().map(|hole| hole.0.len()).sum::<usize>()
        };
        limits::LAND_ZONES.check(self.land_zones.len())?;
        limits::ZONE_CORNERS.check(self.land_zones.iter().map(corners).sum())
    }

    /// Its land zones, ready to be measured in. It is worth keeping.
    pub(crate) fn zones(&self) -> Zones {
        super::land_zone::indexed(&self.land_zones)
    }

    /// For an alignment of this length.
    pub(crate) fn performance(&self, distance: Option<f64>) -> Performance<'_> {
        let current = self.conditions.flow_velocity.unwrap_or(0.0);
        Performance {
            vessel: self.criteria().rules.vessel,
            section: self.section,
            voyage: &self.voyage,
            current,
            distance,
        }
    }

    /// Adds an alignment under a name that no other has, in place of a lone blank one.
    pub(crate) fn adopt(&mut self, alignment: Alignment) {
        if matches!(&self.alignments[..], [only] if only.is_blank()) {
            self.alignments.clear();
        }
        let stem = Some(alignment.name.trim()).filter(|name| !name.is_empty());
        let name = self.unused_name(stem.unwrap_or(Alignment::FIRST_NAME));
        self.alignments.push(Alignment { name, ..alignment });
    }

    /// `stem`, or `stem 2`, `stem 3`…: the first that no alignment has.
    pub(crate) fn unused_name(&self, stem: &str) -> String {
        let rests =
            self.alignments.iter().filter_map(|alignment| alignment.name.strip_prefix(stem));
        let taken: HashSet<usize> = rests
            .filter_map(|rest| {
                if rest.is_empty() {
                    Some(1)
                } else {
                    rest.strip_prefix(' ')?.parse().ok().filter(|&number| number > 1)
                }
            })
            .collect();
        match (1..).find(|number| !taken.contains(number)) {
            Some(number @ 2..) => format!("{stem} {number}"),
            _ => stem.to_owned(),
        }
    }
}

impl Project {
    /// The first of CP1, CP2… that no control point has.
    pub(crate) fn unused_control_name(&self) -> String {
        let mut names = (1..).map(|number| format!("CP{number}"));
        let is_free = |name: &String| {
            self.control_points.iter().all(|other| !is_same_name(&other.name, name))
        };
        names.find(is_free).unwrap_or_default()
    }
}
