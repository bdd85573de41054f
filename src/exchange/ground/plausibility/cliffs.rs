//! Whether a patch of heights of exactly 0 is ground.
//!
//! Many programs write 0 where they have no height. Real ground at 0, such as a shore or a polder,
//! rises gradually to the heights beside it. A false patch ends in a cliff nearly all the way round.

/// A height within this many metres of 0 is never the top of a cliff.
pub(super) const NEAR_ZERO: f64 = 5.0;
/// A cliff is more than this many times as high as the next step of the ground behind it.
pub(super) const TIMES_THE_NEXT_STEP: f64 = 3.0;
/// A cliff rises by more than this for each metre.
const LEAST_STEEPNESS: f64 = 0.1;
/// A patch is no ground if this share of its rim is a cliff.
const FALSE_SHARE: f64 = 2.0 / 3.0;
/// A patch stays ground, with a warning, if this share of its rim is a cliff.
const DOUBTFUL_SHARE: f64 = 0.25;

/// The places where a patch of zeros meets other heights.
#[derive(Clone, Copy, Default)]
pub(super) struct Rim {
    pub(super) places: usize,
    pub(super) cliffs: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Ground,
    Doubtful,
    NoGround,
}

impl Rim {
    /// Adds a height at a distance from a zero. The ground behind it changes by `next_step`.
    /// All three are in metres.
    pub(super) fn add(&mut self, height: f64, distance: f64, next_step: f64) {
        let least = NEAR_ZERO.max(LEAST_STEEPNESS * distance).max(TIMES_THE_NEXT_STEP * next_step);
        self.places += 1;
        self.cliffs += usize::from(height.abs() > least);
    }

    pub(super) fn joined(self, other: Self) -> Self {
        Self { places: self.places + other.places, cliffs: self.cliffs + other.cliffs }
    }

    pub(super) fn verdict(self) -> Verdict {
        let share = self.cliffs as f64 / self.places.max(1) as f64;
        if share >= FALSE_SHARE {
            Verdict::NoGround
        } else if share >= DOUBTFUL_SHARE {
            Verdict::Doubtful
        } else {
            Verdict::Ground
        }
    }
}
