//! The figures that describe a bend, whether it was fitted or came as a fixed chain.

use std::f64::consts::PI;

use serde::Serialize;

use super::elements::nearest_along;
use super::{Bend, Quantity};
use crate::geometry::curve::{Element, Kind, Point};

/// Metres and degrees, under the names that JSON output uses. A figure is `None` where the bend
/// has no such thing or could not be built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub(crate) struct Figures {
    pub(crate) deflection: f64,
    pub(crate) alpha: Option<f64>,
    pub(crate) radius: Option<f64>,
    pub(crate) tangent: Option<f64>,
    pub(crate) external: Option<f64>,
    pub(crate) transition_length: Option<f64>,
    pub(crate) k: Option<f64>,
    pub(crate) x1: Option<f64>,
    pub(crate) y1: Option<f64>,
    pub(crate) arc_length: Option<f64>,
    pub(crate) length: Option<f64>,
    pub(crate) exit_alpha: Option<f64>,
    pub(crate) exit_tangent: Option<f64>,
    pub(crate) exit_transition_length: Option<f64>,
    pub(crate) exit_k: Option<f64>,
    pub(crate) exit_x1: Option<f64>,
    pub(crate) exit_y1: Option<f64>,
}

/// Of one transition.
#[derive(Clone, Copy)]
struct End {
    /// In radians.
    alpha: f64,
    length: f64,
    /// x₁ and y₁.
    offsets: Point,
    radius: f64,
}

impl Figures {
    pub(crate) fn unbuilt(deflection: f64) -> Self {
        Self { deflection: deflection.to_degrees(), ..Self::default() }
    }

    fn new(deflection: f64, radius: f64, [entry, exit]: [End; 2], lengths: [f64; 2]) -> Self {
        Self {
            alpha: Some(entry.alpha.to_degrees()),
            radius: Some(radius),
            transition_length: Some(entry.length),
            k: Some(entry.length * entry.radius),
            x1: Some(entry.offsets.e),
            y1: Some(entry.offsets.n),
            arc_length: Some(lengths[0]),
            length: Some(lengths[1]),
            exit_alpha: Some(exit.alpha.to_degrees()),
            exit_transition_length: Some(exit.length),
            exit_k: Some(exit.length * exit.radius),
            exit_x1: Some(exit.offsets.e),
            exit_y1: Some(exit.offsets.n),
            ..Self::unbuilt(deflection)
        }
    }

    fn with_tangents(self, [entry, exit]: [f64; 2], external: f64) -> Self {
        Self { tangent: Some(entry), exit_tangent: Some(exit), external: Some(external), ..self }
    }

    pub(crate) fn of(bend: &Bend) -> Self {
        let end = |i: usize| End {
            alpha: bend.alphas()[i],
            length: bend.transition_lengths()[i],
            offsets: bend.transition_ends()[i],
            radius: bend.end_radii()[i],
        };
        let lengths = [bend.arc_length(), bend.length()];
        Self::new(bend.deflection, bend.radius, [end(0), end(1)], lengths)
            .with_tangents(bend.tangents(), bend.value(Quantity::External))
    }

    /// Measures a run of curved elements that all turn one way.
    pub(crate) fn measure(elements: &[Element]) -> Self {
        let (Some(first), Some(last)) = (elements.first(), elements.last()) else {
            return Self::default();
        };
        let turned =
            |run: &[Element]| -> f64 { run.iter().map(|element| element.turned().abs()).sum() };
        let length = |run: &[Element]| -> f64 { run.iter().map(|element| element.length).sum() };
        let entering = elements.iter().take_while(|e| e.tightening() > 0.0).count();
        let leaving = elements.iter().rev().take_while(|e| e.tightening() < 0.0).count();
        let (entry, exit) = (&elements[..entering], &elements[elements.len() - leaving..]);
        let (start, end) = (first.start, last.end());
        let unsigned = |local: Point| Point::new(local.e.abs(), local.n.abs());
        let entry_end = entry.last().map(|e| unsigned(start.local(e.end().point)));
        let exit_end = exit.first().map(|e| unsigned(end.local(e.start.point)));
        let ends = [(entry, entry_end), (exit, exit_end)].map(|(run, point)| End {
            alpha: turned(run),
            length: length(run),
            offsets: point.unwrap_or_default(),
            radius: run.iter().map(|own| own.sharpest().recip()).reduce(f64::min).unwrap_or(0.0),
        });
        let arcs = elements.iter().filter(|e| e.kind() == Kind::Arc);
        let lengths = [arcs.fold(0.0, |sum, arc| sum + arc.length), length(elements)];
        let sharpest = elements.iter().map(Element::sharpest).fold(0.0, f64::max);
        let deflection = turned(elements);
        let figures = Self::new(deflection, sharpest.recip(), ends, lengths);
        if deflection >= PI - 1e-6 {
            return figures;
        }
        let chord = start.local(end.point);
        let exit_tangent = chord.n.abs() / deflection.sin();
        let tangent = chord.e - exit_tangent * deflection.cos();
        let (_, external) = nearest_along(elements, start.ahead(tangent).point);
        figures.with_tangents([tangent, exit_tangent], external)
    }
}
