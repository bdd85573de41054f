//! Alignments that give only intersection points. They become tangents with givens.

use std::f64::consts::{FRAC_PI_2, PI};

use super::geometry::{Reader, Xml, number, rotation};
use crate::base::files::FileError;
use crate::base::message::{AlignmentFault, Fault, Warning};
use crate::base::units::{AngleUnit, Limits};
use crate::exchange::alignments::transitions::Law;
use crate::exchange::xml::Tag;
use crate::geometry::bend::{Givens, Quantity, Transition};
use crate::geometry::curve::{Point, Vector, wrapped};
use crate::project::Pi;

/// What `dir` may mean, as the heading of 0 and the sense: clockwise from north, anticlockwise
/// from north, anticlockwise from east.
const CONVENTIONS: [(f64, f64); 3] = [(FRAC_PI_2, -1.0), (FRAC_PI_2, 1.0), (0.0, 1.0)];

impl<'a> Reader<'a> {
    fn size(&self, node: Xml<'_>, name: &str) -> Result<f64, FileError> {
        let value = self.length(node, name)?.ok_or_else(|| {
            node.fault(AlignmentFault::NoAttribute {
                element: node.tag_name().name().to_owned(),
                attribute: name.to_owned(),
            })
        })?;
        Limits::LENGTH.check(value.abs()).map_err(|cause| node.fault(Fault::of_figure(name, cause)))
    }

    fn corner(&self, node: Xml<'a>) -> Result<Point, FileError> {
        self.point(node, "PI")?.ok_or_else(|| {
            node.fault(AlignmentFault::NoEndsOrPi { element: node.tag_name().name().to_string() })
        })
    }

