//! The tangent polygon as the search sees it: a few numbers for each PI, and the rules on them.

use std::f64::consts::PI;

use crate::canal::channel::{BankLine, Criteria};
use crate::geometry::bend::{Bend, BendCriteria, Givens, Quantity, Transition};
use crate::geometry::curve::{Element, Point, Pose, Turn, Vector};

/// Easting, northing, tangent and share.
pub(super) const PER_PI: usize = 4;
/// The share is counted in hundredths, so that a unit of any variable moves the axis about alike.
pub(super) const WHOLE: f64 = 100.0;
const LEAST_TANGENT: f64 = 0.5;
/// A hairpin that turns further, in radians, needs two bends.
pub(super) const MOST_TURN: f64 = 2.7;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    /// An end of the polygon, of whose leg so much is taken already.
    End(f64),
    /// The complying bend with the shortest tangent.
    Shortest(Transition),
    /// With its tangent, and the share of the largest α that it has, out of [`WHOLE`].
    Free(Transition, f64, f64),
    Pinned(Givens),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct TrialPi {
    pub(super) point: Point,
    pub(super) shape: Shape,
    pub(super) is_locked: bool,
    /// Neither its place nor its bend changes for now.
    pub(super) is_resting: bool,
}

/// What a PI takes of its legs, and how its bend stands to the rules.
#[derive(Clone, Copy, Debug)]
pub(super) struct Demand {
    /// Of the leg before and of the leg after.
    pub(super) tangents: [f64; 2],
    /// For the radius and for k, less the margin: infinite where that cannot change.
    pub(super) spare: [f64; 2],
}

/// What every bend and leg must meet.
#[derive(Clone, Copy, Debug)]
pub(super) struct SearchCriteria {
    pub(super) bend_criteria: BendCriteria,
    pub(super) straight: f64,
    /// Of the works, widened for the smallest radius.
    pub(super) width: f64,
    /// Kept in hand on each constraint, in metres, for the rounding of the result.
    pub(super) margin: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Polygon {
    pub(super) pis: Vec<TrialPi>,
    pub(super) criteria: SearchCriteria,
}

impl SearchCriteria {
    /// The radius is also large enough for the inner bank not to fold.
    pub(super) fn new(criteria: Criteria<'_>, margin: f64) -> Self {
        let half_width = criteria.section.map_or(0.0, |section| section.half_width(BankLine::Berm));
        let is_roomy = |radius: &f64| {
            *radius
                > 1.02
                    * (half_width
                        + criteria
                            .widening(*radius, PI)
                            .filter(|_| half_width > 0.0)
                            .unwrap_or(0.0))
        };
        let radius =
            std::iter::successors(Some(criteria.bend_criteria().radius.max(1.0)), |radius| {
                Some(radius * 1.05)
            })
            .take(1000)
            .find(is_roomy);
        let radius = radius.unwrap_or(1.0);
        Self {
            bend_criteria: BendCriteria { radius, ..criteria.bend_criteria() },
            width: 2.0 * (half_width + criteria.widening(radius, PI).unwrap_or(0.0)),
            straight: criteria.straight(),
            margin,
        }
    }

    /// The size of the tightest turn, in metres.
    pub(super) fn scale(&self) -> f64 {
        self.bend_criteria.radius.max(self.bend_criteria.k.sqrt()) + self.straight
    }

    pub(super) fn least_share(&self) -> f64 {
        if self.bend_criteria.k > 0.0 { 0.05 } else { 0.0 }
    }

    /// How much longer a bend's tangent is than the radius, and than k, would have it be.
    fn spare(&self, bend: &Bend) -> [f64; 2] {
        let for_k = if self.bend_criteria.k > 0.0 {
            (self.bend_criteria.k / bend.least_k().max(1e-9)).sqrt()
        } else {
            0.0
        };
        [self.bend_criteria.radius / bend.radius, for_k]
            .map(|needed| bend.tangents()[0] * (1.0 - needed))
    }
}

impl TrialPi {
    pub(super) fn end(point: Point, taken: f64) -> Self {
        Self { point, shape: Shape::End(taken), is_locked: true, is_resting: false }
    }

    pub(super) fn variable(&mut self, which: usize) -> Option<&mut f64> {
        if self.is_resting {
            return None;
        }
        match (which, &mut self.shape) {
            (0, _) if !self.is_locked => Some(&mut self.point.e),
            (1, _) if !self.is_locked => Some(&mut self.point.n),
            (2, Shape::Free(_, tangent, _)) => Some(tangent),
            (3, Shape::Free(transition, _, share)) if *transition != Transition::None => {
                Some(share)
            }
            _ => None,
        }
    }
}

impl Polygon {
    /// The indexes of the PIs that have a bend.
    pub(super) fn inner(&self) -> std::ops::Range<usize> {
        1..self.pis.len() - 1
    }

    pub(super) fn leg(&self, index: usize) -> Vector {
        self.pis[index].point.to(self.pis[index + 1].point)
    }

    /// Positive to the left.
    pub(super) fn turn(&self, pi: usize) -> f64 {
        self.leg(pi - 1).angle_to(self.leg(pi))
    }

