//! Shaping a bend by number and by hand.

use egui::{Key, Pos2, vec2};

use super::driver::Driver;
use crate::app::command::Command;
use crate::app::plan::{GripDrag, grips};
use crate::geometry::bend::Quantity::{self, *};
use crate::geometry::bend::Transition;
use crate::geometry::curve::Point;
use crate::project::EXAMPLES;
use crate::solve::review::Rule;
use crate::testing::{assert_near, pinned};

pub(super) fn grip(user: &Driver, quantity: Quantity) -> Pos2 {
    grips(&user.current(), user.session().camera)
        .iter()
        .find(|grip| grip.quantity == quantity)
        .unwrap()
        .pos
}

#[test]
fn typing_pins_a_value_and_frees_the_oldest_pin() {
    let mut user = Driver::example(0);
    user.one_step(|user| user.enter("Radius", "1000"));
    assert_eq!(user.givens(0), pinned(&[(Tangent, 595.0), (Radius, 1000.0)]));
    user.one_step(|user| user.enter("s·R", "120 000"));
    assert_eq!(user.givens(0), pinned(&[(Radius, 1000.0), (K, 120_000.0)]));
    assert_eq!(user.value("Transition length"), "120.000");
    user.one_step(|user| user.click("Free R"));
    user.one_step(|user| user.enter("s·R", ""));
    assert!(user.givens(0).is_automatic());
    user.one_step(|user| user.enter("Transition turn", "10"));
    // The tangent of the automatic bend, which dodges the mill, is pinned beside α.
    assert_near(user.figures(0).tangent.unwrap(), 77.5 / 0.134_462_7, 0.05);
    user.one_step(|user| user.click("Plain arc"));
    assert_eq!(user.current().layout().kind_name(0), "plain arc");
    user.one_step(|user| user.press(Key::A));
    // It stays an arc, and grows from R_M until it is just clear of the mill.
    assert_eq!(user.current().layout().kind_name(0), "plain arc");
    let findings = user.current().canal().unwrap().findings.to_vec();
    let mill = findings.iter().find(|finding| finding.rule == Rule::Clearance).unwrap();
    assert_near(mill.actual.unwrap(), 10.0, 0.01);
}

#[test]
fn an_impossible_bend_says_what_would_work() {
    let mut user = Driver::example(0);
    user.one_step(|user| user.enter("Radius", "800"));
    assert!(user.shows("R can lie between 890.325 and 1507.46"));
    user.click("Stakeout workspace");
    assert!(user.shows("Nothing is staked out across a broken design"));
}

#[test]
fn the_tangent_grip_slides_and_snaps_to_the_limit_of_compliance() {
    let mut user = Driver::example(0);
    let on_tangent =
        |user: &Driver, tangent: f64| user.pos(Point::new(103_000.0 - tangent, 189_000.0));
    user.one_step(|user| user.drag(grip(user, Tangent), on_tangent(user, 750.0) + vec2(0.0, 15.0)));
    assert_near(user.givens(0).get(Tangent).unwrap(), 750.0, user.pixel());
    // The mill, not the radius, is what limits this bend: f ≥ 77.50.
    user.one_step(|user| user.drag(grip(user, Tangent), on_tangent(user, 568.0)));
    assert_near(user.figures(0).external.unwrap(), 77.50, 0.01);
    assert_eq!(user.failures(), 0);
    user.one_step(|user| user.drag(grip(user, Tangent), on_tangent(user, 400.0)));
    assert!(user.failures() > 0);
}

#[test]
fn the_apex_grip_keeps_the_pinned_tangent_and_stays_within_what_is_possible() {
    let mut user = Driver::example(0);
    for _ in 0..2 {
        user.hover(grip(&user, External));
        user.event(egui::Event::Zoom(2.0));
    }
    let inwards = vec2(-0.367, -0.930);
    user.one_step(|user| user.drag(grip(user, External), grip(user, External) + inwards * 20.0));
    assert_near(user.figures(0).external.unwrap(), 80.005 + 20.0 * user.pixel(), user.pixel());
    assert_eq!(user.givens(0).get(Tangent), Some(595.0));
    user.one_step(|user| user.drag(grip(user, External), grip(user, External) + inwards * 200.0));
    // No further than the plain arc, whose f is l·tan(β/4).
    assert_near(user.figures(0).external.unwrap(), 113.176, 0.002);
}

