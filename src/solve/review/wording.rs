//! Findings in words.

use super::finding::Aspect;
use super::fixes::Fixes;
use super::{Finding, Rule};
use crate::base::units::{
    AngleUnit, Station, apart, area_figure, fixed, format_station, grouped, in_place_of,
    length_figure, length_text, short_length,
};
use crate::canal::channel::{Level, Structure};
use crate::canal::rules::Rules;
use crate::geometry::axis::{GAPS_ADD_OVER, STATION_TOLERANCE};
use crate::geometry::bend::FitError;
use crate::project::Project;
use crate::solve::design::{Conflict, Layout, RuledOut};

const LOST_GROUND: &str = "the ground did not come with the design";

/// What the findings of one alignment refer to.
#[derive(Clone, Copy)]
pub(crate) struct Wording<'a> {
    pub(crate) layout: &'a Layout,
    pub(crate) project: &'a Project,
    pub(crate) angles: AngleUnit,
    /// Without these, no fix is offered that has to be proved.
    pub(crate) fixes: Option<Fixes<'a>>,
}

impl<'a> Wording<'a> {
    pub(crate) fn new(layout: &'a Layout, project: &'a Project, angles: AngleUnit) -> Self {
        Self { layout, project, angles, fixes: None }
    }

    /// “Bend 2”, “Bends 2, 3”, a structure's title, or “Axis”.
    pub(crate) fn place(&self, finding: &Finding) -> String {
        if let Some((_, title)) = self.structure(finding) {
            return title.to_owned();
        }
        match finding.bends {
            [Some(first), Some(last)] if last > first + 1 => {
                format!("Bends {} to {}", first + 1, last + 1)
            }
            [Some(first), Some(last)] if last > first => {
                format!("Bends {}, {}", first + 1, last + 1)
            }
            [Some(bend), _] | [None, Some(bend)] => format!("Bend {}", bend + 1),
            [None, None] if finding.rule.is_about_section() => "Section".to_owned(),
            [None, None] if finding.rule.is_about_flow() => {
                finding.subject.map_or("Flow".to_owned(), |index| format!("Reach {}", index + 1))
            }
            [None, None] => "Axis".to_owned(),
        }
    }

    /// The lock or bridge that it is about, and its title.
    pub(crate) fn structure(&self, finding: &Finding) -> Option<(Structure, &str)> {
        super::structures::subject(finding, self.layout.channel.as_ref()?)
    }

