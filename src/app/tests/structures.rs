//! Locks, drops, bridges, the flow and what goes to the machine.

use std::fs;

use egui::{Key, vec2};

use super::driver::Driver;
use crate::app::command::{Command, Load, Sheets};
use crate::exchange::export::Format;
use crate::geometry::curve::Point;
use crate::project::Change;
use crate::solve::review::Rule;
use crate::testing::assert_near;

const LOCK_AND_BRIDGE: usize = 4;
const IRRIGATION: usize = 5;

impl Driver {
    fn step_stations(&self) -> Vec<f64> {
        self.current()
            .canal()
            .unwrap()
            .channel
            .long_section
            .steps
            .iter()
            .map(|own| own.station)
            .collect()
    }

    fn on_the_axis(&self, station: f64) -> Point {
        self.current().layout().axis().unwrap().sample(station).pose.point
    }

    fn fails(&self, rule: Rule) -> bool {
        self.current().findings().iter().any(|own| own.rule == rule && own.failed())
    }
}

#[test]
fn a_lock_is_dragged_on_the_plan_and_stays_when_the_axis_is_edited_upstream() {
    let mut user = Driver::example(LOCK_AND_BRIDGE);
    assert_eq!(user.failures(), 0);
    let [from, to] =
        [user.step_stations()[0], 3100.0].map(|station| user.pos(user.on_the_axis(station)));
    user.one_step(|user| user.drag(from, to));
    assert_near(user.step_stations()[0], 3100.0, 2.0 * user.pixel());
    assert!(user.fails(Rule::LockApproach) && user.shows("1575 m³"));
    let (station, place) = (user.step_stations()[0], user.on_the_axis(user.step_stations()[0]));
    user.harness
        .state_mut()
        .session
        .change(Change::Move(vec![(0, Point::new(20_100.0, 51_033.0))]));
    assert!(user.step_stations()[0] > station + 100.0);
    assert_near(user.on_the_axis(user.step_stations()[0]).distance(place), 0.0, 1e-5);
    user.one_step(|user| user.press(Key::Delete));
    assert!(user.step_stations().is_empty());
}

#[test]
fn a_bridge_is_added_by_a_right_click_and_given_what_complies() {
    let mut user = Driver::example(LOCK_AND_BRIDGE);
    user.run(Command::Design);
    user.right_click_at(user.pos(user.on_the_axis(3950.0)));
    user.one_step(|user| user.click("Add a bridge here"));
    assert!(user.shows("its soffit is not given"));
    user.click("Give it the least that complies");
    assert_eq!([user.value("Soffit level"), user.value("Clear span")], ["52.4", "33"]);
    user.enter("Soffit level", "52");
    assert!(user.fails(Rule::Headroom) && user.shows("Raise the soffit to 52.4 m"));
}

#[test]
fn a_drop_that_is_dragged_past_another_on_the_long_section_stays_in_order() {
    let mut user = Driver::example(IRRIGATION);
    let chart = user.rect("Long section");
    let mut along =
        (5..chart.width() as usize).step_by(6).map(|x| chart.left_top() + vec2(x as f32, 4.0));
    let from = along.find(|&pos| {
        user.hover(pos);
        user.harness.output().platform_output.cursor_icon == egui::CursorIcon::ResizeHorizontal
    });
    user.one_step(|user| user.drag(from.unwrap(), from.unwrap() + vec2(0.45 * chart.width(), 0.0)));
    let rises: Vec<f64> = user.current().alignment().steps.iter().map(|own| own.rise).collect();
    assert_eq!((rises, user.step_stations()[0]), (vec![-1.5, -2.0, -1.5], 1400.0));
    assert!(!user.fails(Rule::Placing));
}

#[test]
fn a_greater_discharge_fails_until_the_section_is_sized() {
    let mut user = Driver::start([1920.0, 1080.0], None, None);
    user.run(Command::OpenExample(IRRIGATION));
    assert_eq!(user.failures(), 0);
    user.one_step(|user| user.enter("Discharge", "12"));
    assert!(user.fails(Rule::Capacity));
    user.one_step(|user| user.click_at(user.rect_containing("Depth 1.8").center()));
    assert!(!user.fails(Rule::Capacity));
    for sheets in [Sheets::Flow, Sheets::LongSection, Sheets::CrossSections] {
        user.run(Command::Preview(sheets));
        assert!(user.shows("Page 1 of"), "{sheets:?}");
        user.click("Close");
    }
}

#[test]
fn the_surface_goes_out_and_comes_back_as_a_survey() {
    let folder = tempfile::tempdir().unwrap();
    let (mut user, surface) =
        (Driver::start([1920.0, 1080.0], None, None), folder.path().join("surface.xml"));
    user.run(Command::OpenExample(IRRIGATION));
    user.run(Command::ExportSurface(Format::LandXml));
    user.choose(&surface);
    user.click("As dug");
    user.run(Command::Load(Load::Dug));
    user.one_step_outside_the_project(|user| user.choose(&surface));
    assert!(user.shows("Remains to dig"));
    user.click("Stretches…");
    user.choose(&folder.path().join("dug.csv"));
    assert_eq!(user.notice(), "Wrote dug.csv.");
    assert!(fs::read_to_string(folder.path().join("dug.csv")).unwrap().contains("over_dug"));
    user.click("Record to sign…");
    assert!(user.shows("Page 1 of"));
    user.click("Close");
    user.run(Command::Preview(Sheets::LongSection));
    user.click("Save as DXF…");
    user.choose(&folder.path().join("long.dxf"));
    assert_eq!(user.notice(), "Wrote long.dxf.");
    assert!(fs::read_to_string(folder.path().join("long.dxf")).unwrap().contains("Design water"));
}

#[test]
fn a_right_click_on_the_long_section_opens_its_menu() {
    let mut user = Driver::example(IRRIGATION);
    user.run(Command::Earthworks);
    let chart = user.rect("Long section");
    user.right_click_at(chart.lerp_inside(egui::vec2(0.4, 0.5)));
    user.one_step(|user| user.click("Add a bridge here"));
    assert_eq!(user.current().alignment().bridges.len(), 1);
}
