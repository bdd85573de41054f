//! The ground as a shaded picture with contours.

use egui::{Color32, ColorImage};

use crate::app::theme::Palette;
use crate::base::numeric::round_step;
use crate::base::units::rounded_as_shown;
use crate::canal::ground::Raster;
use crate::geometry::curve::Point;

/// Contours on a slope of the usual steepness are at least so many pixels apart.
const SPACING: f32 = 11.0;
/// So many contours apart, one is heavier and carries its height.
const HEAVY_EVERY: i64 = 5;
/// Labels are looked for in boxes of so many pixels.
const LABEL_BOX: [usize; 2] = [210, 130];
/// The usual slope is shaded as if it were this steep, but never more than `MOST_RAISED` times its own.
const SHADED_SLOPE: f32 = 0.22;
const MOST_RAISED: f32 = 25.0;

pub(super) struct Hillshade {
    pub(super) image: ColorImage,
    /// Between contours, in metres.
    pub(super) interval: f64,
    /// Places on heavy contours, with their heights.
    pub(super) labels: Vec<(Point, f64)>,
}

/// The rise per pixel to the east and to the south, over about so many pixels. On the rim of the
/// ground it is taken on one side.
fn gradient(raster: &Raster, column: usize, row: usize, reach: usize) -> [f32; 2] {
    let [width, height] = raster.size;
    let (at, own) = (row * width + column, raster.heights[row * width + column]);
    let along = |place: usize, count: usize, stride: usize| {
        let side = |steps: usize, index: usize| {
            if raster.heights[index].is_nan() { (0, own) } else { (steps, raster.heights[index]) }
        };
        let (back, ahead) = (reach.min(place), reach.min(count - 1 - place));
        let ((back, from), (ahead, to)) =
            (side(back, at - back * stride), side(ahead, at + ahead * stride));
        (to - from) / (back + ahead).max(1) as f32
    };
    [along(column, width, 1), along(row, height, width)]
}

/// Of a sample of the pixels: the rise per pixel that a third of them exceed, and the range of their heights.
fn usual(raster: &Raster) -> (f32, [f32; 2]) {
    let sample = (0..raster.heights.len())
        .step_by(raster.heights.len() / 3000 * 2 + 1)
        .filter(|&at| raster.heights[at].is_finite());
    let steepness = |at: usize| {
        let [east, south] = gradient(raster, at % raster.size[0], at / raster.size[0], 2);
        east.hypot(south)
    };
    let mut slopes: Vec<f32> = sample.clone().map(steepness).collect();
    slopes.sort_by(f32::total_cmp);
    let range = sample.fold([f32::MAX, f32::MIN], |[low, high], at| {
        [low.min(raster.heights[at]), high.max(raster.heights[at])]
    });
    (slopes.get(slopes.len() * 2 / 3).copied().unwrap_or(0.0), range)
}

/// `scale` is pixels to a point of the screen.
pub(super) fn hillshade(raster: &Raster, palette: &Palette, scale: f32) -> Hillshade {
    let (slope, [low, high]) = usual(raster);
    let least = f64::from(slope * SPACING * scale).max(f64::from(high - low) / 60.0).max(0.06);
    let interval = rounded_as_shown(least, round_step);
    let raised = (SHADED_SLOPE / slope.max(1e-9)).min(MOST_RAISED / raster.pixel as f32);
    // Within one cell a bilinear grid is a facet, which a slope taken across the cell hides.
    let reach = (raster.cell / 2).clamp(1, 400);
    let [width, height] = raster.size;
    let mut image = ColorImage::filled(raster.size, Color32::TRANSPARENT);
    let mut labels: Vec<Option<(usize, Point, f64)>> =
        vec![None; width.div_ceil(LABEL_BOX[0]) * height.div_ceil(LABEL_BOX[1])];
    for (at, &own) in raster.heights.iter().enumerate().filter(|(_, own)| own.is_finite()) {
        let (column, row) = (at % width, at / width);
        // The light comes from the north-west.
        let [east, south] = gradient(raster, column, row, reach).map(|rise| rise * raised);
        let light = (east + south) * std::f32::consts::FRAC_1_SQRT_2
            / (1.0 + east * east + south * south).sqrt();
        let tint = palette
            .lowland
            .lerp_to_gamma(palette.upland, ((own - low) / (high - low).max(1.0)).clamp(0.0, 1.0));
        let lit = if light < 0.0 {
            tint.lerp_to_gamma(palette.shadow, -0.75 * light)
        } else {
            tint.lerp_to_gamma(palette.sunlit, light)
        };
        let [east, south] = gradient(raster, column, row, 1);
        let steepness = (east * east + south * south).sqrt().max(1e-9);
        let number = (f64::from(own) / interval).round();
        let away = (f64::from(own) - number * interval).abs() as f32 / steepness;
        let is_heavy = number as i64 % HEAVY_EVERY == 0;
        // Contours fade where they crowd, and there is none on ground that is level.
        let apart = interval as f32 / steepness / scale * if is_heavy { 3.0 } else { 1.0 };
        let ink = (scale * if is_heavy { 0.65 } else { 0.45 } + 0.5 - away).clamp(0.0, 1.0)
            * (apart / 4.0 - 0.5).clamp(0.0, 1.0);
        let ink = if steepness > 1e-8 { ink } else { 0.0 };
        image.pixels[at] =
            lit.lerp_to_gamma(palette.ground, ink * if is_heavy { 0.5 } else { 0.28 });
        if is_heavy && ink > 0.8 {
            let off_centre = (column % LABEL_BOX[0]).abs_diff(LABEL_BOX[0] / 2)
                + (row % LABEL_BOX[1]).abs_diff(LABEL_BOX[1] / 2);
            let label = &mut labels
                [row / LABEL_BOX[1] * width.div_ceil(LABEL_BOX[0]) + column / LABEL_BOX[0]];
            if label.is_none_or(|(nearest, ..)| off_centre < nearest) {
                *label = Some((
                    off_centre,
                    raster.centre_of(column as f64, row as f64),
                    number * interval,
                ));
            }
        }
    }
    Hillshade {
        image,
        interval,
        labels: labels.into_iter().flatten().map(|(_, point, level)| (point, level)).collect(),
    }
}
