//! The station and offset of a point.

use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use super::{Axis, STATION_TOLERANCE};
use crate::curve::{Bounds, Point};

/// Boxes round short pieces of the axis: the element's index and the stretch of it.
pub(super) type Index = RTree<GeomWithData<Rectangle<[f64; 2]>, (usize, (f64, f64))>>;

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
    pub fn locate(&self, point: Point) -> Option<Location> {
        self.foot(point).map(|found| Location { station: self.label(found.station), ..found })
    }

    /// As [`Axis::locate`], with the running station.
    pub(crate) fn foot(&self, point: Point) -> Option<Location> {
        let (element, along, distance) = self.nearest_element(point)?;
        let station = self.joints()[element] + along;
        let local = self.elements()[element].at(along).pose.local(point);
        let is_beyond = (station <= self.start() && local.e < -STATION_TOLERANCE)
            || (station >= self.end() - 1e-7 && local.e > STATION_TOLERANCE);
        (!is_beyond).then_some(Location { station, offset: 0.0 - distance.copysign(local.n) })
    }

    /// The station of the place nearest to a point, which may be an end, and how near it is.
    pub(crate) fn nearest(&self, point: Point) -> Option<(f64, f64)> {
        let (element, along, distance) = self.nearest_element(point)?;
        Some((self.joints()[element] + along, distance))
    }

    /// The ranges of stations in which the axis may be inside a rectangle, in order.
    pub(crate) fn ranges_in(&self, Bounds { min, max }: Bounds) -> Vec<(f64, f64)> {
        let (index, wanted) = (
            self.index.get_or_init(|| self.build_index()),
            rstar::AABB::from_corners([min.e, min.n], [max.e, max.n]),
        );
        let stations = |(element, (from, to)): (usize, (f64, f64))| {
            (self.joints()[element] + from, self.joints()[element] + to)
        };
        let mut ranges: Vec<(f64, f64)> = index
            .locate_in_envelope_intersecting(wanted)
            .map(|piece| stations(piece.data))
            .collect();
        ranges.sort_by(|a, b| a.0.total_cmp(&b.0));
        ranges.dedup_by(|later, kept| {
            let joins = later.0 <= kept.1 + 1e-6;
            kept.1 = if joins { later.1 } else { kept.1 };
            joins
        });
        ranges
    }

    fn nearest_element(&self, point: Point) -> Option<(usize, f64, f64)> {
        // Also keeps NaN, which the tree cannot order, out of the search.
        if !(point.e.abs() < 1e100 && point.n.abs() < 1e100) {
            return None;
        }
        let index = self.index.get_or_init(|| self.build_index());
        let mut best: Option<(usize, f64, f64, f64)> = None;
        for (piece, squared) in index.nearest_neighbor_iter_with_distance_2([point.e, point.n]) {
            if best.is_some_and(|(.., score)| squared.sqrt() > score) {
                break;
            }
            let (element, stretch) = piece.data;
            let (along, distance) = self.elements()[element].nearest_in(point, stretch);
            // Near a cut, distances differ by less than rounding; the true foot must still win.
            let is_cut = along == stretch.0 || along == stretch.1;
            let score = distance + if is_cut { 1e-7 } else { 0.0 };
            if best.is_none_or(|(.., least)| score < least) {
                best = Some((element, along, distance, score));
            }
        }
        best.map(|(element, along, distance, _)| (element, along, distance))
    }

    fn build_index(&self) -> Index {
        let pieces = self.elements().iter().enumerate().flat_map(|(index, element)| {
            element.pieces().map(move |(from, to)| {
                let sagitta = (to - from).powi(2) * element.sharpest() / 8.0;
                let chord = Bounds::between(element.at(from).pose.point, element.at(to).pose.point);
                let Bounds { min, max } = chord.grown(sagitta + 1e-6);
                let outline = Rectangle::from_corners([min.e, min.n], [max.e, max.n]);
                GeomWithData::new(outline, (index, (from, to)))
            })
        });
        RTree::bulk_load(pieces.collect())
    }
}
