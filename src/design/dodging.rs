//! Which bends of an alignment dodge, and how much room their neighbours leave them.

use super::Layout;
use super::automatic::Claim;
use super::dodge::Choices;
use super::layout::corners;
use super::site::Site;
use crate::bend::Demands;
use crate::channel::{BankLine, Basis};
use crate::project::Obstacle;

/// A bend that gives way may have to dodge in its turn.
const ROUNDS: usize = 4;

impl Layout {
    /// Fixes the claims of the automatic bends that are in an obstacle's way, and shares out again.
    pub(super) fn dodge(&mut self, claims: &mut [Claim], basis: Basis<'_>, obstacles: &[Obstacle]) {
        let mut conflicts = vec![None; claims.len()];
        for _ in 0..ROUNDS {
            let mut has_dodged = false;
            for (bend, conflict) in conflicts.iter_mut().enumerate() {
                let corner = &self.corners[bend];
                let (true, Ok(usual)) =
                    (corner.givens.is_automatic() && conflict.is_none(), &corner.fit)
                else {
                    continue;
                };
                let mut site = Site::new(self, bend, basis, obstacles);
                if site.is_cleared_by(usual) {
                    continue;
                }
                let room = [0, 1].map(|side| {
                    let neighbour = self.bends_on(bend + side)[side].map_or(0.0, |other| {
                        self.claim_of(other, 1 - side, claims, basis, obstacles)
                    });
                    self.legs[bend + side].length() - basis.straight() - neighbour
                });
                let Some(choices) = self.choices(bend, room[0].min(room[1]), basis) else {
                    continue;
                };
                choices.narrow(&mut site);
                if site.is_cleared_by(usual) {
                    continue;
                }
                match choices.nearest(&site, usual) {
                    // A saved bend stays where it is, but can still say why it is stuck.
                    Ok(_) if claims[bend].fit.is_some() => {}
                    Ok(clear) => {
                        claims[bend].settle(clear);
                        has_dodged = true;
                    }
                    Err(found) => *conflict = Some(found),
                }
            }
            if !has_dodged {
                break;
            }
            self.corners = corners(&self.legs, claims.to_vec(), basis);
        }
        self.corners
            .iter_mut()
            .zip(conflicts)
            .for_each(|(corner, conflict)| corner.conflict = conflict);
    }

    fn choices(&self, bend: usize, room: f64, basis: Basis<'_>) -> Option<Choices> {
        let (corner, demands) = (&self.corners[bend], basis.demands());
        // Whatever the rules say, the inner bank must not fold.
        let least = basis.section.map_or(1.0, |section| 1.0 + section.half_width(BankLine::Berm));
        let demands = Demands { radius: demands.radius.max(least), ..demands };
        Choices::new(corner.givens.transition, corner.deflection, demands, room)
    }

    /// How much of a leg a bend cannot do without.
    fn claim_of(
        &self,
        bend: usize,
        side: usize,
        claims: &[Claim],
        basis: Basis<'_>,
        obstacles: &[Obstacle],
    ) -> f64 {
        let room = self.legs[bend].length().min(self.legs[bend + 1].length()) - basis.straight();
        match (&claims[bend].fit, self.choices(bend, room, basis)) {
            (Some(fit), _) => fit.as_ref().map_or(0.0, |fixed| fixed.tangents()[side]),
            (None, None) => self.corners[bend].tangents()[side],
            (None, Some(choices)) => {
                let mut site = Site::new(self, bend, basis, obstacles);
                choices.narrow(&mut site);
                choices.least_tangent(&site)
            }
        }
    }
}
