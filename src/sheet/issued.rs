//! The whole project as one drawing, north up, for CAD and for the web.

use super::annotation::{Annotator, mark_control_points, name_the_site};
use super::layer::Layer;
use super::paper::title_block_on_grid;
use super::placer::Placer;
use super::plan::{Drawing, View};
use crate::base::units::AngleUnit;
use crate::geometry::curve::{Bounds, Pose};
use crate::solve::review::{Canal, Solved};

/// On paper, in millimetres. It gives capitals of 2.5 mm, the least that ISO 3098 has for A2 and A3.
const EM: f64 = 2.5 / Issued::CAPITAL;

pub(crate) struct Issued {
    /// One for each alignment that has an axis.
    pub(crate) canals: Vec<Drawing>,
    /// The obstacles, the control points and the title block.
    pub(crate) site: Drawing,
    /// How many labels found no room.
    pub(crate) left_out: usize,
}

impl Issued {
    /// The height of a capital, in ems.
    pub(crate) const CAPITAL: f64 = 0.72;

    /// With lettering for a plot at 1:`scale`, and chords within `tolerance` of their curves.
    pub(crate) fn new(solved: &Solved, scale: f64, tolerance: f64, angles: AngleUnit) -> Self {
        let (project, em) = (&solved.project, EM * scale / 1000.0);
        let canals: Vec<Canal<'_>> = solved.canals().collect();
        let mut drawings: Vec<Drawing> =
            canals.iter().map(|&canal| Drawing::for_export(canal, tolerance)).collect();
        let mut placer = Placer::new(
            em,
            Pose::default(),
            View::everywhere(tolerance).bounds,
            &project.obstacles,
        );
        for (canal, drawing) in canals.iter().zip(&drawings) {
            placer.claim_works(canal.channel);
            drawing.claim_tangents(&mut placer);
        }
        let mut site = Drawing::default();
        site.lines.extend(
            project
                .obstacles
                .iter()
                .flat_map(|obstacle| obstacle.rings())
                .map(|ring| (Layer::Obstacles, ring)),
        );
        site.lines.iter_mut().for_each(|(_, points)| points.dedup_by(|a, b| a.distance(*b) < 1e-6));
        site.lines.retain(|(_, points)| points.len() > 1);
        mark_control_points(&mut placer, project);
        site.take_from(&mut placer);
        let mut named = Vec::new();
        for (&canal, drawing) in canals.iter().zip(&mut drawings) {
            let range = canal.channel.axis.range();
            drawing.hatch_banks(canal.channel, range, 0.7 * em);
            named.extend(Annotator::new(canal, angles).annotate(&mut placer, range));
            drawing.take_from(&mut placer);
        }
        name_the_site(&mut placer, project, &named);
        site.take_from(&mut placer);
        let mut issued = Self { canals: drawings, site, left_out: placer.left_out };
        if let Some(bounds) = issued.bounds() {
            title_block_on_grid(&mut issued.site, &canals, bounds, scale, angles);
        }
        issued
    }

    pub(crate) fn drawings(&self) -> impl Iterator<Item = &Drawing> {
        self.canals.iter().chain([&self.site])
    }

    pub(crate) fn bounds(&self) -> Option<Bounds> {
        self.drawings().filter_map(Drawing::bounds).reduce(Bounds::union)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::geometry::bend::Givens;
    use crate::geometry::curve::{Point, Vector, squared_gap};
    use crate::project::{Obstacle, Project};
    use crate::testing::*;

    fn texts(project: Project) -> Vec<String> {
        let issued = Issued::new(&Solved::new(project), 2000.0, 0.01, AngleUnit::Dms);
        assert_eq!(issued.left_out, 0);
        issued
            .drawings()
            .flat_map(|drawing| &drawing.labels)
            .map(|label| label.text.clone())
            .collect()
    }

    #[test]
    fn the_worked_example_has_its_figures_on_the_plan() {
        let mut project = ringvaart();
        project.title_block.client = "City of Ghent".to_owned();
        let texts = texts(project);
        // The bed is 21 m wide, and each of two lanes gains 80² / (4 × 890.324) at the apex.
        for wanted in [
            "A1 TS  0+405.000",
            "β = 43°04′43″ left",
            "R = 890.324",
            "l = 595.000",
            "s = 574.258",
            "90°00′00″   405.000 m",
            "bed 21.00",
            "water 48.00",
            "crests 57.00",
            "bed 24.59",
            "City of Ghent",
            "Plan 1:2000",
        ] {
            assert!(
                texts
                    .iter()
                    .any(|text| text.replace(['\u{a0}', '\u{202f}'], " ").replace("2 000", "2000")
                        == wanted),
                "{wanted}: {texts:?}"
            );
        }
    }

    #[test]
    fn the_full_width_of_a_bend_is_dimensioned_at_any_scale() {
        for scale in [500.0, 10_000.0, 50_000.0] {
            let issued = Issued::new(&Solved::new(ringvaart()), scale, 0.01, AngleUnit::Dms);
            assert!(
                issued.canals[0].labels.iter().any(|label| label.text == "bed 24.59"),
                "1:{scale}"
            );
        }
    }

    #[test]
    fn a_group_is_named_once_and_its_closest_member_is_dimensioned() {
        let mut project = ringvaart();
        let house = |index: usize| Obstacle {
            name: format!("No. {index}"),
            group: "Houses".to_owned(),
            clearance: 5.0,
            outline: vec![Point::new(102_100.0 + index as f64, 188_950.0 - index as f64)],
            holes: Vec::new(),
            open: false,
        };
        project.obstacles = (0..40).map(house).collect::<Vec<_>>().into();
        let texts = texts(project);
        // 50 m from the axis, less 28.5 m to the crest.
        for wanted in ["Houses (40)", "No. 0", "clear 21.50, needs 5.00"] {
            assert!(texts.iter().any(|text| text == wanted), "{wanted}: {texts:?}");
        }
        assert_eq!(texts.iter().filter(|text| text.starts_with("No. ")).count(), 1);
    }

    proptest! {
        #![proptest_config(seeded(24))]

        #[test]
        fn no_label_touches_another_or_lies_in_the_canal(
            legs in any_legs(),
            houses in prop::collection::vec((0.0..400.0, -200.0..200.0), 0..60),
            scale in 500.0..10_000.0,
        ) {
            let points = traverse(&legs);
            let first = Point::new(points[0].0, points[0].1);
            let house = |&(e, n): &(f64, f64)| Obstacle { name: format!("House {e:.0}"), outline: vec![first + Vector::new(e, n)], ..Obstacle::default() };
            let obstacles: Vec<Obstacle> = houses.iter().map(house).collect();
            let alignments = project_through(&points, Givens::default()).alignments;
            let solved = Solved::new(Project { alignments, obstacles: obstacles.into(), ..Project::starter() });
            let issued = Issued::new(&solved, scale, 0.05, AngleUnit::Dms);
            let axis = solved.layout(0).axis().unwrap();
            let labels: Vec<_> = issued.drawings().flat_map(|drawing| &drawing.labels).filter(|label| label.layer != Layer::Title).collect();
            prop_assert!(labels.len() > legs.len());
            for (index, label) in labels.iter().enumerate() {
                let [from, to] = label.ends();
                for share in [0.0, 0.25, 0.5, 0.75, 1.0] {
                    prop_assert!(axis.nearest(from.lerp(to, share)).unwrap().1 > 28.5, "{label:?}");
                }
                for other in &labels[..index] {
                    prop_assert!(squared_gap([from, to], other.ends()).sqrt() >= label.size, "{label:?} {other:?}");
                }
            }
        }
    }
}
