//! A drawing's unit, by its `$INSUNITS`.

use crate::base::message::Warning;
use crate::base::units::{FileUnit, StatedUnit};
use crate::exchange::hints::Hints;
use crate::geometry::crs::Crs;
use crate::geometry::curve::Bounds;

const SURVEY_FOOT: f64 = FileUnit::SURVEY_FOOT.metres;
/// From code 1 on.
const UNITS: [(f64, &str); 24] = [
    (0.0254, "inches"),
    (0.3048, "feet"),
    (1609.344, "miles"),
    (0.001, "millimetres"),
    (0.01, "centimetres"),
    (1.0, "metres"),
    (1000.0, "kilometres"),
    (2.54e-8, "microinches"),
    (2.54e-5, "mils"),
    (0.9144, "yards"),
    (1e-10, "ångströms"),
    (1e-9, "nanometres"),
    (1e-6, "micrometres"),
    (0.1, "decimetres"),
    (10.0, "decametres"),
    (100.0, "hectometres"),
    (1e9, "gigametres"),
    (1.495_978_707e11, "astronomical units"),
    (9.460_730_472_580_8e15, "light years"),
    (3.085_677_581e16, "parsecs"),
    (SURVEY_FOOT, "US survey feet"),
    (SURVEY_FOOT / 12.0, "US survey inches"),
    (3.0 * SURVEY_FOOT, "US survey yards"),
    (5280.0 * SURVEY_FOOT, "US survey miles"),
];

pub(super) fn stated(header: &[(i16, &str)]) -> StatedUnit {
    let entry = header.windows(2).find(|pair| pair[0].1.trim() == "$INSUNITS");
    let code = entry.map_or(0, |pair| super::records::number(pair[1].1) as usize);
    match code.checked_sub(1).and_then(|index| UNITS.get(index)) {
        // Before 2017 there was no code for the survey foot, so this one stands for either.
        _ if code == 2 => StatedUnit::Feet,
        Some(&(metres, name)) => StatedUnit::Exactly(FileUnit::of_size(metres, name)),
        None => StatedUnit::Nothing,
    }
}

/// The stated unit, unless it is only that of a template and the user has named none.
pub(super) fn believed(
    unit: StatedUnit,
    bounds: impl FnOnce() -> Option<Bounds>,
    hints: &Hints,
    warnings: &mut Vec<Warning>,
) -> StatedUnit {
    if let (StatedUnit::Exactly(stated), None) = (unit, hints.read_as.unit)
        && bounds().is_some_and(|bounds| is_a_templates(stated, bounds, hints.crs.as_ref()))
    {
        warnings.push(Warning::TemplateUnit { unit: stated.name });
        return StatedUnit::Nothing;
    }
    unit
}

/// Templates say millimetres or inches whatever is drawn in them. That is not believed of a drawing
/// that lies where a national grid would put it, or would be too small for any site.
fn is_a_templates(unit: FileUnit, bounds: Bounds, grid: Option<&Crs>) -> bool {
    let (size, centre) = (bounds.size().length(), bounds.centre());
    // An easting may have the number of its zone before it.
    let has_zone = (1e7..6.1e7).contains(&centre.e)
        && (1e5..9e5).contains(&(centre.e % 1e6))
        && (1e6..1e7).contains(&centre.n);
    let away = if has_zone { centre.n } else { centre.vector().length() };
    let farthest = 1e7 / grid.map_or(1.0, |grid| grid.unit);
    let is_on_a_grid =
        size * unit.metres < 10.0 && away < farthest || (3.0 * size..farthest).contains(&away);
    [FileUnit::MILLIMETRE, FileUnit::INCH].contains(&unit) && is_on_a_grid
}
