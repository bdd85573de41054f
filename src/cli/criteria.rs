//! The flags that say what an axis is judged and widened by. None of them refits it.

use std::path::PathBuf;

use super::Failure;
use super::output::warn;
use super::reading::reading_with_origin;
use crate::base::files::{FileError, file_name};
use crate::base::message::{MapFault, Warning};
use crate::base::units::{BadValue, Limits};
use crate::canal::channel::Section;
use crate::canal::rules::{Estimate, Rules, Side, WindZone};
use crate::exchange::hints::Hints;
use crate::exchange::import::{self, Found};
use crate::exchange::open::unread;
use crate::geometry::axis::Axis;
use crate::project::backdrop::Backdrop;
use crate::project::{Obstacle, Project, ReadAs};
use crate::solve::design::{NEARBY, obstacles_near};
use crate::solve::review::Origin;

const HEADING: &str = "What the axis is judged by";

#[derive(clap::Args, Default)]

pub(super) struct CriteriaFlags {
    /// Judge and widen the axis as it stands by this rule set: a name or a file
    #[arg(long, help_heading = HEADING, value_name = "SET")]
    pub(super) rules: Option<String>,
    /// Bottom width, depth, side slope, freeboard and perhaps a berm, as 21,4.5,3,1.5
    #[arg(long, help_heading = HEADING, value_name = "W,H,M,E", value_parser = parse_section)]
    section: Option<Section>,
    /// The thickness of the lining, on the bed and both banks all along the axis
    #[arg(long, help_heading = HEADING, value_name = "M", value_parser = |text: &str| Limits::MARGIN.parse_length(text))]
    lining: Option<f64>,
    /// Widen each lane by at least: drift, guyau, or a multiple of L²/4R
    #[arg(long, help_heading = HEADING, value_name = "HOW", value_parser = parse_widening)]
    widening: Option<(Estimate, Option<f64>)>,
    /// Which bank of a bend moves
    #[arg(long, help_heading = HEADING, value_name = "SIDE", ignore_case = true)]
    widening_side: Option<Side>,
    /// Which wind increment the widths take
    #[arg(long, help_heading = HEADING, value_name = "ZONE", ignore_case = true)]
    wind_zone: Option<WindZone>,
    /// The water's mean velocity in m/s or ft/s, to check the freeboard in bends
    #[arg(long, help_heading = HEADING, value_name = "V", value_parser = |text: &str| Limits::SPEED.parse_in("m/s", text))]
    flow_velocity: Option<f64>,
    /// How far the design high water under bridges is over the water level
    #[arg(long, help_heading = HEADING, value_name = "M", value_parser = |text: &str| Limits::MARGIN.parse_length(text))]
    high_water_margin: Option<f64>,
    /// The height of the helmsman's eye above the water, for the sight check. It is 2.5 m unless it is given
    #[arg(long, help_heading = HEADING, value_name = "M", value_parser = |text: &str| Limits::DIMENSION.parse_length(text))]
    eye_height: Option<f64>,
    /// A map whose shapes near the axis are obstacles too
    #[arg(long, help_heading = HEADING, value_name = "MAP")]
    obstacles: Option<PathBuf>,
    /// The clearance of those
    #[arg(long, help_heading = HEADING, value_name = "M", requires = "obstacles", value_parser = |text: &str| Limits::MARGIN.parse_length(text))]
    clearance: Option<f64>,
    /// State that nothing but the given obstacles stands in the way
    #[arg(long, help_heading = HEADING)]
    site_clear: bool,
}

fn parse_section(text: &str) -> Result<Section, BadValue> {
    let figures = text
        .split(if text.contains(';') { ';' } else { ',' })
        .enumerate()
        // The third is a slope, which has no unit.
        .map(|(index, figure)| Limits::MARGIN.parse_in(if index == 2 { "" } else { "m" }, figure));
    match figures.collect::<Result<Vec<f64>, _>>()?[..] {
        [bottom_width, depth, side_slope, freeboard, ref berm @ ..] if berm.len() < 2 => {
            let berm = berm.first().copied().unwrap_or(0.0);
            Ok(Section::plain([
                bottom_width,
                Limits::DIMENSION.check(depth)?,
                side_slope,
                freeboard,
                berm,
            ]))
        }
        _ => Err(BadValue(
            "give the bottom width, depth, side slope and freeboard, as 21,4.5,3,1.5".to_owned(),
        )),
    }
}

