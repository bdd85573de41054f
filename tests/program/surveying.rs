//! From the design to the instrument, and back.

use std::fs;

use crate::common::*;
use serde_json::json;

/// The worked example with a water level and control points, in a folder of its own.
fn site() -> (tempfile::TempDir, String) {
    let mut project: serde_json::Value =
        serde_json::from_str(include_str!("../../projects/ringvaart.towpath")).unwrap();
    project["alignments"][0]["water_level"] = json!(5.61);
    project["control_points"] = json!([{ "name": "Lock", "e": 102_000, "n": 188_900 }, { "name": "Tower", "e": 102_000, "n": 190_000 }]);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("site.towpath").to_str().unwrap().to_owned();
    fs::write(&path, project.to_string()).unwrap();
    (folder, path)
}

fn with(command: &str, files: &[&str], flags: &str) -> Run {
    towpath(&[&[command], files, &flags.split_whitespace().collect::<Vec<_>>()].concat())
}

#[test]
fn polar_and_baseline_take_names_or_coordinates() {
    let (_folder, site) = site();
    let row = |flags: &str| {
        with("stakeout", &[&site], &format!("--interval 100 --json {flags}")).json()["rows"][1]
            .clone()
    };
    let polar = row("--method polar --from lock --backsight 102000,190000 --scale-factor 0,9996");
    assert_near(&polar["angle"], 45.0, 1e-9);
    assert_near(&polar["distance"], 100.0 * 2_f64.sqrt() / 0.9996, 1e-9);
    assert_near(&polar["height"], 1.11, 1e-9);
    assert_eq!(polar["distances"], "ground");
    let baseline = row("--method baseline --from Lock --to Tower");
    assert_near(&baseline["along"], 100.0, 1e-9);
    assert_near(&baseline["across"], 100.0, 1e-9);
    assert_eq!(baseline["distances"], "grid");
    assert_near(&row("--method baseline --parallel-to 1 --at 40")["across"], -40.0, 1e-9);
    // Lambert 72 is 0.99995 at this latitude, between its standard parallels.
    assert_near(
        &with("stakeout", &[&site], "--height 0 --json").json()["scale_factor"],
        0.99996,
        0.00003,
    );
}

#[test]
fn a_request_that_makes_no_sense_writes_nothing() {
    let (folder, site) = site();
    for (flags, cause) in [
        ("--method polar --from Lock --backsight Lock", "gives no direction"),
        ("--method polar --from Lock", "takes --from and --backsight"),
        ("--method polar --from Lok --backsight Tower", "control points Lock, Tower"),
        ("--from Lock", "needs --method polar"),
        ("--to-station 9+000", "is not on the axis"),
        ("--scale-factor 400", "at most 1.1"),
        ("--offset-pegs 5,6", "one line on each side"),
        ("--interval 0.001 --lines toe", "over the limit"),
    ] {
        let out = folder.path().join("pegs.gsi");
        with("stakeout", &[&site, "-o", out.to_str().unwrap()], flags).assert_refused(2, cause);
        assert!(!out.exists());
    }
}

#[test]
fn every_format_holds_the_same_pegs_under_the_same_names() {
    let (folder, site) = site();
    for method in ["tangent", "coordinates"] {
        let mut first = None;
        for (name, flags) in [
            ("a.gsi", ""),
            ("a.sdr", ""),
            ("a.xml", ""),
            ("n.csv", "--order pnezd"),
            ("e.csv", "--order penzd --decimal-comma"),
            ("a.xlsx", ""),
            ("a.csv", "--decimal-comma"),
        ] {
            let out = folder.path().join(name).to_str().unwrap().to_owned();
            assert_eq!(
                with(
                    "stakeout",
                    &[&site, "-o", &out],
                    &format!("--method {method} --lines axis,crest --interval 50 {flags}")
                )
                .status,
                0
            );
            let back = with(
                "locate",
                &[&site, &out],
                if name == "a.xml" {
                    "--tolerance 0.0015 --json"
                } else {
                    "--tolerance 0.0015 --height-tolerance 0.001 --json"
                },
            );
            assert_eq!(back.status, 0, "{name}: {}", back.err);
            let rows = back.json()["rows"].as_array().unwrap().clone();
            assert!(
                rows.iter()
                    .all(|row| row["along"].is_number()
                        && (name == "a.xml" || row["above"].is_number())),
                "{name}"
            );
            let names: std::collections::BTreeSet<String> =
                rows.iter().map(|row| row["point"].as_str().unwrap().to_owned()).collect();
            assert!(first.is_some() || names.len() == rows.len());
            assert_eq!(&names, first.get_or_insert(names.clone()), "{name}");
        }
    }
}

