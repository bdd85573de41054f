//! What to stake out, and the pegs that answer it.

use super::error::StakeError;
use super::key_point::key_point;
use super::method::Method;
use super::offsets::{self, Wanted};
use super::stations::{main_points, merged};
use super::unbroken::unbroken_stretch;
use super::{Baseline, Line, Peg, Piece, Setup, Track};
use crate::axis::STATION_TOLERANCE;
use crate::curve::Point;
use crate::message::{StakeFault, Warning};
use crate::project::ControlPoint;
use crate::review::{Canal, Verdict};
use crate::units::{AngleUnit, Station};

const MAX_ROWS: f64 = 1_000_000.0;
/// Pegs closer than this, in metres, could not be told apart in a table.
const LEAST_INTERVAL: f64 = 0.001;
/// An instrument or baseline further from the pegs, in metres, is probably mistyped.
const FAR_OFF: f64 = 10_000.0;

/// What is to be staked out, and how.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Request {
    pub(crate) method: Method,
    pub(crate) interval: f64,
    pub(crate) lines: Vec<Line>,
    /// How far lines of offset pegs lie to the left and to the right of the axis.
    pub(crate) offsets: [Option<f64>; 2],
    /// `None` is the axis's own end.
    pub(crate) range: [Option<Station>; 2],
    pub(crate) extra: Vec<Station>,
    pub(crate) instrument: Option<ControlPoint>,
    pub(crate) backsight: Option<ControlPoint>,
    pub(crate) baseline: Option<Baseline>,
}

/// The answer to a request.
#[derive(Debug)]
pub(crate) struct Staked {
    pub(crate) method: Method,
    pub(crate) pegs: Vec<Peg>,
    /// For tangent offsets.
    pub(crate) pieces: Vec<Piece>,
    /// For polar and baseline.
    pub(crate) setup: Option<Setup>,
    pub(crate) scale_factor: Option<f64>,
    /// Of the design, and of the two points of the set-up.
    pub(crate) fingerprint: String,
    /// What the surveyor should know before using the table.
    pub(crate) cautions: Vec<Warning>,
}

impl Staked {
    /// Which kind of distance is measured in the field.
    pub(crate) fn distances(&self) -> &'static str {
        if self.scale_factor.is_some() { "ground" } else { "grid" }
    }

    /// A grid distance as it is measured in the field.
    pub(crate) fn measured(&self, grid: f64) -> f64 {
        grid / self.scale_factor.unwrap_or(1.0)
    }
}

impl Default for Request {
    fn default() -> Self {
        Self {
            method: Method::default(),
            interval: 20.0,
            lines: vec![Line::Axis],
            offsets: [None; 2],
            range: [None; 2],
            extra: Vec::new(),
            instrument: None,
            backsight: None,
            baseline: None,
        }
    }
}

impl Request {
    pub(crate) fn offset_tracks(&self) -> impl Iterator<Item = Track> {
        let [left, right] = self.offsets;
        left.map(|left| -left).into_iter().chain(right).map(Track::Offset)
    }

    /// The scale factor is the project's.
    pub(crate) fn stake(&self, canal: Canal<'_>, angles: AngleUnit) -> Result<Staked, StakeError> {
        let chosen = Line::ALL.into_iter().filter(|line| self.lines.contains(line));
        let tracks: Vec<Track> =
            chosen.flat_map(Line::tracks).chain(self.offset_tracks()).collect();
        let has_banks = tracks.iter().any(|track| matches!(track, Track::Bank { .. }));

        let (axis, scale_factor) = (&canal.channel.axis, canal.project.scale_factor.unwrap_or(1.0));
        let running = |label: &Station| axis.running(*label).map_err(StakeError::from);
        let [from, to] = self.range.map(|end| end.as_ref().map(running).transpose());
        let range = (from?.unwrap_or(axis.start()), to?.unwrap_or(axis.end()));
        let extra: Vec<f64> = self.extra.iter().map(running).collect::<Result<_, _>>()?;
        self.check_size(canal, range, tracks.len())?;
        let setup = self.setup(canal, scale_factor)?;
        let wanted =
            Wanted { tracks: &tracks, interval: self.interval, scale_factor, range, extra: &extra };
        let stretch = unbroken_stretch(canal, self.method, &wanted)
            .map_err(|finding| StakeError::Broken(canal.wording(angles).located(finding)))?;
        let pieces =
            if self.method == Method::Tangent { offsets::pieces(axis) } else { Vec::new() };
        let mut pegs = match self.method {
            Method::Tangent => offsets::pegs(canal, &pieces, &wanted)?,
            _ => along_the_axis(canal, &wanted, stretch)?,
        };
        if pegs.is_empty() {
            return Err(StakeError::Request(StakeFault::NoPegOnABend));
        }
        for peg in &mut pegs {
            if !peg.mark.is_empty() {
                peg.key_point = key_point(axis, peg.station);
            }

            peg.setting = match (&setup, self.method) {
                (Some(setup), Method::Polar) => setup.polar(peg.point, scale_factor),
                (Some(setup), _) => setup.along_and_across(peg.point, scale_factor),
                (None, _) => peg.setting,
            };
        }
        let mut cautions = cautions(canal, has_banks, setup.as_ref(), &pegs);
        if let Some(earlier) =
            canal.findings.iter().find(|each| each.is_break() && each.station <= stretch.0)
        {
            let fault = canal.wording(angles).located(earlier);
            cautions.push(Warning::PastABreak { finding: fault.to_string() });
        }
        let of_chords = axis.bends_in(range).filter(|&bend| {
            self.method == Method::Tangent && axis.is_of_chords(&axis.bends()[bend])
        });
        cautions.extend(of_chords.map(|bend| Warning::RunOfChords { bend: bend + 1 }));
        let fingerprint = canal
            .field_fingerprint(setup.iter().flat_map(|own| [own.from.point(), own.to.point()]));
        Ok(Staked {
            method: self.method,
            fingerprint,
            pegs,
            pieces,
            setup,
            scale_factor: canal.project.scale_factor,
            cautions,
        })
    }

