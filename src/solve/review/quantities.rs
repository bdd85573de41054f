//! A canal's earthworks where figures are to be issued: whether they can be, and what they rest on.

use std::path::Path;

use super::{Canal, Rule};
use crate::base::files::{FileError, file_name};
use crate::base::message::{GroundFault, JobFault, Warning};
use crate::base::units::{
    AngleUnit, FileUnit, LengthUnit, length_text, sentence, short_length, trimmed,
};
use crate::canal::channel::{Bank, Section};
use crate::canal::earthworks::{Earthworks, Item};
use crate::geometry::crs::Crs;
use crate::solve::review::Finding;

/// A sentence names at most this many bridges, or stretches that are not measured.
const MOST_NAMED: usize = 8;

/// Why there are no quantities to issue.
#[derive(Debug, thiserror::Error)]
pub(crate) enum NoQuantities {
    /// Volumes along such an axis would count some ground twice, or at the wrong level.
    #[error("no quantities are given for a broken design. {0}")]
    Broken(String),
    #[error(transparent)]
    Lacking(GroundFault),
    #[error(transparent)]
    Unread(FileError),
}

impl<'a> Canal<'a> {
    /// A step or a change of section that is left out, so that no level or bank can be trusted.
    pub(crate) fn misplacement(&self) -> Option<&'a Finding> {
        let index =
            self.channel.long_section.misplaced.iter().position(|own| own.shapes_the_works)?;
        self.findings.iter().find(|own| own.rule == Rule::Placing && own.subject == Some(index))
    }

    /// Coordinates in one foot, written for a grid that is in the other.
    pub(crate) fn foot_caution(&self) -> Option<Warning> {
        let (own, grid) = (
            FileUnit::from(LengthUnit::shown()),
            Crs::parse_grid(self.project.crs.as_deref()?).ok()?.file_unit(),
        );
        let start = self.channel.axis.sample(self.channel.axis.start()).pose.point;
        let apart = start.vector().length() * (grid.metres / own.metres - 1.0).abs();
        (own.is_foot() && grid.is_foot() && apart > 0.001).then_some(Warning::WrittenInOtherFoot {
            own: own.name,
            grid: grid.name,
            apart,
        })
    }

    /// A sentence on why its levels cannot be issued, if they cannot.
    pub(crate) fn bar_to_levels(&self) -> Option<String> {
        let broken =
            self.findings.iter().find(|own| own.is_break()).or_else(|| self.misplacement());
        broken.map(|finding| self.wording(AngleUnit::Dms).located(finding))
    }

    /// Refuses a design whose levels cannot be drawn or exported.
    pub(crate) fn check_levels(&self) -> Result<(), FileError> {
        if let Some(cause) = self.bar_to_levels() {
            return Err(FileError::new(JobFault::Design { cause }));
        } else if !self.channel.has_section() {
            return Err(FileError::new(GroundFault::NoSection));
        } else if self.alignment.water_level.is_none() {
            return Err(FileError::new(GroundFault::NoWaterLevel {
                alignment: self.alignment.name.clone(),
            }));
        }
        self.project.ground.fault().map_or(Ok(()), Err)
    }

    /// Returns a fold or a crossing. An area along such an axis counts some ground twice.
    pub(crate) fn overlapping_works(&self) -> Option<&'a Finding> {
        let overlaps = |rule: Rule| matches!(rule, Rule::Fold | Rule::Crossing);
        self.findings.iter().find(|finding| finding.failed() && overlaps(finding.rule))
    }

    /// What keeps it from being measured, as far as that is known without measuring.
    pub(crate) fn bar_to_quantities(&self) -> Option<NoQuantities> {
        let broken = self.findings.iter().find(|finding| finding.is_break());
        let broken = broken.or_else(|| self.overlapping_works()).or_else(|| self.misplacement());
        if self.project.ground.is_empty() {
            Some(NoQuantities::Lacking(GroundFault::NoGround))
        } else if let Some(error) = self.project.ground.fault() {
            Some(NoQuantities::Unread(error))
        } else if !self.channel.has_section() {
            Some(NoQuantities::Lacking(GroundFault::NoSection))
        } else if self.alignment.water_level.is_none() {
            Some(NoQuantities::Lacking(GroundFault::NoWaterLevel {
                alignment: self.alignment.name.clone(),
            }))
        } else {
            broken
                .map(|finding| NoQuantities::Broken(self.wording(AngleUnit::Dms).located(finding)))
        }
    }

    pub(crate) fn quantities(&self) -> Result<&'a Earthworks, NoQuantities> {
        // Measuring may come upon a damaged tile, so that comes first.
        let works = self.earthworks();
        self.bar_to_quantities()
            .map_or(works.ok_or(NoQuantities::Lacking(GroundFault::NoGround)), Err)
    }

    /// As [`Canal::earthworks`], if they are measured already and can be issued.
    pub(crate) fn earthworks_so_far(&self) -> Option<&'a Earthworks> {
        self.earthworks.get()?.as_ref().filter(|_| self.bar_to_quantities().is_none())
    }

    /// A clause that says which stretches the totals leave out, if any.
    pub(crate) fn unmeasured_text(&self, works: &Earthworks) -> Option<String> {
        let axis = &self.channel.axis;
        let stretch = |&(from, to): &(f64, f64)| {
            format!("{} to {}", axis.station_text(from, 1), axis.station_text(to, 1))
        };
        let mut named: Vec<String> =
            works.unmeasured.iter().take(MOST_NAMED).map(stretch).collect();
        if works.unmeasured.len() > MOST_NAMED {
            named.push(format!("and {} more", works.unmeasured.len() - MOST_NAMED));
        }
        (!works.is_complete()).then(|| {
            format!(
                "the totals are partial: {} of {} are not measured, for lack of ground ({})",
                length_text(works.unmeasured_length(), 1),
                length_text(works.length, 1),
                named.join(", ")
            )
        })
    }

    /// Whole sentences on what a bill leaves out.
    pub(crate) fn cautions_on(&self, works: &Earthworks) -> Vec<String> {
        let clauses = [self.unmeasured_text(works), works.unpriced_text(), works.knife_edge_text()];
        let sentences = clauses.into_iter().flatten().map(sentence);
        self.project.ground_warning_text().into_iter().chain(sentences).collect()
    }

    /// Whole sentences on how the quantities were measured.
    pub(crate) fn basis_of(&self, works: &Earthworks) -> Vec<String> {
        let (terrain, own) = (&self.project.ground, &works.specification);
        let mut lines = Vec::new();
        for (index, entry) in terrain.files().iter().enumerate() {
            let Ok(reading) = terrain.reading(index) else { continue };
            let surface =
                entry.surface.as_ref().map_or(String::new(), |name| format!(", “{name}”"));
            let closed = entry.close_holes.map_or(String::new(), |most| {
                format!(" Holes of up to {} are closed.", short_length(most, 2))
            });
            let warnings = [reading.warnings.clone(), reading.later_warnings()].concat();
            let remarks: String =
                warnings.iter().map(|warning| format!(" {}", sentence(warning))).collect();
            lines.push(format!(
                "Ground: {}{surface}. Its heights are in {}.{closed}{remarks}",
                file_name(Path::new(&entry.file)),
                reading.height_unit_text()
            ));
        }
        lines.extend(
            self.project
                .section
                .map(|section| section_text(&section, !self.alignment.sections.is_empty())),
        );
        lines.push(
            "Cut and fill are the true volumes from catch line to catch line, on the grid, with \
             the ends cut square."
                .to_owned(),
        );
        lines.push(match own.topsoil {
            Some(depth) => format!(
                "Topsoil is stripped {} deep from all the land taken, and is no part of the cut.",
                short_length(depth, 3)
            ),
            None => "No topsoil is stripped, as no depth is given.".to_owned(),
        });
        lines.push(format!("One unit of fill takes {} of cut.", trimmed(own.fill_factor(), 3)));
        if !works.zoned.is_empty() {
            lines.push(
                "Land in a zone is billed at that zone's price alone. Where zones overlap, the \
                 later one holds."
                    .to_owned(),
            );
        }
        if works.has_prices() {
            lines.push(
                "Amounts are worked from the quantities before those are rounded.".to_owned(),
            );
        }
        lines.extend(
            self.project
                .doubts()
                .into_iter()
                .filter(|own| *own == Warning::HalfABench)
                .map(sentence),
        );
        if own.dredge {
            lines.push(
                "Ground that is already deeper than the design between the water lines is left as \
                 it is."
                    .to_owned(),
            );
        }
        if works.totals.lining > 0.0 {
            lines.push("The earth is shaped to the underside of the lining.".to_owned());
        }
        lines
    }
}

