//! Maps that were once misread or refused. The expected values are the files' own, or PROJ's.

use crate::common::{Run, assert_near, run, towpath};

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

/// Runs a command line in which `FILE` stands for these bytes, and `OUT` for a new project.
fn run_on(bytes: &[u8], line: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let [file, out] = ["map", "out.towpath"].map(|name| folder.path().join(name));
    std::fs::write(&file, bytes).unwrap();
    let words = line.split(' ').map(|word| match word {
        "FILE" => file.to_str().unwrap(),
        "OUT" => out.to_str().unwrap(),
        "CANAL" => CANAL,
        _ => word,
    });
    towpath(&words.collect::<Vec<_>>())
}

/// A layer has a name, an EPSG code or 0, and the coordinates of one point or one line.
type Layer<'a> = (&'a str, i64, &'a [f64]);

const MAIN: Layer<'_> = ("main", 31370, &[150_000.0, 200_000.0, 150_600.0, 200_000.0]);
const PEG: Layer<'_> = ("pegs", 31370, &[150_020.0, 200_000.0]);
const SKETCH: Layer<'_> = ("sketch", 0, &[150_000.0, 200_900.0, 150_800.0, 200_900.0]);
const LOOSE_POINT: Layer<'_> = ("notes", 0, &[150_500.0, 200_000.0]);

fn package(layers: &[Layer<'_>]) -> Vec<u8> {
    let mut database = rusqlite::Connection::open_in_memory().unwrap();
    let schema = "
        CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
        CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);";
    database.execute_batch(schema).unwrap();
    for (name, code, coordinates) in layers {
        let mut geometry = b"GP\0\x01\0\0\0\0\x01".to_vec();
        match coordinates.len() as u32 / 2 {
            1 => geometry.extend(1_u32.to_le_bytes()),
            count => geometry.extend([2, count].into_iter().flat_map(u32::to_le_bytes)),
        }
        geometry.extend(coordinates.iter().flat_map(|value| value.to_le_bytes()));
        let layer = format!(
            "INSERT INTO gpkg_spatial_ref_sys VALUES ({code}, 'EPSG', {code}, '');
             INSERT INTO gpkg_geometry_columns VALUES ('{name}', 'geom', {code});
             CREATE TABLE {name} (geom);"
        );
        database.execute_batch(&layer).unwrap();
        database.execute(&format!("INSERT INTO {name} VALUES (?1)"), [geometry]).unwrap();
    }
    database.serialize(rusqlite::MAIN_DB).unwrap().to_vec()
}

#[test]
fn a_layer_that_is_not_used_needs_no_system() {
    let unknown = ("site", 987_654, SKETCH.2);
    for layers in [[SKETCH, MAIN, PEG], [PEG, MAIN, SKETCH], [unknown, MAIN, PEG]] {
        let file = package(&layers);
        for flags in ["", " --alignment main"] {
            let traced = run_on(&file, &format!("trace FILE --rules leie -o OUT --json{flags}"));
            assert_near(&traced.json()["line_length"], 600.0, 1e-6);
            assert!(traced.err.contains("left out the layer"), "{}", traced.err);
            let shown = run_on(&file, &format!("show FILE --json{flags}")).json();
            assert_near(&shown["alignments"][0]["length"], 600.0, 1e-6);
        }
        let located = run_on(&file, "locate CANAL FILE --tolerance 0.05");
        assert_eq!(located.status, 0, "{}", located.err);
    }
}

#[test]
fn a_layer_that_is_used_needs_a_system() {
    let marked = ("axis", 0, SKETCH.2);
    for (layers, line, name) in [
        ([MAIN, SKETCH], "show FILE --alignment sketch", "“sketch”"),
        ([MAIN, marked], "show FILE", "“axis”"),
        ([MAIN, marked], "trace FILE --rules leie -o OUT", "“axis”"),
        ([PEG, SKETCH], "trace FILE --rules leie -o OUT", "“sketch”"),
        ([PEG, LOOSE_POINT], "locate CANAL FILE", "“notes”"),
        ([PEG, LOOSE_POINT], "check CANAL --obstacles FILE", "“notes”"),
    ] {
        let refused = run_on(&package(&layers), line);
        refused.assert_refused(2, &format!("{name} is needed here"));
        refused.assert_refused(2, "--input-crs");
    }
}

#[test]
fn the_system_that_the_user_gives_is_for_the_layers_that_lack_one() {
    // PROJ puts both points at 150 500, 200 000 on the canal's grid.
    let in_degrees = ("houses", 4326, &[4.375_895_798, 51.110_085_835][..]);
    let file = package(&[in_degrees, LOOSE_POINT]);
    let located = run_on(&file, "locate CANAL FILE --input-crs 31370 --json").json();
    assert_near(&located["rows"][0]["station"], 500.0, 1.0);
    assert_near(&located["rows"][1]["station"], 500.0, 1e-6);
}

#[test]
fn an_empty_coordinate_is_a_pause_wherever_it_stands_in_a_track() {
    for place in 0..=2 {
        let mut track = vec!["<gx:coord>3 0 5</gx:coord>", "<gx:coord>3 0.01 5</gx:coord>"];
        track.insert(place, "<gx:coord/><gx:coord> </gx:coord>");
        let kml = format!(
            r#"<kml xmlns:gx="http://www.google.com/kml/ext/2.2"><Placemark><gx:Track>{}</gx:Track></Placemark></kml>"#,
            track.concat()
        );
        // One degree of latitude is 110 574 m at the equator, and UTM scales it by 0.9996.
        let shown = run_on(kml.as_bytes(), "show FILE --crs 32631 --json").json();
        assert_near(&shown["alignments"][0]["length"], 1105.74 * 0.9996, 0.01);
    }
}

#[test]
fn a_later_layer_on_another_grid_is_converted_and_warns_of_its_datum() {
    // PROJ puts this point of ED50 / UTM 31N at 150 500, 200 000 on the canal's grid.
    let later = ("old", 23031, &[596_408.060, 5_663_176.598][..]);
    let located = run_on(&package(&[PEG, later]), "locate CANAL FILE --json");
    assert_near(&located.json()["rows"][1]["station"], 500.0, 10.0);
    assert!(located.err.contains("23031"), "{}", located.err);
}

#[test]
fn parcels_beside_an_alignment_on_another_grid_are_brought_onto_the_grid_of_the_project() {
    // PROJ puts the middle of this house at 150 500, 200 000, which is on the canal's axis.
    let file = r#"<LandXML><Units><Metric linearUnit="meter"/></Units><CoordinateSystem epsgCode="32631"/>
        <Alignments><Alignment name="Road"><CoordGeom>
        <Line><Start>5664000 596000</Start><End>5664000 597000</End></Line>
        </CoordGeom></Alignment></Alignments>
        <Parcels><Parcel name="House"><CoordGeom>
        <Line><Start>5662962 596310</Start><End>5662962 596320</End></Line>
        <Line><Start>5662962 596320</Start><End>5662972 596315</End></Line>
        <Line><Start>5662972 596315</Start><End>5662962 596310</End></Line>
        </CoordGeom></Parcel></Parcels></LandXML>"#;
    let check = run_on(file.as_bytes(), "check CANAL --obstacles FILE");
    assert!(
        check.status == 1 && check.out.contains("runs into House"),
        "{}{}",
        check.out,
        check.err
    );
}
