//! Finding a map's lines by what people call them.

use std::collections::HashMap;

use super::map::{Map, Shape};
use crate::base::message::MapFault;

/// What the name of an axis or its layer may hold.
pub(crate) const AXIS_WORDS: [&str; 5] = ["axis", "align", "centre", "center", "achse"];
const MOST_LISTED: usize = 40;

/// From the best way that a name can fit to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Exact,
    ButForCase,
    InItsLayer,
}

impl Map {
    fn texts_of<'a>(&'a self, line: &'a Shape) -> impl Iterator<Item = &'a str> {
        [line.name.as_str(), &self.parts[line.part]]
            .into_iter()
            .chain(line.aliases.iter().map(|alias| &**alias))
    }

    fn fit(&self, line: &Shape, wanted: &str) -> Option<Fit> {
        let lower = wanted.to_lowercase();
        if self.texts_of(line).any(|text| text == wanted) {
            Some(Fit::Exact)
        } else if self.texts_of(line).any(|text| text.to_lowercase() == lower) {
            Some(Fit::ButForCase)
        } else {
            self.parts[line.part].to_lowercase().contains(&lower).then_some(Fit::InItsLayer)
        }
    }

    /// Joined where they meet, the longest first.
    pub(crate) fn longest_lines(&self, is_wanted: impl Fn(&Shape) -> bool) -> Vec<Shape> {
        let mut lines: Vec<(f64, Shape)> =
            self.lines(is_wanted).into_iter().map(|(line, _)| (line.length(), line)).collect();
        lines.retain(|(length, _)| *length > 1e-9);
        lines.sort_by(|a, b| b.0.total_cmp(&a.0));
        lines.into_iter().map(|(_, line)| line).collect()
    }

    /// The lines that a name fits best, under that name.
    pub(crate) fn lines_named(&self, wanted: &str) -> Result<Vec<Shape>, MapFault> {
        let name = wanted.trim();
        let fits = self
            .shapes
            .iter()
            .filter(|shape| shape.is_line())
            .filter_map(|line| self.fit(line, name));
        let Some(best) = fits.min() else {
            let known = self.names_like(name);
            return Err(MapFault::NoSuchLine { wanted: wanted.to_owned(), known });
        };
        let mut lines = self.longest_lines(|line| self.fit(line, name) == Some(best));
        lines.iter_mut().for_each(|line| wanted.clone_into(&mut line.name));
        Ok(lines)
    }

    /// Its lines' names for a message. Of too many, those most like this one, or else the longest.
    pub(crate) fn names_like(&self, name: &str) -> String {
        let mut names = self.line_names();
        let more = names.len().saturating_sub(MOST_LISTED);
        if more > 0 {
            let likeness =
                |own: &String| strsim::jaro_winkler(&own.to_lowercase(), &name.to_lowercase());
            names.sort_by(|a, b| likeness(b).total_cmp(&likeness(a)));
        }
        let listed: Vec<String> =
            names.iter().take(MOST_LISTED).map(|name| format!("“{name}”")).collect();
        match (listed.len(), more) {
            (0, _) => "none with a name".to_owned(),
            (_, 0) => listed.join(", "),
            _ => format!("{} and {more} more", listed.join(", ")),
        }
    }

    /// The lines that are shown. Where one of `words` fits some, only those; the earlier word wins.
    pub(crate) fn likely_lines(&self, words: &[&str]) -> Vec<Shape> {
        let is_shown = |line: &Shape| !self.hidden_parts.contains(&self.parts[line.part]);
        let fit = |line: &Shape, word: &str| {
            let part = self.parts[line.part].to_lowercase();
            let is_it = part == word || line.name.eq_ignore_ascii_case(word);
            (is_shown(line) && (is_it || part.contains(word))).then_some(!is_it)
        };
        for word in words {
            let lines = self.shapes.iter().filter(|shape| shape.is_line());
            if let Some(best) = lines.filter_map(|line| fit(line, word)).min() {
                return self.longest_lines(|line| fit(line, word) == Some(best));
            }
        }
        self.longest_lines(is_shown)
    }

    /// What its lines can be asked for by, the longest first. Other texts than names and layers
    /// count only for lines that have no name.
    pub(crate) fn line_names(&self) -> Vec<String> {
        let mut lengths: HashMap<&str, f64> = HashMap::new();
        for line in self.shapes.iter().filter(|shape| shape.is_line()) {
            let length = line.length();
            let texts = self.texts_of(line).take(if line.name.is_empty() { usize::MAX } else { 2 });
            for (index, text) in texts.enumerate() {
                if index == 0 && !text.is_empty()
                    || index == 1 && self.parts.len() > 1
                    || index > 1 && text.chars().any(char::is_alphabetic)
                {
                    *lengths.entry(text).or_default() += length;
                }
            }
        }
        let mut names: Vec<(&str, f64)> = lengths.into_iter().collect();
        names.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(b.0)));
        names.into_iter().map(|(name, _)| name.to_owned()).collect()
    }
}
