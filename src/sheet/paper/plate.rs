//! The five diagrams on one plate, at round scales, so that they can be read with a ruler.

use super::booklet::Print;
use super::chart::{self, MARGINS};
use super::columns::Grid;
use super::page::{GREY, LEADING, Page, SMALL, Text};
use super::spot::{Rect, Size, Spot, Vec2};
use super::title_block::TitleBlock;
use crate::base::units::{AngleUnit, area_figure, fixed, in_place_of, length_figure};
use crate::geometry::bend::diagrams::Ratio;
use crate::geometry::bend::{Bend, BendCriteria, Figures, Transition};
use crate::geometry::curve::MAX_ALPHA;
use crate::sheet::chart::{Diagram, Family, Mark, Note, Side, Tone, plain_number};
use crate::sheet::lettering::Face;
use crate::solve::review::Canal;

const DIAGRAMS: [(Diagram, &str); 5] = [
    (Diagram::Parabola, "I. One parabola, over R"),
    (Diagram::Ratio(Ratio::TangentOverRadius), "II. Curves of equal l/R"),
    (Diagram::Ratio(Ratio::ExternalOverRadius), "III. Curves of equal f/R"),
    (Diagram::Ratio(Ratio::ExternalOverTangent), "IV. Curves of equal f/l"),
    (Diagram::RadiusAndK, "V. Curves of equal k = s·R"),
];
/// Above each frame, for its name and its scales, in millimetres.
const HEAD: f64 = 11.0;
/// A sharper bend would squeeze all the others into a corner: tan(β/2) for β = 127°.
const MOST_HALF_TANGENT: f64 = 2.0;
const MOST_MARKED: usize = 100;

/// The bend of two equal cubic parabolas that has these figures, within 5 mm. No other kind has a
/// place on the diagrams.
fn as_parabolas(figures: &Figures) -> Option<Bend> {
    let (deflection, alpha) = (figures.deflection.to_radians(), figures.alpha?.to_radians());
    if alpha > MAX_ALPHA + 1e-6 {
        return None;
    }
    let bend =
        Bend::new(Transition::Cubic, deflection, figures.radius?, alpha.min(deflection / 2.0));
    let pairs = [
        (bend.tangents()[0], figures.tangent?),
        (bend.tangents()[1], figures.exit_tangent?),
        (bend.length(), figures.length?),
    ];
    pairs.iter().all(|(own, theirs)| (own - theirs).abs() < 0.005).then_some(bend)
}

/// The round value of a millimetre at which `needed` goes into so many of them.
fn per_millimetre(needed: f64, millimetres: f64) -> f64 {
    let least = needed / millimetres;
    let decade = 10_f64.powf(least.log10().floor());
    let steps = [1.0, 2.0, 2.5, 4.0, 5.0].map(|step| step * decade);
    steps.into_iter().find(|&step| step >= least).unwrap_or(10.0 * decade)
}

/// With the bends of an alignment, if there is one.
pub(crate) fn diagram_plate(
    canal: Option<Canal<'_>>,
    bend_criteria: BendCriteria,
    print: Print,
) -> Page {
    let size = Size::new(print.paper.size().height, print.paper.size().width);
    let (room, mut page) = (Page::printable(size), Page { size, items: Vec::new() });
    let cell = |index: usize| {
        let size = Size::new(room.width() / 3.0, room.height() / 2.0);
        let corner =
            Vec2::new((index % 3) as f64 * size.width, (1 - index / 3) as f64 * size.height);
        Rect::from_origin_size(room.origin() + corner, size)
    };
    let figures: Vec<Figures> = canal
        .iter()
        .flat_map(|canal| (0..canal.layout.bend_count()).map(|bend| canal.layout.figures(bend)))
        .collect();
    let bends: Vec<Option<Bend>> = figures.iter().take(MOST_MARKED).map(as_parabolas).collect();
    for (index, (diagram, name)) in DIAGRAMS.into_iter().enumerate() {
        page.write(
            Text::new(Spot::new(cell(index).x0 + MARGINS.x, cell(index).y1 - 4.0), name).bold(),
        );
        draw(&mut page, cell(index), diagram, bend_criteria, &bends);
    }
    let mut free = cell(5).inflate(-2.0, 0.0) + Vec2::new(2.0, 0.0);
    if let Some(canal) = canal {
        let block = TitleBlock::new(canal, "The five diagrams", print.angles);
        block.draw(&mut page, free, 1, 1);
        free.y0 += block.height(free.width()) + 2.0;
    }
    free.y1 = explain(&mut page, free);
    list(&mut page, free, &figures, &bends, print.angles);
    page
}

