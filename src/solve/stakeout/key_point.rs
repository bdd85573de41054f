//! The names that road and railway practice gives the main points: TS, SC, CS, ST and their kin.

use crate::geometry::axis::{Axis, STATION_TOLERANCE, continues};
use crate::geometry::curve::{Element, Kind};

/// The usual name of the main point at a station. Where two bends touch there are two names.
pub(crate) fn key_point(axis: &Axis, station: f64) -> String {
    let (joints, elements) = (axis.joints(), axis.shape());
    let first = joints.partition_point(|&joint| joint < station - STATION_TOLERANCE);
    let next = joints.partition_point(|&joint| joint <= station + STATION_TOLERANCE);
    let before = first.checked_sub(1).and_then(|index| elements.get(index));
    let after = next.checked_sub(1).and_then(|index| elements.get(index));
    if let Some((before, after)) = before.zip(after) {
        if first == next {
            let middle = joints[first - 1].midpoint(joints[first]);
            return within(before, (station - middle).abs() <= STATION_TOLERANCE).to_owned();
        }
        if let Some(name) = between_curves(before, after) {
            return name.to_owned();
        }
    }
    let names = [
        before.map_or(Some("POB"), |element| either(element, "PT", "ST")),
        after.map_or(Some("POE"), |element| either(element, "PC", "TS")),
    ];
    names.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// `None` for a straight.
fn either(
    element: &Element,
    of_arc: &'static str,
    of_transition: &'static str,
) -> Option<&'static str> {
    match element.kind() {
        Kind::Line => None,
        Kind::Arc => Some(of_arc),
        Kind::Cubic | Kind::Clothoid => Some(of_transition),
    }
}

fn within(element: &Element, is_middle: bool) -> &'static str {
    either(element, if is_middle { "MC" } else { "POC" }, "POS").unwrap_or("POT")
}

/// `None` where one bend ends or another starts, and the two do not share a name.
fn between_curves(before: &Element, after: &Element) -> Option<&'static str> {
    let (end, start) = (before.curvatures[1], after.curvatures[0]);
    let are_arcs = [before, after].map(|element| element.kind() == Kind::Arc);
    if end * start <= 0.0 {
        return (are_arcs == [true; 2]).then_some("PRC");
    }
    Some(match are_arcs {
        [true, true] if (end / start - 1.0).abs() < 1e-4 => "POC",
        [true, true] => "PCC",
        [true, false] => "CS",
        [false, true] => "SC",
        [false, false] if continues(before, after) => "POS",
        [false, false] => "SS",
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::chained;

    #[test]
    fn every_kind_of_joint_has_its_usual_name() {
        let (flat, sharp) = (0.001, 0.002);
        let pieces = [
            ("POB", 0.0, 0.0),
            ("TS", 0.0, flat),
            ("SC", flat, flat),
            ("CS", flat, sharp),
            ("SC", sharp, sharp),
            ("CS", sharp, 0.0),
            ("ST TS", 0.0, -flat),
            ("SS", -flat, 0.0),
            ("ST", 0.0, 0.0),
            ("PC", flat, flat),
            ("PCC", sharp, sharp),
            ("PRC", -flat, -flat),
            ("PT TS", 0.0, flat),
            ("SC", flat, flat),
        ];
        let axis =
            Axis::from_chain(0.0, chained(&pieces.map(|(_, from, to)| (100.0, from, to)))).unwrap();
        for (index, (name, ..)) in pieces.into_iter().enumerate() {
            assert_eq!(key_point(&axis, 100.0 * index as f64), name, "joint {index}");
        }
        assert_eq!(
            [1400.0, 250.0, 260.0].map(|station| key_point(&axis, station)),
            ["PT POE", "MC", "POC"]
        );
    }
}
