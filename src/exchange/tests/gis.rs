//! The binary formats, each with the same square, its hole and a named line.

use std::io::{Cursor, Write};

use proptest::prelude::*;

use super::*;
use crate::geometry::curve::Point;
use crate::project::backdrop::{Backdrop, Map};
use crate::testing::{assert_near, fuzzing};

const SQUARE: [(f64, f64); 5] =
    [(0.0, 0.0), (0.0, 900.0), (900.0, 900.0), (900.0, 0.0), (0.0, 0.0)];
const HOLE: [(f64, f64); 4] = [(100.0, 100.0), (800.0, 100.0), (800.0, 800.0), (100.0, 100.0)];

const EDITED: &[u8] = include_bytes!("../../../tests/faults/maps/axis_edited.shp");
const EDITED_INDEX: &[u8] = include_bytes!("../../../tests/faults/maps/axis_edited.shx");

fn map_of(name: &str, bytes: &[u8], hints: &Hints) -> (Map, Project, String) {
    match read_with(name, bytes, hints).unwrap() {
        (Found::Foreign(project, Some(Backdrop::Map(map))), warnings) => (map, project, warnings),
        _ => panic!("no map"),
    }
}

pub(super) fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        let stored = zip::write::SimpleFileOptions::default()
            .compression_method(zip::CompressionMethod::Stored);
        archive.start_file(*name, stored).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Two records, with the hole before its outline.
fn shapes() -> Vec<u8> {
    use shapefile::{Point, Polygon, PolygonRing};
    let ring = |corners: &[(f64, f64)]| corners.iter().map(|&(x, y)| Point::new(x, y)).collect();
    let mut bytes = Cursor::new(Vec::new());
    let polygon = Polygon::with_rings(vec![
        PolygonRing::Inner(ring(&HOLE)),
        PolygonRing::Outer(ring(&SQUARE)),
    ]);
    shapefile::ShapeWriter::new(&mut bytes).write_shapes(&[polygon.clone(), polygon]).unwrap();
    bytes.into_inner()
}

/// The first record is deleted, and the second is “Brücke” in Windows-1252.
fn names() -> Vec<u8> {
    let mut table = [0; 64];
    table[..12].copy_from_slice(&[3, 126, 1, 1, 2, 0, 0, 0, 65, 0, 7, 0]);
    table[32..36].copy_from_slice(b"NAME");
    (table[43], table[48]) = (b'C', 6);
    [&table[..], b"\r*Gone   Br\xfccke\x1a"].concat()
}

fn package() -> Vec<u8> {
    let mut line = b"GP\0\x01\0\0\0\0\x01\x02\0\0\0\x02\0\0\0".to_vec();
    line.extend(
        [102_000.0, 189_000.0, 102_300.0, 189_400.0_f64].iter().flat_map(|x| x.to_le_bytes()),
    );
    let mut database = rusqlite::Connection::open_in_memory().unwrap();
    let schema = "PRAGMA page_size = 512;
        CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
        INSERT INTO gpkg_spatial_ref_sys VALUES (7, 'epsg', 31370, ''), (0, 'NONE', 0, 'undefined');
        CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
        INSERT INTO gpkg_geometry_columns VALUES ('canals', 'geom', 7), ('endless', 'geom', 7);
        CREATE VIEW endless AS WITH RECURSIVE more(geom) AS (SELECT 1 UNION ALL SELECT 1 FROM more) SELECT * FROM more;
        CREATE TABLE canals (remarks, geom);";
    database.execute_batch(schema).unwrap();
    database
        .execute("INSERT INTO canals VALUES ('Lateral A', ?1), ('Lost', NULL)", [line])
        .unwrap();
    database.serialize(rusqlite::MAIN_DB).unwrap().to_vec()
}

/// Returns the package with one more layer, which states no system.
fn package_with_a_sketch() -> Vec<u8> {
    let bytes = package();
    let mut database = rusqlite::Connection::open_in_memory().unwrap();
    database.deserialize_read_exact(rusqlite::MAIN_DB, &bytes[..], bytes.len(), false).unwrap();
    let sketch = "CREATE TABLE sketch AS SELECT geom FROM canals;
        INSERT INTO gpkg_geometry_columns VALUES ('sketch', 'geom', 0);";
    database.execute_batch(sketch).unwrap();
    database.serialize(rusqlite::MAIN_DB).unwrap().to_vec()
}

