//! Undo takes back the last thing that the user did, and says what it was.

use egui::{Key, vec2};

use super::driver::Driver;
use crate::app::command::{Command, Load};
use crate::base::units::LengthUnit;
use crate::geometry::bend::Quantity;
use crate::project::Edit;

const TWO_ENDS: usize = 6;

impl Driver {
    /// Presses Ctrl+Z, and checks what the window says that it took back.
    #[track_caller]
    fn undo_of(&mut self, action: &str) {
        self.ctrl(Key::Z);
        assert_eq!(self.notice(), format!("Undid {action}."));
        assert!(self.shows("Undid "));
    }

    /// Types in a field, and checks that Undo and Redo change that field and not the project.
    #[track_caller]
    fn undo_typing(&mut self, field: &str, text: &str, subject: &str) {
        let (project, before) = (self.project(), self.value(field));
        self.enter(field, text);
        let after = self.value(field);
        assert!(!self.notice().starts_with("Redid"), "an earlier notice is still shown");
        assert_ne!(after, before);
        self.undo_of(&format!("the change of {subject}"));
        assert_eq!((self.value(field), self.project()), (before, project));
        self.ctrl(Key::Y);
        assert_eq!(self.notice(), format!("Redid the change of {subject}."));
        assert_eq!(self.value(field), after);
    }
}

#[test]
fn the_interval_of_an_unnamed_set_up_is_undone_before_an_earlier_radius() {
    let mut user = Driver::example(0);
    user.enter("Radius", "1000");
    user.click("Stakeout workspace");
    user.enter("Interval", "50");
    user.undo_of("the change of the peg interval");
    assert_eq!(user.value("Interval"), "20");
    assert_eq!(user.givens(0).get(Quantity::Radius), Some(1000.0));
    user.click("Edit");
    assert!(user.shows("Undo the change of radius of Bend 1"));
    user.press(Key::Escape);
    user.undo_of("the change of radius of Bend 1");
    assert_eq!(user.givens(0).get(Quantity::Radius), None);
}

#[test]
fn every_stakeout_option_is_undone_and_leaves_the_project_saved() {
    let mut user = Driver::example(0);
    user.click("Stakeout workspace");
    user.undo_typing("Offset pegs left", "45", "the offset pegs");
    user.undo_typing("From station", "600", "the stretch to stake out");
    user.undo_typing("Extra stations", "611", "the extra stations");
    for (path, subject) in [
        (&["Polar"][..], "the stakeout method"),
        (&["Toes"], "the lines to stake out"),
        (&["Stretch to stake out", "Bend 1 only"], "the stretch to stake out"),
    ] {
        let before = user.session().survey.inputs.unnamed.clone();
        user.one_step_outside_the_project(|user| user.menu(path));
        user.undo_of(&format!("the change of {subject}"));
        assert_eq!(user.session().survey.inputs.unnamed, before);
    }
    user.click("Decimal commas and semicolons");
    user.undo_of("the change of the decimal separator");
    assert!(!user.session().prefs.has_decimal_comma && !user.session().document.is_dirty());
}

#[test]
fn surveyed_points_and_their_tolerances_are_undone() {
    let (mut user, folder) = (Driver::example(0), tempfile::tempdir().unwrap());
    let path = folder.path().join("back.csv");
    std::fs::write(&path, "name,easting,northing\nAX120,102120,189000\n").unwrap();
    user.click("Stakeout workspace");
    user.run(Command::Load(Load::AsStaked));
    user.choose_and_accept(&path);
    user.click("Put the surveyed points away");
    user.undo_of("the removal of the surveyed points");
    assert!(user.shows("1 point within tolerance"));
    user.undo_of("the loading of the surveyed points");
    assert!(!user.shows("within tolerance"));
    user.ctrl(Key::Y);
    user.undo_typing("Tolerance", "0.1", "the tolerance in plan");
    user.undo_typing("Height tolerance", "0.1", "the height tolerance");
}

#[test]
fn values_typed_in_the_other_workspaces_are_undone() {
    let mut user = Driver::start([1920.0, 1080.0], None, None);
    user.run(Command::OpenExample(TWO_ENDS));
    user.click("Cheapest canal");
    user.undo_typing("Last level", "56", "the last level");
    user.run(Command::Design);
    user.click("Parabola");
    user.undo_typing("Parabola's R", "900", "the parabola in the calculator");
    user.run(Command::Vessel);
    user.click("Gauging");
    user.undo_typing("Marks read", "2.1 2.2", "the draught marks");
}

#[test]
fn a_change_of_the_unit_is_one_step_although_the_interval_follows_it() {
    let mut user = Driver::example(0);
    user.click("Stakeout workspace");
    user.one_step(|user| user.edit(Edit::Units(LengthUnit::ALL[1])));
    assert_eq!(user.value("Interval"), "50");
    user.undo_of("the change of the unit of length");
    assert_eq!(user.value("Interval"), "20");
}

#[test]
fn the_corners_of_an_outline_are_undone_before_an_earlier_edit() {
    let mut user = Driver::example(0);
    user.enter("Radius", "1000");
    user.press(Key::O);
    let middle = user.session().camera.rect.center();
    user.click_at(middle);
    user.click_at(middle + vec2(60.0, 0.0));
    let outline = user.session().outline.clone();
    user.no_step(|user| user.undo_of("the last corner of the outline"));
    assert_eq!(user.session().outline, outline[..1]);
    user.ctrl(Key::Y);
    assert_eq!(user.session().outline, outline);
}

#[test]
fn undo_names_each_kind_of_edit() {
    let mut user = Driver::example(0);
    for (command, action) in [
        (Command::Nudge(crate::app::command::Direction::North), "the move of Point 2"),
        (Command::MakeAutomatic, "the change of tangent length of Bend 1"),
        (Command::ToggleLock, "the locking or unlocking of Point 2"),
        (Command::Reverse, "the reversal of the axis"),
        (Command::InsertPoint, "the addition of Point 3"),
        (Command::DuplicateAlignment, "the addition of alignment “Variant”"),
    ] {
        user.run(command);
        user.undo_of(action);
    }
    user.enter("Bottom width", "30");
    user.run(Command::EnlargeDock);
    user.undo_of("the change of the cross-section");
}
