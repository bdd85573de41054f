//! Other programs' files in the window.

use std::fs;
use std::path::Path;

use egui::Key;

use super::driver::Driver;
use crate::geometry::curve::Point;
use crate::testing::assert_near;

const MAP: &str = r#"{"type":"FeatureCollection","features":[
    {"type":"Feature","properties":{"name":"Old bed","layer":"Water"},"geometry":{"type":"LineString","coordinates":[[102000,189400.123],[102600,189400],[103200,189600]]}},
    {"type":"Feature","properties":{"layer":"Roads"},"geometry":{"type":"LineString","coordinates":[[102000,189200],[102200,189200]]}}]}"#;

fn import(user: &mut Driver, path: &Path) {
    user.ctrl(Key::I);
    user.choose_and_accept(path);
}

#[test]
fn a_map_is_a_layer_to_snap_to_hide_and_take_tangents_from() {
    let folder = tempfile::tempdir().unwrap();
    let map = folder.path().join("map.geojson");
    fs::write(&map, MAP).unwrap();
    let mut user = Driver::start([1280.0, 1000.0], None, None);
    user.run(crate::app::command::Command::OpenExample(0));
    user.one_step(|user| import(user, &map));
    let (start, vertex) = (user.pos(user.points()[0]), Point::new(102_000.0, 189_400.123));
    user.one_step(|user| user.drag(start, user.pos(vertex) + egui::vec2(3.0, 2.0)));
    assert_eq!(user.points()[0], vertex);
    user.ctrl(Key::Z);
    user.click_at(user.pos(Point::new(102_300.0, 189_400.0)));
    user.one_step(|user| user.click("Use as tangents"));
    assert_eq!(
        (user.current().alignment().name.as_str(), user.points().len(), user.failures()),
        ("Old bed", 3, 0)
    );
    user.click("2 shapes");
    user.one_step(|user| user.click("Roads"));
    user.one_step(|user| user.click("map.geojson"));
    let layer = &user.project().layers[0];
    assert!(layer.hidden && layer.hidden_parts == ["Roads"]);
}

#[test]
fn a_layer_moves_with_its_project_and_is_missed_aloud() {
    let folder = tempfile::tempdir().unwrap();
    let (job, moved) = (folder.path().join("job"), folder.path().join("moved"));
    fs::create_dir_all(job.join("maps")).unwrap();
    fs::write(job.join("maps/map.geojson"), MAP).unwrap();
    let mut user = Driver::example(0);
    import(&mut user, &job.join("maps/map.geojson"));
    user.ctrl(Key::S);
    user.choose(&job.join("canal"));
    fs::rename(&job, &moved).unwrap();
    let path = moved.join("canal.towpath");
    assert!(fs::read_to_string(&path).unwrap().contains("\"file\": \"maps/map.geojson\""));
    let user = Driver::start([1280.0, 720.0], Some(&path), None);
    assert_eq!(user.session().backdrops.maps(&user.project()).count(), 1);
    fs::remove_file(moved.join("maps/map.geojson")).unwrap();
    let user = Driver::start([1280.0, 720.0], Some(&path), None);
    assert!(user.notice().contains("map.geojson: cannot be read"), "{}", user.notice());
    assert_eq!((user.points().len(), user.project().layers.len()), (3, 1));
}

#[test]
fn an_exported_chain_opens_is_never_saved_over_and_can_be_made_editable() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("canal.xml");
    let mut user = Driver::example(0);
    user.no_step(|user| {
        user.menu(&["File", "Export design", "LandXML…"]);
        user.choose(&path);
    });
    let text = fs::read_to_string(&path).unwrap().replace("code=\"Towpath\"", "");
    fs::write(&path, &text).unwrap();
    let mut user = Driver::start([1280.0, 720.0], Some(&path), None);
    assert!(user.current().alignment().is_fixed());
    user.one_step(|user| user.click("Make editable"));
    assert!(user.notice().contains("moved by at most 0.00"), "{}", user.notice());
    assert_near(user.figures(0).tangent.unwrap(), 595.0, 0.002);
    user.ctrl(Key::S);
    assert!(user.shows("Save the project"));
    assert_eq!(fs::read_to_string(&path).unwrap(), text);
}

#[test]
fn a_list_of_unknown_order_asks() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("corners.csv");
    fs::write(&path, "1,10.5,0\n2,10.5,900\n3,500,1800\n").unwrap();
    let mut user = Driver::empty();
    user.no_step(|user| import(user, &path));
    user.one_step(|user| {
        let button = user.button_named("Northing comes first");
        user.click_at(button.center());
        user.press(Key::Enter);
    });
    assert_eq!((user.project().alignments.len(), user.points()[1]), (1, Point::new(900.0, 10.5)));
}

#[test]
fn a_preview_takes_a_unit_a_system_found_by_name_and_a_line() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("map.geojson");
    fs::write(&path, MAP).unwrap();
    let mut user = Driver::empty();
    user.ctrl(Key::I);
    user.choose(&path);
    user.click_field("Its system");
    user.write("belgian lambert 72");
    let found = user.rect_containing("31370  ");
    user.click_at(found.center());
    user.menu(&["Unit of the file", "Kilometres"]);
    assert!(user.shows("must be at most"));
    user.menu(&["Unit of the file", "Metres"]);
    user.menu(&["Line of the file", "Old bed"]);
    user.one_step(|user| user.press(Key::Enter));
    let project = user.project();
    assert_eq!(
        (project.crs.as_deref(), project.alignments[0].name.as_str(), user.points().len()),
        (Some("EPSG:31370"), "Old bed", 3)
    );
    assert_eq!(project.layers[0].read_as.crs.as_deref(), Some("EPSG:31370"));
}

#[test]
fn a_project_in_feet_takes_typed_feet_and_moves_no_point() {
    let mut user = Driver::example(0);
    let before = user.points();
    user.one_step(|user| user.menu(&["View", "Lengths", "International feet"]));
    assert_eq!(user.points(), before);
    user.enter("Tangent", "2000");
    assert_near(user.figures(0).tangent.unwrap(), 609.6, 1e-9);
}
