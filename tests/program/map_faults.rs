//! Maps that were once misread or refused. The expected values are the files' own, or PROJ's.

use crate::common::{assert_near, run};

const CANAL: &str = "tests/faults/points/canal.towpath";

#[test]
fn the_index_of_a_shapefile_says_which_record_is_current() {
    let start = run("at tests/faults/maps/axis_edited.shp 0 --alignment Main --json");
    assert_near(&start.json()["northing"], 200_500.0, 0.0);
}

#[test]
fn an_empty_date_loses_no_names() {
    let start = run("at tests/faults/maps/axis_nulldate.shp 0 --alignment Main --json");
    assert_near(&start.json()["northing"], 200_000.0, 0.0);
}

#[test]
fn an_obstacle_keeps_a_name_that_is_stored_in_a_dos_code_page() {
    let check = run(&format!("check {CANAL} --obstacles tests/faults/maps/cpg_850.shp"));
    assert!(check.out.contains("Mühle"), "{}", check.out);
}
