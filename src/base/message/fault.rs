//! Why something could not be read, written or done.

use std::fmt;
use std::io::{self, ErrorKind};

use super::{AlignmentFault, Doubt, ElevationFault, GroundFault, JobFault, MapFault, TableFault};
use crate::base::units::{BadValue, grouped};

/// A clause that follows the name of a file. The first kinds can befall any file.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Fault {
    #[error("the file ends too soon; it may have been cut off")]
    CutOff,
    #[error("is not LandXML, KML or GPX: its root element is “{root}”")]
    UnknownRoot { root: String },
    #[error("is a DWG drawing: save it as DXF")]
    Dwg,
    #[error("is not {format} that can be read: {cause}")]
    Damaged { format: &'static str, cause: String },
    #[error(transparent)]
    Doubt(#[from] Doubt),
    #[error("is an old Excel workbook: save it as XLSX or CSV")]
    OldWorkbook,
    #[error("is a PDF, which Towpath does not read")]
    Pdf,
    #[error(
        "is a zip archive with no shapefile or other single file that Towpath reads: unpack it \
         first"
    )]
    Archive,
    #[error("the file is empty")]
    Empty,
    #[error("is not in a format that Towpath reads")]
    UnknownFormat,
    #[error("is not {format}, whatever its name says")]
    NotAsNamed { format: &'static str },
    #[error("cannot be written as a workbook: {cause}")]
    WorkbookNotWritten { cause: String },
    #[error("this is not valid XML: {cause}")]
    BadXml { cause: String },
    #[error("elements are nested deeper than the limit of {most}")]
    XmlTooDeep { most: usize },
    #[error("declares XML entities, which Towpath does not expand")]
    XmlEntities,
    #[error("this is not valid JSON: {cause} in column {column}")]
    BadJson { cause: String, column: usize },
    #[error("has more than the limit of {} {things}", grouped(*most as f64, 0))]
    OverLimit { most: usize, things: &'static str },
    #[error("is larger than the limit of {megabytes} MB")]
    TooLarge { megabytes: u64 },
    #[error(
        "has format {format}, made by a newer version of Towpath; this one reads up to format \
         {newest}"
    )]
    NewerFormat { format: f64, newest: u32 },
    #[error("there is no format {format}")]
    NoSuchFormat { format: f64 },
    #[error(
        "there is no rule set “{name}”; the nearest is “{nearest}”, and towpath rules lists them \
         all"
    )]
    NoSuchRules { name: String, nearest: String },
    #[error("its extension names no format that this can be written in")]
    UnknownExtension,
    #[error("cannot be read: {cause}")]
    NotRead { cause: IoFault },
    #[error("cannot be written: {cause}")]
    NotWritten { cause: IoFault },
    #[error("cannot be written: {cause}")]
    NotExported { cause: Box<Self> },
    #[error("cannot be written as a PDF: {cause}")]
    PdfNotWritten { cause: String },
    #[error("unknown key “{key}”{place}; the nearest known key is “{nearest}”")]
    UnknownKey { key: String, place: JsonPlace, nearest: String },
    #[error("the key “{key}” is missing{place}")]
    MissingKey { key: String, place: JsonPlace },
    #[error("the key “{key}” stands twice{place}")]
    RepeatedKey { key: String, place: JsonPlace },
    #[error("{cause}{place}")]
    BadEntry { cause: String, place: JsonPlace },
    #[error("a coordinate {cause}")]
    BadCoordinate { cause: BadValue },
    #[error("{name}: {cause}")]
    BadFigure { name: String, cause: BadValue },
    #[error("{name} {cause}")]
    OutOfRange { name: String, cause: BadValue },
    #[error("in “{alignment}”, {cause}")]
    InAlignment { alignment: String, cause: Box<Self> },
    #[error("element {number}: {cause}")]
    InElement { number: usize, cause: Box<Self> },
    #[error("column {column}: {cause}")]
    InColumn { column: usize, cause: BadValue },
    #[error("{cause}")]
    Value { cause: BadValue },
    #[error(transparent)]
    Alignment(#[from] AlignmentFault),
    #[error(transparent)]
    Map(#[from] MapFault),
    #[error(transparent)]
    Table(#[from] TableFault),
    #[error(transparent)]
    Job(#[from] JobFault),
    #[error(transparent)]
    Ground(#[from] GroundFault),
    #[error(transparent)]
    Elevation(#[from] ElevationFault),
}

/// What the system said.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum IoFault {
    #[error("there is no such file or folder")]
    NotFound,
    #[error("permission is denied")]
    Denied,
    #[error("it is open in another program: close it there, and try again")]
    InUse,
    #[error("it is a folder")]
    Folder,
    #[error("the disk is full")]
    Full,
    #[error("the disk is read-only")]
    ReadOnly,
    #[error("{0}")]
    Other(String),
}

/// The keys that lead to a value of a JSON file; `.` for the whole file.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct JsonPlace(pub(crate) String);

impl Fault {
    pub(crate) fn in_alignment(self, alignment: &str) -> Self {
        Self::InAlignment { alignment: alignment.to_owned(), cause: Box::new(self) }
    }

    pub(crate) fn of_figure(name: &str, cause: BadValue) -> Self {
        Self::OutOfRange { name: name.to_owned(), cause }
    }
}

impl From<BadValue> for Fault {
    fn from(cause: BadValue) -> Self {
        Self::Value { cause }
    }
}

impl From<&io::Error> for IoFault {
    fn from(error: &io::Error) -> Self {
        // Windows's codes for a sharing violation, a locked part and a mapped file.
        let is_held = cfg!(windows) && matches!(error.raw_os_error(), Some(32 | 33 | 1224));
        match error.kind() {
            _ if is_held => Self::InUse,
            ErrorKind::ResourceBusy => Self::InUse,
            ErrorKind::NotFound => Self::NotFound,
            ErrorKind::PermissionDenied => Self::Denied,
            ErrorKind::IsADirectory => Self::Folder,
            ErrorKind::StorageFull => Self::Full,
            ErrorKind::ReadOnlyFilesystem => Self::ReadOnly,
            _ => Self::Other(error.to_string()),
        }
    }
}

impl fmt::Display for JsonPlace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 == "." { Ok(()) } else { write!(f, " (at {})", self.0) }
    }
}