fn draw(
    page: &mut Page,
    cell: Rect,
    diagram: Diagram,
    bend_criteria: BendCriteria,
    bends: &[Option<Bend>],
) {
    let highest = bends
        .iter()
        .flatten()
        .flat_map(|bend| diagram.places_of(bend))
        .map(|place| place[1])
        .fold(0.0, f64::max);
    let usual_radius = if bend_criteria.radius > 0.0 {
        bend_criteria.radius
    } else if highest > 0.0 {
        highest
    } else {
        1000.0
    };
    let up = match diagram {
        Diagram::Parabola => 1.09,
        Diagram::Ratio(_) => (1.05 * highest).clamp(0.55, MOST_HALF_TANGENT),
        Diagram::RadiusAndK => (1.05 * highest).clamp(1.5 * usual_radius, 8.0 * usual_radius),
    };
    let most = [cell.width() - MARGINS.x - 2.0, cell.height() - MARGINS.y - HEAD].map(f64::floor);
    let (size_up, unit) = in_place_of(if diagram == Diagram::RadiusAndK { "m" } else { "" });
    let units = [
        per_millimetre(1.02 * MAX_ALPHA.tan(), most[0]),
        size_up * per_millimetre(up / size_up, most[1]),
    ];
    let size = Size::new(most[0].min((0.5 / units[0]).round()), most[1]);
    let extent = [size.width * units[0], size.height * units[1]];
    let family = Family {
        diagram,
        transition: Transition::Cubic,
        bend_criteria,
        extent,
        count: (size.height / 6.0) as usize,
    };
    let (mut notes, mut dots) = (Vec::new(), Vec::new());
    for (bend, number) in
        bends.iter().zip(1..).filter_map(|(bend, number)| Some((bend.as_ref()?, number)))
    {
        let places: Vec<_> =
            diagram.places_of(bend).into_iter().filter(|place| place[1] <= extent[1]).collect();
        dots.extend(places.iter().map(|&place| Mark::Dot(place, Tone::Accent)));
        notes.push(Note {
            places: places.into_iter().rev().collect(),
            side: Side::AROUND,
            text: format!("{number}"),
            tone: Tone::Accent,
        });
    }
    let mut chart = family.chart(notes);
    chart.marks.extend(dots);
    let up = format!("{} {unit}", plain_number(units[1] / size_up));
    let scales = format!("1 mm is {} across and {} up", plain_number(units[0]), up.trim_end());
    page.write(
        Text::new(Spot::new(cell.x0 + MARGINS.x, cell.y1 - 8.0), scales).sized(SMALL).inked(GREY),
    );
    chart::in_frame(page, Rect::from_origin_size(cell.origin() + MARGINS, size), &chart);
}

/// From the top of `room`. It gives the height at which it ends.
fn explain(page: &mut Page, room: Rect) -> f64 {
    page.write(Text::new(Spot::new(room.x0, room.y1 - 4.0), "Bends of cubic parabolas").bold());
    let words = "After M. Van Cauwenberge, 1947. β is the deflection, α the turn of one parabola, \
                 l the tangent, f the external distance and s the length of one parabola. Print \
                 at actual size.";
    let mut top = room.y1 - 8.0;
    for line in Face::Regular.wrapped(words, room.width() / SMALL) {
        page.write(Text::new(Spot::new(room.x0, top), line).sized(SMALL).inked(GREY));
        top -= SMALL * LEADING;
    }
    top
}

