//! The top of a table: its header, if it has one, and where its points begin.

use super::columns::Columns;
use super::titles::{Role, Title, Whose};
use super::{above, heights, runs, stated};
use crate::base::files::FileError;
use crate::base::message::{Doubt, TableFault, TableWarning, Warning};
use crate::base::units::{BadValue, StatedUnit};
use crate::exchange::rows::{Row, cell, is_comment, is_number, number_in};
use crate::exchange::said::Order;

/// How the rows under one header are laid out.
pub(in crate::exchange) struct Head {
    /// Empty where there is no header.
    pub(super) titles: Vec<Title>,
    pub(super) columns: Columns,
    pub(super) order: Order,
    /// The index of the first row to read. That row is above the header if points stand there.
    pub(super) first: usize,
    /// What Towpath chose or assumed when it laid out the table.
    pub(super) warnings: Vec<Warning>,
}

/// A comment even if it holds coordinates. `#12` and `# 12` are names.
pub(super) fn is_struck_out((_, cells): &Row) -> bool {
    let is_numbered = |rest: &str| rest.bytes().all(|byte| byte.is_ascii_digit());
    cells[0] == "#"
        || cells[0].starts_with("//")
        || cells[0].strip_prefix("# ").is_some_and(|rest| !is_numbered(rest))
}

/// What `1.200` is where points part the thousands.
pub(super) fn grouped_whole(text: &str) -> Option<f64> {
    let (_, group) = text.rsplit_once('.')?;
    let whole = text.replace('.', "").parse::<i64>().ok()?;
    (group.len() == 3).then_some(whole as f64)
}

/// The refusal of a figure that could also be this whole number.
pub(super) fn either(text: &str, whole: f64) -> BadValue {
    BadValue(format!("“{text}” could be {} or {whole}: write one of those", text.replace('.', ",")))
}

fn numbers_in(row: &Row) -> usize {
    row.1.iter().filter(|cell| is_number(cell)).count()
}

/// `None` for a row that cannot be a header.
pub(super) fn titles_of(row: &Row, is_spaced: bool) -> Option<Vec<Title>> {
    let cells = if is_spaced { Title::rejoined(&row.1) } else { row.1.clone() };
    (numbers_in(row) < 2).then(|| cells.iter().map(|cell| Title::of(cell)).collect())
}

pub(super) fn are_of_observations(titles: &[Title]) -> bool {
    titles.iter().filter(|title| title.role == Role::Observation).count() >= 2
}

/// Checks the columns that a header names against the rows that belong to it.
fn checked(
    columns: Columns,
    titles: &[Title],
    rows: &[Row],
    is_spaced: bool,
) -> Result<Columns, Doubt> {
    let mut columns = in_degrees(&columns, titles, rows).unwrap_or(columns);
    // A title of two words that were not put together would shift every column after it.
    let before = &columns.roles[..columns.pair().map_or(0, |[first, second]| first.min(second))];
    let is_unsure = before.iter().any(|role| matches!(role, Role::Unknown | Role::Other))
        || before.iter().filter(|&&role| role == Role::Name).count() > 1;
    let first_point = rows.iter().find(|row| numbers_in(row) >= 2);
    let is_short = first_point.is_some_and(|row| row.1.len() < titles.len());
    let is_measured =
        columns.pair().is_some_and(|[first, _]| titles[first].whose == Whose::Measured);
    if is_spaced && is_unsure && is_short {
        return Err(Doubt::TitlesOutOfLine);
    } else if !is_measured && columns.have_twins(titles, rows) {
        return Err(Doubt::SeveralPairs);
    }
    columns.choose_name(titles, rows);
    runs::find_alignment_column(&mut columns, rows);
    Ok(columns)
}

/// A rover with no grid set leaves its eastings and northings empty, or 0. This returns the columns
/// with its longitudes and latitudes in their place.
fn in_degrees(columns: &Columns, titles: &[Title], rows: &[Row]) -> Option<Columns> {
    let is_filled = |at: usize| rows.iter().any(|row| number_in(row, at).is_some_and(|x| x != 0.0));
    let grid = columns.pair().filter(|pair| !pair.iter().any(|&at| is_filled(at)))?;
    let mut rest = titles.to_vec();
    for (at, title) in rest.iter_mut().enumerate() {
        // The design's coordinates must never stand in for measured ones that are missing.
        let can_stand_in = matches!(title.role, Role::Longitude | Role::Latitude)
            && title.whose <= titles[grid[0]].whose
            && is_filled(at);
        if title.role.is_coordinate() && !can_stand_in {
            title.role = Role::Other;
        }
    }
    Columns::from_titles(&rest)?.ok()
}

