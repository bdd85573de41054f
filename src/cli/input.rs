//! The `FILE` of a command, read, solved and checked.

use std::path::PathBuf;

use super::Failure;
use super::output::warn;
use crate::bend::FitError;
use crate::channel::Channel;
use crate::design::Layout;
use crate::files::{FileError, read_bytes};
use crate::project::Project;
use crate::review::{Finding, Wording, check};
use crate::rules::Rules;
use crate::units::AngleUnit;

#[derive(clap::Args)]
pub(super) struct Input {
    /// A project
    file: PathBuf,
    /// Take only the alignment with this name
    #[arg(long, value_name = "NAME")]
    alignment: Option<String>,
    /// Judge and widen the axis as it stands by this rule set: a name or a file
    #[arg(long, value_name = "SET")]
    rules: Option<String>,
}

/// Which alignments a command takes when none is named.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Take {
    First,
    All,
}

pub(super) struct Loaded {
    /// With the rules that judge it.
    pub(super) project: Project,
    /// Never empty.
    pub(super) alignments: Vec<Solved>,
}

pub(super) struct Solved {
    pub(super) name: String,
    pub(super) layout: Layout,
    pub(super) channel: Channel,
    pub(super) findings: Vec<Finding>,
}

pub(super) fn read_rules(name: Option<&str>) -> Result<Option<Rules>, Failure> {
    let mut warnings = Vec::new();
    let rules = name.map(|name| Rules::named_or_read(name, &mut warnings)).transpose()?;
    warnings.iter().for_each(warn);
    Ok(rules)
}

impl Input {
    pub(super) fn load(&self, take: Take) -> Result<Loaded, Failure> {
        let mut warnings = Vec::new();
        let read = Project::from_bytes(&read_bytes(&self.file)?, &mut warnings);
        let mut project = read.map_err(|error| error.in_file(&self.file))?;
        warnings.iter().for_each(|warning| warn(format!("{}: {warning}", self.file.display())));
        let rules = read_rules(self.rules.as_deref())?;
        let mut alignments = Vec::new();
        let chosen = self.choose(&project, take)?;
        for &index in &chosen {
            let name = project.alignments[index].name.clone();
            let mut layout = Layout::new(&project.alignments[index], &project);
            let mut errors = layout.corners.iter().filter_map(|corner| corner.fit.as_ref().err());
            if let Some(error) = errors.find(|error| matches!(error, FitError::AboutTurn(_))) {
                return Err(self.refuse(format!("in “{name}”, {}", error.describe(AngleUnit::Dms))));
            }
            if let Some(rules) = &rules {
                layout = layout.judged_by(rules);
            }
            let too_short = format!("“{name}” has no axis: it needs two different points");
            match layout.channel.clone() {
                Some(channel) => {
                    let findings = check(&layout, &project.obstacles);
                    alignments.push(Solved { name, layout, channel, findings });
                }
                None if chosen.len() == 1 => return Err(self.refuse(too_short)),
                None => warn(too_short),
            }
        }
        if alignments.is_empty() {
            return Err(self.refuse("holds no alignment".to_owned()));
        }
        project.rules = rules.or(project.rules);
        Ok(Loaded { project, alignments })
    }

    fn choose(&self, project: &Project, take: Take) -> Result<Vec<usize>, Failure> {
        let all = 0..project.alignments.len();
        let Some(wanted) = &self.alignment else {
            return Ok(all.take(if take == Take::All { usize::MAX } else { 1 }).collect());
        };
        let named = |is_same: &dyn Fn(&str) -> bool| -> Vec<usize> {
            all.clone().filter(|&index| is_same(&project.alignments[index].name)).collect()
        };
        let exact = named(&|name| name == wanted);
        let found = if exact.is_empty() {
            named(&|name| name.to_lowercase() == wanted.to_lowercase())
        } else {
            exact
        };
        let names: Vec<String> =
            project.alignments.iter().map(|a| format!("“{}”", a.name)).collect();
        match found.len() {
            0 => {
                Err(self
                    .refuse(format!("has no alignment “{wanted}”; it has {}", names.join(", "))))
            }
            2.. if take == Take::First => {
                Err(self.refuse(format!("has several alignments named “{wanted}”: rename one")))
            }
            _ => Ok(found),
        }
    }

    pub(super) fn refuse(&self, cause: String) -> Failure {
        FileError::new(cause).in_file(&self.file).into()
    }
}

impl Loaded {
    pub(super) fn wording<'a>(&'a self, solved: &'a Solved, angles: AngleUnit) -> Wording<'a> {
        Wording { layout: &solved.layout, obstacles: &self.project.obstacles, angles }
    }
}
