//! GeoTIFFs of half-precision numbers.
//!
//! The TIFF crate reads them only with a version of `half` that our other dependencies exclude. So
//! their sample format is hidden from it, and it gives their bits as whole numbers.

use tiff_reader::source::TiffSource;
use tiff_reader::{ByteOrder, Ifd, TiffError, TiffFile};

const SAMPLE_FORMAT: u16 = 339;
const FLOATING_POINT: u16 = 3;
/// The private number that the tag of the sample format gets instead of its own.
const HIDDEN_FORMAT: u16 = 65_339;

/// The bytes of a file, with the tag numbers at some places replaced by [`HIDDEN_FORMAT`].
pub(super) struct HiddenFormat {
    file: TiffFile,
    places: Vec<u64>,
}

fn bytes_of(number: u16, file: &TiffFile) -> [u8; 2] {
    match file.byte_order() {
        ByteOrder::BigEndian => number.to_be_bytes(),
        ByteOrder::LittleEndian => number.to_le_bytes(),
    }
}

/// Whether an image holds half-precision numbers whose format is not hidden yet.
pub(super) fn needs_hiding(image: &Ifd) -> bool {
    image.bits_per_sample().is_ok_and(|bits| bits.first() == Some(&16))
        && image.sample_format().is_ok_and(|formats| formats.first() == Some(&FLOATING_POINT))
}

pub(super) fn is_hidden_in(image: &Ifd) -> bool {
    image.tag(HIDDEN_FORMAT).is_some()
}

impl HiddenFormat {
    pub(super) fn new(file: TiffFile) -> Self {
        // A directory starts with its count of entries, and each entry with the number of its tag.
        let (count_size, entry_size) = if file.is_bigtiff() { (8, 20) } else { (2, 12) };
        let wanted = bytes_of(SAMPLE_FORMAT, &file);
        let is_wanted =
            |place: &u64| file.source().read_exact_at(*place, 2).is_ok_and(|tag| tag == wanted);
        let mut places = Vec::new();
        for image in file.ifds().iter().filter(|image| needs_hiding(image)) {
            let entries = 0..image.tags().len() as u64;
            places.extend(
                entries
                    .map(|index| image.offset() + count_size + index * entry_size)
                    .find(is_wanted),
            );
        }
        Self { file, places }
    }
}

impl TiffSource for HiddenFormat {
    fn len(&self) -> u64 {
        self.file.source().len()
    }

    fn read_exact_at(&self, offset: u64, length: usize) -> Result<Vec<u8>, TiffError> {
        let mut bytes = self.file.source().read_exact_at(offset, length)?;
        for &place in &self.places {
            for (at, new) in (place..).zip(bytes_of(HIDDEN_FORMAT, &self.file)) {
                if let Some(byte) =
                    at.checked_sub(offset).and_then(|index| bytes.get_mut(index as usize))
                {
                    *byte = new;
                }
            }
        }
        Ok(bytes)
    }
}

/// Converts a half-precision number from its sign bit, 5 bits of exponent and 10 bits of fraction.
fn value_of(bits: u16) -> f64 {
    let fraction = f64::from(bits & 0x3ff) / 1024.0;
    let size = match i32::from((bits >> 10) & 0x1f) {
        0 => fraction * 2_f64.powi(-14),
        31 => f64::NAN,
        exponent => (1.0 + fraction) * 2_f64.powi(exponent - 15),
    };
    if bits >> 15 == 1 { -size } else { size }
}

/// Returns NaN for the marker of “no data”, which such a file can only hold rounded. Without a marker,
/// the usual −9999 counts.
pub(super) fn sample(bits: u16, no_height: Option<f32>) -> f64 {
    let value = value_of(bits);
    let marker = no_height.map_or(-9999.0, f64::from);
    let half_step = (value_of(bits ^ 1) - value).abs() / 2.0;
    if (value - marker).abs() <= half_step { f64::NAN } else { value }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The values are those of NumPy's `float16`.
    #[test]
    fn bits_become_their_value() {
        let cases = [(0x3c00, 1.0), (0xc000, -2.0), (0x7bff, 65504.0), (0x0001, 2_f64.powi(-24))];
        for (bits, value) in cases {
            assert_eq!(value_of(bits), value);
        }
        assert!(value_of(0x7e00).is_nan());
        // This is −10 000, the nearest value to −9999.
        assert!(sample(0xf0e2, Some(-9999.0)).is_nan());
        assert_eq!(sample(0xf0e1, Some(-9999.0)), -9992.0);
    }
}
