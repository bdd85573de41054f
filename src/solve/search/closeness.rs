//! How closely an axis follows a line.

use rstar::RTree;
use rstar::primitives::Line;

use super::line::{length, sampled};
use crate::base::numeric::spaced;
use crate::base::units::{counted, fixed, length_text, short_length};
use crate::geometry::axis::Axis;
use crate::geometry::curve::Point;
use crate::solve::review::{Canal, Rule};

/// A stretch where the line and the axis are further apart than the tolerance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Departure {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) largest: f64,
    /// The bend there that is at the limit of a rule, and that rule.
    pub(crate) forced_by: Option<(usize, Rule)>,
    /// Within twice the tolerance.
    is_slight: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Closeness {
    pub(crate) tolerance: f64,
    pub(crate) largest: f64,
    pub(crate) root_mean_square: f64,
    /// The share of the line's length that is within the tolerance.
    pub(crate) share_within: f64,
    /// Along the line: the station, and how far the line is to the right of the axis.
    pub(crate) profile: Vec<[f64; 2]>,
    /// Along the axis: the station, and how far to the right the nearest place of the line is.
    pub(crate) axis_profile: Vec<[f64; 2]>,
    pub(crate) line_length: f64,
    pub(crate) departures: Vec<Departure>,
}

impl Departure {
    pub(crate) fn cause(&self) -> String {
        match self.forced_by {
            Some((bend, Rule::MinRadius)) => format!(
                "the old bend is tighter than the rules allow: bend {} has the smallest radius",
                bend + 1
            ),
            Some((bend, Rule::Transition)) => format!(
                "the old bend is tighter than the rules allow: bend {} has the shortest \
                 transitions",
                bend + 1
            ),
            Some((bend, _)) => format!(
                "the old bends are closer than the rules allow: bend {} has no tangent to spare",
                bend + 1
            ),
            None if self.is_slight => "too slight to be worth another bend".to_owned(),
            None => "the axis swings out here to follow the line beside it".to_owned(),
        }
    }
}

impl Closeness {
    /// Measured every few metres, from the line to the axis and from the axis to the line. The line
    /// has at least two different points.
    pub(crate) fn of(line: &[Point], canal: Canal<'_>, tolerance: f64) -> Self {
        let (axis, line_length) = (&canal.channel.axis, length(line));
        let measure = |point: Point| {
            let (station, distance) = axis.nearest(point).unwrap_or_default();
            [station, distance.copysign(-axis.sample(station).pose.local(point).n)]
        };
        let samples = sampled(line, spacing(line_length), 1.0);
        let profile: Vec<[f64; 2]> = samples.iter().map(|sample| measure(sample.point)).collect();
        let axis_profile = from_the_axis(axis, line);
        let weighed =
            || samples.iter().zip(&profile).map(|(sample, own)| (sample.weight, own[1].abs()));
        let sampled_length: f64 = weighed().map(|(weight, _)| weight).sum();
        let within: f64 = weighed()
            .filter(|&(_, distance)| distance <= tolerance)
            .map(|(weight, _)| weight)
            .sum();
        let step = axis.length() / axis_profile.len() as f64;
        let both_ways = weighed().chain(axis_profile.iter().map(|own| (step, own[1])));
        let squares: f64 = both_ways.map(|(weight, distance)| weight * distance * distance).sum();
        let corners = line.iter().map(|&point| measure(point));
        let all: Vec<[f64; 2]> =
            corners.chain(profile.iter().chain(&axis_profile).copied()).collect();
        Self {
            tolerance,
            largest: all.iter().map(|own| own[1].abs()).fold(0.0, f64::max),
            root_mean_square: (squares / (sampled_length + axis.length())).sqrt(),
            share_within: within / sampled_length,
            profile,
            axis_profile,
            line_length,
            departures: departures(all, canal, tolerance),
        }
    }

