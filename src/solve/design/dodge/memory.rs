//! What dodging found for each bend, so that after an edit only the bends that changed search again.

use std::collections::HashMap;

use crate::geometry::bend::{Bend, Transition};
use crate::solve::design::{Conflict, Layout};

/// The bits of every figure that an answer depends on, but for the criteria and the obstacles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Question([u64; 13], Transition);

/// What a bend can do about the obstacles that it offends.
#[derive(Clone, Debug)]
pub(super) enum Way {
    Stay,
    Take(Box<Bend>),
    Stuck(Conflict),
}

/// It holds only for the criteria and the obstacles that it was made with.
#[derive(Clone, Debug, Default)]
pub(crate) struct Memory {
    pub(super) is_clear: Answers<bool>,
    pub(super) least_tangents: Answers<f64>,
    pub(super) ways: Answers<Way>,
}

#[derive(Clone, Debug)]
pub(super) struct Answers<Answer>(HashMap<Question, Answer>);

impl Question {
    /// About a bend as it stands, if its tangent may be `room` long.
    pub(super) fn new(layout: &Layout, bend: usize, room: f64) -> Self {
        let (pi, legs) = (&layout.pis[bend], &layout.legs[bend..=bend + 1]);
        let [a, b, c] = [legs[0].from, legs[0].to, legs[1].to];
        let [before, after] = [bend, bend + 1].map(|leg| layout.straight_on(leg));
        let (radius, [entry, exit]) =
            pi.fit.as_ref().map_or((0.0, [0.0; 2]), |own| (own.radius, own.alphas()));
        let figures =
            [a.e, a.n, b.e, b.n, c.e, c.n, before, after, pi.deflection, radius, entry, exit, room];
        Self(figures.map(f64::to_bits), pi.givens.transition)
    }
}

impl<Answer> Default for Answers<Answer> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl<Answer: Clone> Answers<Answer> {
    /// Only what is asked again is carried on from `earlier`, so the memory does not grow.
    pub(super) fn ask(
        &mut self,
        earlier: &Self,
        question: Question,
        search: impl FnOnce() -> Answer,
    ) -> Answer {
        let answer = || earlier.0.get(&question).cloned().unwrap_or_else(search);
        self.0.entry(question).or_insert_with(answer).clone()
    }
}
