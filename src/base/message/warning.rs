//! What was converted, left out or assumed, though the work went on.

use std::fmt;

use super::list::listed;
use super::{CrsWarning, ElevationWarning, GroundWarning, MapWarning, TableWarning};
use crate::base::units::{
    BadValue, LengthUnit, counted, grouped, length_figure, length_text, short_length, trimmed,
};

/// A clause in lower case, without a full stop.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Warning {
    #[error(transparent)]
    Elevation(#[from] ElevationWarning),
    #[error(transparent)]
    Crs(#[from] CrsWarning),
    #[error(transparent)]
    Ground(#[from] GroundWarning),
    #[error(transparent)]
    Map(#[from] MapWarning),
    #[error(transparent)]
    Table(#[from] TableWarning),
    #[error("the drawing says {unit}, as templates do whatever is drawn; that was not believed")]
    TemplateUnit { unit: &'static str },
    #[error("it names no unit, and was read in {unit}, {why}")]
    UnitAssumed { unit: &'static str, why: &'static str },
    #[error("it says feet, but not which; US survey feet would lie {} from the international feet that were read", length_text(*apart, 3))]
    FootAssumed { apart: f64 },
    #[error("it is in {own}, and its grid in {grid}: if that is a slip, its points are {} off", length_text(*apart, 3))]
    OtherFoot { own: &'static str, grid: &'static str, apart: f64 },
    #[error("its figures were read as longitudes and latitudes, which puts them near the axis")]
    DegreesByPlace,
    #[error(
        "its longitudes and latitudes were taken as WGS 84 and put on {grid}, which is good to \
         about 2 m"
    )]
    FromDegrees { grid: String },
    #[error("it lies {} km from the axis", grouped(*metres / 1000.0, 0))]
    FarFromTheAxis { metres: f64 },
    #[error(
        "“{alignment}” has {count} short chords, as a mapped line has: trace it instead, with \
         towpath trace"
    )]
    ManyChords { alignment: String, count: usize },
    #[error("its external references were not read: {}", listed(names))]
    ReferencesLeftOut { names: Vec<String> },
    #[error(
        "the picture is on {own}; it was placed by three of its corners, and may be a little off \
         between them"
    )]
    PictureMoved { own: String },
    #[error(
        "the stations of “{alignment}” count downwards, so it was reversed: each place keeps its \
         station"
    )]
    Reversed { alignment: String },
    #[error("the stations of “{alignment}” count downwards in places; Towpath counts them upwards")]
    PartlyDecreasing { alignment: String },
    #[error("its world coordinate system is not at the origin, and was {how}")]
    WorldSystem { how: &'static str },
    #[error("left out {} drawn twice", length_text(*length, 0))]
    DoubledWays { length: f64 },
    #[error(
        "the Towpath design noted in the file no longer matches its geometry, so only the \
         geometry was read"
    )]
    EmbeddedDesignOutdated,
    #[error(
        "the file has a profile of its own, so the levels of the Towpath design noted in it were \
         left out"
    )]
    EmbeddedLevelsLeftOut,
    #[error(
        "these profiles give no levels, as nothing says that they are a canal's bed or water, and \
         were left out: {}",
        listed(names)
    )]
    ProfilesLeftOut { names: Vec<String> },
    #[error(
        "the file has cross-sections of its own, so that of the Towpath design noted in it was \
         left out"
    )]
    EmbeddedSectionLeftOut,
    #[error("this design fails {}", counted(*count, "check"))]
    FailsChecks { count: usize },
    #[error("it names no system, so its coordinates were taken to be on the project's grid")]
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
    #[error("“{alignment}” has no horizontal geometry, and was left out")]
    NoGeometry { alignment: String },
    #[error("the file names no unit of length, and was read as metres")]
    NoUnit,
    #[error("lengths, coordinates and stations were {}", converted(unit))]
    Converted { unit: &'static str },
    #[error(
        "“{alignment}” is {} long, though the file says {}",
        length_text(*length, 3),
        length_figure(*stated, 3)
    )]
    OtherLength { alignment: String, length: f64, stated: f64 },
    #[error(
        "stations count downwards after the equation on line {line}; Towpath counts them upwards"
    )]
    StationsDecrease { line: usize },
    #[error("the station equation on line {line} is not on its alignment, and was left out")]
    EquationLeftOut { line: usize },
    #[error("it is shown at 1/{factor} of its resolution")]
    PictureThinned { factor: u32 },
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
    #[error("only its shapes within {} of the axis are obstacles", short_length(*reach, 0))]
    OnlyNearbyShapes { reach: f64 },
    #[error("no clearance is given, so they need only not be touched")]
    NoClearance,
    #[error("in “{alignment}”, the element on line {line}: {remark}")]
    Element { alignment: String, line: usize, remark: Remark },
    #[error(
        "in “{alignment}”, elements {first} and {} miss each other by {}", first + 1, length_text(*gap, 3)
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
        "in “{alignment}”, automatic bend {bend} was refitted: as it was saved, it no longer fits \
         its legs"
    )]
    BendRefitted { alignment: String, bend: usize },
    #[error(
        "in “{alignment}”, automatic bends {} were refitted: as they were saved, they no longer \
         fit their legs",
        listed(bends)
    )]
    BendsRefitted { alignment: String, bends: Vec<usize> },
    #[error("only the plan is read; left out: {}", listed(left_out))]
    OnlyThePlan { left_out: Vec<Tally> },
    #[error("left out: {}", listed(kinds.iter().map(|(count, kind)| format!("{count} {kind}"))))]
    EntitiesLeftOut { kinds: Vec<(usize, String)> },
    #[error("left out, as they mark nothing on the ground: {}", listed(kinds.iter().map(|(count, kind)| format!("{count} {kind}"))))]
    NotesLeftOut { kinds: Vec<(usize, String)> },
    #[error(
        "nothing shows what the directions on line {line} count from; they were read {} from \
         north",
        if *is_clockwise { "clockwise" } else { "anticlockwise" }
    )]
    DirectionsGuessed { line: usize, is_clockwise: bool },
    #[error("{} could not be read, the first at {first}", counted(*count, "shape"))]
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
    #[error("these files in it were not read: {}", listed(names))]
    FilesLeftOut { names: Vec<String> },
    #[error("took {route}, and left out {} of other lines", length_text(*length, 0))]
    PiecesLeftOut { route: &'static str, length: f64 },
    #[error("{cause}")]
    UnknownGrid { cause: BadValue },
    #[error("“{alignment}” has no axis: it needs two different points")]
    AlignmentLeftOut { alignment: String },
    #[error("these stations lie past a break, and will change when it is cured. {finding}")]
    PastABreak { finding: String },
    #[error(
        "bend {bend} is a run of chords, which has no tangent offsets: stake it out by coordinates"
    )]
    RunOfChords { bend: usize },
    #[error("left out {} whose slope runs off the ground or never meets it, the first at {first}", counted(*count, "slope stake"))]
    NoCatchPoints { count: usize, first: String },
    #[error("the surface of “{alignment}” ends at the berm where no slope meets known ground")]
    SurfaceLacksSlopes { alignment: String },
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
    #[error("the ground file {file}: {warning}")]
    InGround { file: String, warning: Box<Self> },
    #[error("it has changed since the project was saved, and so may the quantities")]
    GroundChanged,
    #[error("the ground file {file} has changed since the project was saved")]
    GroundFileChanged { file: String },
    #[error("the ground is not complete: {cause}")]
    GroundIncomplete { cause: String },
    #[error("there is no ground: {cause}")]
    GroundNotRead { cause: String },
    #[error(
        "the design had ground files, which do not travel with it, so its works are not known \
         beyond the berms"
    )]
    GroundLeftBehind,
    #[error("its axes were not exchanged, as that would mirror its alignments")]
    AxesNotSwapped,
    #[error(
        "in “{alignment}”, the element on line {line} is labelled {stated}, but the lengths \
         before it give {own}, which was taken"
    )]
    OtherStation { alignment: String, line: usize, stated: String, own: String },

    #[error("“{alignment}” has {} of its own, which still {}", counted(*count, "change") + " of section", if *count == 1 { "holds" } else { "hold" })]
    ChangesOfSectionStay { alignment: String, count: usize },
    #[error("the file itself states that the site is clear")]
    SiteClearInFile,
    #[error("coordinates are in {own}, but the grid is in {grid}, which puts them {} off on it", length_text(*apart, 1))]
    WrittenInOtherFoot { own: &'static str, grid: &'static str, apart: f64 },
    #[error(
        "its rules, cross-section, ground, obstacles, control points and set-ups were left out"
    )]
    OnlyAlignments,

    #[error("“widening_multiple” has no effect unless “widening” is “multiple”")]
    MultipleWithoutWidening,
    #[error("there are no benches, as those need both a height and a width")]
    HalfABench,
    #[error("{title} rises, though the water falls that way: a fall is a negative rise")]
    DropRises { title: String },
    #[error(
        "in “{alignment}”, a station equation lies past the end or on another, and has no effect"
    )]
    IdleEquation { alignment: String },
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
        length_figure(*stated, 3)
    )]
    OtherLength { length: f64, stated: f64 },
    #[error("its arc turns the other way than its label says")]
    TurnsTheOtherWay,
    #[error("its centre gives a radius of {}, which was taken, and not {}", length_text(*radius, 3), length_figure(*stated, 3))]
    OtherRadius { radius: f64, stated: f64 },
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
    /// Whether something was dropped that a verdict could depend on.
    pub(crate) fn is_omission(&self) -> bool {
        match self {
            Self::Table(warning) => warning.is_omission(),
            Self::Map(warning) => warning.is_omission(),
            Self::ReferencesLeftOut { .. }
            | Self::EntitiesLeftOut { .. }
            | Self::OutlinesLeftOut { .. }
            | Self::FilesLeftOut { .. } => true,
            _ => false,
        }
    }

    /// Returns true for the warnings that every sheet and table made from the ground must carry.
    pub(crate) fn doubts_the_ground(&self) -> bool {
        matches!(self, Self::GroundFileChanged { .. } | Self::GroundIncomplete { .. })
    }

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

/// One who works in feet sees no metres.
fn converted(unit: &str) -> String {
    if LengthUnit::shown().is_metre() {
        format!("converted from {unit} to metres")
    } else {
        format!("read in {unit}")
    }
}
