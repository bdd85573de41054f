//! The Stakeout workspace.

use std::fs;

use egui::Key;
use egui_kittest::kittest::Queryable;

use super::driver::Driver;
use crate::geometry::curve::Point;
use crate::testing::{assert_near, reference};

fn surveyor() -> Driver {
    let mut user = Driver::example(0);
    user.click("Stakeout workspace");
    user
}

#[test]
fn an_instrument_is_picked_on_the_plan_and_its_table_exported() {
    let (mut user, folder) = (surveyor(), tempfile::tempdir().unwrap());
    user.click("Polar");
    assert!(user.shows("Choose the instrument's station"));
    for (role, place) in [
        ("instrument", Point::new(102_300.0, 189_300.0)),
        ("backsight", Point::new(103_000.0, 189_500.0)),
    ] {
        user.click(&format!("Pick the {role}"));
        user.one_step(|user| user.click_at(user.pos(place)));
    }
    user.one_step(|user| user.enter("Name of control point 1", "Lock"));
    for (field, value) in [
        ("Easting of control point 1", "102000"),
        ("Northing of control point 1", "188900"),
        ("Easting of control point 2", "102000"),
        ("Water level", "5,61"),
        ("Gradient", "-0.5"),
        ("Scale factor", "0.9996"),
    ] {
        user.one_step(|user| user.enter(field, value));
    }
    assert!(user.shows("Distance (ground)"));
    user.ctrl(Key::E);
    user.choose(&folder.path().join("pegs.csv"));
    let row = &reference(&fs::read_to_string(folder.path().join("pegs.csv")).unwrap())[5];
    assert_eq!(
        ["point", "angle", "distance", "height"].map(|key| &row[key]),
        ["AX100", "45.000000", "141.478", "1.060"]
    );
    // An existing control point is taken, not made again.
    user.click("Pick the backsight");
    user.one_step_outside_the_project(|user| {
        user.click_at(user.pos(Point::new(102_000.0, 188_900.0)))
    });
    assert!(user.shows("gives no direction"));
}

#[test]
fn a_peg_and_its_row_select_each_other() {
    let mut user = surveyor();
    user.click("Coordinates");
    user.enter("Interval", "50");
    user.click("AX100");
    assert_near(
        user.session().survey.selected.unwrap().distance(Point::new(102_100.0, 189_000.0)),
        0.0,
        1e-9,
    );
    assert!(!user.shows("AX1900"));
    user.click_at(user.pos(user.current().layout().axis().unwrap().at(1900.0, 0.0).unwrap().point));
    assert!(user.shows("AX1900"));
}

#[test]
fn sheets_are_previewed_saved_and_handed_to_the_viewer() {
    let (mut user, folder) = (surveyor(), tempfile::tempdir().unwrap());
    user.ctrl(Key::P);
    user.click("Next page");
    assert!(user.shows("Page 2 of"));
    user.click("Save as PDF…");
    user.choose(&folder.path().join("sheets"));
    assert!(fs::read(folder.path().join("sheets.pdf")).unwrap().starts_with(b"%PDF"));
    user.click("Plan sheets…");
    user.click("Print");
    let notice = user.notice();
    fs::remove_dir_all(
        std::path::Path::new(notice.split_once(" was handed").unwrap().0).parent().unwrap(),
    )
    .unwrap();
}

#[test]
fn surveyed_points_come_back_and_control_points_are_loaded() {
    let (mut user, folder) = (surveyor(), tempfile::tempdir().unwrap());
    let path = folder.path().join("back.csv");
    fs::write(&path, "AX100;189000,06;102100,08\nAX120;189000;102120\n").unwrap();
    user.one_step_outside_the_project(|user| {
        user.click("Load surveyed points…");
        user.choose_and_accept(&path);
    });
    assert!(user.shows("1 point within tolerance, 1 outside") && user.shows("0.100"));
    user.enter("Tolerance", "0.1");
    assert!(user.shows("2 points within tolerance"));
    user.one_step(|user| {
        user.click("Load control points");
        user.choose_and_accept(&path);
    });
    assert_eq!(user.project().control_points[1].point(), Point::new(102_120.0, 189_000.0));
}

