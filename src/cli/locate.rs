//! `towpath locate`

use std::path::PathBuf;
use std::sync::Arc;

use super::input::{Input, Take};
use super::output::{Style, warn, with_progress};
use super::reading::reading_with_origin;
use super::stakeout::OffsetPegs;
use super::table::Destination;
use super::{Failure, Outcome};
use crate::base::files::{FileError, write_atomically};
use crate::base::message::Warning;
use crate::base::units::{Limits, counted};
use crate::exchange::documents::{pdf, workbook};
use crate::exchange::hints::Hints;
use crate::exchange::import;
use crate::exchange::points::pegs::PegFormat;
use crate::geometry::axis::Axis;
use crate::sheet::paper::{Page, as_staked_sheets, table_sheets};
use crate::sheet::{Table, compared_table, located_table};
use crate::solve::review::Canal;
use crate::solve::stakeout::{Compared, Request, Tolerance, compare};

const EXAMPLES: &str = "\
Examples:
  towpath locate canal.towpath survey.gsi
  towpath locate theirs.xml points.csv --columns PNEZD -o located.xlsx
  towpath locate canal.towpath as-staked.sdr --tolerance 0.02 -o record.pdf

With --tolerance, the exit status is 1 if a point is outside it, if none can be judged, or if a \
                        point was left out.";

/// Give the station and offset of each point in a list, and how far it is from the design
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// One file or more: a table, an instrument's file, LandXML or a map
    #[arg(required = true)]
    points: Vec<PathBuf>,
    /// Compare each point with the peg or control point of its name, or else with the nearest design line
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::TOLERANCE.parse_length(text))]
    tolerance: Option<f64>,
    /// Judge the heights too
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::TOLERANCE.parse_length(text), requires = "tolerance")]
    height_tolerance: Option<f64>,
    /// Exit with 1 also if any point could not be judged
    #[arg(long, requires = "tolerance")]
    strict: bool,
    #[command(flatten)]
    offsets: OffsetPegs,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    style: Style,
}

impl Arguments {
    pub(super) fn run(mut self) -> Result<Outcome, Failure> {
        let format = self.destination.format(&[PegFormat::Csv, PegFormat::Xlsx, PegFormat::Pdf])?;
        let request = Request { offsets: self.offsets.sides()?, ..Request::default() };
        let read_as = self.input.take_read_flags().told();
        let loaded = self.input.load(Take::First)?;
        let canal = self.input.first(&loaded)?;
        for finding in canal.findings.iter().filter(|finding| finding.is_break()) {
            warn(format!(
                "{}. Stations from there on will change.",
                canal.wording(self.style.angles).located(finding)
            ));
        }
        let (axis, print) = (&canal.channel.axis, self.destination.print(self.style));
        let hints = Hints {
            columns: self.input.columns.clone(),
            read_as,
            axis: Some(Axis::clone(axis)),
            ..Hints::for_project(canal.project)
        };
        let (mut surveyed, mut files, mut is_whole) = (Vec::new(), Vec::new(), true);
        for path in &self.points {
            let (mut list, origin) =
                reading_with_origin(path, |warnings| import::points(path, &hints, warnings))?;
            // The first list is moved, not copied, since it may hold millions.
            if surveyed.is_empty() {
                std::mem::swap(&mut surveyed, &mut list.points);
            }
            surveyed.append(&mut list.points);
            is_whole &= !origin.warnings.iter().any(Warning::is_omission);
            files.push(origin.with_omissions());
        }
        let Some(plan) = self.tolerance else {
            let table = located_table(surveyed, axis);
            self.write(format, &table, canal, || {
                table_sheets(canal, "Stations and offsets", &table, print)
            })?;
            return Ok(Outcome::Done);
        };
        if let Some(finding) =
            canal.misplacement().filter(|_| canal.alignment.water_level.is_some())
        {
            let cause = canal.wording(self.style.angles).located(finding);
            return Err(Failure::Broken(format!(
                "nothing is judged while the levels or the banks are in doubt. {cause}"
            )));
        }
        let tolerance = Tolerance { plan, height: self.height_tolerance };
        let points = Arc::new(compare(canal, &request, tolerance, surveyed));
        canal.project.check_tiles()?;
        let ground_warning = canal.project.ground_warning_text();
        let table = compared_table(&points).with_warning(ground_warning.clone());
        self.write(format, &table, canal, || {
            as_staked_sheets(canal, &points, &files, tolerance, print)
        })?;
        if points.iter().any(|each| each.passed() != Some(true)) {
            warn(Compared::summary(&points));
        }
        let has_design_heights =
            points.iter().any(|each| each.deviation.is_some_and(|found| found.above.is_some()));
        if tolerance.height.is_none() && has_design_heights {
            warn(format!(
                "{}. Add --height-tolerance to judge them",
                Compared::heights_not_judged(&points)
            ));
        }
        let any = |outcome: Option<bool>| points.iter().any(|each| each.passed() == outcome);
        let unnamed = points
            .iter()
            .filter(|each| each.deviation.is_some_and(|found| found.along.is_none()))
            .count();
        if unnamed > 0 {
            warn(format!(
                "judged only across the nearest line, for want of a peg's name: {}",
                counted(unnamed, "point")
            ));
        }
        if !is_whole {
            warn("not everything in the files could be judged, so they do not pass");
        }
        let has_failed = !is_whole
            || any(Some(false))
            || !any(Some(true))
            || self.strict && (any(None) || ground_warning.is_some());
        Ok(if has_failed { Outcome::CheckFailed } else { Outcome::Done })
    }

    fn write(
        &self,
        format: PegFormat,
        table: &Table,
        canal: Canal<'_>,
        pages: impl FnOnce() -> Result<Vec<Page>, FileError>,
    ) -> Result<(), Failure> {
        let Some(path) = &self.destination.output else {
            return self.destination.show(table, canal, self.style);
        };
        Ok(with_progress("Writing", || match format {
            PegFormat::Pdf => pdf::write(&pages()?, "Surveyed points", path),
            PegFormat::Xlsx => workbook::write(table, canal, self.style.decimals(), path),
            _ => {
                write_atomically(path, |out| self.destination.dialect(self.style).write(table, out))
            }
        })?)
    }
}
