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

/// Returns three points of ground under this header, each followed by these values.
fn ground(header: &str, values: &str, flags: &str) -> Run {
    let rows = ["1000,5000", "1020,5000", "1000,5020"].map(|place| format!("{place},{values}\n"));
    run_on(
        &format!("{header}\n{}", rows.concat()),
        &format!("ground FILE --at 1005,5005 --json{flags}"),
    )
}

fn first_bend(text: &str, flags: &str) -> Value {
    run_on(text, &format!("show FILE --json{flags}")).json()["alignments"][0]["bends"][0].take()
}

#[test]
fn the_stated_columns_win_over_a_header() {
    let run =
        run_on(&sample("bed-column.csv"), "ground FILE --columns EN--Z --at 500015,5700015 --json");
    assert_near(&run.json()["height"], 16.8, 1e-5);
    assert!(run.err.contains("not these titles: “Elevation”"), "{}", run.err);
    for header in ["X,Y,Z,Old", "Easting,Northing,Z,Z", "Northing,Easting,Elevation,Code"] {
        assert_near(&ground(header, "20,16.8", " --columns EN-Z").json()["height"], 16.8, 1e-5);
    }
    let table = "PI,E,N,Radius,Spiral,New,Newer\nA,0,0\nB,2000,0,400,60,900,80\nC,3700,1700\n";
    let bend = first_bend(table, " --columns PEN--RS");
    assert_near(&bend["radius"], 900.0, 1e-6);
    assert_near(&bend["transition_length"], 80.0, 1e-6);
    let named =
        run_on("Point,E,N,Peg\n1,150020,200000,AX20\n", "locate CANAL FILE --columns DENP --json");
    assert_eq!(named.json()["rows"][0]["point"], "AX20");
}

#[test]
fn the_header_still_explains_what_the_letters_leave_open() {
    let table = "PI,Y,X,Radius,Spiral\nA,0,0\nB,2000,0,400,60\nC,3700,1700\n";
    assert_eq!(first_bend(table, " --columns PEN"), first_bend(table, " --columns PENRL"));
    assert_near(&first_bend(table, " --columns PEN")["radius"], 400.0, 1e-6);
    assert_near(
        &ground("E,N,Z,Bed (ft)", "5,100", " --columns EN-Z").json()["height"],
        30.48,
        1e-5,
    );
    assert_near(&ground("Y,X,Z", "7", " --columns PENZD").json()["height"], 7.0, 1e-5);
    for letters in ["PEN", "--PEN"] {
        let line = format!("locate CANAL FILE --json --columns={letters}");
        let run = run_on(",,Point,Y,X\n,,1,150020,200000\n", &line);
        assert_near(&run.json()["rows"][0]["station"], 20.0, 1e-9);
    }
    let changing = "P,E,N\n1,150020,200000\nP,N,E\n2,200000,150040\n";
    run_on(changing, "locate CANAL FILE --columns PEN").assert_refused(2, "line 3");
}

#[test]
fn titles_are_known_in_the_main_languages() {
    let run = run_on(&sample("bed-level.csv"), "ground FILE --at 500015,2700015 --json");
    assert_near(&run.json()["height"], 101.25, 1e-5);
    let spaced = sample("bed-level.csv").replace(',', " ");
    assert_near(
        &run_on(&spaced, "ground FILE --at 500015,2700015 --json").json()["height"],
        101.25,
        1e-5,
    );
    for header in ["Ostwert,Nordwert,Geländehöhe", "Leste,Norte,Elevação", "Восток,Север,Отметка"]
    {
        assert_near(&ground(header, "7", "").json()["height"], 7.0, 1e-5);
    }
    for header in [
        "N°,Est,Nord,Rayon,Longueur de clothoïde",
        "N,Este,Norte,Radio de curva,Le",
        "Nokta,Sağa,Yukarı,Yarıçap,Klotoide",
        "交点号,东坐标,北坐标,半径,缓和曲线长",
    ] {
        let bend = first_bend(&format!("{header}\n1,0,0\n2,2000,0,400,60\n3,3700,1700\n"), "");
        assert_near(&bend["radius"], 400.0, 1e-6);
        assert_near(&bend["transition_length"], 60.0, 1e-6);
    }
}

#[test]
fn one_of_several_heights_is_read_only_where_the_choice_is_clear() {
    for (titles, values, read) in [
        ("Water level,Bed level", "9,7", "“Bed level”"),
        ("Côte,Altura", "gauche,7", "“Altura”"),
        ("Altura,Cota", "1.8,7", "“Cota”"),
        ("Design level,Ground level", "9,7", "“Ground level”"),
        ("Elevation (ellipsoid),Elevation (NAP)", "50,7", "“Elevation (NAP)”"),
        ("Z (m),Elevation (ft)", "7,22.966", "“Z (m)”"),
    ] {
        let run = ground(&format!("E,N,{titles}"), values, "");
        assert_near(&run.json()["height"], 7.0, 1e-5);
        assert!(run.err.contains(&format!("from the column {read}")), "{}", run.err);
    }
    for titles in ["Ground level,Bed level", "Z,Cota", "Height,Ground level"] {
        ground(&format!("E,N,{titles}"), "9,7", "").assert_refused(2, "hold different heights");
    }
    ground("E,N,Water level", "9", "").assert_refused(2, "holds no heights");
    assert_eq!(judged("P,E,N,Z,Cota\nAX20,150020,200000,9,7\n").status, 1);
}

