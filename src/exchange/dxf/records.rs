//! A DXF file as records: a type, and pairs of a group code and a value.

use std::collections::HashMap;

use crate::base::files::{FileError, limits, progress};
use crate::base::message::{Fault, MapFault};
use crate::geometry::curve::Point;

pub(super) struct Record<'a> {
    pub(super) kind: &'a str,
    pub(super) line: usize,
    pub(super) pairs: Vec<(i16, &'a str)>,
}

/// The records of each section that has drawing in it.
#[derive(Default)]
pub(super) struct Sections<'a> {
    pub(super) header: Vec<(i16, &'a str)>,
    pub(super) layers: Vec<Record<'a>>,
    pub(super) blocks: Vec<Record<'a>>,
    pub(super) entities: Vec<Record<'a>>,
}

impl Sections<'_> {
    /// The records of each block, starting with its BLOCK record, by its name in upper case.
    pub(super) fn blocks_by_name(&self) -> HashMap<String, &[Record<'_>]> {
        let blocks = self.blocks.chunk_by(|_, next| next.kind != "BLOCK");
        blocks.map(|block| (block[0].text(2).trim().to_uppercase(), block)).collect()
    }

    /// The names of the layers that are frozen or off, as the file writes them.
    pub(super) fn hidden_layers(&self) -> impl Iterator<Item = &str> {
        let is_hidden = |layer: &&Record<'_>| layer.has(70, 1) || layer.number(62, 7.0) < 0.0;
        self.layers.iter().filter(is_hidden).map(|layer| layer.text(2))
    }
}

pub(super) fn sections(text: &str) -> Result<Sections<'_>, FileError> {
    limits::DXF_LINES.check_marks(text, b"\n")?;
    let (mut lines, mut sections) = (text.trim_start().lines().zip(1..), Sections::default());
    let (mut record, mut section) = (Record { kind: "", line: 0, pairs: Vec::new() }, "");
    let mut done = 0;
    while let (Some((code, line)), Some((value, _))) = (lines.next(), lines.next()) {
        done += code.len() + value.len() + 2;
        let refuse = || FileError::new(MapFault::NoGroupCode).at_line(line);
        let code: i16 = code.trim().parse().map_err(|_| refuse())?;
        if code != 0 {
            let is_number = matches!(code, 10..=59 | 210..=239);
            if is_number
                && section == "ENTITIES"
                && value.trim().replace(',', ".").parse::<f64>().is_err()
            {
                return Err(FileError::new(MapFault::NotANumber {
                    text: value.trim().to_string(),
                })
                .at_line(line + 1));
            }
            record.pairs.push((code, value));
            continue;
        }
        let finished =
            std::mem::replace(&mut record, Record { kind: value.trim(), line, pairs: Vec::new() });
        match (finished.kind, section) {
            ("SECTION", _) => {
                section = finished.text(2).trim();
                if section == "HEADER" {
                    sections.header = finished.pairs;
                }
            }
            ("ENDSEC", _) => section = "",
            ("LAYER", "TABLES") => sections.layers.push(finished),
            (_, "BLOCKS") => sections.blocks.push(finished),
            (_, "ENTITIES") => sections.entities.push(finished),
            _ => {}
        }
        if record.kind == "EOF" {
            return Ok(sections);
        }
        progress::report(done, text.len())?;
    }
    Err(FileError::new(Fault::CutOff))
}

pub(super) fn number(text: &str) -> f64 {
    let text = text.trim();
    text.parse()
        .or_else(|_| text.replace(',', ".").parse())
        .ok()
        .filter(|x: &f64| x.is_finite())
        .unwrap_or(0.0)
}

impl<'a> Record<'a> {
    fn find(&self, code: i16) -> Option<&'a str> {
        self.pairs.iter().find(|pair| pair.0 == code).map(|pair| pair.1)
    }

    pub(super) fn text(&self, code: i16) -> &'a str {
        self.find(code).unwrap_or_default()
    }

    pub(super) fn number(&self, code: i16, usual: f64) -> f64 {
        self.find(code).map_or(usual, number)
    }

    pub(super) fn numbers(&self, code: i16) -> impl Iterator<Item = f64> {
        self.pairs.iter().filter(move |pair| pair.0 == code).map(|pair| number(pair.1))
    }

    pub(super) fn has(&self, code: i16, flags: u32) -> bool {
        self.number(code, 0.0) as u32 & flags != 0
    }

    /// `code` is that of x.
    pub(super) fn points(&self, code: i16) -> impl Iterator<Item = Point> {
        self.numbers(code).zip(self.numbers(code + 10)).map(|(x, y)| Point::new(x, y))
    }

    pub(super) fn point(&self, code: i16) -> Point {
        self.points(code).next().unwrap_or_default()
    }
}
