//! The horizontal alignments of IFC 4.3.

mod frame;
mod read;
mod referents;
mod step;
mod write;

pub(in crate::exchange) use read::read;
pub(in crate::exchange) use write::write;

/// The name of the property that holds the embedded project.
const OWN_PROPERTY: &str = "TowpathProject";
