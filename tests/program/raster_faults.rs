//! Elevation grids and laser scans: their classes, their units and their coordinate systems.

use std::path::Path;

use serde_json::json;

use crate::common::{Run, assert_near, run, towpath};

const FOLDER: &str = "tests/faults/rasters";
const IN_TIFF: &str = "500205,5599795";
const IN_ASCII: &str = "500020,5600020";
const IN_LAS: &str = "500030,4500030";
const SURVEY_FOOT: f64 = 1200.0 / 3937.0;

fn ground(name: &str, place: &str) -> Run {
    run(&format!("ground {FOLDER}/{name} --at {place} --json"))
}

/// Describes a file with other contents, which has side files with these names and texts.
fn ground_with(name: &str, bytes: &[u8], side_files: &[(&str, &str)], flags: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, bytes).unwrap();
    for (name, text) in side_files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let start = ["ground", path.to_str().unwrap(), "--json"];
    towpath(&start.into_iter().chain(flags.split_whitespace()).collect::<Vec<_>>())
}

fn bytes_of(name: &str) -> Vec<u8> {
    std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(FOLDER).join(name)).unwrap()
}

/// A LAS file with four points at 100 in its corners, and one at 90 in the middle at (10, 10).
fn scan(format: u8, corners: u8, middle: u8, extended_records: Vec<las::Vlr>) -> Vec<u8> {
    let mut header = las::Builder::from((1, 4));
    header.point_format = las::point::Format::new(format).unwrap();
    header.evlrs = extended_records;
    let mut writer =
        las::Writer::new(std::io::Cursor::new(Vec::new()), header.into_header().unwrap()).unwrap();
    let around =
        [(0.0, 0.0), (21.0, 0.0), (0.0, 22.0), (23.0, 20.0)].map(|(x, y)| (x, y, 100.0, corners));
    for (x, y, z, class) in [(10.0, 10.0, 90.0, middle)].into_iter().chain(around) {
        let classification = las::point::Classification::new(class).unwrap();
        let point =
            las::Point { x, y, z, classification, gps_time: Some(0.0), ..Default::default() };
        writer.write_point(point).unwrap();
    }
    writer.into_inner().unwrap().into_inner()
}

#[test]
fn beds_and_roads_are_ground_and_the_skipped_classes_are_named() {
    assert_near(&ground("bed-class-40.las", "500015,5700012").json()["height"], 8.5, 1e-4);
    assert_near(&ground("class11_4m.las", IN_LAS).json()["height"], 98.0, 1e-4);
    let reserved = ground("class8.las", IN_LAS);
    assert_near(&reserved.json()["height"], 100.0, 1e-4);
    assert!(reserved.err.contains("360 in class 8 (reserved)"), "{}", reserved.err);
}

#[test]
fn a_gap_over_water_is_not_closed() {
    let mut bytes = bytes_of("class8.las");
    let first_point = u32::from_le_bytes(bytes[96..100].try_into().unwrap()) as usize;
    for class in bytes[first_point + 16..].iter_mut().step_by(30).filter(|class| **class == 8) {
        *class = 9;
    }
    let found = ground_with("a.las", &bytes, &[], &format!("--at {IN_LAS}"));
    assert!(found.json()["height"].is_null() && found.err.contains("class 9 (water)"));
}

#[test]
fn the_meaning_of_a_class_depends_on_the_point_format() {
    let cases = [
        (1, 8, 90.0),
        (6, 8, 100.0),
        (1, 11, 100.0),
        (6, 11, 90.0),
        (6, 41, 100.0),
        (6, 17, 100.0),
    ];
    for (format, class, height) in cases {
        let found = ground_with("a.las", &scan(format, 2, class, Vec::new()), &[], "--at 10,10");
        assert_near(&found.json()["height"], height, 1e-4);
        assert_eq!(
            found.err.contains(&format!("1 in class {class} (")),
            height == 100.0,
            "{}",
            found.err
        );
    }
    let only_roads = ground_with("a.las", &scan(6, 1, 11, Vec::new()), &[], "--at 5,5");
    assert_near(&only_roads.json()["height"], 95.0, 1e-4);
    assert!(only_roads.err.contains("none of its points is classed as ground"));
}

#[test]
fn las_is_read_up_to_version_1_5() {
    assert_near(&ground("v15.las", IN_LAS).json()["height"], 100.0, 1e-4);
    let mut later = bytes_of("v15.las");
    later[25] = 6;
    ground_with("a.las", &later, &[], "").assert_refused(2, "it is LAS 1.6");
}

#[test]
fn a_las_file_takes_its_system_from_a_prj_file_or_from_any_extended_record() {
    let text = bytes_of("wkt2c.prj");
    let side_file = [("a.prj", std::str::from_utf8(&text).unwrap())];
    let record = |user: &str, record_id: u16| las::Vlr {
        user_id: user.to_owned(),
        record_id,
        data: text.clone(),
        ..Default::default()
    };
    let records = vec![record("Other", 1), record("LASF_Projection", 2112)];
    for (records, side_files) in [(Vec::new(), &side_file[..]), (records, &[])] {
        let found = ground_with("a.las", &scan(6, 2, 2, records), side_files, "--at 10,10").json();
        assert_eq!(found["crs"], "EPSG:26918");
        assert_near(&found["height"], 90.0 * SURVEY_FOOT, 1e-5);
    }
}

