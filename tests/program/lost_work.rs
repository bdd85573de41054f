//! No command may destroy a file that the user still needs.

use std::fs;
use std::path::Path;

use crate::common::*;
use towpath::{Design, Staking};

const REFUSAL: &str = "does not write over it";

/// Copies a project, its ground survey and a table of points, and exports the project as LandXML.
fn job() -> tempfile::TempDir {
    let folder = copy_of_faults("answers/overwrite");
    assert_eq!(run_in(folder.path(), "convert p.towpath axis.xml").status, 0);
    folder
}

fn contents(folder: &Path) -> Vec<Vec<u8>> {
    let mut files: Vec<_> =
        fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()).collect();
    files.sort();
    files.iter().map(|file| fs::read(file).unwrap()).collect()
}

#[test]
fn no_command_writes_over_a_file_that_it_or_its_project_reads() {
    let folder = job();
    fs::write(folder.path().join("rules.json"), r#"{ "min_radius": 10 }"#).unwrap();
    let before = contents(folder.path());
    for line in [
        "earthworks p.towpath -o g.csv",
        "earthworks p.towpath -o ./g.csv --rows",
        "stakeout p.towpath -o g.csv",
        "stakeout pi.csv -o pi.csv",
        "earthworks axis.xml --ground g.csv -o g.csv",
        "locate p.towpath g.csv pi.csv -o pi.csv",
        "as-dug p.towpath pi.csv -o pi.csv",
        "convert axis.xml axis.xml",
        "convert p.towpath axis.xml --obstacles axis.xml",
        "trace p.towpath --rules ringvaart -o p.towpath",
        "turning --rules rules.json --rudder-area 7 --k-margin 5 -o rules.json",
    ] {
        run_in(folder.path(), line).assert_refused(2, REFUSAL);
        assert!(contents(folder.path()) == before, "{line}");
    }
}

#[cfg(unix)]
#[test]
fn an_input_is_recognised_through_a_link() {
    let folder = job();
    std::os::unix::fs::symlink("g.csv", folder.path().join("bill.csv")).unwrap();
    run_in(folder.path(), "earthworks p.towpath -o bill.csv").assert_refused(2, REFUSAL);
}

#[test]
fn two_outputs_cannot_have_one_name() {
    run_in(job().path(), "trace pi.csv --rules ringvaart -o a.pdf --plot ./a.pdf")
        .assert_refused(2, "two outputs");
}

#[test]
fn force_allows_it_and_an_earlier_output_is_replaced_without_it() {
    let folder = job();
    for line in ["-o bill.csv", "-o bill.csv", "-o g.csv --force"] {
        let answer = run_in(folder.path(), &format!("earthworks p.towpath {line}"));
        assert_eq!(answer.status, 0, "{}", answer.err);
    }
    assert!(fs::read_to_string(folder.path().join("g.csv")).unwrap().starts_with("item,name"));
}

#[test]
fn a_project_is_saved_over_itself_unless_alignments_would_be_lost() {
    let folder = tempfile::tempdir().unwrap();
    let points = r#""points": [{ "e": 0, "n": 0 }, { "e": 90, "n": 0 }]"#;
    let alignments = format!(r#"[{{ "name": "A", {points} }}, {{ "name": "B", {points} }}]"#);
    let project = format!(r#"{{ "format": 2, "alignments": {alignments} }}"#);
    fs::write(folder.path().join("p.towpath"), project).unwrap();
    run_in(folder.path(), "convert p.towpath p.towpath --alignment B").assert_refused(2, REFUSAL);
    for line in ["convert p.towpath p.towpath", "comply p.towpath --rules leie -o p.towpath"] {
        assert_eq!(run_in(folder.path(), line).status, 0, "{line}");
    }
    let saved = Design::open(folder.path().join("p.towpath")).unwrap();
    assert_eq!(saved.alignments().count(), 2);
}

#[test]
fn the_library_does_not_write_over_its_inputs_either() {
    let folder = job();
    let [project, ground, foreign] =
        ["p.towpath", "g.csv", "axis.xml"].map(|name| folder.path().join(name));
    let design = Design::open(&project).unwrap();
    let name = design.alignments().next().unwrap();
    let refusal = design.export_pegs(name, &Staking::every(50.0), &ground).unwrap_err();
    assert!(refusal.to_string().contains(REFUSAL), "{refusal}");
    design.export(&project).unwrap();

    let imported = Design::open(&foreign).unwrap();
    assert!(imported.export(&foreign).unwrap_err().to_string().contains(REFUSAL));
    imported.overwriting_inputs().export(&foreign).unwrap();
}

#[cfg(unix)]
#[test]
fn a_project_that_is_saved_through_a_link_opens_by_either_path() {
    let folder = job();
    fs::create_dir_all(folder.path().join("deep/er")).unwrap();
    fs::write(folder.path().join("deep/er/real.towpath"), "").unwrap();
    std::os::unix::fs::symlink("deep/er/real.towpath", folder.path().join("link.towpath")).unwrap();
    assert_eq!(run_in(folder.path(), "convert p.towpath link.towpath").status, 0);
    for file in ["link.towpath", "deep/er/real.towpath"] {
        let answer = run_in(folder.path(), &format!("earthworks {file}"));
        assert_eq!(answer.status, 0, "{}", answer.err);
    }
}
