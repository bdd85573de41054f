//! The choice of a column of heights, where a table has several levels.

use super::columns::Columns;
use super::titles::{Role, Title};
use crate::base::message::{TableWarning, Warning};
use crate::exchange::rows::{Row, cell, number_in};

/// Two columns hold the same heights if they differ by no more than this, in metres.
const ROUNDING: f64 = 0.006;

/// Checks the choice that the titles made against the rows, and returns the warning that explains
/// it. If two columns are equally likely and differ, the table is left without heights.
pub(super) fn settle(columns: &mut Columns, titles: &[Title], rows: &[Row]) -> Option<Warning> {
    let first_choice = columns.of(Role::Height)?;
    let whose = titles.get(first_choice)?.whose;
    let is_filled = |at: usize| rows.iter().any(|row| !cell(row, at).is_empty());
    // A column of words holds no heights, whatever its title. “Ground” may list kinds of soil.
    let has_digits = |at: usize| rows.iter().any(|row| cell(row, at).contains(char::is_numeric));
    let ranks = (0..titles.len())
        .filter(|&at| titles[at].role == Role::Height && titles[at].whose == whose)
        .filter(|&at| has_digits(at) || !is_filled(at))
        .map(|at| titles[at].rank);
    let rank = ranks.min()?;
    let equals: Vec<usize> = (0..titles.len())
        .filter(|&at| {
            (titles[at].role, titles[at].whose, titles[at].rank) == (Role::Height, whose, rank)
        })
        .filter(|&at| rows.iter().any(|row| number_in(row, at).is_some()))
        .collect();
    let chosen = equals.first().copied().unwrap_or(first_choice);
    columns.roles[first_choice] = Role::Other;
    if equals.iter().any(|&other| differ([chosen, other], titles, rows)) {
        let titles = equals.iter().map(|&at| titles[at].quoted()).collect();
        return Some(Warning::Table(TableWarning::HeightsUnclear { titles }));
    }
    columns.roles[chosen] = Role::Height;
    let others: Vec<String> = (0..titles.len())
        .filter(|&at| at != chosen && titles[at].is_a_level && is_filled(at))
        .map(|at| titles[at].quoted())
        .collect();
    let title = titles[chosen].text.clone();
    if !others.is_empty() {
        return Some(Warning::Table(TableWarning::HeightChosen { title, others }));
    }
    titles[chosen].is_qualified.then_some(Warning::Table(TableWarning::HeightNamed { title }))
}

fn differ(columns: [usize; 2], titles: &[Title], rows: &[Row]) -> bool {
    rows.iter().any(|row| {
        let [first, second] =
            columns.map(|at| Some(number_in(row, at)? * titles[at].unit.roughly().unwrap_or(1.0)));
        match (first, second) {
            (Some(first), Some(second)) => (first - second).abs() > ROUNDING,
            // The chosen column must have every height that the other has.
            (first, second) => first.is_none() && second.is_some(),
        }
    })
}
