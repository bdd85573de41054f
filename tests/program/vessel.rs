//! The commands about the vessel.

use crate::common::*;

const CONVOY: &str =
    "--length 183 --beam 11.4 --draught 3 --bottom-width 36 --depth 4.5 --side-slope 2";
const RINGVAART: &str = "projects/ringvaart.towpath";

#[test]
fn passage_gives_the_published_case_and_refuses_what_cannot_be() {
    let found = run(&format!("passage {CONVOY} --speed 8,5 --json")).json();
    for (key, expected, tolerance) in [
        ("return_current", 0.780, 0.0005),
        ("drawdown", 0.298, 0.0005),
        ("limit_speed", 2.81, 0.005),
        ("power_kw", 244.2, 0.4),
        ("resistance_kn", 103.4, 0.2),
    ] {
        assert_near(&found[key], expected, tolerance);
    }
    assert_near(
        &run(&format!("passage {CONVOY} --power 332CV --json")).json()["speed"],
        8.5 / 3.6,
        0.002,
    );
    assert!(run(&format!("passage {CONVOY} --speed 8.5")).out.contains("332 CV"));
    run(&format!("passage {CONVOY} --speed 11")).assert_refused(2, "limit speed of 10.1");
    run(&format!("passage {RINGVAART} --draught 5")).assert_refused(2, "does not fit");
    run("passage --length 80").assert_refused(2, "--bottom-width");
    // 1958.515 m at 6 km/h.
    assert_near(
        &run(&format!("passage {RINGVAART} --speed 6 --json")).json()["travel_minutes"],
        19.585,
        0.001,
    );
}

#[test]
fn cargo_gives_the_draught_that_the_other_commands_take() {
    let cargo = "--cargo 1026 --light-draught 0.6 --block-coefficient 0.9 --json";
    for command in ["gauge", "passage"] {
        assert_near(
            &run(&format!("{command} {RINGVAART} {cargo}")).json()["draught"],
            0.6 + 1026.0 / (0.9 * 80.0 * 9.5),
            1e-9,
        );
    }
    assert_near(
        &run(&format!("towing {RINGVAART} {cargo}")).json()["displacement"],
        1026.0 + 0.6 * 684.0,
        1e-6,
    );
    assert_eq!(
        run("gauge --hull assets/hull.csv --json").json()["table"].as_array().unwrap().len(),
        31
    );
    let tug = run("bollard --engine-power 280CV --diameter 2 --pull-coefficient 140 --power-coefficient 3 --json").json();
    assert_near(&tug["pull_kn"], 4.573 * 9.80665, 0.005);
    assert!(tug["source"].as_str().unwrap().contains("Albiach"));
}

#[test]
fn a_rule_set_from_the_vessel_can_be_checked_by() {
    let folder = tempfile::tempdir().unwrap();
    let rules = folder.path().join("rules.json").to_str().unwrap().to_owned();
    assert_near(
        &towpath(&[
            "turning",
            RINGVAART,
            "--rudder-area",
            "7.5",
            "--k-margin",
            "5",
            "--json",
            "-o",
            &rules,
        ])
        .json()["min_radius"],
        702.3,
        0.05,
    );
    assert!(towpath(&["check", RINGVAART, "--rules", &rules]).out.contains("≥ 703 m"));
}
