//! Placing, moving and typing points.

use egui::{Event, Key, Modifiers, pos2, vec2};

use super::driver::Driver;
use crate::app::command::Command;
use crate::app::current::Selection;
use crate::app::session::Tool;
use crate::geometry::curve::Point;
use crate::testing::assert_near;

const CORNER: Point = Point::new(103_000.0, 189_000.0);

#[test]
fn the_whole_job_from_four_clicks_to_a_staking_table() {
    let (mut user, folder) = (Driver::empty(), tempfile::tempdir().unwrap());
    assert!(user.shows("Draw a canal"));
    let clicks = [pos2(300.0, 400.0), pos2(520.0, 375.0), pos2(680.0, 160.0), pos2(900.0, 250.0)];
    for pos in clicks {
        user.one_step(|user| user.click_at(pos));
    }
    user.press(Key::Enter);
    let drawn = user.project();
    for (point, pos) in user.points().into_iter().zip(clicks) {
        assert!(user.pos(point).distance(pos) < 5.0);
    }
    assert_eq!((user.current().layout().bend_count(), user.failures()), (2, 0));

    user.one_step(|user| user.drag(clicks[2], pos2(720.0, 110.0)));
    assert!(user.pos(user.points()[2]).distance(pos2(720.0, 110.0)) < 8.0);
    user.ctrl(Key::Z);
    assert_eq!(user.project(), drawn);

    let (points, radius) = (user.points(), user.figures(1).radius);
    user.ctrl(Key::S);
    user.choose(&folder.path().join("canal"));
    assert!(!user.session().document.is_dirty());
    user.ctrl(Key::N);
    assert!(user.points().is_empty());
    user.ctrl(Key::O);
    user.choose(&folder.path().join("canal.towpath"));
    assert_eq!((user.points(), user.figures(1).radius), (points.clone(), radius));

    user.click("Stakeout workspace");
    user.click("Coordinates");
    user.enter("Interval", "50");
    assert!(user.shows("AX50") && user.shows("0+050.000"));
    user.click("Export…");
    user.choose(&folder.path().join("pegs.csv"));
    let table = crate::testing::reference(
        &std::fs::read_to_string(folder.path().join("pegs.csv")).unwrap(),
    );
    let peg = |row: usize| {
        Point::new(table[row]["easting"].parse().unwrap(), table[row]["northing"].parse().unwrap())
    };
    let fifty_along = points[0].lerp(points[1], 50.0 / points[0].distance(points[1]));
    for (row, expected) in [(0, points[0]), (1, fifty_along), (table.len() - 1, points[3])] {
        assert_near(peg(row).distance(expected), 0.0, 0.001);
    }
}

#[test]
fn the_worked_example_opens_with_its_figures_and_checks() {
    let user = Driver::example(0);
    assert_eq!([user.value("Radius"), user.value("External")], ["890.324", "80.005"]);
    for text in
        ["565.627", "74.418", "R = 890.324 m ≥ 750 m", "s·R = 511 276 ≥ 100 000", "Complies"]
    {
        assert!(user.shows(text), "{text}");
    }
}

#[test]
fn the_surveyors_deflection_and_distance_draw_the_worked_example() {
    let mut user = Driver::empty();
    let add = |user: &mut Driver, first: (&str, &str), second: &str| {
        user.enter(first.0, first.1);
        user.write(second);
        user.press(Key::Enter);
        user.press(Key::Escape);
    };
    user.one_step(|user| add(user, ("Easting", "102000"), "189 000"));
    user.click("By bearing and distance");
    user.one_step(|user| add(user, ("Bearing", "100g"), "1000"));
    user.click("By deflection and distance");
    user.click("To the left");
    user.no_step(|user| add(user, ("Deflection β", "190"), "1000"));
    assert!(user.shows("less than half a circle"));
    user.click("By bearing and distance");
    user.click("By deflection and distance");
    user.one_step(|user| add(user, ("Deflection β", "43d04m43s"), "1000"));
    assert_near(user.points()[2].distance(Point::new(103_730.417, 189_683.001)), 0.0, 0.001);
    user.click("Finish drawing");
    user.one_step(|user| user.enter("Tangent", "595"));
    assert_eq!(user.value("Radius"), "890.324");
}

