//! The least haul, when spoil may be tipped and borrow dug anywhere.
//!
//! What is tipped up to a station can only rise, from nothing to all the spoil, and the rest of the
//! mass-haul curve is carried past that station. So the least haul is the least area between the
//! curve and a rising line: an isotonic regression in absolute values, which a heap solves in one
//! pass (Rote, 2019).

use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// A mass at which the least area so far changes its slope, and by how much.
struct Kink {
    mass: f64,
    weight: f64,
}

impl Ord for Kink {
    fn cmp(&self, other: &Self) -> Ordering {
        self.mass.total_cmp(&other.mass)
    }
}

impl PartialOrd for Kink {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Kink {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Kink {}

/// In m³·m. The curve is given as each mass with the length that it holds for, and ends at `surplus`.
pub(super) fn least_haul(curve: impl Iterator<Item = (f64, f64)>, surplus: f64) -> f64 {
    // Borrow is spoil with its sign changed.
    let sign = if surplus < 0.0 { -1.0 } else { 1.0 };
    let (mut kinks, mut haul) = (BinaryHeap::new(), 0.0);
    for (mass, length) in curve {
        let within = (sign * mass).max(0.0).min(surplus.abs());
        haul += length * (sign * mass - within).abs();
        kinks.push(Kink { mass: within, weight: 2.0 * length });
        let mut owed = length;
        while let Some(mut top) = kinks.pop() {
            let taken = top.weight.min(owed);
            haul += taken * (top.mass - within);
            (owed, top.weight) = (owed - taken, top.weight - taken);
            if owed <= 0.0 {
                kinks.push(top);
                break;
            }
        }
    }
    haul
}
