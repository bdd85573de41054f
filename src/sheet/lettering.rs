//! The two faces, and how much room text takes in them.

use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Face {
    Regular,
    Bold,
}

impl Face {
    /// From the baseline to the middle of a capital, in ems.
    pub(crate) const HALF_CAPITAL: f64 = 0.365;

    /// DejaVu has the Greek letters, subscripts and marks, so no system font is needed.
    pub(crate) fn data(self) -> &'static [u8] {
        match self {
            Self::Regular => dejavu::sans_condensed::regular(),
            Self::Bold => dejavu::sans_condensed::bold(),
        }
    }

    /// A letter's glyph, and its width in ems. One that the font lacks is a box.
    pub(crate) fn glyph(self, letter: char) -> (u16, f64) {
        static COMMON: LazyLock<[Vec<(u16, f64)>; 2]> = LazyLock::new(|| {
            [Face::Regular, Face::Bold]
                .map(|face| ('\0'..='ÿ').map(|letter| face.look_up(letter)).collect())
        });
        COMMON[self as usize].get(letter as usize).copied().unwrap_or_else(|| self.look_up(letter))
    }

    fn look_up(self, letter: char) -> (u16, f64) {
        static FONTS: LazyLock<[Option<ttf_parser::Face<'static>>; 2]> = LazyLock::new(|| {
            [Face::Regular, Face::Bold].map(|face| ttf_parser::Face::parse(face.data(), 0).ok())
        });
        FONTS[self as usize].as_ref().map_or((0, 0.6), |font| {
            let id = font.glyph_index(letter).unwrap_or_default();
            (
                id.0,
                f64::from(font.glyph_hor_advance(id).unwrap_or(0)) / f64::from(font.units_per_em()),
            )
        })
    }

    /// In ems.
    pub(crate) fn width(self, text: &str) -> f64 {
        text.chars().map(|letter| self.glyph(letter).1).sum()
    }

    /// Lines at most `width` ems long, broken at spaces, or inside a word that has no other way.
    pub(super) fn wrapped(self, text: &str, width: f64) -> Vec<String> {
        let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0.0);
        let text = crate::base::units::unbroken(text);
        for word in text.split(|c: char| c == ' ' || c.is_control()).filter(|word| !word.is_empty())
        {
            let spaced = self.width(" ") + self.width(word);
            if used > 0.0 && used + spaced > width + 1e-6 {
                lines.push(std::mem::take(&mut line));
                used = 0.0;
            }
            for letter in (used > 0.0).then_some(' ').into_iter().chain(word.chars()) {
                let advance = self.glyph(letter).1;
                if used > 0.0 && used + advance > width + 1e-6 {
                    lines.push(std::mem::take(&mut line));
                    used = 0.0;
                }
                line.push(letter);
                used += advance;
            }
        }
        lines.push(line);
        lines
    }
}
