//! A tree of rectangles round the elements. Neighbours in the chain lie near each other, so it is
//! built without sorting, fast enough for every frame of a drag.

use crate::geometry::curve::{Bounds, Point};

const BRANCHES: usize = 4;
const NOWHERE: Bounds = Bounds {
    min: Point::new(f64::INFINITY, f64::INFINITY),
    max: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
};

/// The first level holds each element's rectangle, and the next one round each group of those.
#[derive(Clone, Debug)]
pub(super) struct Index {
    levels: Vec<Vec<[Bounds; BRANCHES]>>,
}

impl Index {
    pub(super) fn new(mut each: Vec<Bounds>) -> Self {
        let group =
            |some: &[Bounds]| std::array::from_fn(|at| some.get(at).copied().unwrap_or(NOWHERE));
        let union = |some: &[Bounds]| some.iter().copied().fold(some[0], Bounds::union);
        let mut levels = Vec::new();
        while levels.is_empty() || each.len() > 1 {
            levels.push(each.chunks(BRANCHES).map(group).collect());
            each = each.chunks(BRANCHES).map(union).collect();
        }
        Self { levels }
    }

    /// The elements that may reach into a rectangle, in order.
    pub(super) fn touching(&self, wanted: Bounds) -> Vec<usize> {
        self.levels.iter().rev().fold(vec![0], |groups, level| {
            let children =
                groups.into_iter().flat_map(|group| (BRANCHES * group..).zip(&level[group]));
            children
                .filter(|(_, own)| own.min.e <= own.max.e && own.touches(wanted))
                .map(|(child, _)| child)
                .collect()
        })
    }

    /// Visits elements, the near ones first, until none is left within the distance that `visit`
    /// last gave.
    #[inline]
    pub(super) fn search(&self, point: Point, mut visit: impl FnMut(usize) -> f64) {
        self.descend(self.levels.len() - 1, 0, point, f64::INFINITY, &mut visit);
    }

    fn descend(
        &self,
        level: usize,
        group: usize,
        point: Point,
        mut reach: f64,
        visit: &mut impl FnMut(usize) -> f64,
    ) -> f64 {
        let mut squares = self.levels[level][group].map(|own| own.squared_distance(point));
        loop {
            let nearer = |a: usize, b: usize| if squares[b] < squares[a] { b } else { a };
            let nearest = nearer(nearer(0, 1), nearer(2, 3));
            if squares[nearest] >= reach * reach {
                return reach;
            }
            squares[nearest] = f64::INFINITY;
            reach = match (level, BRANCHES * group + nearest) {
                (0, element) => visit(element),
                (_, child) => self.descend(level - 1, child, point, reach, visit),
            };
        }
    }
}