#[test]
fn heights_are_in_the_unit_that_the_file_or_its_side_file_states() {
    let cases = [
        ("vu_9005.tif", IN_TIFF, 0.3047972654, "EPSG:32631"),
        ("unit_decimetre.tif", IN_TIFF, 0.1, "EPSG:32631"),
        ("arcinfo.asc", IN_ASCII, 0.3048, "EPSG:26910"),
        ("aux_asc.asc", IN_ASCII, SURVEY_FOOT, "EPSG:26918"),
        ("wkt2c.asc", IN_ASCII, SURVEY_FOOT, "EPSG:26918"),
        ("paren.las", IN_LAS, SURVEY_FOOT, "EPSG:26918"),
        ("wkt_and_keys.las", IN_LAS, SURVEY_FOOT, "EPSG:26918"),
    ];
    for (name, place, unit, crs) in cases {
        let found = ground(name, place).json();
        assert_eq!(found["crs"], crs, "{name}");
        assert_near(&found["height"], 100.0 * unit, 1e-5);
    }
}

#[test]
fn an_unknown_height_unit_is_an_error_until_the_user_chooses_one() {
    let band = r#"<PAMDataset><PAMRasterBand band="1"><UnitType>cubit</UnitType></PAMRasterBand></PAMDataset>"#;
    let vertical = r#"VERT_CS["Site",VERT_DATUM["Site",2005],UNIT["cubit"]]"#;
    let surface = r#"<LandXML><Units><Metric linearUnit="meter" elevationUnit="cubit"/></Units>
        <Surfaces><Surface name="EG"><Definition><Pnts><P id="1">0 0 100</P><P id="2">0 99 100</P>
        <P id="3">99 0 100</P></Pnts><Faces><F>1 2 3</F></Faces></Definition></Surface></Surfaces></LandXML>"#;
    let cases = [
        ("a.tif", bytes_of("band2_scale.tif"), ("a.tif.aux.xml", band), IN_TIFF),
        ("a.asc", bytes_of("arcinfo.asc"), ("a.asc.aux.xml", band), IN_ASCII),
        (
            "a.asc",
            bytes_of("arcinfo.asc"),
            ("a.prj", "Projection UTM\nZone 1\nDatum WGS84\nUnits METERS\nZunits cubit"),
            IN_ASCII,
        ),
        ("a.las", bytes_of("class8.las"), ("a.prj", vertical), IN_LAS),
        ("a.xml", surface.into(), ("a.txt", ""), "10,10"),
    ];
    for (name, bytes, side_file, place) in cases {
        ground_with(name, &bytes, &[side_file], "").assert_refused(2, "height unit “cubit”");
        let chosen =
            ground_with(name, &bytes, &[side_file], &format!("--at {place} --height-unit dm"));
        assert_near(&chosen.json()["height"], 10.0, 1e-5);
    }
}

#[test]
fn the_items_of_a_second_band_do_not_change_the_first() {
    let second = r#"<PAMDataset><PAMRasterBand band="2"><NoDataValue>100</NoDataValue><Offset>5</Offset>
        <UnitType>ft</UnitType></PAMRasterBand></PAMDataset>"#;
    let found = ground_with(
        "a.tif",
        &bytes_of("band2_scale.tif"),
        &[("a.tif.aux.xml", second)],
        &format!("--at {IN_TIFF}"),
    );
    assert_near(&found.json()["height"], 100.0, 1e-5);
}

#[test]
fn unusual_samples_are_read_or_refused() {
    assert_near(&ground("mm_9999.tif", IN_TIFF).json()["height"], -9.999, 1e-5);
    assert_near(&ground("f16.tif", IN_TIFF).json()["height"], 100.0, 1e-5);
    ground("c_float64_lerc_BIG.tif", IN_TIFF).assert_refused(2, "LERC");
}

/// The ground rises by 0.1 for each unit of easting. The expected heights are at the places that pyproj gives.
#[test]
fn a_system_that_is_spelled_out_has_its_own_meridian_and_units() {
    let on_paris = run(&format!("at {FOLDER}/own_27572_x.towpath 0 --json"));
    assert_near(&on_paris.json()["ground"], 1000.0, 0.1);
    // PROJ prefers another of the shifts that EPSG has for this datum, and Towpath warns of that.
    let in_gold_coast_feet = run(&format!("at {FOLDER}/own_2136_x.towpath 0 --json"));
    assert_near(&in_gold_coast_feet.json()["ground"], 1000.0, 5.0);
    assert!(in_gold_coast_feet.err.contains("more than 2 m"), "{}", in_gold_coast_feet.err);
}

#[test]
fn the_definitions_of_esri_keep_their_own_datum() {
    assert_eq!(
        run(&format!("ground {FOLDER}/esri_2871.asc --json")).json()["crs"],
        json!("EPSG:2871")
    );
    let checked = run(&format!("check {FOLDER}/dzialki.towpath --obstacles {FOLDER}/dzialki.shp"));
    assert!(checked.status == 1 && checked.out.contains("12/3"), "{}{}", checked.out, checked.err);
}
