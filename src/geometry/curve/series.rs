//! The three functions that every place on a cubic parabola needs, as Chebyshev fits of degree 11.
//! Each holds to 1e-15 up to α_m, where the slope is 1/√5, and not beyond.

use crate::base::numeric::polynomial;

/// Length over abscissa, from the origin to where the slope is `slope`: ∫₀¹ √(1 + slope² u⁴) du.
#[inline]
pub(crate) fn length_over_x(slope: f64) -> f64 {
    const FIT: [f64; 12] = [
        1.0,
        0.1,
        -0.013888888888888127,
        0.0048076923075401805,
        -0.0022977941057651034,
        0.0013020828557133767,
        -0.0008203012479867315,
        0.0005554640294103014,
        -0.0003951323879672536,
        0.0002848486843609683,
        -0.00018572820661692774,
        7.74254366694364e-05,
    ];
    polynomial(&FIT, slope * slope)
}

/// The inverse, where the slope would be `rough_slope` if the length were the abscissa.
#[inline]
pub(super) fn x_over_length(rough_slope: f64) -> f64 {
    const FIT: [f64; 12] = [
        1.0,
        -0.09999999999999579,
        0.06388888888420644,
        -0.05925213588717941,
        0.06493768870167008,
        -0.0782788753113396,
        0.10031814746352398,
        -0.13365554080901665,
        0.1791671417815906,
        -0.22303904191605808,
        0.21681939511256282,
        -0.114424426025386,
    ];
    polynomial(&FIT, rough_slope * rough_slope)
}

/// The arc tangent.
#[inline]
pub(super) fn angle_of(slope: f64) -> f64 {
    const FIT: [f64; 12] = [
        1.0,
        -0.33333333333333315,
        0.1999999999998089,
        -0.1428571428189622,
        0.11111110812633043,
        -0.09090897076223814,
        0.07692024059969267,
        -0.06662460512466259,
        0.0584181316501917,
        -0.050069051344625214,
        0.03714236186442283,
        -0.016815979470513037,
    ];
    slope * polynomial(&FIT, slope * slope)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::numeric::{quadrature, spaced};
    use crate::geometry::curve::MAX_ALPHA;
    use crate::testing::assert_near;

    #[test]
    fn each_fit_equals_its_function_up_to_the_limit() {
        assert_near(MAX_ALPHA, 5_f64.sqrt().recip().atan(), 1e-16);
        for slope in spaced(0.0, (MAX_ALPHA + 1e-4).tan(), 200) {
            let stretch: f64 =
                quadrature(1.0, 4).map(|(u, w)| w * (1.0 + slope * slope * u.powi(4)).sqrt()).sum();
            assert_near(length_over_x(slope), stretch, 1e-15);
            assert_near(x_over_length(slope * stretch * stretch), stretch.recip(), 2e-15);
            assert_near(angle_of(-slope), -slope.atan(), 2e-16);
        }
    }
}
