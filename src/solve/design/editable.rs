//! From other programs' geometry to tangents and bends.

use super::{Layout, TOUCHING};
use crate::base::message::{Fault, JobFault};
use crate::base::numeric::spaced;
use crate::geometry::axis::{Axis, KINK_LIMIT, continues};
use crate::geometry::bend::{Arc, Arcs, Bend, Figures, Givens, Quantity, Transition};
use crate::geometry::curve::{Element, Kind, Point, Pose, Turn, wrapped};
use crate::project::backdrop::Shape;
use crate::project::{Alignment, Pi, Project};

/// Bends that touch in a rounded file may overlap by this much, in metres, when they are refitted.
const ROUNDING: f64 = 0.02;

/// A polyline as tangents with automatic bends, or as a fixed chain if it has arcs of its own.
pub(crate) fn alignment_along(line: &Shape, name: &str) -> Result<Alignment, Fault> {
    if line.has_arcs() {
        return Alignment::of_chain(name, &line.elements().collect::<Vec<_>>());
    }
    let mut points = line.points(0.001);
    points.dedup();
    Alignment::check_size(points.len())?;
    Ok(Alignment::new(name, points.into_iter().map(Pi::new).collect()))
}

/// A fixed chain as points with givens, and the most that the axis moves by it, in metres. The
/// error names the bend that no intersection point can stand for.
pub(crate) fn make_editable(
    chain: &Alignment,
    axis: &Axis,
    project: &Project,
) -> Result<(Alignment, f64), JobFault> {
    let elements = axis.elements();
    let mut pis = vec![Pi::new(elements[0].start.point)];
    let mut bends = axis.bends().iter().enumerate().peekable();
    for (index, element) in elements.iter().enumerate() {
        let is_kink = |before: &Element| {
            wrapped(element.start.heading - before.end().heading).abs() > KINK_LIMIT
        };
        if let Some(before) = elements[..index].last().filter(|before| is_kink(before)) {
            if before.turn().or(element.turn()).is_some() {
                return Err(JobFault::KinkInCurve {
                    station: axis.station_text(axis.joints()[index], 3).to_string(),
                });
            }
            pis.push(Pi::new(element.start.point));
        }
        if let Some((bend, span)) = bends.next_if(|(_, span)| span.elements.start == index) {
            pis.push(pi_for(axis.elements_of(span), span.turn, bend + 1)?);
        }
    }
    pis.push(Pi::new(elements[elements.len() - 1].end().point));
    let mut editable = Alignment { points: pis, elements: Vec::new(), ..chain.clone() };
    ease_overlaps(&mut editable, project);
    let layout = Layout::new(&editable, project);
    let new = layout.axis().ok_or(JobFault::TooShortToEdit)?;
    let apart = |from: &Axis, to: &Axis| {
        farthest(from.elements(), |point| to.nearest(point).map_or(0.0, |found| found.1))
    };
    Ok((editable, apart(axis, new).max(apart(new, axis))))
}

fn farthest(elements: &[Element], distance: impl Fn(Point) -> f64) -> f64 {
    let points =
        elements.iter().flat_map(|e| spaced(0.0, e.length, 32).map(|along| e.at(along).pose.point));
    points.map(distance).fold(0.0, f64::max)
}

/// The intersection point, with the givens that follow these elements best.
fn pi_for(elements: &[Element], turn: Turn, bend: usize) -> Result<Pi, JobFault> {
    let is_one = |a: &Element, b: &Element| {
        let are_arcs = a.kind() == Kind::Arc && b.kind() == Kind::Arc;
        continues(a, b) || are_arcs && (a.sharpest() / b.sharpest() - 1.0).abs() < 1e-4
    };
    let steps: Vec<f64> = elements.chunk_by(is_one).map(|run| run[0].tightening()).collect();
    let rank = |tightening: f64| i8::from(tightening < 0.0) - i8::from(tightening > 0.0);
    let is_simple = steps.windows(2).all(|pair| rank(pair[0]) < rank(pair[1]));
    let (figures, start) = (Figures::measure(elements), elements[0].start);
    let (tangent, radius) =
        figures.tangent.zip(figures.radius).ok_or(JobFault::HalfCircle { bend })?;
    let corner = start.ahead(tangent);
    let [entry, exit] =
        [figures.transition_length, figures.exit_transition_length].map(|s| s.unwrap_or(0.0));
    let error_of = |givens: Givens| {
        let bend = Bend::fit(figures.deflection.to_radians(), &givens).ok()?;
        let mut new = bend.elements(corner.ahead(-bend.tangents()[0]), turn);
        let back = Pose::new(new[0].start.point, corner.heading + std::f64::consts::PI);
        new.extend([back, new[new.len() - 1].end()].map(|from| Element::line(from, tangent)));
        let distance =
            |point: Point| new.iter().map(|e| e.nearest(point).1).fold(f64::INFINITY, f64::min);
        Some((givens, farthest(elements, distance)))
    };

    let tried = match is_simple {
        true => candidates(elements, radius, tangent, [entry, exit]),
        false => {
            compound_candidates(elements.chunk_by(is_one)).ok_or(JobFault::SeveralRadii { bend })?
        }
    };
    // Of two that fit alike but for rounding, the earlier is the plainer.
    let best = tried
        .into_iter()
        .filter_map(error_of)
        .reduce(|kept, next| if next.1 < kept.1 - 0.0005 { next } else { kept });
    Ok(Pi::with_givens(corner.point, best.ok_or(JobFault::NotFitted { bend })?.0))
}

