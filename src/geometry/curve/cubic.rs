//! The exact cubic parabola y = ax³.

use super::series::{angle_of, length_over_x, x_over_length};
use super::{Foot, Point, Pose, Sample, Vector};
use crate::base::numeric::{larger, root, smaller};

/// α_m = atan(1/√5), in radians: past this turn the parabola's radius grows again.
pub(crate) const MAX_ALPHA: f64 = 0.420_534_335_283_965_1;

/// A piece of y = ax³, run towards higher x. At negative x the curvature falls towards the
/// origin, so one form serves entries, exits and transitions between two arcs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cubic {
    a: f64,
    from: f64,
    to: f64,
    /// Signed length from the origin to `from`.
    run_up: f64,
    start: Pose,
}

impl Cubic {
    fn new(a: f64, from: f64, to: f64) -> Self {
        let start = point_at(a, from).pose;
        Self { a, from, to, run_up: length_to(a, from), start }
    }

    /// From a straight to the point (x₁, y₁); a positive y₁ turns left.
    pub(crate) fn entry(x1: f64, y1: f64) -> Self {
        Self::new(y1 / x1.powi(3), 0.0, x1)
    }

    /// The piece of this length that starts `run_up` along the curve from its origin. `None` if it
    /// passes α_m or the origin.
    pub(crate) fn piece(a: f64, run_up: f64, length: f64) -> Option<Self> {
        let top = (MAX_ALPHA.tan() / (3.0 * a.abs())).sqrt();
        let runs = [run_up, run_up + length];
        let is_within = runs.iter().all(|run| run.abs() <= length_to(a, top) + 0.001);
        let whole = Self::new(a, 0.0, top);
        let [from, to] = runs.map(|run| whole.abscissa(run));
        (is_within && top.is_finite() && from * to >= 0.0).then(|| Self::new(a, from, to))
    }

    /// The piece between a straight and a curve whose chord is this, seen from its start. `None` if
    /// there is none within α_m.
    pub(crate) fn over_chord(chord: Point, is_entry: bool) -> Option<Self> {
        let rise = |alpha: f64| (alpha.tan() / 3.0).atan();
        let seen = |alpha: f64| if is_entry { rise(alpha) } else { alpha - rise(alpha) };
        let alpha =
            root(|alpha| seen(alpha) - chord.vector().heading().abs(), 1e-12, MAX_ALPHA + 1e-5)?;
        let end = Vector::towards(rise(alpha)) * chord.vector().length();
        let entry = Self::entry(end.e, end.n.copysign(chord.n));
        Some(if is_entry { entry } else { entry.mirrored() })
    }

    pub(super) fn scaled(self, factor: f64) -> Self {
        Self::new(self.a / (factor * factor), self.from * factor, self.to * factor)
    }

    /// a, and the signed length from the origin to the piece's start.
    pub(crate) fn coefficient_and_run_up(self) -> (f64, f64) {
        (self.a, self.run_up)
    }

    /// The control points of the Bézier curve that is exactly this piece, in the frame of its start.
    pub(super) fn bezier(self) -> [Point; 4] {
        let (a, u, v) = (self.a, self.from, self.to);
        let blossom = |[p, q, r]: [f64; 3]| Point::new((p + q + r) / 3.0, a * p * q * r);
        [[u, u, u], [u, u, v], [u, v, v], [v, v, v]].map(|xs| self.start.local(blossom(xs)))
    }

    /// The same curve run from its sharp end, still turning to the same side.
    pub(crate) fn mirrored(self) -> Self {
        Self::new(-self.a, -self.to, -self.from)
    }

    /// The same curve run the other way, and so turning to the other side.
    pub(super) fn reversed(self) -> Self {
        Self::new(self.a, -self.to, -self.from)
    }

    /// The piece of this length between two true curvatures of one sign. `None` if there is
    /// none within α_m.
    pub(crate) fn between(start: f64, end: f64, length: f64) -> Option<Self> {
        if start.abs() > end.abs() {
            return Self::between(end, start, length).map(Self::mirrored);
        }
        if start * end < 0.0 || start == end {
            return None;
        }
        let turning = |alpha: f64| Self::ending_at(alpha, start, end);
        let longest = turning(MAX_ALPHA);
        // A length that was rounded to the millimetre may pass the limit.
        if (0.0..=0.001).contains(&(length - longest.length())) {
            return Some(longest);
        }
        root(|alpha| turning(alpha).length() - length, 1e-15, MAX_ALPHA).map(turning)
    }

