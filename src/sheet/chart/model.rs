//! A chart as curves, limits and notes. The window and the printed sheets both draw it.

use crate::base::units::{in_metres, titled, trimmed};
use crate::geometry::axis::Axis;
use crate::geometry::curve::Kind;

/// A place on a chart, across and up. In a note, infinity stands for the edge.
pub(crate) type Value = [f64; 2];

pub(crate) const EDGE: f64 = f64::INFINITY;

/// What a colour means. The screen and the paper each have their own for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tone {
    Plain,
    Weak,
    Accent,
    Fail,
    Pass,
    Widening,
    Water,
    Ground,
    Cut,
    Fill,
    Of(Kind),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stroke {
    pub(crate) tone: Tone,
    /// In screen points.
    pub(crate) width: f32,
    pub(crate) is_dashed: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Mark {
    Curve(Vec<Value>, Stroke),
    /// A curve that is tinted down to 0.
    Area(Vec<Value>, Stroke),
    Level(f64, Stroke),
    Upright(f64, Stroke),
    /// The whole height between two values across.
    Span(f64, f64, Tone),
    /// A strip between pairs of places.
    Band(Vec<[Value; 2]>, Tone),
    Dot(Value, Tone),
}

/// Which side of its place a note stands on, across and up: 0 is right of it or above it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Side(pub(crate) [f32; 2]);

/// It stands at the first of its places where it covers no earlier note, or is left out.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Note {
    pub(crate) places: Vec<Value>,
    pub(crate) side: Side,
    pub(crate) text: String,
    pub(crate) tone: Tone,
}

#[derive(Clone)]
pub(crate) struct Chart<'a> {
    pub(crate) name: String,
    /// Across and up, as are the ranges.
    pub(crate) titles: [String; 2],
    pub(crate) ranges: [(f64, f64); 2],
    /// The size of one unit of each scale, among the values.
    pub(crate) units: [f64; 2],
    /// Where the values across are running stations.
    pub(crate) axis: Option<&'a Axis>,
    pub(crate) marks: Vec<Mark>,
    pub(crate) notes: Vec<Note>,
}

pub(crate) fn plain_number(value: f64) -> String {
    trimmed(value, 6).replace('-', "−")
}

impl Tone {
    pub(crate) const fn solid(self, width: f32) -> Stroke {
        Stroke { tone: self, width, is_dashed: false }
    }

    pub(crate) const fn dashed(self) -> Stroke {
        Stroke { tone: self, width: 1.1, is_dashed: true }
    }
}

impl Side {
    /// Whichever of the others is free.
    pub(crate) const AROUND: Self = Self([-1.0; 2]);
    pub(crate) const ON: Self = Self([0.5, 0.5]);
    pub(crate) const LEFT: Self = Self([1.0, 0.5]);
    pub(crate) const RIGHT: Self = Self([0.0, 0.5]);
    pub(crate) const ABOVE: Self = Self([0.5, 0.0]);
    pub(crate) const BELOW: Self = Self([0.5, 1.0]);
    pub(crate) const ABOVE_LEFT: Self = Self([1.0, 0.0]);
    pub(crate) const ABOVE_RIGHT: Self = Self([0.0, 0.0]);
    pub(crate) const BELOW_LEFT: Self = Self([1.0, 1.0]);
    pub(crate) const BELOW_RIGHT: Self = Self([0.0, 1.0]);

    /// The sides to try, in order.
    pub(crate) fn choices(self) -> Vec<Self> {
        if self == Self::AROUND {
            vec![
                Self::ABOVE_LEFT,
                Self::ABOVE_RIGHT,
                Self::BELOW_RIGHT,
                Self::BELOW_LEFT,
                Self::LEFT,
                Self::RIGHT,
                Self::ABOVE,
                Self::BELOW,
            ]
        } else {
            vec![self]
        }
    }
}

impl<'a> Chart<'a> {
    /// A scale whose title ends in “(m)” is numbered in the unit shown.
    pub(crate) fn new(name: &str, titles: [&str; 2], ranges: [(f64, f64); 2]) -> Self {
        let [across, up] = titles.map(titled);
        Self {
            name: name.to_owned(),
            titles: [across.0, up.0],
            units: [across.1, up.1],
            ranges,
            axis: None,
            marks: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// Of a figure against station.
    pub(crate) fn along(axis: &'a Axis, name: &str, title: &str, range: (f64, f64)) -> Self {
        let chart = Self::new(name, ["Station", title], [axis.range(), range]);
        Self { axis: Some(axis), units: [in_metres(1.0), chart.units[1]], ..chart }
    }

    pub(crate) fn note(&mut self, place: Value, side: Side, text: impl Into<String>, tone: Tone) {
        self.notes.push(Note { places: vec![place], side, text: text.into(), tone });
    }

    /// With a limit on both sides of 0.
    pub(crate) fn limit(&mut self, limit: f64) {
        self.marks.extend([limit, -limit].map(|level| Mark::Level(level, Tone::Fail.dashed())));
    }

    pub(crate) fn holds(&self, place: Value) -> bool {
        place.iter().zip(self.ranges).all(|(value, (from, to))| (from..=to).contains(value))
    }
}

/// The least and the most of some values, with a margin. It is at least `least` long.
pub(super) fn range_of(values: impl Iterator<Item = f64>, least: f64) -> (f64, f64) {
    let (low, high) = values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| {
        (low.min(value), high.max(value))
    });
    if low > high {
        return (0.0, least);
    }
    let margin = (0.2 * (high - low)).max((least - (high - low)) / 2.0);
    (low - margin, high + margin)
}

/// Cut where the ground is above the design, and fill where it is below. Each place is a distance
/// across, the ground and the design.
pub(super) fn cut_and_fill(places: &[[f64; 3]]) -> [Mark; 2] {
    let band = |outer: fn(f64, f64) -> f64, tone: Tone| {
        Mark::Band(
            places
                .iter()
                .map(|&[across, ground, design]| {
                    [[across, design], [across, outer(ground, design)]]
                })
                .collect(),
            tone,
        )
    };
    [band(f64::max, Tone::Cut), band(f64::min, Tone::Fill)]
}

/// Every one of so many points that is furthest by `key`, so that a long curve keeps its peaks.
pub(super) fn thinned(points: &[Value], key: fn(f64) -> f64) -> Vec<Value> {
    const MOST: usize = 4000;
    let peak = |run: &[Value]| run.iter().copied().max_by(|a, b| key(a[1]).total_cmp(&key(b[1])));
    points.chunks(points.len() / MOST + 1).filter_map(peak).collect()
}
