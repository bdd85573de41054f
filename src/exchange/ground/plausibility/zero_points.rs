//! Finding false heights of 0 among points, or among the corners of faces.

use std::collections::{HashMap, HashSet};

use super::cliffs::{HIGHEST_WALL, NEAR_ZERO, Rim, TIMES_THE_NEXT_STEP, Verdict, is_mostly_zero};
use crate::base::message::{GroundWarning, Warning};
use crate::canal::ground::{SpotHeight, sides_between};

/// One point lies behind another if the cosine of the turn towards it is more than this.
const BEHIND: f64 = 0.5;
/// A rise of more than this for each metre is judged even if no point lies behind it.
const WALL: f64 = 2.0;
/// More points than this are triangulated a second time only if their zeros stand out.
const MANY_POINTS: usize = 200_000;
/// Real ground at 0 has more points within this many metres of 0 than at exactly 0.
const JUST_BESIDE_ZERO: f64 = 0.05;
/// Zeros are strays if there is only one, or at most one in this many points.
const POINTS_FOR_A_STRAY: usize = 10;
/// Stray zeros are false if all other points are over this many metres from 0.
const FAR_FOR_A_STRAY: f64 = 5.0;

/// The places whose height of 0 was never measured.
#[derive(Default)]
pub(in crate::exchange::ground) struct FalseZeros(HashSet<[u64; 2]>);

fn place_of(spot: &SpotHeight) -> [u64; 2] {
    [spot.point.e, spot.point.n].map(f64::to_bits)
}

/// Whether all zeros of a list are false, because 0 is far from every other height.
pub(in crate::exchange::ground) fn is_zero_far_off(spots: &[SpotHeight]) -> bool {
    let zeros = spots.iter().filter(|spot| spot.height == 0.0).count();
    if zeros == 1 || zeros * POINTS_FOR_A_STRAY <= spots.len() {
        return is_zero_apart(spots, FAR_FOR_A_STRAY);
    }
    is_zero_apart(spots, HIGHEST_WALL) && !is_mostly_zero(spots.iter().map(|spot| spot.height))
}

/// Whether 0 is over `least` metres from every other height, wherever the points lie.
/// Contours at 0, 10 and 20 start from a true 0, but those at 0, 140 and 150 do not.
fn is_zero_apart(spots: &[SpotHeight], least: f64) -> bool {
    if spots.iter().all(|spot| spot.height != 0.0) {
        return false;
    }
    let mut others: Vec<f64> =
        spots.iter().map(|spot| spot.height.abs()).filter(|&height| height > 0.0).collect();
    others.sort_unstable_by(f64::total_cmp);
    let widest_gap = others.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max);
    // Of only two levels, 0 is a true one unless it is rare.
    let can_tell = widest_gap > 0.0 || others.len() >= 3 * (spots.len() - others.len());
    can_tell && others[0] > least.max(TIMES_THE_NEXT_STEP * widest_gap)
}

fn may_have_cliffs(spots: &[SpotHeight]) -> bool {
    let count = |is_counted: fn(f64) -> bool| {
        spots.iter().filter(|spot| is_counted(spot.height.abs())).count()
    };
    let zeros = count(|height| height == 0.0);
    let is_low_land = || count(|height| height > 0.0 && height < JUST_BESIDE_ZERO) > zeros;
    zeros > 0
        && count(|height| height > NEAR_ZERO) > 0
        && !(spots.len() > MANY_POINTS && is_low_land())
}

/// The neighbours of each zero, and of each spot beside a zero.
fn neighbours_near_zeros(spots: &[SpotHeight]) -> HashMap<usize, Vec<usize>> {
    let sides = sides_between(spots);
    let at_zeros = sides.iter().filter(|side| side.iter().any(|&end| spots[end].height == 0.0));
    let mut neighbours: HashMap<usize, Vec<usize>> =
        at_zeros.flatten().map(|&end| (end, Vec::new())).collect();
    for [first, second] in sides {
        neighbours.entry(first).and_modify(|list| list.push(second));
        neighbours.entry(second).and_modify(|list| list.push(first));
    }
    neighbours
}

/// Adds the step from a zero to a spot beside it. `around` are the neighbours of that spot.
fn add_step(rim: &mut Rim, zero: SpotHeight, top: SpotHeight, around: &[SpotHeight]) {
    let way = zero.point.to(top.point);
    let raised = || around.iter().filter(|spot| spot.height != 0.0);
    let is_behind = |spot: &SpotHeight| {
        let onwards = top.point.to(spot.point);
        way.dot(onwards) > BEHIND * way.length() * onwards.length()
    };
    if raised().any(is_behind) || top.height.abs() > WALL * way.length() {
        let next_step = raised().map(|spot| (spot.height - top.height).abs()).fold(0.0, f64::max);
        rim.add(top.height, way.length(), next_step);
    } else if top.height.abs() <= NEAR_ZERO {
        rim.add(top.height, way.length(), 0.0);
    }
}