#[test]
fn points_are_inserted_typed_nudged_and_deleted() {
    let mut user = Driver::example(0);
    user.one_step(|user| user.double_click_at(user.pos(Point::new(102_200.0, 189_000.0))));
    assert_eq!((user.points().len(), user.points()[1].n), (4, 189_000.0));
    assert_near(user.points()[1].e, 102_200.0, user.pixel());
    user.one_step(|user| user.enter("Northing", "188990,5"));
    user.one_step(|user| user.press_with(Modifiers::SHIFT, Key::ArrowUp));
    assert_eq!(user.points()[1].n, 188_991.5);
    user.one_step(|user| user.press(Key::Delete));
    assert_eq!(user.points()[1], CORNER);
    user.press(Key::PageDown);
    user.one_step(|user| user.press(Key::I));
    assert_eq!(user.points()[1], Point::new(102_500.0, 189_000.0));
}

#[test]
fn escape_gives_up_a_drag() {
    let mut user = Driver::example(0);
    user.no_step(|user| {
        let (from, to) = (user.pos(CORNER), user.pos(CORNER) + vec2(60.0, 30.0));
        user.hold(from, to);
        assert_ne!(user.points()[1], CORNER);
        user.press(Key::Escape);
        user.release(to);
    });
}

#[test]
fn a_tangent_slides_by_hand_and_by_number() {
    let mut user = Driver::example(0);
    let (deflection, grab) =
        (user.figures(0).deflection, user.pos(Point::new(102_150.0, 189_000.0)));
    user.one_step(|user| user.drag(grab, grab + vec2(25.0, 20.0)));
    let slid = user.points();
    assert_near(slid[0].n, 189_000.0 - 20.0 * user.pixel(), user.pixel());
    assert_near(slid[1].n, slid[0].n, 1e-6);
    assert_near(user.figures(0).deflection, deflection, 1e-9);
    user.one_step(|user| user.enter("Slide to the right by", "-12.5"));
    assert_near(user.points()[1].n, slid[1].n + 12.5, 1e-6);
}

#[test]
fn an_alignment_is_extended_at_both_ends_and_reversed() {
    let mut user = Driver::example(0);
    let old = user.points();
    user.press(Key::T);
    user.one_step(|user| user.click_at(pos2(930.0, 330.0)));
    user.menu(&["Alignment", "Extend from the start"]);
    user.one_step(|user| user.click_at(pos2(270.0, 150.0)));
    let extended = user.points();
    assert_eq!((extended.len(), &extended[1..4]), (5, &old[..]));
    user.one_step(|user| user.press(Key::Backspace));
    user.press(Key::Escape);
    assert_eq!(user.session().tool, Tool::Select);
    user.one_step(|user| user.menu(&["Alignment", "Reverse"]));
    assert_eq!(user.points(), extended[1..].iter().rev().copied().collect::<Vec<_>>());
}

#[test]
fn a_variant_is_compared_and_deleted() {
    let mut user = Driver::example(0);
    user.one_step(|user| user.ctrl(Key::D));
    user.one_step(|user| user.enter("Radius", "1000"));
    user.click("Compare");
    assert!(user.shows("1000.000") && user.shows("Show Variant"));
    user.click("Show Axis");
    assert_eq!(user.value("Radius"), "890.324");
    user.no_step(|user| user.enter("Alignment name", "Variant"));
    user.one_step(|user| user.menu(&["Alignment", "Delete alignment"]));
    assert_eq!(user.current().alignment().name, "Variant");
}

