//! An axis without its steps, and what any steps on it must keep to.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::profile::{LevelLimits, Millimetres, Profile, metres, millimetres};
use crate::base::files::FileError;
use crate::base::message::JobFault;
use crate::base::units::{Station, round_down, round_to, round_up, short_length};
use crate::canal::channel::{BankLine, Chamber, Channel, LongSection, PlacedStep, Pound};
use crate::canal::earthworks::Zones;
use crate::project::{Alignment, Place, Project, Step, StepKind};
use crate::solve::review::{Solved, approach_length};
use crate::solve::search::appraisal::refusal;

/// A rise beyond any ground.
const UNLIMITED: Millimetres = 100_000_000;

/// Levels count from the water of the bare axis, and so fall with its gradient.
pub(super) struct Site<'a> {
    pub(super) project: &'a Project,
    pub(super) zones: Zones,
    bare: Alignment,
    pub(super) channel: Channel,
    /// What every step is, but for its place and rise.
    pattern: Step,
    pub(super) rises: RangeInclusive<Millimetres>,
    pub(super) ends: [Option<Millimetres>; 2],
    /// The stretches in which a step may stand.
    pub(super) windows: Vec<(f64, f64)>,
    pub(super) spacing: f64,
    /// The station of each bridge, and the highest level that leaves it its headroom.
    ceilings: Vec<(f64, Millimetres)>,
}

impl<'a> Site<'a> {
    pub(super) fn new(
        project: &'a Project,
        alignment: &Alignment,
        limits: LevelLimits,
    ) -> Result<Self, FileError> {
        let water_level = alignment.water_level.or(limits.free_start.then_some(0.0));
        let bare = Alignment { steps: Vec::new(), water_level, ..alignment.clone() };
        let solved = Solved::alone(project, bare.clone());
        let canal = solved.canal(0).ok_or_else(|| FileError::new(JobFault::NoAxisLeft))?;
        canal.bar_to_quantities().map_or(Ok(()), |cause| Err(refusal(cause)))?;
        let (channel, gradient) = (canal.channel.clone(), alignment.gradient.unwrap_or(0.0));
        let most = limits.max_rise.map_or(UNLIMITED, |rise| millimetres(round_down(rise, 0.001)));
        // Water that flows only goes down.
        let falls = alignment.flow.is_some() || gradient < 0.0;
        let rises = match (falls, gradient > 0.0) {
            (true, _) => -most..=0,
            (false, true) => 0..=most,
            (false, false) => -most..=most,
        };
        let pattern =
            pattern(alignment, channel.rules.vessel.length.is_none() && (falls || gradient > 0.0));
        let Step { length, width, sill_depth, .. } = pattern;
        let lock =
            (pattern.kind == StepKind::Lock).then_some(Chamber { length, width, sill_depth });
        let placed = PlacedStep { index: 0, title: String::new(), station: 0.0, rise: 0.0, lock };
        let half = placed
            .half_length(&channel.rules)
            .max(channel.half_width(BankLine::Berm).unwrap_or(0.0));
        let at_the_end = limits.end_level.zip(channel.water_level_at(channel.axis.end()));
        let ceiling = |station: f64, soffit: Option<f64>| {
            let spare = soffit? - channel.rules.headroom? - channel.high_water_at(station)?;
            Some((station, millimetres(round_down(spare, 0.001))))
        };
        Ok(Self {
            ends: [
                (!limits.free_start).then_some(0),
                at_the_end.map(|(wanted, own)| millimetres(wanted - own)),
            ],
            windows: windows(&channel, approach_length(&channel, &placed), half),
            spacing: 2.0 * half,
            ceilings: channel
                .long_section
                .bridges
                .iter()
                .filter_map(|own| ceiling(own.station, own.soffit))
                .collect(),
            project,
            zones: project.zones(),
            bare,
            channel,
            pattern,
            rises,
        })
    }

    /// The channel with all its water at one level.
    pub(super) fn at(&self, level: Millimetres) -> Channel {
        let (mut channel, old) = (self.channel.clone(), &self.channel.long_section);
        let raised =
            |pound: &Pound| Pound { water_level: pound.water_level + metres(level), ..*pound };
        channel.long_section = Arc::new(LongSection {
            pounds: old.pounds.iter().map(raised).collect(),
            ..(**old).clone()
        });
        channel
    }

    pub(super) fn may_step(&self, station: f64) -> bool {
        self.windows.iter().any(|&(from, to)| (from..=to).contains(&station))
    }

    pub(super) fn has_headroom(&self, (from, to): (f64, f64), level: Millimetres) -> bool {
        self.ceilings
            .iter()
            .all(|&(station, most)| level <= most || station < from - 0.01 || station > to + 0.01)
    }

    pub(super) fn lowest_ceiling(&self) -> Option<Millimetres> {
        self.ceilings.iter().map(|&(_, most)| most).min()
    }

