//! The field for an easting or a northing.

use egui::Ui;

use crate::app::field::Field;
use crate::base::units::{Limits, length_figure};
use crate::geometry::curve::Point;

/// A field for one coordinate of a point: 0 is its easting.
pub(in crate::app) fn coordinate_field(
    ui: &mut Ui,
    name: &str,
    width: f32,
    point: Point,
    which: usize,
) -> Option<Point> {
    let field = Field::new(name, length_figure([point.e, point.n][which], 3)).width(width);
    let typed = field.show(ui, |text| Limits::POSITION.parse_length(text))?;
    Some(if which == 0 { Point::new(typed, point.n) } else { Point::new(point.e, typed) })
}
