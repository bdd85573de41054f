//! What can be said of a bend from its elements alone.

use crate::curve::{Element, Kind, Point};

/// How far along consecutive elements they are nearest to `point`, and how near.
pub(super) fn nearest_along(elements: &[Element], point: Point) -> (f64, f64) {
    let (mut run, mut best) = (0.0, (0.0, f64::INFINITY));
    for element in elements {
        let (along, distance) = element.nearest(point);
        if distance < best.1 {
            best = (run + along, distance);
        }
        run += element.length;
    }
    best
}

/// What a designer calls a bend made of these elements.
pub(crate) fn kind_name(elements: &[Element]) -> &'static str {
    let count = |kind: Kind| elements.iter().filter(|element| element.kind() == kind).count();
    match (count(Kind::Arc), count(Kind::Cubic), count(Kind::Clothoid)) {
        (1, 0, 0) => "plain arc",
        (0, 2, 0) => "double parabola",
        (0, 0, 2) => "double clothoid",
        (1, 1 | 2, 0) => "arc with parabolas",
        (1, 0, 1 | 2) => "arc with clothoids",
        _ => "compound curve",
    }
}
