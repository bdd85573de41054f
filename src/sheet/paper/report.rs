//! The reviewer's report.

use super::booklet::{Booklet, check_rows};
use super::columns::Grid;
use super::map::Frame;
use super::page::{Pen, RED, SMALL, WHITE};
use super::plans::bend_table;
use super::spot::{Area, Rect, Spot, Vec2};
use super::swept::swept_path;
use super::title_block::TitleBlock;
use super::verdict::{grounds, verdict};
use super::{Page, Print, Text, chart};
use crate::base::files::{FileError, progress};
use crate::base::message::JobFault;
use crate::base::units::{
    AngleUnit, LengthUnit, format_station, in_place_of, land_figure, length_figure, length_text,
    sentence, short_length, shown, trimmed,
};
use crate::canal::channel::Bank;
use crate::canal::rules::{Estimate, WindZone};
use crate::sheet::chart::Profile;
use crate::solve::review::{
    Allowed, Canal, Finding, Grounds, Listed, Origins, Rule, Verdict, Wording, allows, listed,
};

/// More failures than this have no number on the key plan.
const MOST_MARKS: usize = 99;

struct Report<'a> {
    booklet: &'a mut Booklet,
    canal: Canal<'a>,
    origins: &'a Origins,
    angles: AngleUnit,
    failures: Vec<&'a Finding>,
}

/// Of one or more alignments of a project that has rules.
pub(crate) fn report(
    canals: &[Canal<'_>],
    origins: &Origins,
    print: Print,
) -> Result<Vec<Page>, FileError> {
    let first = *canals.first().ok_or_else(|| FileError::new(JobFault::NothingToReport))?;
    first.project.rules.as_ref().ok_or_else(|| FileError::new(JobFault::NoRulesToCheckBy))?;
    let lines = |canal: &Canal<'_>| {
        listed(
            canal.findings.iter().filter(|finding| finding.is_notable()),
            &canal.project.obstacles,
        )
        .len()
    };
    check_rows(canals.iter().map(lines).sum())?;
    let block = |canal: Canal<'_>| {
        TitleBlock::new(canal, "Review report", print.angles).with_fingerprint(canal.fingerprint())
    };
    let mut booklet = Booklet::new(
        if canals.len() > 1 { block(first).for_all(canals.len()) } else { block(first) },
        print.paper,
    );
    if canals.len() > 1 {
        overview(&mut booklet, canals, origins, print.angles);
    }
    for (index, &canal) in canals.iter().enumerate() {
        progress::report(index, canals.len())?;
        booklet.begin(block(canal));
        let failures = canal.findings.iter().filter(|finding| finding.failed()).collect();
        Report { booklet: &mut booklet, canal, origins, angles: print.angles, failures }
            .write(canals.len() > 1);
    }
    Ok(booklet.finish())
}

