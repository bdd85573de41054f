//! The grips on the selected bend, and its ghosts.

use egui::{Align2, Pos2, Rect, Vec2};

use super::Camera;
use super::canvas::{Canvas, on_screen};
use super::tangent::read_out;
use crate::app::current::Current;
use crate::app::theme::{SMALL, bold};
use crate::base::numeric::spaced;
use crate::geometry::bend::{Givens, Part, Quantity, Transition};
use crate::geometry::curve::{Element, Kind, Point, Vector};
use crate::solve::design::{Grip, ghost};

const RADIUS: f32 = 7.5;

/// A grip that can be picked up.
#[derive(Clone, Copy, Debug)]
pub(in crate::app) struct Handle {
    pub(in crate::app) quantity: Quantity,
    /// Of a compound bend, in place of the quantity.
    pub(in crate::app) part: Option<Part>,
    pub(in crate::app) pos: Pos2,
    /// The place on the bend that it moves.
    anchor: Point,
}

/// None where the bend is too small on screen to tell them apart.
pub(in crate::app) fn grips(current: &Current, camera: Camera) -> Vec<Handle> {
    let fitted_pi = current.bend().and_then(|bend| current.layout().pis.get(bend));
    let Some((fitted_pi, Ok(bend))) = fitted_pi.map(|fitted_pi| (fitted_pi, &fitted_pi.fit)) else {
        return Vec::new();
    };
    if camera.points(bend.tangents()[0]) < 30.0 {
        return Vec::new();
    }
    let inwards =
        on_screen(Vector::new(0.0, fitted_pi.turn.sign()).rotated(
            fitted_pi.arrival.heading + fitted_pi.turn.sign() * fitted_pi.deflection / 2.0,
        ));
    if let Some(arcs) = bend.arcs() {
        let lengths = (0..arcs.count()).filter(|&arc| arc != arcs.open()).map(Part::Length);
        let handle = |part: Part| {
            let anchor = Grip::handle_of_part(fitted_pi, bend, part);
            // Lengths stand off on a stalk, clear of the radius of a short arc.
            let stalk = if matches!(part, Part::Radius(_)) { 0.0 } else { 24.0 };
            Handle {
                quantity: Quantity::Radius,
                part: Some(part),
                pos: camera.to_screen(anchor) + inwards * stalk,
                anchor,
            }
        };
        return (0..arcs.count()).map(Part::Radius).chain(lengths).map(handle).collect();
    }
    let [tangent, external, alpha] =
        [Quantity::Tangent, Quantity::External, Quantity::Alpha].map(|quantity| {
            let anchor = Grip::handle(fitted_pi, bend, quantity);
            Handle { quantity, part: None, pos: camera.to_screen(anchor), anchor }
        });
    // Grips that would hide the intersection point, or each other, stand off on a stalk.
    let crowding =
        (17.0 - external.pos.distance(camera.to_screen(fitted_pi.arrival.point))).max(0.0);
    let external = Handle { pos: external.pos + inwards * crowding, ..external };
    let alpha = Handle { pos: alpha.pos + inwards * (crowding + 21.0), ..alpha };
    [tangent, external]
        .into_iter()
        .chain((fitted_pi.givens.transition != Transition::None).then_some(alpha))
        .collect()
}

impl Handle {
    pub(super) fn is_under(&self, pos: Pos2) -> bool {
        self.pos.distance(pos) <= RADIUS + 1.5
    }

    pub(super) fn paint(&self, canvas: &mut Canvas, is_pinned: bool) {
        let (palette, Some(anchor)) = (canvas.palette, canvas.pos(self.anchor)) else { return };
        let (fill, ink) = if is_pinned || self.part.is_some() {
            (palette.accent, palette.paper)
        } else {
            (palette.paper, palette.accent)
        };
        canvas.painter.line_segment([anchor, self.pos], (1.0, palette.accent));
        let symbol = self.part.map_or(self.quantity.symbol().to_owned(), Part::symbol);
        canvas.painter.circle(
            self.pos,
            if self.part.is_some() { RADIUS + 1.5 } else { RADIUS },
            fill,
            (1.2, palette.accent),
        );
        canvas.painter.text(self.pos, Align2::CENTER_CENTER, symbol, bold(SMALL - 0.5), ink);
        canvas.reserve(Rect::from_center_size(self.pos, Vec2::splat(2.0 * RADIUS)));
    }
}

/// A grip while it is dragged.
pub(in crate::app) struct GripDrag {
    grip: Grip,
    pub(super) index: usize,
    anchor: Point,
    possible: (f64, f64),
    complying: Vec<(f64, f64)>,
    value: f64,
}

