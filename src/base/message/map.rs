//! What can be wrong with a map or a picture.

use crate::base::units::{counted, grouped, length_text, short_length};

/// Of DXF, GeoJSON, KML and pictures, and of placing them on a grid.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum MapFault {
    #[error("nothing in it is within {} of the axis", short_length(*reach, 0))]
    NothingNearby { reach: f64 },
    #[error("it has more than the limit of {} shapes near the axis", grouped(*most as f64, 0))]
    TooManyNearby { most: usize },
    #[error("one of its shapes has too many points")]
    ShapeTooLarge,
    #[error("blocks are nested deeper than the limit of {most}, or one holds itself")]
    BlocksTooDeep { most: usize },
    #[error("this is not valid DXF: a group code was expected")]
    NoGroupCode,
    #[error("“{text}” is not a number")]
    NotANumber { text: String },
    #[cfg(not(feature = "gui"))]
    #[error("is a picture, which only the window can show")]
    PictureNeedsWindow,
    #[error(
        "holds longitudes and latitudes, and the project has no CRS to place them by: set its \
         grid to an EPSG code"
    )]
    NoGridToPlaceOn,
    #[error("its coordinates in {from} have no place on {to}")]
    OffTheGrid { from: String, to: String },
    #[error("holds no alignment, and nothing to draw")]
    NothingToDraw,
    #[error(
        "holds no alignment: nothing marks one of its {count} lines as an axis. Name its layer \
         with --alignment, or pick it in the window. It has {known}"
    )]
    NoLineMarked { count: usize, known: String },
    #[error("holds no alignment: it is a picture, which can be a backdrop in the window")]
    OnlyAPicture,
    #[error(
        "holds no alignment; its {} can be a backdrop in the window",
        counted(*count, "shape")
    )]
    OnlyABackdrop { count: usize },
    #[error("a coordinate is not a longitude and a latitude")]
    NotLongitudeAndLatitude,
    #[error(
        "it holds longitudes and latitudes, and the project has no CRS to find them from: set its \
         grid to an EPSG code"
    )]
    NoGridToConvertFrom,
    #[error("the project's coordinates lie outside {crs}")]
    OutsideTheGrid { crs: String },
    #[error("has no world file or GeoTIFF tags to place it: {wanted} is missing beside it")]
    NoWorldFile { wanted: String },
    #[error("a world file needs six numbers that give its pixels a size")]
    BadWorldFile,
    #[error("has no line named “{wanted}”; it has {known}")]
    NoSuchLine { wanted: String, known: String },
    #[error("the {end} is {} from the nearest line", length_text(*apart, 0))]
    EndOffTheLine { end: &'static str, apart: f64 },
    #[error("no line connects the start with the end")]
    NotConnected,
    #[error("way {way} has no coordinates for its nodes: ask Overpass for “out geom”")]
    WayWithoutNodes { way: String },
    #[error("its layers are on {first} and {other}, and one cannot be brought onto the other")]
    MixedGrids { first: String, other: String },
    #[error("the picture cannot be read: {cause}")]
    BadPicture { cause: String },
    #[error("has {width} × {height} pixels; the limit is {most} million")]
    PictureTooLarge { width: u32, height: u32, most: u64 },
    #[error("is not a map or a picture")]
    NotABackdrop,
    #[error("is not a map")]
    NotAMap,
    #[error("its world file {file}: {cause}")]
    InWorldFile { file: String, cause: String },
    #[error(
        "its shapes have been edited, and only its .shx file says which of them are current: put \
         the matching .shx file beside it"
    )]
    IndexNeeded,
    #[error(
        "the header of its .dbf file is damaged, so Towpath cannot tell which shapes are deleted: \
         export the shapefile again, or remove the .dbf file to read every shape"
    )]
    DamagedTable,
    #[error(
        "its layer “{layer}” is needed here, but states no coordinate system that Towpath knows"
    )]
    LayerNeedsSystem { layer: String },
}

/// Something that Towpath skipped or assumed while it read a map.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum MapWarning {
    #[error("left out {} whose geometry is missing, in part or in whole, or of a kind that Towpath does not read", counted(*count, "feature"))]
    FeaturesLeftOut { count: usize },
    #[error("only its single points were read; left out: {}", counted(*count, "other shape"))]
    ShapesLeftOut { count: usize },
    #[error("{file} is missing beside it, so its shapes have no names")]
    NoAttributes { file: String },
    #[error("its names could not be read: {cause}")]
    BadAttributes { cause: String },
    #[error(
        "{file} beside it holds changes that were not read: close the program that has it open"
    )]
    UnsavedChanges { file: String },
    #[error("its server cut it short at a limit, so features are missing")]
    Truncated,
    #[error("left out: {} to other files", counted(*count, "link"))]
    LinksLeftOut { count: usize },
    #[error("left out {} with no coordinates", counted(*count, "line"))]
    LinesWithoutCoordinates { count: usize },
    #[error("its .shx file does not match it, so Towpath read the shapes in their stored order")]
    IndexNotUsed,
    #[error(
        "it has {} but its .dbf file has {}: check that each shape has the right name",
        counted(*shapes, "shape"),
        counted(*rows, "row")
    )]
    OtherRowCount { shapes: usize, rows: usize },
    #[error("Towpath does not know the code page “{label}” of its .cpg file: check the names")]
    UnknownCodePage { label: String },
    #[error(
        "Towpath left out the layer “{layer}”, which states no coordinate system that Towpath \
         knows: name the system if you need this layer"
    )]
    LayerWithoutSystem { layer: String, has_the_axis: bool },
    #[error("Towpath used {crs} only for the layers that state no known coordinate system")]
    SystemOfSomeLayers { crs: String },
}

impl MapWarning {
    /// Returns true if Towpath skipped data that could affect a check.
    pub(super) fn is_omission(&self) -> bool {
        matches!(
            self,
            Self::LinksLeftOut { .. }
                | Self::FeaturesLeftOut { .. }
                | Self::LayerWithoutSystem { .. }
                | Self::UnsavedChanges { .. }
                | Self::Truncated
        )
    }
}
