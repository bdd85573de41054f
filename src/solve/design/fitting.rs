//! From an alignment's points and givens to its axis.

use std::f64::consts::PI;

use super::automatic::{Claim, fitted_pis};
use super::dodge::{Memory, dodge};
use super::long_section::long_section;
use super::polygon::{Leg, legs, turned};
use super::settling::keep_settled;
use super::{Layout, TOUCHING};
use crate::canal::channel::Channel;
use crate::geometry::axis::{Axis, BendSpan};
use crate::geometry::bend::{Bend, FitError};
use crate::geometry::curve::{Element, Pose};
use crate::project::{Alignment, Pi, Project};

/// A deflection this close to 180°, in radians, is an about-turn.
pub(super) const ABOUT_TURN: f64 = 1e-5;

/// One layout for each alignment.
pub(crate) fn solve(project: &Project) -> Vec<Layout> {
    project.alignments.iter().map(|alignment| Layout::new(alignment, project)).collect()
}

impl Layout {
    pub(crate) fn new(alignment: &Alignment, project: &Project) -> Self {
        Self::remembering(alignment, project, &Memory::default()).0
    }

    /// `earlier` is what dodging found under the same criteria and obstacles.
    pub(super) fn remembering(
        alignment: &Alignment,
        project: &Project,
        earlier: &Memory,
    ) -> (Self, Memory) {
        let criteria = project.criteria();
        let legs = legs(&alignment.points);
        let mut claims = claims(&alignment.points, &legs, criteria.bend_criteria().k);
        keep_settled(alignment, &legs, &mut claims, criteria.bend_criteria());
        let mut layout =
            Self { pis: fitted_pis(&legs, claims.clone(), criteria), legs, channel: None };
        let can_offend = criteria.section.is_some() || criteria.rules.sight.is_some();
        let channel = |layout: &Self| layout.channel_of(alignment, project);
        let memory = match can_offend && !project.obstacles.is_empty() {
            // What was found for one stretch of ground or section says nothing of another.
            true if !project.ground.is_empty() || !alignment.sections.is_empty() => {
                dodge(&mut layout, &mut claims, project, &Memory::default(), &channel);
                Memory::default()
            }
            true => dodge(&mut layout, &mut claims, project, earlier, &|_| None),
            false => Memory::default(),
        };
        layout.channel = channel(&layout);
        (layout, memory)
    }

    fn channel_of(&self, alignment: &Alignment, project: &Project) -> Option<Channel> {
        let axis = match alignment.is_fixed() {
            true => {
                let elements = alignment.elements.iter().map(|link| link.element).collect();
                Axis::from_chain(alignment.start_station, elements)
            }
            false => self.assemble(alignment.start_station),
        };
        let axis = axis?.with_equations(&alignment.station_equations);
        let long_section = long_section(alignment, project, &axis);
        Some(Channel::along(axis, project.criteria(), long_section))
    }

    /// Each bend keeps its own place, so a fault in one never moves another. A bend that cannot
    /// be built leaves a kink, and an overlap a step back.
    fn assemble(&self, start_station: f64) -> Option<Axis> {
        let (mut elements, mut bends) = (Vec::new(), Vec::new());
        for (index, leg) in self.legs.iter().enumerate() {
            let [before, after] = self.bends_on(index).map(|bend| bend.map(|i| &self.pis[i]));
            let start =
                Pose::new(leg.from, leg.heading()).ahead(before.map_or(0.0, |c| c.tangents()[1]));
            let straight = self.straight_on(index);
            if straight > TOUCHING {
                elements.push(Element::line(start, straight));
            }
            if let Some(pi) = after {
                let (first, fitted) = (elements.len(), pi.fit.as_ref().ok());
                elements.extend(fitted.into_iter().flat_map(|bend| pi.place(bend)));
                let to_apex = fitted.map_or(0.0, |bend| bend.apex().0);
                bends.push(BendSpan { elements: first..elements.len(), turn: pi.turn, to_apex });
            }
        }
        Axis::new(start_station, elements, bends)
    }
}

pub(super) fn claims(pis: &[Pi], legs: &[Leg], k: f64) -> Vec<Claim> {
    let claim = |pair: &[Leg]| {
        let pi = pair[0].ends[1];
        let (spec, deflection) = (pis[pi].bend, turned(pair).abs().max(1e-12));
        let mut claim = Claim { deflection, givens: spec.givens, fit: None };
        if deflection > PI - ABOUT_TURN {
            claim.fit = Some(Err(FitError::AboutTurn(pi + 1)));
        } else if !spec.givens.is_automatic() {
            claim.fit = Some(Bend::fit(deflection, &spec.givens.under(k)));
        }
        claim
    };
    legs.windows(2).map(claim).collect()
}
