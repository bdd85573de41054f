//! Lines, outlines and texts, in named parts that can be hidden.

use std::collections::HashMap;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::base::files::{FileError, limits};
use crate::base::message::Warning;
use crate::geometry::curve::{Bounds, Element, Point, Pose};
use crate::project::{Layer, ReadAs};

/// In bytes. Each of a feature's shapes has a copy of its name.
const LONGEST_NAME: usize = 256;

#[derive(Debug, Default)]
pub(crate) struct Map {
    /// The file's own layers or folders.
    pub(crate) parts: Vec<String>,
    pub(crate) shapes: Vec<Shape>,
    pub(crate) captions: Vec<Caption>,
    /// Its file has a way of its own to hold alignments, so none of these lines is one.
    pub(crate) is_only_backdrop: bool,
    /// The parts that its file has switched off.
    pub(crate) hidden_parts: Vec<String>,
    /// What it took to place it, besides the file and the grid.
    pub(crate) read_as: ReadAs,
    /// What reading it left out that could be in a canal's way.
    pub(crate) unread: Vec<Warning>,
    /// Why one of its points is missing. That does no harm to a backdrop, but does to a survey.
    pub(crate) bad_point: Option<FileError>,
    part_numbers: HashMap<String, usize>,
    /// Shapes and vertices, with those that were past the limits and not kept.
    offered: [usize; 2],
    /// Built on the first search, after which the shapes must not change.
    index: OnceLock<RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>>,
}

