//! How far one bank moves along an axis: a trapezium for each bend.

#[derive(Clone, Copy, Debug)]
struct Trapezium {
    /// Stations: starts, full from, full until, ends.
    corners: [f64; 4],
    full: f64,
    /// The farthest end of this and all earlier ones, which stops a search backwards.
    reach: f64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Ramps {
    /// In order of their starts.
    trapeziums: Vec<Trapezium>,
}

impl Ramps {
    /// From the four stations of each trapezium, and its height.
    pub(super) fn new(each: impl Iterator<Item = ([f64; 4], f64)>) -> Self {
        let mut trapeziums: Vec<Trapezium> = each
            .filter(|(_, full)| *full > 0.0)
            .map(|(corners, full)| Trapezium { corners, full, reach: 0.0 })
            .collect();
        trapeziums.sort_by(|a, b| a.corners[0].total_cmp(&b.corners[0]));
        let mut reach = f64::NEG_INFINITY;
        for trapezium in &mut trapeziums {
            reach = reach.max(trapezium.corners[3]);
            trapezium.reach = reach;
        }
        Self { trapeziums }
    }

    fn near(&self, from: f64, to: f64) -> impl Iterator<Item = &Trapezium> {
        let started = self.trapeziums.partition_point(|t| t.corners[0] <= to);
        let unfinished =
            self.trapeziums[..started].iter().rev().take_while(move |t| t.reach >= from);
        unfinished.filter(move |t| t.corners[3] >= from)
    }

    /// Where two overlap, the larger counts.
    pub(super) fn at(&self, station: f64) -> f64 {
        self.near(station, station).map(|t| t.at(station)).fold(0.0, f64::max)
    }

    /// The most between two stations.
    pub(super) fn most(&self, from: f64, to: f64) -> f64 {
        self.near(from, to).map(|t| t.at(t.corners[1].max(from).min(to))).fold(0.0, f64::max)
    }

    /// The stations strictly between two others at which the widening may change its slope, in order.
    pub(super) fn corners(&self, from: f64, to: f64) -> Vec<f64> {
        let inner = self.near(from, to).flat_map(|t| t.corners).filter(|&s| from < s && s < to);
        let mut stations: Vec<f64> = inner.chain([from, to]).collect();
        stations.sort_by(f64::total_cmp);
        let crossings: Vec<f64> =
            stations.windows(2).filter_map(|s| self.crossing(s[0], s[1])).collect();
        stations.extend(crossings);
        stations.retain(|&station| from < station && station < to);
        stations.sort_by(f64::total_cmp);
        stations.dedup();
        stations
    }

    /// Where one ramp takes over from another, in a stretch where each is straight.
    fn crossing(&self, from: f64, to: f64) -> Option<f64> {
        let highest = |at: f64| self.near(from, to).max_by(|a, b| a.at(at).total_cmp(&b.at(at)));
        let (first, last) = (highest(from)?, highest(to)?);
        let (lead, lag) = (first.at(from) - last.at(from), last.at(to) - first.at(to));
        (lead > 1e-9 && lag > 1e-9).then(|| from + (to - from) * lead / (lead + lag))
    }
}

impl Trapezium {
    fn at(&self, station: f64) -> f64 {
        let [start, from, until, end] = self.corners;
        let share = ((station - start) / (from - start)).min((end - station) / (end - until));
        self.full * share.clamp(0.0, 1.0)
    }
}
