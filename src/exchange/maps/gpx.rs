//! GPX: waypoints, routes and tracks, in WGS 84.

use roxmltree::Node;

use super::features::{Names, add_point};
use crate::base::files::FileError;
use crate::base::message::MapFault;
use crate::base::units::parse_number_with;
use crate::exchange::contents::Contents;
use crate::exchange::xml::Tag;
use crate::geometry::crs::Crs;
use crate::geometry::curve::Point;
use crate::project::backdrop::Map;

/// Of an element with `lat` and `lon`.
pub(in crate::exchange) fn place<'a>(node: Node<'a, 'a>) -> Result<Point, FileError> {
    let [longitude, latitude] =
        ["lon", "lat"].map(|name| parse_number_with(node.word(name)?, Some(true)).ok());
    let place = longitude
        .zip(latitude)
        .filter(|(longitude, latitude)| longitude.abs() <= 180.0 && latitude.abs() <= 90.0);
    place
        .map(|(e, n)| Point::new(e, n))
        .ok_or_else(|| node.fault(MapFault::NotLongitudeAndLatitude))
}

fn names_of<'a>(node: Node<'a, 'a>) -> Names {
    let text = |tag: &'a str| Some((tag.to_owned(), node.child(tag)?.text()?.to_owned()));
    Names::of(["name", "desc", "cmt", "type", "ele"].into_iter().filter_map(text))
}

pub(in crate::exchange) fn read<'a>(root: Node<'a, 'a>) -> Result<Contents, FileError> {
    let mut map = Map::default();
    for node in root.each("wpt") {
        let pattern = names_of(node).pattern(&mut map, "Waypoints");
        add_point(&mut map, &pattern, place(node)?, None);
    }
    let routes = root.each("rte").map(|route| (route, route, "Routes", "rtept"));
    let tracks = root
        .each("trk")
        .flat_map(|track| track.each("trkseg").map(move |run| (track, run, "Tracks", "trkpt")));
    for (owner, run, part, tag) in routes.chain(tracks) {
        let pattern = names_of(owner).pattern(&mut map, part);
        map.add(pattern.like(run.each(tag).map(place).collect::<Result<Vec<_>, _>>()?));
    }
    Ok(Contents::of_map(map, Crs::wgs84().ok()))
}
