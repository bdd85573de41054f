//! From the segments of another program's alignment to a chain. Where a file's labels and its
//! geometry disagree, the geometry is believed, and the user is told.

use super::fairing::fair;
use super::transitions::Law;
use crate::base::files::{FileError, limits, progress};
use crate::base::message::{AlignmentFault, Fault, Remark, Warning};
use crate::base::units::Limits;
use crate::geometry::axis::{Axis, Equation};
use crate::geometry::curve::{Cubic, Element, Point, Pose, Vector, bent_to};
use crate::project::Alignment;

/// In metres: a shape that ends this near the stated end is the one that was meant.
const CLOSE: f64 = 0.001;
/// A larger miss than this, in metres, is reported.
const TOLERATED: f64 = 0.002;
/// Shorter elements, in metres, have no direction at grid coordinates and are left out.
const SHORTEST: f64 = 1e-4;
const MAX_REMARKS: usize = 5;

#[derive(Clone, Debug, PartialEq)]
pub(in crate::exchange) enum Form {
    /// A line or an arc.
    Even,
    /// With the file's word for it, and a cubic's stored coefficient.
    Transition(String, Option<f64>),
}

/// In metres and radians on the grid.
#[derive(Clone, Debug)]
pub(in crate::exchange) struct Segment {
    /// Its line in the file.
    pub(in crate::exchange) line: usize,
    pub(in crate::exchange) form: Form,
    pub(in crate::exchange) start: Point,
    pub(in crate::exchange) heading: Option<f64>,
    pub(in crate::exchange) end: Option<Point>,
    pub(in crate::exchange) end_heading: Option<f64>,
    pub(in crate::exchange) length: f64,
    pub(in crate::exchange) curvatures: [f64; 2],
    /// A label of it that its points have overruled.
    pub(in crate::exchange) overruled: Option<Remark>,
}

/// What places a segment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::exchange) enum Anchor {
    /// Its own two ends, as in LandXML.
    Ends,
    /// Its start and direction, as in IFC; its `end` is only where the next one starts.
    Start,
}

#[derive(Default)]
struct Remarks {
    /// Each with the line of its element.
    faults: Vec<(usize, Remark)>,
    followed: Vec<Law>,
}

/// `None` if no segment has a length.
pub(in crate::exchange) fn assemble(
    name: &str,
    segments: &[Segment],
    anchor: Anchor,
    warnings: &mut Vec<Warning>,
) -> Result<Option<Alignment>, FileError> {
    let refuse = |cause: Fault| FileError::new(cause.in_alignment(name));
    Alignment::check_size(segments.len()).map_err(refuse)?;
    let (mut elements, mut remarks) = (Vec::new(), Remarks::default());
    for (index, segment) in segments.iter().enumerate() {
        progress::report(index, segments.len())?;
        segment.validate().map_err(|cause| refuse(cause).at_line(segment.line))?;
        if segment.length >= SHORTEST {
            remarks.faults.extend(segment.overruled.clone().map(|remark| (segment.line, remark)));
            elements.extend(segment.elements(anchor, &mut remarks));
        }
        Alignment::check_size(elements.len()).map_err(refuse)?;
    }
    elements.retain(|element| element.length >= SHORTEST);
    fair(&mut elements);
    remarks.report(name, &elements, warnings);
    (!elements.is_empty()).then(|| Alignment::of_chain(name, &elements).map_err(refuse)).transpose()
}

impl Segment {
    fn validate(&self) -> Result<(), Fault> {
        let coordinates =
            [Some(self.start), self.end].into_iter().flatten().flat_map(|p| [p.e, p.n]);
        limits::check_coordinates(coordinates)?;
        Limits::SIZE.check(self.length).map_err(|cause| Fault::of_figure("a length", cause))?;
        let is_sound =
            self.curvatures.iter().all(|curvature| curvature.abs() * self.length <= 20.0);
        match is_sound && self.heading.is_none_or(f64::is_finite) {
            true => Ok(()),
            false => Err(AlignmentFault::RadiusTooSmall.into()),
        }
    }

    /// How far a shape ends from the stated end.
    fn miss(&self, shape: &[Element]) -> f64 {
        match (self.heading, self.end) {
            (Some(heading), Some(end)) => {
                Pose::new(self.start, heading).place(chord(shape).into()).distance(end)
            }
            (None, Some(end)) => (chord(shape).length() - self.start.distance(end)).abs(),
            (_, None) => 0.0,
        }
    }