fn parse_widening(text: &str) -> Result<(Estimate, Option<f64>), BadValue> {
    match text.to_lowercase().as_str() {
        "drift" => Ok((Estimate::Drift, None)),
        "guyau" => Ok((Estimate::Guyau, None)),
        _ => Limits::MULTIPLE.parse(text).map(|multiple| (Estimate::Multiple, Some(multiple))),
    }
}

pub(super) fn read_rules(name: Option<&str>) -> Result<Option<Rules>, Failure> {
    let mut warnings = Vec::new();
    let rules = name.map(|name| Rules::named_or_read(name, &mut warnings)).transpose()?;
    warnings.iter().for_each(warn);
    Ok(rules)
}

impl CriteriaFlags {
    pub(super) fn of_rules(rules: Option<String>) -> Self {
        Self { rules, ..Self::default() }
    }

    /// What they replace, for a report to say.
    pub(super) fn given(&self) -> impl Iterator<Item = &'static str> {
        let has_conditions = self.widening.is_some()
            || self.widening_side.is_some()
            || self.wind_zone.is_some()
            || self.flow_velocity.or(self.high_water_margin).or(self.eye_height).is_some();
        let all = [
            (self.rules.is_some(), "rules"),
            (self.section.is_some() || self.lining.is_some(), "cross-section"),
            (has_conditions, "conditions"),
            (self.site_clear, "word that the site is clear"),
        ];
        all.into_iter().filter(|&(is_given, _)| is_given).map(|(_, name)| name)
    }

    pub(super) fn has_section(&self) -> bool {
        self.section.is_some()
    }

    pub(super) fn has_obstacles(&self) -> bool {
        self.obstacles.is_some()
    }

    /// Takes the linings out of the changes of section, so that `--lining` holds all along the axis.
    pub(super) fn clear_changes_of_lining(&self, project: &mut Project) {
        if self.lining.is_none() {
            return;
        }
        for change in project.alignments.iter_mut().flat_map(|alignment| &mut alignment.sections) {
            change.figures.both.lining = None;
            change.figures.sides.iter_mut().for_each(|bank| bank.lining = None);
        }
    }

    /// The project with all but the obstacles replaced.
    pub(super) fn applied(&self, mut project: Project) -> Result<Project, Failure> {
        project.rules = read_rules(self.rules.as_deref())?.or(project.rules);
        project.section =
            self.section.map(|new| new.in_place_of(project.section)).or(project.section);
        if self.lining.is_some() {
            let section = project.section.as_mut().ok_or_else(|| {
                Failure::Usage("--lining needs a cross-section: add --section".to_owned())
            })?;
            section.lining = self.lining;
            section.left.lining = None;
            section.right.lining = None;
        }
        project.site_clear |= self.site_clear;
        let conditions = &mut project.conditions;
        if let Some((estimate, multiple)) = self.widening {
            (conditions.widening, conditions.widening_multiple) = (Some(estimate), multiple);
        }
        conditions.widening_side = self.widening_side.or(conditions.widening_side);
        conditions.high_water_margin = self.high_water_margin.or(conditions.high_water_margin);
        conditions.eye_height = self.eye_height.or(conditions.eye_height);
        conditions.wind_zone = self.wind_zone.or(conditions.wind_zone);
        conditions.flow_velocity = self.flow_velocity.or(conditions.flow_velocity);
        Ok(project)
    }

    /// What the map leaves unread is noted in the project.
    pub(super) fn obstacles(
        &self,
        project: &mut Project,
        read_as: ReadAs,
        axes: &[&Axis],
    ) -> Result<(Vec<Obstacle>, Option<Origin>), Failure> {
        let Some(path) = &self.obstacles else { return Ok((Vec::new(), None)) };
        let (found, mut origin) = reading_with_origin(path, |warnings| {
            let axis = axes.first().filter(|_| axes.len() == 1).map(|&axis| axis.clone());
            import::read_every_layer(
                path,
                &Hints { read_as, axis, ..Hints::for_project(project) },
                warnings,
            )
        })?;
        origin.warnings.push(Warning::OnlyNearbyShapes { reach: NEARBY });
        if self.clearance.is_none() {
            origin.warnings.push(Warning::NoClearance);
        }
        if let Found::Foreign(_, Some(Backdrop::Map(map))) = &found {
            project.unread.extend(unread(path, &map.unread));
        }
        let found = match found {
            Found::Foreign(_, Some(Backdrop::Map(map))) => obstacles_near(
                &map,
                &file_name(&path.with_extension("")),
                |_| true,
                axes,
                self.clearance.unwrap_or(0.0),
            ),
            _ => Err(MapFault::NotAMap.into()),
        };
        Ok((found.map_err(|cause| FileError::new(cause).in_file(path))?, Some(origin)))
    }
}
