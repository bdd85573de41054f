use super::*;
use crate::geometry::crs::Crs;
use crate::geometry::curve::Point;
use crate::project::backdrop::{Backdrop, Map};
use crate::testing::assert_near;

#[track_caller]
fn map(name: &str, text: &str, crs: &str) -> (Map, Project, String) {
    match read_with(name, text, &Hints { crs: Crs::parse(crs).ok(), ..Hints::default() }).unwrap() {
        (Found::Foreign(project, Some(Backdrop::Map(map))), warnings) => (map, project, warnings),
        _ => panic!("no map"),
    }
}

/// Group codes and values are separated by spaces here.
pub(super) fn dxf(header: &str, blocks: &str, entities: &str) -> String {
    let words = format!(
        "0 SECTION 2 HEADER {header} 0 ENDSEC 0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
    );
    words.split_whitespace().collect::<Vec<_>>().join("\r\n")
}

#[track_caller]
fn assert_passes(map: &Map, shape: usize, e: f64, n: f64) {
    let nearest = map.shapes[shape].elements().map(|element| element.nearest(Point::new(e, n)).1);
    assert_near(nearest.fold(f64::INFINITY, f64::min), 0.0, 0.002);
}

pub(super) const HALF_CIRCLE: &str = "0 LWPOLYLINE 8 0 10 0 20 0 42 1 10 2 20 0";

#[test]
fn bulges_keep_their_side_through_mirrors_and_blocks() {
    let block = format!("0 BLOCK 2 B 10 1 20 0 {HALF_CIRCLE} 0 ENDBLK");
    let entities = format!(
        "{HALF_CIRCLE} {HALF_CIRCLE} 230 -1 0 ARC 10 5 20 0 40 1 50 0 51 90 230 -1
        0 INSERT 8 Houses 2 b 10 100 20 0 41 2 42 2 50 90 0 INSERT 2 B 10 0 20 50 42 -3
        0 MTEXT 10 1 20 2 40 3 1 {{\\fArial|b1;Br\\U+00FCcke}}\\P90%%d 0 HATCH 0 LINE 67 1"
    );
    let (map, _, warnings) = map("a.dxf", &dxf("", &block, &entities), "");
    for (shape, (e, n)) in
        [(1.0, -1.0), (-1.0, -1.0), (-5.6, 0.8), (102.0, 0.0), (0.0, 53.0)].into_iter().enumerate()
    {
        assert_passes(&map, shape, e, n);
    }
    assert_eq!((map.shapes.len(), map.parts[map.shapes[3].part].as_str()), (5, "Houses"));
    assert_eq!(
        (map.captions[0].text.as_str(), warnings.as_str()),
        ("Brücke\n90°", "left out: 1 HATCH")
    );
}

#[test]
fn a_drawings_unit_is_believed_unless_it_is_a_templates() {
    for (code, from, to, metres) in [
        (4, 103_000, 104_000, 1000.0),
        (4, 0, 50_000, 50.0),
        (4, 0, 900, 900.0),
        (2, 0, 1000, 304.8),
        (6, 0, 7, 7.0),
    ] {
        let text = dxf(
            &format!("9 $INSUNITS 70 {code}"),
            "",
            &format!("0 LINE 10 {from} 20 0 11 {to} 21 0"),
        );
        assert_near(map("a.dxf", &text, "").0.shapes[0].length(), metres, 1e-9);
    }
}

#[test]
fn blocks_cannot_loop_or_fill_the_memory() {
    assert_refused(
        "a.dxf",
        dxf("", "0 BLOCK 2 B 0 INSERT 2 B 0 ENDBLK", "0 INSERT 2 B"),
        "limit of 32",
    );
    let doubling: String = (0..30)
        .map(|i| format!("0 BLOCK 2 B{i} 0 POINT 0 INSERT 2 B{0} 0 INSERT 2 B{0} 0 ENDBLK ", i + 1))
        .collect();
    assert_refused("a.dxf", dxf("", &doubling, "0 INSERT 2 B0"), "limit of 1 000 000");
    assert_refused("a.dxf", dxf("", "", HALF_CIRCLE).replace("EOF", ""), "cut off");
    assert_refused("a.dxf", dxf("", "", "0 LINE 10 x"), "line 20: “x” is not a number");
}

