//! Every result that uses a damaged, changed or missing ground file says so.

use std::fs;
use std::path::Path;

use crate::common::*;
use serde_json::{Value, json};
use towpath::{Design, Staking, Verdict};

fn edit(path: &Path, change: impl FnOnce(&mut Value)) {
    let mut project: Value = serde_json::from_slice(&fs::read(path).unwrap()).unwrap();
    change(&mut project);
    fs::write(path, project.to_string()).unwrap();
}

/// The house is taken away, so that no check needs the damaged tile.
fn damaged() -> tempfile::TempDir {
    let folder = copy_of_faults("answers/damaged-tile");
    edit(&folder.path().join("cut.towpath"), |project| project["obstacles"] = json!([]));
    folder
}

#[test]
fn a_damaged_tile_under_the_works_is_an_error_in_every_command() {
    let folder = damaged();
    for line in [
        "check cut.towpath",
        "show cut.towpath",
        "allows cut.towpath",
        "at cut.towpath 0",
        "earthworks cut.towpath",
        "flow cut.towpath --discharge 1 --manning 0.02",
        "stakeout cut.towpath --method coordinates",
        "locate cut.towpath shot.csv --tolerance 0.05",
        "as-dug cut.towpath flat.asc",
        "long-section cut.towpath -o out.pdf",
        "cross-sections cut.towpath -o out.pdf",
        "convert cut.towpath out.dxf",
        "comply cut.towpath -o out.towpath",
        "levels cut.towpath -o out.towpath",
        "route cut.towpath -o out.towpath",
    ] {
        run_in(folder.path(), line).assert_refused(2, "cut.tif");
    }
    let intact = run_in(folder.path(), "check top.towpath");
    assert!(intact.status == 1 && intact.out.contains("runs into House"), "{}", intact.out);
}

#[test]
fn the_library_opens_such_a_project_but_passes_and_issues_nothing() {
    let folder = damaged();
    let design = Design::open(folder.path().join("cut.towpath")).unwrap();
    assert!(design.warnings().iter().any(|warning| warning.contains("cut.tif")));
    assert_eq!(design.check("A").unwrap().verdict, Verdict::NotFullyChecked);
    assert!(design.stake("A", &Staking::every(500.0)).is_err());
    assert!(design.export(folder.path().join("plan.dxf")).is_err());
}

/// Saves a project, and then raises its ground from 50 m to 51 m.
fn changed() -> tempfile::TempDir {
    let folder = copy_of_faults("answers/left-out");
    let grid = |height: u32| {
        let head = "ncols 2\nnrows 2\nxllcenter 0\nyllcenter -1500\ncellsize 3000\n";
        fs::write(
            folder.path().join("flat.asc"),
            format!("{head}{}", format!("{height} ").repeat(4)),
        )
        .unwrap();
    };
    grid(50);
    fs::copy(folder.path().join("flat.asc"), folder.path().join("later.asc")).unwrap();
    fs::write(folder.path().join("shot.csv"), "point,easting,northing\nAX100,200,0\n").unwrap();
    let flow = "--discharge 1 --manning 0.02 --min-freeboard 0.1 --max-velocity 5";
    assert_eq!(
        run_in(folder.path(), &format!("convert sorted.towpath p.towpath {flow}")).status,
        0
    );
    grid(51);
    folder
}

const STRICT: [&str; 5] = [
    "check p.towpath",
    "earthworks p.towpath",
    "flow p.towpath",
    "as-dug p.towpath later.asc",
    "locate p.towpath shot.csv --tolerance 0.05",
];

#[test]
fn strict_fails_on_changed_ground_until_the_change_is_accepted() {
    let folder = changed();
    let statuses =
        |flag: &str| STRICT.map(|line| run_in(folder.path(), &format!("{line} {flag}")).status);
    assert_eq!((statuses(""), statuses("--strict")), ([0; 5], [1; 5]));
    run_in(folder.path(), "convert p.towpath p.towpath --accept-ground");
    assert_eq!(statuses("--strict"), [0; 5]);
}

