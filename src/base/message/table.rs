//! What can be wrong with a list of points or another table.

use super::list::listed;
use crate::base::units::counted;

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
    #[error(
        "the columns {} hold different heights, so Towpath read none of them: give the order of \
         the columns, with Z for the one that you mean (--columns)",
        listed(titles)
    )]
    HeightsUnclear { titles: Vec<String> },
    #[error(
        "this header puts the coordinates in other columns than the rows above it: split the file \
         at this line"
    )]
    ColumnsChange,
}

/// Something that Towpath skipped or assumed while it read a table or an instrument file.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum TableWarning {
    #[error("these columns were not understood, and were left out: {}", listed(titles))]
    ColumnsLeftOut { titles: Vec<String> },
    #[error("these columns follow from the others, and were not compared: {}", listed(titles))]
    ColumnsNotUsed { titles: Vec<String> },
    #[error("of its sets of coordinates, “{easting}” and “{northing}” were read")]
    PairChosen { easting: String, northing: String },
    #[error(
        "its only coordinates are titled “{easting}” and “{northing}”: they are the design's, not \
         measured ones"
    )]
    OnlyDesignCoordinates { easting: String, northing: String },
    #[error("left out {} with no coordinates, the first “{name}” on line {line}", counted(*count, "point"))]
    PointsLeftOut { count: usize, name: String, line: usize },
    #[error("left out {}, which Towpath does not reduce to coordinates", counted(*count, "observation"))]
    ObservationsLeftOut { count: usize },
    #[error("left out {} of tables of observations", counted(*count, "row"))]
    ObservationRowsLeftOut { count: usize },
    #[error("only its sheet “{read}” was read; left out: {}", listed(others))]
    SheetsLeftOut { read: String, others: Vec<String> },
    #[error(
        "the bend on line {line} is at an end of “{alignment}”, where there is nothing to turn \
         from"
    )]
    BendAtAnEnd { alignment: String, line: usize },
    #[error("a radius with no transition length was read as a plain arc")]
    RadiusAsPlainArc,
    #[error("its spirals were read as clothoids")]
    SpiralsAsClothoids,
    #[error("left out {} with no coordinates, the first on line {first}", counted(*count, "row"))]
    RowsWithoutCoordinates { count: usize, first: usize },
    #[error("Towpath read the heights from the column “{title}”, and not from {}", listed(others))]
    HeightChosen { title: String, others: Vec<String> },
    #[error("Towpath read the heights from the column “{title}”")]
    HeightNamed { title: String },
    #[error("{}", TableFault::HeightsUnclear { titles: titles.clone() })]
    HeightsUnclear { titles: Vec<String> },
    #[error("its heights name no unit, and were read in metres, as receivers give them")]
    HeightsAsMetres,
    #[error("the point on line {line} has no radius, so its bend is Towpath's and not the table's")]
    NoRadius { line: usize },
    #[error("its stations were not read: each alignment starts at 0")]
    StationsNotRead,
    #[error(
        "the point in “{example}” and its like was taken as a decimal mark: if it parts \
         thousands, save the file without it"
    )]
    PointTakenAsDecimal { example: String },
    #[error("its other sheets hold coordinates too, which were not read: {}", listed(names))]
    SheetsOfPointsLeftOut { names: Vec<String> },
    #[error(
        "Y was taken as the easting and X as the northing, as these instruments usually have them"
    )]
    YTakenAsEasting,
    #[error("left out {} marked as a comment, the first on line {first}", counted(*count, "point"))]
    RowsStruckOut { count: usize, first: usize },
    #[error("left out {} above its header, the first on line {line}: put the header first", counted(*count, "point"))]
    PointsAboveTheHeader { count: usize, line: usize },
    #[error(
        "Towpath skipped {} of a type that it does not read ({}), the first on line {line}: \
         export a list of coordinates from the instrument",
        counted(*count, "record"),
        listed(types)
    )]
    UnknownRecords { count: usize, types: Vec<String>, line: usize },
    #[error("Towpath left out {} that the file marks as deleted", counted(*count, "point"))]
    PointsDeleted { count: usize },
    #[error(
        "Towpath replaced the stored coordinates of {} with the adjusted ones",
        counted(*count, "point")
    )]
    PointsAdjusted { count: usize },
    #[error("the order of columns that you gave has no effect, because this file format fixes it")]
    ColumnsNotNeeded,
    #[error(
        "Towpath followed the order of columns that you gave, and not these titles: {}",
        listed(titles)
    )]
    TitlesOverruled { titles: Vec<String> },
    #[error("Towpath also read {} above the header on line {line}", counted(*count, "point"))]
    LateHeader { count: usize, line: usize },
    #[error(
        "Towpath skipped {} above the header, the first on line {line}, because the numbers there \
         are far from the points: put the header first if they are points too",
        counted(*count, "row")
    )]
    RowsAboveTheHeader { count: usize, line: usize },
    #[error(
        "the names of its points begin again in {}, so Towpath started a new alignment there",
        counted(*count, "place")
    )]
    NamesBeginAgain { count: usize },
    #[error(
        "Towpath could not read the height of {}, the first on line {line}: write a number there, \
         or leave the cell empty",
        counted(*count, "point")
    )]
    HeightsNotRead { count: usize, line: usize },
}

impl TableWarning {
    /// Returns true if Towpath skipped data that could affect a check.
    pub(super) fn is_omission(&self) -> bool {
        matches!(
            self,
            Self::PointsLeftOut { .. }
                | Self::PointsAboveTheHeader { .. }
                | Self::ObservationsLeftOut { .. }
                | Self::OnlyDesignCoordinates { .. }
                | Self::UnknownRecords { .. }
                | Self::HeightsUnclear { .. }
                | Self::HeightsNotRead { .. }
                | Self::BendAtAnEnd { .. }
                | Self::SheetsOfPointsLeftOut { .. }
        )
    }
}
