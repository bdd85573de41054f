//! Moving an alignment's points as little as makes it comply.

use super::polygon::{PER_PI, Polygon, SearchCriteria, Shape, TrialPi, WHOLE};
use super::solver::{Goal, Model, Row, improve};
use crate::axis::Axis;
use crate::bend::{Givens, Transition};
use crate::channel::{BankLine, Channel, Criteria, Outline};
use crate::curve::{Element, Point, Pose};
use crate::design::Layout;
use crate::files::{FileError, progress};
use crate::message::JobFault;
use crate::project::{Alignment, Change, Obstacle, Obstacles, Project};
use crate::review::{Finding, check, cure};
use crate::units::{Limits, counted, fixed, round_to};

/// In hand on each constraint, in metres, for rounding the points to the millimetre.
const MARGIN: f64 = 0.004;
/// Obstacles that are clear by more than this, in metres, are left out until the axis nears them.
const HEEDED: f64 = 40.0;

pub(crate) struct Complied {
    pub(crate) alignment: Alignment,
    /// The indexes of the points that move, with how far.
    pub(crate) moves: Vec<(usize, f64)>,
    /// The indexes of the points whose givens change.
    pub(crate) reshaped: Vec<usize>,
}

/// An obstacle to keep on one side of a leg and its two bends.
struct Hazard<'a> {
    obstacle: &'a Obstacle,
    outline: &'a Outline,
    leg: usize,
    /// 1 for the right.
    side: f64,
}

struct LeastMove<'a> {
    origins: Vec<Point>,
    criteria: Criteria<'a>,
    hazards: Vec<Hazard<'a>>,
}

impl Complied {
    pub(crate) fn summary(&self) -> String {
        let numbers = |indexes: &[usize]| {
            indexes
                .iter()
                .take(12)
                .map(|index| (index + 1).to_string())
                .collect::<Vec<_>>()
                .join(", ")
                + if indexes.len() > 12 { " and more" } else { "" }
        };
        let moved = match self.moves.iter().map(|own| own.1).reduce(f64::max) {
            Some(most) => format!(
                "It moves {}, by at most {} m.",
                counted(self.moves.len(), "point"),
                fixed(most, 3)
            ),
            None => "No point moves.".to_owned(),
        };
        match self.reshaped.len() {
            0 => moved,
            count => format!(
                "{moved} The givens change at point{} {}.",
                if count == 1 { "" } else { "s" },
                numbers(&self.reshaped)
            ),
        }
    }
}

fn failures(layout: &Layout, project: &Project) -> Vec<Finding> {
    check(layout, project)
        .into_iter()
        .filter(|finding| finding.failed() && finding.rule.is_geometric())
        .collect()
}

/// The ends and the locked points stay. Givens are kept where they comply by themselves, unless
/// only letting them go succeeds.
pub(crate) fn comply(project: &Project, index: usize) -> Result<Complied, FileError> {
    let old = &project.alignments[index];
    if old.is_fixed() {
        return Err(FileError::new(JobFault::FixedChain { alignment: old.name.to_string() }));
    }
    let unmet = |alignment: &Alignment| failures(&Layout::new(alignment, project), project).len();
    let mut best = (unmet(old), old.clone());
    for frees_all in [false, true] {
        if best.0 == 0 {
            break;
        }
        let mut tried = with_sound_givens(project, index, frees_all);
        // The axis may come near to obstacles that it was far from.
        for round in 0..4 {
            progress::report(round + 4 * usize::from(frees_all), 8)?;
            if unmet(&tried) > 0 {
                tried = moved(project, old, &tried);
            }
            best = std::cmp::min_by_key(best, (unmet(&tried), tried.clone()), |own| own.0);
        }
    }
    let (_, alignment) = best;
    let pairs = || old.points.iter().zip(&alignment.points).enumerate();
    let moves = pairs()
        .map(|(index, (old, new))| (index, old.point().distance(new.point())))
        .filter(|own| own.1 > 0.0)
        .collect();
    let reshaped = pairs()
        .filter(|(_, (old, new))| old.bend.givens != new.bend.givens)
        .map(|(index, _)| index)
        .collect();
    Ok(Complied { alignment, moves, reshaped })
}

