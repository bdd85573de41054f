//! A list of points, and which of its two coordinates is the easting.

use super::Columns;
use super::columns::Order;
use crate::axis::Axis;
use crate::curve::Point;
use crate::files::{FileError, limits};
use crate::message::{Fault, TableFault, Warning};
use crate::stakeout::SurveyPoint;
use crate::units::Limits;

#[derive(Clone, Debug, Default)]
pub(crate) struct PointList {
    pub(crate) points: Vec<SurveyPoint>,
    pub(in crate::exchange) order: Order,
}

impl PointList {
    /// A point with no name gets its number.
    pub(in crate::exchange) fn push(
        &mut self,
        name: &str,
        point: Point,
        height: Option<f64>,
    ) -> Result<(), FileError> {
        limits::POINTS.check(self.points.len() + 1)?;
        let checked = Limits::POSITION.check(point.e).and(Limits::POSITION.check(point.n));
        checked.map_err(|cause| FileError::new(Fault::of_coordinate(cause)))?;
        let name =
            if name.is_empty() { (self.points.len() + 1).to_string().into() } else { name.into() };
        self.points.push(SurveyPoint { name, point, height });
        Ok(())
    }

    pub(in crate::exchange) fn check_size(rows: usize) -> Result<(), FileError> {
        // Some rows may be titles.
        limits::POINTS.check(rows.saturating_sub(1000))
    }

    /// Puts the easting in `e`: as the user says, or else as brings the points near the axis.
    pub(in crate::exchange) fn settle(
        &mut self,
        columns: Option<Columns>,
        near: Option<&Axis>,
        warnings: &mut Vec<Warning>,
    ) -> Result<(), FileError> {
        let by_place = || near.and_then(|axis| self.order_near(axis));
        let is_northing_first = match (self.order, columns.map(Columns::is_northing_first)) {
            (Order::Known, _) => false,
            (_, Some(stated)) => stated,
            (order, None) => {
                let found = by_place();
                let ask = match near {
                    Some(_) => TableFault::OrderNotSettled,
                    None => TableFault::OrderUnknown,
                };
                let swaps = found
                    .or((order == Order::Doubtful).then_some(false))
                    .ok_or_else(|| FileError::new(ask))?;
                warnings.push(match found {
                    Some(true) => Warning::NorthingFirstByPlace,
                    Some(false) => Warning::EastingFirstByPlace,
                    None => Warning::XTakenAsEasting,
                });
                swaps
            }
        };
        if is_northing_first {
            self.points
                .iter_mut()
                .for_each(|each| each.point = Point::new(each.point.n, each.point.e));
        }
        self.order = Order::Known;
        Ok(())
    }

    /// Whether the northing comes first, if just one order puts the median point near the axis.
    fn order_near(&self, axis: &Axis) -> Option<bool> {
        let [straight, swapped] = [false, true].map(|swaps| {
            let sample =
                self.points.iter().step_by(self.points.len() / 200 + 1).map(|each| each.point);
            let placed =
                sample.map(|point| if swaps { Point::new(point.n, point.e) } else { point });
            let mut distances: Vec<f64> =
                placed.filter_map(|point| Some(axis.nearest(point)?.1)).collect();
            distances.sort_by(f64::total_cmp);
            distances.get(distances.len().saturating_sub(1) / 2).copied().unwrap_or(f64::INFINITY)
        });
        let is_near = |own: f64, other: f64| own <= 200.0 || own <= 5000.0 && other > 10.0 * own;
        (is_near(straight, swapped) != is_near(swapped, straight))
            .then(|| is_near(swapped, straight))
    }
}
