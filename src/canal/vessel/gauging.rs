//! Displacement and draught, after the Rhine gauging convention of 1926.

use serde::{Deserialize, Serialize};

use crate::base::units::{BadValue, Limits, fixed, short_length, trimmed};

/// The height of a slice.
const SLICE: f64 = 0.1;
const MAX_LINES: usize = 1000;
const MAX_HEIGHT: f64 = 50.0;

/// A table of half-breadths.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub(crate) struct Hull {
    /// Along the hull, rising.
    stations: Vec<f64>,
    /// Of the waterlines, rising from 0 at the keel.
    heights: Vec<f64>,
    /// For each station, at each height.
    half_breadths: Vec<Vec<f64>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "stations, heights and half_breadths")]
struct Unchecked {
    stations: Vec<f64>,
    heights: Vec<f64>,
    half_breadths: Vec<Vec<f64>>,
}

impl TryFrom<Unchecked> for Hull {
    type Error = BadValue;

    fn try_from(own: Unchecked) -> Result<Self, BadValue> {
        Self::new(own.stations, own.heights, own.half_breadths)
    }
}

/// The top of a slice.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Waterline {
    pub(crate) draught: f64,
    pub(crate) area: f64,
    pub(crate) volume: f64,
    pub(crate) tonnes: f64,
    /// In the slice below it; at the keel, in the one above.
    pub(crate) tonnes_per_cm: f64,
}

/// A displacement table, from the keel up.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Gauge(pub(crate) Vec<Waterline>);

impl Hull {
    pub(crate) const EXAMPLE: &str = include_str!("../../../assets/hull.csv");

    pub(crate) fn new(
        stations: Vec<f64>,
        heights: Vec<f64>,
        half_breadths: Vec<Vec<f64>>,
    ) -> Result<Self, BadValue> {
        let rises = |values: &[f64]| values.windows(2).all(|pair| pair[1] - pair[0] >= 1e-4);
        let cause = if !(3..=MAX_LINES).contains(&stations.len())
            || !(2..=MAX_LINES).contains(&heights.len())
        {
            format!("a hull needs 3 to {MAX_LINES} stations and 2 to {MAX_LINES} heights")
        } else if half_breadths.len() != stations.len()
            || half_breadths.iter().any(|row| row.len() != heights.len())
        {
            "a hull needs a half-breadth for each station at each height".to_owned()
        } else if !rises(&stations) || !rises(&heights) {
            "a hull's stations and heights must each be in order, with none twice".to_owned()
        } else if heights[0] != 0.0 || heights[heights.len() - 1] > MAX_HEIGHT {
            format!("a hull's heights must start at 0, at the keel, and stay within {MAX_HEIGHT} m")
        } else if let Some(cause) = stations
            .iter()
            .map(|own| own.abs())
            .chain(half_breadths.iter().flatten().copied())
            .find_map(|own| Limits::MARGIN.check(own).err())
        {
            format!("a station or half-breadth {cause}")
        } else if (1..heights.len())
            .any(|height| half_breadths.iter().all(|row| row[height] == 0.0))
        {
            "a hull needs some breadth at every height above the keel".to_owned()
        } else {
            return Ok(Self { stations, heights, half_breadths });
        };
        Err(BadValue(cause))
    }

    pub(crate) fn length(&self) -> f64 {
        self.stations[self.stations.len() - 1] - self.stations[0]
    }

    pub(crate) fn beam(&self) -> f64 {
        2.0 * self.half_breadths.iter().flatten().copied().fold(0.0, f64::max)
    }

    pub(super) fn intervals(&self) -> usize {
        self.stations.len() - 1
    }

    pub(super) fn gauge(&self, density: f64) -> Gauge {
        let area = |height: usize| {
            2.0 * simpson(
                &self.stations,
                &self.half_breadths.iter().map(|row| row[height]).collect::<Vec<_>>(),
            )
        };
        Gauge::of(
            &self
                .heights
                .iter()
                .enumerate()
                .map(|(index, &height)| (height, area(index).max(0.0)))
                .collect::<Vec<_>>(),
            density,
        )
    }
}

