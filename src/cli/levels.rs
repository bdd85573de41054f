//! The flags that give a design its ground, its levels and its discharge.

use std::path::{Path, PathBuf};

use super::Failure;
use super::output::warn;
use crate::base::files::is_same_file;
use crate::base::units::{BadValue, FileUnit, Limits, parse_station, short_length};
use crate::canal::channel::Duty;
use crate::exchange::ground;
use crate::exchange::hints::Hints;
use crate::project::{Alignment, GroundFile, Place, Project, Step, StepKind};
use crate::solve::design::Layout;

const HEADING: &str = "Ground, levels and flow, in place of the project's";

#[derive(clap::Args, Default)]
pub(super) struct LevelFlags {
    /// A terrain file. Give it again for each further one
    #[arg(long, help_heading = HEADING, value_name = "FILE")]
    ground: Vec<PathBuf>,
    /// The unit of its heights, if it does not state it, or states it wrongly
    #[arg(long, help_heading = HEADING, value_name = "UNIT", requires = "ground", value_parser = FileUnit::parse)]
    ground_height_unit: Option<FileUnit>,
    /// Accept the project's ground files as they are now, if they have changed since it was saved
    #[arg(long, help_heading = HEADING, conflicts_with = "ground")]
    accept_ground: bool,
    /// At the start of the axis
    #[arg(long, help_heading = HEADING, value_name = "M", allow_hyphen_values = true, value_parser = |text: &str| Limits::HEIGHT.parse_length(text))]
    water_level: Option<f64>,
    /// Of the water, as rise per unit of length: -0.0004 is a fall of 0.4 per thousand
    #[arg(long, help_heading = HEADING, value_name = "RISE", allow_hyphen_values = true, value_parser = |text: &str| Limits::GRADIENT.parse(text))]
    gradient: Option<f64>,
    /// A drop and how far the water falls in it, as 1+200:1.5. Give it again for each further one. Locks stay
    #[arg(long, help_heading = HEADING, value_name = "STATION:FALL", allow_hyphen_values = true, value_parser = parse_drop)]
    drop: Vec<Step>,
    /// In m³/s; in feet, cfs
    #[arg(long, help_heading = HEADING, value_name = "Q", value_parser = |text: &str| Limits::DISCHARGE.parse_in("m³/s", text))]
    discharge: Option<f64>,
    /// Manning's n, as 0.015 for concrete or 0.025 for earth
    #[arg(long, help_heading = HEADING, value_name = "N", value_parser = |text: &str| Limits::ROUGHNESS.parse(text))]
    manning: Option<f64>,
    /// The least, from the flowing water to the crest
    #[arg(long, help_heading = HEADING, value_name = "M", value_parser = |text: &str| Limits::MARGIN.parse_length(text))]
    min_freeboard: Option<f64>,
    /// Of the flowing water, in m/s or ft/s
    #[arg(long, help_heading = HEADING, value_name = "V", value_parser = |text: &str| Limits::SPEED.parse_in("m/s", text))]
    min_velocity: Option<f64>,
    /// Likewise
    #[arg(long, help_heading = HEADING, value_name = "V", value_parser = |text: &str| Limits::SPEED.parse_in("m/s", text))]
    max_velocity: Option<f64>,
}

fn parse_drop(text: &str) -> Result<Step, BadValue> {
    let (station, fall) = text
        .split_once(':')
        .ok_or_else(|| BadValue("give the station and the fall, as 1+200:1.5".to_owned()))?;
    Ok(Step::new(
        StepKind::Drop,
        Place::Station(parse_station(station)?),
        -Limits::DIMENSION.parse_length(fall)?,
    ))
}

/// A ground file that does not fit the axis may well be the one that is right.
fn with_other_cause(failure: Failure) -> Failure {
    const MORE: &str = "That flag reaches the ground only if FILE is a project. If it is the \
                        design that was read wrongly, convert it again with --units or --crs";
    match failure {
        Failure::Usage(cause) => Failure::Usage(format!("{cause}. {MORE}")),
        other => other,
    }
}

