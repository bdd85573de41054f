//! The rows above a header. They hold points if someone sorted the table or added rows at its top.

use super::columns::Columns;
use super::titles::Role;
use crate::base::message::{TableWarning, Warning};
use crate::exchange::rows::{Row, cell, is_comment, number_in};
use crate::geometry::curve::{Bounds, Point};

/// A coordinate is like another if they differ by at most this share. The narrow share is for a row
/// whose cells may have fallen into the columns by chance.
const WIDE_SHARE: f64 = 0.8;
const NARROW_SHARE: f64 = 0.1;
/// A point also belongs to a site if it lies within this many times the site's size.
const SITE_SIZES: f64 = 1.5;

/// Returns the index of the first row to read, and warns of the points above the header.
/// `header` is the header's index, and `width` the number of its titles.
pub(super) fn first_row(
    rows: &[Row],
    [header, width]: [usize; 2],
    columns: &Columns,
    is_spaced: bool,
    warnings: &mut Vec<Warning>,
) -> usize {
    let Some([easting, northing]) = columns.pair() else { return header + 1 };
    let point_in = |row: &Row| {
        let point = Point::new(number_in(row, easting)?, number_in(row, northing)?);
        (!is_comment(row)).then_some(point)
    };
    let mut known: Vec<&Row> =
        rows[header + 1..].iter().filter(|row| point_in(row).is_some()).collect();
    // Sorting can move the header to the very end. The row before it then shows what a point is like.
    if known.is_empty() {
        known.extend(rows[..header].last().filter(|row| point_in(row).is_some()));
    }
    let Some(mut site) = Bounds::around(known.iter().filter_map(|row| point_in(row))) else {
        return header + 1;
    };
    let narrowest = known.iter().map(|row| row.1.len()).fold(width, usize::min);
    let widest = known.iter().map(|row| row.1.len()).fold(width, usize::max);
    // An empty description or radius at the end of a row makes it shorter, but a height must be there.
    let height = columns.of(Role::Height).filter(|&at| at < narrowest);
    let has_the_columns = |row: &Row| {
        let has_height = height.is_none_or(|at| {
            number_in(row, at).is_some() || cell(row, at).is_empty() && row.1.len() >= narrowest
        });
        row.1.len() <= widest && has_height && (!is_spaced || row.1.len() >= narrowest)
    };
    let mut first = header;
    let mut read = 0;
    let mut left_out = Vec::new();
    let mut others = Vec::new();
    for (index, row) in rows[..header].iter().enumerate().rev() {
        let Some(point) = point_in(row) else { continue };
        let fits = has_the_columns(row);
        let share = if fits && !is_spaced { WIDE_SHARE } else { NARROW_SHARE };
        let middle = site.centre();
        let is_near = |point: Point| {
            are_alike(point, middle, share)
                || fits && site.grown(SITE_SIZES * site.size().length()).contains(point)
        };
        let swapped = Point::new(point.n, point.e);
        let is_in_order = point.distance(middle) <= swapped.distance(middle)
            || swapped.distance(middle) >= point.distance(middle) / 2.0 && is_near(point);
        if !is_near(point) && !is_near(swapped) {
            others.extend(fits.then_some(row.0));
        } else if fits && is_in_order && left_out.is_empty() && others.is_empty() {
            first = index;
            read += 1;
            site = Bounds::around([site.min, site.max, point]).unwrap_or(site);
        } else {
            left_out.push(row.0);
        }
    }
    // A row with one bad coordinate among these points is read too, so that it is reported.
    let is_mistyped = |row: &Row| {
        let [e, n] = [easting, northing].map(|at| number_in(row, at));
        let middle = site.centre();
        let point = Point::new(e.unwrap_or(middle.e), n.unwrap_or(middle.n));
        e.is_some() != n.is_some()
            && row.1.len() >= narrowest
            && are_alike(point, middle, NARROW_SHARE)
    };
    while read > 0 && first > 0 && is_mistyped(&rows[first - 1]) {
        first -= 1;
    }
    if let Some(&line) = left_out.last() {
        let count = left_out.len();
        warnings.push(Warning::Table(TableWarning::PointsAboveTheHeader { count, line }));
    }
    if let Some(&line) = others.last() {
        let count = others.len();
        warnings.push(Warning::Table(TableWarning::RowsAboveTheHeader { count, line }));
    }
    if read == 0 {
        return header + 1;
    }
    warnings.push(Warning::Table(TableWarning::LateHeader { count: read, line: rows[header].0 }));
    first
}

fn are_alike(first: Point, second: Point, share: f64) -> bool {
    let is_close = |own: f64, other: f64| (own - other).abs() <= share * own.abs().max(other.abs());
    is_close(first.e, second.e) && is_close(first.n, second.n)
}
