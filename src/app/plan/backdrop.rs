//! Maps and pictures behind the design.

use std::sync::Arc;

use egui::emath::Rot2;
use egui::epaint::{Tessellator, TextShape};
use egui::{Color32, FontId, Mesh, Rect, Stroke, vec2};

use super::canvas::Canvas;
use crate::app::backdrops::Loaded;
use crate::app::current::{Current, Selection};
use crate::app::session::Session;
use crate::app::theme::SMALL;
use crate::geometry::curve::{Bounds, Point};
use crate::project::Layer;
use crate::project::backdrop::{Backdrop, Map, Picture, Shape};

/// More than these in view would be a grey blur, and slow.
const MOST_SHAPES: usize = 20_000;
const MOST_CAPTIONS: usize = 400;

/// Everything that a map's triangles depend on.
#[derive(PartialEq)]
struct Sight {
    layer: Layer,
    /// Of the map, which is read again when the grid changes.
    extent: Option<Bounds>,
    serial: usize,
    bounds: Bounds,
    rect: Rect,
    colour: Color32,
    pixels_per_point: f32,
}

/// The maps' triangles, kept while the plan stands still.
#[derive(Default)]
pub(super) struct Meshes(Vec<(Sight, Arc<Mesh>)>);

pub(super) fn paint(canvas: &Canvas, current: &Current, session: &Session, kept: &mut Meshes) {
    let old = std::mem::take(&mut kept.0);
    let project = &current.solved.project;
    for loaded in project
        .layers
        .iter()
        .filter(|layer| !layer.hidden)
        .filter_map(|layer| session.backdrops.loaded(layer))
    {
        if let Backdrop::Picture(own) = &loaded.backdrop {
            picture(canvas, own, loaded);
        }
    }
    for (index, layer, map) in session.backdrops.maps(project) {
        let sight = Sight {
            layer: layer.clone(),
            extent: map.bounds(),
            serial: session.serial,
            bounds: canvas.view.bounds,
            rect: canvas.camera.rect,
            colour: canvas.palette.weak,
            pixels_per_point: canvas.painter.pixels_per_point(),
        };
        let known = old.iter().find(|(own, _)| *own == sight).map(|(_, mesh)| Arc::clone(mesh));
        let mesh = known.unwrap_or_else(|| Arc::new(shapes(canvas, layer, map)));
        canvas.painter.add(Arc::clone(&mesh));
        kept.0.push((sight, mesh));
        captions(canvas, layer, map);
        if let Selection::Shape(chosen, shape) = current.selection
            && chosen == index
            && let Some(shape) = map.shapes.get(shape)
        {
            canvas.line(&shape.points(canvas.view.tolerance), (3.0, canvas.palette.accent));
        }
    }
}

/// Faded, so that the design stands out on it.
fn picture(canvas: &Canvas, picture: &Picture, loaded: &Loaded) {
    for ([x, y], texture) in &loaded.tiles {
        let [width, height] = texture.size();
        let corners = [[0, 0], [width, 0], [width, height], [0, height]]
            .map(|[dx, dy]| picture.place([x + dx, y + dy]));
        canvas.texture(texture.id(), &corners, Color32::WHITE.gamma_multiply(0.7), |corner| {
            let [across, down] = picture.pixel_at(corner);
            [(across - *x as f64) / width as f64, (down - *y as f64) / height as f64]
        });
    }
}

fn shapes(canvas: &Canvas, layer: &Layer, map: &Map) -> Mesh {
    let is_shown: Vec<bool> = map.parts.iter().map(|part| layer.shows(part)).collect();
    let mut in_view: Vec<(usize, f64)> = map
        .shapes_in(canvas.view.bounds)
        .filter(|&(number, _)| is_shown[map.shapes[number].part])
        .collect();
    if in_view.len() > MOST_SHAPES {
        in_view.select_nth_unstable_by(MOST_SHAPES, |a, b| b.1.total_cmp(&a.1));
        in_view.truncate(MOST_SHAPES);
    }
    let stroke = Stroke::new(1.0, canvas.palette.weak.gamma_multiply(0.65));
    let mut tessellator =
        Tessellator::new(canvas.painter.pixels_per_point(), Default::default(), [1, 1], Vec::new());
    let mut mesh = Mesh::default();
    for (number, size) in in_view {
        let shape = &map.shapes[number];
        match canvas.pos(shape.vertices[0].point).filter(|_| canvas.camera.points(size) < 2.0) {
            Some(pos) => {
                mesh.add_colored_rect(Rect::from_center_size(pos, vec2(2.0, 2.0)), stroke.color)
            }
            None => canvas
                .strokes(&shape.points(2.0 * canvas.view.tolerance), stroke)
                .for_each(|part| tessellator.tessellate_shape(part, &mut mesh)),
        }
    }
    mesh
}

fn captions(canvas: &Canvas, layer: &Layer, map: &Map) {
    let legible = map.captions.iter().filter_map(|caption| {
        let size = if caption.height == 0.0 {
            SMALL - 1.0
        } else {
            1.35 * canvas.camera.points(caption.height)
        };
        let pos = canvas.pos(caption.pose.point).filter(|_| (6.0..80.0).contains(&size))?;
        layer.shows(&map.parts[caption.part]).then_some((caption, pos, size.round()))
    });
    let legible: Vec<_> = legible.take(MOST_CAPTIONS + 1).collect();
    let is_crowded = legible.len() > MOST_CAPTIONS / 4;
    for (caption, pos, size) in
        legible.into_iter().filter(|(caption, ..)| caption.height > 0.0 || !is_crowded)
    {
        let colour = canvas.palette.weak;
        let galley =
            canvas.painter.layout_no_wrap(caption.text.clone(), FontId::proportional(size), colour);
        let angle = -caption.pose.heading as f32;
        let corner = pos
            - Rot2::from_angle(angle)
                * (galley.size() * vec2(caption.anchor[0], 1.0 - caption.anchor[1]));
        canvas.painter.add(TextShape::new(corner, galley, colour).with_angle(angle));
    }
}

/// The shapes that are shown within `reach` of a point, with the indexes of their layer and their own.
pub(super) fn shapes_near(
    session: &Session,
    at: Point,
    reach: f64,
) -> impl Iterator<Item = ((usize, usize), &Shape)> {
    session.backdrops.maps(&session.document.committed().project).flat_map(
        move |(index, layer, map)| {
            let near = map
                .shapes_in(Bounds::between(at, at).grown(reach))
                .map(move |(number, _)| ((index, number), &map.shapes[number]));
            near.filter(|(_, shape)| layer.shows(&map.parts[shape.part])).take(MOST_CAPTIONS)
        },
    )
}
