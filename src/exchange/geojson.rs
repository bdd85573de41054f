//! GeoJSON: in WGS 84 by its standard, or in grid coordinates with a `crs` member.

use std::io::{self, Write};

use serde::Deserialize;
use serde_json::json;

use super::Contents;
use super::mapping::Feature;
use crate::backdrop::{Map, Shape};
use crate::crs::Crs;
use crate::curve::Point;
use crate::files::{FileError, json};
use crate::message::Warning;

/// Any GeoJSON object. Only what is used is kept, so a large file stays small in memory.
#[derive(Deserialize)]
#[serde(expecting = "a GeoJSON object")]
struct Object {
    #[serde(rename = "type")]
    kind: String,
    crs: Option<serde_json::Value>,
    properties: Option<Names>,
    #[serde(default, alias = "geometries")]
    features: Vec<Object>,
    geometry: Option<Box<Object>>,
    coordinates: Option<Nested>,
}

type Properties = serde_json::Map<String, serde_json::Value>;

#[derive(Deserialize)]
#[serde(from = "Properties")]
struct Names {
    name: Option<Box<str>>,
    layer: Option<Box<str>>,
}

impl From<Properties> for Names {
    fn from(all: Properties) -> Self {
        let texts: Vec<(String, &str)> = all
            .iter()
            .filter_map(|(key, value)| Some((key.to_lowercase(), value.as_str()?)))
            .collect();
        // The first text whose key is, or else ends in, one of these words.
        let find = |words: &[&str]| {
            let exact = texts.iter().find(|(key, _)| words.contains(&key.as_str()));
            exact
                .or_else(|| {
                    texts.iter().find(|(key, _)| words.iter().any(|word| key.ends_with(word)))
                })
                .map(|&(_, text)| text.into())
        };
        Self { name: find(&["name", "naam", "nom"]), layer: find(&["layer"]) }
    }
}

enum Nested {
    Number(f64),
    Position(Point),
    List(Vec<Nested>),
}

impl<'de> Deserialize<'de> for Nested {
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_any(Self::Number(0.0))
    }
}

impl<'de> serde::de::Visitor<'de> for Nested {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("coordinates")
    }

    fn visit_f64<E>(self, value: f64) -> Result<Self, E> {
        Ok(Self::Number(value))
    }
    fn visit_i64<E>(self, value: i64) -> Result<Self, E> {
        Ok(Self::Number(value as f64))
    }
    fn visit_u64<E>(self, value: u64) -> Result<Self, E> {
        Ok(Self::Number(value as f64))
    }
    fn visit_unit<E>(self) -> Result<Self, E> {
        Ok(Self::List(Vec::new()))
    }

    fn visit_str<E: serde::de::Error>(self, text: &str) -> Result<Self, E> {
        crate::units::parse_number(text).map(Self::Number).map_err(E::custom)
    }

    fn visit_seq<A: serde::de::SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
        let mut list = Vec::new();
        while let Some(item) = items.next_element()? {
            list.push(item);
        }
        match list[..] {
            [Self::Number(x), Self::Number(y), ..] => Ok(Self::Position(Point::new(x, y))),
            // To skip a point without coordinates would change the line.
            _ if list.iter().all(|item| matches!(item, Self::Position(_)))
                || list.iter().all(|item| matches!(item, Self::List(_))) =>
            {
                Ok(Self::List(list))
            }
            _ => Err(serde::de::Error::custom("a position needs two numbers")),
        }
    }
}

pub(super) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<Contents, FileError> {
    let root: Object = json::parse(text)?;
    let mut map = Map::default();
    root.add_to(&mut map, "", "Features");
    let properties = root.crs.as_ref().map(|crs| &crs["properties"]);
    let named = properties.and_then(|p| {
        p["name"]
            .as_str()
            .map(str::to_owned)
            .or_else(|| p["code"].as_u64().map(|code| code.to_string()))
    });
    let is_on_globe = map.points_mut().all(|point| point.e.abs() <= 180.0 && point.n.abs() <= 90.0);
    let crs = match named.map(|name| Crs::parse(&name)) {
        Some(Ok(crs)) if crs.is_geographic() && !is_on_globe => None,
        Some(crs) => crs.map_err(|cause| warnings.push(Warning::UnknownGrid { cause })).ok(),
        None => Crs::wgs84().ok().filter(|_| is_on_globe),
    };
    match &crs {
        Some(crs) if !crs.is_geographic() => {
            map.points_mut().for_each(|point| *point = *point * crs.unit)
        }
        Some(_) => {}
        None => warnings.push(Warning::TakenAsMetres),
    }
    Ok(Contents::of_map(map, crs))
}

impl Object {
    fn add_to(&self, map: &mut Map, name: &str, part: &str) {
        let name = self.properties.as_ref().and_then(|own| own.name.as_deref()).unwrap_or(name);
        let part = self.properties.as_ref().and_then(|own| own.layer.as_deref()).unwrap_or(part);
        self.features
            .iter()
            .chain(self.geometry.as_deref())
            .for_each(|inner| inner.add_to(map, name, part));
        if let Some(coordinates) = &self.coordinates {
            let part = map.part(part);
            coordinates.add_to(map, &self.kind.to_lowercase(), &Shape::through(part, name, None));
        }
    }
}

impl Nested {
    fn add_to(&self, map: &mut Map, kind: &str, like: &Shape) {
        match self {
            Self::List(items)
                if matches!(items[..], [Self::Position(_), ..]) && kind != "multipoint" =>
            {
                let points = items.iter().filter_map(|item| {
                    if let Self::Position(point) = item { Some(*point) } else { None }
                });
                map.add(Shape {
                    is_closed: kind.ends_with("polygon"),
                    ..Shape::through(like.part, &like.name, points)
                });
            }
            Self::List(items) => items.iter().for_each(|item| item.add_to(map, kind, like)),
            Self::Position(point) => map.add(Shape::through(like.part, &like.name, [*point])),
            Self::Number(_) => {}
        }
    }
}

pub(super) fn write(features: &[Feature], out: &mut dyn Write) -> io::Result<()> {
    write!(out, r#"{{"type":"FeatureCollection","features":["#)?;
    for (index, feature) in features.iter().enumerate() {
        // Nine decimals of a degree are a tenth of a millimetre.
        let places: Vec<[f64; 2]> =
            feature.places.iter().map(|p| [p.e, p.n].map(|x| (x * 1e9).round() / 1e9)).collect();
        let geometry = match places[..] {
            [only] => json!({ "type": "Point", "coordinates": only }),
            _ if feature.is_area() => json!({ "type": "Polygon", "coordinates": [places] }),
            _ => json!({ "type": "LineString", "coordinates": places }),
        };
        let Feature { name, alignment, layer, line, .. } = feature;
        let properties =
            json!({ "name": name, "alignment": alignment, "layer": layer.key(), "line": line });
        let separator = if index == 0 { "" } else { "," };
        write!(
            out,
            "{separator}\n{}",
            json!({ "type": "Feature", "properties": properties, "geometry": geometry })
        )?;
    }
    writeln!(out, "\n]}}")
}
