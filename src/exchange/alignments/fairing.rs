//! Taking the rounding out of the directions of short elements.
//!
//! A millimetre at the end of a piece of two metres turns it by nearly two minutes of arc. So the
//! joints move sideways, by no more than rounding could have moved them, to where the squares of
//! the moves and of the kinks are least together (Whittaker's smoothing).

use std::ops::Range;

use crate::geometry::curve::{Element, Pose, wrapped};

/// The most that rounding to the millimetre moves a joint, in metres, with some in hand.
const LARGEST_MOVE: f64 = 0.0015;
/// The move that costs as much as a kink of one radian: 0.3 mm for a tenth of a minute.
const MOVE_PER_KINK: f64 = 10.0;
/// Elements with no kink over this, in radians, stay as they are.
const SLIGHT: f64 = 1e-4;

pub(in crate::exchange) fn fair(elements: &mut [Element]) {
    let kinks: Vec<f64> = elements
        .windows(2)
        .map(|pair| wrapped(pair[1].start.heading - pair[0].end().heading))
        .collect();
    let is_rounding = |joint: usize| {
        let (before, after) = (&elements[joint], &elements[joint + 1]);
        kinks[joint].abs() <= LARGEST_MOVE * (before.length.recip() + after.length.recip())
            && before.end().point.distance(after.start.point) <= 2.0 * LARGEST_MOVE
    };
    let joints: Vec<usize> = (0..kinks.len()).filter(|&joint| is_rounding(joint)).collect();
    let runs = joints.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..run[run.len() - 1] + 1);
    for Range { start, end } in runs {
        if kinks[start..end].iter().any(|kink| kink.abs() > SLIGHT) {
            fair_run(&mut elements[start..=end], &kinks[start..end]);
        }
    }
}

/// The run's two ends stay. It is left alone if its kinks prove to be more than rounding.
fn fair_run(elements: &mut [Element], kinks: &[f64]) {
    let count = kinks.len();
    // The normal equations: each row from its diagonal on.
    let (mut rows, mut sums) = (vec![[MOVE_PER_KINK.powi(-2), 0.0, 0.0]; count], vec![0.0; count]);
    for (joint, kink) in kinks.iter().enumerate() {
        let [before, after] = [joint, joint + 1].map(|index| elements[index].length.recip());
        // How the kink grows as the joint before, this one and the next move to the left.
        let rates = [before, -before - after, after];
        let moving = (joint.max(1) - 1)..(joint + 2).min(count);
        for row in moving.clone() {
            sums[row] -= rates[row + 1 - joint] * kink;
            for column in row..moving.end {
                rows[row][column - row] += rates[row + 1 - joint] * rates[column + 1 - joint];
            }
        }
    }
    let moves = [vec![0.0], solve_banded(rows, sums), vec![0.0]].concat();
    if !moves.iter().all(|each| each.abs() <= LARGEST_MOVE) {
        return;
    }
    for (element, ends) in elements.iter_mut().zip(moves.windows(2)) {
        let turned = Pose::new(
            element.start.point,
            element.start.heading + (ends[1] - ends[0]) / element.length,
        );
        *element = element.placed(Pose::new(turned.beside(-ends[0]), turned.heading));
    }
}

/// Gauss's elimination, for a symmetric positive matrix with two bands beside its diagonal.
fn solve_banded(mut rows: Vec<[f64; 3]>, mut sums: Vec<f64>) -> Vec<f64> {
    let count = rows.len();
    for row in 0..count {
        let own = rows[row];
        for step in (1..3).filter(|step| row + step < count) {
            let factor = own[step] / own[0];
            for column in step..3 {
                rows[row + step][column - step] -= factor * own[column];
            }
            sums[row + step] -= factor * sums[row];
        }
    }
    for row in (0..count).rev() {
        let known: f64 =
            (1..3).map(|step| rows[row][step] * sums.get(row + step).unwrap_or(&0.0)).sum();
        sums[row] = (sums[row] - known) / rows[row][0];
    }
    sums
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::base::units::round_to;
    use crate::geometry::curve::Point;
    use crate::testing::*;

    proptest! {
        #![proptest_config(seeded(48))]

        #[test]
        fn a_smooth_axis_in_short_pieces_passes_when_it_is_rounded(heading in 0.0..6.3_f64, length in 0.5..6.0_f64) {
            let count = (200.0 / length) as usize;
            let curvature = |piece: usize| piece as f64 / (800.0 * count as f64);
            let mut pieces = vec![(length, 0.0, 0.0); count];
            pieces.extend((0..count).map(|piece| (length, curvature(piece), curvature(piece + 1))));
            pieces.extend(vec![(length, curvature(count), curvature(count)); count]);
            pieces.extend([(200.0, curvature(count), 0.0), (100.0, 0.0, 0.0)]);
            let rounded = |point: Point| {
                let turned = point.vector().rotated(heading);
                Point::new(round_to(turned.e, 0.001), round_to(turned.n, 0.001))
            };
            let exact = chained(&pieces).into_iter();
            let mut elements: Vec<Element> = exact.map(|own| own.laid_along(rounded(own.start.point), rounded(own.end().point))).collect();
            fair(&mut elements);
            let project = under("ringvaart", project_of(&elements));
            prop_assert_eq!((failures(&project), layout_of(&project).bend_count()), (vec![], 1));
        }
    }

    #[test]
    fn real_kinks_between_short_lines_stay() {
        let mut elements = vec![Element::line(Pose::default(), 100.0)];
        for index in 0..10 {
            let end = elements[index].end();
            elements.push(Element::line(
                Pose::new(end.point, end.heading + 0.05),
                if index < 9 { 0.02 } else { 100.0 },
            ));
        }
        let before = elements.clone();
        fair(&mut elements);
        assert_eq!(elements, before);
    }
}
