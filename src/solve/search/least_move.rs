//! One search for the complying polygon that is nearest to a given one.

use super::hazards::Beside;
use super::polygon::{PER_PI, Polygon, SearchCriteria, Shape, TrialPi, WHOLE};
use super::solver::{Goal, Model, approach, improve, merit};
use crate::base::files::progress;
use crate::base::units::{Limits, round_to};
use crate::geometry::bend::{Givens, Quantity, Transition};
use crate::geometry::curve::Point;
use crate::project::{Alignment, Project};
use crate::solve::design::Layout;

/// A polygon of up to so many points is searched to the end.
const FEW: usize = 30;

struct LeastMove<'a> {
    origins: Vec<Point>,
    hazards: Vec<Beside<'a>>,
}

/// What one search found.
pub(super) struct Moved {
    pub(super) alignment: Alignment,
    /// By point, the size that it gave each automatic bend beside an obstacle.
    pub(super) sizes: Vec<(usize, Givens)>,
}

/// One search, from `start`, for the polygon nearest to that of `old`.
pub(super) fn moved(
    project: &Project,
    old: &Alignment,
    start: &Alignment,
    margin: f64,
    is_free: impl Fn(usize) -> bool,
) -> Moved {
    let (layout, criteria, last) =
        (Layout::new(start, project), project.criteria(), start.points.len() - 1);
    let Some(channel) = &layout.channel else {
        return Moved { alignment: start.clone(), sizes: Vec::new() };
    };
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
            TrialPi { point: own.point(), shape, is_locked: own.locked, is_resting: !is_free(pi) }
        }
    };
    let mut polygon = Polygon {
        pis: pis.iter().map(pi).collect(),
        criteria: SearchCriteria::new(criteria, margin),
    };
    let hazards = Beside::each_leg(&polygon, channel, &project.obstacles, criteria);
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
    let goal =
        LeastMove { origins: pis.iter().map(|&pi| old.points[pi].point()).collect(), hazards };
    let mut near = polygon.clone();
    approach(&mut near, &goal, 40);
    // Quick steps can overshoot into a worse dip, so where it costs little, careful ones are tried too.
    let starts = [Some(near), (pis.len() <= FEW).then(|| polygon.clone())].into_iter().flatten();
    let finished = starts.map(|mut start| {
        improve(&mut start, &goal, 150, |_| progress::is_cancelled());
        start
    });
    let polygon =
        finished.min_by(|a, b| merit(a, &goal).total_cmp(&merit(b, &goal))).unwrap_or(polygon);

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
    let size = |index: usize| {
        let Shape::Free(transition, tangent, share) = polygon.pis[index].shape else { return None };
        let mut givens =
            Givens::automatic(transition).pinning(Quantity::Tangent, round_to(tangent, 0.001));
        if transition != Transition::None && share < 0.999 * WHOLE {
            givens = givens.pinning(
                Quantity::Alpha,
                round_to(polygon.bend(index).alphas()[0].to_degrees(), 1e-6),
            );
        }
        Some((pis[index], givens))
    };
    Moved { alignment: new, sizes: polygon.inner().filter_map(size).collect() }
}

impl Goal for LeastMove<'_> {
    const PENALTY: f64 = 2e4;
    const PRECISION: f64 = 1e-7;

    fn least_gain(&self) -> f64 {
        if self.origins.len() <= FEW { Self::PRECISION } else { 1e-3 }
    }

    fn cost(&self, polygon: &Polygon) -> f64 {
        let moves = polygon
            .pis
            .iter()
            .zip(&self.origins)
            .map(|(pi, origin)| pi.point.distance(*origin).powi(2) / 2.0);
        let lacking = self
            .hazards
            .iter()
            .flat_map(|hazard| hazard.spares(polygon))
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
        let constraints = self.hazards.iter().flat_map(|each| each.constraints(polygon)).collect();
        Model { curvature, slope, constraints }
    }
}
