//! The obstacles that a search must keep an axis clear of.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::polygon::{Polygon, TrialPi};
use super::solver::Row;
use crate::canal::channel::{Channel, Criteria, Outline};
use crate::geometry::axis::Axis;
use crate::geometry::curve::{Element, Point, Pose};
use crate::project::{Obstacle, Obstacles};

/// Obstacles that are clear by more than this, in metres, are left out until the axis nears them.
pub(super) const HEEDED: f64 = 40.0;

/// With more metres than this to spare, a hazard only has a say in whether a step is taken.
const TIGHT: f64 = 12.0;

/// An obstacle to keep on one side of a leg and its two bends.
struct Hazard<'a> {
    obstacle: &'a Obstacle,
    outline: &'a Outline,
    leg: usize,
    /// 1 for the right.
    side: f64,
}

fn hazards<'a>(polygon: &Polygon, channel: &Channel, obstacles: &'a Obstacles) -> Vec<Hazard<'a>> {
    let hazard = |(obstacle, outline): (&'a Obstacle, &'a Outline)| {
        let is_near = channel.approach(outline, obstacle.clearance + HEEDED);
        let (station, _) =
            is_near.or_else(|| channel.sight_past(outline, 1.2 * channel.rules.sight?))?;
        let at = channel.axis.sample(station).pose.point;
        let apart = |&leg: &usize| {
            at.distance_to_segment(polygon.pis[leg].point, polygon.pis[leg + 1].point)
        };
        let leg = (0..polygon.pis.len() - 1).min_by(|a, b| apart(a).total_cmp(&apart(b)))?;
        // The side that it reaches further to is the one that it is cheapest to leave it on.
        let offsets = || {
            obstacle.outline.iter().filter_map(|&corner| Some(channel.axis.foot(corner)?.offset))
        };
        let side = (offsets().fold(f64::NEG_INFINITY, f64::max)
            + offsets().fold(f64::INFINITY, f64::min))
        .signum();
        side.is_finite().then_some(Hazard { obstacle, outline, leg, side })
    };
    obstacles.iter().zip(obstacles.outlines()).filter_map(hazard).collect()
}

/// The hazards beside one leg, which are all measured from the same piece of canal.
pub(super) struct Beside<'a> {
    pub(super) leg: usize,
    hazards: Vec<Hazard<'a>>,
    criteria: Criteria<'a>,
    /// The whole canal as the search found it, which gives the piece its stations.
    whole: Channel,
    /// The PIs as they were last measured, with what was found.
    last: RefCell<(Vec<TrialPi>, Vec<f64>)>,
}

impl<'a> Beside<'a> {
    pub(super) fn each_leg(
        polygon: &Polygon,
        channel: &Channel,
        obstacles: &'a Obstacles,
        criteria: Criteria<'a>,
    ) -> Vec<Self> {
        let mut by_leg: BTreeMap<usize, Vec<Hazard<'a>>> = BTreeMap::new();
        for hazard in hazards(polygon, channel, obstacles) {
            by_leg.entry(hazard.leg).or_default().push(hazard);
        }
        by_leg
            .into_iter()
            .map(|(leg, hazards)| Self {
                leg,
                hazards,
                criteria,
                whole: channel.clone(),
                last: RefCell::default(),
            })
            .collect()
    }

    /// The leg with its bends, and the tangents beyond them.
    fn channel(&self, polygon: &Polygon) -> Option<Channel> {
        let leg = self.leg;
        let bend = |pi: usize| {
            if polygon.inner().contains(&pi) { polygon.elements(pi) } else { Vec::new() }
        };
        let straight = |leg: usize| {
            let (before, after) =
                (polygon.demand(leg).tangents[1], polygon.demand(leg + 1).tangents[0]);
            Element::line(
                Pose::new(polygon.pis[leg].point, polygon.leg(leg).heading()).ahead(before),
                (polygon.leg(leg).length() - before - after).max(0.001),
            )
        };
        let (before, after) = (
            leg.checked_sub(1).map(straight),
            (leg + 2 < polygon.pis.len()).then(|| straight(leg + 1)),
        );
        let elements: Vec<Element> = before
            .into_iter()
            .chain(bend(leg))
            .chain([straight(leg)])
            .chain(bend(leg + 1))
            .chain(after)
            .collect();
        let long_section = Arc::clone(&self.whole.long_section);
        let start = match long_section.shapes_the_works() {
            true => self.whole.axis.nearest(elements.first()?.start.point)?.0,
            false => 0.0,
        };
        Some(Channel::along(Axis::from_chain(start, elements)?, self.criteria, long_section))
    }

