//! Lists of points and PI tables as people have them. The files are made up, and the right values
//! follow from their own figures.

use crate::common::{Run, assert_near, towpath};
use serde_json::Value;

/// A word with a dot and a letter after it is a file of these tests.
fn run(line: &str) -> Run {
    let is_file = |word: &str| {
        word.rsplit_once('.').is_some_and(|(_, end)| end.starts_with(char::is_alphabetic))
    };
    let words: Vec<String> = line
        .split(' ')
        .map(|word| {
            if is_file(word) && !word.starts_with('/') {
                format!("tests/faults/points/{word}")
            } else {
                word.to_owned()
            }
        })
        .collect();
    towpath(&words.iter().map(String::as_str).collect::<Vec<_>>())
}

/// `FILE` stands for a file with this text.
fn run_on(text: &str, line: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list.txt");
    std::fs::write(&path, text).unwrap();
    let words = line.split(' ').map(|word| match word {
        "FILE" => path.to_str().unwrap().to_owned(),
        _ if word.ends_with(".towpath") => format!("tests/faults/points/{word}"),
        _ => word.to_owned(),
    });
    towpath(&words.collect::<Vec<_>>().iter().map(String::as_str).collect::<Vec<_>>())
}

#[track_caller]
fn assert_the_three_points(done: &Run) {
    let table = done.json();
    assert_eq!(table["rows"].as_array().unwrap().len(), 3);
    for (index, (station, offset)) in
        [(100.0, -2.0), (400.0, 3.0), (700.0, -4.0)].into_iter().enumerate()
    {
        assert_near(&table["rows"][index]["station"], station, 0.001);
        assert_near(&table["rows"][index]["offset"], offset, 0.001);
    }
}

fn three(row: impl Fn(usize, f64, f64) -> String) -> String {
    let points = [(550_100.0, 5_650_002.0), (550_400.0, 5_649_997.0), (550_700.0, 5_650_004.0)];
    points.iter().zip(1..).map(|(&(e, n), number)| row(number, e, n) + "\r\n").collect()
}

#[test]
fn the_same_three_points_come_from_every_kind_of_list() {
    for file in ["spaced_header.txt", "cass_empty_code.dat", "rover_lonlat.csv"] {
        assert_the_three_points(&run(&format!("locate axis.towpath {file} --json")));
    }
    let feet = |metres: f64| metres * 3937.0 / 1200.0;
    for text in [
        "Point No Point Code Northing (m) Easting (m)\n".to_owned()
            + &three(|k, e, n| format!("{k} TOP {n} {e}")),
        three(|k, e, n| format!("{k},12,{e:.3},{n:.3},8.0")),
        "PtID;North_usft;East_usft\n".to_owned()
            + &three(|k, e, n| format!("{k};{};{}", feet(n), feet(e))),
        "--MO,AD0,UN2,SF1.0\n".to_owned()
            + &three(|k, e, n| format!("SP,PN{k},N {},E {},EL1.0,--a,E 1", feet(n), feet(e))),
        three(|k, e, n| {
            format!(
                "For M5|Adr 0000{k}|PI1 {k:>27}|Y {e:>17.3} m   |X {n:>17.3} m   |Z {:>17.3} m   | ",
                8.0
            )
        }),
        "name,geom\n".to_owned() + &three(|k, e, n| format!("P{k},POINT Z ({e} {n} 8)")),
        three(|k, e, n| {
            format!(
                "Points\n-----\nPoint ID  E  N\n{k}  {e}  {n}\nMeasured\nPoint ID  Hz  V  SD\n{k}  1.5  99.1  3.0"
            )
        }),
    ] {
        assert_the_three_points(&run_on(&text, "locate axis.towpath FILE --json"));
    }
}

#[test]
fn what_is_no_list_of_coordinates_is_refused_by_its_cause() {
    run("locate axis.towpath first_row_bad.csv").assert_refused(2, "line 1");
    run("locate axis.towpath raw_observations.raw").assert_refused(2, "observations");
    run("locate axis.towpath raw_observations.raw --columns DP-EN")
        .assert_refused(2, "observations");
    run("locate straight.towpath bad-point.xml --tolerance 0.02").assert_refused(2, "AX200");
    let shifted = "Point E N H\nP1 550100.0 5650002.0 8.0\nBM 1 550400.0 5649997.0 8.0\n";
    run_on(shifted, "locate axis.towpath FILE").assert_refused(2, "line 3");
}

