//! The record of what has been dug: its figures, and what they rest on.

use super::solved::Canal;
use crate::base::files::FileError;
use crate::base::message::GroundFault;
use crate::base::units::{fixed, round_down, sentence, short_length};
use crate::canal::earthworks::{AsDug, Earthworks, Measure, STRIP, Share};
use crate::canal::ground::Ground;
use crate::project::Reading;

/// A survey that leaves less than this share of the land bare covers it but for rounding.
const ROUNDING: f64 = 1e-6;

#[derive(Debug)]
pub(crate) struct Record {
    pub(crate) as_dug: AsDug,
    /// The name of the survey's file.
    pub(crate) survey: String,
    /// Whole sentences: on what is not measured, and on how the rest was.
    pub(crate) cautions: Vec<String>,
    pub(crate) basis: Vec<String>,
}

impl Record {
    /// `survey` is on the project's grid.
    pub(crate) fn new(
        canal: Canal<'_>,
        works: &Earthworks,
        survey: &Reading,
        name: String,
    ) -> Result<Self, FileError> {
        let ground = Ground::new(std::slice::from_ref(&survey.surface));
        let as_dug = AsDug::measure(canal.channel, &works.specification, &ground);
        ground.damage().cloned().map_or(Ok(()), Err)?;
        let totals = as_dug.totals();
        let coverage = totals
            .coverage()
            .filter(|&share| share > 0.0)
            .ok_or_else(|| FileError::new(GroundFault::OffTheWorks))?;
        let mut cautions: Vec<String> =
            canal.unmeasured_text(works).into_iter().map(sentence).collect();
        cautions.extend(canal.project.ground_warning_text());
        if coverage < 1.0 - ROUNDING {
            cautions.push(format!(
                "The survey covers {} % of the land taken. The other {} are not measured, and are \
                 in no figure here.",
                fixed(round_down(100.0 * coverage, 0.1).min(99.9), 1),
                Measure::Area.text(totals.of(Share::Uncovered).ceil())
            ));
        }
        let remarks: String =
            survey.warnings.iter().map(|warning| format!(" {}", sentence(warning))).collect();
        let mut basis = vec![
            format!(
                "Survey: {name}, {}. Its heights are in {}.{remarks}",
                survey.surface,
                survey.height_unit_text()
            ),
            "What is dug and what remains to dig make up the bill's cut, and likewise for the \
             fill."
                .to_owned(),
            "Over-dug is under both the design and the stripped ground. Heaped is over both."
                .to_owned(),
            format!(
                "Dug outside is under the old ground within {} beyond a catch line, as far as the \
                 survey goes.",
                short_length(STRIP, 1)
            ),
        ];
        if works.topsoil() > 0.0 {
            const UNSTRIPPED: &str = "A survey cannot tell topsoil that is still there from earth \
                                      that was placed. Under a bank it counts as filled, and \
                                      elsewhere as heaped. The bill strips";
            basis.insert(0, format!("{UNSTRIPPED} {}.", Measure::Volume.text(works.topsoil())));
        }
        basis.extend(canal.basis_of(works));
        Ok(Self { as_dug, survey: name, cautions, basis })
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.cautions.is_empty()
    }
}
