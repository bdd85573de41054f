//! A network of triangles, each of them flat.

use std::ops::Range;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::index::Crossing;
use super::piece::{Piece, Quadratic};
use crate::geometry::curve::{Bounds, Point, Vector};

/// A place so near to a triangle, in metres, is on it. Rounding then leaves no cracks.
const ON_EDGE: f64 = 1e-7;
/// Pieces that share more of a line than this, in metres, are of faces that lie over each other.
const OVERLAP: f64 = 1e-3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SpotHeight {
    pub(crate) point: Point,
    pub(crate) height: f64,
}

type Boxed = GeomWithData<Rectangle<[f64; 2]>, [u32; 3]>;

/// How a surface was made from points, so that it can be made again together with other points.
pub(super) struct Survey {
    /// Each breakline is a range of the spots. The ranges are in order.
    pub(super) breaklines: Vec<Range<usize>>,
    /// A side of up to this many metres is always kept.
    pub(super) bridged: f64,
    /// The median of the longest sides of the triangles, in metres.
    pub(super) usual_side: f64,
}

pub(crate) struct Tin {
    pub(super) spots: Vec<SpotHeight>,
    /// The corners of each run anticlockwise.
    triangles: RTree<Boxed>,
    pub(crate) bounds: Bounds,
    /// This is `None` if the file gave the faces.
    pub(super) survey: Option<Survey>,
}

impl Tin {
    /// Each face is three indexes of spots. `None` if none of them covers any ground.
    pub(crate) fn new(
        spots: Vec<SpotHeight>,
        faces: impl IntoIterator<Item = [u32; 3]>,
    ) -> Option<Self> {
        let mut bounds: Option<Bounds> = None;
        let mut boxed = Vec::new();
        for mut face in faces {
            let [a, b, c] = face.map(|index| spots[index as usize].point);
            let twice_the_area = a.to(b).cross(a.to(c));
            // An upright face has no height of its own.
            if twice_the_area.abs() <= ON_EDGE * (a.distance(b) + a.distance(c)) {
                continue;
            } else if twice_the_area < 0.0 {
                face.reverse();
            }
            let own @ Bounds { min, max } = Bounds::between(a, b).including(c);
            bounds = Some(bounds.map_or(own, |all| all.union(own)));
            boxed.push(Boxed::new(Rectangle::from_corners([min.e, min.n], [max.e, max.n]), face));
        }
        Some(Self { bounds: bounds?, spots, triangles: RTree::bulk_load(boxed), survey: None })
    }

    pub(crate) fn triangle_count(&self) -> usize {
        self.triangles.size()
    }

    fn corners(&self, triangle: &Boxed) -> [SpotHeight; 3] {
        triangle.data.map(|index| self.spots[index as usize])
    }

    /// Where faces lie over each other, the highest counts.
    pub(crate) fn height(&self, point: Point) -> Option<f64> {
        let Bounds { min, max } = Bounds::between(point, point).grown(ON_EDGE);
        let near = self
            .triangles
            .locate_in_envelope_intersecting(AABB::from_corners([min.e, min.n], [max.e, max.n]));
        let pieces =
            near.filter_map(|triangle| cut(self.corners(triangle), point, Vector::default(), 0.0));
        pieces.map(|piece| piece.height.constant).reduce(f64::max)
    }

    /// Adds the pieces along a line, in order.
    pub(super) fn along(
        &self,
        start: Point,
        direction: Vector,
        length: f64,
        pieces: &mut Vec<Piece>,
    ) {
        let near = self
            .triangles
            .locate_with_selection_function(Crossing([start, start + direction * length]));
        let mut found: Vec<Piece> = near
            .filter_map(|triangle| cut(self.corners(triangle), start, direction, length))
            .collect();
        found.sort_by(|a, b| a.from.total_cmp(&b.from));
        if found.windows(2).any(|pair| pair[1].from < pair[0].to - OVERLAP) {
            found = uppermost(&found);
        }
        let mut reached: f64 = 0.0;
        for piece in found {
            if piece.to > reached {
                pieces.push(Piece { from: piece.from.max(reached), ..piece });
                reached = piece.to;
            }
        }
    }

