//! A LandXML file's alignments, and its parcels, plan features and points as a map.

use super::OWN_FEATURE;
use super::geometry::{Reader, Xml};
use crate::base::files::{FileError, limits};
use crate::base::message::{AlignmentFault, Tally, Warning};
use crate::base::units::{FileUnit, Station, format_station};
use crate::exchange::alignments::chain::{Anchor, Segment, assemble, stationed};
use crate::exchange::alignments::embedded;
use crate::exchange::contents::Contents;
use crate::exchange::xml::Tag;
use crate::geometry::crs::Crs;
use crate::geometry::curve::{Element, Pose};
use crate::project::backdrop::{Map, Shape, Vertex};
use crate::project::{Alignment, Project};
use crate::solve::design::Layout;

const LEFT_OUT: [(&str, &str); 5] = [
    ("Cant", "cant table"),
    ("Superelevation", "superelevation table"),
    ("CrossSect", "cross-section"),
    ("Surface", "surface"),
    ("PipeNetwork", "pipe network"),
];

pub(in crate::exchange) fn read(
    root: Xml<'_>,
    told: Option<FileUnit>,
    warnings: &mut Vec<Warning>,
) -> Result<Contents, FileError> {
    limits::ALIGNMENTS.check(root.all("Alignment").count())?;
    let reader =
        Reader::new(root, told.map_or_else(|| unit(root, warnings), |unit| Ok(unit.metres))?);
    let mut project = Project::of(Vec::new());
    let mut profiles = Vec::new();
    for node in root.all("Alignment") {
        let name = node.word("name").unwrap_or(Alignment::FIRST_NAME);
        match reader.alignment(node, name, warnings)? {
            Some(alignment) => {
                profiles.push(super::levels::profiles(
                    node,
                    [reader.unit, reader.height_unit],
                    alignment.start_station,
                ));
                project.adopt(alignment);
            }
            None => warnings.push(Warning::NoGeometry { alignment: name.to_string() }),
        }
    }
    let counts = LEFT_OUT.map(|(tag, noun)| Tally { count: root.all(tag).count(), noun });
    warnings.extend(Warning::only_the_plan(counts));
    // Some programs put the path of a temporary file here.
    let names = root.each("Project").filter_map(|node| node.word("name"));
    project.name = names.filter(|name| !name.contains('\\')).last().unwrap_or_default().to_owned();
    let crs = grid(root, warnings);
    let own = root.all("Feature").find(|feature| feature.word("code") == Some(OWN_FEATURE));
    let stated = embedded::Stated {
        project,
        profiles,
        has_sections: root.all("CrossSect").next().is_some(),
        as_written: |name| name.trim().to_owned(),
    };
    let project =
        embedded::restored(own.and_then(|f| f.child("Property")?.word("value")), stated, warnings);
    Ok(Contents::in_metres(project, reader.map(warnings), crs))
}

pub(super) fn grid(root: Xml<'_>, warnings: &mut Vec<Warning>) -> Option<Crs> {
    let code = root.child("CoordinateSystem")?.word("epsgCode").filter(|&code| code != "0")?;
    Crs::parse_grid(code).map_err(|cause| warnings.push(Warning::UnknownGrid { cause })).ok()
}

pub(super) fn unit(root: Xml<'_>, warnings: &mut Vec<Warning>) -> Result<f64, FileError> {
    let units = root.child("Units").and_then(|units| units.first_element_child());
    let Some((node, word)) = units.and_then(|node| Some((node, node.word("linearUnit")?))) else {
        warnings.push(Warning::NoUnit);
        return Ok(1.0);
    };
    let (unit, name) = match word.to_lowercase().replace("metre", "meter").trim_end_matches('s') {
        "meter" => return Ok(1.0),
        "millimeter" => (0.001, "millimetres"),
        "centimeter" => (0.01, "centimetres"),
        "kilometer" => (1000.0, "kilometres"),
        "foot" | "feet" | "internationalfoot" => (0.3048, "feet of 0.3048 m"),
        "ussurveyfoot" => (1200.0 / 3937.0, "US survey feet"),
        "inch" => (0.0254, "inches"),
        "mile" => (1609.344, "miles"),
        _ => return Err(node.fault(AlignmentFault::UnknownUnit { word: word.to_string() })),
    };
    warnings.push(Warning::Converted { unit: name });
    Ok(unit)
}

