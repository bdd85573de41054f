//! What a project holds.

use std::collections::HashSet;
use std::sync::LazyLock;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{BendSpec, ControlPoint, Layer, Levels, Link};
use crate::axis::Equation;
use crate::bend::Givens;
use crate::channel::{Criteria, Outline, Section};
use crate::curve::{Element, Point};
use crate::files::json;
use crate::rules::{Conditions, Rules, name_or_figures};
use crate::vessel::{Performance, Voyage};

/// Far more than any canal needs; it keeps a wrong file from stalling the program.
pub(crate) const MAX_POINTS: usize = 100_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a Towpath project")]
pub(crate) struct Project {
    #[serde(deserialize_with = "super::file::upgraded")]
    pub(crate) format: u32,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) name: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) note: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) crs: Option<String>,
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
    pub(crate) alignments: Vec<Alignment>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) obstacles: Vec<Obstacle>,
    /// The user states that nothing but those obstacles stands in the way.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) site_clear: bool,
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

/// Either tangents through `points`, or a fixed chain of `elements`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "AlignmentAsWritten")]
pub(crate) struct Alignment {
    pub(crate) name: String,
    pub(crate) start_station: f64,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) station_equations: Vec<Equation>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) water_level: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) gradient: Option<f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) points: Vec<Pi>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) elements: Vec<Link>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an alignment")]
struct AlignmentAsWritten {
    name: Option<String>,
    #[serde(default, deserialize_with = "json::optional_station")]
    start_station: Option<f64>,
    #[serde(default)]
    station_equations: Vec<Equation>,
    #[serde(default, deserialize_with = "json::optional_height")]
    water_level: Option<f64>,
    #[serde(default, deserialize_with = "json::optional_gradient")]
    gradient: Option<f64>,
    #[serde(default, deserialize_with = "json::list::<_, _, MAX_POINTS>")]
    points: Vec<Pi>,
    #[serde(default, deserialize_with = "json::list::<_, _, MAX_POINTS>")]
    elements: Vec<Link>,
}

/// An end of the alignment or an intersection point of its tangents.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a point with e and n")]
pub(crate) struct Pi {
    #[serde(deserialize_with = "json::position")]
    e: f64,
    #[serde(deserialize_with = "json::position")]
    n: f64,
    #[serde(default, skip_serializing_if = "BendSpec::is_blank")]
    pub(crate) bend: BendSpec,
    /// Making the alignment comply leaves it where it is.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) locked: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an obstacle")]
pub(crate) struct Obstacle {
    #[serde(default)]
    pub(crate) name: String,
    #[serde(default, deserialize_with = "json::margin")]
    pub(crate) clearance: f64,
    #[serde(deserialize_with = "read_outline", serialize_with = "write_outline")]
    pub(crate) outline: Vec<Point>,
    /// A line, such as a fence, whose last point is not joined to its first.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) open: bool,
}

/// A point written as `[e, n]`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "[easting, northing]")]
pub(super) struct Pair(
    #[serde(deserialize_with = "json::position")] pub(super) f64,
    #[serde(deserialize_with = "json::position")] pub(super) f64,
);

fn read_outline<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Point>, D::Error> {
    let pairs = json::list::<_, Pair, MAX_POINTS>(from)?;
    if pairs.is_empty() {
        return Err(serde::de::Error::custom("an outline needs a point"));
    }
    Ok(pairs.into_iter().map(|Pair(e, n)| Point::new(e, n)).collect())
}

fn write_outline<S: Serializer>(outline: &[Point], to: S) -> Result<S::Ok, S::Error> {
    to.collect_seq(outline.iter().map(|point| Pair(point.e, point.n)))
}

impl TryFrom<AlignmentAsWritten> for Alignment {
    type Error = String;