#[test]
fn pieces_in_any_order_and_direction_make_one_line() {
    let pieces = format!(
        "0 LINE 10 2 20 9 11 2 21 5 {HALF_CIRCLE} 0 LINE 10 2 20 0 11 2 21 5.001 0 LINE 8 Other 10 0 20 0 11 0 21 1"
    );
    let lines = map("a.dxf", &dxf("", "", &pieces), "").0.likely_lines(&[]);
    assert_eq!(lines.len(), 2);
    assert_near(lines[0].length(), 9.0 + std::f64::consts::PI, 0.002);
    assert!(
        lines[0].points(0.001).iter().any(|point| point.distance(Point::new(1.0, -1.0)) < 0.05)
    );
}

#[test]
fn a_line_is_never_read_without_one_of_its_points() {
    for point in ["[null,51]", "[4,null]", "[null,null]", "null", "[]", "4"] {
        let line = format!(r#"{{"type":"LineString","coordinates":[[3,51],{point},[5,51]]}}"#);
        assert_refused("a.geojson", line, "a position needs two numbers");
    }
}

#[test]
fn maps_come_onto_the_projects_grid() {
    // The origin of UTM zone 31 north.
    let geojson = r#"{"type":"Feature","properties":{"Name":"Mill"},"geometry":{"type":"MultiPolygon","coordinates":[[[[3,0,9],[3.1,0],[3,0.1],[3,0]]]]}}"#;
    let kml = "<kml><Folder><Placemark><name>Mill</name><LinearRing><coordinates>3, 0,9\n3.1,0 3,0.1 3,0</coordinates></LinearRing></Placemark></Folder></kml>";
    for (text, crs) in [(geojson, "32631"), (geojson, ""), (kml, "32631")] {
        let (map, project, warnings) = map("a", text, crs);
        assert!(map.shapes[0].vertices[0].point.distance(Point::new(500_000.0, 0.0)) < 1e-6);
        assert_eq!(
            (map.shapes[0].name.as_str(), map.shapes[0].is_closed, map.shapes[0].vertices.len()),
            ("Mill", true, 3)
        );
        assert_eq!(
            (project.crs.as_deref(), warnings.contains("UTM zone 31N")),
            (Some("EPSG:32631"), crs.is_empty())
        );
    }
    let unplaced = read_with("a", kml, &Hints { is_drawn: true, ..Hints::default() });
    assert!(unplaced.err().unwrap().to_string().contains("no CRS"));
    let on_grid = r#"{"type":"Point","coordinates":[125000,488000],"crs":{"properties":{"name":"urn:ogc:def:crs:EPSG::28992"}}}"#;
    let (map, project, _) = map("a", on_grid, "");
    assert_eq!(
        (map.shapes[0].vertices[0].point, project.crs.as_deref()),
        (Point::new(125_000.0, 488_000.0), Some("EPSG:28992"))
    );
}

#[test]
fn parcels_are_backdrop_and_may_name_their_points() {
    let text = r#"<LandXML><CgPoints><CgPoint name="1">0 0</CgPoint><CgPoint name="2">0 2</CgPoint></CgPoints><Parcels><Parcel name="Lot"><CoordGeom>
        <Curve rot="ccw" radius="1"><Start pntRef="1"/><End pntRef="2"/></Curve><Line><Start pntRef="2"/><End pntRef="1"/></Line>
        </CoordGeom></Parcel></Parcels></LandXML>"#;
    let (map, project, _) = map("a.xml", text, "");
    assert!(project.alignments.is_empty() && map.shapes[0].is_closed);
    assert_passes(&map, 0, 1.0, -1.0);
}

#[cfg(feature = "gui")]
#[test]
fn a_world_file_gives_the_centre_of_the_first_pixel() {
    let folder = tempfile::tempdir().unwrap();
    for (name, world) in [("a.png", "a.pgw"), ("b.jpg", "b.JGW"), ("c.tif", "c.wld")] {
        let path = folder.path().join(name);
        image::RgbImage::new(4, 2).save(&path).unwrap();
        let read = || import::read(&path, &Hints::default(), &mut Vec::new());
        assert!(read().err().unwrap().to_string().contains("no world file"));
        std::fs::write(
            folder.path().join(world),
            "0,5\r\n0\r\n0\r\n-0,5\r\n1000,25\r\n1999,75\r\n",
        )
        .unwrap();
        let Ok(Found::Foreign(_, Some(Backdrop::Picture(picture)))) = read() else {
            panic!("{name}")
        };
        assert_eq!(
            [picture.corners()[0], picture.corners()[2]],
            [Point::new(1000.0, 2000.0), Point::new(1002.0, 1999.0)]
        );
    }
}