    /// The piece between two curvatures whose sharper end is turned by α from the parabola's origin.
    fn ending_at(alpha: f64, start: f64, end: f64) -> Self {
        let to = 2.0 * alpha.sin() * alpha.cos().powi(2) / end.abs();
        let a = (alpha.tan() / (3.0 * to * to)).copysign(end);
        let from = root(|x| point_at(a, x).curvature - start, 0.0, to);
        Self::new(a, from.unwrap_or(to), to)
    }

    /// The most that [`Cubic::between`] takes for two unsigned curvatures.
    pub(crate) fn longest_between(a: f64, b: f64) -> f64 {
        Self::ending_at(MAX_ALPHA, a.min(b), a.max(b)).length()
    }

    pub(crate) fn length(self) -> f64 {
        length_to(self.a, self.to) - self.run_up
    }

    pub(super) fn turned(self) -> f64 {
        angle_of(3.0 * self.a * self.to * self.to) - self.start.heading
    }

    pub(crate) fn curvatures(self) -> [f64; 2] {
        [self.from, self.to].map(|x| point_at(self.a, x).curvature)
    }

    /// The place `distance` from the piece's start, in the frame of that start.
    #[inline(always)]
    pub(crate) fn at(self, distance: f64) -> Sample {
        let on_curve = point_at(self.a, self.abscissa(self.run_up + distance));
        Sample { pose: self.start.local_pose(on_curve.pose), ..on_curve }
    }

    #[inline(always)]
    fn abscissa(self, length: f64) -> f64 {
        length * x_over_length(3.0 * self.a * length * length)
    }

    /// The place nearest to a point in the frame of the piece's start, by Halley's method. `None`
    /// towards the centres of curvature, where there may be several.
    #[inline]
    pub(super) fn foot(self, local: Point) -> Option<Foot> {
        let (a, target) = (self.a, self.start.place(local));
        let sharp_end = if self.from < 0.0 { self.from } else { self.to };
        let within = |x: f64| smaller(larger(x, self.from), self.to);
        // Half the slope of the squared distance, and how fast that grows.
        let miss_at = |x: f64| {
            let (rise, slope) = (a * x * (x * x) - target.n, 3.0 * a * (x * x));
            (x - target.e + rise * slope, 1.0 + slope * slope + rise * (6.0 * a * x), rise, slope)
        };
        if 6.0 * a * sharp_end * target.n >= 0.8 {
            return None;
        }
        let mut x = within(target.e);
        for _ in 0..12 {
            let (miss, rate, rise, slope) = miss_at(x);
            let halley = rate * rate - miss * (9.0 * a * x * slope + 3.0 * a * rise);
            x = within(x - miss * rate / larger(halley, 0.5 * rate * rate));

            // One step of Newton's ends it, with an error of that step squared.
            let (miss, rate, rise, slope) = miss_at(x);
            let (step, secant, along) =
                (-miss / rate, (1.0 + slope * slope).sqrt(), length_to(a, x) - self.run_up);
            if within(x + step) == x {
                return Some(Foot { along, seen: point_at(a, x).pose.local(target) });
            } else if step.abs() <= 1e-5 * sharp_end.abs() && within(x + step) == x + step {
                let left = (slope * (x - target.e) - rise) / secant;
                return Some(Foot { along: along + step * secant, seen: Point::new(0.0, left) });
            }
        }
        None
    }
}

#[inline(always)]
fn length_to(a: f64, x: f64) -> f64 {
    x * length_over_x(3.0 * a * x * x)
}

#[inline(always)]
fn point_at(a: f64, x: f64) -> Sample {
    let slope = 3.0 * a * x * x;
    let cos = (1.0 + slope * slope).sqrt().recip();
    Sample {
        pose: Pose::facing(
            Point::new(x, a * x * x * x),
            angle_of(slope),
            Vector::new(cos, slope * cos),
        ),
        curvature: 6.0 * a * x * cos * (cos * cos),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;

    #[test]
    fn ends_at_its_true_radius_unlike_the_railway_short_cut() {
        let end = Cubic::between(0.0, 1.0 / 300.0, 100.0).unwrap().at(100.0);
        assert_near(end.pose.point.e, 99.700_270, 1e-6);
        assert_near(end.pose.point.n, 5.774_244, 1e-6);
        assert_near(1.0 / end.curvature, 300.0, 1e-9);
    }

    #[test]
    fn runs_between_two_radii_in_either_direction() {
        for (start, end) in [(1e-3, 4e-3), (4e-3, 1e-3), (-4e-3, -1e-3), (-4e-3, 0.0)] {
            let cubic = Cubic::between(start, end, 80.0).unwrap();
            assert_near(cubic.length(), 80.0, 1e-9);
            assert_near(cubic.at(0.0).curvature, start, 1e-15);
            assert_near(cubic.at(80.0).curvature, end, 1e-15);
        }
        assert_eq!(Cubic::between(0.0, 0.01, 70.0), None);
    }
}
