//! Ground, sections and steps that once gave a wrong figure or a pass. Expected values are closed forms.

use std::path::{Path, PathBuf};

use crate::common::*;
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

#[test]
fn a_taper_of_the_depth_does_not_size_the_bottom() {
    let mut project = canal(&[]);
    project["alignments"][0]["gradient"] = json!(-0.0005);
    let width = |project: &Value| {
        on(project, "flow FILE --discharge 20 --manning 0.02 --size width --json").json()["bottom_width"].take()
    };
    project["alignments"][0]["sections"] = json!([{"station": 100, "depth": 1.951}]);
    let abrupt = width(&project);
    project["alignments"][0]["sections"][0]["taper"] = json!(100);
    assert_near(&width(&project), abrupt.as_f64().unwrap(), 0.0);
}

#[test]
fn a_width_that_the_rules_lack_for_this_wind_is_not_made() {
    let mut project = canal(&[]);
    project["rules"] = json!({"loaded_width": 10, "wind_inland": 20, "vessel": {"draught": 1.5, "empty_draught": 1}});
    let run = on(&project, "check FILE --wind-zone coast --site-clear");
    assert!(run.out.contains("no figure for this wind zone"), "{}{}", run.out, run.err);
}

#[test]
fn a_radius_under_the_least_fails_with_no_section_too() {
    let run = on(
        &json!({
            "format": 2,
            "rules": {"min_radius": 500, "min_radius_in_widths": 10},
            "alignments": [{"points": [{"e": 0, "n": 0}, {"e": 900, "n": 0, "bend": {"radius": 100}}, {"e": 1600, "n": 600}]}],
        }),
        "check FILE",
    );
    assert!(run.status == 1 && run.out.contains("under the 500"), "{}{}", run.out, run.err);
}

#[test]
fn a_lock_of_no_size_allows_no_class_unchecked() {
    let mut project = canal(&[]);
    project["section"] = json!({"bottom_width": 40, "depth": 5, "side_slope": 2, "freeboard": 1});
    project["alignments"][0]["steps"] = json!([{"kind": "lock", "station": 200, "rise": 2}]);
    let text = on(&project, "allows FILE").out;
    assert!(text.contains("Not checked: sight, lock size"), "{text}");
}

