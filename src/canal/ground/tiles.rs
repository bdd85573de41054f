//! The cells of a grid in tiles, read as they are needed and kept while there is room.

use std::collections::{HashMap, VecDeque};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::base::files::FileError;
use crate::base::message::Warning;

/// 384 MB.
const KEPT_CELLS: usize = 96 << 20;

/// This value fills a tile that cannot be read. It differs from a hole, which is NaN, because older
/// ground shows through a hole and must not show through such a tile.
pub(super) const UNREADABLE: f32 = f32::INFINITY;

pub(crate) trait TileSource: Send + Sync {
    /// The heights in metres of a rectangle, row by row. A hole is NaN.
    fn read(&self, first: [usize; 2], size: [usize; 2]) -> Result<Vec<f32>, FileError>;
}

/// This takes the cells that are no real ground out of each tile, when the tile is first used.
pub(crate) trait Screen: Send + Sync {
    /// The tile's heights with new holes, or `None` if they stay as they are.
    fn screened(&self, tiles: &Tiles, tile: &Tile) -> Option<Vec<f32>>;
    /// What the user should know about the tiles that were screened so far.
    fn warnings(&self) -> Vec<Warning>;
}

/// Places and sizes are in cells, the column first.
pub(crate) struct Tile {
    pub(crate) first: [usize; 2],
    pub(crate) size: [usize; 2],
    pub(crate) heights: Vec<f32>,
    fault: Option<FileError>,
}

pub(crate) struct Tiles {
    pub(crate) size: [usize; 2],
    pub(crate) tile_size: [usize; 2],
    pub(crate) is_in_memory: bool,
    pub(crate) screen: Option<Box<dyn Screen>>,
    /// Errors name this file, if the tiles were unpacked from an archive.
    pub(crate) archive: Option<PathBuf>,
    source: Box<dyn TileSource>,
    kept: Mutex<Kept>,
    damage: OnceLock<FileError>,
}

#[derive(Default)]
struct Kept {
    by_place: HashMap<[usize; 2], Arc<Slot>>,
    oldest_first: VecDeque<[usize; 2]>,
}

/// Both tiles are the same one, unless the screen has changed it.
#[derive(Default)]
struct Slot {
    as_read: OnceLock<Arc<Tile>>,
    screened: OnceLock<Arc<Tile>>,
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
            is_in_memory: false,
            screen: None,
            archive: None,
            source: Box::new(source),
            kept: Mutex::default(),
            damage: OnceLock::new(),
        }
    }

    pub(crate) fn whole(size: [usize; 2], heights: Vec<f32>) -> Self {
        Self { is_in_memory: true, ..Self::new(size, size, Whole(Mutex::new(heights))) }
    }

    /// Why a tile could not be read. There is no ground on such a tile.
    pub(crate) fn damage(&self) -> Option<&FileError> {
        self.damage.get()
    }

    /// The tile that holds a cell of the grid.
    pub(super) fn holding(&self, cell: [usize; 2]) -> Arc<Tile> {
        let tile = self.screened(cell);
        if let Some(fault) = &tile.fault {
            self.damage.get_or_init(|| fault.clone());
        }
        tile
    }

    /// The tile that holds a cell, as the file has it. A tile that cannot be read does not count as
    /// damage here, because no result depends on it yet.
    pub(crate) fn as_read(&self, cell: [usize; 2]) -> Arc<Tile> {
        let first = self.first_of(cell);
        // The lock is not held while a tile is unpacked, so other threads go on.
        Arc::clone(self.slot(first).as_read.get_or_init(|| Arc::new(self.read(first))))
    }

    /// Shows the screen the tiles that hold these cells, and then frees their memory.
    pub(crate) fn preview(&self, cells: impl IntoIterator<Item = [usize; 2]>) {
        for cell in cells {
            self.screened(cell);
        }
        if !self.is_in_memory {
            *self.kept.lock().unwrap_or_else(PoisonError::into_inner) = Kept::default();
        }
    }

    fn first_of(&self, cell: [usize; 2]) -> [usize; 2] {
        [0, 1].map(|way| cell[way] - cell[way] % self.tile_size[way])
    }

    fn screened(&self, cell: [usize; 2]) -> Arc<Tile> {
        let screen = || {
            let tile = self.as_read(cell);
            match self.screen.as_ref().and_then(|screen| screen.screened(self, &tile)) {
                Some(heights) => Arc::new(Tile { heights, fault: None, ..*tile }),
                None => tile,
            }
        };
        Arc::clone(self.slot(self.first_of(cell)).screened.get_or_init(screen))
    }

    fn slot(&self, first: [usize; 2]) -> Arc<Slot> {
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

    fn named(&self, error: FileError) -> FileError {
        match &self.archive {
            Some(archive) => error.in_file(archive),
            None => error,
        }
    }

    fn read(&self, first: [usize; 2]) -> Tile {
        let size = [0, 1].map(|way| self.tile_size[way].min(self.size[way] - first[way]));
        let count = size[0] * size[1];
        let (mut heights, fault) = match self.source.read(first, size) {
            Ok(heights) => (heights, None),
            Err(error) => (vec![UNREADABLE; count], Some(self.named(error))),
        };
        heights.resize(count, f32::NAN);
        Tile { first, size, heights, fault }
    }
}
