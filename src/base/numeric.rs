//! Roots, minima and integrals of functions of one variable.

/// The root of `f` between `low` and `high`, to full precision, by Chandrupatla's bracketing
/// method. `None` if `f` has the same sign at both ends.
pub(crate) fn root(f: impl Fn(f64) -> f64, low: f64, high: f64) -> Option<f64> {
    let (mut a, mut b) = (low, high);
    let (mut fa, mut fb) = (f(a), f(b));
    if fa == 0.0 || fb == 0.0 {
        return Some(if fa == 0.0 { a } else { b });
    }
    if fa.is_nan() || fb.is_nan() || (fa > 0.0) == (fb > 0.0) {
        return None;
    }
    let floor = (high - low).abs() * 1e-20;
    let mut step = 0.5;
    for _ in 0..200 {
        let x = a + step * (b - a);
        let fx = f(x);
        let (c, fc) = if (fx > 0.0) == (fa > 0.0) {
            (a, fa)
        } else {
            (std::mem::replace(&mut b, a), std::mem::replace(&mut fb, fa))
        };
        (a, fa) = (x, fx);
        let least_step = (2.0 * f64::EPSILON * a.abs() + floor) / (b - a).abs();
        if fa == 0.0 || least_step >= 0.5 {
            break;
        }
        let (xi, phi) = ((a - b) / (c - b), (fa - fb) / (fc - fb));
        step = if phi * phi < xi && (1.0 - phi).powi(2) < 1.0 - xi {
            fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        } else {
            0.5
        };
        step = step.max(least_step).min(1.0 - least_step);
    }
    Some(if fa.abs() < fb.abs() { a } else { b })
}

/// The last value on the way from `inside` to `outside` for which `holds` is true.
pub(crate) fn boundary(holds: impl Fn(f64) -> bool, mut inside: f64, mut outside: f64) -> f64 {
    for _ in 0..48 {
        let middle = inside.midpoint(outside);
        if holds(middle) {
            inside = middle;
        } else {
            outside = middle;
        }
    }
    inside
}

/// The stretches of the ascending `samples` in which `holds` is true, their ends refined.
/// A stretch that contains no sample is missed.
pub(crate) fn stretches(holds: impl Fn(f64) -> bool, samples: &[f64]) -> Vec<(f64, f64)> {
    let mut found = Vec::new();
    let mut opened = None;
    let mut previous = None;
    for &sample in samples {
        match (opened, holds(sample), previous) {
            (None, true, None) => opened = Some(sample),
            (None, true, Some(before)) => opened = Some(boundary(&holds, sample, before)),
            (Some(from), false, Some(before)) => {
                found.push((from, boundary(&holds, before, sample)));
                opened = None;
            }
            _ => {}
        }
        previous = Some(sample);
    }
    found.extend(opened.zip(previous));
    found
}

/// `steps + 1` evenly spaced values, the ends exact.
pub(crate) fn spaced(from: f64, to: f64, steps: usize) -> impl Iterator<Item = f64> + Clone {
    (0..=steps).map(move |i| match i == steps {
        true => to,
        false => from + (to - from) * i as f64 / steps as f64,
    })
}

