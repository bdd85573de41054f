//! PNG, JPEG and TIFF, placed by their GeoTIFF tags or by a world file beside them.

use std::io::Cursor;
use std::path::Path;

use image::ImageReader;

use super::geotiff;
use crate::base::files::FileError;
use crate::base::message::{Doubt, MapFault, Warning};
use crate::canal::ground::Placement;
use crate::exchange::georeference;
use crate::exchange::hints::Hints;
use crate::exchange::placing::Placing;
use crate::exchange::said::Said;
use crate::geometry::crs::Crs;
use crate::project::backdrop::Picture;

const MAX_MEGAPIXELS: u64 = 150;
/// More than this is thinned out, to spare the graphics memory.
const SHOWN_PIXELS: f64 = 40e6;

/// The picture's own place and its system.
fn own_place(
    path: &Path,
    bytes: &[u8],
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<(Placement, Option<Crs>), FileError> {
    let by_code = geotiff::code(bytes)
        .filter(|_| hints.read_as.crs.is_none())
        .map(|code| Crs::parse(&code.to_string()));
    let mut crs = by_code
        .transpose()
        .map_err(|cause| FileError::new(Doubt::UnknownGrid { cause: cause.to_string() }))?;
    if crs.is_none() {
        crs = crate::exchange::system_text::system(
            &georeference::system_text_beside(path)?,
            hints,
            warnings,
        )?;
    }
    Ok((georeference::placement(path, geotiff::placement(bytes))?, crs))
}

/// With the grid that it is then on.
pub(in crate::exchange) fn read(
    path: &Path,
    bytes: &[u8],
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<(Picture, Option<Crs>), FileError> {
    let (Placement { first, steps }, crs) = own_place(path, bytes, hints, warnings)?;
    let unreadable = |error: &dyn std::fmt::Display| {
        FileError::new(MapFault::BadPicture { cause: error.to_string() })
    };
    let size = geotiff::size(bytes);
    let reader = || {
        let mut reader = ImageReader::new(Cursor::new(bytes))
            .with_guessed_format()
            .map_err(|error| unreadable(&error))?;
        // The crate does not know BigTIFF by its first bytes.
        size.into_iter().for_each(|_| reader.set_format(image::ImageFormat::Tiff));
        let mut limits = image::Limits::default();
        limits.max_alloc = Some(1 << 31);
        reader.limits(limits);
        Ok::<_, FileError>(reader)
    };
    let (width, height) =
        size.map_or_else(|| reader()?.into_dimensions().map_err(|error| unreadable(&error)), Ok)?;
    let count = u64::from(width) * u64::from(height);
    if count > MAX_MEGAPIXELS * 1_000_000 || count == 0 {
        return Err(FileError::new(MapFault::PictureTooLarge {
            width,
            height,
            most: MAX_MEGAPIXELS,
        }));
    }
    let origin = first - (steps[0] + steps[1]) * 0.5;
    let corners =
        [origin, origin + steps[0] * f64::from(width), origin + steps[1] * f64::from(height)];
    let placing = Placing::settle(
        &Said::on(crs),
        &[corners[0], corners[1], corners[2], corners[1] + origin.to(corners[2])],
        hints,
        warnings,
    )?;
    let [origin, right, bottom] =
        [placing.place(corners[0])?, placing.place(corners[1])?, placing.place(corners[2])?];
    warnings
        .extend(placing.other_system().map(|own| Warning::PictureMoved { own: own.to_string() }));
    let mut image = match geotiff::unusual(bytes).map_err(|cause| unreadable(&cause))? {
        Some(image) => image.into(),
        None => reader()?.decode().map_err(|error| unreadable(&error))?,
    };
    let thinning = (count as f64 / SHOWN_PIXELS).sqrt().ceil() as u32;
    if thinning > 1 {
        image = image.thumbnail_exact(width.div_ceil(thinning), height.div_ceil(thinning));
        warnings.push(Warning::PictureThinned { factor: thinning });
    }
    let picture = Picture {
        size: [image.width() as usize, image.height() as usize],
        origin,
        steps: [
            origin.to(right) * f64::from(image.width()).recip(),
            origin.to(bottom) * f64::from(image.height()).recip(),
        ],
        pixels: image.into_rgba8().into_raw(),
        read_as: placing.read_as,
    };
    Ok((picture, placing.grid))
}
