//! A tangent polygon whose bends meet the rules by their making.

use crate::base::units::{round_to, round_up};
use crate::geometry::bend::{Bend, Givens, Quantity, Transition};
use crate::geometry::curve::Point;
use crate::project::Pi;
use crate::solve::search::polygon::{MOST_TURN, SearchCriteria};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Node {
    pub(super) point: Point,
    /// An end, or a locked point.
    pub(super) is_fixed: bool,
    /// How many times larger its bend is than the rules ask.
    pub(super) size: f64,
    /// Its bend is two parabolas, though one with an arc would be shorter.
    pub(super) is_gentle: bool,
}

impl Node {
    /// To the decimetre, so that what is saved is what was judged.
    pub(super) fn at(point: Point) -> Self {
        let point = Point::new(round_to(point.e, 0.1), round_to(point.n, 0.1));
        Self { point, is_fixed: false, size: 1.0, is_gentle: false }
    }

    pub(super) fn fixed(point: Point) -> Self {
        Self { point, is_fixed: true, ..Self::at(point) }
    }

    pub(super) fn moved_to(self, point: Point) -> Self {
        if self.is_fixed { self } else { Self { point: Self::at(point).point, ..self } }
    }
}

/// At the middle one of three nodes. Positive to the left.
pub(super) fn turn(three: &[Node]) -> f64 {
    three[0].point.to(three[1].point).angle_to(three[1].point.to(three[2].point))
}

/// With a radius that a designer would type. `None` for a hairpin.
pub(super) fn bend(three: &[Node], criteria: &SearchCriteria) -> Option<Bend> {
    let deflection = Some(turn(three).abs().max(1e-7)).filter(|&own| own < MOST_TURN)?;
    let complying = criteria.bend_criteria.complying(Transition::Cubic, deflection)?;
    // A larger bend would take the axis away from a locked point.
    let own = if three[1].is_fixed { Node::fixed(three[1].point) } else { three[1] };
    let least = if own.is_gentle { complying.wanted } else { complying.shortest };
    let radius = least.radius * own.size;
    Some(least.scaled(round_up(radius, if radius < 100.0 { 1.0 } else { 10.0 }) / least.radius))
}

pub(super) fn points(nodes: &[Node], criteria: &SearchCriteria) -> Vec<Pi> {
    let pi = |index: usize| {
        let three = index.checked_sub(1).and_then(|before| nodes.get(before..=index + 1));
        let own = three.and_then(|three| bend(three, criteria));
        let mut pi = Pi::with_givens(nodes[index].point, own.map(givens).unwrap_or_default());
        pi.locked = nodes[index].is_fixed && three.is_some();
        pi
    };
    (0..nodes.len()).map(pi).collect()
}

fn givens(bend: Bend) -> Givens {
    let sized = |transition: Transition| {
        Givens::automatic(transition).pinning(Quantity::Radius, round_to(bend.radius, 1.0))
    };
    let longest = Bend::new(
        Transition::Cubic,
        bend.deflection,
        bend.radius,
        Transition::Cubic.max_alpha(bend.deflection / 2.0),
    );
    match round_up(bend.transition_lengths()[0], 0.1) {
        length if length >= longest.transition_lengths()[0] - 0.01 => sized(Transition::Cubic),
        ..=0.0 => sized(Transition::None),
        length => sized(Transition::Cubic).pinning(Quantity::TransitionLength, length),
    }
}
