//! Files that were once misread in silence. Expected values are the files' own figures.

use crate::common::*;
use serde_json::Value;

/// Runs a line in which each of these names stands for a file with that text.
fn with(files: &[(&str, &str)], line: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let placed = |word: &str| match files.iter().any(|(name, _)| *name == word) {
        true => folder.path().join(word).display().to_string(),
        false => word.to_owned(),
    };
    let words: Vec<String> = line.split(' ').map(placed).collect();
    towpath(&words.iter().map(String::as_str).collect::<Vec<_>>())
}

fn shown(table: &str) -> Value {
    with(&[("a.csv", table)], "show a.csv --json").json()["alignments"][0].take()
}

const STRAIGHT: (&str, &str) = (
    "a.towpath",
    r#"{"format": 1, "alignments": [{"points": [{"e": 1000, "n": 5000}, {"e": 2000, "n": 5000}]}]}"#,
);

#[test]
fn a_stated_order_is_that_of_the_columns_whichever_of_x_and_y_comes_first() {
    for header in ["Point,Y,X", "Point,X,Y"] {
        let table = format!("{header}\nA,1000,5000\nB,1900,5000\n");
        for (order, easting) in [("PEN", 1000.0), ("PNE", 5000.0)] {
            let place = with(&[("a.csv", &table)], &format!("at a.csv 0 --json --columns {order}"));
            assert_near(&place.json()["easting"], easting, 0.0);
        }
    }
}

#[test]
fn points_above_a_header_keep_a_survey_from_passing() {
    // The first row has its northing first, so it is not a row of this table.
    let table = "S1,5000,1100\nPoint,Easting,Northing\nS2,1200,5000\n";
    let run = with(&[STRAIGHT, ("b.csv", table)], "locate a.towpath b.csv --tolerance 0.05");
    assert!(run.status == 1 && run.err.contains("1 point above its header"), "{}", run.err);
}

#[test]
fn points_part_the_thousands_wherever_one_coordinate_shows_it() {
    let table = "PI;E;N;R\nA;101.250,5;5.000;\nB;103.000;5.000;1.200\nC;104.000;6.000;\n";
    let place = with(&[("a.csv", table)], "at a.csv 1750 --json").json();
    assert_near(&place["radius"], 1200.0, 1e-6);
    let unsure = "PI;E;N;R\nA;1250,5;5000;\nB;3000;5000;1.200\nC;4000;6000;\n";
    with(&[("a.csv", unsure)], "show a.csv").assert_refused(2, "could be 1,200 or 1200");
}

#[test]
fn a_second_header_cannot_change_a_unit_or_the_columns_of_the_bends() {
    let bends =
        "PI,E,N,Radius,Spiral\nA,0,0,,\nPI,E,N,Spiral,Radius\nB,900,0,100,900\nC,1800,400,,\n";
    with(&[("a.csv", bends)], "show a.csv").assert_refused(2, "other columns for the bends");
    let heights = "E,N,Z (m)\n0,0,10\n20,0,10\nE,N,Z (ft)\n0,20,32.808\n";
    with(&[("a.csv", heights)], "ground a.csv").assert_refused(2, "the unit changes");
}

#[test]
fn a_row_that_is_struck_out_is_no_point_and_a_bend_with_no_place_is_missed() {
    assert_near(&shown("PI,E,N\n#1,0,0\n# old,500,900\n#2,900,0\n")["length"], 900.0, 1e-9);
    let run = with(&[("a.csv", "PI,E,N,R\nA,0,0,\nB,,,900\nC,900,0,\n")], "show a.csv");
    assert!(run.err.contains("left out 1 point with no coordinates"), "{}", run.err);
}

