//! Reading ground files in the background: a new one, and whichever the project names and has not read.

use std::path::Path;

use egui::Context;

use crate::app::job::Job;
use crate::app::session::{Session, Workspace};
use crate::app::widgets::with_warnings;
use crate::base::files::{FileError, file_name};
use crate::base::message::{GroundWarning, JobFault, Warning};
use crate::exchange::ground::{self, Settled};
use crate::project::{Edit, GroundFile};

impl Session {
    pub(in crate::app) fn read_ground(&mut self, path: &Path, replaces: Option<usize>) {
        let project = self.document.committed().project.clone();
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        let new = GroundFile::new(&path);
        self.sources.push(path);
        // A file that is found again is read as before, and its checksum tells whether it is the same.
        let entry = match replaces.and_then(|index| project.ground.files().get(index)) {
            Some(old) => GroundFile { file: new.file, ..old.clone() },
            None => new,
        };
        let wanted = entry.clone();
        let hints_for = if replaces.is_some() { ground::hints_for } else { ground::hints_for_new };
        let job = Job::start(move || ground::read(&wanted, &hints_for(&project)));
        self.grounds.adding = Some((job, entry, replaces));
    }

    pub(in crate::app) fn follow_ground(&mut self, ctx: &Context) {
        if let Some((job, entry, replaces)) = self.grounds.adding.take() {
            match job.finished(ctx) {
                Some(outcome) => self.take_ground(outcome, entry, replaces),
                None if job
                    .dialog(ctx, &format!("Reading {}", file_name(Path::new(&entry.file)))) =>
                {
                    self.grounds.adding = Some((job, entry, replaces))
                }
                None => ctx.request_repaint(),
            }
        }
        self.catch_up(ctx);
        if self.workspace == Workspace::Earthworks
            && self.document.committed().project.ground.is_empty()
        {
            self.enter(Workspace::Design);
            ctx.request_repaint();
        }
    }

    fn take_ground(
        &mut self,
        outcome: Result<Settled, FileError>,
        entry: GroundFile,
        replaces: Option<usize>,
    ) {
        let solved = self.current().solved;
        let (project, name) = (&solved.project, file_name(Path::new(&entry.file)));
        let with = |entry: GroundFile| {
            let mut files = project.ground.files().to_vec();
            match replaces.and_then(|index| files.get_mut(index)) {
                Some(old) => *old = entry,
                None => files.push(entry),
            }
            project.ground.with_files(files)
        };
        let settled = match outcome {
            Ok(settled) => settled,
            // Its fields are where the user can settle the doubt.
            Err(error) if error.doubt().is_some() => {
                self.edit(Edit::Ground(with(entry)));
                return self.enter(Workspace::Earthworks);
            }
            Err(error) => return self.complain(format!("No ground was added. {error}.")),
        };

        let message = format!(
            "{name} is ground now: {}. Its heights are in {}.",
            settled.reading.surface,
            settled.reading.height_unit_text()
        );
        let mut warnings = settled.reading.warnings.clone();
        warnings.retain(|warning| {
            !matches!(warning, Warning::Ground(GroundWarning::HeightUnitAssumed { .. }))
        });
        let (crs, terrain) = match replaces {
            Some(_) => (project.crs.clone(), with(settled.entry)),
            None => ground::with_added(project, settled),
        };
        self.edit(Edit::Several(vec![Edit::Crs(crs), Edit::Ground(terrain)]));
        match solved.canals().next() {
            Some(_) => self.enter(Workspace::Earthworks),
            None => self.camera.fit_everything(),
        }
        self.tell(with_warnings(message, &warnings));
    }

    fn catch_up(&mut self, ctx: &Context) {
        let solved = std::sync::Arc::clone(self.document.committed());
        let (terrain, crs) = (solved.project.ground.clone(), solved.project.crs.clone());
        let job = self.grounds.catching_up.take();
        if terrain.is_read_for(&crs) {
            return;
        }
        let job = job.unwrap_or_else(|| Job::start(move || Ok(ground::read_all(&solved.project))));
        let outcome = match job.finished(ctx) {
            Some(outcome) => outcome,
            None if job.dialog(ctx, "Reading the ground") => {
                return self.grounds.catching_up = Some(job);
            }
            None => Err(FileError::new(JobFault::Cancelled)),
        };
        let read = outcome.unwrap_or_else(|error| {
            let each = terrain
                .files()
                .iter()
                .map(|entry| Err(error.clone().in_file(Path::new(&entry.file))));
            terrain.with_readings(each.collect(), crs)
        });
        if read == terrain {
            self.document.reground(read);
        }
        ctx.request_repaint();
    }
}