impl GripDrag {
    pub(in crate::app) fn start(current: &Current, handle: Handle) -> Option<Self> {
        let (layout, bend) = (current.layout(), current.bend()?);
        let fitted_pi = &layout.pis[bend];
        let (grip, value) = match handle.part {
            Some(part) => (Grip::of_part(layout, bend, part)?, fitted_pi.arcs()?.get(part)),
            None => (
                Grip::new(layout, bend, handle.quantity)?,
                fitted_pi.fit.as_ref().ok()?.value(handle.quantity),
            ),
        };
        let possible = grip.possible_around(value)?;
        let complying = grip.complying(layout, bend, &current.solved.project.obstacles);
        Some(Self {
            grip,
            index: fitted_pi.index,
            anchor: handle.anchor,
            possible,
            complying,
            value,
        })
    }

    /// The givens after the pointer has moved by `moved`; within `snap` metres of a limit, that limit.
    pub(super) fn follow(&mut self, moved: Vector, snap: f64, step: f64) -> Givens {
        let free = self.grip.value_nearest(self.anchor + moved, self.possible, step);
        let apart = |a: f64, b: f64| {
            self.grip
                .handle_at(a)
                .zip(self.grip.handle_at(b))
                .map_or(f64::INFINITY, |(a, b)| a.distance(b))
        };
        // A short range keeps a middle that does not snap.
        let limits = self.complying.iter().flat_map(|&(from, to)| {
            [from, to].map(|limit| (limit, snap.min(apart(from, to) / 4.0)))
        });
        let near = limits
            .filter(|&(limit, reach)| apart(limit, free) < reach)
            .map(|(limit, _)| limit)
            .next();
        self.value = near.unwrap_or(free);
        self.grip.givens(self.value)
    }

    pub(super) fn paint(&self, canvas: &mut Canvas, current: &Current) {
        let palette = canvas.palette;
        let path = |(from, to): (f64, f64)| {
            spaced(from, to, 16).filter_map(|v| self.grip.handle_at(v)).collect::<Vec<_>>()
        };
        canvas.line(&path(self.possible), (3.0, palette.fail.gamma_multiply(0.45)));
        for &range in &self.complying {
            let points = path(range);
            canvas.line(&points, (5.0, palette.pass));
            for pos in [points.first(), points.last()]
                .into_iter()
                .flatten()
                .filter_map(|&end| canvas.pos(end))
            {
                canvas.painter.circle(pos, 4.0, palette.paper, (2.0, palette.pass));
            }
        }
        if let Some(at) = self.grip.handle_at(self.value) {
            read_out(canvas, at, self.caption(current));
        }
    }

    /// Returns the value of the grip, and what its green range means.
    pub(in crate::app) fn caption(&self, current: &Current) -> String {
        let show = |value: f64| self.grip.quantity.format(value, current.angles);
        let ranges: Vec<String> = self
            .complying
            .iter()
            .map(|&(from, to)| format!("from {} to {}", show(from), show(to)))
            .collect();
        let verdict = if ranges.is_empty() {
            "complies nowhere".to_owned()
        } else if current.canal().is_some_and(|canal| canal.channel.may_block_sight()) {
            format!("fits {}\nThis range leaves out the sight past the banks.", ranges.join(", "))
        } else {
            format!("complies {}", ranges.join(", "))
        };
        format!("{} = {}\n{verdict}", self.grip.symbol(), show(self.value))
    }
}

/// The selected bend as it would be with another kind of transition.
pub(in crate::app) struct Ghost {
    pub(in crate::app) transition: Transition,
    pub(in crate::app) distance: f64,
    elements: Vec<Element>,
}

pub(super) fn ghosts_of(current: &Current) -> Vec<Ghost> {
    let fitted_pi = current.bend().and_then(|bend| current.layout().pis.get(bend));
    let of_kind = |transition: Transition| {
        ghost(fitted_pi?, transition).map(|(elements, distance)| Ghost {
            transition,
            distance,
            elements,
        })
    };
    Transition::ALL.into_iter().filter_map(of_kind).collect()
}

impl Ghost {
    pub(super) fn paint(&self, canvas: &Canvas) {
        let colour = canvas.palette.of_kind(match self.transition {
            Transition::Cubic => Kind::Cubic,
            Transition::Clothoid => Kind::Clothoid,
            Transition::None => Kind::Arc,
        });
        for points in self.elements.iter().flat_map(|element| canvas.view.polylines(element)) {
            canvas.dashed(&points, (1.5, colour));
        }
    }
}
