//! The plan. Lines and arcs are themselves, and a parabola is an exact spline.

use std::io::{self, Write};

use super::file::{File, Pen, pairs};
use crate::base::units::shown;
use crate::canal::channel::{BankLine, DesignSurface};
use crate::geometry::curve::{Element, Kind, Point, Pose};
use crate::sheet::{Issued, Label, Layer, Path};
use crate::solve::stakeout::ListedPoint;

/// There is one surface for each alignment, or none.
pub(in crate::exchange) fn write(
    issued: &Issued,
    surfaces: &[DesignSurface],
    out: &mut dyn Write,
) -> io::Result<()> {
    let (mut file, count) = (File::default(), issued.canals.len());
    for (index, drawing) in issued.drawings().enumerate() {
        let number =
            if count > 1 && index < count { format!("_{}", index + 1) } else { String::new() };
        let pen = |layer: Layer| -> Pen {
            (layer.key().to_uppercase() + &number, colour(layer), layer == Layer::Tangents)
        };
        for (layer, path) in drawing.paths() {
            match path {
                Path::Curve(element) => curve(&mut file, &element, &pen(layer)),
                Path::Line(points) => polyline(&mut file, points, &pen(layer)),
            }
        }
        drawing.labels.iter().for_each(|label| file.text(label, &pen(label.layer)));
        if let Some(surface) = surfaces.get(index) {
            super::surface::add(&mut file, surface, &number);
        }
    }
    issued
        .bounds()
        .into_iter()
        .flat_map(|bounds| [bounds.min, bounds.max])
        .for_each(|corner| file.show(corner));
    file.finish(out)
}

/// A layer of points for each line, and one of their names. A point cannot be without a height in
/// DXF, so the layers of those that have none say so.
pub(in crate::exchange) fn write_pegs<'a>(
    pegs: impl Iterator<Item = ListedPoint<'a>>,
    mut warning: Option<String>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (mut file, names) = (File::default(), ("NAMES".to_owned(), 7, false));
    for peg in pegs {
        // The warning stands just under the first peg.
        if let Some(text) = warning.take() {
            let pose = Pose::new(Pose::new(peg.point, 0.0).beside(5.0), 0.0);
            let label = Label { layer: Layer::Title, pose, anchor: 0.0, size: 2.0, text };
            file.text(&label, &("WARNING".to_owned(), 1, false));
        }
        let layer = peg.track.key().to_uppercase() + if peg.height.is_some() { "" } else { "_2D" };
        let point = file.entity("POINT", "AcDbPoint", &(layer, 1, false));
        pairs!(point, 10 => shown(peg.point.e), 20 => shown(peg.point.n));
        peg.height.into_iter().for_each(|height| point.put(30, shown(height)));
        file.text(
            &Label {
                layer: Layer::Labels,
                pose: Pose::new(peg.point, 0.0),
                anchor: 0.0,
                size: 0.5 / Issued::CAPITAL,
                text: peg.name.to_owned(),
            },
            &names,
        );
        file.show(peg.point);
    }
    file.finish(out)
}

/// From AutoCAD's colour index.
fn colour(layer: Layer) -> u8 {
    match layer {
        Layer::Axis(_) => 1,
        Layer::Bank(BankLine::Toe) => 5,
        Layer::Bank(BankLine::Water) => 4,
        Layer::Bank(_) => 3,
        Layer::Catch => 30,
        Layer::Tangents | Layer::Hatching => 8,
        Layer::Obstacles => 6,
        _ => 7,
    }
}

fn curve(file: &mut File, element: &Element, pen: &Pen) {
    let ends = [element.start.point, element.end().point];
    match element.kind() {
        Kind::Line => {
            let line = file.entity("LINE", "AcDbLine", pen);
            line.point(10, ends[0], 0.0);
            line.point(11, ends[1], 0.0);
        }
        Kind::Arc => {
            let radius = element.curvatures[0].recip();
            let centre = element.start.beside(-radius);
            let [first, last] =
                ends.map(|end| centre.to(end).heading().to_degrees().rem_euclid(360.0));
            // An ARC always runs anticlockwise.
            let (from, to) = if radius > 0.0 { (first, last) } else { (last, first) };
            let arc = file.entity("ARC", "AcDbCircle", pen);
            arc.point(10, centre, 0.0);
            pairs!(arc, 40 => shown(radius.abs()), 100 => "AcDbArc", 50 => from, 51 => to);
        }
        Kind::Cubic | Kind::Clothoid => {
            let (beziers, spline) = (element.beziers(), file.entity("SPLINE", "AcDbSpline", pen));
            let count = beziers.len();
            pairs!(spline, 210 => 0, 220 => 0, 230 => 1, 70 => 8, 71 => 3, 72 => 3 * count + 5, 73 => 3 * count + 1, 74 => 0);
            [0].into_iter()
                .chain((0..=count).flat_map(|knot| [knot; 3]))
                .chain([count])
                .for_each(|knot| spline.put(40, knot));
            let controls =
                [ends[0]].into_iter().chain(beziers.iter().flat_map(|&[_, b, c, d]| [b, c, d]));
            controls.for_each(|control| spline.point(10, control, 0.0));
        }
    }
}

pub(super) fn polyline(file: &mut File, points: &[Point], pen: &Pen) {
    let closing = usize::from(points.len() > 3 && points.first() == points.last());
    let line = file.entity("LWPOLYLINE", "AcDbPolyline", pen);
    pairs!(line, 90 => points.len() - closing, 70 => closing);
    for point in &points[closing..] {
        pairs!(line, 10 => format_args!("{:.6}", shown(point.e)), 20 => format_args!("{:.6}", shown(point.n)));
    }
}