#[test]
fn instrument_files_have_their_columns_and_no_height_of_zero() {
    let folder = tempfile::tempdir().unwrap();
    let written = |name: &str| {
        let out = folder.path().join(name);
        with(
            "stakeout",
            &["projects/ringvaart.towpath", "-o", out.to_str().unwrap()],
            "--method coordinates",
        );
        fs::read_to_string(out).unwrap()
    };
    assert!(written("a.gsi").starts_with(
        "*110001+0000000000000AX0 81..10+0000000102000000 82..10+0000000189000000 \r\n"
    ));
    let sdr = written("a.sdr");
    assert_eq!(sdr.lines().next().unwrap().len(), 46);
    assert!(
        sdr.contains("\n08KI            AX20189000.000      102020.000                      axis")
    );
    assert!(written("a.xml").contains(">189000 102020</CgPoint>"));
    assert!(
        run("stakeout projects/ringvaart.towpath --method coordinates --order pnezd")
            .out
            .starts_with("AX0,189000.000,102000.000,,axis start\n")
    );
}

#[test]
fn a_point_out_of_tolerance_fails_and_is_on_the_record() {
    let (folder, site) = site();
    let [points, record] = ["back.csv", "record.pdf"]
        .map(|name| folder.path().join(name).to_str().unwrap().to_owned());
    fs::write(&points, "point,easting,northing\nAX100,102100.08,189000.06\nAX120,102120,189000\n")
        .unwrap();
    let table = with("locate", &[&site, &points], "--tolerance 0.05");
    assert_eq!(table.status, 1);
    assert!(
        table.out.contains(",axis,0.080,-0.060,0.100,,false")
            && table.err.contains("1 point within tolerance, 1 outside"),
        "{}",
        table.out
    );
    assert_eq!(with("locate", &[&site, &points, "-o", &record], "--tolerance 0.1").status, 0);
    assert!(fs::read(&record).unwrap().starts_with(b"%PDF"));
}

#[test]
fn a_point_that_cannot_be_judged_does_not_pass() {
    let (folder, site) = site();
    let points = folder.path().join("back.csv").to_str().unwrap().to_owned();
    for (project, row, cause) in [
        ("projects/ringvaart.towpath", "AX40,102040,189000,12", "no design level"),
        (&site, "AX40,102040,189000,", "no height"),
        (&site, "P1,1000,9000,12", "beyond the ends"),
    ] {
        fs::write(&points, format!("point,easting,northing,height\n{row}\n")).unwrap();
        let run =
            with("locate", &[project, &points], "--tolerance 0.02 --height-tolerance 0.01 --json");
        assert!(run.status == 1 && run.err.contains(cause), "{}", run.err);
        assert!(run.json()["rows"][0]["passed"].is_null());
    }
}

#[test]
fn a_table_in_degrees_says_so_when_gon_were_asked_for() {
    let flags = "--method polar --from 102800,189200 --backsight 102000,189100 --angles gon";
    assert!(
        with("stakeout", &["projects/ringvaart.towpath"], flags).err.contains("decimal degrees")
    );
}

/// The site with two saved set-ups that share bend 1.
fn site_with_setups(change: impl FnOnce(&mut serde_json::Value)) -> (tempfile::TempDir, String) {
    let (folder, path) = site();
    let mut project: serde_json::Value =
        serde_json::from_str(&fs::read_to_string(&path).unwrap()).unwrap();
    project["control_points"][0]["height"] = json!(7.25);
    project["alignments"][0]["setups"] = json!([
        { "name": "West", "method": "Polar", "from": "Lock", "backsight": "Tower", "bend": 1, "to_station": "0+900", "interval": 100 },
        { "name": "East", "method": "polar", "from": "Tower", "backsight": "Lock", "bend": 1, "from_station": 900, "lines": ["crest"], "control_points": true },
    ]);
    change(&mut project);
    fs::write(&path, project.to_string()).unwrap();
    (folder, path)
}