#[test]
fn a_zipped_shapefile_without_a_system_is_left_out_beside_one_that_has_one() {
    let system = include_bytes!("../../../tests/faults/maps/axis_edited.prj");
    let files = [("a.shp", &shapes()[..]), ("b.shp", &shapes()), ("b.prj", system)];
    let (map, ..) = map_of("a.zip", &zipped(&files), &Hints::default());
    assert_eq!((map.parts, map.unread.len()), (vec!["b".to_owned()], 1));
}

fn binary_drawing() -> Vec<u8> {
    let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
    let words: Vec<&str> =
        "0 SECTION 2 ENTITIES 0 LWPOLYLINE 90 2 70 0 10 0 20 0 10 30 20 40 0 ENDSEC 0 EOF"
            .split(' ')
            .collect();
    for pair in words.chunks(2) {
        let code: u16 = pair[0].parse().unwrap();
        bytes.extend(code.to_le_bytes());
        match code {
            10 | 20 => bytes.extend(pair[1].parse::<f64>().unwrap().to_le_bytes()),
            70 => bytes.extend([0, 0]),
            90 => bytes.extend([2, 0, 0, 0]),
            _ => bytes.extend(pair[1].bytes().chain([0])),
        }
    }
    bytes
}

#[test]
fn a_zipped_shapefile_keeps_its_holes_and_the_names_of_its_live_records() {
    let bytes =
        zipped(&[("a/Land.SHP", &shapes()), ("a/land.dbf", &names()), ("a/land.cpg", b"1252")]);
    let (map, ..) = map_of("a.zip", &bytes, &Hints::default());
    let each: Vec<_> = map
        .shapes
        .iter()
        .map(|shape| (shape.name.as_str(), shape.vertices.len(), shape.is_hole))
        .collect();
    assert_eq!(each, [("Brücke", 4, false), ("Brücke", 3, true)]);
    assert_refused(
        "a.zip",
        zipped(&[("a.shp", &shapes()), ("a.prj", b"PROJCS[\"Mars\"]")]),
        "“Mars” is no system",
    );
    assert_refused("a.shp", &shapes()[..200], "cut off");
    assert_refused("a.zip", zipped(&[("a.zip", &bytes)]), "unpack it first");
}

/// The bytes come from Python's codecs.
#[test]
fn names_follow_the_cpg_file_and_then_the_language_byte() {
    let cases: [(&str, u8, &[u8], &str); 14] = [
        ("850", 0, b"M\x81hle", "Mühle"),
        ("OEM 852", 87, b"\x9d\xa2d\xab", "Łódź"),
        ("\u{feff}CP437\r\n", 0, b"\x90cluse", "Écluse"),
        ("ANSI 1251", 2, b"\xc4\xee\xec", "Дом"),
        ("88592", 0, b"\xa3\xf3d\xbc", "Łódź"),
        ("65001", 3, b"M\xc3\xbchle", "Mühle"),
        ("936", 0, b"\xcb\xae\xd5\xa2", "水闸"),
        ("", 2, b"S\x9bby", "Søby"),
        ("", 100, b"\x9d\xa2d\xab", "Łódź"),
        ("", 101, b"\x84\xae\xac", "Дом"),
        ("", 200, b"\xa3\xf3d\x9f", "Łódź"),
        ("", 87, b"S\xf8by", "Søby"),
        ("", 87, b"M\xc3\xbchle", "Mühle"),
        ("Martian", 2, b"M\x81hle", "Mühle"),
    ];
    for (label, language, bytes, name) in cases {
        let mut table = names()[..65].to_vec();
        (table[10], table[29], table[48]) = (9, language, 8);
        table.extend(b"*         ".iter().chain(bytes));
        table.resize(65 + 2 * 9, b' ');
        let files = [("a.shp", &shapes()[..]), ("a.dbf", &table), ("a.CPG", label.as_bytes())];
        let (map, ..) = map_of("a.zip", &zipped(&files), &Hints::default());
        assert_eq!(map.shapes[0].name, name, "{label} {language}");
    }
}