/// No move of a point mends a radius or a transition that is pinned too small.
fn with_sound_givens(project: &Project, index: usize, frees_all: bool) -> Alignment {
    let (old, bend_criteria) = (&project.alignments[index], project.criteria().bend_criteria());
    let (layout, mut new) = (Layout::new(old, project), old.clone());
    for (bend, fitted_pi) in layout.pis.iter().enumerate() {
        let is_sound = fitted_pi.givens.is_automatic()
            && (fitted_pi.givens.transition != Transition::None || bend_criteria.k == 0.0)
            || fitted_pi.fit.as_ref().is_ok_and(|fit| bend_criteria.are_met_by(fit));
        if is_sound && !frees_all {
            continue;
        }
        let transition = if fitted_pi.givens.transition == Transition::None && bend_criteria.k > 0.0
        {
            Transition::Cubic
        } else {
            fitted_pi.givens.transition
        };
        let cured = (!frees_all && layout.pis.len() <= 100)
            .then(|| cure(project, index, &layout, bend))
            .flatten();
        let change = cured.map_or(
            Change::Givens(vec![(fitted_pi.index, Givens::automatic(transition))]),
            |cure| cure.change(&layout),
        );
        new = new.changed(change).unwrap_or(new);
    }
    new.points.iter_mut().for_each(|pi| pi.bend.settled = None);
    new
}

/// One search, from `start`, for the polygon nearest to that of `old`.
fn moved(project: &Project, old: &Alignment, start: &Alignment) -> Alignment {
    let (layout, criteria, last) =
        (Layout::new(start, project), project.criteria(), start.points.len() - 1);
    let Some(channel) = &layout.channel else { return start.clone() };
    let pis: Vec<usize> = (0..=last)
        .filter(|&pi| {
            pi == 0 || pi == last || start.points[pi].locked || layout.bend_at(pi).is_some()
        })
        .collect();
    let pi = |&pi: &usize| {
        let (own, givens) = (start.points[pi], start.points[pi].bend.givens);
        let shape = if givens.is_automatic() {
            Shape::Shortest(givens.transition)
        } else {
            Shape::Pinned(givens)
        };
        if pi == 0 || pi == last {
            TrialPi::end(own.point(), 0.0)
        } else {
            TrialPi { point: own.point(), shape, is_locked: own.locked }
        }
    };
    let mut polygon = Polygon {
        pis: pis.iter().map(pi).collect(),
        criteria: SearchCriteria::new(criteria, MARGIN),
    };
    let hazards = hazards(&polygon, channel, &project.obstacles);
    // Beside an obstacle, the size of an automatic bend matters too.
    for index in hazards.iter().flat_map(|hazard| [hazard.leg, hazard.leg + 1]) {
        let fitted = layout.bend_at(pis[index]).and_then(|bend| layout.pis[bend].fit.as_ref().ok());
        if let (Shape::Shortest(transition), Some(bend)) = (polygon.pis[index].shape, fitted) {
            let share =
                WHOLE * bend.alphas()[0] / transition.max_alpha(bend.deflection / 2.0).max(1e-12);
            polygon.pis[index].shape = Shape::Free(transition, bend.tangents()[0], share);
        }
    }
    polygon.repair();
    improve(
        &mut polygon,
        &LeastMove {
            origins: pis.iter().map(|&pi| old.points[pi].point()).collect(),
            criteria,
            hazards,
        },
        150,
        |_| progress::is_cancelled(),
    );

    let mut new = start.clone();
    let placed = |index: usize| {
        let (point, origin) = (polygon.pis[index].point, old.points[pis[index]].point());
        let is_sound = point.distance(origin) > 0.0007
            && Limits::POSITION.check(point.e.abs().max(point.n.abs())).is_ok();
        if is_sound {
            Point::new(round_to(point.e, 0.001), round_to(point.n, 0.001))
        } else {
            origin
        }
    };
    for (leg, pair) in pis.windows(2).enumerate() {
        // Points in line keep their share of the leg, and so stay in line.
        let (before, after) =
            ([pair[0], pair[1]].map(|pi| start.points[pi].point()), [placed(leg), placed(leg + 1)]);
        for pi in (pair[0]..pair[1]).filter(|_| before != after) {
            let share = start.points[pi].point().distance(before[0])
                / before[0].distance(before[1]).max(1e-9);
            new.points[pi] = start.points[pi].moved_to(after[0].lerp(after[1], share));
        }
    }
    new
}

