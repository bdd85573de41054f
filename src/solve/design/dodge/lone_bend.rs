//! One bend on its own, among the obstacles that it could come near.

use std::sync::Arc;

use crate::base::numeric::{spaced, stretches};
use crate::canal::channel::{BankLine, Channel, Criteria, LongSection, Outline};
use crate::geometry::axis::Axis;
use crate::geometry::bend::{Bend, Quantity};
use crate::geometry::curve::{Bounds, Element};
use crate::project::{Obstacle, Obstacles};
use crate::solve::design::{FittedPi, Layout};

pub(crate) struct LoneBend<'a> {
    pi: FittedPi,
    criteria: Criteria<'a>,
    /// How far from B each leg is straight, as far as the neighbours go.
    straights: [f64; 2],
    shorter_leg: f64,
    /// The station at which the straight before it starts, and what changes along the canal.
    start: f64,
    long_section: Arc<LongSection>,
    /// Each with its index in the project.
    pub(super) near: Vec<(usize, &'a Obstacle, &'a Outline)>,
}

impl<'a> LoneBend<'a> {
    pub(crate) fn new(
        layout: &Layout,
        bend: usize,
        criteria: Criteria<'a>,
        obstacles: &'a Obstacles,
    ) -> Self {
        let (pi, legs) = (layout.pis[bend].clone(), [&layout.legs[bend], &layout.legs[bend + 1]]);
        // Any bend lies in the triangle of its legs, and no smaller one is of interest than these.
        let radius = pi
            .fit
            .as_ref()
            .map_or(f64::INFINITY, |bend| bend.radius / 2.0)
            .min(criteria.bend_criteria().radius.max(50.0));
        let widening = criteria.widening(radius, pi.deflection).unwrap_or(0.0);
        let reach =
            criteria.section.map_or(0.0, |section| section.half_width(BankLine::Berm) + widening);
        let (mut reach, mut start, mut long_section) = (reach, 0.0, Arc::default());
        if let Some(whole) =
            layout.channel.as_ref().filter(|whole| whole.long_section.shapes_the_works())
        {
            reach = reach.max(whole.farthest() + widening);
            start = whole.axis.stations_of(&whole.axis.bends()[bend]).0
                - layout.straight_on(bend).max(0.0);
            long_section = Arc::clone(&whole.long_section);
        }
        let zone =
            Bounds::between(legs[0].from, legs[1].to).including(pi.arrival.point).grown(reach);
        let near = obstacles
            .near(zone)
            .into_iter()
            .map(|index| (index, &obstacles[index], &obstacles.outlines()[index]))
            .collect();
        let straights = [0, 1].map(|side| layout.straight_on(bend + side) + pi.tangents()[side]);
        Self {
            pi,
            criteria,
            straights,
            shorter_leg: legs[0].length().min(legs[1].length()),
            start,
            long_section,
            near,
        }
    }

    /// The bend with its straights.
    pub(super) fn channel(&self, bend: &Bend) -> Option<Channel> {
        let [before, after] =
            [0, 1].map(|side| (self.straights[side] - bend.tangents()[side]).max(0.001));
        let mut elements = self.pi.place(bend);
        elements.insert(0, Element::line(self.pi.start_of(bend).ahead(-before), before));
        elements.push(Element::line(self.pi.end_of(bend), after));
        Some(Channel::along(
            Axis::from_chain(self.start, elements)?,
            self.criteria,
            Arc::clone(&self.long_section),
        ))
    }

    /// Whether a canal comes too near to one of the near obstacles, or has its sight blocked by it.
    pub(super) fn offends(&self, channel: &Channel, which: usize) -> bool {
        let (_, obstacle, outline) = &self.near[which];
        let reach = channel.farthest() + obstacle.clearance + outline.bounds.size().length() / 2.0;
        let is_near = channel
            .axis
            .nearest(outline.bounds.centre())
            .is_some_and(|(_, apart)| apart <= reach + 0.001);
        // A hair more than the check asks, so that the rounding of a saved file cannot undo it.
        is_near && channel.approach(outline, obstacle.clearance + 1e-6).is_some()
            || self
                .criteria
                .rules
                .sight
                .is_some_and(|sight| channel.sight_past(outline, sight).is_some())
    }

    fn is_clear(&self, channel: &Channel) -> bool {
        (0..self.near.len()).all(|which| !self.offends(channel, which))
    }

    /// Leaves out what every one of these bends offends: that is in the way of the tangents.
    pub(super) fn ignore_common_to(&mut self, bends: &[Bend]) {
        let channels: Vec<Channel> = bends.iter().filter_map(|bend| self.channel(bend)).collect();
        let is_hopeless: Vec<bool> = (0..self.near.len())
            .map(|which| channels.iter().all(|channel| self.offends(channel, which)))
            .collect();
        let mut is_hopeless = is_hopeless.into_iter();
        self.near.retain(|_| is_hopeless.next() == Some(false));
    }

    pub(crate) fn is_cleared_by(&self, bend: &Bend) -> bool {
        self.near.is_empty() || self.channel(bend).is_none_or(|channel| self.is_clear(&channel))
    }

    /// Whether the bend keeps every clearance and line of sight, and its inner bank does not fold.
    pub(in crate::solve::design) fn allows(&self, bend: &Bend) -> bool {
        self.channel(bend).is_none_or(|channel| {
            let mut tightest =
                channel.axis.curves().iter().filter_map(|curve| channel.tightest(curve));
            tightest.all(|bank| bank.reach < bank.radius) && self.is_clear(&channel)
        })
    }

    /// The stretches of f that the obstacles leave a bend of this shape, from half its size, or
    /// less, up to what fills a leg. Past those ends, 0 and infinity stand for no limit. `None` if
    /// they leave all of it.
    pub(crate) fn external_ranges(&self) -> Option<Vec<(f64, f64)>> {
        let bend = *self.pi.fit.as_ref().ok().filter(|_| !self.near.is_empty())?;
        let (now, growth) = (bend.value(Quantity::External), self.shorter_leg / bend.tangents()[0]);
        let (least, most) = (
            now * (self.criteria.bend_criteria().radius / bend.radius).clamp(0.05, 1.0) / 2.0,
            now * growth.max(1.0),
        );
        let mut samples: Vec<f64> = spaced(least, most, 32).chain([now]).collect();
        samples.sort_by(f64::total_cmp);
        let found =
            stretches(|external| self.is_cleared_by(&bend.scaled(external / now)), &samples);
        let open = |(from, to): (f64, f64)| {
            (if from == least { 0.0 } else { from }, if to == most { f64::INFINITY } else { to })
        };
        (found != [(least, most)]).then(|| found.into_iter().map(open).collect())
    }
}
