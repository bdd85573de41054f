//! The plan as SVG. One unit is a metre, from the top left corner: viewers work in single
//! precision, which national-grid coordinates would blur.

use std::io::{self, Write};

use crate::base::numeric::round_step;
use crate::base::units::trimmed;
use crate::canal::channel::BankLine;
use crate::exchange::xml::escaped;
use crate::geometry::curve::{Bounds, Kind, Point};
use crate::sheet::{Issued, Layer, Path};
use crate::solve::review::Solved;

/// The colour, and the width in text heights.
fn pen(layer: Layer) -> (&'static str, f64) {
    match layer {
        Layer::Axis(Kind::Cubic) => ("#d2601a", 0.2),
        Layer::Axis(Kind::Arc) => ("#7a43b6", 0.2),
        Layer::Axis(Kind::Clothoid) => ("#0c8a84", 0.2),
        Layer::Axis(Kind::Line) => ("#1d2630", 0.14),
        Layer::Bank(BankLine::Toe | BankLine::Water) => ("#6ba3c9", 0.06),
        Layer::Bank(_) => ("#8b9970", 0.06),
        Layer::Catch => ("#a8552a", 0.08),
        Layer::Hatching => ("#8b9970", 0.04),
        _ => ("#5d6875", 0.07),
    }
}

fn fill(layer: Layer) -> &'static str {
    match layer {
        Layer::Bank(BankLine::Berm) => "#ece5d2",
        Layer::Bank(BankLine::Crest) => "#dde7cb",
        Layer::Bank(BankLine::Water) => "#d3e9f6",
        Layer::Bank(BankLine::Toe) => "#b7dbf1",
        _ => "#f5c454",
    }
}

/// The N of a round 1:N at which the axes and obstacles are about 0.6 m across on paper.
pub(in crate::exchange) fn scale_for(solved: &Solved) -> f64 {
    let elements = solved
        .canals()
        .flat_map(|canal| canal.channel.axis.elements())
        .map(|element| element.bounds());
    let obstacles = solved.project.obstacles.outlines().iter().map(|outline| outline.bounds);
    let size =
        elements.chain(obstacles).reduce(Bounds::union).map(Bounds::size).unwrap_or_default();
    round_step((size.e.max(size.n) / 0.6).max(100.0))
}

pub(in crate::exchange) fn write(
    issued: &Issued,
    title: &str,
    scale: f64,
    out: &mut dyn Write,
) -> io::Result<()> {
    let height = 0.0025 * scale;
    let bounds = issued
        .bounds()
        .unwrap_or(Bounds::between(Point::default(), Point::default()))
        .grown(4.0 * height);
    let origin = Point::new(bounds.min.e.floor(), bounds.max.n.ceil());
    let xy = |point: Point| {
        format!("{} {}", trimmed(point.e - origin.e, 4), trimmed(origin.n - point.n, 4))
    };
    let through = |points: &mut dyn Iterator<Item = Point>| {
        format!("M{}", points.map(xy).collect::<Vec<_>>().join("L"))
    };
    let [width, depth] = [bounds.size().e, bounds.size().n].map(|size| size.ceil() + 1.0);
    let paper = |metres: f64| trimmed(1000.0 * metres / scale, 3);
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{}mm" height="{}mm" viewBox="0 0 {width} {depth}" style="background:#fff">"#,
        paper(width),
        paper(depth)
    )?;
    writeln!(out, "<title>{}</title>", escaped(title))?;
    writeln!(
        out,
        "<desc>Scale 1:{scale}. Easting = {} + x, northing = {} − y, in metres.</desc>",
        origin.e, origin.n
    )?;
    for drawing in issued.drawings() {
        for (layer, pairs) in &drawing.bands {
            let mut round =
                pairs.iter().map(|pair| pair[0]).chain(pairs.iter().rev().map(|pair| pair[1]));
            writeln!(
                out,
                r#"<path class="{}-fill" fill="{}" d="{}Z"/>"#,
                layer.key(),
                fill(*layer),
                through(&mut round)
            )?;
        }
        for (layer, path) in drawing.paths() {
            let data = match path {
                Path::Line(points) => through(&mut points.iter().copied()),
                Path::Curve(line) if line.kind() == Kind::Line => {
                    through(&mut [line.start.point, line.end().point].into_iter())
                }
                Path::Curve(curve) => curve
                    .beziers()
                    .iter()
                    .fold(format!("M{}", xy(curve.start.point)), |data, [_, b, c, d]| {
                        format!("{data}C{} {} {}", xy(*b), xy(*c), xy(*d))
                    }),
            };
            let (colour, width) = pen(layer);
            let dashes = if layer == Layer::Tangents {
                format!(r#" stroke-dasharray="{}""#, trimmed(height, 3))
            } else {
                String::new()
            };
            writeln!(
                out,
                r#"<path class="{}" fill="none" stroke="{colour}" stroke-width="{}"{dashes} d="{data}"/>"#,
                layer.key(),
                trimmed(width * height, 3)
            )?;
        }
        for label in &drawing.labels {
            let anchor = ["start", "middle", "end"][(2.0 * label.anchor) as usize];
            let place = format!(
                "translate({}) rotate({})",
                xy(label.pose.point),
                trimmed(-label.pose.heading.to_degrees(), 2)
            );
            let size = trimmed(label.size, 3);
            writeln!(
                out,
                r#"<text class="{}" transform="{place}" y="{}" font-family="sans-serif" font-size="{size}" text-anchor="{anchor}">{}</text>"#,
                label.layer.key(),
                trimmed(0.36 * label.size, 3),
                escaped(&label.text)
            )?;
        }
    }
    writeln!(out, "</svg>")
}