/// As many bends as there is room for.
fn list(
    page: &mut Page,
    room: Rect,
    figures: &[Figures],
    bends: &[Option<Bend>],
    angles: AngleUnit,
) {
    let mut grid = Grid::new(["Bend", "β", "tan(β/2)", "tan α", "R", "l/R", "f/R", "f/l", "s·R"]);
    for ((own, bend), number) in figures.iter().zip(bends).zip(1..) {
        let mut row = vec![format!("{number}"), angles.format(own.deflection)];
        if let Some(bend) = bend {
            row.extend(
                [(bend.deflection / 2.0).tan(), bend.alphas()[0].tan()]
                    .map(|value| fixed(value, 4)),
            );
            row.push(length_figure(bend.radius, 1));
            row.extend(
                [Ratio::TangentOverRadius, Ratio::ExternalOverRadius, Ratio::ExternalOverTangent]
                    .map(|ratio| fixed(ratio.of(bend), 4)),
            );
            row.push(area_figure(bend.least_k(), 0));
        }
        row.resize(9, "–".to_owned());
        grid.rows.push(row);
    }
    if grid.rows.is_empty() {
        return;
    }
    let measures = grid.measure(room.width(), 2.3);
    let height = grid.set(Some(0), &measures).1;
    let listed = (((room.height() - 8.0) / height) as usize).saturating_sub(1).min(grid.rows.len());
    let mut corner = Spot::new(room.x0, room.y1);
    for row in [None].into_iter().chain((0..listed).map(Some)) {
        corner.y -= grid.draw(page, corner, row, &measures);
    }
    let mut remarks = Vec::new();
    if bends.iter().any(Option::is_none) {
        remarks.push("– Only bends of two equal parabolas, and plain arcs, are marked.".to_owned());
    }
    if listed < figures.len() {
        remarks.push(format!(
            "{listed} of {} bends are listed, and up to {MOST_MARKED} marked.",
            figures.len()
        ));
    }
    for remark in remarks {
        corner.y -= 3.0;
        page.write(Text::new(corner, remark).sized(2.1).inked(GREY));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sheet::paper::tests::{assert_legible, words};
    use crate::sheet::paper::{Item, Paper};
    use crate::solve::review::Solved;
    use crate::testing::*;

    fn plate(index: usize, paper: Paper) -> Page {
        let solved = Solved::new(example(index));
        diagram_plate(
            solved.canal(0),
            solved.project.criteria().bend_criteria(),
            Print { paper, ..Print::default() },
        )
    }

    #[test]
    fn a_ruler_finds_the_worked_example_on_diagram_two() {
        let page = plate(0, Paper::A3);
        let text = words(std::slice::from_ref(&page));
        let scales: Vec<f64> = text
            .split_once("II. Curves")
            .unwrap()
            .1
            .split(' ')
            .filter_map(|word| word.parse().ok())
            .skip(1)
            .take(2)
            .collect();
        let outlines = |count: usize| {
            page.items.iter().filter_map(move |item| match item {
                Item::Line(spots, _) if spots.len() == count => Some(spots),
                _ => None,
            })
        };
        let frame = outlines(5).nth(1).unwrap();
        let centre = outlines(21)
            .map(|ring| ring[0].midpoint(ring[10]))
            .find(|&spot| Rect::from_points(frame[0], frame[2]).contains(spot))
            .unwrap();
        assert_near((centre.x - frame[0].x) * scales[0], 0.394_703_1, 1e-6);
        assert_near((centre.y - frame[0].y) * scales[1], 0.394_703_2, 1e-6);
        assert!(text.contains("890.3 0.6683 0.0899 0.1345"), "{text}");
    }

    #[test]
    fn bends_of_every_kind_are_legible_on_every_paper() {
        for paper in Paper::ALL {
            assert_legible(&[plate(1, paper)]);
        }
    }
}
