//! The cross-section at one station, at its levels and out to the ground.

use super::catch::{Catch, catch, corners};
use super::{BankLine, Channel, Section};
use crate::canal::ground::{Piece, Probe};
use crate::geometry::curve::{Pose, Vector};

/// Of a line across the canal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Corner {
    pub(crate) offset: f64,
    pub(crate) height: f64,
}

/// Pairs are left and right.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CrossSection {
    pub(crate) pose: Pose,
    pub(crate) curvature: f64,
    pub(crate) section: Section,
    pub(crate) shifts: [f64; 2],
    pub(crate) bed_level: f64,
    pub(crate) catches: [Option<Catch>; 2],
}

const SIGNS: [f64; 2] = [-1.0, 1.0];
/// A catch point on a bench is level with that bench's front but for this, in metres.
const ROUNDING: f64 = 1e-9;

impl Channel {
    /// `None` without a section or levels.
    pub(crate) fn cross_section(
        &self,
        station: f64,
        probe: &mut Probe<'_>,
    ) -> Option<CrossSection> {
        let (section, sample) = (self.section_at(station)?, self.axis.sample(station));
        let mut own = CrossSection {
            pose: sample.pose,
            curvature: sample.curvature,
            section,
            shifts: self.shifts(station).unwrap_or_default(),
            bed_level: self.water_level_at(station)? - section.depth,
            catches: [None; 2],
        };
        let (edges, banks) = (own.line(BankLine::Berm), section.banks());
        own.catches = [0, 1].map(|side| {
            let Corner { offset, height } = edges[side];
            catch(
                probe,
                banks[side],
                own.pose.beside(offset),
                own.rightwards() * SIGNS[side],
                height,
            )
        });
        Some(own)
    }

    /// Left and right, each where it is known.
    pub(crate) fn catch_points(&self, station: f64) -> [Option<Corner>; 2] {
        let ground = self.long_section.ground.as_ref();
        let own = ground.and_then(|ground| self.cross_section(station, &mut ground.probe()));
        own.map_or([None; 2], |own| own.catch_points())
    }

    /// Their signed offsets.
    pub(crate) fn catch_offsets(&self, station: f64) -> [Option<f64>; 2] {
        self.catch_points(station).map(|point| Some(point?.offset))
    }

    /// The signed offsets at which the works end: the catch points, or else the edges of the berms.
    pub(crate) fn outer_offsets(&self, station: f64) -> [f64; 2] {
        let berms = self.offsets(BankLine::Berm, station).unwrap_or_default();
        if self.long_section.ground.is_none() {
            return berms;
        }
        let catches = self.catch_offsets(station);
        [0, 1].map(|side| catches[side].unwrap_or(berms[side]))
    }

    /// On the axis.
    pub(crate) fn ground_at(&self, station: f64) -> Option<f64> {
        self.long_section.ground.as_ref()?.height(self.axis.sample(station).pose.point)
    }
}

impl CrossSection {
    fn rightwards(&self) -> Vector {
        Vector::new(self.pose.direction().n, -self.pose.direction().e)
    }

    pub(crate) fn line(&self, line: BankLine) -> [Corner; 2] {
        let (half_widths, heights) = (self.section.half_widths(line), self.section.heights(line));
        [0, 1].map(|side| Corner {
            offset: SIGNS[side] * (half_widths[side] + self.shifts[side]),
            height: self.bed_level + heights[side],
        })
    }

    pub(crate) fn catch_points(&self) -> [Option<Corner>; 2] {
        let edges = self.line(BankLine::Berm);
        [0, 1].map(|side| {
            let Catch { run, rise } = self.catches[side]?;
            Some(Corner {
                offset: edges[side].offset + SIGNS[side] * run,
                height: edges[side].height + rise,
            })
        })
    }

    /// The ground between two offsets. Distances are from the first.
    pub(crate) fn ground<'a>(&self, from: f64, to: f64, probe: &'a mut Probe<'_>) -> &'a [Piece] {
        probe.along(self.pose.beside(from), self.rightwards(), to - from)
    }

    /// The finished surface, from left to right. A side whose slope is not known ends at its berm.
    pub(crate) fn finished(&self) -> Vec<Corner> {
        across([0, 1].map(|side| self.finished_side(side)))
    }

    /// From the axis outwards: toe, crest, the berm's edge, both edges of each bench, and the catch point if that is known.
    pub(crate) fn finished_side(&self, side: usize) -> Vec<Corner> {
        self.outline(side, 0.0, 0.0)
    }

    /// As [`CrossSection::finished`], but under the lining: what the earth is shaped to.
    pub(crate) fn formation(&self) -> Vec<Corner> {
        across([0, 1].map(|side| self.formation_side(side)))
    }

    /// As [`CrossSection::finished_side`], under the lining.
    pub(crate) fn formation_side(&self, side: usize) -> Vec<Corner> {
        self.outline(side, self.section.common_bank().lining, self.section.banks()[side].lining)
    }

    fn outline(&self, side: usize, under_bed: f64, behind_slope: f64) -> Vec<Corner> {
        let [toe, crest, edge] =
            [BankLine::Toe, BankLine::Crest, BankLine::Berm].map(|line| self.line(line)[side]);
        let (bank, sign) = (self.section.banks()[side], SIGNS[side]);
        let (slope, mut outline) = (bank.side_slope, Vec::with_capacity(8));
        let mut add =
            |reach: f64, height: f64| outline.push(Corner { offset: sign * reach, height });
        let outwards = behind_slope * slope.hypot(1.0);
        let (top, berm) = (crest.offset.abs() + outwards, edge.offset.abs());
        let foot = toe.offset.abs() + outwards - slope * under_bed;
        add(foot.max(0.0).min(berm), self.bed_level - under_bed);
        add(top.min(berm), edge.height);
        add(berm, edge.height);
        if let Some(catch) = self.catches[side] {
            let benches = corners(bank, catch.rise > 0.0).skip(1);
            for [run, rise] in
                benches.take_while(|&[run, rise]| run <= catch.run && rise <= catch.rise + ROUNDING)
            {
                add(berm + run, edge.height + rise);
            }
            add(berm + catch.run, edge.height + catch.rise);
        }
        outline
    }
}

/// Both sides as one line, from left to right.
fn across([mut left, right]: [Vec<Corner>; 2]) -> Vec<Corner> {
    left.reverse();
    left.extend(right);
    left
}
