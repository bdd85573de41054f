//! Second tier: other programs' files.

use std::fs;
use std::path::Path;

use crate::common::{assert_near, public, towpath};
use towpath::{Design, Point};

fn files(folder: &str, extension: &str) -> Vec<String> {
    let paths = fs::read_dir(public(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path().display().to_string());
    let found: Vec<String> = paths.filter(|path| path.ends_with(extension)).collect();
    assert!(!found.is_empty());
    found
}

/// The cells of each row under the header.
fn table(name: &str) -> Vec<Vec<String>> {
    let text = fs::read_to_string(public(name)).unwrap();
    text.lines().skip(1).map(|line| line.split(',').map(str::to_owned).collect()).collect()
}

fn number(text: &str) -> f64 {
    text.trim().parse().unwrap()
}

fn apart(a: Point, b: Point) -> f64 {
    (a.e - b.e).hypot(a.n - b.n)
}

fn shown(path: &Path) -> serde_json::Value {
    towpath(&["show", path.to_str().unwrap(), "--json"]).json()["alignments"].clone()
}

fn ends(alignments: &serde_json::Value) -> Vec<Point> {
    let elements = alignments
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|alignment| alignment["elements"].as_array().unwrap());
    elements
        .map(|e| Point::new(e["end"][0].as_f64().unwrap(), e["end"][1].as_f64().unwrap()))
        .collect()
}

#[test]
#[ignore = "second tier"]
fn every_design_or_map_opens_or_holds_no_alignment() {
    let without = ["c3d2007", "delft", "cadastre", "floorplan", "libdxfrw", "quadri_alignment.dxf"];
    for path in [("landxml", ""), ("ifc", ".ifc"), ("geo", ""), ("dxf", "")]
        .into_iter()
        .flat_map(|(folder, end)| files(folder, end))
    {
        let run = towpath(&["show", &path, "--json"]);
        match without.iter().any(|name| path.contains(name)) {
            true => run.assert_refused(2, "holds no alignment"),
            false => {
                assert!(run.json()["alignments"][0]["length"].as_f64().unwrap() > 1.0, "{path}")
            }
        }
    }
}

#[test]
#[ignore = "second tier"]
fn landxml_elements_end_where_the_file_says() {
    for path in files("landxml", "")
        .iter()
        .filter(|path| !path.contains("c3d2007") && !path.contains("freecad"))
    {
        let text = String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
        let unit = [("\"USSurveyFoot", 1200.0 / 3937.0), ("\"foot", 0.3048)]
            .iter()
            .find(|(word, _)| text.contains(word))
            .map_or(1.0, |found| found.1);
        let (document, ours) =
            (roxmltree::Document::parse(&text).unwrap(), ends(&shown(Path::new(path))));
        let is_stated_end = |node: &roxmltree::Node<'_, '_>| {
            node.has_tag_name("End")
                && node.ancestors().nth(3).is_some_and(|owner| owner.has_tag_name("Alignment"))
        };
        let stated: Vec<_> = document.descendants().filter(is_stated_end).collect();
        assert!(!stated.is_empty());
        for node in stated {
            let values: Vec<f64> =
                node.text().unwrap().split_whitespace().map(|word| number(word) * unit).collect();
            assert!(
                ours.iter().any(|&end| apart(end, Point::new(values[1], values[0])) <= 0.002),
                "{path}: {values:?}"
            );
        }
    }
}

#[test]
#[ignore = "second tier"]
fn ifc_chains_close_and_match_their_landxml_twins() {
    for path in files("ifc", ".ifc") {
        let report = towpath(&["check", &path, "--rules", "leie", "--json"]).json();
        let mut gaps = report["findings"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|finding| finding["rule"] == "gap")
            .peekable();
        assert!(
            gaps.peek().is_some() && gaps.all(|gap| gap["actual"].as_f64().unwrap() <= 0.002),
            "{path}"
        );
    }
    for (ifc, xml) in
        [("aplitop_1", "aplitop_mdt8_grads"), ("bc003_reference", "c3d2023_bc003_clothoids")]
    {
        let [ifc, xml] = [format!("ifc/{ifc}.ifc"), format!("landxml/{xml}.xml")]
            .map(|name| ends(&shown(&public(&name))));
        assert!(ifc.len() == xml.len() && ifc.iter().zip(xml).all(|(&a, b)| apart(a, b) <= 0.002));
    }
}

