//! What the designer fixes about a bend.

use super::{Arcs, Transition};
use crate::base::units::{AngleUnit, BadValue, Limits, area_figure, length_figure, short_length};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Quantity {
    Tangent,
    External,
    Radius,
    Alpha,
    TransitionLength,
    K,
}

impl Quantity {
    pub(crate) const ALL: [Self; 6] =
        [Self::Tangent, Self::External, Self::Radius, Self::Alpha, Self::TransitionLength, Self::K];

    /// The key in files, the symbol, the name, and what it means.
    fn words(self) -> [&'static str; 4] {
        match self {
            Self::Tangent => {
                ["tangent", "l", "Tangent", "From the intersection point B to the bend's start A"]
            }
            Self::External => {
                ["external", "f", "External", "From the intersection point B to the apex"]
            }
            Self::Radius => {
                ["radius", "R", "Radius", "The smallest radius: of the arc, or at the apex"]
            }
            Self::Alpha => ["alpha", "α", "Transition turn", "How far one transition turns"],
            Self::TransitionLength => {
                ["transition_length", "s", "Transition length", "The length of one transition"]
            }
            Self::K => ["k", "k", "s·R", "Transition length times radius: the larger, the gentler"],
        }
    }

    pub(crate) fn key(self) -> &'static str {
        self.words()[0]
    }

    pub(crate) fn symbol(self) -> &'static str {
        self.words()[1]
    }

    pub(crate) fn name(self) -> &'static str {
        self.words()[2]
    }

    pub(crate) fn meaning(self) -> &'static str {
        self.words()[3]
    }

    /// Whether a plain arc has this quantity too.
    pub(crate) fn suits_plain_arc(self) -> bool {
        matches!(self, Self::Tangent | Self::External | Self::Radius)
    }

    /// The last printed digit: 1 mm, 1″, or 1 in k.
    pub(crate) fn resolution(self) -> f64 {
        match self {
            Self::Alpha => 1.0 / 3600.0,
            Self::K => 1.0,
            _ => 0.001,
        }
    }

    /// The value as it stands in a field or a column, without its unit.
    pub(crate) fn format(self, value: f64, angles: AngleUnit) -> String {
        match self {
            Self::Alpha => angles.format(value),
            Self::K => area_figure(value, 0),
            _ => length_figure(value, 3),
        }
    }

    /// The value as it stands in a sentence.
    pub(crate) fn with_unit(self, value: f64, angles: AngleUnit) -> String {
        match self {
            Self::Alpha | Self::K => self.format(value, angles),
            _ => short_length(value, 3),
        }
    }

    pub(crate) fn parse(self, text: &str, angles: AngleUnit) -> Result<f64, BadValue> {
        match self {
            Self::Alpha => Limits::LENGTH.check(angles.parse(text)?),
            Self::K => Limits::LENGTH.parse_in("m²", text),
            _ => Limits::LENGTH.parse_length(text),
        }
    }
}

/// A pinned value: metres, square metres for k, degrees for α. Always positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Given {
    pub(crate) quantity: Quantity,
    pub(crate) value: f64,
}

impl Given {
    pub(crate) fn new(quantity: Quantity, value: f64) -> Self {
        Self { quantity, value }
    }

    pub(crate) fn describe(self, angles: AngleUnit) -> String {
        format!("{} = {}", self.quantity.symbol(), self.quantity.with_unit(self.value, angles))
    }
}

/// Up to two pinned values and the kind of transition. With no pin the bend is automatic.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Givens {
    pub(crate) transition: Transition,
    /// The exit's length, where it differs; the pins then describe the entry.
    pub(crate) exit_length: Option<f64>,
    /// Of a compound bend, which has no pins.
    pub(crate) arcs: Option<Arcs>,
    older: Option<Given>,
    newer: Option<Given>,
}

impl Givens {
    pub(crate) fn automatic(transition: Transition) -> Self {
        Self { transition, ..Self::default() }
    }

    /// As typed in a file or on the command line, where a third given is a mistake.
    pub(crate) fn checked(
        transition: Transition,
        pins: &[Given],
        exit_length: Option<f64>,
    ) -> Result<Self, BadValue> {
        if pins.len() > 2 {
            let keys: Vec<&str> = pins.iter().map(|pin| pin.quantity.key()).collect();
            return Err(BadValue(format!(
                "two givens fix a bend, but this one has {}: {}",
                pins.len(),
                keys.join(", ")
            )));
        }
        let start = Self { exit_length, ..Self::automatic(transition) };
        Ok(pins.iter().fold(start, |givens, &pin| givens.adding(pin)))
    }

