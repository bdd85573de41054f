//! The slope from a berm's outer edge, and where it first meets the ground.

use super::bank::Bank;
use crate::canal::ground::{Piece, Probe, Quadratic};
use crate::geometry::curve::{Point, Vector};

/// A slope that has not met the ground in so many metres is taken never to.
pub(crate) const LONGEST_SLOPE: f64 = 500.0;
/// Nor has one that is out of benches.
const MOST_BENCHES: usize = 1000;
/// Heights that differ by less, in metres, are the same.
const LEVEL: f64 = 1e-9;

/// Where a slope meets the ground.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Catch {
    /// From the berm's edge, outwards and upwards.
    pub(crate) run: f64,
    pub(crate) rise: f64,
}

/// The corners of a slope that goes on for ever, as their runs and how far they are above or below its start.
pub(super) fn corners(bank: Bank, is_cut: bool) -> impl Iterator<Item = [f64; 2]> {
    const ANY_HEIGHT: f64 = 1e5;
    let slope = if is_cut { bank.cut_slope } else { bank.fill_slope };
    let has_benches = is_cut && bank.bench_height > 0.0 && bank.bench_width > 0.0;
    let (lift, count) =
        if has_benches { (bank.bench_height, MOST_BENCHES) } else { (ANY_HEIGHT, 1) };
    (0..count).flat_map(move |index| {
        let (run, height) = (index as f64 * (slope * lift + bank.bench_width), index as f64 * lift);
        [[run, height], [run + slope * lift, height + lift]]
    })
}

/// From the berm's edge, at this height. `None` if it runs off the ground first, or never meets it.
pub(super) fn catch(
    probe: &mut Probe<'_>,
    bank: Bank,
    edge: Point,
    outwards: Vector,
    height: f64,
) -> Option<Catch> {
    let depth = probe.height(edge)? - height;
    if depth.abs() <= LEVEL {
        return Some(Catch { run: 0.0, rise: 0.0 });
    }
    let sign = depth.signum();
    let mut corners = corners(bank, depth > 0.0);
    let mut from = corners.next()?;
    for to in corners {
        if to[0] > from[0] {
            let rise = (to[1] - from[1]) / (to[0] - from[0]);
            let slope = Quadratic::through(from[0], height + sign * from[1], sign * rise);
            // Most slopes end about where level ground would end them.
            let mut stride = 2.0 + 1.5 * (depth.abs() / rise).min(50.0);
            let mut start = from[0];
            while start < to[0] {
                let length = stride.min(to[0].min(LONGEST_SLOPE) - start);
                if length <= 0.0 {
                    return None;
                }
                let pieces = probe.along(edge + outwards * start, outwards, length);
                if let Some(along) = meeting(
                    pieces,
                    Quadratic::through(0.0, slope.at(start), slope.linear),
                    sign,
                    length,
                )? {
                    return Some(Catch {
                        run: start + along,
                        rise: slope.at(start + along) - height,
                    });
                }
                start = if length < stride { to[0].min(LONGEST_SLOPE) } else { start + length };
                stride *= 2.0;
            }
        } else {
            let ground = sign * (probe.height(edge + outwards * from[0])? - height);
            if ground <= to[1] {
                return Some(Catch { run: from[0], rise: sign * ground.max(from[1]) });
            }
        }
        from = to;
    }
    None
}

/// Where the ground is first no longer on the side of the slope that `sign` gives, if anywhere.
/// `None` if a hole comes before that.
fn meeting(pieces: &[Piece], slope: Quadratic, sign: f64, length: f64) -> Option<Option<f64>> {
    let mut reached = 0.0;
    for piece in pieces {
        if piece.from > reached + Piece::SEAM {
            return None;
        }
        let above = piece.height.above(slope);
        // The ground may jump, where one file gives way to another.
        if sign * above.at(piece.from) <= LEVEL {
            return Some(Some(piece.from));
        }
        if let Some(root) = above.roots(piece.from, piece.to).next() {
            return Some(Some(root));
        }
        reached = piece.to;
    }
    (reached >= length - Piece::SEAM).then_some(None)
}
