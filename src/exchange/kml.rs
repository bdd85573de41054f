//! KML, which is always in WGS 84.

use std::io::{self, Write};

use roxmltree::Node;

use super::Contents;
use super::mapping::Feature;
use super::xml::{Tag, escaped};
use crate::backdrop::{Map, Shape};
use crate::channel::BankLine;
use crate::crs::Crs;
use crate::curve::Point;
use crate::files::{FileError, limits};
use crate::message::{MapFault, Warning};
use crate::sheet::Layer;

fn name_of<'a>(node: Node<'a, 'a>) -> Option<&'a str> {
    node.child("name")?.text().map(str::trim)
}

pub(super) fn read<'a>(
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
    for mark in root.all("Placemark") {
        let folder = mark.ancestors().filter(|node| node.is("Folder")).find_map(name_of);
        let (part, name) =
            (map.part(folder.unwrap_or("Places")), name_of(mark).unwrap_or_default());
        for list in mark.all("coordinates") {
            let is_closed = list.parent().is_some_and(|parent| parent.is("LinearRing"));
            // The standard allows no space after a comma, but people type one.
            let mut text = String::new();
            for part in list.text().unwrap_or_default().split(',') {
                text.extend([if text.is_empty() { "" } else { "," }, part.trim()]);
            }
            let places = text.split_whitespace().map(|tuple| place(list, tuple.split(',')));
            map.add(Shape {
                is_closed,
                ..Shape::through(part, name, places.collect::<Result<Vec<_>, _>>()?)
            });
        }
        for track in mark.all("Track") {
            let places = track
                .each("coord")
                .map(|node| place(node, node.text().unwrap_or_default().split_whitespace()));
            map.add(Shape::through(part, name, places.collect::<Result<Vec<_>, _>>()?));
        }
    }
    let outside = root.all("NetworkLink").chain(root.all("GroundOverlay")).count();
    if outside > 0 {
        warnings.push(Warning::LinksLeftOut { count: outside });
    }
    Ok(Contents::of_map(map, Crs::wgs84().ok()))
}

fn place<'a>(
    node: Node<'a, 'a>,
    values: impl Iterator<Item = &'a str>,
) -> Result<Point, FileError> {
    let mut numbers = values.map(|text| text.parse::<f64>().ok());
    match (numbers.next().flatten(), numbers.next().flatten()) {
        (Some(longitude), Some(latitude)) if longitude.abs() <= 360.0 && latitude.abs() <= 90.0 => {
            Ok(Point::new(longitude, latitude))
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

pub(super) fn write(title: &str, features: &[Feature], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>{}</name>"#,
        escaped(title)
    )?;
    for folder in features.chunk_by(|a, b| a.layer == b.layer) {
        writeln!(out, "<Folder><name>{}</name>", folder[0].layer.key())?;
        for feature in folder {
            let places: Vec<String> =
                feature.places.iter().map(|p| format!("{:.9},{:.9}", p.e, p.n)).collect();
            let list = format!("<coordinates>{}</coordinates>", places.join(" "));
            let geometry = match places.len() {
                1 => format!("<Point>{list}</Point>"),
                _ if feature.is_area() => format!(
                    "<Polygon><outerBoundaryIs><LinearRing>{list}</LinearRing></outerBoundaryIs></Polygon>"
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
