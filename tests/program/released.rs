//! The two lasting promises, held against what each release really did.
//!
//! `tests/released/0.1.0.json` was recorded from that release, and `tests/formats/1*` were saved by
//! it. They never change: a later release adds files of its own.

use std::collections::BTreeSet;
use std::error::Error;
use std::fmt::Debug;
use std::path::Path;
use std::process::ExitCode;

use crate::common::*;
use serde_json::Value;
use towpath::{Axis, Design, FileError, Location, NoAxis, OffAxis, Place, Point};

fn recorded() -> Value {
    serde_json::from_str(include_str!("../released/0.1.0.json")).unwrap()
}

fn is_value<T: Clone + Debug + Send + Sync + Unpin + 'static>() {}
fn is_plain<T: Copy + Debug + PartialEq + Send + Sync>() {}
fn is_error<T: Error + Clone + PartialEq + Send + Sync + 'static>() {}
fn is_eq<T: Eq>() {}

#[test]
fn the_library_keeps_its_items_and_their_types() {
    let _: fn() -> ExitCode = towpath::run;
    is_value::<Design>();
    is_value::<Axis>();
    is_plain::<Point>();
    is_plain::<Place>();
    is_plain::<Location>();
    is_error::<FileError>();
    is_error::<NoAxis>();
    is_error::<OffAxis>();
    is_eq::<FileError>();
    is_eq::<NoAxis>();

    const EAST: Point = Point::new(2.0, 0.0);
    let Point { e, n } = (EAST + Point { e: 1.0, n: 3.0 } - Point::default()) * 2.0;
    assert_eq!((e, n), (6.0, 6.0));

    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("projects/ringvaart.towpath");
    let opened: Result<Design, FileError> = Design::open(&path);
    let parsed: Result<Design, FileError> = Design::from_json("{}");
    assert!(parsed.is_err());
    let design = opened.unwrap();
    let warnings: &[String] = design.warnings();
    let names: Vec<&str> = design.alignments().collect();
    assert_eq!((warnings.len(), names), (0, vec!["Axis"]));

    let found: Result<&Axis, NoAxis> = design.axis("Axis");
    let axis = found.unwrap();
    let [start, end, length]: [f64; 3] = [axis.start_station(), axis.end_station(), axis.length()];
    assert_eq!(end - start, length);
    let place: Result<Place, OffAxis> = axis.at(100.0, 2.0);
    let Place { point, bearing, radius, .. } = place.unwrap();
    let expected: (Point, f64, Option<f64>) = (Point::new(102_100.0, 188_998.0), 90.0, None);
    assert_eq!((point, bearing, radius), expected);
    let location: Option<Location> = axis.locate(point);
    let Location { station, offset, .. } = location.unwrap();
    assert_eq!((station, offset), (100.0, 2.0));
}

#[test]
fn the_library_still_measures_along_a_chain_with_a_kink() {
    let design = Design::from_json(
        r#"{ "format": 1, "alignments": [{ "elements": [
            { "kind": "line", "length": 5, "start": [0, 0], "end": [5, 0] },
            { "kind": "line", "length": 5, "start": [5, 0], "end": [8, 4] }
        ] }] }"#,
    );
    assert_eq!(design.unwrap().axis("Axis").unwrap().length(), 10.0);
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
    for (command, flags) in recorded()["flags"].as_object().unwrap() {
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
    for case in recorded()["runs"].as_array().unwrap() {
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
    let rules = run("rules tests/formats/1-rules.json --json").json();
    assert_eq!(rules, read_json("tests/formats/1-rules.json"));
}
