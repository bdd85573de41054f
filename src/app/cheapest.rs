//! Asking for the cheapest levels or route, watching the search, and choosing among its routes.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use egui::{
    Align, Align2, Button, Color32, Context, Grid, Id, Key, Label, Layout, Modal, RichText,
    ScrollArea, Ui,
};

use super::buttons::command_button;
use super::command::Command;
use super::context::ContextAccess;
use super::current::Current;
use super::job::Job;
use super::search::{Proposal, Watch, Wishes};
use super::session::Session;
use super::widgets::{Row, dialog_frame, note, primary, small, strong};
use crate::base::units::{Limits, counted, grouped, round_to, sentence, shown};
use crate::canal::earthworks::{Earthworks, Item, Measure};
use crate::project::{Alignment, Change, Edit};
use crate::solve::review::{Canal, Verdict};
use crate::solve::search::{Appraisal, LevelLimits, RouteWishes, Sketch, levels, routes};

/// So many fit side by side in the panel.
const COUNTS: [usize; 3] = [1, 2, 3];
const COLUMN: f32 = 48.0;

impl Watch {
    pub(super) fn sketch(&self) -> Option<Sketch> {
        self.sketch.lock().ok()?.clone()
    }

    /// Whether the search goes on.
    fn show(&self, sketch: Option<Sketch>) -> bool {
        if let (Ok(mut shown), Some(_)) = (self.sketch.lock(), &sketch) {
            *shown = sketch;
        }
        !self.is_stopped.load(Relaxed)
    }

    /// It keeps clear of the plan. False once the user has cancelled.
    pub(super) fn dialog(&self, ctx: &Context, job: &Job<Proposal>) -> bool {
        let id = Id::unique("routing");
        let area = Modal::default_area(id).anchor(Align2::RIGHT_BOTTOM, [-12.0, -40.0]);
        let modal =
            Modal::new(id).area(area).backdrop_color(Color32::TRANSPARENT).frame(dialog_frame(ctx));
        let shown = modal.show(ctx, |ui| {
            ui.set_width(300.0);
            ui.heading("Searching for a route");
            ui.label(match self.sketch().and_then(|sketch| sketch.cost) {
                Some(cost) => format!("The dashed line costs about {}.", grouped(roughly(cost), 0)),
                None => "The dashed line is the best so far.".to_owned(),
            });
            job.bar(ui);
            ui.add_space(8.0);
            ui.horizontal(|ui| {
                if ui
                    .add_enabled(
                        !self.is_stopped.load(Relaxed),
                        primary(ui, "Stop with the best so far"),
                    )
                    .clicked()
                {
                    self.is_stopped.store(true, Relaxed);
                }
                ui.button("Cancel").clicked()
            })
            .inner
        });
        !shown.inner && !ctx.is_key_pressed(Key::Escape)
    }
}

/// To three figures.
fn roughly(cost: f64) -> f64 {
    round_to(cost, 10f64.powf((cost.max(100.0).log10() - 2.0).floor()))
}

fn proposal(
    title: &'static str,
    current: &Current,
    summary: String,
    variants: Vec<Appraisal>,
) -> Proposal {
    let first = variants.first().map_or(current.alignment(), Appraisal::alignment).clone();
    Proposal {
        title,
        summary,
        variants,
        old_cost: None,
        edit: Edit::Alignment(current.index, Change::Replace(first)),
        index: current.index,
        old: Some(Arc::clone(current.solved.layout(current.index))),
        traced: None,
    }
}

/// What the new routes are compared with.
pub(super) struct Comparison {
    pub(super) cost: Option<f64>,
    /// Sentences for the summary, each with a space before it.
    pub(super) remark: String,
}