impl FalseZeros {
    /// Judges each patch of neighbouring zeros by its rim. The spots are in metres.
    pub(in crate::exchange::ground) fn among(
        spots: &[SpotHeight],
        warnings: &mut Vec<Warning>,
    ) -> Self {
        let mut found = Self::default();
        if !may_have_cliffs(spots) {
            return found;
        }
        // The zeros come first, so that one which shares its place with another spot is judged too.
        let mut spots: Vec<SpotHeight> =
            spots.iter().copied().filter(|spot| spot.height.is_finite()).collect();
        spots.sort_by_key(|spot| spot.height != 0.0);
        let zeros = spots.partition_point(|spot| spot.height == 0.0);
        let neighbours = neighbours_near_zeros(&spots);
        let beside = |index: usize| neighbours.get(&index).into_iter().flatten().copied();
        let mut is_seen = vec![false; zeros];
        let is_mostly_zero = is_mostly_zero(spots.iter().map(|spot| spot.height));
        let mut has_doubtful = false;
        for start in 0..zeros {
            if std::mem::replace(&mut is_seen[start], true) {
                continue;
            }
            let mut patch = vec![start];
            let mut rim = Rim::default();
            let mut done = 0;
            while let Some(&zero) = patch.get(done) {
                done += 1;
                for next in beside(zero) {
                    if next >= zeros {
                        let around: Vec<SpotHeight> = beside(next).map(|at| spots[at]).collect();
                        add_step(&mut rim, spots[zero], spots[next], &around);
                    } else if !std::mem::replace(&mut is_seen[next], true) {
                        patch.push(next);
                    }
                }
            }
            match rim.verdict(is_mostly_zero) {
                Verdict::Ground => {}
                Verdict::Doubtful => has_doubtful = true,
                Verdict::NoGround => found.0.extend(patch.iter().map(|&at| place_of(&spots[at]))),
            }
        }
        has_doubtful |= found.0.is_empty() && is_zero_apart(&spots, NEAR_ZERO);
        warnings.extend(has_doubtful.then_some(Warning::Ground(GroundWarning::DoubtfulZeros)));
        found
    }

    pub(in crate::exchange::ground) fn contains(&self, spot: &SpotHeight) -> bool {
        spot.height == 0.0 && self.0.contains(&place_of(spot))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::curve::Point;

    /// Whether any of 30 by 30 points, about 10 m apart, is left out, and whether there is a doubt.
    fn judged(height: fn(u32, u32) -> f64) -> (bool, bool) {
        let spot = |index: u32| {
            let (column, row) = (index % 30, index / 30);
            let turn = f64::from(index).powi(2);
            let east = 10.0 * f64::from(column) + turn.sin();
            let north = 10.0 * f64::from(row) + turn.cos();
            SpotHeight { point: Point::new(east, north), height: height(column, row) }
        };
        let spots: Vec<SpotHeight> = (0..900).map(spot).collect();
        let mut warnings = Vec::new();
        let zeros = FalseZeros::among(&spots, &mut warnings);
        (is_zero_far_off(&spots) || !zeros.0.is_empty(), !warnings.is_empty())
    }

    #[test]
    fn zeros_beside_a_dike_or_a_few_high_points_stay_ground_with_a_warning() {
        let sites: [fn(u32, u32) -> f64; 5] = [
            |column, row| if (column, row) == (9, 9) { 30.0 } else { 0.0 },
            |column, row| if column > 27 { 30.0 + 0.1 * f64::from(row) } else { 0.0 },
            |_, row| if (5..25).contains(&row) { 0.0 } else { 6.0 },
            |column, row| if row < 5 { 0.0 } else { 12.0 + 0.01 * f64::from(column) },
            |_, row| if row < 5 { 0.0 } else { 3.0 },
        ];
        for site in sites {
            assert_eq!(judged(site), (false, true));
        }
    }

    #[test]
    fn zeros_beside_high_land_are_left_out_and_a_shore_is_not_questioned() {
        assert!(judged(|column, _| if column < 20 { 0.0 } else { 40.0 }).0);
        assert!(judged(|column, row| if (column, row) == (9, 9) { 0.0 } else { 40.0 }).0);
        assert_eq!(judged(|column, _| f64::from(column.saturating_sub(9))), (false, false));
    }
}
