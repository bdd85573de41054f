//! A solved bend: transition, arc, transition; or a compound bend.

use super::compound::{self, Compound, SLIVER};
use super::transition::UnitTransition;
use super::{Arcs, BendKind, Part, Quantity, Transition};
use crate::geometry::curve::{Cubic, Element, Point, Pose, Turn};

/// A bend apart from where it lies and which way it turns.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bend {
    pub(crate) transition: Transition,
    /// β, between 0 and π.
    pub(crate) deflection: f64,
    /// The smallest.
    pub(crate) radius: f64,
    /// Entry and exit.
    ends: [UnitTransition; 2],
    compound: Option<Compound>,
}

impl Bend {
    /// A symmetric bend; α = 0 gives a plain arc.
    pub(crate) fn new(transition: Transition, deflection: f64, radius: f64, alpha: f64) -> Self {
        let transition = if alpha > 0.0 { transition } else { Transition::None };
        Self { transition, deflection, radius, ends: [transition.unit(alpha); 2], compound: None }
    }

    /// From arcs whose lengths are all known.
    pub(super) fn of_arcs(transition: Transition, deflection: f64, arcs: Arcs) -> Self {
        let (compound, radius) = Compound::new(arcs, transition, deflection);
        let end = |arcs: Arcs| {
            let first = compound::elements(&arcs, transition, Pose::default(), Turn::Left)
                .into_iter()
                .next();
            first.filter(|first| first.curvatures[0].abs() < 1e-12).map_or_else(
                UnitTransition::default,
                |first| {
                    let end = first.end();
                    UnitTransition {
                        alpha: end.heading,
                        x1: end.point.e / radius,
                        y1: end.point.n / radius,
                        length: first.length / radius,
                        ..UnitTransition::default()
                    }
                },
            )
        };
        Self {
            transition,
            deflection,
            radius,
            ends: [end(arcs), end(arcs.reversed())],
            compound: Some(compound),
        }
    }

    /// Of a compound bend, with every length known.
    pub(crate) fn arcs(&self) -> Option<Arcs> {
        self.compound.map(|compound| compound.arcs.scaled(self.radius))
    }

    /// The same radius and entry with an exit that turns by `alpha`.
    pub(super) fn with_exit_alpha(self, alpha: f64) -> Self {
        Self { ends: [self.ends[0], self.transition.unit(alpha)], ..self }
    }

    pub(crate) fn scaled(self, factor: f64) -> Self {
        Self { radius: self.radius * factor, ..self }
    }

    /// Scaled so that a quantity other than α has this value.
    pub(crate) fn sized(self, quantity: Quantity, value: f64) -> Self {
        let ratio = value / Self { radius: 1.0, ..self }.value(quantity);
        Self { radius: if quantity == Quantity::K { ratio.sqrt() } else { ratio }, ..self }
    }

    pub(crate) fn is_symmetric(&self) -> bool {
        self.ends[0] == self.ends[1] && self.compound.is_none()
    }

    /// Of the entry and of the exit, as in all the pairs below.
    pub(crate) fn alphas(&self) -> [f64; 2] {
        self.ends.map(|end| end.alpha)
    }

    pub(crate) fn transition_lengths(&self) -> [f64; 2] {
        self.ends.map(|end| end.length * self.radius)
    }

    /// Where the entry ends, and where the exit starts.
    pub(crate) fn end_radii(&self) -> [f64; 2] {
        self.arcs().map_or([self.radius; 2], |arcs| {
            [0, arcs.count() - 1].map(|index| arcs.get(Part::Radius(index)))
        })
    }

    /// (x₁, y₁), each from its own tangent point.
    pub(crate) fn transition_ends(&self) -> [Point; 2] {
        self.ends.map(|end| Point::new(end.x1, end.y1) * self.radius)
    }

    /// AB and BC.
    pub(crate) fn tangents(&self) -> [f64; 2] {
        if let Some(compound) = &self.compound {
            return compound.tangents.map(|tangent| tangent * self.radius);
        }
        let [entry, exit] = self.ends;
        [(entry, exit), (exit, entry)].map(|(own, other)| {
            let symmetric = own.centre_x + (1.0 + own.shift) * (self.deflection / 2.0).tan();
            self.radius * (symmetric + (other.shift - own.shift) / self.deflection.sin())
        })
    }

    /// The least s·R of its transitions.
    pub(crate) fn least_k(&self) -> f64 {
        let unit = self
            .compound
            .as_ref()
            .map_or(self.ends[0].length.min(self.ends[1].length), Compound::least_k);
        unit * self.radius * self.radius
    }

    pub(crate) fn arc_length(&self) -> f64 {
        if let Some(arcs) = self.arcs() {
            return (0..arcs.count()).map(|index| arcs.get(Part::Length(index))).sum();
        }
        let length = (self.deflection - self.ends[0].alpha - self.ends[1].alpha) * self.radius;
        if length < SLIVER && self.transition != Transition::None { 0.0 } else { length }
    }

    pub(crate) fn length(&self) -> f64 {
        let transitions: f64 = match self.arcs() {
            Some(arcs) => arcs.transitions().iter().sum(),
            None => self.transition_lengths().iter().sum(),
        };
        transitions + self.arc_length()
    }

    /// The place nearest to B: how far it is along the bend, and f, how far from B.
    pub(crate) fn apex(&self) -> (f64, f64) {
        if self.is_symmetric() {
            let sagitta = self.ends[0].shift + 2.0 * (self.deflection / 4.0).sin().powi(2);
            return (self.length() / 2.0, self.radius * sagitta / (self.deflection / 2.0).cos());
        }
        let corner = Point::new(self.tangents()[0], 0.0);
        super::elements::nearest_along(&self.elements(Pose::default(), Turn::Left), corner)
    }

    /// In the units of a given. For an unequal bend these describe the entry.
    pub(crate) fn value(&self, quantity: Quantity) -> f64 {
        match quantity {
            Quantity::Tangent => self.tangents()[0],
            Quantity::External => self.apex().1,
            Quantity::Radius => self.radius,
            Quantity::Alpha => self.ends[0].alpha.to_degrees(),
            Quantity::TransitionLength => self.transition_lengths()[0],
            Quantity::K => self.transition_lengths()[0] * self.end_radii()[0],
        }
    }

    pub(crate) fn kind(&self) -> BendKind {
        BendKind::of(&self.elements(Pose::default(), Turn::Left))
    }

    /// The bend laid down from its tangent point A.
    pub(crate) fn elements(&self, start: Pose, turn: Turn) -> Vec<Element> {
        if let Some(arcs) = self.arcs() {
            return compound::elements(&arcs, self.transition, start, turn);
        }
        let curvature = turn.sign() / self.radius;
        let transition = |index: usize, from: Pose| {
            let (length, end) = (self.transition_lengths()[index], self.transition_ends()[index]);
            (length > 0.0).then(|| match (self.transition, index) {
                (Transition::Clothoid, 0) => Element::clothoid(from, length, [0.0, curvature]),
                (Transition::Clothoid, _) => Element::clothoid(from, length, [curvature, 0.0]),
                _ => {
                    let entry = Cubic::entry(end.e, turn.sign() * end.n);
                    Element::cubic(from, if index == 0 { entry } else { entry.mirrored() })
                }
            })
        };
        let mut elements = Vec::with_capacity(3);
        let next = |elements: &[Element]| elements.last().map_or(start, Element::end);
        elements.extend(transition(0, start));
        if self.arc_length() > 0.0 {
            elements.push(Element::arc(next(&elements), self.arc_length(), curvature));
        }
        elements.extend(transition(1, next(&elements)));
        elements
    }
}
