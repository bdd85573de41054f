//! The cells of a grid in tiles, read as they are needed and kept while there is room.

use std::collections::{HashMap, VecDeque};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::files::FileError;

/// 384 MB.
const KEPT_CELLS: usize = 96 << 20;

/// This value fills a tile that cannot be read. It differs from a hole, which is NaN, because older
/// ground shows through a hole and must not show through such a tile.
pub(super) const UNREADABLE: f32 = f32::INFINITY;

pub(crate) trait TileSource: Send + Sync {
    /// The heights in metres of a rectangle, row by row. A hole is NaN.
    fn read(&self, first: [usize; 2], size: [usize; 2]) -> Result<Vec<f32>, FileError>;
}

/// Places and sizes are in cells, the column first.
pub(super) struct Tile {
    pub(super) first: [usize; 2],
    pub(super) size: [usize; 2],
    pub(super) heights: Vec<f32>,
}

pub(crate) struct Tiles {
    pub(crate) size: [usize; 2],
    tile_size: [usize; 2],
    source: Box<dyn TileSource>,
    kept: Mutex<Kept>,
    damage: OnceLock<FileError>,
}

#[derive(Default)]
struct Kept {
    by_place: HashMap<[usize; 2], Arc<OnceLock<Arc<Tile>>>>,
    oldest_first: VecDeque<[usize; 2]>,
}

/// A grid that is in memory already. It is one tile, which is never given up.
struct Whole(Mutex<Vec<f32>>);

impl TileSource for Whole {
    fn read(&self, _: [usize; 2], _: [usize; 2]) -> Result<Vec<f32>, FileError> {
        Ok(std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner)))
    }
}

impl Tiles {
    pub(crate) fn new(
        size: [usize; 2],
        tile_size: [usize; 2],
        source: impl TileSource + 'static,
    ) -> Self {
        Self {
            size,
            tile_size,
            source: Box::new(source),
            kept: Mutex::default(),
            damage: OnceLock::new(),
        }
    }

    pub(crate) fn whole(size: [usize; 2], heights: Vec<f32>) -> Self {
        Self::new(size, size, Whole(Mutex::new(heights)))
    }

    /// Why a tile could not be read. There is no ground on such a tile.
    pub(crate) fn damage(&self) -> Option<&FileError> {
        self.damage.get()
    }

    /// The tile that holds a cell of the grid.
    pub(super) fn holding(&self, cell: [usize; 2]) -> Arc<Tile> {
        let first = [0, 1].map(|way| cell[way] - cell[way] % self.tile_size[way]);
        // The lock is not held while a tile is unpacked, so other threads go on.
        Arc::clone(self.slot(first).get_or_init(|| Arc::new(self.read(first))))
    }

    fn slot(&self, first: [usize; 2]) -> Arc<OnceLock<Arc<Tile>>> {
        let mut kept = self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(slot) = kept.by_place.get(&first) {
            return Arc::clone(slot);
        }
        let most = (KEPT_CELLS / (self.tile_size[0] * self.tile_size[1])).max(4);
        if kept.oldest_first.len() >= most
            && let Some(oldest) = kept.oldest_first.pop_front()
        {
            kept.by_place.remove(&oldest);
        }
        kept.oldest_first.push_back(first);
        Arc::clone(kept.by_place.entry(first).or_default())
    }

    fn read(&self, first: [usize; 2]) -> Tile {
        let size = [0, 1].map(|way| self.tile_size[way].min(self.size[way] - first[way]));
        let count = size[0] * size[1];
        let mut heights = self.source.read(first, size).unwrap_or_else(|error| {
            self.damage.get_or_init(|| error);
            vec![UNREADABLE; count]
        });
        heights.resize(count, f32::NAN);
        Tile { first, size, heights }
    }
}
