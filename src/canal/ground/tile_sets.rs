//! Deciding which files of points are tiles of one survey.
//!
//! Two files are tiles of one survey if they lie close together and do not contradict each other.
//! A set never holds two files that contradict each other, even by way of a third.

use std::collections::HashSet;

use super::index::Index;
use super::point_tile::PointTile;

/// The tiles of one survey, from the lowest rank up.
pub(super) struct TileSet {
    pub(super) tiles: Vec<PointTile>,
    /// For each tile, this lists the places in `tiles` of those that lie close to it.
    pub(super) beside: Vec<Vec<usize>>,
}

/// Sets of tiles that grow by joining. Each set is named by one of its tiles.
struct Sets {
    set_of: Vec<usize>,
    members: Vec<Vec<usize>>,
    /// For each set, this holds the sets that contradict it.
    rivals: Vec<HashSet<usize>>,
}

impl Sets {
    fn join(&mut self, first: usize, second: usize) {
        let mut both = [self.set_of[first], self.set_of[second]];
        both.sort_by_key(|&set| self.members[set].len());
        let [small, large] = both;
        if small == large || self.rivals[large].contains(&small) {
            return;
        }
        for tile in std::mem::take(&mut self.members[small]) {
            self.set_of[tile] = large;
            self.members[large].push(tile);
        }
        for rival in std::mem::take(&mut self.rivals[small]) {
            self.rivals[rival].remove(&small);
            self.rivals[rival].insert(large);
            self.rivals[large].insert(rival);
        }
    }
}

/// Each pair of tiles that lie close together, as the later and the earlier one, in ascending order.
fn close_pairs(tiles: &[PointTile]) -> Vec<(usize, usize)> {
    let index = Index::new(tiles.iter().map(|tile| Some(tile.bounds)));
    let mut pairs = Vec::new();
    for (own, tile) in tiles.iter().enumerate() {
        let near = index.touching(tile.bounds.grown(tile.reach()));
        let others = near.into_iter().filter(|&other| other != own);
        pairs.extend(others.map(|other| (own.max(other), own.min(other))));
    }
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}

/// The sets of two or more tiles. `tiles` run from the lowest rank up.
pub(super) fn tile_sets(tiles: &[PointTile]) -> Vec<TileSet> {
    let mut sets = Sets {
        set_of: (0..tiles.len()).collect(),
        members: (0..tiles.len()).map(|tile| vec![tile]).collect(),
        rivals: vec![HashSet::new(); tiles.len()],
    };
    // The generation of a tile is the number of surveys that lie under it.
    let mut generations = vec![0; tiles.len()];
    let mut pairs = Vec::new();
    for (later, earlier) in close_pairs(tiles) {
        if tiles[later].contradicts(&tiles[earlier]) {
            sets.rivals[later].insert(earlier);
            sets.rivals[earlier].insert(later);
            generations[later] = generations[later].max(generations[earlier] + 1);
        } else {
            pairs.push((later, earlier));
        }
    }
    // Tiles of one generation join first, so that a new tile prefers a new one to an old one.
    pairs.reverse();
    pairs.sort_by_key(|&(later, earlier)| generations[later] != generations[earlier]);
    for &(later, earlier) in &pairs {
        sets.join(later, earlier);
    }
    let mut beside = vec![Vec::new(); tiles.len()];
    for (later, earlier) in pairs {
        beside[later].push(earlier);
        beside[earlier].push(later);
    }
    let several = sets.members.into_iter().filter(|members| members.len() > 1);
    let set_of = |mut members: Vec<usize>| {
        members.sort_unstable();
        let in_set = |&tile: &usize| -> Vec<usize> {
            beside[tile].iter().filter_map(|other| members.binary_search(other).ok()).collect()
        };
        let beside = members.iter().map(in_set).collect();
        TileSet { tiles: members.iter().map(|&tile| tiles[tile].clone()).collect(), beside }
    };
    several.map(set_of).collect()
}