impl LevelFlags {
    /// To the alignments with these indexes.
    pub(super) fn apply(&self, project: &mut Project, chosen: &[usize]) -> Result<(), Failure> {
        let bare = Project {
            rules: project.rules.clone(),
            section: project.section,
            ..Project::of(Vec::new())
        };
        for &index in chosen {
            let alignment = &mut project.alignments[index];
            self.warn_of_what_stays(alignment);
            alignment.water_level = self.water_level.or(alignment.water_level);
            alignment.gradient = self.gradient.or(alignment.gradient);
            if !self.drop.is_empty() {
                alignment.steps.retain(|step| step.kind != StepKind::Drop);
                alignment.steps.extend_from_slice(&self.drop);
                if let Some(axis) = Layout::new(alignment, &bare).axis() {
                    let station = |step: &Step| step.place.running(axis).unwrap_or(f64::INFINITY);
                    alignment.steps.sort_by(|a, b| station(a).total_cmp(&station(b)));
                }
            }
            alignment.flow = match (alignment.flow, self.discharge, self.manning) {
                (Some(own), discharge, manning) => Some(Duty {
                    discharge: discharge.unwrap_or(own.discharge),
                    manning: manning.unwrap_or(own.manning),
                    ..own
                }),
                (None, Some(discharge), Some(manning)) => Some(Duty::new(discharge, manning)),
                (None, None, None) => None,
                _ => {
                    return Err(Failure::Usage(
                        "a flow needs both --discharge and --manning".to_owned(),
                    ));
                }
            };
            let limits = [self.min_freeboard, self.min_velocity, self.max_velocity];
            match &mut alignment.flow {
                Some(duty) => {
                    duty.min_freeboard = self.min_freeboard.or(duty.min_freeboard);
                    duty.min_velocity = self.min_velocity.or(duty.min_velocity);
                    duty.max_velocity = self.max_velocity.or(duty.max_velocity);
                }
                None if limits.iter().any(Option::is_some) => {
                    return Err(Failure::Usage(
                        "limits on the flow need --discharge and --manning".to_owned(),
                    ));
                }
                None => {}
            }
        }
        Ok(())
    }

    /// Warns of each value of an alignment that a flag does not replace, though the user may expect it to.
    fn warn_of_what_stays(&self, alignment: &Alignment) {
        let name = &alignment.name;
        for (index, step) in alignment.steps.iter().enumerate() {
            if step.gradient.is_none() {
                continue;
            }
            let title = step.title(index);
            if step.kind == StepKind::Drop && !self.drop.is_empty() {
                warn(format!(
                    "in “{name}”, --drop replaces {title} and the gradient that it starts"
                ));
            } else if self.gradient.is_some() {
                warn(format!(
                    "in “{name}”, {title} starts a gradient of its own, which --gradient does not replace"
                ));
            }
        }
        let changes_levels = self.water_level.or(self.gradient).is_some() || !self.drop.is_empty();
        if let Some(level) = alignment.flow.and_then(|duty| duty.end_level)
            && changes_levels
        {
            warn(format!(
                "in “{name}”, the flow still ends at the project's level of {}",
                short_length(level, 3)
            ));
        }
    }

    pub(super) fn has_ground(&self) -> bool {
        !self.ground.is_empty()
    }

    /// `pattern` says how to read each file.
    pub(super) fn apply_ground(
        &self,
        project: &mut Project,
        pattern: &GroundFile,
    ) -> Result<(), Failure> {
        if self.accept_ground {
            project.ground = project.ground.accepted();
        }
        if !self.has_ground() {
            return Ok(());
        }
        // The old ground can only show that the feet are for the eye alone.
        let foot = ground::foot_for_new(project).and(Hints::foot_shown());
        let entry = |path: &PathBuf| {
            let file =
                GroundFile::new(&std::path::absolute(path).unwrap_or_else(|_| path.clone())).file;
            let flagged =
                GroundFile { file, height_unit: self.ground_height_unit, ..pattern.clone() };
            let mut listed = project.ground.files().iter();
            match listed.find(|entry| is_same_file(Path::new(&entry.file), path)) {
                Some(entry) => flagged.read_like(entry),
                None => flagged,
            }
        };
        let entries: Vec<GroundFile> = self.ground.iter().map(entry).collect();
        (project.crs, project.ground) =
            super::reading::reading(&self.ground[0], |_| ground::read_new(project, &entries, foot))
                .map_err(with_other_cause)?;
        ground::warnings_of(&project.ground).iter().for_each(warn);
        Ok(())
    }

    /// What they replace, for a report to say.
    pub(super) fn given(&self) -> impl Iterator<Item = &'static str> {
        let has_levels = self.water_level.or(self.gradient).is_some() || !self.drop.is_empty();
        let flow = [
            self.discharge,
            self.manning,
            self.min_freeboard,
            self.min_velocity,
            self.max_velocity,
        ];
        let all = [
            (self.has_ground(), "ground"),
            (has_levels, "levels"),
            (flow.iter().any(Option::is_some), "flow"),
        ];
        all.into_iter().filter(|&(is_given, _)| is_given).map(|(_, name)| name)
    }
}
