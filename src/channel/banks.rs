//! Where the bank lines lie along an axis.

use super::widening::Widening;
use super::{BankLine, Criteria, Section};
use crate::axis::{Axis, Curve};
use crate::curve::Turn;
use crate::numeric::quadrature;
use crate::rules::{Conditions, Rules, Side};

/// An axis with the rules that widen it and the section that gives it banks.
#[derive(Clone, Debug)]
pub(crate) struct Channel {
    pub(crate) axis: Axis,
    pub(crate) rules: Rules,
    pub(crate) section: Option<Section>,
    conditions: Conditions,
    widening: Option<Widening>,
    /// The farthest that the works reach from the axis anywhere.
    pub(crate) widest: f64,
}

/// How far the works reach towards the centre of a curve at a station.
#[derive(Clone, Copy, Debug)]
pub(crate) struct InnerBank {
    pub(crate) station: f64,
    pub(crate) radius: f64,
    pub(crate) reach: f64,
}

impl Channel {
    pub(crate) fn new(axis: Axis, criteria: Criteria<'_>) -> Self {
        let Criteria { rules, section, conditions } = criteria;
        let mut channel = Self {
            widening: Widening::new(&axis, criteria),
            axis,
            rules: rules.clone(),
            section,
            conditions,
            widest: 0.0,
        };
        channel.widest = channel.reach(channel.axis.start(), channel.axis.end());
        channel
    }

    pub(crate) fn criteria(&self) -> Criteria<'_> {
        Criteria { rules: &self.rules, section: self.section, conditions: self.conditions }
    }

    /// How far the left and the right bank have moved. `None` without a vessel length: the banks
    /// then stay as on a straight.
    pub(crate) fn shifts(&self, station: f64) -> Option<[f64; 2]> {
        self.widening.as_ref().map(|widening| widening.at(&self.axis, self.criteria(), station))
    }

    /// Δ, the extra width of one lane.
    pub(crate) fn widening(&self, station: f64) -> Option<f64> {
        self.shifts(station).map(|[left, right]| (left + right) / f64::from(self.rules.lanes))
    }

    /// The largest Δ that any one bend asks for.
    pub(crate) fn most_widening(&self) -> Option<f64> {
        let [left, right] = self.widening.as_ref()?.most(
            &self.axis,
            self.criteria(),
            self.axis.start(),
            self.axis.end(),
        );
        let in_one_bend =
            if self.criteria().side() == Side::Both { left + right } else { left.max(right) };
        Some(in_one_bend / f64::from(self.rules.lanes))
    }

    /// The signed offsets of a line on the left and on the right bank. `None` without a section.
    pub(crate) fn offsets(&self, line: BankLine, station: f64) -> Option<[f64; 2]> {
        let (half_width, [left, right]) =
            (self.section?.half_width(line), self.shifts(station).unwrap_or_default());
        Some([-half_width - left, half_width + right])
    }

    /// The farthest that the works reach to the left and to the right between two stations.
    fn reaches(&self, from: f64, to: f64) -> [f64; 2] {
        let most = self
            .widening
            .as_ref()
            .map(|widening| widening.most(&self.axis, self.criteria(), from, to));
        self.section.map_or([0.0; 2], |section| {
            most.unwrap_or_default().map(|shift| section.half_width(BankLine::Berm) + shift)
        })
    }

    /// The farthest that the works reach from the axis between two stations.
    pub(crate) fn reach(&self, from: f64, to: f64) -> f64 {
        let [left, right] = self.reaches(from, to);
        left.max(right)
    }

    /// The stations strictly between two others at which the banks have a corner.
    pub(crate) fn corners(&self, from: f64, to: f64) -> Vec<f64> {
        self.widening.as_ref().map(|widening| widening.corners(from, to)).unwrap_or_default()
    }

    /// Where a curve's inner bank comes nearest to folding over. `None` without a section.
    pub(crate) fn tightest(&self, curve: &Curve) -> Option<InnerBank> {
        self.section?;
        let inner = usize::from(curve.turn == Turn::Right);
        let each = curve.cores.iter().map(|core| InnerBank {
            station: core.middle(),
            radius: core.radius,
            reach: self.reaches(core.from, core.to)[inner],
        });
        each.min_by(|a, b| (a.radius - a.reach).total_cmp(&(b.radius - b.reach)))
    }

    /// The offset of the middle of a lane, counted from the left. The lanes share the width at
    /// the level of the keel.
    pub(crate) fn lane(&self, lane: u8, station: f64) -> Option<f64> {
        let (section, [left, right]) = (self.section?, self.offsets(BankLine::Toe, station)?);
        let gain = section.side_slope
            * (section.depth - self.rules.vessel.draught.unwrap_or(section.depth)).max(0.0);
        Some(
            left - gain
                + (f64::from(lane) + 0.5) * (right - left + 2.0 * gain)
                    / f64::from(self.rules.lanes),
        )
    }

    /// The area between the outer edges, in square metres. `None` without a section.
    pub(crate) fn land_taken(&self) -> Option<f64> {
        let mut cuts =
            [self.axis.joints().to_vec(), self.corners(self.axis.start(), self.axis.end())]
                .concat();
        cuts.sort_by(f64::total_cmp);
        let mut area = 0.0;
        for cut in cuts.windows(2) {
            for (along, weight) in quadrature(cut[1] - cut[0], 1) {
                let ([left, right], curvature) = (
                    self.offsets(BankLine::Berm, cut[0] + along)?,
                    self.axis.sample(cut[0] + along).curvature,
                );
                // A strip on the outside of a bend is longer than the axis.
                area += weight * (right - left) * (1.0 + curvature * left.midpoint(right));
            }
        }
        Some(area)
    }
}
