//! Designs that must not pass, and passes that must have grounds. The files are made up.

use crate::common::*;
use serde_json::{Value, json};

/// `@` in the line stands for the folder of the files.
fn on_files(line: &str) -> Run {
    run(&line.replace('@', "tests/faults/verdicts/"))
}

fn of_rule(report: &Value, rule: &str) -> Vec<Value> {
    let findings = report["findings"].as_array().unwrap().iter();
    findings.filter(|finding| finding["rule"] == rule).cloned().collect()
}

#[test]
fn an_abrupt_entry_fails_however_gentle_the_rest() {
    let checked = on_files("check @abrupt-entry.towpath --json");
    assert_eq!(checked.status, 1);
    assert_near(&of_rule(&checked.json(), "transition")[0]["actual"], 800.0, 1e-6);
}

#[test]
fn touching_arcs_are_one_turn_whether_drawn_or_read() {
    for file in [
        "@touching-arcs.towpath",
        "@touching-arcs.xml --rules rvw2020-va-normal --section 38,4.9,3,1",
    ] {
        let report = on_files(&format!("check {file} --json")).json();
        assert_eq!((&report["passed"], of_rule(&report, "straight").len()), (&json!(true), 2));
        let shown = on_files(&format!("show {file} --json")).json();
        assert_near(&shown["alignments"][0]["bends"][0]["widening_left"], 8.15, 1e-6);
        assert_near(
            &on_files(&format!("at {file} 3000 --json")).json()["widening_left"],
            8.15,
            1e-6,
        );
    }
}

#[test]
fn strict_demands_that_everything_was_judged() {
    let unknown = on_files("check @touching-arcs.towpath --json");
    assert_eq!((unknown.status, &unknown.json()["complete"]), (0, &json!(false)));
    assert_eq!(of_rule(&unknown.json(), "sight")[0]["passed"], Value::Null);
    assert_eq!(on_files("check @touching-arcs.towpath --strict").status, 1);
    assert_eq!(on_files("check @touching-arcs.towpath --strict --site-clear").status, 0);

    let folder = tempfile::tempdir().unwrap();
    let points = folder.path().join("points.csv");
    std::fs::write(&points, "point,easting,northing\non,100,0\nbeyond,-50,0\n").unwrap();
    let line = [
        "locate",
        "tests/faults/verdicts/compound.towpath",
        points.to_str().unwrap(),
        "--tolerance",
        "0.02",
        "--strict",
    ];
    assert_eq!([towpath(&line[..5]).status, towpath(&line).status], [0, 1]);
}

#[test]
fn nothing_is_staked_or_exported_across_a_break() {
    let stake = |range: &str| {
        on_files(&format!("stakeout @broken-chain.towpath --method coordinates --json {range}"))
    };
    for across in [
        "",
        "--from-station 400 --to-station 501",
        "--to-station 400 --extra 600",
        "--from-station 500 --to-station 500",
    ] {
        stake(across).assert_refused(1, "0+500.000");
    }
    let before = stake("--to-station 500").json();
    assert_near(&before["rows"].as_array().unwrap().last().unwrap()["northing"], 0.0, 1e-6);
    let after = stake("--from-station 500");
    assert_near(&after.json()["rows"][0]["northing"], 50.0, 1e-6);
    assert!(after.err.contains("past a break"), "{}", after.err);

    let folder = tempfile::tempdir().unwrap();
    for name in ["out.xml", "out.ifc", "out.dxf", "out.svg", "out.pdf"] {
        let out = folder.path().join(name);
        towpath(&["convert", "tests/faults/verdicts/broken-chain.towpath", out.to_str().unwrap()])
            .assert_refused(1, "broken");
        assert!(!out.exists());
    }
}

#[test]
fn every_main_point_of_a_compound_bend_has_its_own_mark() {
    let table = on_files("stakeout @compound.towpath --method coordinates --json").json();
    let rows = table["rows"].as_array().unwrap().iter();
    let marks: Vec<&str> =
        rows.filter_map(|row| row["mark"].as_str()).filter(|mark| !mark.is_empty()).collect();
    assert_eq!(marks, ["start", "A1", "P1b", "P1a", "P1", "D1", "Q1", "C1", "end"]);
}

#[test]
fn weakened_rules_lose_the_title_and_source_that_they_borrowed() {
    for format in ["", "--json"] {
        let checked = on_files(&format!("check @weakened-rules.xml {format}"));
        assert!(
            !checked.out.contains("Ghent Ringvaart") && !checked.out.contains("1947"),
            "{}",
            checked.out
        );
        for change in
            ["(min_radius) is 250 m instead of 750 m", "(min_k) is 0 m² instead of 100000 m²"]
        {
            assert!(checked.err.contains(change), "{}", checked.err);
        }
    }
}

#[test]
fn an_alignment_renamed_in_another_program_has_its_new_name() {
    assert_eq!(on_files("show @renamed.xml --json").json()["alignments"][0]["name"], "Rev B");
}

#[test]
fn a_project_is_judged_as_it_stands_whatever_its_file_is_called() {
    let checked = on_files("check @project-named-json.json --rules ringvaart --json");
    assert_eq!(checked.status, 1);
    assert_near(&of_rule(&checked.json(), "min_radius")[0]["actual"], 362.0, 0.5);
}

#[test]
fn a_kept_bend_that_no_longer_fits_is_refitted_with_a_warning() {
    let checked = on_files("check @stale-settled.towpath");
    assert!(checked.status == 0 && checked.err.contains("bend 1 was refitted"), "{}", checked.err);
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out.towpath");
    towpath(&["convert", "tests/faults/verdicts/stale-settled.towpath", out.to_str().unwrap()]);
    let again = towpath(&["check", out.to_str().unwrap()]);
    assert_eq!((again.status, again.err.as_str(), again.out), (0, "", checked.out));
}

#[test]
fn an_axis_without_banks_complies_only_if_it_is_widened() {
    let line =
        "check @touching-arcs.xml --rules rvw2020-va-normal --section 38,4.9,3,1 --site-clear";
    assert!(on_files(line).out.contains("Complies if widened"));
    let report = on_files(&format!("{line} --json")).json();
    assert!(report["assumed"][0].as_str().unwrap().contains("on the inside, by up to 8.150 m"));
    assert!(
        of_rule(&report, "width")[4]["message"].as_str().unwrap().ends_with("widened by 8.150 m")
    );
    assert!(report["not_checked"].to_string().contains("no flow velocity"));
}
