//! Ground, sections and steps that once gave a wrong figure or a pass. Expected values are closed forms.

mod common;

use std::path::{Path, PathBuf};

use common::*;
use serde_json::{Value, json};

/// Level ground of six by six cells of 100 m, from this easting and a northing of −250.
fn sheet(folder: &Path, name: &str, west: f64, height: f64) -> PathBuf {
    let head = format!("ncols 6\nnrows 6\nxllcenter {west}\nyllcenter -250\ncellsize 100\n");
    std::fs::write(folder.join(name), head + &format!("{height} ").repeat(36)).unwrap();
    folder.join(name)
}

/// 400 m of straight, with its bed at 8.
fn canal(ground: &[PathBuf]) -> Value {
    json!({
        "format": 2,
        "ground": ground.iter().map(|file| json!({ "file": file })).collect::<Vec<_>>(),
        "section": {"bottom_width": 10, "depth": 2, "side_slope": 2, "freeboard": 1, "berm": 3},
        "alignments": [{"water_level": 10, "points": [{"e": 0, "n": 0}, {"e": 400, "n": 0}]}],
    })
}

#[test]
fn a_sheet_does_not_lift_its_neighbour_over_a_later_survey() {
    let folder = tempfile::tempdir().unwrap();
    let files = [("a.asc", -50.0, 10.0), ("survey.asc", -60.0, 20.0), ("b.asc", 550.0, 10.0)];
    let project =
        canal(&files.map(|(name, west, height)| sheet(folder.path(), name, west, height)));
    let place = on(&project, "at FILE 200 --json").json();
    assert_near(&place["ground"], 20.0, 1e-9);
    assert_near(&place["catch_right"], 5.0 + 6.0 + 3.0 + 2.0 * 9.0, 1e-9);
}

#[test]
fn the_walls_of_a_flume_with_no_berm_are_dug_for() {
    let folder = tempfile::tempdir().unwrap();
    let mut project = canal(&[sheet(folder.path(), "a.asc", -50.0, 11.0)]);
    project["section"] =
        json!({"bottom_width": 2, "depth": 2, "side_slope": 0, "freeboard": 1, "lining": 0.3});
    assert_near(&on(&project, "earthworks FILE --json").json()["cut"], 2.6 * 3.3 * 400.0, 1e-6);
}
