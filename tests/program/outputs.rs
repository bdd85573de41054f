//! Whatever is written, wherever to: names stay text, and a failure leaves nothing behind.

use std::fs;
use std::path::Path;
use std::process::Stdio;

use crate::common::*;
use serde_json::{Value, json};

const RINGVAART: &str = "projects/ringvaart.towpath";
const NAMES: [&str; 5] = ["=1+1", "<&\">", "O'Neil", "Δ Brücke 運河", "two\nlines"];
const DESIGNS: [&str; 8] = ["towpath", "xml", "ifc", "dxf", "geojson", "kml", "svg", "pdf"];
const PEGS: [&str; 7] = ["csv", "xlsx", "pdf", "gsi", "sdr", "dxf", "xml"];

fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

/// The texts and the attributes, as an XML parser gives them.
fn xml_texts(path: &Path) -> Vec<String> {
    let content = fs::read_to_string(path).unwrap();
    let tree = roxmltree::Document::parse(&content).unwrap();
    let each = tree
        .descendants()
        .flat_map(|node| node.attributes().map(|own| own.value()).chain(node.text()));
    each.map(str::to_owned).collect()
}

#[test]
fn awkward_names_come_back_from_every_export() {
    let folder = tempfile::tempdir().unwrap();
    let file = |extension: &str| folder.path().join("canal").with_extension(extension);
    let source = folder.path().join("source.towpath");
    for name in NAMES {
        let mut project: Value =
            serde_json::from_str(include_str!("../../projects/ringvaart.towpath")).unwrap();
        project["name"] = json!(name);
        project["alignments"][0]["name"] = json!(name);
        project["obstacles"][0]["name"] = json!(name);
        fs::write(&source, project.to_string()).unwrap();
        for extension in PEGS {
            let done = towpath(&["stakeout", text(&source), "-o", text(&file(extension))]);
            assert_eq!((done.status, done.err.as_str()), (0, ""), "{name} in {extension}");
        }
        assert!(xml_texts(&file("xml")).iter().any(|own| own.contains(name)), "{name}");
        assert!(
            fs::read_to_string(file("sdr"))
                .unwrap()
                .lines()
                .all(|line| line.starts_with(['0', '1']))
        );
        for extension in DESIGNS {
            let done = towpath(&["convert", text(&source), text(&file(extension))]);
            assert_eq!((done.status, done.err.as_str()), (0, ""), "{name} in {extension}");
        }
        for extension in ["towpath", "xml", "ifc"] {
            let shown = towpath(&["show", text(&file(extension)), "--json"]).json();
            assert_eq!(shown["alignments"][0]["name"], name, "{extension}");
        }
        for extension in ["xml", "kml", "svg"] {
            assert!(
                xml_texts(&file(extension)).iter().any(|own| own == name),
                "{name} in {extension}"
            );
        }
        let map: Value = serde_json::from_slice(&fs::read(file("geojson")).unwrap()).unwrap();
        assert!(
            map["features"].as_array().unwrap().iter().any(|own| own["properties"]["name"] == name)
        );
        // A line break would shift every pair after it.
        let drawing = fs::read_to_string(file("dxf")).unwrap();
        assert!(
            drawing.lines().step_by(2).all(|code| code.trim().parse::<u16>().is_ok()),
            "{name}"
        );
    }
}

#[test]
fn awkward_names_of_points_come_back_from_csv_and_xlsx() {
    let folder = tempfile::tempdir().unwrap();
    let rows = NAMES.map(|name| format!("\"{}\",102100,189005\n", name.replace('"', "\"\"")));
    let points = folder.path().join("points.csv");
    fs::write(&points, format!("point,easting,northing\n{}", rows.concat())).unwrap();
    for out in ["out.csv", "out.xlsx"].map(|name| folder.path().join(name)) {
        assert_eq!(towpath(&["locate", RINGVAART, text(&points), "-o", text(&out)]).status, 0);
        let again = towpath(&["locate", RINGVAART, text(&out), "--json"]).json();
        let names: Vec<_> =
            again["rows"].as_array().unwrap().iter().map(|row| &row["point"]).collect();
        assert_eq!(names, NAMES);
    }
}

#[test]
fn a_closed_pipe_is_no_error_and_keeps_the_verdict() {
    for (line, status) in [
        ("stakeout projects/ringvaart.towpath --interval 0.1", 0),
        ("stakeout projects/ringvaart.towpath --interval 0.1 --json", 0),
        ("stakeout projects/ringvaart.towpath --method coordinates --order pnezd", 0),
        ("show projects/winding-river.towpath", 0),
        ("check projects/failing-design.towpath", 1),
        ("gauge --hull assets/hull.csv", 0),
        ("rules", 0),
        ("completions zsh", 0),
        ("--help", 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output =
            command().args(line.split(' ')).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(status), Vec::new()), "{line}");
    }
}

fn every_writing(folder: &Path) -> Vec<Vec<String>> {
    let line = |start: &str, extension: &str| {
        let out = folder.join("out").with_extension(extension);
        start.replace("FILE", RINGVAART).split(' ').chain([text(&out)]).map(str::to_owned).collect()
    };
    let designs = DESIGNS.map(|extension| line("convert FILE", extension));
    let pegs = PEGS.map(|extension| line("stakeout FILE -o", extension));
    designs.into_iter().chain(pegs).chain([line("check FILE -o", "pdf")]).collect()
}

#[test]
fn a_folder_that_is_not_there_is_named() {
    let folder = tempfile::tempdir().unwrap();
    for line in every_writing(&folder.path().join("missing")) {
        towpath(&line.iter().map(String::as_str).collect::<Vec<_>>())
            .assert_refused(2, "cannot be written: there is no such");
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

/// The shell's limit on a file's size stands in for a full disk.
#[cfg(unix)]
#[test]
fn a_write_that_fails_halfway_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    for line in every_writing(folder.path()) {
        let out = line.last().unwrap();
        fs::write(out, "old").unwrap();
        let mut shell = std::process::Command::new("sh");
        shell
            .args(["-c", r#"trap '' XFSZ; ulimit -f 1; exec "$0" "$@""#])
            .arg(command().get_program());
        let output = shell.args(&line).current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(2) && said.contains("cannot be written"),
            "{line:?}: {said}"
        );
        assert_eq!(fs::read_to_string(out).unwrap(), "old");
        fs::remove_file(out).unwrap();
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0, "{line:?}");
    }
}
