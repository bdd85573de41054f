//! The stations that get a peg.

use crate::base::units::{in_metres, trimmed};
use crate::geometry::axis::{Axis, BendSpan, STATION_TOLERANCE, continues};

/// The ends, every joint between elements and every apex, in order, with their marks: A2, D2 and C2
/// for the start, apex and end of bend 2, and P2 and Q2 for the joints next before and after the
/// apex. Joints further out are P2a, P2b and Q2a, Q2b, counted from the apex.
pub(crate) fn main_points(axis: &Axis) -> Vec<(f64, String)> {
    let mut points = vec![(axis.start(), "start".to_owned())];
    for (span, number) in axis.bends().iter().zip(1..).filter(|(span, _)| !span.elements.is_empty())
    {
        let ((start, end), apex) = (axis.stations_of(span), axis.apex_of(span));
        let joints = changes_of_kind(axis, span);
        let before = joints.iter().rev().filter(|&&joint| joint < apex - STATION_TOLERANCE);
        let after = joints.iter().filter(|&&joint| joint > apex + STATION_TOLERANCE);
        let marked = |letter: char| {
            move |(count, &joint): (usize, &f64)| {
                (joint, format!("{letter}{number}{}", letters(count)))
            }
        };
        points.extend([(start, format!("A{number}")), (apex, format!("D{number}"))]);
        points.extend(before.enumerate().map(marked('P')));
        points.extend(after.enumerate().map(marked('Q')));
        points.push((end, format!("C{number}")));
    }
    points.push((axis.end(), "end".to_owned()));
    points.extend(axis.joints().iter().map(|&joint| (joint, String::new())));
    merged(points)
}

/// The joints inside a bend, but for those between the pieces of one transition.
fn changes_of_kind(axis: &Axis, span: &BendSpan) -> Vec<f64> {
    if axis.is_of_chords(span) {
        return Vec::new();
    }
    let pairs = axis.elements_of(span).windows(2).zip(&axis.joints()[span.elements.start + 1..]);
    pairs.filter(|(pair, _)| !continues(&pair[0], &pair[1])).map(|(_, &station)| station).collect()
}

/// Nothing for 0, then a to z, aa, ab and so on.
fn letters(mut count: usize) -> String {
    let mut letters = String::new();
    while count > 0 {
        count -= 1;
        letters.insert(0, char::from(b'a' + (count % 26) as u8));
        count /= 26;
    }
    letters
}

/// In order, with those that would print alike as one, at the station of the first with a mark.
pub(super) fn merged(mut points: Vec<(f64, String)>) -> Vec<(f64, String)> {
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    points.dedup_by(|later, kept| {
        let apart = later.0 - kept.0;
        let is_same = apart <= STATION_TOLERANCE
            || apart < 0.002 && trimmed(later.0, 3) == trimmed(kept.0, 3);
        if is_same && kept.1.is_empty() {
            std::mem::swap(kept, later);
        } else if is_same && !later.1.is_empty() {
            kept.1 = format!("{} {}", kept.1, later.1);
        }
        is_same
    });
    points
}

/// The mark of the main point at a station, or nothing.
pub(super) fn mark_at(main_points: &[(f64, String)], station: f64) -> String {
    let next = main_points.partition_point(|(at, _)| *at < station - STATION_TOLERANCE);
    let found = main_points.get(next).filter(|(at, _)| *at <= station + STATION_TOLERANCE);
    found.map(|(_, mark)| mark.clone()).unwrap_or_default()
}

/// The near side of a jump is pegged so much sooner, to have names of its own.
pub(super) fn before_a_jump() -> f64 {
    in_metres(0.01)
}
