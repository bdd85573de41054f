//! Working the surface upstream by the standard step method: between two
//! stations the head differs by the mean friction slope times their distance.

use super::reach::{Reach, Site};
use super::waterway::rising_root;
use crate::canal::channel::{Channel, Duty};

/// A step is halved until its halves agree with it to so many metres of depth, or are this short.
const TOLERANCE: f64 = 2e-6;
const SHORTEST: f64 = 0.002;

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub(super) site: Site,
    pub(super) depth: f64,
    /// No subcritical flow has so little head here. The depth is then the critical one.
    pub(super) is_choked: bool,
}

impl Node {
    /// With at least the critical depth.
    pub(super) fn at_level(site: Site, level: f64) -> Self {
        let depth = level - site.bed;
        Self { site, depth: depth.max(site.critical_depth), is_choked: depth < site.critical_depth }
    }

    /// `loss` is the part of the friction that depends on the depth here, per unit of friction slope.
    pub(super) fn with_head(site: Site, head: f64, loss: f64, near: f64) -> Self {
        let waterway = site.waterway;
        let excess = |depth: f64| {
            waterway.energy(depth) - loss * waterway.friction_slope(depth) - (head - site.bed)
        };
        let depth = rising_root(excess, site.critical_depth, 1.01 * near);
        Self { site, depth: depth.unwrap_or(site.critical_depth), is_choked: depth.is_none() }
    }

    pub(super) fn level(&self) -> f64 {
        self.site.bed + self.depth
    }

    pub(super) fn head(&self) -> f64 {
        self.site.bed + self.site.waterway.energy(self.depth)
    }

    fn stepped_to(&self, site: Site) -> Self {
        let half = (self.site.station - site.station) / 2.0;
        Self::with_head(
            site,
            self.head() + half * self.site.waterway.friction_slope(self.depth),
            half,
            self.depth,
        )
    }
}

pub(super) struct March<'a> {
    pub(super) channel: &'a Channel,
    pub(super) duty: &'a Duty,
    pub(super) reach: &'a Reach,
}

impl March<'_> {
    pub(super) fn site(&self, station: f64, near: Option<&Site>) -> Site {
        self.reach.site(self.channel, self.duty, station, near)
    }

    /// From a node up to a station. `passed` is given each node on the way, and last that station's.
    pub(super) fn upstream(&self, from: Node, station: f64, passed: &mut dyn FnMut(Node)) -> Node {
        self.refined(from, from.stepped_to(self.site(station, Some(&from.site))), passed)
    }

    /// `rough` is where one step leads.
    fn refined(&self, from: Node, rough: Node, passed: &mut dyn FnMut(Node)) -> Node {
        let length = from.site.station - rough.site.station;
        let middle = from.stepped_to(self.site(from.site.station - length / 2.0, Some(&from.site)));
        let end = middle.stepped_to(rough.site);
        let agree = (end.depth - rough.depth).abs() <= TOLERANCE * rough.depth.max(1.0)
            && [from, middle, end].iter().all(|node| node.is_choked == rough.is_choked);
        if agree || length <= SHORTEST {
            passed(end);
            return end;
        }
        let middle = self.refined(from, middle, passed);
        self.refined(middle, middle.stepped_to(rough.site), passed)
    }
}