fn overview(booklet: &mut Booklet, canals: &[Canal<'_>], origins: &Origins, angles: AngleUnit) {
    booklet.title("Review report", &format!("By {}", canals[0].channel.rules.label()));
    verdict(booklet, canals, origins);
    let mut grid = Grid::new([
        "<",
        "<Alignment",
        "Length",
        "Bends",
        "Passed",
        "Failed",
        "Not made",
        "<Design",
    ]);
    for canal in canals {
        let (own, axis) = (Verdict::of(canal.findings), &canal.channel.axis);
        let counts = [axis.bends().len(), own.passed, own.failed, own.not_made]
            .map(|count| count.to_string());
        let names = [
            Verdict::mark(own.outcome()).to_owned(),
            canal.alignment.name.clone(),
            length_figure(axis.length(), 3),
        ];
        grid.rows.push(names.into_iter().chain(counts).chain([canal.fingerprint()]).collect());
    }
    grounds(booklet, &Grounds::common_to(canals, angles), canals[0], origins);
    booklet.table(
        "Alignments",
        "What holds for only one of them stands on its own first page.",
        &grid,
    );
}

impl Report<'_> {
    fn wording(&self) -> Wording<'_> {
        self.canal.wording(self.angles)
    }

    fn write(mut self, is_one_of_several: bool) {
        let (canal, axis) = (self.canal, &self.canal.channel.axis);
        let [from, to] = [axis.start(), axis.end()].map(|end| axis.station_text(end, 3));
        let name = if is_one_of_several {
            format!("“{}”, from", canal.alignment.name)
        } else {
            "From".to_owned()
        };
        self.booklet.title(
            "Review report",
            &format!(
                "{name} {from} to {to} ({}), by {}",
                length_text(axis.length(), 3),
                canal.channel.rules.label()
            ),
        );
        verdict(self.booklet, &[canal], self.origins);
        grounds(self.booklet, &Grounds::of(&[canal], self.angles), canal, self.origins);
        self.key_plan();
        self.rule_set();
        self.booklet.signatures(
            &format!("Review of design {}", self.canal.fingerprint()),
            &["Reviewed by"],
        );
        self.failures();
        self.design();
        self.allowed();
        self.notes();
        let not_made: Vec<&Finding> =
            canal.findings.iter().filter(|finding| finding.passed.is_none()).collect();
        self.findings(
            "Checks that could not be made",
            "None of these counts as passed.",
            &not_made,
        );
        self.booklet.need(66.0);
        self.booklet.heading("Curvature");
        let room = self.booklet.take(55.0);
        let curvature = Profile::Curvature.chart(canal.channel, 0..axis.elements().len());
        chart::draw(&mut self.booklet.page, room, &curvature);
        if !axis.bends().is_empty() {
            self.booklet.table("Bends", "", &bend_table(canal, 0..axis.bends().len(), self.angles));
            self.widening();
        }
        swept_path(self.booklet, canal);
        let passed: Vec<&Finding> = canal
            .findings
            .iter()
            .filter(|finding| finding.passed == Some(true) && finding.is_notable())
            .collect();
        let routine = Verdict::of(canal.findings).passed - passed.len();
        self.findings(
            "Checks passed",
            &format!(
                "Not listed: {routine} more, for overlaps, kinks, gaps, folding banks and \
                 crossings."
            ),
            &passed,
        );
        self.sources();
    }

    /// As much as leaves the rule set and the signature on the first page, if they can be.
    fn room_for_plan(&self) -> f64 {
        let rows = self.canal.channel.rules.facts().len().div_ceil(3);
        (self.booklet.height_left() - 52.0 - 4.7 * rows as f64).clamp(50.0, 90.0)
    }

    fn key_plan(&mut self) {
        self.booklet.skip(2.0);
        let (canal, room) = (self.canal, self.booklet.take(self.room_for_plan()));
        let axis = &canal.channel.axis;
        let mut frame =
            Frame::key_plan(&mut self.booklet.page, room.grown(-0.2), canal, axis.range(), &[]);
        let placed: Vec<(usize, &&Finding)> = self
            .failures
            .iter()
            .enumerate()
            .filter(|(_, finding)| !finding.rule.is_about_section())
            .collect();
        for (_, finding) in &placed {
            let at = frame.on_paper(axis.sample(finding.station).pose.point);
            frame.page.dot(at, 1.5, WHITE, RED);
            for arm in [Vec2::new(1.0, 1.0), Vec2::new(1.0, -1.0)] {
                frame.page.line([at - arm, at + arm], Pen::new(0.5, RED));
            }
            frame.reserve(Rect::from_points(at, at).grown(1.2));
        }
        frame.key_labels(canal, axis.range());
        // Failures close together share a label.
        let spot = |finding: &Finding| axis.sample(finding.station).pose;
        let near = 6.0 * frame.scale;
        for group in placed[..placed.len().min(MOST_MARKS)].chunk_by(|a, b| {
            a.1.bend() == b.1.bend() && spot(a.1).point.distance(spot(b.1).point) < near
        }) {
            let numbers: Vec<String> =
                group.iter().map(|(index, _)| format!("F{}", index + 1)).collect();
            let (pose, side) = (
                spot(group[0].1),
                group[0].1.bend().map_or(1.0, |bend| axis.bends()[bend].turn.sign()),
            );
            frame.beside(
                pose.point,
                pose.heading + side * std::f64::consts::FRAC_PI_2,
                3.0,
                Text::new(Spot::ZERO, numbers.join(" ")).sized(SMALL).bold().inked(RED),
            );
        }
    }

    fn rule_set(&mut self) {
        let criteria = self.canal.project.criteria();
        self.booklet.heading(&format!("Rule set: {}", criteria.rules.label()));
        if !(criteria.rules.source.is_empty() && criteria.rules.note.is_empty()) {
            self.booklet.paragraph(
                format!("{}. {}", criteria.rules.source, criteria.rules.note)
                    .trim_start_matches(". "),
            );
        }
        self.booklet.facts(&criteria.rules.facts(), 3);
    }

    fn design(&mut self) {
        let criteria = self.canal.project.criteria();
        let metres = |value: f64| short_length(value, 3);
        let (section, conditions, is_widened) =
            (criteria.section, criteria.conditions, criteria.rules.vessel.length.is_some());
        let estimate = |estimate: Estimate| match estimate {
            Estimate::Multiple => {
                format!("{} × L²/4R", conditions.widening_multiple.unwrap_or(1.0))
            }
            other => other.name().to_owned(),
        };
        let of_banks = |figure: &dyn Fn(Bank) -> String| {
            let [left, right] = section?.banks().map(figure);
            Some(if left == right { left } else { format!("{left} left, {right} right") })
        };
        let (has_ground, changes) =
            (!self.canal.project.ground.is_empty(), self.canal.alignment.sections.len());
        let facts = [
            ("Cross-section", section.is_none().then(|| "not given".to_owned())),
            ("Bottom width", section.map(|own| metres(own.bottom_width))),
            ("Depth", section.map(|own| metres(own.depth))),
            ("Side slope", of_banks(&|bank| format!("{} : 1", trimmed(bank.side_slope, 3)))),
            ("Freeboard", of_banks(&|bank| metres(bank.freeboard))),
            ("Berm", of_banks(&|bank| metres(bank.berm))),
            (
                "Cut slope",
                of_banks(&|bank| format!("{} : 1", trimmed(bank.cut_slope, 3)))
                    .filter(|_| has_ground),
            ),
            (
                "Fill slope",
                of_banks(&|bank| format!("{} : 1", trimmed(bank.fill_slope, 3)))
                    .filter(|_| has_ground),
            ),
            ("Changes of section", (changes > 0).then(|| changes.to_string())),
            (
                "Land taken",
                self.canal
                    .land_taken()
                    .map(|area| format!("{} {}", land_figure(area), in_place_of("ha").1)),
            ),
            ("Widened", is_widened.then(|| criteria.side().name().to_lowercase())),
            ("By at least", conditions.widening.filter(|_| is_widened).map(estimate)),
            (
                "Wind zone",
                criteria.rules.wind_inland.map(|_| {
                    conditions.wind_zone.unwrap_or(WindZone::Inland).name().to_lowercase()
                }),
            ),
            (
                "Flow velocity",
                conditions.flow_velocity.map(|velocity| {
                    format!("{} {}", trimmed(shown(velocity), 6), in_place_of("m/s").1)
                }),
            ),
            ("Discharge", self.canal.alignment.flow.map(|duty| duty.discharge_text())),
            ("Manning's n", self.canal.alignment.flow.map(|duty| duty.manning.to_string())),
            ("High water margin", conditions.high_water_margin.map(metres)),
            ("Design speed", self.canal.project.voyage.speed.map(|speed| format!("{speed} km/h"))),
            (
                "Cargo",
                self.canal
                    .project
                    .voyage
                    .speed
                    .and(self.canal.project.voyage.cargo)
                    .map(|cargo| format!("{cargo} t")),
            ),
            (
                "Obstacles",
                Some(match self.canal.project.obstacles.len() {
                    0 => "none given".to_owned(),
                    count => count.to_string(),
                }),
            ),
        ];
        self.booklet.heading("The design");
        self.booklet.facts(
            &facts
                .into_iter()
                .filter_map(|(name, value)| Some((name.to_owned(), value?)))
                .collect::<Vec<_>>(),
            3,
        );
    }

    fn allowed(&mut self) {
        let (by_axis, with_section) = allows(self.canal, self.angles);
        let say = |lead: &str, allowed: &Allowed| {
            format!("{lead}: {}. {}", allowed.class_name(), allowed.reason())
        };
        self.booklet.heading("What this canal allows");
        self.booklet.paragraph(&say("By its axis alone", &by_axis));
        with_section
            .iter()
            .for_each(|allowed| self.booklet.paragraph(&say("With its cross-section", allowed)));
    }

    fn notes(&mut self) {
        let axis = &self.canal.channel.axis;
        let equations = axis.equation_texts().map(|(_, text)| format!("Station equation: {text}."));
        // The first page has said how the file was read.
        let said = self.origins.axis.as_ref().map(|origin| format!("Read from {}.", origin.file));
        let mut notes = self.canal.project.notes_on(&self.canal.alignment.name);
        notes.retain(|note| said.as_ref().is_none_or(|said| !note.starts_with(said)));
        let notes: Vec<String> = notes.into_iter().map(str::to_owned).chain(equations).collect();
        if !notes.is_empty() {
            self.booklet.heading("Notes");
            notes.iter().for_each(|note| self.booklet.paragraph(note));
        }
    }

    fn clause(&self, rule: Rule) -> String {
        match Wording::authority(rule, &self.canal.channel.rules) {
            (source, clause) if clause.is_empty() => source,
            (source, clause) => format!("{source}: {clause}"),
        }
    }

    fn failures(&mut self) {
        let (wording, mut grid) = (
            self.wording(),
            Grid::new(["<", "<Where", "Station", "<Rule", "Margin", "<What fails", "<Cure"]),
        );
        for (finding, number) in self.failures.iter().zip(1..) {
            let clause = Wording::authority(finding.rule, &self.canal.channel.rules).1;
            let [_, _, margin] = wording.figures(finding);
            grid.rows.push(vec![
                format!("F{number}"),
                wording.place(finding),
                format_station(wording.station(finding), 3),
                if clause.starts_with(|c: char| c.is_ascii_digit()) {
                    format!("{} ({clause})", finding.rule.name())
                } else {
                    finding.rule.name().to_owned()
                },
                margin,
                sentence(wording.statement(finding)),
                wording.cure(finding).map(|cure| sentence(&cure)).unwrap_or_default(),
            ]);
        }
        if !grid.rows.is_empty() {
            self.booklet.table("Failures and their cures", "", &grid);
        }
    }

    fn findings(&mut self, heading: &str, remark: &str, findings: &[&Finding]) {
        let (wording, mut grid) = (
            self.wording(),
            Grid::new(["<Where", "Station", "<Rule", "Actual", "Required", "Margin", "<Finding"]),
        );
        for line @ Listed { finding, .. } in
            listed(findings.iter().copied(), &self.canal.project.obstacles)
        {
            let names = [
                wording.place(finding),
                format_station(wording.station(finding), 3),
                finding.rule.name().to_owned(),
            ];
            grid.rows.push(
                names
                    .into_iter()
                    .chain(wording.figures(finding))
                    .chain([line.statement(wording)])
                    .collect(),
            );
        }
        if !findings.is_empty() {
            self.booklet.table(heading, remark, &grid);
        }
    }

    fn widening(&mut self) {
        let (axis, criteria) = (&self.canal.channel.axis, self.canal.project.criteria());
        let keels: &[&str] =
            if criteria.rules.widening.is_some() { &["ΔB₁", "ΔB₂"] } else { &[] };
        let mut grid = Grid::new(
            [
                &["Bend"],
                keels,
                &["Left bank", "Right bank", "Per lane", "L²/4R", "By drift angle", "Guyau"],
            ]
            .concat(),
        );
        let mut has_slight = false;
        for (index, span) in axis.bends().iter().enumerate() {
            let (Some(radius), deflection) = (axis.least_radius(span), axis.deflection(span))
            else {
                continue;
            };
            let criteria = self.canal.channel.criteria_in(index);
            let Some(total) = criteria.widening(radius, deflection) else { return };
            has_slight |= !keels.is_empty()
                && criteria.rules.vessel.beam.is_some_and(|beam| total < beam / 2.0);
            let own = criteria
                .keel_widenings(radius, deflection)
                .into_iter()
                .flatten()
                .chain(criteria.shares(span.turn).map(|share| share * total));
            let estimates = Estimate::ALL
                .iter()
                .map(|&estimate| criteria.rules.vessel.widening(estimate, 1.0, radius));
            let figures =
                own.map(Some).chain([criteria.lane_widening(radius, deflection)]).chain(estimates);
            grid.rows.push(
                [(index + 1).to_string()]
                    .into_iter()
                    .chain(
                        figures
                            .map(|own| own.map_or("–".to_owned(), |own| length_figure(own, 3))),
                    )
                    .collect(),
            );
        }
        let slight = if has_slight {
            " In a sloped section the guideline lets a widening under half the beam be dropped. It \
             has not been dropped here."
        } else {
            ""
        };
        self.booklet.table(
            "Widening",
            &format!(
                "How far the banks must move, in {}, and beside that three estimates for one \
                 lane.{slight}",
                LengthUnit::shown().name()
            ),
            &grid,
        );
    }

    fn sources(&mut self) {
        let mut rules: Vec<Rule> = self
            .canal
            .findings
            .iter()
            .filter(|finding| finding.is_notable())
            .map(|finding| finding.rule)
            .collect();
        rules.sort();
        rules.dedup();
        let mut grid = Grid::new(["<Rule", "<Source and clause"]);
        grid.rows
            .extend(rules.into_iter().map(|rule| vec![rule.name().to_owned(), self.clause(rule)]));
        if !grid.rows.is_empty() {
            self.booklet.table("Sources", "", &grid);
        }
    }
}
