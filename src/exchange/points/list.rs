//! A list of points, as it is read and once it is on the grid.

use std::ops::Range;

use super::runs::restarts;
use crate::base::files::{FileError, limits};
use crate::base::message::{TableFault, TableWarning, Warning};
use crate::base::units::{FileUnit, StatedUnit};
use crate::exchange::hints::Hints;
use crate::exchange::placing::{Placing, sample_of};
use crate::exchange::said::Said;
use crate::geometry::bend::Givens;
use crate::geometry::crs::Crs;
use crate::geometry::curve::Point;
use crate::project::{Alignment, Pi};
use crate::solve::stakeout::SurveyPoint;

#[derive(Clone, Default)]
pub(crate) struct PointList {
    pub(crate) points: Vec<SurveyPoint>,
    /// The grid that they are on, once they are placed.
    pub(crate) crs: Option<Crs>,
    pub(in crate::exchange) said: Said,
    /// These two, where they are stated apart from that of the coordinates.
    pub(in crate::exchange) height_unit: StatedUnit,
    pub(super) bend_unit: StatedUnit,
    /// Of a PI table: the index of a point, its line in the file, and its bend.
    pub(super) bends: Vec<(usize, usize, Givens)>,
    /// The index and the line of each point that has none in a column of radii.
    pub(super) without_radius: Vec<(usize, usize)>,
    /// The index at which each named alignment begins.
    pub(super) starts: Vec<(usize, String)>,
    /// These three matter only if the list is taken as tangents.
    pub(super) bad_bend: Option<FileError>,
    pub(super) remarks: Vec<Warning>,
    pub(super) unknown_columns: Vec<String>,
}

/// The lines of an instrument's file and their numbers. Some end a line with a return alone.
pub(super) fn records(text: &str) -> Result<impl Iterator<Item = (&str, usize)>, FileError> {
    PointList::check_size(text.lines().count())?;
    let lines = text.split(if text.contains('\n') { '\n' } else { '\r' });
    // Serial transfers frame the text with control characters, and joined files repeat the BOM.
    let is_frame = |letter: char| letter.is_control() || letter == '\u{feff}';
    Ok(lines.map(move |line| line.trim_matches(is_frame)).zip(1..))
}

impl PointList {
    /// A point with no name gets its number.
    pub(in crate::exchange) fn push(
        &mut self,
        name: &str,
        point: Point,
        height: Option<f64>,
    ) -> Result<(), FileError> {
        limits::POINTS.check(self.points.len() + 1)?;
        limits::check_coordinates([point.e, point.n]).map_err(FileError::new)?;
        let name =
            if name.is_empty() { (self.points.len() + 1).to_string().into() } else { name.into() };
        self.points.push(SurveyPoint { name, point, height });
        Ok(())
    }

    /// For a format in which each record names its unit.
    pub(super) fn set_unit(&mut self, unit: StatedUnit) -> Result<(), FileError> {
        let before = std::mem::replace(&mut self.said.unit, unit);
        let changes = before != unit && before != StatedUnit::Nothing && !self.points.is_empty();
        if changes { Err(FileError::new(TableFault::UnitChanges)) } else { Ok(()) }
    }

    pub(in crate::exchange) fn check_size(rows: usize) -> Result<(), FileError> {
        // Some rows may be titles.
        limits::POINTS.check(rows.saturating_sub(1000))
    }

