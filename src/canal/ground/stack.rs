//! Several surfaces as one ground. Where more than one has a height, the last wins.

use std::fmt;
use std::sync::OnceLock;

use super::cells::{Answer, Cells};
use super::layers::{Layers, MOST_MERGED_POINTS};
use super::piece::Piece;
use super::surface::{Surface, Transformation};
use super::tin::Tin;
use crate::base::files::FileError;
use crate::geometry::curve::{Bounds, Point, Vector};

/// A line of so many metres is straight in another system too, to a fifth of a millimetre.
const STRAIGHT_OVER: f64 = 100.0;
/// Up to this many layers, asking each of them is quicker than asking the index.
const FEW_LAYERS: usize = 4;
/// A probe remembers its place in this many layers.
const KEPT_READERS: usize = 16;

#[derive(Default)]
pub(crate) struct Ground {
    surfaces: Vec<Surface>,
    /// The layers are built on first use, because files are often added one after another.
    layers: OnceLock<Layers>,
}

/// Reads the ground for one thread, and is quickest for places that are near each other.
pub(crate) struct Probe<'a> {
    layers: &'a Layers,
    /// These are the ranks of the layers to ask. The one that wins comes first.
    asked: Vec<usize>,
    readers: Readers<'a>,
    pieces: Vec<Piece>,
    /// These are the stretches of the line for which no layer has answered yet.
    bare: Vec<(f64, f64)>,
    still_bare: Vec<(f64, f64)>,
}

/// The readers that a probe has used last, each with the rank of its layer.
struct Readers<'a>(Vec<(usize, Reader<'a>)>);

enum Reader<'a> {
    Grid(Cells<'a>, Option<&'a Transformation>),
    Tin(&'a Tin),
}

impl Ground {
    pub(crate) fn new(surfaces: &[Surface]) -> Self {
        Self { surfaces: surfaces.to_vec(), layers: OnceLock::new() }
    }

    /// This joins all tiles of points by seams, as if they had too many points to be merged.
    #[cfg(test)]
    pub(super) fn with_seams(surfaces: &[Surface]) -> Self {
        Self { surfaces: surfaces.to_vec(), layers: Layers::new(surfaces, 0).into() }
    }

    pub(super) fn layers(&self) -> &Layers {
        self.layers.get_or_init(|| Layers::new(&self.surfaces, MOST_MERGED_POINTS))
    }

    pub(crate) fn probe(&self) -> Probe<'_> {
        let layers = self.layers();
        Probe {
            layers,
            asked: (0..layers.all.len().min(FEW_LAYERS)).rev().collect(),
            readers: Readers(Vec::new()),
            pieces: Vec::new(),
            bare: Vec::new(),
            still_bare: Vec::new(),
        }
    }

    pub(crate) fn height(&self, point: Point) -> Option<f64> {
        self.probe().height(point)
    }

    pub(crate) fn bounds(&self) -> Option<Bounds> {
        self.surfaces.iter().filter_map(Surface::bounds).reduce(Bounds::union)
    }

    /// Why a part of it that was wanted could not be read.
    pub(crate) fn damage(&self) -> Option<&FileError> {
        self.surfaces.iter().find_map(Surface::damage)
    }
}

impl fmt::Debug for Ground {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(&self.surfaces).finish()
    }
}

impl<'a> Readers<'a> {
    #[inline]
    fn of(&mut self, layers: &'a Layers, rank: usize) -> Option<&mut Reader<'a>> {
        if let Some(place) = self.0.iter().position(|(own, _)| *own == rank) {
            return Some(&mut self.0[place].1);
        }
        let layer = &layers.all[rank];
        let reader = match layer.surface()? {
            Surface::Grid(grid, system) => {
                Reader::Grid(Cells::new(grid, &layer.neighbours), system.as_deref())
            }
            Surface::Tin(tin) => Reader::Tin(tin),
        };
        if self.0.len() >= KEPT_READERS {
            self.0.remove(0);
        }
        self.0.push((rank, reader));
        self.0.last_mut().map(|(_, reader)| reader)
    }
}

impl Probe<'_> {
    fn uses_index(&self) -> bool {
        self.layers.all.len() > FEW_LAYERS
    }

