//! Reading a file in the background, and what becomes of it.

use std::path::{Path, PathBuf};

use egui::Context;

use super::import::{Aim, Contents, Import};
use super::state::{Next, Purpose, Question, Storage};
use crate::app::command::Load;
use crate::app::search::Line;
use crate::app::session::{Session, Tool};
use crate::app::stakeout::merged_control_points;
use crate::app::widgets::with_warnings;
use crate::base::files::{file_name, has_extension, limits};
use crate::base::message::Warning;
use crate::base::units::counted;
use crate::canal::rules::Rules;
use crate::exchange::ground::is_terrain;
use crate::exchange::hints::Hints;
use crate::exchange::open::Opened;
use crate::geometry::crs::Crs;
use crate::project::backdrop::Backdrop;
use crate::project::{EXTENSION, Edit, Layer, Project};
use crate::solve::review::Origin;
use crate::solve::stakeout::SurveyPoint;

impl Storage {
    pub(in crate::app) fn import(&mut self, session: &Session) {
        self.choose(Purpose::Read(Aim::Import), String::new(), session);
    }

    pub(in crate::app) fn choose_to_load(&mut self, load: Load, session: &Session) {
        self.choose(Purpose::Read(Aim::Load(load)), String::new(), session);
    }

    pub(super) fn read_rules(&mut self, path: &Path, session: &mut Session) {
        let mut warnings = Vec::new();
        match Rules::read(path, &mut warnings) {
            Ok(rules) => {
                let message = format!("The rules are now: {}.", rules.label());
                session.edit(Edit::Rules(Some(Box::new(rules))));
                session.tell(with_warnings(message, &warnings));
            }
            Err(error) => {
                self.question = Some(Question::Failed("The rule set cannot be read", error))
            }
        }
    }

    pub(super) fn read_hull(&mut self, path: &Path, session: &mut Session) {
        let mut warnings = Vec::new();
        match crate::exchange::points::hull::read(path, &mut warnings) {
            Ok(hull) => {
                session.sources.push(path.to_owned());
                let voyage = session.current().solved.project.voyage.clone();
                session.edit(Edit::Voyage(Box::new(crate::canal::vessel::Voyage {
                    hull: Some(hull),
                    ..voyage
                })));
                session.tell(with_warnings(
                    format!("The hull is now that of {}.", file_name(path)),
                    &warnings,
                ));
            }
            Err(error) => self.question = Some(Question::Failed("The hull cannot be read", error)),
        }
    }

    /// A project takes the place of the open one; anything else joins what is drawn.
    pub(in crate::app) fn take_dropped(&mut self, path: PathBuf, session: &mut Session) {
        let project = &session.document.committed().project;
        if is_terrain(&path) {
            return session.read_ground(&path, None);
        }
        match has_extension(&path, &[EXTENSION])
            || project.ground.is_empty()
                && !Hints::for_project(project).is_drawn
                && project.layers.is_empty()
        {
            true => self.leave_for(Next::Open(path), session),
            false => self.read(&path, Aim::Import, session),
        }
    }

    pub(super) fn read(&mut self, path: &Path, aim: Aim, session: &mut Session) {
        if matches!(aim, Aim::Open | Aim::Import) && is_terrain(path) {
            if aim == Aim::Open {
                self.load(Project::starter(), None, session);
            }
            return session.read_ground(path, None);
        }
        let current = session.current();
        let hints = match aim {
            Aim::Open => Hints::default(),
            _ => Hints {
                axis: current.layout().axis().cloned(),
                ..Hints::for_project(&current.solved.project)
            },
        };
        self.reading = Some(Import::start(
            std::path::absolute(path).unwrap_or_else(|_| path.to_owned()),
            aim,
            hints,
        ));
    }

    /// A file that fails to open never becomes the project's file, so Save cannot overwrite it.
    pub(super) fn finish_reading(&mut self, ctx: &Context, session: &mut Session) {
        let Some(mut import) = self.reading.take() else { return };
        import.follow(ctx, &session.document.committed().project.control_points);
        let needs_a_look = import.outcome.is_some() && import.needs_a_look();
        let goes_on = match import.job.as_ref().filter(|_| import.outcome.is_none()) {
            Some(job) => {
                job.dialog(ctx, &format!("Reading {}", file_name(&import.path))).then_some(false)
            }
            None if !needs_a_look => Some(true),
            None if self.question.is_some() => Some(false),
            None => super::import_dialog::show(ctx, &mut import, &session.current()),
        };
        match goes_on {
            Some(true) => self.take(import, session),
            Some(false) => self.reading = Some(import),
            None => ctx.request_repaint(),
        }
    }

    fn take(&mut self, import: Import, session: &mut Session) {
        let Import { path, aim, outcome: Some(outcome), warnings, .. } = import else { return };
        match outcome {
            Ok(Contents::Points(list, load)) => {
                session.sources.push(path.clone());
                take_points(list.points, load, &path, &warnings, session)
            }
            Ok(Contents::Design(opened)) => {
                self.take_design(*opened, &path, aim, warnings, session)
            }
            Ok(Contents::Line(found)) => {
                session.sources.push(path);
                let mut line = Line::of(found.pieces, &found.name);
                (line.layer, line.crs, line.warnings[0]) = (found.layer, found.crs, warnings);
                session.trace(line);
            }
            Err(error) if self.question.is_some() => session.complain(error.to_string()),
            Err(error) if has_extension(&path, &[EXTENSION]) => {
                self.question = Some(Question::Failed("The project cannot be opened", error))
            }
            Err(error) => self.question = Some(Question::Failed("The file cannot be read", error)),
        }
    }

