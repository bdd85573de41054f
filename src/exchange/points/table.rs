//! Points from the rows of a text file or a spreadsheet.

use std::collections::HashSet;

use super::bends::BendColumns;
use super::columns::Columns;
use super::head::{Head, are_of_observations, either, grouped_whole, is_struck_out, titles_of};
use super::list::PointList;
use super::titles::{Role, Title};
use crate::base::files::{FileError, progress};
use crate::base::message::{Fault, TableFault, TableWarning, Warning};
use crate::base::units::{AngleUnit, StatedUnit, has_decimal_comma, parse_number_with};
use crate::exchange::rows::{Row, Style, TextTable, cell, is_comment, is_number};
use crate::exchange::said::Order;
use crate::geometry::crs::Crs;
use crate::geometry::curve::Point;

/// The header and the first points must be among so many rows.
pub(super) const LOOK_AHEAD: usize = 500;

/// What a spreadsheet's row of sums is called.
const TOTALS: [&str; 9] =
    ["total", "totals", "totaal", "totale", "sum", "suma", "summe", "somme", "gesamt"];

struct Reader {
    head: Head,
    style: Style,
    list: PointList,
    bends: Option<BendColumns>,
    /// Points part its thousands, so 500.000 is a whole number.
    has_groups: bool,
    /// The heights show that too.
    has_grouped_heights: bool,
    /// Under a header of angles and distances.
    is_in_observations: bool,
    observations: usize,
    /// The column of their names, and those names.
    observed_column: Option<usize>,
    observed: HashSet<String>,
    /// The lines that hold no point, and those that name one but do not place it.
    skipped: Vec<usize>,
    unplaced: Vec<(usize, String)>,
    /// The comments that hold a point.
    struck_out: Vec<usize>,
    /// The lines whose height is a mistyped number or a spreadsheet's error.
    bad_heights: Vec<usize>,
    last: Option<(usize, Point)>,
    sums: [f64; 2],
}

pub(in crate::exchange) fn from_text(
    text: &str,
    columns: Option<&Columns>,
    angles: AngleUnit,
    warnings: &mut Vec<Warning>,
) -> Result<PointList, FileError> {
    let table = TextTable::new(text);
    PointList::check_size(table.len())?;
    read(table.rows(), table.len(), Style { angles, ..table.style() }, columns, warnings)
}

pub(super) fn read(
    mut rows: impl Iterator<Item = Result<Row, FileError>>,
    count: usize,
    style: Style,
    stated: Option<&Columns>,
    warnings: &mut Vec<Warning>,
) -> Result<PointList, FileError> {
    let top: Vec<Row> = rows.by_ref().take(LOOK_AHEAD).collect::<Result<_, _>>()?;
    let mut head = Head::of(&top, style.is_spaced, stated)?;
    warnings.append(&mut head.warnings);
    let (first, mut reader) = (head.first, Reader::new(head, style, &top)?);
    if style.decimal_comma == Some(true) {
        warnings.extend(reader.doubt_of_thousands(&top[first..]));
    }
    for row in top.into_iter().skip(first).map(Ok).chain(rows) {
        let row = row?;
        reader.take(&row, stated).map_err(|error| error.at_line(row.0))?;
        if reader.list.points.len().is_multiple_of(4096) {
            progress::report(row.0, count)?;
        }
    }
    Ok(reader.finish(warnings))
}

impl Reader {
    fn new(head: Head, mut style: Style, top: &[Row]) -> Result<Self, FileError> {
        let columns = &head.columns;
        let [first, second] =
            columns.pair().ok_or_else(|| FileError::new(TableFault::NoEastingAndNorthing))?;
        let numeric = [Some(first), Some(second), columns.of(Role::Height)];
        let samples = top[head.first..]
            .iter()
            .flat_map(|row| numeric.iter().flatten().map(|&column| cell(row, column)));
        style.decimal_comma = samples
            .filter(|cell| is_number(cell))
            .find_map(has_decimal_comma)
            .or(style.decimal_comma);

        let is_grouped = |at: usize| {
            top[head.first..]
                .iter()
                .any(|row| is_number(cell(row, at)) && has_thousands_points(cell(row, at)))
        };
        let (has_groups, has_grouped_heights) = (
            is_grouped(first) || is_grouped(second),
            columns.of(Role::Height).is_some_and(is_grouped),
        );
        let mut list = PointList::default();
        list.said.order = head.order;
        let [units @ .., height_unit] = head.units();
        list.said.unit =
            units.into_iter().find(|&unit| unit != StatedUnit::Nothing).unwrap_or_default();
        list.height_unit = height_unit;
        if columns.roles[first] == Role::Longitude {
            list.said.crs = Crs::wgs84().ok();
        }
        let bends = BendColumns::of(&head, &top[head.first..], style, has_groups, &mut list);
        Ok(Self {
            head,
            style,
            list,
            bends,
            has_groups,
            has_grouped_heights,
            is_in_observations: false,
            observations: 0,
            observed_column: None,
            observed: HashSet::new(),
            skipped: Vec::new(),
            struck_out: Vec::new(),
            bad_heights: Vec::new(),
            unplaced: Vec::new(),
            last: None,
            sums: [0.0; 2],
        })
    }

