//! The formats of maps and of pictures.

pub(super) mod code_page;
pub(super) mod dbf;
pub(super) mod features;
pub(super) mod geojson;
pub(super) mod geopackage;
#[cfg(feature = "gui")]
pub(super) mod geotiff;
pub(super) mod gpx;
pub(super) mod kml;
pub(super) mod mapping;
pub(super) mod overpass;
#[cfg(feature = "gui")]
pub(super) mod picture;
pub(super) mod shape_records;
pub(super) mod shapefile;
pub(super) mod wkt_table;
