//! The STEP text format (ISO 10303-21). The file is indexed once, and an entity is only parsed
//! when it is asked for, since a model is mostly things other than alignments.

use std::cell::Cell;
use std::collections::HashMap;
use std::fmt::Write;

use crate::base::files::{FileError, limits, progress};
use crate::base::message::{AlignmentFault, EntityFault, Fault, StepFault};

const MAX_NESTING: usize = 32;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value<'a> {
    Missing,
    Number(f64),
    /// As written, between its quotes.
    Text(&'a str),
    /// An enumeration, between its dots.
    Word(&'a str),
    Reference(u64),
    List(Vec<Value<'a>>),
}

#[derive(Clone, Copy)]
struct Record<'a> {
    id: u64,
    line: usize,
    kind: &'a str,
    body: &'a str,
}

pub(super) struct Model<'a> {
    pub(super) schema: String,
    records: Vec<Record<'a>>,
    by_id: HashMap<u64, usize>,
    /// About how many values were parsed. An entity counts each time it is referred to.
    parsed: Cell<usize>,
}

#[derive(Clone)]
pub(super) struct Entity<'m> {
    pub(super) id: u64,
    pub(super) line: usize,
    kind: &'m str,
    values: Vec<Value<'m>>,
    model: &'m Model<'m>,
}

/// Past white space and comments.
fn skip_blank(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        match text.strip_prefix("/*") {
            Some(comment) => text = comment.split_once("*/").map_or("", |(_, rest)| rest),
            None => return text,
        }
    }
}

/// Where the `;` that ends the first statement is.
fn statement_end(text: &str) -> Option<usize> {
    let mut at = 0;
    loop {
        at += text[at..].bytes().position(|byte| matches!(byte, b';' | b'\'' | b'/'))?;
        at += match text.as_bytes()[at] {
            b';' => return Some(at),
            b'\'' => text[at + 1..].find('\'')? + 2,
            _ if text[at..].starts_with("/*") => text[at + 2..].find("*/")? + 4,
            _ => 1,
        };
    }
}

impl<'a> Model<'a> {
    pub(super) fn index(text: &'a str) -> Result<Self, FileError> {
        limits::IFC_ENTITIES.check_marks(text, b";")?;
        let mut model = Self {
            schema: String::new(),
            records: Vec::new(),
            by_id: HashMap::new(),
            parsed: Cell::new(0),
        };
        let (mut rest, mut line, mut counted) = (text, 1, 0);
        loop {
            rest = skip_blank(rest);
            let at = text.len() - rest.len();
            (line, counted) = (line + text[counted..at].matches('\n').count(), at);
            if rest.get(..16).is_some_and(|start| start.eq_ignore_ascii_case("END-ISO-10303-21")) {
                return Ok(model);
            }
            let end =
                statement_end(rest).ok_or_else(|| FileError::new(Fault::CutOff).at_line(line))?;
            let statement = &rest[..end];
            if let Some(entity) = statement.strip_prefix('#') {
                let parts = entity.split_once('=').and_then(|(id, rest)| {
                    let (kind, body) = rest.split_at(rest.find('(')?);
                    Some(Record {
                        id: id.trim().parse().ok()?,
                        line,
                        kind: skip_blank(kind).trim_end(),
                        body,
                    })
                });
                let record = parts
                    .ok_or_else(|| FileError::new(AlignmentFault::NotAnEntity).at_line(line))?;
                model.by_id.insert(record.id, model.records.len());
                model.records.push(record);
                if model.records.len().is_multiple_of(4096) {
                    progress::report(at, text.len())?;
                }
            } else if statement
                .get(..11)
                .is_some_and(|start| start.eq_ignore_ascii_case("FILE_SCHEMA"))
            {
                model.schema = statement.split('\'').nth(1).unwrap_or_default().to_uppercase();
            }
            rest = &rest[end + 1..];
        }
    }