/// Prices the old axis on the same terms as the new routes. If the search finds levels within
/// limits, the old axis gets its cheapest levels within those limits too.
pub(super) fn cost_of_the_old_axis(current: &Current, limits: Option<LevelLimits>) -> Comparison {
    let levelled =
        limits.map(|limits| levels(&current.solved.project, current.alignment(), limits));
    let (measured, mut remark) = match &levelled {
        None => (current.quantities().ok(), String::new()),
        Some(Ok(levelled)) => (
            levelled.works(),
            " It is priced with its own cheapest levels, within the same limits.".to_owned(),
        ),
        Some(Err(_)) => {
            let remark =
                " It is not priced, because no levels within your limits were found for it.";
            return Comparison { cost: None, remark: remark.to_owned() };
        }
    };
    let Some((canal, works)) = measured.filter(|(_, works)| works.is_complete()) else {
        let remark = " It is not priced, because its earthworks cannot all be measured.";
        return Comparison { cost: None, remark: remark.to_owned() };
    };
    let failed = Verdict::of(canal.findings).failed;
    if failed > 0 {
        remark += &format!(" It fails {}.", counted(failed, "check"));
    }
    Comparison { cost: Some(works.cost()), remark }
}

/// Returns what the designer must know before applying a route, as sentences with a space before each.
pub(super) fn cautions(old: &Alignment, new: Option<&Alignment>, is_stopped: bool) -> String {
    let mut text = String::new();
    if is_stopped {
        text += " You stopped the search early, so a cheaper route may exist.";
    }
    if new.is_some_and(|new| new.bridges != old.bridges || new.sections != old.sections) {
        text += " Bridges and changes of section have moved to where the new axis is nearest to \
                 them, so look at them again.";
    }
    text
}

impl Session {
    pub(super) fn find_levels(&mut self, current: Current) {
        let limits = self.search.wishes.limits;
        let work = move || {
            let found = levels(&current.solved.project, current.alignment(), limits)?;
            let summary = found.levels_summary(current.alignment());
            Ok(Proposal {
                old: None,
                ..proposal("Cheapest levels", &current, summary, vec![found])
            })
        };
        self.search.job = Some(("Searching for levels", Job::start(work)));
    }

    pub(super) fn find_route(&mut self, current: Current) {
        let (Wishes { limits, count, with_levels }, watch) =
            (self.search.wishes, Arc::new(Watch::default()));
        self.search.watch = Some(Arc::clone(&watch));
        let work = move || {
            let wishes = RouteWishes { count, levels: with_levels.then_some(limits) };
            let found = routes(&current.solved.project, current.alignment(), wishes, &|sketch| {
                watch.show(sketch)
            })?;
            let is_stopped = watch.is_stopped.load(Relaxed);
            let others = if found.len() < count && !is_stopped {
                ", and no other that really differs"
            } else {
                ""
            };
            let mut summary = format!(
                "It found {}{others}. The old axis is dashed.",
                counted(found.len(), "route")
            );
            let mut old_cost = None;
            if found.first().is_some_and(|best| best.alignment() == current.alignment()) {
                summary = "No cheaper route was found than its own, which stands first.".to_owned();
            } else {
                let comparison = cost_of_the_old_axis(&current, wishes.levels);
                summary += &comparison.remark;
                old_cost = comparison.cost;
                if !current.alignment().steps.is_empty() {
                    summary += " The steps are found anew.";
                }
            }
            summary +=
                &cautions(current.alignment(), found.first().map(Appraisal::alignment), is_stopped);
            if !with_levels && limits != LevelLimits::default() {
                summary +=
                    " Your limits for the levels were not used. Tick “with levels” to use them.";
            }
            Ok(Proposal { old_cost, ..proposal("Cheapest route", &current, summary, found) })
        };
        self.search.job = Some(("Searching for a route", Job::start(work)));
    }
}

