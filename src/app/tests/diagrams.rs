//! The diagrams under the plan.

use egui::{Pos2, vec2};

use super::driver::Driver;
use crate::geometry::bend::Quantity::*;
use crate::geometry::curve::{MAX_ALPHA, Point};
use crate::testing::assert_near;

/// The place of tan α on a diagram, at a share of its height.
fn at(user: &Driver, diagram: &str, tan_alpha: f64, height: f32) -> Pos2 {
    user.rect(diagram).lerp_inside(vec2((tan_alpha / (1.1 * MAX_ALPHA.tan())) as f32, 1.0 - height))
}

#[test]
fn dragging_the_point_of_a_ratio_diagram_reshapes_the_bend() {
    let mut user = Driver::example(0);
    for (tab, tan_alpha) in [("l/R", 0.3), ("f/R", 0.2), ("f/l", 0.1)] {
        user.click(tab);
        let name = format!("Diagram of {tab}");
        user.one_step(|user| {
            user.drag(at(user, &name, 0.39, 0.66), at(user, &name, tan_alpha, 0.5))
        });
        assert_near(user.figures(0).alpha.unwrap().to_radians().tan(), tan_alpha, 0.002);
        assert_eq!(user.givens(0).get(Tangent), Some(595.0));
    }
    user.one_step(|user| {
        user.drag(at(user, "Diagram of f/l", 0.1, 0.66), at(user, "Diagram of f/l", 0.022, 0.66))
    });
    assert_near(user.figures(0).k.unwrap(), 100_010.0, 10.0);
    user.one_step(|user| {
        user.drag(at(user, "Diagram of f/l", 0.1, 0.66), at(user, "Diagram of f/l", 0.48, 0.66))
    });
    assert_eq!(user.current().layout().kind_name(0), "double parabola");
}

#[test]
fn dragging_on_diagram_five_sets_radius_and_alpha() {
    let mut user = Driver::example(0);
    user.click("R and k");
    let name = "Diagram of R and k";
    user.one_step(|user| user.drag(at(user, name, 0.39, 0.55), at(user, name, 0.2, 0.75)));
    assert_near(user.givens(0).get(Radius).unwrap(), 0.75 * 1.8 * 890.324, 10.0);
    assert_near(user.givens(0).get(Alpha).unwrap(), 0.2_f64.atan().to_degrees(), 0.1);
}

#[test]
fn the_calculator_solves_one_parabola() {
    let mut user = Driver::example(2);
    user.click("Parabola");
    user.one_step_outside_the_project(|user| {
        user.menu(&["Givens of the parabola", "from x₁ and y₁"])
    });
    user.one_step_outside_the_project(|user| user.enter("Parabola's x₁", "565.6269"));
    user.one_step_outside_the_project(|user| user.enter("Parabola's y₁", "74.4182"));
    assert!(user.shows("890.32") && user.shows("574.258"));
    user.one_step_outside_the_project(|user| user.enter("Parabola's y₁", "100"));
    assert!(user.shows("y₁ can lie between"));
}

#[test]
fn the_plan_and_the_diagrams_share_the_station_under_the_pointer() {
    let mut user = Driver::example(0);
    user.hover(user.rect("Curvature diagram").center());
    assert_near(user.session().hover.station.unwrap(), 979.258, 5.0);
    user.click("Section");
    user.hover(user.pos(Point::new(102_200.0, 189_010.0)));
    assert_near(user.session().hover.station.unwrap(), 200.0, 0.001);
    assert_eq!(user.value("Station of the section"), "0+200.000");
    user.enter("Station of the section", "0+979");
    assert!(user.shows("Each lane is 1.797 m wider here"));
}

#[test]
fn a_diagram_fills_the_window_and_is_printed_from_there() {
    let mut user = Driver::example(0);
    user.click("l/R");
    user.click("Fill the window");
    let size = user.rect("Diagram of l/R").size();
    assert!(size.x > 850.0 && size.y > 550.0, "{size}");
    user.ctrl(egui::Key::P);
    assert!(user.shows("The five diagrams"));
    user.click("Close");
    user.press(egui::Key::Escape);
    assert!(user.rect("Diagram of l/R").height() < 250.0 && user.current().bend().is_some());
}
