//! The window changes or loses nothing that the user cannot see.

use std::fs;
use std::path::Path;
use std::sync::{Arc, Barrier};

use egui::Key;

use super::driver::Driver;
use crate::app::command::{Command, Load, Sheets};
use crate::app::job::{Job, WAITS_FOR_JOBS};
use crate::app::storage::Offer;
use crate::base::files::FileError;
use crate::base::message::JobFault;
use crate::base::units::LengthUnit;
use crate::geometry::curve::Point;
use crate::project::{Change, ControlPoint, Edit, Method, Obstacle, Project, Setup};
use crate::testing::{assert_near, ringvaart};

const FAILING: usize = 2;

fn import_project(user: &mut Driver, project: &Project, folder: &Path) {
    let path = folder.join("other.towpath");
    fs::write(&path, project.to_json()).unwrap();
    user.ctrl(Key::I);
    user.choose(&path);
}

#[test]
fn an_imported_project_brings_no_set_ups_and_its_obstacles_are_missed() {
    let (mut user, folder) = (Driver::example(FAILING), tempfile::tempdir().unwrap());
    let mut other = Project { crs: None, ..ringvaart() };
    let from = Some("CP1".to_owned());
    other.alignments[0].setups = vec![Setup { name: "West".to_owned(), from, ..Setup::default() }];
    user.one_step(|user| import_project(user, &other, folder.path()));
    assert!(user.current().alignment().setups.is_empty());
    assert_eq!(user.project().unread, ["other.towpath: left out: 1 obstacle"]);
}

#[test]
fn a_project_on_another_grid_is_not_imported() {
    let (mut user, folder) = (Driver::example(0), tempfile::tempdir().unwrap());
    user.edit(Edit::Crs(Some("EPSG:31370".to_owned())));
    let other = Project { crs: Some("EPSG:28992".to_owned()), ..ringvaart() };
    user.no_step(|user| import_project(user, &other, folder.path()));
    assert!(user.shows("is on another grid"));
}

#[test]
fn a_layer_is_read_again_when_undo_changes_how_it_is_read() {
    let (mut user, folder) = (Driver::example(0), tempfile::tempdir().unwrap());
    let path = folder.path().join("road.geojson");
    let road = r#"{"type":"LineString","coordinates":[[102000,189200],[102200,189200]]}"#;
    fs::write(&path, road).unwrap();
    let west = |user: &Driver| {
        let loaded = user.session().backdrops.loaded(&user.project().layers[0]).unwrap();
        loaded.backdrop.bounds().unwrap().min.e
    };
    user.ctrl(Key::I);
    user.choose_and_accept(&path);
    let mut layers = user.project().layers;
    layers[0].read_as.swap_axes = true;
    user.edit(Edit::Layers(layers));
    assert_eq!(west(&user), 189_200.0);
    user.ctrl(Key::Z);
    assert_eq!(west(&user), 102_000.0);
}

#[test]
fn an_obstacle_that_is_added_again_keeps_the_larger_clearance() {
    let mut user = Driver::example(0);
    let mill = user.project().obstacles[0].clone();
    for (clearance, kept) in [(25.0, 25.0), (3.0, 25.0)] {
        let again = Obstacle { clearance, ..mill.clone() };
        user.harness.state_mut().session.add_obstacles(vec![again], Vec::new());
        let clearances: Vec<f64> = user.project().obstacles.iter().map(|o| o.clearance).collect();
        assert_eq!(clearances, [kept]);
    }
}

#[test]
fn the_unit_cannot_be_changed_while_a_proposal_is_shown() {
    let mut user = Driver::example(FAILING);
    user.run(Command::MakeComply);
    user.menu(&["View", "Lengths", "survey"]);
    assert_eq!((user.project().units, user.failures()), (LengthUnit::Metre, 0));
}

