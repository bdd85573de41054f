//! Findings as people are shown them: those on many obstacles that did not fail are one line.

use std::collections::HashMap;

use super::{Finding, Rule, Wording};
use crate::project::Obstacles;

/// Up to so many obstacles that are in no group have a line each.
const MOST_LOOSE: usize = 5;

/// A line of a list of findings.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Listed<'a> {
    pub(crate) finding: &'a Finding,
    /// How many it stands for; it is the closest of them.
    pub(crate) count: usize,
}

/// In the order of the findings.
pub(crate) fn listed<'a>(
    findings: impl IntoIterator<Item = &'a Finding>,
    obstacles: &Obstacles,
) -> Vec<Listed<'a>> {
    let findings: Vec<&Finding> = findings.into_iter().collect();
    let kind = |finding: &Finding| {
        let index =
            finding.subject.filter(|_| finding.rule == Rule::Clearance && !finding.failed())?;
        Some((obstacles.get(index)?.group.as_str(), finding.passed))
    };
    let mut folds: HashMap<_, Listed<'a>> = HashMap::new();
    for &finding in &findings {
        let Some(kind) = kind(finding) else { continue };
        let fold = folds.entry(kind).or_insert(Listed { finding, count: 0 });
        fold.count += 1;
        if finding.margin() < fold.finding.margin() {
            fold.finding = finding;
        }
    }
    folds.retain(|(group, _), fold| !group.is_empty() || fold.count > MOST_LOOSE);
    let line = |finding: &'a Finding| match kind(finding).and_then(|kind| folds.get(&kind)) {
        Some(fold) => std::ptr::eq(fold.finding, finding).then_some(*fold),
        None => Some(Listed { finding, count: 1 }),
    };
    findings.into_iter().filter_map(line).collect()
}

impl Listed<'_> {
    pub(crate) fn statement(&self, wording: Wording<'_>) -> String {
        let (count, own) = (self.count, wording.statement(self.finding));
        let Some(obstacle) = self.finding.subject.filter(|_| count > 1) else { return own };
        let all = match wording.project.obstacles[obstacle].group.as_str() {
            "" => format!("{count} obstacles"),
            group => format!("{count} obstacles of “{group}”"),
        };
        match self.finding.passed {
            Some(_) => format!("{all} are clear. The closest: {own}"),
            None => {
                if wording.project.section.is_none() {
                    format!("{all} are not checked without a cross-section")
                } else {
                    format!("{all} are not checked. The first: {own}")
                }
            }
        }
    }
}
