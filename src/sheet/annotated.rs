//! The plan as files and printed sheets show it: with tangents, stations and labels.

use std::f64::consts::FRAC_PI_2;

use super::label::Label;
use super::{Drawing, Layer, View};
use crate::curve::{Bounds, Element, Point, Pose};
use crate::numeric::round_step;
use crate::review::Canal;
use crate::units::{fixed, format_station};

pub(crate) enum Path<'a> {
    Curve(Element),
    Line(&'a [Point]),
}

impl Drawing {
    /// The whole alignment. `text_height`, in metres, sets how close the labels come.
    pub(crate) fn for_export(
        canal: Canal<'_>,
        tolerance: f64,
        text_height: f64,
        has_obstacles: bool,
    ) -> Self {
        Self::annotated(
            canal,
            &View::everywhere(tolerance),
            canal.channel.axis.range(),
            text_height,
            has_obstacles,
        )
    }

    /// As [`Drawing::for_export`], for what is in view of a range of stations.
    pub(super) fn annotated(
        canal: Canal<'_>,
        view: &View,
        range: (f64, f64),
        text_height: f64,
        has_obstacles: bool,
    ) -> Self {
        let (axis, mut drawing) = (&canal.channel.axis, Self::of(canal.channel, view, range));
        if range == axis.range() {
            drawing.curves = axis.elements().to_vec();
        }
        let bends = axis.bends_in(range);
        if let Some(legs) =
            canal.layout.legs.get(bends.start..=bends.end).filter(|legs| legs.len() > 1)
        {
            drawing.lines.push((
                Layer::Tangents,
                legs.iter().map(|leg| leg.from).chain([legs[legs.len() - 1].to]).collect(),
            ));
        }
        for obstacle in canal.project.obstacles.iter().filter(|_| has_obstacles) {
            let outline = &obstacle.outline;
            drawing.lines.push((Layer::Obstacles, obstacle.ring()));
            if let Some(bounds) =
                Bounds::around(outline.iter().copied()).filter(|_| !obstacle.name.is_empty())
            {
                let pose =
                    Pose::new(Point::new(bounds.centre().e, bounds.min.n - text_height), 0.0);
                drawing.labels.push(Label {
                    layer: Layer::Obstacles,
                    pose,
                    anchor: 0.5,
                    text: obstacle.name.clone(),
                });
            }
        }
        drawing
            .lines
            .iter_mut()
            .for_each(|(_, points)| points.dedup_by(|a, b| a.distance(*b) < 1e-6));
        drawing.lines.retain(|(_, points)| points.len() > 1);
        drawing.add_main_points(canal, range, text_height);
        drawing.add_stations(canal, range, text_height);
        drawing.labels = drawing.labels.into_iter().map(|label| label.upright(FRAC_PI_2)).collect();
        drawing
    }

    /// Everything to be stroked, the axis as exact curves.
    pub(crate) fn paths(&self) -> impl Iterator<Item = (Layer, Path<'_>)> {
        let lines = self.lines.iter().filter(|(layer, _)| !matches!(layer, Layer::Axis(_)));
        let curves =
            self.curves.iter().map(|element| (Layer::Axis(element.kind()), Path::Curve(*element)));
        lines.map(|(layer, points)| (*layer, Path::Line(points))).chain(curves)
    }

    pub(crate) fn bounds(&self) -> Option<Bounds> {
        Bounds::around(self.lines.iter().flat_map(|(_, points)| points).copied())
    }

    /// Square to the axis and outside the bank, so that neighbours never cross.
    fn add_beside(
        &mut self,
        canal: Canal<'_>,
        layer: Layer,
        station: f64,
        side: f64,
        gap: f64,
        text: String,
    ) {
        let pose = canal.channel.axis.sample(station).pose;
        let point = pose.beside(side * (canal.channel.reach(station, station) + gap));
        self.labels.push(Label {
            layer,
            pose: Pose::new(point, pose.heading - side * FRAC_PI_2),
            anchor: 0.0,
            text,
        });
    }

    fn add_stations(&mut self, canal: Canal<'_>, range: (f64, f64), height: f64) {
        let axis = &canal.channel.axis;
        let step = round_step((16.0 * height).max((range.1 - range.0) / 20_000.0));
        for (station, label) in axis.multiples(step, range) {
            let pose = axis.sample(station).pose;
            self.lines.push((
                Layer::Stations,
                vec![pose.beside(-0.6 * height), pose.beside(0.6 * height)],
            ));
            self.add_beside(
                canal,
                Layer::Stations,
                station,
                -1.0,
                height,
                format_station(label, 0),
            );
        }
    }

    /// On the right. Where two would touch, the earlier in this order is kept: the start, station
    /// equations, bends, their ends.
    fn add_main_points(&mut self, canal: Canal<'_>, range: (f64, f64), height: f64) {
        let axis = &canal.channel.axis;
        let mut wanted = vec![(axis.start(), canal.alignment.name.clone())];
        wanted.extend(axis.equation_texts());
        for (index, span) in axis.bends_in(range).map(|index| (index, &axis.bends()[index])) {
            let radius = axis.least_radius(span).map(|radius| format!("  R {}", fixed(radius, 3)));
            wanted.push((
                axis.apex_of(span),
                format!("Bend {}{}", index + 1, radius.unwrap_or_default()),
            ));
        }
        for (index, span) in axis.bends_in(range).map(|index| (index, &axis.bends()[index])) {
            let (from, to) = axis.stations_of(span);
            wanted.push((from, format!("A{}  {}", index + 1, axis.station_text(from, 3))));
            wanted.push((
                to,
                format!("C{}  {}", index + 1, format_station(axis.label_behind(to), 3)),
            ));
        }
        let mut taken: Vec<f64> = Vec::new();
        for (station, text) in
            wanted.into_iter().filter(|(station, _)| (range.0..=range.1).contains(station))
        {
            let at = taken.partition_point(|&other| other < station - 1.6 * height);
            if taken.get(at).is_none_or(|&other| other > station + 1.6 * height) {
                taken.insert(at, station);
                let (pose, reach) =
                    (axis.sample(station).pose, canal.channel.reach(station, station));
                self.lines
                    .push((Layer::Labels, vec![pose.point, pose.beside(reach + 0.7 * height)]));
                // At an apex it starts past a near corner, clear of the tangents and what they enclose.
                let corner = axis.bend_at(station).and_then(|bend| canal.layout.pis.get(bend));
                let corner = corner
                    .map(|corner| pose.local(corner.arrival.point))
                    .filter(|at| at.e.abs() < height);
                let past = corner
                    .map(|at| -at.n - reach)
                    .filter(|past| (0.0..8.0 * height).contains(past));
                let gap = past.map_or(height, |past| past + 1.5 * height);
                self.add_beside(canal, Layer::Labels, station, 1.0, gap, text);
            }
        }
    }
}