fn section_text(section: &Section, changes: bool) -> String {
    let length = |metres: f64| short_length(metres, 3);
    let bank = |own: Bank| {
        let [side, cut, fill] =
            [own.side_slope, own.cut_slope, own.fill_slope].map(|slope| trimmed(slope, 3));
        let (freeboard, berm) = (length(own.freeboard), length(own.berm));
        format!(
            "sides of {side}:1, freeboard {freeboard}, berm {berm}, and slopes of {cut}:1 in cut \
             and {fill}:1 in fill"
        )
    };
    let [left, right] = section.banks().map(bank);
    let banks =
        if left == right { left } else { format!("on the left {left}; on the right {right}") };
    let (bottom, depth) = (length(section.bottom_width), length(section.depth));
    format!(
        "Section{}: bottom {bottom}, depth {depth}, {banks}.",
        if changes { ", before its changes" } else { "" }
    )
}

impl Earthworks {
    /// A clause on embankments that could not be built as they are measured, if there are any.
    pub(crate) fn knife_edge_text(&self) -> Option<String> {
        let length = self.knife_edged_length();
        (length >= 1.0).then(|| {
            format!(
                "for {} a bank holds water above the ground with no width at its top: give the \
                 section a berm",
                short_length(length, 0)
            )
        })
    }

    /// A clause that says what the cost leaves out, if anything.
    pub(crate) fn unpriced_text(&self) -> Option<String> {
        let items = self.unpriced().filter(|&item| item != Item::ZonedLand);
        let name = |item: Item| match item {
            Item::Bridge if self.bridges.len() <= MOST_NAMED => self.bridges.join(", "),
            _ => item.words().1.to_lowercase(),
        };
        let mut names: Vec<String> = items.map(name).collect();
        names.extend(
            self.zoned
                .iter()
                .filter(|zone| zone.price.is_none())
                .map(|zone| format!("land in {}", zone.title)),
        );
        match self.has_prices() {
            false => Some("no prices are given, so there is no cost".to_owned()),
            true => (!names.is_empty())
                .then(|| format!("the cost leaves out what has no price: {}", names.join(", "))),
        }
    }
}
