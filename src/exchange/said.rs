//! What a file says for itself about its coordinates.

use crate::base::message::Warning;
use crate::base::units::{StatedUnit, UnknownUnit};
use crate::geometry::crs::Crs;
use crate::geometry::curve::Point;

#[derive(Clone, Default)]
pub(super) struct Said {
    pub(super) crs: Option<Crs>,
    pub(super) unit: StatedUnit,
    /// A unit of the coordinates that the file states and Towpath does not know.
    pub(super) unknown_unit: Option<UnknownUnit>,
    /// A unit of the heights that the file states and Towpath does not know.
    pub(super) unknown_height_unit: Option<UnknownUnit>,
    pub(super) order: Order,
    /// What to say if a doubtful order is taken as it stands, where that is not “x is the easting”.
    pub(super) order_assumed: Option<Warning>,
    /// A list of points, as against a map.
    pub(super) is_a_list: bool,
    /// Of what is wanted, to choose a grid by.
    pub(super) middle: Option<Point>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Order {
    #[default]
    Known,
    /// Headed x and y. Most programs mean the easting by x, but many countries' surveyors do not.
    Doubtful,
    /// The first coordinate is in `e` until it is settled.
    Unknown,
}

impl Said {
    pub(super) fn on(crs: Option<Crs>) -> Self {
        Self { crs, ..Self::default() }
    }
}
