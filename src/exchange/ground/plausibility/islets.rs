//! Telling a few heights among zeros, such as a building on a polder, from the land of a grid.

use std::collections::{HashMap, HashSet};

/// An islet has at most this many cells.
const MOST_CELLS: usize = 500;
/// A grid has at least this many times as many cells as an islet in it.
const TIMES_AN_ISLET: usize = 10;

/// This remembers, for each cell that was looked at, whether it is part of an islet.
pub(super) struct Islets {
    most_cells: usize,
    known: HashMap<[usize; 2], bool>,
}

impl Islets {
    pub(super) fn in_grid_of([width, height]: [usize; 2]) -> Self {
        Self { most_cells: MOST_CELLS.min(width * height / TIMES_AN_ISLET), known: HashMap::new() }
    }

    /// `beside` gives the neighbours of a cell that have a height other than 0.
    pub(super) fn contains<Cells: Iterator<Item = [usize; 2]>>(
        &mut self,
        start: [usize; 2],
        beside: impl Fn([usize; 2]) -> Cells,
    ) -> bool {
        let mut cells = vec![start];
        let mut seen = HashSet::from([start]);
        let mut done = 0;
        let is_islet = loop {
            let Some(&cell) = cells.get(done) else { break true };
            if let Some(&is_islet) = self.known.get(&cell) {
                break is_islet;
            }
            if cells.len() > self.most_cells {
                break false;
            }
            done += 1;
            cells.extend(beside(cell).filter(|&next| seen.insert(next)));
        };
        self.known.extend(cells.into_iter().map(|cell| (cell, is_islet)));
        is_islet
    }
}