    fn try_from(written: AlignmentAsWritten) -> Result<Self, String> {
        let AlignmentAsWritten {
            name,
            start_station,
            station_equations,
            water_level,
            gradient,
            points,
            elements,
        } = written;
        if !points.is_empty() && !elements.is_empty() {
            return Err("an alignment has either points or elements, not both".to_owned());
        }
        let start_station = start_station.or(elements.first().and_then(Link::station));
        let name = name.unwrap_or_else(|| Self::FIRST_NAME.to_owned());
        Ok(Self {
            name,
            start_station: start_station.unwrap_or(0.0),
            station_equations,
            water_level,
            gradient,
            points,
            elements,
        })
    }
}

impl Alignment {
    pub(crate) const FIRST_NAME: &str = "Axis";

    pub(crate) fn new(name: impl Into<String>, points: Vec<Pi>) -> Self {
        Self {
            name: name.into(),
            start_station: 0.0,
            station_equations: Vec::new(),
            water_level: None,
            gradient: None,
            points,
            elements: Vec::new(),
        }
    }

    /// A fixed chain. The error says which element no project file could hold.
    pub(crate) fn of_chain(name: impl Into<String>, elements: &[Element]) -> Result<Self, String> {
        Self::check_size(elements.len())?;
        let link = |(index, element): (usize, &Element)| {
            Link::checked(*element).map_err(|cause| format!("element {}: {cause}", index + 1))
        };
        let elements = elements.iter().enumerate().map(link).collect::<Result<_, _>>()?;
        Ok(Self { elements, ..Self::new(name, Vec::new()) })
    }

    /// `None` without a water level. Water with no gradient is level.
    pub(crate) fn levels(&self) -> Option<Levels> {
        Some(Levels { water_level: self.water_level?, gradient: self.gradient.unwrap_or(0.0) })
    }

    /// Whether nothing is drawn in it yet.
    pub(crate) fn is_blank(&self) -> bool {
        self.points.is_empty() && self.elements.is_empty()
    }

    pub(crate) fn is_fixed(&self) -> bool {
        !self.elements.is_empty()
    }

    /// The point at one end, and the nearest different one behind it.
    pub(crate) fn last_two(&self, at_start: bool) -> [Option<Point>; 2] {
        let count = self.points.len();
        let mut inwards =
            (0..count).map(|i| self.points[if at_start { i } else { count - 1 - i }].point());
        let last = inwards.next();
        [last, inwards.find(|&point| Some(point) != last)]
    }

    pub(crate) fn check_size(count: usize) -> Result<(), String> {
        match count > MAX_POINTS {
            true => Err(format!("an alignment may have at most {MAX_POINTS} points or elements")),
            false => Ok(()),
        }
    }
}

impl Pi {
    pub(crate) fn new(point: Point) -> Self {
        Self::with_givens(point, Givens::default())
    }

    pub(crate) fn with_givens(point: Point, givens: Givens) -> Self {
        Self { e: point.e, n: point.n, bend: BendSpec { givens, settled: None }, locked: false }
    }

    /// Elsewhere, with the same givens and lock.
    pub(crate) fn moved_to(self, point: Point) -> Self {
        Self { locked: self.locked, ..Self::with_givens(point, self.bend.givens) }
    }

    pub(crate) fn point(&self) -> Point {
        Point::new(self.e, self.n)
    }
}

impl Project {
    pub(crate) fn of(alignments: Vec<Alignment>) -> Self {
        Self {
            format: super::file::FORMAT,
            name: String::new(),
            note: String::new(),
            crs: None,
            rules: None,
            section: None,
            conditions: Conditions::default(),
            alignments,
            obstacles: Vec::new(),
            site_clear: false,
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

impl Obstacle {
    /// The outline, back to its first point unless it is open.
    pub(crate) fn ring(&self) -> Vec<Point> {
        self.outline.iter().chain(self.outline.first().filter(|_| !self.open)).copied().collect()
    }

    pub(crate) fn shape(&self) -> Outline<'_> {
        Outline::new(&self.outline, self.open)
    }

    /// Its name, or else its number.
    pub(crate) fn title(&self, index: usize) -> String {
        if self.name.trim().is_empty() {
            format!("obstacle {}", index + 1)
        } else {
            self.name.trim().to_owned()
        }
    }

    /// Touching fails even where no clearance is asked.
    pub(crate) fn is_cleared_by(&self, gap: f64) -> bool {
        gap > 0.0 && gap >= self.clearance - 1e-6
    }
}
