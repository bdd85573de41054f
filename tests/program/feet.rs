//! Feet in and out. The expected values are the definitions of the two feet.

use crate::common::towpath;
use serde_json::json;

const SURVEY_FOOT: f64 = 1200.0 / 3937.0;

/// 3000 ft east and 3000 ft north-east, round a bend of 2500 ft, in state plane coordinates.
fn site(units: &str) -> (tempfile::TempDir, impl Fn(&str) -> String + use<>) {
    let folder = tempfile::tempdir().unwrap();
    let at = |e: f64, n: f64| [(6_500_000.0 + e) * SURVEY_FOOT, (1_850_000.0 + n) * SURVEY_FOOT];
    let mut points =
        [at(0.0, 0.0), at(3000.0, 0.0), at(5400.0, 1800.0)].map(|[e, n]| json!({ "e": e, "n": n }));
    points[1]["bend"] =
        json!({ "radius": 2500.0 * SURVEY_FOOT, "transition_length": 500.0 * SURVEY_FOOT });
    let project = json!({
        "format": 2, "units": units, "crs": "EPSG:2229", "rules": "ringvaart",
        "section": { "bottom_width": 21, "depth": 4.5, "side_slope": 3, "freeboard": 1.5 },
        "alignments": [{ "name": "Axis", "water_level": 10, "points": points }],
    });
    std::fs::write(folder.path().join("a.towpath"), project.to_string()).unwrap();
    let root = folder.path().to_owned();
    (folder, move |name: &str| root.join(name).to_str().unwrap().to_owned())
}

#[test]
fn text_and_typed_values_follow_the_project_or_the_flag_and_json_stays_in_metres() {
    for (units, flags) in [("usft", &[][..]), ("m", &["--units", "usft"])] {
        let (_folder, path) = site(units);
        let file = path("a.towpath");
        let at = [&["at", &file, "12+34.56", "--offset", "10"], flags].concat();
        let text = towpath(&at).out;
        for words in ["12+34.56", "6501234.560  ft", "1849990.000  ft"] {
            assert!(text.contains(words), "{text}");
        }
        let place = towpath(&[&at[..], &["--json"]].concat()).json();
        assert!((place["station"].as_f64().unwrap() - 1234.56 * SURVEY_FOOT).abs() < 1e-9);
    }
    let (_folder, path) = site("usft");
    assert!(
        towpath(&["at", &path("a.towpath"), "0+100", "--units", "m"]).out.contains("0+100.000")
    );
}

#[test]
fn no_command_speaks_of_metres_in_a_project_in_feet() {
    let (_folder, path) = site("ft");
    let file = path("a.towpath");
    for command in [
        &["show", &file][..],
        &["check", &file],
        &["allows", &file],
        &["at", &file, "30+00"],
        &[
            "bend",
            "--deflection",
            "40",
            "--radius",
            "2000",
            "--rules",
            "ringvaart",
            "--units",
            "ft",
        ],
    ] {
        let text = towpath(command).out;
        assert!(text.contains(" ft"), "{text}");
        assert!(
            !text.split([' ', '\n', ',', '.', ';']).any(|word| word == "m" || word == "m²"),
            "{text}"
        );
    }
}

#[test]
fn pegs_stand_at_round_feet_and_come_back_from_every_format() {
    let (_folder, path) = site("usft");
    let file = path("a.towpath");
    let stake = ["stakeout", &file, "--method", "coordinates"];
    let table = towpath(&stake).out;
    assert!(table.contains("\nAX50,axis,50.000,0.000,6500050.000,1850000.000,18.045,"), "{table}");
    for name in ["p.csv", "p.xlsx", "p.gsi", "p.sdr", "p.xml", "p.dxf"] {
        assert_eq!(towpath(&[&stake[..], &["-o", &path(name)]].concat()).status, 0);
        let back = towpath(&[
            "locate",
            &file,
            &path(name),
            "--tolerance",
            "0.005",
            "--height-tolerance",
            "0.005",
            "--strict",
        ]);
        assert_eq!(back.status, 0, "{name}: {}", back.err);
    }
}

