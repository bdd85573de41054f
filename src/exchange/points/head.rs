//! The top of a table: its header, if it has one, and where its points begin.

use super::columns::Columns;
use super::titles::{Role, Title, Whose};
use crate::exchange::rows::{Row, is_number};
use crate::exchange::said::Order;
use crate::files::FileError;
use crate::message::{Doubt, TableFault, TableWarning, Warning};
use crate::units::{BadValue, StatedUnit};

/// How the rows under one header are laid out.
pub(in crate::exchange) struct Head {
    /// Empty where there is no header.
    pub(super) titles: Vec<Title>,
    pub(super) columns: Columns,
    pub(super) order: Order,
    /// The index of the first row after it.
    pub(super) first: usize,
}

pub(super) fn is_comment((_, cells): &Row) -> bool {
    cells[0].starts_with('#') || cells[0].starts_with("//")
}

/// A comment even if it holds coordinates. `#12` and `# 12` are names.
pub(super) fn is_struck_out((_, cells): &Row) -> bool {
    let is_numbered = |rest: &str| rest.bytes().all(|byte| byte.is_ascii_digit());
    cells[0] == "#"
        || cells[0].starts_with("//")
        || cells[0].strip_prefix("# ").is_some_and(|rest| !is_numbered(rest))
}

pub(super) fn cell(row: &Row, column: usize) -> &str {
    row.1.get(column).map_or("", String::as_str)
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
        let below = rows[index + 1..].iter().find(|row| numbers_in(row) >= 2);
        let found = found.and_then(|mut columns| {
            // A title of two words that were not put together would shift every column after it.
            let before =
                &columns.roles[..columns.pair().map_or(0, |[first, second]| first.min(second))];
            let is_unsure = before.iter().any(|role| matches!(role, Role::Unknown | Role::Other))
                || before.iter().filter(|&&role| role == Role::Name).count() > 1;
            let is_short = below.is_some_and(|row| row.1.len() < titles.len());
            let is_measured =
                columns.pair().is_some_and(|[first, _]| titles[first].whose == Whose::Measured);
            if is_spaced && is_unsure && is_short {
                return Err(Doubt::TitlesOutOfLine);
            } else if !is_measured && columns.have_twins(&rows[index + 1..]) {
                return Err(Doubt::SeveralPairs);
            }
            columns.choose_name(&titles, &rows[index + 1..]);
            Ok(columns)
        });
        let is_settled = |own: &Columns| {
            own.of(Role::X).is_none() && titles.iter().all(|title| title.whose == Whose::Unsaid)
        };
        let (columns, order) = match (found, stated) {
            (_, Some(stated)) if stated.are_final => (stated.clone(), Order::Known),
            (Ok(found), _) if is_settled(&found) => (found, Order::Known),
            (Ok(found), Some(_))
                if found.of(Role::X).is_some()
                    && titles.iter().all(|title| title.whose == Whose::Unsaid) =>
            {
                (found.in_file_order(), Order::Doubtful)
            }
            (_, Some(stated)) => (stated.clone(), Order::Known),
            (Ok(found), None) => {
                let order =
                    if found.of(Role::X).is_some() { Order::Doubtful } else { Order::Known };
                (found, order)
            }
            (Err(doubt), None) => return Err(FileError::new(doubt).at_line(rows[index].0)),
        };
        Ok(Self { titles, columns, order, first: index + 1 })
    }

    fn without_header(
        rows: &[Row],
        is_spaced: bool,
        stated: Option<&Columns>,
    ) -> Result<Self, FileError> {
        let numeric: Vec<&Row> =
            rows.iter().filter(|row| !is_struck_out(row) && numbers_in(row) >= 2).collect();
        // A table may start some columns in.
        let indent = rows
            .iter()
            .map(|row| row.1.iter().take_while(|cell| cell.is_empty()).count())
            .min()
            .filter(|_| stated.is_none_or(|own| !own.are_final))
            .unwrap_or(0);
        let moved: Vec<Row> = numeric.iter().map(|row| (row.0, row.1[indent..].to_vec())).collect();
        let mut columns =
            stated.cloned().unwrap_or_else(|| Columns::guess(&moved.iter().collect::<Vec<_>>()));
        columns.roles.splice(..0, vec![Role::Other; indent]);
        let pair =
            columns.pair().ok_or_else(|| FileError::new(TableFault::NoEastingAndNorthing))?;
        let figures = |row: &Row| {
            pair.map(|column| crate::units::parse_number_with(cell(row, column), Some(true)).ok())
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
        for (at, title) in
            titles.iter().enumerate().filter(|(at, _)| stated.is_none() && *at > pair[1])
        {
            columns.roles.resize(columns.roles.len().max(at + 1), Role::Unknown);
            columns.roles[at] = if title.role.is_coordinate() { Role::Other } else { title.role };
        }
        Ok(Self { titles, columns, order, first })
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

    /// The rows above a header that look like the points under it.
    pub(super) fn points_above<'a>(&self, rows: &'a [Row], is_spaced: bool) -> Vec<&'a Row> {
        let figures = |row: &Row| {
            let [e, n] = self
                .columns
                .pair()?
                .map(|at| crate::units::parse_number_with(cell(row, at), Some(true)).ok());
            Some([e?, n?])
        };
        let Some((width, first)) =
            rows[self.first..].iter().find_map(|row| Some((row.1.len(), figures(row)?)))
        else {
            return Vec::new();
        };
        let is_like = |row: &&Row| {
            figures(row).is_some_and(|own| {
                // Words that spaces part fall into the columns by chance, so they must be nearer.
                let share = if !is_spaced && row.1.len() == width { 0.8 } else { 0.1 };
                let is_near = |way: usize| {
                    (own[way] - first[way]).abs() <= share * first[way].abs().max(own[way].abs())
                };
                !is_comment(row) && is_near(0) && is_near(1)
            })
        };
        rows[..self.first].iter().filter(is_like).collect()
    }

    pub(super) fn unit_of(&self, column: usize) -> StatedUnit {
        self.titles.get(column).map_or(StatedUnit::Nothing, |title| title.unit)
    }

    pub(super) fn titles_where(&self, is_wanted: impl Fn(Role) -> bool) -> Vec<String> {
        let both = self.titles.iter().zip(&self.columns.roles);
        both.filter(|&(_, &role)| is_wanted(role))
            .map(|(title, _)| format!("“{}”", title.text))
            .collect()
    }

    /// Says which heights were taken, where there was a choice.
    pub(super) fn height_choice(&self) -> Option<Warning> {
        let title = self.titles.get(self.columns.of(Role::Height)?)?.text.clone();
        let count = self.titles.iter().filter(|title| title.role == Role::Height).count();
        (count > 1 && !self.columns.are_final)
            .then_some(Warning::Table(TableWarning::HeightChosen { title }))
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
