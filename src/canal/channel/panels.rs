//! Sampling along a canal closely enough that a parabola through three samples stands for all between.

use super::Channel;
use super::sections::BESIDE;
use crate::base::numeric::spaced;
use crate::canal::ground::Probe;

/// In metres: the longest panel, and the shortest that the creases of the ground make.
const LONGEST: f64 = 5.0;
const SHORTEST: f64 = 0.5;
/// A jump is followed until it lies in a panel this short.
const JUMP: f64 = 0.001;
/// An axis has at least the first number of panels, and at first at most the second.
const COUNTS: [f64; 2] = [200.0, 200_000.0];
/// How often one panel may be divided, so that ground which only grazes a slope cannot stall the work.
const MOST_DIVISIONS: usize = 150;

/// What is at its start, its middle and its end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Panel<Sample> {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) samples: [Sample; 3],
}

impl Channel {
    /// The stations at which a figure of the cross-section may jump or turn, with the two given.
    fn breaks(&self, from: f64, to: f64) -> Vec<f64> {
        let joints = &self.axis.joints()[self.axis.elements_along((from, to))];
        let steps = self.long_section.steps.iter().map(|step| step.station);
        let mut breaks: Vec<f64> =
            joints.iter().copied().chain(steps).chain(self.corners(from, to)).collect();
        breaks.retain(|&station| from < station && station < to - 2.0 * BESIDE);
        breaks.extend([from, to]);
        breaks.sort_by(f64::total_cmp);
        breaks.dedup_by(|later, kept| *later - *kept < 2.0 * BESIDE);
        breaks
    }

    /// The ends of the first panels between two breaks. They include each crease of the ground that
    /// the axis crosses, so a ditch is not stepped over.
    fn seeds(&self, from: f64, to: f64, probe: &mut Probe<'_>) -> Vec<f64> {
        let [finest, coarsest] = [COUNTS[1], COUNTS[0]].map(|count| self.axis.length() / count);
        let (shortest, longest) = (SHORTEST.max(finest), LONGEST.min(coarsest).max(finest));
        let count = ((to - from) / (10.0 * longest)).ceil().max(1.0) as usize;
        let ends: Vec<f64> = spaced(from, to, count).collect();
        let mut creases = Vec::new();
        for pair in ends.windows(2) {
            let [start, end] =
                [pair[0], pair[1]].map(|station| self.axis.sample(station).pose.point);
            let length = pair[1] - pair[0];
            let pieces = probe.along(start, start.to(end) * length.recip(), length);
            let own = pieces.iter().flat_map(|piece| [piece.from, piece.to]);
            creases.extend(
                own.filter(|&along| 0.0 < along && along < length).map(|along| pair[0] + along),
            );
        }
        let mut seeds = vec![from];
        for station in
            creases.into_iter().filter(|&crease| crease < to - shortest / 2.0).chain([to])
        {
            let last = seeds[seeds.len() - 1];
            if station - last >= shortest || station == to {
                seeds.extend(
                    spaced(last, station, ((station - last) / longest).ceil().max(1.0) as usize)
                        .skip(1),
                );
            }
        }
        seeds
    }

    /// Panels from one station to another, each divided until `is_even` holds of its samples.
    pub(crate) fn panels<Sample: Copy>(
        &self,
        (from, to): (f64, f64),
        sample: impl Fn(f64, &mut Probe<'_>) -> Sample,
        is_even: impl Fn(&[Sample; 3]) -> bool,
    ) -> Vec<Panel<Sample>> {
        let ground = self.long_section.ground.clone().unwrap_or_default();
        let (mut probe, mut panels, mut pending) = (ground.probe(), Vec::new(), Vec::new());
        for pair in self.breaks(from, to).windows(2) {
            let seeds = self.seeds(pair[0], pair[1], &mut probe);
            // A break belongs to neither side.
            let mut sample = |station: f64| {
                sample(station.max(pair[0] + BESIDE).min(pair[1] - BESIDE), &mut probe)
            };
            let mut last = sample(pair[0]);
            for ends in seeds.windows(2) {
                let first = std::mem::replace(&mut last, sample(ends[1]));
                pending.push((ends[0], ends[1], first, last));
                let mut divisions = 0;
                while let Some((from, to, start, end)) = pending.pop() {
                    let middle = from.midpoint(to);
                    let samples = [start, sample(middle), end];
                    if to - from <= JUMP || divisions == MOST_DIVISIONS || is_even(&samples) {
                        panels.push(Panel { from, to, samples });
                    } else {
                        pending.extend([
                            (middle, to, samples[1], end),
                            (from, middle, start, samples[1]),
                        ]);
                        divisions += 1;
                    }
                }
            }
        }
        panels
    }
}
