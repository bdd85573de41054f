//! What the preview of a list of points says before the list is loaded.

use crate::app::command::Load;
use crate::app::stakeout::merged_control_points;
use crate::exchange::hints::Hints;
use crate::exchange::points::{Glimpse, Role};
use crate::project::ControlPoint;
use crate::solve::stakeout::SurveyPoint;

/// More unused columns than this are only counted.
const MOST_COLUMNS: usize = 6;

#[derive(Default)]
pub(super) struct PointRemarks {
    /// The reason why the list cannot be loaded.
    pub(super) refusal: Option<String>,
    /// Sentences on what loading it would change or leave out.
    pub(super) cautions: Vec<String>,
}

impl PointRemarks {
    pub(super) fn new(
        points: &[SurveyPoint],
        load: Load,
        known: &[ControlPoint],
        left_out: Option<String>,
    ) -> Self {
        let mut remarks = Self { refusal: None, cautions: Vec::from_iter(left_out) };
        if load == Load::ControlPoints {
            match merged_control_points(known, points) {
                Ok(merged) => remarks.cautions.extend(merged.remarks),
                Err(cause) => remarks.refusal = Some(cause),
            }
        }
        remarks
    }
}

/// Names what a file holds beside names, coordinates and heights. Only a table has a `glimpse`.
pub(super) fn left_out(glimpse: Option<&Glimpse>, hints: &Hints) -> Option<String> {
    const KEPT: &str = "Towpath keeps only the name, the coordinates and the height of a point.";
    let Some(glimpse) = glimpse else {
        return Some(format!("{KEPT} Any descriptions or codes in this file are left out."));
    };
    let roles = hints.columns.as_ref().map_or(&glimpse.roles, |columns| &columns.roles);
    let mut unused: Vec<String> = (0..glimpse.roles.len())
        .filter(|&column| !roles.get(column).is_some_and(|&role| is_kept(role)))
        .filter_map(|column| column_name(glimpse, column))
        .collect();
    if unused.len() > MOST_COLUMNS {
        let more = unused.split_off(MOST_COLUMNS).len();
        unused.push(format!("and {more} more"));
    }
    (!unused.is_empty()).then(|| format!("{KEPT} It leaves out {}.", unused.join(", ")))
}

fn is_kept(role: Role) -> bool {
    use Role::*;
    matches!(role, Name | Easting | Northing | X | Y | Longitude | Latitude | Height)
}

/// Names a column by its title, or else by its first value. An empty column has no name.
fn column_name(glimpse: &Glimpse, column: usize) -> Option<String> {
    let is_filled = |text: &&String| !text.trim().is_empty();
    if let Some(title) = glimpse.titles.get(column).filter(is_filled) {
        return Some(format!("the column “{title}”"));
    }
    let example = glimpse.rows.iter().filter_map(|row| row.get(column)).find(is_filled)?;
    Some(format!("column {} (such as “{example}”)", column + 1))
}
