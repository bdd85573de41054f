//! `towpath allows`

use serde_json::json;

use super::input::{Input, Take};
use super::output::{Style, print, print_json};
use super::{Failure, Outcome};
use crate::solve::review::{Allowed, allows};

const EXAMPLES: &str = "\
Examples:
  towpath allows canal.towpath
  towpath allows theirs.ifc --section 30,4.2,3,1 --wind-zone coast";

/// Give the largest class and profile of RVW 2020 that an alignment meets, and what limits it
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    style: Style,
}

impl Arguments {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let loaded = self.input.load(Take::First)?;
        let canal = self.input.first(&loaded)?;
        let (by_axis, with_section) = allows(canal, self.style.angles);
        let described = |allowed: &Allowed| {
            let limit = allowed.limit.as_ref().map(|(next, finding, message)| {
                json!({ "rules": next.name, "rule": finding.rule.key(), "bend": finding.bend().map(|bend| bend + 1), "message": message })
            });
            json!({ "rules": allowed.class.map(|set| &set.name), "complete": allowed.not_made.is_empty(), "limit": limit })
        };
        match self.style.json {
            true => print_json(
                &json!({ "alignment": canal.alignment.name, "axis": described(&by_axis), "canal": with_section.as_ref().map(described) }),
            ),
            false => print(|out| {
                writeln!(
                    out,
                    "By its axis alone: {}\n  {}",
                    by_axis.class_name(),
                    by_axis.reason()
                )?;
                match &with_section {
                    Some(allowed) => writeln!(
                        out,
                        "With its cross-section: {}\n  {}",
                        allowed.class_name(),
                        allowed.reason()
                    ),
                    None => writeln!(
                        out,
                        "Depth and widths are not checked without a cross-section: add --section."
                    ),
                }
            }),
        }?;
        Ok(Outcome::Done)
    }
}
