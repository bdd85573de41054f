//! The coordinate records of Carlson's and TDS's RW5: stored (SP), GNSS (GS), adjusted (AP) and
//! deleted (DP) points.

use std::collections::HashMap;

use super::list::{PointList, records};
use super::skipped::SkippedRecords;
use crate::base::files::{FileError, limits};
use crate::base::message::{Fault, TableFault, TableWarning, Warning};
use crate::base::units::{FileUnit, StatedUnit, parse_number_with};
use crate::geometry::curve::Point;

/// These records of the TDS Raw Data Record Specification and of SurvCE neither make nor change a
/// point. They hold settings, set-ups, design values, or details of a shot that has its own record.
const WITHOUT_A_POINT: [&str; 41] = [
    "JB", "AT", "BD", "BK", "BR", "CF", "DE", "FC", "LS", "MD", "OC", "OE", "OF", "RB", "RD", "RS",
    "SD", "SU", "AH", "BP", "CG", "CS", "CT", "CV", "DG", "DT", "EE", "EP", "EQ", "ES", "HA", "PE",
    "PJ", "RP", "RX", "ST", "VA", "G0", "G1", "G2", "G3",
];

pub(in crate::exchange) fn is_rw5(start: &str) -> bool {
    let marks = ["JB,NM", "MO,AD", "SP,PN", "AP,PN", "GS,PN", "GPS,PN", "OC,OP"];
    start
        .split(['\n', '\r'])
        .any(|line| marks.iter().any(|mark| line.trim_start_matches('-').starts_with(mark)))
}

/// One line without its description.
struct Record<'a>(&'a str);

impl<'a> Record<'a> {
    fn kind(&self) -> &'a str {
        self.0.split(',').next().unwrap_or_default().trim()
    }

    fn fields(&self, header: &'static str) -> impl Iterator<Item = &'a str> {
        self.0.split(',').skip(1).filter_map(move |field| field.trim_start().strip_prefix(header))
    }

    fn text(&self, header: &'static str) -> &'a str {
        self.fields(header).next().unwrap_or_default().trim()
    }

    fn number(&self, header: &'static str) -> Result<Option<f64>, FileError> {
        // The field EL also starts with the header E.
        let is_own = |rest: &&str| header.len() > 1 || !rest.starts_with(char::is_alphabetic);
        let text = self.fields(header).find(is_own).unwrap_or_default().trim();
        if text.is_empty() {
            return Ok(None);
        }
        let value = parse_number_with(text, Some(false));
        value
            .map(Some)
            .map_err(|cause| FileError::new(Fault::BadFigure { name: header.to_owned(), cause }))
    }

    fn point(&self) -> Result<Point, FileError> {
        match (self.number("E")?, self.number("N")?) {
            (Some(easting), Some(northing)) => Ok(Point::new(easting, northing)),
            _ => Err(FileError::new(TableFault::OneCoordinate)),
        }
    }

    fn unit(&self) -> Result<StatedUnit, FileError> {
        match self.text("UN") {
            "0" => Ok(StatedUnit::Exactly(FileUnit::FOOT)),
            "1" => Ok(StatedUnit::METRES),
            "2" => Ok(StatedUnit::Exactly(FileUnit::SURVEY_FOOT)),
            _ => Err(FileError::new(TableFault::NoUnit)),
        }
    }
}

/// An RW5 file is a log, so a later record can change or delete an earlier point.
#[derive(Default)]
struct Log<'a> {
    list: PointList,
    skipped: SkippedRecords,
    /// The index of the latest point with each name.
    latest: HashMap<&'a str, usize>,
    /// The points of each name are deleted or replaced before this index.
    valid_from: HashMap<&'a str, usize>,
    adjusted: usize,
    deleted: usize,
}

impl<'a> Log<'a> {
    fn take(&mut self, line: &'a str, number: usize) -> Result<(), FileError> {
        // Two dashes make a record a note. The mode and reduced points are written as notes.
        let is_note = line.starts_with("--");
        let record = Record(line.trim_start_matches("--").split(",--").next().unwrap_or_default());
        let name = record.text("PN");
        match record.kind() {
            "MO" => self.list.set_unit(record.unit()?)?,
            "GS" => self.store(&record)?,
            _ if is_note || line.trim_matches([',', ' ']).is_empty() => {}
            "SP" => self.store(&record)?,
            "AP" | "GR" if !name.is_empty() => self.adjust(&record)?,
            "DP" if !name.is_empty() => self.delete(name),
            "SS" | "TR" | "OB" | "SK" | "FD" | "FR" | "RF" => {
                self.skipped.add_observation(record.text("FP"));
            }
            "GPS" | "BL" => self.skipped.add_observation(name),
            kind if WITHOUT_A_POINT.contains(&kind) => {}
            kind => self.skipped.add_unknown(kind, number),
        }
        Ok(())
    }

    fn store(&mut self, record: &Record<'a>) -> Result<(), FileError> {
        let name = record.text("PN");
        self.latest.insert(name, self.list.points.len());
        self.skipped.resolve(name);
        self.list.push(name, record.point()?, record.number("EL")?)
    }

    /// An adjusted point keeps its place in the list, which matters if the list is an axis.
    fn adjust(&mut self, record: &Record<'a>) -> Result<(), FileError> {
        let name = record.text("PN");
        let Some(&index) = self.latest.get(name) else { return self.store(record) };
        let point = record.point()?;
        limits::check_coordinates([point.e, point.n]).map_err(FileError::new)?;
        let stored = &mut self.list.points[index];
        stored.point = point;
        stored.height = record.number("EL")?.or(stored.height);
        self.valid_from.insert(name, index);
        self.skipped.resolve(name);
        self.adjusted += 1;
        Ok(())
    }

    fn delete(&mut self, name: &'a str) {
        self.deleted += usize::from(self.latest.remove(name).is_some());
        self.valid_from.insert(name, self.list.points.len());
        self.skipped.resolve(name);
    }

    fn finish(mut self, warnings: &mut Vec<Warning>) -> Result<PointList, FileError> {
        if self.list.points.is_empty() {
            return Err(FileError::new(TableFault::Observations));
        }
        let mut index = 0;
        self.list.points.retain(|point| {
            let is_valid = self.valid_from.get(&*point.name).is_none_or(|&first| index >= first);
            index += 1;
            is_valid
        });
        if self.adjusted > 0 {
            warnings.push(Warning::Table(TableWarning::PointsAdjusted { count: self.adjusted }));
        }
        if self.deleted > 0 {
            warnings.push(Warning::Table(TableWarning::PointsDeleted { count: self.deleted }));
        }
        self.skipped.report(warnings);
        Ok(self.list)
    }
}

pub(in crate::exchange) fn read(
    text: &str,
    warnings: &mut Vec<Warning>,
) -> Result<PointList, FileError> {
    let mut log = Log::default();
    for (line, number) in records(text)? {
        log.take(line.trim(), number).map_err(|error| error.at_line(number))?;
    }
    log.finish(warnings)
}
