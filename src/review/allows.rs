//! The largest class of vessel that a canal meets the rules of.

use super::{Canal, Finding, Rule, Verdict, Wording, check};
use crate::channel::Basis;
use crate::design::Layout;
use crate::rules::{Rules, shipped};
use crate::units::{AngleUnit, sentence};

const GUIDELINE: &str = "rvw2020-";

pub(crate) struct Allowed {
    /// `None` if it meets not even the smallest.
    pub(crate) class: Option<&'static Rules>,
    /// The checks of that class that could not be made.
    pub(crate) not_made: usize,
    /// The next class up, with its worst failure and that failure in words.
    pub(crate) limit: Option<(&'static Rules, Finding, String)>,
}

impl Allowed {
    pub(crate) fn class_name(&self) -> &str {
        self.class.map_or("No class of RVW 2020", Rules::label)
    }

    /// What keeps it from the next class.
    pub(crate) fn reason(&self) -> String {
        self.limit.as_ref().map_or("That is the largest class.".to_owned(), |(next, _, failure)| {
            sentence(&format!(
                "{} fails at {failure}",
                next.label().trim_start_matches("RVW 2020, ").replace(", ", " ")
            ))
        })
    }
}

/// By the axis alone (radius, straights and sight), and then with the cross-section and the
/// clearances too, where there is a section.
pub(crate) fn allows(canal: Canal<'_>, angles: AngleUnit) -> (Allowed, Option<Allowed>) {
    let judged = |rules: &'static Rules| {
        let layout = canal.layout.clone().judged_by(Basis { rules, ..canal.channel.basis() });
        (rules, check(&layout, canal.project), layout)
    };
    let classes: Vec<(&Rules, Vec<Finding>, Layout)> =
        shipped().iter().filter(|set| set.name.starts_with(GUIDELINE)).map(judged).collect();
    let by = |counts: &dyn Fn(&&Finding) -> bool| {
        let verdict = |findings: &[Finding]| Verdict::of(findings.iter().filter(counts));
        let met = classes.iter().rposition(|(_, findings, _)| verdict(findings).failed == 0);
        let limit =
            classes.get(met.map_or(0, |index| index + 1)).and_then(|(next, findings, layout)| {
                let margin = |finding: &Finding| finding.relative_margin().unwrap_or(0.0);
                let worst = findings
                    .iter()
                    .filter(counts)
                    .filter(|finding| finding.failed())
                    .min_by(|a, b| margin(a).total_cmp(&margin(b)))?;
                let wording = Wording { layout, project: canal.project, angles };
                Some((
                    *next,
                    *worst,
                    format!(
                        "{}{}. {}",
                        if worst.bend().is_some() { "" } else { "the " },
                        wording.place(worst).to_lowercase(),
                        wording.statement(worst)
                    ),
                ))
            });
        Allowed {
            class: met.map(|index| classes[index].0),
            not_made: met.map_or(0, |index| verdict(&classes[index].1).not_made),
            limit,
        }
    };
    let is_of_axis = |f: &&Finding| {
        matches!(
            f.rule,
            Rule::MinRadius | Rule::Straight | Rule::Sight | Rule::Overlap | Rule::Kink | Rule::Gap
        )
    };
    (by(&is_of_axis), canal.channel.section.map(|_| by(&|_| true)))
}
