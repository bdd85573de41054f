//! Stations, which IFC keeps in the properties of referents along an alignment.

use std::collections::HashMap;

use super::step::{Entity, Model};
use crate::base::files::FileError;

/// In the model's unit.
pub(super) struct Referent {
    pub(super) id: u64,
    /// The curve that it is placed on.
    pub(super) curve: Option<u64>,
    pub(super) distance: f64,
    pub(super) station: f64,
    /// The station behind it, where the count jumps.
    pub(super) incoming: Option<f64>,
    /// Whether the count may jump here; a marker only shows it.
    pub(super) is_equation: bool,
    /// `None` where it is as before.
    pub(super) is_increasing: Option<bool>,
}

pub(super) fn referents(model: &Model<'_>) -> Result<Vec<Referent>, FileError> {
    let all: HashMap<u64, Entity<'_>> =
        model.all("IFCREFERENT")?.into_iter().map(|e| (e.id, e)).collect();
    let mut found = Vec::new();
    for relation in model.all("IFCRELDEFINESBYPROPERTIES")? {
        let owners: Vec<&Entity<'_>> = relation.ids(4).filter_map(|id| all.get(&id)).collect();
        if owners.is_empty() {
            continue;
        }
        let set = relation.one(5)?.filter(|set| set.is("IFCPROPERTYSET"));
        let properties = set.map(|set| set.each(4)).transpose()?.unwrap_or_default();
        let value = |name: &str| {
            properties
                .iter()
                .find(|p| p.text(0).is_some_and(|own| own.eq_ignore_ascii_case(name)))?
                .number(2)
        };
        let Some(station) = value("Station") else { continue };
        let way = properties
            .iter()
            .find(|own| own.text(0).is_some_and(|name| name == "HasIncreasingStation"));
        let is_increasing = way.map(|own| own.word(2) != "F");
        for owner in owners {
            let is_equation = value("IncomingStation").is_some() || owner.word(7) == "STATION";
            let along = position(owner)?;
            let (curve, distance) =
                (along.as_ref().and_then(|at| at.ids(4).next()), along.and_then(|at| at.number(0)));
            // One that lies nowhere can only mean the start.
            if let Some(distance) = distance.or(is_equation.then_some(0.0)) {
                found.push(Referent {
                    id: owner.id,
                    curve,
                    distance,
                    station,
                    incoming: value("IncomingStation"),
                    is_equation,
                    is_increasing,
                });
            }
        }
    }
    found.sort_by(|a, b| a.distance.total_cmp(&b.distance));
    Ok(found)
}

fn position<'m>(referent: &Entity<'m>) -> Result<Option<Entity<'m>>, FileError> {
    let Some(placement) = referent.one(5)?.filter(|placement| placement.is("IFCLINEARPLACEMENT"))
    else {
        return Ok(None);
    };
    let location = placement.one(1)?.map(|axes| axes.one(0)).transpose()?.flatten();
    Ok(location.filter(|location| location.is("IFCPOINTBYDISTANCEEXPRESSION")))
}
