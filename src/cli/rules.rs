//! `towpath rules`

use serde_json::json;

use super::criteria::read_rules;
use super::output::{columns, print, print_json, row};
use super::{Failure, Outcome};
use crate::base::units::{round_up, shown};
use crate::canal::channel::Criteria;
use crate::canal::rules::{Rules, shipped};
use crate::cli::units::Units;

const EXAMPLES: &str = "\
Examples:
  towpath rules
  towpath rules rvw2020-va-normal
  towpath rules ringvaart --json > ours.json     to edit, and use as --rules ours.json";

/// List the rule sets, or print one
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A name or a file
    set: Option<String>,
    /// Print one JSON object; of one set, in the form of a rule file
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    units: Units,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        match (read_rules(self.set.as_deref())?, self.json) {
            (None, true) => print_json(&json!({ "rules": shipped() })),
            (None, false) => print(|out| {
                columns(
                    out,
                    "ll",
                    &shipped().iter().map(|set| row![set.name, set.title]).collect::<Vec<_>>(),
                )
            }),
            (Some(rules), true) => print_json(&rules),
            (Some(rules), false) => print(|out| describe(out, &rules)),
        }?;
        Ok(Outcome::Done)
    }
}

fn describe(out: &mut dyn std::io::Write, rules: &Rules) -> std::io::Result<()> {
    for line in
        [rules.label(), &rules.source, &rules.note].into_iter().filter(|line| !line.is_empty())
    {
        writeln!(out, "{line}")?;
    }
    writeln!(out)?;
    columns(
        out,
        "lr",
        &rules.facts().into_iter().map(|(name, value)| vec![name, value]).collect::<Vec<_>>(),
    )?;
    if !rules.clauses.is_empty() {
        writeln!(out, "\nClauses")?;
        columns(
            out,
            "ll",
            &rules.clauses.iter().map(|(rule, clause)| row![rule, clause]).collect::<Vec<_>>(),
        )?;
    }
    let typed = |metres: f64| round_up(shown(metres), 0.001);
    match (Criteria { rules, section: None, conditions: Default::default() }).offered_section() {
        Some(own) => writeln!(
            out,
            "\nA cross-section that meets it, inland: --section {},{},{},{}",
            typed(own.bottom_width),
            typed(own.depth),
            own.side_slope,
            typed(own.freeboard)
        ),
        None => Ok(()),
    }
}