    /// In metres on the grid, the easting first.
    pub(in crate::exchange) fn placed(
        mut self,
        hints: &Hints,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self, FileError> {
        if self.points.is_empty() {
            return Err(FileError::new(TableFault::NoPoints));
        }
        self.said.is_a_list = true;
        // With no grid to say otherwise, the coordinates are in the unit of the radii.
        if self.said.unit == StatedUnit::Nothing
            && hints.crs.is_none()
            && hints.read_as.crs.is_none()
            && self.said.crs.is_none()
        {
            self.said.unit = self.bend_unit;
        }
        let sample = sample_of(self.points.iter().map(|each| each.point));
        let placing = Placing::settle(&self.said, &sample, hints, warnings)?;
        let [height_unit, bend_unit] =
            [self.height_unit, self.bend_unit].map(|stated| match stated {
                _ if stated == self.said.unit => placing.unit,
                StatedUnit::Exactly(unit) => unit,
                StatedUnit::Feet if !placing.unit.is_foot() => hints.foot.unwrap_or(FileUnit::FOOT),
                _ => placing.unit,
            });
        let is_unsaid = placing.is_of_degrees()
            && self.height_unit == StatedUnit::Nothing
            && hints.read_as.unit.is_none();
        if is_unsaid && hints.foot.is_some() && self.points.iter().any(|each| each.height.is_some())
        {
            warnings.push(Warning::Table(TableWarning::HeightsAsMetres));
        }
        for each in &mut self.points {
            each.point = placing.place(each.point)?;
            each.height = each.height.map(|height| height * height_unit.metres);
        }
        self.bends.iter_mut().for_each(|(_, _, givens)| *givens = givens.scaled(bend_unit.metres));
        Ok(Self { crs: placing.grid, ..self })
    }

    /// Returns the name and the points of each alignment. `name` is for those that the list does
    /// not name.
    pub(in crate::exchange) fn runs(
        &self,
        name: &str,
        warnings: &mut Vec<Warning>,
    ) -> Result<Vec<(String, Range<usize>)>, FileError> {
        let mut named = self.starts.clone();
        if named.first().is_none_or(|&(first, _)| first > 0) {
            named.insert(0, (0, name.to_owned()));
        }
        let ends = named.iter().skip(1).map(|&(start, _)| start).chain([self.points.len()]);
        let mut runs = Vec::new();
        let mut count = 0;
        for ((first, name), end) in named.iter().zip(ends).filter(|((first, _), end)| first < end) {
            let mut start = *first;
            for offset in restarts(&self.points[*first..end]) {
                runs.push((name.clone(), start..first + offset));
                start = first + offset;
                count += 1;
            }
            runs.push((name.clone(), start..end));
        }
        limits::ALIGNMENTS.check(runs.len())?;
        if count > 0 {
            warnings.push(Warning::Table(TableWarning::NamesBeginAgain { count }));
        }
        Ok(runs)
    }

    /// As the corners of tangents, with the bends that it gives them. The warnings that come with
    /// it are of what was dropped and could have changed a bend.
    pub(in crate::exchange) fn alignments(
        &self,
        name: &str,
        warnings: &mut Vec<Warning>,
    ) -> Result<(Vec<Alignment>, Vec<Warning>), FileError> {
        self.bad_bend.clone().map_or(Ok(()), Err)?;
        let (mut alignments, mut dropped, mut has_automatic) = (Vec::new(), Vec::new(), false);
        for (name, Range { start, end }) in self.runs(name, warnings)? {
            Alignment::check_size(end - start).map_err(FileError::new)?;
            let mut pis: Vec<Pi> =
                self.points[start..end].iter().map(|each| Pi::new(each.point)).collect();
            let own = self.bends.iter().skip(self.bends.partition_point(|bend| bend.0 < start));
            for &(index, line, givens) in own.take_while(|bend| bend.0 < end) {
                pis[index - start] = Pi::with_givens(self.points[index].point, givens);
                if (index == start || index + 1 == end) && !givens.is_automatic() {
                    dropped.push(Warning::Table(TableWarning::BendAtAnEnd {
                        alignment: name.clone(),
                        line,
                    }));
                }
            }
            let bare = self
                .without_radius
                .iter()
                .skip(self.without_radius.partition_point(|own| own.0 <= start));
            dropped.extend(
                bare.take_while(|own| own.0 + 1 < end)
                    .take(20)
                    .map(|&(_, line)| Warning::Table(TableWarning::NoRadius { line })),
            );
            has_automatic |=
                pis.iter().skip(1).rev().skip(1).any(|pi| pi.bend.givens.is_automatic());
            alignments.push(Alignment::new(name, pis));
        }
        warnings.extend(self.remarks.iter().chain(&dropped).cloned());
        warnings.extend(has_automatic.then_some(Warning::PointsAsTangents));
        if !self.unknown_columns.is_empty() {
            let unknown = Warning::Table(TableWarning::ColumnsLeftOut {
                titles: self.unknown_columns.clone(),
            });
            dropped.extend(
                (!alignments.iter().all(|own| own.points.len() < 3)).then(|| unknown.clone()),
            );
            warnings.push(unknown);
        }
        Ok((alignments, dropped))
    }
}
