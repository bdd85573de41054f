//! The order of columns that the user states. It wins over a header, for every column that it covers.

use super::columns::Columns;
use super::titles::{Role, Title};
use crate::base::message::{TableWarning, Warning};
use crate::exchange::rows::Row;
use crate::geometry::bend::Quantity;

/// Returns the role of each column. `titled` are the roles that the titles alone give, and `rows`
/// are the rows of the table, with its header.
pub(super) fn columns(
    stated: &Columns,
    titles: &[Title],
    titled: &[Role],
    rows: &[&Row],
) -> Columns {
    if stated.are_final {
        return stated.clone();
    }
    let mut roles = stated.roles.clone();
    // A table may start some columns in. The letters need not count those empty columns.
    let empty =
        rows.iter().map(|row| row.1.iter().take_while(|cell| cell.is_empty()).count()).min();
    let skipped = roles.iter().take_while(|&&role| role == Role::Other).count();
    let indent = empty.unwrap_or(0).saturating_sub(skipped);
    roles.splice(..0, vec![Role::Other; indent]);
    // People give PNEZD for the order of X, Y and Z too. Letter by letter, it cannot fit that table.
    let needed = roles.iter().rposition(|&role| role != Role::Other).map_or(0, |last| last + 1);
    let starts_with_a_coordinate =
        titles.get(indent).is_some_and(|title| title.role.is_coordinate());
    let is_too_long = rows.iter().all(|row| row.1.len() < needed);
    if roles[indent] == Role::Name && starts_with_a_coordinate && is_too_long {
        roles.remove(indent);
    }
    let covered = roles.len();
    for &role in titled.iter().skip(covered) {
        let is_taken =
            role.is_coordinate() || roles[..covered].iter().any(|&own| are_alike(own, role));
        roles.push(if is_taken { Role::Other } else { role });
    }
    let mut columns = Columns { roles, are_final: false };
    // The letters E and N also stand for a longitude and a latitude.
    let is_an_angle = |&at: &usize| {
        titles.get(at).is_some_and(|title| matches!(title.role, Role::Longitude | Role::Latitude))
    };
    if let Some([easting, northing]) = columns.pair().filter(|pair| pair.iter().all(is_an_angle)) {
        columns.roles[easting] = Role::Longitude;
        columns.roles[northing] = Role::Latitude;
    }
    columns
}

/// Returns true if two roles would give a point the same value twice.
fn are_alike(first: Role, second: Role) -> bool {
    let is_a_transition = |role: Role| {
        matches!(role, Role::Given(Quantity::TransitionLength) | Role::Spiral | Role::Parameter)
    };
    first == second || is_a_transition(first) && is_a_transition(second)
}

/// Names the columns that Towpath reads differently from what their titles say.
pub(super) fn overruled(columns: &Columns, titles: &[Title], titled: &[Role]) -> Option<Warning> {
    let is_overruled = |&(at, title): &(usize, &Title)| {
        let role = columns.roles.get(at).copied().unwrap_or(Role::Other);
        match title.role {
            Role::Unknown | Role::Other | Role::Station | Role::Observation => false,
            Role::X | Role::Y if role.is_coordinate() => false,
            Role::Transition if role.is_of_a_bend() => false,
            own if role == own => false,
            // A column is no loss if Towpath would not have read it anyway.
            _ => role != Role::Other || titled.get(at).is_some_and(|&own| own != Role::Other),
        }
    };
    let titles: Vec<String> =
        titles.iter().enumerate().filter(is_overruled).map(|(_, title)| title.quoted()).collect();
    (!titles.is_empty() && !columns.are_final)
        .then_some(Warning::Table(TableWarning::TitlesOverruled { titles }))
}
