//! Other programs' formats, one module each. `import` and `export` choose between them.

mod chain;
pub(crate) mod csv;
mod dxf;
mod embedded;
pub(crate) mod export;
mod fairing;
mod geojson;
pub(crate) mod hull;
mod ifc;
pub(crate) mod import;
mod kind;
mod kml;
mod landxml;
pub(crate) mod lines;
mod mapping;
pub(crate) mod open;
pub(crate) mod pdf;
pub(crate) mod pegs;
#[cfg(feature = "gui")]
mod picture;
#[cfg(feature = "gui")]
pub(crate) mod point_table;
pub(crate) mod points;
mod rows;
mod svg;
mod transitions;
pub(crate) mod workbook;
mod xml;

use crate::backdrop::Map;
use crate::crs::Crs;
use crate::project::Project;

/// What a file of alignments or a map holds, in the file's own coordinate system.
struct Contents {
    project: Project,
    map: Map,
    crs: Option<Crs>,
}

impl Contents {
    fn of_map(map: Map, crs: Option<Crs>) -> Self {
        Self { project: Project::of(Vec::new()), map, crs }
    }
}

#[cfg(test)]
mod tests;
