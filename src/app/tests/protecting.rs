//! Nothing that the window writes replaces a file that the project depends on.

use std::fs;
use std::path::Path;

use egui::Key;

use super::driver::Driver;
use crate::app::command::{Command, Load};
use crate::exchange::export::Format;
use crate::testing::ringvaart;

const POINTS: &str = "name,easting,northing,height\nA,101000,188000,5\nB,105000,188000,5\n\
                      C,105000,191000,5\nD,101000,191000,5\n";

impl Driver {
    /// Tries to write to a file, and checks that this is refused and the file is unchanged.
    #[track_caller]
    fn is_refused(&mut self, command: Command, path: &Path) {
        let before = fs::read(path).unwrap();
        self.run(command);
        self.choose(path);
        assert!(self.shows("This file cannot be replaced"), "{}", path.display());
        self.press(Key::Escape);
        assert_eq!(fs::read(path).unwrap(), before);
    }
}

#[test]
fn the_ground_of_an_opened_project_is_not_replaced_even_through_a_link() {
    let (mut user, folder) = (Driver::example(0), tempfile::tempdir().unwrap());
    let [ground, project] = ["ground.csv", "canal.towpath"].map(|name| folder.path().join(name));
    fs::write(&ground, POINTS).unwrap();
    user.run(Command::Load(Load::Ground(None)));
    user.choose(&ground);
    user.run(Command::Save);
    user.choose(&project);

    let mut user = Driver::start([1280.0, 720.0], Some(&project), None);
    user.is_refused(Command::ExportStaking, &ground);
    #[cfg(unix)]
    for (target, name) in [(&ground, "to ground.csv"), (&project, "to project.csv")] {
        let link = folder.path().join(name);
        std::os::unix::fs::symlink(target, &link).unwrap();
        user.is_refused(Command::ExportStaking, &link);
    }

    user.run(Command::ExportStaking);
    user.choose(&ground);
    user.click("Choose another name…");
    user.choose(&folder.path().join("pegs.csv"));
    assert!(user.notice().ends_with("to pegs.csv."), "{}", user.notice());
    user.run(Command::SaveAs);
    user.choose(&project);
    user.click("Replace");
    assert_eq!(user.notice(), "Saved canal.towpath.");
}

#[test]
fn loaded_lists_and_surveys_are_not_replaced() {
    let (mut user, folder) = (Driver::example(0), tempfile::tempdir().unwrap());
    for (index, load) in [Load::AsStaked, Load::ControlPoints].into_iter().enumerate() {
        let path = folder.path().join(format!("list {index}.csv"));
        fs::write(&path, POINTS).unwrap();
        user.run(Command::Load(load));
        user.choose_and_accept(&path);
        user.is_refused(Command::ExportStaking, &path);
    }
    let path = folder.path().join("dug.csv");
    fs::write(&path, POINTS).unwrap();
    user.run(Command::New);
    user.click("Don't save");
    user.run(Command::OpenExample(3));
    user.run(Command::Load(Load::Dug));
    user.choose(&path);
    user.is_refused(Command::ExportStaking, &path);
}

#[test]
fn an_opened_design_and_an_imported_project_are_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let [design, other] = ["theirs.xml", "other.towpath"].map(|name| folder.path().join(name));
    fs::write(&design, include_str!("../../../tests/formats/1.xml")).unwrap();
    let mut user = Driver::start([1280.0, 720.0], Some(&design), None);
    user.is_refused(Command::Export(Format::LandXml), &design);
    fs::write(&other, crate::project::Project { crs: None, ..ringvaart() }.to_json()).unwrap();
    user.run(Command::Import);
    user.choose(&other);
    user.is_refused(Command::SaveAs, &other);
}
