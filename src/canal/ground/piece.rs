//! The ground along a straight line. It is a parabola within one cell of a grid and straight
//! within one triangle, so pieces of the second degree hold it exactly.

/// A height against the distance along a line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Quadratic {
    pub(crate) constant: f64,
    pub(crate) linear: f64,
    pub(crate) square: f64,
}

/// The ground between two distances along a line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) height: Quadratic,
}

impl Quadratic {
    /// The straight line with this height at a distance, and this rise per metre.
    pub(crate) fn through(distance: f64, height: f64, rise: f64) -> Self {
        Self { constant: height - rise * distance, linear: rise, square: 0.0 }
    }

    #[inline]
    pub(crate) fn at(self, distance: f64) -> f64 {
        self.constant + distance * (self.linear + distance * self.square)
    }

    #[inline]
    pub(crate) fn above(self, other: Self) -> Self {
        Self {
            constant: self.constant - other.constant,
            linear: self.linear - other.linear,
            square: self.square - other.square,
        }
    }

    /// The same heights, `distance` further along.
    pub(super) fn moved(self, distance: f64) -> Self {
        Self {
            constant: self.at(-distance),
            linear: self.linear - 2.0 * self.square * distance,
            square: self.square,
        }
    }

    /// Where it is 0 between two distances, in order.
    #[inline]
    pub(crate) fn roots(self, from: f64, to: f64) -> impl Iterator<Item = f64> {
        // Measured from the start, and in the form that loses no digits where it is nearly straight.
        let (value, rise) = (self.at(from), self.linear + 2.0 * self.square * from);
        let length = to - from;
        let mut roots = [f64::NAN; 2];
        if value.abs() <= length * (rise.abs() + length * self.square.abs()) {
            let discriminant = rise * rise - 4.0 * self.square * value;
            let half = -0.5 * (rise + discriminant.sqrt().copysign(rise));
            roots = [value / half, half / self.square];
        }
        roots
            .into_iter()
            .filter(move |root| (0.0..=length).contains(root))
            .map(move |root| from + root)
    }
}

impl Piece {
    /// A gap between two pieces that is shorter than this, in metres, comes from rounding.
    pub(crate) const SEAM: f64 = 1e-6;
}
