//! Sampling the outer edges of the works, and measuring from them to an outline.

use rayon::prelude::*;

use super::catch::LONGEST_SLOPE;
use super::edges::{Edge, Edges, Stretch};
use super::sections::BESIDE;
use super::{BankLine, Channel, Outline};
use crate::base::numeric::{minimum_from, root, spaced};
use crate::canal::ground::Probe;
use crate::geometry::curve::{Bounds, Point};

/// How far, in metres, the middle of a panel may lie from the line between its ends.
const STRAY: f64 = 0.05;
/// So many of the chords that are nearest to an outline are measured exactly.
const MOST_REFINED: usize = 8;
/// The ground under the works is read across the canal at this spacing, in metres.
const READ_EVERY: f64 = 20.0;

/// Whether three offsets of a catch line, each where it is known, lie evenly.
pub(crate) fn lie_evenly(offsets: [Option<f64>; 3]) -> bool {
    match offsets {
        [Some(start), Some(middle), Some(end)] => (middle - start.midpoint(end)).abs() <= STRAY,
        other => other == [None; 3],
    }
}

impl Channel {
    /// The farthest that the works could reach from the axis.
    pub(crate) fn farthest(&self) -> f64 {
        self.widest + if self.long_section.ground.is_some() { LONGEST_SLOPE } else { 0.0 }
    }

    /// As [`Channel::reach`], out to the catch lines. The first call for a stretch is slow.
    pub(crate) fn outer_reach(&self, from: f64, to: f64) -> f64 {
        if self.long_section.ground.is_none() {
            return self.reach(from, to);
        }
        let between = self.edges_between(from, to).flat_map(|edge| edge.offsets);
        let ends = [from, to].into_iter().flat_map(|station| self.outer_offsets(station));
        between.chain(ends).map(f64::abs).fold(self.reach(from, to), f64::max)
    }

