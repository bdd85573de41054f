//! Finding the rectangles at a place or along a line, among many.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree, RTreeObject, SelectionFunction};

use crate::geometry::curve::{Bounds, Point};

/// A line that passes so near to a rectangle, in metres, crosses it.
const NEAR: f64 = 1e-7;

type Entry = GeomWithData<Rectangle<[f64; 2]>, usize>;

/// An index of numbered rectangles. Each search gives their numbers from the highest down.
pub(super) struct Index {
    tree: RTree<Entry>,
    /// These numbers have no rectangle, so every search finds them.
    everywhere: Vec<usize>,
}

/// This selects the entries of a tree whose rectangles a line segment crosses.
pub(super) struct Crossing(pub(super) [Point; 2]);

impl<T: RTreeObject<Envelope = AABB<[f64; 2]>>> SelectionFunction<T> for Crossing {
    fn should_unpack_parent(&self, envelope: &AABB<[f64; 2]>) -> bool {
        let [min, max] = [envelope.lower(), envelope.upper()].map(|[e, n]| Point::new(e, n));
        Bounds { min, max }.grown(NEAR).clip_segment(self.0[0], self.0[1]).is_some()
    }
}

impl Index {
    pub(super) fn new(rectangles: impl Iterator<Item = Option<Bounds>>) -> Self {
        let mut entries = Vec::new();
        let mut everywhere = Vec::new();
        for (number, bounds) in rectangles.enumerate() {
            match bounds.filter(|bounds| bounds.size().length().is_finite()) {
                Some(Bounds { min, max }) => {
                    let rectangle = Rectangle::from_corners([min.e, min.n], [max.e, max.n]);
                    entries.push(Entry::new(rectangle, number));
                }
                None => everywhere.push(number),
            }
        }
        Self { tree: RTree::bulk_load(entries), everywhere }
    }

    pub(super) fn touching(&self, Bounds { min, max }: Bounds) -> Vec<usize> {
        let wanted = AABB::from_corners([min.e, min.n], [max.e, max.n]);
        self.numbers(self.tree.locate_in_envelope_intersecting(wanted))
    }

    /// The result may also hold a few rectangles that only lie near the line.
    pub(super) fn along(&self, from: Point, to: Point) -> Vec<usize> {
        self.numbers(self.tree.locate_with_selection_function(Crossing([from, to])))
    }

    fn numbers<'a>(&self, found: impl Iterator<Item = &'a Entry>) -> Vec<usize> {
        let mut numbers: Vec<usize> = found.map(|entry| entry.data).collect();
        numbers.extend(&self.everywhere);
        numbers.sort_unstable_by(|a, b| b.cmp(a));
        numbers
    }
}
