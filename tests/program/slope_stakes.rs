//! Slope stakes on ground that is 11 on the axis and rises 1:10 to the left. The catch points are
//! the closed forms −280/17 and 17.5.

use std::path::Path;

use crate::common::*;
use serde_json::{Value, json};

/// The ground ends at station 600.
fn canal(folder: &Path) -> Value {
    let ground = folder.join("hillside.asc");
    let text = "ncols 2\nnrows 2\nxllcenter -100\nyllcenter -350\ncellsize 700\n46 46\n-24 -24\n";
    std::fs::write(&ground, text).unwrap();
    json!({
        "format": 2,
        "ground": [{"file": ground}],
        "section": {"bottom_width": 10, "depth": 2, "side_slope": 2, "freeboard": 1, "berm": 3, "cut_slope": 1.5},
        "alignments": [{"water_level": 10, "points": [{"e": 0, "n": 0}, {"e": 1000, "n": 0}]}],
    })
}

#[test]
fn slope_stakes_have_their_place_and_their_cut_or_fill() {
    let folder = tempfile::tempdir().unwrap();
    let project = canal(folder.path());
    for method in [
        "coordinates",
        "polar --from 0,-100 --backsight 100,-100",
        "baseline --parallel-to 1 --at 50",
    ] {
        let staked = on(
            &project,
            &format!("stakeout FILE --json --lines axis,catch --interval 250 --method {method}"),
        );
        let rows = staked.json()["rows"].take();
        let [axis, left, right] = [&rows[3], &rows[4], &rows[5]];
        assert_eq!((&left["point"], &right["line"]), (&json!("SL250"), &json!("catch_right")));
        assert_near(&axis["cut_fill"], -3.0, 1e-6);
        assert_near(&left["northing"], 280.0 / 17.0, 1e-6);
        assert_near(&left["height"], 11.0 + 28.0 / 17.0, 1e-6);
        assert_near(&left["cut_fill"], 0.0, 1e-6);
        assert_near(&left["cut_fill_berm"], -28.0 / 17.0, 1e-6);
        assert_near(&right["offset"], 17.5, 1e-6);
        assert_near(&right["cut_fill_berm"], 1.75, 1e-6);
        assert_near(&right["cut_fill_bed"], -1.25, 1e-6);
        assert_eq!(rows.as_array().unwrap().len(), 5 + 6);
        assert!(rows[10]["cut_fill"].is_null());
        assert!(staked.err.contains("left out 4 slope stakes") && staked.err.contains("0+750"));
    }
    let list = on(&project, "stakeout FILE --method coordinates --lines catch --order penzd").out;
    assert!(list.contains("SR20,20.000,-17.500,9.250,catch_right F 1.750 to berm"), "{list}");
}

#[test]
fn tangent_offsets_reach_the_same_slope_stakes() {
    let rows = |flags: &str| {
        run(&format!("stakeout projects/valley.towpath --lines catch --bend 1 --json {flags}"))
            .json()["rows"]
            .take()
    };
    let peg = &rows("--interval 40")[5];
    let same =
        &rows(&format!("--method coordinates --from-station {0} --to-station {0}", peg["station"]))
            [1];
    for key in ["easting", "northing", "height", "cut_fill_berm"] {
        assert_near(&peg[key], same[key].as_f64().unwrap(), 1e-6);
    }
}

#[test]
fn no_peg_is_given_on_levels_that_are_in_doubt() {
    let folder = tempfile::tempdir().unwrap();
    let (mut project, line) =
        (canal(folder.path()), "stakeout FILE --method coordinates --lines catch");
    on(&project, &format!("{line} --from-station 700")).assert_refused(2, "no slope meets");
    for (drops, cause) in
        [("--drop 1200:1", "beyond an end"), ("--drop 5:1 --drop 5:2", "stands on")]
    {
        on(&project, &format!("{line} {drops}")).assert_refused(1, cause);
    }
    project["ground"] = json!([]);
    on(&project, line).assert_refused(2, "no slope stakes, since it has no ground");
}

#[test]
fn a_drop_is_staked_on_both_its_sides() {
    let folder = tempfile::tempdir().unwrap();
    let line = "stakeout FILE --json --method coordinates --lines axis,catch --drop 310:0.5";
    let rows = on(&canal(folder.path()), line).json()["rows"].take();
    for (name, bed) in [("AX309.99", 8.0), ("AX310", 7.5)] {
        let row = rows.as_array().unwrap().iter().find(|row| row["point"] == name).unwrap();
        assert_near(&row["height"], bed, 1e-9);
    }
}
