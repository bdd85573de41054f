//! The ground and the Earthworks workspace. Level ground gives closed forms.

use std::fs;
use std::path::{Path, PathBuf};

use egui::{Key, vec2};

use super::driver::Driver;
use crate::app::command::{Command, Load};
use crate::app::session::Workspace;
use crate::geometry::curve::Point;
use crate::project::Project;
use crate::testing::assert_near;

const VALLEY: usize = 3;

/// Level ground at 11, and 1000 m of canal that has 48 m² of cut when its water is at 10.
fn files(folder: &Path, more_keys: &str) -> [PathBuf; 2] {
    let paths = ["canal.towpath", "field.asc"].map(|name| folder.join(name));
    let section = r#"{"bottom_width": 10, "depth": 2, "side_slope": 2, "freeboard": 1, "berm": 3}"#;
    let alignment = r#"{"points": [{"e": 0, "n": 0}, {"e": 1000, "n": 0}]}"#;
    fs::write(
        &paths[0],
        format!(
            r#"{{"format": 2, {more_keys} "section": {section}, "alignments": [{alignment}]}}"#
        ),
    )
    .unwrap();
    fs::write(
        &paths[1],
        "ncols 2\nnrows 2\nxllcenter -500\nyllcenter -1000\ncellsize 2000\n11 11\n11 11\n",
    )
    .unwrap();
    paths
}

impl Driver {
    /// As the panel has it.
    fn cut(&self) -> f64 {
        self.session().live.latest(&self.current()).unwrap().works().unwrap().1.totals.cut
    }
}

#[test]
fn from_a_dropped_terrain_file_to_a_bill() {
    let folder = tempfile::tempdir().unwrap();
    let [project, ground] = files(folder.path(), "");
    let mut user = Driver::start([1280.0, 720.0], Some(&project), None);
    assert!(!user.shows("Earthworks") && !user.shows("Cut slope"));
    user.one_step(|user| {
        let app = user.harness.state_mut();
        app.storage.take_dropped(ground, &mut app.session);
        user.harness.run();
        assert_eq!(user.session().workspace, Workspace::Earthworks);
    });
    assert!(user.notice().contains("heights are in metres, not stated"));
    user.run(Command::Earthworks);
    user.one_step(|user| user.click("Put the water at ground level"));
    assert_eq!(user.value("Water level"), "11");
    user.enter("Water level", "10");
    assert!(user.shows("48 000") && user.shows("No prices are given"));
    user.hover(user.pos(Point::new(500.0, -100.0)));
    assert!(user.shows("Ground 11.00"));
    user.one_step(|user| user.click("Add a drop"));
    user.enter("Station", "250");
    user.enter("Rise", "-3");
    user.enter("Cut slope", "1.5");
    assert!(user.shows("121 125"));
    user.click("CSV");
    user.choose(&folder.path().join("bill.csv"));
    assert!(
        fs::read_to_string(folder.path().join("bill.csv")).unwrap().contains("cut,Cut,121125.000")
    );
    user.ctrl(Key::P);
    assert!(user.shows("Bill of quantities"));
}

#[test]
fn the_volumes_follow_a_drag_and_compare_has_each_variant() {
    let folder = tempfile::tempdir().unwrap();
    let [project, _] = files(
        folder.path(),
        r#""ground": [{"file": "field.asc"}], "earthworks": {"prices": {"cut": 2}},"#,
    );
    let mut user = Driver::start([1280.0, 720.0], Some(&project), None);
    user.enter("Water level", "10");
    user.run(Command::DuplicateAlignment);
    let to = user.pos(Point::new(700.0, 60.0));
    user.hold(user.pos(Point::new(1000.0, 0.0)), to);
    let length = user.current().layout().axis().unwrap().length();
    assert!(length < 750.0);
    assert_near(user.cut(), 48.0 * length, 0.01);
    user.release(to);
    user.run(Command::Design);
    user.click("Compare");
    assert!(user.shows("96 000") && user.shows(&crate::base::units::grouped(96.0 * length, 0)));
}

#[test]
fn dragging_the_water_moves_one_pound_in_one_step() {
    let mut user = Driver::example(VALLEY);
    let levels = |user: &Driver| {
        [500.0, 4000.0]
            .map(|station| user.current().canal().unwrap().channel.water_level_at(station).unwrap())
    };
    let (chart, cut) = (user.rect("Long section"), user.cut());
    let mut down_the_chart = (5..chart.height() as usize)
        .step_by(5)
        .map(|y| chart.left_top() + vec2(0.25 * chart.width(), y as f32));
    let on_the_water = down_the_chart.find(|&pos| {
        user.hover(pos);
        user.harness.output().platform_output.cursor_icon == egui::CursorIcon::ResizeVertical
    });
    let from = on_the_water.unwrap();
    user.one_step(|user| user.drag(from, from - vec2(0.0, 25.0)));
    assert!(levels(&user)[0] > 45.0 && user.cut() < cut);
    assert_near(levels(&user)[1], 48.5, 1e-9);
    assert_eq!(Project::from_json(&user.project().to_json()).unwrap(), user.project());
}

#[test]
fn a_missing_file_is_found_again_and_its_unit_can_be_changed() {
    let folder = tempfile::tempdir().unwrap();
    let [project, ground] =
        files(folder.path(), r#""ground": [{"file": "gone/field.asc", "height_unit": "dm"}],"#);
    let mut user = Driver::start([1280.0, 720.0], Some(&project), None);
    assert!(user.notice().contains("there is no such file") || user.notice().contains("no ground"));
    assert!(user.shows("Find the file…"));
    user.run(Command::Load(Load::Ground(Some(0))));
    user.choose(&ground);
    let height =
        |user: &Driver| user.project().ground.ground().unwrap().height(Point::default()).unwrap();
    assert_near(height(&user), 1.1, 1e-6);
    user.click("Heights in decimetres");
    user.click("Unit of heights");
    user.one_step(|user| user.click("Metres"));
    assert_near(height(&user), 11.0, 1e-6);
}

#[test]
fn bridges_and_locks_each_have_a_price_field_of_their_own() {
    let mut user = Driver::start([1920.0, 1080.0], None, None);
    user.run(Command::OpenExample(VALLEY));
    user.click("Prices");
    user.one_step(|user| user.enter("Each bridge", "70"));
    user.one_step(|user| user.enter("Each lock or drop", "90"));
    let prices = user.project().earthworks.prices;
    assert_eq!((prices.bridge, prices.step), (Some(70.0), Some(90.0)));
}
