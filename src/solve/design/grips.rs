//! Reshaping one bend by one quantity, and the range in which it then complies.

use super::dodge::LoneBend;
use super::{FittedPi, Layout, TOUCHING};
use crate::base::numeric::{minimum, spaced, stretches};
use crate::base::units::{round_down, round_to, round_up, to_step};
use crate::geometry::bend::{Bend, Given, Givens, Part, Quantity, Transition};
use crate::geometry::curve::{Element, Point};
use crate::project::Obstacles;

const SAMPLES: usize = 48;

/// One quantity of a bend, free to change while the rest of what fixes the bend is held.
#[derive(Clone, Debug)]
pub(crate) struct Grip {
    pub(crate) quantity: Quantity,
    /// Of a compound bend, in place of the quantity, which then only gives the unit.
    part: Option<Part>,
    /// Of the rules.
    k: f64,
    pi: FittedPi,
    held: Givens,
    /// The values tried, ascending; none outside them is offered.
    samples: Vec<f64>,
}

impl Grip {
    /// `quantity` is l, f or α. `None` if the bend is not there or has no such quantity.
    pub(crate) fn new(layout: &Layout, bend: usize, quantity: Quantity) -> Option<Self> {
        let pi = layout.pis.get(bend).filter(|pi| pi.givens.arcs.is_none())?;
        Self::holding(
            layout,
            bend,
            quantity,
            held_while(quantity, pi.givens, pi.fit.as_ref().ok()?),
        )
    }

    /// As [`Grip::new`], with at most one pin of the caller's choice held.
    pub(crate) fn holding(
        layout: &Layout,
        bend: usize,
        quantity: Quantity,
        held: Givens,
    ) -> Option<Self> {
        let pi = layout.pis.get(bend)?.clone();
        let fitted = *pi.fit.as_ref().ok()?;
        let transition = held.transition;
        if quantity == Quantity::Alpha && transition == Transition::None {
            return None;
        }
        let share = if held.exit_length.is_some() { 1.0 } else { 0.5 };
        let longest_leg = layout.legs[bend].length().max(layout.legs[bend + 1].length());
        let now = fitted.value(quantity);
        let largest = match quantity {
            Quantity::Alpha => transition.max_alpha(pi.deflection * share).to_degrees(),
            _ => now * (longest_leg / fitted.tangents()[0]).max(1.0),
        };
        let size = held.pins().find(|pin| pin.quantity != Quantity::Alpha);
        let (low, high) = match size.filter(|_| held.exit_length.is_none()) {
            Some(size) => Bend::reach(transition, pi.deflection, size, quantity),
            None => (0.0, largest),
        };
        let (low, high) = (low.max(largest * 1e-3).min(now.max(1e-3)), high.min(largest).max(now));
        let mut samples: Vec<f64> = spaced(low, high, SAMPLES).chain([now.max(low)]).collect();
        samples.sort_by(f64::total_cmp);
        Some(Self { quantity, part: None, k: 0.0, pi, held, samples })
    }

    /// One radius or length of a compound bend.
    pub(crate) fn of_part(layout: &Layout, bend: usize, part: Part) -> Option<Self> {
        let pi = layout.pis.get(bend)?.clone();
        let (now, length) = (pi.arcs()?.get(part), pi.fit.as_ref().ok()?.length());
        let (quantity, low, high) = match part {
            Part::Radius(_) => (Quantity::Radius, now / 4.0, 4.0 * now),
            _ => (Quantity::TransitionLength, 0.0, 2.0 * length),
        };
        let mut samples: Vec<f64> = spaced(low, high, SAMPLES).chain([now]).collect();
        samples.sort_by(f64::total_cmp);
        let k = layout.channel.as_ref()?.criteria_in(bend).bend_criteria().k;
        Some(Self { quantity, part: Some(part), k, held: pi.givens, pi, samples })
    }

    pub(crate) fn symbol(&self) -> String {
        self.part.map_or(self.quantity.symbol().to_owned(), Part::symbol)
    }

