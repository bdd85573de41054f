//! OpenStreetMap as the Overpass API answers in JSON, with geometry or with its nodes listed apart.

use std::collections::{BTreeMap, HashMap, HashSet};

use serde::Deserialize;

use super::features::{Names, add_point, add_ring};
use crate::base::files::{FileError, json};
use crate::base::message::{MapFault, MapWarning, Warning};
use crate::exchange::contents::Contents;
use crate::geometry::crs::Crs;
use crate::geometry::curve::Point;
use crate::project::backdrop::{Map, Shape};

#[derive(Deserialize)]
#[serde(expecting = "an answer of Overpass")]
struct Answer {
    elements: Vec<Element>,
    /// Overpass says here that it ran out of time or memory.
    remark: Option<String>,
}

/// A node, a way, a relation or one of its members.
#[derive(Deserialize)]
#[serde(expecting = "an element")]
struct Element {
    #[serde(rename = "type")]
    kind: String,
    #[serde(default, alias = "ref")]
    id: i64,
    lon: Option<f64>,
    lat: Option<f64>,
    #[serde(default)]
    nodes: Vec<i64>,
    /// A place is null where the query has clipped the way.
    geometry: Option<Vec<Option<Place>>>,
    #[serde(default)]
    members: Vec<Element>,
    #[serde(default)]
    role: String,
    #[serde(default)]
    tags: BTreeMap<String, String>,
}

#[derive(Deserialize)]
struct Place {
    lon: f64,
    lat: f64,
}

struct Known<'a> {
    nodes: HashMap<i64, Point>,
    ways: HashMap<i64, &'a Element>,
}

impl Element {
    fn place(&self) -> Option<Point> {
        Some(Point::new(self.lon?, self.lat?))
    }

    /// The runs of a way that the answer has coordinates for.
    fn runs(&self, known: &Known<'_>) -> Option<Vec<Vec<Point>>> {
        let way = if self.geometry.is_some() { self } else { known.ways.get(&self.id)? };
        let Some(places) = &way.geometry else {
            let points: Vec<Point> =
                way.nodes.iter().map(|id| known.nodes.get(id).copied()).collect::<Option<_>>()?;
            return (!points.is_empty()).then(|| vec![points]);
        };
        Some(
            places
                .split(Option::is_none)
                .map(|run| run.iter().flatten().map(|at| Point::new(at.lon, at.lat)).collect())
                .collect(),
        )
    }
}

/// The ways of one role of a multipolygon, joined end to end.
fn rings(runs: Vec<Vec<Point>>) -> Vec<Vec<Point>> {
    // Ends meet within millimetres, so degrees are blown up to about metres. A power of two loses no digit.
    const SCALE: f64 = 131_072.0;
    let mut map = Map::default();
    for run in runs {
        map.add(Shape::through(0, "", run.into_iter().map(|point| point * SCALE)));
    }
    let open = map.lines(|_| true).into_iter().map(|(line, _)| line);
    let in_degrees =
        |ring: Shape| ring.points(1.0).into_iter().map(|point| point * SCALE.recip()).collect();
    map.shapes.iter().filter(|shape| shape.is_closed).cloned().chain(open).map(in_degrees).collect()
}

pub(in crate::exchange) fn read(
    text: &str,
    warnings: &mut Vec<Warning>,
) -> Result<Contents, FileError> {
    let Answer { elements, remark } = json::parse(text)?;
    if let Some(remark) = remark.filter(|remark| remark.contains("error")) {
        return Err(FileError::damaged("a whole answer", remark));
    }
    let of_kind = |kind: &'static str| elements.iter().filter(move |element| element.kind == kind);
    let known = Known {
        nodes: of_kind("node").filter_map(|node| Some((node.id, node.place()?))).collect(),
        ways: of_kind("way").map(|way| (way.id, way)).collect(),
    };
    let corners: HashSet<i64> = of_kind("way").flat_map(|way| &way.nodes).copied().collect();
    let clipped = of_kind("way").filter(|way| way.geometry.iter().flatten().any(Option::is_none));
    let (mut map, mut without) = (Map::default(), clipped.count());
    for element in &elements {
        // A node with no tags is only a corner of a way.
        if element.kind == "node" && element.tags.is_empty() && corners.contains(&element.id) {
            continue;
        }
        let part = ["waterway", "building", "highway", "railway"]
            .into_iter()
            .find(|key| element.tags.contains_key(*key));
        let pattern = Names::of(element.tags.clone()).pattern(&mut map, part.unwrap_or("other"));
        let mut runs_of = |is_inner: bool| -> Vec<Vec<Point>> {
            let members = element
                .members
                .iter()
                .filter(|member| member.kind == "way" && (member.role == "inner") == is_inner);
            members
                .flat_map(|way| {
                    way.runs(&known).unwrap_or_else(|| {
                        without += 1;
                        Vec::new()
                    })
                })
                .take(100_000)
                .collect()
        };
        match (element.kind.as_str(), element.place()) {
            ("way", _) => {
                let runs = element.runs(&known).ok_or_else(|| {
                    FileError::new(MapFault::WayWithoutNodes { way: element.id.to_string() })
                })?;
                runs.into_iter().for_each(|run| map.add(pattern.like(run)));
            }
            ("relation", _)
                if element.tags.get("type").is_some_and(|kind| kind == "multipolygon") =>
            {
                let (outlines, holes) = (rings(runs_of(false)), rings(runs_of(true)));
                without += outlines.iter().filter(|ring| ring.first() != ring.last()).count();
                // With several outlines it is not said whose a hole is, and to keep it filled is safe.
                let holes =
                    holes.into_iter().take(if outlines.len() == 1 { usize::MAX } else { 0 });
                outlines.into_iter().for_each(|ring| add_ring(&mut map, &pattern, ring, false));
                holes.for_each(|ring| add_ring(&mut map, &pattern, ring, true));
            }
            ("relation", _) => {
                runs_of(false).into_iter().for_each(|run| map.add(pattern.like(run)))
            }
            (_, Some(place)) => add_point(&mut map, &pattern, place, None),
            (_, None) => without += usize::from(element.kind == "node"),
        }
        map.check_size()?;
    }
    warnings.extend(
        (without > 0).then_some(Warning::Map(MapWarning::FeaturesLeftOut { count: without })),
    );
    Ok(Contents::of_map(map, Crs::wgs84().ok()))
}
