//! Tables and instruments' files that were once misread. The expected values are the files' own.

use serde_json::Value;

use crate::common::{Run, assert_near, towpath};

/// This canal runs 1000 m to the east from 150 000, 200 000.
const CANAL: &str = "tests/faults/points/canal.towpath";

fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/faults/points/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

/// Runs a command line in which `FILE` stands for a file with this text.
fn run_on(text: &str, line: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list.txt");
    std::fs::write(&path, text).unwrap();
    let words = line.split(' ').map(|word| match word {
        "FILE" => path.to_str().unwrap(),
        "CANAL" => CANAL,
        _ => word,
    });
    towpath(&words.collect::<Vec<_>>())
}

fn judged(text: &str) -> Run {
    run_on(text, "locate CANAL FILE --tolerance 0.05 --strict --json")
}

fn located(text: &str) -> Vec<Value> {
    run_on(text, "locate CANAL FILE --json").json()["rows"].as_array().unwrap().clone()
}

fn names(rows: &[Value]) -> Vec<&str> {
    rows.iter().map(|row| row["point"].as_str().unwrap()).collect()
}

/// Each of these files holds the peg AX20 exactly where it belongs.
const GOOD_RW5: &str = "MO,AD0,UN1\nSP,PNAX20,N 200000.000,E 150020.000,EL10.000,--a\n";
const GOOD_GSI: &str =
    "*110001+000000000000AX20 81..10+0000000150020000 82..10+0000000200000000 \r\n";
const GOOD_SDR: &str = "00NMSDR33 V04-04.02     01-Jan-26 00:00 111111\r\n\
                        08TP            AX20200000.000      150020.000      10.000\r\n";

fn m5_record(kind: &str, information: &str, values: &str) -> String {
    format!("For M5|Adr 00009|{kind:<3} {information:<27}|{values}| \r\n")
}

#[test]
fn an_adjusted_point_replaces_the_stored_one() {
    let run = judged(&sample("ap.rw5"));
    assert_eq!((run.status, run.json()["rows"].as_array().unwrap().len()), (1, 1));
    assert_near(&run.json()["rows"][0]["deviation"], 0.4, 1e-6);
    let corrected = "MO,AD0,UN1\nSP,PNAX20,N 200003,E 150020\nSP,PNAX20,N 200002,E 150020\n\
                     SP,PNAX40,N 200000,E 150040\nAP,PNAX20,N200000,E150020\n";
    assert_eq!(judged(corrected).status, 0);
    assert_eq!(names(&located(corrected)), ["AX20", "AX40"]);
}

#[test]
fn a_deleted_point_is_left_out_until_it_is_stored_again() {
    assert_eq!(names(&located(&sample("dp.rw5"))), ["1"]);
    let again = located(&(sample("dp.rw5") + "SP,PN2,N 200004,E 150200\n"));
    assert_eq!(names(&again), ["1", "2"]);
    assert_near(&again[1]["northing"], 200_004.0, 0.0);
    assert_eq!(judged(&format!("{GOOD_RW5}SS,OP1,FP7,AR1,ZE90,SD5\nDP,PN7\n")).status, 0);
}

#[test]
fn a_shot_without_coordinates_keeps_a_survey_from_passing_in_every_format() {
    let m5 = sample("marking.dat");
    for text in [
        sample("ob.rw5"),
        format!("{GOOD_RW5}SK,OP1,FP,AR1,ZE90,SD5\n"),
        // The stored coordinates are older than this shot, so they are not its result.
        format!("{GOOD_RW5}SS,OP1,FPAX20,AR1,ZE90,SD5\n"),
        format!("{GOOD_SDR}11TP{:>16}{:>16}12.5\r\n", "STN", "AX40"),
        format!("{GOOD_GSI}*110002+000000000000AX40 83..10+0000000000010000\r\n"),
        m5.clone() + &m5_record("PI1", "        AX40", "dl  0.400 m|dc  0.000 m|"),
        m5.clone() + &m5_record("PI1", "        AX40     !", "Y  150040.0 m|X  200000.0 m|"),
    ] {
        let run = judged(&text);
        assert!(run.status == 1 && run.err.contains("1 observation"), "{text}{}", run.err);
    }
}

#[test]
fn an_unknown_record_is_named_and_keeps_a_survey_from_passing_in_every_format() {
    let m5 = sample("marking.dat");
    for (good, harmless, unknown, name) in [
        (GOOD_RW5, "LS,HI1.5,HR2\n--a note\n\n\u{1a}", "QQ,PNAX40,N 1,E 2\n", "“QQ”"),
        (GOOD_SDR, "03NM1.5\r\n13NMa note\r\n\u{3}08123\r\n", "66TP            AX40\r\n", "“66”"),
        (GOOD_GSI, "*410002+0000000000000001\r\n", "*990002+0000000000000001\r\n", "“99”"),
        (&m5, &m5_record("TI", "INPUT", "th  1.5 m||"), &m5_record("QI", "", "||"), "“QI”"),
        (&m5, "END\r\n", &m5_record("PI1", "        AX40", "Qx  1.5 m||"), "“Qx”"),
    ] {
        let run = judged(&format!("{good}{harmless}"));
        assert_eq!(run.status, 0, "{}", run.err);
        let run = judged(&format!("{good}{unknown}"));
        assert!(run.status == 1 && run.err.contains(name), "{}", run.err);
    }
}

#[test]
fn two_gsi_records_on_one_line_are_two_points() {
    let text = GOOD_GSI.trim_end().to_owned() + " " + &GOOD_GSI.replace("AX20", "AX40");
    assert_eq!(names(&located(&text)), ["AX20", "AX40"]);
}

#[test]
fn the_header_of_an_m5_file_says_where_the_name_stands() {
    let rows = located(&sample("marking.dat"));
    assert_eq!(names(&rows), ["AX20"]);
    assert_near(&rows[0]["station"], 20.0, 1e-9);
}

#[test]
fn an_sdr_header_can_put_the_easting_first() {
    for (flags, easting) in [("", 150_100.0), (" --columns PNEZD", 200_001.0)] {
        let start = run_on(&sample("enz.sdr"), &format!("at FILE 0 --json{flags}"));
        assert_near(&start.json()["easting"], easting, 0.0);
    }
    let run = run_on(GOOD_SDR, "locate CANAL FILE --columns PENZD");
    assert!(run.err.contains("has no effect"), "{}", run.err);
}