#[test]
fn set_ups_are_saved_with_the_project_and_follow_a_renamed_control_point() {
    let (mut user, folder) = (surveyor(), tempfile::tempdir().unwrap());
    user.click("Polar");
    user.menu(&["Stretch to stake out", "Bend 1 only"]);
    user.one_step(|user| user.enter("Name of the set-up", "West"));
    for (role, place) in [
        ("instrument", Point::new(102_300.0, 189_300.0)),
        ("backsight", Point::new(103_000.0, 189_500.0)),
    ] {
        user.click(&format!("Pick the {role}"));
        user.one_step(|user| user.click_at(user.pos(place)));
    }
    user.one_step(|user| user.click("Copy the set-up"));
    user.one_step(|user| user.enter("Interval", "50"));
    user.one_step(|user| user.enter("Name of control point 1", "Lock"));
    let path = folder.path().join("job.towpath");
    user.ctrl(Key::S);
    user.choose(&path);

    let mut user = Driver::start([1280.0, 720.0], Some(&path), None);
    user.click("Stakeout workspace");
    assert!(user.shows("AX405") && user.shows("Angle") && user.shows("AX420"));
    user.menu(&["Set-up", "Set-up 2"]);
    assert!(user.shows("AX450") && !user.shows("AX420"));
    user.one_step(|user| user.click("Delete the set-up"));
    assert_eq!(user.current().alignment().setups[0].from.as_deref(), Some("Lock"));
}

#[test]
fn a_water_level_moves_no_bend_that_was_judged_by_other_rules() {
    let mut user = Driver::example(0);
    user.click("Review workspace");
    let mut rules = user.project().rules.unwrap();
    rules.min_radius = Some(1500.0);
    user.harness.state_mut().session.edit(crate::project::Edit::Rules(Some(Box::new(rules))));
    user.click("Stakeout workspace");
    let radius = user.figures(0).radius;
    user.one_step(|user| user.enter("Water level", "5"));
    assert_eq!(user.figures(0).radius, radius);
}

#[test]
fn control_points_that_move_are_named_and_a_name_used_twice_is_refused() {
    let (mut user, folder) = (surveyor(), tempfile::tempdir().unwrap());
    for (rows, said) in [
        ("A,102000,189000", "Read 1 point"),
        ("a,102003,189004", "“a” has moved by 5.000 m"),
        ("B,102000,189000\nB,102100,189000", "two different points “B”"),
    ] {
        let path = folder.path().join("control.csv");
        fs::write(&path, format!("name,easting,northing\n{rows}\n")).unwrap();
        user.click("Load control points");
        user.choose(&path);
        assert!(user.shows(said.trim_start_matches("Read ")), "{said}");
        user.press(Key::Enter);
        assert!(user.shows(said), "{}", user.notice());
    }
    assert_eq!(user.project().control_points.len(), 1);
}

#[test]
fn a_stake_whose_height_is_not_judged_gets_no_tick() {
    let (mut user, folder) = (surveyor(), tempfile::tempdir().unwrap());
    user.enter("Water level", "10");
    let bed = 10.0 - user.project().section.unwrap().depth;
    let path = folder.path().join("back.csv");
    let row = format!("AX120,102120,189000,{}", bed + 0.5);
    fs::write(&path, format!("name,easting,northing,height\n{row}\n")).unwrap();
    user.click("Load surveyed points…");
    user.choose_and_accept(&path);
    let has_mark = |user: &Driver, mark: &str| user.harness.query_by_label(mark).is_some();
    assert!(user.shows("Heights are not judged") && user.shows("by up to 0.500 m"));
    assert!(user.shows("in plan only") && !has_mark(&user, "✓"));
    user.enter("Height tolerance", "0.05");
    assert!(has_mark(&user, "✗") && !user.shows("Heights are not judged"));
    user.enter("Height tolerance", "0.6");
    assert!(has_mark(&user, "✓"));
}

#[test]
fn the_preview_refuses_too_many_control_points() {
    let (mut user, folder) = (surveyor(), tempfile::tempdir().unwrap());
    let path = folder.path().join("control.csv");
    let rows: String = (0..1311).map(|row| format!("P{row},{},189000\n", 102_000 + row)).collect();
    fs::write(&path, format!("name,easting,northing\n{rows}")).unwrap();
    user.click("Load control points");
    user.choose(&path);
    assert!(user.shows("This list has 1311 points") && user.shows("at most 1000"));
    user.no_step(|user| user.press(Key::Enter));
    assert!(user.shows("Its unit"), "the preview stays open");
}

#[test]
fn the_preview_names_the_descriptions_and_heights_that_are_left_out() {
    let (mut user, folder) = (surveyor(), tempfile::tempdir().unwrap());
    let path = folder.path().join("control.csv");
    for (text, remark) in [
        ("name,easting,northing,description\nA,102000,189000,nail", "the column “description”"),
        ("A,189000,102000,5,nail\nB,189000,102100,5,bolt", "column 5 (such as “nail”)"),
        ("name,easting,northing,height\nA,102000,189000,99999", "“A” is out of range"),
        ("name,easting,northing\nA,102000,189000", "Nothing is assumed or left out"),
    ] {
        fs::write(&path, text).unwrap();
        user.click("Load control points");
        user.choose(&path);
        assert!(user.shows(remark), "{remark}");
        user.click("Cancel");
    }
}
