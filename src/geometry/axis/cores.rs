//! The stretches of a curve from which its widening is reckoned.

use super::curvature::{Part, is_same};

/// An arc, or the apex where two transitions meet, with the transitions on both sides of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Core {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) radius: f64,
    /// The length over which the curvature rises before it, and falls after it.
    pub(crate) transitions: [f64; 2],
}

impl Core {
    pub(crate) fn middle(&self) -> f64 {
        self.from.midpoint(self.to)
    }
}

/// There is at least one, if there is a part.
pub(super) fn cores(parts: &[Part<'_>]) -> Vec<Core> {
    let core = |(index, part): (usize, &Part<'_>)| {
        let (own, sharpest) = (part.whole, part.sharpest());
        let (before, after) = (&parts[..index], &parts[index + 1..]);
        let reaches = |curvature: f64| curvature >= sharpest || is_same(curvature, sharpest);
        let is_carried_on = after.first().is_some_and(|next| reaches(next.whole.curvatures[0]));
        let is_taken_over = before.last().is_some_and(|previous| {
            reaches(previous.whole.curvatures[1]) && previous.whole.tightening() <= 0.0
        });
        // An apex is claimed by the transition that leaves it, if there is one.
        let (from, to, before, after) = if own.tightening() == 0.0 {
            (own.from, own.to(), before, after)
        } else if own.tightening() > 0.0 && !is_carried_on {
            (own.to(), own.to(), &parts[..=index], after)
        } else if own.tightening() < 0.0 && !is_taken_over {
            (own.from, own.from, before, &parts[index..])
        } else {
            return None;
        };
        let rising = before.iter().rev().take_while(|other| other.whole.tightening() > 0.0);
        let falling = after.iter().take_while(|other| other.whole.tightening() < 0.0);
        let length = |other: &Part<'_>| other.whole.length;
        let transitions = [rising.map(length).sum(), falling.map(length).sum()];
        Some(Core { from, to, radius: sharpest.recip(), transitions })
    };
    parts.iter().enumerate().filter_map(core).collect()
}

/// A transition that starts from a curve is nowhere flatter than that, so all of it needs at least
/// the widening of its flat end.
pub(super) fn floors(parts: &[Part<'_>]) -> Vec<Core> {
    let runs = parts.iter().flat_map(Part::even_runs);
    runs.filter_map(|run| {
        let flattest = run.curvatures[0].min(run.curvatures[1]);
        (flattest > 0.0).then(|| Core {
            from: run.from,
            to: run.to(),
            radius: flattest.recip(),
            transitions: [0.0; 2],
        })
    })
    .collect()
}
