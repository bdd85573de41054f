//! The levels along an axis, and the limits that are asked of them.

/// Whole numbers, so that rises add up to the end level and never pass their limit by rounding.
pub(super) type Millimetres = i64;

pub(super) fn millimetres(metres: f64) -> Millimetres {
    (1000.0 * metres).round() as Millimetres
}

pub(super) fn metres(millimetres: Millimetres) -> f64 {
    millimetres as f64 / 1000.0
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct LevelLimits {
    /// Of the design water at the end of the axis.
    pub(crate) end_level: Option<f64>,
    pub(crate) free_start: bool,
    pub(crate) max_rise: Option<f64>,
}

/// The running stations of the steps, and the level of each pound.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Profile {
    pub(super) stations: Vec<f64>,
    pub(super) levels: Vec<Millimetres>,
}

impl Profile {
    pub(super) fn rises(&self) -> impl Iterator<Item = Millimetres> {
        self.levels.windows(2).map(|pair| pair[1] - pair[0])
    }
}