/// Guesses the columns of rows that have no header. The table may start some columns in.
fn guessed(rows: &[&Row]) -> Columns {
    let empty = rows.iter().map(|row| row.1.iter().take_while(|cell| cell.is_empty()).count());
    let indent = empty.min().unwrap_or(0);
    let moved: Vec<Row> = rows.iter().map(|row| (row.0, row.1[indent..].to_vec())).collect();
    let mut columns = Columns::guess(&moved.iter().collect::<Vec<_>>());
    columns.roles.splice(..0, vec![Role::Other; indent]);
    columns
}

/// Returns the roles of the titles, where the user names the coordinates.
fn roles_beside_coordinates(titles: &[Title]) -> Vec<Role> {
    let heights = (0..titles.len()).filter(|&at| titles[at].role == Role::Height);
    let height = heights.min_by_key(|&at| (titles[at].whose, titles[at].rank));
    let role = |(at, title): (usize, &Title)| match title.role {
        Role::Height if Some(at) != height => Role::Other,
        role if role.is_coordinate() => Role::Other,
        role => role,
    };
    titles.iter().enumerate().map(role).collect()
}

impl Head {
    /// From the first rows of a table. `is_spaced` says that spaces part its cells.
    pub(super) fn of(
        rows: &[Row],
        is_spaced: bool,
        stated: Option<&Columns>,
    ) -> Result<Self, FileError> {
        let titled = || {
            rows.iter()
                .enumerate()
                .filter_map(|(index, row)| Some((index, titles_of(row, is_spaced)?)))
        };
        let header = titled()
            .find_map(|(index, titles)| Some((index, Columns::from_titles(&titles)?, titles)));
        let Some((index, found, titles)) = header else {
            if titled().any(|(_, titles)| are_of_observations(&titles))
                && stated.is_none_or(|own| !own.are_final)
            {
                return Err(FileError::new(TableFault::Observations));
            }
            return Self::without_header(rows, is_spaced, stated);
        };
        let mut warnings = Vec::new();
        let data: Vec<Row> = rows
            .iter()
            .skip(if rows[index + 1..].iter().any(|row| numbers_in(row) >= 2) {
                index + 1
            } else {
                0
            })
            .cloned()
            .collect();
        let found = found.and_then(|columns| checked(columns, &titles, &data, is_spaced));
        let (mut columns, order) = match (found, stated) {
            (found, Some(stated)) => {
                let titled: Vec<Role> = match found {
                    Ok(columns) => columns.roles,
                    Err(Doubt::TitlesOutOfLine) => Vec::new(),
                    Err(_) => roles_beside_coordinates(&titles),
                };
                let titles = if titled.is_empty() { &[] } else { &titles[..] };
                let numeric = data.iter().filter(|row| numbers_in(row) >= 2);
                let table: Vec<&Row> = numeric.chain([&rows[index]]).collect();
                let columns = stated::columns(stated, titles, &titled, &table);
                warnings.extend(stated::overruled(&columns, titles, &titled));
                (columns, Order::Known)
            }
            (Ok(found), None) if found.of(Role::X).is_some() => (found, Order::Doubtful),
            (Ok(found), None) => (found, Order::Known),
            (Err(doubt), None) => return Err(FileError::new(doubt).at_line(rows[index].0)),
        };
        if stated.is_none_or(|own| own.of(Role::Height).is_none()) {
            let covered = stated.map_or(0, |own| own.roles.len());
            let mut free = titles.clone();
            free.iter_mut().take(covered).for_each(|title| title.role = Role::Other);
            warnings.extend(heights::settle(&mut columns, &free, &data));
        }
        let first =
            above::first_row(rows, [index, titles.len()], &columns, is_spaced, &mut warnings);
        Ok(Self { titles, columns, order, first, warnings })
    }

