//! Reading and writing files safely, whatever their format.

mod access;
mod draft;
mod error;
pub(crate) mod json;
pub(crate) mod limits;
mod paths;
pub(crate) mod progress;
mod read;
mod write;

pub use error::FileError;
pub(crate) use paths::{beside, file_name, has_extension, is_same_file, relative_to, resolved};
pub(crate) use read::{decode, encoding_of, read_bytes};
pub(crate) use write::{write_atomically, write_bytes};