    /// What each hazard has to spare of its clearance, and of the sight past it; negative where it lacks.
    pub(super) fn spares(&self, polygon: &Polygon) -> Vec<f64> {
        let pis = &polygon.pis[self.leg.saturating_sub(2)..polygon.pis.len().min(self.leg + 4)];
        let mut last = self.last.borrow_mut();
        let is_same = |(a, b): (&TrialPi, &TrialPi)| (a.point, a.shape) == (b.point, b.shape);
        if last.0.is_empty() || !last.0.iter().zip(pis).all(is_same) {
            *last = (pis.to_vec(), self.measured(polygon, |_| true));
        }
        last.1.clone()
    }

    /// The spares that a step could use up, each with how it changes.
    pub(super) fn constraints(&self, polygon: &mut Polygon) -> Vec<(f64, Row)> {
        let spares = self.spares(polygon);
        let is_tight = |index: usize| spares[2 * index].min(spares[2 * index + 1]) < TIGHT;
        let near = &polygon.pis[self.leg.saturating_sub(1)..polygon.pis.len().min(self.leg + 3)];
        if near.iter().all(|pi| pi.is_resting) || !(0..self.hazards.len()).any(is_tight) {
            return Vec::new();
        }
        let mut rows = vec![Row::new(); spares.len()];
        for pi in [self.leg, self.leg + 1] {
            if !polygon.inner().contains(&pi) {
                continue;
            }
            polygon.vary(pi, |nudged, variable| {
                if rows[0].iter().all(|(known, _)| *known != variable) {
                    for ((row, own), base) in
                        rows.iter_mut().zip(self.measured(nudged, is_tight)).zip(&spares)
                    {
                        row.push((variable, (own - base) / Polygon::NUDGE));
                    }
                }
            });
        }
        spares.iter().copied().zip(rows).filter(|(spare, _)| *spare < TIGHT).collect()
    }

    fn measured(&self, polygon: &Polygon, is_wanted: impl Fn(usize) -> bool) -> Vec<f64> {
        let channel = self.channel(polygon);
        let each = |(index, hazard): (usize, &Hazard<'_>)| match &channel {
            Some(channel) if is_wanted(index) => {
                hazard.spare(channel).map(|spare| spare - polygon.criteria.margin)
            }
            _ => [0.0; 2],
        };
        self.hazards.iter().enumerate().flat_map(each).collect()
    }
}

impl Hazard<'_> {
    fn spare(&self, channel: &Channel) -> [f64; 2] {
        // Inside the canal there is no gap, so the depth of its deepest corner stands in.
        let beyond = |&corner: &Point| {
            let foot = channel.axis.foot(corner)?;
            Some(
                self.side
                    * (foot.offset
                        - channel.outer_offsets(foot.station)[usize::from(self.side > 0.0)]),
            )
        };
        let deepest = self.obstacle.outline.iter().filter_map(beyond).fold(0.0, f64::min);
        let gap = channel
            .approach(self.outline, f64::INFINITY)
            .map(|(_, gap)| if gap > 0.0 && deepest == 0.0 { gap } else { deepest });
        let clearance = gap.map_or(HEEDED, |gap| gap - self.obstacle.clearance);
        let sight = channel.rules.sight.map_or(HEEDED, |sight| {
            0.1 * (channel.sight_past(self.outline, 1.5 * sight).map_or(1.5 * sight, |own| own.1)
                - sight)
        });
        [clearance, sight]
    }
}