    /// The indexes of the spots in a rectangle that are corners of a face, in order.
    pub(super) fn corners_in(&self, bounds: Bounds) -> Vec<usize> {
        let Bounds { min, max } = bounds;
        let wanted = AABB::from_corners([min.e, min.n], [max.e, max.n]);
        let near = self.triangles.locate_in_envelope_intersecting(wanted);
        let mut indexes: Vec<usize> =
            near.flat_map(|triangle| triangle.data).map(|index| index as usize).collect();
        indexes.sort_unstable();
        indexes.dedup();
        indexes.retain(|&index| bounds.contains(self.spots[index].point));
        indexes
    }

    /// The longest side of the smallest face at a place.
    pub(super) fn side_at(&self, point: Point) -> Option<f64> {
        let near = self.faces_in(Bounds::between(point, point).grown(ON_EDGE));
        let under = near.filter(|&corners| cut(corners, point, Vector::default(), 0.0).is_some());
        let longest = |corners: [SpotHeight; 3]| {
            let [a, b, c] = corners.map(|corner| corner.point);
            a.distance(b).max(b.distance(c)).max(c.distance(a))
        };
        under.map(longest).reduce(f64::min)
    }

    /// Each face that reaches into a rectangle.
    pub(super) fn faces_in(
        &self,
        Bounds { min, max }: Bounds,
    ) -> impl Iterator<Item = [SpotHeight; 3]> {
        let wanted = AABB::from_corners([min.e, min.n], [max.e, max.n]);
        self.triangles
            .locate_in_envelope_intersecting(wanted)
            .map(|triangle| self.corners(triangle))
    }
}

/// Of pieces that lie over each other, in the order of their starts, the highest at each place.
fn uppermost(pieces: &[Piece]) -> Vec<Piece> {
    let mut ends: Vec<f64> = pieces.iter().flat_map(|piece| [piece.from, piece.to]).collect();
    ends.sort_by(f64::total_cmp);
    ends.dedup();
    let mut waiting = pieces.iter().peekable();
    let mut open: Vec<&Piece> = Vec::new();
    let mut highest = Vec::new();
    for pair in ends.windows(2) {
        let (from, to) = (pair[0], pair[1]);
        open.extend(std::iter::from_fn(|| waiting.next_if(|piece| piece.from <= from)));
        open.retain(|piece| piece.to >= to);
        let height = |piece: &Piece| piece.height.at(from.midpoint(to));
        let top = open.iter().max_by(|a, b| height(a).total_cmp(&height(b)));
        highest.extend(top.map(|piece| Piece { from, to, height: piece.height }));
    }
    highest
}

/// The part of a line that lies on one face.
pub(super) fn cut(
    corners: [SpotHeight; 3],
    start: Point,
    direction: Vector,
    length: f64,
) -> Option<Piece> {
    let (mut from, mut to) = (0.0_f64, length);
    for side in 0..3 {
        let (corner, next) = (corners[side].point, corners[(side + 1) % 3].point);
        let edge = corner.to(next);
        let inside = edge.cross(corner.to(start)) + ON_EDGE * (edge.e.abs() + edge.n.abs());
        let rate = edge.cross(direction);
        if rate > 0.0 {
            from = from.max(-inside / rate);
        } else if rate < 0.0 {
            to = to.min(-inside / rate);
        } else if inside < 0.0 {
            return None;
        }
    }
    if from > to {
        return None;
    }
    let [a, b, c] = corners;
    let (first, second) = (a.point.to(b.point), a.point.to(c.point));
    let rise = |way: Vector| {
        ((b.height - a.height) * way.cross(second) + (c.height - a.height) * first.cross(way))
            / first.cross(second)
    };
    Some(Piece {
        from,
        to,
        height: Quadratic::through(0.0, a.height + rise(a.point.to(start)), rise(direction)),
    })
}