    fn take_design(
        &mut self,
        opened: Opened,
        path: &Path,
        aim: Aim,
        mut warnings: Vec<Warning>,
        session: &mut Session,
    ) {
        let Opened { mut project, own_bytes, backdrop, .. } = opened;
        match own_bytes {
            Some(bytes) if aim == Aim::Open => {
                session.prefs.remember(path);
                self.load(project, Some((path.to_owned(), bytes)), session);
                let solved = session.current().solved;
                warnings.extend(solved.warnings());
                session.files.note(Origin::new(path, &warnings), &solved.settled().alignments);
                if !warnings.is_empty() {
                    session.tell(with_warnings(format!("Opened {}.", file_name(path)), &warnings));
                }
                return;
            }
            Some(_) if is_on_another_grid(&project, &session.document.committed().project) => {
                return session.complain(format!(
                    "Nothing was imported: {} is on another grid.",
                    file_name(path)
                ));
            }
            // Its automatic bends must not be refitted to this project's rules.
            Some(_) => {
                leave_behind(&mut project, path, &mut warnings);
                project = {
                    let solved = crate::solve::review::Solved::new(project);
                    crate::solve::design::settled(
                        &Project {
                            rules: session.document.committed().project.rules.clone(),
                            ..solved.project.clone()
                        },
                        solved.layouts(),
                    )
                }
            }
            None => {}
        }
        let (count, layer) =
            (project.alignments.len(), backdrop.as_ref().map(|own| own.layer(path)));
        let origin = Origin::new(path, &warnings);
        let message = match (count, &backdrop) {
            (0, Some(Backdrop::Map(_))) => format!(
                "{} is now a backdrop. Click one of its shapes to trace it, or to use it as \
                 tangents or as an obstacle.",
                file_name(path)
            ),
            (0, _) => format!("{} is now a backdrop.", file_name(path)),
            _ => format!("Read {} from {}.", counted(count, "alignment"), file_name(path)),
        };
        if aim == Aim::Open {
            session.prefs.remember(path);

            self.load(to_work_on(project, layer.clone()), None, session);
        } else {
            let known = &session.document.committed().project.alignments;
            if count > 0 && limits::ALIGNMENTS.check(known.len() + count).is_err() {
                return session.complain(format!(
                    "Nothing was imported, because a project holds at most {} alignments.",
                    limits::ALIGNMENTS.0
                ));
            }
            session.edit(Edit::Several(vec![
                Edit::ReadFrom(project.alignments, origin.as_note()),
                Edit::Import(Vec::new(), layer.clone(), project.crs),
                Edit::Unread(project.unread),
            ]));
            if count > 0 {
                session.show_last_alignment();
            }
            session.camera.fit_everything();
        }
        if let Some((layer, backdrop)) = layer.zip(backdrop) {
            let is_in_view =
                |bounds: &crate::geometry::curve::Bounds| session.camera.bounds().touches(*bounds);
            if let Some(bounds) = backdrop
                .bounds()
                .filter(|bounds| count == 0 && aim != Aim::Open && !is_in_view(bounds))
            {
                session.camera.fit(bounds);
            }
            session.backdrops.keep(
                &layer,
                session.document.committed().project.crs.clone(),
                backdrop,
            );
            session.tool = Tool::Select;
        }
        session.sources.push(path.to_owned());
        // The new alignments come last, and may have been given other names than the file's.
        let all = &session.document.committed().project.alignments;
        session.files.note(origin, &all[all.len().saturating_sub(count)..]);
        session.tell(with_warnings(message, &warnings));
    }
}

fn is_on_another_grid(project: &Project, other: &Project) -> bool {
    let [own, other] = [project, other].map(|each| Crs::parse(each.crs.as_deref()?).ok());
    own.zip(other).is_some_and(|(own, other)| !own.is_same(&other))
}

/// Of another project only the alignments come. Their set-ups would take this project's control
/// points for their own.
fn leave_behind(project: &mut Project, path: &Path, warnings: &mut Vec<Warning>) {
    project.alignments.iter_mut().for_each(|alignment| alignment.setups.clear());
    warnings.push(Warning::OnlyAlignments);
    if !project.obstacles.is_empty() {
        let count = counted(project.obstacles.len(), "obstacle");
        project.unread.push(format!("{}: left out: {count}", file_name(path)));
    }
}

fn take_points(
    points: Vec<SurveyPoint>,
    load: Load,
    path: &Path,
    warnings: &[Warning],
    session: &mut Session,
) {
    let mut message = format!("Read {} from {}.", counted(points.len(), "point"), file_name(path));
    session.notice = None;
    match load {
        Load::ControlPoints => {
            let known = &session.document.committed().project.control_points;
            match merged_control_points(known, &points) {
                Ok(merged) => {
                    message.extend(merged.remarks.iter().flat_map(|remark| [" ", remark]));
                    session.edit(Edit::ControlPoints(merged.points));
                }
                Err(cause) => session.complain(cause),
            }
        }
        _ => session.survey.bring_back(Origin::new(path, warnings).with_omissions(), points),
    }
    if session.notice.is_none() {
        session.tell(with_warnings(message, warnings));
    }
}

/// Someone else's chain is judged by no rules until the user picks some; tangents still to be
/// drawn or fitted start as a new project does.
fn to_work_on(mut project: Project, layer: Option<Layer>) -> Project {
    let is_unshaped = project
        .alignments
        .iter()
        .all(|a| !a.is_fixed() && a.points.iter().all(|pi| pi.bend == Default::default()));
    if is_unshaped && project.rules.is_none() {
        let starter = Project::starter();
        (project.rules, project.section) = (starter.rules, project.section.or(starter.section));
    }
    project.layers.extend(layer);
    project
}
