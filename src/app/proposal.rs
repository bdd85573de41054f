//! A change that Towpath has searched for, shown over the old design until it is taken or left.

use std::sync::Arc;

use egui::{Button, Context, Ui};

use super::buttons::command_button;
use super::command::Command;
use super::current::{Current, Selection};
use super::job::Job;
use super::search::{Line, Proposal};
use super::session::Session;
use super::widgets::{Row, caption, caution, finding, note, primary};
use crate::geometry::curve::Point;

use crate::base::units::{Limits, length_text, sentence};
use crate::project::{Change, Edit};
use crate::solve::review::Verdict;
use crate::solve::search::comply;

/// The panel lists at most this many findings of one outcome.
const MOST_LISTED: usize = 30;

impl Session {
    pub(super) fn make_comply(&mut self, current: &Current) {
        let (solved, index) = (Arc::clone(&current.solved), current.index);
        let work = move || {
            let complied = comply(&solved.project, index)?;
            let (summary, old) = (complied.summary(), Some(Arc::clone(solved.layout(index))));
            Ok(Proposal {
                title: "Make it comply",
                variants: Vec::new(),
                old_cost: None,
                edit: Edit::Alignment(index, Change::Replace(complied.alignment)),
                index,
                summary,
                old,
                traced: None,
            })
        };
        self.search.job = Some(("Making it comply", Job::start(work)));
    }

    pub(super) fn trace(&mut self, line: Line) {
        let (solved, tolerance) = (Arc::clone(self.document.committed()), self.prefs.tolerance);
        self.search.job =
            Some(("Tracing", Job::start(move || line.traced(&solved.project, tolerance))));
    }

    /// Traces again, from or to the place that was clicked.
    pub(super) fn pick_end(&mut self, point: Point) {
        let traced = self.search.proposal.as_ref().and_then(|own| own.traced.as_ref());
        if let Some((end, (line, _))) = self.search.picking.take().zip(traced) {
            let mut line = line.clone();
            line.ends[end] = Some(point);
            self.trace(line);
        }
    }

    /// Shows the progress of a search, and then what it found.
    pub(super) fn follow_search(&mut self, ctx: &Context) {
        let Some((title, job)) = self.search.job.take() else { return };
        let watch = self.search.watch.take();
        let goes_on = |job: &Job<Proposal>| {
            watch.as_ref().map_or_else(|| job.dialog(ctx, title), |watch| watch.dialog(ctx, job))
        };
        match job.finished(ctx) {
            None if goes_on(&job) => {
                (self.search.job, self.search.watch) = (Some((title, job)), watch)
            }
            None => self.keep_the_tolerance_shown(),
            Some(Err(error)) => {
                self.keep_the_tolerance_shown();
                self.complain(sentence(format!("nothing was changed: {error}")));
            }
            Some(Ok(proposal)) => {
                self.document.preview(proposal.edit.clone());
                self.show_alignment(proposal.index);
                if !proposal.variants.is_empty() {
                    self.select(Selection::Nothing);
                }
                if proposal.traced.is_some() && self.search.proposal.is_none() {
                    self.camera.fit_everything();
                }
                (self.notice, self.search.proposal) = (None, Some(proposal));
            }
        }
    }

    /// After a search that came to nothing, the field must be that of the trace that is still shown.
    fn keep_the_tolerance_shown(&mut self) {
        if let Some((_, closeness)) =
            self.search.proposal.as_ref().and_then(|own| own.traced.as_ref())
        {
            self.prefs.tolerance = closeness.tolerance;
        }
    }

    pub(super) fn settle_proposal(&mut self, is_taken: bool) {
        let index = self.current().index;
        if is_taken {
            self.document.commit()
        } else {
            self.document.cancel()
        }
        (self.search.proposal, self.search.picking) = (None, None);
        self.camera.hold();
        let last = self.document.solved().layouts().len() - 1;
        self.show_alignment(index.min(last));
    }
}

/// The right panel while a proposal is shown.
pub(super) fn ui(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let (Some(proposal), Some(canal)) = (&session.search.proposal, current.canal()) else { return };
    let traced = proposal.traced.clone();
    let verdict = Verdict::of(canal.findings);
    let variants = proposal.variants.clone();
    let old_cost = proposal.old_cost;
    ui.heading(proposal.title);
    ui.label(&proposal.summary);
    ui.horizontal(|ui| {
        command_button(ui, session, Command::Finish, primary(ui, "Apply"));
        command_button(ui, session, Command::Cancel, Button::new("Discard"));
    });
    if let Some((line, closeness)) = traced {
        let before = session.prefs.tolerance;
        Row::new("", "Tolerance", "m", "More gives fewer bends").number(
            ui,
            &mut session.prefs.tolerance,
            Limits::CLOSENESS,
        );
        closeness
            .facts(canal)
            .iter()
            .for_each(|(name, value)| Row::new("", name, "", "").result(ui, value));
        ui.horizontal(|ui| {
            for (end, name) in ["Pick its start", "Pick its end"].into_iter().enumerate() {
                let is_on = session.search.picking == Some(end);
                if ui
                    .add(Button::new(name).selected(is_on))
                    .on_hover_text("Then click one of the lines on the plan")
                    .clicked()
                {
                    session.search.picking = (!is_on).then_some(end);
                }
            }
        });
        line.warnings.iter().flatten().for_each(|warning| caution(ui, warning));
        if !closeness.departures.is_empty() {
            caption(ui, "Off the old bed");
        }
        for departure in closeness.departures.iter().take(200) {
            let [from, to] = [departure.from, departure.to]
                .map(|station| canal.channel.axis.station_text(station, 0));
            if ui
                .add(
                    Button::new(format!("{from} to {to}: {}", length_text(departure.largest, 1)))
                        .frame(false),
                )
                .clicked()
            {
                session.zoom_to_stations(departure.from - 200.0, departure.to + 200.0, 50.0);
            }
            note(ui, sentence(departure.cause()));
        }
        if session.prefs.tolerance != before {
            session.trace(line);
        }
    } else if !variants.is_empty() {
        super::cheapest::side_by_side(ui, session, &variants, old_cost);
    } else {
        note(ui, "The old axis is dashed.");
    }
    ui.add_space(4.0);
    ui.label(outcome_text(verdict));
    for (title, outcome) in [("Still fails", Some(false)), ("Not checked", None)] {
        let mut findings = canal.findings.iter().filter(|each| each.passed == outcome).peekable();
        if findings.peek().is_some() {
            caption(ui, title);
        }
        for each in findings.take(MOST_LISTED) {
            note(ui, current.wording().place(each));
            finding(ui, each, current.wording());
        }
    }
}

/// Says how the proposed design is judged. A check that was not checked never counts as passed.
fn outcome_text(verdict: Verdict) -> String {
    let failures = match verdict.failed {
        0 => "No check then fails".to_owned(),
        1 => "1 check still fails".to_owned(),
        count => format!("{count} checks still fail"),
    };
    let link = if verdict.failed == 0 { "but" } else { "and" };
    match verdict.not_made {
        0 if verdict.failed > 0 => format!("{failures}."),
        0 if verdict.passed == 0 => "Nothing is checked.".to_owned(),
        0 => "Every check then passes.".to_owned(),
        1 => format!("{failures}, {link} 1 check is not checked."),
        count => format!("{failures}, {link} {count} checks are not checked."),
    }
}
