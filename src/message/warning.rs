//! What was converted, left out or assumed, though the work went on.

use std::fmt;

use crate::units::{BadValue, counted, fixed, length_text, trimmed};

/// A clause in lower case, without a full stop.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Warning {
    #[error(
        "Towpath lacks the datum shift of {crs}, so positions may be off by some hundred \
         metres"
    )]
    NoDatumShift { crs: String },
    #[error("the drawing says {unit}, as templates do whatever is drawn; it was read as metres")]
    TemplateUnit { unit: &'static str },
    #[error("the drawing was converted from {unit} to metres")]
    DrawingConverted { unit: &'static str },
    #[error(
        "the Towpath design noted in the file no longer matches its geometry, so only the \
         geometry was read"
    )]
    EmbeddedDesignOutdated,
    #[error(
        "the file has a profile of its own, so the levels of the Towpath design noted in it \
         were left out"
    )]
    EmbeddedLevelsLeftOut,
    #[error(
        "the file has cross-sections of its own, so that of the Towpath design noted in it \
         was left out"
    )]
    EmbeddedSectionLeftOut,
    #[error("this design fails {}", counted(*count, "check"))]
    FailsChecks { count: usize },
    #[error("the coordinates were taken as metres on the project's grid")]
    TakenAsMetres,
    #[error(
        "lengths, coordinates and stations were converted to metres from units of {} m",
        trimmed(*unit, 9)
    )]
    ModelConverted { unit: f64 },
    #[error("the grid is not set: {cause}")]
    GridNotSet { cause: BadValue },
    #[error(
        "the map conversion scales the model by {}: lengths and stations are those on the \
         grid",
        trimmed(*factor, 9)
    )]
    ModelScaled { factor: f64 },
    #[error("the map conversion's scale of {scale} fits no unit, and was not applied")]
    ScaleNotApplied { scale: f64 },
    #[error("“{alignment}” has no horizontal segments, and was left out")]
    NoSegments { alignment: String },
    #[error(
        "in “{alignment}”, the closing point of the curve geometry is {} from where the \
         segments end",
        length_text(*miss, 3)
    )]
    ClosingPointMisses { alignment: String, miss: f64 },
    #[error("its alignments are on {own}, not {wanted}, and keep their coordinates")]
    OtherGrid { own: String, wanted: String },
    #[error("no grid was named for its longitudes and latitudes, so they were put on {zone}")]
    PutOnUtm { zone: String },
    #[error("its layer {file} is missing")]
    LayerMissing { file: String },
    #[error("its lines were taken as tangents, with automatic bends")]
    LinesAsTangents,
    #[error("its points were taken as the corners of tangents, with automatic bends")]
    PointsAsTangents,
    #[error("left out: {} to other files", counted(*count, "link"))]
    LinksLeftOut { count: usize },
    #[error("“{alignment}” has no horizontal geometry, and was left out")]
    NoGeometry { alignment: String },
    #[error("the file names no unit of length, and was read as metres")]
    NoUnit,
    #[error("lengths, coordinates and stations were converted from {unit} to metres")]
    Converted { unit: &'static str },
    #[error(
        "“{alignment}” is {} long, though the file says {}",
        length_text(*length, 3),
        fixed(*stated, 3)
    )]
    OtherLength { alignment: String, length: f64, stated: f64 },
    #[error(
        "stations count downwards after the equation on line {line}; Towpath counts them \
         upwards"
    )]
    StationsDecrease { line: usize },
    #[error("the station equation on line {line} is not on its alignment, and was left out")]
    EquationLeftOut { line: usize },
    #[error("it is shown at 1/{factor} of its resolution")]
    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    PictureThinned { factor: u32 },
    #[error("left out {} with no coordinates", counted(*count, "line"))]
    LinesWithoutCoordinates { count: usize },
    #[error("the coordinates were converted from feet of 0.3048 m")]
    FromInternationalFeet,
    #[error("the coordinates were converted from feet")]
    FromFeet,
    #[error("left out {} with no coordinates, the first on line {first}", counted(*count, "row"))]
    RowsWithoutCoordinates { count: usize, first: usize },
    #[error("the text holds bytes that are not UTF-8: check the names")]
    NotAllUtf8,
    #[error("the text is not UTF-8 and was read as {encoding}: check the names")]
    CodePageGuessed { encoding: &'static str },
    #[error(
        "bridged {} between its pieces, the widest of {}",
        counted(*count, "gap"),
        length_text(*widest, 1)
    )]
    GapsBridged { count: usize, widest: f64 },
    #[error("only its shapes within {reach} m of the axis are obstacles")]
    OnlyNearbyShapes { reach: f64 },
    #[error("no clearance is given, so they need only not be touched")]
    NoClearance,
    #[error("in “{alignment}”, the element on line {line}: {remark}")]
    Element { alignment: String, line: usize, remark: Remark },
    #[error(
        "in “{alignment}”, elements {first} and {} miss each other by {} m",
        first + 1,
        fixed(*gap, 3)
    )]
    ElementsMiss { alignment: String, first: usize, gap: f64 },
    #[error("in “{alignment}”, there are {count} more remarks of these kinds")]
    MoreRemarks { alignment: String, count: usize },
    #[error(
        "in “{alignment}”, {} became clothoid pieces that follow the formula within 1 mm",
        counted(*count, kind)
    )]
    FollowedByClothoids { alignment: String, kind: &'static str, count: usize },
    #[error(
        "in “{alignment}”, automatic bend {bend} was refitted: as it was saved, it no longer \
         fits its legs"
    )]
    BendRefitted { alignment: String, bend: usize },
    #[error(
        "in “{alignment}”, automatic bends {} were refitted: as they were saved, they no \
         longer fit their legs",
        listed(bends)
    )]
    BendsRefitted { alignment: String, bends: Vec<usize> },
    #[error("only the plan is read; left out: {}", listed(left_out))]
    OnlyThePlan { left_out: Vec<Tally> },
    #[error("left out: {}", listed(kinds.iter().map(|(count, kind)| format!("{count} {kind}"))))]
    EntitiesLeftOut { kinds: Vec<(usize, String)> },
    #[error(
        "nothing shows what the directions on line {line} count from; they were read {} from \
         north",
        if *is_clockwise { "clockwise" } else { "anticlockwise" }
    )]
    DirectionsGuessed { line: usize, is_clockwise: bool },
    #[error("{} could not be read, the first at {first}", counted(*count, "outline"))]
    OutlinesLeftOut { count: usize, first: String },
    #[error("there is no room for {} at this scale: choose a larger one", counted(*count, "label"))]
    LabelsLeftOut { count: usize },
    #[error("a layer is not printed. {cause}")]
    LayerNotPrinted { cause: String },
    #[error("read as northing, easting (PNEZD), which puts the points near the axis")]
    NorthingFirstByPlace,
    #[error("read as easting, northing (PENZD), which puts the points near the axis")]
    EastingFirstByPlace,
    #[error("read as easting, northing (PENZD), taking x as the easting")]
    XTakenAsEasting,
    #[error(
        "took its longest line, and left out {} of {} in all",
        counted(*count, "other piece"),
        length_text(*length, 0)
    )]
    PiecesLeftOut { count: usize, length: f64 },
    #[error("{cause}")]
    UnknownGrid { cause: BadValue },
    #[error("“{alignment}” has no axis: it needs two different points")]
    AlignmentLeftOut { alignment: String },
    #[error("these stations lie past a break, and will change when it is cured. {finding}")]
    PastABreak { finding: String },
    #[error(
        "bend {bend} is a run of chords, which has no tangent offsets: stake it out by \
         coordinates"
    )]
    RunOfChords { bend: usize },
    #[error("there are no heights, because the project has no cross-section")]
    NoHeights,
    #[error("the banks are not widened, because the rules give no vessel length")]
    NotWidened,
    #[error("the drift angle needs the vessel's beam, so the rules' own widening is used")]
    DriftNeedsBeam,
    #[error(
        "the nearest peg is {} km from where measuring starts: check its easting and northing",
        trimmed(*kilometres, 1)
    )]
    FarFromThePegs { kilometres: f64 },
    #[error(
        "the rules were changed from the set “{original}”, so its title and source do not \
         apply: {}",
        changes.join("; ")
    )]
    RulesChanged { original: String, changes: Vec<String> },
}

