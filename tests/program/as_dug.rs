//! A later survey against the design, on level ground. At 11 a metre of the canal has 48 m² of cut,
//! and at 9 it has 12 of cut and 28 of fill.

use std::path::{Path, PathBuf};

use crate::common::*;
use serde_json::{Value, json};

/// A square of 2000 m that ends at this easting.
fn level(folder: &Path, name: &str, height: f64, east: f64) -> PathBuf {
    let header =
        format!("ncols 2\nnrows 2\nxllcenter {}\nyllcenter -1000\ncellsize 2000", east - 2000.0);
    std::fs::write(folder.join(name), format!("{header}\n{height} {height}\n{height} {height}\n"))
        .unwrap();
    folder.join(name)
}

fn canal(folder: &Path, ground: f64) -> Value {
    json!({
        "format": 2,
        "ground": [{"file": level(folder, "ground.asc", ground, 1500.0)}],
        "section": {"bottom_width": 10, "depth": 2, "side_slope": 2, "freeboard": 1, "berm": 3},
        "alignments": [{"water_level": 10, "points": [{"e": 0, "n": 0}, {"e": 1000, "n": 0}]}],
    })
}

const KEYS: [&str; 7] =
    ["dug", "remaining", "over_dug", "dug_beyond", "filled", "to_fill", "surplus"];

#[test]
fn a_level_survey_parts_the_cut_and_the_fill_as_their_closed_forms_do() {
    let folder = tempfile::tempdir().unwrap();
    for (ground, survey, areas) in [
        (11.0, 11.0, [0.0, 48.0, 0.0, 0.0, 0.0, 0.0, 0.0]),
        (11.0, 10.0, [20.0, 28.0, 8.0, 10.0, 0.0, 0.0, 0.0]),
        (11.0, 7.0, [48.0, 0.0, 64.0, 40.0, 0.0, 0.0, 0.0]),
        (9.0, 10.0, [0.0, 12.0, 0.0, 0.0, 18.0, 10.0, 18.0]),
    ] {
        let path = level(folder.path(), "survey.asc", survey, 1500.0);
        let found =
            on(&canal(folder.path(), ground), &format!("as-dug FILE {} --json", path.display()))
                .json();
        for (key, area) in KEYS.into_iter().zip(areas) {
            assert_near(&found[key], 1000.0 * area, 0.01);
            assert_near(&found["rows"][7][key], 20.0 * area, 0.001);
        }
        assert_eq!(found["complete"], true);
    }
}

#[test]
fn what_the_survey_does_not_cover_is_not_measured() {
    let folder = tempfile::tempdir().unwrap();
    let (project, path) =
        (canal(folder.path(), 11.0), level(folder.path(), "survey.asc", 10.0, 313.0));
    let answer = on(&project, &format!("as-dug FILE {} --json --strict", path.display()));
    let found = answer.json();
    assert_eq!((answer.status, &found["complete"]), (1, &json!(false)));
    assert_near(&found["remaining"], 28.0 * 313.0, 0.1);
    assert_near(&found["uncovered"], 28.0 * 687.0, 0.1);
    assert_near(&found["rows"][15]["covered_percent"], 65.0, 0.01);
    assert!(KEYS.iter().all(|key| found["rows"][16][key].is_null()));
    let elsewhere = level(folder.path(), "survey.asc", 10.0, -50.0);
    on(&project, &format!("as-dug FILE {}", elsewhere.display()))
        .assert_refused(2, "survey.asc: the survey covers none");
}

#[test]
fn a_hole_in_the_old_ground_is_in_neither_the_bill_nor_the_record() {
    let folder = tempfile::tempdir().unwrap();
    let (project, survey) =
        (canal(folder.path(), 11.0), level(folder.path(), "survey.asc", 11.0, 1500.0));
    let row = |line: usize| {
        (0..300).map(move |cell| if (line, cell) == (10, 99) { "-9999 " } else { "11 " })
    };
    let cells: String = (0..21).flat_map(row).collect();
    std::fs::write(
        folder.path().join("ground.asc"),
        format!("ncols 300\nnrows 21\nxllcenter -20\nyllcenter -40\ncellsize 4\n{cells}"),
    )
    .unwrap();
    let found = on(&project, &format!("as-dug FILE {} --json", survey.display())).json();
    assert_near(&found["remaining"], 48.0 * 992.0, 0.2);
}

#[test]
fn a_canal_that_is_dug_to_its_exported_surface_is_finished() {
    let folder = tempfile::tempdir().unwrap();
    let works = run("earthworks projects/irrigation.towpath --json").json();
    let [cut, fill] = ["cut", "fill"].map(|key| works[key].as_f64().unwrap());
    for name in ["design.xml", "design.dxf"] {
        let path = folder.path().join(name).display().to_string();
        assert_eq!(run(&format!("convert projects/irrigation.towpath {path} --surface")).status, 0);
        let found = run(&format!("as-dug projects/irrigation.towpath {path} --json")).json();
        for (key, expected) in KEYS.into_iter().zip([cut, 0.0, 0.0, 0.0, fill, 0.0, 0.0]) {
            assert_near(&found[key], expected, 0.002 * cut);
        }
    }
}
