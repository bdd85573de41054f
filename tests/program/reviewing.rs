//! Today's rules on the command line.

use crate::common::*;
use serde_json::json;

const RINGVAART: &str = "projects/ringvaart.towpath";

#[test]
fn a_printed_rule_set_serves_as_a_file() {
    assert!(
        run("rules").out.contains("rvw2020-vic-normal")
            && run("rules irrigation-earth").out.contains("not consulted")
    );
    assert_eq!(run("rules --json").json()["rules"].as_array().unwrap().len(), 22);
    run("rules rvw2020-va-norml").assert_refused(2, "“rvw2020-va-normal”");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("ours.json");
    std::fs::write(&path, run("rules rvw2020-va-normal --json").out.replace("810", "900")).unwrap();
    let findings = towpath(&["check", RINGVAART, "--json", "--rules", path.to_str().unwrap()])
        .json()["findings"]
        .clone();
    let radius = findings
        .as_array()
        .unwrap()
        .iter()
        .find(|finding| finding["rule"] == "min_radius")
        .unwrap();
    assert_eq!(
        (&radius["clause"], &radius["passed"], &radius["required"]),
        (&json!(""), &json!(false), &json!(900.0))
    );
    assert_near(&radius["margin"], -9.6758, 0.0001);
    assert!(radius["source"] == "Own figures" && radius["cure"].is_string());
}

#[test]
fn flags_judge_the_axis_as_it_stands() {
    let bend = |flags: &str| {
        run(&format!("show {RINGVAART} --json --rules rvw2020-va-normal {flags}")).json()["alignments"][0]["bends"][0].clone()
    };
    let loaded = 0.25 * 135.0 * 135.0 / 890.3242;
    assert_near(&bend("--section 45,4.9,3,1")["widening_left"], loaded, 1e-5);
    assert_near(
        &bend("--section 45,4.9,3,1 --widening-side both")["widening_right"],
        loaded / 2.0,
        1e-5,
    );
    assert_near(
        &bend("--section 59.6,4.9,0,1 --wind-zone coast")["widening_left"],
        2.4 * loaded,
        1e-5,
    );
    assert_near(&bend("--widening guyau")["widening"], 4.0 * loaded, 1e-5);
    run(&format!("check {RINGVAART} --section 4,5")).assert_refused(2, "side slope");
    let allowed = run(&format!("allows {RINGVAART} --json")).json();
    assert_eq!(
        (&allowed["axis"]["rules"], &allowed["axis"]["limit"]["bend"]),
        (&json!("rvw2020-via-normal"), &json!(1))
    );
}

#[test]
fn a_report_is_written_whatever_the_verdict_and_a_map_gives_obstacles() {
    let folder = tempfile::tempdir().unwrap();
    let [report, map] = ["report.pdf", "map.geojson"]
        .map(|name| folder.path().join(name).to_str().unwrap().to_owned());
    let shed = json!({ "type": "Feature", "crs": { "type": "name", "properties": { "name": "EPSG:31370" } }, "properties": { "name": "Shed" },
        "geometry": { "type": "Polygon", "coordinates": [[[102_100, 189_032], [102_110, 189_032], [102_110, 189_040], [102_100, 189_032]]] } });
    std::fs::write(&map, shed.to_string()).unwrap();
    let checked =
        towpath(&["check", RINGVAART, "--obstacles", &map, "--clearance", "4", "-o", &report]);
    assert!(
        checked.status == 1 && checked.out.contains("Shed clear by 3.500 m"),
        "{}{}",
        checked.out,
        checked.err
    );
    assert!(std::fs::read(&report).unwrap().starts_with(b"%PDF"));
    run(&format!("check {RINGVAART} -o report.csv")).assert_refused(2, ".pdf");
}

#[test]
fn comply_and_trace_write_projects_that_pass() {
    let folder = tempfile::tempdir().unwrap();
    let [out, plot] = ["out.towpath", "plot.pdf"]
        .map(|name| folder.path().join(name).to_str().unwrap().to_owned());
    let complied =
        towpath(&["comply", "projects/failing-design.towpath", "--json", "-o", &out]).json();
    assert!(complied["passed"] == true && complied["moves"].as_array().unwrap().len() > 1);
    assert_eq!(towpath(&["check", &out]).status, 0);

    let traced = towpath(&[
        "trace",
        RINGVAART,
        "--rules",
        "ringvaart",
        "--json",
        "-o",
        &out,
        "--plot",
        &plot,
    ])
    .json();
    assert_eq!((&traced["bends"], &traced["departures"]), (&json!(1), &json!([])));
    assert_near(&traced["largest_distance"], 0.0, 0.1);
    assert_near(
        &towpath(&["show", &out, "--json"]).json()["alignments"][0]["bends"][0]["radius"],
        890.324,
        9.0,
    );
    assert!(
        towpath(&["check", &out]).status == 0 && std::fs::read(plot).unwrap().starts_with(b"%PDF")
    );
    towpath(&["trace", RINGVAART, "-o", &out]).assert_refused(2, "--rules");
    towpath(&["trace", RINGVAART, "--rules", "irrigation-earth", "-o", &out])
        .assert_refused(2, "needs a cross-section");
}