    pub(super) fn count(&self, kind: &str) -> usize {
        self.records.iter().filter(|record| record.kind.eq_ignore_ascii_case(kind)).count()
    }

    /// In the order of the file.
    pub(super) fn all(&'a self, kind: &str) -> Result<Vec<Entity<'a>>, FileError> {
        self.records
            .iter()
            .filter(|record| record.kind.eq_ignore_ascii_case(kind))
            .map(|record| self.parse(record))
            .collect()
    }

    fn parse(
        &'a self,
        &Record { id, line, kind, mut body }: &Record<'a>,
    ) -> Result<Entity<'a>, FileError> {
        self.parsed.set(
            self.parsed.get() + body.len() / 16 + body.bytes().filter(|&byte| byte == b',').count(),
        );
        limits::IFC_VALUES.check(self.parsed.get())?;
        match value(&mut body, 0) {
            Ok(Value::List(values)) => Ok(Entity { id, line, kind, values, model: self }),
            other => {
                let cause = other.err().unwrap_or(StepFault::NoSeparator);
                Err(FileError::new(AlignmentFault::UnreadableEntity { id, cause }).at_line(line))
            }
        }
    }
}

fn value<'a>(text: &mut &'a str, depth: usize) -> Result<Value<'a>, StepFault> {
    if depth > MAX_NESTING {
        return Err(StepFault::ListsTooDeep { most: MAX_NESTING });
    }
    *text = skip_blank(text);
    if let Some(rest) = text.strip_prefix('(') {
        let mut values = Vec::new();
        *text = skip_blank(rest);
        while !text.starts_with(')') {
            values.push(value(text, depth + 1)?);
            *text = skip_blank(text);
            match text.strip_prefix(',') {
                Some(rest) => *text = rest,
                None if text.starts_with(')') => {}
                None => return Err(StepFault::NoSeparator),
            }
        }
        *text = &text[1..];
        return Ok(Value::List(values));
    }
    if let Some(rest) = text.strip_prefix('\'') {
        let mut end = 0;
        loop {
            end += rest[end..].find('\'').ok_or(StepFault::EndlessText)?;
            if !rest[end + 1..].starts_with('\'') {
                *text = &rest[end + 1..];
                return Ok(Value::Text(&rest[..end]));
            }
            end += 2;
        }
    }
    let (token, rest) = text.split_at(text.find([',', ')', '(', '/']).unwrap_or(text.len()));
    *text = rest;
    let token = token.trim();
    if rest.starts_with('(') {
        // A typed value, such as IFCLENGTHMEASURE(1.), is what is inside.
        return value(text, depth + 1).map(|inner| match inner {
            Value::List(mut values) => values.pop().unwrap_or(Value::Missing),
            other => other,
        });
    }
    let number = || token.parse().ok().filter(|number: &f64| number.is_finite()).map(Value::Number);
    let parsed = match token.as_bytes() {
        [b'$' | b'*'] | [b'"', ..] => Some(Value::Missing),
        [b'#', ..] => token[1..].parse().ok().map(Value::Reference),
        [b'.', .., b'.'] => Some(Value::Word(&token[1..token.len() - 1])),
        _ => number(),
    };
    parsed.ok_or_else(|| StepFault::NotAValue { text: token.chars().take(40).collect() })
}

impl<'m> Entity<'m> {
    pub(super) fn is(&self, kind: &str) -> bool {
        self.kind.eq_ignore_ascii_case(kind)
    }

    pub(super) fn fault(&self, cause: EntityFault) -> FileError {
        FileError::new(AlignmentFault::InEntity { id: self.id, cause }).at_line(self.line)
    }

    fn items(&self, index: usize) -> &[Value<'m>] {
        match self.values.get(index) {
            Some(Value::List(values)) => values,
            other => other.map(std::slice::from_ref).unwrap_or_default(),
        }
    }

    /// Up to the first that is missing, so that none takes another's place.
    pub(super) fn numbers(&self, index: usize) -> Vec<f64> {
        self.items(index)
            .iter()
            .map_while(|item| if let Value::Number(x) = item { Some(*x) } else { None })
            .collect()
    }