    fn without_header(
        rows: &[Row],
        is_spaced: bool,
        stated: Option<&Columns>,
    ) -> Result<Self, FileError> {
        let numeric: Vec<&Row> =
            rows.iter().filter(|row| !is_struck_out(row) && numbers_in(row) >= 2).collect();
        let mut columns = match stated {
            Some(stated) => stated::columns(stated, &[], &[], &numeric),
            None => guessed(&numeric),
        };
        let pair =
            columns.pair().ok_or_else(|| FileError::new(TableFault::NoEastingAndNorthing))?;
        let figures = |row: &Row| {
            pair.map(|column| {
                crate::base::units::parse_number_with(cell(row, column), Some(true)).ok()
            })
        };
        let is_point = |row: &Row| !is_struck_out(row) && figures(row).iter().all(Option::is_some);
        let good = rows
            .iter()
            .position(is_point)
            .ok_or_else(|| FileError::new(TableFault::NoCoordinates))?;
        // A row above it with one coordinate like its own is a mistyped point, and no title.
        let is_like = |row: &Row| {
            let alike = |(own, other): (Option<f64>, Option<f64>)| {
                own.zip(other).is_some_and(|(own, other)| {
                    !is_spaced || (own - other).abs() <= 0.1 * other.abs()
                })
            };
            !is_comment(row)
                && (row.1.len() == rows[good].1.len() || numbers_in(row) >= 2)
                && figures(row).into_iter().zip(figures(&rows[good])).any(alike)
        };
        let first = rows[..good].iter().position(is_like).unwrap_or(good);
        let order = if stated.is_some() { Order::Known } else { Order::Unknown };
        // Titles that name no coordinates may still name the unit, or the radius.
        let above = first
            .checked_sub(1)
            .map(|index| &rows[index])
            .filter(|row| row.1.len() >= rows[good].1.len());
        let titles = above.and_then(|row| titles_of(row, is_spaced)).unwrap_or_default();
        let titled = roles_beside_coordinates(&titles);
        let mut warnings = Vec::new();
        if let Some(stated) = stated {
            columns = stated::columns(stated, &[], &titled, &numeric);
            warnings.extend(stated::overruled(&columns, &titles, &titled));
        } else {
            for (at, &role) in titled.iter().enumerate().skip(pair[1] + 1) {
                columns.roles.resize(columns.roles.len().max(at + 1), Role::Unknown);
                columns.roles[at] = role;
            }
            warnings.extend(heights::settle(&mut columns, &titles, &rows[first..]));
            runs::find_alignment_column(&mut columns, &rows[first..]);
        }
        Ok(Self { titles, columns, order, first, warnings })
    }

    /// The columns of a bend's figures, with what each holds.
    pub(super) fn bend_columns(&self) -> Vec<(usize, Role, StatedUnit)> {
        let all = self.columns.roles.iter().enumerate();
        all.filter(|(_, role)| role.is_of_a_bend())
            .map(|(at, &role)| (at, role, self.unit_of(at)))
            .collect()
    }

    /// Of the two coordinates and the height.
    pub(super) fn units(&self) -> [StatedUnit; 3] {
        let pair = self.columns.pair();
        let columns =
            [pair.map(|own| own[0]), pair.map(|own| own[1]), self.columns.of(Role::Height)];
        columns.map(|column| column.map_or(StatedUnit::Nothing, |at| self.unit_of(at)))
    }

    pub(super) fn unit_of(&self, column: usize) -> StatedUnit {
        self.titles.get(column).map_or(StatedUnit::Nothing, |title| title.unit)
    }

    pub(super) fn titles_where(&self, is_wanted: impl Fn(Role) -> bool) -> Vec<String> {
        let both = self.titles.iter().zip(&self.columns.roles);
        both.filter(|&(_, &role)| is_wanted(role)).map(|(title, _)| title.quoted()).collect()
    }

    /// Says which coordinates were taken, where there was a choice.
    pub(super) fn choice(&self) -> Option<Warning> {
        let [first, second] = self.columns.pair()?.map(|column| self.titles.get(column));
        let (first, second) = first.zip(second)?;
        let (easting, northing) = (first.text.clone(), second.text.clone());
        match self.titles.iter().filter(|title| title.role.is_coordinate()).count() {
            _ if self.columns.are_final => None,
            ..4 if first.whose == Whose::Design => {
                Some(Warning::Table(TableWarning::OnlyDesignCoordinates { easting, northing }))
            }
            ..4 => None,
            _ => Some(Warning::Table(TableWarning::PairChosen { easting, northing })),
        }
    }
}