    /// What stays as it is.
    pub(crate) fn held(&self) -> Option<Given> {
        self.held.pins().next()
    }

    pub(crate) fn givens(&self, value: f64) -> Givens {
        match self.part.zip(self.pi.arcs()) {
            Some((part, arcs)) => Givens::compound(self.held.transition, arcs.with(part, value)),
            None => self.held.pinning(self.quantity, value),
        }
    }

    pub(crate) fn bend(&self, value: f64) -> Option<Bend> {
        Bend::fit(self.pi.deflection, &self.givens(value).under(self.k)).ok()
    }

    /// Where the grip of a bend sits on the plan: at A, at the apex, or at the parabola's end.
    pub(crate) fn handle(pi: &FittedPi, bend: &Bend, quantity: Quantity) -> Point {
        Self::along(
            pi,
            bend,
            match quantity {
                Quantity::External => bend.apex().0,
                Quantity::Alpha => bend.transition_lengths()[0],
                _ => 0.0,
            },
        )
    }

    /// Where the grip of a part sits: a radius in the middle of its arc, and a length at that end of
    /// the piece which faces the arc that takes the rest.
    pub(crate) fn handle_of_part(pi: &FittedPi, bend: &Bend, part: Part) -> Point {
        let Some(arcs) = bend.arcs() else { return pi.arrival.point };
        let (index, share) = match part {
            Part::Radius(arc) => (2 * arc + 1, 0.5),
            Part::Length(arc) => (2 * arc + 1, f64::from(arc < arcs.open())),
            Part::Transition(own) => (2 * own, f64::from(own <= arcs.open())),
        };
        let length = |piece: usize| {
            arcs.get(if piece.is_multiple_of(2) {
                Part::Transition(piece / 2)
            } else {
                Part::Length(piece / 2)
            })
        };
        Self::along(pi, bend, (0..index).map(length).sum::<f64>() + share * length(index))
    }

    fn along(pi: &FittedPi, bend: &Bend, mut along: f64) -> Point {
        let mut point = pi.start_of(bend).point;
        for element in pi.place(bend) {
            if along > 0.0 {
                point = element.at(along.min(element.length)).pose.point;
            }
            along -= element.length;
        }
        point
    }

    pub(crate) fn handle_at(&self, value: f64) -> Option<Point> {
        self.bend(value).map(|bend| match self.part {
            Some(part) => Self::handle_of_part(&self.pi, &bend, part),
            None => Self::handle(&self.pi, &bend, self.quantity),
        })
    }

    /// The stretches of values whose bend is accepted, rounded inwards to what can be typed.
    pub(crate) fn ranges(&self, accepts: impl Fn(&Bend) -> bool) -> Vec<(f64, f64)> {
        let step = self.quantity.resolution();
        let last = self.samples[self.samples.len() - 1];
        let found = stretches(|value| self.bend(value).is_some_and(|b| accepts(&b)), &self.samples);
        // The top of α is a bend of its own, the double parabola, and must stay within reach.
        let is_top = |value: f64| self.quantity == Quantity::Alpha && value == last;
        let inwards = |(from, to): (f64, f64)| {
            let to = if is_top(to) { to } else { round_down(to, step) };
            (round_up(from, step).min(to), to)
        };
        found.into_iter().map(inwards).collect()
    }

    /// The stretch of values that give a bend at all, nearest to `value`.
    pub(crate) fn possible_around(&self, value: f64) -> Option<(f64, f64)> {
        let apart = |&(from, to): &(f64, f64)| (from - value).max(value - to);
        self.ranges(|_| true).into_iter().min_by(|a, b| apart(a).total_cmp(&apart(b)))
    }