#[test]
fn every_table_and_drawing_of_changed_ground_says_so() {
    let folder = changed();
    let says_so = |text: &str| text.contains("flat.asc has changed");
    for line in [
        "check p.towpath",
        "show p.towpath --json",
        "at p.towpath 100 --json",
        "earthworks p.towpath",
        "earthworks p.towpath --json",
        "earthworks p.towpath --rows",
        "as-dug p.towpath later.asc",
        "stakeout p.towpath --method coordinates --lines catch",
        "locate p.towpath shot.csv --tolerance 0.05",
    ] {
        assert!(says_so(&run_in(folder.path(), line).out), "{line}");
    }
    for line in [
        "earthworks p.towpath -o bill.csv",
        "as-dug p.towpath later.asc -o dug.csv",
        "long-section p.towpath -o long.dxf",
        "cross-sections p.towpath --interval 1000 -o cross.dxf",
        "convert p.towpath plan.dxf",
        "convert p.towpath plan.svg",
        "convert --surface p.towpath machine.xml",
        "stakeout p.towpath --method coordinates --lines catch -o pegs.dxf",
        "stakeout p.towpath --method coordinates --lines catch -o pegs.xml",
    ] {
        assert_eq!(run_in(folder.path(), line).status, 0, "{line}");
        let written = fs::read(folder.path().join(line.rsplit(' ').next().unwrap())).unwrap();
        assert!(says_so(&String::from_utf8_lossy(&written)), "{line}");
    }
}

#[test]
fn a_missing_ground_file_keeps_the_verdict_open() {
    let folder = changed();
    fs::remove_file(folder.path().join("flat.asc")).unwrap();
    let report = run_in(folder.path(), "check p.towpath --json").json();
    assert_eq!(report["complete"], false);
    assert!(report["not_checked"].to_string().contains("flat.asc: cannot be read"), "{report}");
}

#[test]
fn a_ground_file_that_is_given_again_keeps_how_it_is_read() {
    let folder = changed();
    edit(&folder.path().join("p.towpath"), |project| {
        project["ground"][0]["height_unit"] = json!("ft")
    });
    let ground = |flags: &str| {
        run_in(folder.path(), &format!("at p.towpath 0 --json {flags}")).json()["ground"].take()
    };
    assert_near(&ground("--ground flat.asc"), 51.0 * 0.3048, 1e-5);
    assert_near(&ground("--ground flat.asc --ground-height-unit m"), 51.0, 1e-5);
    assert_near(&ground("--ground later.asc"), 50.0, 1e-5);
}

#[test]
fn a_side_file_that_moves_the_ground_is_a_change_and_statistics_are_not() {
    let folder = changed();
    run_in(folder.path(), "convert p.towpath p.towpath --accept-ground");
    for (band, status) in [
        (r#"<Metadata><MDI key="STATISTICS_MEAN">51</MDI></Metadata>"#, 0),
        ("<Offset>3</Offset>", 1),
    ] {
        let notes =
            format!(r#"<PAMDataset><PAMRasterBand band="1">{band}</PAMRasterBand></PAMDataset>"#);
        fs::write(folder.path().join("flat.asc.aux.xml"), notes).unwrap();
        assert_eq!(run_in(folder.path(), "earthworks p.towpath --strict").status, status, "{band}");
    }
}

#[test]
fn a_ground_file_that_is_cut_off_is_an_error_too() {
    let folder = damaged();
    let whole = fs::read(folder.path().join("top.tif")).unwrap();
    fs::write(folder.path().join("cut.tif"), &whole[..100]).unwrap();
    run_in(folder.path(), "check cut.towpath").assert_refused(2, "cut.tif");
}

#[test]
fn a_clearance_does_not_pass_after_an_export_has_left_the_ground_behind() {
    let folder = damaged();
    run_in(folder.path(), "convert top.towpath top.xml");
    let report = run_in(folder.path(), "check top.xml --json").json();
    let findings = report["findings"].as_array().unwrap();
    let clearance = findings.iter().find(|finding| finding["rule"] == "clearance").unwrap();
    assert_eq!(clearance["passed"], Value::Null, "{clearance}");
}