    fn elements(&self, anchor: Anchor, remarks: &mut Remarks) -> Vec<Element> {
        let shape = self.shape(remarks);
        let (miss, Some(end)) = (self.miss(&shape), self.end) else {
            return placed(&shape, Pose::new(self.start, self.heading.unwrap_or(0.0)));
        };
        let stated =
            if let Form::Transition(word, _) = &self.form { Some(Law::named(word)) } else { None };
        // Only the clothoid is the same curve in every program.
        if miss > TOLERATED
            && stated.is_some_and(|law| law != Some(Law::Clothoid))
            && let Some((heading, end_heading)) = self.heading.zip(self.end_heading)
            && let start = Pose::new(self.start, heading)
            && let Some(bent) = bent_to(&shape, Pose::new(start.local(end), end_heading - heading))
        {
            remarks.fault(self.line, Remark::BentToItsEnds { miss });
            return placed(&bent, start);
        }
        let (wanted, own) = (self.start.to(end), chord(&shape));
        let shortfall = wanted.length() - own.length();
        let by_heading = self.heading.filter(|_| match anchor {
            // The chord of a nearly full circle has no direction.
            Anchor::Ends => own.length() < 0.2 * self.length,
            // A miss of some millimetres is rounding, and one of metres with the right chord a wrong direction.
            Anchor::Start if (CLOSE..0.01_f64.min(1e-4 * self.length)).contains(&miss) => false,
            Anchor::Start => miss < 1.0 || shortfall.abs() > TOLERATED,
        });
        if let Some(heading) = by_heading {
            return placed(&shape, Pose::new(self.start, heading));
        }
        if miss > TOLERATED {
            remarks.fault(self.line, Remark::LaidBetweenItsEnds { miss });
        }
        let factor = wanted.length() / own.length();
        let shape = match shortfall.abs() > CLOSE && factor.is_finite() && factor > 0.0 {
            true => shape.iter().map(|element| element.scaled(factor)).collect(),
            false => shape,
        };

        placed(&shape, Pose::new(self.start, own.angle_to(wanted)))
    }

    /// From the origin along x.
    fn shape(&self, remarks: &mut Remarks) -> Vec<Element> {
        let [from, to] = self.curvatures;
        let (word, coefficient) = match &self.form {
            Form::Transition(word, coefficient)
                if (from - to).abs() > 1e-9 * from.abs().max(to.abs()) =>
            {
                (word, *coefficient)
            }
            _ => return self.even_shape(remarks),
        };
        let stated = Law::named(word);
        let measured = |law: Law| {
            let shapes = law.shapes(self.length, self.curvatures, coefficient);
            let each = shapes.into_iter().map(|shape| (self.miss(&shape), law, shape));
            let labelled =
                each.reduce(|kept, next| if next.0 < kept.0 - 1e-6 { next } else { kept });
            // The parabola through the ends always closes, but rounding blurs its radius.
            let is_open = labelled.as_ref().is_none_or(|found| found.0 > CLOSE);
            let fitted = (is_open && stated == Some(Law::Cubic) && law == Law::Cubic)
                .then(|| self.cubic_over_chord());
            fitted.flatten().map(|shape| (0.0, law, shape)).or(labelled)
        };
        let as_stated = stated.and_then(measured);
        let best = match as_stated {
            Some(found) if found.0 <= 2.0 * TOLERATED => Some(found),
            _ => {
                let mut others =
                    Law::ALL.into_iter().filter(|&law| Some(law) != stated).filter_map(measured);
                let closing =
                    others.find(|found| found.0 <= CLOSE && self.heading.and(self.end).is_some());
                closing.or(as_stated).or_else(|| measured(Law::Clothoid))
            }
        };
        let Some((miss, law, shape)) = best else { return self.even_shape(remarks) };
        if stated != Some(law) {
            let (stated, taken) = (word.clone(), law.name());
            let most = (to - from).abs() * self.length.powi(2) / 30.0;
            let remark = match self.end {
                Some(_) => Remark::ReadAsAnother { stated, taken, miss },
                None => Remark::GuessedAsAnother { stated, taken, most },
            };
            remarks.fault(self.line, remark);
        }
        let length: f64 = shape.iter().map(|element| element.length).sum();
        if (length - self.length).abs() > TOLERATED {
            remarks.fault(self.line, Remark::OtherLength { length, stated: self.length });
        }
        remarks.followed.extend((!matches!(law, Law::Clothoid | Law::Cubic)).then_some(law));
        shape
    }

