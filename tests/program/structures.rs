//! Locks and bridges. The figures are those of Richtlijnen Vaarwegen 2020 for class Va.

use crate::common::*;
use serde_json::{Value, json};

/// A right angle with a plain arc of R 1000 from station 2000 to 3570.796, and 2000 m beyond it.
fn canal(rules: &str, along: Value) -> Value {
    let bend = json!({"radius": 1000, "transition": "none"});
    let mut alignment = json!({
        "water_level": 10,
        "points": [{"e": 0, "n": 0}, {"e": 3000, "n": 0, "bend": bend}, {"e": 3000, "n": 3000}],
    });
    alignment.as_object_mut().unwrap().extend(along.as_object().unwrap().clone());
    let section = json!({"bottom_width": 40, "depth": 5, "side_slope": 3, "freeboard": 1});
    json!({"format": 2, "rules": rules, "section": section, "site_clear": true, "alignments": [alignment]})
}

fn findings(project: &Value, rule: &str, flags: &str) -> Vec<Value> {
    let all = on(project, &format!("check FILE --json {flags}")).json()["findings"].take();
    all.as_array().unwrap().iter().filter(|own| own["rule"] == rule).cloned().collect()
}

fn outcomes(along: Value, rule: &str) -> Value {
    findings(&canal("rvw2020-va-normal", along), rule, "")
        .iter()
        .map(|own| own["passed"].clone())
        .collect()
}

fn lock_at(station: f64) -> Value {
    json!({"steps": [{"kind": "lock", "station": station, "rise": 4}]})
}

#[test]
fn a_chamber_is_held_to_each_figure_of_the_table() {
    assert_eq!(outcomes(lock_at(1000.0), "lock_size"), json!([true, true, true]));
    for (index, (key, least)) in
        [("length", 150.0), ("width", 12.5), ("sill_depth", 4.2)].into_iter().enumerate()
    {
        for (figure, passed) in [(least, true), (least - 0.001, false)] {
            let mut along = lock_at(1000.0);
            along["steps"][0][key] = json!(figure);
            let found = &findings(&canal("rvw2020-va-normal", along), "lock_size", "")[index];
            assert_eq!((&found["passed"], &found["clause"]), (&json!(passed), &json!("4.3.2")));
            assert!(passed || found["cure"].as_str().unwrap().ends_with(&format!("to {least} m")));
        }
    }
}

#[test]
fn a_lock_needs_its_straight_to_each_side() {
    let end_of_the_bend = 2000.0 + 500.0 * std::f64::consts::PI;
    for (station, expected) in [
        (2000.0 - 601.5, json!([true, true])),
        (2000.0 - 601.49, json!([true, false])),
        (end_of_the_bend + 601.5, json!([true, true])),
        (end_of_the_bend + 601.49, json!([false, true])),
        (2500.0, json!([false, false])),
        (601.4, json!([null, true])),
    ] {
        assert_eq!(outcomes(lock_at(station), "lock_approach"), expected, "{station}");
    }
    let found = findings(&canal("rvw2020-va-normal", lock_at(1400.0)), "lock_approach", "");
    assert!(found[1]["cure"].as_str().unwrap().starts_with("Move the lock 1.5 m back"));
}

#[test]
fn two_chambers_may_touch_but_not_overlap() {
    for (second, expected) in [(950.0, 0), (949.0, 1)] {
        let steps = [800.0, second].map(|station| lock_at(station)["steps"][0].take());
        let all = outcomes(json!({"steps": steps}), "lock_approach");
        assert_eq!(all.as_array().unwrap().iter().filter(|own| **own == false).count(), expected);
    }
}

#[test]
fn headroom_counts_from_the_high_water_of_the_bridge_s_own_pound() {
    let bridged = |station: f64, soffit: f64| {
        let mut along = lock_at(1000.0);
        along["bridges"] = json!([{"name": "Mill bridge", "station": station, "soffit": soffit}]);
        canal("rvw2020-va-normal", along)
    };
    // The third stands over the chamber, which fills to the upper pound.
    for (station, least) in [(500.0, 19.1), (1500.0, 23.1), (950.0, 23.1)] {
        assert_eq!(findings(&bridged(station, least), "headroom", "")[0]["passed"], true);
        let found = &findings(&bridged(station, least - 0.001), "headroom", "")[0];
        assert_eq!(found["cure"], format!("Raise the soffit to {least} m"));
    }
    let found = &findings(&bridged(500.0, 19.1), "headroom", "--high-water-margin 0.4")[0];
    assert_near(&found["margin"], -0.4, 1e-9);
    assert_eq!(findings(&bridged(500.0, 19.1), "span", "")[0]["passed"], Value::Null);
}