impl<'a> Reader<'a> {
    fn chain_in(&self, owner: Xml<'a>) -> Result<Vec<Segment>, FileError> {
        let mut segments = Vec::new();
        for node in owner.each("CoordGeom").flat_map(|geometry| geometry.children()) {
            segments.extend(self.segments(node)?);
        }
        Ok(segments)
    }

    fn alignment(
        &self,
        node: Xml<'a>,
        name: &str,
        warnings: &mut Vec<Warning>,
    ) -> Result<Option<Alignment>, FileError> {
        let pieces = || node.each("CoordGeom").flat_map(|geometry| geometry.children());
        let pieces: Vec<Xml<'a>> =
            pieces().filter(|piece| piece.is_element() && !piece.is("Feature")).collect();
        let points = match node.child("AlignPIs") {
            Some(list) if pieces.is_empty() => Some(self.listed_points(list)?),
            _ if pieces.iter().all(|piece| piece.is("Curve") && piece.child("Start").is_none()) => {
                Some(self.implied_points(node, &pieces, warnings)?)
            }
            _ => None,
        };
        let alignment = match points {
            Some(points) => {
                Alignment::check_size(points.len()).map_err(|cause| node.fault(cause))?;
                let coordinates = points.iter().flat_map(|node| [node.point().e, node.point().n]);
                limits::check_coordinates(coordinates).map_err(|cause| node.fault(cause))?;
                (points.len() > 1).then(|| Alignment::new(name, points))
            }
            None => assemble(name, &self.chain_in(node)?, Anchor::Ends, warnings)?,
        };
        let Some(alignment) = alignment else { return Ok(None) };
        let length = Layout::new(&alignment, &Project::of(Vec::new()))
            .axis()
            .map_or(0.0, |axis| axis.length());
        if let Some(stated) = self
            .length(node, "length")?
            .filter(|&stated| stated > 0.0 && (stated - length).abs() > 0.02)
        {
            warnings.push(Warning::OtherLength { alignment: name.to_string(), length, stated });
        }
        let first_station = pieces
            .first()
            .filter(|_| alignment.is_fixed())
            .map(|&first| self.length(first, "staStart"));
        let start =
            self.length(node, "staStart")?.or(first_station.transpose()?.flatten()).unwrap_or(0.0);
        if alignment.is_fixed() && node.child("StaEquation").is_none() {
            warnings.extend(self.mislabelled(name, &pieces)?);
        }
        stationed(alignment, start, self.equations(node, start, length, warnings)?).map(Some)
    }

