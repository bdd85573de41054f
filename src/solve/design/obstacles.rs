//! Obstacles from someone else's map.

use crate::base::message::{Fault, MapFault};
use crate::base::units::Limits;
use crate::geometry::axis::Axis;
use crate::geometry::curve::Point;
use crate::project::backdrop::{Map, Shape};
use crate::project::{Hole, Obstacle};

const MAX_OBSTACLES: usize = 20_000;
/// Of a whole map, only what comes so near to an axis, in metres, is taken.
pub(crate) const NEARBY: f64 = 250.0;

/// Arcs are followed to within a millimetre. `None` if no project could hold it.
pub(crate) fn obstacle_of(map: &Map, number: usize, clearance: f64) -> Option<Obstacle> {
    let corners = |shape: &Shape| {
        let mut outline = shape.points(0.001);
        outline.truncate(outline.len() - usize::from(shape.is_closed && outline.len() > 1));
        let is_on_grid =
            |point: &Point| Limits::POSITION.check(point.e.abs().max(point.n.abs())).is_ok();
        (outline.len() <= crate::project::MAX_POINTS && outline.iter().all(is_on_grid))
            .then_some(outline)
    };
    let shape = map.shapes.get(number)?;
    let holes = map.holes_in(number).filter(|_| !shape.is_hole).map(|hole| corners(hole).map(Hole));
    let outline = corners(shape)?;
    Some(Obstacle {
        group: String::new(),
        name: shape.name.clone(),
        clearance,
        open: !shape.is_closed && outline.len() > 2,
        holes: holes.collect::<Option<_>>()?,
        outline,
    })
}

/// The shapes of the parts that are shown which lie near one of the axes, if there are any. Each part is a group; an
/// only part is named after the `file`.
pub(crate) fn obstacles_near(
    map: &Map,
    file: &str,
    is_shown: impl Fn(&str) -> bool,
    axes: &[&Axis],
    clearance: f64,
) -> Result<Vec<Obstacle>, Fault> {
    let is_near = |shape: &Shape| {
        let Some(bounds) = shape.bounds() else {
            return false;
        };
        let reach = NEARBY + clearance + bounds.size().length() / 2.0;
        axes.is_empty()
            || axes
                .iter()
                .any(|axis| axis.nearest(bounds.centre()).is_some_and(|(_, apart)| apart <= reach))
    };
    let near: Vec<(usize, &Shape)> = map
        .shapes
        .iter()
        .enumerate()
        .filter(|(_, shape)| !shape.is_hole && is_shown(&map.parts[shape.part]) && is_near(shape))
        .collect();
    match near.len() {
        0 => Err(MapFault::NothingNearby { reach: NEARBY }.into()),
        count if count > MAX_OBSTACLES => {
            Err(MapFault::TooManyNearby { most: MAX_OBSTACLES }.into())
        }
        _ => {
            let obstacle = |(number, shape): (usize, &Shape)| {
                let group = if map.parts.len() > 1 { &map.parts[shape.part] } else { file };
                let obstacle =
                    obstacle_of(map, number, clearance).ok_or(MapFault::ShapeTooLarge)?;
                Ok(Obstacle { group: group.to_owned(), ..obstacle })
            };
            near.into_iter().map(obstacle).collect()
        }
    }
}
