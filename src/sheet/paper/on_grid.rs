//! A title block for a drawing that has no sheet.

use super::page::{Item, Page, Pen, Text};
use super::spot::{Rect, Size, Spot};
use super::title_block::TitleBlock;
use crate::base::units::{AngleUnit, grouped};
use crate::geometry::curve::{Bounds, Point, Pose};
use crate::sheet::label::Label;
use crate::sheet::layer::Layer;
use crate::sheet::plan::Drawing;
use crate::solve::review::Canal;

/// In millimetres.
const WIDTH: f64 = 180.0;

/// Adds it with a north arrow under the right-hand corner of `bounds`, for a plot at 1:`scale`.
pub(in crate::sheet) fn title_block_on_grid(
    drawing: &mut Drawing,
    canals: &[Canal<'_>],
    bounds: Bounds,
    scale: f64,
    angles: AngleUnit,
) {
    let Some(&first) = canals.first() else { return };
    let mut block = TitleBlock::of_plan(first, &format!("Plan 1:{}", grouped(scale, 0)), angles);
    if canals.len() > 1 {
        let codes: Vec<String> = canals.iter().map(Canal::plan_fingerprint).collect();
        block = block.for_all(canals.len()).with_fingerprint(codes.join(" "));
    }
    let size = Size::new(WIDTH, block.height(WIDTH));
    let mut page = Page { size, items: Vec::new() };
    block.draw(&mut page, Rect::from_origin_size(Spot::ZERO, size), 1, 1);
    page.outline(
        &[(-10.0, 13.0), (-13.0, 1.0), (-10.0, 4.0), (-7.0, 1.0)].map(Spot::from),
        Pen::THIN,
    );
    page.write(Text::new(Spot::new(-10.0, 16.0), "N").anchored(0.5));

    let metres = scale / 1000.0;
    let on_grid = |spot: Spot| {
        Point::new(
            bounds.max.e + (spot.x - WIDTH) * metres,
            bounds.min.n + (spot.y - size.height - 10.0) * metres,
        )
    };
    for item in page.items {
        match item {
            Item::Line(spots, _) => {
                drawing.lines.push((Layer::Title, spots.into_iter().map(on_grid).collect()))
            }
            Item::Text(Text { at, anchor, size, words, .. }) => drawing.labels.push(Label {
                layer: Layer::Title,
                pose: Pose::new(on_grid(at), 0.0),
                anchor,
                size: 0.9 * size * metres,
                text: words,
            }),
            Item::Fill(..) | Item::Picture(_) => {}
        }
    }
}
