//! The number and the kind of a TIFF's bands.

use tiff_reader::TiffFile;

use crate::exchange::heights::Bands;

/// These are the photometric interpretations of shades of grey. All the others are colours.
const GREYS: [u16; 2] = [0, 1];
/// These kinds of extra sample are alpha.
const ALPHAS: [u16; 2] = [1, 2];

pub(super) fn bands_of(file: &TiffFile) -> Bands {
    let Ok(image) = file.ifd(0) else { return Bands::default() };
    let samples = image.raster_layout().map_or(1, |layout| layout.samples_per_pixel);
    let extra = image.extra_samples().unwrap_or_default();
    let alphas = extra.iter().filter(|kind| ALPHAS.contains(&kind.to_code())).count();
    let are_colours = image.photometric_interpretation().is_some_and(|kind| !GREYS.contains(&kind));
    Bands { count: samples.saturating_sub(alphas), are_colours }
}