#[test]
fn an_export_in_feet_holds_the_same_axis() {
    let (_folder, path) = site("usft");
    let end = |file: &str| towpath(&["at", file, "1500", "--units", "m", "--json"]).json();
    for (name, unit) in [("a.xml", "USSurveyFoot"), ("a.ifc", "US survey foot")] {
        towpath(&["convert", &path("a.towpath"), &path(name)]);
        let text = std::fs::read_to_string(path(name)).unwrap();
        assert!(text.contains(unit) && text.contains("6500000"));
        // Without the embedded project, only the geometry is read.
        std::fs::write(path(name), text.replace("format", "other")).unwrap();
        for key in ["easting", "northing"] {
            let [ours, theirs] =
                [end(&path("a.towpath")), end(&path(name))].map(|own| own[key].as_f64().unwrap());
            assert!((ours - theirs).abs() < 0.001, "{name}");
        }
    }
}

#[test]
fn a_saved_project_keeps_its_unit_its_holes_and_what_was_not_read() {
    let folder = tempfile::tempdir().unwrap();
    let (file, copy) = ("tests/formats/2-feet.towpath", folder.path().join("a.towpath"));
    assert_eq!(towpath(&["convert", file, copy.to_str().unwrap()]).status, 0);
    let saved: serde_json::Value = serde_json::from_slice(&std::fs::read(copy).unwrap()).unwrap();
    assert_eq!(saved["units"], "usft");
    assert_eq!(saved["obstacles"][0]["holes"][0][1], json!([999.0, -99.0]));
    assert_eq!(
        saved["layers"][0]["read_as"],
        json!({ "unit": "usft", "crs": "EPSG:2229", "swap_axes": true })
    );
    assert!(saved["unread"][0].as_str().unwrap().ends_with("buildings.dwg"));
}

#[test]
fn a_table_that_names_no_unit_is_in_the_feet_that_are_asked_for() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("axis.csv");
    std::fs::write(&path, "Easting,Northing\n6748700,2207000\n6752637,2207000\n").unwrap();
    let shown =
        crate::common::towpath(&["show", path.to_str().unwrap(), "--units", "usft", "--json"]);
    crate::common::assert_near(&shown.json()["alignments"][0]["length"], 1200.0, 1e-6);
    assert!(shown.err.contains("US survey feet"), "{}", shown.err);
}

#[test]
fn water_flows_in_feet_a_second() {
    // 34.5 m by 4.5 m is 155.25 m², at the design level that the surface starts from.
    let (_folder, path) = site("ft");
    let flow = [
        "flow",
        &path("a.towpath"),
        "--discharge",
        "1671.097",
        "--manning",
        "0.02",
        "--max-velocity",
        "0.9",
    ];
    let run = towpath(&flow);
    assert!(run.out.contains("1.00 ft/s, over the limit of 0.9 ft/s"), "{}{}", run.out, run.err);
    assert!(!run.out.contains("m/s"), "{}", run.out);
}

#[test]
fn a_price_that_is_typed_in_feet_is_for_a_cubic_yard() {
    let bill =
        crate::common::run("earthworks projects/valley.towpath --units ft --json --price Cut=4")
            .json();
    let free = crate::common::run("earthworks projects/valley.towpath --json --price cut=0").json();
    let yards = bill["cut"].as_f64().unwrap() / 0.9144_f64.powi(3);
    crate::common::assert_near(&bill["cost"], free["cost"].as_f64().unwrap() + 4.0 * yards, 1e-3);
    crate::common::run("earthworks projects/valley.towpath --price rock=4")
        .assert_refused(2, "cut, fill");
}

#[test]
fn the_last_station_can_be_typed_as_it_is_printed() {
    let end = json!({ "e": 999.996 * 0.3048, "n": 0 });
    let project = json!({ "format": 2, "units": "ft", "alignments": [{ "points": [{ "e": 0, "n": 0 }, end] }] });
    let place = crate::common::on(&project, "at FILE 10+00.00 --json").json();
    crate::common::assert_near(&place["easting"], 999.996 * 0.3048, 1e-9);
}

#[test]
fn pegs_in_the_other_foot_than_the_grid_come_with_a_warning() {
    let said = |units: &str| {
        let (_folder, path) = site(units);
        towpath(&["stakeout", &path("a.towpath")]).err
    };
    assert!(said("ft").contains("13.5 ft off") && !said("usft").contains("the grid is in"));
}
