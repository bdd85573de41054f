//! The steady water surface, worked upstream from the end of the axis.

use super::march::{March, Node};
use super::reach::{Reach, Regime, Site, reaches};
use crate::base::message::FlowFault;
use crate::base::numeric::spaced;
use crate::canal::channel::{Channel, Duty};

/// In metres, unless the axis would then have more than the most.
const LONGEST_STEP: f64 = 20.0;
const MOST_STEPS: f64 = 20_000.0;

/// Water that is at most this far over its design level, in metres, counts as standing at it.
pub(crate) const AT_DESIGN_LEVEL: f64 = 0.01;

/// What sets the level at the downstream end of a reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Control {
    /// The water after it, or the level at the end.
    Tailwater,
    /// The water after it is too low to have a say.
    CriticalDepth,
    Lock,
    /// A lock whose level is under that of the water after it.
    Pump,
}

#[derive(Debug)]
pub(crate) struct Flow {
    pub(crate) duty: Duty,
    pub(crate) reaches: Vec<Reach>,
    /// One for each reach.
    pub(super) surfaces: Vec<Surface>,
}

#[derive(Debug)]
pub(super) struct Surface {
    /// In the order of their stations.
    nodes: Vec<Node>,
    pub(super) control: Control,
    /// From here to the end of the reach the flow is or may be supercritical, and is not worked out.
    pub(super) supercritical_from: Option<f64>,
}

/// The subcritical flow at one station.
#[derive(Clone, Copy, Debug)]
pub(crate) struct State {
    pub(crate) station: f64,
    pub(crate) level: f64,
    pub(crate) depth: f64,
    pub(crate) velocity: f64,
    pub(crate) froude: f64,
    /// Of the water's surface.
    pub(crate) width: f64,
}

impl From<Node> for State {
    fn from(node: Node) -> Self {
        let Node { site: Site { station, waterway, .. }, depth, .. } = node;
        Self {
            station,
            level: node.level(),
            depth,
            velocity: waterway.velocity(depth),
            froude: waterway.froude(depth),
            width: waterway.width(depth),
        }
    }
}

/// The node that ends a reach. `below` is the one that starts the next, with that reach's pound.
fn start_of_march(march: &March<'_>, below: Option<(Node, usize)>) -> (Node, Control) {
    let (reach, long_section) = (march.reach, &march.channel.long_section);
    let site = march.site(reach.to, None);
    let design_level = reach.design_level_at(reach.to);
    let steps = &long_section.steps
        [reach.pound..below.map_or(long_section.steps.len(), |(_, pound)| pound)];
    // The level at the end is that after a step which stands there.
    let end_level =
        || march.duty.end_level.or(march.channel.water_level_at(reach.to)).unwrap_or(design_level);
    let tailwater = below.map_or_else(end_level, |(node, _)| node.level());
    let by_head = below.map(|(node, _)| Node::with_head(site, node.head(), 0.0, node.depth));
    let (node, control) = match by_head {
        _ if steps.iter().any(|step| step.lock.is_some()) => {
            let control =
                if tailwater > design_level + 1e-6 { Control::Pump } else { Control::Lock };
            (Node::at_level(site, design_level), control)
        }
        Some(by_head) if steps.is_empty() => (by_head, Control::Tailwater),
        // What the water has of speed over the water below is lost in the fall.
        Some(by_head) if by_head.level() > tailwater => (by_head, Control::Tailwater),
        _ => (Node::at_level(site, tailwater), Control::Tailwater),
    };
    let is_critical = node.is_choked && control != Control::Pump;
    (Node { is_choked: false, ..node }, if is_critical { Control::CriticalDepth } else { control })
}

/// From the end of a reach to its start, with each place where the banks or the curvature change.
fn stations(channel: &Channel, reach: &Reach) -> Vec<f64> {
    let (axis, (from, to)) = (&channel.axis, reach.inside);
    let count =
        ((to - from) / LONGEST_STEP.max(axis.length() / MOST_STEPS)).ceil().max(1.0) as usize;
    let mut stations = axis.joints()[axis.elements_along((from, to))].to_vec();
    stations.extend(channel.corners(from, to));
    stations.retain(|station| (from..to).contains(station));
    stations.extend(spaced(reach.from, reach.to, count).take(count));
    stations.sort_by(|a, b| b.total_cmp(a));
    stations.dedup();
    stations
}

