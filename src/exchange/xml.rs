//! What the XML formats share. Elements match on their local names, in any letter case.

use std::collections::HashSet;

use roxmltree::{Document, Node, ParsingOptions};

use crate::base::files::{FileError, limits};
use crate::base::message::Fault;

const MAX_DEPTH: usize = 100;

pub(super) fn parse(text: &str) -> Result<Document<'_>, FileError> {
    check_size(text)?;
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    // A declaration is only allowed at the very start.
    let body = text.trim_start();
    let skipped = text[..text.len() - body.len()].matches('\n').count();
    let document = Document::parse_with_options(body, options).map_err(|error| match error {
        roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode => {
            FileError::new(Fault::CutOff)
        }
        other => FileError::new(Fault::BadXml { cause: other.to_string() })
            .at_line(other.pos().row as usize + skipped),
    })?;
    let mut open: Vec<Node<'_, '_>> = Vec::new();
    for node in document.descendants().filter(Node::is_element) {
        while open.last().is_some_and(|&last| Some(last) != node.parent()) {
            open.pop();
        }
        open.push(node);
        if open.len() > MAX_DEPTH {
            return Err(node.fault(Fault::XmlTooDeep { most: MAX_DEPTH }));
        }
    }
    Ok(document)
}

fn check_size(text: &str) -> Result<(), FileError> {
    limits::XML_MARKS.check_marks(text, b"<=")?;
    if text.contains("<!ENTITY") {
        return Err(FileError::new(Fault::XmlEntities));
    }
    let mut prefixes = HashSet::new();
    text.split("xmlns:").skip(1).try_for_each(|after| {
        prefixes.insert(after.split('=').next());
        limits::XML_PREFIXES.check(prefixes.len())
    })
}

pub(super) trait Tag<'a>: Copy + 'a {
    fn is(self, name: &str) -> bool;
    fn each(self, name: &'a str) -> impl Iterator<Item = Self>;
    /// At any depth.
    fn all(self, name: &'a str) -> impl Iterator<Item = Self>;
    /// An attribute that is not empty.
    fn word(self, name: &str) -> Option<&'a str>;
    /// This counts from the start of the file, so it is only for messages.
    fn line(self) -> usize;

    fn child(self, name: &'a str) -> Option<Self> {
        self.each(name).next()
    }

    fn fault(self, cause: impl Into<Fault>) -> FileError {
        FileError::new(cause).at_line(self.line())
    }
}

impl<'a> Tag<'a> for Node<'a, 'a> {
    fn is(self, name: &str) -> bool {
        self.tag_name().name().eq_ignore_ascii_case(name)
    }

    fn each(self, name: &'a str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.is(name))
    }

    fn all(self, name: &'a str) -> impl Iterator<Item = Self> {
        self.descendants().filter(move |node| node.is(name))
    }

    fn word(self, name: &str) -> Option<&'a str> {
        let found =
            self.attributes().find(|attribute| attribute.name().eq_ignore_ascii_case(name))?;
        Some(found.value().trim()).filter(|value| !value.is_empty())
    }

    fn line(self) -> usize {
        self.document().text_pos_at(self.range().start).row as usize
    }
}

/// Text for an element or a quoted attribute. What XML cannot hold at all is marked as lost.
pub(super) fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => out += "&amp;",
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            '"' => out += "&quot;",
            '\t' | '\n' | '\r' => out += &format!("&#{};", letter as u32),
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => out.push('\u{fffd}'),
            _ => out.push(letter),
        }
    }
    out
}