#[test]
fn a_datum_after_a_unit_and_a_class_after_a_height_change_nothing() {
    let feet = "E,N,Elevation (ft NAVD88)\n0,0,100\n20,0,100\n0,20,100\n";
    assert_near(
        &with(&[("a.csv", feet)], "ground a.csv --at 5,5 --json").json()["height"],
        30.48,
        1e-5,
    );
    let classed = "20000.5 51000.5 45.5 2\n20020.5 51000.5 45.5 2\n20000.5 51020.5 45.5 2\n";
    let found = with(&[("a.xyz", classed)], "ground a.xyz --at 20005,51005 --json").json();
    assert_near(&found["height"], 45.5, 1e-5);
}

#[test]
fn heights_are_in_the_unit_of_the_prj_or_of_the_landxml() {
    let grid =
        "ncols 2\nnrows 2\nxllcenter 500000\nyllcenter 4000000\ncellsize 20\n100 100\n100 100\n";
    let system = concat!(
        r#"PROJCS["NAD_1983_UTM_Zone_11N",GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983","#,
        r#"SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],"#,
        r#"PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],"#,
        r#"PARAMETER["Central_Meridian",-117.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],"#,
        r#"UNIT["Meter",1.0]],VERTCS["NAVD_1988",UNIT["Foot",0.3048]]"#,
    );
    let found =
        with(&[("a.asc", grid), ("a.prj", system)], "ground a.asc --at 500005,4000005 --json");
    assert_near(&found.json()["height"], 30.48, 1e-5);
    let points = r#"<LandXML><Units><Metric linearUnit="meter" elevationUnit="feet"/></Units>
        <CgPoints><CgPoint name="A">5000 1200 100</CgPoint></CgPoints></LandXML>"#;
    let found = with(&[STRAIGHT, ("b.xml", points)], "locate a.towpath b.xml --tolerance 1 --json");
    assert_near(&found.json()["rows"][0]["height"], 30.48, 1e-9);
}

#[test]
fn a_hull_is_in_the_unit_of_its_titles() {
    let gauged = |table: &str| with(&[("a.csv", table)], "gauge --hull a.csv").out;
    let metres = gauged("x,0,1.524\n0,3.048,3.048\n15.24,3.048,3.048\n30.48,3.048,3.048\n");
    assert!(metres.contains("185.81"), "{metres}");
    assert_eq!(gauged("x,WL 0 ft,WL 5 ft\n0,10,10\n50,10,10\n100,10,10\n"), metres);
}

#[test]
fn a_radius_that_the_centre_overrules_is_said() {
    let file = r#"<LandXML><Units><Metric linearUnit="meter"/></Units><Alignments><Alignment name="A"><CoordGeom>
        <Curve rot="ccw" radius="800"><Start>0 0</Start><Center>450 0</Center><End>450 450</End></Curve>
        </CoordGeom></Alignment></Alignments></LandXML>"#;
    let said = with(&[("a.xml", file)], "show a.xml").err;
    assert!(said.contains("a radius of 450.000 m, which was taken, and not 800.000"), "{said}");
}

#[test]
fn a_building_of_short_ways_has_an_inside() {
    let corners = [(3.0, 51.0), (3.001, 51.0), (3.001, 51.001), (3.0, 51.001), (3.0, 51.0)];
    let way = |pair: &[(f64, f64)]| {
        let places: Vec<Value> =
            pair.iter().map(|(lon, lat)| serde_json::json!({"lon": lon, "lat": lat})).collect();
        serde_json::json!({"type": "way", "role": "outer", "geometry": places})
    };
    let members: Vec<Value> = corners.windows(2).map(way).collect();
    let answer = serde_json::json!({"version": 0.6, "osm3s": {}, "elements": [
        {"type": "relation", "id": 1, "tags": {"type": "multipolygon", "building": "yes"}, "members": members},
    ]});
    // In UTM zone 31 it covers about 70 m eastwards of 500 000, and 111 m northwards of 5 649 825.
    let axis = "E,N\n500030,5649880\n500040,5649880\n";
    let line = "check a.csv --crs EPSG:32631 --rules ringvaart --section 5,1,1,0.5 --obstacles b.json --clearance 1";
    let run = with(&[("a.csv", axis), ("b.json", &answer.to_string())], line);
    assert!(run.status == 1 && run.out.contains("runs into"), "{}{}", run.out, run.err);
}

