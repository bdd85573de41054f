//! A temporary folder, which holds every file that the random user reads or writes.

use std::fs;
use std::path::PathBuf;

use crate::app::prefs::Prefs;
use crate::app::storage::Desktop;
use crate::app::window::App;

const FILES: [(&str, &[u8]); 8] = [
    ("canal.towpath", include_bytes!("../../../../projects/ringvaart.towpath")),
    ("valley.tif", include_bytes!("../../../../projects/valley.tif")),
    ("axis.xml", include_bytes!("../../../../tests/formats/1.xml")),
    ("rules.json", include_bytes!("../../../../tests/formats/1-rules.json")),
    ("pegs.csv", b"name,easting,northing,height\nAX100,102100,189000,1\nB,103000,189400,2\n"),
    ("hull.csv", b"x,0,3\n0,4,4\n40,4,4\n80,4,4\n"),
    ("road.geojson", br#"{"type":"LineString","coordinates":[[102000,189200],[103200,189300]]}"#),
    ("damaged.dxf", b"0\nSECTION\n2\nENTI"),
];

pub(super) struct Sandbox(tempfile::TempDir);

impl Sandbox {
    pub(super) fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, bytes) in FILES {
            fs::write(folder.path().join(name), bytes).unwrap();
        }
        Self(folder)
    }

    /// Makes a window that starts no other program, and whose file chooser opens in this folder.
    pub(super) fn app(&self) -> App {
        let desktop = Desktop {
            has_file_dialogs: false,
            recovery_folder: Some(self.0.path().join("recovery")),
            print_folder: self.0.path().to_owned(),
            open_viewer: |_| Ok(()),
        };
        let prefs = Prefs { recent: vec![self.0.path().join(FILES[0].0)], ..Prefs::default() };
        App::new(prefs, desktop, None)
    }

    /// Lists the files that are there now, and one name that no file has.
    pub(super) fn paths(&self) -> Vec<PathBuf> {
        let entries = fs::read_dir(self.0.path()).unwrap().map(|entry| entry.unwrap().path());
        let mut paths: Vec<PathBuf> = entries.filter(|path| path.is_file()).collect();
        paths.sort();
        paths.push(self.0.path().join(format!("new {}", paths.len())));
        paths
    }
}