#[test]
fn a_rover_with_empty_grid_columns_gives_its_longitudes_and_latitudes() {
    // PROJ puts this place at 150 500, 200 000.
    let place = "4.375895798,51.110085835";
    for grid in [",", "0.000,0.000"] {
        let rows = located(&format!(
            "Name,Easting,Northing,Longitude,Latitude,Base longitude,Base latitude\n\
             A,{grid},{place},4.376,51.111\n"
        ));
        assert_near(&rows[0]["station"], 500.0, 1.0);
    }
    let unmeasured = format!("Name,Staked E,Staked N,Design Lon,Design Lat\nAX500,,,{place}\n");
    run_on(&unmeasured, "locate CANAL FILE").assert_refused(2, "holds no points");
}

#[test]
fn a_header_can_stand_anywhere_among_its_rows() {
    let rows = ["A,200001,150100,5", "B,200002,150200,6", "C,200003,150300,7"];
    for place in 0..=rows.len() {
        let mut lines = rows.to_vec();
        lines.insert(place, "Point,Northing,Easting,Z");
        let found = located(&format!("Survey of 3 May\n{}\n", lines.join("\n")));
        assert_eq!(names(&found), ["A", "B", "C"], "{place}");
        assert_near(&found[0]["station"], 100.0, 1e-9);
    }
    let local = run_on("A,0,0\nPI,E,N\nB,900,0\nC,1800,0\n", "show FILE --json").json();
    assert_near(&local["alignments"][0]["length"], 1800.0, 1e-9);
    let mistyped =
        format!("X,200001,15o100,5\n{}\nPoint,Northing,Easting,Z\n{}\n", rows[0], rows[1]);
    run_on(&mistyped, "locate CANAL FILE").assert_refused(2, "line 1");
    // This header is too far down for Towpath to see it before it reads the first points.
    let many: String =
        (1..=600).map(|step| format!("P{step},200000,{}\n", 150_000 + step)).collect();
    let found = located(&format!("{many}Point,Northing,Easting\nQ,200000,150700\n"));
    assert_near(&found[0]["station"], 1.0, 1e-9);
    assert_near(&found[600]["station"], 700.0, 1e-9);
}

fn lengths(text: &str, flags: &str) -> Vec<f64> {
    let shown = run_on(text, &format!("show FILE --json{flags}")).json();
    let alignments = shown["alignments"].as_array().unwrap();
    alignments.iter().map(|own| (own["length"].as_f64().unwrap() * 1e3).round() / 1e3).collect()
}

#[test]
fn a_table_of_two_axes_gives_two_alignments_whatever_its_titles() {
    let table = sample("two-axes.csv");
    let both = [1974.841, 2301.366];
    assert_eq!(lengths(&table, ""), both);
    assert_eq!(lengths(&table.replace("Eje,Nodo", "Ramal,Hito"), ""), both);
    assert_eq!(lengths(&table.replace("Eje,Nodo,Este,Norte\n", ""), " --columns APEN"), both);
    assert_eq!(lengths(&table, " --columns DPEN"), both);
    let line = "trace FILE --alignment 2 --rules leie --json -o";
    let folder = tempfile::tempdir().unwrap();
    let traced = run_on(&table, &format!("{line} {}", folder.path().join("a.towpath").display()));
    assert_near(&traced.json()["line_length"], 1200_f64.hypot(100.0) + 800_f64.hypot(800.0), 1e-3);
}

#[test]
fn an_alignment_begins_where_the_names_begin_again_and_nowhere_else() {
    let table = |names: &str| {
        let rows =
            names.split(' ').zip(0..).map(|(name, step)| format!("{name},{},0\n", 100 * step));
        "Point,E,N\n".to_owned() + &rows.collect::<String>()
    };
    for names in
        ["1 2 3 1 2 3", "1 2 3 0 1 2", "0 1 2 1 2 3", "BP PI EP BP PI EP", "V1 V2 V3 V1 V2 V9"]
    {
        assert_eq!(lengths(&table(names), ""), [200.0, 200.0], "{names}");
    }
    for names in ["CL CL CL CL CL CL", "1 2 7 3 4 5", "8 9 1 2 3 4", "1 2 2 3 4 5", "1 2 3 4 5 1"] {
        assert_eq!(lengths(&table(names), ""), [500.0], "{names}");
    }
    assert_eq!(lengths("Point,E,N\n1,0,0\n2,300,0\n1,0,0\n2,0,400\n", ""), [300.0, 400.0]);
}

#[test]
fn a_height_that_cannot_be_read_is_reported() {
    for height in ["ca. 10.5", "1o.5", "#REF!"] {
        let run = judged(&format!("P,E,N,Z\nAX20,150020,200000,{height}\n"));
        assert!(run.status == 1 && run.err.contains("the height of 1 point"), "{}", run.err);
    }
    assert_eq!(judged("AX20,150020,200000,peg 1a\n").status, 0);
    assert_near(&ground("E,N,Z", "－１０．５", "").json()["height"], -10.5, 1e-5);
}
