//! `towpath check`

use std::io::{self, Write};
use std::path::PathBuf;

use serde::Serialize;

use super::input::{Input, Take};
use super::output::{Style, columns, print, print_json, row, with_progress};
use super::table::wrong_extension;
use super::{Failure, Outcome};
use crate::base::files::has_extension;
use crate::base::message::JobFault;
use crate::base::units::{Station, counted, sentence};
use crate::canal::rules::Rules;
use crate::exchange::documents::pdf;
use crate::sheet::paper::{Paper, Print, report};
use crate::solve::review::{Canal, Finding, Grounds, Listed, Verdict, Wording, headline, listed};

const EXAMPLES: &str = "\
Examples:
  towpath check canal.towpath
  towpath check canal.towpath --rules ghent-bruges --json
  towpath check theirs.xml --rules rvw2020-va-normal --section 38,4.9,3,1 -o report.pdf

towpath rules lists the rule sets.
The exit status is 1 if a check fails, or with --strict
if one could not be made.";

/// Check each alignment against the rules, and say what would cure a failure
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Exit with 1 also if a check could not be made
    #[arg(long)]
    strict: bool,
    /// Also write the report to this PDF
    #[arg(short, long, value_name = "REPORT.pdf")]
    output: Option<PathBuf>,
    /// The paper of the report
    #[arg(long, default_value = "a4", ignore_case = true)]
    paper: Paper,
    #[command(flatten)]
    style: Style,
}

#[derive(Serialize)]
struct ReportJson {
    passed: bool,
    complete: bool,
    not_checked: Vec<String>,
    assumed: Vec<String>,
    findings: Vec<FindingJson>,
}

#[derive(Serialize)]
pub(super) struct FindingJson {
    alignment: Option<String>,
    rule: &'static str,
    bend: Option<usize>,
    bends: Vec<usize>,
    station: Station,
    actual: Option<f64>,
    required: Option<f64>,
    margin: Option<f64>,
    relative_margin: Option<f64>,
    unit: &'static str,
    passed: Option<bool>,
    source: String,
    clause: String,
    message: String,
    cure: Option<String>,
}

impl FindingJson {
    pub(super) fn new(
        alignment: Option<&str>,
        finding: &Finding,
        wording: Wording<'_>,
        rules: &Rules,
    ) -> Self {
        let (source, clause) = Wording::authority(finding.rule, rules);
        Self {
            margin: finding.margin(),
            relative_margin: finding.relative_margin(),
            unit: finding.rule.unit(),
            source,
            clause,
            alignment: alignment.map(str::to_owned),
            rule: finding.rule.key(),
            bend: finding.bend().map(|index| index + 1),
            bends: finding.all_bends().map(|index| index + 1).collect(),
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
        if let Some(path) = self.output.as_ref().filter(|path| !has_extension(path, &["pdf"])) {
            return Err(wrong_extension(path, vec!["pdf"]));
        }
        let (loaded, origins) = self.input.load_with_origins(Take::All)?;
        let canals: Vec<Canal<'_>> = loaded.canals().collect();
        let Some(rules) = &loaded.project.rules else {
            return Err(self.input.refuse(JobFault::CheckNeedsRules));
        };
        if let Some(path) = &self.output {
            let print = Print { paper: self.paper, angles: self.style.angles };
            with_progress("Writing", || {
                pdf::write(&report(&canals, &origins, print)?, "Review report", path)
            })?;
        }
        let verdict = loaded.verdict();
        // An alignment with no axis has no findings at all.
        let complete = verdict.not_made == 0 && canals.len() == loaded.layouts().len();
        if self.style.json {
            let findings = loaded.canals().flat_map(|solved| {
                let wording = solved.wording(self.style.angles);
                solved.findings.iter().map(move |finding| {
                    FindingJson::new(Some(&solved.alignment.name), finding, wording, rules)
                })
            });
            let passed = verdict.failed == 0;
            let Grounds { not_checked, assumed } = Grounds::of(&canals, self.style.angles);
            print_json(&ReportJson {
                passed,
                complete,
                not_checked,
                assumed,
                findings: findings.collect(),
            })?;
        } else {
            print(|out| self.write_text(out, &canals, rules, verdict))?;
        }
        Ok(if self.strict && !complete { Outcome::CheckFailed } else { Outcome::of(verdict) })
    }

    fn write_text(
        &self,
        out: &mut dyn Write,
        canals: &[Canal<'_>],
        rules: &Rules,
        verdict: Verdict,
    ) -> io::Result<()> {
        writeln!(out, "Rules: {}", rules.label())?;
        if !rules.source.is_empty() {
            writeln!(out, "Source: {}", rules.source)?;
        }
        if let Some(changes) = rules.caution() {
            writeln!(out, "{}", sentence(&changes))?;
        }
        for solved in canals {
            let wording = solved.wording(self.style.angles);
            let mut rows = Vec::new();
            let notable = solved.findings.iter().filter(|finding| finding.is_notable());
            for line @ Listed { finding, .. } in listed(notable, &solved.project.obstacles) {
                let (mark, station) =
                    (Verdict::mark(finding.passed), self.style.station(wording.station(finding)));
                let clause = rules
                    .clauses
                    .get(finding.rule.key())
                    .filter(|clause| clause.starts_with(|c: char| c.is_ascii_digit()));
                let rule = format!("{} {}", finding.rule.name(), clause.map_or("", String::as_str));
                rows.push(row![
                    mark,
                    wording.place(finding),
                    station,
                    rule.trim_end(),
                    line.statement(wording)
                ]);
                rows.extend(
                    wording.cure(finding).map(|cure| row!["", "", "", "", format!("→ {cure}")]),
                );
            }
            let routine = solved.findings.iter().filter(|finding| !finding.is_notable()).count();
            if routine > 0 {
                let checks = counted(routine, "more check");
                rows.push(row![
                    "✓",
                    "Axis",
                    "",
                    "Continuity",
                    format!("{checks} for kinks, gaps, overlaps, folds and crossings")
                ]);
            }
            writeln!(out, "\n{}", solved.alignment.name)?;
            columns(out, "llrll", &rows)?;
        }
        let Grounds { not_checked, assumed } = Grounds::of(canals, self.style.angles);
        for (heading, lines) in [("Not checked", not_checked), ("Assumed", assumed)] {
            if !lines.is_empty() {
                writeln!(out, "\n{heading}\n  {}", lines.join("\n  "))?;
            }
        }
        writeln!(out, "\n{}: {}.", headline(canals), verdict.counts())
    }
}
