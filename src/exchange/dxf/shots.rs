//! Survey points that a drawing stores as blocks.

use super::records::Record;
use super::space::Space;
use super::text::plain;
use crate::base::units::parse_number_with;
use crate::canal::ground::SpotHeight;

/// A block keeps its height under one of these tags. The likeliest come first.
const HEIGHT_TAGS: [&str; 22] = [
    "ELEV",
    "ELEVATION",
    "ELEV2",
    "ELEVATION2",
    "EL",
    "Z",
    "LEVEL",
    "LVL",
    "RL",
    "HOEHE",
    "HÖHE",
    "HOHE",
    "KOTE",
    "HOOGTE",
    "COTA",
    "COTE",
    "QUOTA",
    "RZEDNA",
    "ALT",
    "ALTITUDE",
    "HEIGHT",
    "H",
];
/// A block with more records than this is a part of the drawing, and not the symbol of a point.
const MOST_IN_A_SYMBOL: usize = 100;
/// A written height may be rounded by this much, in the drawing's unit.
const ROUNDING: f64 = 0.051;

/// A survey point that is stored as a block.
pub(super) struct Shot {
    /// The height is NaN if it is written in a form that is no number.
    pub(super) spot: SpotHeight,
    /// Whether the block is inserted at one height and labelled with another.
    pub(super) has_two_heights: bool,
}

/// What an inserted block adds to the ground.
pub(super) enum Inserted {
    Shot(Shot),
    /// The block holds heights that are not read, such as a whole surface.
    Unread,
    Nothing,
}

fn written_height(group: &[Record<'_>]) -> Option<f64> {
    let attributes = group.iter().filter(|own| own.kind == "ATTRIB");
    let tagged = attributes.filter_map(|attribute| {
        let tag = plain(attribute.text(2)).to_uppercase();
        let rank = HEIGHT_TAGS.iter().position(|known| *known == tag)?;
        Some((rank, plain(attribute.text(1)))).filter(|(_, text)| !text.is_empty())
    });
    let (_, text) = tagged.min_by_key(|(rank, _)| *rank)?;
    // Labels such as “EL=59.50” and “59.50 m” are common.
    let is_label = |letter: char| letter.is_alphabetic() || matches!(letter, '=' | ':' | ' ' | '±');
    let number = text.trim_start_matches(is_label).trim_end_matches(['m', '\'', ' ']);
    Some(number.parse().or_else(|_| parse_number_with(number, Some(true))).unwrap_or(f64::NAN))
}

/// `group` is an INSERT with its attributes, and `block` holds the records of its block.
pub(super) fn inserted(group: &[Record<'_>], block: &[Record<'_>]) -> Inserted {
    let insert = &group[0];
    let contents = block.get(1..).unwrap_or_default();
    let is_raised = |own: &Record<'_>| {
        let mut heights = [30, 31, 32, 38].into_iter().flat_map(|code| own.numbers(code));
        own.kind != "ATTDEF" && heights.any(|height| height != 0.0)
    };
    if contents.len() > MOST_IN_A_SYMBOL {
        let has_heights =
            insert.number(30, 0.0) != 0.0 || contents.iter().take(MOST_IN_A_SYMBOL).any(is_raised);
        return if has_heights { Inserted::Unread } else { Inserted::Nothing };
    }
    let points: Vec<&Record<'_>> = contents.iter().filter(|own| own.kind == "POINT").collect();
    let mut space = Space::of(insert);
    let mut point = insert.point(10);
    if let ([own], Some(head)) = (&points[..], block.first()) {
        let angle = insert.number(50, 0.0).to_radians();
        let scales = [41, 42, 43].map(|code| insert.number(code, 1.0));
        let base = [10, 20, 30].map(|code| head.number(code, 0.0));
        space = space.after(Space::of_insert(point, angle, scales, base)).after(Space::of(own));
        point = own.point(10);
    }
    let placed = space.height(point);
    let written = written_height(group);
    let is_an_array = [70, 71].iter().any(|&code| insert.number(code, 1.0) > 1.0);
    let is_a_model = points.len() != 1 && written.is_none() && contents.iter().any(is_raised);
    if is_a_model || is_an_array && placed != 0.0 {
        return Inserted::Unread;
    }
    let Some(height) = Some(placed).filter(|&height| height != 0.0).or(written) else {
        return Inserted::Nothing;
    };
    Inserted::Shot(Shot {
        spot: SpotHeight { point: space.apply(point), height },
        has_two_heights: written.is_some_and(|written| (written - height).abs() > ROUNDING),
    })
}