    /// The stretches in which the bend passes every check: rules, room, banks and obstacles.
    pub(crate) fn complying(
        &self,
        layout: &Layout,
        bend: usize,
        obstacles: &Obstacles,
    ) -> Vec<(f64, f64)> {
        let Some(channel) = &layout.channel else {
            return Vec::new();
        };
        let (room, site) =
            (layout.room(bend), LoneBend::new(layout, bend, channel.typical_criteria(), obstacles));
        let bend_criteria = channel.criteria_in(bend).bend_criteria();
        self.ranges(|bend| {
            let fits =
                bend.tangents().iter().zip(room).all(|(&tangent, room)| tangent <= room + TOUCHING);
            fits && bend_criteria.are_met_by(bend) && site.allows(bend)
        })
    }

    /// The value within `range` that brings the grip nearest to a point. A length is a
    /// multiple of `step`.
    pub(crate) fn value_nearest(&self, point: Point, (low, high): (f64, f64), step: f64) -> f64 {
        let distance =
            |value: f64| self.handle_at(value).map_or(f64::INFINITY, |at| at.distance(point));
        let (value, _) = minimum(distance, low, high);
        let round = match self.quantity {
            Quantity::Alpha => round_to(value, self.quantity.resolution()),
            _ => to_step(value, step),
        };
        round.max(low).min(high)
    }
}

/// The newest other pin; failing that, whatever keeps the bend from jumping when it is picked up.
fn held_while(quantity: Quantity, givens: Givens, bend: &Bend) -> Givens {
    let keep = |kept: Quantity, value: f64| givens.unpinned().pinning(kept, value);
    let top = givens.transition.max_alpha(bend.deflection / 2.0);
    match givens.freeing(quantity).pins().next_back() {
        _ if givens.transition == Transition::None => givens.unpinned(),
        Some(pin) => keep(pin.quantity, pin.value),
        None if quantity == Quantity::Alpha => {
            keep(Quantity::Tangent, round_down(bend.tangents()[0], 0.001).max(0.001))
        }
        None if bend.transition == Transition::None => Givens::automatic(Transition::None),
        None if (bend.alphas()[0] - top).abs() < 1e-9 => givens.unpinned(),
        None => {
            let step = Quantity::Alpha.resolution();
            keep(Quantity::Alpha, round_up(bend.value(Quantity::Alpha), step))
        }
    }
}

/// A bend of the same radius with another kind of transition of the same length, laid at the same
/// corner, and its largest distance from the real one. `None` if there is no such bend.
pub(crate) fn ghost(pi: &FittedPi, transition: Transition) -> Option<(Vec<Element>, f64)> {
    let bend = pi
        .fit
        .as_ref()
        .ok()
        .filter(|bend| bend.transition != transition && bend.arcs().is_none())?;
    let [entry, exit] = bend.transition_lengths();
    let radius = Givens::automatic(transition).pinning(Quantity::Radius, bend.radius);
    let givens = match transition {
        Transition::None => radius,
        _ if entry == 0.0 => return None,
        _ => radius
            .pinning(Quantity::TransitionLength, entry)
            .with_exit_length((!bend.is_symmetric()).then_some(exit)),
    };
    let other = Bend::fit(pi.deflection, &givens).ok()?;
    // With the tangents added, the longer bend's ends are measured from the other's straights.
    let with_straights = |bend: &Bend| {
        let (mut elements, length) = (pi.place(bend), other.length() + bend.length());
        elements.push(Element::line(elements[elements.len() - 1].end(), length));
        elements.push(Element::line(pi.start_of(bend).ahead(-length), length));
        elements
    };
    let (real, ghostly) = (pi.place(bend), with_straights(&other));
    let farthest_on = |element: &Element| {
        let apart = |along: f64| {
            let point = element.at(along).pose.point;
            ghostly.iter().map(|e| e.nearest(point).1).fold(f64::INFINITY, f64::min)
        };
        let step = element.length / 8.0;
        let coarse = spaced(0.0, element.length, 8).max_by(|&a, &b| apart(a).total_cmp(&apart(b)));
        let along = coarse.unwrap_or(0.0);
        -minimum(|along| -apart(along), (along - step).max(0.0), (along + step).min(element.length))
            .1
    };
    Some((pi.place(&other), real.iter().map(farthest_on).fold(0.0, f64::max)))
}