    /// The actual value against the required one.
    pub(crate) fn statement(&self, finding: &Finding) -> String {
        let (actual, required) = (finding.actual.unwrap_or(0.0), finding.required.unwrap_or(0.0));
        // Nor may a pass by a hair print as the lesser.
        let is_a_hair_under =
            finding.passed == Some(true) && (0.0..2e-6).contains(&(required - actual));
        let actual = if is_a_hair_under { required } else { actual };
        // A failure must never print as two equal numbers.
        let (size, _) = in_place_of(finding.rule.unit());
        let decimals = |usual: usize| {
            if finding.failed() { apart(actual / size, required / size, usual) } else { usual }
        };
        let compared = |actual: String, required: String| match finding.passed {
            Some(true) => format!("{actual} ≥ {required}"),
            Some(false) => format!("{actual}, under the {required} required"),
            None if self.needs_section(finding) => {
                format!("{actual}; the limit needs a cross-section")
            }
            None => format!("{actual}; the rules set no limit"),
        };
        let (metres, limit) = (length_text(actual, decimals(3)), short_length(required, 3));
        match finding.rule {
            _ if finding.aspect == Aspect::Misplaced => {
                let long_section =
                    self.layout.channel.as_ref().map(|channel| &channel.long_section);
                let left_out = long_section.and_then(|long_section| long_section.left_out());
                format!(
                    "{} is not checked, because {} has no proper place",
                    finding.rule.name(),
                    left_out.map_or("", |misplaced| &misplaced.title)
                )
            }
            Rule::Transition if finding.passed.is_none() && self.is_cut(finding) => {
                let known = finding
                    .actual
                    .map(|k| format!(". Within the axis, s·R = {}", area_figure(k, 0)));
                format!(
                    "The transition is not checked, as the axis ends in the curve{}",
                    known.unwrap_or_default()
                )
            }
            Rule::MinRadius | Rule::Transition if finding.actual.is_none() => {
                let figure = if finding.rule == Rule::MinRadius { "R" } else { "s·R" };
                format!("{figure} is not checked, as the bend cannot be built")
            }
            Rule::MinRadius if self.is_of_chords(finding) => {
                compared(format!("Short chords add up to R = {metres}"), limit)
            }
            Rule::MinRadius => compared(format!("R = {metres}"), limit),
            Rule::Transition if actual == 0.0 => {
                compared("No transition: s·R = 0".to_owned(), area_figure(required, 0))
            }
            Rule::Transition => compared(
                format!("s·R = {}", area_figure(actual, decimals(0))),
                area_figure(required, 0),
            ),
            Rule::Straight => {
                let place = match finding.bends {
                    [Some(_), Some(_)] => "between the bends",
                    [None, _] => "before the bend",
                    [_, None] => "after the bend",
                };
                match finding.passed {
                    Some(_) => compared(format!("The straight {place} is {metres}"), limit),
                    None if actual >= required - STATION_TOLERANCE => {
                        format!("The straight {place} is not checked, as the axis is broken there")
                    }
                    None => format!(
                        "The straight {place} is not checked: only {metres} of the {limit} \
                         required is on the axis"
                    ),
                }
            }
            Rule::Sight if finding.aspect != Aspect::Whole => {
                match (finding.aspect, finding.passed) {
                    (Aspect::PastTheWorks, _) => {
                        compared(format!("Sight past the inner bank is {metres}"), limit)
                    }
                    (Aspect::PastTheGround, _) => compared(
                        format!("Sight past the high ground inside the bend is {metres}"),
                        limit,
                    ),
                    (Aspect::After, _) => format!(
                        "Sight of {limit} past the inside of the bend is not checked, because the axis ends too soon"
                    ),
                    (_, Some(_)) => compared(format!("Sight over known ground is {metres}"), limit),
                    (_, None) => {
                        format!("Sight of {limit} is not checked: {}", self.why_no_sight())
                    }
                }
            }
            Rule::Sight => match finding.subject {
                Some(_) if finding.passed.is_none() => format!(
                    "Sight of {limit} past {} is not checked, as the axis ends too soon. If it \
                     goes on straight, the sight is {metres}",
                    self.obstacle_name(finding)
                ),
                Some(_) => {
                    let own = compared(
                        format!("Sight past {} is {metres}", self.obstacle_name(finding)),
                        limit,
                    );
                    self.conflict(finding)
                        .map_or(own.clone(), |conflict| format!("{own}. {conflict}"))
                }
                None if finding.passed.is_none() => format!(
                    "Sight of {limit} is not checked: no obstacles are given, and the site is not \
                     stated to be clear"
                ),
                None if self.project.obstacles.is_empty() => {
                    format!("Sight of {limit} is free, as the site is stated to be clear")
                }
                None => format!(
                    "No obstacle cuts the sight to under {}; {limit} is required",
                    short_length(actual, 3)
                ),
            },
            Rule::Depth if finding.aspect == Aspect::Flowing => match finding.actual {
                Some(_) => {
                    compared(format!("With the discharge flowing, the depth is {metres}"), limit)
                }
                None => "The depth is not checked where the flow is supercritical".to_owned(),
            },
            Rule::Navigable => format!(
                "Whether a vessel gets past {} is not checked: it is a drop, and no lock is given",
                self.place(finding)
            ),
            Rule::Depth if finding.actual.is_none() => {
                format!("The depth of {limit} is not checked without a cross-section")
            }
            Rule::Depth => compared(format!("The depth is {metres}"), limit),
            Rule::Width if finding.required.is_none() => match finding.subject {
                Some(_) => {
                    "The empty keel's width is not checked: the rules have no figure for this wind \
                     zone"
                }
                None => {
                    "The width is not checked for this current: the rules hold only under 0.5 m/s"
                }
            }
            .to_owned(),
            Rule::Width => {
                let level = Level::ALL[finding.subject.unwrap_or(0)];
                let criteria = self
                    .layout
                    .channel
                    .as_ref()
                    .map(|channel| channel.criteria_at(finding.station));
                let why = match criteria
                    .filter(|criteria| criteria.section.is_some())
                    .map(|criteria| criteria.depth_of(level))
                {
                    None => "without a cross-section",
                    Some(None) => "without that draught",
                    Some(Some(_)) => "because the canal is not so deep",
                };
                match finding.actual {
                    Some(_) => {
                        let own =
                            compared(format!("The width at {} is {metres}", level.name()), limit);
                        match criteria
                            .and_then(|criteria| criteria.width(level))
                            .map(|plain| actual - plain)
                        {
                            Some(gained) if gained > 0.0 => {
                                format!(
                                    "{own}, with the bend widened by {}",
                                    length_text(gained, 3)
                                )
                            }
                            _ => own,
                        }
                    }
                    None => {
                        format!("The width of {limit} at {} is not checked {why}", level.name())
                    }
                }
            }
            Rule::Freeboard if finding.passed.is_none() => {
                "The freeboard is not checked without a cross-section".to_owned()
            }
            Rule::Freeboard => format!(
                "The water rises {} at the outer bank, against a freeboard of {metres}",
                length_text(required, decimals(3))
            ),
            Rule::Crossing if finding.passed.is_none() => "Whether the canal runs into itself is \
                                                           not checked without a cross-section"
                .to_owned(),
            Rule::Crossing => match self
                .layout
                .channel
                .as_ref()
                .filter(|_| finding.failed())
                .and_then(|channel| Some((channel, channel.self_crossing()?)))
            {
                Some((channel, [_, second])) => format!(
                    "The canal runs into itself, and meets its own station {}",
                    channel.axis.station_text(second, 0)
                ),
                None => "The canal does not run into itself".to_owned(),
            },
            Rule::Blockage | Rule::KeelClearance | Rule::ReturnCurrent | Rule::LimitSpeed => {
                let statement = |channel| super::passage::statement(finding, self.project, channel);
                self.layout.channel.as_ref().map(statement).unwrap_or_default()
            }
            Rule::LockSize | Rule::LockApproach | Rule::Headroom | Rule::Span => {
                let statement = |channel| super::structures::statement(finding, channel);
                self.layout.channel.as_ref().map(statement).unwrap_or_default()
            }
            Rule::Capacity | Rule::Velocity => {
                let statement = |channel| super::flow::statement(finding, channel);
                self.layout.channel.as_ref().map(statement).unwrap_or_default()
            }
            Rule::Overlap => self.overlap(finding, &metres),
            Rule::Kink => match (finding.failed(), self.fit_error(finding)) {
                (true, Some(error)) => {
                    format!(
                        "Bend {} cannot be built: {}",
                        finding.bend().unwrap_or(0) + 1,
                        error.describe(self.angles)
                    )
                }
                (true, None) => {
                    format!("The direction changes by {} with no curve", self.angles.format(actual))
                }
                (false, _) => "No kink".to_owned(),
            },
            Rule::Gap if finding.spread > 0.0 => format!(
                "Small gaps between the elements add up to {metres} within {}",
                short_length(GAPS_ADD_OVER, 1)
            ),
            Rule::Gap if finding.failed() => format!("The elements miss each other by {metres}"),
            Rule::Gap => "No gap".to_owned(),
            Rule::Unread if finding.aspect == Aspect::UnknownGround => {
                let text = self.project.ground_warning_text().unwrap_or_default();
                text.trim_end_matches('.').to_owned()
            }
            Rule::Unread => finding
                .subject
                .and_then(|index| self.project.unread.get(index))
                .cloned()
                .unwrap_or_default(),
            Rule::Placing => {
                let words = self
                    .layout
                    .channel
                    .as_ref()
                    .and_then(|channel| super::placing::words(finding, channel));
                words.map(|(statement, _)| statement).unwrap_or_default()
            }
            Rule::Fold if finding.passed.is_none() => format!(
                "Whether the inner slope folds over is not checked: {}",
                self.why_no_catch()
            ),
            Rule::Fold if finding.failed() => {
                format!(
                    "The inner bank folds over: it lies {limit} from the axis, and R = {metres}"
                )
            }
            Rule::Fold => "The inner bank does not fold over".to_owned(),
            Rule::Clearance => {
                let name = self.obstacle_name(finding);
                let own = match finding.actual {
                    None if self.project.section.is_some() => {
                        format!("{name} is not checked: {}", self.why_no_catch())
                    }
                    None => format!("{name}: not checked without a cross-section"),
                    Some(0.0) => format!("The canal runs into {name}"),
                    Some(_) => compared(format!("{name} clear by {metres}"), limit),
                };
                self.conflict(finding).map_or(own.clone(), |conflict| format!("{own}. {conflict}"))
            }
        }
    }

