//! The curves of an axis, as a helmsman meets them. They follow from its curvature alone, so an
//! axis is judged and widened alike whether it was drawn or read from a file.

use std::ops::Range;

use super::cores::{Core, cores, floors};
use super::curvature::{Run, Steepest, parts, steepest};
use crate::geometry::curve::{Cubic, Element, Turn};

/// A straight this short, in metres, is what rounding leaves between arcs that touch.
const SLIVER: f64 = 0.01;
/// Where the curvature falls under this share of the peaks on both sides, the axis is straight.
const FLAT: f64 = 0.01;

/// An unbroken turn to one side. Bends that touch while still curving are one curve.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Curve {
    pub(crate) turn: Turn,
    /// The stations of its start and end.
    pub(crate) from: f64,
    pub(crate) to: f64,
    /// In radians.
    pub(crate) deflection: f64,
    /// The smallest, and the station in the middle of where it holds.
    pub(crate) radius: f64,
    pub(crate) sharpest_at: f64,
    /// `None` for an arc that runs from one end of the axis to the other.
    pub(crate) steepest: Option<Steepest>,
    pub(crate) cores: Vec<Core>,
    pub(crate) floors: Vec<Core>,
    /// The parabolas that a file gave in pieces, each with the station of its start.
    pub(super) parabolas: Vec<(f64, Cubic)>,
    /// Whether the axis starts, and whether it ends, while this is still curving.
    pub(crate) is_cut: [bool; 2],
    /// The indexes of the first and the last bend that it reaches into.
    pub(crate) bends: [usize; 2],
}

/// Whether the second element goes on curving where the first leaves off.
fn curves_on(a: &Element, b: &Element) -> bool {
    a.turn() == b.turn() && a.curvatures[1] != 0.0 && b.curvatures[0] != 0.0
}

/// The bends of a chain: its runs of curved elements that turn one way.
pub(super) fn bends_of(elements: &[Element]) -> Vec<BendSpan> {
    let mut bends = Vec::new();
    let mut first = 0;
    for run in elements.chunk_by(curves_on) {
        if let Some(turn) = run[0].turn() {
            let next = |along: &mut f64, element: &Element| {
                let piece = Run::of(element, *along);
                *along = piece.to();
                Some(piece)
            };
            let pieces: Vec<Run> = run.iter().scan(0.0, next).collect();
            let to_apex = sharpest(&cores(&parts(&pieces))).map_or(0.0, Core::middle);
            bends.push(BendSpan { elements: first..first + run.len(), turn, to_apex });
        }
        first += run.len();
    }
    bends
}

/// Of two that are equal but for rounding, the first.
fn sharpest(cores: &[Core]) -> Option<&Core> {
    cores
        .iter()
        .reduce(|kept, next| if next.radius < kept.radius * (1.0 - 1e-9) { next } else { kept })
}

/// `stations` has the start of each element, and last the end.
pub(super) fn curves_of(elements: &[Element], stations: &[f64], bends: &[BendSpan]) -> Vec<Curve> {
    let curved: Vec<usize> =
        (0..elements.len()).filter(|&at| elements[at].turn().is_some()).collect();
    let touch = |&a: &usize, &b: &usize| {
        curves_on(&elements[a], &elements[b]) && stations[b] - stations[a + 1] <= SLIVER
    };
    let mut curves = Vec::new();
    for turning in curved.chunk_by(touch) {
        for range in between_flats(turning, elements) {
            curves.extend(Curve::new(&turning[range], elements, stations, bends));
        }
    }
    curves
}

/// The parts of a turn that lie between the places where it is as good as straight.
fn between_flats(turning: &[usize], elements: &[Element]) -> Vec<Range<usize>> {
    let element = |at: usize| &elements[turning[at]];
    let mut peak_after = vec![0.0_f64; turning.len() + 1];
    for at in (0..turning.len()).rev() {
        peak_after[at] = peak_after[at + 1].max(element(at).sharpest());
    }
    let mut ranges = Vec::new();
    let (mut first, mut peak_before) = (0, element(0).sharpest());
    for (at, &peak_after) in peak_after.iter().enumerate().take(turning.len()).skip(1) {
        let (previous, own) = (element(at - 1), element(at));
        let flat = FLAT * peak_before.min(peak_after);
        let lowest = previous.curvatures[1].abs().min(own.curvatures[0].abs());
        if own.tightening() == 0.0 && own.sharpest() < flat {
            ranges.push(first..at);
            first = at + 1;
        } else if lowest < flat && previous.tightening() <= 0.0 && own.tightening() >= 0.0 {
            ranges.push(first..at);
            first = at;
        }
        peak_before = peak_before.max(own.sharpest());
    }
    ranges.push(first..turning.len());
    ranges
}

impl Curve {
    /// `None` if `own`, the indexes of its elements, is empty.
    fn new(
        own: &[usize],
        elements: &[Element],
        stations: &[f64],
        bends: &[BendSpan],
    ) -> Option<Self> {
        let (&first, &last) = own.first().zip(own.last())?;
        let (from, to) = (stations[first], stations[last + 1]);
        let is_cut = [
            from - stations[0] <= SLIVER && elements[first].curvatures[0] != 0.0,
            stations[elements.len()] - to <= SLIVER && elements[last].curvatures[1] != 0.0,
        ];
        let pieces: Vec<Run> = own.iter().map(|&at| Run::of(&elements[at], stations[at])).collect();
        let parts = parts(&pieces);
        let cores = cores(&parts);
        let bend_with = |element: usize| bends.partition_point(|bend| bend.elements.end <= element);
        Some(Self {
            turn: elements[first].turn()?,
            from,
            to,
            deflection: own.iter().map(|&at| elements[at].turned().abs()).sum(),
            radius: own.iter().map(|&at| elements[at].sharpest()).fold(0.0, f64::max).recip(),
            sharpest_at: sharpest(&cores).map_or(from, Core::middle),
            steepest: steepest(&parts, is_cut),
            floors: floors(&parts),
            parabolas: parts
                .iter()
                .filter_map(|part| Some((part.whole.from, part.parabola()?)))
                .collect(),
            cores,
            is_cut,
            bends: [first, last].map(bend_with),
        })
    }
}

/// The stretch of an axis that is numbered as one bend. What is judged is its [`Curve`].
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BendSpan {
    /// Empty for a bend that could not be built, which still keeps its number.
    pub(crate) elements: Range<usize>,
    pub(crate) turn: Turn,
    /// How far the apex is from the bend's start.
    pub(crate) to_apex: f64,
}
