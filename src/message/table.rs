//! What can be wrong with a list of points or another table.

/// Of text tables, workbooks and instrument files.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum TableFault {
    #[error("is not a table of half-breadths in CSV or XLSX")]
    NotAHullTable,
    #[error("has more than the limit of 1000 rows")]
    HullTooLong,
    #[error(
        "holds no table of half-breadths: that is a row of heights, and under it a row for each \
         station"
    )]
    NoHalfBreadths,
    #[error("this row has more cells than the header")]
    RowTooWide,
    #[error("holds no points")]
    NoPoints,
    #[error("there are no rows with an easting and a northing")]
    NoEastingAndNorthing,
    #[error(
        "{count} columns could mean several things: add a header row that names easting and \
         northing"
    )]
    UnclearColumns { count: usize },
    #[error("the word “{word}” is too short; the file may have been cut off")]
    WordTooShort { word: String },
    #[error("the point has only one of its two coordinates")]
    OneCoordinate,
    #[error("the unit changes here, after points in another: part the file at this line")]
    UnitChanges,
    #[error("holds no coordinates (words 81 and 82), only observations or codes")]
    GsiObservations,
    #[error("the word “{word}” has a unit that is no length")]
    WordIsNoLength { word: String },
    #[error("the word “{word}” holds no number")]
    WordIsNoNumber { word: String },
    #[error(
        "holds observations (angles and distances), not coordinates: export a list of coordinates \
         from the instrument"
    )]
    Observations,
    #[error(
        "this row has more cells than those above it, and its coordinates lie far from theirs: \
         put a name with a space or a separator in quotation marks"
    )]
    CellsShifted,
    #[error("a transition length needs a radius")]
    TransitionWithoutRadius,
    #[error("this is SDR2x, whose columns differ: export it as SDR33")]
    OldSdr,
    #[error("the header names no unit of distance")]
    NoUnit,
    #[error("holds no coordinates (08 records), only observations")]
    SdrObservations,
    #[error("holds no rows with two coordinates")]
    NoCoordinates,
    #[error("is not a workbook that can be read: {cause}")]
    BadWorkbook { cause: String },
    #[error("the workbook has no sheet")]
    NoSheet,
    #[error("a quotation mark is opened and never closed")]
    OpenQuotation,
    #[error(
        "this header has other columns for the bends than the first: part the file at this line"
    )]
    BendColumnsChange,
    #[error("its titles name more than one unit: give the whole table in one")]
    MixedUnits,
}
