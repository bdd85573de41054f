//! A check passes only on what was really read and computed.

use crate::common::*;
use serde_json::{Value, json};

/// Reads a project from `tests/faults/answers`, with whole paths to its ground files.
pub(crate) fn project(name: &str) -> Value {
    let path =
        std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/faults/answers").join(name);
    let mut project: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
    for entry in project.get_mut("ground").and_then(Value::as_array_mut).into_iter().flatten() {
        entry["file"] = json!(path.with_file_name(entry["file"].as_str().unwrap()));
    }
    project
}

/// Returns the findings of one rule.
pub(crate) fn findings(project: &Value, flags: &str, rule: &str) -> Vec<Value> {
    let mut report = on(project, &format!("check FILE --json {flags}")).json();
    let all: Vec<Value> = serde_json::from_value(report["findings"].take()).unwrap();
    all.into_iter().filter(|finding| finding["rule"] == rule).collect()
}

#[test]
fn an_obstacle_on_the_bed_of_a_basin_fails_though_a_narrower_reach_is_nearer() {
    for name in ["basin/corner.towpath", "basin/basin.towpath"] {
        let found = &findings(&project(name), "", "clearance")[0];
        assert_eq!((&found["passed"], &found["actual"]), (&json!(false), &json!(0.0)), "{name}");
    }
}

#[test]
fn the_gap_to_a_basin_is_that_to_its_whole_footprint() {
    // The basin covers 800 ≤ e ≤ 950 and |n| ≤ 90.75, and the next leg reaches to e = 992.25.
    let mut basin = project("basin/corner.towpath");
    let places = (0..8).flat_map(|column| (0..8).map(move |row| (column, row)));
    let points: Vec<[f64; 2]> = places
        .map(|(column, row)| [905.0 + 9.0 * f64::from(column), 62.0 + 6.0 * f64::from(row)])
        .collect();
    basin["obstacles"] = points
        .iter()
        .map(|point| json!({ "name": format!("{point:?}"), "clearance": 0, "outline": [point] }))
        .collect();
    let found = findings(&basin, "", "clearance");
    for point @ [e, n] in points {
        let name = format!("{point:?}");
        let finding = found.iter().find(|each| each["message"].as_str().unwrap().contains(&name));
        let to_basin = (e - 950.0).max(0.0).hypot((n - 90.75).max(0.0));
        assert_near(&finding.unwrap()["actual"], to_basin.min(992.25 - e), 1e-3);
    }
}

#[test]
fn a_drowned_soffit_and_a_span_inside_the_bed_fail_under_any_rules() {
    let mut canal = project("drowned-bridge.towpath");
    let headroom = &findings(&canal, "", "headroom")[0];
    assert_eq!(headroom["passed"], false);
    // The design level at station 300 is 49.88, and the flow stands within 2 cm of it.
    assert_near(&headroom["actual"], 49.4 - 49.88, 0.02);
    let span = &findings(&canal, "", "span")[0];
    assert_eq!((&span["passed"], &span["required"]), (&json!(false), &json!(2.0)));

    canal["alignments"][0]["bridges"] = json!([{ "station": 300, "soffit": 51, "span": 2 }]);
    for rule in ["headroom", "span"] {
        assert_eq!(findings(&canal, "", rule)[0]["passed"], Value::Null, "{rule}");
    }
}

#[test]
fn a_bridge_is_unpriced_until_it_has_a_price() {
    let canal = project("drowned-bridge.towpath");
    let without = on(&canal, "earthworks FILE --json").json();
    assert_eq!(without["unpriced"], json!(["bridge"]));
    assert!(on(&canal, "earthworks FILE").out.contains("has no price: Farm bridge"));
    let with = on(&canal, "earthworks FILE --json --price bridge=9000").json();
    assert_eq!(with["unpriced"], json!([]));
    assert_near(&with["cost"], without["cost"].as_f64().unwrap() + 9000.0, 1e-6);
}

#[test]
fn headroom_does_not_pass_where_the_flow_is_supercritical() {
    let mut canal = project("supercritical/sup.towpath");
    let found = &findings(&canal, "", "headroom")[0];
    assert_eq!((&found["passed"], &found["actual"]), (&Value::Null, &Value::Null));
    canal["alignments"][0]["bridges"][0]["soffit"] = json!(50);
    assert_eq!(findings(&canal, "", "headroom")[0]["passed"], false);
}

#[test]
fn with_no_least_freeboard_the_capacity_passes_only_at_the_design_level() {
    // Manning's formula gives normal depths of 1.088 m for 2.4 m³/s and 1.564 m for 5 m³/s.
    let canal = project("overloaded.towpath");
    for (flags, passed, status) in [
        ("--discharge 2.4", json!(true), 0),
        ("", Value::Null, 1),
        ("--min-freeboard 0.02", json!(true), 0),
        ("--discharge 6", json!(false), 1),
    ] {
        assert_eq!(findings(&canal, flags, "capacity")[0]["passed"], passed, "{flags}");
        for command in ["check", "flow"] {
            assert_eq!(on(&canal, &format!("{command} FILE --strict {flags}")).status, status);
        }
    }
    for command in ["check FILE", "flow FILE"] {
        assert!(on(&canal, command).out.contains("the intake needs 0.46 m more"), "{command}");
        assert!(!on(&canal, &format!("{command} --discharge 2.4")).out.contains("intake"));
    }
}

