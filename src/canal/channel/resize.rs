//! A canal with one value of its cross-section changed, for trying a suggested fix.

use std::sync::Arc;

use super::{Channel, Criteria, LongSection};

/// Each variant holds the metres that are added.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Resize {
    BedWidth(f64),
    Depth(f64),
    Freeboard(f64),
}

impl Channel {
    /// Returns the same axis with the section at a station resized. The bed width and the depth
    /// change where they are given: in the last change of section that names them, or else in the
    /// project's section. The freeboard changes everywhere.
    pub(crate) fn resized(&self, station: f64, resize: Resize) -> Option<Self> {
        let criteria = self.typical_criteria();
        let mut section = criteria.section?;
        let mut long_section = LongSection::clone(&self.long_section);
        let started = long_section.tapers.iter_mut().filter(|taper| taper.from <= station);
        let mut changes = started.rev().map(|taper| &mut taper.figures);
        match resize {
            Resize::BedWidth(more) => {
                let named = changes.find_map(|change| change.bottom_width.as_mut());
                *named.unwrap_or(&mut section.bottom_width) += more;
            }
            Resize::Depth(more) => {
                let named = changes.find_map(|change| change.depth.as_mut());
                *named.unwrap_or(&mut section.depth) += more;
            }
            Resize::Freeboard(more) => {
                section.freeboard += more;
                let of_changes = long_section.tapers.iter_mut().flat_map(|taper| {
                    std::iter::once(&mut taper.figures.both).chain(&mut taper.figures.sides)
                });
                for bank in of_changes.chain([&mut section.left, &mut section.right]) {
                    bank.freeboard = bank.freeboard.map(|height| height + more);
                }
            }
        }
        let criteria = Criteria { section: Some(section), ..criteria };
        Some(Self::along(Arc::clone(&self.axis), criteria, Arc::new(long_section)))
    }
}
