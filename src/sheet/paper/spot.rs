//! Places on paper, in millimetres from the bottom left corner. They are kurbo's types, so that
//! none can be taken for a place on the grid.

pub(crate) use kurbo::{Point as Spot, Rect, Size, Vec2};

pub(super) trait Area {
    fn grown(self, margin: f64) -> Self;
    /// The top right corner.
    fn far(self) -> Spot;
    /// Anticlockwise from the bottom left.
    fn corners(self) -> [Spot; 4];
}

impl Area for Rect {
    fn grown(self, margin: f64) -> Self {
        self.inflate(margin, margin)
    }

    fn far(self) -> Spot {
        Spot::new(self.x1, self.y1)
    }

    fn corners(self) -> [Spot; 4] {
        [self.origin(), Spot::new(self.x1, self.y0), self.far(), Spot::new(self.x0, self.y1)]
    }
}

/// So far ahead of a spot and to the left of it, looking at an angle.
pub(super) fn stepped(from: Spot, angle: f64, ahead: f64, left: f64) -> Spot {
    let way = Vec2::from_angle(angle);
    from + way * ahead + way.turn_90() * left
}

/// Whether two convex outlines overlap: no side of either has the other wholly outside it.
pub(super) fn overlap(a: &[Spot; 4], b: &[Spot; 4]) -> bool {
    let parts = |own: &[Spot; 4], other: &[Spot; 4]| {
        (0..4).any(|i| {
            other.iter().all(|&spot| (own[(i + 1) % 4] - own[i]).cross(spot - own[i]) < 0.0)
        })
    };
    !parts(a, b) && !parts(b, a)
}
