//! How near the works come to an outline.

use super::Channel;
use super::outline::Outline;
use crate::base::numeric::minimum_from;
use crate::geometry::curve::Point;

/// The least step along the axis, in metres, between refined probes.
const STEP: f64 = 2.0;
/// How fast the gap can change per metre of station: the outer bank of a bend that does not fold
/// is at most twice as long as the axis, and a ramp adds a little.
const GAP_RATE: f64 = 2.5;

impl Channel {
    /// The station at which the works are nearest to an outline, and how near, if that is under
    /// `limit`: 0 if they touch or one lies in the other. `None` without a section.
    pub(crate) fn approach(&self, outline: &Outline, limit: f64) -> Option<(f64, f64)> {
        let seed = self.axis.nearest(outline.first_corner())?.0;
        self.approach_from(seed, outline, limit).filter(|&(_, gap)| gap < limit)
    }

    /// As [`Channel::approach`], given the station that is nearest to the outline's first corner.
    /// A gap of more than `limit` may not be the least.
    pub(crate) fn approach_from(
        &self,
        seed: f64,
        outline: &Outline,
        limit: f64,
    ) -> Option<(f64, f64)> {
        let Some(edges) = &self.edges else {
            return self.has_section().then(|| {
                self.approach_of(seed, outline, self.widest, |station| self.across(station))
            });
        };
        let (station, gap) = match outline.distance_to_segment(self.across(seed)) {
            0.0 => (seed, 0.0),
            gap => self.nearest_edge(edges, outline, (seed, gap), limit),
        };
        Some((station, if gap < 1e-6 { 0.0 } else { gap }))
    }

    /// Where the axis itself runs into an outline, if it does.
    pub(super) fn crossing_of(&self, outline: &Outline) -> Option<f64> {
        let (seed, _) = self.axis.nearest(outline.first_corner())?;
        let (station, gap) = self
            .approach_of(seed, outline, 0.0, |station| [self.axis.sample(station).pose.point; 2]);
        (gap < 1e-4).then_some(station)
    }

    /// The two ends of the shortest line from the cross-section at a station to an outline.
    pub(crate) fn link(&self, station: f64, outline: &Outline) -> Option<[Point; 2]> {
        let [left, right] = self.across(station);
        let ([a, b], _) = outline.nearest_edge([left, right])?;
        let pairs = [
            [a.nearest_on_segment(left, right), a],
            [b.nearest_on_segment(left, right), b],
            [left, left.nearest_on_segment(a, b)],
            [right, right.nearest_on_segment(a, b)],
        ];
        pairs.into_iter().min_by(|p, q| p[0].distance(p[1]).total_cmp(&q[0].distance(q[1])))
    }

    /// From one outer edge to the other.
    pub(super) fn across(&self, station: f64) -> [Point; 2] {
        let pose = self.axis.sample(station).pose;
        self.outer_offsets(station).map(|offset| pose.beside(offset))
    }

    fn approach_of(
        &self,
        seed: f64,
        outline: &Outline,
        reach: f64,
        across: impl Fn(f64) -> [Point; 2],
    ) -> (f64, f64) {
        // A canal that is partly inside an outline crosses its edge, so one point of it decides.
        if outline.holds(across(seed)[0]) {
            return (seed, 0.0);
        }
        let gap = |station: f64| outline.gap(across(station));
        let mut best = (seed, gap(seed));
        for range in self.axis.ranges_in(outline.bounds.grown(best.1 + reach + 1e-3)) {
            best = least_in(&gap, range, best);
        }
        (best.0, if best.1 < 1e-6 { 0.0 } else { best.1 })
    }
}

/// The station and size of the least gap in a range, or `best` if that is less. It strides over
/// what is too far off to matter, and refines each dip.
fn least_in(
    gap: &impl Fn(f64) -> f64,
    (start, end): (f64, f64),
    mut best: (f64, f64),
) -> (f64, f64) {
    let least_step = STEP.max((end - start) * 1e-6);
    let (mut before, mut here) = ((start, f64::INFINITY), (start, gap(start)));
    while best.1 > 0.0 {
        let station = (here.0 + ((here.1 - best.1) / GAP_RATE).max(least_step)).min(end);
        let next = (station, if here.0 < end { gap(station) } else { f64::INFINITY });
        let is_dip = here.1 < before.1 - 1e-9 && here.1 <= next.1 + 1e-9;
        if is_dip && here.1 <= best.1 + GAP_RATE * least_step {
            // A dip that may touch has a sharp bottom, whose place must be found more closely.
            let share = if here.1 > GAP_RATE * least_step { 1e-6 } else { 1e-9 };
            let refined = minimum_from(
                gap,
                (before.0, next.0),
                here,
                (share * (next.0 - before.0)).max(1e-9),
            );
            best = if refined.1 < best.1 { refined } else { best };
        }
        best = if here.1 < best.1 { here } else { best };
        if here.0 >= end {
            break;
        }
        (before, here) = (here, next);
    }
    best
}
