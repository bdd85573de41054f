//! What the curvature along an axis says: where its bends, sharpest stretches and transitions are.

use super::{Axis, BendSpan};
use crate::curve::{Element, Kind};

/// An arc, or the apex where two transitions meet, with the transitions on both sides of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Core {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) radius: f64,
    /// The length over which the curvature rises before it, and falls after it.
    pub(crate) transitions: [f64; 2],
}

/// Whether two curvatures are one, but for the rounding of a file.
fn is_same(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-4 * a.abs().max(b.abs())
}

/// The share of a transition's change in curvature that a step at its end may have. A railway
/// cubic ends a few per cent flatter than the arc that it leads to.
const SMALL_STEP: f64 = 0.1;

/// Whether two elements are pieces of one transition.
pub(crate) fn continues(a: &Element, b: &Element) -> bool {
    let slack = SMALL_STEP * a.tightening().abs().max(b.tightening().abs());
    let (end, start) = (a.curvatures[1], b.curvatures[0]);
    a.tightening() * b.tightening() > 0.0 && (is_same(end, start) || (end - start).abs() <= slack)
}

impl Axis {
    /// An axis whose bends are its runs of curved elements that turn one way.
    pub(crate) fn from_chain(start_station: f64, elements: Vec<Element>) -> Option<Self> {
        let mut bends = Vec::new();
        let mut first = 0;
        for run in elements.chunk_by(|a, b| a.turn() == b.turn() && b.curvatures[0] != 0.0) {
            if let Some(turn) = run[0].turn() {
                let sharpest = cores_of(run, 0.0).min_by(|a, b| a.radius.total_cmp(&b.radius));
                let to_apex = sharpest.map_or(0.0, |core| core.from.midpoint(core.to));
                bends.push(BendSpan { elements: first..first + run.len(), turn, to_apex });
            }
            first += run.len();
        }
        Self::new(start_station, elements, bends)
    }

    pub(crate) fn cores(&self, bend: &BendSpan) -> impl Iterator<Item = Core> {
        cores_of(self.elements_of(bend), self.stations_of(bend).0)
    }

    /// How far a bend turns, in radians.
    pub(crate) fn deflection(&self, bend: &BendSpan) -> f64 {
        self.elements_of(bend).iter().map(|element| element.turned().abs()).sum()
    }

    /// The smallest radius in a bend; `None` if it could not be built.
    pub(crate) fn least_radius(&self, bend: &BendSpan) -> Option<f64> {
        self.elements_of(bend).iter().map(|e| e.sharpest().recip()).reduce(f64::min)
    }

    /// The smallest k = s / |1/R₁ − 1/R₂| in a bend, and the station where that change starts.
    /// A jump in curvature has k = 0. Consecutive transitions that go one way count as one, and a
    /// small step at a transition's end counts as part of it.
    pub(crate) fn least_k(&self, bend: &BendSpan) -> Option<(f64, f64)> {
        let (mut station, mut curvature, mut slack) = (self.stations_of(bend).0, 0.0_f64, 0.0_f64);
        let mut changes = Vec::new();
        let runs: Vec<&[Element]> = self.elements_of(bend).chunk_by(continues).collect();
        for (index, run) in runs.iter().enumerate() {
            let (first, last) = (run[0].curvatures[0], run[run.len() - 1].curvatures[1]);
            let own_slack = SMALL_STEP * (last - first).abs();
            let is_joined =
                is_same(curvature, first) || (first - curvature).abs() <= slack.max(own_slack);
            if !is_joined {
                changes.push((0.0, station));
            }
            let length: f64 = run.iter().map(|element| element.length).sum();
            if run[0].kind() != Kind::Arc {
                let next = runs.get(index + 1).map_or(0.0, |next| next[0].curvatures[0]);
                let met = |own: f64, other: f64| {
                    if (own - other).abs() <= own_slack { other } else { own }
                };
                let change =
                    (met(last, next) - met(first, curvature)).abs().max((last - first).abs());
                changes.push((length / change, station));
            }
            (station, curvature, slack) = (station + length, last, own_slack);
        }
        if curvature.abs() > slack {
            changes.push((0.0, station));
        }
        // Of two ends that are equal but for rounding, the entry is the one to name.
        changes.into_iter().reduce(|a, b| if b.0 < a.0 * (1.0 - 1e-12) { b } else { a })
    }
}

fn cores_of(elements: &[Element], start_station: f64) -> impl Iterator<Item = Core> {
    let mut station = start_station;
    elements.iter().enumerate().filter_map(move |(index, element)| {
        let (start, end) = (station, station + element.length);
        station = end;
        let (before, after) = (&elements[..index], &elements[index + 1..]);
        let tightening = element.tightening();
        let is_reached_by = |other: Option<&Element>, side: usize| {
            other.is_some_and(|o| o.curvatures[side].abs() >= element.sharpest() * (1.0 - 1e-4))
        };
        // An apex is claimed by the transition that leaves it, if there is one.
        let (from, to, before, after) = if tightening == 0.0 {
            (start, end, before, after)
        } else if tightening > 0.0 && !is_reached_by(after.first(), 0) {
            (end, end, &elements[..=index], after)
        } else if tightening < 0.0
            && !(is_reached_by(before.last(), 1) && before[index - 1].tightening() <= 0.0)
        {
            (start, start, before, &elements[index..])
        } else {
            return None;
        };
        let rising = before.iter().rev().take_while(|e| e.tightening() > 0.0);
        let falling = after.iter().take_while(|e| e.tightening() < 0.0);
        let transitions = [rising.map(|e| e.length).sum(), falling.map(|e| e.length).sum()];
        Some(Core { from, to, radius: element.sharpest().recip(), transitions })
    })
}