/// On one element of another program's alignment.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Remark {
    #[error(
        "the usual formula misses its end by {}, so it was fitted to its end points and \
         directions",
        length_text(*miss, 3)
    )]
    BentToItsEnds { miss: f64 },
    #[error(
        "its figures miss its end by {}; it was fitted between its end points",
        length_text(*miss, 3)
    )]
    LaidBetweenItsEnds { miss: f64 },
    #[error(
        "the parabola between its ends is {} long, not {}; later stations follow the true \
         length",
        length_text(*length, 3),
        fixed(*stated, 3)
    )]
    OtherLength { length: f64, stated: f64 },
    #[error("its arc turns the other way than its label says")]
    TurnsTheOtherWay,
    #[error(
        "its transition of type “{stated}” was read as a {taken}, which misses its end by {}",
        length_text(*miss, 3)
    )]
    ReadAsAnother { stated: String, taken: &'static str, miss: f64 },
    #[error(
        "its transition of type “{stated}” was read as a {taken}, which may be up to {} off",
        length_text(*most, 3)
    )]
    GuessedAsAnother { stated: String, taken: &'static str, most: f64 },
}

/// So many of a kind of thing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tally {
    pub(crate) count: usize,
    pub(crate) noun: &'static str,
}

impl Warning {
    /// `None` if there is none of any of these things.
    pub(crate) fn only_the_plan(all: impl IntoIterator<Item = Tally>) -> Option<Self> {
        let left_out: Vec<Tally> = all.into_iter().filter(|tally| tally.count > 0).collect();
        (!left_out.is_empty()).then_some(Self::OnlyThePlan { left_out })
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&counted(self.count, self.noun))
    }
}

fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    let texts: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    texts.join(", ")
}