    /// Reads the ground along the axis and across the works, so that a damaged tile is found even by
    /// a job that needs only a few heights.
    pub(crate) fn read_ground_under_works(&self) {
        let Some(ground) = &self.long_section.ground else { return };
        let count = (self.axis.length() / READ_EVERY).ceil().clamp(1.0, 100_000.0) as usize;
        let stations: Vec<f64> = spaced(self.axis.start(), self.axis.end(), count).collect();
        let read = |probe: &mut Probe<'_>, &station: &f64| {
            let pose = self.axis.sample(station).pose;
            probe.along(pose.point, pose.direction(), READ_EVERY.min(self.axis.end() - station));
            if let Some(section) = self.cross_section(station, probe) {
                let [left, right] = section.line(BankLine::Berm);
                section.ground(left.offset, right.offset, probe);
            }
        };
        stations.par_iter().with_min_len(64).for_each_init(|| ground.probe(), read);
    }

    fn edge(&self, station: f64, probe: &mut Probe<'_>) -> Edge {
        let has_ground = self.long_section.ground.is_some();
        let catches = if has_ground { self.cross_section(station, probe) } else { None }
            .map_or([None; 2], |own| own.catch_points());
        let berms = self.offsets(BankLine::Berm, station).unwrap_or_default();
        let offsets = [0, 1].map(|side| catches[side].map_or(berms[side], |catch| catch.offset));
        let pose = self.axis.sample(station).pose;
        Edge {
            station,
            offsets,
            points: offsets.map(|offset| pose.beside(offset)),
            are_known: catches.map(|catch| catch.is_some() || !has_ground),
        }
    }

    fn stretch<'a>(&self, edges: &'a Edges, index: usize) -> &'a Stretch {
        edges.stretches[index].get_or_init(|| {
            let is_even = |three: &[Edge; 3]| {
                (0..2).all(|side| {
                    lie_evenly(three.map(|edge| edge.are_known[side].then_some(edge.offsets[side])))
                })
            };
            let panels = self.panels(
                edges.range(index),
                |station, probe| self.edge(station, probe),
                is_even,
            );
            let mut all: Vec<Edge> = panels.iter().flat_map(|panel| panel.samples).collect();
            all.dedup_by(|later, kept| later.station == kept.station);
            // A jump may fall just between two stretches, so each begins with the end of the last.
            if index > 0 || all.is_empty() {
                let ground = self.long_section.ground.clone().unwrap_or_default();
                all.insert(0, self.edge(edges.range(index).0 - BESIDE, &mut ground.probe()));
            }
            let bounds = all
                .iter()
                .flat_map(|edge| edge.points)
                .fold(Bounds::between(all[0].points[0], all[0].points[1]), Bounds::including);
            Stretch {
                is_known: all.iter().all(|edge| edge.are_known == [true; 2]),
                edges: all,
                bounds,
            }
        })
    }

    /// None where the works end at the berms of one section.
    pub(crate) fn edges_between(&self, from: f64, to: f64) -> impl Iterator<Item = &Edge> {
        let stretches = self.edges.iter().flat_map(move |edges| {
            edges.indexes(from, to).map(move |index| self.stretch(edges, index))
        });
        stretches
            .flat_map(|stretch| &stretch.edges)
            .filter(move |edge| (from..=to).contains(&edge.station))
    }

    /// The cross-section at a station, as far as the works could reach.
    fn whole_width(&self, station: f64) -> [Point; 2] {
        let pose = self.axis.sample(station).pose;
        [pose.beside(-self.farthest()), pose.beside(self.farthest())]
    }

    /// Whether works along a stretch could come so near to an outline, whatever the ground.
    fn could_reach(&self, (from, to): (f64, f64), outline: &Outline, distance: f64) -> bool {
        let middle = self.whole_width(from.midpoint(to));
        let ends = [from, to].map(|station| self.whole_width(station));
        let swing = ends
            .iter()
            .flat_map(|end| [0, 1].map(|side| end[side].distance(middle[side])))
            .fold(0.0, f64::max);
        outline.distance_to_segment(middle) <= distance + 1.5 * swing
    }

    /// The indexes of the stretches whose axis is near enough for that.
    fn indexes_near(&self, edges: &Edges, outline: &Outline, distance: f64) -> Vec<usize> {
        let ranges = self.axis.ranges_in(outline.bounds.grown(distance + self.farthest()));
        let mut indexes: Vec<usize> =
            ranges.into_iter().flat_map(|(from, to)| edges.indexes(from, to)).collect();
        indexes.dedup();
        indexes
    }

    /// Returns a station of a stretch whose cross-section has a point between its outer edges. That
    /// need not be the nearest station, because the works may be wider at another.
    fn station_covering(&self, stretch: &Stretch, point: Point) -> Option<f64> {
        if !stretch.bounds.grown(2.0 * STRAY).contains(point) {
            return None;
        }
        let seen_from = |station: f64| self.axis.sample(station).pose.local(point);
        stretch.edges.windows(2).find_map(|pair| {
            let station = root(|station| seen_from(station).e, pair[0].station, pair[1].station)?;
            let [left, right] = self.outer_offsets(station);
            (left..=right).contains(&-seen_from(station).n).then_some(station)
        })
    }

    /// The station at which the edges are nearest to an outline and how near, or `best` if that is
    /// less. A gap of more than `limit` is not looked into.
    pub(super) fn nearest_edge(
        &self,
        edges: &Edges,
        outline: &Outline,
        mut best: (f64, f64),
        limit: f64,
    ) -> (f64, f64) {
        let mut chords: Vec<(f64, [f64; 2])> = Vec::new();
        let mut least = best.1.min(limit);
        for index in self.indexes_near(edges, outline, least) {
            let is_sampled = edges.stretches[index].get().is_some();
            if !is_sampled && !self.could_reach(edges.range(index), outline, least) {
                continue;
            }
            let (stretch, wanted) =
                (self.stretch(edges, index), outline.bounds.grown(least + 2.0 * STRAY));
            if !stretch.bounds.touches(wanted) {
                continue;
            }
            // An outline that lies wholly inside the works is near no edge.
            if let Some(station) = self.station_covering(stretch, outline.first_corner()) {
                return (station, 0.0);
            }
            for pair in stretch.edges.windows(2) {
                let sides = [0, 1].map(|side| [pair[0].points[side], pair[1].points[side]]);
                let near = sides
                    .into_iter()
                    .filter(|[from, to]| Bounds::between(*from, *to).touches(wanted));
                let gap = near.map(|chord| outline.gap(chord)).fold(f64::INFINITY, f64::min);
                if gap < least + 2.0 * STRAY {
                    least = least.min(gap);
                    chords.push((gap, [pair[0].station, pair[1].station]));
                }
            }
        }
        chords.sort_by(|a, b| a.0.total_cmp(&b.0));
        let measured = |station: f64| (station, outline.gap(self.across(station)));
        let nearer = |a: (f64, f64), b: (f64, f64)| if b.1 < a.1 { b } else { a };
        // The works end square.
        best = [self.axis.start(), self.axis.end()].into_iter().map(measured).fold(best, nearer);
        for &(gap, [from, to]) in
            chords.iter().take(MOST_REFINED).take_while(|(gap, _)| *gap < least + 2.0 * STRAY)
        {
            // A gap that may close has a sharp bottom, whose place must be found more closely.
            let tolerance = if gap < STRAY { 1e-9 } else { 1e-3 };
            let inside = minimum_from(
                |station| measured(station).1,
                (from, to),
                measured(from.midpoint(to)),
                tolerance,
            );
            best = [inside, measured(from), measured(to)].into_iter().fold(best, nearer);
        }
        best
    }

    /// Whether a slope that does not meet known ground could come so near to an outline, or the works
    /// are not known at the station where they are nearest to it.
    pub(crate) fn may_come_nearer(&self, outline: &Outline, station: f64, distance: f64) -> bool {
        let Some(edges) = self.edges.as_ref().filter(|_| self.long_section.ground.is_some()) else {
            return false;
        };
        let nearer_side =
            usize::from(self.axis.sample(station).pose.local(outline.bounds.centre()).n < 0.0);
        if self.catch_offsets(station)[nearer_side].is_none() {
            return true;
        }
        let could_reach = |pair: &[Edge], side: usize| {
            let spacing = pair[0].points[side]
                .distance(pair[1].points[side])
                .max(pair[1].station - pair[0].station);
            pair.iter().filter(|edge| !edge.are_known[side]).any(|edge| {
                outline
                    .distance_to_segment([edge.points[side], self.whole_width(edge.station)[side]])
                    <= distance + spacing
            })
        };
        let near = self.indexes_near(edges, outline, distance).into_iter().filter(|&index| {
            edges.stretches[index].get().is_none_or(|stretch| !stretch.is_known)
                && self.could_reach(edges.range(index), outline, distance)
        });
        near.flat_map(|index| self.stretch(edges, index).edges.windows(2))
            .any(|pair| could_reach(pair, 0) || could_reach(pair, 1))
    }
}
