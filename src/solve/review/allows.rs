//! The largest class of vessel that a canal meets the rules of.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Canal, Finding, Rule, Verdict, Wording, check};
use crate::base::files::progress;
use crate::base::units::{AngleUnit, sentence};
use crate::canal::channel::{Criteria, LongSection};
use crate::canal::rules::{Rules, shipped};
use crate::solve::design::Layout;

pub(crate) struct Allowed {
    /// `None` if it meets not even the smallest.
    pub(crate) class: Option<&'static Rules>,
    /// The rules of that class that could not be checked.
    pub(crate) not_made: Vec<Rule>,
    /// The next class up, with its worst failure and that failure in words.
    pub(crate) limit: Option<(&'static Rules, Finding, String)>,
}

impl Allowed {
    pub(crate) fn class_name(&self) -> &str {
        self.class.map_or("No class of RVW 2020", Rules::label)
    }

    /// What was not checked of that class, and what keeps it from the next.
    pub(crate) fn reason(&self) -> String {
        let limit = self.limit.as_ref().map_or(
            "That is the largest class.".to_owned(),
            |(next, _, failure)| {
                let class = next.label().trim_start_matches("RVW 2020, ").replace(", ", " ");
                sentence(format!("{class} fails at {failure}"))
            },
        );
        let names: Vec<String> =
            self.not_made.iter().map(|rule| rule.name().to_lowercase()).collect();
        match names.is_empty() {
            true => limit,
            false => format!("Not checked: {}. {limit}", names.join(", ")),
        }
    }
}

/// By the axis alone (radius, straights and sight), and then with the cross-section, the
/// structures and the clearances too, where there is a section.
pub(crate) fn allows(canal: Canal<'_>, angles: AngleUnit) -> (Allowed, Option<Allowed>) {
    // A lock that takes the figures of its own class does not grow with another.
    let mut as_built = LongSection::clone(&canal.channel.long_section);
    as_built.steps.iter_mut().for_each(|step| step.lock = step.chamber(&canal.channel.rules));
    let has_unsized_lock = as_built
        .steps
        .iter()
        .filter_map(|step| step.lock)
        .any(|own| [own.length, own.width, own.sill_depth].contains(&None));
    let as_built = Arc::new(as_built);
    let judged = |rules: &'static Rules| {
        let mut layout =
            canal.layout.clone().judged_by(Criteria { rules, ..canal.project.criteria() });
        if let Some(channel) = &mut layout.channel {
            channel.long_section = Arc::clone(&as_built);
        }
        let mut findings = check(&layout, canal.project);
        // Such a lock would take each class's own figures, and pass them all.
        findings.extend(
            has_unsized_lock
                .then(|| Finding::new(Rule::LockSize, None, canal.channel.axis.start())),
        );
        (rules, findings, layout)
    };
    let classes: Vec<(&Rules, Vec<Finding>, Layout)> = shipped()
        .iter()
        .filter(|set| set.is_of_guideline())
        .take_while(|_| !progress::is_cancelled())
        .map(judged)
        .collect();
    let by = |counts: &dyn Fn(&&Finding) -> bool| {
        let verdict = |findings: &[Finding]| Verdict::of(findings.iter().filter(counts));
        let met = classes.iter().rposition(|(_, findings, _)| verdict(findings).failed == 0);
        let limit =
            classes.get(met.map_or(0, |index| index + 1)).and_then(|(next, findings, layout)| {
                let worst = findings
                    .iter()
                    .filter(counts)
                    .filter(|finding| finding.failed())
                    .min_by(|a, b| a.closeness().total_cmp(&b.closeness()))?;
                let wording = Wording::new(layout, canal.project, angles);
                let place = match (wording.structure(worst), worst.bend()) {
                    (Some((_, title)), _) => title.to_owned(),
                    (None, Some(_)) => wording.place(worst).to_lowercase(),
                    (None, None) => format!("the {}", wording.place(worst).to_lowercase()),
                };
                Some((*next, *worst, format!("{}. {}", place, wording.statement(worst))))
            });
        Allowed {
            class: met.map(|index| classes[index].0),
            not_made: met
                .map(|index| unchecked(classes[index].1.iter().filter(counts)))
                .unwrap_or_default(),
            limit,
        }
    };
    let is_of_axis = |f: &&Finding| {
        matches!(
            f.rule,
            Rule::MinRadius | Rule::Straight | Rule::Sight | Rule::Overlap | Rule::Kink | Rule::Gap
        )
    };
    (by(&is_of_axis), canal.channel.has_section().then(|| by(&|_| true)))
}

fn unchecked<'a>(findings: impl Iterator<Item = &'a Finding>) -> Vec<Rule> {
    let rules: BTreeSet<Rule> =
        findings.filter(|finding| finding.passed.is_none()).map(|finding| finding.rule).collect();
    rules.into_iter().collect()
}
