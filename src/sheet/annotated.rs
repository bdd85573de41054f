//! The plan as files and printed sheets show it: with tangents, and hatching on the banks.

use super::label::Label;
use super::layer::Layer;
use super::placer::{Placer, Thing};
use super::plan::{Drawing, View};
use crate::canal::channel::{BankLine, Channel};
use crate::geometry::curve::{Bounds, Element, Point};
use crate::solve::review::Canal;

/// A longer stretch is not hatched, since that would be most of its file.
const MOST_STROKES: i64 = 10_000;

pub(crate) enum Path<'a> {
    Curve(Element),
    Line(&'a [Point]),
}

impl Drawing {
    /// The whole alignment.
    pub(crate) fn for_export(canal: Canal<'_>, tolerance: f64) -> Self {
        let axis = &canal.channel.axis;
        Self {
            curves: axis.elements().to_vec(),
            ..Self::with_tangents(canal, &View::everywhere(tolerance), axis.range())
        }
    }

    /// What is in view of a range of stations.
    pub(super) fn with_tangents(canal: Canal<'_>, view: &View, range: (f64, f64)) -> Self {
        let mut drawing = Self::of(canal.channel, view, range);
        drawing.add_catch_lines(canal.channel, view, range);
        let bends = canal.channel.axis.bends_in(range);
        if let Some(legs) =
            canal.layout.legs.get(bends.start..=bends.end).filter(|legs| legs.len() > 1)
        {
            drawing.lines.push((
                Layer::Tangents,
                legs.iter().map(|leg| leg.from).chain([legs[legs.len() - 1].to]).collect(),
            ));
        }
        drawing
            .lines
            .iter_mut()
            .for_each(|(_, points)| points.dedup_by(|a, b| a.distance(*b) < 1e-6));
        drawing.lines.retain(|(_, points)| points.len() > 1);
        drawing
    }

    /// Strokes down from each crest, long and short in turn, about `spacing` apart. A slope that
    /// is too narrow to show them gets none.
    pub(super) fn hatch_banks(&mut self, channel: &Channel, (from, to): (f64, f64), spacing: f64) {
        let (first, last) = ((from / spacing).ceil() as i64, (to / spacing).floor() as i64);
        if last - first > MOST_STROKES {
            return;
        }
        for count in first..=last {
            let station = count as f64 * spacing;
            let Some((crests, toes)) = channel
                .offsets(BankLine::Crest, station)
                .zip(channel.offsets(BankLine::Toe, station))
            else {
                return;
            };
            let sample = channel.axis.sample(station);
            let share = if count % 2 == 0 { 1.0 } else { 0.45 };
            for (crest, toe) in crests
                .into_iter()
                .zip(toes)
                .filter(|(crest, toe)| (crest - toe).abs() > 0.5 * spacing)
            {
                let ends = [crest, crest + share * (toe - crest)];
                self.lines.push((
                    Layer::Hatching,
                    ends.map(|offset| sample.beside_unfolded(offset)).to_vec(),
                ));
            }
        }
    }

    /// Keeps lettering off its tangents.
    pub(super) fn claim_tangents(&self, placer: &mut Placer<'_>) {
        for (_, points) in self.lines.iter().filter(|(layer, _)| *layer == Layer::Tangents) {
            points.windows(2).for_each(|pair| placer.claim([pair[0], pair[1]], 0.0, Thing::Line));
        }
    }

    /// Adds what has been placed since the last time.
    pub(super) fn take_from(&mut self, placer: &mut Placer<'_>) {
        self.lines.append(&mut placer.drawing.lines);
        self.labels.append(&mut placer.drawing.labels);
    }

    /// Everything to be stroked, the axis as exact curves.
    pub(crate) fn paths(&self) -> impl Iterator<Item = (Layer, Path<'_>)> {
        let lines = self.lines.iter().filter(|(layer, _)| !matches!(layer, Layer::Axis(_)));
        let curves =
            self.curves.iter().map(|element| (Layer::Axis(element.kind()), Path::Curve(*element)));
        lines.map(|(layer, points)| (*layer, Path::Line(points))).chain(curves)
    }

    pub(crate) fn bounds(&self) -> Option<Bounds> {
        Bounds::around(
            self.lines
                .iter()
                .flat_map(|(_, points)| points)
                .copied()
                .chain(self.labels.iter().flat_map(Label::ends)),
        )
    }
}
