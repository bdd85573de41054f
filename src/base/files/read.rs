//! From a path to bytes, and from bytes to text.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::FileError;
use crate::base::message::{Fault, Warning};

const MAX_MEGABYTES: u64 = 128;

/// The whole file, unless it is past the size limit.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, FileError> {
    let limit = MAX_MEGABYTES << 20;
    let failed = |error: std::io::Error| FileError::not_read(&error).in_file(path);
    // Windows would only say that permission is denied.
    if path.is_dir() {
        return Err(failed(std::io::ErrorKind::IsADirectory.into()));
    }
    let file = File::open(path).map_err(failed)?;
    let stated = file.metadata().map_err(failed)?.len();
    let mut bytes = Vec::new();
    if stated <= limit {
        // A pipe or a device states no size.
        file.take(limit + 1).read_to_end(&mut bytes).map_err(failed)?;
    }
    if stated.max(bytes.len() as u64) > limit {
        let cause = Fault::TooLarge { megabytes: MAX_MEGABYTES };
        return Err(FileError::new(cause).in_file(path));
    }
    Ok(bytes)
}

/// Text in UTF-8, in UTF-16 with or without a byte-order mark, or in a legacy code page. A code
/// page has to be guessed, which adds a warning.
pub(crate) fn decode<'a>(bytes: &'a [u8], warnings: &mut Vec<Warning>) -> Cow<'a, str> {
    encoding_of(bytes, warnings).decode_with_bom_removal(bytes).0
}

pub(crate) fn encoding_of(bytes: &[u8], warnings: &mut Vec<Warning>) -> &'static Encoding {
    match (Encoding::for_bom(bytes), bytes) {
        (Some((marked, _)), _) => marked,
        (None, [1..=255, 0, 1..=255, 0, ..]) => UTF_16LE,
        (None, [0, 1..=255, 0, 1..=255, ..]) => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ if is_mostly_utf8(bytes) => {
            warnings.push(Warning::NotAllUtf8);
            UTF_8
        }
        _ => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            let first = Encoding::ascii_valid_up_to(bytes).saturating_sub(64);
            detector.feed(&bytes[first..bytes.len().min(first + (1 << 18))], true);
            let guess = detector.guess(None, Utf8Detection::Deny);
            let name = guess.name();
            warnings.push(Warning::CodePageGuessed { encoding: name });
            guess
        }
    }
}

/// A code page almost never spells a valid UTF-8 letter by chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let balance = |chunk: std::str::Utf8Chunk<'_>| {
        chunk.valid().chars().filter(|c| !c.is_ascii()).count() as i64
            - chunk.invalid().len() as i64
    };
    bytes.utf8_chunks().map(balance).sum::<i64>() > 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "{ \"name\": \"Brücke über die Straße\" }";
        let units = || text.encode_utf16();
        let marked = |bytes: Vec<u8>, mark: &[u8]| [mark, &bytes].concat();
        for bytes in [
            marked(text.into(), b"\xef\xbb\xbf"),
            marked(units().flat_map(u16::to_le_bytes).collect(), b"\xff\xfe"),
            units().flat_map(u16::to_le_bytes).collect(),
            units().flat_map(u16::to_be_bytes).collect(),
        ] {
            let mut warnings = Vec::new();
            assert_eq!(decode(&bytes, &mut warnings), text);
            assert!(warnings.is_empty());
        }
        let mut warnings = Vec::new();
        assert_eq!(decode(&encoding_rs::WINDOWS_1252.encode(text).0, &mut warnings), text);
        assert_eq!(warnings.len(), 1);
    }

    #[test]
    fn a_file_past_the_limit_is_refused_unread() {
        let file = tempfile::NamedTempFile::new().unwrap();
        file.as_file().set_len(5 << 30).unwrap();
        assert!(read_bytes(file.path()).unwrap_err().to_string().contains("limit of 128 MB"));
    }
}
