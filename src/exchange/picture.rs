//! PNG, JPEG and TIFF, placed by a world file beside them.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use image::ImageReader;

use crate::backdrop::Picture;
use crate::curve::{Point, Vector};
use crate::files::{FileError, decode, file_name, read_bytes};
use crate::message::{MapFault, Warning};
use crate::units::{Limits, parse_number_with};

const MAX_MEGAPIXELS: u64 = 150;
/// More than this is thinned out, to spare the graphics memory.
const SHOWN_PIXELS: f64 = 40e6;

/// `map.pgw`, `map.pngw` or `map.wld` for `map.png`, in either letter case.
fn world_file(path: &Path) -> Result<PathBuf, FileError> {
    let own = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let short: String = own.chars().take(1).chain(own.chars().last()).chain(['w']).collect();
    let extensions = [short.clone(), format!("{own}w"), "wld".to_owned()];
    let mut paths = extensions
        .iter()
        .flat_map(|e| [e.clone(), e.to_uppercase()])
        .map(|e| path.with_extension(e));
    let wanted = file_name(&path.with_extension(short));
    paths
        .find(|path| path.is_file())
        .ok_or_else(|| FileError::new(MapFault::NoWorldFile { wanted: wanted.to_string() }))
}

/// The centre of the first pixel, and the steps along a row and down a column.
fn placing(path: &Path) -> Result<(Point, [Vector; 2]), FileError> {
    let bytes = read_bytes(path)?;
    let text = decode(&bytes, &mut Vec::new());
    let values = text
        .split_whitespace()
        .map(|word| Limits::POSITION.check(parse_number_with(word, Some(true))?));
    match values.collect::<Result<Vec<f64>, _>>().map_err(FileError::new)?[..] {
        [a, d, b, e, c, f] if (a * e - b * d).is_normal() => {
            Ok((Point::new(c, f), [Vector::new(a, d), Vector::new(b, e)]))
        }
        _ => Err(FileError::new(MapFault::BadWorldFile)),
    }
}

pub(super) fn read(
    path: &Path,
    bytes: &[u8],
    warnings: &mut Vec<Warning>,
) -> Result<Picture, FileError> {
    let world = world_file(path)?;
    let (first, steps) = placing(&world).map_err(|error| {
        FileError::new(MapFault::InWorldFile { file: file_name(&world), cause: error.to_string() })
    })?;
    if steps[0].length() < 1e-3 && first.e.abs() <= 180.0 && first.n.abs() <= 90.0 {
        return Err(FileError::new(MapFault::WorldFileInDegrees));
    }
    let unreadable = |error: &dyn std::fmt::Display| {
        FileError::new(MapFault::BadPicture { cause: error.to_string() })
    };
    let reader = || {
        ImageReader::new(Cursor::new(bytes))
            .with_guessed_format()
            .map_err(|error| unreadable(&error))
    };
    let (width, height) = reader()?.into_dimensions().map_err(|error| unreadable(&error))?;
    let count = u64::from(width) * u64::from(height);
    if count > MAX_MEGAPIXELS * 1_000_000 || count == 0 {
        return Err(FileError::new(MapFault::PictureTooLarge {
            width,
            height,
            most: MAX_MEGAPIXELS,
        }));
    }
    let mut image = reader()?.decode().map_err(|error| unreadable(&error))?;
    let thinning = (count as f64 / SHOWN_PIXELS).sqrt().ceil() as u32;
    if thinning > 1 {
        image = image.thumbnail_exact(width.div_ceil(thinning), height.div_ceil(thinning));
        warnings.push(Warning::PictureThinned { factor: thinning });
    }
    let stretch = [
        f64::from(width) / f64::from(image.width()),
        f64::from(height) / f64::from(image.height()),
    ];
    Ok(Picture {
        size: [image.width() as usize, image.height() as usize],
        origin: first - (steps[0] + steps[1]) * 0.5,
        steps: [0, 1].map(|axis| steps[axis] * stretch[axis]),
        pixels: image.into_rgba8().into_raw(),
    })
}
