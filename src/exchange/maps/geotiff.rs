//! What a TIFF says of its place, and the kinds of its pixels that the `image` crate does not read.

use std::io::Cursor;

use image::RgbImage;
use tiff::ColorType;
use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::Tag;

use crate::canal::ground::Placement;

const PALETTE: u16 = 3;
const LUMA_AND_CHROMA: u16 = 6;

/// GeoTIFF's keys for whether a tie point is a pixel's corner or its centre, and for the system.
const RASTER_TYPE: u16 = 1025;
const GEOGRAPHIC: u16 = 2048;
const PROJECTED: u16 = 3072;
const MODEL_TYPE: u16 = 1024;

fn decoder(bytes: &[u8]) -> tiff::TiffResult<Decoder<Cursor<&[u8]>>> {
    let mut limits = Limits::default();
    limits.decoding_buffer_size = 1 << 30;
    limits.intermediate_buffer_size = 1 << 29;
    Ok(Decoder::new(Cursor::new(bytes))?.with_limits(limits))
}

pub(in crate::exchange) fn size(bytes: &[u8]) -> Option<(u32, u32)> {
    decoder(bytes).ok()?.dimensions().ok()
}

fn key(bytes: &[u8], wanted: u16) -> Option<u16> {
    let keys = decoder(bytes).ok()?.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).ok()?;
    keys.chunks_exact(4)
        .skip(1)
        .find(|entry| entry[0] == wanted && entry[1] == 0)
        .map(|entry| entry[3])
}

/// The EPSG code of its system; 32767 for one of its own.
pub(in crate::exchange) fn code(bytes: &[u8]) -> Option<u16> {
    key(bytes, PROJECTED)
        .or_else(|| key(bytes, GEOGRAPHIC).filter(|_| key(bytes, MODEL_TYPE) != Some(1)))
}

pub(in crate::exchange) fn placement(bytes: &[u8]) -> Option<Placement> {
    let mut decoder = decoder(bytes).ok()?;
    let tags = [Tag::ModelTransformationTag, Tag::ModelTiepointTag, Tag::ModelPixelScaleTag];
    let figures = tags.map(|tag| decoder.get_tag_f64_vec(tag).unwrap_or_default());
    crate::exchange::georeference::by_tags(figures, key(bytes, RASTER_TYPE) == Some(2))
}

/// A copy that calls its palette's indexes shades of grey, since the crate refuses a palette.
fn as_grey(bytes: &[u8]) -> Option<Vec<u8>> {
    let is_little = bytes.first() == Some(&b'I');
    let number = |at: usize, width: usize| {
        let digits = bytes.get(at..at.checked_add(width)?)?;
        let fold = |total: usize, &byte: &u8| total << 8 | usize::from(byte);
        Some(if is_little {
            digits.iter().rev().fold(0, fold)
        } else {
            digits.iter().fold(0, fold)
        })
    };
    // BigTIFF has offsets and counts of eight bytes.
    let (offset, count) = if number(2, 2)? == 43 { (8, 8) } else { (4, 2) };
    let directory = number(offset, offset)?;
    let mut entries = (0..number(directory, count)?.min(1000))
        .map(|index| directory + count + index * (4 + 2 * offset));
    let entry = entries
        .find(|&at| number(at, 2) == Some(Tag::PhotometricInterpretation.to_u16().into()))?;
    let mut copy = bytes.to_vec();
    *copy.get_mut(entry + 4 + offset + usize::from(!is_little))? = 1;
    Some(copy)
}

/// `None` for a picture that has neither a palette nor JPEG's colours.
pub(in crate::exchange) fn unusual(bytes: &[u8]) -> Result<Option<RgbImage>, String> {
    let Ok(mut own) = decoder(bytes) else { return Ok(None) };
    let text = |error: tiff::TiffError| error.to_string();
    let (width, height) = own.dimensions().map_err(text)?;
    let samples = |result: DecodingResult| {
        if let DecodingResult::U8(samples) = result {
            Ok(samples)
        } else {
            Err("its samples have over 8 bits".to_owned())
        }
    };
    let pixels = match own.get_tag_unsigned::<u16>(Tag::PhotometricInterpretation) {
        Ok(PALETTE) => {
            let (colours, copy) = (
                own.get_tag_u16_vec(Tag::ColorMap).map_err(text)?,
                as_grey(bytes).ok_or("its directory is damaged")?,
            );
            let mut grey = decoder(&copy).map_err(text)?;
            let ColorType::Gray(bits @ (1 | 2 | 4 | 8)) = grey.colortype().map_err(text)? else {
                return Err("its palette has an unusual size".to_owned());
            };
            let (indexes, bits) = (samples(grey.read_image().map_err(text)?)?, usize::from(bits));
            let colour = |row: &[u8], column: usize| {
                let index = row.get(column * bits / 8).map_or(0, |&byte| {
                    usize::from(byte) >> (8 - bits - column * bits % 8) & ((1 << bits) - 1)
                });
                [0, 1, 2].map(|band| {
                    colours.get((band << bits) + index).map_or(0, |level| (level >> 8) as u8)
                })
            };
            indexes
                .chunks((width as usize * bits).div_ceil(8))
                .flat_map(|row| (0..width as usize).flat_map(move |column| colour(row, column)))
                .collect()
        }
        Ok(LUMA_AND_CHROMA) => {
            let mut pixels = samples(own.read_image().map_err(text)?)?;
            for pixel in pixels.chunks_exact_mut(3) {
                let [luma, blue, red] =
                    [f32::from(pixel[0]), f32::from(pixel[1]) - 128.0, f32::from(pixel[2]) - 128.0];
                pixel.copy_from_slice(
                    &[1.402 * red, -0.344_136 * blue - 0.714_136 * red, 1.772 * blue]
                        .map(|more| (luma + more).round() as u8),
                );
            }
            pixels
        }
        _ => return Ok(None),
    };
    RgbImage::from_raw(width, height, pixels)
        .map(Some)
        .ok_or_else(|| "its pixels do not fill it".to_owned())
}