    pub(crate) fn compound(transition: Transition, arcs: Arcs) -> Self {
        Self { arcs: Some(arcs.as_given()), ..Self::automatic(transition) }
    }

    /// As typed, where arcs beside other givens are a mistake.
    pub(crate) fn with_arcs(self, arcs: Option<Arcs>) -> Result<Self, BadValue> {
        match arcs {
            None => Ok(self),
            Some(arcs) if self.is_automatic() && self.exit_length.is_none() => {
                Ok(Self::compound(self.transition, arcs))
            }
            Some(_) => Err(BadValue(
                "arcs fix a bend by themselves, so it takes no other given".to_owned(),
            )),
        }
    }

    /// Ready to be fitted under rules with this k.
    pub(crate) fn under(self, k: f64) -> Self {
        Self { arcs: self.arcs.map(|arcs| arcs.under(k)), ..self }
    }

    /// Whether the rules have a say in the bend.
    pub(crate) fn follows_rules(&self) -> bool {
        self.is_automatic() || self.arcs.is_some_and(|arcs| arcs.given_transitions().is_none())
    }

    /// Oldest first.
    pub(crate) fn pins(&self) -> impl DoubleEndedIterator<Item = Given> + use<> {
        self.older.into_iter().chain(self.newer)
    }

    pub(crate) fn get(&self, quantity: Quantity) -> Option<f64> {
        self.pins().find(|pin| pin.quantity == quantity).map(|pin| pin.value)
    }

    pub(crate) fn is_automatic(&self) -> bool {
        self.newer.is_none() && self.arcs.is_none()
    }

    fn adding(self, pin: Given) -> Self {
        Self { older: self.freeing(pin.quantity).newer, newer: Some(pin), arcs: None, ..self }
    }

    /// Pins a value, and frees the oldest pin if that makes one too many.
    pub(crate) fn pinning(self, quantity: Quantity, value: f64) -> Self {
        let base = if self.transition == Transition::None { self.unpinned() } else { self };
        base.adding(Given::new(quantity, value))
    }

    pub(crate) fn freeing(self, quantity: Quantity) -> Self {
        self.keeping(|pin| pin.quantity != quantity)
    }

    pub(crate) fn unpinned(self) -> Self {
        Self { arcs: None, ..self.keeping(|_| false) }
    }

    fn keeping(self, keep: impl Fn(&Given) -> bool) -> Self {
        let mut kept = self.pins().rev().filter(keep);
        Self { newer: kept.next(), older: kept.next(), ..self }
    }

    /// With another kind of transition, less what that kind cannot take.
    pub(crate) fn with_transition(self, transition: Transition) -> Self {
        if transition != Transition::None {
            return Self { transition, ..self };
        }
        let newer = self.keeping(|pin| pin.quantity.suits_plain_arc()).newer;
        let arcs = self.arcs.map(|arcs| arcs.following_rules(true).as_given());
        Self { newer, arcs, ..Self::automatic(transition) }
    }

    /// From a unit that is so many metres long.
    pub(crate) fn scaled(self, unit: f64) -> Self {
        let scaled = |pin: Given| match pin.quantity {
            Quantity::Alpha => pin,
            Quantity::K => Given::new(pin.quantity, pin.value * unit * unit),
            _ => Given::new(pin.quantity, pin.value * unit),
        };
        Self {
            exit_length: self.exit_length.map(|length| length * unit),
            arcs: self.arcs.map(|arcs| arcs.scaled(unit)),
            older: self.older.map(scaled),
            newer: self.newer.map(scaled),
            ..self
        }
    }

    pub(crate) fn with_exit_length(self, exit_length: Option<f64>) -> Self {
        Self { exit_length, ..self }
    }

    /// “l = 595 m and R = 900 m”, or “automatic”.
    pub(crate) fn describe(&self, angles: AngleUnit) -> String {
        if let Some(arcs) = self.arcs {
            return arcs.describe();
        }
        let pins: Vec<String> = self.pins().map(|pin| pin.describe(angles)).collect();
        if pins.is_empty() { "automatic".to_owned() } else { pins.join(" and ") }
    }
}