    pub(crate) fn height(&mut self, point: Point) -> Option<f64> {
        if self.uses_index() {
            self.asked = self.layers.index.touching(Bounds { min: point, max: point });
        }
        for &rank in &self.asked {
            match self.readers.of(self.layers, rank).map(|reader| reader.height(point)) {
                Some(Answer::Height(height)) => return Some(height),
                Some(Answer::Unreadable) => return None,
                Some(Answer::Hole) | None => {}
            }
        }
        None
    }

    /// The ground along a line, in order. There is a gap between two pieces wherever it has a hole.
    pub(crate) fn along(&mut self, start: Point, direction: Vector, length: f64) -> &[Piece] {
        let end = start + direction * length;
        let uses_index = self.uses_index();
        if uses_index {
            self.asked = self.layers.index.along(start, end);
        }
        self.pieces.clear();
        self.bare.clear();
        self.bare.push((0.0, length));
        for &rank in &self.asked {
            let reach = self.layers.all[rank].reach.filter(|_| uses_index);
            let over = reach.map_or(Some((0.0, 1.0)), |reach| reach.clip_segment(start, end));
            let Some((enters, leaves)) = over else { continue };
            let Some(reader) = self.readers.of(self.layers, rank) else { continue };
            self.still_bare.clear();
            for &(from, to) in &self.bare {
                let first = self.pieces.len();
                let stretch = (from.max(enters * length), to.min(leaves * length));
                if stretch.0 < stretch.1 {
                    reader.between(start, direction, stretch, &mut self.pieces);
                }
                if self.asked.len() > 1 {
                    self.still_bare.extend(holes_between(&self.pieces[first..], from, to));
                }
            }
            std::mem::swap(&mut self.bare, &mut self.still_bare);
            if self.bare.is_empty() {
                break;
            }
        }
        // A piece on an unreadable tile has kept the older ground out, and now leaves a gap.
        self.pieces.retain(|piece| piece.from < piece.to && piece.height.constant.is_finite());
        if self.asked.len() > 1 {
            self.pieces.sort_by(|a, b| a.from.total_cmp(&b.from));
        }
        &self.pieces
    }
}

/// The stretches of a line that its pieces leave bare.
pub(crate) fn holes(pieces: &[Piece], length: f64) -> impl Iterator<Item = (f64, f64)> {
    holes_between(pieces, 0.0, length)
}

fn holes_between(pieces: &[Piece], from: f64, to: f64) -> impl Iterator<Item = (f64, f64)> {
    let ends = std::iter::once(from).chain(pieces.iter().map(|piece| piece.to));
    let starts = pieces.iter().map(|piece| piece.from).chain([to]);
    ends.zip(starts).filter(|(from, to)| to - from > Piece::SEAM)
}

impl Reader<'_> {
    fn height(&mut self, point: Point) -> Answer {
        match self {
            Self::Grid(cells, None) => cells.height(point),
            Self::Grid(cells, Some(system)) => {
                system.to_own(point).map_or(Answer::Hole, |own| cells.height(own))
            }
            Self::Tin(tin) => tin.height(point).map_or(Answer::Hole, Answer::Height),
        }
    }

    fn along(&mut self, start: Point, direction: Vector, length: f64, pieces: &mut Vec<Piece>) {
        match self {
            Self::Tin(tin) => tin.along(start, direction, length, pieces),
            Self::Grid(cells, None) => cells.along(start, direction, length, pieces),
            Self::Grid(_, Some(_)) if length > 1.001 * STRAIGHT_OVER => {
                for part in 0..(length / STRAIGHT_OVER).ceil() as usize {
                    let from = part as f64 * STRAIGHT_OVER;
                    self.between(
                        start,
                        direction,
                        (from, length.min(from + STRAIGHT_OVER)),
                        pieces,
                    );
                }
            }
            Self::Grid(cells, Some(system)) => {
                if let Some((from, to)) =
                    system.to_own(start).zip(system.to_own(start + direction * length))
                {
                    cells.along(from, from.to(to) * length.recip(), length, pieces);
                }
            }
        }
    }

    fn between(
        &mut self,
        start: Point,
        direction: Vector,
        (from, to): (f64, f64),
        pieces: &mut Vec<Piece>,
    ) {
        let first = pieces.len();
        self.along(start + direction * from, direction, to - from, pieces);
        if from == 0.0 {
            return;
        }
        // Rounding must not carry a piece past the stretch, where it would overlap the next one.
        for piece in &mut pieces[first..] {
            *piece = Piece {
                from: to.min(piece.from + from),
                to: to.min(piece.to + from),
                height: piece.height.moved(from),
            };
        }
    }
}
