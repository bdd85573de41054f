//! Keeps a command from writing over a file that it reads.
//!
//! The files are taken from the parsed arguments, so a new command or flag is covered as soon as
//! its value is a path.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command};

use super::Failure;
use crate::base::files::{has_extension, is_same_file, read_bytes};
use crate::project::{EXTENSION, Project};

/// These arguments name files to write. Every other path names a file to read.
const OUTPUTS: [&str; 4] = ["output", "out", "save", "plot"];
const FORCE: &str = "force";

/// Adds `--force` to each command that writes a file.
pub(super) fn with_force_flag(program: Command) -> Command {
    program.mut_subcommands(|command| {
        if !command.get_arguments().any(|arg| OUTPUTS.contains(&arg.get_id().as_str())) {
            return command;
        }
        let force = Arg::new(FORCE).long(FORCE).action(ArgAction::SetTrue);
        let help = "Allow the output to replace a file that the command or the project reads";
        command.arg(force.help(help).help_heading(None))
    })
}

/// Refuses an output that would replace an input or another output, before any work is done.
pub(super) fn check(program: &ArgMatches) -> Result<(), Failure> {
    let Some((command, arguments)) = program.subcommand() else { return Ok(()) };
    let mut inputs: Vec<PathBuf> = Vec::new();
    let mut outputs: Vec<PathBuf> = Vec::new();
    for id in arguments.ids().map(clap::Id::as_str) {
        let paths = arguments.try_get_many::<PathBuf>(id).ok().flatten().into_iter().flatten();
        let list = if OUTPUTS.contains(&id) { &mut outputs } else { &mut inputs };
        list.extend(paths.cloned());
    }
    if let [first, second] = &outputs[..]
        && is_same_file(first, second)
    {
        return Err(Failure::Usage(format!(
            "{}: two outputs have this name, so one would replace the other. Choose another name",
            second.display()
        )));
    }
    outputs.retain(|output| output.is_file());
    if outputs.is_empty() || arguments.get_flag(FORCE) {
        return Ok(());
    }
    let side_files = inputs.iter().map(|file| file.with_added_extension("aux.xml"));
    inputs.extend(side_files.collect::<Vec<_>>());
    inputs.extend(arguments.try_get_one::<String>("rules").ok().flatten().map(PathBuf::from));
    if let Some(file) = arguments.try_get_one::<PathBuf>("file").ok().flatten()
        && let Some(project) = project_in(file)
    {
        if has_extension(file, &[EXTENSION]) && keeps_all_of(&project, command, arguments) {
            inputs.retain(|input| input != file);
        }
        inputs.extend(project.files_read());
    }
    match outputs.iter().find(|output| inputs.iter().any(|input| is_same_file(input, output))) {
        Some(output) => Err(Failure::Usage(format!(
            "{}: the command or its project reads this file, so Towpath does not write over it. \
             Choose another name, or add --force",
            output.display()
        ))),
        None => Ok(()),
    }
}

/// Returns the project that a file holds. A pipe is left alone, because it can be read only once.
fn project_in(file: &Path) -> Option<Project> {
    if !file.is_file() {
        return None;
    }
    let project = Project::from_bytes(&read_bytes(file).ok()?, &mut Vec::new()).ok()?;
    Some(project.opened_from(file))
}

/// Returns true if the command writes the whole project again, so that it may save it over itself.
fn keeps_all_of(project: &Project, command: &str, arguments: &ArgMatches) -> bool {
    match command {
        "trace" => false,
        "convert" => project.alignments.len() == 1 || !arguments.contains_id("alignment"),
        _ => true,
    }
}
