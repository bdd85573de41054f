//! What a route must keep of the alignment that it replaces.

use super::carried;
use super::course::{Node, points};
use crate::base::files::FileError;
use crate::base::message::{GroundFault, JobFault};
use crate::canal::channel::{Channel, Section};
use crate::canal::ground::Ground;
use crate::project::{Alignment, Project};
use crate::solve::design::Layout;
use crate::solve::search::appraisal::check_prices;
use crate::solve::search::levels::LevelLimits;
use crate::solve::search::polygon::SearchCriteria;

/// In hand on each leg, in metres, for the rounding of the givens.
const MARGIN: f64 = 0.5;

pub(super) struct Brief<'a> {
    pub(super) project: &'a Project,
    pub(super) old: &'a Alignment,
    old_channel: Option<Channel>,
    pub(super) ground: &'a Ground,
    pub(super) section: Section,
    pub(super) nodes: Vec<Node>,
    /// `None` for one pound at the alignment's own level.
    pub(super) limits: Option<LevelLimits>,
    pub(super) criteria: SearchCriteria,
}

impl<'a> Brief<'a> {
    pub(super) fn new(
        project: &'a Project,
        old: &'a Alignment,
        limits: Option<LevelLimits>,
    ) -> Result<Self, FileError> {
        if old.is_fixed() {
            return Err(FileError::new(JobFault::FixedChain { alignment: old.name.clone() }));
        }
        project.rules.as_ref().ok_or_else(|| FileError::new(JobFault::ComplyNeedsRules))?;
        project.ground.fault().map_or(Ok(()), Err)?;
        let ground =
            project.ground.ground().ok_or_else(|| FileError::new(GroundFault::NoGround))?;
        let section = project.section.ok_or_else(|| FileError::new(GroundFault::NoSection))?;
        let old_channel = Layout::new(old, project).channel;
        let limits = match (limits, &old_channel) {
            (None, Some(channel)) => limits_of_its_steps(old, channel)?,
            _ => limits,
        };
        if old.water_level.is_none() && !limits.is_some_and(|own| own.free_start) {
            return Err(FileError::new(GroundFault::NoWaterLevel { alignment: old.name.clone() }));
        }
        check_prices(project, limits.is_some())?;
        let mut nodes = Vec::new();
        for (index, pi) in old.points.iter().enumerate() {
            let is_an_end = index == 0 || index + 1 == old.points.len();
            if is_an_end && ground.height(pi.point()).is_none() {
                return Err(FileError::new(JobFault::NoGroundAtAnEnd {
                    end: if index == 0 { "start" } else { "end" },
                }));
            }
            nodes.push(if is_an_end || pi.locked {
                Node::fixed(pi.point())
            } else {
                Node::at(pi.point())
            });
        }
        nodes.dedup_by(|a, b| {
            a.point == b.point && {
                b.is_fixed |= a.is_fixed;
                true
            }
        });
        let own = Self {
            project,
            old,
            old_channel,
            ground,
            section,
            nodes,
            limits,
            criteria: SearchCriteria::new(project.criteria(), MARGIN),
        };
        if own.span() < 1.0 { Err(FileError::new(JobFault::NoAxisLeft)) } else { Ok(own) }
    }

    /// Raises the least radius to one that can be seen round in any cutting. Returns false if that changes nothing.
    pub(super) fn flatten_bends_for_sight(&mut self) -> bool {
        let Some(radius) = self.project.criteria().radius_for_sight() else { return false };
        let is_larger = radius > self.criteria.bend_criteria.radius;
        if is_larger {
            self.criteria.bend_criteria.radius = radius;
        }
        is_larger
    }

    /// The length of the straight lines through the ends and the locked points.
    pub(super) fn span(&self) -> f64 {
        let fixed: Vec<&Node> = self.nodes.iter().filter(|node| node.is_fixed).collect();
        fixed.windows(2).map(|pair| pair[0].point.distance(pair[1].point)).sum()
    }

    /// It has no steps. Station equations belong to the old axis.
    pub(super) fn alignment_of(&self, nodes: &[Node]) -> Alignment {
        let mut new = Alignment {
            points: points(nodes, &self.criteria),
            steps: Vec::new(),
            station_equations: Vec::new(),
            ..self.old.clone()
        };
        if !(new.bridges.is_empty() && new.sections.is_empty())
            && let Some(old) = &self.old_channel
            && let Some(is) = Layout::new(&new, self.project).axis()
        {
            for bridge in &mut new.bridges {
                bridge.place =
                    carried::bridge_place(bridge.place, &old.axis, is).unwrap_or(bridge.place);
            }
            new.sections = carried::sections(old, is).unwrap_or(new.sections);
        }
        new
    }
}

/// Steps cannot stay where they are on another axis. New ones reach the same level, and are no larger.
fn limits_of_its_steps(
    old: &Alignment,
    channel: &Channel,
) -> Result<Option<LevelLimits>, FileError> {
    let gradient = old.gradient.unwrap_or(0.0);
    if let Some(own) = channel.long_section.misplaced.iter().find(|own| own.shapes_the_works) {
        return Err(FileError::new(JobFault::EndLevelUnknown { title: own.title.clone() }));
    } else if old.steps.iter().any(|step| step.gradient.is_some_and(|own| own != gradient)) {
        return Err(FileError::new(JobFault::GradientChanges));
    }
    let rises = old.steps.iter().map(|step| step.rise.abs()).filter(|&rise| rise >= 0.001);
    Ok(rises.reduce(f64::max).map(|max_rise| LevelLimits {
        end_level: channel.water_level_at(channel.axis.end()),
        free_start: false,
        max_rise: Some(max_rise),
    }))
}