    fn check_size(
        &self,
        canal: Canal<'_>,
        (from, to): (f64, f64),
        tracks: usize,
    ) -> Result<(), StakeError> {
        let axis = &canal.channel.axis;
        let in_range = |(start, end): (f64, f64)| (end.min(to) - start.max(from)).max(0.0);
        let length = match self.method {
            Method::Tangent => {
                axis.bends().iter().map(|bend| in_range(axis.stations_of(bend))).sum()
            }
            _ => to - from,
        };
        let rows = length * tracks as f64 / self.interval;
        Err(StakeError::Request(if tracks == 0 {
            StakeFault::NoLine
        } else if from > to {
            StakeFault::RangeBackwards {
                to: axis.station_text(to, 3).to_string(),
                from: axis.station_text(from, 3).to_string(),
            }
        } else if self.interval < LEAST_INTERVAL {
            StakeFault::IntervalTooShort
        } else if rows > MAX_ROWS {
            StakeFault::TooManyPegs { interval: self.interval, rows, most: MAX_ROWS }
        } else {
            return Ok(());
        }))
    }

    fn setup(&self, canal: Canal<'_>, scale_factor: f64) -> Result<Option<Setup>, StakeError> {
        match (self.method, self.instrument.as_ref().zip(self.backsight.as_ref()), &self.baseline) {
            (Method::Polar, Some((from, to)), _) => {
                Setup::new(from, to, |apart| StakeFault::BacksightTooNear { apart }).map(Some)
            }
            (Method::Polar, None, _) => Err(StakeError::Request(StakeFault::NoInstrument)),
            (Method::Baseline, _, Some(baseline)) => {
                Setup::of_baseline(baseline, canal, scale_factor).map(Some)
            }
            (Method::Baseline, _, None) => Err(StakeError::Request(StakeFault::NoBaseline)),
            (Method::Tangent | Method::Coordinates, ..) => Ok(None),
        }
    }
}

/// At whole multiples of the interval, at every main point, and at the ends of the range.
fn along_the_axis(
    canal: Canal<'_>,
    wanted: &Wanted<'_>,
    stretch: (f64, f64),
) -> Result<Vec<Peg>, StakeError> {
    let (axis, (from, to)) = (&canal.channel.axis, wanted.range);
    let mut stations = main_points(axis);
    stations.retain(|(station, _)| {
        (from - STATION_TOLERANCE..=to + STATION_TOLERANCE).contains(station)
            || wanted.extra.iter().any(|extra| (extra - station).abs() <= STATION_TOLERANCE)
    });
    let multiples = axis.multiples(wanted.interval, (from, to)).map(|(station, _)| station);
    stations.extend(
        multiples
            .chain([from, to])
            .chain(wanted.extra.iter().copied())
            .map(|station| (station, String::new())),
    );
    let stations = merged(stations);
    let mut pegs = Vec::with_capacity(stations.len() * wanted.tracks.len());
    for (station, mark) in stations {
        let station = station.max(stretch.0).min(stretch.1);
        for track in wanted.tracks {
            pegs.push(Peg { mark: mark.clone(), ..track.peg(canal, station)? });
        }
    }
    Ok(pegs)
}

fn cautions(
    canal: Canal<'_>,
    has_banks: bool,
    setup: Option<&Setup>,
    pegs: &[Peg],
) -> Vec<Warning> {
    let (channel, failed) = (canal.channel, Verdict::of(canal.findings).failed);
    let widening = canal
        .project
        .criteria()
        .widening_caution()
        .filter(|_| has_banks && !channel.axis.bends().is_empty());
    let nearest =
        |from: Point| pegs.iter().map(|peg| peg.point.distance(from)).fold(f64::INFINITY, f64::min);
    let far = setup.map(|setup| nearest(setup.from.point())).filter(|&distance| distance > FAR_OFF);
    let lacks_depth =
        channel.water_level_at(channel.axis.start()).is_some() && !channel.has_section();
    [
        (failed > 0).then_some(Warning::FailsChecks { count: failed }),
        widening,
        lacks_depth.then_some(Warning::NoHeights),
        far.map(|distance| Warning::FarFromThePegs { kilometres: distance / 1000.0 }),
    ]
    .into_iter()
    .flatten()
    .collect()
}
