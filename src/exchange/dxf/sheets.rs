//! Section sheets side by side, at full size across, so that a distance can be measured on them.

use std::io::{self, Write};

use super::file::File;
use super::write::polyline;
use crate::geometry::curve::{Point, Pose};
use crate::sheet::paper::{DrawingSet, Item, Spot};
use crate::sheet::{Label, Layer};

/// From AutoCAD's colour index.
fn colour(layer: &str) -> u8 {
    match layer {
        "ground" => 32,
        "water" => 4,
        "flow" => 5,
        "normal_depth" => 3,
        "critical_depth" => 30,
        "grid" | "guides" => 8,
        _ => 7,
    }
}

/// Tints are left out.
pub(in crate::exchange) fn write_sheets(set: &DrawingSet, out: &mut dyn Write) -> io::Result<()> {
    let mut file = File::default();
    for (index, page) in set.pages.iter().enumerate() {
        let place =
            |spot: Spot| Point::new(spot.x + index as f64 * page.size.width, spot.y) * set.scale;
        for item in &page.items {
            match item {
                Item::Line(spots, pen) if spots.len() > 1 => {
                    let points: Vec<Point> = spots.iter().copied().map(place).collect();
                    polyline(
                        &mut file,
                        &points,
                        &(pen.layer.to_uppercase(), colour(pen.layer), false),
                    );
                }
                Item::Text(text) => {
                    let pose = Pose::new(place(text.at), text.angle);
                    let words = text.words.replace('\u{a0}', " ");
                    // The font of a CAD program is wider than that of the sheet.
                    let size = 0.88 * text.size * set.scale;
                    let label = Label {
                        layer: Layer::Labels,
                        pose,
                        anchor: text.anchor,
                        size,
                        text: words,
                    };
                    file.text(&label, &("LABELS".to_owned(), 7, false));
                }
                _ => {}
            }
        }
        file.show(place(Spot::ZERO));
        file.show(place(Spot::new(page.size.width, page.size.height)));
    }
    file.finish(out)
}
