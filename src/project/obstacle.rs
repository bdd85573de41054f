//! Something that the canal must keep clear of.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::alignment::MAX_POINTS;
use super::pair::Pair;
use crate::base::files::json;
use crate::geometry::curve::Point;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an obstacle")]
pub(crate) struct Obstacle {
    #[serde(default)]
    pub(crate) name: String,
    /// Those of one group are listed, named and changed together.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) group: String,
    #[serde(default, deserialize_with = "json::margin")]
    pub(crate) clearance: f64,
    #[serde(deserialize_with = "read_outline", serialize_with = "write_outline")]
    pub(crate) outline: Vec<Point>,
    /// Outlines inside it that are no part of it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) holes: Vec<Hole>,
    /// A line, such as a fence, whose last point is not joined to its first.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) open: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Hole(
    #[serde(deserialize_with = "read_outline", serialize_with = "write_outline")]
    pub(crate)  Vec<Point>,
);

pub(super) fn read_outline<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Point>, D::Error> {
    let pairs = json::list::<_, Pair, MAX_POINTS>(from)?;
    if pairs.is_empty() {
        return Err(serde::de::Error::custom("an outline needs a point"));
    }
    Ok(pairs.into_iter().map(|Pair(e, n)| Point::new(e, n)).collect())
}

pub(super) fn write_outline<S: Serializer>(outline: &[Point], to: S) -> Result<S::Ok, S::Error> {
    to.collect_seq(outline.iter().map(|point| Pair(point.e, point.n)))
}

pub(super) fn rings<'a>(
    outline: &'a [Point],
    holes: &'a [Hole],
    is_open: bool,
) -> impl Iterator<Item = Vec<Point>> {
    let all = std::iter::once(outline).chain(holes.iter().map(|hole| &hole.0[..]));
    all.map(move |ring| ring.iter().chain(ring.first().filter(|_| !is_open)).copied().collect())
}

impl Obstacle {
    /// The outline and then each hole, back to its first point unless it is open.
    pub(crate) fn rings(&self) -> impl Iterator<Item = Vec<Point>> {
        rings(&self.outline, &self.holes, self.open)
    }

    /// Its name, or else its number, after the name of its group if it has one.
    pub(crate) fn title(&self, index: usize) -> String {
        match (self.name.trim(), self.group.trim()) {
            ("", "") => format!("obstacle {}", index + 1),
            ("", group) => format!("{group} {}", index + 1),
            (name, _) => name.to_owned(),
        }
    }

    /// Touching fails even where no clearance is asked.
    pub(crate) fn is_cleared_by(&self, gap: f64) -> bool {
        gap > 0.0 && gap >= self.clearance - 1e-6
    }
}
