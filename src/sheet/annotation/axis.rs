//! The lettering along an axis: main points, bends, straights and stations.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::dimensions;
use crate::base::numeric::{round_step, spaced};
use crate::base::units::{AngleUnit, format_station, length_figure, length_text, rounded_as_shown};
use crate::geometry::curve::{Kind, Point, Pose, Vector, bearing_of};
use crate::sheet::label::Label;
use crate::sheet::layer::Layer;
use crate::sheet::placer::{Attempt, Placer};
use crate::solve::review::Canal;
use crate::solve::stakeout::{key_point, main_points};

/// A PI that is further from its bend, in ems, is not where a reader would look for the bend's data.
const NEAR_PI: f64 = 12.0;

pub(in crate::sheet) struct Annotator<'a> {
    canal: Canal<'a>,
    angles: AngleUnit,
    main_points: Vec<(f64, String)>,
}

impl<'a> Annotator<'a> {
    pub(in crate::sheet) fn new(canal: Canal<'a>, angles: AngleUnit) -> Self {
        Self { canal, angles, main_points: main_points(&canal.channel.axis) }
    }

    /// Everything about a range of stations. It gives the obstacles that it has named.
    pub(in crate::sheet) fn annotate(
        &self,
        placer: &mut Placer<'_>,
        range: (f64, f64),
    ) -> Vec<usize> {
        let axis = &self.canal.channel.axis;
        let marked = dimensions::mark_clearances(placer, self.canal, range);
        let (failing, clearances) = marked.into_iter().partition(|each| each.finding.failed());
        let mut named = dimensions::name_clearances(placer, self.canal, failing);
        self.structures(placer, range);
        self.main_points(placer, range);
        for bend in axis.bends_in(range) {
            if (range.0..=range.1).contains(&axis.apex_of(&axis.bends()[bend])) {
                self.bend(placer, bend);
            }
        }
        if range.0 <= axis.start() {
            let start = axis.sample(axis.start()).pose;
            let name = [self.canal.alignment.name.clone()];
            placer.callout(Layer::Labels, Pose::new(start.point, start.heading + PI), 0.0, &name);
        }
        named.extend(dimensions::name_clearances(placer, self.canal, clearances));
        self.straights(placer, range);
        dimensions::widths(placer, self.canal.channel, range);
        self.stations(placer, range);
        named
    }

    /// Square to the axis, so many ems outside the works. `side` is 1 on the right.
    fn square(
        &self,
        placer: &Placer<'_>,
        layer: Layer,
        station: f64,
        side: f64,
        gap: f64,
        text: &str,
    ) -> Attempt {
        let channel = self.canal.channel;
        let pose = channel.axis.sample(station).pose;
        let reach = channel.outer_reach(station, station) + gap * placer.em;
        let start = Pose::new(pose.beside(side * reach), pose.heading - side * FRAC_PI_2);
        let mut attempt =
            Attempt { labels: vec![placer.label(layer, start, 0.0, text)], leaders: Vec::new() };
        if layer != Layer::Stations {
            attempt.leaders.push([pose.point, start.ahead(-0.3 * placer.em).point]);
        }
        attempt
    }

    fn structures(&self, placer: &mut Placer<'_>, range: (f64, f64)) {
        let channel = self.canal.channel;
        for symbol in crate::sheet::symbols::symbols(channel, range, 0.8 * placer.em) {
            symbol.lines.iter().for_each(|line| placer.mark(Layer::Structures, line));
            let (pose, reach) = (
                channel.axis.sample(symbol.station).pose,
                channel.outer_reach(symbol.station, symbol.station),
            );
            let lines = [symbol.caption, channel.axis.station_text(symbol.station, 3)];
            placer.callout(
                Layer::Structures,
                Pose::new(pose.point, pose.heading + FRAC_PI_2),
                reach,
                &lines,
            );
        }
    }

    fn main_points(&self, placer: &mut Placer<'_>, (from, to): (f64, f64)) {
        let axis = &self.canal.channel.axis;
        let mut wanted: Vec<(f64, String)> =
            axis.equation_texts().filter(|(station, _)| (from..=to).contains(station)).collect();
        let first = self.main_points.partition_point(|(station, _)| *station < from);
        for (station, mark) in
            self.main_points[first..].iter().take_while(|(station, _)| *station <= to)
        {
            let usual = key_point(axis, *station);
            if mark.is_empty() || matches!(usual.as_str(), "MC" | "POC" | "POS") {
                continue;
            }
            let label = if mark.starts_with(['C', 'e']) {
                axis.label_behind(*station)
            } else {
                axis.label(*station)
            };
            let names = mark
                .split(' ')
                .filter(|name| !matches!(*name, "start" | "end"))
                .chain([usual.as_str()]);
            wanted.push((
                *station,
                format!("{}  {}", names.collect::<Vec<_>>().join(" "), format_station(label, 3)),
            ));
        }
        for (station, text) in wanted {
            let inside = axis.bend_at(station).map_or(1.0, |bend| -axis.bends()[bend].turn.sign());
            let places =
                [1.2, 2.5, 5.0, 9.0].into_iter().flat_map(|gap| [(inside, gap), (-inside, gap)]);
            let attempts: Vec<Attempt> = places
                .map(|(side, gap)| self.square(placer, Layer::Labels, station, side, gap, &text))
                .collect();
            if !placer.place(true, attempts.into_iter()) {
                let pose = axis.sample(station).pose;
                let reach = self.canal.channel.outer_reach(station, station);
                placer.callout(
                    Layer::Labels,
                    Pose::new(pose.point, pose.heading - inside * FRAC_PI_2),
                    reach,
                    &[text],
                );
            }
        }
    }

