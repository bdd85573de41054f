//! What to stake out, and the pegs that answer it.

use std::num::NonZeroUsize;

use super::error::StakeError;
use super::key_point::key_point;
use super::offsets::{self, Wanted};
use super::stations::{before_a_jump, main_points, merged};
use super::unbroken::unbroken_stretch;
use super::{Base, Baseline, Peg, Piece, Track, control};
use crate::base::message::{StakeFault, Warning};
use crate::base::units::{AngleUnit, Station};
use crate::geometry::axis::STATION_TOLERANCE;
use crate::geometry::curve::Point;
use crate::project::{ControlPoint, Line, Method, Setup};
use crate::solve::review::{Canal, NoQuantities, Verdict};

const MAX_ROWS: f64 = 1_000_000.0;
/// Pegs closer than this, in metres, could not be told apart in a table.
const LEAST_INTERVAL: f64 = 0.001;
/// An instrument or baseline further from the pegs, in metres, is probably mistyped.
const FAR_OFF: f64 = 10_000.0;

/// What is to be staked out, and how.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Request {
    /// Of the set-up, if it has one.
    pub(crate) name: String,
    pub(crate) method: Method,
    pub(crate) interval: f64,
    pub(crate) lines: Vec<Line>,
    /// How far lines of offset pegs lie to the left and to the right of the axis.
    pub(crate) offsets: [Option<f64>; 2],
    /// The index of the only bend to stake out.
    pub(crate) bend: Option<usize>,
    /// `None` is that bend's end, or else the axis's own.
    pub(crate) range: [Option<Station>; 2],
    pub(crate) extra: Vec<Station>,
    pub(crate) instrument: Option<ControlPoint>,
    pub(crate) backsight: Option<ControlPoint>,
    pub(crate) baseline: Option<Baseline>,
    /// To go into an instrument's file with the pegs.
    pub(crate) control_points: Vec<ControlPoint>,
}

/// The answer to a request.
#[derive(Debug)]
pub(crate) struct Staked {
    pub(crate) name: String,
    pub(crate) method: Method,
    pub(crate) pegs: Vec<Peg>,
    /// For an instrument's file. No two of them and the pegs have one name.
    pub(crate) control_points: Vec<ControlPoint>,
    /// For tangent offsets.
    pub(crate) pieces: Vec<Piece>,
    /// For polar and baseline.
    pub(crate) base: Option<Base>,
    pub(crate) scale_factor: Option<f64>,
    /// Of the design, the two points of the base, and the control points.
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
        Self::without_points(&Setup::default())
    }
}

impl Request {
    /// What a set-up asks for, less what it takes from the control points.
    pub(crate) fn without_points(setup: &Setup) -> Self {
        let index = |number: NonZeroUsize| number.get() - 1;
        Self {
            name: setup.name.clone(),
            method: setup.method,
            interval: setup.interval,
            lines: setup.lines.clone(),
            offsets: [setup.offset_left, setup.offset_right],
            bend: setup.bend.map(index),
            range: [setup.from_station, setup.to_station],
            extra: setup.extra.clone(),
            instrument: None,
            backsight: None,
            baseline: setup
                .parallel_to
                .zip(setup.at)
                .map(|(number, at)| Baseline::Parallel(index(number), at)),
            control_points: Vec::new(),
        }
    }

    /// Only the points that its method uses are looked up.
    pub(crate) fn of(setup: &Setup, known: &[ControlPoint]) -> Result<Self, StakeError> {
        let find = |name: &Option<String>| {
            name.as_deref().map(|name| control::named(known, name)).transpose()
        };
        let mut request = Self::without_points(setup);
        if setup.method == Method::Polar {
            request.instrument = find(&setup.from)?;
            request.backsight = find(&setup.backsight)?;
        } else if setup.method == Method::Baseline && setup.parallel_to.is_none() {
            request.baseline = find(&setup.from)?
                .zip(find(&setup.to)?)
                .map(|(from, to)| Baseline::Through(from, to));
        }
        if setup.control_points {
            request.control_points = known.to_vec();
        }
        Ok(request)
    }

    pub(crate) fn offset_tracks(&self) -> impl Iterator<Item = Track> {
        let [left, right] = self.offsets;
        left.map(|left| -left).into_iter().chain(right).map(Track::Offset)
    }

