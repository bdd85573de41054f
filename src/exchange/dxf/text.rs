//! The text of TEXT and MTEXT, less its formatting codes.

use super::records::Record;
use crate::geometry::curve::Pose;
use crate::project::backdrop::Caption;

/// `None` for an entity that is no text, or an empty or invisible one.
pub(super) fn caption(entity: &Record<'_>, part: usize) -> Option<Caption> {
    let rotation = entity.number(50, 0.0).to_radians();
    let (text, pose, anchor) = match entity.kind {
        "MTEXT" => {
            let chunks =
                entity.pairs.iter().filter(|pair| matches!(pair.0, 1 | 3)).map(|pair| pair.1);
            let heading =
                entity.points(11).next().map_or(rotation, |direction| direction.vector().heading());
            let corner = (entity.number(71, 1.0) as u8).clamp(1, 9) - 1;
            let anchor = [f32::from(corner % 3) / 2.0, 1.0 - f32::from(corner / 3) / 2.0];
            (unformatted(&chunks.collect::<String>()), Pose::new(entity.point(10), heading), anchor)
        }
        "TEXT" | "ATTRIB" if entity.kind == "TEXT" || !entity.has(70, 1) => {
            let across = [0.0, 0.5, 1.0, 0.0, 0.5]
                .get(entity.number(72, 0.0) as usize)
                .copied()
                .unwrap_or(0.0);
            let upright = entity.number(if entity.kind == "TEXT" { 73 } else { 74 }, 0.0);
            let anchor = [across, (upright as f32 - 1.0).clamp(0.0, 2.0) / 2.0];
            let at =
                entity.points(11).next().filter(|_| anchor != [0.0; 2]).unwrap_or(entity.point(10));
            (entity.text(1).to_owned(), Pose::new(at, rotation), anchor)
        }
        _ => return None,
    };
    let text = plain(&text);
    (!text.is_empty()).then(|| Caption {
        part,
        pose,
        anchor,
        height: entity.number(40, 0.0).abs(),
        text,
    })
}

/// With `\U+00E9`, `%%d` and their like as the letters that they stand for.
pub(super) fn plain(text: &str) -> String {
    let mut parts = text.split("\\U+");
    let mut out = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.get(..4).and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?))
        {
            Some(letter) => out.extend([letter].into_iter().chain(part[4..].chars())),
            None => out += part,
        }
    }
    let codes = [
        ("%%d", "°"),
        ("%%p", "±"),
        ("%%c", "Ø"),
        ("%%u", ""),
        ("%%o", ""),
        ("%%%", "%"),
        ("^J", "\n"),
        ("^I", " "),
        ("^ ", "^"),
    ];
    let replace = |text: String, &(code, letter): &(&str, &str)| {
        text.replace(code, letter).replace(&code.to_uppercase(), letter)
    };
    (if out.contains(['%', '^']) { codes.iter().fold(out, replace) } else { out }).trim().to_owned()
}

fn unformatted(text: &str) -> String {
    let (mut letters, mut out) = (text.chars(), String::new());
    while let Some(letter) = letters.next() {
        match letter {
            '{' | '}' => {}
            '\\' => match letters.next() {
                Some('P' | 'X') => out.push('\n'),
                Some('~') => out.push(' '),
                Some('U') => out += "\\U",
                Some(kept @ ('\\' | '{' | '}')) => out.push(kept),
                Some('S') => out.extend(
                    letters
                        .by_ref()
                        .take_while(|&c| c != ';')
                        .map(|c| if c == '#' { '/' } else { c }),
                ),
                Some('L' | 'l' | 'O' | 'o' | 'K' | 'k') | None => {}
                Some(_) => drop(letters.by_ref().find(|&c| c == ';')),
            },
            _ => out.push(letter),
        }
    }
    out
}
