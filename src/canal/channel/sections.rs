//! The cross-section at each station.

use super::long_section::Taper;
use super::{BankLine, Section, SectionFigures};
use crate::base::numeric::spaced;

/// Just before or after an abrupt change, in metres. It is far more than a station's rounding.
pub(crate) const BESIDE: f64 = 1e-6;
/// A bank is curved in a taper that changes both its slope and its height.
const PARTS_OF_A_TAPER: usize = 4;

#[derive(Clone, Debug)]
pub(super) struct Sections {
    first: Section,
    /// Those of each of its lines, since they are asked for so often.
    first_half_widths: [[f64; 2]; 4],
    changes: Vec<Change>,
    /// Where the banks may have a corner, in order.
    corners: Vec<f64>,
}

#[derive(Clone, Debug)]
struct Change {
    taper: Taper,
    /// The figures that it names, as they are where it starts.
    start: SectionFigures,
    /// The station at which it and all before it are complete, and the section that they leave.
    complete: f64,
    result: Section,
}

impl Sections {
    pub(super) fn new(first: Section, tapers: &[Taper]) -> Self {
        let (mut own, mut corners) = (
            Self {
                first,
                first_half_widths: BankLine::ALL.map(|line| first.half_widths(line)),
                changes: Vec::new(),
                corners: Vec::new(),
            },
            Vec::new(),
        );
        let (mut complete, mut result) = (f64::NEG_INFINITY, first);
        for &taper in tapers {
            complete = complete.max(taper.to);
            result = result.changed(&taper.figures);
            let start = own.at(taper.from).values_of(&taper.figures);
            own.changes.push(Change { taper, start, complete, result });
            match taper.to > taper.from {
                true => corners.extend(spaced(taper.from, taper.to, PARTS_OF_A_TAPER)),
                false => corners.extend([taper.from - BESIDE, taper.from]),
            }
        }
        corners.sort_by(f64::total_cmp);
        corners.dedup();
        Self { corners, ..own }
    }

    /// Where tapers overlap, a figure follows the later of those that name it.
    #[inline]
    pub(super) fn at(&self, station: f64) -> Section {
        let done = self.changes.partition_point(|change| change.complete <= station);
        let mut section = done.checked_sub(1).map_or(self.first, |last| self.changes[last].result);
        for Change { taper, start, .. } in
            self.changes[done..].iter().take_while(|change| change.taper.from <= station)
        {
            let target = section.changed(&taper.figures);
            section = match station < taper.to {
                true => section
                    .changed(start)
                    .towards(&target, (station - taper.from) / (taper.to - taper.from)),
                false => target,
            };
        }
        section
    }

    #[inline]
    pub(super) fn half_widths(&self, line: BankLine, station: f64) -> [f64; 2] {
        if self.changes.is_empty() {
            self.first_half_widths[line as usize]
        } else {
            self.at(station).half_widths(line)
        }
    }

    /// Those strictly between two stations.
    pub(super) fn corners(&self, from: f64, to: f64) -> &[f64] {
        let after = &self.corners[self.corners.partition_point(|&corner| corner <= from)..];
        &after[..after.partition_point(|&corner| corner < to)]
    }

    /// The farthest that a line lies to the left and to the right between two stations, before any widening.
    pub(super) fn widest(&self, line: BankLine, from: f64, to: f64) -> [f64; 2] {
        if self.changes.is_empty() {
            return self.half_widths(line, from);
        }
        let each = self
            .corners(from, to)
            .iter()
            .chain([&from, &to])
            .map(|&station| self.at(station).half_widths(line));
        each.fold([0.0; 2], |most, own| [most[0].max(own[0]), most[1].max(own[1])])
    }
}
