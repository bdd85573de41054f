//! An obstacle's shape, ready to be measured to.

use geo::{Contains, Distance, Euclidean};
use rstar::RTree;

use crate::base::numeric::{larger, smaller};
use crate::geometry::curve::{Bounds, Point, Pose, Vector, squared_gap};

/// Up to so many edges, trying each is quicker than an index.
const FEW_EDGES: usize = 16;

pub(super) fn coordinate(point: Point) -> geo::Coord {
    geo::Coord { x: point.e, y: point.n }
}

#[derive(Debug)]
pub(crate) struct Outline {
    pub(super) corners: Vec<Point>,
    pub(crate) bounds: Bounds,
    /// `None` for a point or an open line.
    area: Option<geo::Polygon>,
    edges: Edges,
}

#[derive(Debug)]
enum Edges {
    Few(Vec<[Point; 2]>),
    Many(RTree<geo::Line>),
}

impl Outline {
    /// It has at least one corner.
    pub(crate) fn new(outer: &[Point], holes: Vec<&[Point]>, is_open: bool) -> Self {
        let rings = || std::iter::once(outer).chain(holes.iter().copied());
        let corners: Vec<Point> = rings().flatten().copied().collect();
        let pairs = rings().flat_map(|ring| {
            let closing = ring.first().filter(|_| !is_open || ring.len() == 1);
            ring.iter().zip(ring.iter().skip(1).chain(closing))
        });
        let edges = match corners.len() <= FEW_EDGES {
            true => Edges::Few(pairs.map(|(&from, &to)| [from, to]).collect()),
            false => {
                let lines =
                    pairs.map(|(&from, &to)| geo::Line::new(coordinate(from), coordinate(to)));
                Edges::Many(RTree::bulk_load(lines.collect()))
            }
        };
        let ring = |corners: &[Point]| corners.iter().copied().map(coordinate).collect();
        let area = (!is_open && outer.len() > 2)
            .then(|| geo::Polygon::new(ring(outer), holes.iter().copied().map(ring).collect()));
        let bounds = Bounds::around(corners.iter().copied())
            .unwrap_or(Bounds::between(Point::default(), Point::default()));
        Self { corners, bounds, area, edges }
    }

    pub(crate) fn first_corner(&self) -> Point {
        self.corners.first().copied().unwrap_or_default()
    }

    /// How far a line through it must move sideways to pass it, on the nearer side.
    pub(crate) fn way_round(&self, line: Pose) -> f64 {
        let offsets = self.corners.iter().map(|&corner| line.local(corner).n);
        let (right, left) =
            offsets.fold((0.0, 0.0), |(least, most), own| (smaller(least, own), larger(most, own)));
        smaller(left, -right)
    }

    /// The edge nearest to a segment, and how near.
    pub(super) fn nearest_edge(&self, segment: [Point; 2]) -> Option<([Point; 2], f64)> {
        match &self.edges {
            Edges::Few(edges) => {
                let each = edges.iter().map(|&edge| (edge, squared_gap(segment, edge)));
                let nearest = each.reduce(|kept, next| if next.1 < kept.1 { next } else { kept });
                nearest.map(|(edge, squared)| (edge, squared.sqrt()))
            }
            Edges::Many(index) => nearest_in(index, segment),
        }
    }

    /// How near the nearest edge is to a segment.
    pub(super) fn gap(&self, [from, to]: [Point; 2]) -> f64 {
        // Where the whole outline lies beyond one end of the segment, that end is the nearest.
        let beyond = |end: Point, way: Vector| {
            self.corners.iter().all(|&corner| end.to(corner).dot(way) >= 0.0)
        };
        if let Edges::Few(edges) = &self.edges
            && let Some((end, _)) = [(from, to.to(from)), (to, from.to(to))]
                .into_iter()
                .find(|&(end, way)| beyond(end, way))
        {
            let ways = edges.iter().map(|&[a, b]| end.to(end.nearest_on_segment(a, b)));
            return ways.map(|way| way.dot(way)).fold(f64::INFINITY, smaller).sqrt();
        }
        self.nearest_edge([from, to]).map_or(f64::INFINITY, |(_, gap)| gap)
    }

    /// 0 where the segment is inside it or crosses its edge.
    pub(crate) fn distance_to_segment(&self, segment: [Point; 2]) -> f64 {
        if self.holds(segment[0]) { 0.0 } else { self.gap(segment) }
    }

    /// 0 inside it.
    pub(crate) fn distance(&self, point: Point) -> f64 {
        if self.holds(point) {
            0.0
        } else {
            self.nearest_edge([point; 2]).map_or(f64::INFINITY, |(_, apart)| apart)
        }
    }

    pub(super) fn holds(&self, point: Point) -> bool {
        self.bounds.contains(point)
            && self.area.as_ref().is_some_and(|area| area.contains(&coordinate(point)))
    }
}

fn nearest_in(index: &RTree<geo::Line>, [from, to]: [Point; 2]) -> Option<([Point; 2], f64)> {
    let segment = geo::Line::new(coordinate(from), coordinate(to));
    let (middle, half) = (coordinate(from.lerp(to, 0.5)), from.distance(to) / 2.0);
    let mut best: Option<(&geo::Line, f64)> = None;
    for (edge, squared) in index.nearest_neighbor_iter_with_distance_2(middle.into()) {
        if best.is_some_and(|(_, least)| squared.sqrt() - half >= least) {
            break;
        }
        let apart = Euclidean.distance(&segment, edge);
        best = best.filter(|&(_, least)| least <= apart).or(Some((edge, apart)));
    }
    best.map(|(edge, apart)| ([edge.start, edge.end].map(|end| Point::new(end.x, end.y)), apart))
}
