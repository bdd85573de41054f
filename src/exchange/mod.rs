//! Other programs' formats, one module each. `import` and `export` choose between them.

mod archive;
pub(crate) mod bill;
mod chain;
mod code_page;
mod contents;
pub(crate) mod csv;
mod dbf;
mod dxf;
mod embedded;
pub(crate) mod export;
mod fairing;
mod features;
pub(crate) mod flow;
mod geojson;
mod geopackage;
mod georeference;
#[cfg(feature = "gui")]
mod geotiff;
mod gpx;
pub(crate) mod ground;
mod heights;
pub(crate) mod hints;
pub(crate) mod hull;
mod ifc;
pub(crate) mod import;
mod kind;
mod kml;
mod landxml;
mod layers;
pub(crate) mod lines;
mod mapping;
pub(crate) mod open;
mod overpass;
pub(crate) mod pdf;
pub(crate) mod pegs;
#[cfg(feature = "gui")]
mod picture;
mod placing;
#[cfg(feature = "gui")]
pub(crate) mod point_table;
pub(crate) mod points;
mod rows;
mod said;
mod shape_records;
mod shapefile;
mod svg;
mod system_text;
mod transitions;
mod wkt_table;
pub(crate) mod workbook;
mod xml;

#[cfg(test)]
mod tests;
