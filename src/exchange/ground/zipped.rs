//! A ground file in a zip archive. It is unpacked with its side files, and then read as usual.

use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::foreign::foreign_format;
use crate::base::files::{FileError, has_extension};
use crate::base::message::{GroundFault, Warning};
use crate::exchange::archive::Archive;
use crate::exchange::heights::{named, quoted};

/// These files can be nothing but ground, unless a TIFF is a picture.
const TERRAIN: [&str; 7] = ["tif", "tiff", "asc", "hgt", "las", "laz", "xyz"];
/// These files are taken as ground only if there is none of a kind before them.
const DRAWINGS: [&str; 3] = ["dxf", "xml", "landxml"];
const LISTS: [&str; 4] = ["csv", "tsv", "pts", "xlsx"];
const TEXTS: [&str; 2] = ["txt", "dat"];
/// A text with one of these words in its name describes the ground.
const DESCRIPTIONS: [&str; 6] = ["readme", "liesmich", "lisez", "licen", "meta", "copyright"];
/// This many bytes are enough to tell the format of a file.
const START: u64 = 4096;

/// The place of a file in the archive, and its name.
type Member = (usize, String);

pub(super) struct Unpacked {
    pub(super) path: PathBuf,
    /// These are the files to choose from. The list is empty if there is only one.
    pub(super) names: Vec<String>,
    /// The name of the file that the user has chosen, if any.
    pub(super) chosen: Option<String>,
    /// The folder is removed when this is dropped.
    _folder: TempDir,
}

/// The name of a member without its folders, in lower case.
fn own_name(name: &str) -> String {
    name.rsplit(['/', '\\']).next().unwrap_or_default().to_lowercase()
}

/// The members that have one of these extensions and may be ground.
fn members_with(archive: &mut Archive<'_>, extensions: &[&str]) -> Vec<Member> {
    let mut members = archive.members().to_vec();
    members.retain(|(index, name)| {
        let (own, path) = (own_name(name), Path::new(name));
        if own.starts_with('.') || !has_extension(path, extensions) {
            false
        } else if has_extension(path, &["xml"]) {
            let start = archive.start_of(*index, START).unwrap_or_default();
            crate::base::files::decode(&start, &mut Vec::new()).contains("<LandXML")
        } else {
            has_extension(path, &TERRAIN) || !DESCRIPTIONS.iter().any(|word| own.contains(word))
        }
    });
    members
}

/// The members of the likeliest kind of ground that the archive has.
fn candidates(archive: &mut Archive<'_>) -> Result<Vec<Member>, FileError> {
    for kind in [&TERRAIN[..], &DRAWINGS] {
        let found = members_with(archive, kind);
        if !found.is_empty() {
            return Ok(found);
        }
    }
    for (index, name) in archive.members().to_vec() {
        let start = archive.start_of(index, START)?;
        if let Some(fault) = foreign_format(Path::new(&own_name(&name)), &start) {
            return Err(FileError::new(GroundFault::InArchive { name, cause: Box::new(fault) }));
        }
    }
    for kind in [&LISTS[..], &TEXTS] {
        let found = members_with(archive, kind);
        if !found.is_empty() {
            return Ok(found);
        }
    }
    match archive.members() {
        [only] => Ok(vec![only.clone()]),
        _ => Err(FileError::new(GroundFault::Archive)),
    }
}

/// The bytes of the archive's first file of terrain, if it has one and holds no map.
#[cfg(feature = "gui")]
pub(super) fn terrain_in(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut archive = Archive::open(bytes).ok()?;
    let has_a_map = !members_with(&mut archive, &["kml"]).is_empty();
    let (index, name) = members_with(&mut archive, &TERRAIN).into_iter().next()?;
    // Only a TIFF has to be looked at.
    let is_a_tiff = has_extension(Path::new(&name), &["tif", "tiff"]);
    let bytes = if is_a_tiff { archive.unpack(index).ok()? } else { Vec::new() };
    (!has_a_map).then_some(bytes)
}

/// A name in the archive never decides where a file is written.
fn harmless(text: &str) -> String {
    let is_kept = |letter: &char| letter.is_ascii_alphanumeric() || *letter == '.';
    text.chars().filter(is_kept).take(40).collect()
}

/// Unpacks the archive's ground file. If it has several, `wanted` has to name one of them.
pub(super) fn unpack(
    bytes: &[u8],
    wanted: Option<&str>,
    warnings: &mut Vec<Warning>,
) -> Result<Unpacked, FileError> {
    let mut archive = Archive::open(bytes)?;
    let candidates = candidates(&mut archive)?;
    let mut names: Vec<String> = candidates.iter().map(|(_, name)| name.clone()).collect();
    let chosen = wanted.and_then(|wanted| named(wanted, &names).ok());
    if chosen.is_none() && names.len() > 1 {
        let fault = GroundFault::SeveralInArchive { count: names.len(), names: quoted(&names) };
        return Err(FileError::new(fault));
    }
    let (index, name) = &candidates[chosen.unwrap_or(0)];
    if chosen.is_none() {
        let others = [&DRAWINGS[..], &LISTS].concat();
        let others = members_with(&mut archive, &others).into_iter().map(|(_, other)| other);
        let names: Vec<String> = others.filter(|other| other != name).take(20).collect();
        warnings.extend((!names.is_empty()).then_some(Warning::FilesLeftOut { names }));
    }

    let failed = |error: std::io::Error| FileError::damaged("a zip archive", error);
    let folder = tempfile::tempdir().map_err(failed)?;
    let whole_name = name.to_lowercase();
    let own = own_name(name);
    let ending = own.rfind('.').map_or("", |dot| &own[dot..]);
    let stem = &whole_name[..whole_name.len() - ending.len()];
    // An SRTM tile is placed by the start of its name.
    let start = if ending == ".hgt" { harmless(&own).replace('.', "") } else { String::new() };
    let path_for = |ending: &str| folder.path().join(format!("{start}ground{}", harmless(ending)));
    let path = path_for(ending);
    for (side, other) in archive.members().to_vec() {
        let other = other.to_lowercase();
        let side_ending = other.strip_prefix(stem).filter(|rest| rest.starts_with('.'));
        let is_needed = !has_extension(Path::new(&other), &["ovr", "pdf", "jpg", "png"])
            && !has_extension(Path::new(&other), &TERRAIN);
        if let Some(side_ending) = side_ending.filter(|_| is_needed && side != *index) {
            std::fs::write(path_for(side_ending), archive.unpack(side)?).map_err(failed)?;
        }
    }
    std::fs::write(&path, archive.unpack(*index)?).map_err(failed)?;
    let chosen = chosen.map(|_| name.clone());
    if chosen.is_none() {
        names.clear();
    }
    Ok(Unpacked { path, names, chosen, _folder: folder })
}
