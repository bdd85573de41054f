//! The horizontal alignments of IFC 4.3.

mod frame;
mod read;
mod referents;
mod step;
mod write;

pub(super) use read::read;
pub(super) use write::write;

/// The name of the property that holds the embedded project.
const OWN_PROPERTY: &str = "TowpathProject";
