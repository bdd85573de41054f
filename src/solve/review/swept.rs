//! The design vessel under way: where it lies, and the band that it sweeps.

use crate::base::numeric::spaced;
use crate::canal::channel::{BankLine, Channel};
use crate::geometry::curve::{Point, Pose, Vector, wrapped};

/// Places of the vessel to its own length.
const PLACES: usize = 10;
const MAX_PLACES: f64 = 200_000.0;

/// Half a hull, from the stern to the bow, in lengths and beams.
const HULL: [(f64, f64); 6] =
    [(-0.5, 0.36), (-0.48, 0.5), (0.4, 0.5), (0.46, 0.38), (0.49, 0.2), (0.5, 0.0)];

/// A vessel that keeps to the right.
#[derive(Clone, Copy)]
pub(crate) struct Transit<'a> {
    channel: &'a Channel,
    pub(crate) length: f64,
    pub(crate) beam: f64,
    /// Towards lower stations, in the other lane.
    is_meeting: bool,
}

/// What the hull covers of the cross-section at a station as it passes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Swept {
    pub(crate) station: f64,
    /// Its leftmost and rightmost offsets.
    pub(crate) edges: [f64; 2],
    /// From the left and the right toe; negative where it is over the slope.
    pub(crate) to_toes: [f64; 2],
}

/// The room that the vessels leave at each station: to the right toe, to the left toe, and between
/// their bands. The last is empty where there is one lane.
pub(crate) fn spare_room(bands: &[Vec<Swept>]) -> [(&'static str, Vec<[f64; 2]>); 3] {
    // The vessel keeps to the right, and the one that meets it to the left.
    let [own, other] =
        [bands.first(), bands.last()].map(|band| band.map_or(&[][..], Vec::as_slice));
    let to_toe = |band: &[Swept], side: usize| {
        band.iter().map(|swept| [swept.station, swept.to_toes[side]]).collect()
    };
    let meeting = own.iter().zip(bands.get(1).into_iter().flatten());
    let between = meeting.map(|(own, other)| [own.station, own.edges[0] - other.edges[1]]);
    [
        ("right toe", to_toe(own, 1)),
        ("left toe", to_toe(other, 0)),
        ("between the bands", between.collect()),
    ]
}

impl<'a> Transit<'a> {
    /// The vessel, and the one that meets it if there is another lane; or what is missing.
    pub(crate) fn both(channel: &'a Channel) -> Result<Vec<Self>, &'static str> {
        let (length, beam) = channel
            .rules
            .vessel
            .length
            .zip(channel.rules.vessel.beam)
            .ok_or("the rules give no vessel length and beam")?;
        channel.section_at(channel.axis.start()).ok_or("there is no cross-section to sail in")?;
        if channel.axis.length() / length * PLACES as f64 > MAX_PLACES {
            return Err("the axis is too long for so short a vessel");
        }
        Ok([false, true]
            .into_iter()
            .take(channel.rules.lanes.into())
            .map(|is_meeting| Self { channel, length, beam, is_meeting })
            .collect())
    }

    /// The drift angle in radians, positive where the axis turns left. The curvature is the mean
    /// over the vessel's length, so that it does not jump where an arc starts.
    pub(crate) fn drift(&self, station: f64) -> f64 {
        let [behind, ahead] = [-0.5, 0.5]
            .map(|share| self.channel.axis.produced(station + share * self.length).heading);
        let curvature = wrapped(ahead - behind) / self.length;
        self.channel.rules.vessel.drift_sine(curvature).unwrap_or(0.0).asin().copysign(curvature)
    }

    /// Its middle and where its bow points: in the middle of its lane, turned in by the drift angle.
    pub(crate) fn pose(&self, station: f64) -> Pose {
        let axis = &self.channel.axis;
        let within = station.clamp(axis.start(), axis.end());
        let (on_axis, drift) = (axis.produced(station), self.drift(station));
        let (lane, turn) = if self.is_meeting {
            (0, std::f64::consts::PI - drift)
        } else {
            (self.channel.rules.lanes - 1, drift)
        };
        Pose::new(
            on_axis.beside(self.channel.lane(lane, within).unwrap_or(0.0)),
            on_axis.heading + turn,
        )
    }

    /// Its outline at a station, as it is drawn.
    pub(crate) fn hull(&self, station: f64) -> Vec<Point> {
        let other_side = HULL.into_iter().rev().skip(1).map(|(x, y)| (x, -y));
        let pose = self.pose(station);
        HULL.into_iter()
            .chain(other_side)
            .map(|(x, y)| pose.place(Point::new(x * self.length, y * self.beam)))
            .collect()
    }

    /// The hull counts as a rectangle.
    pub(crate) fn band(&self) -> Vec<Swept> {
        let axis = &self.channel.axis;
        let count = (axis.length() / self.length * PLACES as f64).ceil().max(1.0) as usize;
        let step = axis.length() / count as f64;
        let beyond = ((0.8 * self.length / step).ceil() as usize).min(50 * PLACES);
        let hull = |station: f64| {
            let pose = self.pose(station);
            [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)]
                .map(|(x, y)| pose.place(Point::new(x * self.length, y * self.beam) * 0.5))
        };
        let margin = beyond as f64 * step;
        let hulls: Vec<[Point; 4]> =
            spaced(axis.start() - margin, axis.end() + margin, count + 2 * beyond)
                .map(hull)
                .collect();
        let swept = |(passing, station): (&[[Point; 4]], f64)| {
            let on_axis = axis.produced(station);
            let (ahead, mut edges) =
                (Vector::towards(on_axis.heading), [f64::INFINITY, f64::NEG_INFINITY]);
            // The sides of each hull, and the way of each corner to the next.
            for (a, b) in passing.windows(2).flat_map(|pair| {
                (0..4).flat_map(move |i| {
                    [(pair[0][i], pair[0][(i + 1) % 4]), (pair[0][i], pair[1][i])]
                })
            }) {
                let [from, to] = [a, b].map(|end| on_axis.point.to(end).dot(ahead));
                if (from <= 0.0) != (to <= 0.0) {
                    let offset = on_axis.point.to(a.lerp(b, from / (from - to))).cross(ahead);
                    edges = [edges[0].min(offset), edges[1].max(offset)];
                }
            }
            let [left, right] = self.channel.offsets(BankLine::Toe, station)?;
            (edges[0] <= edges[1]).then_some(Swept {
                station,
                edges,
                to_toes: [edges[0] - left, right - edges[1]],
            })
        };
        hulls
            .windows(2 * beyond + 1)
            .zip(spaced(axis.start(), axis.end(), count))
            .filter_map(swept)
            .collect()
    }
}
