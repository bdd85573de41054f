//! Pegs by offsets from a tangent: x along it, y square to it towards the inside of the bend.

use std::f64::consts::FRAC_PI_2;

use super::stations::{before_a_jump, main_points, mark_at};
use super::{Peg, Setting, StakeError, Track};
use crate::base::message::StakeFault;
use crate::base::numeric::root;
use crate::geometry::axis::{Axis, STATION_TOLERANCE, continues};
use crate::geometry::curve::{Element, Kind, Point, Pose};
use crate::solve::review::Canal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Entry,
    ArcIn,
    ArcOut,
    Exit,
}

impl Part {
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Entry => "entry",
            Self::ArcIn => "arc_in",
            Self::ArcOut => "arc_out",
            Self::Exit => "exit",
        }
    }

    /// −1 where it is measured back from its far end.
    fn direction(self) -> f64 {
        if matches!(self, Self::Entry | Self::ArcIn) { 1.0 } else { -1.0 }
    }
}

/// A transition, or half an arc: what is set out from one tangent.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Piece {
    pub(crate) bend: usize,
    pub(crate) part: Part,
    /// Where x starts, and the way it runs.
    pub(crate) origin: Pose,
    /// The station of the origin, and the mark of the main point there.
    pub(crate) station: f64,
    pub(crate) mark: String,
    length: f64,
    /// From the origin outwards, in the origin's frame.
    pub(crate) curve: Vec<Element>,
}

impl Piece {
    /// 1 if the inside is on the left, looking along x.
    pub(crate) fn inside(&self) -> f64 {
        self.curve[0].turn().map_or(1.0, |turn| turn.sign())
    }

    fn local(&self, mut distance: f64) -> Pose {
        let mut rest = &self.curve[..];
        while rest.len() > 1 && distance > rest[0].length {
            (distance, rest) = (distance - rest[0].length, &rest[1..]);
        }
        rest[0].at(distance).pose
    }

    /// Its last point, as x and y on the grid.
    pub(crate) fn end(&self) -> Point {
        let end = self.local(self.length).point;
        Point::new(end.e, end.n.abs())
    }

    /// Whether y = y₁(x/x₁)³ holds along it.
    pub(crate) fn is_parabola(&self) -> bool {
        matches!(self.curve[..], [only] if only.kind() == Kind::Cubic && only.curvatures[0].abs() < 1e-12)
    }

    /// How far along it a station is, if it is on it.
    fn distance_to(&self, station: f64) -> Option<f64> {
        let distance = (station - self.station) * self.part.direction();
        (0.0..=self.length).contains(&distance).then_some(distance)
    }

    /// The distances along it at which x is a multiple of `step`, with that count, and its end.
    fn multiples(&self, step: f64, (from, to): (f64, f64)) -> Vec<(f64, Option<f64>)> {
        let x_at = |distance: f64| self.local(distance).point.e;
        let [a, b] = [from, to].map(|station| {
            ((station - self.station) * self.part.direction()).clamp(0.0, self.length)
        });
        let (first, last) =
            ((x_at(a.min(b)) / step).floor() as u64, (x_at(a.max(b)) / step).ceil() as u64);
        let end = self.end().e - STATION_TOLERANCE;
        let counts = (first..=last)
            .map(|count| count as f64)
            .take_while(|&count| count == 0.0 || count * step < end);
        let along = |count: f64| {
            // The origin is at x = 0 only but for rounding, so no root is looked for there.
            if count == 0.0 {
                return Some((0.0, Some(count)));
            }
            Some((root(|distance| x_at(distance) - count * step, 0.0, self.length)?, Some(count)))
        };
        counts.filter_map(along).chain([(self.length, None)]).collect()
    }
}

