//! The commands, flags, keys and columns that scripts rely on.

use crate::common::{assert_near, run, towpath};
use serde_json::{Value, json};

const RINGVAART: &str = "projects/ringvaart.towpath";
const FAILING: &str = "projects/failing-design.towpath";

#[track_caller]
fn assert_has_keys(object: &Value, keys: &str) {
    for key in keys.split(' ') {
        assert!(object.get(key).is_some(), "{key} is missing from {object}");
    }
}

#[test]
fn bend_gives_the_worked_example() {
    let bend =
        towpath(&["bend", "--deflection", "43°04'43\"", "--tangent", "595", "--json"]).json();
    assert_has_keys(
        &bend,
        "deflection alpha radius tangent external transition_length k x1 y1 arc_length length",
    );
    for (key, value) in
        [("radius", 890.3242), ("external", 80.0053), ("x1", 565.6269), ("y1", 74.4182)]
    {
        assert_near(&bend[key], value, 5e-5);
    }
    let text = run("bend --deflection 43d04m43s --tangent 595 --rules ringvaart");
    assert!(text.status == 0 && text.out.contains("✓ R = 890.324 m ≥ 750 m"), "{}", text.out);
    assert_eq!(run("bend --deflection 43 --radius 700 --rules ringvaart").status, 1);
    assert_near(
        &run("bend --deflection 2 --rules ringvaart --json").json()["radius"],
        1_692.843_761_916,
        1e-6,
    );
}

#[test]
fn bend_refuses_what_means_nothing() {
    for (arguments, cause) in [
        ("90 --radius 100 --transition-length 70", "69.366"),
        ("180 --radius 100", "between 0° and 180°"),
        ("-5 --radius 100", "between 0° and 180°"),
        ("40 --radius nan", "--radius: “nan” is not a number"),
        ("40 --radius -3", "greater than 0"),
        ("40 --radius 1 --tangent 2 --k 3", "two givens"),
        ("40 --k 3 --transition none", "a plain arc has no transition"),
        ("40", "give one or two"),
        ("40 --radius 9 --rules rhine", "towpath rules lists"),
    ] {
        run(&format!("bend --deflection {arguments}")).assert_refused(2, cause);
    }
}

#[test]
fn show_lists_bends_and_elements() {
    let shown = run(&format!("show {RINGVAART} --json")).json();
    let alignment = &shown["alignments"][0];
    assert_has_keys(alignment, "name start_station end_station length");
    let bend = &alignment["bends"][0];
    assert_has_keys(
        bend,
        "deflection alpha radius tangent external transition_length k x1 y1 arc_length length end_station",
    );
    assert_eq!((&bend["turn"], &bend["start_station"]), (&json!("left"), &json!(405.0)));
    for key in ["widening", "widening_left", "widening_right"] {
        assert_near(&bend[key], 1600.0 / 890.3242, 1e-5);
    }
    let line = json!({ "kind": "line", "station": 0.0, "length": 405.0, "start": [102_000.0, 189_000.0],
        "end": [102_405.0, 189_000.0], "start_radius": null, "end_radius": null, "turn": null });
    assert_eq!(alignment["elements"][0], line);
    assert_eq!(alignment["elements"][2]["end_radius"], Value::Null);
    let text = run(&format!("show {RINGVAART}")).out;
    assert!(
        ["890.324", "80.005", "565.627", "74.418"].iter().all(|figure| text.contains(figure)),
        "{text}"
    );
}

#[test]
fn show_goes_on_past_an_impossible_bend() {
    let shown = run(&format!("show {FAILING} --json"));
    assert!(shown.status == 0 && shown.err.contains("cannot be built"));
    let bends = &shown.json()["alignments"][0]["bends"];
    assert_eq!((&bends[0]["radius"], &bends[4]["radius"]), (&json!(500.0), &Value::Null));
}

#[test]
fn check_reports_every_check_and_sets_the_exit_status() {
    let good = run(&format!("check {RINGVAART} --json"));
    assert_eq!(
        (good.status, &good.json()["passed"], &good.json()["complete"]),
        (0, &json!(true), &json!(true))
    );
    assert_has_keys(
        &good.json()["findings"][0],
        "alignment rule bend station actual required passed",
    );
    let partly = run(&format!("check {RINGVAART} --rules leie --json"));
    assert_eq!((partly.status, &partly.json()["complete"]), (0, &json!(false)));
    let bad = run(&format!("check {FAILING}"));
    assert!(
        bad.status == 1 && bad.out.contains("R can lie between") && bad.out.contains("→ Use"),
        "{}",
        bad.out
    );
}

