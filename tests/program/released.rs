//! The two lasting promises, held against what each release really did.
//!
//! `scripts/record_release.py` records a release in `tests/released/`. Release 0.1.0 saved the files
//! `tests/formats/1*`, and 0.2.0 saved `tests/formats/2*`. These files never change: a later release
//! adds files of its own.

use std::collections::BTreeSet;
use std::path::Path;

use crate::common::*;
use serde_json::Value;

fn recorded() -> [Value; 2] {
    [include_str!("../released/0.1.0.json"), include_str!("../released/0.2.0.json")]
        .map(|text| serde_json::from_str(text).unwrap())
}

/// What `--help` says of one flag, on one line.
fn help_on(help: &str, flag: &str) -> Option<String> {
    let is_flag = |line: &str| line.starts_with("  -") || line.starts_with("      --");
    let is_wanted = |line: &str| format!("{} ", line.trim()).starts_with(&format!("{flag} "));
    let mut lines = help.lines().skip_while(|line| !(is_flag(line) && is_wanted(line)));
    let first = lines.next()?;
    let rest = lines.take_while(|line| !is_flag(line));
    let words: Vec<&str> =
        [first].into_iter().chain(rest).flat_map(str::split_whitespace).collect();
    Some(words.join(" "))
}

#[test]
fn every_command_keeps_its_flags_their_values_and_their_defaults() {
    for (command, flags) in
        recorded().iter().flat_map(|release| release["flags"].as_object().unwrap())
    {
        let help = run(&format!("{command} --help"));
        assert_eq!(help.status, 0, "{command}");
        for entry in flags.as_array().unwrap() {
            let entry = entry.as_str().unwrap();
            let (entry, default) = entry.split_once(" default ").unwrap_or((entry, ""));
            let (entry, values) = entry.split_once(" of ").unwrap_or((entry, ""));
            let flag = entry.trim_end_matches(" VALUE");
            let said = help_on(&help.out, flag).unwrap_or_else(|| panic!("{command} {flag}"));
            assert_eq!(said.starts_with(&format!("{flag} <")), flag != entry, "{said}");
            assert!(values.split('|').all(|value| said.contains(value)), "{said}");
            assert!(
                default.is_empty() || said.contains(&format!("[default: {default}]")),
                "{said}"
            );
        }
    }
}

/// The path of each value, with its type and with `any`.
fn collect_keys(value: &Value, path: &str, found: &mut BTreeSet<String>) {
    found.insert(format!("{path}:any"));
    let kind = match value {
        Value::Object(map) => {
            for (key, inner) in map {
                collect_keys(inner, format!("{path}.{key}").trim_start_matches('.'), found);
            }
            return;
        }
        Value::Array(list) => {
            found.insert(format!("{path}[]:any"));
            for inner in list {
                collect_keys(inner, &format!("{path}[]"), found);
            }
            return;
        }
        Value::Null => return,
        Value::Bool(_) => "bool",
        Value::Number(_) => "number",
        Value::String(_) => "text",
    };
    found.insert(format!("{path}:{kind}"));
}

#[test]
fn every_answer_keeps_its_status_its_keys_and_its_columns() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out.towpath");
    for case in recorded().iter().flat_map(|release| release["runs"].as_array().unwrap()) {
        let line = case["arguments"].as_str().unwrap();
        let placed = |word| if word == "OUT.towpath" { out.to_str().unwrap() } else { word };
        let arguments: Vec<&str> = line.split(' ').map(placed).collect();
        let answer = towpath(&[&arguments[..], &["--json"]].concat());
        assert_eq!(answer.status, case["status"], "{line}: {}", answer.err);
        let mut found = BTreeSet::new();
        collect_keys(&answer.json(), "", &mut found);
        for key in case["keys"].as_str().unwrap().split(' ') {
            assert!(found.contains(key), "{line} has lost {key}");
        }
        if let Some(columns) = case["columns"].as_str() {
            // New columns go after the old ones, for scripts that count them.
            let header = towpath(&arguments).out.lines().next().unwrap().to_owned();
            assert!(format!("{header},").starts_with(&format!("{columns},")), "{line}: {header}");
        }
    }
}

#[test]
fn every_table_that_is_written_to_a_file_keeps_its_columns() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out.csv");
    let [_, release] = recorded();
    for (line, columns) in release["files"].as_object().unwrap() {
        let placed = |word| if word == "OUT.csv" { out.to_str().unwrap() } else { word };
        let answer = towpath(&line.split(' ').map(placed).collect::<Vec<_>>());
        assert_eq!(answer.status, 0, "{line}: {}", answer.err);
        let table = std::fs::read_to_string(&out).unwrap();
        let header = table.lines().next().unwrap();
        let columns = columns.as_str().unwrap();
        assert!(format!("{header},").starts_with(&format!("{columns},")), "{line}: {header}");
    }
}

#[test]
fn a_design_that_has_not_changed_keeps_its_design_ids() {
    let [_, release] = recorded();
    for (file, ids) in release["design_ids"].as_object().unwrap() {
        let shown = run(&format!("show {file} --json")).json();
        for (key, id) in ids.as_object().unwrap() {
            assert_eq!(&shown["alignments"][0][key], id, "{key} of {file}");
        }
    }
}

fn read_json(path: impl AsRef<Path>) -> Value {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

/// A file opened and saved again as a project.
fn saved_again(file: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out.towpath");
    let converted = towpath(&["convert", file, out.to_str().unwrap()]);
    assert_eq!(converted.status, 0, "{}", converted.err);
    read_json(out)
}

/// These rules cite a guideline whose figures they change. Every figure stays, and the claim goes.
fn disown(rules: &mut Value) {
    let rules = rules.as_object_mut().unwrap();
    let name = rules["name"].clone();
    rules.retain(|key, _| !matches!(key.as_str(), "name" | "title" | "source" | "clauses"));
    rules.insert("changed_from".to_owned(), name);
}

#[test]
fn what_a_release_saved_opens_whole() {
    for (file, original) in [
        ("1-river.towpath", "1-river.towpath"),
        ("1.towpath", "1.towpath"),
        ("1.xml", "1.towpath"),
        ("1.ifc", "1.towpath"),
        ("2.towpath", "2.towpath"),
        ("2-job.towpath", "2-job.towpath"),
        ("2-structures.towpath", "2-structures.towpath"),
        ("2.xml", "2-job.towpath"),
        ("2.ifc", "2-job.towpath"),
    ] {
        let new = saved_again(&format!("tests/formats/{file}"));
        let mut old = read_json(format!("tests/formats/{original}"));
        if original == "1.towpath" {
            disown(&mut old["rules"]);
        }
        for (key, value) in old.as_object().unwrap() {
            // A layer's path is relative to where the project is, and no export carries layers.
            if !matches!(key.as_str(), "format" | "layers") {
                assert_eq!(&new[key], value, "{key} in {file}");
            }
        }
    }
    for file in ["tests/formats/1-rules.json", "tests/formats/2-rules.json"] {
        assert_eq!(run(&format!("rules {file} --json")).json(), read_json(file));
    }
}

#[test]
fn a_ground_file_that_a_release_noted_is_found_and_counts_as_unchanged() {
    let file = "tests/formats/2-irrigation.towpath";
    let answer = run(&format!("earthworks {file} --strict"));
    assert_eq!((answer.status, answer.err.as_str()), (0, ""));
    let checksum = |project: Value| project["ground"][0]["checksum"].as_str().unwrap().to_owned();
    assert_eq!(checksum(saved_again(file)), checksum(read_json(file)));
}
