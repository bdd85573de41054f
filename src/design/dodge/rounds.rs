//! Which bends of an alignment dodge, and how much room their neighbours leave them.

use super::choices::Choices;
use super::lone_bend::LoneBend;
use crate::bend::BendCriteria;
use crate::channel::{BankLine, Criteria};
use crate::design::Layout;
use crate::design::automatic::{Claim, fitted_pis};
use crate::project::Obstacles;

/// A bend that gives way may have to dodge in its turn.
const ROUNDS: usize = 4;

impl Layout {
    /// Fixes the claims of the automatic bends that are in an obstacle's way, and shares out again.
    pub(in crate::design) fn dodge(
        &mut self,
        claims: &mut [Claim],
        criteria: Criteria<'_>,
        obstacles: &Obstacles,
    ) {
        let mut conflicts = vec![None; claims.len()];
        for _ in 0..ROUNDS {
            let mut has_dodged = false;
            for (bend, conflict) in conflicts.iter_mut().enumerate() {
                let pi = &self.pis[bend];
                let (true, Ok(usual)) = (pi.givens.is_automatic() && conflict.is_none(), &pi.fit)
                else {
                    continue;
                };
                let mut site = LoneBend::new(self, bend, criteria, obstacles);
                if site.is_cleared_by(usual) {
                    continue;
                }
                let room = [0, 1].map(|side| {
                    let neighbour = self.bends_on(bend + side)[side].map_or(0.0, |other| {
                        self.claim_of(other, 1 - side, claims, criteria, obstacles)
                    });
                    self.legs[bend + side].length() - criteria.straight() - neighbour
                });
                let Some(choices) = self.choices(bend, room[0].min(room[1]), criteria) else {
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
            self.pis = fitted_pis(&self.legs, claims.to_vec(), criteria);
        }
        self.pis.iter_mut().zip(conflicts).for_each(|(pi, conflict)| pi.conflict = conflict);
    }

    fn choices(&self, bend: usize, room: f64, criteria: Criteria<'_>) -> Option<Choices> {
        let (pi, bend_criteria) = (&self.pis[bend], criteria.bend_criteria());
        // Whatever the rules say, the inner bank must not fold.
        let least =
            criteria.section.map_or(1.0, |section| 1.0 + section.half_width(BankLine::Berm));
        let bend_criteria =
            BendCriteria { radius: bend_criteria.radius.max(least), ..bend_criteria };
        Choices::new(pi.givens.transition, pi.deflection, bend_criteria, room)
    }

    /// How much of a leg a bend cannot do without.
    fn claim_of(
        &self,
        bend: usize,
        side: usize,
        claims: &[Claim],
        criteria: Criteria<'_>,
        obstacles: &Obstacles,
    ) -> f64 {
        let room = self.legs[bend].length().min(self.legs[bend + 1].length()) - criteria.straight();
        match (&claims[bend].fit, self.choices(bend, room, criteria)) {
            (Some(fit), _) => fit.as_ref().map_or(0.0, |fixed| fixed.tangents()[side]),
            (None, None) => self.pis[bend].tangents()[side],
            (None, Some(choices)) => {
                let mut site = LoneBend::new(self, bend, criteria, obstacles);
                choices.narrow(&mut site);
                choices.least_tangent(&site)
            }
        }
    }
}
