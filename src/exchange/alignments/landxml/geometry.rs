//! The lines, curves and spirals of a `CoordGeom`. Directions come from coordinates, because
//! programs do not agree on what `dir` means.

use std::cell::Cell;
use std::collections::HashMap;
use std::f64::consts::TAU;

use roxmltree::Node;

use crate::base::files::FileError;
use crate::base::message::{AlignmentFault, Fault, Remark};
use crate::base::units::{FileUnit, StatedUnit, parse_number_with};
use crate::exchange::alignments::chain::{Form, Segment};
use crate::exchange::xml::Tag;
use crate::geometry::curve::Point;

pub(super) type Xml<'a> = Node<'a, 'a>;

pub(super) struct Reader<'a> {
    pub(super) root: Xml<'a>,
    /// Metres in the file's unit of length.
    pub(super) unit: f64,
    /// The same for heights, which may have their own.
    pub(super) height_unit: f64,
    named_points: HashMap<&'a str, Xml<'a>>,
    /// A place in the text and its line, from which to count on.
    counted: Cell<(usize, usize)>,
}

pub(super) fn parse_value(node: Xml<'_>, what: &str, text: &str) -> Result<f64, FileError> {
    let plain = text.parse().ok().filter(|value: &f64| value.is_finite());
    plain
        .map_or_else(|| parse_number_with(text, Some(true)), Ok)
        .map_err(|cause| node.fault(Fault::BadFigure { name: what.to_owned(), cause }))
}

pub(super) fn number(node: Xml<'_>, name: &str) -> Result<Option<f64>, FileError> {
    node.word(name).map(|text| parse_value(node, name, text)).transpose()
}

pub(super) fn elevation_unit<'a>(root: Xml<'a>) -> Option<&'a str> {
    root.child("Units")?.first_element_child()?.word("elevationUnit")
}

/// 1 to the left.
pub(super) fn rotation(node: Xml<'_>) -> Option<f64> {
    node.word("rot").map(|rot| if rot.eq_ignore_ascii_case("cw") { -1.0 } else { 1.0 })
}

impl<'a> Reader<'a> {
    pub(super) fn new(root: Xml<'a>, unit: f64) -> Self {
        let named = root
            .all("CgPoint")
            .filter(|point| point.text().is_some_and(|text| !text.trim().is_empty()));
        let named_points = named.filter_map(|point| Some((point.word("name")?, point))).collect();
        let height_unit = match elevation_unit(root).map(StatedUnit::of_word).unwrap_or_default() {
            StatedUnit::Feet if FileUnit::of_size(unit, "").is_foot() => unit,
            stated => stated.roughly().unwrap_or(unit),
        };
        Self { root, unit, height_unit, named_points, counted: Cell::new((0, 1)) }
    }

    /// Quick for nodes taken in order.
    fn line_of(&self, node: Xml<'_>) -> usize {
        let at = node.range().start;
        let (from, line) =
            Some(self.counted.get()).filter(|&(from, _)| from <= at).unwrap_or((0, 1));
        let line = line
            + node
                .document()
                .input_text()
                .get(from..at)
                .map_or(0, |text| text.matches('\n').count());
        self.counted.set((at, line));
        line
    }

    pub(super) fn length(&self, node: Xml<'_>, name: &str) -> Result<Option<f64>, FileError> {
        Ok(number(node, name)?.map(|value| value * self.unit))
    }

    /// 0 for a straight end, which is `INF`, 0 or missing.
    fn curvature(&self, node: Xml<'_>, name: &str) -> Result<f64, FileError> {
        if node.word(name).is_some_and(|text| text.to_lowercase().contains("inf")) {
            return Ok(0.0);
        }
        Ok(self
            .length(node, name)?
            .map(f64::abs)
            .filter(|&radius| radius > 0.0 && radius < 1e12)
            .map_or(0.0, f64::recip))
    }

    fn list(&self, node: Xml<'_>, per_point: Option<usize>) -> Result<Vec<Point>, FileError> {
        let text: Vec<&str> =
            node.children().filter(Node::is_text).filter_map(|text| text.text()).collect();
        let words = text.iter().flat_map(|text| text.split_whitespace());
        let values: Vec<f64> = words
            .map(|word| parse_value(node, node.tag_name().name(), word))
            .collect::<Result<_, _>>()?;
        let points =
            values.chunks(per_point.unwrap_or(usize::MAX)).filter(|point| point.len() >= 2);
        Ok(points.map(|point| Point::new(point[1], point[0]) * self.unit).collect())
    }

