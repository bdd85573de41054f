//! How far a helmsman can see past the banks and the ground on the inside of a bend.
//!
//! Each cross-section has a first point that stands higher than the eye. The line of sight is the
//! shortest chord of the axis that reaches such a point.

use super::{BankLine, Channel, Criteria};
use crate::base::numeric::spaced;
use crate::canal::ground::{Piece, Probe, Quadratic};
use crate::geometry::curve::{Point, Pose, Vector};

/// The required length of sight is divided into this many steps between cross-sections.
const STEPS_IN_SIGHT: usize = 120;
/// A very long stretch gets longer steps, so that it has at most this many.
const MOST_STEPS: f64 = 20_000.0;
/// A canal with no cross-section is unknown beyond this distance from the axis, in metres.
const BESIDE_THE_AXIS: f64 = 0.01;

/// The thing that ends a line of sight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstruction {
    /// A bank or a cut face.
    Works,
    Ground,
    /// Ground whose height is not known.
    Unknown,
    /// Works or ground that only a chord to a point beyond an end of the axis would reach.
    BeyondAnEnd,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct SightLine {
    pub(crate) obstruction: Obstruction,
    /// The station of the cross-section that holds the obstruction.
    pub(crate) station: f64,
    pub(crate) length: f64,
}

impl Criteria<'_> {
    /// Returns the radius at which the required line of sight stays over the water and the banks,
    /// however deep the cutting is. `None` without a section or a rule for sight.
    pub(crate) fn radius_for_sight(&self) -> Option<f64> {
        let sight = self.rules.sight?;
        let water = self.section?.half_widths(BankLine::Water);
        let banks = self.section?.banks();
        let eye_height = self.conditions.eye_height();
        let free = |side: usize| {
            water[side] + banks[side].side_slope * banks[side].freeboard.min(eye_height)
        };
        let offset = free(0).min(free(1));
        Some((sight * sight / 4.0 + offset * offset) / (2.0 * offset))
            .filter(|radius| radius.is_finite())
    }
}

impl Channel {
    /// Returns the shortest line of sight under `longest` for each kind of obstruction between two
    /// stations. No line under `required` is missed.
    pub(crate) fn sight_over_ground(
        &self,
        (from, to): (f64, f64),
        required: f64,
        longest: f64,
    ) -> Vec<SightLine> {
        let mut probe = self.long_section.ground.as_ref().map(|ground| ground.probe());
        if from >= to || probe.is_none() && !self.has_bank_over_the_eye(from, to) {
            return Vec::new();
        }
        // The axis is taken to go on straight beyond its ends.
        let length = to - from + 2.0 * longest;
        let steps = (length / required * STEPS_IN_SIGHT as f64).ceil().min(MOST_STEPS) as usize;
        let stations: Vec<f64> = spaced(from - longest, to + longest, steps).collect();
        let poses: Vec<Pose> =
            stations.iter().map(|&station| self.axis.produced(station)).collect();
        let first_on_axis = stations.partition_point(|&station| station < self.axis.start());
        let end_of_axis = stations.partition_point(|&station| station <= self.axis.end());
        let mut shortest: Vec<SightLine> = Vec::new();
        for (index, &station) in stations.iter().enumerate() {
            if !(from..=to).contains(&station) {
                continue;
            }
            let reaches = reach_of_chords(&poses, index);
            for (side, sign) in [-1.0, 1.0].into_iter().enumerate() {
                let reach = reaches[side].min(longest / 2.0);
                let Some((distance, obstruction)) =
                    self.first_obstruction(station, side, reach, probe.as_mut())
                else {
                    continue;
                };
                let through = poses[index].beside(sign * distance);
                let on_axis = &poses[first_on_axis..end_of_axis];
                let mut lines =
                    vec![(obstruction, shortest_chord(on_axis, index - first_on_axis, through))];
                if on_axis.len() < poses.len() {
                    lines.push((Obstruction::BeyondAnEnd, shortest_chord(&poses, index, through)));
                }
                for (obstruction, length) in lines.into_iter().filter(|line| line.1 < longest) {
                    let line = SightLine { obstruction, station, length };
                    match shortest.iter_mut().find(|kept| kept.obstruction == obstruction) {
                        Some(kept) if length < kept.length => *kept = line,
                        Some(_) => {}
                        None => shortest.push(line),
                    }
                }
            }
        }
        shortest
    }

    /// Returns true if the rules ask for sight, and the works or the ground could block it.
    pub(crate) fn may_block_sight(&self) -> bool {
        let (start, end) = self.axis.range();
        self.rules.sight.is_some()
            && (self.long_section.ground.is_some() || self.has_bank_over_the_eye(start, end))
    }

    fn has_bank_over_the_eye(&self, from: f64, to: f64) -> bool {
        let eye_height = self.criteria_at(from).conditions.eye_height();
        let stations = self.section_corners(from, to).iter().copied().chain([from, to]);
        let mut banks = stations
            .filter_map(|station| self.section_at(station))
            .flat_map(|section| section.banks());
        banks.any(|bank| bank.freeboard > eye_height)
    }

