//! Following any transition with a run of clothoids, for programs and files that know nothing else.

use super::{Element, Pose, Sample};
use crate::base::numeric::spaced;

/// Clothoids from `start` through these curvatures, each `step` long.
fn chained(start: Pose, knots: &[f64], step: f64) -> Vec<Element> {
    let next = |from: &mut Pose, pair: &[f64]| {
        let piece = Element::clothoid(*from, step, [pair[0], pair[1]]);
        *from = piece.end();
        Some(piece)
    };
    knots.windows(2).scan(start, next).collect()
}

/// The fewest clothoids, of the counts tried, that stay within `tolerance` metres of a curve whose
/// curvature moves one way. They join with no kink and no step in curvature, and keep the curve's
/// length and end radii, so every check gives the same verdict on them.
pub(crate) fn clothoids_along(
    curve: impl Fn(f64) -> Sample,
    length: f64,
    tolerance: f64,
) -> Vec<Element> {
    let (start, end) = (curve(0.0), curve(length));
    let is_close = |pieces: &Vec<Element>| {
        let last = pieces[pieces.len() - 1].end();
        let follows = |(index, piece): (usize, &Element)| {
            let near = |along: f64| {
                let wanted = curve(index as f64 * piece.length + along).pose.point;
                piece.at(along).pose.point.distance(wanted) <= tolerance
            };
            let change = piece.curvatures[1] - piece.curvatures[0];
            change * (end.curvature - start.curvature) > 0.0
                && spaced(0.0, piece.length, 4).all(near)
        };
        (last.heading - end.pose.heading).abs() < 1e-5
            && last.point.distance(end.pose.point) <= tolerance / 2.0
            && pieces.iter().enumerate().all(follows)
    };
    let mut finest = Vec::new();
    for count in [1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64, 128, 256, 512] {
        let samples: Vec<Sample> = spaced(0.0, length, count).map(&curve).collect();
        let step = length / count as f64;
        let knots: Vec<f64> = samples.iter().map(|sample| sample.curvature).collect();
        finest = chained(start.pose, &knots, step);
        let fitted = chained(start.pose, &corrected(&samples, step), step);
        if let Some(found) = [&fitted, &finest].into_iter().find(|pieces| is_close(pieces)) {
            return found.clone();
        }
    }
    finest
}

/// The inner curvatures moved so that the run turns as far as the curve, and ends on it.
fn corrected(samples: &[Sample], step: f64) -> Vec<f64> {
    let count = samples.len() - 1;
    let mut knots: Vec<f64> = samples.iter().map(|sample| sample.curvature).collect();
    if count < 2 {
        return knots;
    }
    for (index, pair) in samples.windows(2).enumerate() {
        let mean = (pair[1].pose.heading - pair[0].pose.heading) / step;
        let shortfall = mean - pair[0].curvature.midpoint(pair[1].curvature);
        for knot in [index, index + 1] {
            knots[knot.clamp(1, count - 1)] += shortfall / 2.0;
        }
    }
    // Tilting the knots about the middle moves the end sideways and leaves the turn alone.
    let tilted = |by: f64| -> Vec<f64> {
        let tilt = |index: usize| {
            if index.is_multiple_of(count) { 0.0 } else { index as f64 - count as f64 / 2.0 }
        };
        knots.iter().enumerate().map(|(index, knot)| knot + by * tilt(index)).collect()
    };
    let aside = |by: f64| {
        let last = chained(samples[0].pose, &tilted(by), step)[count - 1].end();
        samples[count].pose.local(last.point).n
    };
    let probe = 1e-4 / (step * count as f64).powi(2);
    let by = probe * aside(0.0) / (aside(0.0) - aside(probe));
    if count > 2 && by.is_finite() { tilted(by) } else { knots }
}

/// A transition from the origin, with its curvature moved along it until it ends in `end`. Its end
/// radii stay. `None` if that would change it out of recognition.
pub(crate) fn bent_to(shape: &[Element], end: Pose) -> Option<Vec<Element>> {
    const PIECES: usize = 16;
    let length: f64 = shape.iter().map(|piece| piece.length).sum();
    let curvature = |share: f64| {
        let mut along = share * length;
        let within = shape.iter().find(|piece| {
            along -= piece.length;
            along < 0.0
        });
        within.map_or(shape[shape.len() - 1].curvatures[1], |piece| {
            piece.local(along + piece.length).curvature
        })
    };
    let with = |[lead, skew, stretch]: [f64; 3]| {
        let warped =
            spaced(0.0, 1.0, PIECES).map(|u| u + u * (1.0 - u) * (lead + skew * (2.0 * u - 1.0)));
        let mut knots: Vec<f64> = warped.map(curvature).collect();
        (knots[0], knots[PIECES]) = (shape[0].curvatures[0], shape[shape.len() - 1].curvatures[1]);
        chained(Pose::default(), &knots, length * (1.0 + stretch) / PIECES as f64)
    };
    let miss = |values: [f64; 3]| {
        let last = with(values)[PIECES - 1].end();
        [
            last.point.e - end.point.e,
            last.point.n - end.point.n,
            super::wrapped(last.heading - end.heading) * length,
        ]
    };
    let volume = |[a, b, c]: [[f64; 3]; 3]| {
        (0..3)
            .map(|i| a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]))
            .sum::<f64>()
    };
    let mut values = [0.0; 3];
    // Newton's method, with Cramer's rule.
    for _ in 0..12 {
        let now = miss(values);
        if now.iter().all(|part| part.abs() < 1e-6) {
            return (shape[0].curvatures[0] * curvature(1.0) >= 0.0).then(|| with(values));
        }
        let slopes = [0, 1, 2].map(|i| {
            let nudged = miss([0, 1, 2].map(|j| values[j] + if i == j { 1e-6 } else { 0.0 }));
            [0, 1, 2].map(|j| (nudged[j] - now[j]) / 1e-6)
        });
        values = [0, 1, 2].map(|i| {
            values[i]
                - volume([0, 1, 2].map(|j| if i == j { now } else { slopes[j] })) / volume(slopes)
        });
        if !(values[0].abs() + values[1].abs() < 0.95 && values[2].abs() < 0.03) {
            return None;
        }
    }
    None
}

impl Element {
    /// A parabola as clothoids within a millimetre of it; anything else as it is.
    pub(crate) fn without_cubics(&self) -> Vec<Self> {
        if self.as_cubic().is_none() {
            return vec![*self];
        }
        let curve = |along: f64| {
            let at_an_end = [0.0, self.length].iter().position(|&end| end == along);
            let sample = self.local(along);
            Sample {
                curvature: at_an_end.map_or(sample.curvature, |end| self.curvatures[end]),
                ..sample
            }
        };
        let pieces = clothoids_along(curve, self.length, 0.0008);
        pieces.into_iter().map(|piece| piece.placed(self.start.place_pose(piece.start))).collect()
    }
}