#[test]
fn ground_and_a_later_survey_that_name_no_unit_are_in_the_feet_of_the_project() {
    let project = r#"{"format": 2, "units": "ft", "section": {"bottom_width": 4, "depth": 1, "side_slope": 0, "freeboard": 0},
        "alignments": [{"water_level": 30.48, "points": [{"e": 100, "n": 100}, {"e": 200, "n": 100}]}]}"#;
    let ground = "E,N,Z\n0,0,100\n1000,0,100\n0,1000,100\n1000,1000,100\n";
    let files = [("a.towpath", project), ("b.csv", ground)];
    for flags in ["", " --units m --input-unit ft"] {
        let bill = with(&files, &format!("earthworks a.towpath --ground b.csv --json{flags}"));
        assert_near(&bill.json()["cut"], 400.0, 0.01);
    }
    let dug = with(&files, "as-dug a.towpath b.csv --ground b.csv --json").json();
    assert_near(&dug["remaining"], 400.0, 0.01);
    assert_near(&dug["surplus"], 0.0, 0.01);
}

#[test]
fn a_trace_is_checked_against_the_obstacles_that_it_is_given() {
    let house = "WKT,name\n\"POLYGON ((1490 4990,1510 4990,1510 5010,1490 4990))\",house\n";
    let files = [("a.csv", "E,N\n1000,5000\n2000,5000\n"), ("b.csv", house), ("c.towpath", "")];
    let run = with(
        &files,
        "trace a.csv --rules ringvaart --section 21,4.5,3,1.5 --obstacles b.csv -o c.towpath --json",
    );
    assert_eq!((run.status, &run.json()["passed"]), (1, &Value::Bool(false)));
}

#[test]
fn a_shot_that_has_no_coordinates_keeps_a_survey_from_passing() {
    for (shot, status) in [("S1", 0), ("S2", 1)] {
        let table =
            format!("Point,Easting,Northing\nS1,1200,5000\nPoint,Hz,V,SD\n{shot},12.5,99.1,45.2\n");
        let run = with(&[STRAIGHT, ("b.csv", &table)], "locate a.towpath b.csv --tolerance 0.05");
        assert_eq!(run.status, status, "{}", run.err);
    }
}

#[test]
fn what_only_looks_like_a_unit_or_a_point_is_none() {
    let feet = "E (ft),N (ft),Elevation (M.S.L.)\n0,0,100\n20,0,100\n0,20,100\n";
    assert_near(
        &with(&[("a.csv", feet)], "ground a.csv --at 5,5 --json").json()["height"],
        30.48,
        1e-5,
    );
    let table = "Job,12,2024\nPoint,Easting,Northing\nS2,1200,5000\n";
    assert_eq!(
        with(&[STRAIGHT, ("b.csv", table)], "locate a.towpath b.csv --tolerance 0.05").status,
        0
    );
    let hull = "The 65 ft barge\nx,0,2\n0,3,3\n10,3,3\n20,3,3\n";
    assert!(with(&[("a.csv", hull)], "gauge --hull a.csv").out.contains("120.00"));
}

#[test]
fn a_survey_is_in_the_unit_of_the_ground_whatever_unit_is_shown() {
    let record = run("as-dug projects/valley.towpath projects/valley.tif --units ft --json").json();
    assert_eq!(record["complete"], true);
    assert_near(&record["over_dug"], 0.0, 1e-3);
}