#[test]
fn a_saved_setup_gives_what_its_flags_would_and_flags_change_it() {
    let (_folder, site) = site_with_setups(|_| {});
    let table = |flags: &str| with("stakeout", &[&site], &format!("--json {flags}")).json();
    let typed = "--method polar --from Lock --backsight Tower --from-station 405 --to-station 900";
    let west = table("--setup west");
    assert_eq!(west, table(&format!("{typed} --interval 100")));
    assert_eq!(west["rows"][0]["key_point"], "TS");
    assert_eq!(table("--setup West --interval 20"), table(typed));
    assert_eq!(table("--setup West --backsight 102000,190000"), west);
    let names: Vec<_> = table("--bend 1 --method coordinates --interval 5000")["rows"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| row["key_point"].clone())
        .collect();
    assert_eq!(names, ["TS", "SS", "ST"]);
    with("stakeout", &[&site], "--setup North").assert_refused(2, "it has “West”, “East”");
    with("stakeout", &[&site], "--bend 2").assert_refused(2, "there is no bend 2");

    let (_folder, site) =
        site_with_setups(|project| project["control_points"][1]["name"] = json!("Spire"));
    with("stakeout", &[&site], "--setup West").assert_refused(2, "no control point named “Tower”");
}

#[test]
fn control_points_go_to_the_instrument_and_come_back_as_check_shots() {
    let (folder, site) = site_with_setups(|_| {});
    for (name, flags) in [("a.gsi", ""), ("a.sdr", ""), ("a.xml", ""), ("a.csv", "--order pnezd")] {
        let out = folder.path().join(name).to_str().unwrap().to_owned();
        assert_eq!(
            with("stakeout", &[&site, "-o", &out], &format!("--setup East {flags}")).status,
            0
        );
        let back = with("locate", &[&site, &out, &out], "--tolerance 0.001 --json");
        let rows = back.json()["rows"].as_array().unwrap().clone();
        assert_eq!(
            (back.status, &rows[0]["point"], &rows[1]["line"]),
            (0, &json!("Lock"), &json!("control")),
            "{name}"
        );
        assert_eq!(rows[0], rows[rows.len() / 2]);
        assert!(name == "a.xml" || rows[0]["height"] == 7.25 && rows[1]["height"].is_null());
    }
}

#[test]
fn a_name_that_an_instrument_would_mangle_or_confuse_is_refused() {
    for (name, cause) in
        [("Église", "cannot hold"), ("Old lock", "cannot hold"), ("ax500", "two different points")]
    {
        let (folder, site) = site_with_setups(|project| {
            project["control_points"]
                .as_array_mut()
                .unwrap()
                .push(json!({ "name": name, "e": 1, "n": 2 }));
        });
        let out = folder.path().join("pegs.gsi");
        with("stakeout", &[&site, "-o", out.to_str().unwrap()], "--setup West --control-points")
            .assert_refused(2, cause);
        assert!(!out.exists());
    }
}

#[test]
fn a_point_is_compared_with_the_right_one_of_its_name() {
    let (folder, site) = site_with_setups(|project| {
        project["alignments"][0]["station_equations"] = json!([{ "distance": 200, "ahead": 100 }]);
        project["alignments"][0]["setups"][0]["offset_left"] = json!(40);
        project["control_points"][1]["name"] = json!("CR1");
    });
    let points = folder.path().join("back.csv").to_str().unwrap().to_owned();
    let rows = "AX200B,102300,189000\nAX200B,102200,189000\nCR1,102000,190000\nOL50,102050,189040\nOR50,102050,188960";
    fs::write(&points, format!("point,easting,northing\n{rows}\n")).unwrap();
    let table = with("locate", &[&site, &points], "--tolerance 0.001 --json").json();
    let passed: Vec<_> =
        table["rows"].as_array().unwrap().iter().map(|row| row["passed"].as_bool()).collect();
    assert_eq!(passed, [Some(true), Some(false), Some(true), Some(true), None]);
}
