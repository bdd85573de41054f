//! The ground and the earthworks on the command line. Level ground gives closed forms. The second tier
//! holds other programs' files and real ground to the reference values.

use std::fs;
use std::path::{Path, PathBuf};

use crate::common::{assert_near, run, towpath};
use serde_json::json;

/// Level ground at 11, from before the start of the axis to `east`.
fn write_ground(folder: &Path, height: u32, east: u32) {
    let row = format!("{height} {height}\n");
    let header =
        format!("ncols 2\nnrows 2\nxllcenter -100\nyllcenter -500\ncellsize {}\n", east + 100);
    fs::write(folder.join("field.asc"), header + &row + &row).unwrap();
}

/// 1000 m of canal with 48 m² of cut.
fn project(folder: &Path) -> String {
    let project = json!({
        "format": 2,
        "rules": "ringvaart",
        "ground": [{ "file": "field.asc" }],
        "section": { "bottom_width": 10, "depth": 2, "side_slope": 2, "freeboard": 1, "berm": 3 },
        "earthworks": { "prices": { "cut": 5 } },
        "obstacles": [{ "outline": [[500, 40]] }],
        "alignments": [{ "water_level": 10, "points": [{ "e": 0, "n": 0 }, { "e": 1000, "n": 0 }] }],
    });
    write_ground(folder, 11, 1100);
    let path = folder.join("canal.towpath");
    fs::write(&path, project.to_string()).unwrap();
    path.display().to_string()
}

#[test]
fn the_three_commands_agree_on_level_ground() {
    let folder = tempfile::tempdir().unwrap();
    let file = project(folder.path());
    assert_eq!(run(&format!("ground {file} --at 5,5 --json")).json()["height"], 11.0);
    assert!(run(&format!("ground {file} --at -500,5 --json")).json()["height"].is_null());
    let at = run(&format!("at {file} 400 --json")).json();
    for (key, value) in [
        ("ground", 11.0),
        ("water_level", 10.0),
        ("bed_level", 8.0),
        ("catch_left", -14.0),
        ("catch_right", 14.0),
    ] {
        assert_near(&at[key], value, 1e-9);
    }
    let works = run(&format!("earthworks {file} --interval 300 --json")).json();
    for (key, value) in [
        ("cut", 48_000.0),
        ("fill", 0.0),
        ("spoil", 48_000.0),
        ("haul", 0.0),
        ("land_taken", 28_000.0),
        ("cost", 240_000.0),
    ] {
        assert_near(&works[key], value, 1e-3);
    }
    assert_eq!(
        (&works["complete"], &works["unpriced"]),
        (&json!(true), &json!(["spoil", "land", "length"]))
    );
    assert_near(&works["rows"][4]["cut"], 4800.0, 1e-3);
    assert_near(&works["rows"][4]["cut_by_end_areas"], 4800.0, 1e-3);
    assert_near(
        &run(&format!("show {file} --json")).json()["alignments"][0]["land_taken"],
        28_000.0,
        1e-3,
    );
}

#[test]
fn a_bill_is_written_in_metres_or_yards_and_says_if_it_is_partial() {
    let folder = tempfile::tempdir().unwrap();
    let (file, out) = (project(folder.path()), folder.path().join("bill.csv"));
    let bill = |flags: &str| {
        let status = run(&format!("earthworks {file} -o {} {flags}", out.display())).status;
        (status, fs::read_to_string(&out).unwrap())
    };
    assert!(bill("--strict").1.contains("cut,Cut,48000.000,m³,5.000,240000.000,\n"));
    // A cubic yard is 0.764554857984 m³.
    assert!(bill("--units ft").1.contains("cut,Cut,62781.630,yd³,3.823,240000.000,\n"));
    write_ground(folder.path(), 11, 750);
    let (status, text) = bill("--strict --decimals 0");
    assert!(
        status == 1
            && text.contains("36000,m³,5,180000,partial")
            && text.contains("0+750.0 to 1+000.0"),
        "{text}"
    );
    let works = run(&format!("earthworks {file} --json")).json();
    assert_eq!(works["complete"], false);
    assert_near(&works["unmeasured"][0][0], 750.0, 0.002);
    run(&format!("earthworks {file} -o bill.dxf")).assert_refused(2, ".csv, .xlsx, .pdf");
    run(&format!("earthworks {file} --interval 0.0001")).assert_refused(2, "limit of 200 000 rows");
    run("earthworks projects/ringvaart.towpath").assert_refused(2, "it has no ground");
}

