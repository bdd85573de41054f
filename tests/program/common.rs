//! Running the program as a script would.

use std::path::{Path, PathBuf};
use std::process::Command;

pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

/// One of other programs' files. `TOWPATH_PUBLIC` names their folder, if it is not where it is fetched to.
pub(crate) fn public(name: &str) -> PathBuf {
    let fetched = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/public");
    let folder = std::env::var_os("TOWPATH_PUBLIC").map_or(fetched, PathBuf::from);
    assert!(folder.is_dir(), "{} is missing: run scripts/fetch_public.py", folder.display());
    folder.join(name)
}

pub(crate) fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_towpath"));
    command.current_dir(env!("CARGO_MANIFEST_DIR"));
    command
}

pub(crate) fn towpath(arguments: &[&str]) -> Run {
    towpath_in(Path::new(env!("CARGO_MANIFEST_DIR")), arguments)
}

/// Runs a line in another folder. Its arguments have no spaces in them.
pub(crate) fn run_in(folder: &Path, line: &str) -> Run {
    towpath_in(folder, &line.split_whitespace().collect::<Vec<_>>())
}

/// Copies the files of a folder in `tests/faults`, for a test that changes them.
pub(crate) fn copy_of_faults(name: &str) -> tempfile::TempDir {
    let copy = tempfile::tempdir().unwrap();
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/faults").join(name);
    for file in std::fs::read_dir(source).unwrap().map(Result::unwrap) {
        std::fs::write(copy.path().join(file.file_name()), std::fs::read(file.path()).unwrap())
            .unwrap();
    }
    copy
}

fn towpath_in(folder: &Path, arguments: &[&str]) -> Run {
    let output = command()
        .current_dir(folder)
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY")
        .args(arguments)
        .output()
        .unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(!err.contains("panicked"), "{err}");
    Run { status: output.status.code().unwrap(), out, err }
}

/// For arguments without spaces in them.
pub(crate) fn run(line: &str) -> Run {
    towpath(&line.split_whitespace().collect::<Vec<_>>())
}

/// Runs a line in which `FILE` stands for this project.
pub(crate) fn on(project: &serde_json::Value, line: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("canal.towpath");
    std::fs::write(&path, project.to_string()).unwrap();
    let placed = |word| if word == "FILE" { path.to_str().unwrap() } else { word };
    towpath(&line.split_whitespace().map(placed).collect::<Vec<_>>())
}

impl Run {
    #[track_caller]
    pub(crate) fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out)
            .unwrap_or_else(|_| panic!("not JSON: {}{}", self.out, self.err))
    }

    #[track_caller]
    pub(crate) fn assert_refused(&self, status: i32, cause: &str) {
        assert_eq!((self.status, self.out.as_str()), (status, ""), "{}", self.err);
        assert!(self.err.contains(cause), "{}", self.err);
    }
}

#[track_caller]
pub(crate) fn assert_near(actual: &serde_json::Value, expected: f64, tolerance: f64) {
    assert!((actual.as_f64().unwrap() - expected).abs() <= tolerance, "{actual} is not {expected}");
}
