//! The plan of a canal as layers of lines and bands on the grid.

use super::Label;
use super::layer::Layer;
use crate::canal::channel::{BankLine, Channel};
use crate::geometry::curve::{Bounds, Element, Point, Sample, simplified};

/// The part of the grid to draw, and how far a chord may stray from its curve, in metres.
#[derive(Clone, Copy, Debug)]
pub(crate) struct View {
    pub(crate) bounds: Bounds,
    pub(crate) tolerance: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Drawing {
    /// Strips between pairs of points, in the order in which to fill them.
    pub(crate) bands: Vec<(Layer, Vec<[Point; 2]>)>,
    pub(crate) lines: Vec<(Layer, Vec<Point>)>,
    /// The axis as exact curves, for what can hold those. Its chords are among the lines.
    pub(crate) curves: Vec<Element>,
    pub(crate) labels: Vec<Label>,
}

impl View {
    pub(crate) fn everywhere(tolerance: f64) -> Self {
        Self {
            bounds: Bounds::between(Point::new(-1e12, -1e12), Point::new(1e12, 1e12)),
            tolerance,
        }
    }

    /// The runs of distances along an element at which chords follow it, and everything up to
    /// `reach` beside it, closely enough. What is out of view is left out, so the work does not
    /// grow with the zoom.
    pub(crate) fn runs(&self, element: &Element, reach: f64) -> Vec<Vec<f64>> {
        let curvature = element.sharpest();
        let mut runs: Vec<Vec<f64>> = Vec::new();
        let mut pending = vec![(0.0, element.length, 0)];
        while let Some((from, to, depth)) = pending.pop() {
            let sagitta = (to - from).powi(2) * curvature / 8.0;
            let chord = Bounds::between(element.at(from).pose.point, element.at(to).pose.point);
            if !chord.grown(reach + sagitta).touches(self.bounds) {
                continue;
            }
            if sagitta * (1.0 + reach * curvature).min(4.0) > self.tolerance && depth < 24 {
                let middle = from.midpoint(to);
                pending.extend([(middle, to, depth + 1), (from, middle, depth + 1)]);
                continue;
            }
            match runs.last_mut() {
                Some(run) if run.last() == Some(&from) => run.push(to),
                _ => runs.push(vec![from, to]),
            }
        }
        runs
    }

    /// The visible pieces of an element on its own.
    pub(crate) fn polylines(&self, element: &Element) -> Vec<Vec<Point>> {
        let points =
            |run: Vec<f64>| run.into_iter().map(|along| element.at(along).pose.point).collect();
        self.runs(element, 0.0).into_iter().map(points).collect()
    }
}

impl Drawing {
    /// The elements that reach into a range of stations.
    pub(crate) fn of(channel: &Channel, view: &View, stations: (f64, f64)) -> Self {
        let axis = &channel.axis;
        let wanted = axis.elements_along(stations);
        let mut stretches: Vec<Vec<(f64, Sample)>> = Vec::new();
        let mut centre_lines = Vec::new();
        let in_view = axis.elements_in(view.bounds.grown(channel.widest));
        for index in in_view.into_iter().filter(|index| wanted.contains(index)) {
            let (element, start) = (&axis.elements()[index], axis.joints()[index]);
            for run in view.runs(element, channel.reach(start, start + element.length)) {
                let mut stations: Vec<f64> = run.iter().map(|along| start + along).collect();
                stations.extend(channel.corners(stations[0], stations[stations.len() - 1]));
                stations.sort_by(f64::total_cmp);
                let samples: Vec<_> =
                    stations.into_iter().map(|s| (s, axis.sample_on(index, s))).collect();
                centre_lines.push((
                    Layer::Axis(element.kind()),
                    samples.iter().map(|s| s.1.pose.point).collect(),
                ));
                let joins = |(_, end): &(f64, Sample)| {
                    end.pose.beside(1.0).distance(samples[0].1.pose.beside(1.0)) < 0.01
                };
                match stretches.last_mut().filter(|stretch| stretch.last().is_some_and(joins)) {
                    Some(stretch) => stretch.extend(samples),
                    None => stretches.push(samples),
                }
            }
        }
        let mut drawing = Self::default();
        drawing.add_banks(channel, &stretches);
        drawing.lines.extend(centre_lines);
        drawing
    }

