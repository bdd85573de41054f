//! `towpath check`

use std::io::{self, Write};

use serde::Serialize;

use super::input::{Input, Take};
use super::output::{Style, columns, print, print_json, row};
use super::{Failure, Outcome};
use crate::review::{Finding, Rule, Solved, Verdict, Wording};
use crate::rules::Rules;

const EXAMPLES: &str = "\
Examples:
  towpath check canal.towpath
  towpath check canal.towpath --rules ghent-bruges --json

Rule sets: leie, upper-scheldt, ringvaart, ghent-bruges, ghent-terneuzen, or a file of figures.
The exit status is 1 if a check fails.";

/// Check each alignment against the rules, and say what would cure a failure
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    style: Style,
}

#[derive(Serialize)]
struct ReportJson {
    passed: bool,
    complete: bool,
    findings: Vec<FindingJson>,
}

#[derive(Serialize)]
pub(super) struct FindingJson {
    alignment: Option<String>,
    rule: Rule,
    bend: Option<usize>,
    bends: Vec<usize>,
    station: f64,
    actual: Option<f64>,
    required: Option<f64>,
    passed: Option<bool>,
    message: String,
    cure: Option<String>,
}

impl FindingJson {
    pub(super) fn new(alignment: Option<&str>, finding: &Finding, wording: Wording<'_>) -> Self {
        Self {
            alignment: alignment.map(str::to_owned),
            rule: finding.rule,
            bend: finding.bend().map(|index| index + 1),
            bends: finding.bends.iter().flatten().map(|index| index + 1).collect(),
            station: wording.station(finding),
            actual: finding.actual,
            required: finding.required,
            passed: finding.passed,
            message: wording.statement(finding),
            cure: wording.cure(finding),
        }
    }
}

impl Outcome {
    pub(super) fn of(verdict: Verdict) -> Self {
        if verdict.failed > 0 { Self::CheckFailed } else { Self::Done }
    }
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let loaded = self.input.load(Take::All)?;
        let Some(rules) = &loaded.project.rules else {
            return Err(self.input.refuse("has no rules to check by: add --rules SET".to_owned()));
        };
        let verdict = Verdict::of(loaded.findings.iter().flatten());
        if self.style.json {
            let findings = loaded.canals().flat_map(|solved| {
                let wording = solved.wording(self.style.angles);
                solved.findings.iter().map(move |finding| {
                    FindingJson::new(Some(&solved.alignment.name), finding, wording)
                })
            });
            let (passed, complete) = (verdict.failed == 0, verdict.not_made == 0);
            print_json(&ReportJson { passed, complete, findings: findings.collect() })?;
        } else {
            print(|out| self.write_text(out, &loaded, rules, verdict))?;
        }
        Ok(Outcome::of(verdict))
    }

    fn write_text(
        &self,
        out: &mut dyn Write,
        loaded: &Solved,
        rules: &Rules,
        verdict: Verdict,
    ) -> io::Result<()> {
        writeln!(out, "Rules: {}", rules.label())?;
        for solved in loaded.canals() {
            let wording = solved.wording(self.style.angles);
            let mut rows = Vec::new();
            for finding in solved.findings.iter().filter(|finding| finding.is_notable()) {
                let (mark, station) =
                    (Verdict::mark(finding.passed), self.style.station(wording.station(finding)));
                rows.push(row![
                    mark,
                    wording.place(finding),
                    station,
                    finding.rule.name(),
                    wording.statement(finding)
                ]);
                rows.extend(
                    wording.cure(finding).map(|cure| row!["", "", "", "", format!("→ {cure}")]),
                );
            }
            if !solved.findings.iter().any(|finding| finding.rule.is_routine() && finding.failed())
            {
                rows.push(row!["✓", "Axis", "", "Continuity", "No kink, gap or overlap"]);
            }
            writeln!(out, "\n{}", solved.alignment.name)?;
            columns(out, "llrll", &rows)?;
        }
        let Verdict { passed, failed, not_made } = verdict;
        let headline = match verdict.outcome() {
            Some(true) => "Complies",
            Some(false) => "Does not comply",
            None => "Not fully checked",
        };
        writeln!(out, "\n{headline}: {passed} passed, {failed} failed, {not_made} not made.")
    }
}
