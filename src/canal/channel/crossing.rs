//! Whether a canal runs into itself. A stretch that never turns back on any direction cannot, so
//! the axis is halved until the halves are apart or do not turn back, and only what is left is sliced.

use std::f64::consts::PI;
use std::ops::Range;

use geo::Intersects;

use super::Channel;
use super::outline::coordinate;
use crate::base::numeric::{minimum, spaced};
use crate::geometry::curve::{Bounds, wrapped};

/// How far, in metres, the straight sides of a slice may stray from the banks.
const TOLERANCE: f64 = 0.005;

/// Some elements in a row, with the works beside them.
struct Stretch {
    elements: Range<usize>,
    bounds: Bounds,
    halves: Option<[usize; 2]>,
}

struct Slice {
    stations: [f64; 2],
    headings: [f64; 2],
    bounds: Bounds,
    outline: geo::Polygon,
}

struct Search<'a> {
    channel: &'a Channel,
    /// At the start and the end of each element, counted on through every turn.
    headings: Vec<[f64; 2]>,
    stretches: Vec<Stretch>,
    /// The first element of the earliest meeting so far, and the stations of its two slices.
    earliest: Option<(usize, [[f64; 2]; 2])>,
}

fn turns_back<'a>(headings: impl IntoIterator<Item = &'a [f64; 2]>) -> bool {
    let (mut least, mut most) = (f64::INFINITY, f64::NEG_INFINITY);
    headings.into_iter().flatten().any(|&heading| {
        (least, most) = (least.min(heading), most.max(heading));
        most - least > PI - 0.01
    })
}

impl Channel {
    /// The earliest two stations at which the works lie on each other, to within a centimetre.
    pub(crate) fn self_crossing(&self) -> Option<[f64; 2]> {
        let elements = self.axis.elements();
        let headings = self.headings();
        if !turns_back(&headings) {
            return None;
        }
        let stretches = Vec::with_capacity(2 * elements.len());
        let mut search = Search { channel: self, headings, stretches, earliest: None };
        let whole = search.divide(0..elements.len());
        search.compare(whole, whole);

        // A slice of a straight may be long.
        let (_, [first, second]) = search.earliest?;
        let point = |station: f64| self.axis.sample(station).pose.point;
        let to_second = |station: f64| {
            minimum(|other| point(other).distance(point(station)), second[0], second[1])
        };
        let (station, _) = minimum(|station| to_second(station).1, first[0], first[1]);
        Some([station, to_second(station).0])
    }

    /// Whether it runs in opposite directions anywhere, as it must to meet itself.
    pub(crate) fn turns_back(&self) -> bool {
        turns_back(&self.headings())
    }

    fn headings(&self) -> Vec<[f64; 2]> {
        let count_on = |last: &mut f64, element: &crate::geometry::curve::Element| {
            let start = *last + wrapped(element.start.heading - *last);
            *last = start + element.turned();
            Some([start, *last])
        };
        self.axis.elements().iter().scan(0.0, count_on).collect()
    }
}

impl Search<'_> {
    fn divide(&mut self, elements: Range<usize>) -> usize {
        let middle = elements.start.midpoint(elements.end);
        let halves = (elements.len() > 1)
            .then(|| [self.divide(elements.start..middle), self.divide(middle..elements.end)]);
        let bounds = match halves {
            Some([first, second]) => {
                self.stretches[first].bounds.union(self.stretches[second].bounds)
            }
            None => {
                self.channel.axis.elements()[elements.start].bounds().grown(self.channel.farthest())
            }
        };
        self.stretches.push(Stretch { elements, bounds, halves });
        self.stretches.len() - 1
    }

    /// The second stretch is the first, or lies after it.
    fn compare(&mut self, first: usize, second: usize) {
        let (a, b) = (&self.stretches[first], &self.stretches[second]);
        if self.earliest.is_some_and(|(element, _)| element < a.elements.start)
            || !a.bounds.touches(b.bounds)
            || !turns_back(&self.headings[a.elements.start..b.elements.end])
        {
            return;
        }
        match (a.halves, b.halves) {
            (None, None) => self.compare_slices(a, b).into_iter().for_each(|met| self.keep(met)),
            (Some([early, late]), _) if first == second => {
                [(early, early), (early, late), (late, late)]
                    .into_iter()
                    .for_each(|(a, b)| self.compare(a, b));
            }
            (Some(halves), _) if a.elements.len() >= b.elements.len() => {
                halves.into_iter().for_each(|half| self.compare(half, second))
            }
            (_, halves) => halves.into_iter().flatten().for_each(|half| self.compare(first, half)),
        }
    }

    fn keep(&mut self, met: (usize, [[f64; 2]; 2])) {
        self.earliest = self.earliest.filter(|earlier| *earlier <= met).or(Some(met));
    }

    fn compare_slices(&self, a: &Stretch, b: &Stretch) -> Option<(usize, [[f64; 2]; 2])> {
        let (first, second) = (a.elements.start, b.elements.start);
        let (early, late) = (self.slices(first, b.bounds), self.slices(second, a.bounds));
        let between = self.headings.get(first + 1..second).unwrap_or_default();
        let meet = |(a, b): &(&Slice, &Slice)| {
            b.stations[0] - a.stations[1] > 0.001
                && a.bounds.touches(b.bounds)
                && turns_back([&a.headings, &b.headings].into_iter().chain(between))
                && a.outline.intersects(&b.outline)
        };
        let (a, b) = early.iter().flat_map(|a| late.iter().map(move |b| (a, b))).find(meet)?;
        Some((first, [a.stations, b.stations]))
    }

    /// Those of an element that reach into a rectangle.
    fn slices(&self, index: usize, wanted: Bounds) -> Vec<Slice> {
        let (channel, element) = (self.channel, &self.channel.axis.elements()[index]);
        let (start, curvature) = (channel.axis.joints()[index], element.sharpest());
        let per_metre = (curvature * (1.0 + channel.widest * curvature) / (8.0 * TOLERANCE)).sqrt();
        let count = (element.length * per_metre).ceil().clamp(1.0, 400.0) as usize;
        let mut corners = channel.corners(start, start + element.length);
        corners.extend(
            channel
                .edges_between(start, start + element.length - 1e-7)
                .map(|edge| edge.station)
                .step_by(2),
        );
        let mut stations: Vec<f64> =
            spaced(start, start + element.length - 1e-7, count).chain(corners).collect();
        stations.sort_by(f64::total_cmp);
        let slice = |pair: &[f64]| {
            let stations = [pair[0], pair[1]];
            let [[a, b], [c, d]] = stations.map(|station| channel.across(station));
            let bounds = Bounds::around([a, b, c, d]).filter(|own| own.touches(wanted))?;
            let headings =
                stations.map(|at| self.headings[index][0] + element.local(at - start).pose.heading);
            let outline =
                geo::Polygon::new([a, b, d, c].map(coordinate).to_vec().into(), Vec::new());
            Some(Slice { stations, headings, bounds, outline })
        };
        stations.windows(2).filter_map(slice).collect()
    }
}
