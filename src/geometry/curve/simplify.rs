//! Reducing a line to its corners, after Douglas and Peucker.

use super::Point;

/// These indexes, and as many more as keep the line within `tolerance` of the points, in order.
/// `kept` starts in order, with both ends. geo's version recurses, which a long line from a file
/// could drive past the end of the stack.
pub(crate) fn simplified(points: &[Point], mut kept: Vec<usize>, tolerance: f64) -> Vec<usize> {
    let mut runs: Vec<(usize, usize)> = kept.windows(2).map(|pair| (pair[0], pair[1])).collect();
    while let Some((from, to)) = runs.pop() {
        let aside = |at: usize| (at, points[at].distance_to_segment(points[from], points[to]));
        let farthest = (from + 1..to).map(aside).max_by(|a, b| a.1.total_cmp(&b.1));
        if let Some((at, _)) = farthest.filter(|&(_, distance)| distance > tolerance) {
            kept.push(at);
            runs.extend([(from, at), (at, to)]);
        }
    }
    kept.sort_unstable();
    kept
}