#[test]
fn a_bad_field_loses_no_name_and_brings_no_deleted_record_back() {
    for (kind, value) in
        [(b'D', b"00000000"), (b'N', b"1,5e+*?x"), (b'M', b"       7"), (0, b"whatever")]
    {
        let mut table = names()[..64].to_vec();
        (table[8], table[10]) = (97, 15);
        let mut field = [0; 32];
        (field[0], field[11], field[16]) = (b'X', kind, 8);
        table.extend([&field[..], b"\r*Gone  ", value, b" Bridge", value].concat());
        let (map, ..) =
            map_of("a.zip", &zipped(&[("a.shp", &shapes()), ("a.dbf", &table)]), &Hints::default());
        let names: Vec<&str> = map.shapes.iter().map(|shape| shape.name.as_str()).collect();
        assert_eq!(names, ["Bridge"; 2]);
    }
    let cut = zipped(&[("a.shp", &shapes()), ("a.dbf", &names()[..40])]);
    assert_refused("a.zip", cut, "which shapes are deleted");
}

#[test]
fn an_edited_shapefile_is_read_only_with_its_index() {
    let whole = zipped(&[("a.shp", EDITED), ("a.shx", EDITED_INDEX)]);
    let (map, ..) = map_of("a.zip", &whole, &Hints::default());
    let starts: Vec<f64> = map.shapes.iter().map(|shape| shape.vertices[0].point.n).collect();
    assert_eq!(starts, [200_500.0, 201_000.0]);
    assert_refused("a.zip", zipped(&[("a.shp", EDITED)]), ".shx");
    assert_refused("a.zip", zipped(&[("a.shp", EDITED), ("a.shx", &EDITED_INDEX[..108])]), ".shx");
    // A file that was never edited needs no index, so another file's index does no harm.
    let other = zipped(&[("a.shp", &shapes()), ("a.shx", EDITED_INDEX)]);
    let (map, _, warnings) = map_of("a.zip", &other, &Hints::default());
    assert!(map.shapes.len() == 4 && warnings.contains("does not match"), "{warnings}");
}

#[test]
fn a_geopackage_gives_its_tables_and_names_what_it_leaves_out() {
    let (map, project, warnings) = map_of("a", &package(), &Hints::default());
    assert_near(map.lines_named("lateral a").unwrap()[0].length(), 500.0, 1e-9);
    assert_eq!((project.crs.as_deref(), map.unread.len()), (Some("EPSG:31370"), 2));
    assert!(warnings.contains("endless") && warnings.contains("1 feature"), "{warnings}");
}

#[test]
fn a_geopackage_with_a_column_name_that_is_no_text_is_refused() {
    let mut bytes = package();
    let at = bytes.windows(7).position(|word| word == b"remarks").unwrap();
    bytes[at + 3] = 0xff;
    let Err(error) = read_with("a", bytes, &Hints::default()) else { panic!("it was read") };
    assert!(error.to_string().contains("GeoPackage"), "{error}");
}

