//! The unit of a command's text and of the lengths typed on its command line.

use std::ffi::OsString;
use std::path::Path;
use std::sync::Arc;

use clap::{Arg, Command, ValueEnum};

use crate::base::files::{has_extension, read_bytes};
use crate::base::units::LengthUnit;
use crate::project::{EXTENSION, Project};
use crate::solve::review::{Solved, Standing};

#[derive(clap::Args, Clone, Copy)]
pub(super) struct Units {
    /// The unit of text, tables, drawings and typed lengths, in place of the project's. JSON stays in metres
    #[arg(long, value_name = "UNIT", ignore_case = true)]
    pub(super) units: Option<LengthUnit>,
}

/// That of `--units`, or else of the project. It must be known before any other value is parsed,
/// so the arguments are first taken as plain words.
pub(super) fn wanted(program: Command) -> Option<LengthUnit> {
    let as_words = |arg: Arg| match arg.get_action().takes_values() {
        true => arg.value_parser(clap::value_parser!(OsString)),
        false => arg,
    };
    let program = program.mut_subcommands(|command| command.mut_args(as_words));
    let matches = program.try_get_matches().ok()?;
    let (command, arguments) = matches.subcommand()?;
    let word = |name: &str| arguments.try_get_one::<OsString>(name).ok().flatten();
    if let Some(unit) = word("units") {
        return LengthUnit::from_str(unit.to_str()?, true).ok();
    }
    // A pipe can be read only once, and only JSON can be a project.
    let file = word("file").map(Path::new).filter(|file| file.is_file())?;
    // A terrain file may be very large.
    if command == "ground" && !has_extension(file, &[EXTENSION]) {
        return None;
    }
    Project::units_in(&read_bytes(file).ok()?)
}

impl Units {
    /// The design as it stands, to be saved with these units.
    pub(super) fn kept_in(self, solved: Arc<Solved>) -> Arc<Solved> {
        match self.units.filter(|&units| units != solved.project.units) {
            Some(units) => Standing::of(&solved, Project { units, ..solved.project.clone() })
                .solved(Vec::new()),
            None => solved,
        }
    }
}
