//! Solving a bend whose exit transition has a length of its own.
//!
//! With the exit's length fixed, its α fixes R. For each α of the entry an inner search meets
//! the first given; an outer search over that α meets the second.

use super::fit_error::Reach;
use super::{Bend, FitError, Given, Quantity, Transition};
use crate::base::numeric::{root, spaced, stretches};

const SAMPLES: usize = 24;

struct Family {
    transition: Transition,
    deflection: f64,
    size: Given,
    exit_length: f64,
}

impl Family {
    fn shaped(&self, entry: f64, exit: f64) -> Bend {
        let radius = self.exit_length / self.transition.unit(exit).length;
        Bend::new(self.transition, self.deflection, radius, entry).with_exit_alpha(exit)
    }

    fn exit_top(&self, entry: f64) -> f64 {
        self.transition.max_alpha(self.deflection - entry)
    }

    fn excess(&self, entry: f64, exit: f64) -> f64 {
        (self.shaped(entry, exit).value(self.size.quantity) / self.size.value).ln()
    }

    /// The bend only grows as the exit turns less, so the smallest one decides.
    fn allows(&self, entry: f64) -> bool {
        self.excess(entry, self.exit_top(entry)) <= 1e-13
    }

    fn member(&self, entry: f64) -> Bend {
        let top = self.exit_top(entry);
        let exit = root(|exit| self.excess(entry, exit), top * 1e-18, top);
        self.shaped(entry, exit.unwrap_or(top))
    }

    /// The longest exit that a bend of this size and entry can have.
    fn longest_exit(&self, entry: f64) -> f64 {
        let bend = self.shaped(entry, self.exit_top(entry));
        bend.sized(self.size.quantity, self.size.value).transition_lengths()[1]
    }
}

pub(super) fn fit(
    transition: Transition,
    deflection: f64,
    size: Given,
    second: Option<Given>,
    exit_length: f64,
) -> Result<Bend, FitError> {
    let family = Family { transition, deflection, size, exit_length };
    // Alone, a given leaves the entry as in a symmetric bend, if the exit lets it.
    let share = if second.is_some() { 1.0 - 1e-9 } else { 0.5 };
    let top = transition.max_alpha(deflection * share);
    let entries: Vec<f64> = spaced(top * 1e-9, top, SAMPLES).collect();
    let allowed = stretches(|entry| family.allows(entry), &entries);
    let Some(&(_, highest)) = allowed.last() else {
        let longest = entries.iter().map(|&entry| family.longest_exit(entry)).fold(0.0, f64::max);
        return Err(FitError::ExitTooLong(size, longest));
    };
    let Some(second) = second else {
        return Ok(family.member(highest));
    };
    let value = |entry: f64| family.member(entry).value(second.quantity);
    let mut range = (f64::INFINITY, 0.0_f64);
    for &(from, to) in allowed.iter().rev() {
        let mut previous: Option<(f64, f64)> = None;
        for entry in spaced(to, from, SAMPLES) {
            let here = value(entry);
            range = (range.0.min(here), range.1.max(here));
            if let Some((before, there)) = previous.replace((entry, here))
                && (here - second.value) * (there - second.value) <= 0.0
                && let Some(entry) = root(|entry| value(entry) - second.value, entry, before)
            {
                return Ok(family.member(entry));
            }
        }
    }
    let mut ends = allowed.iter().flat_map(|&(from, to)| [to, from]).map(|e| family.member(e));
    ends.find(|bend| miss(bend, second) <= 1.0).ok_or_else(|| {
        let low = if range.0 < second.quantity.resolution() { 0.0 } else { range.0 };
        let high =
            if range.1 > 1e8 && second.quantity != Quantity::K { f64::INFINITY } else { range.1 };
        let reach = Reach { held: Some(size), quantity: second.quantity, range: (low, high) };
        FitError::OutOfRange(vec![reach])
    })
}

/// By how many printed digits a bend misses a given.
pub(super) fn miss(bend: &Bend, given: Given) -> f64 {
    (bend.value(given.quantity) - given.value).abs() / given.quantity.resolution()
}