    fn even_shape(&self, remarks: &mut Remarks) -> Vec<Element> {
        let arc = |curvature: f64| {
            // A chain places an element by its chord, so a nearly full circle goes in halves.
            let count = if curvature.abs() * self.length > 4.5 { 2.0 } else { 1.0 };
            let first = Element::arc(Pose::default(), self.length / count, curvature);
            [first, first.placed(first.end())][..count as usize].to_vec()
        };
        let [stated, mirrored] = [1.0, -1.0].map(|sign| arc(sign * self.curvatures[0] + 0.0));
        if self.miss(&stated) > 0.1 && self.miss(&mirrored) <= TOLERATED {
            remarks.fault(self.line, Remark::TurnsTheOtherWay);
            return mirrored;
        }
        stated
    }

    /// The parabola that the two ends and the direction give, if it is anything like the labels.
    fn cubic_over_chord(&self) -> Option<Vec<Element>> {
        let [from, to] = self.curvatures;
        let local = Pose::new(self.start, self.heading?).local(self.end?);
        let found = Element::cubic(Pose::default(), Cubic::over_chord(local, from == 0.0)?);
        let ratio = (found.curvatures[0] + found.curvatures[1]) / (from + to);
        let is_alike = from * to == 0.0
            && (found.length / self.length - 1.0).abs() < 0.03
            && (0.6..1.4).contains(&ratio);
        is_alike.then(|| vec![found])
    }
}

fn chord(shape: &[Element]) -> Vector {
    shape.last().map_or(Vector::default(), |last| last.end().point.vector())
}

fn placed(shape: &[Element], start: Pose) -> Vec<Element> {
    shape.iter().map(|element| element.placed(start.place_pose(element.start))).collect()
}

impl Remarks {
    fn fault(&mut self, line: usize, remark: Remark) {
        self.faults.push((line, remark));
    }

    fn report(self, name: &str, elements: &[Element], warnings: &mut Vec<Warning>) {
        let alignment = || name.to_owned();
        let on_element = |(line, remark)| Warning::Element { alignment: alignment(), line, remark };
        let mut found: Vec<Warning> = self.faults.into_iter().map(on_element).collect();
        for (pair, first) in elements.windows(2).zip(1..) {
            let gap = pair[0].end().point.distance(pair[1].start.point);
            if gap > TOLERATED + CLOSE {
                found.push(Warning::ElementsMiss { alignment: alignment(), first, gap });
            }
        }
        if found.len() > MAX_REMARKS {
            let count = found.split_off(MAX_REMARKS).len();
            found.push(Warning::MoreRemarks { alignment: alignment(), count });
        }
        for law in Law::ALL {
            let count = self.followed.iter().filter(|&&other| other == law).count();
            if count > 0 {
                found.push(Warning::FollowedByClothoids {
                    alignment: alignment(),
                    kind: law.name(),
                    count,
                });
            }
        }
        warnings.extend(found);
    }
}

/// Sets the start station, and the equations that make the count jump: each is a distance from
/// the start and the station from there on.
pub(in crate::exchange) fn stationed(
    alignment: Alignment,
    start_station: f64,
    mut marks: Vec<(f64, f64)>,
) -> Result<Alignment, FileError> {
    let stations =
        marks.iter().flat_map(|&(distance, ahead)| [distance, ahead]).chain([start_station]);
    for station in stations {
        Limits::POSITION.check(station).map_err(|cause| {
            FileError::new(Fault::of_figure("a station", cause).in_alignment(&alignment.name))
        })?;
    }
    marks.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut alignment = Alignment { start_station, ..alignment };
    let mut at_start = start_station;
    for (distance, ahead) in marks {
        if (ahead - distance - at_start).abs() > TOLERATED {
            at_start = ahead - distance;
            match distance < CLOSE {
                true => alignment.start_station = at_start,
                false => alignment.station_equations.push(Equation { distance, ahead }),
            }
        }
    }
    Ok(alignment)
}

/// The axis of a fixed chain.
pub(in crate::exchange) fn axis_of(alignment: &Alignment) -> Option<Axis> {
    let elements = alignment.elements.iter().map(|link| link.element).collect();
    Some(
        Axis::from_chain(alignment.start_station, elements)?
            .with_equations(&alignment.station_equations),
    )
}