    /// Its data, outside the bend, on a leader from its PI or else from its apex.
    fn bend(&self, placer: &mut Placer<'_>, bend: usize) {
        let (channel, em) = (self.canal.channel, placer.em);
        let span = &channel.axis.bends()[bend];
        let station = channel.axis.apex_of(span);
        let apex = channel.axis.sample(station).pose;
        let reach = channel.outer_reach(station, station);
        let pi = self
            .canal
            .layout
            .pis
            .get(bend)
            .map(|pi| pi.arrival.point)
            .filter(|&pi| placer.shows(pi));
        if let Some(pi) = pi {
            let ring: Vec<Point> = spaced(0.0, TAU, 12)
                .map(|angle| pi + Vector::towards(angle) * (0.3 * em))
                .collect();
            placer.mark(Layer::Labels, &ring);
        }
        let from =
            pi.filter(|pi| pi.distance(apex.point) < reach + NEAR_PI * em).unwrap_or(apex.point);
        let outwards = Pose::new(from, apex.heading - span.turn.sign() * FRAC_PI_2);
        placer.callout(
            Layer::Labels,
            outwards,
            (reach - from.distance(apex.point)).max(0.0),
            &self.data_of(bend),
        );
    }

    fn data_of(&self, bend: usize) -> Vec<String> {
        let (layout, axis) = (self.canal.layout, &self.canal.channel.axis);
        let (figures, span, pi) = (layout.figures(bend), &axis.bends()[bend], layout.pis.get(bend));
        let mut radii: Vec<f64> = axis
            .elements_of(span)
            .iter()
            .filter(|element| element.kind() == Kind::Arc)
            .map(|arc| arc.sharpest().recip())
            .collect();
        if radii.len() < 2 || radii.len() > 6 {
            radii = figures.radius.into_iter().collect();
        }
        let mut lines = vec![
            format!("Bend {}", bend + 1),
            format!("β = {} {}", self.angles.format(figures.deflection), span.turn.name()),
        ];
        let both = |entry: Option<f64>, exit: Option<f64>| -> Vec<f64> {
            entry.into_iter().chain(exit).collect()
        };
        let transitions = match pi.and_then(|pi| pi.arcs()) {
            Some(arcs) => arcs.transitions().to_vec(),
            None => both(figures.transition_length, figures.exit_transition_length),
        };
        for (symbol, values) in
            [("R", radii), ("l", both(figures.tangent, figures.exit_tangent)), ("s", transitions)]
        {
            let mut texts: Vec<String> =
                values.iter().map(|&value| length_figure(value, 3)).collect();
            if texts.iter().all(|text| *text == texts[0]) {
                texts.truncate(1);
            }
            if values.iter().any(|&value| value > 0.0) {
                lines.push(format!("{symbol} = {}", texts.join(" / ")));
            }
        }
        if let Some(point) = pi.map(|pi| pi.arrival.point) {
            lines.extend([
                format!("PI E {}", length_figure(point.e, 3)),
                format!("PI N {}", length_figure(point.n, 3)),
            ]);
        }
        lines
    }

    /// Each one's grid bearing and whole length, along its bank or else on a leader.
    fn straights(&self, placer: &mut Placer<'_>, range: (f64, f64)) {
        let (channel, axis) = (self.canal.channel, &self.canal.channel.axis);
        for index in axis.elements_along(range) {
            let (element, start) = (&axis.shape()[index], axis.joints()[index]);
            let (from, to) = (start.max(range.0), (start + element.length).min(range.1));
            if element.kind() != Kind::Line || to - from < 0.01 {
                continue;
            }
            let lines = [
                self.angles.format_bearing(bearing_of(element.start.heading)),
                length_text(element.length, 3),
            ];
            let text = lines.join("   ");
            let along = |(share, side): (f64, f64)| {
                let station = from + share * (to - from);
                let pose = axis.sample(station).pose;
                let half = Label::width_of(&text, placer.em) / 2.0;
                let reach = channel
                    .outer_reach((station - half).max(from), (station + half).min(to))
                    + 1.1 * placer.em;
                let label = placer.label(
                    Layer::Labels,
                    Pose::new(pose.beside(side * reach), pose.heading),
                    0.5,
                    &text,
                );
                (station - half > from && station + half < to)
                    .then(|| Attempt { labels: vec![label], leaders: Vec::new() })
            };
            let places = [0.5, 0.35, 0.65, 0.2, 0.8]
                .into_iter()
                .flat_map(|share| [(share, 1.0), (share, -1.0)]);
            let attempts: Vec<Attempt> = places.filter_map(along).collect();
            if !placer.place(true, attempts.into_iter()) {
                let middle = from.midpoint(to);
                let pose = axis.sample(middle).pose;
                let lines = [format!("Straight {}", lines[1]), lines[0].clone()];
                placer.callout(
                    Layer::Labels,
                    Pose::new(pose.point, pose.heading - FRAC_PI_2),
                    channel.outer_reach(middle, middle),
                    &lines,
                );
            }
        }
    }

    /// They can be counted off, so one that has no room is not missed.
    fn stations(&self, placer: &mut Placer<'_>, range: (f64, f64)) {
        let axis = &self.canal.channel.axis;
        let step =
            rounded_as_shown((14.0 * placer.em).max((range.1 - range.0) / 20_000.0), round_step);
        for (station, label) in axis.multiples(step, range) {
            let pose = axis.sample(station).pose;
            let tick = [-0.5, 0.5].map(|ems| pose.beside(ems * placer.em));
            placer.drawing.lines.push((Layer::Stations, tick.to_vec()));
            let text = format_station(label, 0);
            let attempts = [-1.0, 1.0]
                .map(|side| self.square(placer, Layer::Stations, station, side, 1.0, &text));
            placer.place(true, attempts.into_iter());
        }
    }
}
