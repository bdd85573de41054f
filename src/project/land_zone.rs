//! An area whose land has a price of its own.

use serde::{Deserialize, Deserializer, Serialize};

use super::obstacle::{Hole, read_outline, write_outline};
use crate::base::files::json;
use crate::canal::earthworks::{ZonedLand, Zones};
use crate::geometry::curve::Point;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a land zone")]
pub(crate) struct LandZone {
    #[serde(default)]
    pub(crate) name: String,
    /// Of a square metre.
    #[serde(
        default,
        deserialize_with = "json::optional_size",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) price: Option<f64>,
    #[serde(deserialize_with = "read_area", serialize_with = "write_outline")]
    pub(crate) outline: Vec<Point>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) holes: Vec<Hole>,
}

fn read_area<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Point>, D::Error> {
    let outline = read_outline(from)?;
    if outline.len() < 3 {
        return Err(serde::de::Error::custom("the outline of a zone needs three points"));
    }
    Ok(outline)
}

impl LandZone {
    /// Its name, or else its number.
    pub(crate) fn title(&self, index: usize) -> String {
        match self.name.trim() {
            "" => format!("zone {}", index + 1),
            name => name.to_owned(),
        }
    }

    /// The outline and then each hole, back to its first point.
    pub(crate) fn rings(&self) -> impl Iterator<Item = Vec<Point>> {
        super::obstacle::rings(&self.outline, &self.holes, false)
    }
}

pub(super) fn indexed(zones: &[LandZone]) -> Zones {
    let (mut all, mut edges) = (Vec::new(), Vec::new());
    for (index, zone) in zones.iter().enumerate() {
        all.push(ZonedLand { title: zone.title(index), price: zone.price, area: 0.0 });
        for (number, ring) in zone.rings().enumerate() {
            edges.extend(ring.windows(2).map(|pair| ([pair[0], pair[1]], (index, number))));
        }
    }
    Zones::new(all, edges)
}