impl Flow {
    pub(crate) fn of(channel: &Channel) -> Result<Self, FlowFault> {
        let duty = channel.long_section.duty.ok_or(FlowFault::NoDischarge)?;
        channel.typical_criteria().section.ok_or(FlowFault::NoSection)?;
        channel.long_section.pounds.first().ok_or(FlowFault::NoWaterLevel)?;
        let reaches = reaches(channel, &duty).ok_or(FlowFault::NoRoom)?;
        let (mut surfaces, mut below) = (Vec::new(), None);
        for reach in reaches.iter().rev() {
            let march = March { channel, duty: &duty, reach };
            let (mut node, control) = start_of_march(&march, below);
            let mut nodes = vec![node];
            for station in stations(channel, reach) {
                node = march.upstream(node, station, &mut |passed| nodes.push(passed));
            }
            below = Some((node, reach.pound));
            nodes.reverse();
            let supercritical_from =
                nodes.iter().find(|node| node.is_choked).map(|node| node.site.station);
            surfaces.push(Surface { nodes, control, supercritical_from });
        }
        surfaces.reverse();
        // Supercritical flow stays so on a steep bed, up to a jump whose place is not worked out.
        for index in 1..reaches.len() {
            let before = &surfaces[index - 1];
            let arrives =
                before.supercritical_from.is_some() || before.control == Control::CriticalDepth;
            if arrives && reaches[index].regime() == Regime::Supercritical {
                surfaces[index].supercritical_from = Some(reaches[index].from);
            }
        }
        Ok(Self { duty, reaches, surfaces })
    }

    /// The index of the reach at a station. At a step, that of the one after it.
    pub(crate) fn reach_at(&self, station: f64) -> usize {
        self.reaches.partition_point(|reach| reach.from <= station).saturating_sub(1)
    }

    /// At a station of the reach with this index. `None` where the flow may be supercritical.
    pub(crate) fn state_in(&self, index: usize, channel: &Channel, station: f64) -> Option<State> {
        let surface = &self.surfaces[index];
        if surface.supercritical_from.is_some_and(|from| station >= from) {
            return None;
        }
        let next = surface.nodes.partition_point(|node| node.site.station < station);
        let node = surface.nodes[next.min(surface.nodes.len() - 1)];
        if node.site.station <= station {
            return Some(node.into());
        }
        let march = March { channel, duty: &self.duty, reach: &self.reaches[index] };
        Some(march.upstream(node, station, &mut drop).into())
    }

    /// As far as the reach with this index is worked out. They are closest where the surface bends most.
    pub(crate) fn states_in(&self, index: usize) -> impl Iterator<Item = State> {
        let surface = &self.surfaces[index];
        let end = surface.supercritical_from.unwrap_or(f64::INFINITY);
        surface
            .nodes
            .iter()
            .take_while(move |node| node.site.station < end)
            .map(|&node| node.into())
    }

    /// Returns how far the surface rises over the design level in the reach with this index.
    pub(crate) fn most_over_design_level(&self, index: usize) -> Option<f64> {
        let rise = |state: State| state.level - self.reaches[index].design_level_at(state.station);
        self.states_in(index).map(rise).reduce(f64::max)
    }

    /// Returns the highest velocity of all the flow that is worked out.
    pub(crate) fn highest_velocity(&self) -> Option<f64> {
        let states = (0..self.reaches.len()).flat_map(|index| self.states_in(index));
        states.map(|state| state.velocity).reduce(f64::max)
    }

    /// Where the reach with this index is no longer worked out, if it is not up to its end.
    pub(crate) fn supercritical_from(&self, index: usize) -> Option<f64> {
        self.surfaces[index].supercritical_from
    }

    /// At any station. At a step, that of the reach after it.
    pub(crate) fn state_at(&self, channel: &Channel, station: f64) -> Option<State> {
        self.state_in(self.reach_at(station), channel, station)
    }

    /// Whether the water enters the reach with this index supercritical, and so runs on fast to a jump.
    pub(crate) fn is_swept_into(&self, index: usize) -> bool {
        index.checked_sub(1).is_some_and(|before| self.supercritical_from(before).is_some())
    }

    /// Whether the water leaves the reach with this index at its critical depth.
    pub(crate) fn falls_freely_from(&self, index: usize) -> bool {
        self.surfaces[index].control == Control::CriticalDepth
    }
}
