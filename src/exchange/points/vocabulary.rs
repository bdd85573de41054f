//! The words that tables use in their headers. They are listed in `assets/column-titles.tsv`.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

const TABLE: &str = include_str!("../../../assets/column-titles.tsv");

/// Each plain letter is listed with the letters that count as the same.
const ACCENTS: [(char, &str); 16] = [
    ('a', "àáâãäåąă"),
    ('c', "çćč"),
    ('d', "ď"),
    ('e', "èéêëęě"),
    ('g', "ğ"),
    ('i', "ìíîïı"),
    ('l', "ł"),
    ('n', "ñńň"),
    ('o', "òóôõöøőº"),
    ('r', "ř"),
    ('s', "śšşș"),
    ('t', "ťţț"),
    ('u', "ùúûüůű"),
    ('y', "ý"),
    ('z', "źżž"),
    ('и', "й"),
];

/// A kind of word that can stand in a title beside the word that gives its meaning.
#[derive(Clone, Copy)]
pub(super) enum Word {
    Measured,
    Design,
    Idle,
    Point,
    OtherLevel,
    Base,
    Feet,
    Metres,
}

impl Word {
    pub(super) fn is(self, word: &str) -> bool {
        static WORDS: LazyLock<HashSet<(&str, String)>> =
            LazyLock::new(|| entries().filter(|(kind, _)| kind.ends_with(" word")).collect());
        let kind = match self {
            Self::Measured => "measured word",
            Self::Design => "design word",
            Self::Idle => "idle word",
            Self::Point => "point word",
            Self::OtherLevel => "other level word",
            Self::Base => "base word",
            Self::Feet => "feet word",
            Self::Metres => "metres word",
        };
        WORDS.contains(&(kind, word.to_owned()))
    }

    pub(super) fn is_among(self, words: &[String]) -> bool {
        words.iter().any(|word| self.is(word))
    }
}

/// Returns each meaning with each of its titles, in the form in which titles are compared.
pub(super) fn entries() -> impl Iterator<Item = (&'static str, String)> {
    TABLE.lines().filter(|line| !line.starts_with('#')).flat_map(|line| {
        let mut cells = line.split('\t');
        let meaning = cells.next().unwrap_or_default();
        let titles = cells.nth(1).into_iter().flat_map(|titles| titles.split(','));
        titles.map(move |title| (meaning, words_of(title).concat()))
    })
}

/// Returns what the words of a title mean, as the table's first column names it.
pub(super) fn meaning_of(words: &[String]) -> Option<&'static str> {
    static TITLES: LazyLock<HashMap<String, &str>> = LazyLock::new(|| {
        let titles = entries().filter(|(meaning, _)| !meaning.ends_with(" word"));
        titles.map(|(meaning, title)| (title, meaning)).collect()
    });
    TITLES.get(&words.concat()).copied()
}

/// Splits a text at marks, and where a capital follows a small letter. The words are in lower case
/// and have no accents.
pub(super) fn words_of(text: &str) -> Vec<String> {
    // “N°” is a number, and must not become the N of a northing.
    let text = text.replace("N°", "No").replace("n°", "no").replace('№', "No");
    let is_accent = |letter: &char| ('\u{300}'..='\u{36f}').contains(letter);
    let mut words = vec![String::new()];
    let mut last = ' ';
    for letter in text.chars().filter(|letter| !is_accent(letter)) {
        if !letter.is_alphanumeric() || letter.is_uppercase() && last.is_lowercase() {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| letter.is_alphanumeric()) {
            word.extend(letter.to_lowercase().filter(|letter| !is_accent(letter)).map(plain));
        }
        last = letter;
    }
    words.retain(|word| !word.is_empty());
    words
}

fn plain(letter: char) -> char {
    if letter.is_ascii() {
        return letter;
    }
    ACCENTS.iter().find(|(_, others)| others.contains(letter)).map_or(letter, |&(plain, _)| plain)
}
