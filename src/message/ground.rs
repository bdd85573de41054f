//! What can be wrong with a ground file, and why earthworks cannot be measured.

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
    #[error("is a zip archive: unpack it first")]
    Archive,
    #[error("has no surface or layer “{wanted}” with heights; it has {known}")]
    NoSuchSurface { wanted: String, known: String },
    #[error("has only one surface, so “{wanted}” names nothing in it")]
    NoSurfaces { wanted: String },
    #[error("a face refers to point “{id}”, which the surface does not have")]
    UnknownPoint { id: String },
    #[error("a point needs a northing, an easting and a height")]
    ShortPoint,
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
    #[error("its cells are smaller than a millimetre, or larger than the earth")]
    CellSize,
    #[error("its unit “{word}” is none that Towpath knows; name the unit of its heights")]
    UnknownUnit { word: String },
    #[error("it has changed since it was opened")]
    ChangedMeanwhile,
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
