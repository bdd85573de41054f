//! Where something stands along an alignment.

use super::pair::Pair;
use crate::base::message::{AlignmentFault, Fault};
use crate::base::units::{Station, round_to};
use crate::canal::channel::Misplacement;
use crate::geometry::axis::{Axis, STATION_TOLERANCE};
use crate::geometry::curve::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Place {
    Station(Station),
    /// It stays where it is on the plan when the axis is edited upstream.
    At(Point),
}

impl Place {
    /// An axis may be dragged so many metres from a place on the plan. Further off, a figure was mistyped.
    const FARTHEST: f64 = 2000.0;

    /// From the keys `station` and `at`.
    pub(super) fn of(station: Option<f64>, at: Option<Pair>) -> Result<Self, Fault> {
        match (station, at) {
            (Some(station), None) => Ok(Self::Station(Station(station))),
            (None, Some(Pair(e, n))) => Ok(Self::At(Point::new(e, n))),
            _ => Err(AlignmentFault::StationOrAt.into()),
        }
    }

    pub(super) fn keys(self) -> (Option<f64>, Option<Pair>) {
        match self {
            Self::Station(Station(station)) => (Some(station), None),
            Self::At(point) => (None, Some(Pair(point.e, point.n))),
        }
    }

    /// Its running station. Beyond an end of the axis, that is counted on from the end.
    pub(crate) fn running(self, axis: &Axis) -> Result<f64, Misplacement> {
        match self {
            Self::At(point) => {
                let (nearest, _) = axis
                    .nearest(point)
                    .filter(|&(_, apart)| apart <= Self::FARTHEST)
                    .ok_or(Misplacement::FarAway)?;
                let beyond = axis.sample(nearest).pose.local(point).e;
                // Rounding must not put a step on the wrong side of a peg at its own station.
                let rounded = round_to(nearest, 1e-6).clamp(axis.start(), axis.end());
                Ok(if axis.foot(point).is_some() { rounded } else { nearest + beyond })
            }
            Self::Station(station @ Station(label)) => axis.running(station).or_else(|_| {
                let (before, after) = (label - axis.start_station(), label - axis.end_station());
                let is_in_a_stretch = axis.stretches().any(|own| {
                    (own.from..=own.to + STATION_TOLERANCE).contains(&(label - own.shift))
                });
                match (before < 0.0, after > 0.0) {
                    (true, false) if !is_in_a_stretch => Ok(axis.start() + before),
                    (false, true) if !is_in_a_stretch => Ok(axis.end() + after),
                    _ => Err(Misplacement::InAnEquation),
                }
            }),
        }
    }

    /// Of the same kind, at another running station.
    pub(crate) fn moved_to(self, running: f64, axis: &Axis) -> Self {
        match self {
            Self::Station(_) => Self::Station(axis.label(running)),
            Self::At(_) => Self::At(axis.produced(running).point),
        }
    }
}
