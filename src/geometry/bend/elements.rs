//! What can be said of a bend from its elements alone.

use crate::geometry::curve::{Element, Kind, Point};

/// How far along consecutive elements they are nearest to `point`, and how near.
pub(super) fn nearest_along(elements: &[Element], point: Point) -> (f64, f64) {
    let (mut run, mut best) = (0.0, (0.0, f64::INFINITY));
    for element in elements {
        let (along, distance) = element.nearest(point);
        if distance < best.1 {
            best = (run + along, distance);
        }
        run += element.length;
    }
    best
}

/// What a designer calls a bend.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BendKind {
    PlainArc,
    DoubleParabola,
    DoubleClothoid,
    ArcWithParabolas,
    ArcWithClothoids,
    Compound,
}

impl BendKind {
    pub(crate) fn of(elements: &[Element]) -> Self {
        let count = |kind: Kind| elements.iter().filter(|element| element.kind() == kind).count();
        match (count(Kind::Arc), count(Kind::Cubic), count(Kind::Clothoid)) {
            (1, 0, 0) => Self::PlainArc,
            (0, 2, 0) => Self::DoubleParabola,
            (0, 0, 2) => Self::DoubleClothoid,
            (1, 1 | 2, 0) => Self::ArcWithParabolas,
            (1, 0, 1 | 2) => Self::ArcWithClothoids,
            _ => Self::Compound,
        }
    }

    /// Alone, and with its article.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::PlainArc => ("plain arc", "a plain arc"),
            Self::DoubleParabola => ("double parabola", "a double parabola"),
            Self::DoubleClothoid => ("double clothoid", "a double clothoid"),
            Self::ArcWithParabolas => ("arc with parabolas", "an arc with parabolas"),
            Self::ArcWithClothoids => ("arc with clothoids", "an arc with clothoids"),
            Self::Compound => ("compound curve", "a compound curve"),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        self.words().0
    }

    pub(crate) fn with_article(self) -> &'static str {
        self.words().1
    }
}
