//! DXF. The `dxf` crate is not used: it stops at what it does not know, and what it writes lacks
//! the handles that an audit asks for.

mod binary;
mod curves;
mod entities;
mod file;
mod ground;
mod ground_layers;
mod read;
mod records;
mod sheets;
mod shots;
mod space;
mod surface;
mod text;
mod units;
mod write;

pub(super) use binary::as_text;
pub(super) use ground::ground;
pub(super) use read::read;
pub(super) use sheets::write_sheets;
pub(super) use write::{write, write_pegs};