    pub(crate) fn facts(&self, canal: Canal<'_>) -> Vec<(String, String)> {
        let axis = &canal.channel.axis;
        vec![
            (
                "Axis".to_owned(),
                format!(
                    "{}, {}",
                    length_text(axis.length(), 0),
                    counted(axis.bends().len(), "bend")
                ),
            ),
            ("Line".to_owned(), length_text(self.line_length, 0)),
            ("Largest distance".to_owned(), length_text(self.largest, 2)),
            ("Root mean square".to_owned(), length_text(self.root_mean_square, 2)),
            (
                format!("Line within {}", short_length(self.tolerance, 6)),
                format!("{} %", fixed((1000.0 * self.share_within + 1e-6).floor() / 10.0, 1)),
            ),
        ]
    }
}

/// Between measurements along so many metres.
fn spacing(length: f64) -> f64 {
    (length / 2000.0).min(5.0).max(length / 200_000.0)
}

fn from_the_axis(axis: &Axis, line: &[Point]) -> Vec<[f64; 2]> {
    let side = |pair: &[Point]| Line::new([pair[0].e, pair[0].n], [pair[1].e, pair[1].n]);
    let sides =
        RTree::bulk_load(line.windows(2).filter(|pair| pair[0] != pair[1]).map(side).collect());
    let measure = |station: f64| {
        let pose = axis.sample(station).pose;
        let own = [pose.point.e, pose.point.n];
        let [e, n] = sides.nearest_neighbor(own)?.nearest_point(&own);
        let seen = pose.local(Point::new(e, n));
        Some([station, seen.vector().length().copysign(-seen.n)])
    };
    let count = (axis.length() / spacing(axis.length())).ceil() as usize;
    spaced(axis.start(), axis.end(), count).filter_map(measure).collect()
}

/// From stations and distances in any order.
fn departures(mut measured: Vec<[f64; 2]>, canal: Canal<'_>, tolerance: f64) -> Vec<Departure> {
    measured.retain(|own| own[1].abs() > tolerance);
    measured.sort_by(|a, b| a[0].total_cmp(&b[0]));
    // A line that swings from one side to the other has not come back.
    let gap = 0.15 * canal.project.criteria().bend_criteria().radius + 10.0 * tolerance;
    let departure = |run: &[[f64; 2]]| {
        let largest = run.iter().map(|own| own[1].abs()).fold(0.0, f64::max);
        let (from, to) = (run[0][0], run[run.len() - 1][0]);
        let found =
            Departure { from, to, largest, forced_by: None, is_slight: largest <= 2.0 * tolerance };
        Departure { forced_by: limit_near(canal, &found), ..found }
    };
    measured.chunk_by(|a, b| b[0] - a[0] <= gap).map(departure).collect()
}

fn limit_near(canal: Canal<'_>, departure: &Departure) -> Option<(usize, Rule)> {
    let (axis, criteria) = (&canal.channel.axis, canal.channel.criteria_at(departure.from));
    let bend_criteria = criteria.bend_criteria();
    let is_at = |rule: Rule, bend: usize| {
        let span = &axis.bends()[bend];
        match rule {
            Rule::MinRadius => axis.least_radius(span) < Some(1.02 * bend_criteria.radius),
            Rule::Transition => {
                // A few metres of transition on a long arc hold nothing back.
                let (from, to) = axis.stations_of(span);
                axis.least_radius(span)
                    .is_some_and(|radius| bend_criteria.k / radius > 0.1 * (to - from))
                    && axis.least_k(span).is_some_and(|k| k < 1.05 * bend_criteria.k)
            }
            _ => {
                bend < canal.layout.pis.len()
                    && (criteria.straight() > 0.0 || bend_criteria.k > 0.0)
                    && canal.layout.straight_on(bend).min(canal.layout.straight_on(bend + 1))
                        < criteria.straight() + 1.0
            }
        }
    };
    let reach = 0.5 * bend_criteria.radius.max(bend_criteria.k.sqrt()) + criteria.straight();
    [0.0, reach].into_iter().find_map(|reach| {
        let near = axis.bends_in((departure.from - reach, departure.to + reach));
        [Rule::MinRadius, Rule::Transition, Rule::Straight]
            .into_iter()
            .find_map(|rule| Some((near.clone().find(|&bend| is_at(rule, bend))?, rule)))
    })
}
