//! Working on several things at once, and on compound bends.

use egui::{Key, vec2};

use super::driver::Driver;
use crate::app::plan::grips;
use crate::geometry::bend::{Part, Quantity};
use crate::geometry::curve::Point;
use crate::testing::assert_near;

#[test]
fn points_picked_by_shift_click_are_reshaped_moved_locked_and_deleted_in_one_step_each() {
    let mut user = Driver::example(1);
    let old = user.points();
    user.click_at(user.pos(old[1]));
    user.with_shift(|user| user.click_at(user.pos(old[3])));
    assert!(user.shows("2 points"));
    user.one_step(|user| user.enter("Radius of all", "777"));
    assert_eq!([0, 2].map(|bend| user.givens(bend).get(Quantity::Radius)), [Some(777.0); 2]);
    user.one_step(|user| user.enter("East by", "12.5"));
    user.one_step(|user| {
        user.drag(user.pos(user.points()[1]), user.pos(user.points()[1]) + vec2(0.0, 20.0))
    });
    let moves: Vec<_> = old.iter().zip(user.points()).map(|(old, new)| old.to(new)).collect();
    assert_near(moves[1].e, 12.5, 1e-6);
    assert!(moves[1].n < 0.0 && (moves[1] - moves[3]).length() < 1e-6 && moves[2].length() == 0.0);
    user.one_step(|user| user.press(Key::K));
    assert_eq!(user.project().alignments[0].points.iter().filter(|pi| pi.locked).count(), 2);
    user.one_step(|user| user.press(Key::Delete));
    assert_eq!(user.points()[1], old[2]);
    assert_eq!(user.points().len(), old.len() - 2);
}

#[test]
fn a_box_takes_the_bend_and_the_obstacle_and_a_right_click_offers_what_suits() {
    let mut user = Driver::example(0);
    let corner = user.pos(user.points()[1]);
    user.no_step(|user| {
        user.with_shift(|user| user.drag(corner - vec2(70.0, 60.0), corner + vec2(70.0, 40.0)))
    });
    assert!(user.shows("1 point and 1 obstacle"));
    user.one_step(|user| user.enter("Clearance of all", "3"));
    assert_eq!(user.project().obstacles[0].clearance, 3.0);
    user.right_click_at(user.pos(Point::new(102_150.0, 189_000.0)));
    user.one_step(|user| user.click("Insert a point here"));
    assert_near(user.points()[1].e, 102_150.0, 2.0 * user.pixel());
}

#[test]
fn a_new_project_takes_the_rules_and_the_section_of_its_kind() {
    let mut user = Driver::empty();
    user.one_step(|user| user.click("Irrigation canal"));
    let project = user.project();
    assert_eq!(
        (project.rules.unwrap().name.as_str(), project.section.unwrap().depth),
        ("irrigation-earth", 1.5)
    );
}

#[test]
fn a_bend_is_made_compound_and_shaped_by_its_fields_and_grips() {
    let mut user = Driver::example(0);
    user.one_step(|user| user.click("Add an arc"));
    user.one_step(|user| user.enter("Radius of arc 2", "1500"));
    assert_eq!(user.current().layout().kind_name(0), "compound curve");
    user.press(Key::B);
    let grip = grips(&user.current(), user.session().camera)
        .into_iter()
        .find(|own| own.part == Some(Part::Length(1)))
        .unwrap();
    let before = user.givens(0).arcs.unwrap().get(Part::Length(1));
    user.one_step(|user| user.drag(grip.pos, grip.pos + vec2(-30.0, 15.0)));
    assert!(user.givens(0).arcs.unwrap().get(Part::Length(1)) > before);
    user.enter("Length of arc 2", "5000");
    assert!(user.shows("arc 2 can be at most"));
    user.one_step(|user| user.click("Remove arc 2"));
    assert_eq!(user.current().layout().kind_name(0), "double parabola");
}