    /// The scale factor is the project's.
    pub(crate) fn stake(&self, canal: Canal<'_>, angles: AngleUnit) -> Result<Staked, StakeError> {
        let chosen = Line::ALL.into_iter().filter(|line| self.lines.contains(line));
        let tracks: Vec<Track> =
            chosen.flat_map(Line::tracks).chain(self.offset_tracks()).collect();
        let has_banks = tracks.iter().any(Track::is_of_the_works);
        if tracks.iter().any(Track::is_catch) {
            check_for_slope_stakes(canal)?;
        }
        // Without that step or change, every later height or bank would be wrong.
        if let Some(finding) =
            canal.misplacement().filter(|_| has_banks || canal.alignment.water_level.is_some())
        {
            return Err(StakeError::Misplaced(canal.wording(angles).located(finding)));
        }

        let (axis, scale_factor) = (&canal.channel.axis, canal.project.scale_factor.unwrap_or(1.0));
        let running = |label: &Station| axis.running_as_typed(*label).map_err(StakeError::from);
        let [from, to] = self.range.map(|end| end.as_ref().map(running).transpose());
        let whole = match self.bend {
            Some(bend) => {
                let missing =
                    StakeFault::NoSuchBend { number: bend + 1, count: axis.bends().len() };
                axis.stations_of(axis.bends().get(bend).ok_or(missing)?)
            }
            None => axis.range(),
        };
        let range = (from?.unwrap_or(whole.0), to?.unwrap_or(whole.1));
        let extra: Vec<f64> = self.extra.iter().map(running).collect::<Result<_, _>>()?;
        self.check_size(canal, range, tracks.len())?;
        let base = self.base(canal, scale_factor)?;
        let wanted =
            Wanted { tracks: &tracks, interval: self.interval, scale_factor, range, extra: &extra };
        let stretch = unbroken_stretch(canal, self.method, &wanted)
            .map_err(|finding| StakeError::Broken(canal.wording(angles).located(finding)))?;
        let pieces =
            if self.method == Method::Tangent { offsets::pieces(axis) } else { Vec::new() };
        let mut missed = Vec::new();
        let mut pegs = match self.method {
            Method::Tangent => offsets::pegs(canal, &pieces, &wanted, &mut missed)?,
            _ => along_the_axis(canal, &wanted, stretch, &mut missed)?,
        };
        if pegs.is_empty() && !missed.is_empty() {
            return Err(StakeFault::NoCatchPoints.into());
        }
        if pegs.is_empty() {
            return Err(StakeError::Request(StakeFault::NoPegOnABend));
        }
        for peg in &mut pegs {
            if !peg.mark.is_empty() {
                peg.key_point = key_point(axis, peg.station);
            }

            peg.setting = match (&base, self.method) {
                (Some(base), Method::Polar) => base.polar(peg.point, scale_factor),
                (Some(base), _) => base.along_and_across(peg.point, scale_factor),
                (None, _) => peg.setting,
            };
        }
        let mut cautions = cautions(canal, has_banks, base.as_ref(), &pegs);
        if let Some(first) = missed.iter().copied().reduce(f64::min) {
            cautions.push(Warning::NoCatchPoints {
                count: missed.len(),
                first: axis.station_text(first, 3),
            });
        }
        cautions.extend(canal.project.ground_warnings());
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
        let control_points = control::beside_pegs(&self.control_points, &pegs)?;
        let ends = base.iter().flat_map(|own| [&own.from, &own.to]);
        let fingerprint = canal.field_fingerprint(ends.chain(&control_points));
        Ok(Staked {
            name: self.name.clone(),
            method: self.method,
            fingerprint,
            pegs,
            control_points,
            pieces,
            base,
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

    fn base(&self, canal: Canal<'_>, scale_factor: f64) -> Result<Option<Base>, StakeError> {
        match (self.method, self.instrument.as_ref().zip(self.backsight.as_ref()), &self.baseline) {
            (Method::Polar, Some((from, to)), _) => {
                Base::new(from, to, |apart| StakeFault::BacksightTooNear { apart }).map(Some)
            }
            (Method::Polar, None, _) => Err(StakeError::Request(StakeFault::NoInstrument)),
            (Method::Baseline, _, Some(baseline)) => {
                Base::of_baseline(baseline, canal, scale_factor).map(Some)
            }
            (Method::Baseline, _, None) => Err(StakeError::Request(StakeFault::NoBaseline)),
            (Method::Tangent | Method::Coordinates, ..) => Ok(None),
        }
    }
}

fn check_for_slope_stakes(canal: Canal<'_>) -> Result<(), StakeFault> {
    let cause = match canal.bar_to_quantities() {
        Some(NoQuantities::Lacking(fault)) => fault.to_string(),
        Some(NoQuantities::Unread(error)) => error.to_string(),
        Some(NoQuantities::Broken(_)) | None => return Ok(()),
    };
    Err(StakeFault::NoSlopeStakes { cause })
}

/// At whole multiples of the interval, at every main point, and at the ends of the range.
/// Pegs also stand where the level or the section changes.
fn along_the_axis(
    canal: Canal<'_>,
    wanted: &Wanted<'_>,
    stretch: (f64, f64),
    missed: &mut Vec<f64>,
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
    let long_section = &canal.channel.long_section;
    let changes = long_section.corners(before_a_jump());
    stations.extend(
        changes
            .filter(|station| (from..=to).contains(station))
            .map(|station| (station, String::new())),
    );
    let stations = merged(stations);
    let mut pegs = Vec::with_capacity(stations.len() * wanted.tracks.len());
    for (station, mark) in stations {
        let station = long_section.past_a_jump(station).max(stretch.0).min(stretch.1);
        for track in wanted.tracks {
            match track.peg(canal, station)? {
                Some(peg) => pegs.push(Peg { mark: mark.clone(), ..peg }),
                None => missed.push(station),
            }
        }
    }
    Ok(pegs)
}

fn cautions(canal: Canal<'_>, has_banks: bool, base: Option<&Base>, pegs: &[Peg]) -> Vec<Warning> {
    let (channel, failed) = (canal.channel, Verdict::of(canal.findings).failed);
    let widening = canal.project.criteria().widening_caution().filter(|_| {
        has_banks && !channel.axis.bends().is_empty() && channel.long_section.duty.is_none()
    });
    let nearest =
        |from: Point| pegs.iter().map(|peg| peg.point.distance(from)).fold(f64::INFINITY, f64::min);
    let far = base.map(|base| nearest(base.from.point())).filter(|&distance| distance > FAR_OFF);
    let lacks_depth =
        channel.water_level_at(channel.axis.start()).is_some() && !channel.has_section();
    [
        (failed > 0).then_some(Warning::FailsChecks { count: failed }),
        canal.foot_caution(),
        widening,
        lacks_depth.then_some(Warning::NoHeights),
        far.map(|distance| Warning::FarFromThePegs { kilometres: distance / 1000.0 }),
    ]
    .into_iter()
    .flatten()
    .collect()
}
