//! A short code by which to tell that a ground file has changed.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use super::band::side_file;
use crate::base::files::{beside, decode, read_bytes};
use crate::exchange::georeference::world_file;
use crate::exchange::xml;

/// These elements of an `.aux.xml` file change the ground. A viewer adds others, such as statistics.
const NOTED_VALUES: [&str; 6] =
    ["SRS", "GeoTransform", "Scale", "Offset", "UnitType", "NoDataValue"];

/// A file of more than so many blocks is sampled, since reading it whole would take longer than
/// measuring a canal on it.
const BLOCKS: u64 = 1024;
const BLOCK: u64 = 32 * 1024;

/// Returns the code of a ground file, a plus sign, and the code of the side files that place or scale it.
pub(super) fn checksum(file: &File, path: &Path) -> io::Result<String> {
    let mut sides = crc32fast::Hasher::new();
    for side in
        [beside(path, "prj"), world_file(path).ok(), side_file(path, ".msk")].into_iter().flatten()
    {
        sides.update(of_bytes(&File::open(side)?)?.as_bytes());
    }
    // The reader reports a side file that cannot be read.
    if let Some(bytes) = side_file(path, ".aux.xml").and_then(|side| read_bytes(&side).ok())
        && let Ok(document) = xml::parse(&decode(&bytes, &mut Vec::new()))
    {
        for node in document.descendants() {
            let name = node.tag_name().name();
            if NOTED_VALUES.iter().any(|noted| noted.eq_ignore_ascii_case(name)) {
                sides.update(
                    format!("{name}={};", node.text().unwrap_or_default().trim()).as_bytes(),
                );
            }
        }
    }
    Ok(format!("{}+{:08x}", of_bytes(file)?, sides.finalize()))
}

/// Returns the length of a file and a CRC-32 of its bytes.
fn of_bytes(mut file: &File) -> io::Result<String> {
    let length = file.metadata()?.len();
    let (mut hasher, mut block) = (crc32fast::Hasher::new(), Vec::new());
    let stride = length.div_ceil(BLOCKS).max(BLOCK);
    for start in (0..length).step_by(stride as usize) {
        block.clear();
        file.seek(SeekFrom::Start(start))?;
        file.take(BLOCK).read_to_end(&mut block)?;
        hasher.update(&block);
    }
    file.rewind()?;
    Ok(format!("{length}-{:08x}", hasher.finalize()))
}
