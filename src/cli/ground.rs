//! `towpath ground`

use std::path::PathBuf;

use serde::Serialize;

use super::output::{Style, columns, print, print_json, row};
use super::reading::{ReadFlags, reading};
use super::{Failure, Outcome};
use crate::base::files::{FileError, has_extension};
use crate::base::message::{GroundFault, Warning};
use crate::base::units::{FileUnit, LengthUnit, Limits, parse_pair, shown, trimmed};
use crate::exchange::ground;
use crate::exchange::hints::Hints;
use crate::exchange::open::{Lines, open};
use crate::geometry::curve::{Bounds, Point};
use crate::project::{EXTENSION, GroundFile, Reading};

const EXAMPLES: &str = "\
Examples:
  towpath ground terrain.tif
  towpath ground survey.xml --surface EG --at 148103.9,6399028.7
  towpath ground canal.towpath --at 102000,189000 --json";

/// Describe a ground file or a project's ground, and give the height at a point
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// GeoTIFF, ESRI ASCII, .hgt, a list of points, LAS, LAZ, LandXML or DXF; a zip archive of one of these; or a project
    file: PathBuf,
    /// The surface of a LandXML file, or the layers of a DXF with commas between
    #[arg(long, value_name = "NAME")]
    surface: Option<String>,
    /// The easting and northing, in the file's own coordinates
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    at: Option<String>,
    /// The unit of heights that the file does not state, or states wrongly
    #[arg(long, value_name = "UNIT", value_parser = FileUnit::parse)]
    height_unit: Option<FileUnit>,
    /// Close the holes that are at most so wide
    #[arg(long, value_name = "M", value_parser = |text: &str| Limits::MARGIN.parse_length(text))]
    close_holes: Option<f64>,
    /// The columns of a list, one letter each, such as PNEZD or EN--Z. They win over its header
    #[arg(long, value_name = "ORDER")]
    columns: Option<String>,
    #[command(flatten)]
    read_as: ReadFlags,
    #[command(flatten)]
    style: Style,
}

#[derive(Serialize)]
struct GroundJson {
    height: Option<f64>,
    crs: Option<String>,
    /// West, south, east and north.
    extent: Option<[f64; 4]>,
    height_unit: Option<FileUnit>,
    surfaces: Vec<String>,
}

fn sides(Bounds { min, max }: Bounds) -> [f64; 4] {
    [min.e, min.n, max.e, max.n]
}

fn facts(reading: &Reading) -> Vec<Vec<String>> {
    let mut rows = vec![
        row!["Ground", reading.surface],
        row!["System", reading.system.as_ref().map_or("not stated", |(_, name)| name)],
        row!["Coordinates", reading.plan_unit.map_or("degrees", |unit| unit.name)],
        row!["Heights", reading.height_unit_text()],
    ];
    if !reading.names.is_empty() {
        rows.push(row!["Surfaces", reading.names.join(", ")]);
    }
    rows
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let (found, mut rows) = if has_extension(&self.file, &[EXTENSION]) {
            self.of_project()?
        } else {
            self.of_file()?
        };
        if self.at.is_some() {
            rows.push(row![
                "Height",
                found
                    .height
                    .map_or("no ground there".to_owned(), |height| self.style.length(height))
            ]);
        }
        match self.style.json {
            true => print_json(&found)?,
            false => print(|out| columns(out, "ll", &rows))?,
        }
        Ok(Outcome::Done)
    }

    fn point(&self) -> Result<Option<Point>, Failure> {
        Ok(self.at.as_deref().map(parse_pair).transpose()?.map(|[e, n]| Point::new(e, n)))
    }

    fn entry(&self) -> GroundFile {
        GroundFile {
            surface: self.surface.clone(),
            height_unit: self.height_unit,

            columns: self.columns.clone(),
            close_holes: self.close_holes,
            ..self.read_as.entry(&self.file)
        }
    }

    fn of_file(&self) -> Result<(GroundJson, Vec<Vec<String>>), Failure> {
        // These are the file's own figures, whatever unit the text is in.
        let point = {
            let _showing = LengthUnit::Metre.show();
            self.point()?
        };
        let settled = reading(&self.file, |warnings| {
            ground::read(&self.entry(), &Hints::default()).inspect(|own| {
                // Nothing is converted here but the height.
                let is_of_the_file = |warning: &&Warning| {
                    !matches!(warning, Warning::PutOnUtm { .. } | Warning::Converted { .. })
                };
                warnings.extend(own.reading.warnings.iter().filter(is_of_the_file).cloned());
            })
        })?;
        let (height, own) = (point.and_then(|point| settled.height_at(point)), &settled.reading);
        if let Some(error) = own.surface.damage() {
            return Err(error.clone().into());
        }
        own.later_warnings().iter().for_each(super::output::warn);
        let mut rows = facts(own);
        rows.push(extent_row(sides(settled.extent), if own.plan_unit.is_some() { 3 } else { 6 }));
        let found = GroundJson {
            height,
            crs: own.system.clone().and_then(|(code, _)| code),
            extent: Some(sides(settled.extent)),
            height_unit: Some(own.height_unit),
            surfaces: own.names.clone(),
        };
        Ok((found, rows))
    }

    fn of_project(&self) -> Result<(GroundJson, Vec<Vec<String>>), Failure> {
        if self.entry() != GroundFile::new(&self.file) {
            return Err(Failure::Usage(
                "a project says for itself how its ground files are read".to_owned(),
            ));
        }
        let project = reading(&self.file, |warnings| {
            open(&self.file, &Hints::default(), Lines::AsTangents, warnings)
        })?
        .project;
        let terrain = &project.ground;
        let ground = terrain
            .ground()
            .ok_or_else(|| FileError::new(GroundFault::NoGround).in_file(&self.file))?;
        let height = self.point()?.and_then(|point| ground.height(point));
        terrain.fault().map_or(Ok(()), Err)?;
        let (mut rows, mut units) = (Vec::new(), Vec::new());
        for (index, entry) in terrain.files().iter().enumerate() {
            let reading = terrain.reading(index)?;
            rows.push(row!["File", entry.file]);
            rows.extend(facts(reading));
            units.push(reading.height_unit);
        }
        units.dedup();
        let extent = ground.bounds().map(sides);
        rows.extend(extent.map(|extent| extent_row(extent.map(shown), 3)));
        let height_unit = if let [only] = units[..] { Some(only) } else { None };
        let crs =
            project.crs.clone().or(terrain.reading(0)?.system.clone().and_then(|(code, _)| code));
        Ok((GroundJson { height, crs, extent, height_unit, surfaces: Vec::new() }, rows))
    }
}

fn extent_row(sides: [f64; 4], decimals: usize) -> Vec<String> {
    let [west, south, east, north] = sides.map(|side| trimmed(side, decimals));
    row!["Extent", format!("{west}, {south} to {east}, {north}")]
}
