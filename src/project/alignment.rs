//! An alignment: tangents through points, or a fixed chain of elements.

use serde::{Deserialize, Serialize};

use super::Link;
use super::pi::Pi;
use super::section_change::SectionChange;
use super::setup::Setup;
use super::step::Step;
use crate::canal::channel::Duty;
use crate::geometry::axis::Equation;
use crate::project::Bridge;

use crate::base::files::json;
use crate::base::message::{AlignmentFault, Fault};
use crate::geometry::curve::{Element, Point};

/// Far more than any canal needs; it keeps a wrong file from stalling the program.
pub(crate) const MAX_POINTS: usize = 100_000;
/// Of steps, of bridges, and of changes of section.
pub(super) const MAX_ALONG: usize = 2000;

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
    pub(crate) steps: Vec<Step>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) bridges: Vec<Bridge>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) sections: Vec<SectionChange>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) flow: Option<Duty>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) points: Vec<Pi>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) elements: Vec<Link>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) setups: Vec<Setup>,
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
    #[serde(default, deserialize_with = "json::list::<_, _, MAX_ALONG>")]
    steps: Vec<Step>,
    #[serde(default, deserialize_with = "json::list::<_, _, MAX_ALONG>")]
    bridges: Vec<Bridge>,
    #[serde(default, deserialize_with = "json::list::<_, _, MAX_ALONG>")]
    sections: Vec<SectionChange>,
    flow: Option<Duty>,
    #[serde(default, deserialize_with = "json::list::<_, _, MAX_POINTS>")]
    points: Vec<Pi>,
    #[serde(default, deserialize_with = "json::list::<_, _, MAX_POINTS>")]
    elements: Vec<Link>,
    #[serde(default, deserialize_with = "json::list::<_, _, 10_000>")]
    setups: Vec<Setup>,
}

impl TryFrom<AlignmentAsWritten> for Alignment {
    type Error = Fault;

    fn try_from(written: AlignmentAsWritten) -> Result<Self, Fault> {
        let AlignmentAsWritten {
            name,
            start_station,
            station_equations,
            water_level,
            gradient,
            steps,
            bridges,
            sections,
            flow,
            points,
            elements,
            setups,
        } = written;
        if !points.is_empty() && !elements.is_empty() {
            return Err(AlignmentFault::PointsAndElements.into());
        }
        let start_station = start_station.or(elements.first().and_then(Link::station));
        let name = name.unwrap_or_else(|| Self::FIRST_NAME.to_owned());
        Ok(Self {
            name,
            start_station: start_station.unwrap_or(0.0),
            station_equations,
            water_level,
            gradient,
            steps,
            bridges,
            sections,
            flow,
            points,
            elements,
            setups,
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
            steps: Vec::new(),
            bridges: Vec::new(),
            sections: Vec::new(),
            flow: None,
            points,
            elements: Vec::new(),
            setups: Vec::new(),
        }
    }

    /// A fixed chain. The error says which element no project file could hold.
    pub(crate) fn of_chain(name: impl Into<String>, elements: &[Element]) -> Result<Self, Fault> {
        Self::check_size(elements.len())?;
        let link = |(index, element): (usize, &Element)| {
            Link::checked(*element)
                .map_err(|cause| Fault::InElement { number: index + 1, cause: Box::new(cause) })
        };
        let elements = elements.iter().enumerate().map(link).collect::<Result<_, _>>()?;
        Ok(Self { elements, ..Self::new(name, Vec::new()) })
    }

    pub(crate) fn has_same_levels(&self, other: &Self) -> bool {
        (self.water_level, self.gradient, &self.steps)
            == (other.water_level, other.gradient, &other.steps)
    }

    /// Whether all that stands or happens along the axis is the same.
    pub(crate) fn has_same_long_section(&self, other: &Self) -> bool {
        self.has_same_levels(other) && (&self.bridges, self.flow) == (&other.bridges, other.flow)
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

    pub(crate) fn check_size(count: usize) -> Result<(), Fault> {
        match count > MAX_POINTS {
            true => Err(AlignmentFault::TooManyPoints { most: MAX_POINTS }.into()),
            false => Ok(()),
        }
    }
}
