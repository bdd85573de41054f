//! Esri's ASCII grid: a header of keys and values, and then the rows from the north down.

use std::collections::HashMap;
use std::path::Path;

use super::band::Band;
use crate::base::files::{FileError, limits, progress};
use crate::base::message::{ElevationFault, Fault};
use crate::base::units::parse_number_with;
use crate::canal::ground::{Grid, Placement, Tiles};
use crate::exchange::heights::{Form, Heights};
use crate::exchange::said::Said;
use crate::geometry::curve::Point;

/// A title may stand above the header.
const HEADER_LINES: usize = 20;
const KEYS: [&str; 11] = [
    "ncols",
    "nrows",
    "xllcorner",
    "yllcorner",
    "xllcenter",
    "yllcenter",
    "cellsize",
    "dx",
    "dy",
    "nodata_value",
    "nodata",
];

struct Header(HashMap<&'static str, f64>);

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|letter: char| letter.is_whitespace() || letter == ';')
        .filter(|word| !word.is_empty())
}

fn key_of(line: &str) -> Option<&'static str> {
    let first = words(line).next()?.to_lowercase().replace("centre", "center");
    KEYS.into_iter().find(|&key| key == first)
}

/// With their numbers. Some programs end a line with a return alone.
fn lines(text: &str) -> impl Iterator<Item = (&str, usize)> {
    let all = text.split(if text.contains('\n') { '\n' } else { '\r' }).zip(1..);
    all.filter(|(line, _)| words(line).next().is_some())
}

pub(super) fn is_grid(text: &str) -> bool {
    lines(text).take(HEADER_LINES).any(|(line, _)| key_of(line) == Some("ncols"))
}

fn figure(word: &str, line: usize) -> Result<f64, FileError> {
    let plain = word.parse().or_else(|_| parse_number_with(word, Some(true)));
    plain.map_err(|cause| FileError::new(Fault::from(cause)).at_line(line))
}

impl Header {
    fn size(&self, key: &'static str) -> Result<f64, FileError> {
        let value =
            *self.0.get(key).ok_or_else(|| FileError::new(ElevationFault::MissingKey { key }))?;
        let counts = key.starts_with('n');
        if value.is_normal() && value > 0.0 && (!counts || value.fract() == 0.0) {
            return Ok(value);
        }
        Err(FileError::new(ElevationFault::BadSize { key }))
    }

    /// Of the cell in the south-west.
    fn centre(&self, corner: &'static str, centre: &str, cell: f64) -> Result<f64, FileError> {
        let found =
            self.0.get(centre).copied().or(self.0.get(corner).map(|edge| edge + cell / 2.0));
        found.ok_or_else(|| FileError::new(ElevationFault::MissingKey { key: corner }))
    }

    fn placement(&self, rows: usize) -> Result<Placement, FileError> {
        let keys = if self.0.contains_key("dx") { ["dx", "dy"] } else { ["cellsize"; 2] };
        let (width, height) = (self.size(keys[0])?, self.size(keys[1])?);
        let west = self.centre("xllcorner", "xllcenter", width)?;
        let south = self.centre("yllcorner", "yllcenter", height)?;
        Ok(Placement::north_up(Point::new(west, south + (rows - 1) as f64 * height), width, height))
    }
}

pub(super) fn read(text: &str, path: &Path) -> Result<Heights, FileError> {
    let mut lines = lines(text).skip_while(|(line, _)| key_of(line).is_none()).peekable();
    let mut header = Header(HashMap::new());
    while let Some((line, number)) = lines.next_if(|(line, _)| key_of(line).is_some()) {
        let value = figure(words(line).nth(1).unwrap_or_default(), number)?;
        header.0.extend(key_of(line).map(|key| (key, value)));
    }
    let size = [header.size("ncols")? as usize, header.size("nrows")? as usize];
    let promised = size[0].saturating_mul(size[1]);
    limits::GRID_CELLS.check(promised)?;
    let placement = header.placement(size[1])?;
    let no_height =
        header.0.get("nodata_value").or(header.0.get("nodata")).map(|&value| value as f32);
    let band = Band { no_height, ..Band::PLAIN }.with_side_file(path)?;
    let mut figures = Vec::with_capacity(promised.min(text.len() / 2));
    for (line, number) in lines {
        progress::report(figures.len(), promised)?;
        for word in words(line) {
            figures.push(band.figure(figure(word, number)?) as f32);
        }
    }
    if figures.len() != promised {
        return Err(FileError::new(ElevationFault::WrongCount { promised, found: figures.len() }));
    }
    let said = Said { unknown_height_unit: band.unit.clone().err(), ..Said::default() };
    let unit = band.unit.clone().unwrap_or_default();
    let make = move |unit: f64| {
        figures.iter_mut().for_each(|figure| *figure = band.metres(f64::from(*figure), unit));
        Grid::new(placement, Tiles::whole(size, figures))
    };
    Ok(Heights::new(Form::Grid(placement.rim(size, 1), Box::new(make)), said, unit))
}
