//! Curvature and widening against station.

use std::ops::Range;

use super::model::{Chart, EDGE, Mark, Side, Tone};
use crate::base::numeric::spaced;
use crate::base::units::{LengthUnit, in_metres, length_text, short_length};
use crate::canal::channel::Channel;
use crate::canal::rules::Estimate;
use crate::geometry::curve::{Kind, Turn, radius_of};

/// More elements than these in view are shown as the outline of their peaks.
const MOST_ELEMENTS: usize = 400;
/// Of equal length, so that a straight between two bends still shows as one.
const STRIPS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Profile {
    Curvature,
    Widening,
}

/// The curves of one profile: coloured by element, and the ramp if there is one.
struct Curves {
    elements: Vec<(Kind, Vec<[f64; 2]>)>,
    ramp: Vec<[f64; 2]>,
}

impl Profile {
    /// Only the elements that are `shown` are drawn.
    pub(crate) fn chart(self, channel: &Channel, shown: Range<usize>) -> Chart<'_> {
        let (name, title) = match self {
            Self::Curvature => ("Curvature diagram", "1/r (per km)"),
            Self::Widening => ("Widening diagram", "Δ (m)"),
        };
        let mut chart = Chart::along(&channel.axis, name, title, self.range(channel));
        if self == Self::Curvature && !LengthUnit::shown().is_metre() {
            (chart.titles[1], chart.units[1]) =
                ("1/r (per 1000 ft)".to_owned(), in_metres(1.0).recip());
        }
        if shown.len() > MOST_ELEMENTS {
            chart.note([EDGE, -EDGE], Side::ABOVE_LEFT, "peaks only, at this length", Tone::Weak);
        }
        if let Some(radius) = self.limit(channel) {
            chart.limit(1000.0 / radius);
            let limit = format!("limit either way: R = {}", short_length(radius, 3));
            chart.note([-EDGE, -1000.0 / radius], Side::BELOW_RIGHT, limit, Tone::Fail);
        }
        let Curves { elements, ramp } = self.curves(channel, shown);
        if !ramp.is_empty() {
            chart.marks.push(Mark::Area(ramp, Tone::Widening.solid(2.5)));
        }
        chart.marks.extend(elements.into_iter().map(|(kind, points)| match self {
            Self::Curvature => Mark::Area(points, Tone::Of(kind).solid(1.8)),
            Self::Widening => Mark::Curve(points, Tone::Weak.solid(1.0)),
        }));
        let key = match self {
            Self::Curvature => "left turns above 0",
            Self::Widening => "Yellow: the ramp, per lane. Grey: the local L²/4r.",
        };
        chart.note([-EDGE, EDGE], Side::BELOW_RIGHT, key, Tone::Weak);
        chart
    }

    /// Curvature per kilometre, or the local L²/4r.
    fn height(self, channel: &Channel, curvature: f64) -> f64 {
        match self {
            Self::Curvature => 1000.0 * curvature,
            Self::Widening => radius_of(curvature)
                .and_then(|radius| channel.rules.vessel.widening(Estimate::Multiple, 1.0, radius))
                .unwrap_or(0.0),
        }
    }

    fn limit(self, channel: &Channel) -> Option<f64> {
        channel
            .criteria_at(channel.axis.start())
            .min_radius()
            .filter(|&radius| radius > 0.0 && self == Self::Curvature)
    }

    /// The least and the most to show.
    fn range(self, channel: &Channel) -> (f64, f64) {
        let sharpest =
            channel.axis.shape().iter().map(|element| element.sharpest()).fold(0.0, f64::max);
        let beside = match self {
            Self::Curvature => self.limit(channel).map(|radius| 1000.0 / radius),
            Self::Widening => channel.most_widening(),
        };
        let most = 1.3 * self.height(channel, sharpest).max(beside.unwrap_or(0.0)).max(0.01);
        (if self == Self::Curvature { -most } else { -0.04 * most }, most)
    }

    fn peaks(self, channel: &Channel, shown: Range<usize>) -> Curves {
        let axis = &channel.axis;
        let edges: Vec<(f64, f64)> =
            spaced(axis.joints()[shown.start], axis.joints()[shown.end], STRIPS)
                .map(|station| (station, axis.curvature(station)))
                .collect();
        let outline = |way: f64| -> Vec<[f64; 2]> {
            let height = |(station, curvature): (f64, f64)| match self {
                Self::Curvature => way * self.height(channel, curvature),
                Self::Widening => channel.widening(station).unwrap_or(0.0),
            };
            let strip = |pair: &[(f64, f64)]| {
                let (from, to) = (pair[0].0, pair[1].0);
                let joints = axis.elements_along((from, to)).flat_map(|index| {
                    [0, 1].map(|end| {
                        (axis.joints()[index + end], axis.shape()[index].curvatures[end])
                    })
                });
                let inside = joints.filter(|joint| from < joint.0 && joint.0 < to);
                let peak = way * inside.chain(pair.iter().copied()).map(height).fold(0.0, f64::max);
                [[from, peak], [to, peak]]
            };
            edges.windows(2).flat_map(strip).collect()
        };
        match self {
            Self::Curvature => Curves {
                elements: [1.0, -1.0].map(|way| (Kind::Line, outline(way))).into(),
                ramp: Vec::new(),
            },
            Self::Widening => Curves { elements: Vec::new(), ramp: outline(1.0) },
        }
    }

    fn curves(self, channel: &Channel, shown: Range<usize>) -> Curves {
        if shown.len() > MOST_ELEMENTS {
            return self.peaks(channel, shown);
        }
        let axis = &channel.axis;
        let elements: Vec<(Kind, Vec<[f64; 2]>)> = (axis.shape()[shown.clone()]
            .iter()
            .zip(&axis.joints()[shown.start..]))
        .map(|(element, &start)| {
            let steps = if element.kind() == Kind::Cubic { 16 } else { 1 };
            let point =
                |along: f64| [start + along, self.height(channel, element.local(along).curvature)];
            let mut points: Vec<_> = spaced(0.0, element.length, steps).map(point).collect();
            // An upright edge where the curvature jumps.
            for (joint, at) in [(start + element.length, points.len()), (start, 0)] {
                let beyond = axis.curvature(joint + if at == 0 { -1e-6 } else { 1e-6 });
                if beyond.abs() < element.sharpest() || beyond * element.curvatures[0] < 0.0 {
                    let is_reverse = beyond * element.curvatures[usize::from(at > 0)] < 0.0;
                    points.insert(
                        at,
                        [joint, self.height(channel, if is_reverse { 0.0 } else { beyond })],
                    );
                }
            }
            (element.kind(), points)
        })
        .collect();
        let (start, end) = (axis.joints()[shown.start], axis.joints()[shown.end]);
        // Along a transition the widening may follow the local radius.
        let mut corners: Vec<f64> = elements
            .iter()
            .flat_map(|(_, points)| points)
            .map(|point| point[0])
            .chain(channel.corners(start, end))
            .collect();
        corners.sort_by(f64::total_cmp);
        let ramp: Vec<[f64; 2]> = corners
            .into_iter()
            .filter(|_| self == Self::Widening)
            .filter_map(|station| Some([station, channel.widening(station)?]))
            .collect();
        Curves { ramp, elements }
    }

    pub(crate) fn read_out(self, channel: &Channel, station: f64) -> String {
        let curvature = channel.axis.curvature(station);
        let figures = match (self, radius_of(curvature)) {
            (Self::Curvature, None) => "straight".to_owned(),
            (Self::Curvature, Some(radius)) => {
                format!(
                    "r = {} {}",
                    length_text(radius, 1),
                    Turn::of(curvature).map_or("", Turn::name)
                )
            }
            (Self::Widening, _) => {
                let widening = length_text(channel.widening(station).unwrap_or(0.0), 3);
                format!(
                    "Δ = {widening}, local L²/4r = {}",
                    length_text(self.height(channel, curvature), 3)
                )
            }
        };
        format!("{}: {figures}", channel.axis.station_text(station, 1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_near, layout_of, plain_arc, project_through, traverse};

    #[test]
    fn the_outline_keeps_every_peak_and_leaves_a_long_straight_flat() {
        let legs = [(500.0, 20.0), (500.0, -20.0), (50_000.0, 20.0), (500.0, 0.0)];
        let layout = layout_of(&project_through(&traverse(&legs), plain_arc(800.0)));
        let channel = layout.channel.as_ref().unwrap();
        let curves = Profile::Curvature.peaks(channel, 0..channel.axis.shape().len());
        for (_, outline) in curves.elements {
            let height = |point: &[f64; 2]| point[1].abs();
            assert_near(outline.iter().map(height).fold(0.0, f64::max), 1000.0 / 800.0, 1e-9);
            let mut straight =
                outline.iter().filter(|point| (2000.0..50_000.0).contains(&point[0]));
            assert!(straight.all(|point| height(point) == 0.0));
        }
    }
}
