//! A GeoTIFF of heights. Only its directory is read at first, and then each tile as it is needed.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use tiff_reader::{ByteOrder, Ifd, OpenOptions, TiffFile};

use super::band::{Band, place_in_side_file, side_file};
use super::geokeys::{FIGURES_TAG, GeoKeys, KEYS_TAG, TEXTS_TAG};
use super::half_floats::{self, HiddenFormat};
use super::stated::{Stated, Vertical};
use crate::base::files::{FileError, limits};
use crate::base::message::{CrsWarning, ElevationFault, GroundFault, Warning};
use crate::canal::ground::{Grid, Placement, TileSource, Tiles};
use crate::exchange::georeference;
use crate::exchange::heights::{Form, Heights};
use crate::exchange::hints::Hints;

const SUBFILE_TYPE: u16 = 254;
const IS_OVERVIEW: u32 = 1;
const IS_MASK: u32 = 4;
/// The transformation, the tie point and the scale.
const PLACE_TAGS: [u16; 3] = [34264, 33922, 33550];
const LERC: u16 = 34887;
const GDAL_METADATA: u16 = 42112;
const GDAL_NODATA: u16 = 42113;
/// Thin strips are read together, in about so many cells.
const CELLS_AT_A_TIME: usize = 1 << 18;

struct Opened {
    file: TiffFile,
    path: PathBuf,
    /// Tiles of two versions of a file must not be mixed.
    modified: Option<SystemTime>,
    band: Band,
    /// A `.msk` file beside it.
    masks: Option<TiffFile>,
}

/// One image of the file, at full size or as an overview.
struct Image {
    opened: Arc<Opened>,
    index: usize,
    size: [usize; 2],
    block: [usize; 2],
    /// Which blocks were left out of the file. The crate gives those as zeros.
    is_absent: Vec<bool>,
    /// What is 0 where there is no height.
    mask: Option<Samples>,
    unit: f64,
}

/// One band of one image.
#[derive(Clone, Copy)]
struct Samples {
    is_in_side_file: bool,
    image: usize,
    band: usize,
}

fn damaged(cause: impl ToString) -> FileError {
    FileError::damaged("a GeoTIFF", cause)
}

fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|about| about.modified()).ok()
}

fn text(image: &Ifd, tag: u16) -> &str {
    image.tag(tag).and_then(|tag| tag.value.as_str()).unwrap_or_default()
}

fn figures(image: &Ifd, tag: u16) -> Vec<f64> {
    image.tag(tag).and_then(|tag| tag.value.as_f64_vec()).unwrap_or_default()
}

fn kind_of(image: &Ifd) -> u32 {
    image.tag(SUBFILE_TYPE).and_then(|tag| tag.value.as_u32()).unwrap_or(0)
}

/// From memory if `bytes` are given.
pub(super) fn open(path: &Path, bytes: Option<&[u8]>) -> Result<TiffFile, FileError> {
    let options =
        || OpenOptions { block_cache_bytes: 0, block_cache_slots: 0, ..OpenOptions::default() };
    let file = match bytes {
        Some(bytes) => TiffFile::from_bytes_with_options(bytes.to_vec(), options()),
        None => TiffFile::open_with_options(path, options()),
    }
    .map_err(damaged)?;
    if !file.ifds().iter().any(half_floats::needs_hiding) {
        return Ok(file);
    }
    TiffFile::from_source_with_options(Arc::new(HiddenFormat::new(file)), options())
        .map_err(damaged)
}

/// Colours and shades of grey have few bits, or several bands.
pub(super) fn is_a_picture(file: &TiffFile) -> bool {
    let layout = file.ifd(0).and_then(Ifd::raster_layout);
    layout.is_ok_and(|layout| {
        layout.bits_per_sample <= 8 || layout.samples_per_pixel > 2 && layout.sample_format == 1
    })
}

