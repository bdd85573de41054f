//! Which bends of an alignment dodge, and how much room their neighbours leave them.

use super::choices::Choices;
use super::lone_bend::LoneBend;
use super::memory::{Memory, Question, Way};
use crate::canal::channel::{BankLine, Channel, Criteria};
use crate::geometry::bend::{Bend, BendCriteria};
use crate::project::{Obstacles, Project};
use crate::solve::design::Layout;
use crate::solve::design::automatic::{Claim, fitted_pis};

/// A bend that gives way may have to dodge in its turn.
const ROUNDS: usize = 4;

struct Search<'a> {
    criteria: Criteria<'a>,
    obstacles: &'a Obstacles,
    earlier: &'a Memory,
    memory: Memory,
}

/// Fixes the claims of the automatic bends that are in an obstacle's way, and shares out again.
/// `channel` gives the canal as it stands, where its stations matter.
pub(in crate::solve::design) fn dodge(
    layout: &mut Layout,
    claims: &mut [Claim],
    project: &Project,
    earlier: &Memory,
    channel: &dyn Fn(&Layout) -> Option<Channel>,
) -> Memory {
    let (criteria, obstacles) = (project.criteria(), &project.obstacles);
    let mut search = Search { criteria, obstacles, earlier, memory: Memory::default() };
    let mut conflicts = vec![None; claims.len()];
    for _ in 0..ROUNDS {
        layout.channel = channel(layout);
        let mut has_dodged = false;
        for (bend, conflict) in conflicts.iter_mut().enumerate() {
            let pi = &layout.pis[bend];
            let (true, Ok(usual)) = (pi.givens.is_automatic() && conflict.is_none(), &pi.fit)
            else {
                continue;
            };
            match search.way(layout, bend, usual, claims) {
                Way::Stay => {}
                // A saved bend stays where it is, but can still say why it is stuck.
                Way::Take(_) if claims[bend].fit.is_some() => {}
                Way::Take(clear) => {
                    claims[bend].settle(*clear);
                    has_dodged = true;
                }
                Way::Stuck(found) => *conflict = Some(found),
            }
        }
        if !has_dodged {
            break;
        }
        layout.pis = fitted_pis(&layout.legs, claims.to_vec(), criteria);
    }
    for (pi, conflict) in layout.pis.iter_mut().zip(conflicts) {
        pi.conflict = conflict;
    }
    search.memory
}

impl Search<'_> {
    fn way(&mut self, layout: &Layout, bend: usize, usual: &Bend, claims: &[Claim]) -> Way {
        let (criteria, obstacles) = (self.criteria, self.obstacles);
        let alone = || LoneBend::new(layout, bend, criteria, obstacles);
        let question = Question::new(layout, bend, 0.0);
        if self
            .memory
            .is_clear
            .ask(&self.earlier.is_clear, question, || alone().is_cleared_by(usual))
        {
            return Way::Stay;
        }
        let [before, after] = [0, 1].map(|side| {
            let neighbour = layout.bends_on(bend + side)[side];
            let taken =
                neighbour.map_or(0.0, |other| self.claim_of(layout, other, 1 - side, claims));
            layout.legs[bend + side].length() - criteria.straight() - taken
        });
        let room = before.min(after);
        self.memory.ways.ask(&self.earlier.ways, Question::new(layout, bend, room), || {
            let Some(choices) = choices(layout, bend, room, criteria) else { return Way::Stay };
            let mut alone = alone();
            choices.narrow(&mut alone);
            if alone.is_cleared_by(usual) {
                return Way::Stay;
            }
            choices
                .nearest(&alone, usual)
                .map_or_else(Way::Stuck, |clear| Way::Take(Box::new(clear)))
        })
    }

    /// How much of a leg a bend cannot do without.
    fn claim_of(&mut self, layout: &Layout, bend: usize, side: usize, claims: &[Claim]) -> f64 {
        if let Some(fit) = &claims[bend].fit {
            return fit.as_ref().map_or(0.0, |fixed| fixed.tangents()[side]);
        }
        let room = layout.legs[bend].length().min(layout.legs[bend + 1].length())
            - self.criteria.straight();
        let Some(choices) = choices(layout, bend, room, self.criteria) else {
            return layout.pis[bend].tangents()[side];
        };
        self.memory.least_tangents.ask(
            &self.earlier.least_tangents,
            Question::new(layout, bend, room),
            || {
                let mut alone = LoneBend::new(layout, bend, self.criteria, self.obstacles);
                choices.narrow(&mut alone);
                choices.least_tangent(&alone)
            },
        )
    }
}

fn choices(layout: &Layout, bend: usize, room: f64, criteria: Criteria<'_>) -> Option<Choices> {
    let (pi, asked) = (&layout.pis[bend], criteria.bend_criteria());
    // Whatever the rules say, the inner bank must not fold.
    let least = criteria.section.map_or(1.0, |section| 1.0 + section.half_width(BankLine::Berm));
    Choices::new(
        pi.givens.transition,
        pi.deflection,
        BendCriteria { radius: asked.radius.max(least), ..asked },
        room,
    )
}