/// Consecutive transitions that go one way are one piece, however many a file cut them into.
pub(super) fn pieces(axis: &Axis) -> Vec<Piece> {
    let (marks, mut pieces) = (main_points(axis), Vec::new());
    for (bend, span) in axis.bends().iter().enumerate().filter(|(_, span)| !axis.is_of_chords(span))
    {
        let mut first = span.elements.start;
        for run in axis.elements_of(span).chunk_by(continues) {
            let ends = [axis.joints()[first], axis.joints()[first + run.len()]];
            first += run.len();
            let (parts, share): (&[Part], f64) = match run[0].tightening() {
                0.0 => (&[Part::ArcIn, Part::ArcOut], 0.5),
                0.0.. => (&[Part::Entry], 1.0),
                _ => (&[Part::Exit], 1.0),
            };
            for &part in parts {
                let (station, outwards): (f64, Vec<Element>) = match part.direction() {
                    1.0 => (ends[0], run.to_vec()),
                    _ => (ends[1], run.iter().rev().map(Element::reversed).collect()),
                };
                let origin = outwards[0].start;
                let in_frame = |element: &Element| {
                    let heading =
                        crate::geometry::curve::wrapped(element.start.heading - origin.heading);
                    element.placed(Pose::new(origin.local(element.start.point), heading))
                };
                let length = share * run.iter().map(|element| element.length).sum::<f64>();
                let (curve, mark) =
                    (outwards.iter().map(in_frame).collect(), mark_at(&marks, station));
                pieces.push(Piece { bend, part, origin, station, mark, length, curve });
            }
        }
    }
    pieces
}

/// What to take from the pieces.
pub(super) struct Wanted<'a> {
    pub(super) tracks: &'a [Track],
    /// In x, on the ground.
    pub(super) interval: f64,
    pub(super) scale_factor: f64,
    pub(super) range: (f64, f64),
    pub(super) extra: &'a [f64],
}

/// `missed` gains the station of each catch point that is not known.
pub(super) fn pegs(
    canal: Canal<'_>,
    pieces: &[Piece],
    wanted: &Wanted<'_>,
    missed: &mut Vec<f64>,
) -> Result<Vec<Peg>, StakeError> {
    let (axis, (from, to)) = (&canal.channel.axis, wanted.range);
    if let Some(&station) = wanted.extra.iter().find(|&&station| axis.bend_at(station).is_none()) {
        return Err(StakeError::Request(StakeFault::OnAStraight {
            station: axis.station_text(station, 3).to_string(),
        }));
    }
    let (marks, mut pegs) = (main_points(axis), Vec::new());
    let long_section = &canal.channel.long_section;
    let more: Vec<f64> =
        long_section.corners(before_a_jump()).chain(wanted.extra.iter().copied()).collect();
    for (index, piece) in pieces.iter().enumerate() {
        let station_at = |distance: f64| piece.station + piece.part.direction() * distance;
        let mut places = piece.multiples(wanted.interval * wanted.scale_factor, wanted.range);
        for distance in more.iter().filter_map(|&station| piece.distance_to(station)) {
            if places.iter().all(|(other, _)| (other - distance).abs() > STATION_TOLERANCE) {
                places.push((distance, None));
            }
        }
        places.sort_by(|a, b| a.0.total_cmp(&b.0));
        let is_wanted = |station: f64| {
            (from - STATION_TOLERANCE..=to + STATION_TOLERANCE).contains(&station)
                || wanted.extra.iter().any(|extra| (extra - station).abs() <= STATION_TOLERANCE)
        };
        places.retain(|&(distance, _)| is_wanted(station_at(distance)));
        let span = [station_at(0.0), station_at(piece.length)];
        let is_touched =
            !places.is_empty() || span[0].min(span[1]) < to && span[0].max(span[1]) > from;
        // Past a right angle x runs backwards.
        if is_touched && piece.local(piece.length).heading.abs() >= FRAC_PI_2 {
            return Err(StakeError::Request(StakeFault::TurnsTooFar { bend: piece.bend + 1 }));
        }
        for (distance, count) in places {
            let (station, pose) =
                (long_section.past_a_jump(station_at(distance)), piece.local(distance));
            for &track in wanted.tracks {
                let Some(peg) = track.peg(canal, station)? else {
                    missed.push(station);
                    continue;
                };
                let local = pose.beside(piece.part.direction() * peg.offset);
                let (on_axis, ground) = (track == Track::Axis, local * wanted.scale_factor.recip());
                let subtangent =
                    if distance > STATION_TOLERANCE { ground.n / pose.heading.tan() } else { 0.0 };
                let setting = Setting::Tangent {
                    piece: index,
                    x: count.filter(|_| on_axis).map_or(ground.e, |count| count * wanted.interval),
                    y: 0.0 + piece.inside() * ground.n,
                    subtangent: on_axis.then_some(subtangent),
                };
                pegs.push(Peg {
                    point: piece.origin.place(local),
                    mark: mark_at(&marks, station),
                    setting,
                    ..peg
                });
            }
        }
    }
    Ok(pegs)
}