    /// Where a comma is the expected mark, and every coordinate could be a whole number.
    fn doubt_of_thousands(&self, rows: &[Row]) -> Option<Warning> {
        let pair = self.head.columns.pair()?;
        let cells = rows.iter().flat_map(|row| pair.map(|column| cell(row, column)));
        let figures: Vec<&str> = cells.filter(|cell| is_number(cell)).collect();
        let could_be_whole = |figure: &&str| match figure.trim_start_matches('-').split_once('.') {
            Some((first, group)) => first.len() <= 3 && !first.starts_with('0') && group.len() == 3,
            None => figure.len() <= 4 && !figure.contains(','),
        };
        let example = figures.iter().find(|figure| figure.contains('.'))?.to_string();
        figures
            .iter()
            .all(could_be_whole)
            .then_some(Warning::Table(TableWarning::PointTakenAsDecimal { example }))
    }

    fn number(&self, row: &Row, column: usize) -> Result<f64, FileError> {
        let (text, comma) = (cell(row, column), self.style.decimal_comma);
        if let Some(whole) = grouped_whole(text).filter(|_| self.has_groups) {
            let is_a_height = self.head.columns.roles[column] == Role::Height;
            if !is_a_height || self.has_grouped_heights {
                return Ok(whole);
            }
            // Heights are often pasted from elsewhere, with another mark.
            if whole.abs() >= 1e3 {
                return Err(FileError::new(Fault::InColumn {
                    column: column + 1,
                    cause: either(text, whole),
                }));
            }
        }
        let plain = text.parse::<f64>().ok().filter(|x| x.is_finite() && comma != Some(true));
        let value = plain.map_or_else(|| parse_number_with(text, comma), Ok);
        let is_angle = matches!(self.head.columns.roles[column], Role::Longitude | Role::Latitude);
        let value = value.or_else(|cause| degrees(text).filter(|_| is_angle).ok_or(cause));
        value.map_err(|cause| FileError::new(Fault::InColumn { column: column + 1, cause }))
    }

    fn take(&mut self, row: &Row, stated: Option<&Columns>) -> Result<(), FileError> {
        let Some(pair) = self.head.columns.pair() else { return Ok(()) };
        let name =
            self.head.columns.of(Role::Name).map_or("", |column| unguarded(cell(row, column)));
        let figures = pair.map(|column| self.number(row, column));
        let point = match figures {
            [Ok(_), _] | [_, Ok(_)] if self.is_in_observations => {
                self.observations += 1;
                let is_a_shot = row.1.iter().filter(|cell| is_number(cell)).count() >= 2;
                if is_a_shot {
                    self.observed.extend(self.observed_column.map(|at| cell(row, at).to_owned()));
                }
                return Ok(());
            }
            [Ok(_), Ok(_)] if is_struck_out(row) => {
                self.struck_out.push(row.0);
                return Ok(());
            }
            [Ok(e), Ok(n)] => Point::new(e, n),
            _ if is_comment(row) => return Ok(()),
            [Err(_), Err(_)] if pair.iter().all(|&column| !is_number(cell(row, column))) => {
                return self.without_point(row, name.to_owned(), stated);
            }
            [Err(error), _] | [_, Err(error)] => return Err(error),
        };
        if self.is_total(row, point) {
            self.skipped.push(row.0);
            return Ok(());
        }
        self.sums = [self.sums[0] + point.e, self.sums[1] + point.n];
        let has_jumped =
            |(width, last): (usize, Point)| row.1.len() > width && last.distance(point) > 1e5;
        if self.last.replace((row.1.len(), point)).is_some_and(has_jumped) {
            return Err(FileError::new(TableFault::CellsShifted));
        }
        let height =
            self.head.columns.of(Role::Height).filter(|&column| is_number(cell(row, column)));
        let height = height.map(|column| self.number(row, column)).transpose()?;
        let text = self.head.columns.of(Role::Height).map_or("", |column| cell(row, column));
        if height.is_none() && (text.contains(char::is_numeric) || text.starts_with('#')) {
            self.bad_heights.push(row.0);
        }
        if let Some(bends) = &mut self.bends {
            bends.take(row, true, &mut self.list);
        }
        self.list.push(name, point, height)
    }

