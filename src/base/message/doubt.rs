//! What a file leaves open that only the user can settle.

use crate::base::units::{FileUnit, grouped};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Doubt {
    #[error(
        "nothing says whether easting or northing comes first, and both orders or neither put the \
         points near the axis"
    )]
    OrderNotSettled,
    #[error("nothing says whether easting or northing comes first")]
    OrderUnknown,
    #[error(
        "nothing says whether its easting or its northing comes first, and some ground files lie on \
         the site as they are written while others lie there only with the two exchanged"
    )]
    OrdersConflict,
    #[error("it has several sets of coordinates, and nothing says which is meant")]
    SeveralPairs,
    #[error("its titles do not line up with its cells")]
    TitlesOutOfLine,
    #[error("its coordinates look like degrees of longitude and latitude")]
    LooksLikeDegrees,
    #[error("it lies {} km from the axis, but beside it with easting and northing exchanged", grouped(*metres / 1000.0, 0))]
    AxesSwapped { metres: f64 },
    #[error("it lies {} km from the axis, but beside it if it is in {}", grouped(*metres / 1000.0, 0), if unit.is_foot() { "feet" } else { unit.name })]
    OtherUnit { metres: f64, unit: FileUnit },
    #[error("it lies {} km from the axis, so it may be on another grid or in another unit", grouped(*metres / 1000.0, 0))]
    FarAway { metres: f64 },
    #[error("{cause}")]
    UnknownGrid { cause: String },
}
