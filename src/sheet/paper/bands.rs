//! Data bands: rows of upright figures under a section.

use std::f64::consts::FRAC_PI_2;

use super::page::{Page, Pen, RULE, Text};
use super::spot::{Area, Rect, Spot};

pub(super) const LETTERS: f64 = 2.2;
/// The least distance between two columns, in millimetres.
const PITCH: f64 = 2.5;

/// One figure for each band.
pub(super) struct Column {
    /// On the page: of its place, and of its figures, which stand aside at a step.
    pub(super) x: f64,
    pub(super) aside: f64,
    pub(super) figures: Vec<String>,
}

/// A ruled strip with its title to the left of it.
pub(super) fn strip(page: &mut Page, room: Rect, title: &str) {
    page.outline(&room.corners(), Pen::THIN);
    page.write(
        Text::new(Spot::new(room.x0 - 1.5, room.center().y), title).sized(LETTERS).anchored(1.0),
    );
}

/// The bands share `room` equally. Of columns that would touch, the earlier is written.
pub(super) fn draw(page: &mut Page, room: Rect, titles: &[&str], columns: &[Column]) {
    let height = room.height() / titles.len() as f64;
    let band = |index: usize| {
        Rect::new(
            room.x0,
            room.y1 - (index + 1) as f64 * height,
            room.x1,
            room.y1 - index as f64 * height,
        )
    };
    titles.iter().enumerate().for_each(|(index, title)| strip(page, band(index), title));
    let mut taken: Vec<f64> = Vec::new();
    for column in columns {
        let x = (column.x + column.aside).min(room.x1 - 0.6 * PITCH).max(room.x0 + 0.6 * PITCH);
        if taken.iter().any(|other| (other - x).abs() < PITCH) {
            continue;
        }
        taken.push(x);
        for (index, figure) in column.figures.iter().enumerate() {
            let band = band(index);
            let foot = if column.aside == 0.0 { band.y1 - 0.9 } else { band.y0 };
            page.line(
                [Spot::new(column.x, band.y1), Spot::new(column.x, foot)],
                Pen::new(0.13, RULE),
            );
            let text = Text::new(Spot::new(x, band.center().y - 0.3), figure)
                .sized(LETTERS)
                .anchored(0.5)
                .turned(FRAC_PI_2);
            let size = text.size * ((height - 1.8) / text.width()).min(1.0);
            page.write(text.sized(size));
        }
    }
}