#[test]
fn a_ground_file_that_has_changed_or_is_missing_is_said_so() {
    let folder = tempfile::tempdir().unwrap();
    let file = project(folder.path());
    fs::create_dir(folder.path().join("issued")).unwrap();
    let saved = folder.path().join("issued/canal.towpath").display().to_string();
    assert_eq!(run(&format!("convert {file} {saved}")).status, 0);
    assert!(fs::read_to_string(&saved).unwrap().contains("\"../field.asc\""));
    let before = run(&format!("earthworks {saved} --json"));
    assert_eq!(before.err, "");
    write_ground(folder.path(), 12, 1100);
    let after = run(&format!("earthworks {saved} --json"));
    assert!(after.err.contains("field.asc: it has changed since"), "{}", after.err);
    assert_ne!(after.json()["fingerprint"], before.json()["fingerprint"]);
    fs::remove_file(folder.path().join("field.asc")).unwrap();
    run(&format!("earthworks {saved}")).assert_refused(2, "field.asc: cannot be read");
    let check = run(&format!("check {saved}"));
    assert!(
        check.err.contains("there is no ground")
            && check.out.contains("is not checked: the ground is not read"),
        "{}",
        check.out
    );
    assert_eq!(run(&format!("convert {saved} {file}")).status, 0);
    assert!(fs::read_to_string(&file).unwrap().contains("\"field.asc\""));
}

fn reference(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/reference").join(name)
}

fn table(name: &str) -> Vec<Vec<String>> {
    let text = fs::read_to_string(reference(name)).unwrap();
    text.lines().skip(1).map(|line| line.split(',').map(str::to_owned).collect()).collect()
}

#[test]
#[ignore = "second tier: needs the public files"]
fn every_public_ground_file_opens_and_gives_its_reference_heights() {
    let folder = crate::common::public("ground");
    for entry in fs::read_dir(&folder).unwrap() {
        let found = towpath(&["ground", entry.unwrap().path().to_str().unwrap(), "--json"]);
        assert!(found.json()["extent"].is_array());
    }
    for row in table("ground-heights.csv") {
        let copies = if row[0] == "nl-polder-ahn-5m.tif" {
            &["nl-polder-zstd.tif", "nl-polder-cog-predictor3.tif"][..]
        } else {
            &[]
        };
        for name in copies.iter().copied().chain([row[0].as_str()]) {
            let surface =
                if row[1].is_empty() { String::new() } else { format!("--surface {}", row[1]) };
            let unit = if name.contains("undeclared") { "--height-unit ft" } else { "" };
            let found = run(&format!(
                "ground {} --at {},{} --json {surface} {unit}",
                folder.join(name).display(),
                row[2],
                row[3]
            ))
            .json();
            match row[4].parse() {
                Ok(height) => assert_near(&found["height"], height, 0.001),
                Err(_) => assert!(found["height"].is_null(), "{row:?}"),
            }
        }
    }
}

#[test]
#[ignore = "second tier: needs the public files"]
fn the_canal_through_the_gap_has_its_reference_quantities_and_catch_points() {
    let mut gap: serde_json::Value =
        serde_json::from_slice(&fs::read(reference("gap.towpath")).unwrap()).unwrap();
    gap["ground"][0]["file"] = crate::common::public("ground/us-wisconsin-10m.tif").to_str().into();
    let works = crate::common::on(&gap, "earthworks FILE --interval 250 --json").json();
    for (key, value) in [
        ("cut", 2_177_700.0),
        ("fill", 274_740.0),
        ("land_taken", 675_267.0),
        ("topsoil", 202_580.0),
        ("cost", 49_134_000.0),
    ] {
        assert_near(&works[key], value, 1e-4 * value);
    }
    let rows = works["rows"].as_array().unwrap();
    for wanted in table("gap.csv") {
        let wanted: Vec<f64> = wanted.iter().map(|cell| cell.parse().unwrap()).collect();
        let row = rows
            .iter()
            .find(|row| (row["station"].as_f64().unwrap() - wanted[0]).abs() < 0.001)
            .unwrap();
        for (key, value) in
            ["ground", "bed_level", "catch_left", "catch_right"].into_iter().zip(&wanted[1..])
        {
            assert_near(&row[key], *value, 0.002);
        }
    }
}

/// Differential evolution of points on lines across the chord reaches 33.39 million at its best.
#[test]
#[ignore = "second tier: needs the public files"]
fn the_route_across_the_ridge_beats_differential_evolution() {
    let mut ridge: serde_json::Value =
        serde_json::from_slice(&fs::read(reference("ridge.towpath")).unwrap()).unwrap();
    ridge["ground"][0]["file"] =
        crate::common::public("ground/us-wisconsin-10m.tif").to_str().into();
    let found = crate::common::on(&ridge, "route FILE -o FILE --json").json();
    assert!(
        found["routes"][0]["cost"].as_f64().unwrap() < 33.39e6
            && found["routes"][0]["passed"] == true
    );
}

#[test]
#[ignore = "second tier: needs the public files"]
fn a_project_takes_the_grid_of_its_first_ground() {
    let folder = tempfile::tempdir().unwrap();
    let [table, saved] = ["axis.csv", "a.towpath"].map(|name| folder.path().join(name));
    fs::write(&table, "Easting,Northing\n6748700,2207000\n6749100,2207150\n").unwrap();
    let ground = crate::common::public("ground/us-california-ftus.tif");
    let [table, out, ground] = [&table, &saved, &ground].map(|path| path.to_str().unwrap());
    assert_eq!(towpath(&["convert", table, out, "--units", "usft", "--ground", ground]).status, 0);
    assert!(fs::read_to_string(saved).unwrap().contains("\"crs\": \"EPSG:6418\""));
}
