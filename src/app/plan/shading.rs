//! Cut and fill on the plan, out to the catch lines: the deeper, the darker.

use egui::{Color32, FontId, Mesh};

use super::canvas::{Canvas, around, on_screen};
use crate::app::earthworks::Shaded;
use crate::app::theme::SMALL;
use crate::base::numeric::spaced;
use crate::canal::channel::Channel;
use crate::canal::earthworks::Earthworks;
use crate::geometry::curve::{Bounds, Point};

/// A depth of so many metres has the full colour.
const DEEP: f32 = 7.0;
/// Cross-sections are drawn at least so many points apart.
const SPACING: f32 = 5.0;
/// Works that are narrower than this on the screen get one colour across.
const NARROW: f32 = 22.0;
/// At more points than this to a metre, corners would lie too far off the screen for an f32.
const CLOSEST: f32 = 2000.0;

fn colour(canvas: &Canvas, depth: f32) -> Color32 {
    let full = if depth.is_sign_negative() { canvas.palette.fill } else { canvas.palette.cut };
    full.gamma_multiply(0.22 + 0.63 * (depth.abs() / DEEP).min(1.0))
}

/// Those worth drawing at this scale, in runs that are measured and in view.
fn runs<'a>(canvas: &Canvas, rows: &'a [Shaded]) -> Vec<Vec<(&'a [Point; 9], [f32; 9])>> {
    let spacing = canvas.camera.metres(SPACING);
    let wanted = canvas.view.bounds.grown(2.0 * spacing + 10.0);
    let (mut runs, mut last) = (vec![Vec::new()], f64::NEG_INFINITY);
    for row in rows {
        if row.station - last < spacing && !row.is_a_corner {
            continue;
        }
        last = row.station;
        let depths =
            row.depths.filter(|_| Bounds::between(row.points[0], row.points[8]).touches(wanted));
        match (depths, runs.last_mut()) {
            (Some(depths), Some(run)) => run.push((&row.points, depths)),
            (None, Some(run)) if run.is_empty() => {}
            _ => runs.push(Vec::new()),
        }
    }
    runs
}

/// The whole width, or else only the slopes beyond the berms.
pub(super) fn paint(canvas: &Canvas, rows: &[Shaded], channel: &Channel, is_whole: bool) {
    if canvas.camera.points(1.0) > CLOSEST {
        return;
    }
    let is_narrow = canvas.camera.points(2.0 * channel.widest) < NARROW;
    let strips: &[&[usize]] = match (is_whole, is_narrow) {
        (true, true) => &[&[0, 8]],
        (true, false) => &[&[0, 1, 2, 3, 4, 5, 6, 7, 8]],
        (false, _) => &[&[0, 1], &[7, 8]],
    };
    let (runs, mut mesh) = (runs(canvas, rows), Mesh::default());
    for (run, strip) in runs.iter().flat_map(|run| strips.iter().map(move |strip| (run, strip))) {
        for (index, (points, depths)) in run.iter().enumerate() {
            let first = mesh.vertices.len() as u32;
            let overall = (is_whole && is_narrow)
                .then(|| 1.5 * (depths[2] + depths[3] + depths[4] + depths[5] + depths[6]) / 5.0);
            for &at in *strip {
                mesh.colored_vertex(
                    canvas.camera.to_screen(points[at]),
                    colour(canvas, overall.unwrap_or(depths[at])),
                );
            }
            let across = strip.len() as u32;
            for own in (first + 1..first + across).filter(|_| index > 0) {
                mesh.add_triangle(own - 1, own, own - across);
                mesh.add_triangle(own - 1, own - across, own - across - 1);
            }
        }
    }
    canvas.painter.add(mesh);
    for (run, side) in
        runs.iter().flat_map(|run| [(run, 0), (run, 8)]).filter(|_| is_whole || !is_narrow)
    {
        let points: Vec<Point> = run.iter().map(|(points, _)| points[side]).collect();
        canvas.line(&points, (1.0, canvas.palette.ground));
    }
}

/// A grey band along each stretch that is not measured, and its name beside the longest in view.
pub(super) fn unmeasured(canvas: &mut Canvas, channel: &Channel, works: &Earthworks) {
    let mut longest: Option<(f64, f64)> = None;
    for &(from, to) in works.unmeasured.iter().take(300) {
        let more = (canvas.camera.metres(3.0) - (to - from)).max(0.0) / 2.0;
        let count = (canvas.camera.points(to - from) / 10.0).clamp(1.0, 200.0) as usize;
        let points: Vec<Point> = spaced(from - more, to + more, count)
            .map(|station| channel.axis.produced(station).point)
            .collect();
        let width = canvas.camera.points(2.0 * channel.widest).clamp(9.0, 40.0);
        canvas.line(&points, (width, canvas.palette.weak.gamma_multiply(0.45)));
        if canvas.camera.shows(points[count / 2])
            && longest.is_none_or(|(length, _)| to - from > length)
        {
            longest = Some((to - from, from.midpoint(to)));
        }
    }
    if let Some((_, station)) = longest {
        let pose = channel.axis.sample(station).pose;
        let (pos, sideways) =
            (canvas.camera.to_screen(pose.point), on_screen(pose.point.to(pose.beside(1.0))));
        canvas.label(
            pos,
            &around(sideways),
            24.0,
            "not measured".to_owned(),
            FontId::proportional(SMALL),
            canvas.palette.fail,
        );
    }
}
