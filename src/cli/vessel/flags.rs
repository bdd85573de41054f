//! The flags that these commands share.

use std::path::PathBuf;

use crate::canal::channel::{Channel, Section};
use crate::cli::Failure;
use crate::cli::criteria::read_rules;
use crate::cli::output::warn;
use crate::cli::reading::reading;
use crate::cli::units::Units;
use crate::exchange::hints::Hints;
use crate::exchange::points::hull;
use crate::solve::design::Layout;

use crate::base::units::Limits;
use crate::canal::vessel::{Stretch, Tug, parse_power, stretches};
use crate::exchange::open::{Lines, open};
use crate::project::Project;

#[derive(clap::Args)]
pub(super) struct VesselFlags {
    /// A project, whose vessel, section and voyage are taken where no flag says otherwise
    file: Option<PathBuf>,
    /// The alignment to time; the first by default
    #[arg(long, value_name = "NAME", requires = "file")]
    alignment: Option<String>,
    /// Take the vessel of this rule set
    #[arg(long, value_name = "SET")]
    rules: Option<String>,
    /// Of the vessel
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::DIMENSION.parse_length(text))]
    length: Option<f64>,
    /// Of the vessel
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::DIMENSION.parse_length(text))]
    beam: Option<f64>,
    /// Of the vessel
    #[arg(long, conflicts_with = "cargo", value_name = "M", value_parser = |text: &str| Limits::DIMENSION.parse_length(text))]
    draught: Option<f64>,
    /// Work the draught out from so many tonnes
    #[arg(long, value_name = "T", value_parser = |text: &str| Limits::LOAD.parse(text))]
    cargo: Option<f64>,
    /// Without cargo
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::DIMENSION.parse_length(text))]
    light_draught: Option<f64>,
    /// Where there is no table of the hull
    #[arg(long, value_name = "N", value_parser = |text: &str| Limits::FULLNESS.parse(text))]
    block_coefficient: Option<f64>,
    /// A table of half-breadths, in CSV or XLSX
    #[arg(long, value_name = "TABLE")]
    hull: Option<PathBuf>,
    /// Print one JSON object at full precision
    #[arg(long)]
    pub(super) json: bool,
    #[command(flatten)]
    units: Units,
}

#[derive(clap::Args)]
pub(super) struct CanalFlags {
    /// Of the canal
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::MARGIN.parse_length(text))]
    bottom_width: Option<f64>,
    /// Of the water
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::DIMENSION.parse_length(text))]
    depth: Option<f64>,
    /// Horizontal per vertical; 0 is a wall
    #[arg(long, value_name = "N", value_parser = |text: &str| Limits::MARGIN.parse(text))]
    side_slope: Option<f64>,
    /// Through the water. By default the design speed, or else the economic one
    #[arg(long, value_name = "KMH", value_parser = |text: &str| Limits::SPEED.parse(text))]
    speed: Option<f64>,
    /// The current, in m/s or ft/s
    #[arg(long, value_name = "V", value_parser = |text: &str| Limits::SPEED.parse_in("m/s", text))]
    flow_velocity: Option<f64>,
    /// The canal's roughness K_c; 50 by default
    #[arg(long, value_name = "N", value_parser = |text: &str| Limits::DIMENSION.parse(text))]
    strickler: Option<f64>,
    /// The hull's C_x; 0.3 by default
    #[arg(long, value_name = "N", value_parser = |text: &str| Limits::COEFFICIENT.parse(text))]
    drag: Option<f64>,
}

#[derive(clap::Args)]
pub(super) struct TugFlags {
    /// The tug's, in kW, or as 280CV
    #[arg(long, value_name = "KW", value_parser = parse_power)]
    engine_power: Option<f64>,
    /// Of its propeller
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::DIMENSION.parse_length(text))]
    diameter: Option<f64>,
    /// At which a direct diesel gives that power. Without it, the drive keeps its power
    #[arg(long, value_name = "N", value_parser = |text: &str| Limits::DIMENSION.parse(text))]
    rpm: Option<f64>,
    /// The propeller's C_p
    #[arg(long, value_name = "N", value_parser = |text: &str| Limits::DIMENSION.parse(text))]
    pull_coefficient: Option<f64>,
    /// The propeller's C_F
    #[arg(long, value_name = "N", value_parser = |text: &str| Limits::DIMENSION.parse(text))]
    power_coefficient: Option<f64>,
    /// For the cavitation limit
    #[arg(long, value_name = "N", value_parser = |text: &str| Limits::DIMENSION.parse(text))]
    blade_area_ratio: Option<f64>,
    /// Pitch over diameter, for the cavitation limit
    #[arg(long, value_name = "N", value_parser = |text: &str| Limits::DIMENSION.parse(text))]
    pitch_ratio: Option<f64>,
}

