//! Where the bank lines lie along an axis.

use super::widening::Widening;
use super::{BankLine, Section};
use crate::axis::{Axis, BendSpan};
use crate::numeric::quadrature;
use crate::rules::Rules;

/// An axis with the rules that widen it and the section that gives it banks.
#[derive(Clone, Debug)]
pub(crate) struct Channel {
    pub(crate) axis: Axis,
    pub(crate) rules: Rules,
    pub(crate) section: Option<Section>,
    widening: Option<Widening>,
}

impl Channel {
    pub(crate) fn new(axis: Axis, rules: Rules, section: Option<Section>) -> Self {
        Self { widening: Widening::new(&axis, &rules), axis, rules, section }
    }

    /// Δ, the extra width of one lane. `None` without a vessel length: the banks then stay as on
    /// a straight.
    pub(crate) fn widening(&self, station: f64) -> Option<f64> {
        self.widening.as_ref().map(|widening| widening.at(station))
    }

    /// The signed offsets of a line on the left and on the right bank. `None` without a section.
    pub(crate) fn offsets(&self, line: BankLine, station: f64) -> Option<[f64; 2]> {
        self.offsets_with(line, self.widening(station).unwrap_or(0.0))
    }

    fn offsets_with(&self, line: BankLine, widening: f64) -> Option<[f64; 2]> {
        let half_width = self.section?.half_width(line);
        let [left, right] = self.rules.bank_shifts(widening);
        Some([-half_width - left, half_width + right])
    }

    /// The farthest that the works reach from the axis between two stations.
    pub(crate) fn reach(&self, from: f64, to: f64) -> f64 {
        let most = self.widening.as_ref().map_or(0.0, |widening| widening.most(from, to));
        self.offsets_with(BankLine::Berm, most).map_or(0.0, |[left, right]| right.max(-left))
    }

    /// The stations strictly between two others at which the banks have a corner.
    pub(crate) fn corners(&self, from: f64, to: f64) -> Vec<f64> {
        self.widening.as_ref().map(|widening| widening.corners(from, to)).unwrap_or_default()
    }

    /// Where a bend's inner bank comes nearest to folding over: the station, the radius there,
    /// and how far the works reach there.
    pub(crate) fn tightest(&self, bend: &BendSpan) -> Option<(f64, f64, f64)> {
        self.section?;
        let cores = self.axis.cores(bend);
        let each = cores.map(|c| (c.from.midpoint(c.to), c.radius, self.reach(c.from, c.to)));
        each.min_by(|a, b| (a.1 - a.2).total_cmp(&(b.1 - b.2)))
    }

    /// The area between the outer edges, in square metres. `None` without a section.
    pub(crate) fn land_taken(&self) -> Option<f64> {
        let (start, end) = (self.axis.start(), self.axis.end());
        let cuts = [vec![start], self.corners(start, end), vec![end]].concat();
        let mut area = 0.0;
        for cut in cuts.windows(2) {
            for (along, weight) in quadrature(cut[1] - cut[0], 1) {
                // The banks move equally, so the outer gains the area that the inner loses.
                let [left, right] = self.offsets(BankLine::Berm, cut[0] + along)?;
                area += weight * (right - left);
            }
        }
        Some(area)
    }
}
