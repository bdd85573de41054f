//! The Review workspace, rule sets and obstacles.

use egui::Key;

use super::driver::Driver;
use crate::geometry::curve::Point;
use crate::testing::assert_near;

fn reviewer(example: usize) -> Driver {
    let mut user = Driver::start([1920.0, 1080.0], None, None);
    user.run(crate::app::command::Command::OpenExample(example));
    user.ctrl(Key::Num3);
    user
}

#[test]
fn another_rule_set_judges_the_axis_as_it_stands_and_offers_a_section() {
    let mut user = reviewer(1);
    let length = user.current().layout().axis().unwrap().length();
    user.one_step(|user| user.menu(&["Rule set", "class Va, normal"]));
    user.one_step(|user| user.click("Use that cross-section"));
    assert_near(user.current().layout().axis().unwrap().length(), length, 1e-6);
    assert_eq!(
        user.project().section.map(|own| (own.bottom_width, own.depth)),
        Some((45.6 - 2.0 * 2.5 * 1.4, 4.9))
    );
    assert!(user.shows("Does not comply") && !user.shows("Use that cross-section"));
}

#[test]
fn sight_is_checked_once_the_site_is_stated_to_be_clear() {
    let mut user = reviewer(0);
    user.menu(&["Rule set", "class I, narrow"]);
    user.harness.state_mut().session.edit(crate::project::Edit::Obstacles(Vec::new()));
    user.harness.run();
    assert!(user.shows("no obstacles are given"));
    user.one_step(|user| user.click("Nothing else is in the way"));
    assert!(user.shows("the site is stated to be clear") && !user.shows("no obstacles are given"));
}

#[test]
fn a_changed_rule_set_loses_its_source_and_can_be_shared() {
    let (mut user, folder) = (reviewer(0), tempfile::tempdir().unwrap());
    user.click("More figures, and the file");
    user.one_step(|user| user.enter("Straight", "450"));
    user.one_step(|user| user.enter("Title of the rule set", "Ours"));
    let ours = user.project().rules.unwrap();
    assert_eq!((ours.source.as_str(), ours.min_straight, user.failures()), ("", Some(450.0), 0));
    // Both straights run to an end of the axis.
    assert!(user.shows("2 checks not made"));
    user.click("Save this set…");
    user.choose(&folder.path().join("ours.json"));
    user.menu(&["Rule set", "Leie"]);
    user.one_step(|user| {
        user.click("Load a set…");
        user.choose(&folder.path().join("ours.json"));
    });
    assert_eq!(user.project().rules, Some(ours));
}

#[test]
fn findings_are_filtered_and_sorted_and_a_click_zooms() {
    let mut user = reviewer(2);
    let top = |user: &Driver, text: &str| user.rect_containing(text).top();
    assert!(top(&user, "overlap by") < top(&user, "is not checked"));
    user.click("Sort by station");
    user.click("Sort by station");
    assert!(top(&user, "overlap by") > top(&user, "is not checked"));
    user.click("Filter by rule");
    user.click_at(user.button_named("Overlap").center());
    assert!(!user.shows("is not checked"));
    let pixel = user.pixel();
    user.no_step(|user| user.click_at(user.rect_containing("overlap by").center()));
    assert!(user.pixel() < pixel / 3.0 && user.current().bend() == Some(2));
}

#[test]
fn an_obstacle_is_drawn_changed_and_deleted() {
    let mut user = reviewer(0);
    user.one_step(|user| {
        user.press(Key::O);
        for (e, n) in [(102_100.0, 189_080.0), (102_200.0, 189_080.0), (102_150.0, 189_180.0)] {
            user.click_at(user.pos(Point::new(e, n)));
        }
        user.press(Key::Enter);
    });
    user.one_step(|user| user.enter("Northing of corner 1", "189030"));
    assert!(user.shows("Obstacle 2 clear by 1.500 m, under the 5 m"));
    user.one_step(|user| user.enter("Clearance", "1.5"));
    assert_eq!(user.failures(), 0);
    user.click("Done");
    user.click_at(user.pos(Point::new(102_150.0, 189_130.0)));
    user.one_step(|user| user.press(Key::Delete));
    assert_eq!(user.project().obstacles.len(), 1);
}

#[test]
fn the_vessel_sails_to_the_end_and_the_window_comes_to_rest() {
    let mut user = reviewer(0);
    user.click("Swept path");
    user.harness.key_press(Key::P);
    user.harness.run_steps(5);
    assert!(
        user.session().sailing.is_playing
            && (325.0..500.0).contains(&user.session().sailing.station.unwrap())
    );
    user.harness.run_steps(260);
    user.harness.run();
    assert!(!user.session().sailing.is_playing && user.shows("Drift at 1+959"));
    user.ctrl(Key::P);
    assert!(user.shows("Review report") && user.shows("Page 1 of"));
}

#[test]
fn the_eye_height_is_typed_beside_the_other_conditions() {
    let mut user = reviewer(0);
    user.one_step(|user| user.enter("Eye height", "4"));
    assert_eq!(user.project().conditions.eye_height, Some(4.0));
    user.one_step(|user| user.enter("Eye height", ""));
    assert_eq!(user.project().conditions.eye_height, None);
}

#[test]
fn a_whole_layer_of_obstacles_includes_the_shapes_far_from_the_axis() {
    let folder = tempfile::tempdir().unwrap();
    let wall = |north: u32| format!("0 LINE 8 WALLS 10 400 20 {north} 11 600 21 {north} ");
    let map = format!("0 SECTION 2 ENTITIES {}{}0 ENDSEC 0 EOF ", wall(60), wall(900));
    std::fs::write(folder.path().join("map.dxf"), map.replace(' ', "\n")).unwrap();
    let project = r#"{ "format": 2, "layers": [{ "file": "map.dxf" }],
        "alignments": [{ "points": [{ "e": 0, "n": 0 }, { "e": 1000, "n": 0 }] }] }"#;
    let path = folder.path().join("canal.towpath");
    std::fs::write(&path, project).unwrap();
    let mut user = Driver::start([1920.0, 1080.0], Some(&path), None);
    user.click_at(user.pos(Point::new(500.0, 60.0)));
    user.click("Its whole layer as obstacles");
    assert_eq!(user.project().obstacles.len(), 2);
}
