//! What can be wrong with an alignment in a project, LandXML or IFC.

use crate::base::units::length_text;

/// Elements and attributes have the names that the file gives them.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum AlignmentFault {
    #[error("an element's radius is far too small for its length")]
    RadiusTooSmall,
    #[error("it needs either “station” or “at”, and not both")]
    StationOrAt,
    #[error("holds no alignment that Towpath reads: its schema is “{schema}”, not IFC4X3")]
    OtherSchema { schema: String },
    #[error("this is not an entity of the form #1=NAME(…)")]
    NotAnEntity,
    #[error("{element} needs a northing and an easting")]
    NoCoordinates { element: String },
    #[error("there is no point “{name}”")]
    NoSuchPoint { name: String },
    #[error("a {element} has no Start or no End")]
    NoEnds { element: String },
    #[error("a Curve has neither a radius nor a Center")]
    NoRadius,
    #[error("nothing says which way a Curve turns: it has no rot, Center or PI")]
    CurveWithoutTurn,
    #[error("nothing says which way a Spiral turns: it has no rot or PI")]
    SpiralWithoutTurn,
    #[error("a {element} has no Start, End or PI")]
    NoEndsOrPi { element: String },
    #[error("a compound curve cannot be read from its intersection point alone")]
    CompoundFromPi,
    #[error("a transition of type “{kind}” cannot be read without its end points")]
    TransitionFromPi { kind: String },
    #[error("a Curve with only a PI needs a rot")]
    PiWithoutTurn,
    #[error("a lone Curve with only a PI needs a dirStart")]
    PiWithoutDirection,
    #[error("the directions of a Curve contradict its turn or the rest of the file")]
    DirectionsContradict,
    #[error("“{word}” is not a unit of length that Towpath knows")]
    UnknownUnit { word: String },
    #[error("an alignment has either points or elements, not both")]
    PointsAndElements,
    #[error("an alignment may have at most {most} points or elements")]
    TooManyPoints { most: usize },
    #[error("a line has no radius")]
    LineWithRadius,
    #[error("a curve needs a turn, left or right")]
    NoTurn,
    #[error("an arc needs the same start_radius and end_radius")]
    ArcWithTwoRadii,
    #[error("a transition needs two different radii")]
    TransitionWithOneRadius,
    #[error("no cubic parabola between these radii is so long")]
    ParabolaTooLong,
    #[error("the element winds round more than once")]
    WindsRound,
    #[error("the length and radii miss the element's end by {}", length_text(*miss, 3))]
    MissesItsEnd { miss: f64 },
    #[error("#{id} {cause}")]
    InEntity { id: u64, cause: EntityFault },
    #[error("#{id} cannot be read: {cause}")]
    UnreadableEntity { id: u64, cause: StepFault },
    #[error("a {element} has no {attribute}")]
    NoAttribute { element: String, attribute: String },
}

/// Follows the number of an IFC entity.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum EntityFault {
    #[error("is a unit that Towpath does not know")]
    UnknownUnit,
    #[error("is a unit with no size")]
    UnitWithoutSize,
    #[error("scales east and north differently, which would change the shape of every curve")]
    UnequalScales,
    #[error("is a rigid operation in degrees, which places nothing on a grid")]
    RigidInDegrees,
    #[error("gives no size")]
    NoSize,
    #[error("is not a point")]
    NotAPoint,
    #[error("has no location")]
    NoLocation,
    #[error("has placements nested deeper than the limit of {most}")]
    PlacementsTooDeep { most: usize },
    #[error("has no start point")]
    NoStartPoint,
    #[error("refers to #{id}, which is not in the file")]
    MissingEntity { id: u64 },
    #[error("has no {attribute}")]
    Lacks { attribute: &'static str },
}

/// In the text of an IFC entity.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum StepFault {
    #[error("its lists are nested deeper than the limit of {most}")]
    ListsTooDeep { most: usize },
    #[error("a comma or a bracket is missing")]
    NoSeparator,
    #[error("a text has no end")]
    EndlessText,
    #[error("“{text}” is not a value")]
    NotAValue { text: String },
}