#[test]
fn a_velocity_with_no_limit_is_listed_with_its_highest_value() {
    // The critical depth of 2.4 m³/s in this section is 0.466 m, which gives 1.91 m/s.
    let report = on(&project("brink.towpath"), "check FILE --json").json();
    assert_eq!(report["complete"], false);
    assert_eq!(report["not_checked"].to_string().matches("1.91 m/s").count(), 1, "{report}");

    // Uniform flow at a depth of 1.088 m runs at 0.61 m/s.
    let uniform = on(&project("overloaded.towpath"), "check FILE --json --discharge 2.4").json();
    assert!(uniform["not_checked"].to_string().contains("highest velocity is 0.61 m/s"));
}

#[test]
fn what_depends_on_a_misplaced_drop_is_null_with_a_warning() {
    let mut canal = project("left-out/mis.towpath");
    let place = on(&canal, "at FILE 1000 --json");
    assert!(place.err.contains("is left out"), "{}", place.err);
    for key in ["water_level", "bed_level", "catch_left", "catch_right"] {
        assert_eq!(place.json()[key], Value::Null, "{key}");
    }
    assert_near(&place.json()["easting"], 1100.0, 1e-9);
    let shown = on(&canal, "show FILE --json");
    assert!(shown.err.contains("is left out"), "{}", shown.err);
    assert_eq!(shown.json()["alignments"][0]["land_taken"], Value::Null);
    assert_eq!(shown.json()["alignments"][0]["steps"][0]["water_level"], Value::Null);

    canal["alignments"][0]["bridges"] = json!([{ "station": 1000, "soffit": 49 }]);
    canal["obstacles"] = json!([{ "name": "Barn", "clearance": 1, "outline": [[1000, 12]] }]);
    for rule in ["headroom", "clearance", "capacity"] {
        let found = findings(&canal, "--discharge 1 --manning 0.02", rule);
        assert_eq!(found[0]["passed"], Value::Null, "{rule}");
    }
    let sorted = on(&project("left-out/sorted.towpath"), "at FILE 1000 --json");
    assert_eq!((&sorted.json()["water_level"], sorted.err.as_str()), (&json!(48.0), ""));
}

#[test]
fn a_canal_that_crosses_itself_has_no_land_taken() {
    let mut canal = project("left-out/self.towpath");
    for ground in [canal["ground"].take(), json!([])] {
        canal["ground"] = ground;
        let shown = on(&canal, "show FILE --json");
        assert_eq!(shown.json()["alignments"][0]["land_taken"], Value::Null);
        assert!(shown.err.contains("runs into itself"), "{}", shown.err);
    }
}

#[test]
fn the_lining_flag_replaces_every_lining_of_the_project() {
    let mut canal = project("left-out/sorted.towpath");
    canal["section"]["left"] = json!({ "lining": 0.2 });
    canal["alignments"][0]["sections"] =
        json!([{ "station": 700, "lining": 0.3, "right": { "lining": 0.4 } }]);
    assert_eq!(on(&canal, "earthworks FILE --json --lining 0").json()["lining"], 0.0);
    let lined = on(&canal, "earthworks FILE --json --lining 0.1").json();
    assert_near(&lined["lining"], 2000.0 * (4.0 + 2.0 * 2.5 * 1.5_f64.hypot(1.0)), 1e-3);
}

#[test]
fn a_flag_warns_of_the_values_that_it_leaves_in_place() {
    let mut canal = project("left-out/sorted.towpath");
    canal["alignments"][0]["steps"][0]["gradient"] = json!(-0.001);
    canal["alignments"][0]["flow"] = json!({ "discharge": 1, "manning": 0.02, "end_level": 46 });
    canal["land_zones"] = json!([{ "price": 9, "outline": [[0, 0], [500, 0], [0, 500]] }]);
    for (flags, warning) in [
        ("--gradient -0.0002", "starts a gradient of its own"),
        ("--drop 900:1", "and the gradient that it starts"),
        ("--water-level 51", "still ends at the project's level of 46 m"),
        ("--price land=2", "land zones keep their own prices"),
    ] {
        let answer = on(&canal, &format!("at FILE 100 {flags}"));
        assert!(answer.err.contains(warning), "{flags}: {}", answer.err);
    }
    assert_eq!(on(&canal, "at FILE 100").err, "");
}

#[test]
fn a_survey_with_no_height_tolerance_says_that_its_heights_are_not_judged() {
    let folder = copy_of_faults("answers/left-out");
    // The bed lies at 48 there.
    std::fs::write(
        folder.path().join("shot.csv"),
        "point,easting,northing,height\nAX100,200,0,48.5\n",
    )
    .unwrap();
    let line = "locate sorted.towpath shot.csv --tolerance 0.02";
    let in_plan = run_in(folder.path(), line);
    assert!(
        in_plan.err.contains("not judged. They differ from the design by up to 0.500 m"),
        "{}",
        in_plan.err
    );
    let judged = run_in(folder.path(), &format!("{line} --height-tolerance 0.02"));
    assert!(judged.status == 1 && !judged.err.contains("not judged"), "{}", judged.err);
}
