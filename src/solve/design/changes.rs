//! Changes that need the alignment solved first.

use std::num::NonZeroUsize;

use super::{FittedPi, Layout};
use crate::base::units::{Station, round_down, round_to, round_up};
use crate::geometry::bend::{Arc, Arcs, Givens, MOST_ARCS, Part, Quantity, Transition};
use crate::geometry::curve::Kind;
use crate::geometry::curve::Vector;
use crate::project::{Alignment, BendSpec, Change, Link, Setup};

/// Sliding a tangent never makes the one beside it shorter than this, in metres.
const LEAST_LEG: f64 = 1.0;

impl FittedPi {
    /// The givens with one more pin. α alone fixes no size, so the present tangent is kept with it.
    pub(crate) fn pinning(&self, quantity: Quantity, value: f64) -> Givens {
        let is_alone = quantity == Quantity::Alpha && self.givens.freeing(quantity).is_automatic();
        match &self.fit {
            Ok(bend) if is_alone => self.givens.pinning(Quantity::Tangent, bend.tangents()[0]),
            _ => self.givens,
        }
        .pinning(quantity, value)
    }

    /// The givens with one more arc, flatter than the last, that takes part of the rest.
    /// `has_least_k` says whether the rules give its transitions a length.
    pub(crate) fn with_another_arc(&self, has_least_k: bool) -> Option<Givens> {
        let bend = self.fit.as_ref().ok()?;
        let mut arcs: Vec<Arc> = match self.givens.arcs {
            Some(given) => given.each().collect(),
            None => vec![Arc { radius: round_up(bend.radius, 1.0), length: None }],
        };
        let last = arcs.last().filter(|_| arcs.len() < MOST_ARCS)?.radius;
        let rest = self
            .arcs()
            .map_or(self.deflection * last / 2.0, |own| own.get(Part::Length(own.open())));
        arcs.push(Arc {
            radius: round_to(1.5 * last, 1.0),
            length: Some(round_down(rest / 4.0, 1.0)),
        });
        let mut lengths = match self.givens.arcs {
            Some(given) => given.given_transitions().map(<[f64]>::to_vec),
            None if has_least_k || self.givens.transition == Transition::None => None,
            None => Some(
                bend.transition_lengths().map(|own| round_down(own.min(rest / 2.0), 0.1)).to_vec(),
            ),
        };
        // The old exit now leads to the new arc, and each takes half of its length.
        if let Some(lengths) = &mut lengths {
            let half = lengths.pop()? / 2.0;
            lengths.extend([half, half]);
        }
        Some(Givens::compound(self.givens.transition, Arcs::new(&arcs, lengths.as_deref()).ok()?))
    }

    /// The givens without one arc. With only one left, the bend is a simple one of that radius.
    pub(crate) fn without_arc(&self, index: usize) -> Option<Givens> {
        let given = self.givens.arcs?;
        let mut arcs: Vec<Arc> = given.each().collect();
        arcs.remove(index);
        if let [only] = arcs[..] {
            return Some(self.givens.pinning(Quantity::Radius, only.radius));
        }
        if index == given.open() {
            arcs.first_mut()?.length = None;
        }
        let transitions = given
            .given_transitions()
            .map(|all| [&all[..index.max(1)], &all[index.max(1) + 1..]].concat());
        Some(Givens::compound(
            self.givens.transition,
            Arcs::new(&arcs, transitions.as_deref()).ok()?,
        ))
    }

    /// The givens with another exit. The radius and the entry stay, since only the exit was asked
    /// to change.
    pub(crate) fn with_exit_length(&self, length: Option<f64>) -> Givens {
        match &self.fit {
            Ok(bend)
                if length.is_some() && self.givens.pins().count() < 2 && bend.alphas()[0] > 0.0 =>
            {
                self.givens
                    .pinning(Quantity::Radius, bend.radius)
                    .pinning(Quantity::TransitionLength, bend.transition_lengths()[0])
            }
            _ => self.givens,
        }
        .with_exit_length(length)
    }
}

