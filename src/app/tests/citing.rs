//! The report names the file that each alignment came from.

use std::fs;
use std::path::{Path, PathBuf};

use egui::Key;

use super::driver::Driver;
use crate::app::command::{Command, Sheets};
use crate::project::{Change, Edit, Project};

/// Writes a LandXML file with one straight alignment that is called "Main".
fn land_xml(folder: &Path, name: &str, northing: u32) -> PathBuf {
    let path = folder.join(name);
    let text = format!(
        r#"<LandXML version="1.2"><Units><Metric linearUnit="meter"/></Units><Alignments>
        <Alignment name="Main" length="1000" staStart="0"><CoordGeom><Line>
        <Start>{northing} 0</Start><End>{northing} 1000</End>
        </Line></CoordGeom></Alignment></Alignments></LandXML>"#
    );
    fs::write(&path, text).unwrap();
    path
}

fn two_files(folder: &Path, second_northing: u32) -> Driver {
    let mut user = Driver::start([1280.0, 720.0], Some(&land_xml(folder, "first.xml", 0)), None);
    user.edit(Edit::Rules(Project::starter().rules.map(Box::new)));
    user.ctrl(Key::I);
    user.one_step(|user| user.choose(&land_xml(folder, "second.xml", second_northing)));
    user
}

impl Driver {
    /// Returns those of the two files that the report of an alignment names.
    fn cited(&mut self, alignment: usize) -> Vec<&'static str> {
        self.harness.state_mut().session.show_alignment(alignment);
        let report = self.printed(Sheets::Report);
        ["first.xml", "second.xml"].into_iter().filter(|file| report.contains(file)).collect()
    }
}

#[test]
fn each_alignment_cites_its_own_file_after_edits_and_after_saving() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = two_files(folder.path(), 500);
    assert_eq!([user.cited(0), user.cited(1)], [["first.xml"], ["second.xml"]]);
    for (index, name) in ["North", "South"].into_iter().enumerate() {
        let session = &mut user.harness.state_mut().session;
        session.show_alignment(index);
        session.change(Change::StartStation(100.0));
        session.change(Change::Name(name.to_owned()));
    }
    assert_eq!([user.cited(0), user.cited(1)], [["first.xml"], ["second.xml"]]);
    assert!(user.printed(Sheets::Report).contains("second.xml, and changed since"));

    let saved = folder.path().join("both.towpath");
    user.ctrl(Key::S);
    user.choose(&saved);
    let mut user = Driver::start([1280.0, 720.0], Some(&saved), None);
    assert_eq!([user.cited(0), user.cited(1)], [["first.xml"], ["second.xml"]]);
    user.run(Command::DeleteAlignment);
    assert!(!user.project().note.contains("second.xml"));
}

#[test]
fn two_files_with_the_same_axis_are_told_apart_and_a_drawn_axis_cites_neither() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = two_files(folder.path(), 0);
    assert_eq!([user.cited(0), user.cited(1)], [["first.xml"], ["second.xml"]]);
    user.event(egui::Event::Paste("easting,northing\n0,900\n1000,900\n".to_owned()));
    assert_eq!(user.cited(2), [""; 0]);
}
