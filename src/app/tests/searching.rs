//! Dodging, making an alignment comply, and tracing.

use egui::Key;

use super::driver::Driver;
use crate::app::cheapest::cost_of_the_old_axis;
use crate::app::command::Command;
use crate::app::current::Selection;
use crate::base::units::grouped;
use crate::project::Edit;
use crate::testing::assert_near;

const TWO_ENDS: usize = 6;

#[test]
fn the_mill_asks_for_its_external_and_an_automatic_bend_gives_it() {
    let mut user = Driver::example(0);
    assert!(user.shows("The obstacles leave f ≥ 77.50 m"));
    user.click("f/l");
    assert!(user.shows("Blue: the f"));
    user.one_step(|user| user.press(Key::A));
    assert_near(user.figures(0).external.unwrap(), 77.5, 0.005);
}

#[test]
fn making_it_comply_is_previewed_and_is_one_step() {
    let mut user = Driver::example(2);
    user.harness.state_mut().session.select(Selection::Point(3));
    user.one_step(|user| user.press(Key::K));
    let locked = user.points()[3];
    user.no_step(|user| {
        user.menu(&["Alignment", "Make it comply"]);
        assert!(user.failures() == 0 && user.shows("It moves"));
        user.press(Key::Delete);
        user.press(Key::Escape);
    });
    user.one_step(|user| {
        user.menu(&["Alignment", "Make it comply"]);
        user.click("Apply");
    });
    assert_eq!((user.failures(), user.points()[3]), (0, locked));
}

#[test]
fn a_line_from_a_file_is_traced_again_with_another_tolerance() {
    let (mut user, folder) = (Driver::empty(), tempfile::tempdir().unwrap());
    let path = folder.path().join("river.csv");
    std::fs::write(&path, "easting,northing\n0,0\n1500,8\n3000,0\n4500,1500\n").unwrap();
    user.one_step(|user| {
        user.click("Or trace an existing river or canal…");
        user.choose_and_accept(&path);
        assert!(user.shows("2 bends") && user.shows("tighter than the rules allow"));
        user.enter("Tolerance", "20");
        assert!(user.shows("1 bend"));
        user.click("Apply");
    });
    assert_eq!((user.project().alignments.len(), user.points().len(), user.failures()), (1, 3, 0));
}

#[test]
fn the_cheapest_route_and_levels_are_each_one_step() {
    let mut user = Driver::start([1280.0, 720.0], None, None);
    user.run(Command::OpenExample(TWO_ENDS));
    user.click("Soil");
    user.click("Cheapest canal");
    let cost = |user: &Driver| user.current().quantities().unwrap().1.cost();
    let straight = cost(&user);
    user.click("2 routes");
    user.one_step(|user| {
        user.click("Find the route");
        let cheapest = cost(user);
        assert!(user.shows("thousands") && user.shows(&grouped(straight / 1000.0, 0)));
        assert!(!user.shows(&grouped(straight, 0)));
        user.click("Route B");
        assert!(cheapest < cost(user));
        user.click("Route A");
        user.click("Apply");
    });
    let routed = cost(&user);
    assert!(routed < straight && user.failures() == 0);
    user.enter("Last level", "56");
    user.one_step(|user| {
        user.click("Find the levels");
        user.click("Apply");
    });
    let current = user.current();
    let channel = current.canal().unwrap().channel;
    assert!((channel.water_level_at(channel.axis.end()).unwrap() - 56.0).abs() < 1e-9);
}

#[test]
fn a_zone_is_drawn_priced_and_removed() {
    let mut user = Driver::start([1280.0, 1000.0], None, None);
    user.run(Command::OpenExample(TWO_ENDS));
    user.click("Land zones");
    let cost = |user: &Driver| user.current().quantities().unwrap().1.cost();
    let (before, middle) = (cost(&user), user.pos(user.points()[0].lerp(user.points()[1], 0.25)));
    user.one_step(|user| {
        user.click("Draw a zone");
        for (x, y) in [(-40.0, -50.0), (40.0, -50.0), (0.0, 60.0)] {
            user.click_at(middle + egui::vec2(x, y));
        }
        user.press(Key::Enter);
    });
    assert!(user.shows("land in Zone 1"));
    user.one_step(|user| user.enter("Its land, per m²", "500"));
    assert!(cost(&user) > before);
    user.one_step(|user| user.click("Remove Zone 1"));
    assert_eq!(cost(&user), before);
}

#[test]
fn making_it_comply_says_how_many_checks_are_not_checked() {
    let mut user = Driver::example(2);
    let left_out = ["a.dxf: one hatch was left out", "b.dxf: one block was left out"];
    user.edit(Edit::Unread(left_out.map(str::to_owned).into()));
    user.run(Command::MakeComply);
    let count = user.current().findings().iter().filter(|each| each.passed.is_none()).count();
    assert!(count >= 2);
    assert!(user.shows(&format!("No check then fails, but {count} checks are not checked.")));
    assert!(!user.shows("Every check then passes"));
}

#[test]
fn a_route_to_a_last_level_is_compared_with_the_old_axis_at_that_level_and_in_one_unit() {
    let mut user = Driver::start([1280.0, 1000.0], None, None);
    user.run(Command::OpenExample(TWO_ENDS));
    user.click("Cheapest canal");
    let cost = |user: &Driver| user.current().quantities().unwrap().1.cost();
    let without_locks = cost(&user);
    user.enter("Last level", "56");
    user.click("Find the levels");
    let with_locks = cost(&user);
    assert!(user.shows(&grouped(with_locks, 0)) && !user.shows("thousands"));
    user.click("Discard");

    // A search for a route with levels takes long, so only its comparison is run here.
    let compared = |limits| cost_of_the_old_axis(&user.current(), limits);
    let limits = user.session().search.wishes.limits;
    let with_levels = compared(Some(limits));
    assert_near(with_levels.cost.unwrap(), with_locks, 0.01);
    assert!(with_levels.remark.contains("within the same limits"));
    assert_eq!(compared(None).cost, Some(without_locks));
}

#[test]
fn a_route_says_that_its_search_was_stopped_and_that_its_bridges_moved() {
    use crate::app::cheapest::cautions;
    use crate::project::{Alignment, Bridge, Place};
    let with_bridge = |station: f64| {
        let place = Place::Station(crate::base::units::Station(station));
        let bridges = vec![Bridge { name: String::new(), place, soffit: None, span: None }];
        Alignment { bridges, ..Alignment::new("Axis", Vec::new()) }
    };
    let old = with_bridge(100.0);
    assert_eq!(cautions(&old, Some(&old), false), "");
    let text = cautions(&old, Some(&with_bridge(0.0)), true);
    assert!(text.contains("stopped the search") && text.contains("have moved"), "{text}");
}
