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
