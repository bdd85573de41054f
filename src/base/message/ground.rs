//! What can be wrong with a ground file, and why earthworks cannot be measured.

use crate::base::units::{counted, grouped, length_text};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum GroundFault {
    #[error("holds no ground: its points are fewer than three, or lie on one line")]
    NoTriangles,
    #[error("holds no heights")]
    NoHeights,
    #[error("is a picture, and holds no heights")]
    Picture,
    #[error(
        "is not a ground file. Towpath reads GeoTIFF, ESRI ASCII, .hgt, lists of points, LAS, \
         LAZ, LandXML and DXF"
    )]
    NotGround,
    #[error(
        "is a zip archive in which Towpath finds no ground file. Unpack it, and choose the file"
    )]
    Archive,
    #[error(
        "is a zip archive of {count} ground files: {names}. Unpack it and add them all, or name one \
         of them as the surface"
    )]
    SeveralInArchive { count: usize, names: String },
    #[error("its file “{name}” {cause}")]
    InArchive { name: String, cause: Box<Self> },
    #[error("is {format}, which Towpath does not read as ground. {advice}")]
    ForeignFormat { format: &'static str, advice: &'static str },
    #[error("has no surface or layer “{wanted}” with heights; it has {known}")]
    NoSuchSurface { wanted: String, known: String },
    #[error("has only one surface, so “{wanted}” names nothing in it")]
    NoSurfaces { wanted: String },
    #[error(
        "has heights only on layers that are frozen or off: {layers}. Name a layer as the surface \
         to read it"
    )]
    OnlyHiddenLayers { layers: String },
    #[error(
        "has no heights except in proxy objects, such as a Civil 3D surface, which only the program \
         that made them can read. Export the surface as LandXML, or extract its triangles as 3D faces"
    )]
    ProxySurface,
    #[error("has no heights except inside blocks. Explode the blocks, and save the drawing again")]
    HeightsInBlocks,
    #[error("a face refers to point “{id}”, which the surface does not have")]
    UnknownPoint { id: String },
    #[error("a point needs a northing, an easting and a height")]
    ShortPoint,
    #[error("its cells are smaller than a millimetre, or larger than the earth")]
    CellSize,
    #[error("the survey covers none of the works: check its grid and its unit")]
    OffTheWorks,
    #[error("it is not read yet")]
    NotRead,
    #[error("it has no ground: add a terrain file in the window, or list one under “ground”")]
    NoGround,
    #[error("it has no cross-section")]
    NoSection,
    #[error("“{alignment}” has no water level")]
    NoWaterLevel { alignment: String },
}

/// Something that Towpath skipped or assumed while it made a surface from a ground file.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum GroundWarning {
    #[error("breaklines cross each other; {} of them left out", counted(*count, "piece"))]
    BreaklinesCross { count: usize },
    #[error("in {} it has two heights, up to {} apart; one of each was taken", counted(*count, "place"), length_text(*most, 2))]
    TwoHeights { count: usize, most: f64 },
    #[error("{} across bays and gaps left out; there is no ground there", counted(*count, "long triangle"))]
    LongTrianglesLeftOut { count: usize },
    #[error("{} with no height, or one that stands for none, left out", counted(*count, "point"))]
    WithoutHeights { count: usize },
    #[error("{} at height 0, far from the rest, left out", counted(*count, "point"))]
    ZeroHeights { count: usize },
    #[error(
        "cells at exactly 0 lie far from the heights beside them, so Towpath takes them as holes; \
         if they are real ground, give them a height of 0.001"
    )]
    ZeroCells,
    #[error(
        "heights of exactly 0 end in an abrupt step; Towpath keeps them as ground, so check that \
         they were measured"
    )]
    DoubtfulZeros,
    #[error(
        "Towpath read band 1 of {count} as heights; check that the file is a terrain model and not \
         a picture"
    )]
    SeveralBands { count: usize },
    #[error(
        "Towpath read it with the {} first, because the ground files share one order and lie on the \
         site in that one; name its columns if that is wrong",
        if *is_northing_first { "northing" } else { "easting" }
    )]
    SharedOrder { is_northing_first: bool },
    #[error(
        "it lies on the site only with its easting and northing exchanged, and could also be a tile \
         from {} km away; name its columns to confirm the order",
        grouped(*metres / 1000.0, 1)
    )]
    OnSiteOnlyIfExchanged { metres: f64 },
    #[error(
        "Towpath left out the layers that are frozen or off: {layers}; name a layer to read it"
    )]
    HiddenLayers { layers: String },
    #[error(
        "Towpath left out the layers whose heights lie far from all the others: {layers}; name the \
         layers to read them"
    )]
    StrayLayers { layers: String },
    #[error(
        "Towpath cannot read its proxy objects, such as a Civil 3D surface; if one of them is the \
         ground, export it as LandXML"
    )]
    ProxiesLeftOut,
    #[error(
        "the written height of {} differs from the height of its insertion point; Towpath used the \
         insertion point",
        counted(*count, "block")
    )]
    BlockHeights { count: usize },
    #[error("it is a grid written out; {} on its rim, in no whole cell, left out", counted(*count, "point"))]
    PointsOffTheCells { count: usize },
    #[error("“{taken}” was read, and not {others}")]
    OtherSurfaces { taken: String, others: String },
    #[error("it has no faces, so the ground was made from the lines and points of {layers}")]
    GroundFromLines { layers: String },
    #[error(
        "its surface has no faces, so they were made from its points and lines, without its \
         boundaries"
    )]
    SurfaceRebuilt,
    #[error("it names no unit for its heights, which were read in {unit}, {why}")]
    HeightUnitAssumed { unit: &'static str, why: &'static str },
    #[error("the faces of {layers} all lie at 0, and were left out: name the layer to take them")]
    FlatFacesLeftOut { layers: String },
}