#[test]
fn other_rules_judge_the_axis_without_refitting_it() {
    let folder = tempfile::tempdir().unwrap();
    let rules = folder.path().join("own.json");
    std::fs::write(&rules, "\u{feff}{ \"min_radius\": 425 }").unwrap();
    let report = towpath(&[
        "check",
        "projects/winding-river.towpath",
        "--json",
        "--rules",
        rules.to_str().unwrap(),
    ])
    .json();
    let failed = report["findings"]
        .as_array()
        .unwrap()
        .iter()
        .find(|finding| finding["passed"] == false)
        .unwrap();
    assert_eq!((&failed["rule"], &failed["bend"]), (&json!("min_radius"), &json!(1)));
    assert_near(&failed["actual"], 417.0, 1e-9);
}

#[test]
fn at_takes_stations_as_typed() {
    let place = run(&format!("at {RINGVAART} 0+100 --offset -12,5 --json")).json();
    let expected = json!({ "station": 100.0, "offset": -12.5, "easting": 102_100.0, "northing": 189_012.5,
        "bearing": 90.0, "radius": null, "turn": null, "widening": 0.0, "widening_left": 0.0, "widening_right": 0.0,
        "ground": null, "water_level": null, "bed_level": null, "catch_left": null, "catch_right": null });
    assert_eq!(place, expected);
    run(&format!("at {RINGVAART} -0+012.5")).assert_refused(2, "runs from 0+000.000");
    assert!(run(&format!("at {FAILING} 5500")).err.contains("will move"));
}

fn with_project(text: &str, test: impl Fn(&str)) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("my canal.towpath");
    std::fs::write(&path, text).unwrap();
    test(path.to_str().unwrap());
    assert_eq!(std::fs::read_to_string(&path).unwrap(), text);
}

#[test]
fn a_rounded_end_station_finds_the_end() {
    let arc = json!({ "transition": "none", "radius": 100 });
    let points = json!([{ "e": 0, "n": 0 }, { "e": 200, "n": 0, "bend": arc }, { "e": 200, "n": 200, "bend": arc }, { "e": 400, "n": 200 }]);
    with_project(
        &json!({ "format": 1, "alignments": [{ "points": points }] }).to_string(),
        |path| {
            for typed in ["514.159", "514.1593"] {
                assert_near(
                    &towpath(&["at", path, typed, "--json"]).json()["easting"],
                    400.0,
                    1e-9,
                );
            }
            towpath(&["check", path]).assert_refused(2, "no rules");
            towpath(&["show", path, "--alignment", "Other"]).assert_refused(2, "it has “Axis”");
        },
    );
}

#[test]
fn bad_projects_are_named_and_left_alone() {
    with_project("{ \"format\": 1,\n \"alignmnets\": [] }", |path| {
        towpath(&["show", path])
            .assert_refused(2, "my canal.towpath, line 2: unknown key “alignmnets”");
    });
    let about_turn = r#"{ "format": 1, "alignments": [{ "points": [{"e":0,"n":0}, {"e":9,"n":0}, {"e":0,"n":0}] }] }"#;
    with_project(about_turn, |path| towpath(&["show", path]).assert_refused(2, "at point 2"));
    run("show missing.towpath").assert_refused(2, "missing.towpath: cannot be read");
    run("chekc").assert_refused(2, "chekc");
}

#[test]
fn stakeout_writes_both_tables() {
    let tangent = run(&format!("stakeout {RINGVAART} --interval 100")).out;
    let lines: Vec<&str> = tangent.lines().collect();
    assert!(lines[0].starts_with("bend,part,x,y,subtangent,station,easting,northing,"));
    assert!(lines[1].starts_with("1,entry,0.000,0.000,0.000,405.000,102405.000,189000.000,AX405,"));
    assert!(lines[7].starts_with("1,entry,565.627,74.418,188.542,979.258,102970.627,189074.418,"));
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("pegs.csv");
    let arguments = [
        "stakeout",
        RINGVAART,
        "--method",
        "coordinates",
        "--lines",
        "axis,crest",
        "--decimals",
        "1",
        "-o",
    ];
    assert_eq!(towpath(&[&arguments[..], &[out.to_str().unwrap()]].concat()).status, 0);
    let written = std::fs::read_to_string(&out).unwrap();
    assert!(written.starts_with("point,line,station,offset,easting,northing,"));
    assert!(written.contains("\nCR20,crest_right,20.0,28.5,102020.0,188971.5,,,\n"), "{written}");
    assert_eq!(run(&format!("stakeout {RINGVAART} --json")).json()["rows"][1]["x"], json!(20.0));
}

