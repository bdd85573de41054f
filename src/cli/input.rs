//! The `FILE` of a command, read, solved and checked.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Failure;
use super::criteria::CriteriaFlags;
use super::levels::LevelFlags;
use super::output::warn;
use super::prices::PriceFlags;
use super::reading::{ReadFlags, reading_with_origin};
use crate::canal::earthworks::Earthworks;
use crate::exchange::hints::Hints;
use crate::geometry::bend::FitError;
use crate::geometry::crs::Crs;

use crate::base::files::FileError;
use crate::base::message::{Fault, JobFault, Warning};
use crate::base::units::{AngleUnit, LengthUnit};
use crate::exchange::open::{Lines, Opened, open};
use crate::exchange::points::Columns;
use crate::project::{GroundFile, Project, ReadAs};
use crate::solve::review::{Canal, NoQuantities, Origin, Origins, Rule, Solved, Standing};

#[derive(clap::Args)]
pub(super) struct Input {
    /// A project, LandXML, IFC, a map, or a table of intersection points
    pub(super) file: PathBuf,
    /// Take only the alignment, line or layer with this name
    #[arg(long, value_name = "NAME")]
    alignment: Option<String>,
    /// The grid of input that names none, as EPSG:31370
    #[arg(long, value_name = "CODE", value_parser = Crs::parse_grid)]
    pub(super) crs: Option<Crs>,
    /// The columns of a list, one letter each, such as PNEZD or PENRS. They win over its header
    #[arg(long, value_name = "ORDER", value_parser = Columns::parse)]
    pub(super) columns: Option<Columns>,
    #[command(flatten)]
    pub(super) read_as: ReadFlags,
    #[command(flatten)]
    pub(super) criteria: CriteriaFlags,
    #[command(flatten)]
    levels: LevelFlags,
    #[command(flatten)]
    prices: PriceFlags,
    /// The command has another file, which the flags on reading are for.
    #[arg(skip)]
    has_other_file: bool,
}

/// Which alignments a command takes when none is named.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Take {
    First,
    All,
}

impl Input {
    /// For a command whose file is optional, and so has flags of its own.
    pub(super) fn of(file: PathBuf, alignment: Option<String>, rules: Option<String>) -> Self {
        Self {
            file,
            alignment,
            crs: None,
            columns: None,
            read_as: ReadFlags::default(),
            criteria: CriteriaFlags::of_rules(rules),
            levels: LevelFlags::default(),
            prices: PriceFlags::default(),
            has_other_file: false,
        }
    }

    /// For a command whose survey they are about.
    pub(super) fn take_read_flags(&mut self) -> ReadFlags {
        self.has_other_file = true;
        std::mem::take(&mut self.read_as)
    }

    /// Gives the alignments with these indexes their levels, and the project its ground and prices.
    /// `is_own` says that the flags on reading were not for the design.
    pub(super) fn supply(
        &self,
        project: &mut Project,
        chosen: &[usize],
        is_own: bool,
    ) -> Result<(), Failure> {
        self.prices.apply(project);
        self.criteria.clear_changes_of_lining(project);
        self.levels.apply(project, chosen)?;
        let columns = self.columns.as_ref().map(Columns::letters);
        let pattern = match is_own && !self.has_other_file {
            true => GroundFile { columns, ..self.read_as.entry(Path::new("")) },
            false if is_own => GroundFile { columns, ..GroundFile::default() },
            false => GroundFile::default(),
        };
        if pattern != GroundFile::default()
            && !self.has_other_file
            && !self.levels.has_ground()
            && !self.criteria.has_obstacles()
        {
            warn(
                "a project says for itself how its files are read, so the flags on reading have \
                 no effect",
            );
        }
        self.levels.apply_ground(project, &pattern)
    }

    pub(super) fn hints(&self) -> Hints {
        Hints {
            crs: self.crs.clone(),
            columns: self.columns.clone(),
            read_as: self.read_as.told(),
            alignment: self.alignment.clone(),
            foot: Hints::foot_shown(),
            ..Hints::default()
        }
    }

    fn read(&self) -> Result<(Opened, Origin), Failure> {
        let (opened, origin) = reading_with_origin(&self.file, |warnings| {
            open(&self.file, &self.hints(), Lines::AsTangents, warnings)
        })?;
        if let Some((own, flag)) = opened.project.crs.as_ref().zip(self.crs.as_ref())
            && opened.own_bytes.is_some()
            && !Crs::parse(own).is_ok_and(|own| own.code == flag.code)
        {
            warn(format!("--crs has no effect, since the project is on {own}"));
        }
        if !self.file.is_file() && opened.project.units != LengthUnit::shown() {
            warn(format!(
                "a pipe cannot be asked for its unit beforehand, so lengths are in {}, which only \
                 --units changes",
                LengthUnit::shown().name()
            ));
        }
        Ok((opened, origin))
    }