    /// The stations between which a pound lies.
    pub(super) fn extent(&self, profile: &Profile, pound: usize) -> (f64, f64) {
        let from =
            pound.checked_sub(1).map_or(self.channel.axis.start(), |step| profile.stations[step]);
        (from, profile.stations.get(pound).copied().unwrap_or(self.channel.axis.end()))
    }

    pub(super) fn allows(&self, profile: &Profile) -> bool {
        let Profile { stations, levels } = profile;
        self.keeps_the_levels_asked(levels)
            && profile.rises().all(|rise| rise != 0)
            && stations.iter().all(|&station| self.may_step(station))
            && stations.windows(2).all(|pair| pair[1] - pair[0] >= self.spacing)
            && (0..levels.len())
                .all(|pound| self.has_headroom(self.extent(profile, pound), levels[pound]))
    }

    pub(super) fn keeps_the_levels_asked(&self, levels: &[Millimetres]) -> bool {
        let ends = [levels[0], levels[levels.len() - 1]];
        (0..2).all(|end| self.ends[end].is_none_or(|level| level == ends[end]))
            && levels.windows(2).all(|pair| self.rises.contains(&(pair[1] - pair[0])))
    }

    pub(super) fn alignment_with(&self, profile: &Profile) -> Alignment {
        let axis = &self.channel.axis;
        let step = |(&running, rise): (&f64, Millimetres)| {
            let label = Place::Station(Station(round_to(axis.label(running).0, 0.001)));
            // A station equation can make a station occur twice.
            let is_plain = label.running(axis).is_ok_and(|own| (own - running).abs() < 0.01);
            let place = if is_plain { label } else { Place::At(axis.sample(running).pose.point) };
            Step { place, rise: metres(rise), ..self.pattern.clone() }
        };
        let raised = |level: f64| round_to(level + metres(profile.levels[0]), 1e-9);
        Alignment {
            water_level: self.bare.water_level.map(raised),
            steps: profile.stations.iter().zip(profile.rises()).map(step).collect(),
            ..self.bare.clone()
        }
    }

    /// Why no profile is allowed, as what would help.
    pub(super) fn impasse(&self) -> FileError {
        let climb = self.ends[0].zip(self.ends[1]).map_or(0, |(start, end)| end - start);
        let most = (*self.rises.end()).max(-self.rises.start()).max(1);
        let needed = climb.unsigned_abs().div_ceil(most.unsigned_abs());
        let room: u64 = self
            .windows
            .iter()
            .map(|(from, to)| ((to - from) / self.spacing.max(0.1)) as u64 + 1)
            .sum();
        let is_too_low =
            |&(_, most): &(f64, Millimetres)| self.ends.iter().flatten().any(|&level| level > most);
        let help = if climb != 0 && !self.rises.contains(&climb.signum()) {
            format!(
                "The end level is {} out of the water's reach, as steps cannot take it uphill. \
                 Flatten the gradient, or free the start",
                short_length(metres(climb.abs()), 3)
            )
        } else if climb != 0 && self.windows.is_empty() {
            "No straight is long enough for a step and its approaches. Lengthen one, or free an end"
                .to_owned()
        } else if needed > room {
            format!(
                "The end level takes {needed} steps of the largest rise, and the straights have \
                 room for {room}. Allow a larger rise, or free an end"
            )
        } else if let Some(&(station, _)) = self.ceilings.iter().find(|own| is_too_low(own)) {
            format!(
                "The bridge at {} may be too low. Raise it, allow a larger rise, or free an end",
                self.channel.axis.station_text(station, 0)
            )
        } else {
            "Allow a larger rise, free an end, lengthen a straight for the steps, or add ground \
             beside the axis"
                .to_owned()
        };
        FileError::new(JobFault::NoLevels { help })
    }
}

/// A lock takes the chamber of the first that the alignment had.
fn pattern(alignment: &Alignment, is_a_drop: bool) -> Step {
    let kind = if is_a_drop { StepKind::Drop } else { StepKind::Lock };
    match alignment.steps.iter().find(|step| step.kind == kind) {
        Some(step) => Step { name: String::new(), gradient: None, ..step.clone() },
        None => Step::new(kind, Place::Station(Station(0.0)), 0.0),
    }
}

/// Approaches stay on the axis, since nothing is known of what lies beyond its ends.
fn windows(channel: &Channel, approach: Option<f64>, half_length: f64) -> Vec<(f64, f64)> {
    let (axis, clear) = (&channel.axis, approach.unwrap_or(half_length));
    let curves = if approach.is_some() { axis.curves() } else { &[] };
    let starts = std::iter::once(axis.start()).chain(curves.iter().map(|curve| curve.to));
    let ends = curves.iter().map(|curve| curve.from).chain([axis.end()]);
    let window =
        |(from, to): (f64, f64)| (round_up(from + clear, 0.1), round_down(to - clear, 0.1));
    starts.zip(ends).map(window).filter(|(from, to)| from <= to).collect()
}