    pub(super) fn number(&self, index: usize) -> Option<f64> {
        self.numbers(index).first().copied()
    }

    /// An enumeration in capitals; empty if there is none.
    pub(super) fn word(&self, index: usize) -> String {
        if let Some(Value::Word(word)) = self.values.get(index) {
            word.to_uppercase()
        } else {
            String::new()
        }
    }

    /// `None` if it is missing or blank.
    pub(super) fn text(&self, index: usize) -> Option<String> {
        let Some(Value::Text(text)) = self.values.get(index) else { return None };
        Some(decoded(text)).filter(|text| !text.trim().is_empty())
    }

    pub(super) fn ids(&self, index: usize) -> impl Iterator<Item = u64> {
        self.items(index)
            .iter()
            .filter_map(|item| if let Value::Reference(id) = item { Some(*id) } else { None })
    }

    /// The entities that an attribute refers to.
    pub(super) fn each(&self, index: usize) -> Result<Vec<Self>, FileError> {
        let fetch = |id: u64| match self.model.by_id.get(&id) {
            Some(&at) => self.model.parse(&self.model.records[at]),
            None => Err(self.fault(EntityFault::MissingEntity { id })),
        };
        self.ids(index).map(fetch).collect()
    }

    pub(super) fn one(&self, index: usize) -> Result<Option<Self>, FileError> {
        Ok(self.each(index)?.into_iter().next())
    }
}

fn decoded(raw: &str) -> String {
    let (mut rest, mut text) = (raw, String::new());
    let hex = |digits: &str, width: usize| -> Vec<u32> {
        let groups =
            digits.as_bytes().chunks(width).filter_map(|group| std::str::from_utf8(group).ok());
        groups.filter_map(|group| u32::from_str_radix(group, 16).ok()).collect()
    };
    let wide = |rest: &'_ str, mark: &str| rest.strip_prefix(mark)?.find("\\X0\\");
    while let Some(letter) = rest.chars().next() {
        let taken = if let Some(end) = wide(rest, "\\X2\\") {
            text += &String::from_utf16_lossy(
                &hex(&rest[4..4 + end], 4).into_iter().map(|unit| unit as u16).collect::<Vec<_>>(),
            );
            end + 8
        } else if let Some(end) = wide(rest, "\\X4\\") {
            text.extend(hex(&rest[4..4 + end], 8).into_iter().filter_map(char::from_u32));
            end + 8
        } else if let Some(digits) = rest.strip_prefix("\\X\\").and_then(|rest| rest.get(..2)) {
            text.extend(hex(digits, 2).into_iter().filter_map(char::from_u32));
            5
        } else if let Some(low) =
            rest.strip_prefix("\\S\\").and_then(|rest| rest.bytes().next()).filter(u8::is_ascii)
        {
            text.push(char::from(low + 128));
            4
        } else {
            // A line break in the file is no part of the text.
            text.extend(Some(letter).filter(|letter| !matches!(letter, '\r' | '\n')));
            if rest.starts_with("''") || rest.starts_with("\\\\") { 2 } else { letter.len_utf8() }
        };
        rest = &rest[taken..];
    }
    text
}

pub(super) fn quoted(text: &str) -> String {
    let mut out = "'".to_owned();
    for letter in text.chars() {
        match letter {
            '\'' | '\\' => out.extend([letter; 2]),
            ' '..='~' => out.push(letter),
            '\0'..='\u{ffff}' => drop(write!(out, "\\X2\\{:04X}\\X0\\", letter as u32)),
            _ => drop(write!(out, "\\X4\\{:08X}\\X0\\", letter as u32)),
        }
    }
    out + "'"
}

/// At full precision, with the point that STEP needs.
pub(super) fn real(value: f64) -> String {
    let text = format!("{:?}", value + 0.0).replace('e', "E");
    if text.contains('.') { text } else { text.replace('E', ".E") }
}
