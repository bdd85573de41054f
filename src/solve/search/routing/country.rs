//! What a route crosses, and the level at which it does.

use super::brief::Brief;
use super::rates::Rates;
use crate::canal::channel::{BankLine, Channel};
use crate::canal::earthworks::{Amounts, Zones};
use crate::canal::ground::Ground;
use crate::geometry::curve::{Bounds, Pose};
use crate::project::Project;
use crate::solve::review::approach_length;
use crate::solve::search::polygon::SearchCriteria;

/// So many places are sampled between the ends.
const SAMPLES: f64 = 250.0;

pub(super) struct Country<'a> {
    pub(super) project: &'a Project,
    pub(super) ground: &'a Ground,
    pub(super) criteria: SearchCriteria,
    pub(super) rates: Rates,
    pub(super) zones: Zones,
    /// To the edge of the berm.
    pub(super) half_width: f64,
    /// The length of the straight lines through the ends and the locked points.
    pub(super) span: f64,
    /// The height of the ground over the water that costs least.
    pub(super) best_height: f64,
    /// What a metre of the ground's rise or fall is taken to cost in steps.
    pub(super) climb_price: f64,
    widest_clearance: f64,
}

/// The level of the water along a route of any length.
#[derive(Clone, Debug)]
pub(super) enum Water {
    Pounds(Pounds),
    /// It is always at the best height, and pays for each metre that the ground rises or falls.
    Following,
}

#[derive(Clone, Debug)]
pub(super) struct Pounds {
    pub(super) start: f64,
    pub(super) gradient: f64,
    /// The share of the length at which each step stands, its rise, and its straight approach.
    pub(super) steps: Vec<(f64, f64, Option<f64>)>,
}

impl<'a> Country<'a> {
    pub(super) fn new(brief: &Brief<'a>) -> Self {
        let (project, section, max_rise) =
            (brief.project, &brief.section, brief.limits.and_then(|own| own.max_rise));
        let (specification, prices) = (&project.earthworks, project.earthworks.prices);
        let rates = Rates::new(section, specification);
        let [borrow, spoil] = specification.surplus_prices();
        let cost = |own: Amounts| {
            specification.cost_at(own, borrow).max(specification.cost_at(own, spoil))
        };
        Self {
            project,
            ground: brief.ground,
            span: brief.span(),
            criteria: brief.criteria,
            best_height: rates.best_height(cost),
            rates,
            zones: project.zones(),
            half_width: section.half_width(BankLine::Berm),
            // Most small rises are dug through, and cost less than a step.
            climb_price: 0.5
                * (prices.step_rise.unwrap_or(0.0)
                    + prices.step.unwrap_or(0.0) / max_rise.unwrap_or(2.0 * section.depth)),
            widest_clearance: project.obstacles.iter().map(|own| own.clearance).fold(0.0, f64::max),
        }
    }

    pub(super) fn spacing(&self) -> f64 {
        (self.span / SAMPLES).max(2.0)
    }

    /// Of a metre of the axis, whatever the ground.
    pub(super) fn length_price(&self) -> f64 {
        self.project.earthworks.prices.length.unwrap_or(0.0)
    }

    /// How far works that reach so far from a piece of the axis stand within the clearance of an obstacle.
    /// Where the axis crosses one the way round counts too, or a thin wall would seem cheap to ignore.
    pub(super) fn intrusion(&self, middle: Pose, length: f64, reach: f64) -> f64 {
        let obstacles = &self.project.obstacles;
        if obstacles.is_empty() {
            return 0.0;
        }
        let segment = [-0.5, 0.5].map(|share| middle.ahead(share * length).point);
        let near = obstacles
            .near(Bounds::between(segment[0], segment[1]).grown(reach + self.widest_clearance));
        let of = |index: usize| {
            let outline = &obstacles.outlines()[index];
            let gap = outline.distance_to_segment(segment);
            reach + obstacles[index].clearance
                - if gap > 0.0 { gap } else { -outline.way_round(middle) }
        };
        near.into_iter().map(of).fold(0.0, f64::max)
    }

    /// With all that stands in the way between two places, so that a path can go round it.
    pub(super) fn with_hindrances(&self, through: Bounds) -> Bounds {
        let Project { obstacles, land_zones, .. } = self.project;
        let of_obstacles =
            obstacles.near(through).into_iter().map(|index| obstacles.outlines()[index].bounds);
        let of_zones =
            land_zones.iter().filter_map(|zone| Bounds::around(zone.outline.iter().copied()));
        of_obstacles.chain(of_zones.filter(|own| own.touches(through))).fold(through, Bounds::union)
    }
}

impl Brief<'_> {
    /// Those under which courses are first sought.
    pub(super) fn waters(&self) -> Vec<Water> {
        let gradient = self.old.gradient.unwrap_or(0.0);
        let one_pound = self
            .old
            .water_level
            .map(|start| Water::Pounds(Pounds { start, gradient, steps: Vec::new() }));
        one_pound.into_iter().chain(self.limits.map(|_| Water::Following)).collect()
    }
}

impl Water {
    pub(super) fn of(channel: &Channel) -> Option<Self> {
        let (first, axis) = (channel.long_section.pounds.first()?, &channel.axis);
        let steps = channel.long_section.steps.iter().map(|step| {
            (
                (step.station - axis.start()) / axis.length(),
                step.rise,
                approach_length(channel, step),
            )
        });
        Some(Self::Pounds(Pounds {
            start: first.water_level,
            gradient: first.gradient,
            steps: steps.collect(),
        }))
    }

    /// At a distance along a route of this length, where the ground on the axis has this height.
    pub(super) fn level(
        &self,
        country: &Country<'_>,
        distance: f64,
        length: f64,
        ground: f64,
    ) -> f64 {
        let Self::Pounds(own) = self else { return ground - country.best_height };
        let passed = own.steps.iter().take_while(|step| step.0 * length <= distance);
        passed.fold(own.start + own.gradient * distance, |level, step| level + step.1)
    }
}

/// Two routes differ where they lie further apart than this.
pub(super) fn apart(country: &Country<'_>) -> f64 {
    (0.04 * country.span).max(4.0 * country.half_width)
}
