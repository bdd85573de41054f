//! Maps, drawings and alignments as other programs write them. The files are made up, and the right
//! values follow from their own figures or from PROJ.

use crate::common::{Run, assert_near};
use serde_json::Value;

/// `@` stands for the folder of these tests' files.
fn run(line: &str) -> Run {
    crate::common::run(&line.replace('@', "tests/faults/maps/"))
}

fn length(flags: &str) -> Value {
    run(&format!("show @{flags} --json")).json()["alignments"][0]["length"].clone()
}

/// What `trace` says, and the first point of its result.
fn trace(file: &str, flags: &[&str]) -> (Run, Value) {
    let folder = tempfile::tempdir().unwrap();
    let (file, out) = (format!("tests/faults/maps/{file}"), folder.path().join("a.towpath"));
    let done = crate::common::towpath(
        &[&["trace", &file, "--rules", "leie", "--json", "-o", out.to_str().unwrap()], flags]
            .concat(),
    );
    let saved: Value =
        std::fs::read(out).map_or(Value::Null, |bytes| serde_json::from_slice(&bytes).unwrap());
    (done, saved["alignments"][0]["points"][0].clone())
}

fn against(map: &str) -> Run {
    run(&format!(
        "check tests/faults/points/straight.towpath --rules ringvaart --clearance 10 --json --obstacles @{map}"
    ))
}

fn least_clearance(done: &Run) -> f64 {
    let findings = done.json()["findings"].as_array().unwrap().clone();
    findings
        .iter()
        .filter(|own| own["rule"] == "clearance")
        .map(|own| own["actual"].as_f64().unwrap())
        .fold(f64::INFINITY, f64::min)
}

#[test]
fn the_line_that_is_named_is_the_one_that_is_traced() {
    let (_, start) = trace("layers.dxf", &["--alignment", "CANAL"]);
    assert_near(&start["e"], 1000.0, 0.01);
    assert_near(&start["n"], 1000.0, 0.01);
    trace("two_canals.geojson", &["--alignment", "Nonesuch"])
        .0
        .assert_refused(2, "“Main Canal”, “Mill Branch”");
    let (far, _) = trace("far_first_feature.geojson", &["--alignment", "East Canal"]);
    assert_near(&far.json()["line_length"], 7980.0, 2.0);
}

#[test]
fn a_network_gives_its_longest_route_or_the_one_between_two_points() {
    assert_near(&trace("side_arm.geojson", &[]).0.json()["line_length"], 5973.2, 0.1);
    let (arm, start) =
        trace("side_arm.geojson", &["--from", "553200,5650010", "--to", "551000,5649990"]);
    assert_near(&arm.json()["line_length"], 2200.0, 0.01);
    assert_near(&start["e"], 553_200.0, 0.01);
    trace("side_arm.geojson", &["--from", "553200,5660000"])
        .0
        .assert_refused(2, "from the nearest line");
}

#[test]
fn every_format_gives_the_same_line() {
    for file in ["path.kmz", "track.gpx", "overpass_raw.json"] {
        assert_near(&length(file), 2521.538, 0.02);
    }
    assert_eq!(
        run("show @comment.kml --crs 31370 --json").json()["alignments"][0]["bends"]
            .as_array()
            .unwrap()
            .len(),
        1
    );
}

#[test]
fn obstacles_have_their_true_shapes() {
    assert_eq!(least_clearance(&against("fit-spline.dxf")), 0.0);
    assert_eq!(least_clearance(&against("tilted.dxf")), 0.0);
    assert!((least_clearance(&against("hole.geojson")) - 121.5).abs() < 1e-6);
}

#[test]
fn a_reference_that_was_not_read_keeps_the_verdict_open() {
    let done = against("xref.dxf");
    assert!(done.err.contains("buildings.dwg"), "{}", done.err);
    assert_eq!(
        (done.json()["complete"].as_bool(), against("hole.geojson").json()["complete"].as_bool()),
        (Some(false), Some(true))
    );
}

#[test]
fn a_drawing_is_read_in_its_own_unit() {
    assert_near(&length("decimetres.dxf"), 1000.0, 1e-9);
    assert_near(&length("gk25-mm-template.dxf --crs 3879"), 1000.0, 1e-6);
    assert_near(&length("decimetres.dxf --input-unit m"), 10_000.0, 1e-9);
    let start = run("at @feet-insunits2.dxf 0 --crs 2229 --json").json();
    assert_near(&start["easting"], 1_981_203.962, 0.001);
    assert_near(&start["northing"], 563_881.128, 0.001);
    assert!(run("at @feet-insunits2.dxf 0").err.contains("US survey feet would lie 4.1"));
}

#[test]
fn every_place_of_an_alignment_keeps_its_coordinates_and_its_station() {
    let start = run("at @rigid.ifc 0 --json").json();
    assert_eq!(
        (start["easting"].as_f64(), start["northing"].as_f64()),
        (Some(102_000.0), Some(189_000.0))
    );
    for (station, easting) in [(5000, 2000.0), (4500, 2500.0), (4000, 3000.0)] {
        assert_near(
            &run(&format!("at @decreasing.ifc {station} --json")).json()["easting"],
            easting,
            1e-9,
        );
    }
    assert_near(&run("at @equation-from-zero.xml 2000 --json").json()["easting"], 102_600.0, 1e-9);
}

#[test]
fn a_grid_that_cannot_be_trusted_warns_or_is_refused() {
    assert!(run("at @vienna.geojson 0 --crs 31283").err.contains("more than 2 m"));
    run("show @right-turn.geojson --crs 8352").assert_refused(2, "mirrored");
    run("show @right-turn.geojson --crs 6871").assert_refused(2, "no grid");
}
