//! `towpath levels` and `towpath route`: what they state is what the saved project gives.

use crate::common::*;

#[test]
fn each_route_complies_and_costs_what_its_bill_says() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("routes.towpath").display().to_string();
    let found =
        run(&format!("route projects/two-ends.towpath --variants 2 -o {out} --json")).json();
    let routes = found["routes"].as_array().unwrap();
    assert_eq!(routes.len(), 2);
    assert!(routes[0]["cost"].as_f64() <= routes[1]["cost"].as_f64());
    for route in routes {
        let bill = towpath(&[
            "earthworks",
            &out,
            "--json",
            "--alignment",
            route["alignment"].as_str().unwrap(),
        ])
        .json();
        assert_eq!((&bill["complete"], &route["passed"]), (&true.into(), &true.into()));
        for key in ["cost", "cut", "fill", "length"] {
            assert_near(&route[key], bill[key].as_f64().unwrap(), 1e-3);
        }
    }
    assert_eq!(run(&format!("check {out}")).status, 0);
}

#[test]
fn the_levels_keep_their_limits_and_cost_what_the_bill_says() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("levels.towpath").display().to_string();
    let found = run(&format!(
        "levels projects/lock-and-bridge.towpath --end-level 47.25 --max-rise 3 -o {out} --json"
    ))
    .json();
    let steps = found["steps"].as_array().unwrap();
    assert!(steps.iter().all(|step| step["rise"].as_f64().unwrap().abs() <= 3.0));
    assert_near(&steps.last().unwrap()["water_level"], 47.25, 1e-9);
    assert_near(
        &run(&format!("earthworks {out} --json")).json()["cost"],
        found["cost"].as_f64().unwrap(),
        1e-3,
    );
    assert_eq!(run(&format!("check {out}")).status, 0);
}

#[test]
fn what_cannot_be_searched_is_refused_and_nothing_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out.towpath");
    for (line, cause) in [
        ("route projects/ringvaart.towpath", "ground"),
        ("levels projects/ringvaart.towpath", "ground"),
        ("route projects/two-ends.towpath --max-rise 3", "need --levels"),
        ("levels projects/two-ends.towpath --max-rise 0.001", "too small"),
    ] {
        run(&format!("{line} -o {}", out.display())).assert_refused(2, cause);
        assert!(!out.exists());
    }
}