#[test]
fn the_alpha_grip_moves_the_end_of_the_parabola() {
    let mut user = Driver::example(0);
    let from = grip(&user, Alpha);
    user.one_step(|user| user.drag(from, from + vec2(-100.0, 20.0)));
    assert_eq!(user.current().layout().kind_name(0), "arc with parabolas");
    assert_near(user.figures(0).x1.unwrap(), 565.627 - 100.0 * user.pixel(), 5.0 * user.pixel());
    assert_eq!(user.givens(0).get(Tangent), Some(595.0));
}

#[test]
fn a_shorter_exit_is_checked_and_widened_on_its_own() {
    let mut user = Driver::example(0);
    user.one_step(|user| user.enter("Exit length", "100"));
    let (figures, current) = (user.figures(0), user.current());
    assert_eq!([user.value("Radius"), user.value("Transition length")], ["890.324", "574.258"]);
    assert!(user.shows("s·R = 89 032, under the 100 000 required"));
    assert!(figures.exit_tangent < figures.tangent);
    let channel = current.layout().channel.as_ref().unwrap();
    let (_, end) = channel.axis.stations_of(&channel.axis.bends()[0]);
    assert_near(channel.widening(end + 30.0).unwrap(), 0.5 * 1600.0 / 890.324, 1e-5);
    user.one_step(|user| user.drag(grip(user, Tangent), grip(user, Tangent) + vec2(-20.0, 0.0)));
    assert_eq!(user.givens(0).exit_length, Some(100.0));
}

#[test]
fn one_click_cures_a_bend_and_says_what_it_changed() {
    let mut user = Driver::example(2);
    user.one_step(|user| user.click("Cure the bend"));
    assert_eq!(
        user.notice(),
        "Bend 1, now an arc with parabolas: R = 750 m and k = 100 000, instead of R = 500 m."
    );
    user.click("Bend 2: 1 check failed");
    user.one_step(|user| user.press(Key::C));
    assert_eq!((user.givens(1).transition, user.failures()), (Transition::Cubic, 2));
}

#[test]
fn rules_and_section_are_edited_in_place() {
    let mut user = Driver::example(0);
    user.one_step(|user| user.enter("Smallest radius", "900"));
    assert_eq!((user.failures(), user.project().rules.unwrap().label()), (1, "Own figures"));
    user.one_step(|user| user.enter("Smallest radius", ""));
    assert!(user.shows("1 check not made"));
    user.one_step(|user| user.menu(&["Rule set", "Upper Scheldt"]));
    assert_eq!(user.value("Smallest s·R"), "41 700");
    user.one_step(|user| user.enter("Berm", "12,5"));
    assert_eq!(user.project().section.unwrap().berm, 12.5);
    user.one_step(|user| user.enter("Start station", "1+234.5"));
    assert!(user.shows("1+639.500"));
}

#[test]
fn angles_are_shown_and_typed_in_the_chosen_unit() {
    let mut user = Driver::example(0);
    user.no_step(|user| user.menu(&["View", "Angles", "Gon"]));
    assert!(user.shows("47.865"));
    user.one_step(|user| user.enter("Transition turn", "10"));
    assert_eq!(
        (user.givens(0).get(Alpha), user.value("Transition turn").as_str()),
        (Some(9.0), "10.00000 gon")
    );
    user.enter("Transition turn", "40");
    assert!(user.shows("α can be at most 23.932"));
}

#[test]
fn ghosts_give_their_largest_distance() {
    let mut user = Driver::example(0);
    user.no_step(|user| user.press(Key::G));
    // f = 80.005 against the plain arc's R (sec(β/2) − 1) = 66.843.
    assert!(user.shows("Clothoids, at most") && user.shows("13.162"));
}

#[test]
fn a_green_range_does_not_claim_the_sight_that_it_leaves_out() {
    for (title, claim) in [("Lock and bridge", "leaves out the sight"), ("Valley", "complies from")]
    {
        let mut user = Driver::start([1920.0, 1080.0], None, None);
        user.run(Command::OpenExample(
            EXAMPLES.iter().position(|example| example.title == title).unwrap(),
        ));
        user.run(Command::Design);
        user.click_at(user.pos(user.points()[1]));
        let current = user.current();
        let handle = grips(&current, user.session().camera)[0];
        let caption = GripDrag::start(&current, handle).unwrap().caption(&current);
        assert!(caption.contains(claim), "{caption}");
    }
}