#[test]
fn what_the_file_leaves_open_is_asked_and_the_flag_settles_it() {
    for (text, flag) in [
        ("P,E,N\n".to_owned() + &three(|k, e, n| format!("{k},{n},{e}")), "--swap-axes"),
        (
            "P,E,N\n".to_owned() + &three(|k, e, n| format!("{k},{},{}", e / 0.3048, n / 0.3048)),
            "--input-unit ft",
        ),
        (
            "P,E,N,E,N\n".to_owned() + &three(|k, e, n| format!("{k},1,2,{e},{n}")),
            "--columns P--EN",
        ),
    ] {
        run_on(&text, "locate axis.towpath FILE")
            .assert_refused(2, flag.split(' ').next().unwrap());
        assert_the_three_points(&run_on(&text, &format!("locate axis.towpath FILE --json {flag}")));
    }
    run("show qgis_xy_degrees.csv --crs 32631").assert_refused(2, "--input-crs 4326");
}

#[test]
fn the_measured_points_are_judged_and_not_those_that_would_pass() {
    for (files, deviations) in [
        ("axis.towpath staked_report.csv", &[0.450, 0.300][..]),
        ("straight.towpath hidden-sheet.xlsx", &[0.5]),
        ("straight.towpath staked-block.dxf", &[0.5]),
    ] {
        let done = run(&format!("locate {files} --tolerance 0.02 --json"));
        assert_eq!(done.status, 1, "{files}");
        for (index, &deviation) in deviations.iter().enumerate() {
            assert_near(&done.json()["rows"][index]["deviation"], deviation, 0.001);
        }
    }
    assert_near(
        &run("locate feet.towpath us-feet.sdr --tolerance 0.02 --json").json()["rows"][0]["deviation"],
        0.0,
        0.001,
    );
}

#[test]
fn a_survey_with_something_dropped_never_passes() {
    let good = "AX100,550100,5650000\n";
    assert_eq!(
        run_on(
            &format!("P,E,N\n{good}End of the list\n"),
            "locate axis.towpath FILE --tolerance 0.02"
        )
        .status,
        0
    );
    for (text, cause) in [
        (format!("P,E,N\n{good}AX200,,\n"), "“AX200” on line 3"),
        (format!("P,Design E,Design N\n{good}"), "not measured ones"),
        (
            "MO,AD0,UN1\nSP,PNAX100,N 5650000,E 550100\nSS,OP1,FPAX200,AR1,ZE90,SD5\n".to_owned(),
            "1 observation",
        ),
    ] {
        let done = run_on(&text, "locate axis.towpath FILE --tolerance 0.02");
        assert!(done.status == 1 && done.err.contains(cause), "{}", done.err);
    }
}

fn bends(done: &Run) -> Vec<[f64; 2]> {
    let all = done.json()["alignments"][0]["bends"].as_array().unwrap().clone();
    all.iter()
        .map(|bend| {
            ["radius", "transition_length"]
                .map(|key| (bend[key].as_f64().unwrap_or(0.0) * 1e3).round() / 1e3)
        })
        .collect()
}

#[test]
fn a_pi_table_keeps_its_bends_however_it_is_titled() {
    assert_eq!(run("check pi_table.csv --rules ringvaart").status, 1);
    assert_eq!(bends(&run("show pi_table.csv --json")), [[400.0, 60.0], [600.0, 80.0]]);
    let rows = "BP,1000,1000,,\nPI1,2000,1000,400,60\nPI2,2700,1700,600,80\nEP,3700,1700,,\n";
    for header in [
        "IP No,X,Y,R (m),Ls",
        "Name,PI Easting,PI Northing,Curve Radius,Transition",
        "P,E,N,RADIUS,SpiralLength",
    ] {
        assert_eq!(
            bends(&run_on(&format!("{header}\n{rows}"), "show FILE --json")),
            [[400.0, 60.0], [600.0, 80.0]],
            "{header}"
        );
    }
    assert_eq!(
        bends(&run_on(rows, "show FILE --columns PENRS --json")),
        [[400.0, 60.0], [600.0, 80.0]]
    );
    let in_feet = run_on(&format!("P,E (ft),N (ft),R,s\n{rows}"), "show FILE --json");
    assert_eq!(bends(&in_feet), [[121.92, 18.288], [182.88, 24.384]]);
}

