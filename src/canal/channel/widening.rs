//! How far each bank moves along an axis.

use super::Criteria;
use super::ramps::Ramps;
use crate::base::numeric::{spaced, stretches};
use crate::canal::rules::Side;
use crate::geometry::axis::{Axis, Core, Curve};

type CriteriaAt<'a, 'b> = &'a dyn Fn(f64) -> Criteria<'b>;

#[derive(Clone, Debug)]
pub(super) struct Widening {
    /// Left and right; only one where they are alike.
    sides: Vec<Ramps>,

    /// Where the local radius takes over from a ramp, or hands back to it, in order.
    handovers: Vec<f64>,
}

impl Widening {
    /// `None` where the rules give no vessel length.
    pub(super) fn new(axis: &Axis, criteria_at: CriteriaAt<'_, '_>) -> Option<Self> {
        let criteria = criteria_at(axis.start());
        let (vessel, run_out) = (
            criteria.rules.vessel.length?,
            criteria.rules.widening.map(|widening| widening.run_out),
        );
        let ramps = |side: usize| {
            let cores = axis.curves().iter().flat_map(|curve| {
                curve.cores.iter().chain(&curve.floors).map(move |core| (curve, core))
            });
            let cores = cores.flat_map(|(curve, core)| {
                with_ends(*core, curve, criteria_at).map(move |own| (curve, own))
            });
            Ramps::new(cores.filter_map(|(curve, core)| {
                let full = criteria.shares(curve.turn)[side]
                    * criteria_at(core.middle()).widening(core.radius, curve.deflection)?;
                let (lead, [entry, exit]) = match run_out {
                    Some(run_out) => (0.0, [(run_out * full).max(0.001); 2]),
                    None => (vessel, core.transitions.map(|length| length.max(vessel))),
                };
                let (from, until) = (core.from - lead, core.to + lead);
                Some(([from - entry, from, until, until + exit], full))
            }))
        };
        let sides = (0..if criteria.side() == Side::Both { 1 } else { 2 }).map(ramps).collect();
        let mut widening = Self { sides, handovers: Vec::new() };
        if run_out.is_some() {
            widening.handovers = widening.find_handovers(axis, criteria_at);
        }
        Some(widening)
    }

    fn find_handovers(&self, axis: &Axis, criteria_at: CriteriaAt<'_, '_>) -> Vec<f64> {
        let transitions = axis
            .elements()
            .iter()
            .zip(axis.joints())
            .filter(|(element, _)| element.tightening() != 0.0);
        let mut stations = Vec::new();
        for (element, &start) in transitions {
            let samples: Vec<f64> = spaced(start, start + element.length, 12).collect();
            let local_leads = |station: f64| {
                local(axis, criteria_at(station), station)
                    .iter()
                    .zip(self.ramps(station))
                    .any(|(&local, ramp)| local > ramp + 1e-9)
            };
            let empty_keel_leads = |station: f64| {
                let Some(curve) = axis.curve_at(station) else { return false };
                let criteria = criteria_at(station);
                let (radius, deflection) = (axis.radius_in(curve, station), curve.deflection);
                criteria.widening_by_keels(radius, deflection)
                    > criteria.keel_widenings(radius, deflection).map(|[loaded, _]| loaded)
            };
            stations.extend(
                [stretches(local_leads, &samples), stretches(empty_keel_leads, &samples)]
                    .concat()
                    .into_iter()
                    .flat_map(<[f64; 2]>::from),
            );
        }
        stations.sort_by(f64::total_cmp);
        stations
    }

    fn each_side(&self, of: impl Fn(&Ramps) -> f64) -> [f64; 2] {
        let left = of(&self.sides[0]);
        [left, self.sides.get(1).map_or(left, of)]
    }

    /// Left and right. Unless the rules widen by the keels, that is all the widening.
    pub(super) fn ramps(&self, station: f64) -> [f64; 2] {
        self.each_side(|ramps| ramps.at(station))
    }

    /// Left and right.
    pub(super) fn at(&self, axis: &Axis, criteria: Criteria<'_>, station: f64) -> [f64; 2] {
        let (ramps, local) = (self.ramps(station), local(axis, criteria, station));
        [0, 1].map(|side| ramps[side].max(local[side]))
    }

    /// The most between two stations.
    pub(super) fn most(
        &self,
        axis: &Axis,
        criteria_at: CriteriaAt<'_, '_>,
        from: f64,
        to: f64,
    ) -> [f64; 2] {
        // Inside the range the local figure can only peak on an arc or at an apex, as a ramp does.
        let (ramps, ends) = (
            self.each_side(|ramps| ramps.most(from, to)),
            [from, to].map(|end| local(axis, criteria_at(end), end)),
        );
        [0, 1].map(|side| ramps[side].max(ends[0][side]).max(ends[1][side]))
    }

    /// The stations strictly between two others at which a bank may have a corner, in order.
    pub(super) fn corners(&self, from: f64, to: f64) -> Vec<f64> {
        let handovers = self.handovers[self.handovers.partition_point(|&at| at <= from)..]
            .iter()
            .take_while(|&&at| at < to);
        let mut stations: Vec<f64> = self
            .sides
            .iter()
            .flat_map(|ramps| ramps.corners(from, to))
            .chain(handovers.copied())
            .collect();
        stations.sort_by(f64::total_cmp);
        stations.dedup();
        stations
    }
}

/// A core, and each end of it at which the section needs more widening than in its middle.
fn with_ends(
    core: Core,
    curve: &Curve,
    criteria_at: CriteriaAt<'_, '_>,
) -> impl Iterator<Item = Core> + use<> {
    let needed = |station: f64| criteria_at(station).widening(core.radius, curve.deflection);
    let end = |station: f64| {
        (needed(station) > needed(core.middle())).then_some(Core {
            from: station,
            to: station,
            ..core
        })
    };
    [Some(core), end(core.from), end(core.to)].into_iter().flatten()
}

/// What the radius at a station asks of each bank, under rules that widen by the keels.
fn local(axis: &Axis, criteria: Criteria<'_>, station: f64) -> [f64; 2] {
    let of_curve = |curve: &Curve| {
        let radius = axis.radius_in(curve, station);
        let total = criteria.widening_by_keels(radius, curve.deflection)?;
        Some(criteria.shares(curve.turn).map(|share| share * total))
    };
    criteria.rules.widening.and_then(|_| of_curve(axis.curve_at(station)?)).unwrap_or_default()
}
