//! One element of a fixed chain, under the keys that `show` prints.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::pair::Pair;
use crate::base::files::{json, limits};
use crate::base::message::{AlignmentFault, Fault};
use crate::base::units::Limits;
use crate::geometry::curve::{Cubic, Element, Kind, Point, Pose, Turn, radius_of};

/// How far, in metres, an element may end from where its figures say.
const CLOSURE: f64 = 0.005;

/// The figures as written, kept so that saving changes nothing, with the element they describe.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(try_from = "Written")]
pub(crate) struct Link {
    written: Written,
    pub(crate) element: Element,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an element")]
struct Written {
    kind: Kind,
    #[serde(
        default,
        deserialize_with = "json::optional_station",
        skip_serializing_if = "Option::is_none"
    )]
    station: Option<f64>,
    #[serde(deserialize_with = "json::length")]
    length: f64,
    start: Pair,
    end: Pair,
    #[serde(default, deserialize_with = "json::optional_length")]
    start_radius: Option<f64>,
    #[serde(default, deserialize_with = "json::optional_length")]
    end_radius: Option<f64>,
    #[serde(default)]
    turn: Option<Turn>,
}

impl Link {
    pub(crate) fn new(element: Element, station: Option<f64>) -> Self {
        let [start, end] =
            [element.start, element.end()].map(|pose| Pair(pose.point.e, pose.point.n));
        let [start_radius, end_radius] = element.curvatures.map(radius_of);
        let (kind, length, turn) = (element.kind(), element.length, element.turn());
        let written = Written { kind, station, length, start, end, start_radius, end_radius, turn };
        Self { written, element }
    }

    /// An element from another program, held to what a project file may hold. It is then exactly
    /// what saving and opening would give.
    pub(super) fn checked(element: Element) -> Result<Self, Fault> {
        let written = Self::new(element, None).written;
        let coordinates = [written.start.0, written.start.1, written.end.0, written.end.1];
        let sizes =
            [Some(written.length), written.start_radius, written.end_radius].into_iter().flatten();
        limits::check_coordinates(coordinates)?;
        sizes
            .into_iter()
            .try_for_each(|x| Limits::LENGTH.check(x).map(drop))
            .map_err(|cause| Fault::of_figure("a length or radius", cause))?;
        Self::try_from(written)
    }

    pub(super) fn station(&self) -> Option<f64> {
        self.written.station
    }
}

impl TryFrom<Written> for Link {
    type Error = Fault;

    fn try_from(written: Written) -> Result<Self, Fault> {
        let Written { kind, length, turn, .. } = written;
        let sign = turn.map_or(0.0, Turn::sign);
        let radii = [written.start_radius, written.end_radius];
        let [from, to] = radii.map(|radius| radius.map_or(0.0, |radius| sign / radius));
        let origin = Pose::default();
        let shape = match kind {
            Kind::Line if radii == [None; 2] => Element::line(origin, length),
            Kind::Line => return Err(AlignmentFault::LineWithRadius.into()),
            _ if turn.is_none() => return Err(AlignmentFault::NoTurn.into()),
            Kind::Arc if from != 0.0 && (from - to).abs() <= 1e-9 * from.abs() => {
                Element::arc(origin, length, from)
            }
            Kind::Arc => return Err(AlignmentFault::ArcWithTwoRadii.into()),
            _ if from == to => return Err(AlignmentFault::TransitionWithOneRadius.into()),
            Kind::Clothoid => Element::clothoid(origin, length, [from, to]),
            Kind::Cubic => Cubic::between(from, to, length)
                .map(|cubic| Element::cubic(origin, cubic))
                .ok_or(AlignmentFault::ParabolaTooLong)?,
        };
        if shape.sharpest() * length > 20.0 {
            return Err(AlignmentFault::WindsRound.into());
        }
        let [start, end] = [written.start, written.end].map(|Pair(e, n)| Point::new(e, n));
        let miss = (shape.end().point.vector().length() - start.distance(end)).abs();
        if miss > CLOSURE {
            return Err(AlignmentFault::MissesItsEnd { miss }.into());
        }
        Ok(Self { written, element: shape.laid_along(start, end) })
    }
}

impl Serialize for Link {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        self.written.serialize(to)
    }
}

impl<'de> Deserialize<'de> for Kind {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        json::word(from, &[Self::Line, Self::Arc, Self::Cubic, Self::Clothoid], Self::name)
    }
}

impl<'de> Deserialize<'de> for Turn {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        json::word(from, &[Self::Left, Self::Right], Self::name)
    }
}
