//! LandXML 1.2.

use std::io::{self, Write};

use super::OWN_FEATURE;
use super::levels::{write_profile, write_surface};
use crate::base::units::{LengthUnit, shown};
use crate::canal::channel::DesignSurface;
use crate::exchange::alignments::embedded;
use crate::exchange::xml::escaped;
use crate::geometry::crs::Crs;
use crate::geometry::curve::{Element, Kind, Point, Turn, radius_of};
use crate::project::{Alignment, Project};
use crate::solve::review::{Canal, Solved};
use crate::solve::stakeout::ListedPoint;

fn pair(point: Point) -> String {
    format!("{} {}", shown(point.n), shown(point.e))
}

/// Everything before the alignments or points.
fn begin(project: &Project, out: &mut dyn Write) -> io::Result<()> {
    let now = chrono::Local::now();
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" {}>"#,
        now.format(r#"date="%F" time="%T""#)
    )?;
    writeln!(out, "  <Units>")?;
    let imperial = |foot: &str| {
        format!(
            r#"Imperial linearUnit="{foot}" areaUnit="squareFoot" volumeUnit="cubicYard" temperatureUnit="fahrenheit" pressureUnit="inHG""#
        )
    };
    let units = match LengthUnit::shown() {
LengthUnit::Metre => r#"Metric linearUnit="meter" areaUnit="squareMeter" volumeUnit="cubicMeter" temperatureUnit="celsius" pressureUnit="HPA""#.to_owned(),
LengthUnit::Foot => imperial("foot"),
LengthUnit::SurveyFoot => imperial("USSurveyFoot"),
};
    writeln!(out, r#"    <{units} angularUnit="radians" directionUnit="radians"/>"#)?;
    writeln!(out, "  </Units>")?;
    if let Some(crs) = project.crs.as_deref().and_then(|crs| Crs::parse(crs).ok()) {
        writeln!(
            out,
            r#"  <CoordinateSystem name="{}" epsgCode="{}"/>"#,
            escaped(crs.name),
            crs.code
        )?;
    }
    let warning =
        project.ground_warning_text().map(|text| format!(r#" desc="{}""#, escaped(&text)));
    writeln!(
        out,
        r#"  <Project name="{}"{}/>"#,
        escaped(&project.name),
        warning.unwrap_or_default()
    )?;
    writeln!(out, r#"  <Application name="Towpath" version="{}"/>"#, env!("CARGO_PKG_VERSION"))
}

/// The schema does not say which curve a `cubicParabola` is, and some readers take only
/// clothoids, so a parabola goes out as clothoid pieces unless `has_exact_cubics`. There is one
/// surface for each alignment, or none.
pub(in crate::exchange) fn write(
    solved: &Solved,
    has_exact_cubics: bool,
    surfaces: &[DesignSurface],
    out: &mut dyn Write,
) -> io::Result<()> {
    begin(&solved.project, out)?;
    writeln!(out, "  <Alignments>")?;
    let mut written = Project::of(Vec::new());
    for canal in solved.canals() {
        let (axis, name) = (&canal.channel.axis, written.unused_name(&canal.alignment.name));
        writeln!(
            out,
            r#"    <Alignment name="{}" length="{}" staStart="{}">"#,
            escaped(&name),
            shown(axis.length()),
            shown(axis.start())
        )?;
        written.alignments.push(Alignment::new(&name, Vec::new()));
        writeln!(out, "      <CoordGeom>")?;
        for (element, &start) in axis.elements().iter().zip(axis.joints()) {
            let pieces = if has_exact_cubics { vec![*element] } else { element.without_cubics() };
            for (index, piece) in pieces.iter().enumerate() {
                let end = if index + 1 == pieces.len() { element } else { piece }.end().point;
                write_element(piece, start + index as f64 * piece.length, end, out)?;
            }
        }
        writeln!(out, "      </CoordGeom>")?;
        for equation in axis.equations() {
            let at = axis.start() + equation.distance;
            let (at, back) = (shown(at), shown(axis.label_behind(at - 1e-6).0 + 1e-6));
            writeln!(
                out,
                r#"      <StaEquation staInternal="{at}" staBack="{back:.6}" staAhead="{}"/>"#,
                shown(equation.ahead)
            )?;
        }
        write_profile(canal.channel, &name, out)?;
        writeln!(out, "    </Alignment>")?;
    }
    writeln!(out, r#"    <Feature code="{OWN_FEATURE}">"#)?;
    writeln!(
        out,
        r#"      <Property label="project" value="{}"/>"#,
        escaped(&embedded::text_of(solved))
    )?;
    writeln!(out, "    </Feature>\n  </Alignments>")?;
    if !surfaces.is_empty() {
        writeln!(out, "  <Surfaces>")?;
        for (surface, alignment) in surfaces.iter().zip(&written.alignments) {
            write_surface(surface, &format!("{} design", alignment.name), out)?;
        }
        writeln!(out, "  </Surfaces>")?;
    }
    writeln!(out, "</LandXML>")
}

pub(in crate::exchange) fn write_pegs<'a>(
    pegs: impl Iterator<Item = ListedPoint<'a>>,
    canal: Canal<'_>,
    fingerprint: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    begin(canal.project, out)?;
    writeln!(
        out,
        r#"  <CgPoints name="{}" desc="Design {fingerprint}">"#,
        escaped(&canal.alignment.name)
    )?;
    for peg in pegs {
        let height = peg.height.map(|height| format!(" {}", shown(height))).unwrap_or_default();
        writeln!(
            out,
            r#"    <CgPoint name="{}" desc="{}">{}{height}</CgPoint>"#,
            escaped(peg.name),
            peg.full_description(),
            pair(peg.point)
        )?;
    }
    writeln!(out, "  </CgPoints>\n</LandXML>")
}

fn write_element(
    element: &Element,
    station: f64,
    end: Point,
    out: &mut dyn Write,
) -> io::Result<()> {
    let rot = if element.turn() == Some(Turn::Left) { "ccw" } else { "cw" };
    let [from, to] =
        element.curvatures.map(|c| radius_of(c).map_or("INF".to_owned(), |r| shown(r).to_string()));
    let spiral = |kind: &str| {
        let local =
            crate::geometry::curve::Pose::default().meets(element.local(element.length).pose);
        let corner = element.start.place(local.unwrap_or(Point::new(element.length / 2.0, 0.0)));
        (
            "Spiral",
            format!(r#" rot="{rot}" radiusStart="{from}" radiusEnd="{to}" spiType="{kind}""#),
            Some(("PI", corner)),
        )
    };
    let (tag, attributes, middle) = match element.kind() {
        Kind::Line => ("Line", String::new(), None),
        Kind::Arc => {
            let centre = element.start.beside(-element.curvatures[0].recip());
            (
                "Curve",
                format!(r#" rot="{rot}" radius="{from}" crvType="arc""#),
                Some(("Center", centre)),
            )
        }
        Kind::Clothoid => spiral("clothoid"),
        Kind::Cubic => spiral("cubicParabola"),
    };
    writeln!(
        out,
        r#"        <{tag} staStart="{}" length="{}"{attributes}>"#,
        shown(station),
        shown(element.length)
    )?;
    for (name, point) in
        [Some(("Start", element.start.point)), middle, Some(("End", end))].into_iter().flatten()
    {
        writeln!(out, "          <{name}>{}</{name}>", pair(point))?;
    }
    writeln!(out, "        </{tag}>")
}