#[test]
#[ignore = "second tier"]
fn the_published_clothoid_tables_are_matched() {
    for path in files("ifc", ".expert.txt") {
        let design = Design::open(path.replace(".expert.txt", ".ifc")).unwrap();
        for line in fs::read_to_string(&path).unwrap().lines() {
            let row: Vec<f64> = line.split_whitespace().map(number).collect();
            assert!(
                apart(
                    design.axis("Spor").unwrap().at(row[0], 0.0).unwrap().point,
                    Point::new(row[1], row[2])
                ) < 0.001,
                "{path}: {line}"
            );
        }
    }
}

#[test]
#[ignore = "second tier"]
fn the_published_stationing_tables_are_matched() {
    let stn01 = ["ifc/stn01_horizontal.csv", "ifc/stn01_stationing_values_horizontal_segments.csv"];
    let stn02 = ["ifc/stn02_horizontal.csv", "ifc/stn02_stationing_values_by_segment_type.csv"];
    let equation = "landxml/bsi_stn02_station_equation.xml";
    for (file, [geometry, stations]) in
        [("ifc/stn01_acca.ifc", stn01), ("ifc/stn01_sierrasoft.ifc", stn01), (equation, stn02)]
    {
        let alignment = &shown(&public(file))[0];
        assert_eq!(alignment["elements"].as_array().unwrap().len(), table(geometry).len());
        for (index, (place, along)) in table(geometry).iter().zip(table(stations)).enumerate() {
            let element = &alignment["elements"][index];
            assert_near(&element["start"][0], number(&place[3]), 0.001);
            assert_near(&element["start"][1], number(&place[4]), 0.001);
            assert_near(&element["station"], number(&along[2]), 0.001);
        }
        assert_near(&alignment["end_station"], number(&table(stations).last().unwrap()[3]), 0.001);
    }
    let staked = towpath(&[
        "stakeout",
        public(equation).to_str().unwrap(),
        "--method",
        "coordinates",
        "--interval",
        "50",
        "--json",
    ])
    .json();
    let stations =
        staked["rows"].as_array().unwrap().iter().map(|row| row["station"].as_f64().unwrap());
    let round: Vec<f64> = stations
        .filter(|station| (station - (station / 50.0).round() * 50.0).abs() < 1e-6)
        .map(f64::round)
        .collect();
    assert_eq!(
        round,
        table("ifc/stn02_stationing_values_by_pace.csv")
            .iter()
            .map(|row| number(&row[2]))
            .collect::<Vec<_>>()
    );
}

#[test]
#[ignore = "second tier"]
fn every_point_list_is_read_or_holds_no_coordinates() {
    let located = |path: &str, columns: &str| {
        towpath(&["locate", "projects/ringvaart.towpath", path, "--columns", columns])
    };
    for path in files("survey", "") {
        let run = located(&path, "PENZD");
        match path.contains("no_coords") {
            true => run.assert_refused(2, "holds no coordinates"),
            false => assert!(run.status == 0 && run.out.lines().count() > 3, "{path}: {}", run.err),
        }
    }
    let [gsi, csv] = ["gsi16_labor.gsi", "penz_labor_semicolon.csv"]
        .map(|name| located(public("survey").join(name).to_str().unwrap(), "PENZ").out);
    assert_eq!((gsi.lines().count(), gsi.lines().nth(1)), (60, Some("101,119.197,118.827,,")));
    assert_eq!(gsi, csv);
}

