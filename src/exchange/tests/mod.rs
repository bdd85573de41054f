//! Files are written out here as other programs write them; expected values are closed forms or
//! the published table of cubics in `docs/formats.md`.

mod alignments;
mod gis;
mod ground;
mod ground_order;
mod limits;
mod maps;
mod mutation;
mod points;
mod round_trips;

use std::path::Path;

use super::export::Format;
use super::hints::Hints;
use super::import::{self, Found};
use crate::base::files::FileError;
use crate::base::units::AngleUnit;
use crate::project::Project;
use crate::solve::review::Solved;

fn read_with(
    name: &str,
    bytes: impl AsRef<[u8]>,
    hints: &Hints,
) -> Result<(Found, String), FileError> {
    let mut warnings = Vec::new();
    let found = import::interpret(Path::new(name), bytes.as_ref().to_vec(), hints, &mut warnings)?;
    Ok((found, warnings.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")))
}

/// With its warnings.
#[track_caller]
fn read(name: &str, bytes: impl AsRef<[u8]>) -> (Project, String) {
    match read_with(name, bytes, &Hints::default()).unwrap() {
        (Found::Foreign(project, _), warnings) => (project, warnings),
        _ => panic!("no alignments"),
    }
}

#[track_caller]
fn assert_refused(name: &str, bytes: impl AsRef<[u8]>, cause: &str) {
    let error = read_with(name, bytes, &Hints::default()).err().expect("it was read").to_string();
    assert!(error.contains(cause), "{error}");
}

#[track_caller]
fn written(project: &Project, format: Format) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    format.write(&Solved::new(project.clone()), &path, AngleUnit::Dms, &mut Vec::new()).unwrap();
    std::fs::read_to_string(path).unwrap()
}

fn landxml(unit: &str, alignment: &str) -> String {
    format!(
        r#"<LandXML><Units><Metric linearUnit="{unit}" directionUnit="decimal degrees"/></Units>
        <Alignments><Alignment name="A" {alignment}</Alignment></Alignments></LandXML>"#
    )
}
