//! Control points: finding one by its name, and taking them to the instrument.

use std::collections::HashMap;

use super::peg::Peg;
use crate::base::message::StakeFault;
use crate::geometry::curve::Point;
use crate::project::{ControlPoint, is_same_name};

pub(crate) fn named(known: &[ControlPoint], name: &str) -> Result<ControlPoint, StakeFault> {
    let mut found = known.iter().filter(|point| is_same_name(&point.name, name));
    let name = name.to_owned();
    match (found.next(), found.next()) {
        (Some(point), None) => Ok(point.clone()),
        (Some(_), Some(_)) => Err(StakeFault::NameUsedTwice { name }),
        (None, _) => Err(StakeFault::NoSuchControlPoint { name }),
    }
}

/// The control points that are not among the pegs already. An instrument knows a point by its
/// name alone, so one name for two places is refused.
pub(super) fn beside_pegs(
    points: &[ControlPoint],
    pegs: &[Peg],
) -> Result<Vec<ControlPoint>, StakeFault> {
    if points.is_empty() {
        return Ok(Vec::new());
    }
    let mut places: HashMap<String, Point> =
        pegs.iter().map(|peg| (peg.name.clone(), peg.point)).collect();
    let mut kept = Vec::new();
    for point in points {
        match places.insert(as_instruments_keep(&point.name), point.point()) {
            None => kept.push(point.clone()),
            Some(other) if other.distance(point.point()) < 0.001 => {}
            Some(_) => return Err(StakeFault::NameUsedTwice { name: point.name.clone() }),
        }
    }
    Ok(kept)
}

/// In capitals, and without the zeros that GSI pads a name with.
pub(super) fn as_instruments_keep(name: &str) -> String {
    name.trim().trim_start_matches('0').to_ascii_uppercase()
}