fn hazards<'a>(polygon: &Polygon, channel: &Channel, obstacles: &'a Obstacles) -> Vec<Hazard<'a>> {
    let hazard = |(obstacle, outline): (&'a Obstacle, &'a Outline)| {
        let is_near =
            channel.approach(outline).filter(|&(_, gap)| gap < obstacle.clearance + HEEDED);
        let (station, _) =
            is_near.or_else(|| channel.sight_past(outline, 1.2 * channel.rules.sight?))?;
        let at = channel.axis.sample(station).pose.point;
        let apart = |&leg: &usize| {
            at.distance_to_segment(polygon.pis[leg].point, polygon.pis[leg + 1].point)
        };
        let leg = (0..polygon.pis.len() - 1).min_by(|a, b| apart(a).total_cmp(&apart(b)))?;
        // The side that it reaches further to is the one that it is cheapest to leave it on.
        let offsets = || {
            obstacle
                .outline
                .iter()
                .filter_map(|&fitted_pi| Some(channel.axis.foot(fitted_pi)?.offset))
        };
        let side = (offsets().fold(f64::NEG_INFINITY, f64::max)
            + offsets().fold(f64::INFINITY, f64::min))
        .signum();
        side.is_finite().then_some(Hazard { obstacle, outline, leg, side })
    };
    obstacles.iter().zip(obstacles.outlines()).filter_map(hazard).collect()
}

impl LeastMove<'_> {
    /// A leg with its bends, and some of the tangents beyond them.
    fn channel(&self, polygon: &Polygon, leg: usize) -> Option<Channel> {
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
        let elements = before
            .into_iter()
            .chain(bend(leg))
            .chain([straight(leg)])
            .chain(bend(leg + 1))
            .chain(after)
            .collect();
        Some(Channel::new(Axis::from_chain(0.0, elements)?, self.criteria))
    }

    /// What it has to spare of its clearance, and of the sight past it; negative where it lacks.
    fn spare(&self, polygon: &Polygon, hazard: &Hazard<'_>) -> [f64; 2] {
        let Some(channel) = self.channel(polygon, hazard.leg) else { return [0.0; 2] };
        // Inside the canal there is no gap, so the depth of its deepest corner stands in.
        let beyond = |&fitted_pi: &Point| {
            let foot = channel.axis.foot(fitted_pi)?;
            Some(
                hazard.side
                    * (foot.offset
                        - channel.offsets(BankLine::Berm, foot.station).unwrap_or_default()
                            [usize::from(hazard.side > 0.0)]),
            )
        };
        let deepest = hazard.obstacle.outline.iter().filter_map(beyond).fold(0.0, f64::min);
        let gap = channel
            .approach(hazard.outline)
            .map(|(_, gap)| if gap > 0.0 && deepest == 0.0 { gap } else { deepest });
        let clearance = gap.map_or(HEEDED, |gap| gap - hazard.obstacle.clearance - MARGIN);
        let sight = self.criteria.rules.sight.map_or(HEEDED, |sight| {
            0.1 * (channel.sight_past(hazard.outline, 1.5 * sight).map_or(1.5 * sight, |own| own.1)
                - sight)
                - MARGIN
        });
        [clearance, sight]
    }
}

impl Goal for LeastMove<'_> {
    const PENALTY: f64 = 2e4;
    const PRECISION: f64 = 1e-7;

    fn cost(&self, polygon: &Polygon) -> f64 {
        let moves = polygon
            .pis
            .iter()
            .zip(&self.origins)
            .map(|(pi, origin)| pi.point.distance(*origin).powi(2) / 2.0);
        let lacking = self
            .hazards
            .iter()
            .flat_map(|hazard| self.spare(polygon, hazard))
            .map(|spare| Self::PENALTY * (-spare).max(0.0));
        moves.chain(lacking).sum()
    }

    fn model(&self, polygon: &mut Polygon) -> Model {
        let moves = polygon.pis.iter().zip(&self.origins).map(|(pi, origin)| pi.point - *origin);
        let slope: Vec<f64> = moves.flat_map(|moved| [moved.e, moved.n, 0.0, 0.0]).collect();
        let curvature = (0..slope.len())
            .filter(|variable| variable % PER_PI < 2)
            .map(|variable| (variable, variable, 1.0))
            .collect();
        let mut constraints = Vec::new();
        for hazard in &self.hazards {
            let (base, mut rows): (_, [Row; 2]) = (self.spare(polygon, hazard), Default::default());
            for pi in [hazard.leg, hazard.leg + 1] {
                if polygon.inner().contains(&pi) {
                    polygon.vary(pi, |nudged, variable| {
                        if rows[0].iter().all(|own| own.0 != variable) {
                            let own = self.spare(nudged, hazard);
                            (0..2).for_each(|which| {
                                rows[which]
                                    .push((variable, (own[which] - base[which]) / Polygon::NUDGE))
                            });
                        }
                    });
                }
            }
            constraints.extend(base.into_iter().zip(rows));
        }
        Model { curvature, slope, constraints }
    }
}