#[test]
#[ignore = "second tier: needs the public files"]
fn every_landxml_alignment_is_reviewed_with_one_command() {
    let folder = tempfile::tempdir().unwrap();
    let mut reviewed = 0;
    for entry in std::fs::read_dir(public("landxml")).unwrap() {
        let (path, report) = (entry.unwrap().path(), folder.path().join(format!("{reviewed}.pdf")));
        let run = towpath(&[
            "check",
            path.to_str().unwrap(),
            "--rules",
            "rvw2020-ii-narrow",
            "--section",
            "18,3.4,3,1",
            "--json",
            "-o",
            report.to_str().unwrap(),
        ]);
        if !run.err.contains("holds no alignment") {
            assert_eq!(run.json()["passed"], run.status == 0, "{path:?}");
            assert!(std::fs::read(report).unwrap().starts_with(b"%PDF"));
            reviewed += 1;
        }
    }
    // One of the files holds only points. The folder may have more files than the list of downloads.
    assert_eq!(reviewed, files("landxml", ".xml").len() - 1);
    assert!(reviewed >= 10);
}

#[test]
#[ignore = "second tier: needs the public files"]
fn real_waterways_are_traced_within_the_rules_and_close_to_their_beds() {
    let folder = tempfile::tempdir().unwrap();
    let [reach, out, points] = ["reach.geojson", "canal.towpath", "line.csv"]
        .map(|name| folder.path().join(name).to_str().unwrap().to_owned());
    // These are a fen drain and three reaches of the Great Ouse, each with rules for its size.
    for (file, name, rules, has_tight_bends) in [
        ("geo/new_cut_drain_epsg27700.geojson", 124_820, "rvw2020-i-narrow", true),
        ("intake/great_ouse.geojson", 124_573, "rvw2020-i-narrow", true),
        ("intake/great_ouse.geojson", 124_574, "rvw2020-ii-narrow", true),
        ("intake/great_ouse.geojson", 124_324, "upper-scheldt", false),
    ] {
        let mut map: serde_json::Value =
            serde_json::from_slice(&fs::read(public(file)).unwrap()).unwrap();
        let features = map["features"].as_array_mut().unwrap();
        features.retain(|feature| feature["properties"]["fid"] == name);
        fs::write(&reach, map.to_string()).unwrap();
        let traced = towpath(&["trace", &reach, "--rules", rules, "-o", &out]);
        assert_eq!(traced.out.contains("tighter than the rules allow"), has_tight_bends, "{name}");
        assert_eq!(towpath(&["check", &out]).status, 0, "{name}");
        // The line every 10 m, straight from the file.
        let line: Vec<[f64; 2]> =
            serde_json::from_value(map["features"][0]["geometry"]["coordinates"].clone()).unwrap();
        let each = line.windows(2).flat_map(|pair| {
            let ([e, n], [de, dn]) = (pair[0], [pair[1][0] - pair[0][0], pair[1][1] - pair[0][1]]);
            let count = (de.hypot(dn) / 10.0).round();
            (0..count as u32).map(move |step| {
                format!(
                    "{},{}\n",
                    e + de * f64::from(step) / count,
                    n + dn * f64::from(step) / count
                )
            })
        });
        std::fs::write(&points, "easting,northing\n".to_owned() + &each.collect::<String>())
            .unwrap();
        let rows = towpath(&["locate", &out, &points, "--json"]).json()["rows"]
            .as_array()
            .unwrap()
            .clone();
        let near = rows
            .iter()
            .filter(|row| row["offset"].as_f64().is_some_and(|offset| offset.abs() <= 10.0))
            .count();
        assert!(100 * near >= 95 * rows.len(), "{name}: {near} of {}", rows.len());
    }
}

#[test]
#[ignore = "second tier: needs the public files"]
fn a_ditch_traced_with_no_least_radius_has_no_loop_and_an_honest_distance() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("canal.towpath");
    let (line, out) = (public("intake/canal_desviador.geojson"), out.to_str().unwrap());
    let traced =
        towpath(&["trace", line.to_str().unwrap(), "--rules", "leie", "--json", "-o", out]).json();
    let figure = |key: &str| traced[key].as_f64().unwrap();
    assert_eq!(traced["passed"], true);
    assert!(figure("length") < 1.1 * figure("line_length") && figure("largest_distance") < 100.0);
}
