//! Where one alignment ends and the next begins, in a list that does not name its alignments.

use std::collections::HashMap;

use super::columns::Columns;
use super::titles::Role;
use crate::exchange::rows::{Row, cell, number_in};
use crate::solve::stakeout::SurveyPoint;

/// Returns the index of each point at which the names begin again. Every run has at least two points.
pub(super) fn restarts(points: &[SurveyPoint]) -> Vec<usize> {
    let mut found = Vec::new();
    let mut start = 0;
    let mut seen: HashMap<&str, &SurveyPoint> = HashMap::new();
    for (index, pair) in points.windows(2).enumerate() {
        let [point, next] = pair else { continue };
        // A point that is only listed twice is the same point, and repeats no name.
        let repeats =
            |own: &SurveyPoint| seen.get(&*own.name).is_some_and(|old| old.point != own.point);
        let first = &points[start];
        let begins_again = if point.name == first.name {
            // A branch may start from the same place as the alignment before it.
            next.name != point.name && (repeats(point) || repeats(next))
        } else {
            // The next alignment may count from 0 where this one counts from 1, or the reverse.
            let numbers = [first, point, next].map(|own| number_of(&own.name));
            matches!(numbers, [Some(first), Some(own), Some(after)]
                if own.checked_add(1) == Some(after) && repeats(next) && (own < first || own <= 1))
        };
        if index >= start + 2 && begins_again && points[index - 1].name != point.name {
            found.push(index);
            start = index;
            seen = HashMap::new();
        }
        seen.entry(&point.name).or_insert(point);
    }
    found
}

/// Returns the number at the end of a name such as “PI-12”.
fn number_of(name: &str) -> Option<u64> {
    let prefix = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    name[prefix.len()..].parse().ok()
}

/// Two columns before the coordinates can name the alignment and the point, with no titles to say
/// so. That is clear if the second begins again wherever the first changes.
pub(super) fn find_alignment_column(columns: &mut Columns, rows: &[Row]) {
    let Some([easting, _]) = columns.pair() else { return };
    let Some(first) = columns.of(Role::Name) else { return };
    let second = first + 1;
    let is_free = matches!(columns.roles.get(second), Some(Role::Unknown | Role::Other));
    if !is_free || second > easting || columns.of(Role::Alignment).is_some() {
        return;
    }
    let points: Vec<&Row> = rows.iter().filter(|row| number_in(row, easting).is_some()).collect();
    let runs: Vec<&[&Row]> = points.chunk_by(|a, b| cell(a, first) == cell(b, first)).collect();
    let begins_again = |run: &&[&Row]| {
        let name = |index: usize| run.get(index).map(|row| cell(row, second));
        name(0) == Some(cell(points[0], second)) && name(1).is_some() && name(1) != name(0)
    };
    if runs.len() > 1 && runs.iter().all(begins_again) {
        columns.roles[first] = Role::Alignment;
        columns.roles[second] = Role::Name;
    }
}
