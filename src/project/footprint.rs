//! Where a ground file lies in each order of its two coordinates.

use crate::geometry::curve::Bounds;

/// What says whether the easting or the northing comes first in a file.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum OrderSource {
    /// The format or the header says it.
    #[default]
    File,
    /// The user has said it.
    User,
    /// The file calls its coordinates x and y, and x is usually the easting.
    Custom,
    /// Only the place of the file can show it.
    Place,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Footprint {
    pub(crate) source: OrderSource,
    /// Whether the file was read with its northing first.
    pub(crate) is_northing_first: bool,
    /// Whether the northing comes first, if only one order puts the file near an axis.
    pub(crate) by_place: Option<bool>,
    /// The extent on the project's grid with the easting first, and with the northing first.
    pub(crate) extents: [Option<Bounds>; 2],
}

impl Footprint {
    /// Whether Towpath has to choose the order.
    pub(crate) fn is_open(&self) -> bool {
        matches!(self.source, OrderSource::Custom | OrderSource::Place)
    }

    pub(crate) fn extent(&self, is_northing_first: bool) -> Option<Bounds> {
        self.extents[usize::from(is_northing_first)]
    }
}
