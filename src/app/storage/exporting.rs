//! Writing the design and its tables for other programs.

use std::path::Path;

use super::flow::{Purpose, Storage};
use super::questions::Question;
use crate::app::panels::Staking;
use crate::app::session::Session;
use crate::app::widgets::{sentence, with_warnings};
use crate::exchange::csv;
use crate::exchange::export::{ExportError, Format};
use crate::files::{file_name, write_atomically};
use crate::units::counted;

impl Storage {
    pub(in crate::app) fn export(&mut self, session: &Session) {
        self.choose(Purpose::ExportTable, format!("{} pegs.csv", self.stem(session)), session);
    }

    pub(in crate::app) fn export_design(&mut self, format: Format, session: &mut Session) {
        match format.obstacle(session.document.committed(), session.prefs.angles) {
            Ok(()) => self.choose(
                Purpose::Export(format),
                format!("{}.{}", self.stem(session), format.extensions()[0]),
                session,
            ),
            Err(error) => session.complain(sentence(&error.to_string())),
        }
    }

    pub(super) fn write_design(&mut self, format: Format, path: &Path, session: &mut Session) {
        let mut warnings = Vec::new();
        match format.write(session.document.committed(), path, session.prefs.angles, &mut warnings)
        {
            Ok(()) => session.tell(with_warnings(format!("Wrote {}.", file_name(path)), &warnings)),
            Err(ExportError::File(error)) => {
                self.question = Some(Question::Failed("The design was not exported", error))
            }
            Err(error) => session.complain(sentence(&error.to_string())),
        }
    }

    pub(super) fn write_table(
        &mut self,
        path: &Path,
        session: &mut Session,
        staking: &mut Staking,
    ) {
        let staked = staking.staked(session);
        let Ok(staked) = staked.as_ref() else { return };
        match write_atomically(path, |out| csv::write(&staked.table, 3, out)) {
            Ok(()) => session.tell(format!(
                "Wrote {} to {}.",
                counted(staked.table.row_count, "peg"),
                file_name(path)
            )),
            Err(error) => {
                self.question = Some(Question::Failed("The table was not exported", error))
            }
        }
    }
}
