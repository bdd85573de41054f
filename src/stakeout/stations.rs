//! The stations that get a peg.

use crate::axis::{Axis, STATION_TOLERANCE};
use crate::units::trimmed;

/// The ends, every joint between elements and every apex, in order, with their marks: A2, D2 and
/// C2 for the start, apex and end of bend 2, and P2 and Q2 for its joints before and after the apex.
pub(super) fn main_points(axis: &Axis) -> Vec<(f64, String)> {
    let mut points = vec![(axis.start(), "start".to_owned())];
    for (index, bend) in
        axis.bends().iter().enumerate().filter(|(_, bend)| !bend.elements.is_empty())
    {
        let ((start, end), apex) = (axis.stations_of(bend), axis.apex_of(bend));
        let inner = &axis.joints()[bend.elements.start + 1..bend.elements.end];
        let joints = inner.iter().filter(|&&joint| (joint - apex).abs() > STATION_TOLERANCE);
        let lettered = joints.map(|&joint| (joint, if joint < apex { 'P' } else { 'Q' }));
        let all = [(start, 'A'), (apex, 'D')].into_iter().chain(lettered).chain([(end, 'C')]);
        points.extend(all.map(|(station, letter)| (station, format!("{letter}{}", index + 1))));
    }
    points.push((axis.end(), "end".to_owned()));
    points.extend(axis.joints().iter().map(|&joint| (joint, String::new())));
    merged(points)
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
