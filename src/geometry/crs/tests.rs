//! Finding systems by their definitions. The texts and the expected places come from pyproj.

use proptest::prelude::*;

use super::*;
use crate::base::units::{BadValue, FileUnit, StatedUnit};
use crate::geometry::curve::Point;
use crate::testing::fuzzing;

const DEFINITIONS: &str = include_str!("../../../tests/faults/rasters/definitions.tsv");
const BOUND: &str = include_str!("../../../tests/faults/rasters/bound.prj");

fn definitions() -> impl Iterator<Item = (u16, &'static str)> {
    let rows = DEFINITIONS.lines().filter_map(|line| line.split_once('\t'));
    rows.map(|(code, text)| (code.parse().unwrap(), text))
}

fn esri_text(code: u16) -> &'static str {
    definitions().find(|&(own, _)| own == code).unwrap().1
}

fn identify(text: &str) -> Result<Crs, BadValue> {
    SystemText::read(text).plan.unwrap().identify()
}

#[track_caller]
fn assert_converts(from: &Crs, point: [f64; 2], to: &str, expected: [f64; 2]) {
    let found = from.convert(Point::new(point[0], point[1]), &Crs::parse(to).unwrap()).unwrap();
    assert!(found.distance(Point::new(expected[0], expected[1])) < 0.02, "{found:?}");
}

#[test]
fn a_definition_without_a_code_is_known_by_its_datum_and_its_parameters() {
    for (code, text) in definitions() {
        assert_eq!(identify(text).map(|crs| crs.code), Ok(code), "{text}");
        let retyped = text.replace('[', " (").replace(']', ")\r\n").to_lowercase();
        assert_eq!(identify(&retyped).map(|crs| crs.code), Ok(code), "{retyped}");
    }
}

#[test]
fn a_changed_parameter_gives_a_system_without_a_code_whatever_the_name_is() {
    let moved = identify(&esri_text(2180).replace("500000.0", "501000.0")).unwrap();
    assert!(!moved.has_code());
    assert_converts(&moved, [651_000.0, 395_000.0], "2180", [650_000.0, 395_000.0]);
}

#[test]
fn a_grid_is_not_moved_to_the_neighbouring_datum_that_has_a_code_for_it() {
    // EPSG has UTM zone 46 on Indian 1954, but not on Indian 1975.
    let text = esri_text(24047).replace("99.0", "93.0").replace("47N", "46N");
    assert!(!identify(&text).unwrap().has_code());
}

#[test]
fn towpath_does_not_choose_between_datums_that_differ() {
    let text = esri_text(24047).replace("Indian_1975", "Indian");
    let BadValue(message) = identify(&text).err().unwrap();
    assert!(message.contains("EPSG:23947") && message.contains("EPSG:24047"), "{message}");
}

#[test]
fn a_bound_system_brings_its_shift_and_its_height_unit() {
    assert_converts(
        &identify(BOUND).unwrap(),
        [2000.0, 5_600_000.0],
        "32631",
        [571963.337, 5598077.062],
    );
    assert_eq!(SystemText::read(BOUND).height_unit, Ok(StatedUnit::Exactly(FileUnit::SURVEY_FOOT)));
}

#[test]
fn an_old_datum_is_shifted_onto_a_modern_one_that_needs_no_shift() {
    // EPSG:7803 is UTM zone 34N on BGS2005, and EPSG:25834 is the same zone on ETRS89.
    let (old, place) = (Crs::parse("23034").unwrap(), Point::new(700_000.0, 4_700_000.0));
    let [modern, european] =
        ["7803", "25834"].map(|code| old.convert(place, &Crs::parse(code).unwrap()).unwrap());
    assert!(modern.distance(european) < 0.001, "{modern:?}");
}

