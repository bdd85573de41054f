//! Second tier: lists and maps that people really saved.

use crate::common::{Run, assert_near, towpath};
use serde_json::{Value, json};

fn public(name: &str) -> String {
    crate::common::public("intake").join(name).display().to_string()
}

fn show(name: &str, flags: &[&str]) -> Run {
    towpath(&[&["show", &public(name), "--json"], flags].concat())
}

/// Runs a command on a straight from this point, and a file.
fn beside(start: [f64; 2], crs: Option<&str>, command: &[&str], name: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.towpath");
    let points = [0.0, 500.0].map(|along| json!({ "e": start[0] + along, "n": start[1] }));
    std::fs::write(
        &path,
        json!({ "format": 1, "crs": crs, "alignments": [{ "points": points }] }).to_string(),
    )
    .unwrap();
    towpath(
        &[&[command[0], path.to_str().unwrap(), "--json"], &command[1..], &[&public(name)]]
            .concat(),
    )
}

fn rows(start: [f64; 2], crs: Option<&str>, name: &str) -> Vec<Value> {
    beside(start, crs, &["locate"], name).json()["rows"].as_array().unwrap().clone()
}

#[test]
#[ignore = "second tier: needs the public files"]
fn instruments_files_give_their_coordinates() {
    let leica = rows([450_300.0, 205_880.0], None, "leica_tcr1205.txt");
    assert_eq!((&leica[0]["point"], &leica[0]["easting"]), (&json!("OA6"), &json!(450_398.831)));
    assert!(
        leica.len() > 700 && leica.iter().all(|row| row["offset"].as_f64().unwrap().abs() < 50.0)
    );
    let carlson = rows([6000.0, 15_000.0], None, "carlson_survce.rw5");
    assert_near(&carlson[1]["easting"], 21_085.86 * 1200.0 / 3937.0, 1e-9);
    let trimble = rows([-100.0, 0.0], None, "trimble_m3.m5");
    assert_eq!((&trimble[1]["point"], &trimble[1]["easting"]), (&json!("2"), &json!(-2.239)));
    beside([0.0; 2], None, &["locate"], "nikon_raw.raw").assert_refused(2, "observations");
    let rover = rows([620_000.0, 4_842_700.0], Some("EPSG:32719"), "emlid_reachview_2019.csv");
    assert!(
        rover[0]["point"] == "Base"
            && rover.iter().all(|row| row["offset"].as_f64().unwrap().abs() < 300.0)
    );
}

#[test]
#[ignore = "second tier: needs the public files"]
fn a_pi_table_of_several_roads_gives_each_its_radii() {
    let done = show("pi_table_sugar_grove_ne.csv", &[]);
    let roads = done.json()["alignments"].as_array().unwrap().clone();
    let names: Vec<&str> = roads.iter().map(|road| road["name"].as_str().unwrap()).collect();
    assert_eq!(names, ["Sugar Grove Road", "Penrose Road W", "Penrose Road E"]);
    for (road, radius) in roads.iter().zip([670.0, 175.0, 175.0]) {
        assert_near(&road["bends"][0]["radius"], radius, 1e-9);
    }
}

#[test]
#[ignore = "second tier: needs the public files"]
fn maps_give_their_lines_on_their_own_grids() {
    assert_eq!(show("de-elbe-axis.shp", &[]).json()["crs"], "EPSG:25833");
    assert!(show("us-soque-river.shp", &["--alignment", "?"]).err.contains("“Soquee River”"));
    assert!(
        show("adward-drains.kmz", &[]).json()["alignments"][0]["length"].as_f64() > Some(100.0)
    );
    show("nl-limburg-greenhouses.gpkg", &[]).assert_refused(2, "its 5 shapes");
    assert!(
        show("stn01_alignment_2d.dxf", &["--alignment", "Ferrovia_Principale"])
            .err
            .contains("towpath trace")
    );
}

#[test]
#[ignore = "second tier: needs the public files"]
fn a_canal_is_found_by_a_name_under_any_property() {
    let folder = tempfile::tempdir().unwrap();
    let (file, out) = (public("irrigation_canals_ph.geojson"), folder.path().join("a.towpath"));
    let done = towpath(&[
        "trace",
        &file,
        "--alignment",
        "LATERAL A2",
        "--rules",
        "irrigation-lined",
        "--section",
        "2,1,1,0.3",
        "--tolerance",
        "30",
        "--json",
        "-o",
        out.to_str().unwrap(),
    ]);
    assert_near(&done.json()["line_length"], 2525.0, 2.0);
}

#[test]
#[ignore = "second tier: needs the public files"]
fn a_route_through_a_real_network_ends_where_it_is_told() {
    let folder = tempfile::tempdir().unwrap();
    let (file, out) = (public("great_ouse.geojson"), folder.path().join("a.towpath"));
    let map: Value = serde_json::from_slice(&std::fs::read(&file).unwrap()).unwrap();
    let first = &map["features"][0];
    let places = first["geometry"]["coordinates"].as_array().unwrap();
    let [to, from] =
        [&places[0], &places[places.len() - 1]].map(|at| format!("{},{}", at[0], at[1]));
    let done = towpath(&[
        "trace",
        &file,
        "--from",
        &from,
        "--to",
        &to,
        "--rules",
        "leie",
        "--json",
        "-o",
        out.to_str().unwrap(),
    ]);
    assert_near(&done.json()["line_length"], first["properties"]["length"].as_f64().unwrap(), 2.0);
}

#[test]
#[ignore = "second tier: needs the public files"]
fn the_footer_of_a_leica_report_is_no_shot() {
    let run = beside([450_300.0, 205_880.0], None, &["locate"], "leica_tcr1205.txt");
    assert!(
        run.err.contains("tables of observations") && !run.err.contains("does not reduce"),
        "{}",
        run.err
    );
}
