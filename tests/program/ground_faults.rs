//! Ground that once gave wrong quantities. The expected values are closed forms or the files' own.

use serde_json::Value;

use crate::common::*;

const FOLDER: &str = "tests/faults/ground";

/// Runs a line in which `@` stands for the folder of the files.
fn in_folder(line: &str) -> Run {
    run(&line.replace('@', &format!("{FOLDER}/")))
}

/// The bill of a line that must measure the whole canal.
#[track_caller]
fn bill(line: &str) -> Value {
    let run = in_folder(&format!("earthworks {line} --strict --json"));
    assert_eq!(run.status, 0, "{}", run.err);
    run.json()
}

#[test]
fn a_distant_tile_does_not_land_on_the_canal() {
    for project in ["swap.towpath", "swap0.towpath", "swap2.towpath --alignment A"] {
        assert_near(&bill(&format!("@far-tile/{project}"))["cut"], 28_275.0, 0.5);
    }
    for [first, second] in [["near", "far"], ["far", "near"]] {
        let files = format!("--ground @far-tile/{first}.xyz --ground @far-tile/{second}.xyz");
        assert_near(&bill(&format!("@far-tile/swap0.towpath {files}"))["cut"], 28_275.0, 0.5);
    }
}

#[test]
fn every_alignment_counts_for_the_order_of_a_tile() {
    let second = bill("@far-tile/swap2.towpath --alignment B --ground @far-tile/far.xyz");
    assert_near(&second["cut"], 28_275.0, 0.5);
}

#[test]
fn four_sheets_in_any_order_give_the_quantities_of_the_whole_grid() {
    let whole = bill("@sheet-corner/whole.towpath")["cut"].as_f64().unwrap();
    for order in ["sw se nw ne", "ne nw se sw", "se ne sw nw", "nw sw ne se"] {
        let files: String =
            order.split(' ').map(|name| format!(" --ground @sheet-corner/{name}.asc")).collect();
        assert_near(&bill(&format!("@sheet-corner/sheets.towpath{files}"))["cut"], whole, 0.01);
    }
}

#[test]
fn two_tiles_of_points_have_no_seam() {
    for project in ["one", "two"] {
        assert_near(&bill(&format!("@seam/{project}.towpath"))["cut"], 23_680.0, 0.5);
    }
}

#[test]
fn a_drawing_gives_its_survey_points_and_not_its_flat_linework() {
    let height = |file: &str, at: &str| {
        in_folder(&format!("ground @{file}.dxf --at {at} --json")).json()["height"].take()
    };
    assert_near(&height("flat-linework", "500080,5700050"), 62.5, 1e-6);
    assert!(height("flat-linework", "500080,5699995").is_null());
    assert_near(&height("block-shots", "500080,5700050"), 59.5, 1e-6);
}

#[test]
fn a_border_of_zeros_is_not_measured() {
    let run = in_folder("earthworks @zero-border.towpath --strict --json");
    assert!(run.status == 1 && run.err.contains("cells at exactly 0"), "{}", run.err);
    assert_near(&run.json()["fill"], 0.0, 1e-6);
}

#[test]
fn a_file_with_several_bands_is_questioned_and_one_of_colours_is_refused() {
    assert!(in_folder("ground @four-band-image.tif").err.contains("band 1 of 4"));
    in_folder("ground @colours.tif").assert_refused(2, "is a picture");
}

#[test]
fn the_columns_of_a_ground_entry_win_over_the_header() {
    let folder = tempfile::tempdir().unwrap();
    let list = folder.path().join("bed.csv");
    let rows = "Easting,Northing,Height,Bed\n0,0,20,16\n90,0,20,16\n0,90,20,16\n90,90,20,16\n";
    std::fs::write(&list, rows).unwrap();
    let project = serde_json::json!({
        "format": 2,
        "ground": [{ "file": list, "columns": "EN-Z" }],
        "alignments": [{ "points": [{ "e": 10, "n": 40 }, { "e": 80, "n": 40 }] }],
    });
    assert_near(&on(&project, "ground FILE --at 30,30 --json").json()["height"], 16.0, 1e-9);
}