    pub(super) fn bend(&self, pi: usize) -> Bend {
        let deflection = self.turn(pi).abs().clamp(1e-7, PI - 1e-3);
        let shortest = |transition: Transition| match self
            .criteria
            .bend_criteria
            .complying(transition, deflection)
        {
            Some(complying) => complying.shortest,
            None => Bend::new(transition, deflection, 1.0, 0.0),
        };
        match self.pis[pi].shape {
            Shape::End(_) => shortest(Transition::Cubic),
            Shape::Shortest(transition) => shortest(transition),
            Shape::Pinned(givens) => {
                Bend::fit(deflection, &givens.under(self.criteria.bend_criteria.k))
                    .unwrap_or_else(|_| shortest(givens.transition))
            }
            Shape::Free(transition, tangent, share) => {
                let alpha =
                    transition.max_alpha(deflection / 2.0) * (share / WHOLE).clamp(0.0, 1.0);
                Bend::new(transition, deflection, 1.0, alpha)
                    .sized(Quantity::Tangent, tangent.max(1e-3))
            }
        }
    }

    pub(super) fn demand(&self, pi: usize) -> Demand {
        let shape = self.pis[pi].shape;
        if let Shape::End(taken) = shape {
            return Demand { tangents: [taken; 2], spare: [f64::INFINITY; 2] };
        }
        let bend = self.bend(pi);
        let is_fixed = match shape {
            Shape::Pinned(givens) if givens.arcs.is_some() => [true; 2],
            Shape::Pinned(givens) => {
                let [radius, k, length] =
                    [Quantity::Radius, Quantity::K, Quantity::TransitionLength]
                        .map(|quantity| givens.get(quantity).is_some());
                [radius, k || radius && length]
            }
            Shape::Free(transition, ..) => [false, transition == Transition::None],
            _ => [true; 2],
        };
        let spare = self.criteria.spare(&bend);
        let spare = [0, 1].map(|which| {
            if is_fixed[which] { f64::INFINITY } else { spare[which] - self.criteria.margin }
        });
        Demand { tangents: bend.tangents(), spare }
    }

    /// What the bends and the rules' straight leave of a leg, less the margin.
    pub(super) fn spare_on(&self, leg: usize, tangents: [f64; 2]) -> f64 {
        if self.pis.len() == 2 && tangents == [0.0; 2] {
            return f64::INFINITY;
        }
        self.leg(leg).length()
            - tangents[0]
            - tangents[1]
            - self.criteria.straight
            - self.criteria.margin
    }

    /// For each leg, by how many metres it and the bend at its end miss the rules and the margin.
    pub(super) fn shortfalls(&self) -> Vec<f64> {
        let demands: Vec<Demand> = (0..self.pis.len()).map(|pi| self.demand(pi)).collect();
        let each = |(leg, pair): (usize, &[Demand])| {
            let [radius, k] = pair[1].spare;
            let room = self.spare_on(leg, [pair[0].tangents[1], pair[1].tangents[0]]);
            [room, radius, k].map(|spare| (-spare).max(0.0)).iter().sum()
        };
        demands.windows(2).enumerate().map(each).collect()
    }

    pub(super) fn elements(&self, pi: usize) -> Vec<Element> {
        let (bend, arrival) =
            (self.bend(pi), Pose::new(self.pis[pi].point, self.leg(pi - 1).heading()));
        bend.elements(
            arrival.ahead(-bend.tangents()[0]),
            Turn::of(self.turn(pi)).unwrap_or(Turn::Left),
        )
    }

    /// Calls `visit` with each variable that a bend depends on nudged by [`Polygon::NUDGE`].
    pub(super) fn vary(&mut self, pi: usize, mut visit: impl FnMut(&Self, usize)) {
        for (index, which) in
            [(pi - 1, 0), (pi - 1, 1), (pi, 0), (pi, 1), (pi, 2), (pi, 3), (pi + 1, 0), (pi + 1, 1)]
        {
            let kept = self.pis[index];
            if let Some(value) = self.pis[index].variable(which) {
                *value += Self::NUDGE;
                visit(self, PER_PI * index + which);
                self.pis[index] = kept;
            }
        }
    }

    /// Downwards, since the share may stand at its top.
    pub(super) const NUDGE: f64 = -1e-3;

    /// Mends what a step has broken, as far as the bends' own shapes can.
    pub(super) fn repair(&mut self) {
        let mut surplus = vec![0.0; self.pis.len()];
        for pi in self.inner() {
            let Shape::Free(transition, tangent, share) = self.pis[pi].shape else { continue };
            let (tangent, mut share) = (
                tangent.max(LEAST_TANGENT),
                share.clamp(self.criteria.least_share().max(-Self::NUDGE), WHOLE),
            );
            for _ in 0..3 {
                self.pis[pi].shape = Shape::Free(transition, tangent, share);
                let lacking = self.criteria.bend_criteria.k / self.bend(pi).least_k();
                share = if lacking > 1.0 { (share * lacking).min(WHOLE) } else { break };
            }
            self.pis[pi].shape = Shape::Free(transition, tangent, share);
            let [radius, k] = self.demand(pi).spare;
            surplus[pi] = radius.min(k).min(tangent - LEAST_TANGENT);
            self.shorten(pi, surplus[pi].min(0.0));
        }
        for leg in 0..self.pis.len() - 1 {
            let lacking = -self
                .spare_on(leg, [self.demand(leg).tangents[1], self.demand(leg + 1).tangents[0]]);
            let total = surplus[leg].max(0.0) + surplus[leg + 1].max(0.0);
            for pi in [leg, leg + 1].into_iter().filter(|_| lacking > 0.0 && total > 0.0) {
                let taken = surplus[pi].max(0.0) * (lacking / total).min(1.0);
                surplus[pi] -= taken;
                self.shorten(pi, taken);
            }
        }
    }

    fn shorten(&mut self, pi: usize, by: f64) {
        if let Shape::Free(_, tangent, _) = &mut self.pis[pi].shape {
            *tangent -= by;
        }
    }
}