    pub(super) fn own_point(&self, node: Xml<'a>) -> Result<Point, FileError> {
        let name = node.tag_name().name();
        match (self.list(node, None)?.first(), node.word("pntRef")) {
            (Some(&point), _) => Ok(point),
            (None, Some(reference)) => self.named_point(node, reference),
            (None, None) => {
                Err(node.fault(AlignmentFault::NoCoordinates { element: name.to_string() }))
            }
        }
    }

    /// The third figure of a point.
    pub(super) fn height(&self, node: Xml<'_>) -> Option<f64> {
        let word = node.text()?.split_whitespace().nth(2)?;
        Some(parse_value(node, "height", word).ok()? * self.height_unit)
    }

    fn named_point(&self, user: Xml<'_>, name: &str) -> Result<Point, FileError> {
        let found = self.named_points.get(name).map(|&node| self.list(node, None)).transpose()?;
        found
            .and_then(|points| points.first().copied())
            .ok_or_else(|| user.fault(AlignmentFault::NoSuchPoint { name: name.to_string() }))
    }

    pub(super) fn point(&self, parent: Xml<'a>, name: &'a str) -> Result<Option<Point>, FileError> {
        parent.child(name).map(|node| self.own_point(node)).transpose()
    }

    fn ends(&self, node: Xml<'a>) -> Result<[Point; 2], FileError> {
        let ends = self.point(node, "Start")?.zip(self.point(node, "End")?);
        ends.map(Into::into).ok_or_else(|| {
            node.fault(AlignmentFault::NoEnds { element: node.tag_name().name().to_string() })
        })
    }

    pub(super) fn straight(&self, node: Xml<'_>, start: Point, end: Point) -> Segment {
        let (line, length) = (self.line_of(node), start.distance(end));
        Segment {
            line,
            form: Form::Even,
            start,
            heading: None,
            end: Some(end),
            end_heading: None,
            length,
            curvatures: [0.0; 2],
            overruled: None,
        }
    }

    /// None for a child that is no geometry.
    pub(super) fn segments(&self, node: Xml<'a>) -> Result<Vec<Segment>, FileError> {
        let points = match node.tag_name().name().to_lowercase().as_str() {
            "curve" => return Ok(vec![self.arc(node)?]),
            "spiral" => return Ok(vec![self.spiral(node)?]),
            "line" => self.ends(node)?.to_vec(),
            "irregularline" => {
                let lists = [("PntList2D", 2), ("PntList3D", 3)];
                let list = lists
                    .into_iter()
                    .find_map(|(name, width)| Some(self.list(node.child(name)?, Some(width))));
                let (start, end) = (self.point(node, "Start")?, self.point(node, "End")?);
                start.into_iter().chain(list.transpose()?.unwrap_or_default()).chain(end).collect()
            }
            "chain" => {
                let names = node.text().unwrap_or_default().split_whitespace();
                names.map(|name| self.named_point(node, name)).collect::<Result<_, _>>()?
            }
            _ => Vec::new(),
        };
        Ok(points.windows(2).map(|pair| self.straight(node, pair[0], pair[1])).collect())
    }

