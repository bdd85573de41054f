//! What can be wrong with an elevation grid or a laser scan.

use super::list::listed;
use crate::base::units::{grouped, length_text};

/// Something that Towpath skipped or assumed while it read a grid or a laser scan.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum ElevationWarning {
    #[error("none of its points is classed as ground, so all were taken, roofs and trees too")]
    NoGroundClass,
    #[error("it has over {} ground points, so one was kept in each square of {}", grouped(*most as f64, 0), length_text(*square, 2))]
    PointsThinned { most: usize, square: f64 },
    #[error("Towpath skipped the points that are not classed as ground: {}", listed(classes))]
    ClassesSkipped { classes: Vec<String> },
}

/// The reason why a grid or a laser scan cannot be read.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum ElevationFault {
    #[error("its header lacks “{key}”")]
    MissingKey { key: &'static str },
    #[error("“{key}” must be greater than 0, and whole where it counts cells")]
    BadSize { key: &'static str },
    #[error("its header promises {promised} values, and it has {found}")]
    WrongCount { promised: usize, found: usize },
    #[error("an SRTM tile is placed by its name alone, which must start like N51E003")]
    NoPlaceInName,
    #[error("its size is not that of a square SRTM tile; it may have been cut off")]
    NotSquare,
    #[error("its cells are of a kind that Towpath does not read")]
    UnknownCells,
    #[error("it has changed since it was opened")]
    ChangedMeanwhile,
    #[error("Towpath does not know its height unit “{word}”: choose the unit of its heights")]
    UnknownUnit { word: String },
    #[error("Towpath does not know its unit “{word}”: choose the unit of its coordinates")]
    UnknownPlanUnit { word: String },
    #[error("the {item} of its first band is “{text}”, which Towpath cannot use as a number")]
    BadBandItem { item: &'static str, text: String },
    #[error(
        "it uses LERC compression with big-endian byte order, which Towpath cannot read reliably: \
         convert it with “gdal_translate -co COMPRESS=DEFLATE”"
    )]
    BigEndianLerc,
    #[error(
        "it is LAS {major}.{minor}, and Towpath reads the versions 1.0 to 1.5: save it as LAS 1.4"
    )]
    UnknownLasVersion { major: u64, minor: u64 },
}