pub(super) fn read(
    file: TiffFile,
    path: &Path,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> Result<Heights, FileError> {
    if is_a_picture(&file) {
        return Err(FileError::new(GroundFault::Picture));
    }
    let first = file.ifd(0).map_err(damaged)?;
    let directory =
        first.tag(KEYS_TAG).and_then(|tag| tag.value.as_u16_slice()).unwrap_or_default().to_vec();
    let keys = GeoKeys {
        directory,
        figures: figures(first, FIGURES_TAG),
        texts: text(first, TEXTS_TAG).as_bytes().to_vec(),
    };
    let by_tags =
        georeference::by_tags(PLACE_TAGS.map(|tag| figures(first, tag)), keys.ties_a_centre());
    let (system, noted_placement) = place_in_side_file(path)?;
    let placement = noted_placement.map_or_else(|| georeference::placement(path, by_tags), Ok)?;
    let in_side_file = Stated::by_text(&system);
    if in_side_file.names_a_system && in_side_file.said.crs.is_none() {
        warnings.push(Warning::Crs(CrsWarning::SideSystemUnknown));
    }
    let mut stated = in_side_file.or(keys.stated());

    // With a vertical system, GDAL keeps the scale and the offset in the tags that place the file.
    let (scale, offset) =
        match (&figures(first, PLACE_TAGS[1])[..], &figures(first, PLACE_TAGS[2])[..]) {
            (&[_, _, sample, _, _, height, ..], &[_, _, scale, ..])
                if keys.has_vertical_system() && scale.is_normal() =>
            {
                (scale, height - sample * scale)
            }
            _ => (1.0, 0.0),
        };
    let band = Band { scale, offset, ..Band::PLAIN }
        .with_tags(text(first, GDAL_METADATA), text(first, GDAL_NODATA))?
        .with_side_file(path)?;
    stated.vertical = Vertical::in_unit(band.unit.clone()).or(stated.vertical);
    let masks = side_file(path, ".msk").map(|side| open(&side, None)).transpose()?;
    let opened =
        Arc::new(Opened { file, path: path.to_owned(), modified: modified(path), band, masks });
    let whole = Image::new(&opened, 0)?;
    let images = opened.file.ifds().iter().enumerate().skip(1);
    let overviews = images.filter(|(_, image)| kind_of(image) == IS_OVERVIEW);
    let overviews: Vec<Image> =
        overviews.filter_map(|(index, _)| Image::new(&opened, index).ok()).collect();
    let size = whole.size;
    let make = move |unit: f64| Grid {
        overviews: overviews
            .into_iter()
            .map(|image| image.into_grid(placement, size, unit))
            .collect(),
        ..whole.into_grid(placement, size, unit)
    };
    Ok(stated.into_heights(Form::Grid(placement.rim(size, 1), Box::new(make)), hints, warnings))
}

impl Image {
    fn new(opened: &Arc<Opened>, index: usize) -> Result<Self, FileError> {
        let images = opened.file.ifds();
        let image = &images[index];
        let layout = image.raster_layout().map_err(damaged)?;
        // libtiff exchanges the bytes of such samples before it packs them, and the crate does not.
        if image.compression() == LERC
            && opened.file.byte_order() == ByteOrder::BigEndian
            && layout.bytes_per_sample > 1
        {
            return Err(FileError::new(ElevationFault::BigEndianLerc));
        }
        let size = [layout.width, layout.height];
        let tile = image.tile_width().zip(image.tile_height());
        let block = tile
            .map_or([size[0], size[1].min(image.rows_per_strip() as usize)], |(width, height)| {
                [width as usize, height as usize]
            });
        limits::GRID_SIDE.check(size[0].max(size[1]))?;
        limits::GRID_CELLS
            .check(block[0].saturating_mul(block[1]).saturating_mul(layout.samples_per_pixel))?;
        if size.contains(&0) || block.contains(&0) {
            return Err(FileError::new(GroundFault::NoHeights));
        }
        let starts = image.tile_offsets().or(image.strip_offsets()).unwrap_or_default();
        let lengths = image.tile_byte_counts().or(image.strip_byte_counts()).unwrap_or_default();
        let blocks = || starts.iter().zip(&lengths);
        let is_short = blocks().count() < size[0].div_ceil(block[0]) * size[1].div_ceil(block[1]);
        if is_short
            || blocks()
                .any(|(start, length)| start.saturating_add(*length) > opened.file.source().len())
        {
            return Err(FileError::new(crate::base::message::Fault::CutOff));
        }
        let is_as_large =
            |other: &Ifd| (other.width(), other.height()) == (image.width(), image.height());
        let has_alpha = image
            .extra_samples()
            .is_ok_and(|extra| extra.first().is_some_and(|kind| matches!(kind.to_code(), 1 | 2)));
        let inside =
            images.iter().position(|other| kind_of(other) & IS_MASK != 0 && is_as_large(other));
        let beside =
            opened.masks.as_ref().and_then(|masks| masks.ifds().iter().position(is_as_large));
        let mask = match (inside, beside) {
            (Some(image), _) => Some(Samples { is_in_side_file: false, image, band: 0 }),
            (None, Some(image)) => Some(Samples { is_in_side_file: true, image, band: 0 }),
            (None, None) => {
                has_alpha.then_some(Samples { is_in_side_file: false, image: index, band: 1 })
            }
        };
        let is_absent = blocks().map(|(&start, &length)| start == 0 || length == 0).collect();
        Ok(Self { opened: Arc::clone(opened), index, size, block, is_absent, mask, unit: 1.0 })
    }

    /// `placement` and `size` are those of the whole image.
    fn into_grid(self, placement: Placement, size: [usize; 2], unit: f64) -> Grid {
        let factors = [0, 1].map(|way| size[way] as f64 / self.size[way] as f64);
        let own = Placement {
            first: placement.centre_of(factors.map(|factor| (factor - 1.0) / 2.0)),
            steps: [0, 1].map(|way| placement.steps[way] * factors[way]),
        };
        let is_in_strips = self.block[0] >= self.size[0];
        let together = if is_in_strips {
            (CELLS_AT_A_TIME / (self.block[0] * self.block[1])).max(1)
        } else {
            1
        };
        Grid::new(
            own,
            Tiles::new(self.size, [self.block[0], self.block[1] * together], Self { unit, ..self }),
        )
    }

    /// Each sample of a band in a rectangle, through `convert`.
    fn samples(
        &self,
        Samples { is_in_side_file, image, band }: Samples,
        first: [usize; 2],
        size: [usize; 2],
        convert: impl Fn(f64) -> f32,
    ) -> Result<Vec<f32>, FileError> {
        let file = match &self.opened.masks {
            Some(masks) if is_in_side_file => masks,
            _ => &self.opened.file,
        };
        let layout = file.ifd(image).and_then(Ifd::raster_layout).map_err(damaged)?;
        let bytes = file
            .read_band_window_bytes(image, band, first[1], first[0], size[1], size[0])
            .map_err(damaged)?;
        macro_rules! each {
            ($kind:ty) => {
                each!($kind, |sample| sample as f64)
            };
            ($kind:ty, $widen:expr) => {
                bytes
                    .as_chunks()
                    .0
                    .iter()
                    .map(|&own| <$kind>::from_ne_bytes(own))
                    .map($widen)
                    .map(convert)
                    .collect()
            };
        }
        // The two lowest values of 16 bits are the usual stand-ins for “no data”, whatever the scale.
        let has_marker = self.opened.band.no_height.is_some();
        let from_short =
            |sample: i16| if sample <= -i16::MAX && !has_marker { f64::NAN } else { sample.into() };
        Ok(match (layout.sample_format, layout.bytes_per_sample) {
            (1, 1) => each!(u8),
            (1, 2) if file.ifd(image).is_ok_and(half_floats::is_hidden_in) => {
                each!(u16, |bits| half_floats::sample(bits, self.opened.band.no_height))
            }
            (1, 2) => each!(u16),
            (1, 4) => each!(u32),
            (1, 8) => each!(u64),
            (2, 2) => each!(i16, from_short),
            (2, 4) => each!(i32),
            (2, 8) => each!(i64),
            (3, 4) => each!(f32),
            (3, 8) => each!(f64, |sample| sample),
            _ => return Err(FileError::new(ElevationFault::UnknownCells)),
        })
    }

    fn heights(&self, first: [usize; 2], size: [usize; 2]) -> Result<Vec<f32>, FileError> {
        let band = &self.opened.band;
        if modified(&self.opened.path).is_some_and(|now| Some(now) != self.opened.modified) {
            return Err(FileError::new(ElevationFault::ChangedMeanwhile));
        }
        let height = |sample: f64| band.metres(band.figure(sample), self.unit);
        let mut heights = self.samples(
            Samples { is_in_side_file: false, image: self.index, band: 0 },
            first,
            size,
            height,
        )?;
        if let Some(mask) = self.mask {
            let holes = self
                .samples(mask, first, size, |sample| if sample == 0.0 { f32::NAN } else { 0.0 })?;
            heights.iter_mut().zip(holes).for_each(|(height, hole)| *height += hole);
        }
        let blocks_a_row = self.size[0].div_ceil(self.block[0]);
        for (row, cells) in (first[1]..).zip(heights.chunks_mut(size[0])) {
            if self.is_absent[row / self.block[1] * blocks_a_row + first[0] / self.block[0]] {
                cells.fill(f32::NAN);
            }
        }
        Ok(heights)
    }
}

impl TileSource for Image {
    fn read(&self, first: [usize; 2], size: [usize; 2]) -> Result<Vec<f32>, FileError> {
        self.heights(first, size).map_err(|error| error.in_file(&self.opened.path))
    }
}
