//! Lines of equal height through a raster, by marching squares.

use std::collections::{BTreeMap, BTreeSet};

use super::raster::Raster;
use crate::geometry::curve::Point;

/// A square that more contours would cross is a cliff, and gets every fifth, or every twenty-fifth.
/// One that is steeper still is a spike.
const MOST_IN_A_SQUARE: i64 = 10;
const STRIDES: [i64; 3] = [1, 5, 25];

pub(crate) struct Contour {
    /// Its height, in intervals.
    pub(crate) number: i64,
    pub(crate) points: Vec<Point>,
}

/// Where a contour passes between two neighbouring pixels.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Crossing {
    number: i64,
    /// The indexes of the pixel under it, and of that at or over it.
    low: usize,
    high: usize,
}

impl Raster {
    /// They end where the ground does.
    pub(crate) fn contours(&self, interval: f64) -> Vec<Contour> {
        let mut links = self.links(interval);
        let reached: BTreeSet<Crossing> = links.values().copied().collect();
        // Open lines are followed from their starts. What is left then is rings.
        let mut starts: Vec<Crossing> = links.keys().copied().collect();
        starts.sort_by_key(|crossing| reached.contains(crossing));
        let mut contours = Vec::new();
        for start in starts {
            let points: Vec<Point> = std::iter::successors(Some(start), |at| links.remove(at))
                .map(|crossing| self.place_of(crossing, interval))
                .collect();
            if points.len() > 1 {
                contours.push(Contour { number: start.number, points });
            }
        }
        contours
    }

    fn in_intervals(&self, pixel: usize, interval: f64) -> f64 {
        f64::from(self.heights[pixel]) / interval
    }

    /// From where each contour enters a square to where it leaves.
    fn links(&self, interval: f64) -> BTreeMap<Crossing, Crossing> {
        let [width, height] = self.size;
        let mut links = BTreeMap::new();
        for first in (0..width * (height - 1)).filter(|first| first % width + 1 < width) {
            let pixels = [first, first + 1, first + width + 1, first + width];
            if pixels.iter().any(|&pixel| !self.heights[pixel].is_finite()) {
                continue;
            }
            let bands = pixels.map(|pixel| self.in_intervals(pixel, interval).floor() as i64);
            let lowest = bands.into_iter().fold(i64::MAX, i64::min);
            let highest = bands.into_iter().fold(i64::MIN, i64::max);
            let suits = |&stride: &i64| highest.saturating_sub(lowest) <= stride * MOST_IN_A_SQUARE;
            let Some(stride) = STRIDES.into_iter().find(suits) else { continue };
            for number in
                (lowest..highest).map(|band| band + 1).filter(|number| number % stride == 0)
            {
                let is_high = |corner: usize| bands[corner % 4] >= number;
                for entry in (0..4).filter(|&side| !is_high(side) && is_high(side + 1)) {
                    let mut exit = entry + 1;
                    while is_high(exit + 1) {
                        exit += 1;
                    }
                    links.insert(
                        Crossing { number, low: pixels[entry], high: pixels[(entry + 1) % 4] },
                        Crossing { number, low: pixels[(exit + 1) % 4], high: pixels[exit % 4] },
                    );
                }
            }
        }
        links
    }

    fn place_of(&self, crossing: Crossing, interval: f64) -> Point {
        let ends = [crossing.low, crossing.high];
        let [low, high] = ends.map(|pixel| self.in_intervals(pixel, interval));
        let [from, to] = ends.map(|pixel| {
            self.centre_of((pixel % self.size[0]) as f64, (pixel / self.size[0]) as f64)
        });
        from.lerp(to, (crossing.number as f64 - low) / (high - low))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;

    fn cone(has_ground: impl Fn(Point) -> bool) -> Raster {
        let first = Point::new(-50.0, 50.0);
        let mut raster =
            Raster { first, pixel: 1.0, size: [101, 101], heights: Vec::new(), cell: 1 };
        for pixel in 0..101 * 101 {
            let point = raster.centre_of(f64::from(pixel % 101), f64::from(pixel / 101));
            let height = 4.5 - point.distance(Point::default()) / 10.0;
            raster.heights.push(if has_ground(point) { height as f32 } else { f32::NAN });
        }
        raster
    }

    #[test]
    fn a_cone_has_circles_that_are_whole_but_for_the_rim_of_the_raster() {
        let contours = cone(|_| true).contours(1.0);
        for Contour { number, points } in &contours {
            for point in points {
                assert_near(point.distance(Point::default()), 45.0 - 10.0 * *number as f64, 0.05);
            }
            assert_eq!(points.first() == points.last(), *number >= 0);
        }
        let count = |number: i64| contours.iter().filter(|own| own.number == number).count();
        assert_eq!([-2, -1, 0, 1, 2, 3, 4, 5].map(count), [4, 4, 1, 1, 1, 1, 1, 0]);
    }

    #[test]
    fn none_crosses_a_hole() {
        let contours = cone(|point| point.e.abs() > 2.5).contours(1.0);
        assert!(contours.iter().flat_map(|own| &own.points).all(|point| point.e.abs() >= 3.0));
        assert_eq!(contours.iter().filter(|own| own.number == 2).count(), 2);
    }
}