/// A point, a line or an outline. It has at least one vertex.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Shape {
    pub(crate) part: usize,
    pub(crate) name: String,
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) is_closed: bool,
    /// In the last outline before it that is none.
    pub(crate) is_hole: bool,
    /// Of a single point.
    pub(crate) height: Option<f64>,
    /// The other texts of an open line, any of which may be what people call it.
    pub(crate) aliases: Arc<[Box<str>]>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Vertex {
    pub(crate) point: Point,
    /// The tangent of a quarter of the arc to the next vertex, positive anticlockwise.
    pub(crate) bulge: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Caption {
    pub(crate) part: usize,
    /// Where it is anchored, and the direction of writing.
    pub(crate) pose: Pose,
    /// Which place of the text that is: 0 to 1 from the left, and from the bottom.
    pub(crate) anchor: [f32; 2],
    /// In metres; 0 for a name that has no size of its own.
    pub(crate) height: f64,
    pub(crate) text: String,
}

impl Map {
    pub(crate) fn part(&mut self, name: &str) -> usize {
        if let Some(&number) = self.part_numbers.get(name) {
            return number;
        }
        self.part_numbers.insert(name.to_owned(), self.parts.len());
        self.parts.push(name.to_owned());
        self.parts.len() - 1
    }

    /// A line that ends where it started is an outline, and a named point gets its caption.
    pub(crate) fn add(&mut self, mut shape: Shape) {
        self.offered = [self.offered[0] + 1, self.offered[1] + shape.vertices.len()];
        if self.is_full() {
            return;
        }
        if let [first, _, .., last] = shape.vertices[..]
            && first.point.distance(last.point) < 1e-9
        {
            shape.vertices.pop();
            shape.is_closed = true;
        }
        if let [only] = shape.vertices[..]
            && !shape.name.is_empty()
        {
            let (pose, text) = (Pose::new(only.point, 0.0), shape.name.clone());
            self.captions.push(Caption {
                part: shape.part,
                pose,
                anchor: [0.0; 2],
                height: 0.0,
                text,
            });
        }
        if !shape.is_line() {
            shape.aliases = Arc::default();
        }
        self.shapes.extend((!shape.vertices.is_empty()).then_some(shape));
    }

    /// Those in the outline with this number.
    pub(crate) fn holes_in(&self, number: usize) -> impl Iterator<Item = &Shape> {
        self.shapes.iter().skip(number + 1).take_while(|shape| shape.is_hole)
    }

    /// The layer by which a project refers to it.
    pub(crate) fn layer(&self, file: &Path) -> Layer {
        Layer {
            hidden_parts: self.hidden_parts.clone(),
            read_as: self.read_as.clone(),
            ..Layer::new(file)
        }
    }

    pub(crate) fn is_full(&self) -> bool {
        self.offered[0] > limits::SHAPES.0 || self.offered[1] > limits::VERTICES.0
    }

    pub(crate) fn check_size(&self) -> Result<(), FileError> {
        limits::SHAPES.check(self.offered[0]).and(limits::VERTICES.check(self.offered[1]))
    }

    pub(crate) fn points_mut(&mut self) -> impl Iterator<Item = &mut Point> {
        let vertices = self.shapes.iter_mut().flat_map(|shape| &mut shape.vertices);
        vertices
            .map(|vertex| &mut vertex.point)
            .chain(self.captions.iter_mut().map(|c| &mut c.pose.point))
    }

    fn index(&self) -> &RTree<GeomWithData<Rectangle<[f64; 2]>, usize>> {
        self.index.get_or_init(|| {
            let boxed = |(number, shape): (usize, &Shape)| {
                let Bounds { min, max } = shape.bounds()?;
                Some(GeomWithData::new(
                    Rectangle::from_corners([min.e, min.n], [max.e, max.n]),
                    number,
                ))
            };
            RTree::bulk_load(self.shapes.iter().enumerate().filter_map(boxed).collect())
        })
    }

    pub(crate) fn bounds(&self) -> Option<Bounds> {
        use rstar::RTreeObject;
        let boxes = self.index().root().children().iter().map(RTreeObject::envelope);
        let corners = boxes.flat_map(|b| [b.lower(), b.upper()]).map(|[e, n]| Point::new(e, n));
        Bounds::around(corners)
            .or_else(|| Bounds::around(self.captions.iter().map(|c| c.pose.point)))
    }

    /// The shapes that may reach into a rectangle, each with its number and its size.
    pub(crate) fn shapes_in(
        &self,
        Bounds { min, max }: Bounds,
    ) -> impl Iterator<Item = (usize, f64)> {
        let wanted = AABB::from_corners([min.e, min.n], [max.e, max.n]);
        self.index().locate_in_envelope_intersecting(wanted).map(|found| {
            let (low, high) = (found.geom().lower(), found.geom().upper());
            (found.data, (high[0] - low[0]).max(high[1] - low[1]))
        })
    }
}

impl Shape {
    pub(crate) fn through(
        part: usize,
        name: &str,
        points: impl IntoIterator<Item = Point>,
    ) -> Self {
        let vertices = points.into_iter().map(|point| Vertex { point, bulge: 0.0 }).collect();
        Self {
            part,
            name: name[..name.floor_char_boundary(LONGEST_NAME)].trim().to_owned(),
            vertices,
            is_closed: false,
            is_hole: false,
            height: None,
            aliases: Arc::default(),
        }
    }

    /// A shape with the same part and names.
    pub(crate) fn like(&self, points: impl IntoIterator<Item = Point>) -> Self {
        Self { aliases: Arc::clone(&self.aliases), ..Self::through(self.part, &self.name, points) }
    }

    pub(crate) fn is_line(&self) -> bool {
        !self.is_closed && self.vertices.len() > 1
    }

    fn sides(&self) -> impl Iterator<Item = (Vertex, Point)> {
        let ends =
            self.vertices.iter().skip(1).chain(self.vertices.first().filter(|_| self.is_closed));
        self.vertices.iter().copied().zip(ends.map(|vertex| vertex.point))
    }

    pub(crate) fn has_arcs(&self) -> bool {
        self.sides().any(|(from, _)| from.bulge != 0.0)
    }

    pub(crate) fn elements(&self) -> impl Iterator<Item = Element> {
        self.sides().filter_map(|(from, to)| from.element_to(to))
    }

    pub(crate) fn length(&self) -> f64 {
        self.elements().map(|element| element.length).sum()
    }

    pub(crate) fn bounds(&self) -> Option<Bounds> {
        let rise = self.sides().map(|(from, to)| from.bulge.abs() * from.point.distance(to));
        Some(Bounds::around(self.vertices.iter().map(|v| v.point))?.grown(rise.fold(0.0, f64::max)))
    }

    /// With arcs as chords within `tolerance`. An outline ends on its first point again.
    pub(crate) fn points(&self, tolerance: f64) -> Vec<Point> {
        let mut points: Vec<Point> =
            self.vertices.first().map(|vertex| vertex.point).into_iter().collect();
        for (from, to) in self.sides() {
            if let Some(arc) = (from.bulge != 0.0).then(|| from.element_to(to)).flatten() {
                let count =
                    (arc.length * (arc.sharpest() / (8.0 * tolerance)).sqrt()).ceil().min(2000.0);
                points.extend(
                    (1..count as usize).map(|i| arc.at(arc.length * i as f64 / count).pose.point),
                );
            }
            points.push(to);
        }
        points
    }
}

impl Vertex {
    /// `None` if the two are one point.
    fn element_to(self, to: Point) -> Option<Element> {
        let (chord, half) = (self.point.to(to), 2.0 * self.bulge.atan());
        let length = chord.length() * if half == 0.0 { 1.0 } else { half / half.sin() };
        let start = Pose::new(self.point, chord.heading() - half);
        (chord.length() > 1e-9).then(|| Element::arc(start, length, 2.0 * half / length))
    }
}