    /// They are broken where they are not known. The first call for a stretch is slow.
    pub(super) fn add_catch_lines(
        &mut self,
        channel: &Channel,
        view: &View,
        (from, to): (f64, f64),
    ) {
        if channel.long_section.ground.is_none() {
            return;
        }
        let edges: Vec<_> = channel.edges_between(from, to).collect();
        for side in 0..2 {
            for run in edges.split(|edge| !edge.are_known[side]).filter(|run| run.len() > 1) {
                let points: Vec<Point> = run.iter().map(|edge| edge.points[side]).collect();
                let kept = simplified(&points, vec![0, points.len() - 1], view.tolerance);
                self.lines
                    .push((Layer::Catch, kept.into_iter().map(|index| points[index]).collect()));
            }
        }
    }

    fn add_banks(&mut self, channel: &Channel, stretches: &[Vec<(f64, Sample)>]) {
        if !channel.has_section() {
            return;
        }
        let strip =
            |stretch: &[(f64, Sample)], offsets: &dyn Fn(f64) -> [f64; 2]| -> Vec<[Point; 2]> {
                stretch
                    .iter()
                    .map(|(station, sample)| {
                        offsets(*station).map(|offset| sample.beside_unfolded(offset))
                    })
                    .collect()
            };
        let offsets =
            |line: BankLine, station: f64| channel.offsets(line, station).unwrap_or_default();
        for line in BankLine::ALL
            .into_iter()
            .rev()
            .filter(|&line| line != BankLine::Berm || channel.has_berm())
        {
            for stretch in stretches {
                let pairs = strip(stretch, &|station| offsets(line, station));
                self.lines.extend(
                    [0, 1].map(|side| (Layer::Bank(line), pairs.iter().map(|p| p[side]).collect())),
                );
                self.bands.push((Layer::Bank(line), pairs));
            }
        }
        let plain =
            |station: f64| channel.section_at(station).map_or(0.0, |own| own.bottom_width / 2.0);
        for stretch in stretches {
            let left =
                strip(stretch, &|station| [offsets(BankLine::Toe, station)[0], -plain(station)]);
            let right =
                strip(stretch, &|station| [plain(station), offsets(BankLine::Toe, station)[1]]);
            self.bands.extend([(Layer::Widening, left), (Layer::Widening, right)]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{layout_of, ringvaart};

    #[test]
    fn the_water_is_filled_only_between_the_banks() {
        let channel = layout_of(&ringvaart()).channel.unwrap();
        let bounds = Bounds::between(Point::new(1e5, 1.8e5), Point::new(1.1e5, 2e5));
        let drawing =
            Drawing::of(&channel, &View { bounds, tolerance: 0.01 }, channel.axis.range());
        let (_, water) =
            drawing.bands.iter().find(|(layer, _)| *layer == Layer::Bank(BankLine::Water)).unwrap();
        assert!(water.len() > 100);
        for quad in water.windows(2) {
            for side in [0, 1] {
                let at = channel.axis.foot(quad[0][side].lerp(quad[1][side], 0.5)).unwrap();
                let bank = channel.offsets(BankLine::Water, at.station).unwrap()[side];
                assert!((at.offset - bank).abs() <= 0.011, "{} against {bank}", at.offset);
            }
        }
    }

    #[test]
    fn zooming_to_five_centimetres_adds_little_work() {
        let layout = layout_of(&ringvaart());
        let bounds = Bounds::around(layout.apex(0)).unwrap().grown(0.025);
        let drawing = Drawing::of(
            layout.channel.as_ref().unwrap(),
            &View { bounds, tolerance: 1e-5 },
            (0.0, 2000.0),
        );
        assert!(drawing.bands.iter().all(|(_, pairs)| (2..2000).contains(&pairs.len())));
    }
}
