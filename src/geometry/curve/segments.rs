//! How near two straight segments come.

use super::Point;
use crate::base::numeric::smaller;

/// 0 where they cross.
#[inline]
pub(crate) fn squared_gap([a, b]: [Point; 2], [c, d]: [Point; 2]) -> f64 {
    let parts = |[a, b, c, d]: [Point; 4]| a.to(b).cross(a.to(c)) * a.to(b).cross(a.to(d)) < 0.0;
    if parts([a, b, c, d]) && parts([c, d, a, b]) {
        return 0.0;
    }
    let to_segment = |end: Point, from: Point, to: Point| {
        let way = end.to(end.nearest_on_segment(from, to));
        way.dot(way)
    };
    smaller(
        smaller(to_segment(a, c, d), to_segment(b, c, d)),
        smaller(to_segment(c, a, b), to_segment(d, a, b)),
    )
}
