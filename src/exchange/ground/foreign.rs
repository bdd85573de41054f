//! Formats of terrain that Towpath does not read, and how to convert them.

use std::path::Path;

use crate::base::files::{beside, has_extension};
use crate::base::message::GroundFault;

const ESRI_RAW: &str = "a raw binary grid (BIL, BIP, BSQ, FLT or ENVI)";

/// These grids are known by their first bytes.
const GRID_MARKS: [(&[u8], &str); 14] = [
    (b"EHFA_HEADER_TAG", "an Erdas Imagine (.img) grid"),
    (b"CDF\x01", "a NetCDF grid"),
    (b"CDF\x02", "a NetCDF grid"),
    (b"CDF\x05", "a NetCDF grid"),
    (b"\x89HDF\r\n\x1a\n", "a NetCDF 4, BAG or HDF5 grid"),
    (b"\x0e\x03\x13\x01", "an HDF4 grid"),
    (b"DSAA", "a Surfer grid"),
    (b"DSBB", "a Surfer grid"),
    (b"DSRB", "a Surfer grid"),
    (b"UHL1", "a DTED grid"),
    (b"binterr", "a Binary Terrain (.bt) grid"),
    (b"RUU CROSS SYSTEM", "a PCRaster map"),
    (b"<VRTDataset", "a GDAL virtual raster (VRT)"),
    (b"north:", "a GRASS ASCII grid"),
];

/// These grids have no mark, and are known by their extensions.
const GRID_EXTENSIONS: [(&[&str], &str); 6] = [
    (&["bil", "bip", "bsq", "flt", "hdr"], ESRI_RAW),
    (&["adf"], "an ArcInfo binary grid"),
    (&["sdat", "sgrd"], "a SAGA grid"),
    (&["rst", "rdc"], "an Idrisi grid"),
    (&["ers"], "an ER Mapper grid"),
    (&["zmap"], "a ZMap grid"),
];

/// The first record of a USGS DEM is a line of at least this many characters.
const DEM_RECORD: usize = 864;

/// The name of a grid's format. `start` holds the first bytes of the file.
pub(super) fn foreign_grid(path: &Path, start: &[u8]) -> Option<&'static str> {
    let by_mark = GRID_MARKS.iter().find(|(mark, _)| start.starts_with(mark));
    let by_extension = GRID_EXTENSIONS.iter().find(|(known, _)| has_extension(path, known));
    let is_binary = start.iter().any(|&byte| byte < b'\t');
    let is_one_record = start.get(..DEM_RECORD).is_some_and(|line| !line.contains(&b'\n'));
    if let Some(&(_, name)) = by_mark {
        Some(name)
    } else if let Some(&(_, name)) = by_extension {
        Some(name)
    } else if is_binary && has_extension(path, &["dem", "dat", "img", "bin", "raw"]) {
        beside(path, "hdr").map(|_| ESRI_RAW)
    } else {
        (is_one_record && has_extension(path, &["dem"])).then_some("a USGS DEM")
    }
}

/// The reason why a file of a known format is not read as ground.
pub(super) fn foreign_format(path: &Path, start: &[u8]) -> Option<GroundFault> {
    const TO_GEOTIFF: &str =
        "Convert it to GeoTIFF, with gdal_translate or with Export ▸ Save As in QGIS";
    const OF_A_MAP: &str = "In QGIS, save a grid as GeoTIFF, and save contours or points as DXF \
                            with their heights";
    let (format, advice) = if let Some(format) = foreign_grid(path, start) {
        (format, TO_GEOTIFF)
    } else if start.starts_with(b"\0\0\0\x0cjP  ") {
        ("a JPEG 2000 file", TO_GEOTIFF)
    } else if start.starts_with(b"ASTM-E57") {
        ("an E57 point cloud", "Convert it to LAS or LAZ, with PDAL or CloudCompare")
    } else if start.starts_with(b"SQLite format 3\0") {
        ("a GeoPackage", OF_A_MAP)
    } else if has_extension(path, &["shp"]) {
        ("a shapefile", OF_A_MAP)
    } else if has_extension(path, &["gz", "tgz", "bz2", "xz", "7z", "rar", "tar"]) {
        ("an archive other than zip", "Unpack it first")
    } else {
        return None;
    };
    Some(GroundFault::ForeignFormat { format, advice })
}
