//! How near the works come to an outline.

use super::{BankLine, Channel};
use crate::curve::Point;
use crate::numeric::minimum;

/// The least step along the axis, in metres, between refined probes.
const STEP: f64 = 2.0;

/// How fast the gap can change per metre of station: the outer bank of a bend that does not fold
/// is at most twice as long as the axis, and a ramp adds a little.
const GAP_RATE: f64 = 2.5;

impl Channel {
    /// The station at which the canal, out to the berm's edge, is nearest to a closed outline, and
    /// how near: 0 if they touch or one lies in the other. `None` without a section.
    pub(crate) fn approach(&self, outline: &[Point]) -> Option<(f64, f64)> {
        self.section?;
        let (start, end) = (self.axis.start(), self.axis.end());
        let gap = |station: f64| self.gap(station, outline);
        let (seed, _) = self.axis.nearest(*outline.first()?)?;
        let mut best = (seed, gap(seed));
        let least_step = STEP.max((end - start) * 1e-6);
        let (mut before, mut here) = ((start, f64::INFINITY), (start, gap(start)));
        while best.1 > 0.0 {
            let station = (here.0 + ((here.1 - best.1) / GAP_RATE).max(least_step)).min(end);
            let next = (station, if here.0 < end { gap(station) } else { f64::INFINITY });
            let is_dip = here.1 < before.1 - 1e-9 && here.1 <= next.1 + 1e-9;
            if is_dip && here.1 <= best.1 + GAP_RATE * least_step {
                let refined = minimum(gap, before.0, next.0);
                best = if refined.1 < best.1 { refined } else { best };
            }
            best = if here.1 < best.1 { here } else { best };
            if here.0 >= end {
                break;
            }
            (before, here) = (here, next);
        }
        Some((best.0, if best.1 < 1e-6 { 0.0 } else { best.1 }))
    }

    /// From the cross-section at a station to the outline.
    fn gap(&self, station: f64, outline: &[Point]) -> f64 {
        let pose = self.axis.sample(station).pose;
        let offsets = self.offsets(BankLine::Berm, station).unwrap_or_default();
        let [left, right] = offsets.map(|offset| pose.beside(offset));
        let (mut least, mut is_inside) = (f64::INFINITY, false);
        for (&a, &b) in outline.iter().zip(outline.iter().cycle().skip(1)) {
            let straddles = |p: Point, q: Point, r: Point, s: Point| {
                (q - p).cross(r - p) * (q - p).cross(s - p) < 0.0
            };
            if straddles(a, b, left, right) && straddles(left, right, a, b) {
                return 0.0;
            }
            least = least
                .min(a.distance_to_segment(left, right))
                .min(left.distance_to_segment(a, b))
                .min(right.distance_to_segment(a, b));
            is_inside ^=
                (a.n > left.n) != (b.n > left.n) && ((b - a).cross(left - a) > 0.0) == (b.n > a.n);
        }
        if is_inside { 0.0 } else { least }
    }
}
