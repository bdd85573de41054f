//! Which stretch of a canal an edit has moved.

use super::Channel;
use crate::geometry::curve::Bounds;

/// Outside one stretch, two canals under the same criteria are alike but for their stations.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Moved {
    /// Round the works of that stretch, as they were and as they are. `None` if nothing moved.
    works: Option<Bounds>,
    /// Where it started, and what the stations before and after it have gained.
    start: f64,
    gains: [f64; 2],
}

impl Moved {
    pub(crate) fn between(old: &Channel, new: &Channel) -> Self {
        let (was, is) = (old.axis.shape(), new.axis.shape());
        let before = was.iter().zip(is).take_while(|(a, b)| a == b).count();
        let after = was[before..]
            .iter()
            .rev()
            .zip(is[before..].iter().rev())
            .take_while(|(a, b)| a == b)
            .count();
        let stretch = |channel: &Channel| {
            let (axis, run_out) = (&channel.axis, old.run_out().max(new.run_out()));
            let [from, to] =
                [before, axis.elements().len() - after].map(|joint| axis.joints()[joint]);
            // A curve is widened by its whole deflection, and its widening runs out beyond it.
            let touched = axis
                .curves()
                .iter()
                .filter(|curve| curve.to >= from - 1.0 && curve.from <= to + 1.0);
            let (from, to) = touched
                .fold((from, to), |(from, to), curve| (from.min(curve.from), to.max(curve.to)));
            let elements = &axis.elements()[axis.elements_along((from - run_out, to + run_out))];
            let works = elements
                .iter()
                .map(|element| element.bounds().grown(channel.widest))
                .reduce(Bounds::union);
            (from, works)
        };
        let ((start, old_works), (_, new_works)) = (stretch(old), stretch(new));
        let is_same = before == was.len() && before == is.len();
        Self {
            works: old_works
                .into_iter()
                .chain(new_works)
                .reduce(Bounds::union)
                .filter(|_| !is_same),
            start: if is_same { f64::INFINITY } else { start },
            gains: [new.axis.start() - old.axis.start(), new.axis.end() - old.axis.end()],
        }
    }

    pub(crate) fn touches(&self, bounds: Bounds) -> bool {
        self.works.is_some_and(|works| works.touches(bounds))
    }

    /// What a station outside the stretch has become.
    pub(crate) fn station(&self, old: f64) -> f64 {
        old + self.gains[usize::from(old > self.start)]
    }
}