    fn arc(&self, node: Xml<'a>) -> Result<Segment, FileError> {
        let [start, end] = self.ends(node)?;
        let (centre, corner) = (self.point(node, "Center")?, self.point(node, "PI")?);
        let (chord, stated_length) = (start.to(end), self.length(node, "length")?.map(f64::abs));
        let stated_radius =
            Some(self.curvature(node, "radius")?).filter(|&c| c > 0.0).map(f64::recip);
        let to_centre = centre.map(|centre| start.distance(centre).midpoint(end.distance(centre)));
        let radius = match (stated_radius, to_centre) {
            (Some(stated), Some(measured)) if (stated - measured).abs() > 0.005 => measured,
            (stated, measured) => {
                stated.or(measured).ok_or_else(|| node.fault(AlignmentFault::NoRadius))?
            }
        };
        let lesser = 2.0 * (chord.length() / (2.0 * radius)).min(1.0).asin();
        let is_greater = stated_length.is_some_and(|length| length / radius > TAU / 2.0);
        let by_centre = centre.map(|centre| {
            chord.cross(start.to(centre)).signum() * if is_greater { -1.0 } else { 1.0 }
        });
        let by_corner = corner.map(|corner| start.to(corner).cross(chord).signum());
        // A stated length settles which of the two arcs is meant, and then the centre fixes the side.
        let is_clear = stated_length.is_some() && (0.01..3.0).contains(&lesser);
        let sign = by_centre.filter(|_| is_clear).or(rotation(node)).or(by_centre).or(by_corner);
        let sign = sign.ok_or_else(|| node.fault(AlignmentFault::CurveWithoutTurn))?;
        let sweep = match centre {
            _ if chord.length() < 0.001 => {
                if is_greater {
                    TAU
                } else {
                    lesser
                }
            }
            Some(centre) => (sign * centre.to(start).angle_to(centre.to(end))).rem_euclid(TAU),
            None => {
                if is_greater {
                    TAU - lesser
                } else {
                    lesser
                }
            }
        };
        let length = stated_length
            .filter(|stated| (stated - sweep * radius).abs() <= 0.001)
            .unwrap_or(sweep * radius);
        let heading = centre
            .filter(|_| sweep > 4.5)
            .map(|centre| centre.to(start).heading() + sign * TAU / 4.0);
        let overruled = match stated_radius.filter(|&stated| stated != radius) {
            Some(stated) => Some(Remark::OtherRadius { radius, stated }),
            None => {
                rotation(node).filter(|&stated| stated != sign).map(|_| Remark::TurnsTheOtherWay)
            }
        };
        Ok(Segment {
            heading,
            length,
            curvatures: [sign / radius; 2],
            overruled,
            ..self.straight(node, start, end)
        })
    }

    fn spiral(&self, node: Xml<'a>) -> Result<Segment, FileError> {
        let [start, end] = self.ends(node)?;
        let corner = self
            .point(node, "PI")?
            .filter(|corner| corner.distance(start).min(corner.distance(end)) > 1e-6);
        let [from, to] = [self.curvature(node, "radiusStart")?, self.curvature(node, "radiusEnd")?];
        let aside =
            corner.map(|corner| start.to(corner).cross(start.to(end)) / start.distance(end));
        let sign = aside
            .filter(|aside| aside.abs() > 0.005)
            .map(f64::signum)
            .or(rotation(node))
            .or(aside.map(f64::signum));
        let sign = sign.ok_or_else(|| node.fault(AlignmentFault::SpiralWithoutTurn))?;
        let by_constant =
            self.length(node, "constant")?.map(|constant| constant * constant * (to - from).abs());
        let by_turn = corner
            .map(|corner| 2.0 * start.to(corner).angle_to(corner.to(end)).abs() / (from + to));
        let length = self.length(node, "length")?.map(f64::abs).unwrap_or_else(|| {
            let guess = by_constant
                .or(by_turn)
                .filter(|length| length.is_finite())
                .unwrap_or(start.distance(end));
            length_over(start.distance(end), [from, to], guess)
        });
        let form = Form::Transition(node.word("spiType").unwrap_or("clothoid").to_owned(), None);
        let (heading, curvatures) =
            (corner.map(|corner| start.to(corner).heading()), [from, to].map(|c| sign * c + 0.0));
        Ok(Segment {
            form,
            heading,
            end_heading: corner.map(|corner| corner.to(end).heading()),
            length,
            curvatures,
            ..self.straight(node, start, end)
        })
    }
}

/// The length of the clothoid with this chord, which rounding blurs less than it does the turn.
fn length_over(chord: f64, curvatures: [f64; 2], guess: f64) -> f64 {
    let excess = |length: f64| {
        crate::geometry::curve::Element::clothoid(Default::default(), length, curvatures)
            .end()
            .point
            .vector()
            .length()
            - chord
    };
    crate::base::numeric::root(excess, guess * 0.9, guess * 1.1).unwrap_or(guess)
}
