//! `towpath comply` against an earlier build, which `TOWPATH_BASELINE` names.

mod common;

use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;

use common::{Bench, canal_of, with_houses};
use serde_json::{Value, json};

/// The checks that still fail, and the sum of the squared moves.
fn comply(program: &OsStr, folder: &Path) -> (usize, f64) {
    let arguments = ["comply", "canal.towpath", "-o", "out.towpath", "--json"];
    let output = Command::new(program).current_dir(folder).args(arguments).output().unwrap();
    let result: Value = serde_json::from_slice(&output.stdout).unwrap();
    let moves = result["moves"].as_array().unwrap().iter();
    (
        result["findings"].as_array().unwrap().len(),
        moves.map(|each| each["distance"].as_f64().unwrap().powi(2)).sum(),
    )
}

fn pinned(mut project: Value, radius: f64) -> Value {
    let points = project["alignments"][0]["points"].as_array_mut().unwrap();
    let last = points.len() - 1;
    points[1..last].iter_mut().for_each(|point| point["bend"] = json!({ "radius": radius }));
    project
}

fn main() {
    let (mut bench, folder) = (Bench::new(10), tempfile::tempdir().unwrap());
    let baseline = std::env::var_os("TOWPATH_BASELINE");
    let programs = [("now", Some(env!("CARGO_BIN_EXE_towpath").into())), ("baseline", baseline)];
    let crowded = with_houses(canal_of(100, [450.0, 900.0], [0.1, 0.5]), 100);
    for (name, mut project) in [
        ("1000 bends, a little too close", canal_of(1000, [400.0, 700.0], [0.1, 0.5])),
        ("300 bends, far too close", canal_of(300, [300.0, 500.0], [0.3, 0.8])),
        ("100 bends among 100 houses", crowded.clone()),
        ("the same with radii too small", pinned(crowded, 500.0)),
    ] {
        project["format"] = json!(1);
        std::fs::write(folder.path().join("canal.towpath"), project.to_string()).unwrap();
        for (build, program) in &programs {
            let Some(program) = program else { continue };
            let time = bench.time(&format!("{name}/{build}"), || comply(program, folder.path()));
            let (failures, squares) = comply(program, folder.path());
            bench.note(format!(
                "{name}, {build}: {:.0} ms, {failures} failures left, {squares:.0} m² of moves",
                1000.0 * time
            ));
        }
    }
    bench.finish();
}
