//! Van Cauwenberge's five diagrams, which all have tan α across.

use super::model::{Chart, EDGE, Mark, Note, Side, Tone, Value, plain_number};
use crate::base::numeric::{round_step, spaced};
use crate::base::units::{AngleUnit, area_figure, fixed, in_place_of, length_text, round_to};
use crate::geometry::bend::diagrams::{Ratio, radius_for_k};
use crate::geometry::bend::{Bend, BendCriteria, Parabola, Transition};
use crate::geometry::curve::{Kind, MAX_ALPHA};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Diagram {
    Parabola,
    Ratio(Ratio),
    RadiusAndK,
}

/// A symbol, its name, and how to read it from a parabola.
type Figure = (&'static str, &'static str, fn(&Parabola) -> f64);

/// What diagram I shows over R.
pub(crate) const PARABOLA_RATIOS: [Figure; 5] = [
    ("x₁", "End abscissa", |p| p.x1),
    ("y₁", "End ordinate", |p| p.y1),
    ("X", "Centre abscissa", |p| p.centre_x),
    ("Y", "Centre ordinate", |p| p.centre_y),
    ("s", "Length", |p| p.length),
];

const PARABOLA_TONES: [Tone; 5] = [
    Tone::Of(Kind::Cubic),
    Tone::Of(Kind::Arc),
    Tone::Of(Kind::Clothoid),
    Tone::Plain,
    Tone::Water,
];

/// The curves of one diagram.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Family {
    pub(crate) diagram: Diagram,
    pub(crate) transition: Transition,
    pub(crate) bend_criteria: BendCriteria,
    /// The largest values across and up.
    pub(crate) extent: Value,
    /// About how many curves there is room for.
    pub(crate) count: usize,
}

impl Diagram {
    pub(crate) fn name(self) -> String {
        match self {
            Self::Parabola => "Diagram of one parabola".to_owned(),
            Self::Ratio(ratio) => format!("Diagram of {}", ratio.name()),
            Self::RadiusAndK => "Diagram of R and k".to_owned(),
        }
    }

    /// Where a symmetric bend stands on it; on diagram I, once for each curve.
    pub(crate) fn places_of(self, bend: &Bend) -> Vec<Value> {
        let alpha = bend.alphas()[0];
        let heights = match self {
            Self::Parabola => {
                PARABOLA_RATIOS.map(|(_, _, read)| read(&Parabola::new(1.0, alpha))).to_vec()
            }
            Self::Ratio(_) => vec![(bend.deflection / 2.0).tan()],
            Self::RadiusAndK => vec![bend.radius],
        };
        heights.into_iter().map(|height| [alpha.tan(), height]).collect()
    }
}

impl Family {
    pub(crate) fn max_alpha(&self) -> f64 {
        self.transition.max_alpha(self.extent[0].atan())
    }

    /// With `notes` written before those of the curves, which give way to them.
    pub(crate) fn chart(&self, notes: Vec<Note>) -> Chart<'static> {
        let title = match self.diagram {
            Diagram::Parabola => "Over R",
            Diagram::Ratio(_) => "tan(β/2)",
            Diagram::RadiusAndK => "R (m)",
        };
        let mut chart =
            Chart::new(&self.diagram.name(), ["tan α", title], self.extent.map(|most| (0.0, most)));
        chart.notes = notes;
        let limit = MAX_ALPHA.tan();
        if self.transition == Transition::Cubic && limit < self.extent[0] {
            chart.marks.push(Mark::Upright(limit, Tone::Plain.dashed()));
            chart.note([limit, -EDGE], Side::ABOVE_RIGHT, "α max", Tone::Plain);
        }
        match self.diagram {
            Diagram::Parabola => parabola(&mut chart),
            Diagram::Ratio(ratio) => self.ratios(&mut chart, ratio),
            Diagram::RadiusAndK => self.radii(&mut chart),
        }
        chart
    }

    /// Round values whose curves start about equally far apart.
    fn levels(&self, ratio: Ratio) -> Vec<f64> {
        let rise = self.extent[1] / self.count as f64;
        let at = |height: f64| ratio.of(&Bend::new(self.transition, 2.0 * height.atan(), 1.0, 0.0));
        let mut levels: Vec<f64> = Vec::new();
        let mut height = rise;
        // The curves fall to the right, so some that start above the diagram come into it.
        while height < 1.3 * self.extent[1] + self.extent[0] && levels.len() < 4 * self.count {
            let step = round_step(0.7 * (at(height + rise) - at(height)));
            let level = round_to(levels.last().unwrap_or(&0.0) + 0.51 * step, step).max(step);
            height = ratio.height(self.transition, level, 0.0).max(height + 0.1 * rise);
            levels.push(level);
        }
        levels
    }

    fn ratios(&self, chart: &mut Chart<'_>, ratio: Ratio) {
        let (edge, tone) = (self.max_alpha().tan(), Tone::Of(Kind::Cubic));
        chart.marks.push(Mark::Curve(vec![[0.0, 0.0], [edge, edge]], tone.solid(1.6)));
        let middle = 0.45 * edge.min(self.extent[1]);
        chart.note([middle, middle], Side::BELOW_RIGHT, "α = β/2: double parabolas", tone);
        for level in self.levels(ratio) {
            labelled(
                chart,
                ratio.curve(self.transition, level, self.max_alpha()),
                plain_number(level),
                Tone::Weak,
            );
        }
    }

    fn radii(&self, chart: &mut Chart<'_>) {
        let (BendCriteria { radius, k }, top) = (self.bend_criteria, self.extent[1]);
        if radius > 0.0 {
            chart.marks.push(Mark::Curve(
                vec![[0.0, radius], [self.max_alpha().tan(), radius]],
                Tone::Fail.solid(1.0),
            ));
            let places =
                [0.8, 0.6, 0.4, 0.2].map(|share| [share * self.extent[0], radius]).to_vec();
            chart.notes.push(Note {
                places,
                side: Side::AROUND,
                text: "smallest R".to_owned(),
                tone: Tone::Fail,
            });
        }
        let (unit, _) = in_place_of("m²");
        let round = |k: f64| unit * round_step(k / unit);
        let smaller = std::iter::successors(Some(round(top * top / 4.0)), |k| Some(round(k / 2.6)));
        let others = smaller
            .take(self.count.clamp(7, 10))
            .filter(|&other| other != k)
            .map(|k| (k, Tone::Weak));
        for (k, tone) in (k > 0.0).then_some((k, Tone::Fail)).into_iter().chain(others) {
            let mut points = radius_for_k(self.transition, k, self.max_alpha(), top);
            points.reverse();
            labelled(chart, points, format!("k = {}", area_figure(k, 0)), tone);
        }
    }

    /// The figures of the bend at a place; `None` where there is no bend.
    pub(crate) fn read_off(&self, [across, up]: Value, angles: AngleUnit) -> Option<String> {
        let alpha = across.atan();
        if !(0.0..=self.max_alpha()).contains(&alpha) || up <= 0.0 {
            return None;
        }
        let figures = match self.diagram {
            Diagram::Parabola => {
                let unit = Parabola::new(1.0, alpha);
                PARABOLA_RATIOS
                    .map(|(symbol, _, read)| format!("{symbol}/R = {}", fixed(read(&unit), 4)))
                    .join("\n")
            }
            Diagram::Ratio(_) if across > up => return None,
            Diagram::Ratio(ratio) => {
                let bend = Bend::new(self.transition, 2.0 * up.atan(), 1.0, alpha);
                format!(
                    "β = {}\n{} = {}",
                    angles.format(bend.deflection.to_degrees()),
                    ratio.name(),
                    fixed(ratio.of(&bend), 4)
                )
            }
            Diagram::RadiusAndK => {
                let bend = Bend::new(self.transition, 2.0 * alpha, up, alpha);
                format!("R = {}\ns·R = {}", length_text(up, 0), area_figure(bend.least_k(), 0))
            }
        };
        Some(format!("α = {}\n{figures}", angles.format(alpha.to_degrees())))
    }
}

