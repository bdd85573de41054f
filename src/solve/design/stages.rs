//! The stages of one alignment's plan: its axis, its banks and its levels. After an edit each is
//! kept unless its own inputs changed.

use std::sync::Arc;

use super::Layout;
use super::dodge::Memory;
use super::long_section::long_section;
use crate::canal::channel::Channel;
use crate::project::{Alignment, Project};

/// An alignment with the project that it is part of.
#[derive(Clone, Copy)]
pub(crate) struct Inputs<'a> {
    pub(crate) project: &'a Project,
    pub(crate) alignment: &'a Alignment,
}

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub(crate) layout: Arc<Layout>,
    dodges: Arc<Memory>,
}

impl Inputs<'_> {
    pub(crate) fn has_same_criteria(self, other: Self) -> bool {
        let (own, other) = (self.project, other.project);
        (&own.rules, own.section, own.conditions) == (&other.rules, other.section, other.conditions)
    }

    /// Whether the works would end in the same places beside the same axis.
    pub(crate) fn has_same_works(self, other: Self) -> bool {
        let has_same_slopes =
            self.project.ground.is_empty() || self.alignment.has_same_levels(other.alignment);
        self.has_same_criteria(other)
            && self.alignment.sections == other.alignment.sections
            && self.project.ground.has_same_ground(&other.project.ground)
            && has_same_slopes
    }

    pub(crate) fn has_same_obstacles(self, other: Self) -> bool {
        self.project.obstacles == other.project.obstacles
    }

    fn has_same_axis(self, other: Self) -> bool {
        let (own, theirs) = (self.alignment, other.alignment);
        let inner = own.points.get(1..own.points.len().saturating_sub(1)).unwrap_or_default();
        // Only an automatic bend is fitted to the criteria and round the obstacles.
        let is_given = || inner.iter().all(|pi| !pi.bend.givens.follows_rules());
        let is_fitted_alike = self.has_same_criteria(other)
            && self.has_same_obstacles(other)
            && (self.project.obstacles.is_empty() || self.has_same_works(other));
        (own.start_station, &own.station_equations)
            == (theirs.start_station, &theirs.station_equations)
            && (&own.points, &own.elements) == (&theirs.points, &theirs.elements)
            && (is_fitted_alike || is_given())
    }
}

impl Plan {
    pub(crate) fn new(inputs: Inputs<'_>) -> Self {
        Self::fitted(inputs, &Memory::default())
    }

    /// Of a layout that was made elsewhere.
    pub(crate) fn of(layout: Layout) -> Self {
        Self { layout: Arc::new(layout), dodges: Arc::default() }
    }

    fn fitted(inputs: Inputs<'_>, earlier: &Memory) -> Self {
        let (layout, dodges) = Layout::remembering(inputs.alignment, inputs.project, earlier);
        Self { layout: Arc::new(layout), dodges: Arc::new(dodges) }
    }

    /// The plan of `new`, given that this is the plan of `old`.
    pub(crate) fn followed(&self, old: Inputs<'_>, new: Inputs<'_>) -> Self {
        let dodges = match new.has_same_criteria(old) && new.has_same_obstacles(old) {
            true => Arc::clone(&self.dodges),
            false => Arc::default(),
        };
        if !new.has_same_axis(old) {
            return Self::fitted(new, &dodges);
        }
        if new.has_same_works(old) && new.alignment.has_same_long_section(old.alignment) {
            return Self { layout: Arc::clone(&self.layout), dodges };
        }
        let mut layout = Layout::clone(&self.layout);
        layout.channel = layout.channel.map(|Channel { axis, .. }| {
            let long_section = long_section(new.alignment, new.project, &axis);
            Channel::along(axis, new.project.criteria(), long_section)
        });
        Self { layout: Arc::new(layout), dodges }
    }
}
