//! Land that has a price of its own. Where zones overlap, the later one holds.

use std::collections::BTreeSet;

use rstar::primitives::{GeomWithData, Line, Rectangle};
use rstar::{AABB, RTree};

use crate::geometry::curve::{Bounds, Point, clipped};

/// Nearer than this to a line, in metres, a corner is taken to lie on it.
const ON_THE_LINE: f64 = 1e-7;

/// The land that the works take in one zone.
#[derive(Clone, Debug)]
pub(crate) struct ZonedLand {
    pub(crate) title: String,
    /// Of a square metre.
    pub(crate) price: Option<f64>,
    pub(crate) area: f64,
}

impl ZonedLand {
    pub(crate) fn amount(&self) -> Option<f64> {
        Some(self.price? * self.area)
    }
}

/// The index of a zone, and that of one of its rings: 0 for its outline, and then its holes.
pub(crate) type Ring = (usize, usize);

/// A project's zones, indexed by place.
#[derive(Debug, Default)]
pub(crate) struct Zones {
    /// Each with no area yet.
    all: Vec<ZonedLand>,

    edges: RTree<GeomWithData<Line<[f64; 2]>, Ring>>,
    /// Round each zone, with its index.
    extents: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
}

/// How far a point is to the left of a line, times the length of that line.
fn side([from, to]: [Point; 2], point: Point) -> f64 {
    from.to(to).cross(from.to(point))
}

fn area_of(corners: &[Point]) -> f64 {
    let fan = corners.windows(2).map(|pair| side([corners[0], pair[0]], pair[1]));
    fan.sum::<f64>().abs() / 2.0
}

/// The two parts of a convex cell, if the line through an edge divides it.
fn divided(cell: &[Point], edge: [Point; 2]) -> Option<[Vec<Point>; 2]> {
    let near = ON_THE_LINE * edge[0].distance(edge[1]);
    let sides: Vec<f64> = cell.iter().map(|&corner| side(edge, corner)).collect();
    if sides.iter().all(|&own| own <= near) || sides.iter().all(|&own| own >= -near) {
        return None;
    }
    Some([1.0, -1.0].map(|sign| clipped(cell, |corner| sign * side(edge, corner))))
}

impl Zones {
    /// The edges come zone by zone.
    pub(crate) fn new(all: Vec<ZonedLand>, edges: Vec<([Point; 2], Ring)>) -> Self {
        let extent = |own: &[([Point; 2], Ring)]| {
            let Bounds { min, max } = Bounds::around(own.iter().flat_map(|(edge, _)| *edge))?;
            let (_, (zone, _)) = own[0];
            Some(GeomWithData::new(Rectangle::from_corners([min.e, min.n], [max.e, max.n]), zone))
        };
        let of_each_zone = edges.chunk_by(|(_, (a, _)), (_, (b, _))| a == b);
        let extents = RTree::bulk_load(of_each_zone.filter_map(extent).collect());
        let line = |([from, to], ring): ([Point; 2], Ring)| {
            GeomWithData::new(Line::new([from.e, from.n], [to.e, to.n]), ring)
        };
        Self { all, extents, edges: RTree::bulk_load(edges.into_iter().map(line).collect()) }
    }

    pub(crate) fn are_none(&self) -> bool {
        self.all.is_empty()
    }

    /// Those whose own rectangle touches this one.
    fn edges_near(&self, Bounds { min, max }: Bounds) -> impl Iterator<Item = ([Point; 2], Ring)> {
        let found = self
            .edges
            .locate_in_envelope_intersecting(AABB::from_corners([min.e, min.n], [max.e, max.n]));
        found.map(|edge| {
            ([edge.geom().from, edge.geom().to].map(|[e, n]| Point::new(e, n)), edge.data)
        })
    }

