use super::*;
use crate::canal::channel::Section;
use crate::geometry::bend::Givens;
use crate::geometry::bend::Quantity::*;
use crate::geometry::curve::{Element, Point, Pose};
use crate::project::{Edit, Link, Obstacle, Project};
use crate::testing::*;

mod any_edit;
mod curves;
mod modern;
mod sight;
mod stages;

const SQUARE: [(f64, f64); 3] = [(0.0, 0.0), (2000.0, 0.0), (2000.0, 2000.0)];

/// The rule, the statement and the cure of the only check that fails.
#[track_caller]
fn sole_failure(project: &Project) -> (Finding, String, String) {
    let (layout, failed) = (layout_of(project), failures(project));
    assert_eq!(failed.len(), 1, "{failed:?}");
    let wording = wording(project, &layout);
    (failed[0], wording.statement(&failed[0]), wording.cure(&failed[0]).unwrap())
}

fn scheldt(radius: f64, length: f64) -> Project {
    under(
        "upper-scheldt",
        project_through(&SQUARE, pinned(&[(Radius, radius), (TransitionLength, length)])),
    )
}

#[test]
fn equality_passes_and_a_hair_less_fails_that_rule_alone() {
    assert_eq!(failures(&scheldt(417.0, 100.0)), []);
    let (finding, statement, _) = sole_failure(&scheldt(416.9999, 150.0));
    assert_eq!(
        (finding.rule, statement.as_str()),
        (Rule::MinRadius, "R = 416.9999 m, under the 417 m required")
    );
    let (finding, ..) = sole_failure(&scheldt(417.0, 99.999));
    assert_eq!((finding.rule, finding.required), (Rule::Transition, Some(41_700.0)));
    let (finding, _, cure) =
        sole_failure(&under("upper-scheldt", project_through(&SQUARE, plain_arc(500.0))));
    assert_eq!(finding.actual, Some(0.0));
    assert!(cure.starts_with("Use parabolas"), "{cure}");
}

#[test]
fn a_figure_that_is_not_set_gives_a_check_that_is_not_made() {
    let project = under("leie", project_through(&SQUARE, Givens::default()));
    let layout = layout_of(&project);
    let verdict = Verdict::of(&check(&layout, &project));
    assert_eq!((verdict.failed, verdict.not_made, verdict.outcome()), (0, 1, None));
    assert_eq!(layout.channel.unwrap().widening(2000.0), None);
}

#[test]
fn an_overlap_names_both_bends() {
    let step = [(0.0, 0.0), (200.0, 0.0), (200.0, 200.0), (400.0, 200.0)];
    assert_eq!(failures(&project_through(&step, plain_arc(100.0))), []);
    let (finding, statement, _) = sole_failure(&project_through(&step, plain_arc(100.01)));
    assert_eq!(statement, "Bend 1 and bend 2 overlap by 0.020 m");
    assert!(finding.is_break());
    let past_the_end = [(0.0, 0.0), (200.0, 0.0), (200.0, 90.0)];
    assert_eq!(
        sole_failure(&project_through(&past_the_end, plain_arc(100.0))).1,
        "Bend 1 ends 10.000 m past the last point"
    );
}

#[test]
fn a_squeezed_bend_says_how_much_tangent_is_missing() {
    let project = under(
        "ringvaart",
        project_through(&traverse(&[(400.0, 60.0), (2000.0, 0.0)]), Givens::default()),
    );
    let layout = layout_of(&project);
    let cure = wording(&project, &layout).cure(&failures(&project)[0]).unwrap();
    assert!(cure.starts_with("99.654 m of tangent is missing between points 1 and 2"), "{cure}");
    assert_eq!(super::cure(&project, 0, &layout, 0), None);
}

#[test]
fn a_bank_that_would_fold_is_a_finding() {
    let with_radius = |radius: f64| Project {
        section: Some(Section::RINGVAART),
        ..project_through(&SQUARE, plain_arc(radius))
    };
    assert_eq!(failures(&with_radius(28.6)), []);
    assert_eq!(sole_failure(&with_radius(28.5)).0.rule, Rule::Fold);
}

#[test]
fn a_chain_may_kink_by_a_minute_but_not_gape() {
    let chain = |minutes: f64, gap: f64| {
        let mut project = project_through(&[], Givens::default());
        let second = Pose::new(Point::new(100.0, gap), (minutes / 60.0).to_radians());
        project.alignments[0].elements = [Pose::default(), second]
            .map(|start| Link::new(Element::line(start, 100.0), None))
            .to_vec();
        project
    };
    assert_eq!(failures(&chain(0.99, 0.002)), []);
    let (finding, statement, _) = sole_failure(&chain(1.5, 0.0));
    assert_eq!((finding.rule, finding.station), (Rule::Kink, 100.0));
    assert!(statement.contains("0°01′30″"));
    assert_eq!(sole_failure(&chain(0.0, 0.5)).0.rule, Rule::Gap);
}