/// Where `f`, which has one dip between `low` and `high`, is least, and its value there.
pub(crate) fn minimum(f: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> (f64, f64) {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let probe = |from: f64, to: f64| {
        let x = from + GOLDEN * (to - from);
        (x, f(x))
    };
    let (mut left, mut right) = (probe(high, low), probe(low, high));
    for _ in 0..40 {
        if left.1 <= right.1 {
            (high, right) = (right.0, left);
            left = probe(high, low);
        } else {
            (low, left) = (left.0, right);
            right = probe(low, high);
        }
    }
    if left.1 <= right.1 { left } else { right }
}

/// The least of a function between two ends, to within `tolerance` of its place, starting from a
/// known value. Brent's method: parabolas where they do well, and golden sections where not.
pub(crate) fn minimum_from(
    f: impl Fn(f64) -> f64,
    (mut low, mut high): (f64, f64),
    known: (f64, f64),
    tolerance: f64,
) -> (f64, f64) {
    const GOLDEN: f64 = 0.381_966_011_250_105;
    let (mut best, mut second, mut third) = (known, known, known);
    let (mut step, mut step_before) = (0.0_f64, 0.0_f64);
    for _ in 0..100 {
        if (best.0 - low).max(high - best.0) <= 2.0 * tolerance {
            break;
        }
        let (near, far) =
            ((best.0 - second.0) * (best.1 - third.1), (best.0 - third.0) * (best.1 - second.1));
        let to_vertex =
            ((best.0 - second.0) * near - (best.0 - third.0) * far) / (2.0 * (far - near));
        let larger_side = if best.0 < low.midpoint(high) { high - best.0 } else { low - best.0 };
        let is_promising = to_vertex.abs() < step_before.abs() / 2.0
            && step_before.abs() > tolerance
            && (low..high).contains(&(best.0 + to_vertex));
        let is_at_an_end =
            (best.0 + to_vertex - low).min(high - best.0 - to_vertex) < 2.0 * tolerance;
        (step_before, step) = match is_promising {
            true if is_at_an_end => (step, tolerance.copysign(larger_side)),
            true => (step, to_vertex),
            false => (larger_side, GOLDEN * larger_side),
        };
        let place = best.0 + step.abs().max(tolerance).copysign(step);
        let probe = (place, f(place));
        if probe.1 <= best.1 {
            *(if place < best.0 { &mut high } else { &mut low }) = best.0;
            (third, second, best) = (second, best, probe);
        } else {
            *(if place < best.0 { &mut low } else { &mut high }) = place;
            if probe.1 <= second.1 || second == best {
                (third, second) = (second, probe);
            } else if probe.1 <= third.1 || third == best || third == second {
                third = probe;
            }
        }
    }
    best
}

/// Nodes and weights that integrate a smooth function over `0..length`: the eight-point
/// Gauss–Legendre rule on each of `panels` equal parts.
pub(crate) fn quadrature(length: f64, panels: usize) -> impl Iterator<Item = (f64, f64)> {
    const RULE: [(f64, f64); 4] = [
        (0.183_434_642_495_649_8, 0.362_683_783_378_362),
        (0.525_532_409_916_329, 0.313_706_645_877_887_3),
        (0.796_666_477_413_626_7, 0.222_381_034_453_374_48),
        (0.960_289_856_497_536_3, 0.101_228_536_290_376_26),
    ];
    let half = length / (2 * panels) as f64;
    (0..panels).flat_map(move |panel| {
        let middle = (2 * panel + 1) as f64 * half;
        RULE.into_iter().flat_map(move |(node, weight)| {
            [-node, node].map(|side| (middle + side * half, weight * half))
        })
    })
}

/// For the inner loops: `f64::max` also looks out for NaN, which is slow.
#[inline]
pub(crate) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline]
pub(crate) fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// With the constant first. Estrin's scheme, whose products do not wait for each other.
#[inline(always)]
pub(crate) fn polynomial(c: &[f64; 12], x: f64) -> f64 {
    let (square, fourth) = (x * x, x * x * (x * x));
    let four = |at: usize| (c[at] + c[at + 1] * x) + (c[at + 2] + c[at + 3] * x) * square;
    four(0) + four(4) * fourth + four(8) * (fourth * fourth)
}

/// The smallest of 1, 2 and 5 times a power of ten that is at least `value`.
pub(crate) fn round_step(value: f64) -> f64 {
    let power = 10_f64.powf(value.log10().floor());
    let factor = [1.0, 2.0, 5.0].into_iter().find(|f| f * power >= value);
    factor.unwrap_or(10.0) * power
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;

    #[test]
    fn roots_reach_full_precision_or_are_refused() {
        assert_near(root(|x| x * x - 2.0, 0.0, 9.0).unwrap(), 2_f64.sqrt(), 1e-15);
        assert_near(root(|x| (x - 1.0).powi(9), -3.0, 2.0).unwrap(), 1.0, 1e-14);
        assert_eq!(root(|x| x * x + 1.0, -1.0, 1.0), None);
    }

    #[test]
    fn a_round_bottom_is_found_in_few_steps_and_a_sharp_one_too() {
        let count = std::cell::Cell::new(0);
        let round = |x: f64| {
            count.set(count.get() + 1);
            (x - 3.0).hypot(60.0)
        };
        assert_near(minimum_from(round, (-9.0, 20.0), (1.0, round(1.0)), 1e-4).0, 3.0, 2e-4);
        assert!(count.get() < 12, "{count:?}");
        assert_near(minimum_from(|x| (x - 3.0).abs(), (1.0, 20.0), (1.0, 2.0), 1e-7).0, 3.0, 2e-7);
    }

    #[test]
    fn stretches_of_a_sine_end_at_its_zeros() {
        let samples: Vec<f64> = spaced(1.0, 7.0, 20).collect();
        let found = stretches(|x| x.sin() > 0.0, &samples);
        assert_eq!((found.len(), found[0].0, found[1].1), (2, 1.0, 7.0));
        assert_near(found[0].1, std::f64::consts::PI, 1e-12);
        assert_near(found[1].0, std::f64::consts::TAU, 1e-12);
    }

    #[test]
    fn quadrature_is_exact_for_a_polynomial_of_degree_fifteen() {
        let sum: f64 = quadrature(1.0, 1).map(|(x, w)| w * x.powi(15)).sum();
        assert_near(sum, 1.0 / 16.0, 1e-16);
    }
}