#[test]
fn whatever_could_hide_an_obstacle_is_kept_as_unread() {
    let point = r#""type":"Point","coordinates":[4,51]"#;
    let clipped =
        r#"{"elements":[{"type":"way","geometry":[{"lat":51,"lon":4},null,{"lat":52,"lon":4}]}]}"#;
    for bytes in [
        zipped(&[("a.shp", &shapes()), ("more.dxf", b"")]),
        format!(r#"{{{point},"exceededTransferLimit": true}}"#).into_bytes(),
        maps::dxf("", "", "0 LWPOLYLINE 43 30 10 0 20 0 10 900 20 0").into_bytes(),
        b"WKT\nPOINT (500 600)\n\"CIRCULARSTRING (0 0,1 1,2 0)\"".to_vec(),
        clipped.into(),
    ] {
        assert_eq!(map_of("a", &bytes, &Hints::default()).0.unread.len(), 1);
    }
}

#[test]
fn a_binary_drawing_is_read_as_its_text_is() {
    assert_near(
        map_of("a.dxf", &binary_drawing(), &Hints::default()).0.shapes[0].length(),
        50.0,
        0.0,
    );
}

#[test]
fn a_spline_through_fit_points_dips_as_a_natural_spline_does() {
    let (map, ..) = map_of(
        "a.dxf",
        include_bytes!("../../../tests/faults/maps/fit-spline.dxf"),
        &Hints::default(),
    );
    // The second derivative at both inner points, from the three-moment equation.
    let chord = 200_f64.hypot(140.0);
    let moment = 6.0 * 140.0 / chord / (2.0 * (chord + 400.0) + 400.0);
    let lowest =
        map.shapes[0].vertices.iter().map(|vertex| vertex.point.n).fold(f64::INFINITY, f64::min);
    assert_near(lowest, 189_060.0 - moment * 400.0 * 400.0 / 8.0, 0.001);
}

#[test]
fn a_tilted_circle_lies_where_the_arbitrary_axis_puts_it() {
    let (map, ..) =
        map_of("a.dxf", include_bytes!("../../../tests/faults/maps/tilted.dxf"), &Hints::default());
    for vertex in &map.shapes[0].vertices {
        assert_near(vertex.point.distance(Point::new(102_500.0, 189_010.0)), 8.0, 0.002);
    }
}

#[test]
fn points_of_maps_and_landxml_keep_their_heights() {
    for text in [
        r#"<LandXML><Units><Imperial linearUnit="foot"/></Units><CgPoints><CgPoint name="a">5000 6000 100</CgPoint></CgPoints></LandXML>"#,
        r#"{"type":"Point","coordinates":[4,51,30.48]}"#,
        "<kml><Placemark><Point><coordinates>4,51,30.48</coordinates></Point></Placemark></kml>",
        r#"<gpx><wpt lat="51" lon="4"><ele>30.48</ele></wpt></gpx>"#,
        &maps::dxf("9 $INSUNITS 70 2", "", "0 POINT 10 5000 20 6000 30 100"),
    ] {
        assert_near(
            map_of("a", text.as_bytes(), &Hints::default()).0.shapes[0].height.unwrap(),
            30.48,
            1e-12,
        );
    }
}

#[test]
fn layers_that_are_frozen_or_off_start_hidden() {
    let layers =
        "0 ENDSEC 0 SECTION 2 TABLES 0 LAYER 2 OLD 70 1 0 LAYER 2 Off 62 -7 0 LAYER 2 On 62 7";
    let text = maps::dxf(layers, "", "0 POINT 8 Old 0 POINT 8 Off 0 POINT 8 On");
    assert_eq!(map_of("a.dxf", text.as_bytes(), &Hints::default()).0.hidden_parts, ["Old", "Off"]);
}

#[cfg(feature = "gui")]
const PICTURES: [&[u8]; 2] = [
    include_bytes!("../../../tests/faults/maps/palette.tif"),
    include_bytes!("../../../tests/faults/maps/jpeg-ycbcr.tif"),
];

#[cfg(feature = "gui")]
#[test]
fn a_tiff_is_placed_by_its_own_tags_as_by_its_world_file() {
    for (bytes, name) in PICTURES.into_iter().zip(["palette.tif", "jpeg-ycbcr.tif"]) {
        let beside = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/faults/maps").join(name);
        let [alone, with_world_file] = ["nowhere.tif", beside.to_str().unwrap()].map(|path| {
            match read_with(path, bytes, &Hints::default()).unwrap().0 {
                Found::Foreign(_, Some(Backdrop::Picture(picture))) => picture,
                _ => panic!("no picture"),
            }
        });
        assert_eq!((alone.size, alone.corners()), ([64, 64], with_world_file.corners()));
    }
}

fn damaged(mut bytes: Vec<u8>, edits: &[(f64, u8)]) -> Vec<u8> {
    for &(place, byte) in edits {
        let at = (place * place * bytes.len() as f64) as usize;
        bytes[at] = byte;
    }
    bytes
}

proptest! {
    #![proptest_config(fuzzing(400))]
    #[test]
    fn damaged_bytes_are_read_or_refused(edits in prop::collection::vec((0.0..1.0, prop_oneof![any::<u8>(), Just(255), Just(0)]), 1..5)) {
        let harm = |bytes: Vec<u8>| damaged(bytes, &edits);
        let mut files = vec![
            harm(shapes()),
            zipped(&[("a.shp", &shapes()), ("a.dbf", &harm(names()))]),
            harm(zipped(&[("doc.kml", include_bytes!("../../../tests/faults/maps/comment.kml"))])),
            zipped(&[("a.shp", EDITED), ("a.shx", &harm(EDITED_INDEX.to_vec())), ("a.cpg", &harm(b"OEM 850".to_vec())), ("a.dbf", &names())]),
            zipped(&[("a.shp", &harm(EDITED.to_vec())), ("a.shx", EDITED_INDEX)]),
            harm(package()),
            harm(package_with_a_sketch()),
            harm(binary_drawing()),
        ];
        #[cfg(feature = "gui")]
        files.extend(PICTURES.map(|bytes| harm(bytes.to_vec())));
        for bytes in files {
            if let Ok((Found::Foreign(_, Some(Backdrop::Map(mut map))), _)) = read_with("a", bytes, &Hints::default()) {
                prop_assert!(map.points_mut().all(|point| point.e.abs() <= 1e8 && point.n.abs() <= 1e8));
            }
        }
    }
}
