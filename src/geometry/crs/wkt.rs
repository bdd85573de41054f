//! The syntax of well-known text (WKT), which all its versions share.

/// Real systems are nested less than ten deep. The limit keeps a damaged text from overflowing the stack.
const MOST_LEVELS: usize = 32;

/// A keyword with what stands in its brackets, as in `UNIT["metre",1]`.
#[derive(Default)]
pub(super) struct Node<'a> {
    keyword: &'a str,
    /// The texts, numbers and bare words, in their order.
    values: Vec<&'a str>,
    pub(super) children: Vec<Node<'a>>,
}

impl<'a> Node<'a> {
    /// Returns a node without a keyword, whose children are the systems in the text. Esri writes a
    /// projected and a vertical system side by side. Brackets may be square or round, and the end of
    /// the text closes those that are still open.
    pub(super) fn parse(mut text: &'a str) -> Self {
        let mut root = Self::default();
        while !text.is_empty() {
            text = root.read_contents(text, 0);
        }
        root
    }

    /// Reads up to the closing bracket, and returns the text after it.
    fn read_contents(&mut self, mut text: &'a str, level: usize) -> &'a str {
        if level > MOST_LEVELS {
            return "";
        }
        loop {
            text = text.trim_start_matches(is_separator);
            if text.is_empty() {
                return text;
            } else if let Some(rest) = text.strip_prefix([']', ')']) {
                return rest;
            } else if let Some(rest) = text.strip_prefix('"') {
                let (value, rest) = split_quoted(rest);
                self.values.push(value);
                text = rest;
                continue;
            }
            let end = text.find(|letter| is_separator(letter) || "[]()\"".contains(letter));
            let (word, rest) = text.split_at(end.unwrap_or(text.len()));
            if let Some(contents) = rest.trim_start().strip_prefix(['[', '(']) {
                let mut child = Self { keyword: word, ..Self::default() };
                text = child.read_contents(contents, level + 1);
                self.children.push(child);
            } else {
                self.values.push(word);
                text = rest;
            }
        }
    }

    pub(super) fn is(&self, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(self.keyword))
    }

    pub(super) fn each(&self, keywords: &[&str]) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.is(keywords))
    }

    pub(super) fn child(&self, keywords: &[&str]) -> Option<&Self> {
        self.children.iter().find(|child| child.is(keywords))
    }

    /// The value at this place, or an empty text.
    pub(super) fn text(&self, index: usize) -> &'a str {
        self.values.get(index).copied().unwrap_or_default()
    }

    pub(super) fn name(&self) -> &'a str {
        self.text(0)
    }

    pub(super) fn number(&self, index: usize) -> Option<f64> {
        self.text(index).trim().parse().ok().filter(|value: &f64| value.is_finite())
    }

    pub(super) fn epsg_code(&self) -> Option<u16> {
        let mut identifiers = self.each(&["AUTHORITY", "ID"]);
        let by_epsg = identifiers.find(|id| id.name().eq_ignore_ascii_case("EPSG"))?;
        by_epsg.text(1).trim().parse().ok()
    }
}

/// A LAS file ends its text with zero bytes, and an editor may start it with a byte order mark.
fn is_separator(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, ',' | '\0' | '\u{feff}')
}

/// Splits at the quotation mark that ends a text. A doubled mark belongs to the text.
fn split_quoted(text: &str) -> (&str, &str) {
    let mut start = 0;
    while let Some(found) = text[start..].find('"') {
        let mark = start + found;
        if !text[mark + 1..].starts_with('"') {
            return (&text[..mark], &text[mark + 1..]);
        }
        start = mark + 2;
    }
    (text, "")
}

/// A name in lower case, without the spaces and punctuation in which its spellings differ.
pub(super) fn letters_of(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
}