#[test]
fn a_peg_is_known_under_the_mark_of_a_controller() {
    let table = "Point,Easting,Northing\nAX450STK,1451,5000\nSTK_AX450,1451,5000\nAX450 stk,1451,5000\nA,1451,5000\n";
    let said = with(&[STRAIGHT, ("b.csv", table)], "locate a.towpath b.csv --tolerance 0.05").err;
    assert!(
        said.contains("1 point within tolerance, 3 outside. Of those within, 1 had no peg"),
        "{said}"
    );
}

#[test]
fn a_station_that_the_lengths_contradict_is_said() {
    let file = r#"<LandXML><Units><Metric linearUnit="meter"/></Units><Alignments><Alignment name="A"><CoordGeom>
        <Line staStart="0"><Start>0 0</Start><End>0 100</End></Line>
        <Line staStart="250"><Start>0 100</Start><End>0 200</End></Line>
        </CoordGeom></Alignment></Alignments></LandXML>"#;
    let said = with(&[("a.xml", file)], "show a.xml").err;
    assert!(
        said.contains("labelled 0+250.000, but the lengths before it give 0+100.000"),
        "{said}"
    );
}

/// A drawing from its codes and values, with spaces between them.
fn drawing(header: &str, entities: &str) -> String {
    format!("0 SECTION 2 HEADER {header} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF ")
        .replace(' ', "\n")
}

#[test]
fn a_frame_at_no_height_does_not_replace_the_contours() {
    let contours = "0 LWPOLYLINE 8 C 38 14 10 0 20 0 10 100 20 0 0 LWPOLYLINE 8 C 38 15 10 0 20 50 10 100 20 50";
    let file = drawing(
        "9 $INSUNITS 70 6",
        &format!("{contours} 0 3DFACE 8 FRAME 10 0 20 0 11 200 21 0 12 0 22 200"),
    );
    assert_near(
        &with(&[("a.dxf", &file)], "ground a.dxf --at 50,25 --json").json()["height"],
        14.5,
        1e-6,
    );
}

#[test]
fn a_wide_polyline_is_not_passed_whatever_a_template_says() {
    let road =
        drawing("9 $INSUNITS 70 4", "0 LWPOLYLINE 8 ROAD 43 30 10 1400 20 5040 10 1600 20 5040");
    let line = "check a.towpath --rules ringvaart --section 5,1,1,0.5 --obstacles b.dxf --strict";
    let run = with(&[STRAIGHT, ("b.dxf", &road)], line);
    assert!(run.status == 1 && run.out.contains("POLYLINE width"), "{}{}", run.out, run.err);
}

#[test]
fn a_station_ahead_that_was_changed_outdates_the_design_in_the_file() {
    let project = STRAIGHT.1.replace(
        r#"{"points""#,
        r#"{"station_equations": [{"distance": 900, "ahead": 9000}], "points""#,
    );
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.xml");
    with(&[("a.towpath", &project)], &format!("convert a.towpath {}", path.display()));
    let changed =
        std::fs::read_to_string(path).unwrap().replace("staAhead=\"9000", "staAhead=\"9500");
    assert_near(
        &with(&[("a.xml", &changed)], "at a.xml 9550 --json").json()["easting"],
        1950.0,
        1e-6,
    );
}

#[test]
fn a_unit_is_found_however_it_is_joined_to_its_datum() {
    for (title, metres) in [
        ("Z (ft-NAVD88)", 30.48),
        ("Z (ft/MSL)", 30.48),
        ("Z (cm NAP)", 1.0),
        ("Z (cm accuracy)", 100.0),
    ] {
        let table = format!("E,N,{title}\n0,0,100\n20,0,100\n0,20,100\n");
        assert_near(
            &with(&[("a.csv", &table)], "ground a.csv --at 5,5 --json").json()["height"],
            metres,
            1e-5,
        );
    }
    let hull = "Offsets In Feet\nx,0,2\n0,3,3\n10,3,3\n20,3,3\n";
    assert!(with(&[("a.csv", hull)], "gauge --hull a.csv").out.contains("11.15"));
}
