//! Where the vessels are, and the bands that they sweep.

use std::rc::Rc;

use crate::app::cached::Cached;
use crate::app::current::Current;
use crate::geometry::axis::Axis;
use crate::solve::review::{Swept, Transit};

type Bands = Result<Vec<Vec<Swept>>, &'static str>;

#[derive(Default)]
pub(in crate::app) struct Sailing {
    /// Of the vessel that goes towards higher stations; `None` until it is moved.
    pub(in crate::app) station: Option<f64>,
    pub(in crate::app) is_playing: bool,
    pub(in crate::app) hides_band: bool,
    bands: Cached<usize, Bands>,
}

/// The selected bend's apex, or else the middle of the axis.
fn meeting_place(current: &Current, axis: &Axis) -> f64 {
    current
        .bend()
        .map_or(axis.start().midpoint(axis.end()), |bend| axis.apex_of(&axis.bends()[bend]))
}

impl Sailing {
    /// One for each vessel.
    pub(in crate::app) fn bands(&self, current: &Current) -> Rc<Bands> {
        self.bands.get(&current.solved, current.index, || {
            let channel = current.layout().channel.as_ref().ok_or("there is no axis yet")?;
            Ok(Transit::both(channel)?.iter().map(Transit::band).collect())
        })
    }

    /// Of the vessel, and of the one that meets it, which may be past an end.
    pub(in crate::app) fn stations(&self, current: &Current, axis: &Axis) -> [f64; 2] {
        let meeting = meeting_place(current, axis);
        let own = self.station.unwrap_or(meeting).clamp(axis.start(), axis.end());
        [own, 2.0 * meeting - own]
    }
}
