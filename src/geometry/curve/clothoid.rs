//! The clothoid, whose curvature changes evenly with length.

use super::{Point, Vector};
use crate::base::numeric::quadrature;

/// The point `distance` along a clothoid that leaves the origin along x with `curvature`, which
/// grows by `rate` per metre. Exact to rounding for up to several full turns.
pub(crate) fn clothoid_point(curvature: f64, rate: f64, distance: f64) -> Point {
    let sharpest = curvature.abs().max((curvature + rate * distance).abs());
    let panels = ((2.0 * sharpest * distance).ceil() as usize).clamp(1, 256);
    quadrature(distance, panels).fold(Point::default(), |sum, (s, weight)| {
        sum + Vector::towards(s * (curvature + rate * s / 2.0)) * weight
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;

    #[test]
    fn matches_the_tabulated_fresnel_integrals() {
        let point = clothoid_point(0.0, std::f64::consts::PI, 1.0);
        assert_near(point.e, 0.779_893_400_376_822_8, 1e-15);
        assert_near(point.n, 0.438_259_147_390_354_8, 1e-15);
    }

    #[test]
    fn without_a_rate_it_is_a_circle() {
        let point = clothoid_point(0.01, 0.0, 300.0);
        assert_near(point.e, 100.0 * 3_f64.sin(), 1e-12);
        assert_near(point.n, 100.0 * (1.0 - 3_f64.cos()), 1e-12);
    }
}
