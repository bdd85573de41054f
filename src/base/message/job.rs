//! Why work that was asked for cannot be done with this design.

use crate::base::units::{counted, grouped, length_text, short_length};

/// Of searching, making editable, choosing and printing.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum JobFault {
    #[error("{title} has no proper place, so the levels that a new route must keep are not known")]
    EndLevelUnknown { title: String },
    #[error(
        "its gradient changes along the axis, which a new route cannot keep: search for the \
         levels too, with the first gradient throughout"
    )]
    GradientChanges,
    #[error("the design was read from this file or needs it, so Towpath does not write over it")]
    OutputIsAnInput,
    #[error("a curve has a kink at {station}")]
    KinkInCurve { station: String },
    #[error("it is too short")]
    TooShortToEdit,
    #[error("holds no such line to trace")]
    NoSuchLine,
    #[error("the work was cancelled")]
    Cancelled,
    #[error("“{alignment}” is a fixed chain, with no points to move: make it editable first")]
    FixedChain { alignment: String },
    #[error(
        "these rules set the radius by the width of the water, so tracing needs a cross-section"
    )]
    TraceNeedsSection,
    #[error("holds no line to trace: that needs two different points")]
    NoLineToTrace,
    #[error("its line is longer than the limit of {} km", grouped(*kilometres, 0))]
    LineTooLong { kilometres: f64 },
    #[error("its line ends where it starts, and is too small for a complying ring")]
    RingTooSmall,
    #[error(
        "this takes more than the limit of {most} sheets: choose a smaller scale or larger paper"
    )]
    TooManySheets { most: usize },
    #[error(
        "the canal at {station} is too wide for this paper at this scale: choose a smaller scale \
         or larger paper"
    )]
    TooWideForPaper { station: String },
    #[error(
        "{} rows are too many to print; the limit is {}. Take fewer, or write CSV",
        grouped(*count as f64, 0),
        grouped(*most as f64, 0)
    )]
    TooManyRows { count: usize, most: usize },
    #[error(
        "this takes more than the limit of {most} stations: choose a longer interval or a shorter \
         range"
    )]
    TooManyStations { most: usize },
    #[error("there is no axis to report on")]
    NothingToReport,
    #[error("there are no rules to check by: choose a rule set")]
    NoRulesToCheckBy,
    #[error("there is no axis yet: it needs two points")]
    NoAxis,
    #[error("choose a rule set first")]
    NoRules,
    #[error("the line is too short")]
    LineTooShort,
    #[error("the work stopped on an internal fault")]
    Stopped,
    #[error("has no alignment “{wanted}”; it has {known}")]
    NoSuchAlignment { wanted: String, known: String },
    #[error("the interval gives more than the limit of {} rows", crate::base::units::grouped(*most, 0))]
    IntervalTooShort { most: f64 },
    #[error("has several alignments named “{wanted}”: rename one")]
    SeveralAlignments { wanted: String },
    #[error("has no set-up “{wanted}”; it has {known}")]
    NoSuchSetup { wanted: String, known: String },
    #[error("has several set-ups named “{wanted}”: add --alignment, or rename one")]
    SeveralSetups { wanted: String },
    #[error(
        "{format} cannot hold the name of control point “{name}”: give it up to 16 letters and \
         digits, with no accent or space"
    )]
    NameUnfitForInstrument { format: &'static str, name: String },
    #[error("holds no alignment")]
    NoAlignment,
    #[error("has no rules to check by: add --rules SET")]
    CheckNeedsRules,
    #[error("has no rules to comply with: add --rules SET")]
    ComplyNeedsRules,
    #[error(
        "the search needs a price for {lacking}, or it would take that as free. Give one, even if \
         it is 0, in Earthworks or in the project file"
    )]
    SearchNeedsPrice { lacking: &'static str },
    #[error("the works run off the known ground at {station}. Add ground there, or move the axis")]
    OffTheGround { station: String },
    #[error("no levels keep to the limits. {help}")]
    NoLevels { help: String },
    #[error(
        "there is no ground under its {end}. Move that point onto the ground, or add a terrain \
         file that covers it"
    )]
    NoGroundAtAnEnd { end: &'static str },
    #[error(
        "no complying route was found. {cause}. Unlock a point, move an end, or add ground to go \
         round by"
    )]
    NoRoute { cause: String },
    #[error("a largest rise of {} is too small for the {} between the highest and the lowest level", short_length(*rise, 3), short_length(*range, 1))]
    RiseTooSmall { rise: f64, range: f64 },
    #[error("has no axis: that needs two different points")]
    NoAxisLeft,
    #[error("bend {bend} is a compound curve of more than six arcs")]
    SeveralRadii { bend: usize },
    #[error("bend {bend} turns by 180° or more")]
    HalfCircle { bend: usize },
    #[error("bend {bend} cannot be fitted")]
    NotFitted { bend: usize },
    #[error("“{alignment}” has no axis: it needs two different points")]
    TooFewPoints { alignment: String },
    #[error("{cause}")]
    Design { cause: String },

    #[error("“{alignment}” cannot be made editable: {cause}")]
    NotEditable { alignment: String, cause: Box<Self> },
}

/// Of a request for pegs.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum StakeFault {
    #[error(
        "there is no peg on a bend here, and a straight has no tangent offsets: stake it out by \
         coordinates"
    )]
    NoPegOnABend,
    #[error("there is no bend {number}: the alignment has {}", counted(*count, "bend"))]
    NoSuchBend { number: usize, count: usize },
    #[error("there is no control point named “{name}”")]
    NoSuchControlPoint { name: String },
    #[error("two different points are named “{name}”: rename the control point")]
    NameUsedTwice { name: String },
    #[error("the design has no slope stakes, since {cause}")]
    NoSlopeStakes { cause: String },
    #[error("no slope meets known ground at these stations")]
    NoCatchPoints,
    #[error("choose at least one line")]
    NoLine,
    #[error("the range ends at {to}, before it starts at {from}")]
    RangeBackwards { to: String, from: String },
    #[error("the interval must be at least 0.001 m")]
    IntervalTooShort,
    #[error(
        "an interval of {} gives about {} rows, over the limit of {}: choose a longer one",
        short_length(*interval, 3),
        grouped(*rows, 0),
        grouped(*most, 0)
    )]
    TooManyPegs { interval: f64, rows: f64, most: f64 },
    #[error("choose the instrument's station and a backsight")]
    NoInstrument,
    #[error("choose the baseline's start and end, or a tangent for it to follow")]
    NoBaseline,
    #[error("the project has no cross-section, so there are no banks to stake out")]
    NoBanks,
    #[error("there is no tangent {number}: the alignment has {}", counted(*count, "tangent"))]
    NoSuchTangent { number: usize, count: usize },
    #[error(
        "station {station} is on a straight, which has no tangent offsets: stake it out by \
         coordinates"
    )]
    OnAStraight { station: String },
    #[error("bend {bend} turns too far for tangent offsets: stake it out by coordinates")]
    TurnsTooFar { bend: usize },
    #[error("there is no axis yet: it needs two points")]
    NoAxis,
    #[error(
        "the backsight is {} from the instrument, which gives no direction: choose a point \
         further off",
        length_text(*apart, 3)
    )]
    BacksightTooNear { apart: f64 },
    #[error(
        "the baseline's end is {} from the baseline's start, which gives no direction: \
         choose a point further off",
        length_text(*apart, 3)
    )]
    BaselineTooShort { apart: f64 },
    #[error("{cause}")]
    OffAxis { cause: String },
}
