//! How closely an axis follows a line.

use super::line::{length, sampled};
use crate::curve::Point;
use crate::review::{Canal, Rule};
use crate::units::{counted, fixed};

/// A stretch where the line is further from the axis than the tolerance.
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
                "the old bend is tighter than the rules allow: bend {} has the shortest transitions",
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
    /// Measured from the line, every few metres along it. It has at least two different points.
    pub(crate) fn of(line: &[Point], canal: Canal<'_>, tolerance: f64) -> Self {
        let (axis, total) = (&canal.channel.axis, length(line));
        let measure = |point: Point| {
            let (station, distance) = axis.nearest(point).unwrap_or_default();
            [station, distance.copysign(-axis.sample(station).pose.local(point).n)]
        };
        let samples = sampled(line, (total / 2000.0).min(5.0).max(total / 200_000.0), 1.0);
        let profile: Vec<[f64; 2]> = samples.iter().map(|sample| measure(sample.point)).collect();
        let mean = |of: &dyn Fn(f64) -> f64| {
            samples
                .iter()
                .zip(&profile)
                .map(|(sample, own)| sample.weight * of(own[1].abs()))
                .sum::<f64>()
                / samples.iter().map(|sample| sample.weight).sum::<f64>()
        };
        let mut departures: Vec<Departure> = Vec::new();
        for &[station, offset] in profile.iter().filter(|own| own[1].abs() > tolerance) {
            // A line that swings from one side to the other has not come back.
            let gap = 0.15 * canal.channel.basis().demands().radius + 10.0 * tolerance;
            match departures
                .last_mut()
                .filter(|last| (last.from - gap..=last.to + gap).contains(&station))
            {
                Some(last) => {
                    (last.from, last.to, last.largest) = (
                        last.from.min(station),
                        last.to.max(station),
                        last.largest.max(offset.abs()),
                    )
                }
                None => departures.push(Departure {
                    from: station,
                    to: station,
                    largest: offset.abs(),
                    forced_by: None,
                    is_slight: true,
                }),
            }
        }
        for own in &mut departures {
            (own.forced_by, own.is_slight) =
                (limit_near(canal, own), own.largest <= 2.0 * tolerance);
        }
        Self {
            tolerance,
            largest: line
                .iter()
                .map(|&point| measure(point))
                .chain(profile.iter().copied())
                .map(|own| own[1].abs())
                .fold(0.0, f64::max),
            root_mean_square: mean(&|distance| distance * distance).sqrt(),
            share_within: mean(&|distance| f64::from(u8::from(distance <= tolerance))),
            profile,
            departures,
        }
    }

    pub(crate) fn facts(&self, canal: Canal<'_>) -> Vec<(String, String)> {
        let axis = &canal.channel.axis;
        vec![
            (
                "Axis".to_owned(),
                format!("{} m, {}", fixed(axis.length(), 0), counted(axis.bends().len(), "bend")),
            ),
            ("Largest distance".to_owned(), format!("{} m", fixed(self.largest, 2))),
            ("Root mean square".to_owned(), format!("{} m", fixed(self.root_mean_square, 2))),
            (
                format!("Line within {} m", self.tolerance),
                format!("{} %", fixed((1000.0 * self.share_within + 1e-6).floor() / 10.0, 1)),
            ),
        ]
    }
}

fn limit_near(canal: Canal<'_>, departure: &Departure) -> Option<(usize, Rule)> {
    let (axis, basis) = (&canal.channel.axis, canal.channel.basis());
    let demands = basis.demands();
    let is_at = |rule: Rule, bend: usize| {
        let span = &axis.bends()[bend];
        match rule {
            Rule::MinRadius => axis.least_radius(span) < Some(1.02 * demands.radius),
            Rule::Transition => {
                // A few metres of transition on a long arc hold nothing back.
                let (from, to) = axis.stations_of(span);
                axis.least_radius(span).is_some_and(|radius| demands.k / radius > 0.1 * (to - from))
                    && axis.least_k(span).is_some_and(|k| k < 1.05 * demands.k)
            }
            _ => {
                bend < canal.layout.corners.len()
                    && (basis.straight() > 0.0 || demands.k > 0.0)
                    && canal.layout.straight_on(bend).min(canal.layout.straight_on(bend + 1))
                        < basis.straight() + 1.0
            }
        }
    };
    let reach = 0.5 * demands.radius.max(demands.k.sqrt()) + basis.straight();
    [0.0, reach].into_iter().find_map(|reach| {
        let near = axis.bends_in((departure.from - reach, departure.to + reach));
        [Rule::MinRadius, Rule::Transition, Rule::Straight]
            .into_iter()
            .find_map(|rule| Some((near.clone().find(|&bend| is_at(rule, bend))?, rule)))
    })
}