    /// Returns the distance from the axis to the first thing on one side that is higher than the eye
    /// or is not known, if that is within `reach`. There is no probe if the project has no ground.
    fn first_obstruction(
        &self,
        station: f64,
        side: usize,
        reach: f64,
        probe: Option<&mut Probe<'_>>,
    ) -> Option<(f64, Obstruction)> {
        let within_reach = |found: (f64, Obstruction)| (found.0 <= reach).then_some(found);
        let criteria = self.criteria_at(station);
        let eye_height = criteria.conditions.eye_height();
        let Some(section) = criteria.section else {
            return probe.and(within_reach((BESIDE_THE_AXIS, Obstruction::Unknown)));
        };
        let bank = section.banks()[side];
        if bank.freeboard > eye_height {
            let water = self.offsets(BankLine::Water, station)?[side].abs();
            return within_reach((water + bank.side_slope * eye_height, Obstruction::Works));
        }
        let probe = probe?;
        let unknown = within_reach((
            self.offsets(BankLine::Berm, station)?[side].abs(),
            Obstruction::Unknown,
        ))?;
        let Some(across) = self.cross_section(station, probe) else { return Some(unknown) };
        let Some(catch) = across.catch_points()[side] else { return Some(unknown) };
        let eye_level = across.bed_level + section.depth + eye_height;
        if let Some(&[low, high]) =
            across.finished_side(side).array_windows().find(|[_, high]| high.height > eye_level)
        {
            let share = (eye_level - low.height) / (high.height - low.height);
            let offset = low.offset + share * (high.offset - low.offset);
            return within_reach((offset.abs(), Obstruction::Works));
        }
        let start = across.pose.beside(catch.offset);
        let outwards = start.to(across.pose.beside(catch.offset + catch.offset.signum()));
        let length = Some(reach - catch.offset.abs()).filter(|&length| length > 0.0)?;
        let (distance, obstruction) =
            first_over(probe.along(start, outwards, length), eye_level, length)?;
        Some((catch.offset.abs() + distance, obstruction))
    }
}

/// Returns where the ground along a line first rises over a level, or first has a hole.
fn first_over(pieces: &[Piece], level: f64, length: f64) -> Option<(f64, Obstruction)> {
    let mut reached = 0.0;
    for piece in pieces {
        if piece.from > reached + Piece::SEAM {
            return Some((reached, Obstruction::Unknown));
        }
        let over = piece.height.above(Quadratic::through(0.0, level, 0.0));
        if over.at(piece.from) > 0.0 {
            return Some((piece.from, Obstruction::Ground));
        }
        if let Some(root) = over.roots(piece.from, piece.to).next() {
            return Some((root, Obstruction::Ground));
        }
        reached = piece.to;
    }
    (reached < length - Piece::SEAM).then_some((reached, Obstruction::Unknown))
}

/// Returns how far to the left and to the right of one pose a chord of the required length can pass.
/// That is no further than the axis itself strays within that length.
fn reach_of_chords(poses: &[Pose], index: usize) -> [f64; 2] {
    let near =
        &poses[index.saturating_sub(STEPS_IN_SIGHT)..poses.len().min(index + STEPS_IN_SIGHT + 1)];
    let direction = poses[index].direction();
    let to_the_left = near.iter().map(|pose| direction.cross(poses[index].point.to(pose.point)));
    to_the_left.fold([0.0; 2], |[left, right], offset| [left.max(offset), right.max(-offset)])
}

/// Returns the length of the shortest chord through a point that lies beside the pose at `index`.
/// It is infinite if the axis does not bend round that point.
fn shortest_chord(poses: &[Pose], index: usize, through: Point) -> f64 {
    // Seen from the point, the axis turns this way as its stations rise.
    let turn = poses[index].local(through).n.signum();
    let behind = widest_so_far(poses[..=index].iter().rev(), through, -turn);
    let ahead = widest_so_far(poses[index..].iter(), through, turn);
    let mut shortest = f64::INFINITY;
    for [_, from] in behind {
        let short_of_a_line = |to: Vector| turn * from.cross(to);
        let first = ahead.partition_point(|&[_, to]| short_of_a_line(to) > 0.0);
        if let Some(&[before, after]) = ahead.get(first) {
            let share =
                short_of_a_line(before) / (short_of_a_line(before) - short_of_a_line(after));
            let to = before + (after - before) * share.clamp(0.0, 1.0);
            shortest = shortest.min((to - from).length());
        }
    }
    shortest
}

/// Walks along the axis away from a point, and returns each step after which the axis is seen further
/// round than before, up to half a turn. A step is the vectors from the point to its two ends.
fn widest_so_far<'a>(
    mut poses: impl Iterator<Item = &'a Pose>,
    seen_from: Point,
    turn: f64,
) -> Vec<[Vector; 2]> {
    let Some(foot) = poses.next().map(|pose| seen_from.to(pose.point)) else { return Vec::new() };
    let mut steps = Vec::new();
    let mut widest = foot;
    let mut previous = foot;
    for seen in poses.take(2 * STEPS_IN_SIGHT).map(|pose| seen_from.to(pose.point)) {
        if turn * foot.cross(seen) <= 0.0 {
            break;
        }
        if turn * widest.cross(seen) > 0.0 {
            steps.push([previous, seen]);
            widest = seen;
        }
        previous = seen;
    }
    steps
}