#[test]
fn drawing_snaps_to_corners_and_round_angles_unless_told_not_to() {
    let mut user = Driver::example(0);
    user.menu(&["Alignment", "New alignment"]);
    let mill = user.project().obstacles[0].outline[0];
    user.click_at(user.pos(mill) + vec2(-2.0, -4.0));
    user.click_at(user.pos(mill) + vec2(3.0, -200.0));
    user.press(Key::S);
    user.click_at(user.pos(CORNER) + vec2(4.0, 4.0));
    let points = user.points();
    assert_eq!(points[0], mill);
    assert_near(points[1].e, mill.e, 1e-9);
    assert!(points[2].distance(CORNER) > 3.0 * user.pixel());
}

#[test]
fn measuring_gives_the_length_and_bearing_between_two_points() {
    let mut user = Driver::example(0);
    user.no_step(|user| {
        user.press(Key::M);
        user.click_at(user.pos(user.points()[0]) + vec2(3.0, 2.0));
        user.click_at(user.pos(CORNER) + vec2(3.0, 2.0));
    });
    assert!(user.shows("1000.000") && user.shows("90°00′00″"));
}

#[test]
fn the_plan_pans_zooms_at_the_pointer_and_fits() {
    let mut user = Driver::example(0);
    let (fitted, pixel) = (user.pos(CORNER), user.pixel());
    user.no_step(|user| {
        user.hover(fitted);
        user.event(Event::Zoom(4.0));
        assert_near(user.pixel(), pixel / 4.0, 1e-6);
        assert!(user.pos(CORNER).distance(fitted) < 0.01);
        user.drag(pos2(300.0, 80.0), pos2(400.0, 130.0));
        assert!(user.pos(CORNER).distance(fitted + vec2(100.0, 50.0)) < 0.01);
        user.press(Key::F);
    });
    assert!(user.pos(CORNER).distance(fitted) < 0.01);
    assert_eq!(user.current().selection, Selection::Point(1));
}

#[test]
fn the_table_is_edited_copied_and_pasted() {
    let mut user = Driver::example(0);
    user.click("Points");
    user.one_step(|user| user.enter("Easting of point 1", "101900"));
    user.one_step(|user| user.enter("Tangent at point 2", "600"));
    let edited = user.project();
    user.harness.event(Event::Copy);
    user.harness.step();
    let [egui::OutputCommand::CopyText(copied)] =
        &user.harness.output().platform_output.commands.clone()[..]
    else {
        panic!()
    };
    assert!(copied.contains("\n2\t103000\t189000\tcubic\t600\t"), "{copied}");
    user.one_step(|user| user.event(Event::Paste("E;N\r\n0;0\r\n2000,5;0\r\n".to_owned())));
    assert_eq!(user.points(), [Point::new(0.0, 0.0), Point::new(2000.5, 0.0)]);
    user.no_step(|user| user.event(Event::Paste("0\t0\n1\tx".to_owned())));
    assert!(user.notice().contains("line 2"));
    user.one_step(|user| user.event(Event::Paste(copied.clone())));
    assert_eq!(user.project(), edited);
    while user.session().can(Command::Undo) {
        user.ctrl(Key::Z);
    }
    assert!(!user.session().document.is_dirty());
}

#[test]
fn the_verdict_and_the_list_of_bends_follow_a_point_that_is_about_to_be_placed() {
    let mut user = Driver::example(0);
    user.press(Key::T);
    assert!(user.shows("✓ Complies") && !user.shows("Bend 2"));
    // A right angle at the last point leaves no room for a second bend.
    let [.., before, last] = user.points()[..] else { panic!() };
    let along = user.pos(last) - user.pos(before);
    user.hover(user.pos(last) - 40.0 * along.normalized().rot90());
    assert!(user.shows("✗") && user.shows("failed") && !user.shows("✓ Complies"));
    assert!(user.shows("Bend 2: "));
    user.hover(user.rect("File").center());
    assert!(user.shows("✓ Complies") && !user.shows("Bend 2"));
}