#[test]
fn a_span_takes_the_width_at_the_empty_keel_with_its_widening() {
    // 40 + 2 · 3 · (5 − 1.8) on the straight, which has room for ΔB₂. The bend adds ΔB₁ = 0.25 L²/R.
    for (station, least) in [(500.0, 59.2), (2800.0, 59.2 + 0.25 * 135.0 * 135.0 / 1000.0)] {
        for (span, passed) in [(least, true), (least - 0.001, false)] {
            let along = json!({"bridges": [{"station": station, "soffit": 20, "span": span}]});
            assert_eq!(outcomes(along, "span"), json!([passed]), "{station}");
        }
    }
}

#[test]
fn rules_without_such_figures_leave_the_checks_not_made() {
    let mut along = lock_at(1000.0);
    along["bridges"] = json!([{"station": 500, "soffit": 30, "span": 100}]);
    let project = canal("ringvaart", along);
    for rule in ["lock_size", "lock_approach", "headroom", "span"] {
        let found = findings(&project, rule, "");
        assert_eq!((found.len(), &found[0]["passed"]), (1, &Value::Null), "{rule}");
        assert!(found[0]["message"].as_str().unwrap().contains("the rules give no"));
    }
    assert!(
        on(&project, "show FILE --json").json()["alignments"][0]["steps"][0]["locking_volume"]
            .is_null()
    );
}

#[test]
fn a_locking_takes_the_chamber_s_area_times_the_rise() {
    let shown = on(&canal("rvw2020-va-normal", lock_at(1000.0)), "show FILE --json").json();
    assert_near(&shown["alignments"][0]["steps"][0]["locking_volume"], 150.0 * 12.5 * 4.0, 1e-9);
}

#[test]
fn a_lock_does_not_grow_when_a_larger_class_is_tried() {
    let allowed = on(&canal("rvw2020-iii-normal", lock_at(1000.0)), "allows FILE --json").json();
    assert_eq!(allowed["canal"]["rules"], "rvw2020-iii-normal");
    assert_eq!(allowed["canal"]["limit"]["rule"], "lock_size");
}

#[test]
fn the_passage_takes_each_stretch_s_own_section() {
    let project =
        canal("rvw2020-va-normal", json!({"sections": [{"station": 1000, "bottom_width": 30}]}));
    let [whole, wide, narrow] = ["", "--bottom-width 40", "--bottom-width 30"]
        .map(|flags| on(&project, &format!("passage FILE --power 300 --json {flags}")).json());
    assert_eq!(whole["return_current"], narrow["return_current"]);
    assert_eq!(whole["stretches"][0]["speed"], wide["speed"]);
    let rest = 3000.0 + 500.0 * std::f64::consts::PI;
    let seconds =
        1000.0 / wide["speed"].as_f64().unwrap() + rest / narrow["speed"].as_f64().unwrap();
    assert_near(&whole["travel_minutes"], seconds / 60.0, 1e-6);
    let shallow = canal("rvw2020-va-normal", json!({"sections": [{"station": 1000, "depth": 3}]}));
    on(&shallow, "passage FILE").assert_refused(2, "from 1+000 to 5+571, the vessel does not fit");
}

#[test]
fn a_discharge_counts_under_a_bridge_and_under_a_keel() {
    let flowing = |end_level: f64| {
        let flow = json!({"discharge": 200, "manning": 0.025, "end_level": end_level});
        let bridge = json!({"at": [3000, 3000], "soffit": 19.1});
        let mut project = canal("rvw2020-va-normal", json!({"flow": flow, "bridges": [bridge]}));
        project["voyage"] = json!({"speed": 3});
        project
    };
    assert_near(&findings(&flowing(10.8), "headroom", "")[0]["actual"], 8.3, 1e-4);
    let low = flowing(8.9);
    assert_near(&findings(&low, "depth", "")[1]["actual"], 3.9, 1e-6);
    assert!(findings(&low, "keel_clearance", "")[0]["actual"].as_f64().unwrap() < 0.4);
    // 200 m³/s through 201.63 m² is 0.992 m/s, against which Strickler asks for 8.47.
    assert_near(&findings(&low, "blockage", "")[0]["required"], 8.468, 0.001);
}

#[test]
fn a_drop_leaves_a_ship_canal_not_fully_checked_and_a_flag_s_drop_keeps_the_locks() {
    let project = canal("rvw2020-va-normal", lock_at(1000.0));
    assert_eq!(findings(&project, "navigable", "--drop 100:1")[0]["passed"], Value::Null);
    assert_eq!(findings(&project, "lock_size", "--drop 100:1").len(), 3);
}

#[test]
fn a_bridge_off_the_axis_is_named_with_its_cure() {
    let project =
        canal("rvw2020-va-normal", json!({"bridges": [{"name": "Far", "station": 9000}]}));
    let found = &findings(&project, "placing", "")[0];
    assert!(found["message"].as_str().unwrap().starts_with("Far lies beyond an end"));
    assert_eq!(found["cure"], "Move it onto the axis, or remove it");
}
