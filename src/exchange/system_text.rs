//! The parts and the units of a coordinate system in well-known text.

use crate::units::{FileUnit, StatedUnit};

/// The part of a system's text from one of these keywords to its closing bracket.
pub(super) fn part<'a>(text: &'a str, keywords: &[&str]) -> Option<&'a str> {
    let rest = &text[keywords.iter().find_map(|keyword| text.find(keyword))?..];
    let mut depth = 0;
    let end = rest.find(|letter: char| {
        depth += i32::from(letter == '[') - i32::from(letter == ']');
        letter == ']' && depth == 0
    })?;
    Some(&rest[..=end])
}

/// The last unit that a part names, which is its own.
pub(super) fn unit_in(part: Option<&str>) -> StatedUnit {
    let size = part.and_then(|part| {
        part.rsplit_once("UNIT[")?.1.split([',', ']']).nth(1)?.trim().parse::<f64>().ok()
    });
    let size = size.filter(|size| (1e-3..=1e3).contains(size));
    size.map_or(StatedUnit::Nothing, |size| {
        StatedUnit::Exactly(FileUnit::of_size(size, "its own unit"))
    })
}

pub(super) fn height_unit_in(text: &str) -> StatedUnit {
    unit_in(part(text, &["VERT_CS[", "VERTCRS[", "VERTCS["]))
}
