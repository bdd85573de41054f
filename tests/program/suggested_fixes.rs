//! A fix that is offered passes when it is applied.

use crate::common::*;
use crate::false_passes::{findings, project};
use serde_json::{Value, json};

/// Returns the number that follows some words in a suggested fix.
fn number_after(fix: &Value, words: &str) -> Option<f64> {
    fix.as_str()?.to_lowercase().split_once(words)?.1.split(' ').next()?.parse().ok()
}

#[test]
fn no_width_is_offered_for_the_velocity_at_a_brink() {
    let found = findings(&project("brink.towpath"), "--max-velocity 0.9", "velocity");
    assert_eq!((&found[0]["passed"], &found[0]["cure"]), (&json!(false), &Value::Null));
}

#[test]
fn each_fix_for_the_flow_passes_when_it_is_applied() {
    let canal = project("overloaded.towpath");
    for (flags, rule, offers) in [
        ("--discharge 6", "capacity", 2),
        ("--min-freeboard 0.3", "capacity", 3),
        ("--discharge 2.4 --max-velocity 0.55", "velocity", 1),
        ("--discharge 2 --min-freeboard 0.1 --min-velocity 0.55", "velocity", 1),
    ] {
        let fix = &findings(&canal, flags, rule)[0]["cure"];
        let changes = [
            ("freeboard", number_after(fix, "freeboard by ").map(|more| 0.5 + more)),
            ("depth", number_after(fix, "deepen to ")),
            ("bottom_width", number_after(fix, "the bottom to ")),
        ];
        assert_eq!(
            changes.iter().filter(|change| change.1.is_some()).count(),
            offers,
            "{flags}: {fix}"
        );
        for (key, value) in changes.into_iter().filter(|change| change.1.is_some()) {
            let mut fixed = canal.clone();
            fixed["section"][key] = json!(value);
            assert_eq!(
                on(&fixed, &format!("check FILE --strict {flags}")).status,
                0,
                "{flags}: {fix}"
            );
        }
    }
}

#[test]
fn a_wider_section_is_not_offered_if_it_would_run_into_an_obstacle() {
    let mut canal = project("overloaded.towpath");
    // The berms end 5.4 m from the axis.
    canal["obstacles"] = json!([{ "name": "Wall", "clearance": 0, "outline": [[100, 5.5]] }]);
    assert_eq!(findings(&canal, "--discharge 6", "capacity")[0]["cure"], Value::Null);
}

/// Returns a canal of eight bends, of which the fifth is too tight.
fn with_a_tight_bend() -> Value {
    let point = |index: u32| {
        let bend = json!({ "radius": if index == 5 { 400 } else { 800 }, "transition": "none" });
        json!({ "e": 2000 * index, "n": 2000 * (index % 2), "bend": bend })
    };
    json!({
        "format": 2,
        "rules": { "min_radius": 800, "needs_transitions": false },
        "section": { "bottom_width": 10, "depth": 2, "side_slope": 2, "freeboard": 1 },
        "alignments": [{ "points": (0..10).map(point).collect::<Vec<_>>() }],
    })
}

#[test]
fn a_radius_is_not_offered_if_the_bend_would_then_run_into_an_obstacle() {
    let mut canal = with_a_tight_bend();
    let fix = |canal: &Value| findings(canal, "", "min_radius")[4]["cure"].to_string();
    assert!(fix(&canal).contains("R = 800"), "{}", fix(&canal));
    // The apex of a right-angled bend lies (√2 − 1)·R from its corner.
    canal["obstacles"] =
        json!([{ "name": "Mill", "clearance": 5, "outline": [[10_000, 2000.0 - 331.4]] }]);
    assert!(!fix(&canal).contains("R = 800"), "{}", fix(&canal));
}

#[test]
fn a_flatter_bend_is_offered_for_the_sight_in_a_cutting_and_comply_finds_it() {
    let folder = tempfile::tempdir().unwrap();
    let grid = "ncols 2\nnrows 2\nxllcenter -3000\nyllcenter -500\ncellsize 4000\n25 25 25 25";
    std::fs::write(folder.path().join("high.asc"), grid).unwrap();
    let bend = json!({ "radius": 810, "transition": "none" });
    let mut canal = json!({
        "format": 2, "rules": "rvw2020-va-normal", "site_clear": true,
        "section": { "bottom_width": 37.2, "depth": 4.9, "side_slope": 3, "freeboard": 1.5, "cut_slope": 0.5 },
        "ground": [{ "file": folder.path().join("high.asc") }],
        "alignments": [{ "water_level": 10, "points": [{ "e": -2500, "n": 0 }, { "e": 0, "n": 0, "bend": bend }, { "e": 0, "n": 2500 }] }],
    });
    let found = &findings(&canal, "", "sight")[0];
    assert_eq!(found["passed"], false);
    assert_eq!(on(&canal, "comply FILE -o FILE").status, 0);
    canal["alignments"][0]["points"][1]["bend"]["radius"] =
        json!(number_after(&found["cure"], "r = ").unwrap());
    assert_eq!(findings(&canal, "", "sight")[0]["passed"], true);
}

#[test]
fn comply_moves_points_to_make_room_for_bends_that_can_be_seen_round() {
    let bend = json!({ "radius": 120, "transition": "none" });
    let mut canal = json!({
        "format": 2, "site_clear": true,
        "rules": { "sight": 300, "needs_transitions": false, "min_radius": 10 },
        "section": { "bottom_width": 20, "depth": 3, "side_slope": 2, "freeboard": 3 },
        "alignments": [{ "points": [
            { "e": 0, "n": 0 }, { "e": 500, "n": 0, "bend": bend }, { "e": 620, "n": 120, "bend": bend }, { "e": 1300, "n": 120 },
        ] }],
    });
    assert_eq!(on(&canal, "check FILE").status, 1);
    let answer = on(&canal, "comply FILE -o FILE");
    assert_eq!(answer.status, 0, "{}", answer.out);

    // An automatic bend of 10 m needs a radius of (150² + 21²) / (2 × 21) = 546.2 m.
    canal["alignments"][0]["points"] =
        json!([{ "e": 0, "n": 0 }, { "e": 900, "n": 0 }, { "e": 900, "n": 900 }]);
    let fix = &findings(&canal, "", "sight")[0]["cure"];
    assert!(
        number_after(fix, "r = ").is_some_and(|radius| (546.2..650.0).contains(&radius)),
        "{fix}"
    );
}