impl Layout {
    /// The same axis run from its other end. It is counted afresh, so station equations lapse.
    pub(crate) fn reversed(&self, alignment: &Alignment) -> Alignment {
        let mut points = alignment.points.clone();
        for pi in self.pis.iter().filter(|pi| pi.givens.exit_length.is_some()) {
            // Givens describe the entry, which is now the other transition.
            if let Ok(bend) = &pi.fit {
                let [entry, exit] = bend.transition_lengths();
                let givens = Givens::automatic(bend.transition)
                    .pinning(Quantity::Radius, bend.radius)
                    .pinning(Quantity::TransitionLength, exit)
                    .with_exit_length(Some(entry));
                points[pi.index].bend = BendSpec { givens, settled: None };
            }
        }
        for point in &mut points {
            point.bend.givens.arcs = point.bend.givens.arcs.map(Arcs::reversed);
        }
        points.reverse();
        let elements =
            alignment.elements.iter().rev().map(|link| Link::new(link.element.reversed(), None));
        let bare = Alignment {
            start_station: alignment.start_station,
            elements: elements.collect(),
            setups: alignment.setups.iter().map(|setup| self.mirrored(setup)).collect(),
            ..Alignment::new(&alignment.name, points)
        };
        match &self.channel {
            Some(channel) => super::reversal::with_long_section(bare, alignment, channel),
            None => bare,
        }
    }

    /// A set-up for the same pegs on the reversed axis.
    fn mirrored(&self, setup: &Setup) -> Setup {
        let Some(axis) = self.axis() else { return setup.clone() };
        let station = |label: Station| {
            axis.running(label)
                .map_or(label, |running| Station(axis.start() + axis.end() - running))
        };
        let straights =
            axis.elements().iter().filter(|element| element.kind() == Kind::Line).count();
        let tangents = if self.legs.is_empty() { straights } else { self.legs.len() };
        let of = |count: usize| {
            move |number: NonZeroUsize| {
                NonZeroUsize::new((count + 1).saturating_sub(number.get())).unwrap_or(number)
            }
        };
        Setup {
            offset_left: setup.offset_right,
            offset_right: setup.offset_left,
            bend: setup.bend.map(of(self.bend_count())),
            from_station: setup.to_station.map(station),
            to_station: setup.from_station.map(station),
            extra: setup.extra.iter().copied().map(station).collect(),
            parallel_to: setup.parallel_to.map(of(tangents)),
            at: setup.at.map(|at| 0.0 - at),
            ..setup.clone()
        }
    }

    /// Moves a leg `offset` to its right, parallel to itself. Its ends slide along the legs beside
    /// it, so every deflection stays. `None` where that would use up one of those legs.
    pub(crate) fn slide(&self, alignment: &Alignment, leg: usize, offset: f64) -> Option<Change> {
        let own = self.legs.get(leg)?;
        let across = Vector::new(own.direction().n, -own.direction().e);
        let neighbours = [leg.checked_sub(1).map(|i| &self.legs[i]), self.legs.get(leg + 1)];
        let [start, end] = [0, 1].map(|side| {
            let at = [own.from, own.to][side];
            neighbours[side].map_or(at + across * offset, |other| {
                at + other.direction() * (offset / other.direction().dot(across))
            })
        });
        // Every point on the three legs keeps its share of its leg, so those in line stay in line.
        let stretches = [
            neighbours[0].map(|before| (before, before.from, start)),
            Some((own, start, end)),
            neighbours[1].map(|after| (after, end, after.to)),
        ];
        let mut moves = Vec::new();
        for (old, from, to) in stretches.into_iter().flatten() {
            let keeps_direction =
                from.to(to).dot(old.direction()) >= LEAST_LEG.min(old.length() / 2.0);
            if !keeps_direction {
                return None;
            }
            moves.extend((old.ends[0]..=old.ends[1]).map(|index| {
                let share = alignment.points[index].point().distance(old.from) / old.length();
                (index, if share == 1.0 { to } else { from.lerp(to, share) })
            }));
        }
        Some(Change::Move(moves))
    }
}
