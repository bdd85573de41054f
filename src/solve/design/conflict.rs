//! Obstacles that leave a bend no way through.

/// Why no complying bend clears the obstacles.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Conflict {
    /// The least and the most f that the rules and the tangents allow.
    pub(crate) range: (f64, f64),
    /// The obstacles that together rule all of that out.
    pub(crate) cover: Vec<RuledOut>,
}

/// The f that the obstacle with this index rules out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct RuledOut {
    pub(crate) obstacle: usize,
    pub(crate) from: f64,
    pub(crate) to: f64,
}

impl Conflict {
    /// By how much f the two that are nearest to leaving an opening overlap.
    pub(crate) fn shortfall(&self) -> Option<f64> {
        self.cover.windows(2).map(|pair| pair[0].to - pair[1].from).reduce(f64::min)
    }
}
