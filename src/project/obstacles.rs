//! A project's obstacles. Copies of the project share them, and so share their index.

use std::ops::{Deref, DerefMut};
use std::sync::{Arc, OnceLock};

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use serde::{Deserialize, Serialize, Serializer};

use super::Obstacle;
use crate::canal::channel::Outline;
use crate::geometry::curve::Bounds;

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(from = "Vec<Obstacle>")]
pub(crate) struct Obstacles {
    list: Arc<Vec<Obstacle>>,
    /// Built when it is first needed, and kept until the list changes.
    index: Arc<OnceLock<Index>>,
}

#[derive(Debug)]
struct Index {
    outlines: Vec<Outline>,
    /// Round each outline with its clearance.
    zones: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
}

fn envelope(bounds: Bounds) -> AABB<[f64; 2]> {
    AABB::from_corners([bounds.min.e, bounds.min.n], [bounds.max.e, bounds.max.n])
}

impl Obstacles {
    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let outlines: Vec<Outline> = self
                .iter()
                .map(|own| {
                    Outline::new(
                        &own.outline,
                        own.holes.iter().map(|hole| &hole.0[..]).collect(),
                        own.open,
                    )
                })
                .collect();
            let zone = |(number, (obstacle, outline)): (usize, (&Obstacle, &Outline))| {
                GeomWithData::new(envelope(outline.bounds.grown(obstacle.clearance)).into(), number)
            };
            let zones =
                RTree::bulk_load(self.iter().zip(&outlines).enumerate().map(zone).collect());
            Index { outlines, zones }
        })
    }

    /// In the order of the obstacles.
    pub(crate) fn outlines(&self) -> &[Outline] {
        &self.index().outlines
    }

    /// The indexes of those that may come within their clearance of a rectangle, in order.
    pub(crate) fn near(&self, bounds: Bounds) -> Vec<usize> {
        let zones = self.index().zones.locate_in_envelope_intersecting(envelope(bounds));
        let mut found: Vec<usize> = zones.map(|zone| zone.data).collect();
        found.sort_unstable();
        found
    }

    pub(super) fn are_none(&self) -> bool {
        self.is_empty()
    }
}

impl From<Vec<Obstacle>> for Obstacles {
    fn from(list: Vec<Obstacle>) -> Self {
        Self { list: Arc::new(list), index: Arc::default() }
    }
}

impl PartialEq for Obstacles {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.list, &other.list) || self.list == other.list
    }
}

impl Serialize for Obstacles {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(self.iter())
    }
}

impl Deref for Obstacles {
    type Target = Vec<Obstacle>;

    fn deref(&self) -> &Vec<Obstacle> {
        &self.list
    }
}

impl DerefMut for Obstacles {
    fn deref_mut(&mut self) -> &mut Vec<Obstacle> {
        self.index = Arc::default();
        Arc::make_mut(&mut self.list)
    }
}
