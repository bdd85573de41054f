//! Sharing the tangents out among the automatic bends. Whenever the tangents allow an axis that
//! complies, the result complies.

use super::fitted_pi::FittedPi;
use super::polygon::{Leg, turned};
use crate::canal::channel::Criteria;
use crate::geometry::bend::{Bend, BendCriteria, FitError, Givens, Quantity};
use crate::geometry::curve::{Pose, Turn};

/// An automatic bend squeezed under this radius, in metres, is no bend.
const LEAST_RADIUS: f64 = 0.001;

/// A bend waiting for its share: bend i lies between legs i and i + 1.
#[derive(Clone)]
pub(super) struct Claim {
    pub(super) deflection: f64,
    pub(super) givens: Givens,
    /// Known from the start where the bend has givens or is settled.
    pub(super) fit: Option<Result<Bend, FitError>>,
}

/// Fills in every fit that is still open, leaving `straight` free on each leg.
pub(super) fn share_out(
    legs: &[Leg],
    claims: &mut [Claim],
    bend_criteria: BendCriteria,
    straight: f64,
) {
    let complying = |claim: &Claim| match claim.fit {
        None => bend_criteria.complying(claim.givens.transition, claim.deflection),
        Some(_) => None,
    };
    let ranges: Vec<_> = claims.iter().map(complying).collect();
    let left = left_of(legs, claims);
    // For each leg: how far the shortest bends must shrink, and q, how far they can grow.
    let shares: Vec<(f64, f64)> = (0..legs.len())
        .map(|leg| {
            let beside =
                ranges[leg.saturating_sub(1)..(leg + 1).min(ranges.len())].iter().flatten();
            let (m, w) = beside
                .map(|range| range.tangents())
                .fold((0.0, 0.0), |a, b| (a.0 + b.0, a.1 + b.1));
            // A leg with next to nothing beside its straight gives up the straight, and keeps its
            // bends. So does a leg at an end, where the straight may go on beyond the axis.
            let is_at_end = leg == 0 || leg + 1 == legs.len();
            let room = if is_at_end || left[leg] - straight < m.min(left[leg] / 4.0) {
                left[leg]
            } else {
                left[leg] - straight
            };
            let q = if w > m { (left[leg] - straight - m) / (w - m) } else { 1.0 };
            (room / m, q.clamp(0.0, 1.0))
        })
        .collect();
    for (index, (claim, range)) in claims.iter_mut().zip(&ranges).enumerate() {
        if let Some(range) = range {
            let (before, after) = (shares[index], shares[index + 1]);
            claim.settle(match before.0.min(after.0) {
                shrink if shrink < 1.0 => range.shortest.scaled(shrink),
                _ => range.between(before.1.min(after.1)),
            });
        }
    }
    let left = left_of(legs, claims);
    for (index, claim) in claims.iter_mut().enumerate().filter(|(_, claim)| claim.fit.is_none()) {
        let transition = claim.givens.transition;
        let unit = Bend::new(
            transition,
            claim.deflection,
            1.0,
            transition.max_alpha(claim.deflection / 2.0),
        );
        let shorter = left[index].min(left[index + 1]);
        claim.settle(unit.sized(
            Quantity::Tangent,
            if shorter > straight { shorter - straight } else { shorter } / 2.0,
        ));
    }
}

/// What each leg has left after the bends that are known.
pub(super) fn left_of(legs: &[Leg], claims: &[Claim]) -> Vec<f64> {
    let mut left: Vec<f64> = legs.iter().map(Leg::length).collect();
    for (index, claim) in claims.iter().enumerate() {
        if let Some(Ok(bend)) = &claim.fit {
            let [entry, exit] = bend.tangents();
            left[index] -= entry;
            left[index + 1] -= exit;
        }
    }
    left
}

impl Claim {
    /// Takes a symmetric bend, with the exit that the designer asked for, if any.
    pub(super) fn settle(&mut self, bend: Bend) {
        self.fit = Some(match self.givens.exit_length {
            _ if bend.radius < LEAST_RADIUS => Err(FitError::NoRoom),
            None => Ok(bend),
            Some(_) => {
                let radius = self.givens.pinning(Quantity::Radius, bend.radius);
                let both = radius.pinning(Quantity::Alpha, bend.value(Quantity::Alpha));
                Bend::fit(self.deflection, &both).or_else(|_| Bend::fit(self.deflection, &radius))
            }
        });
    }
}

pub(super) fn fitted_pis(
    legs: &[Leg],
    mut claims: Vec<Claim>,
    criteria: Criteria<'_>,
) -> Vec<FittedPi> {
    share_out(legs, &mut claims, criteria.bend_criteria(), criteria.straight());
    let pi = |(pair, claim): (&[Leg], Claim)| FittedPi {
        index: pair[0].ends[1],
        arrival: Pose::new(pair[0].to, pair[0].heading()),
        deflection: claim.deflection,
        turn: Turn::of(turned(pair)).unwrap_or(Turn::Left),
        givens: claim.givens,
        fit: claim.fit.unwrap_or(Err(FitError::NoRoom)),
        conflict: None,
    };
    legs.windows(2).zip(claims).map(pi).collect()
}
