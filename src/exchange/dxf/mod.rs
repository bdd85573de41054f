//! DXF. The `dxf` crate is not used: it stops at what it does not know, and what it writes lacks
//! the handles that an audit asks for.

mod entities;
mod file;
mod read;
mod records;
mod text;
mod write;

pub(super) use read::read;
pub(super) use write::{write, write_pegs};