#[test]
fn after_a_trace_that_fails_the_tolerance_is_that_of_the_trace_still_shown() {
    let mut user = Driver::example(0);
    user.run(Command::TraceAlignment);
    let session = &mut user.harness.state_mut().session;
    session.prefs.tolerance = 20.0;
    let failing = Job::start(|| Err(FileError::new(JobFault::LineTooShort)));
    session.search.job = Some(("Tracing", failing));
    user.harness.run();
    assert_eq!(user.value("Tolerance"), "5");
}

#[test]
fn looking_at_a_baseline_gives_it_no_offset_and_a_new_one_is_round_in_feet() {
    let mut user = Driver::example(0);
    let baseline = Setup { name: "West".to_owned(), method: Method::Baseline, ..Setup::default() };
    let parallel = Setup { parallel_to: 1.try_into().ok(), ..baseline.clone() };
    user.edit(Edit::Alignment(0, Change::Setups(vec![parallel])));
    user.no_step(|user| user.click("Stakeout workspace"));
    user.edit(Edit::Alignment(0, Change::Setups(vec![baseline])));
    user.edit(Edit::Units(LengthUnit::ALL[1]));
    user.menu(&["Kind of baseline", "Parallel to tangent 1"]);
    assert_near(user.current().alignment().setups[0].at.unwrap(), 15.24, 1e-9);
}

#[test]
fn a_control_point_keeps_its_height_when_a_list_without_heights_is_loaded() {
    let (mut user, folder) = (Driver::example(0), tempfile::tempdir().unwrap());
    let benchmark = ControlPoint::new("A", Point::new(102_000.0, 189_000.0)).with_height(Some(7.5));
    user.edit(Edit::ControlPoints(vec![benchmark.clone()]));
    let path = folder.path().join("control.csv");
    fs::write(&path, "name,easting,northing\nA,102000,189000\n").unwrap();
    user.run(Command::Load(Load::ControlPoints));
    user.choose_and_accept(&path);
    assert_eq!(user.project().control_points, [benchmark]);
}

#[test]
fn the_window_does_not_quit_while_a_file_is_being_written() {
    let (mut user, folder) = (Driver::example(0), tempfile::tempdir().unwrap());
    let disk = Arc::new(Barrier::new(2));
    let slow_disk = Arc::clone(&disk);
    user.harness.state_mut().session.offer = Some(Offer::new("Export", "", &["csv"], move |_| {
        slow_disk.wait();
        Ok("Written.".to_owned())
    }));
    user.harness.run();
    user.write(folder.path().join("slow.csv").to_str().unwrap());
    WAITS_FOR_JOBS.set(false);
    user.harness.key_press(Key::Enter);
    user.harness.run_steps(2);
    WAITS_FOR_JOBS.set(true);
    user.harness.state_mut().session.commands.push(Command::Quit);
    user.harness.run_steps(2);
    disk.wait();
    assert!(!user.harness.state().storage.may_close());
    assert!(user.notice().contains("still being written"));
}

#[test]
fn the_report_says_when_an_automatic_bend_was_fitted_again_since_saving() {
    let (mut user, folder) = (Driver::example(0), tempfile::tempdir().unwrap());
    user.press(Key::A);
    user.ctrl(Key::S);
    user.choose(&folder.path().join("canal.towpath"));
    assert!(user.printed(Sheets::Report).contains("Read from canal.towpath."));
    user.edit(Edit::Obstacles(Vec::new()));
    assert!(user.printed(Sheets::Report).contains("canal.towpath, and changed since"));
}

#[test]
fn the_record_of_a_later_survey_is_not_offered_once_it_may_be_out_of_date() {
    let mut user = Driver::start([1920.0, 1080.0], None, None);
    user.run(Command::OpenExample(3));
    user.click("As dug");
    user.run(Command::Load(Load::Dug));
    user.choose(&Path::new(env!("CARGO_MANIFEST_DIR")).join("projects/valley.tif"));
    assert!(user.session().can(Command::Preview(Sheets::AsDug)));
    user.click("As dug");
    assert!(!user.session().can(Command::Preview(Sheets::AsDug)));
}