    /// The first element whose station does not follow from that of the one before it.
    fn mislabelled(&self, name: &str, pieces: &[Xml<'a>]) -> Result<Option<Warning>, FileError> {
        for pair in pieces.windows(2) {
            let (Some(before), Some(stated)) =
                (self.length(pair[0], "staStart")?, self.length(pair[1], "staStart")?)
            else {
                continue;
            };
            let own =
                before + self.segments(pair[0])?.iter().map(|segment| segment.length).sum::<f64>();
            if (own - stated).abs() > 0.05 {
                let [stated, own] =
                    [stated, own].map(|station| format_station(Station(station), 3));
                return Ok(Some(Warning::OtherStation {
                    alignment: name.to_owned(),
                    line: pair[1].line(),
                    stated,
                    own,
                }));
            }
        }
        Ok(None)
    }

    fn equations(
        &self,
        alignment: Xml<'a>,
        start: f64,
        length: f64,
        warnings: &mut Vec<Warning>,
    ) -> Result<Vec<(f64, f64)>, FileError> {
        let mut found: Vec<(f64, f64)> = Vec::new();
        for node in alignment.each("StaEquation") {
            if node.word("staIncrement").is_some_and(|way| way.eq_ignore_ascii_case("decreasing")) {
                warnings.push(Warning::StationsDecrease { line: node.line() });
            }
            let label_at_start = found.last().map_or(start, |&(distance, ahead)| ahead - distance);
            let (internal, back) =
                (self.length(node, "staInternal")?, self.length(node, "staBack")?);
            // Some programs count staInternal from 0 whatever the start station.
            let (by_back, from_start) =
                (back.map(|at| at - label_at_start), internal.map(|at| at - start));
            let agreed = [from_start, internal]
                .into_iter()
                .flatten()
                .find(|own| by_back.is_some_and(|other| (own - other).abs() < 0.01));
            let readings = [agreed, from_start, internal, by_back];
            let distance = readings
                .into_iter()
                .flatten()
                .find(|distance| (-0.01..length + 0.01).contains(distance));
            match distance.zip(self.length(node, "staAhead")?) {
                Some(equation) => found.push(equation),
                None => warnings.push(Warning::EquationLeftOut { line: node.line() }),
            }
        }
        Ok(found)
    }

    /// A flaw in the backdrop must not keep the alignments from being read.
    fn map(&self, warnings: &mut Vec<Warning>) -> Map {
        let (mut map, mut faults) = (Map::default(), Vec::new());
        map.is_only_backdrop = true;
        for (tag, title) in [("Parcel", "Parcels"), ("PlanFeature", "Plan features")] {
            for node in self.root.all(tag) {
                let (part, name) = (map.part(title), node.word("name").unwrap_or_default());
                match self.chain_in(node) {
                    Ok(segments) => {
                        outlines(&segments, part, name).into_iter().for_each(|shape| map.add(shape))
                    }
                    Err(fault) => faults.push(fault),
                }
            }
            if faults.len() > 100 {
                break;
            }
        }
        // One that only refers to another would be that point twice.
        for node in self.root.all("CgPoint").filter(|node| {
            node.text().is_some_and(|text| !text.trim().is_empty()) || node.word("pntRef").is_none()
        }) {
            let name = node.word("name").unwrap_or_default();
            match self.own_point(node) {
                Ok(point) => {
                    let shape = Shape::through(map.part("Points"), name, [point]);
                    map.add(Shape { height: self.height(node), ..shape });
                }
                Err(_) if map.bad_point.is_some() => {}
                Err(_) => {
                    let fault = node.fault(AlignmentFault::NoCoordinates {
                        element: format!("CgPoint “{name}”"),
                    });
                    faults.push(fault.clone());
                    map.bad_point = Some(fault);
                }
            }
        }
        if let Some(first) = faults.first() {
            warnings
                .push(Warning::OutlinesLeftOut { count: faults.len(), first: first.to_string() });
        }
        map
    }
}

/// One shape for each run of segments that join. A spiral is near enough to a few arcs.
fn outlines(segments: &[Segment], part: usize, name: &str) -> Vec<Shape> {
    let runs = segments.chunk_by(|a, b| a.end.is_some_and(|end| end.distance(b.start) < 0.01));
    let vertices = |segment: &Segment| {
        let shape = Element::clothoid(Pose::default(), segment.length, segment.curvatures);
        let curve = match segment.heading {
            Some(heading) => shape.placed(Pose::new(segment.start, heading)),
            None => shape.laid_along(segment.start, segment.end.unwrap_or(segment.start)),
        };
        let count = if segment.heading.is_some() { 8 } else { 1 };
        (0..count).map(move |index| {
            let [from, to] = [index, index + 1]
                .map(|i| curve.at(curve.length * f64::from(i) / f64::from(count)).pose);
            Vertex { point: from.point, bulge: ((to.heading - from.heading) / 4.0).tan() }
        })
    };
    let shape = |run: &[Segment]| {
        let mut shape = Shape::through(part, name, run[run.len() - 1].end);
        shape.vertices.splice(..0, run.iter().flat_map(vertices));
        shape
    };
    runs.map(shape).collect()
}