pub(super) fn wishes(ui: &mut Ui, session: &mut Session) {
    let own = &mut session.search.wishes;
    Row::new("", "Largest rise", "m", "Of one lock or drop").optional(
        ui,
        &mut own.limits.max_rise,
        Limits::DIMENSION,
        "any",
    );
    Row::new("", "Last level", "m", "Of the design water at the end of the axis").optional(
        ui,
        &mut own.limits.end_level,
        Limits::HEIGHT,
        "any",
    );
    ui.checkbox(&mut own.limits.free_start, "Find the first level too");
    command_button(ui, session, Command::FindLevels, Button::new("Find the levels"));
    ui.add_space(4.0);
    let own = &mut session.search.wishes;
    ui.horizontal(|ui| {
        ui.label("Routes");
        for count in COUNTS {
            ui.selectable_value(&mut own.count, count, count.to_string())
                .accessible_name(counted(count, "route"));
        }
        ui.checkbox(&mut own.with_levels, "with levels")
            .on_hover_text("Find the locks or drops too, within the limits above");
    });
    command_button(ui, session, Command::FindRoute, Button::new("Find the route"));
}

/// A column for each, whose heading shows it on the plan.
pub(super) fn side_by_side(
    ui: &mut Ui,
    session: &mut Session,
    variants: &[Appraisal],
    old_cost: Option<f64>,
) {
    let (current, all) =
        (session.current(), variants.iter().filter_map(Appraisal::works).collect::<Vec<_>>());
    let dearest = variants.iter().map(|own| own.cost).fold(0.0, f64::max);
    // Only several columns need the shorter values. The summary of several routes names no cost.
    let is_in_thousands = variants.len() > 1 && dearest >= 1e6;
    let unit = if is_in_thousands { 1e3 } else { 1.0 };
    let table = |ui: &mut Ui| {
        if variants.len() > 1 {
            ui.label("");
            for (rank, variant) in variants.iter().enumerate() {
                let button = Button::selectable(
                    current.alignment().points == variant.alignment().points,
                    route_letter(rank),
                );
                if ui
                    .add(button.frame_when_inactive(true).min_size([COLUMN, 20.0].into()))
                    .accessible_name(format!("Route {}", route_letter(rank)))
                    .clicked()
                {
                    session.document.preview(Edit::Alignment(
                        current.index,
                        Change::Replace(variant.alignment().clone()),
                    ));
                }
            }
            ui.end_row();
        }
        let mut line = |name: RichText, figure: &dyn Fn(Canal<'_>, &Earthworks) -> RichText| {
            ui.label(name);
            for &(canal, works) in &all {
                let add = |ui: &mut Ui| {
                    ui.set_min_width(COLUMN);
                    ui.add(Label::new(figure(canal, works)).extend())
                };
                ui.allocate_ui_with_layout(
                    [COLUMN, 16.0].into(),
                    Layout::right_to_left(Align::Center),
                    add,
                );
            }
            ui.end_row();
        };
        line(strong("Cost"), &|_, works| strong(grouped(works.cost() / unit, 0)));
        for item in Item::priced_in(all.iter().map(|own| own.1)) {
            let name = match item {
                Item::Step => "Steps",
                Item::ZonedLand => "Zones",
                _ => item.words().1,
            };
            line(small(format!("for {} ", name.to_lowercase())), &|_, works| {
                small(grouped(works.amount(item).unwrap_or(0.0) / unit, 0))
            });
        }
        if let Some(old_cost) = old_cost {
            line(small("Old axis"), &|_, _| small(grouped(old_cost / unit, 0)));
            line(small("Saving"), &|_, works| small(grouped((old_cost - works.cost()) / unit, 0)));
        }
        line(small(format!("Length, {}", Measure::Length.shown().1)), &|_, works| {
            small(grouped(shown(works.length), 0))
        });
        line(small("Bends"), &|canal, _| small(canal.layout.bend_count().to_string()));
    };
    ui.add_space(6.0);
    if is_in_thousands {
        note(ui, "All costs are in thousands.");
    }
    ScrollArea::horizontal().show(ui, |ui| {
        Grid::new("variants").spacing([6.0, 2.0]).min_row_height(16.0).show(ui, table)
    });
    if let Some(unpriced) = all.first().and_then(|(_, works)| works.unpriced_text()) {
        note(ui, sentence(unpriced));
    }
}

pub(super) fn route_letter(rank: usize) -> String {
    char::from(b'A' + rank as u8).to_string()
}
