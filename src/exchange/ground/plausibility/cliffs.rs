//! Whether a patch of heights of exactly 0 is ground.
//!
//! Many programs write 0 where they have no height. Real ground at 0, such as a shore or a polder,
//! rises gradually to the heights beside it, or by a step such as a dike or a quay. A false patch ends
//! in a cliff nearly all the way round. Beside low land it ends in a step too, so a step gets a warning.

/// A height within this many metres of 0 is never the top of a step.
pub(super) const NEAR_ZERO: f64 = 2.0;
/// A dike, a quay or a terrace may be this many metres high. Only a higher step is a cliff.
pub(super) const HIGHEST_WALL: f64 = 15.0;
/// Zeros are the ground of a list if there are this many for each point that is far from 0.
const ZEROS_FOR_EACH_FAR_POINT: usize = 9;
/// A step is more than this many times as high as the next change of the ground behind it.
pub(super) const TIMES_THE_NEXT_STEP: f64 = 3.0;
/// A cliff rises by more than this for each metre.
const LEAST_STEEPNESS: f64 = 0.1;
/// A patch is no ground if this share of its rim is a cliff.
const FALSE_SHARE: f64 = 2.0 / 3.0;
/// A patch stays ground, with a warning, if this share of its rim is a step.
const DOUBTFUL_SHARE: f64 = 0.25;

/// The places where a patch of zeros meets other heights.
#[derive(Clone, Copy, Default)]
pub(super) struct Rim {
    pub(super) places: usize,
    /// The abrupt steps, which include the cliffs.
    pub(super) steps: usize,
    cliffs: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Ground,
    Doubtful,
    NoGround,
}

/// Whether a list has so many zeros, and so few points far from 0, that the zeros are its ground.
pub(super) fn is_mostly_zero(heights: impl Iterator<Item = f64>) -> bool {
    let mut zeros = 0;
    let mut far = 0;
    for height in heights {
        zeros += usize::from(height == 0.0);
        far += usize::from(height.abs() > HIGHEST_WALL);
    }
    zeros >= ZEROS_FOR_EACH_FAR_POINT * far
}

impl Rim {
    /// Adds a height at a distance from a zero. The ground behind it changes by `next_step`.
    /// All three are in metres.
    pub(super) fn add(&mut self, height: f64, distance: f64, next_step: f64) {
        let is_step = height.abs() > NEAR_ZERO.max(TIMES_THE_NEXT_STEP * next_step);
        let is_cliff = is_step && height.abs() > HIGHEST_WALL.max(LEAST_STEEPNESS * distance);
        self.places += 1;
        self.steps += usize::from(is_step);
        self.cliffs += usize::from(is_cliff);
    }

    /// Adds the side of a few high values. It can raise a doubt, but cannot make the patch a hole.
    pub(super) fn add_islet(&mut self) {
        self.steps += 1;
    }

    pub(super) fn joined(self, other: Self) -> Self {
        Self {
            places: self.places + other.places,
            steps: self.steps + other.steps,
            cliffs: self.cliffs + other.cliffs,
        }
    }

    /// If the file `is_mostly_zero`, the patch is never a hole.
    pub(super) fn verdict(self, is_mostly_zero: bool) -> Verdict {
        let share_of = |count: usize| count as f64 / self.places.max(1) as f64;
        if share_of(self.cliffs) >= FALSE_SHARE && !is_mostly_zero {
            Verdict::NoGround
        } else if share_of(self.steps) >= DOUBTFUL_SHARE {
            Verdict::Doubtful
        } else {
            Verdict::Ground
        }
    }
}
