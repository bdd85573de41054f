//! What would cure a failed check, in words.

use super::givens::{Remedy, remedy};
use super::piece::cure_nearby;
use super::trial::Trial;
use crate::base::units::{area_figure, length_text, round_up, rounded_as_shown, short_length};
use crate::canal::channel::Resize;
use crate::geometry::axis::Axis;
use crate::geometry::bend::{Bend, FitError, Quantity, Transition};
use crate::geometry::curve::radius_of;
use crate::project::Alignment;
use crate::solve::review::{Finding, Rule, Wording};

/// This follows the advice for a section when no new value has been shown to pass.
const NO_VALUE: &str = "Check the design again afterwards, because another check may then fail";

impl Wording<'_> {
    /// Returns the suggested fix for a failed check. A new value for a bend, the section or a
    /// structure is offered only if the design passes with it, and fails no other check because of it.
    pub(crate) fn cure(&self, finding: &Finding) -> Option<String> {
        match self.fixes {
            _ if !finding.failed() => None,
            Some(fixes) => fixes.known.get_or_find(finding, self.angles, || self.find_fix(finding)),
            None => self.find_fix(finding),
        }
    }

    fn find_fix(&self, finding: &Finding) -> Option<String> {
        if finding.rule == Rule::Placing {
            let (_, cure) =
                crate::solve::review::placing::words(finding, self.layout.channel.as_ref()?)?;
            return Some(cure.to_owned());
        }
        let (actual, required) = (finding.actual.filter(|_| finding.failed())?, finding.required?);
        let rounded = |value: f64| rounded_as_shown(value, |own| round_up(own, 0.001));
        let at_least = |value: f64| short_length(rounded(value), 3);
        let trial = self.fixes.map(|fixes| Trial {
            project: self.project,
            alignment: fixes.alignment,
            layout: self.layout,
            findings: fixes.findings,
            failure: finding,
        });
        let trial = trial.filter(Trial::is_worth_trying);
        let passes =
            |resize: Resize| trial.as_ref().is_some_and(|trial| trial.passes_resized(resize));
        let passes_after = |change: &dyn Fn(&mut Alignment)| {
            trial.as_ref().is_some_and(|trial| trial.passes_after(change))
        };
        let missing = rounded(required - actual);
        // A refitted bend has one radius, which is no cure for a compound one.
        let is_simple =
            |&bend: &usize| self.layout.pis.get(bend).is_none_or(|pi| pi.givens.arcs.is_none());
        let fitted = || self.bend_at(finding).filter(is_simple).and_then(|bend| self.refit(bend));
        Some(match finding.rule {
            Rule::MinRadius => {
                fitted().unwrap_or_else(|| format!("Raise R to {}", at_least(required)))
            }
            Rule::Transition => {
                fitted().unwrap_or_else(|| self.longer_transition(finding, required))
            }
            Rule::Straight => {
                let missing = short_length(missing, 3);
                match finding.subject.filter(|&leg| leg < self.layout.legs.len()) {
                    Some(leg) => format!(
                        "Shorten the tangents on this leg by {missing}, or move {} that much apart",
                        self.ends(leg)
                    ),
                    None => format!("Lengthen the straight by {missing}"),
                }
            }
            Rule::Sight if finding.is_sight_over_ground() => fitted().unwrap_or_else(|| {
                "Increase the radius, or cut back the inside of the bend".to_owned()
            }),
            Rule::Sight if actual == 0.0 => {
                format!("Move the axis clear of {}", self.obstacle_name(finding))
            }
            Rule::Sight => format!(
                "Take {} back from the inside of the bend, or move the bend away from it",
                self.obstacle_name(finding)
            ),
            Rule::Depth if finding.aspect == crate::solve::review::finding::Aspect::Flowing => {
                // The surface sinks as the bed does, so more than the missing depth may be needed.
                let mut tries =
                    [1.0, 1.1, 1.25, 1.5, 2.0].into_iter().map(|times| rounded(times * missing));
                let more = tries.find(|&more| passes(Resize::Depth(more)))?;
                format!("Deepen the section by {}", short_length(more, 3))
            }
            Rule::Depth if passes(Resize::Depth(rounded(required) - actual)) => {
                format!("Deepen the section to {}", at_least(required))
            }
            Rule::Width if passes(Resize::BedWidth(missing)) => {
                format!("Widen the bottom by {}", short_length(missing, 3))
            }
            Rule::Freeboard if passes(Resize::Freeboard(rounded(required) - actual)) => {
                format!("Raise the freeboard to {}, or ease the bend", at_least(required))
            }
            Rule::Depth => format!("Deepen the section. {NO_VALUE}"),
            Rule::Width => format!("Widen the section. {NO_VALUE}"),
            Rule::Freeboard => format!("Raise the freeboard, or ease the bend. {NO_VALUE}"),
            Rule::Blockage | Rule::KeelClearance | Rule::ReturnCurrent | Rule::LimitSpeed => {
                crate::solve::review::passage::cure(
                    finding,
                    self.project,
                    self.layout.channel.as_ref()?,
                    &passes,
                )
            }
            Rule::LockSize | Rule::LockApproach | Rule::Headroom | Rule::Span => {
                crate::solve::review::structures::cure(
                    finding,
                    self.layout.channel.as_ref()?,
                    &passes_after,
                )?
            }
            Rule::Capacity | Rule::Velocity => {
                crate::solve::review::flow::cure(finding, self.layout.channel.as_ref()?, &passes)?
            }
            Rule::Unread | Rule::Placing | Rule::Navigable => return None,
            Rule::Crossing => "Move the two parts of the axis apart".to_owned(),
            Rule::Overlap => {
                let tangents =
                    if finding.bends.contains(&None) { "its tangent" } else { "their tangents" };
                format!(
                    "Shorten {tangents} by {}, or move {} that much apart",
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
            Rule::Fold => format!("Raise R above {}, or narrow the section", at_least(required)),
            Rule::Clearance if actual > 0.0 => {
                format!(
                    "Move the axis {} away from {}",
                    at_least(required - actual),
                    self.obstacle_name(finding)
                )
            }
            Rule::Clearance => format!("Move the axis away from {}", self.obstacle_name(finding)),
        })
    }

    fn refit(&self, bend: usize) -> Option<String> {
        Some(match remedy(self.layout, bend)? {
            Remedy::Givens(_) => {
                let Some(cure) =
                    cure_nearby(self.project, self.fixes?.alignment, self.layout, bend)
                else {
                    return Some("Towpath found no change of this bend alone that passes all its checks, so \
                         move its points too".to_owned());
                };
                let givens = match cure.0[..] {
                    [(changed, givens)] if changed == bend && !givens.follows_rules() => givens,
                    _ => {
                        let changes = cure.describe(self.layout, self.angles);
                        return Some(format!(
                            "Change these bends. {}",
                            changes.trim_end_matches('.')
                        ));
                    }
                };
                let fitted = Bend::fit(self.layout.pis[bend].deflection, &givens).ok()?;
                let was_plain = self.layout.pis[bend].givens.transition == Transition::None;
                let kind = if was_plain && fitted.transition != Transition::None {
                    "parabolas with "
                } else {
                    ""
                };
                let follows = match givens.get(Quantity::Tangent) {
                    None => format!("l = {}", length_text(fitted.tangents()[0], 3)),
                    Some(_) if givens.get(Quantity::Radius).is_some() => {
                        format!("k = {}", area_figure(fitted.least_k(), 0))
                    }
                    Some(_) => format!("R = {}", length_text(fitted.radius, 3)),
                };
                let frees_the_exit = self.layout.pis[bend].givens.exit_length.is_some()
                    && givens.exit_length.is_none();
                let exit = if frees_the_exit { " and no exit length of its own" } else { "" };
                format!("Use {kind}{}{exit}, which gives {follows}", givens.describe(self.angles))
            }
            Remedy::Short { leg, missing } => format!(
                "{} of tangent is missing between {}: move them apart, or ease the bends there",
                length_text(missing, 3),
                self.ends(leg)
            ),
        })
    }

    fn longer_transition(&self, finding: &Finding, k: f64) -> String {
        let curves = self.layout.axis().map_or(&[][..], Axis::curves).iter();
        let steepest =
            curves.filter_map(|curve| curve.steepest).find(|own| own.station == finding.station);
        let Some([from, to]) = steepest.map(|own| own.curvatures) else {
            return "Lengthen the transitions".to_owned();
        };
        let named = |curvature: f64| {
            radius_of(curvature).map_or("the straight".to_owned(), |radius| {
                format!("R = {}", short_length(radius, 3))
            })
        };
        format!(
            "Use a transition of {} from {} to {}",
            length_text(round_up(k * (to - from).abs(), 0.001), 3),
            named(from),
            named(to)
        )
    }
}