    /// Every alignment, for a command that writes the project again, and the index of the chosen one.
    pub(super) fn load_whole(&self) -> Result<(Arc<Solved>, usize), Failure> {
        let (mut opened, origin) = self.read()?;
        let index = *self
            .choose(&opened.project, Take::First)?
            .first()
            .ok_or_else(|| self.refuse(JobFault::NoAlignment))?;
        self.supply(&mut opened.project, &[index], opened.own_bytes.is_some())?;
        Ok((self.judged(opened, origin)?.0, index))
    }

    /// Only the chosen alignments, of which at least one has an axis.
    pub(super) fn load(&self, take: Take) -> Result<Arc<Solved>, Failure> {
        Ok(self.load_with_origins(take)?.0)
    }

    pub(super) fn load_with_origins(&self, take: Take) -> Result<(Arc<Solved>, Origins), Failure> {
        let (mut opened, origin) = self.read()?;
        let chosen = self.choose(&opened.project, take)?;
        self.supply(&mut opened.project, &chosen, opened.own_bytes.is_some())?;
        let mut index = 0..;
        opened
            .project
            .alignments
            .retain(|_| index.next().is_some_and(|index| chosen.binary_search(&index).is_ok()));
        self.judged(opened, origin)
    }

    fn judged(
        &self,
        Opened { project, own_bytes, .. }: Opened,
        mut origin: Origin,
    ) -> Result<(Arc<Solved>, Origins), Failure> {
        let mut standing =
            Standing::new(&project, own_bytes.is_some(), self.criteria.applied(project.clone())?);
        // What is said of an input is for the map if the design is a project of our own.
        let told = if own_bytes.is_some() { self.read_as.told() } else { ReadAs::default() };
        let mut kept = Vec::from_iter(
            (project.site_clear && own_bytes.is_none()).then_some(Warning::SiteClearInFile),
        );
        for alignment in project
            .alignments
            .iter()
            .filter(|own| self.criteria.has_section() && !own.sections.is_empty())
        {
            kept.push(Warning::ChangesOfSectionStay {
                alignment: alignment.name.clone(),
                count: alignment.sections.len(),
            });
        }
        origin.warnings.extend(kept.into_iter().inspect(|warning| warn(warning)));
        let layouts = &standing.layouts;
        for (layout, alignment) in layouts.iter().zip(&project.alignments) {
            origin.warnings.extend(layout.warnings(alignment).inspect(|warning| warn(warning)));
        }
        let (more, map) = self.criteria.obstacles(
            &mut standing.judged,
            told,
            &layouts.iter().filter_map(|layout| layout.axis()).collect::<Vec<_>>(),
        )?;

        for (alignment, layout) in project.alignments.iter().zip(layouts) {
            let name = &alignment.name;
            let mut errors = layout.pis.iter().filter_map(|fitted_pi| fitted_pi.fit.as_ref().err());
            if let Some(error) = errors.find(|error| matches!(error, FitError::AboutTurn(_))) {
                return Err(self.refuse(
                    Fault::from(JobFault::Design { cause: error.describe(AngleUnit::Dms) })
                        .in_alignment(name),
                ));
            }
            let alignment = name.clone();
            match layout.channel {
                None if layouts.len() == 1 => {
                    return Err(self.refuse(JobFault::TooFewPoints { alignment }));
                }
                None => {
                    let warning = Warning::AlignmentLeftOut { alignment };
                    warn(&warning);
                    origin.warnings.push(warning);
                }
                Some(_) => {}
            }
        }
        let solved = standing.solved(more);
        self.first(&solved)?;
        for canal in solved.canals() {
            canal.channel.read_ground_under_works();
            solved.project.check_tiles()?;
            for finding in canal.findings.iter().filter(|finding| finding.rule == Rule::Placing) {
                let fault = canal.wording(AngleUnit::Dms).located(finding);
                warn(format!(
                    "{}: {fault}. What depends on it is not given.",
                    canal.alignment.name
                ));
            }
        }
        let given = self.criteria.given().chain(self.levels.given()).collect();
        Ok((solved, Origins { axis: Some(origin), is_changed: false, given, obstacles: map }))
    }

    pub(super) fn first<'a>(&self, solved: &'a Solved) -> Result<Canal<'a>, Failure> {
        solved.canals().next().ok_or_else(|| self.refuse(JobFault::NoAlignment))
    }

    pub(super) fn quantities<'a>(&self, canal: Canal<'a>) -> Result<&'a Earthworks, Failure> {
        canal.quantities().map_err(|cause| match cause {
            NoQuantities::Broken(_) => Failure::Broken(cause.to_string()),
            NoQuantities::Lacking(fault) => self.refuse(fault),
            NoQuantities::Unread(error) => error.into(),
        })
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
            0 => Err(self.refuse(JobFault::NoSuchAlignment {
                wanted: wanted.to_string(),
                known: names.join(", ").to_string(),
            })),
            2.. if take == Take::First => {
                Err(self.refuse(JobFault::SeveralAlignments { wanted: wanted.to_string() }))
            }
            _ => Ok(found),
        }
    }

    pub(super) fn refuse(&self, cause: impl Into<Fault>) -> Failure {
        FileError::new(cause).in_file(&self.file).into()
    }
}