#[test]
fn the_height_unit_is_found_in_every_spelling() {
    let plan = esri_text(2180);
    let esri =
        r#"VERTCS["NAVD_1988",VDATUM["NAVD"],PARAMETER["Direction",1.0],UNIT["Foot",0.3048]]"#;
    let texts = [
        format!("{plan},{esri}"),
        format!("{},{esri}]", &plan[..plan.len() - 1]),
        format!(r#"COMPD_CS["a [b",{plan},VERT_CS["c",VERT_DATUM["d",2005],UNIT["foot"]]]"#),
        r#"VERTICALCRS["a",VDATUM["b"],CS[vertical,1],AXIS["H",up],LENGTHUNIT["ft",0.3048]]"#.to_owned(),
        r#"VERT_CS["NAVD88 height (ft)",AUTHORITY["EPSG","8228"]]"#.to_owned(),
        r#"PROJCRS["a",CS[Cartesian,3],AXIS["E",east,LENGTHUNIT["metre",1]],AXIS["h",up,LENGTHUNIT["foot",0.3048]]]"#.to_owned(),
        "Projection UTM\nZunits 3.280839895\n".to_owned(),
    ];
    for text in texts {
        assert_eq!(SystemText::read(&text).height_unit.unwrap().roughly(), Some(0.3048), "{text}");
    }
    assert!(SystemText::read(&esri.replace("1.0", "-1.0")).counts_down);
    for unknown in [r#"UNIT["cubit"]"#, r#"UNIT["Foot",1.0]"#] {
        assert!(
            SystemText::read(&esri.replace(r#"UNIT["Foot",0.3048]"#, unknown)).height_unit.is_err()
        );
    }
}

#[test]
fn the_projection_files_of_arcinfo_are_read() {
    let cases = [
        ("Projection UTM\nZone 33\nDatum WGS84\nUnits METERS\nYshift 10000000.0", 32733),
        ("Projection STATEPLANE\nFipszone 402\nDatum NAD83\nUnits FEET\nZunits NO", 2226),
        ("Projection GEOGRAPHIC\nDatum NAD27\nUnits DD", 4267),
    ];
    for (text, code) in cases {
        assert_eq!(identify(text).map(|crs| crs.code), Ok(code), "{text}");
    }
    assert!(identify("Projection UTM\nZone 33\nDatum WGS84\nUnits METERS\nXshift 1000").is_err());
}

#[test]
fn a_label_is_a_known_unit_or_none_or_an_error() {
    let size = |label: &str| StatedUnit::of_label(label).map(StatedUnit::roughly).ok();
    let known = [
        ("Decimeters", 0.1),
        ("fathoms", 1.8288),
        ("Indian foot (1937)", 0.30479841),
        ("m NAP", 1.0),
    ];
    for (label, metres) in known {
        assert_eq!(size(label), Some(Some(metres)), "{label}");
    }
    assert_eq!(StatedUnit::of_label("feet"), Ok(StatedUnit::Feet));
    assert_eq!(["", "unknown"].map(size), [Some(None); 2]);
    assert_eq!(["cubit", "0.1 m", "tenths of feet", "m/s"].map(size), [None; 4]);
}

#[test]
fn a_unit_without_a_key_can_be_saved() {
    let saved = serde_json::to_string(&FileUnit::of_code(9005).unwrap()).unwrap();
    assert_eq!(serde_json::from_str::<FileUnit>(&saved).unwrap().metres, 0.3047972654);
}

#[test]
fn a_grid_is_found_by_words_of_its_name() {
    assert!(Crs::search("lambert 72 BELG", 9).iter().any(|crs| crs.code == 31370));
    assert_eq!(Crs::search("EPSG:28992", 9)[0].code, 28992);
    assert_eq!(Crs::search("origen nacional", 9)[0].code, 9377);
}

proptest! {
    #![proptest_config(fuzzing(60))]

    #[test]
    fn a_damaged_definition_is_read_or_refused(
        which in 0..definitions().count(),
        edits in prop::collection::vec((0..700_usize, "[\\[\\]()\",09e-]{0,3}"), 1..4),
    ) {
        let mut text = definitions().nth(which).unwrap().1.to_owned();
        for (place, new) in edits {
            let at = place % text.len();
            text.replace_range(at..=at, &new);
        }
        if let Some(crs) = SystemText::read(&text).plan.and_then(|plan| plan.identify().ok()) {
            let place = crs.convert(Point::new(1.0, 1.0), &Crs::wgs84().unwrap());
            prop_assert!(place.is_none_or(|place| place.e.is_finite()));
        }
    }
}

#[test]
fn brackets_without_end_do_not_overflow_the_stack() {
    assert!(identify(&"COMPD_CS[".repeat(100_000)).is_err());
}
