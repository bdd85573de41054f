//! Where the bank lines lie along an axis.

use std::sync::Arc;

use super::profile::{Levels, Profile};
use super::widening::Widening;
use super::{BankLine, Criteria, Section};
use crate::axis::{Axis, Curve};
use crate::curve::Turn;
use crate::numeric::quadrature;
use crate::rules::{Conditions, Rules, Side};

/// An axis with the rules that widen it and the section that gives it banks.
#[derive(Clone, Debug)]
pub(crate) struct Channel {
    pub(crate) axis: Arc<Axis>,
    pub(crate) rules: Rules,
    profile: Profile,
    conditions: Conditions,
    widening: Option<Arc<Widening>>,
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
    /// It has no levels yet.
    pub(crate) fn new(axis: impl Into<Arc<Axis>>, criteria: Criteria<'_>) -> Self {
        let (axis, Criteria { rules, section, conditions }) = (axis.into(), criteria);
        let profile = Profile { start: axis.start(), section, levels: None };
        let mut channel =
            Self { axis, rules: rules.clone(), profile, conditions, widening: None, widest: 0.0 };
        channel.widening =
            Widening::new(&channel.axis, &|station| channel.criteria_at(station)).map(Arc::new);
        channel.widest = channel.reach(channel.axis.start(), channel.axis.end());
        channel
    }

    /// The same banks on the plan, at other heights.
    pub(crate) fn with_levels(self, levels: Option<Levels>) -> Self {
        Self { profile: Profile { levels, ..self.profile }, ..self }
    }

    /// The same axis and levels, widened by other criteria.
    pub(crate) fn judged_by(&self, criteria: Criteria<'_>) -> Self {
        Self::new(Arc::clone(&self.axis), criteria).with_levels(self.profile.levels)
    }

    pub(crate) fn criteria_at(&self, station: f64) -> Criteria<'_> {
        Criteria {
            rules: &self.rules,
            section: self.section_at(station),
            conditions: self.conditions,
        }
    }

    /// Those at the apex of a bend.
    pub(crate) fn criteria_in(&self, bend: usize) -> Criteria<'_> {
        self.criteria_at(self.axis.apex_of(&self.axis.bends()[bend]))
    }

    pub(crate) fn has_section(&self) -> bool {
        self.profile.section.is_some()
    }

    pub(crate) fn section_at(&self, station: f64) -> Option<Section> {
        self.profile.section_at(station)
    }

    pub(crate) fn water_level_at(&self, station: f64) -> Option<f64> {
        self.profile.water_level_at(station)
    }

    /// The height of a bank line; the toe's is that of the bed. `None` without levels or a section.
    pub(crate) fn height_at(&self, line: BankLine, station: f64) -> Option<f64> {
        let section = self.section_at(station)?;
        Some(self.water_level_at(station)? + (section.height(line) - section.depth))
    }

    /// The farthest that a line lies from the axis anywhere, before any widening.
    pub(crate) fn half_width(&self, line: BankLine) -> Option<f64> {
        self.profile.widest(line, self.axis.start(), self.axis.end())
    }

    pub(crate) fn has_berm(&self) -> bool {
        self.half_width(BankLine::Berm) > self.half_width(BankLine::Crest)
    }

    /// How far beyond a curve its widening can reach along the axis.
    pub(crate) fn run_out(&self) -> f64 {
        let by_slope = self.rules.widening.map_or(0.0, |widening| widening.run_out * self.widest);
        by_slope.max(2.0 * self.rules.vessel.length.unwrap_or(0.0))
    }

    /// How far the left and the right bank have moved. `None` without a vessel length: the banks
    /// then stay as on a straight.
    pub(crate) fn shifts(&self, station: f64) -> Option<[f64; 2]> {
        self.widening
            .as_ref()
            .map(|widening| widening.at(&self.axis, self.criteria_at(station), station))
    }

    /// Δ, the extra width of one lane.
    pub(crate) fn widening(&self, station: f64) -> Option<f64> {
        self.shifts(station).map(|[left, right]| (left + right) / f64::from(self.rules.lanes))
    }

    /// The largest Δ that any one bend asks for.
    pub(crate) fn most_widening(&self) -> Option<f64> {
        let [left, right] = self.widening.as_ref()?.most(
            &self.axis,
            &|station| self.criteria_at(station),
            self.axis.start(),
            self.axis.end(),
        );
        let in_one_bend = if self.criteria_at(self.axis.start()).side() == Side::Both {
            left + right
        } else {
            left.max(right)
        };
        Some(in_one_bend / f64::from(self.rules.lanes))
    }

    /// The signed offsets of a line on the left and on the right bank. `None` without a section.
    pub(crate) fn offsets(&self, line: BankLine, station: f64) -> Option<[f64; 2]> {
        let (half_width, [left, right]) =
            (self.section_at(station)?.half_width(line), self.shifts(station).unwrap_or_default());
        Some([-half_width - left, half_width + right])
    }

    /// The farthest that the works reach to the left and to the right between two stations.
    fn reaches(&self, from: f64, to: f64) -> [f64; 2] {
        let most = self.widening.as_ref().map(|widening| {
            widening.most(&self.axis, &|station| self.criteria_at(station), from, to)
        });
        let plain = self.profile.widest(BankLine::Berm, from, to);
        plain.map_or([0.0; 2], |plain| most.unwrap_or_default().map(|shift| plain + shift))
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
        self.section_at(curve.sharpest_at)?;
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
        let (section, [left, right]) =
            (self.section_at(station)?, self.offsets(BankLine::Toe, station)?);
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