    fn why_no_sight(&self) -> &'static str {
        match &self.layout.channel {
            _ if self.project.has_lost_its_ground() => LOST_GROUND,
            Some(channel) if !channel.has_section() => "there is ground, but no cross-section",
            Some(channel) if channel.long_section.pounds.is_empty() => {
                "there is ground, but no water level"
            }
            _ => "the line of sight crosses ground whose height is not known",
        }
    }

    fn why_no_catch(&self) -> &'static str {
        let has_levels = self
            .layout
            .channel
            .as_ref()
            .is_some_and(|channel| !channel.long_section.pounds.is_empty());
        match self.project.ground.fault() {
            Some(_) => "the ground is not read",
            None if self.project.has_lost_its_ground() => LOST_GROUND,
            None if !has_levels => "without a water level, the slopes to the ground are not known",
            None => "a slope beside it runs off the ground, or never meets it",
        }
    }

    /// Why an automatic bend does not dodge the obstacle of a failed check.
    pub(super) fn conflict(&self, finding: &Finding) -> Option<String> {
        let is_named = |conflict: &&Conflict| {
            conflict.cover.iter().any(|own| Some(own.obstacle) == finding.subject)
        };
        let (bend, conflict) = self
            .layout
            .pis
            .iter()
            .enumerate()
            .filter(|_| finding.failed())
            .find_map(|(bend, pi)| Some((bend, pi.conflict.as_ref().filter(is_named)?)))?;
        let need = |&RuledOut { obstacle: index, from, to }: &RuledOut| {
            let (name, [from_text, to_text]) = (
                self.project.obstacles[index].title(index),
                [from, to].map(|external| length_text(external, 3)),
            );
            match (from <= conflict.range.0, to >= conflict.range.1) {
                (true, true) => format!("{name} rules out every f"),
                (true, false) => format!("{name} needs f ≥ {to_text}"),
                (false, true) => format!("{name} needs f ≤ {from_text}"),
                (false, false) => {
                    format!("{name} rules out f from {} to {to_text}", length_figure(from, 3))
                }
            }
        };
        let needs: Vec<String> = conflict.cover.iter().map(need).collect();
        let shortfall = conflict
            .shortfall()
            .map(|metres| format!(", a conflict of {}", length_text(metres, 3)))
            .unwrap_or_default();
        Some(format!("No complying bend {} is clear: {}{shortfall}", bend + 1, needs.join(" and ")))
    }

    fn needs_section(&self, finding: &Finding) -> bool {
        finding.rule == Rule::MinRadius
            && self
                .layout
                .channel
                .as_ref()
                .is_some_and(|channel| channel.rules.min_radius_in_widths.is_some())
    }

    /// Whether it is about a curve that the axis starts or ends in.
    fn is_cut(&self, finding: &Finding) -> bool {
        let curve = self.layout.axis().and_then(|axis| axis.curve_at(finding.station));
        self.fit_error(finding).is_none() && curve.is_some_and(|curve| curve.is_cut.contains(&true))
    }

    fn is_of_chords(&self, finding: &Finding) -> bool {
        let place = self.layout.axis().zip(self.bend_at(finding));
        place.is_some_and(|(axis, bend)| axis.is_of_chords(&axis.bends()[bend]))
    }

    /// Of the bends that a finding concerns, the one at its station.
    pub(super) fn bend_at(&self, finding: &Finding) -> Option<usize> {
        let there = self.layout.axis().and_then(|axis| axis.bend_at(finding.station));
        there.filter(|&bend| finding.concerns(bend)).or(finding.bend())
    }

    /// One of a finding's figures, with its unit.
    fn figure(&self, rule: Rule, value: f64) -> String {
        let (size, unit) = in_place_of(rule.unit());
        match rule {
            Rule::Kink => self.angles.format(value),
            Rule::Transition => format!("{} {unit}", area_figure(value, 0)),
            Rule::Crossing => grouped(value, 0),
            _ => format!("{} {unit}", fixed(value / size, 3)).trim_end().to_owned(),
        }
    }

    /// Actual, required and the margin in per cent, for a table.
    pub(crate) fn figures(&self, finding: &Finding) -> [String; 3] {
        // The search for what blocks the view stops somewhere.
        let is_open = finding.subject.is_none() && !finding.is_sight_over_ground();
        let sign = if finding.rule == Rule::Sight && is_open { ">" } else { "" };
        let figure = |value: f64| self.figure(finding.rule, value);
        let percent = |share: f64| match 100.0 * share {
            // A failure must never read as no margin at all.
            near if finding.failed() && near > -0.05 => "<0 %".to_owned(),
            far if far.abs() >= 1000.0 => format!("{} %", grouped(far, 0)),
            other => format!("{sign}{} %", fixed(other, 1)),
        };
        let cells = [
            finding.actual.map(|actual| format!("{sign}{}", figure(actual))),
            finding.required.map(figure),
            finding.relative_margin().map(percent),
        ];
        cells.map(|cell| cell.unwrap_or_else(|| "–".to_owned()).replace(' ', "\u{a0}"))
    }

    /// Who sets the rule, and where.
    pub(crate) fn authority(rule: Rule, rules: &Rules) -> (String, String) {
        let (source, clause) = match rule {
            Rule::Freeboard => ("FHWA HEC-22", "eq. 6.6"),
            Rule::Blockage => ("A. Strickler, 1924", "the least S/s"),
            Rule::KeelClearance | Rule::ReturnCurrent => {
                ("Compagnie Nationale du Rhône, 1981", "against the project's own limit")
            }
            Rule::LimitSpeed => ("Compagnie Nationale du Rhône, 1981", "the limit speed"),
            Rule::Capacity => {
                ("The project", "its least freeboard, over the steady surface by Manning's formula")
            }
            Rule::Velocity => ("The project", "its limits on the velocity"),
            Rule::Navigable => ("The project", "its rules have a vessel"),
            Rule::Unread => ("The project", "what its files held"),
            Rule::Placing => ("The project", "the places of its structures and sections"),
            Rule::Clearance => ("The project", "the obstacle's clearance"),
            _ if rule.is_routine() => ("Geometry", "an unbroken canal"),
            _ => (
                if rules.source.is_empty() { rules.label() } else { &rules.source },
                rules.clauses.get(rule.key()).map_or("", String::as_str),
            ),
        };
        (source.to_owned(), clause.to_owned())
    }

    /// With its station, as a sentence of its own.
    pub(crate) fn located(&self, finding: &Finding) -> String {
        format!("{} (at {})", self.statement(finding), format_station(self.station(finding), 3))
    }

    /// The label of its station.
    pub(crate) fn station(&self, finding: &Finding) -> Station {
        self.layout.axis().map_or(Station(finding.station), |axis| axis.label(finding.station))
    }

    fn overlap(&self, finding: &Finding, metres: &str) -> String {
        match finding.bends {
            _ if !finding.failed() => "No overlap".to_owned(),
            [Some(first), Some(second)] => {
                format!("Bend {} and bend {} overlap by {metres}", first + 1, second + 1)
            }
            [None, Some(bend)] => {
                format!("Bend {} starts {metres} before the first point", bend + 1)
            }
            [bend, None] => {
                format!("Bend {} ends {metres} past the last point", bend.unwrap_or(0) + 1)
            }
        }
    }

    pub(super) fn ends(&self, leg: usize) -> String {
        let [from, to] = self.layout.legs[leg].ends;
        format!("points {} and {}", from + 1, to + 1)
    }

    pub(super) fn fit_error(&self, finding: &Finding) -> Option<&FitError> {
        self.layout.pis.get(finding.bend()?)?.fit.as_ref().err()
    }

    pub(super) fn obstacle_name(&self, finding: &Finding) -> String {
        let index = finding.subject.unwrap_or(0);
        self.project.obstacles.get(index).map(|obstacle| obstacle.title(index)).unwrap_or_default()
    }
}
