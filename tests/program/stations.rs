//! Station equations in files that are read, and on sheets that are written.

use crate::common::*;

#[test]
fn an_ifc_equation_that_comes_first_does_not_shift_the_stations_before_it() {
    // The only referent stands 400 m along the axis, where station 1400 becomes 5000.
    let text = include_str!("../faults/maps/decreasing.ifc")
        .replace("IFCLENGTHMEASURE(0.)", "IFCLENGTHMEASURE(400.)")
        .replace(
            "'HasIncreasingStation',$,IFCBOOLEAN(.F.)",
            "'IncomingStation',$,IFCLENGTHMEASURE(1400.)",
        );
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("axis.ifc"), text).unwrap();
    let shown = &run_in(folder.path(), "show axis.ifc --json").json()["alignments"][0];
    assert_eq!([&shown["start_station"], &shown["end_station"]], [1000.0, 5600.0]);
}