    /// A place is inside a ring if a ray from it crosses an odd number of its edges.
    fn zone_at(&self, point: Point) -> Option<usize> {
        // The ray ends with the zones that may hold the place, or it would cross a whole row of parcels.
        let here = AABB::from_point([point.e, point.n]);
        let near: Vec<_> = self.extents.locate_in_envelope_intersecting(here).collect();
        let east = near.iter().map(|zone| zone.geom().upper()[0]).reduce(f64::max)?;
        let mut holding = BTreeSet::new();
        for (edge, ring) in self.edges_near(Bounds::between(point, Point::new(east, point.n))) {
            let [starts_above, ends_above] = edge.map(|end| end.n > point.n);
            let is_crossed = starts_above != ends_above && (side(edge, point) > 0.0) == ends_above;
            if is_crossed && !holding.remove(&ring) {
                holding.insert(ring);
            }
        }
        let is_in_no_hole =
            |&zone: &usize| holding.range((zone, 1)..(zone + 1, 0)).next().is_none();
        near.iter()
            .map(|zone| zone.data)
            .filter(|&zone| holding.contains(&(zone, 0)))
            .filter(is_in_no_hole)
            .max()
    }

    /// What a square metre costs there over the `usual` price.
    pub(crate) fn premium_at(&self, point: Point, usual: f64) -> f64 {
        self.zone_at(point).and_then(|zone| self.all[zone].price).map_or(0.0, |price| price - usual)
    }

    /// The same for a strip a metre wide.
    pub(crate) fn premium_along(&self, line: [Point; 2], usual: f64) -> f64 {
        if self.all.is_empty() {
            return 0.0;
        }
        let crossing = |(edge, _): ([Point; 2], Ring)| {
            let [first, last] = line.map(|end| side(edge, end));
            ((first < 0.0) != (last < 0.0)).then(|| first / (first - last))
        };
        let mut shares: Vec<f64> =
            self.edges_near(Bounds::between(line[0], line[1])).filter_map(crossing).collect();
        shares.extend([0.0, 1.0]);
        shares.sort_by(f64::total_cmp);
        let part = |pair: &[f64]| {
            (pair[1] - pair[0])
                * self.premium_at(line[0].lerp(line[1], pair[0].midpoint(pair[1])), usual)
        };
        line[0].distance(line[1]) * shares.windows(2).map(part).sum::<f64>()
    }

    /// Divides a triangle along the edges that may cross it, and gives the zone and the area of each part.
    fn parts_of(&self, triangle: [Point; 3], mut take: impl FnMut(usize, f64)) {
        let bounds = Bounds::between(triangle[0], triangle[1]).including(triangle[2]);
        let edges: Vec<[Point; 2]> = self.edges_near(bounds).map(|(edge, _)| edge).collect();
        let mut pending = vec![(triangle.to_vec(), edges)];
        while let Some((cell, mut edges)) = pending.pop() {
            let bounds =
                cell.iter().copied().fold(Bounds::between(cell[0], cell[0]), Bounds::including);
            edges.retain(|&[from, to]| bounds.clip_segment(from, to).is_some());
            // Taking them from the middle halves the work on a fine outline.
            let mut next = || (!edges.is_empty()).then(|| edges.remove(edges.len() / 2));
            match std::iter::from_fn(&mut next).find_map(|edge| divided(&cell, edge)) {
                Some(parts) => pending.extend(parts.map(|part| (part, edges.clone()))),
                None => {
                    let middle = cell.iter().zip(1..).fold(cell[0], |mean, (&corner, count)| {
                        mean.lerp(corner, 1.0 / f64::from(count))
                    });
                    self.zone_at(middle).into_iter().for_each(|zone| take(zone, area_of(&cell)));
                }
            }
        }
    }

    /// Shares out the land of some stretches. Each has its true area, and lines across it from catch
    /// point to catch point. Zones that the works do not enter are left out.
    pub(super) fn land_in(
        &self,
        stretches: impl Iterator<Item = (f64, [[Point; 2]; 3])>,
    ) -> Vec<ZonedLand> {
        let mut all = self.all.clone();
        if all.is_empty() {
            return all;
        }
        for (land, [start, middle, end]) in stretches {
            let halves = |[near, far]: [[Point; 2]; 2]| {
                [[near[0], near[1], far[1]], [near[0], far[1], far[0]]]
            };
            let triangles = [halves([start, middle]), halves([middle, end])].concat();
            let whole: f64 = triangles.iter().map(|triangle| area_of(triangle)).sum();
            for triangle in triangles.into_iter().filter(|_| whole > 0.0) {
                self.parts_of(triangle, |zone, area| all[zone].area += land * area / whole);
            }
        }
        all.retain(|zone| zone.area > 1e-6);
        all
    }
}
