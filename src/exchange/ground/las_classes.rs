//! The classes of laser points, as the LAS specification of the ASPRS and its profile for
//! bathymetry define them. Their meaning depends on the format of the points.

use crate::base::message::{ElevationWarning, Warning};
use crate::base::units::grouped;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Ground,
    /// A road is ground, but it does not show that the rest of the ground has been classified.
    Road,
    Noise,
    Other,
}

/// The count of a file's points in each class.
pub(super) struct Classes {
    /// Whether the points have one of the formats 6 to 10, rather than 0 to 5.
    is_extended: bool,
    counts: [u64; 256],
}

impl Classes {
    pub(super) fn new(is_extended: bool) -> Self {
        Self { is_extended, counts: [0; 256] }
    }

    pub(super) fn count(&mut self, class: u8) {
        self.counts[usize::from(class)] += 1;
    }

    pub(super) fn role(&self, class: u8) -> Role {
        match (class, self.is_extended) {
            // These are ground, model key points, and the bed under water.
            (2, _) | (8, false) | (40, true) => Role::Ground,
            (11, true) => Role::Road,
            (7 | 18, _) => Role::Noise,
            _ => Role::Other,
        }
    }

    /// Whether the class is one of water, of things in the water, or of bridges.
    pub(super) fn is_over_water(&self, class: u8) -> bool {
        class == 9 || self.is_extended && matches!(class, 17 | 41..=45)
    }

    fn name(&self, class: u8) -> &'static str {
        match (class, self.is_extended) {
            (0, _) => "never classified",
            (1, _) => "unclassified",
            (3, _) => "low vegetation",
            (4, _) => "medium vegetation",
            (5, _) => "high vegetation",
            (6, _) => "building",
            (7, _) => "low noise",
            (9, _) => "water",
            (10, true) => "rail",
            (13 | 14 | 16, true) => "wire",
            (15, true) => "transmission tower",
            (17, true) => "bridge deck",
            (18, true) => "high noise",
            (19, true) => "overhead structure",
            (20, true) => "ignored ground",
            (21, true) => "snow",
            (22, true) => "temporal exclusion",
            (41 | 42, true) => "water surface",
            (43 | 44, true) => "object in the water",
            (45, true) => "no bottom found",
            (12, false) => "overlap",
            (64.., _) => "user-defined",
            _ => "reserved",
        }
    }

    /// Names the classes that were skipped, in a file whose ground is classified.
    pub(super) fn warning(&self) -> Option<Warning> {
        let mut classes = Vec::new();
        for (class, &count) in (0..=u8::MAX).zip(&self.counts) {
            if count > 0 && matches!(self.role(class), Role::Noise | Role::Other) {
                classes.push(format!(
                    "{} in class {class} ({})",
                    grouped(count as f64, 0),
                    self.name(class)
                ));
            }
        }
        (!classes.is_empty())
            .then_some(Warning::Elevation(ElevationWarning::ClassesSkipped { classes }))
    }
}
