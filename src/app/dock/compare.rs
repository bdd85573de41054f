//! The project's alignments side by side.

use egui::{Align, Button, Layout, RichText, ScrollArea, Ui};
use egui_extras::{Column, TableBuilder};

use crate::app::buttons::plain_command;
use crate::app::command::Command;
use crate::app::session::Session;
use crate::app::theme::Palette;
use crate::app::widgets::{small, strong};
use crate::base::units::{area_figure, grouped, land_figure, length_figure, titled};
use crate::canal::channel::Channel;
use crate::canal::earthworks::{Earthworks, Measure};
use crate::solve::review::{Canal, Verdict};

/// A title, and the figure of one alignment if it has one.
type Figure = (&'static str, fn(&Channel) -> Option<String>);

const FIGURES: [Figure; 3] = [
    ("Length (m)", |channel| Some(length_figure(channel.axis.length(), 3))),
    ("Smallest R (m)", |channel| {
        let radii = channel.axis.bends().iter().filter_map(|bend| channel.axis.least_radius(bend));
        radii.reduce(f64::min).map(|radius| length_figure(radius, 3))
    }),
    ("Smallest s·R", |channel| {
        let each = channel.axis.bends().iter().filter_map(|bend| channel.axis.least_k(bend));
        each.reduce(f64::min).map(|k| area_figure(k, 0))
    }),
];

/// Titles, and the figures of one alignment in the ground. Those that leave a stretch out are marked.
fn in_the_ground(canal: Option<Canal<'_>>) -> [(String, Option<String>); 4] {
    let works = canal.and_then(|canal| canal.earthworks_so_far());
    let figure = |text: &dyn Fn(&Earthworks) -> String| {
        works.map(|works| format!("{}{}", if works.is_complete() { "" } else { "⚠ " }, text(works)))
    };
    let (volume, unit) = (|metric: f64| Measure::Volume.figure(metric), Measure::Volume.shown().1);
    [
        (titled("Land (ha)").0, figure(&|works| land_figure(works.totals.land))),
        (format!("Cut ({unit})"), figure(&|works| volume(works.totals.cut))),
        (format!("Fill ({unit})"), figure(&|works| volume(works.totals.fill))),
        (
            "Cost".to_owned(),
            figure(&|works| {
                let part = if works.unpriced().next().is_some() { " (part)" } else { "" };
                format!("{}{part}", grouped(works.cost(), 0))
            })
            .filter(|_| works.is_some_and(Earthworks::has_prices)),
        ),
    ]
}

fn figures(canal: Option<Canal<'_>>, has_ground: bool) -> Vec<(String, Option<String>)> {
    let of_axis = FIGURES
        .map(|(title, figure)| (titled(title).0, canal.and_then(|canal| figure(canal.channel))));
    match has_ground {
        true => [&of_axis[..1], &in_the_ground(canal)].concat(),
        false => [
            &of_axis[..],
            &[(titled("Land (ha)").0, canal.and_then(|canal| canal.land_taken()).map(land_figure))],
        ]
        .concat(),
    }
}

pub(super) fn ui(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let solved = &current.solved;
    ui.horizontal(|ui| {
        plain_command(ui, session, Command::DuplicateAlignment);
        plain_command(ui, session, Command::NewAlignment);
        if solved
            .canals()
            .any(|canal| canal.earthworks_so_far().is_some_and(|works| !works.is_complete()))
        {
            ui.label(small("⚠ marks totals that leave out a stretch with no ground."));
        }
    });
    let has_ground = !solved.project.ground.is_empty();
    let titles = figures(None, has_ground);
    session.live.wants_all = true;
    ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
        let table = TableBuilder::new(ui)
            .striped(true)
            .min_scrolled_height(0.0)
            .cell_layout(Layout::right_to_left(Align::Center));
        let table = table
            .column(Column::exact(if has_ground { 96.0 } else { 120.0 }).clip(true))
            .columns(Column::exact(if has_ground { 86.0 } else { 100.0 }), titles.len())
            .column(Column::exact(150.0));
        let header = table.header(20.0, |mut header| {
            for title in std::iter::once("")
                .chain(titles.iter().map(|(title, _)| title.as_str()))
                .chain(["Findings"])
            {
                header.col(|ui| drop(ui.label(strong(title))));
            }
        });
        header.body(|body| {
            body.rows(22.0, solved.layouts().len(), |mut row| {
                let index = row.index();
                let (channel, name) =
                    (solved.layout(index).channel.as_ref(), &solved.project.alignments[index].name);
                row.col(|ui| {
                    let button =
                        Button::selectable(index == current.index, name.as_str()).truncate();
                    if ui
                        .add_sized(ui.available_size(), button)
                        .accessible_name(format!("Show {name}"))
                        .clicked()
                    {
                        session.show_alignment(index);
                    }
                });
                for (_, figure) in figures(solved.canal(index), has_ground) {
                    row.col(|ui| drop(ui.label(figure.unwrap_or_else(|| "–".to_owned()))));
                }
                let verdict = Verdict::of(solved.findings(index).iter());
                let text = format!("{} {}", Verdict::mark(verdict.outcome()), verdict.summary());
                if channel.is_some() {
                    row.col(|ui| {
                        drop(
                            ui.label(
                                RichText::new(text)
                                    .color(Palette::of(ui).of_outcome(verdict.outcome())),
                            ),
                        )
                    });
                }
            });
        });
    });
}
