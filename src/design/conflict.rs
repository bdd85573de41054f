//! Obstacles that leave a bend no way through.

/// Why no complying bend clears the obstacles.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Conflict {
    /// The least and the most f that the rules and the tangents allow.
    pub(crate) range: (f64, f64),
    /// Obstacles that together rule all of that out, by index, each with the f that it rules out.
    pub(crate) cover: Vec<(usize, (f64, f64))>,
}

impl Conflict {
    /// By how much f the two that are nearest to leaving an opening overlap.
    pub(crate) fn shortfall(&self) -> Option<f64> {
        self.cover.windows(2).map(|pair| pair[0].1.1 - pair[1].1.0).reduce(f64::min)
    }
}