    /// Its name alone would not tell: a point may be called Total.
    fn is_total(&self, row: &Row, point: Point) -> bool {
        let is_named = |cell: &String| {
            TOTALS.iter().any(|word| cell.trim_end_matches(':').eq_ignore_ascii_case(word))
        };
        (point.e - self.sums[0]).abs() < 1.0
            && (point.n - self.sums[1]).abs() < 1.0
            && row.1.iter().any(is_named)
    }

    /// A title, a footer, the header of another table, or a point that was not measured.
    fn without_point(
        &mut self,
        row: &Row,
        name: String,
        stated: Option<&Columns>,
    ) -> Result<(), FileError> {
        let titles = titles_of(row, self.style.is_spaced).unwrap_or_default();
        let is_same =
            titles.iter().map(|own| &own.text).eq(self.head.titles.iter().map(|own| &own.text));
        if is_same && !titles.is_empty() {
            self.is_in_observations = false;
        } else if let Some(Ok(columns)) = Columns::from_titles(&titles) {
            self.is_in_observations = false;
            self.take_header(titles, columns, stated, row.0)?;
        } else if are_of_observations(&titles) {
            self.is_in_observations = true;
            self.observed_column = titles.iter().rposition(|title| title.role == Role::Name);
        } else if row.1.iter().any(|cell| cell.contains(char::is_alphanumeric)) {
            let alignments = self.list.starts.len();
            if let Some(bends) = &mut self.bends {
                bends.take(row, false, &mut self.list);
            }
            if self.list.starts.len() > alignments {
                return Ok(());
            }
            let is_named = name.contains(|c: char| c.is_ascii_digit())
                && name.len() <= 24
                && name.split(' ').count() <= 2;
            // It may have another separator than the rest.
            let words = row.1.iter().flat_map(|cell| cell.split([' ', '\t', ';', '|', ',']));
            let has_figure = |&(at, ..): &(usize, Role, StatedUnit)| is_number(cell(row, at));
            let is_a_sum = TOTALS.contains(&name.trim_end_matches(':').to_lowercase().as_str());
            let has_bend =
                !name.is_empty() && !is_a_sum && self.head.bend_columns().iter().any(has_figure);
            let is_a_point = is_named
                || has_bend
                || words.filter(|word| word.len() > 4 && word.parse::<f64>().is_ok()).count() >= 2;
            match is_a_point {
                true => self.unplaced.push((row.0, name)),
                false => self.skipped.push(row.0),
            }
        }
        Ok(())
    }

    /// Takes a header that differs from the first, or that stands far down in a table with none.
    fn take_header(
        &mut self,
        titles: Vec<Title>,
        mut columns: Columns,
        stated: Option<&Columns>,
        line: usize,
    ) -> Result<(), FileError> {
        columns.choose_name(&titles, &[]);
        let old = &self.head.columns;
        let Some((old_pair, new_pair)) = old.pair().zip(columns.pair()) else { return Ok(()) };
        let is_swapped = old_pair == [new_pair[1], new_pair[0]];
        if stated.is_some() {
            // The user's order holds for the whole file, so the file must not change its own.
            let first = Columns::from_titles(&self.head.titles).and_then(Result::ok);
            let places = |own: &Columns| (own.pair(), own.of(Role::Height));
            if first.is_some_and(|first| places(&first) != places(&columns)) {
                return Err(FileError::new(TableFault::ColumnsChange));
            }
            columns = old.clone();
        } else if self.head.order == Order::Unknown {
            // The rows so far were read in a guessed order, which this header can confirm or correct.
            let has_heights = self.list.points.iter().any(|point| point.height.is_some());
            let height_moves = has_heights && old.of(Role::Height) != columns.of(Role::Height);
            if old_pair != new_pair && !is_swapped || height_moves {
                return Err(FileError::new(TableFault::ColumnsChange));
            }
            if is_swapped {
                for each in &mut self.list.points {
                    each.point = Point::new(each.point.n, each.point.e);
                }
                self.sums.reverse();
            }
            let role = columns.roles[new_pair[0]];
            self.head.order = if role == Role::X { Order::Doubtful } else { Order::Known };
            self.list.said.order = self.head.order;
            if role == Role::Longitude {
                self.list.said.crs = Crs::wgs84().ok();
            }
        } else if old.roles[old_pair[0]] != columns.roles[new_pair[0]] {
            // Other coordinates than the first table's could not be placed with them.
            return Ok(());
        }
        self.go_on_under(Head { titles, columns, warnings: Vec::new(), ..self.head }, line)
    }

