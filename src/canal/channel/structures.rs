//! Locks, drops and bridges at their places on the axis.

use crate::base::units::short_length;
use crate::canal::rules::Rules;

/// One of an alignment's steps or bridges, by its index among those.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Structure {
    Step(usize),
    Bridge(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct PlacedStep {
    /// Among the alignment's steps.
    pub(crate) index: usize,
    pub(crate) title: String,
    pub(crate) station: f64,
    pub(crate) rise: f64,
    /// The figures that a lock has of its own; `None` for a drop.
    pub(crate) lock: Option<Chamber>,
}

/// Its middle is at the lock's station.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Chamber {
    pub(crate) length: Option<f64>,
    pub(crate) width: Option<f64>,
    pub(crate) sill_depth: Option<f64>,
}

#[derive(Clone, Debug)]
pub(crate) struct PlacedBridge {
    /// Among the alignment's bridges.
    pub(crate) index: usize,
    pub(crate) title: String,
    pub(crate) station: f64,
    pub(crate) soffit: Option<f64>,
    pub(crate) span: Option<f64>,
}

impl PlacedStep {
    /// With the rules' figures where the lock has none. `None` for a drop.
    pub(crate) fn chamber(&self, rules: &Rules) -> Option<Chamber> {
        self.lock.map(|own| Chamber {
            length: own.length.or(rules.lock.length),
            width: own.width.or(rules.lock.width),
            sill_depth: own.sill_depth.or(rules.lock.sill_depth),
        })
    }

    /// How far it reaches to each side of its station, as far as that is known.
    pub(crate) fn half_length(&self, rules: &Rules) -> f64 {
        self.chamber(rules).and_then(|chamber| chamber.length).unwrap_or(0.0) / 2.0
    }

    /// Its title and its rise.
    pub(crate) fn caption(&self) -> String {
        let sign = if self.rise < 0.0 { "−" } else { "+" };
        format!("{}, {sign}{}", self.title, short_length(self.rise.abs(), 3))
    }

    /// The water that one locking lets through, in m³.
    pub(crate) fn locking(&self, rules: &Rules) -> Option<f64> {
        let chamber = self.chamber(rules)?;
        Some(chamber.length? * chamber.width? * self.rise.abs())
    }
}

impl PlacedBridge {
    /// Its title and its soffit.
    pub(crate) fn caption(&self) -> String {
        match self.soffit {
            Some(soffit) => format!("{}, soffit {}", self.title, short_length(soffit, 3)),
            None => self.title.clone(),
        }
    }
}