/// A curve with its label on it, as near to its start as there is room.
fn labelled(chart: &mut Chart<'_>, points: Vec<Value>, text: String, tone: Tone) {
    let [right, top] = chart.ranges.map(|(_, most)| most);
    let is_inside =
        |place: &Value| (0.04 * right..0.8 * right).contains(&place[0]) && place[1] < 0.97 * top;
    let places: Vec<Value> = points.iter().copied().filter(is_inside).collect();
    // A curve that could not be told from its neighbours by a label is of no use.
    if !places.is_empty() {
        chart.notes.push(Note { places, side: Side::ON, text, tone });
        chart.marks.push(Mark::Curve(points, tone.solid(1.0)));
    }
}

fn parabola(chart: &mut Chart<'_>) {
    for ((symbol, _, read), tone) in PARABOLA_RATIOS.into_iter().zip(PARABOLA_TONES) {
        let point = |alpha: f64| [alpha.tan(), read(&Parabola::new(1.0, alpha))];
        chart
            .marks
            .push(Mark::Curve(spaced(0.0, MAX_ALPHA, 60).map(point).collect(), tone.solid(1.5)));
        // x₁ and s nearly coincide, so one label goes above and one below.
        let side = match symbol {
            "s" => Side::ABOVE_RIGHT,
            "x₁" => Side::BELOW_RIGHT,
            _ => Side::RIGHT,
        };
        chart.note(point(MAX_ALPHA), side, format!("{symbol}/R"), tone);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;

    fn family(diagram: Diagram) -> Family {
        let bend_criteria = BendCriteria { radius: 750.0, k: 100_000.0 };
        Family {
            diagram,
            transition: Transition::Cubic,
            bend_criteria,
            extent: [0.5, 1.0],
            count: 12,
        }
    }

    #[test]
    fn the_worked_example_is_read_off_as_it_is_solved() {
        let place = [0.394_703_1, 0.394_703_2];
        for (diagram, figure) in [
            (Diagram::Ratio(Ratio::TangentOverRadius), "l/R = 0.6683"),
            (Diagram::Ratio(Ratio::ExternalOverTangent), "f/l = 0.1345"),
            (Diagram::Parabola, "x₁/R = 0.6353"),
        ] {
            let text = family(diagram).read_off(place, AngleUnit::Dms).unwrap();
            assert!(text.contains(figure), "{text}");
        }
        assert_eq!(
            family(Diagram::Ratio(Ratio::TangentOverRadius)).read_off([0.3, 0.2], AngleUnit::Dms),
            None
        );
    }

    #[test]
    fn every_curve_holds_the_ratio_of_its_label() {
        let chart = family(Diagram::Ratio(Ratio::TangentOverRadius)).chart(Vec::new());
        let labels: Vec<&Note> = chart.notes.iter().filter(|note| note.side == Side::ON).collect();
        assert!(labels.len() >= 8);
        for label in labels {
            for &[across, up] in &label.places {
                let (sin, cos) = across.atan().sin_cos();
                let (x, y) = (sin * (cos * cos - sin * sin), cos * (1.0 + 2.0 / 3.0 * sin * sin));
                assert_near(x + y * up, label.text.parse().unwrap(), 1e-8);
            }
        }
    }
}