    /// The coordinates may move to other columns, but the units and the bends' columns hold for the whole list.
    fn go_on_under(&mut self, head: Head, line: usize) -> Result<(), FileError> {
        let first = [self.list.said.unit, self.list.said.unit, self.list.height_unit];
        let or_of_the_plan = |own: StatedUnit| own.roughly().or(self.list.said.unit.roughly());
        let changes = |(old, new): (StatedUnit, StatedUnit)| {
            new.roughly()
                .is_some_and(|new| (new / or_of_the_plan(old).unwrap_or(1.0) - 1.0).abs() > 1e-4)
        };
        if first.into_iter().zip(head.units()).any(changes) {
            return Err(FileError::new(TableFault::UnitChanges));
        }
        if head.bend_columns() != self.head.bend_columns() {
            self.list
                .bad_bend
                .get_or_insert(FileError::new(TableFault::BendColumnsChange).at_line(line));
        }
        (self.head, self.last) = (head, None);
        Ok(())
    }

    fn finish(mut self, warnings: &mut Vec<Warning>) -> PointList {
        warnings.extend(self.head.choice());
        // In a table with no header, the column after the coordinates may hold descriptions.
        let height_title =
            self.head.columns.of(Role::Height).and_then(|at| self.head.titles.get(at));
        let is_titled = height_title.is_some_and(|title| title.role == Role::Height);
        let with_height = self.list.points.iter().filter(|point| point.height.is_some()).count();
        let count = self.bad_heights.len();
        if let Some(&line) = self.bad_heights.first().filter(|_| is_titled || with_height >= count)
        {
            warnings.push(Warning::Table(TableWarning::HeightsNotRead { count, line }));
        }
        if let Some((line, name)) = self.unplaced.first().cloned() {
            warnings.push(Warning::Table(TableWarning::PointsLeftOut {
                count: self.unplaced.len(),
                name,
                line,
            }));
        }
        warnings.extend(self.struck_out.first().map(|&first| {
            Warning::Table(TableWarning::RowsStruckOut { count: self.struck_out.len(), first })
        }));
        if let Some(&first) = self.skipped.first() {
            warnings.push(Warning::Table(TableWarning::RowsWithoutCoordinates {
                count: self.skipped.len(),
                first,
            }));
        }
        warnings.extend((self.observations > 0).then_some(Warning::Table(
            TableWarning::ObservationRowsLeftOut { count: self.observations },
        )));
        if !self.observed.is_empty() {
            self.list.points.iter().for_each(|point| drop(self.observed.take(&*point.name)));
            let count = self.observed.len();
            warnings.extend(
                (count > 0).then_some(Warning::Table(TableWarning::ObservationsLeftOut { count })),
            );
        }
        self.list.remarks.extend(
            self.head
                .columns
                .of(Role::Station)
                .map(|_| Warning::Table(TableWarning::StationsNotRead)),
        );
        self.list.unknown_columns = self.head.titles_where(|role| role == Role::Unknown);
        if let Some(bends) = self.bends {
            bends.finish(&self.head, &mut self.list);
        }
        self.list
    }
}

fn has_thousands_points(figure: &str) -> bool {
    figure.matches('.').count() > 1
        || figure.split_once('.').is_some_and(|(_, rest)| rest.contains(','))
}

/// A longitude or a latitude with its hemisphere, or in minutes and seconds.
fn degrees(text: &str) -> Option<f64> {
    let is_negative = text.starts_with(['S', 'W']) || text.ends_with(['S', 'W']);
    let value = AngleUnit::Dms.parse(text.trim_matches(['N', 'S', 'E', 'W'])).ok()?;
    Some(if is_negative { -value.abs() } else { value })
}

/// Less the apostrophe that keeps a spreadsheet from taking a name for a formula.
fn unguarded(name: &str) -> &str {
    name.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(name)
}
