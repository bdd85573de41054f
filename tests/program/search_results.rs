//! What a search saves is what the designer asked for, and passes when it is opened again.

use crate::common::*;
use serde_json::Value;

#[test]
fn a_widening_keeps_its_length_on_a_route_that_passes_it_the_other_way() {
    let folder = copy_of_faults("answers/route-sections");
    let found = run_in(folder.path(), "route zig.towpath -o out.towpath --json").json();
    assert_near(&found["routes"][0]["cost"], 512_000.0, 5000.0);
    let saved: Value =
        serde_json::from_slice(&std::fs::read(folder.path().join("out.towpath")).unwrap()).unwrap();
    let [wide, narrow] = [0, 1].map(|index| &saved["alignments"][0]["sections"][index]);
    assert_eq!([&wide["bottom_width"], &narrow["bottom_width"]], [12.0, 4.0]);
    assert_near(&narrow["station"], wide["station"].as_f64().unwrap() + 200.0, 0.002);
}
