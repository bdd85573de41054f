//! Where the bank lines lie along an axis.

use std::sync::Arc;

use super::edges::Edges;
use super::long_section::LongSection;
use super::sections::Sections;
use super::widening::Widening;
use super::{BankLine, Criteria, Section};
use crate::base::numeric::quadrature;
use crate::canal::rules::{Conditions, Rules, Side};
use crate::geometry::axis::{Axis, STATION_TOLERANCE};

/// An axis with the rules that widen it and the section that gives it banks.
#[derive(Clone, Debug)]
pub(crate) struct Channel {
    pub(crate) axis: Arc<Axis>,
    pub(crate) rules: Rules,
    pub(crate) long_section: Arc<LongSection>,
    sections: Option<Arc<Sections>>,
    conditions: Conditions,
    widening: Option<Arc<Widening>>,
    /// The farthest that the berms reach from the axis anywhere.
    pub(crate) widest: f64,
    /// `None` where the works end at the berms of one section.
    pub(super) edges: Option<Arc<Edges>>,
}

impl Channel {
    pub(crate) fn along(
        axis: impl Into<Arc<Axis>>,
        criteria: Criteria<'_>,
        long_section: Arc<LongSection>,
    ) -> Self {
        let (axis, Criteria { rules, section, conditions }) = (axis.into(), criteria);
        let sections = section.map(|first| Arc::new(Sections::new(first, &long_section.tapers)));
        let edges = (section.is_some() && long_section.shapes_the_works())
            .then(|| Arc::new(Edges::new(&axis)));
        let mut channel = Self {
            axis,
            rules: rules.clone(),
            long_section,
            sections,
            conditions,
            widening: None,
            widest: 0.0,
            edges,
        };
        channel.widening =
            Widening::new(&channel.axis, &|station| channel.criteria_at(station)).map(Arc::new);
        channel.widest = channel.reach(channel.axis.start(), channel.axis.end());
        channel
    }

    /// The same axis and levels, widened by other criteria.
    pub(crate) fn judged_by(&self, criteria: Criteria<'_>) -> Self {
        Self::along(Arc::clone(&self.axis), criteria, Arc::clone(&self.long_section))
    }

