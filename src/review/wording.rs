//! Findings in words.

use super::cure::{Remedy, remedy};
use super::{Finding, Rule};
use crate::bend::{FitError, Quantity, Transition};
use crate::design::Layout;
use crate::project::Obstacle;
use crate::units::{AngleUnit, apart, fixed, format_station, grouped, round_up, trimmed};

/// What the findings of one alignment refer to.
#[derive(Clone, Copy)]
pub(crate) struct Wording<'a> {
    pub(crate) layout: &'a Layout,
    pub(crate) obstacles: &'a [Obstacle],
    pub(crate) angles: AngleUnit,
}

impl Wording<'_> {
    /// “Bend 2”, “Bends 2, 3”, or “Axis” where it concerns no bend.
    pub(crate) fn place(&self, finding: &Finding) -> String {
        match finding.bends {
            [Some(first), Some(second)] => format!("Bends {}, {}", first + 1, second + 1),
            [Some(bend), None] | [None, Some(bend)] => format!("Bend {}", bend + 1),
            [None, None] => "Axis".to_owned(),
        }
    }

    /// The actual value against the required one.
    pub(crate) fn statement(&self, finding: &Finding) -> String {
        let (actual, required) = (finding.actual.unwrap_or(0.0), finding.required.unwrap_or(0.0));
        // A failure must never print as two equal numbers.
        let decimals =
            |usual: usize| if finding.failed() { apart(actual, required, usual) } else { usual };
        let compared = |actual: String, required: String| match finding.passed {
            Some(true) => format!("{actual} ≥ {required}"),
            Some(false) => format!("{actual}, under the {required} required"),
            None => format!("{actual}; the rules set no limit"),
        };
        let (metres, limit) =
            (format!("{} m", fixed(actual, decimals(3))), format!("{} m", trimmed(required, 3)));
        match finding.rule {
            Rule::MinRadius | Rule::Transition if finding.actual.is_none() => {
                let figure = if finding.rule == Rule::MinRadius { "R" } else { "s·R" };
                format!("{figure} is not checked, as the bend cannot be built")
            }
            Rule::MinRadius => compared(format!("R = {metres}"), limit),
            Rule::Transition if actual == 0.0 => {
                compared("No transition: s·R = 0".to_owned(), grouped(required, 0))
            }
            Rule::Transition => {
                compared(format!("s·R = {}", grouped(actual, decimals(0))), grouped(required, 0))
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
            Rule::Gap if finding.failed() => format!("The elements miss each other by {metres}"),
            Rule::Gap => "No gap".to_owned(),
            Rule::Fold if finding.failed() => {
                format!(
                    "The inner bank folds over: it lies {limit} from the axis, and R = {metres}"
                )
            }
            Rule::Fold => "The inner bank does not fold over".to_owned(),
            Rule::Clearance => {
                let name = self.obstacle_name(finding);
                match finding.actual {
                    None => format!("{name}: not checked without a cross-section"),
                    Some(0.0) => format!("The canal runs into {name}"),
                    Some(_) => compared(format!("{name} clear by {metres}"), limit),
                }
            }
        }
    }

    /// With its station, as a sentence of its own.
    pub(crate) fn located(&self, finding: &Finding) -> String {
        format!("{} (at {})", self.statement(finding), format_station(self.station(finding), 3))
    }

    /// The label of its station.
    pub(crate) fn station(&self, finding: &Finding) -> f64 {
        self.layout.axis().map_or(finding.station, |axis| axis.label(finding.station))
    }

    /// What would cure a failed check.
    pub(crate) fn cure(&self, finding: &Finding) -> Option<String> {
        let (actual, required) = (finding.actual.filter(|_| finding.failed())?, finding.required?);
        let at_least = |value: f64| trimmed(round_up(value, 0.001), 3);
        let fitted = || finding.bend().and_then(|bend| self.refit(bend));
        Some(match finding.rule {
            Rule::MinRadius => {
                fitted().unwrap_or_else(|| format!("Raise R to {} m", at_least(required)))
            }
            Rule::Transition => {
                fitted().unwrap_or_else(|| self.longer_transition(finding, required))
            }
            Rule::Overlap => {
                let tangents =
                    if finding.bends.contains(&None) { "its tangent" } else { "their tangents" };
                format!(
                    "Shorten {tangents} by {} m, or move {} that much apart",
                    at_least(actual),
                    self.ends(finding.subject?)
                )
            }
            Rule::Kink => match self.fit_error(finding) {
                Some(FitError::AboutTurn(point)) => format!("Move or delete point {point}"),
                Some(_) => fitted()
                    .unwrap_or_else(|| "Change a given, or make the bend automatic".to_owned()),
                None => "Put a curve in, or turn one of the two elements".to_owned(),
            },
            Rule::Gap => "Close the gap in the file that the chain came from".to_owned(),
            Rule::Fold => format!("Raise R above {} m, or narrow the section", at_least(required)),
            Rule::Clearance if actual > 0.0 => {
                format!(
                    "Move the axis {} m away from {}",
                    at_least(required - actual),
                    self.obstacle_name(finding)
                )
            }
            Rule::Clearance => format!("Move the axis away from {}", self.obstacle_name(finding)),
        })
    }

    fn refit(&self, bend: usize) -> Option<String> {
        Some(match remedy(self.layout, bend)? {
            Remedy::Givens(givens, fitted) => {
                let was_plain = self.layout.corners[bend].givens.transition == Transition::None;
                let kind = if was_plain && fitted.transition != Transition::None {
                    "parabolas with "
                } else {
                    ""
                };
                let follows = match givens.get(Quantity::Tangent) {
                    None => format!("l = {} m", fixed(fitted.tangents()[0], 3)),
                    Some(_) if givens.get(Quantity::Radius).is_some() => {
                        format!("k = {}", grouped(fitted.least_k(), 0))
                    }
                    Some(_) => format!("R = {} m", fixed(fitted.radius, 3)),
                };
                format!("Use {kind}{}, which gives {follows}", givens.describe(self.angles))
            }
            Remedy::Short { leg, missing } => format!(
                "{} m of tangent is missing between {}: move them apart, or ease the bends there",
                fixed(missing, 3),
                self.ends(leg)
            ),
        })
    }

    fn longer_transition(&self, finding: &Finding, k: f64) -> String {
        let radius = self
            .layout
            .axis()
            .zip(finding.bend())
            .and_then(|(axis, bend)| axis.least_radius(&axis.bends()[bend]));
        match radius {
            Some(radius) => format!(
                "Use transitions of {} m from a straight to this radius",
                fixed(round_up(k / radius, 0.001), 3)
            ),
            None => "Lengthen the transitions".to_owned(),
        }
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

    fn ends(&self, leg: usize) -> String {
        let [from, to] = self.layout.legs[leg].nodes;
        format!("points {} and {}", from + 1, to + 1)
    }

    fn fit_error(&self, finding: &Finding) -> Option<&FitError> {
        self.layout.corners.get(finding.bend()?)?.fit.as_ref().err()
    }

    fn obstacle_name(&self, finding: &Finding) -> String {
        let index = finding.subject.unwrap_or(0);
        let name = self
            .obstacles
            .get(index)
            .map(|obstacle| obstacle.name.trim())
            .filter(|name| !name.is_empty());
        name.map_or_else(|| format!("obstacle {}", index + 1), str::to_owned)
    }
}
