//! KML, which is always in WGS 84.

use std::io::{self, Write};

use roxmltree::Node;

use super::features::{Names, add_point, add_ring};
use super::mapping::Feature;
use crate::base::files::{FileError, limits};
use crate::base::message::{MapFault, MapWarning, Warning};
use crate::canal::channel::BankLine;
use crate::exchange::contents::Contents;
use crate::exchange::xml::{Tag, escaped};
use crate::geometry::crs::Crs;
use crate::geometry::curve::Point;
use crate::project::backdrop::Map;
use crate::sheet::Layer;

fn name_of<'a>(node: Node<'a, 'a>) -> Option<&'a str> {
    node.child("name")?.text().map(str::trim)
}

pub(in crate::exchange) fn read<'a>(
    root: Node<'a, 'a>,
    warnings: &mut Vec<Warning>,
) -> Result<Contents, FileError> {
    limits::VALUES.check_marks(root.document().input_text(), b",")?;
    let words = root
        .all("coordinates")
        .flat_map(|list| list.text().unwrap_or_default().split_ascii_whitespace());
    let is_tuple =
        |word: &&str| word.contains(',') && !word.starts_with(',') && !word.ends_with(',');
    limits::VERTICES.check(words.filter(is_tuple).count())?;
    let mut map = Map::default();
    let mut empty_tracks = 0;
    for mark in root.all("Placemark") {
        let folder = mark.ancestors().filter(|node| node.is("Folder")).find_map(name_of);
        let data = mark.all("SimpleData").chain(mark.all("Data")).filter_map(|node| {
            Some((node.word("name")?.to_owned(), whole_text(node.child("value").unwrap_or(node))))
        });
        let names = Names::of(
            name_of(mark).map(|name| ("name".to_owned(), name.to_owned())).into_iter().chain(data),
        );
        let pattern = names.pattern(&mut map, folder.unwrap_or("Places"));
        let is_inner = |list: &Node<'a, 'a>| {
            list.ancestors().nth(2).is_some_and(|boundary| boundary.is("innerBoundaryIs"))
        };
        for list in mark.all("coordinates").filter(|list| !is_inner(list)) {
            let places = places_in(list)?;
            match (list.parent().is_some_and(|parent| parent.is("LinearRing")), &places[..]) {
                (false, &[(point, height)]) => {
                    add_point(&mut map, &pattern, point, height.filter(|&height| height != 0.0))
                }
                (false, _) => map.add(pattern.like(places.iter().map(|place| place.0))),
                (true, _) => {
                    add_ring(&mut map, &pattern, places.iter().map(|place| place.0), false)
                }
            }
            let polygon = list.ancestors().nth(3).filter(|owner| owner.is("Polygon"));
            for hole in polygon.into_iter().flat_map(|own| own.all("coordinates")).filter(is_inner)
            {
                add_ring(&mut map, &pattern, places_in(hole)?.iter().map(|place| place.0), true);
            }
        }
        for track in mark.all("Track") {
            let mut points = Vec::new();
            for node in track.each("coord") {
                // An empty coordinate is a time at which the receiver had no position.
                let text = whole_text(node);
                if !text.trim().is_empty() {
                    points.push(place(node, text.split_whitespace())?.0);
                }
            }
            empty_tracks += usize::from(points.is_empty());
            map.add(pattern.like(points));
        }
    }
    let count = root.all("Model").count() + empty_tracks;
    warnings.extend((count > 0).then_some(Warning::Map(MapWarning::FeaturesLeftOut { count })));
    let outside = root.all("NetworkLink").chain(root.all("GroundOverlay")).count();
    if outside > 0 {
        warnings.push(Warning::Map(MapWarning::LinksLeftOut { count: outside }));
    }
    Ok(Contents::of_map(map, Crs::wgs84().ok()))
}

/// Also what follows a comment.
fn whole_text(node: Node<'_, '_>) -> String {
    let texts: Vec<&str> =
        node.children().filter(Node::is_text).filter_map(|text| text.text()).collect();
    texts.join(" ")
}

fn places_in<'a>(list: Node<'a, 'a>) -> Result<Vec<(Point, Option<f64>)>, FileError> {
    // The standard allows no space after a comma, but people type one.
    let text = whole_text(list).split(',').map(str::trim).collect::<Vec<_>>().join(",");
    text.split_whitespace().map(|tuple| place(list, tuple.split(','))).collect()
}

/// With its height.
fn place<'a, 'b>(
    node: Node<'a, 'a>,
    values: impl Iterator<Item = &'b str>,
) -> Result<(Point, Option<f64>), FileError> {
    let mut numbers = values.map(|text| text.parse::<f64>().ok());
    match (numbers.next().flatten(), numbers.next().flatten()) {
        (Some(longitude), Some(latitude)) if longitude.abs() <= 360.0 && latitude.abs() <= 90.0 => {
            Ok((Point::new(longitude, latitude), numbers.next().flatten()))
        }
        _ => Err(node.fault(MapFault::NotLongitudeAndLatitude)),
    }
}

/// Alpha, blue, green and red, and a width.
fn style(layer: Layer) -> (&'static str, u8) {
    match layer {
        Layer::Axis(_) => ("ff1a60d2", 3),
        Layer::Bank(BankLine::Toe | BankLine::Water) => ("ffffb060", 2),
        Layer::Bank(_) => ("ff70e090", 2),
        Layer::Obstacles => ("ff2b2bc4", 2),
        _ => ("ffffffff", 1),
    }
}

pub(in crate::exchange) fn write(
    title: &str,
    features: &[Feature],
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>{}</name>"#,
        escaped(title)
    )?;
    for folder in features.chunk_by(|a, b| a.layer == b.layer) {
        writeln!(out, "<Folder><name>{}</name>", folder[0].layer.key())?;
        for feature in folder {
            let listed = |places: &[Point]| {
                let tuples: Vec<String> =
                    places.iter().map(|p| format!("{:.9},{:.9}", p.e, p.n)).collect();
                format!("<coordinates>{}</coordinates>", tuples.join(" "))
            };
            let list = listed(&feature.places);
            let inner = |hole: &Vec<Point>| {
                format!(
                    "<innerBoundaryIs><LinearRing>{}</LinearRing></innerBoundaryIs>",
                    listed(hole)
                )
            };
            let holes: String = feature.holes.iter().flatten().map(inner).collect();
            let geometry = match feature.places.len() {
                1 => format!("<Point>{list}</Point>"),
                _ if feature.holes.is_some() => format!(
                    "<Polygon><outerBoundaryIs><LinearRing>{list}</LinearRing></\
                     outerBoundaryIs>{holes}</Polygon>"
                ),
                _ => format!("<LineString><tessellate>1</tessellate>{list}</LineString>"),
            };
            let (colour, width) = style(feature.layer);
            let pen =
                format!("<LineStyle><color>{colour}</color><width>{width}</width></LineStyle>");
            writeln!(
                out,
                "<Placemark><name>{}</name><Style>{pen}</Style>{geometry}</Placemark>",
                escaped(&feature.name)
            )?;
        }
        writeln!(out, "</Folder>")?;
    }
    writeln!(out, "</Document></kml>")
}
