//! The window shows what is in doubt, and keeps what matters in sight.

use std::fs;

use egui::Key;
use egui_kittest::kittest::Queryable;

use super::driver::Driver;
use crate::app::command::{Command, Load, Sheets};
use crate::base::units::LengthUnit;
use crate::canal::earthworks::Specification;
use crate::geometry::curve::Point;
use crate::project::{Change, Edit, Place, Step, StepKind};
use crate::testing::{assert_near, ringvaart};

const VALLEY: usize = 3;
const FEET: LengthUnit = LengthUnit::ALL[1];

fn add_a_drop_past_the_end(user: &mut Driver) {
    let mut steps = user.current().alignment().steps.clone();
    steps.push(Step::new(
        StepKind::Drop,
        Place::Station(crate::base::units::Station(90_000.0)),
        -1.0,
    ));
    user.edit(Edit::Alignment(0, Change::Steps(steps)));
}

#[test]
fn a_broken_design_has_only_a_long_section_which_says_that_it_is_in_doubt() {
    let mut user = Driver::example(VALLEY);
    let width = user.rect("Long section").width();
    assert!(user.shows("Mass-haul curve") && !user.paints("in doubt"));
    add_a_drop_past_the_end(&mut user);
    assert!(!user.shows("Mass-haul curve") && user.paints("these levels are in doubt"));
    assert!(user.rect("Long section").width() > 1.3 * width);
}

#[test]
fn surveyed_points_say_why_they_cannot_be_judged_against_a_broken_design() {
    let (mut user, folder) = (Driver::example(0), tempfile::tempdir().unwrap());
    let path = folder.path().join("back.csv");
    fs::write(&path, "name,easting,northing\nAX120,102120,189000\n").unwrap();
    user.click("Stakeout workspace");
    user.enter("Water level", "10");
    add_a_drop_past_the_end(&mut user);
    user.run(Command::Load(Load::AsStaked));
    user.choose_and_accept(&path);
    let cause = user.current().canal().unwrap().bar_to_levels().unwrap();
    assert!(user.shows(&format!("⚠ {}", crate::base::units::sentence(cause))));
}

#[test]
fn missing_prices_are_named_and_the_fields_stay_put_while_prices_are_typed() {
    let mut user = Driver::start([1920.0, 1080.0], None, None);
    user.run(Command::OpenExample(VALLEY));
    let prices = Default::default();
    user.edit(Edit::Earthworks(Specification { prices, ..user.project().earthworks }));
    user.click("Prices");
    let field = |user: &Driver| {
        user.harness.get_by_role_and_label(egui::Role::TextInput, "Fill, per m³").rect()
    };
    let place = field(&user);
    user.enter("Cut, per m³", "5");
    assert!(field(&user).center().distance(place.center()) < 2.0);
    user.click("Prices");
    let unpriced = user.current().quantities().unwrap().1.unpriced_text().unwrap();
    assert!(user.shows("Part cost") && user.shows(&crate::base::units::sentence(unpriced)));
    let summary = crate::app::earthworks::summary(user.session(), &user.current()).unwrap();
    assert!(summary.contains("part cost"), "{summary}");
}

#[test]
fn the_cut_and_fill_of_the_pegs_are_in_sight_on_a_small_screen() {
    let mut user = Driver::example(VALLEY);
    user.click("Stakeout workspace");
    let panel = user.rect("To the field").left();
    assert!(user.rect("Cut, fill").right() < panel);
}

#[test]
fn a_project_that_says_something_to_no_effect_opens_with_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let mut project = ringvaart();
    project.conditions.widening_multiple = Some(2.0);
    let path = folder.path().join("canal.towpath");
    fs::write(&path, project.to_json()).unwrap();
    let user = Driver::start([1280.0, 720.0], Some(&path), None);
    assert!(user.notice().contains("⚠") && user.notice().contains("multiple"), "{}", user.notice());
}

#[test]
fn a_hull_with_no_unit_is_loaded_with_a_warning_in_a_project_in_feet() {
    let (mut user, folder) = (Driver::example(0), tempfile::tempdir().unwrap());
    let path = folder.path().join("box.csv");
    fs::write(&path, "x,0,3\n0,4,4\n40,4,4\n80,4,4\n").unwrap();
    user.edit(Edit::Units(FEET));
    user.run(Command::Vessel);
    user.run(Command::Load(Load::Hull));
    user.choose(&path);
    assert!(user.shows("unless a title says ft"));
}

#[test]
fn ground_that_states_no_unit_is_read_in_the_feet_of_the_project() {
    let (mut user, folder) = (Driver::empty(), tempfile::tempdir().unwrap());
    let path = folder.path().join("field.asc");
    let grid = "ncols 2\nnrows 2\nxllcenter 0\nyllcenter 0\ncellsize 2000\n100 100\n100 100\n";
    fs::write(&path, grid).unwrap();
    user.edit(Edit::Units(FEET));
    user.run(Command::Load(Load::Ground(None)));
    user.choose(&path);
    let height = user.project().ground.ground().unwrap().height(Point::new(300.0, 300.0));
    assert_near(height.unwrap(), 30.48, 1e-5);
}

#[test]
fn sheets_in_feet_start_at_a_scale_for_feet_and_a_long_section_at_one_that_suits_it() {
    let mut user = Driver::example(VALLEY);
    user.edit(Edit::Units(FEET));
    user.harness.state_mut().session.prefs.long_section_scale = 1;
    user.run(Command::Preview(Sheets::LongSection));
    let prefs = &user.session().prefs;
    // A scale in feet is a whole number of feet to the inch.
    assert_eq!([prefs.plan_scale % 12, prefs.long_section_scale % 12], [0, 0]);
}

#[test]
fn the_last_station_as_it_is_printed_in_feet_is_on_the_axis() {
    let mut user = Driver::empty();
    user.edit(Edit::Units(FEET));
    // The axis is 999.996 ft long, which is printed as 10+00.00.
    for (index, easting) in [0.0, 999.996 * 0.3048].into_iter().enumerate() {
        user.edit(Edit::Alignment(0, Change::Insert(index, Point::new(easting, 0.0))));
    }
    user.press(Key::Enter);
    user.click("Section");
    user.enter("Station of the section", "10+00.00");
    assert_eq!(user.notice(), "");
    user.harness.state_mut().session.add_structure(crate::app::structures::Kind::Bridge, None);
    user.harness.run();
    user.one_step(|user| user.enter("Station", "10+00.00"));
}
