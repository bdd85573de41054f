//! `towpath flow` and its checks. The canal is that of E. Maurer's examples: 10 m³/s flow 1.14714 m
//! deep in it, at 1.64654 m/s.

use crate::common::*;
use serde_json::{Value, json};

const NORMAL: f64 = 1.14714;
const VELOCITY: f64 = 10.0 / (NORMAL * (3.0 + 2.0 * NORMAL));

/// With one arc of R 50.
fn canal(depth: f64, limits: Value) -> Value {
    let mut flow = json!({"discharge": 10, "manning": 0.015});
    flow.as_object_mut().unwrap().extend(limits.as_object().unwrap().clone());
    let bend = json!({"radius": 50, "transition": "none"});
    json!({
        "format": 2,
        "rules": "irrigation-lined",
        "section": {"bottom_width": 3, "depth": depth, "side_slope": 2, "freeboard": 0.5},
        "alignments": [{
            "water_level": 10, "gradient": -0.0009, "flow": flow,
            "points": [{"e": 0, "n": 0}, {"e": 500, "n": 0, "bend": bend}, {"e": 500, "n": 1500}],
        }],
    })
}

fn finding(project: &Value, rule: &str) -> Value {
    let all = on(project, "check FILE --json").json()["findings"].take();
    all.as_array().unwrap().iter().find(|own| own["rule"] == rule).cloned().unwrap_or_default()
}

#[test]
fn the_reaches_and_the_surface_are_the_same_at_any_interval() {
    let project = canal(1.4, json!({}));
    let usual = on(&project, "flow FILE --json").json();
    assert_near(&usual["reaches"][0]["normal_depth"], NORMAL, 1e-5);
    assert_near(&usual["reaches"][0]["critical_depth"], 0.85558, 1e-5);
    assert_near(&usual["reaches"][0]["velocity"], VELOCITY, 1e-4);
    let rows = usual["profile"].as_array().unwrap();
    let station = |row: &Value| row["station"].as_f64().unwrap();
    assert!(rows.windows(2).all(|pair| station(&pair[1]) - station(&pair[0]) <= 20.0));
    for row in on(&project, "flow FILE --json --interval 700").json()["profile"].as_array().unwrap()
    {
        assert_eq!(rows.iter().find(|own| station(own) == station(row)), Some(row));
    }
}

#[test]
fn the_capacity_counts_the_rise_at_the_outer_bank() {
    let rise = VELOCITY * VELOCITY * (3.0 + 4.0 * NORMAL) / (2.0 * 9.80665 * 50.0);
    for (more, passed) in [(-0.0002, true), (0.0002, false)] {
        let project = canal(NORMAL, json!({"min_freeboard": 0.5 - rise + more}));
        assert_eq!(finding(&project, "capacity")["passed"], passed);
        assert_eq!(on(&project, "flow FILE").status, i32::from(!passed));
    }
    let mut high_outside = canal(NORMAL, json!({}));
    high_outside["section"]["right"] = json!({"freeboard": 0.6});
    assert_near(&finding(&high_outside, "capacity")["actual"], 0.5, 1e-4);
    let small = finding(&canal(0.6, json!({})), "capacity");
    assert!(small["message"].as_str().unwrap().ends_with("over the crest"));
    assert!(small["cure"].as_str().unwrap().contains("Deepen to 1.15 m"));
}

#[test]
fn the_velocity_is_held_to_each_limit_and_to_none_that_is_not_given() {
    for (key, more, passed) in [
        ("min_velocity", -0.001, true),
        ("min_velocity", 0.001, false),
        ("max_velocity", 0.001, true),
        ("max_velocity", -0.001, false),
    ] {
        let found = finding(&canal(NORMAL, json!({key: VELOCITY + more})), "velocity");
        assert_eq!(found["passed"], passed, "{key}");
        assert_near(&found["margin"], if passed { 0.001 } else { -0.001 }, 1e-4);
    }
    assert!(finding(&canal(NORMAL, json!({})), "velocity").is_null());
    assert!(
        on(&canal(NORMAL, json!({})), "check FILE").out.contains("1.65 m/s. It is not checked")
    );
}

#[test]
fn supercritical_flow_has_no_surface_and_passes_nothing() {
    let project = canal(1.4, json!({"max_velocity": 9}));
    let steep = on(&project, "flow FILE --json --gradient -0.02 --strict");
    assert_eq!((steep.status, &steep.json()["reaches"][0]["regime"]), (1, &json!("supercritical")));
    assert!(steep.json()["profile"].as_array().unwrap().iter().all(|row| row["depth"].is_null()));
    assert_eq!(steep.json()["complete"], false);
}

#[test]
fn the_velocity_is_not_passed_at_the_foot_of_a_chute() {
    let mut project = canal(NORMAL, json!({"max_velocity": 3}));
    let step = |at: u32, gradient: f64| json!({"kind": "drop", "station": at, "rise": 0, "gradient": gradient});
    project["alignments"][0]["steps"] = json!([step(700, -0.05), step(900, -0.0009)]);
    assert!(on(&project, "flow FILE").out.contains("? Reach 3: The velocity is not checked"));
}

#[test]
fn a_table_and_a_terrain_file_become_a_sized_and_staked_canal() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str| folder.path().join(name).display().to_string();
    let table = "PI;Easting;Northing;Radius\n1;22850;51400;\n2;22150;51700;150\n3;21450;51900;\n";
    std::fs::write(file("points.csv"), table).unwrap();
    let (points, canal) = (file("points.csv"), file("canal.towpath"));
    let design = "--rules irrigation-lined --section 3,1,2,0.5,2 --ground projects/valley.tif --water-level 50 --gradient -0.0009 --drop 420:2";
    let sized = run(&format!(
        "flow {points} {design} --discharge 10 --manning 0.015 --size depth --save {canal} --json"
    ));
    assert_eq!((sized.status, &sized.json()["depth"]), (0, &json!(1.15)), "{}", sized.err);
    assert_near(
        &run(&format!("at {canal} 500 --json")).json()["bed_level"],
        50.0 - 0.45 - 2.0 - 1.15,
        1e-9,
    );
    for command in [
        "long-section",
        "cross-sections",
        "earthworks",
        "flow",
        "stakeout --method coordinates --lines catch --interval 200",
    ] {
        assert_eq!(
            run(&format!("{command} {canal} -o {}", file("out.pdf"))).status,
            0,
            "{command}"
        );
        assert!(std::fs::read(file("out.pdf")).unwrap().starts_with(b"%PDF"));
        std::fs::remove_file(file("out.pdf")).unwrap();
    }
}

#[test]
fn what_the_flow_lacks_is_named() {
    let mut project = canal(1.4, json!({}));
    let mut disordered = project.clone();
    disordered["alignments"][0]["steps"] =
        json!([900, 800].map(|at| json!({"kind": "drop", "station": at, "rise": -1})));
    on(&disordered, "flow FILE").assert_refused(1, "comes before the step");
    assert_eq!(
        on(&project, "flow FILE --json --drop 900:1 --drop 800:1").json()["reaches"][1]["start_station"],
        800.0
    );
    on(&project, "flow FILE --gradient 0 --size depth").assert_refused(2, "does not fall");
    on(&project, "flow FILE --manning 60").assert_refused(2, "must be at most 0.5");
    project["alignments"][0]["water_level"].take();
    on(&project, "flow FILE").assert_refused(2, "there is no water level");
    assert!(finding(&project, "capacity")["message"].as_str().unwrap().contains("not checked"));
    project["alignments"][0]["flow"].take();
    on(&project, "flow FILE").assert_refused(2, "add --discharge and --manning");
}
