//! The text encodings that a shapefile can name, in its `.cpg` file or in its dBASE header.

use encoding_rs::Encoding;

const SINGLE_BYTE_PAGES: &str = include_str!("../../../assets/code-pages.tsv");

pub(in crate::exchange) enum CodePage {
    Standard(&'static Encoding),
    /// These are the characters of the bytes 128 to 255. The lower bytes are ASCII.
    UpperHalf(Vec<char>),
}

impl CodePage {
    /// Reads a label such as `UTF-8`, `1252`, `ANSI 1251`, `OEM 850`, `CP437` or `88591`.
    pub(in crate::exchange) fn from_label(label: &str) -> Option<Self> {
        let label = label.trim().to_lowercase();
        let digits: String = label.chars().filter(char::is_ascii_digit).collect();
        if let Some(part) = digits.strip_prefix("8859") {
            return Self::standard(&format!("iso-8859-{part}"));
        }
        Self::standard(&label).or_else(|| Self::from_number(digits.parse().ok()?))
    }

    /// Reads the language driver ID of a dBASE header. The numbers agree with GDAL's.
    pub(in crate::exchange) fn from_language_byte(byte: u8) -> Option<Self> {
        Self::from_number(match byte {
            1 | 9 | 11 | 13 | 15 | 17 | 21 | 24 | 25 | 27 => 437,
            2 | 10 | 14 | 16 | 18 | 20 | 22 | 26 | 29 | 37 | 55 => 850,
            3 | 87 | 88 | 89 => 1252,
            4 => 10000,
            8 | 23 | 102 => 865,
            19 | 123 => 932,
            28 | 108 => 863,
            31 | 34 | 35 | 64 | 100 | 135 => 852,
            36 => 860,
            38 | 101 => 866,
            77 | 122 => 936,
            78 | 121 => 949,
            79 | 120 => 950,
            80 | 124 => 874,
            103 => 861,
            106 | 134 => 737,
            107 | 136 => 857,
            125 => 1255,
            126 => 1256,
            150 => 10007,
            151 => 10029,
            152 => 10006,
            200 => 1250,
            201 => 1251,
            202 => 1254,
            203 => 1253,
            204 => 1257,
            _ => return None,
        })
    }

    /// Reads a number by which Windows knows a code page.
    fn from_number(number: u32) -> Option<Self> {
        match number {
            874 | 1250..=1258 => Self::standard(&format!("windows-{number}")),
            28591..=28606 => Self::standard(&format!("iso-8859-{}", number - 28590)),
            866 => Self::standard("ibm866"),
            932 => Self::standard("shift_jis"),
            936 => Self::standard("gbk"),
            949 => Self::standard("euc-kr"),
            950 => Self::standard("big5"),
            10000 => Self::standard("macintosh"),
            10007 => Self::standard("x-mac-cyrillic"),
            65001 => Self::standard("utf-8"),
            _ => {
                let start = format!("{number}\t");
                let letters =
                    SINGLE_BYTE_PAGES.lines().find_map(|line| line.strip_prefix(&start))?;
                Some(Self::UpperHalf(letters.chars().collect()))
            }
        }
    }

    fn standard(label: &str) -> Option<Self> {
        let encoding = Encoding::for_label(label.as_bytes());
        encoding.filter(|encoding| encoding.is_ascii_compatible()).map(Self::Standard)
    }

    pub(in crate::exchange) fn decode(&self, bytes: &[u8]) -> String {
        match self {
            Self::Standard(encoding) => encoding.decode_without_bom_handling(bytes).0.into_owned(),
            Self::UpperHalf(letters) => {
                let letter = |&byte: &u8| match usize::from(byte).checked_sub(128) {
                    Some(index) => letters.get(index).copied().unwrap_or('\u{fffd}'),
                    None => char::from(byte),
                };
                bytes.iter().map(letter).collect()
            }
        }
    }
}
