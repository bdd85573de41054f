//! Kinks that are each too small to count, but add up to a bend.

use super::KINK_LIMIT;
use crate::geometry::curve::{Element, wrapped};

/// Small kinks that come to less than the limit in so many metres leave an axis straight.
const STRAIGHT_OVER: f64 = 100.0;
/// How far, in radians, the direction may stray from the arc that stands for a run of chords.
const STRAY: f64 = 1.5 * KINK_LIMIT;

#[derive(Clone, Copy)]
struct Kink {
    /// The index of the element after it.
    element: usize,
    distance: f64,
    /// How far the small kinks have turned the axis by the middle of this one.
    turned: f64,
}

/// The elements, with the curvature that the small kinks between them add. `None` if they add none.
pub(super) fn smoothed(elements: &[Element]) -> Option<Vec<Element>> {
    let mut smoothed: Option<Vec<Element>> = None;
    for mut rest in small_kinks(elements).chunk_by(|a, b| b.distance - a.distance <= STRAIGHT_OVER)
    {
        while rest.len() > 1 {
            let count = on_one_arc(rest);
            let (first, last) = (rest[0], rest[count]);
            let turn = last.turned - first.turned;
            let curvature = turn / (last.distance - first.distance);
            if turn.abs() > KINK_LIMIT && curvature.abs() > KINK_LIMIT / STRAIGHT_OVER {
                let all = smoothed.get_or_insert_with(|| elements.to_vec());
                for element in &mut all[first.element..last.element] {
                    *element = bent(element, curvature);
                }
            }
            rest = &rest[count..];
        }
    }
    smoothed
}

fn small_kinks(elements: &[Element]) -> Vec<Kink> {
    let mut kinks = Vec::new();
    let (mut distance, mut turned) = (0.0, 0.0);
    for (index, pair) in elements.windows(2).enumerate() {
        distance += pair[0].length;
        let angle = wrapped(pair[1].start.heading - pair[0].start.heading - pair[0].turned());
        if (1e-9..=KINK_LIMIT).contains(&angle.abs()) {
            kinks.push(Kink { element: index + 1, distance, turned: turned + angle / 2.0 });
            turned += angle;
        }
    }
    kinks
}

/// How many of the kinks after the first turn the axis at one rate: at least one.
fn on_one_arc(kinks: &[Kink]) -> usize {
    let (mut least, mut most) = (f64::NEG_INFINITY, f64::INFINITY);
    let keeps_the_rate = |kink: &&Kink| {
        let (run, turn) = (kink.distance - kinks[0].distance, kink.turned - kinks[0].turned);
        let fits = (least..=most).contains(&(turn / run));
        least = least.max((turn - STRAY) / run);
        most = most.min((turn + STRAY) / run);
        fits
    };
    kinks[1..].iter().take_while(keeps_the_rate).count().max(1)
}

fn bent(element: &Element, more: f64) -> Element {
    let [start, end] = element.curvatures.map(|own| own + more);
    // An element keeps to one side.
    let curvatures = if start * end < 0.0 { [start.midpoint(end); 2] } else { [start, end] };
    Element::clothoid(element.start, element.length, curvatures)
}
