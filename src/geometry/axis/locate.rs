//! The station and offset of a point.

use super::index::Index;
use super::{Axis, STATION_TOLERANCE};
use crate::geometry::curve::{Bounds, Foot, Point};

/// Where a point lies, seen from the axis.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Location {
    /// The station of the nearest place on the axis.
    pub station: f64,
    /// Metres to the right of the axis; negative to the left.
    pub offset: f64,
}

impl Axis {
    /// The station and offset of a point, accurate to 1e-6 m. `None` beyond the axis's ends.
    #[inline]
    pub fn locate(&self, point: Point) -> Option<Location> {
        self.foot(point).map(|found| Location { station: self.label(found.station).0, ..found })
    }

    /// As [`Axis::locate`], with the running station.
    #[inline]
    pub(crate) fn foot(&self, point: Point) -> Option<Location> {
        let (station, seen) = self.nearest_place(point)?;
        let is_beyond = (station <= self.start() && seen.e < -STATION_TOLERANCE)
            || (station >= self.end() - 1e-7 && seen.e > STATION_TOLERANCE);
        let left = if seen.e == 0.0 { seen.n } else { seen.vector().length().copysign(seen.n) };
        (!is_beyond).then_some(Location { station, offset: 0.0 - left })
    }

    /// The station of the place nearest to a point, which may be an end, and how near it is.
    pub(crate) fn nearest(&self, point: Point) -> Option<(f64, f64)> {
        self.nearest_place(point).map(|(station, seen)| (station, seen.vector().length()))
    }

    /// The indexes of the elements that may reach into a rectangle, in order.
    pub(crate) fn elements_in(&self, wanted: Bounds) -> Vec<usize> {
        self.index().touching(wanted)
    }

    /// The ranges of stations in which the axis may be inside a rectangle, in order.
    pub(crate) fn ranges_in(&self, wanted: Bounds) -> Vec<(f64, f64)> {
        let mut ranges: Vec<(f64, f64)> = Vec::new();
        for index in self.elements_in(wanted) {
            let (element, start) = (&self.elements()[index], self.joints()[index]);
            let is_near = |&(from, to): &(f64, f64)| {
                let chord = Bounds::between(element.at(from).pose.point, element.at(to).pose.point);
                chord.grown((to - from).powi(2) * element.sharpest() / 8.0 + 1e-6).touches(wanted)
            };
            for (from, to) in element.pieces().filter(is_near) {
                match ranges.last_mut().filter(|last| start + from <= last.1 + 1e-6) {
                    Some(last) => last.1 = start + to,
                    None => ranges.push((start + from, start + to)),
                }
            }
        }
        ranges
    }

    /// The station, and the point as it is seen from there.
    #[inline]
    fn nearest_place(&self, point: Point) -> Option<(f64, Point)> {
        // Also keeps NaN, which the tree cannot order, out of the search.
        if !(point.e.abs() < 1e100 && point.n.abs() < 1e100) {
            return None;
        }
        let (mut best, mut least) = (None, f64::INFINITY);
        self.index().search(point, |index| {
            let element = &self.elements()[index];
            let Foot { along, seen } = element.foot(point);
            // Near a joint, distances differ by less than rounding; the true foot must still win.
            let score = match along <= 0.0 || along >= element.length {
                true => seen.vector().length() + 1e-7,
                false => seen.n.abs(),
            };
            if score < least {
                (best, least) = (Some((self.joints()[index] + along, seen)), score);
            }
            least
        });
        best
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            Index::new(self.elements().iter().map(|element| element.bounds()).collect())
        })
    }
}
