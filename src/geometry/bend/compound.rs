//! Solving a compound bend, after Van Cauwenberge's third rule: arcs of different radii are joined
//! by a transition. A parabola there is the piece of y = ax³ between those two true radii.

use super::arcs::{Arcs, Part};
use super::{FitError, Transition};
use crate::base::numeric::{root, spaced};
use crate::geometry::curve::{Cubic, Element, Pose, Turn};

/// Pieces shorter than this, in metres, are arithmetic noise and are left out.
pub(super) const SLIVER: f64 = 1e-7;

/// A solved compound bend, at the size at which its smallest radius is 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Compound {
    /// The arc that takes the rest has its length too.
    pub(super) arcs: Arcs,
    pub(super) tangents: [f64; 2],
}

fn transition_at(
    arcs: &Arcs,
    index: usize,
    kind: Transition,
    start: Pose,
    sign: f64,
) -> Option<Element> {
    let ([from, to], length) =
        (arcs.curvatures(index).map(|own| sign * own + 0.0), arcs.transitions()[index]);
    match kind {
        _ if length < SLIVER => None,
        Transition::Clothoid => Some(Element::clothoid(start, length, [from, to])),
        _ => Some(Element::cubic(start, Cubic::between(from, to, length)?)),
    }
}

pub(super) fn elements(arcs: &Arcs, kind: Transition, start: Pose, turn: Turn) -> Vec<Element> {
    let mut elements = Vec::new();
    let next = |elements: &[Element]| elements.last().map_or(start, Element::end);
    for index in 0..=arcs.count() {
        elements.extend(transition_at(arcs, index, kind, next(&elements), turn.sign()));
        if index < arcs.count() && arcs.get(Part::Length(index)) >= SLIVER {
            let curvature = turn.sign() / arcs.get(Part::Radius(index));
            elements.push(Element::arc(next(&elements), arcs.get(Part::Length(index)), curvature));
        }
    }
    elements
}

fn turned(arcs: &Arcs, kind: Transition) -> f64 {
    elements(arcs, kind, Pose::default(), Turn::Left).iter().map(Element::turned).sum()
}

/// The arcs with every length known.
pub(super) fn solve(arcs: Arcs, kind: Transition, deflection: f64) -> Result<Arcs, FitError> {
    let mut arcs = arcs.with(Part::Length(arcs.open()), 0.0);
    for index in 0..=arcs.count() {
        let ([from, to], length) = (arcs.curvatures(index), arcs.transitions()[index]);
        match kind {
            _ if length < SLIVER => {}
            Transition::None if arcs.given_transitions().is_none() => {
                arcs = arcs.with(Part::Transition(index), 0.0).following_rules(true)
            }
            Transition::None => return Err(FitError::NoTransition),
            _ if (from - to).abs() <= 1e-9 * from => return Err(FitError::SameRadius(index)),
            Transition::Cubic if length > Cubic::longest_between(from, to) => {
                return Err(FitError::ParabolaTooLong(index, Cubic::longest_between(from, to)));
            }
            _ => {}
        }
    }
    let rest = (deflection - turned(&arcs, kind)) * arcs.get(Part::Radius(arcs.open()));
    if rest < -SLIVER {
        return Err(too_much(&arcs, kind, deflection));
    }
    Ok(arcs.with(Part::Length(arcs.open()), rest.max(0.0)))
}

/// What would make room: one length shorter, or failing that all of them.
fn too_much(arcs: &Arcs, kind: Transition, deflection: f64) -> FitError {
    let excess = |arcs: Arcs| turned(&arcs, kind) - deflection;
    let parts = (0..arcs.count()).map(Part::Length).chain((0..=arcs.count()).map(Part::Transition));
    let alone = |part: Part| {
        Some((part, root(|length| excess(arcs.with(part, length)), 0.0, arcs.get(part))?))
    };
    let shortened =
        |share: f64| parts.clone().fold(*arcs, |own, part| own.with(part, share * arcs.get(part)));
    let percent = spaced(99.0, 0.0, 99).find(|percent| excess(shortened(percent / 100.0)) <= 0.0);
    FitError::TurnsTooFar {
        turned: turned(arcs, kind),
        longest: parts.clone().filter_map(alone).collect(),
        percent: percent.unwrap_or(0.0),
    }
}

impl Compound {
    /// With its smallest radius.
    pub(super) fn new(arcs: Arcs, kind: Transition, deflection: f64) -> (Self, f64) {
        let radius = arcs.each().map(|arc| arc.radius).fold(f64::INFINITY, f64::min);
        let laid = elements(&arcs, kind, Pose::default(), Turn::Left);
        let end = laid.last().map(|last| last.end().point).unwrap_or_default();
        let exit = end.n / deflection.sin();
        let tangents = [end.e - exit * deflection.cos(), exit].map(|tangent| tangent / radius);
        (Self { arcs: arcs.scaled(radius.recip()), tangents }, radius)
    }

    /// The least of s over the change in curvature; 0 where that jumps.
    pub(super) fn least_k(&self) -> f64 {
        let each = self.arcs.transitions().iter().enumerate().map(|(index, length)| {
            let [from, to] = self.arcs.curvatures(index);
            length / (to - from).abs()
        });
        each.fold(f64::INFINITY, f64::min)
    }
}