#[test]
fn stakeout_refuses_rather_than_mislead() {
    run(&format!("stakeout {FAILING}")).assert_refused(1, "overlap");
    run(&format!("stakeout {RINGVAART} --interval 0")).assert_refused(2, "greater than 0");
    run(&format!("stakeout {RINGVAART} -o {RINGVAART}")).assert_refused(2, ".csv");
    run(&format!("stakeout {RINGVAART} -o no/such/folder.csv"))
        .assert_refused(2, "cannot be written");
}

#[test]
fn completions_know_the_commands_and_their_flags() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        let script = run(&format!("completions {shell}")).out;
        assert!(script.contains("stakeout") && script.contains("backsight"), "{shell}");
    }
}

#[test]
fn every_help_has_examples() {
    for name in [
        "",
        "bend",
        "show",
        "check",
        "at",
        "stakeout",
        "locate",
        "convert",
        "rules",
        "allows",
        "comply",
        "trace",
        "passage",
        "turning",
        "towing",
        "bollard",
        "gauge",
        "completions",
    ] {
        assert!(run(&format!("{name} --help")).out.contains("Examples:\n  towpath"));
    }
}

#[cfg(all(target_os = "linux", feature = "gui"))]
#[test]
fn without_a_display_the_window_says_so_plainly() {
    run(RINGVAART).assert_refused(2, "no display");
}

#[test]
fn locate_gives_stations_and_keeps_names_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let points = folder.path().join("points.txt");
    std::fs::write(&points, "=1+1;189010;102100\nA 2;188997,5;102300\nfar;189000;101000\n")
        .unwrap();
    let run = towpath(&["locate", "projects/ringvaart.towpath", points.to_str().unwrap()]);
    assert_eq!(
        run.out,
        "point,easting,northing,station,offset\n'=1+1,102100.000,189010.000,100.000,-10.000\n\
        A 2,102300.000,188997.500,300.000,2.500\nfar,101000.000,189000.000,,\n"
    );
    assert!(run.err.contains("PNEZD"));
}

#[test]
fn convert_makes_tangents_of_a_list_and_every_command_reads_what_it_writes() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    std::fs::write(path("corners.csv"), "1,0,0\n2,0,2000\n3,-2000,2000\n").unwrap();
    towpath(&["convert", &path("corners.csv"), &path("a.towpath")])
        .assert_refused(2, "--columns PNEZD");
    assert_eq!(
        towpath(&[
            "convert",
            &path("corners.csv"),
            &path("a.towpath"),
            "--columns",
            "PNE",
            "--rules",
            "ringvaart"
        ])
        .status,
        0
    );
    for name in ["a.XML", "a.ifc"] {
        assert_eq!(towpath(&["convert", &path("a.towpath"), &path(name)]).status, 0);
        let bend = &towpath(&["show", &path(name), "--json"]).json()["alignments"][0]["bends"][0];
        assert_eq!((&bend["turn"], &bend["radius"]), (&"right".into(), &750.0.into()));
        assert_eq!(towpath(&["check", &path(name)]).status, 0);
    }
    towpath(&["convert", &path("a.towpath"), &path("a.kml")]).assert_refused(2, "no CRS");
    assert_eq!(
        towpath(&["convert", &path("a.towpath"), &path("a.kml"), "--crs", "32631"]).status,
        0
    );
    towpath(&["convert", &path("a.towpath"), &path("a.dwg")]).assert_refused(2, ".dxf");
    towpath(&["convert", "projects/failing-design.towpath", &path("b.dxf")])
        .assert_refused(1, "broken design");
    assert!(!folder.path().join("b.dxf").exists());
}

#[test]
fn a_mistyped_command_is_answered_with_the_likely_one() {
    run("chek projects/ringvaart.towpath --json").assert_refused(2, "“towpath check”");
    run("STAKEOUT projects/ringvaart.towpath").assert_refused(2, "“towpath stakeout”");
    run("xyzzy").assert_refused(2, "see towpath --help");
}

#[test]
fn the_diagrams_are_printed_with_or_without_a_design() {
    let folder = tempfile::tempdir().unwrap();
    for (file, name) in
        [("--rules=ringvaart", "a.pdf"), ("projects/winding-river.towpath", "b.pdf")]
    {
        let out = folder.path().join(name);
        assert_eq!(towpath(&["diagrams", file, "-o", out.to_str().unwrap()]).status, 0);
        assert!(std::fs::read(out).unwrap().starts_with(b"%PDF"));
    }
    run("diagrams -o plate.png").assert_refused(2, ".pdf");
}
