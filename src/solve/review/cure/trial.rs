//! Trying a suggested fix before it is offered: the design is solved and checked again with it.

use std::collections::HashSet;

use crate::canal::channel::Resize;
use crate::project::{Alignment, Project};
use crate::solve::design::Layout;
use crate::solve::review::{Finding, Rule, check};

/// Each trial checks the whole alignment, so only this many failures of one rule get a fix.
const MOST_TRIED: usize = 20;

/// One failed check, with the design that it was found in.
pub(super) struct Trial<'a> {
    pub(super) project: &'a Project,
    pub(super) alignment: &'a Alignment,
    pub(super) layout: &'a Layout,
    pub(super) findings: &'a [Finding],
    pub(super) failure: &'a Finding,
}

impl Trial<'_> {
    pub(super) fn is_worth_trying(&self) -> bool {
        let alike =
            self.findings.iter().filter(|other| other.failed() && other.rule == self.failure.rule);
        alike.take(MOST_TRIED).any(|other| other == self.failure)
    }

    /// Returns true if the check passes with the section resized, on the axis as it stands.
    pub(super) fn passes_resized(&self, resize: Resize) -> bool {
        let channel = self.layout.channel.as_ref();
        let resized = channel.and_then(|channel| channel.resized(self.failure.station, resize));
        resized.is_some() && self.passes_in(&Layout { channel: resized, ..self.layout.clone() })
    }

    /// Returns true if the check passes after a change to the alignment's structures.
    pub(super) fn passes_after(&self, change: &dyn Fn(&mut Alignment)) -> bool {
        let mut alignment = self.alignment.clone();
        change(&mut alignment);
        self.passes_in(&Layout::new(&alignment, self.project))
    }

    /// The check must pass, and no check may fail that did not fail before.
    fn passes_in(&self, layout: &Layout) -> bool {
        // Where a section is too narrow on a straight, only one of its bends is listed as failing.
        let kind = |finding: &Finding| {
            let bends = if finding.rule == Rule::Width { [None; 2] } else { finding.bends };
            (finding.rule, finding.subject, finding.aspect, bends)
        };
        let failed_before: HashSet<_> =
            self.findings.iter().filter(|old| old.failed()).map(kind).collect();
        let mut findings = check(layout, self.project);
        if let Some(channel) = &layout.channel {
            findings.extend(crate::solve::review::passage::check(self.project, channel));
        }
        findings.iter().filter(|new| new.passed != Some(true)).all(|new| {
            let is_the_same_check = (new.rule, new.subject, new.bends)
                == (self.failure.rule, self.failure.subject, self.failure.bends)
                && (new.aspect == self.failure.aspect || new.rule == Rule::Span);
            !is_the_same_check && (!new.failed() || failed_before.contains(&kind(new)))
        })
    }
}