/// An empty one where there is no file.
pub(super) fn project_in(file: Option<&PathBuf>) -> Result<Project, Failure> {
    file.map_or(Ok(Project::of(Vec::new())), |path| {
        reading(path, |warnings| open(path, &Hints::default(), Lines::AsTangents, warnings))
            .map(|opened| opened.project)
    })
}

impl VesselFlags {
    /// With the channel of the chosen alignment.
    pub(super) fn project(&self) -> Result<(Project, Option<Channel>), Failure> {
        let mut project = project_in(self.file.as_ref())?;
        let chosen = project.alignments.iter().find(|own| {
            self.alignment.as_ref().is_none_or(|name| own.name.eq_ignore_ascii_case(name))
        });
        if let Some(name) = self.alignment.as_ref().filter(|_| chosen.is_none()) {
            return Err(Failure::Usage(format!("there is no alignment “{name}”")));
        }
        let channel = chosen.and_then(|alignment| Layout::new(alignment, &project).channel);
        let mut rules =
            read_rules(self.rules.as_deref())?.or(project.rules.take()).unwrap_or_default();
        let (vessel, voyage) = (&mut rules.vessel, &mut project.voyage);
        (vessel.length, vessel.beam, vessel.draught) = (
            self.length.or(vessel.length),
            self.beam.or(vessel.beam),
            self.draught.or(vessel.draught),
        );
        voyage.cargo = self.cargo.or(voyage.cargo).filter(|_| self.draught.is_none());
        voyage.light_draught = self.light_draught.or(voyage.light_draught);
        voyage.block_coefficient = self.block_coefficient.or(voyage.block_coefficient);
        if let Some(path) = &self.hull {
            voyage.hull = Some(reading(path, |warnings| hull::read(path, warnings))?);
        }
        Ok((Project { rules: Some(rules), ..project }, channel))
    }
}

impl CanalFlags {
    /// None where a flag gives one section for the whole canal.
    pub(super) fn stretches(&self, channel: Option<&Channel>) -> Vec<Stretch> {
        channel.into_iter().flat_map(crate::canal::vessel::left_out).for_each(warn);
        match (channel, self.bottom_width.or(self.depth).or(self.side_slope)) {
            (Some(channel), None) => stretches(channel),
            (Some(channel), Some(_)) if !channel.long_section.tapers.is_empty() => {
                warn(
                    "the flags give one section for the whole canal, so its changes of section \
                     are left out",
                );
                Vec::new()
            }
            _ => Vec::new(),
        }
    }

    pub(super) fn apply(&self, project: &mut Project) -> Result<(), Failure> {
        let own = |flag: Option<f64>, of: fn(Section) -> f64| flag.or(project.section.map(of));
        let (Some(bottom_width), Some(depth), Some(side_slope)) = (
            own(self.bottom_width, |s| s.bottom_width),
            own(self.depth, |s| s.depth),
            own(self.side_slope, |s| s.mean_side_slope()),
        ) else {
            return Err(Failure::Usage(
                "give the canal's --bottom-width, --depth and --side-slope, or a project with a \
                 cross-section"
                    .to_owned(),
            ));
        };
        project.section = Some(Section { bottom_width, depth, side_slope, ..Section::RINGVAART });
        project.conditions.flow_velocity = self.flow_velocity.or(project.conditions.flow_velocity);
        let voyage = &mut project.voyage;
        (voyage.speed, voyage.strickler, voyage.drag) = (
            self.speed.or(voyage.speed),
            self.strickler.or(voyage.strickler),
            self.drag.or(voyage.drag),
        );
        Ok(())
    }
}

impl TugFlags {
    pub(super) fn over(&self, tug: Tug) -> Tug {
        Tug {
            power: self.engine_power.or(tug.power),
            diameter: self.diameter.or(tug.diameter),
            rpm: self.rpm.or(tug.rpm),
            pull_coefficient: self.pull_coefficient.or(tug.pull_coefficient),
            power_coefficient: self.power_coefficient.or(tug.power_coefficient),
            blade_area_ratio: self.blade_area_ratio.or(tug.blade_area_ratio),
            pitch_ratio: self.pitch_ratio.or(tug.pitch_ratio),
        }
    }
}