fn candidates(
    elements: &[Element],
    radius: f64,
    tangent: f64,
    [entry, exit]: [f64; 2],
) -> Vec<Givens> {
    let has_cubics = elements.iter().any(|element| element.kind() == Kind::Cubic);
    let kinds = match (entry + exit > 0.0, has_cubics) {
        (false, _) => {
            return vec![Givens::automatic(Transition::None).pinning(Quantity::Radius, radius)];
        }
        (true, true) => [Transition::Cubic, Transition::Clothoid],
        (true, false) => [Transition::Clothoid, Transition::Cubic],
    };
    let of_kind = |kind: Transition| {
        let sized = Givens::automatic(kind).pinning(Quantity::Radius, radius);
        // A side with no transition gets one too short to see.
        let both = sized.pinning(Quantity::TransitionLength, entry.max(0.0001));
        let unequal = both.with_exit_length(Some(exit.max(0.0001)));
        [sized, both, unequal, Givens::automatic(kind).pinning(Quantity::Tangent, tangent)]
    };
    kinds.into_iter().flat_map(of_kind).collect()
}

/// From the runs of one arc or one transition. `None` if they have too many radii.
fn compound_candidates<'a>(runs: impl Iterator<Item = &'a [Element]>) -> Option<Vec<Givens>> {
    let (mut arcs, mut transitions): (Vec<Arc>, Vec<f64>) = (Vec::new(), Vec::new());
    for run in runs {
        let length = run.iter().map(|element| element.length).sum();
        let (radius, is_arc) = (run[0].curvatures[0].abs().recip(), run[0].kind() == Kind::Arc);
        // Where two of a kind meet, the piece between them has no length.
        if is_arc {
            transitions.resize(arcs.len() + 1, 0.0);
            arcs.push(Arc { radius, length: Some(length) });
        } else {
            if transitions.len() > arcs.len() {
                arcs.push(Arc { radius, length: Some(0.0) });
            }
            transitions.push(length);
        }
    }
    transitions.resize(arcs.len() + 1, 0.0);
    arcs.iter_mut()
        .max_by(|a, b| a.length.unwrap_or(0.0).total_cmp(&b.length.unwrap_or(0.0)))?
        .length = None;
    let arcs = Arcs::new(&arcs, Some(&transitions))
        .ok()
        .filter(|_| arcs.iter().all(|arc| arc.radius.is_finite()))?;
    Some(
        [Transition::Clothoid, Transition::Cubic].map(|kind| Givens::compound(kind, arcs)).to_vec(),
    )
}

/// Shrinks, to scale, the bends that overlap by no more than rounding.
fn ease_overlaps(alignment: &mut Alignment, project: &Project) {
    let layout = Layout::new(alignment, project);
    for (index, corner) in layout.pis.iter().enumerate() {
        let Ok(bend) = &corner.fit else { continue };
        let factor = |side: usize| match -layout.straight_on(index + side) {
            overlap if overlap > TOUCHING && overlap < ROUNDING => {
                1.0 - overlap / bend.tangents()[side]
            }
            _ => 1.0,
        };
        let (factor, old) = (factor(0).min(factor(1)), corner.givens);
        let scaled =
            old.pins().fold(old, |givens, pin| givens.pinning(pin.quantity, pin.value * factor));
        if factor > 0.0 {
            alignment.points[corner.index].bend.givens = match old.arcs {
                Some(arcs) => Givens::compound(old.transition, arcs.scaled(factor)),
                None => scaled.with_exit_length(old.exit_length.map(|s| s * factor)),
            };
        }
    }
}