#[test]
fn what_has_no_effect_or_goes_the_wrong_way_is_said() {
    let mut project = canal(&[]);
    project["section"]["bench_height"] = json!(5);
    project["conditions"] = json!({"widening_multiple": 3});
    project["alignments"][0]["gradient"] = json!(-0.001);
    project["alignments"][0]["steps"] = json!([{"kind": "drop", "station": 200, "rise": 2}]);
    project["alignments"][0]["station_equations"] = json!([{"distance": 900, "ahead": 1000}]);
    let said = on(&project, "show FILE").err;
    for words in
        ["no benches", "“widening_multiple” has no effect", "Drop 1 rises", "station equation"]
    {
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn a_change_of_section_before_the_start_is_misplaced() {
    let mut project = canal(&[]);
    project["alignments"][0]["start_station"] = json!(5000);
    project["alignments"][0]["sections"] = json!([{"station": 200, "bottom_width": 40}]);
    on(&project, "stakeout FILE --method coordinates --lines toe")
        .assert_refused(1, "beyond an end");
}

#[test]
fn no_survey_passes_against_a_level_or_a_place_that_is_not_known() {
    let folder = tempfile::tempdir().unwrap();
    let shots = folder.path().join("shots.csv");
    std::fs::write(&shots, "point,easting,northing,height\nAX300,300,0,8\nSL320,320,0,8\n")
        .unwrap();
    let (mut project, line) =
        (canal(&[]), format!("locate FILE {} --tolerance 0.02 --json", shots.display()));
    let rows = on(&project, &line).json()["rows"].take();
    assert_eq!([&rows[0]["passed"], &rows[1]["passed"]], [&json!(true), &Value::Null]);
    project["alignments"][0]["steps"] = json!([{"kind": "drop", "station": 20000, "rise": -2}]);
    on(&project, &line).assert_refused(1, "in doubt");
}

#[test]
fn bank_pegs_stand_at_the_corners_of_a_basin_between_two_stations() {
    let mut project = canal(&[]);
    project["alignments"][0]["sections"] = json!([
        {"station": 210, "taper": 20, "bottom_width": 40},
        {"station": 260, "taper": 20, "bottom_width": 10},
    ]);
    let table = on(&project, "stakeout FILE --method coordinates --lines toe --interval 100").out;
    assert!(table.contains("TR230,toe_right,230.000,20.000"), "{table}");
}

#[test]
fn a_new_route_keeps_the_chamber_and_does_not_drop_a_change_of_gradient() {
    let folder = tempfile::tempdir().unwrap();
    let mut project = canal(&[sheet(folder.path(), "a.asc", -50.0, 11.0)]);
    project["rules"] = json!({"min_radius": 100});
    project["earthworks"] = json!({"prices": {"cut": 4, "fill": 5, "step": 1000}});
    project["alignments"][0]["steps"] =
        json!([{"kind": "lock", "station": 100, "rise": -1, "length": 40, "width": 6}]);
    let out = folder.path().join("out.towpath");
    let line = format!("route FILE -o {}", out.display());
    let said = on(&project, &line).err;
    let saved: Value = serde_json::from_slice(&std::fs::read(&out).expect(&said)).unwrap();
    let steps = saved["alignments"][0]["steps"].as_array().unwrap();
    assert!(steps.iter().any(|step| step["station"] != 100.0), "{steps:?}");
    steps.iter().for_each(|step| assert_near(&step["length"], 40.0, 0.0));
    project["alignments"][0]["steps"][0]["gradient"] = json!(-0.001);
    on(&project, &line).assert_refused(2, "its gradient changes");
}

#[test]
fn a_verdict_and_a_bill_say_what_they_rest_on() {
    let folder = tempfile::tempdir().unwrap();
    let mut project = canal(&[]);
    project["alignments"][0]["sections"] = json!([{"station": 0, "bottom_width": 60, "depth": 5}]);
    let run = on(
        &project,
        "check FILE --rules rvw2020-va-normal --section 20,3,3,1 --flow-velocity 2.5 --json",
    );
    assert!(run.err.contains("1 change of section of its own, which still holds"), "{}", run.err);
    assert!(run.out.contains("not checked for this current"), "{}", run.out);
    let ground = sheet(folder.path(), "a.asc", -50.0, 11.0 / 0.3048);
    let line = format!("earthworks FILE --ground {} --ground-height-unit ft", ground.display());
    let bill = on(&canal(&[]), &line).out;
    assert!(bill.contains("19 200") && bill.contains("2:1 in cut and 2:1 in fill"), "{bill}");
    let flow = on(&canal(&[]), "flow FILE --gradient -0.00001 --discharge 30 --manning 0.02").out;
    assert!(flow.contains("uniform flow would be") && flow.contains("over the crest"), "{flow}");
}

#[test]
fn a_slope_that_ends_on_a_bench_keeps_that_benchs_front_at_any_level() {
    let folder = tempfile::tempdir().unwrap();
    for water in [29.3, 29.5, 10.1, 0.7, 57.9] {
        // A ridge that is 7 m over the berm out to 24 m, and falls 2 m to the bench by 26 m.
        let heights = (-20_i32..=20).map(|row| {
            let height = water + if row.abs() <= 12 { 8.0 } else { 4.0 };
            format!("{height} ").repeat(61)
        });
        let head = "ncols 61\nnrows 41\nxllcenter -10\nyllcenter -40\ncellsize 2\n";
        let path = folder.path().join("ridge.asc");
        std::fs::write(&path, head.to_owned() + &heights.collect::<String>()).unwrap();
        let mut project = canal(&[path]);
        project["section"]["bench_height"] = json!(5);
        project["section"]["bench_width"] = json!(4);
        project["alignments"][0] =
            json!({"water_level": water, "points": [{"e": 0, "n": 0}, {"e": 100, "n": 0}]});
        // Half the section: the bed, the bank, the berm, the slope, and the wedge over the bench.
        let half = 5.0 * 10.0 + 6.0 * 8.5 + 3.0 * 7.0 + 10.0 * 4.5 + 1.0;
        assert_near(&on(&project, "earthworks FILE --json").json()["cut"], 200.0 * half, 0.1);
    }
}

#[test]
fn the_pegs_of_a_step_are_judged_in_their_own_pound() {
    let folder = tempfile::tempdir().unwrap();
    let mut project = canal(&[]);
    project["alignments"][0]["steps"] = json!([{"kind": "drop", "station": 200.0003, "rise": -2}]);
    let pegs = folder.path().join("pegs.csv");
    on(
        &project,
        &format!(
            "stakeout FILE --method coordinates --interval 100 --order penzd -o {}",
            pegs.display()
        ),
    );
    assert!(std::fs::read_to_string(&pegs).unwrap().contains("AX200,200.000,0.000,6.000"));
    let line = format!(
        "locate FILE {} --columns PENZD --tolerance 0.01 --height-tolerance 0.01 --strict",
        pegs.display()
    );
    assert_eq!(on(&project, &line).status, 0);
}

#[test]
fn a_bank_runs_out_from_a_bend_with_a_basin_in_it_and_tangent_offsets_peg_its_corners() {
    let project = json!({
        "format": 2, "rules": "rvw2020-va-normal",
        "section": {"bottom_width": 53, "depth": 5, "side_slope": 0, "freeboard": 1},
        "alignments": [{
            "sections": [{"station": 1800, "taper": 100, "bottom_width": 80}, {"station": 2050, "taper": 100, "bottom_width": 53}],
            "points": [{"e": 0, "n": 0}, {"e": 2000, "n": 0, "bend": {"radius": 900, "transition": "none"}}, {"e": 3400, "n": 1400}],
        }],
    });
    let [before, after] = [1627, 1628].map(|station| {
        on(&project, &format!("at FILE {station} --json")).json()["widening_left"].take()
    });
    assert_near(&before, after.as_f64().unwrap(), 1.0 / 20.0);
    assert!(on(&project, "stakeout FILE --interval 500").out.contains("AX2150,"));
}

#[test]
fn a_section_on_the_last_column_of_the_upper_grid_is_taken_from_it() {
    let folder = tempfile::tempdir().unwrap();
    let ground =
        [sheet(folder.path(), "a.asc", -50.0, 11.0), sheet(folder.path(), "b.asc", -300.0, 13.0)];
    assert_near(
        &on(&canal(&ground), "at FILE 200 --json").json()["catch_right"],
        14.0 + 2.0 * 2.0,
        1e-9,
    );
}
