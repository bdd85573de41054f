//! The dBASE table of a shapefile. Each field is read by itself, so a bad one loses nothing else.

use std::ops::Range;

use encoding_rs::UTF_8;

use super::code_page::CodePage;
use super::features::Names;
use crate::base::files::{decode, encoding_of};
use crate::base::message::{MapWarning, Warning};

/// The header and each field's description have this many bytes.
const BLOCK: usize = 32;
const LANGUAGE_BYTE: usize = 29;
/// This language byte means “the code page of the computer”. Many programs always write it.
const SYSTEM_DEFAULT: u8 = 87;
/// A text needs this many bytes outside ASCII before a guess at its code page is reliable.
const ENOUGH_TO_GUESS: usize = 20;

struct Field {
    title: String,
    kind: u8,
    bytes: Range<usize>,
}

pub(in crate::exchange) struct Table<'a> {
    records: &'a [u8],
    width: usize,
    fields: Vec<Field>,
    code_page: CodePage,
}

impl<'a> Table<'a> {
    /// `cpg` is the content of the `.cpg` file. The result is `None` if the header is damaged.
    pub(in crate::exchange) fn open(
        bytes: &'a [u8],
        cpg: Option<&[u8]>,
        warnings: &mut Vec<Warning>,
    ) -> Option<Self> {
        let header = bytes.get(..BLOCK)?;
        let short = |at: usize| usize::from(u16::from_le_bytes([header[at], header[at + 1]]));
        let start = short(8);
        let width = short(10);
        let descriptions = bytes.get(BLOCK..start).filter(|_| width > 0)?;
        let records = &bytes[start..];
        let code_page = code_page(cpg, header[LANGUAGE_BYTE], records, warnings);
        let mut fields = Vec::new();
        // The first byte of a record says whether it is deleted.
        let mut offset = 1;
        for description in descriptions.chunks_exact(BLOCK).take_while(|own| own[0] != b'\r') {
            let end = offset + usize::from(description[16]);
            let title = code_page.decode(until_nul(&description[..11])).trim().to_owned();
            if end > width {
                let cause = format!("the field “{title}” is wider than the records");
                warnings.push(Warning::Map(MapWarning::BadAttributes { cause }));
                break;
            }
            if end > offset {
                fields.push(Field { title, kind: description[11], bytes: offset..end });
            }
            offset = end;
        }
        // One byte marks the end of the file, and is no record even where records are that short.
        let records = records.strip_suffix(b"\x1a").filter(|_| width == 1).unwrap_or(records);
        Some(Self { records, width, fields, code_page })
    }

    pub(in crate::exchange) fn len(&self) -> usize {
        self.records.len() / self.width
    }

    /// Returns the names of a record, or `None` if the record is marked as deleted.
    pub(in crate::exchange) fn names(&self, index: usize) -> Option<Names> {
        let Some(record) = self.records.chunks_exact(self.width).nth(index) else {
            return Some(Names::default());
        };
        if record[0] == b'*' {
            return None;
        }
        let values = self.fields.iter().filter_map(|field| {
            Some((field.title.clone(), self.text(field.kind, &record[field.bytes.clone()])?))
        });
        Some(Names::of(values))
    }

    /// Returns a text or a number as text. Dates and the other types name nothing.
    fn text(&self, kind: u8, bytes: &[u8]) -> Option<String> {
        match kind {
            b'C' => Some(self.code_page.decode(until_nul(bytes))),
            b'N' | b'F' => {
                let text = std::str::from_utf8(until_nul(bytes)).ok()?.trim();
                // A long parcel number would lose digits as a floating-point number.
                let whole = text.parse::<i64>().map(|number| number.to_string());
                whole.or_else(|_| text.parse::<f64>().map(|number| number.to_string())).ok()
            }
            b'I' => Some(i32::from_le_bytes(bytes.try_into().ok()?).to_string()),
            _ => None,
        }
    }
}

fn until_nul(bytes: &[u8]) -> &[u8] {
    bytes.split(|&byte| byte == 0).next().unwrap_or_default()
}

/// The `.cpg` file decides first, then the language byte, and then a guess from the text.
fn code_page(
    cpg: Option<&[u8]>,
    language: u8,
    records: &[u8],
    warnings: &mut Vec<Warning>,
) -> CodePage {
    let label = decode(cpg.unwrap_or_default(), &mut Vec::new());
    if let Some(named) = CodePage::from_label(&label) {
        return named;
    }
    if records.is_ascii() {
        return CodePage::Standard(UTF_8);
    }
    if !label.trim().is_empty() {
        let label = label.trim().chars().take(BLOCK).collect();
        warnings.push(Warning::Map(MapWarning::UnknownCodePage { label }));
    }
    let is_worth_guessing = language == SYSTEM_DEFAULT
        && (std::str::from_utf8(records).is_ok()
            || records.iter().filter(|byte| !byte.is_ascii()).count() >= ENOUGH_TO_GUESS
            // Words in another alphabet have no ASCII letters between their own.
            || records.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii())));
    match CodePage::from_language_byte(language) {
        Some(stated) if !is_worth_guessing => stated,
        _ => {
            // The space keeps the first record from looking like a byte order mark or UTF-16.
            let text: Vec<u8> = [b' '].iter().chain(records).map(|&byte| byte.max(b' ')).collect();
            CodePage::Standard(encoding_of(&text, warnings))
        }
    }
}
