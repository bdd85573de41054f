//! How far a helmsman can see past an obstacle.

use super::{Channel, Outline};
use crate::base::numeric::{minimum, root, spaced};
use crate::geometry::curve::{Point, Vector};

const STEPS: usize = 24;

impl Channel {
    /// The shortest chord between two points of the axis that touches an outline, if it is under
    /// `longest`: the station beside which it touches, and its length. Every shorter chord is clear.
    pub(crate) fn sight_past(&self, outline: &Outline, longest: f64) -> Option<(f64, f64)> {
        if self.axis.ranges_in(outline.bounds.grown(longest / 2.0)).is_empty() {
            return None;
        }
        if let Some(station) = self.crossing_of(outline) {
            return Some((station, 0.0));
        }
        self.sight_between(outline, longest, self.axis.range())
    }

    /// As [`Channel::sight_past`] if the axis went on straight past its ends. `None` far from those.
    pub(crate) fn sight_beyond_the_ends(
        &self,
        outline: &Outline,
        longest: f64,
    ) -> Option<(f64, f64)> {
        let near = outline.bounds.grown(longest);
        let ends = [self.axis.start(), self.axis.end()].map(|end| self.axis.sample(end).pose.point);
        if !ends.into_iter().any(|end| near.contains(end)) {
            return None;
        }
        self.sight_between(outline, longest, (f64::NEG_INFINITY, f64::INFINITY))
    }

    fn sight_between(
        &self,
        outline: &Outline,
        longest: f64,
        ends: (f64, f64),
    ) -> Option<(f64, f64)> {
        // A chord that sweeps towards an outline meets a corner first.
        let each =
            outline.corners.iter().filter_map(|&corner| self.shortest_chord(corner, longest, ends));
        each.filter(|&(_, length)| length < longest).min_by(|a, b| a.1.total_cmp(&b.1))
    }

    fn shortest_chord(&self, through: Point, longest: f64, ends: (f64, f64)) -> Option<(f64, f64)> {
        let axis = &self.axis;
        let (foot, _) = axis.nearest(through).filter(|&(_, apart)| apart < longest / 2.0)?;
        // Round a half circle, the way is π/2 times the chord.
        let (first, last) =
            ((foot - 1.6 * longest).max(ends.0), (foot + 1.6 * longest).min(ends.1));
        let seen = |station: f64| through.to(axis.produced(station).point);
        // Close to the foot the steps are short, for a corner that is close to the axis.
        let out_to = |end: f64| -> Vec<(f64, Vector)> {
            spaced(0.0, 1.0, STEPS)
                .map(|share| foot + (end - foot) * share * share)
                .map(|station| (station, seen(station)))
                .collect()
        };
        let (behind, ahead) = (out_to(first), out_to(last));
        let chord = |from: Vector| {
            let crosses = |pair: &&[(f64, Vector)]| {
                from.cross(pair[0].1) * from.cross(pair[1].1) <= 0.0 && from.dot(pair[1].1) < 0.0
            };
            let end = ahead
                .windows(2)
                .find(crosses)
                .and_then(|pair| root(|station| from.cross(seen(station)), pair[0].0, pair[1].0));
            end.map_or(f64::INFINITY, |end| (from - seen(end)).length())
        };
        let (best, coarse) = behind
            .iter()
            .map(|&(_, from)| chord(from))
            .enumerate()
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .filter(|(_, length)| length.is_finite())?;
        let (_, refined) = minimum(
            |station| chord(seen(station)),
            behind[(best + 1).min(STEPS)].0,
            behind[best.saturating_sub(1)].0,
        );
        Some((foot, refined.min(coarse)))
    }
}