#[test]
fn clearance_is_measured_from_the_outer_edge() {
    let gap = |outline: &[(f64, f64)]| {
        let mut project = Project {
            section: Some(Section::RINGVAART),
            ..project_through(&SQUARE, plain_arc(500.0))
        };
        let outline = outline.iter().map(|&(e, n)| Point::new(e, n)).collect();
        project.obstacles.push(Obstacle {
            group: String::new(),
            name: String::new(),
            clearance: 0.0,
            outline,
            holes: Vec::new(),
            open: false,
        });
        let findings = check(&layout_of(&project), &project);
        let finding = findings.iter().find(|finding| finding.rule == Rule::Clearance).unwrap();
        assert_eq!(finding.passed, Some(finding.actual != Some(0.0)));
        finding.actual.unwrap()
    };
    assert_near(gap(&[(300.0, 40.0), (600.0, 40.0), (450.0, 90.0)]), 11.5, 1e-6);
    assert_near(gap(&[(2000.0, 0.0)]), 500.0 * 2_f64.sqrt() - 528.5, 1e-6);
    // A long wall that the outer bank comes nearest to in its middle.
    assert_near(gap(&[(1000.0, -1000.0), (3000.0, 1000.0)]), 500.0 * 2_f64.sqrt() - 528.5, 1e-6);
    assert_eq!(gap(&[(701.0, 5.0), (701.2, 5.0), (701.1, 5.2)]), 0.0);
    assert_eq!(gap(&[(701.0, -500.0), (701.0, 500.0)]), 0.0);
    assert_eq!(gap(&[(-1e4, -1e4), (1e4, -1e4), (1e4, 1e4), (-1e4, 1e4)]), 0.0);
}

#[test]
fn the_good_examples_comply_and_the_failing_one_can_be_cured_bend_by_bend() {
    for index in [0, 1] {
        let project = example(index);
        assert_eq!(Verdict::of(&check(&layout_of(&project), &project)).outcome(), Some(true));
    }
    let mut project = example(2);
    let rules: Vec<Rule> = failures(&project).iter().map(|finding| finding.rule).collect();
    assert_eq!(rules, [Rule::MinRadius, Rule::Transition, Rule::Overlap, Rule::Kink]);
    for bend in [0, 1, 2, 4] {
        let layout = layout_of(&project);
        project = project
            .edited(Edit::Alignment(0, cure(&project, 0, &layout, bend).unwrap().change(&layout)));
    }
    assert_eq!(failures(&project), []);
}

#[test]
fn a_cure_also_clears_an_obstacle() {
    let mut project = ringvaart();
    project.alignments[0].points[1].bend.givens = pinned(&[(Radius, 600.0)]);
    let layout = layout_of(&project);
    project =
        project.edited(Edit::Alignment(0, cure(&project, 0, &layout, 0).unwrap().change(&layout)));
    assert_eq!(failures(&project), []);
    assert_near(layout_of(&project).figures(0).external.unwrap(), 77.50, 0.01);
}

#[test]
fn by_margin_the_closest_call_comes_first_whatever_its_unit() {
    let mut findings = findings_of(&scheldt(500.0, 85.0));
    findings.sort_by(|a, b| a.closeness().total_cmp(&b.closeness()));
    // 800 m² to spare is 1.9 % of k, and 83 m is 19.9 % of the radius.
    assert_eq!([findings[0].rule, findings[1].rule], [Rule::Transition, Rule::MinRadius]);
    assert_near(findings[0].relative_margin().unwrap(), 800.0 / 41_700.0, 1e-9);
    assert!(findings[2..].iter().all(|finding| finding.relative_margin().is_none()));
}

#[test]
fn obstacles_that_are_clear_are_one_line_for_each_group_and_a_failure_keeps_its_own() {
    let mut project = ringvaart();
    let start = project.alignments[0].points[0].point();
    let house = |(index, north): (usize, f64)| Obstacle {
        group: "Houses".to_owned(),
        clearance: 5.0,
        outline: vec![Point::new(start.e + 20.0 * index as f64 + 10.0, start.n + north)],
        ..Obstacle::default()
    };
    project.obstacles =
        [90.0, 30.0, 40.0, 60.0].into_iter().enumerate().map(house).collect::<Vec<_>>().into();
    let solved = Solved::new(project);
    let canal = solved.canal(0).unwrap();
    let clearances = canal.findings.iter().filter(|finding| finding.rule == Rule::Clearance);
    let lines: Vec<String> = listed(clearances, &canal.project.obstacles)
        .iter()
        .map(|line| line.statement(canal.wording(crate::base::units::AngleUnit::Dms)))
        .collect();
    let reach = canal.channel.half_width(crate::canal::channel::BankLine::Berm).unwrap();
    assert_eq!(lines.len(), 2);
    assert_eq!(
        lines[1],
        format!(
            "3 obstacles of “Houses” are clear. The closest: Houses 3 clear by {:.3} m ≥ 5 m",
            40.0 - reach
        )
    );
}

#[test]
fn a_fix_keeps_a_pinned_exit_length_if_it_can_and_says_so_if_it_cannot() {
    use crate::geometry::bend::Quantity::{Radius, TransitionLength};
    // At R = 750 m, the rules need transitions of 100 000 / 750 = 133.3 m.
    for (exit, kept) in [(200.0, Some(200.0)), (20.0, None)] {
        let givens =
            pinned(&[(Radius, 500.0), (TransitionLength, 250.0)]).with_exit_length(Some(exit));
        let points = [(0.0, 0.0), (2000.0, 0.0), (3500.0, 1500.0)];
        let project = under("ringvaart", project_through(&points, givens));
        let layout = layout_of(&project);
        let fix = cure(&project, 0, &layout, 0).unwrap();
        assert_eq!(fix.givens(&layout).next().unwrap().1.exit_length, kept);
        let text = wording(&project, &layout).cure(&failures(&project)[0]).unwrap();
        assert_eq!(text.contains("no exit length"), kept.is_none(), "{text}");
    }
}