/// Each run of equal intervals on its own, so that no parabola reaches from the bow into the
/// middle body. Between such runs, the rule for unequal intervals.
fn simpson(xs: &[f64], ys: &[f64]) -> f64 {
    let step = |at: usize| xs[at + 1] - xs[at];
    let run = |at: usize| {
        (at..xs.len() - 1).take_while(|&other| (step(other) / step(at) - 1.0).abs() < 0.005).count()
    };
    let (mut sum, mut at) = (0.0, 0);
    while at + 1 < xs.len() {
        let (y, count) = (&ys[at..], run(at));
        let pairs_up = count > 1
            || at + 2 < xs.len()
                && run(at + 1) == 1
                && (0.5..=2.0).contains(&(step(at + 1) / step(at)));
        let (part, used) = match count {
            3 => ((xs[at + 3] - xs[at]) * (y[0] + 3.0 * y[1] + 3.0 * y[2] + y[3]) / 8.0, 3),
            _ if pairs_up => {
                let (a, b) = (step(at), step(at + 1));
                (
                    (a + b) / 6.0
                        * ((2.0 - b / a) * y[0]
                            + (a + b).powi(2) / (a * b) * y[1]
                            + (2.0 - a / b) * y[2]),
                    2,
                )
            }
            _ => (step(at) * y[0].midpoint(y[1]), 1),
        };
        (sum, at) = (sum + part, at + used);
    }
    sum
}

impl Gauge {
    /// From the area of the waterplane at rising heights, the first at the keel.
    pub(super) fn of(areas: &[(f64, f64)], density: f64) -> Self {
        let mut lines = vec![Waterline {
            draught: 0.0,
            area: areas[0].1,
            volume: 0.0,
            tonnes: 0.0,
            tonnes_per_cm: 0.0,
        }];
        for pair in areas.windows(2) {
            let [(from, low), (to, high)] = [pair[0], pair[1]];
            let rounds = ((from / SLICE + 1e-6).floor() as u32 + 1..)
                .map(|count| f64::from(count) / SLICE.recip())
                .take_while(|&draught| draught < to - 1e-6);
            for draught in rounds.chain([to]) {
                let (below, area) =
                    (lines[lines.len() - 1], low + (high - low) * (draught - from) / (to - from));
                let volume = below.volume + (draught - below.draught) * below.area.midpoint(area);
                lines.push(Waterline {
                    draught,
                    area,
                    volume,
                    tonnes: volume * density,
                    tonnes_per_cm: below.area.midpoint(area) * density / 100.0,
                });
            }
        }
        lines[0].tonnes_per_cm = lines[1].tonnes_per_cm;
        Self(lines)
    }

    fn top(&self) -> Waterline {
        self.0[self.0.len() - 1]
    }

    /// Where a rising figure has this value. Within a slice, each centimetre counts the same.
    fn find(&self, of: fn(&Waterline) -> f64, value: f64) -> Option<Waterline> {
        let pair = self.0.windows(2).find(|pair| value <= of(&pair[1]) * (1.0 + 1e-12))?;
        let between = |figure: fn(&Waterline) -> f64| {
            figure(&pair[0])
                + (figure(&pair[1]) - figure(&pair[0])) * (value - of(&pair[0]))
                    / (of(&pair[1]) - of(&pair[0])).max(1e-300)
        };
        Some(Waterline {
            draught: between(|own| own.draught),
            area: between(|own| own.area),
            volume: between(|own| own.volume),
            tonnes: between(|own| own.tonnes),
            ..pair[1]
        })
    }

    pub(crate) fn at(&self, draught: f64) -> Result<Waterline, BadValue> {
        let refusal = || {
            BadValue(format!(
                "a draught of {} is above the hull's table, which ends at {}",
                short_length(draught, 3),
                short_length(self.top().draught, 3)
            ))
        };
        self.find(|own| own.draught, draught).ok_or_else(refusal)
    }

    pub(super) fn loaded(&self, light_draught: f64, cargo: f64) -> Result<Waterline, BadValue> {
        let light = self.at(light_draught)?.tonnes;
        let refusal = || {
            BadValue(format!(
                "{} t is more than the hull takes: {} t bring it to the top of its table, at {}",
                trimmed(cargo, 1),
                fixed(crate::base::units::round_down(self.top().tonnes - light, 1.0), 0),
                short_length(self.top().draught, 3)
            ))
        };
        self.find(|own| own.tonnes, light + cargo).ok_or_else(refusal)
    }
}