    pub(crate) fn criteria_at(&self, station: f64) -> Criteria<'_> {
        Criteria {
            rules: &self.rules,
            section: self.section_at(station),
            conditions: self.conditions,
        }
    }

    /// With the section as it is before any change.
    pub(crate) fn typical_criteria(&self) -> Criteria<'_> {
        self.criteria_at(f64::NEG_INFINITY)
    }

    /// Those at the apex of a bend.
    pub(crate) fn criteria_in(&self, bend: usize) -> Criteria<'_> {
        self.criteria_at(self.axis.apex_of(&self.axis.bends()[bend]))
    }

    pub(crate) fn has_section(&self) -> bool {
        self.sections.is_some()
    }

    pub(crate) fn section_at(&self, station: f64) -> Option<Section> {
        self.sections.as_ref().map(|sections| sections.at(station))
    }

    /// The stations strictly between two others at which the section begins or ends a change.
    pub(crate) fn section_corners(&self, from: f64, to: f64) -> &[f64] {
        self.sections.as_ref().map_or(&[], |sections| sections.corners(from, to))
    }

    pub(crate) fn water_level_at(&self, station: f64) -> Option<f64> {
        self.long_section.water_level_at(station)
    }

    /// What headroom counts from. Over a step or in a chamber, the higher of the two pounds counts.
    pub(crate) fn high_water_at(&self, station: f64) -> Option<f64> {
        let mut level = self.water_level_at(station)?;
        for (step, pounds) in
            self.long_section.steps.iter().zip(self.long_section.pounds.windows(2))
        {
            if (step.station - station).abs() <= step.half_length(&self.rules) + STATION_TOLERANCE {
                level =
                    pounds.iter().map(|pound| pound.level_at(step.station)).fold(level, f64::max);
            }
        }
        Some(level + self.conditions.high_water_margin.unwrap_or(0.0))
    }

    pub(crate) fn bed_level_at(&self, station: f64) -> Option<f64> {
        Some(self.water_level_at(station)? - self.section_at(station)?.depth)
    }

    /// The height of a bank line on the left and on the right. `None` without levels or a section.
    pub(crate) fn heights_at(&self, line: BankLine, station: f64) -> Option<[f64; 2]> {
        let (section, water_level) = (self.section_at(station)?, self.water_level_at(station)?);
        Some(section.heights(line).map(|height| water_level + (height - section.depth)))
    }

    /// The farthest that a line lies from the axis anywhere, before any widening.
    pub(crate) fn half_width(&self, line: BankLine) -> Option<f64> {
        let [left, right] =
            self.sections.as_ref()?.widest(line, self.axis.start(), self.axis.end());
        Some(left.max(right))
    }

    pub(crate) fn has_berm(&self) -> bool {
        let (start, end) = self.axis.range();
        let mut sections = self
            .section_corners(start, end)
            .iter()
            .chain([&start, &end])
            .filter_map(|&station| self.section_at(station));
        sections.any(|section| section.banks().iter().any(|bank| bank.berm > 0.0))
    }

    /// How far beyond a curve its widening can reach along the axis.
    pub(crate) fn run_out(&self) -> f64 {
        let by_slope = self.rules.widening.map_or(0.0, |widening| widening.run_out * self.widest);
        by_slope.max(2.0 * self.rules.vessel.length.unwrap_or(0.0))
    }

    /// How far the left and the right bank have moved. `None` without a vessel length: the banks
    /// then stay as on a straight.
    pub(crate) fn shifts(&self, station: f64) -> Option<[f64; 2]> {
        self.widening.as_ref().map(|widening| match self.rules.widening {
            Some(_) => widening.at(&self.axis, self.criteria_at(station), station),
            None => widening.ramps(station),
        })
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
        let half_widths = self.sections.as_ref()?.half_widths(line, station);
        let [left, right] = self.shifts(station).unwrap_or_default();
        Some([-half_widths[0] - left, half_widths[1] + right])
    }

    /// The farthest that the berms reach to the left and to the right between two stations.
    pub(super) fn reaches(&self, from: f64, to: f64) -> [f64; 2] {
        let most = self.widening.as_ref().map(|widening| {
            widening.most(&self.axis, &|station| self.criteria_at(station), from, to)
        });
        let Some(sections) = &self.sections else { return [0.0; 2] };
        let (plain, shifts) = (sections.widest(BankLine::Berm, from, to), most.unwrap_or_default());
        [plain[0] + shifts[0], plain[1] + shifts[1]]
    }

    /// The farthest that the berms reach from the axis between two stations.
    pub(crate) fn reach(&self, from: f64, to: f64) -> f64 {
        let [left, right] = self.reaches(from, to);
        left.max(right)
    }

    /// The stations strictly between two others at which the banks have a corner.
    pub(crate) fn corners(&self, from: f64, to: f64) -> Vec<f64> {
        let mut corners =
            self.widening.as_ref().map(|widening| widening.corners(from, to)).unwrap_or_default();
        if let more @ [_, ..] = self.section_corners(from, to) {
            corners.extend(more);
            corners.sort_by(f64::total_cmp);
        }
        corners
    }

    /// The offset of the middle of a lane, counted from the left. The lanes share the width at
    /// the level of the keel.
    pub(crate) fn lane(&self, lane: u8, station: f64) -> Option<f64> {
        let (section, [left, right]) =
            (self.section_at(station)?, self.offsets(BankLine::Toe, station)?);
        let keel = (section.depth - self.rules.vessel.draught.unwrap_or(section.depth)).max(0.0);
        let gains = section.banks().map(|bank| bank.side_slope * keel);
        let width = right - left + (gains[0] + gains[1]);
        Some(left - gains[0] + (f64::from(lane) + 0.5) * width / f64::from(self.rules.lanes))
    }

    /// The area between the outer edges of the berms, in square metres. `None` without a section.
    pub(crate) fn land_within_berms(&self) -> Option<f64> {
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