#[test]
fn a_column_that_is_not_understood_is_named_and_keeps_the_verdict_open() {
    let text = "P,E,N,Kromming\nBP,0,0,\nPI1,2000,0,400\nEP,3700,700,\n";
    let done = run_on(text, "check FILE --rules ringvaart --section 21,4.5,3,1.5 --json");
    assert!(done.err.contains("“Kromming”"), "{}", done.err);
    let findings = done.json()["findings"].as_array().unwrap().clone();
    assert!(findings.iter().any(|own| own["rule"] == "unread" && own["passed"] == Value::Null));
    assert_eq!(done.json()["complete"], false);
}

#[test]
fn a_table_is_read_in_its_own_unit_and_system() {
    let reach = |flags: &str| {
        let done = run(&format!("show {flags} --json"));
        done.json()["alignments"][0]["length"].clone()
    };
    assert_near(&reach("qgis_xy_degrees.csv --crs 32631 --input-crs 4326"), 2521.538, 0.002);
    assert_near(&reach("qgis_wkt.csv"), 2521.538, 0.002);
    assert_near(&reach("feet.csv --crs 2229"), 1743.547, 0.002);
}

#[test]
fn no_other_column_stands_in_for_the_measured_one() {
    let judge = |text: &str| {
        run_on(text, "locate axis.towpath FILE --tolerance 0.02 --height-tolerance 0.02 --json")
    };
    judge("Point,E,N,Check E,Check N\nAX100,550100,5650000,550100.3,5650000.4\n")
        .assert_refused(2, "several sets");
    judge("Point,E,N,Note\nAX100,550100,5650000,\"\nAX120,550120.5,5650000,\"\n")
        .assert_refused(2, "quotation mark");
    for (text, key, value) in [
        ("Point,E,N,Elevation,Staked Elev\nAX100,550100,5650000,8,8.4\n", "above", 0.4),
        ("Point,E,N,Height,Elevation\nAX100,550100,5650000,1.8,8.4\n", "above", 0.4),
        ("No,Point,E,N\n1,AX100,550100.5,5650000\n", "along", 0.5),
        ("P;E;N\nAX100;550.101;5.650.000\n", "along", 1.0),
    ] {
        assert_near(&judge(text).json()["rows"][0][key], value, 1e-6);
    }
}

#[test]
fn a_pi_table_gives_only_the_bends_and_alignments_that_it_has() {
    let corner = run_on(
        "PI,E,N,R\nA,0,0,\nB,2000,0,0\nC,3700,700,\n",
        "check FILE --rules ringvaart --strict",
    );
    assert!(corner.status == 1 && corner.err.contains("line 3 has no radius"), "{}", corner.err);
    let unequal =
        run_on("PI,E,N,R,A1,A2\nA,0,0\nB,2000,0,400,200,300\nC,3700,1700\n", "show FILE --json")
            .json();
    assert_near(&unequal["alignments"][0]["bends"][0]["exit_transition_length"], 225.0, 1e-6);
    let on_feet =
        run_on("PI,E,N,R (m)\nA,0,0\nB,3937,0,400\nC,7000,1700\n", "show FILE --crs 2229 --json");
    assert_eq!(bends(&on_feet), [[400.0, 0.0]]);
    assert!(on_feet.err.contains("US survey feet"), "{}", on_feet.err);
    for text in [
        "Name,PI,E,N,R\nMain,1,0,0\nMain,2,900,0,400\nMain,3,1800,500\nArm,1,0,900\nArm,2,900,900,400\nArm,3,1800,1500\n",
        "PI,E,N,R\nA,0,0\nB,900,0,400\nC,1800,500\n\nPI,E,N,R\nA,0,900\nB,900,900,400\nC,1800,1500\n",
    ] {
        assert_eq!(
            run_on(text, "show FILE --json").json()["alignments"].as_array().unwrap().len(),
            2,
            "{text}"
        );
    }
}