    /// From `AlignPIs`, whose first and last point are the ends.
    pub(super) fn listed_points(&self, list: Xml<'a>) -> Result<Vec<Pi>, FileError> {
        let node = |entry: Xml<'a>| {
            if entry.child("Curve2").is_some() {
                return Err(entry.fault(AlignmentFault::CompoundFromPi));
            }
            let inner = |outer: &'a str, name: &'a str| {
                entry.child(outer).and_then(|node| node.child(name))
            };
            let spirals = [inner("InSpiral", "Spiral"), inner("OutSpiral", "Spiral")];
            let radius = match (inner("Curve1", "Curve"), spirals[0]) {
                (Some(curve), _) => self.size(curve, "radius")?,
                (None, Some(spiral)) => self.size(spiral, "radiusEnd")?,
                (None, None) => return Ok(Pi::new(self.corner(entry)?)),
            };
            Ok(Pi::with_givens(self.corner(entry)?, self.givens(radius, spirals)?))
        };
        list.each("AlignPI").map(node).collect()
    }

    fn givens(&self, radius: f64, spirals: [Option<Xml<'a>>; 2]) -> Result<Givens, FileError> {
        let sized = |transition: Transition| {
            Givens::automatic(transition).pinning(Quantity::Radius, radius)
        };
        let mut lengths = [None; 2];
        for (length, spiral) in lengths.iter_mut().zip(spirals) {
            let Some(spiral) = spiral else { continue };
            let word = spiral.word("spiType").unwrap_or("clothoid");
            if Law::named(word) != Some(Law::Clothoid) {
                return Err(
                    spiral.fault(AlignmentFault::TransitionFromPi { kind: word.to_string() })
                );
            }
            *length = Some(self.size(spiral, "length")?);
        }
        // A side with no transition gets one too short to see.
        let [entry, exit] = lengths.map(|length| length.unwrap_or(0.0001));
        Ok(match lengths {
            [None, None] => sized(Transition::None),
            _ => sized(Transition::Clothoid)
                .pinning(Quantity::TransitionLength, entry)
                .with_exit_length((entry != exit).then_some(exit)),
        })
    }

    /// From Curves that have only a PI. The first and last tangent follow from their turns, and
    /// their lengths from the stations.
    pub(super) fn implied_points(
        &self,
        alignment: Xml<'a>,
        curves: &[Xml<'a>],
        warnings: &mut Vec<Warning>,
    ) -> Result<Vec<Pi>, FileError> {
        let mut nodes = Vec::new();
        for &curve in curves {
            nodes.push(Pi::with_givens(
                self.corner(curve)?,
                self.givens(self.size(curve, "radius")?, [None; 2])?,
            ));
        }
        let (Some(&first), Some(&last)) = (curves.first(), curves.last()) else { return Ok(nodes) };
        let turn = |curve: Xml<'a>| {
            let sign = rotation(curve).ok_or_else(|| curve.fault(AlignmentFault::PiWithoutTurn))?;
            Ok::<_, FileError>(sign * self.size(curve, "length")? / self.size(curve, "radius")?)
        };
        let corners: Vec<Point> = nodes.iter().map(Pi::point).collect();
        let (entry, exit) = match corners[..] {
            [a, b, ..] => (
                a.to(b).heading() - turn(first)?,
                corners[corners.len() - 2].to(corners[corners.len() - 1]).heading() + turn(last)?,
            ),
            _ => {
                let heading = self.stated_heading(first, turn(first)?, warnings)?;
                (heading, heading + turn(first)?)
            }
        };
        let tangent = |curve: Xml<'a>| {
            Ok::<_, FileError>(
                self.size(curve, "radius")? * (turn(curve)?.abs().min(PI - 1e-3) / 2.0).tan(),
            )
        };
        let start = self.length(alignment, "staStart")?.unwrap_or(0.0);
        let before = self.length(first, "staStart")?.map_or(0.0, |station| station - start);
        let ends = self.length(alignment, "length")?.zip(self.length(last, "staStart")?);
        let last_length = self.size(last, "length")?;
        let after = ends.map_or(0.0, |(length, station)| start + length - station - last_length);
        // A tangent used up exactly must not be short by rounding.
        let leg = |straight: f64, curve: Xml<'a>| {
            tangent(curve).map(|tangent| tangent + straight.max(1e-7))
        };
        nodes.insert(0, Pi::new(corners[0] - Vector::towards(entry) * leg(before, first)?));
        nodes.push(Pi::new(corners[corners.len() - 1] + Vector::towards(exit) * leg(after, last)?));
        Ok(nodes)
    }

    fn direction(&self, node: Xml<'_>, name: &str) -> Result<Option<f64>, FileError> {
        let units = self.root.child("Units").and_then(|units| units.first_element_child());
        let unit =
            units.and_then(|units| units.word("directionUnit")).unwrap_or("radians").to_lowercase();
        Ok(match number(node, name)? {
            Some(value) if unit.contains("dd.mm") => {
                AngleUnit::Packed.parse(&format!("{value:.9}")).ok().map(f64::to_radians)
            }
            value if unit.contains("deg") => value.map(f64::to_radians),
            value if unit.contains("grad") => value.map(|gon| gon * PI / 200.0),
            value => value,
        })
    }

    /// A lone curve's first direction, by the convention that the rest of the file shows.
    fn stated_heading(
        &self,
        curve: Xml<'a>,
        turn: f64,
        warnings: &mut Vec<Warning>,
    ) -> Result<f64, FileError> {
        let (from, to) = (self.direction(curve, "dirStart")?, self.direction(curve, "dirEnd")?);
        let from = from.ok_or_else(|| curve.fault(AlignmentFault::PiWithoutDirection))?;
        let evidence = |node: Xml<'a>| {
            let (name, ends) = match node.is("Line") {
                true => ("dir", self.point(node, "Start").ok()?.zip(self.point(node, "End").ok()?)),
                false => (
                    "dirEnd",
                    self.point(node, "PI")
                        .ok()?
                        .zip(self.point(node.next_sibling_element()?, "PI").ok()?),
                ),
            };
            Some((self.direction(node, name).ok()??, ends.map(|(a, b)| a.to(b).heading())?))
        };
        let seen: Vec<(f64, f64)> = self
            .root
            .all("Line")
            .chain(self.root.all("Curve"))
            .filter_map(evidence)
            .take(50)
            .collect();
        let fits = |&&(zero, sense): &&(f64, f64)| {
            to.is_none_or(|to| wrapped(sense * (to - from) - turn).abs() < 0.01)
                && seen
                    .iter()
                    .all(|&(stated, heading)| wrapped(zero + sense * stated - heading).abs() < 0.01)
        };
        let fitting: Vec<_> = CONVENTIONS.iter().filter(fits).collect();
        let &&(zero, sense) =
            fitting.first().ok_or_else(|| curve.fault(AlignmentFault::DirectionsContradict))?;
        if fitting.len() > 1 {
            warnings
                .push(Warning::DirectionsGuessed { line: curve.line(), is_clockwise: sense < 0.0 });
        }
        Ok(zero + sense * from)
    }
}
