//! What a reader of ground gives: the file's own figures, and what the file says of them.

use std::ops::Range;

use super::said::Said;
use crate::base::files::{FileError, limits};
use crate::base::message::{GroundFault, GroundWarning, Warning};
use crate::base::units::StatedUnit;
use crate::canal::ground::{Grid, SpotHeight};

/// What programs write for no height, often without saying so.
pub(super) const NO_HEIGHT: [f64; 4] = [-9999.0, -99999.0, -32767.0, -32768.0];
/// No ground is further from sea level, in metres.
const FARTHEST: f64 = 9000.0;

pub(super) struct Heights {
    pub(super) form: Form,
    pub(super) said: Said,
    pub(super) unit: StatedUnit,
    /// The surfaces or layers to choose from, and what was taken of them.
    pub(super) names: Vec<String>,
    pub(super) taken: Option<String>,
    pub(super) bands: Bands,
}

/// The bands of a raster file, of which the first is read as heights.
#[derive(Clone, Copy, Default)]
pub(super) struct Bands {
    /// This does not count a band that only says which cells are empty.
    pub(super) count: usize,
    /// Whether the file says that its bands are colours.
    pub(super) are_colours: bool,
}

pub(super) enum Form {
    /// Its corners, and a way to make it once the size of its unit of height is known.
    Grid(Vec<crate::geometry::curve::Point>, Box<dyn FnOnce(f64) -> Grid>),
    Faces(Faces),
    Spots(Spots),
}

#[derive(Default)]
pub(super) struct Faces {
    pub(super) spots: Vec<SpotHeight>,
    pub(super) corners: Vec<[u32; 3]>,
}

#[derive(Default)]
pub(super) struct Spots {
    pub(super) spots: Vec<SpotHeight>,
    pub(super) breaklines: Vec<Range<usize>>,
    /// The side of the squares that they were thinned to, if they were.
    pub(super) thinned_to: Option<f64>,
    /// The file itself shows that the ground goes on across gaps of up to so many metres.
    pub(super) bridged: f64,
}

/// A file's figure in metres; NaN for one that is no height.
pub(super) fn in_metres(figure: f64, unit: f64) -> f64 {
    let metres = figure * unit;
    let is_all_nines = [-999.0, -9999.0].contains(&figure.trunc());
    if metres.abs() < FARTHEST && !is_all_nines && !NO_HEIGHT.contains(&figure) {
        metres
    } else {
        f64::NAN
    }
}

impl Heights {
    pub(super) fn new(form: Form, said: Said, unit: StatedUnit) -> Self {
        Self { form, said, unit, names: Vec::new(), taken: None, bands: Bands::default() }
    }
}

impl Form {
    /// Of a grid whose figures are in memory, row by row. A hole is NaN.
    pub(super) fn whole(
        placement: crate::canal::ground::Placement,
        size: [usize; 2],
        mut figures: Vec<f32>,
    ) -> Self {
        let corners = placement.rim(size, 1);
        Self::Grid(
            corners,
            Box::new(move |unit| {
                figures
                    .iter_mut()
                    .for_each(|figure| *figure = in_metres(f64::from(*figure), unit) as f32);
                Grid::new(placement, crate::canal::ground::Tiles::whole(size, figures))
            }),
        )
    }
}

impl Faces {
    /// A face of more than three corners is split from its first.
    pub(super) fn add(&mut self, corners: &[u32]) -> Result<(), FileError> {
        self.corners.extend(corners.windows(2).skip(1).map(|side| [corners[0], side[0], side[1]]));
        limits::FACES.check(self.corners.len())
    }
}

impl Spots {
    /// A line of one spot is just that spot.
    pub(super) fn add_line(
        &mut self,
        line: impl IntoIterator<Item = SpotHeight>,
    ) -> Result<(), FileError> {
        let first = self.spots.len();
        self.spots.extend(line);
        if self.spots.len() > first + 1 {
            self.breaklines.push(first..self.spots.len());
        }
        limits::POINTS.check(self.spots.len())
    }

    /// Leaves out some spots, and gives their number. A line is broken where it loses one.
    pub(super) fn remove(&mut self, is_unwanted: impl Fn(&SpotHeight) -> bool) -> usize {
        let mut kept_before = vec![0];
        for spot in &self.spots {
            kept_before.push(kept_before[kept_before.len() - 1] + usize::from(!is_unwanted(spot)));
        }
        let mut lines = Vec::new();
        for line in &self.breaklines {
            let mut start = line.start;
            for end in line.clone().filter(|&at| is_unwanted(&self.spots[at])).chain([line.end]) {
                lines.push(kept_before[start]..kept_before[end]);
                start = end;
            }
        }
        let count = self.spots.len();
        self.spots.retain(|spot| !is_unwanted(spot));
        self.breaklines = lines;
        count - self.spots.len()
    }
}

/// The index of the wanted name, in any letter case if none has it exactly.
pub(super) fn named(wanted: &str, names: &[String]) -> Result<usize, FileError> {
    let exact = names.iter().position(|name| name == wanted);
    let alike =
        || names.iter().position(|name| name.to_lowercase() == wanted.trim().to_lowercase());
    exact.or_else(alike).ok_or_else(|| {
        FileError::new(GroundFault::NoSuchSurface {
            wanted: wanted.to_owned(),
            known: quoted(names),
        })
    })
}

/// Says that one of several was taken unasked.
pub(super) fn others_than(taken: &str, names: &[String]) -> Option<Warning> {
    let others: Vec<String> = names.iter().filter(|name| *name != taken).cloned().collect();
    (!others.is_empty()).then(|| {
        Warning::Ground(GroundWarning::OtherSurfaces {
            taken: taken.to_owned(),
            others: quoted(&others),
        })
    })
}

pub(super) fn quoted(names: &[String]) -> String {
    const MOST: usize = 12;
    let mut shown: Vec<String> = names.iter().take(MOST).map(|name| format!("“{name}”")).collect();
    if names.len() > MOST {
        shown.push(format!("{} more", names.len() - MOST));
    }
    if shown.is_empty() { "none".to_owned() } else { shown.join(", ") }
}
