//! Never losing work.

use std::fs;
use std::path::{Path, PathBuf};

use egui::{Key, ViewportCommand, ViewportEvent, ViewportId};

use super::driver::Driver;
use crate::geometry::bend::Quantity::Tangent;
use crate::project::EXAMPLES;

fn saved_example() -> (tempfile::TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("canal.towpath");
    fs::write(&path, EXAMPLES[0].json).unwrap();
    (folder, path)
}

fn open(path: &Path) -> Driver {
    Driver::start([1280.0, 720.0], Some(path), Some(path.with_file_name("recovery")))
}

fn edited(path: &Path) -> Driver {
    let mut user = open(path);
    user.enter("Tangent", "612");
    user
}

fn holds_the_edit(path: &Path) -> bool {
    fs::read_to_string(path).unwrap().contains("612")
}

#[test]
fn closing_with_unsaved_work_asks_first() {
    let (_folder, path) = saved_example();
    let mut user = edited(&path);
    let close = |user: &mut Driver| {
        user.harness
            .input_mut()
            .viewports
            .entry(ViewportId::ROOT)
            .or_default()
            .events
            .push(ViewportEvent::Close);
        user.harness.step();
        assert!(
            user.harness.output().viewport_output[&ViewportId::ROOT]
                .commands
                .contains(&ViewportCommand::CancelClose)
        );
        user.harness.run();
    };
    close(&mut user);
    user.click("Cancel");
    assert!(!user.harness.state().storage.may_close() && !holds_the_edit(&path));
    close(&mut user);
    user.harness.key_press(Key::Enter);
    user.harness.step();
    assert!(user.harness.state().storage.may_close() && holds_the_edit(&path));
}

#[test]
fn a_value_still_being_typed_is_saved() {
    let (_folder, path) = saved_example();
    let mut user = open(&path);
    user.click_field("Tangent");
    user.write("612");
    user.ctrl(Key::S);
    assert!(holds_the_edit(&path) && !user.session().document.is_dirty());
}

#[test]
fn a_broken_file_is_explained_and_never_overwritten() {
    let (_folder, path) = saved_example();
    let broken = EXAMPLES[0].json.replace("tangent", "tangnet");
    fs::write(&path, &broken).unwrap();
    let mut user = open(&path);
    assert!(user.shows("canal.towpath, line 19: unknown key “tangnet”"));
    user.click("OK");
    user.ctrl(Key::S);
    user.choose(&path);
    assert!(user.shows("Replace the file?"));
    user.press(Key::Enter);
    assert_eq!(fs::read_to_string(&path).unwrap(), broken);
}

#[test]
fn a_failed_save_leaves_the_old_file_whole_and_the_work_open() {
    let (_folder, path) = saved_example();
    let mut user = edited(&path);
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    user.ctrl(Key::N);
    user.click("Save");
    assert!(user.shows("The project was not saved"));
    assert_eq!(fs::read_to_string(&path).unwrap(), EXAMPLES[0].json);
    assert!(user.session().document.is_dirty() && user.givens(0).get(Tangent) == Some(612.0));
}

#[test]
fn a_file_changed_by_someone_else_is_noticed_before_it_is_overwritten() {
    let (_folder, path) = saved_example();
    let mut user = edited(&path);
    fs::write(&path, EXAMPLES[1].json).unwrap();
    user.ctrl(Key::S);
    user.press(Key::Escape);
    assert_eq!(fs::read_to_string(&path).unwrap(), EXAMPLES[1].json);
    user.ctrl(Key::S);
    user.click("Overwrite");
    assert!(holds_the_edit(&path));
}

#[test]
fn unsaved_work_is_offered_after_a_crash_but_not_to_a_second_window() {
    let (_folder, path) = saved_example();
    let first = edited(&path);
    assert!(!open(&path).shows("Recover"));
    drop(first);
    let mut user = open(&path);
    assert!(user.shows("before the changes to canal.towpath were saved"));
    user.click("Recover");
    assert!(user.session().document.is_dirty() && !holds_the_edit(&path));
    user.ctrl(Key::S);
    assert!(holds_the_edit(&path));
    assert_eq!(fs::read_dir(path.with_file_name("recovery")).unwrap().count(), 0);
}

#[derive(Debug)]
struct Dropped(PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        fs::read(&self.0).map_err(|error| error.to_string())
    }
}

#[test]
fn a_dropped_file_opens_and_is_then_recent() {
    let (_folder, path) = saved_example();
    let mut user = Driver::empty();
    user.harness.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(path)));
    user.harness.run();
    assert_eq!(user.points().len(), 3);
    user.ctrl(Key::N);
    user.menu(&["File", "Open recent", "canal.towpath"]);
    assert_eq!(user.points().len(), 3);
}
