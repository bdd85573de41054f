//! What is under the pointer.

use egui::Pos2;

use super::backdrop::shapes_near;
use super::grips::{Handle, grips};
use crate::app::picked::Picked;
use crate::app::session::{Session, Workspace};
use crate::canal::channel::Structure;
use crate::geometry::curve::{Bounds, Point};

/// In screen points.
pub(super) const REACH: f32 = 8.0;

#[derive(Clone, Copy, Debug)]
pub(super) enum Hit {
    Grip(Handle),
    Point(usize),
    Leg(usize),
    Bend(usize),
    Alignment(usize),
    Shape(usize, usize),
    Obstacle(usize),
    /// With its station.
    Structure(Structure, f64),
    /// A row of the table on screen, with its point.
    Peg(usize, Point),
    Nothing,
}

pub(super) fn hit_at(session: &Session, pos: Pos2) -> Hit {
    let (current, camera) = (session.current(), session.camera);
    let (layout, at, reach) = (current.layout(), camera.to_world(pos), camera.metres(REACH));
    let nearest = |distances: &mut dyn Iterator<Item = f64>, reach: f64| {
        distances
            .enumerate()
            .filter(|&(_, distance)| distance <= reach)
            .min_by(|a, b| a.1.total_cmp(&b.1))
    };
    let on_axis = layout.channel.as_ref().and_then(|channel| {
        let (station, distance) = channel.axis.nearest(at)?;
        let bend = channel.axis.bend_at(station)?;
        (distance <= reach.max(channel.reach(station, station))).then_some((bend, distance))
    });
    if session.workspace == Workspace::Stakeout
        && let Some((row, point)) = super::survey::row_at(session, at)
    {
        return Hit::Peg(row, point);
    }
    if session.workspace.is_for_designing() {
        let pis = nearest(
            &mut current.alignment().points.iter().map(|pi| pi.point().distance(at)),
            reach,
        );
        let legs = nearest(
            &mut layout.legs.iter().map(|leg| at.distance_to_segment(leg.from, leg.to)),
            reach * 0.6,
        );
        if let Some(handle) =
            grips(&current, camera).into_iter().find(|handle| handle.is_under(pos))
        {
            return Hit::Grip(handle);
        } else if let Some((pi, _)) = pis {
            return Hit::Point(pi);
        } else if let Some((structure, station)) = layout
            .channel
            .as_ref()
            .and_then(|channel| super::structures::structure_at(channel, at, reach))
        {
            return Hit::Structure(structure, station);
        } else if let Some((leg, _)) =
            legs.filter(|_| on_axis.is_none_or(|(_, distance)| distance > reach))
        {
            return Hit::Leg(leg);
        }
    }
    if session.workspace != Workspace::Stakeout
        && let Some(index) = super::obstacles::obstacle_at(&current, at, reach / 2.0)
    {
        return Hit::Obstacle(index);
    }
    let mut distances = current.solved.layouts().enumerate().map(|(index, other)| {
        other
            .axis()
            .filter(|_| index != current.index)
            .and_then(|axis| axis.nearest(at))
            .map_or(f64::INFINITY, |found| found.1)
    });
    match (on_axis, nearest(&mut distances, reach)) {
        (Some((_, own)), Some((index, other))) if other + reach / 2.0 < own => {
            Hit::Alignment(index)
        }
        (Some((bend, _)), _) => Hit::Bend(bend),
        (None, Some((index, _))) => Hit::Alignment(index),
        (None, None) if session.workspace == Workspace::Stakeout => Hit::Nothing,
        (None, None) => shape_at(session, at, reach)
            .map_or(Hit::Nothing, |(layer, shape)| Hit::Shape(layer, shape)),
    }
}

fn shape_at(session: &Session, at: Point, reach: f64) -> Option<(usize, usize)> {
    let measured = shapes_near(session, at, reach).filter_map(|(key, shape)| {
        let distances = shape
            .points(reach / 8.0)
            .windows(2)
            .map(|side| at.distance_to_segment(side[0], side[1]))
            .reduce(f64::min);
        distances.filter(|&distance| distance <= reach * 0.6).map(|distance| (key, distance))
    });
    measured.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(key, _)| key)
}

impl Hit {
    /// What it would add to a selection of several.
    pub(super) fn picked(self, session: &Session) -> Picked {
        let (mut picked, current) = (Picked::default(), session.current());
        match self {
            Self::Point(point) => picked.points.extend([point]),
            Self::Bend(bend) if session.workspace.is_for_designing() => {
                picked.points.extend(current.layout().pis.get(bend).map(|pi| pi.index))
            }
            Self::Obstacle(index) => picked.obstacles.extend([index]),
            _ => {}
        }
        picked
    }
}

/// What a box takes: points, bends by their apex, and whole obstacles.
pub(super) fn boxed(session: &Session, bounds: Bounds) -> Picked {
    let current = session.current();
    let (layout, mut picked) =
        (current.layout(), Picked::obstacles_in(&current.solved.project, bounds));
    if session.workspace.is_for_designing() {
        let points = current.alignment().points.iter().enumerate();
        picked
            .points
            .extend(points.filter(|(_, pi)| bounds.contains(pi.point())).map(|(index, _)| index));
        let is_inside = |bend: usize| layout.apex(bend).is_some_and(|apex| bounds.contains(apex));
        picked.points.extend(
            layout
                .pis
                .iter()
                .enumerate()
                .filter(|(bend, _)| is_inside(*bend))
                .map(|(_, pi)| pi.index),
        );
    }
    picked
}
