//! The findings of the current alignment, to sort and filter.

use std::cmp::Ordering;

use egui::{Align, Button, Label, Layout, RichText, Sense, Ui};
use egui_extras::{Column, TableBuilder};

use crate::app::cached::Cached;
use crate::app::current::Current;
use crate::app::session::{Session, Workspace};
use crate::app::theme::{Palette, bold};
use crate::app::widgets::{mark, picker, placeholder};
use crate::base::units::{format_station, unbroken};
use crate::solve::review::{Finding, Listed, Rule, Verdict, Wording, listed};

const SIZE: f32 = 12.5;
const MEASURED: usize = 300;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Order {
    #[default]
    Outcome,
    Station,
    Rule,
    Margin,
}

/// A title, its width, the order that a click on it gives, and whether it holds figures.
const COLUMNS: [(&str, f32, Option<Order>, bool); 6] = [
    ("✓✗", 30.0, Some(Order::Outcome), false),
    ("Where", 84.0, None, false),
    ("Station", 80.0, Some(Order::Station), true),
    ("Rule", 94.0, Some(Order::Rule), false),
    ("Margin", 76.0, Some(Order::Margin), true),
    ("Finding", 0.0, None, false),
];

#[derive(Default)]
pub(super) struct Findings {
    order: Order,
    is_reversed: bool,
    /// Whether those that failed, were not made and passed are left out.
    hidden: [bool; 3],
    rule: Option<Rule>,
    heights: Cached<Arrangement, Vec<f32>>,
}

/// The alignment, the width of a statement, the number of lines, and how they are chosen and sorted.
type Arrangement = (usize, f32, usize, Order, bool, [bool; 3]);

fn rank(finding: &Finding) -> usize {
    finding.passed.map_or(1, |passed| 2 * usize::from(passed))
}

impl Findings {
    fn compare(&self, a: &Finding, b: &Finding) -> Ordering {
        let ordering = match self.order {
            Order::Outcome => (rank(a), !a.is_notable()).cmp(&(rank(b), !b.is_notable())),
            Order::Station => a.station.total_cmp(&b.station),
            Order::Rule => a.rule.cmp(&b.rule),
            Order::Margin => a.closeness().total_cmp(&b.closeness()),
        };
        if self.is_reversed { ordering.reverse() } else { ordering }
    }

    fn filters(&mut self, ui: &mut Ui, all: &[&Finding]) {
        let verdict = Verdict::of(all.iter().copied());
        for (hidden, (name, count)) in self.hidden.iter_mut().zip([
            ("Failed", verdict.failed),
            ("Not made", verdict.not_made),
            ("Passed", verdict.passed),
        ]) {
            let mut is_shown = !*hidden;
            ui.checkbox(&mut is_shown, format!("{name} ({count})"));
            *hidden = !is_shown;
        }
        let mut rules: Vec<Option<Rule>> =
            all.iter().map(|finding| Some(finding.rule)).chain([None]).collect();
        rules.sort();
        rules.dedup();
        self.rule = self.rule.filter(|&rule| rules.contains(&Some(rule)));
        picker(ui, "Filter by rule", 120.0, &mut self.rule, &rules, |rule| {
            rule.map_or("Every rule", Rule::name).to_owned()
        });
    }

    pub(super) fn ui(&mut self, ui: &mut Ui, session: &mut Session) {
        let current = session.current();
        let mut findings: Vec<&Finding> = current
            .findings()
            .iter()
            .filter(|finding| session.workspace == Workspace::Review || finding.is_notable())
            .collect();
        if findings.is_empty() {
            return placeholder(ui, "There is no bend or obstacle to check.");
        }
        ui.horizontal(|ui| self.filters(ui, &findings));
        findings.retain(|finding| {
            !self.hidden[rank(finding)] && self.rule.is_none_or(|rule| rule == finding.rule)
        });
        let mut lines = listed(findings, &current.solved.project.obstacles);
        lines.sort_by(|a, b| self.compare(a.finding, b.finding));
        ui.spacing_mut().item_spacing = egui::vec2(8.0, 0.0);
        // In a narrow dock the statement, which has the figures, takes the room of the margin.
        let columns: Vec<usize> = (0..COLUMNS.len())
            .filter(|&index| {
                ui.available_width() > 860.0
                    || COLUMNS[index].2 != Some(Order::Margin)
                    || self.order == Order::Margin
            })
            .collect();
        let width = ui.available_width()
            - 14.0
            - columns.iter().map(|&index| COLUMNS[index].1 + 8.0).sum::<f32>();
        let heights = self.heights.get(
            &current.solved,
            (current.index, width, lines.len(), self.order, self.is_reversed, self.hidden),
            || {
                let height = |line: &Listed<'_>| {
                    let text = unbroken(&line.statement(current.wording()));
                    ui.painter()
                        .layout(
                            text,
                            egui::FontId::proportional(SIZE),
                            egui::Color32::PLACEHOLDER,
                            width,
                        )
                        .size()
                        .y
                        + 5.0
                };
                // Past these, two lines each are taken without measuring.
                lines
                    .iter()
                    .enumerate()
                    .map(|(row, line)| if row < MEASURED { height(line).max(20.0) } else { 36.0 })
                    .collect()
            },
        );
        let table = TableBuilder::new(ui)
            .striped(true)
            .auto_shrink(false)
            .min_scrolled_height(0.0)
            .sense(Sense::click());
        let table = columns.iter().map(|&index| COLUMNS[index]).fold(table, |table, column| {
            table.column(
                if column.1 > 0.0 { Column::exact(column.1) } else { Column::remainder() }
                    .clip(true),
            )
        });
        let header = table.header(20.0, |mut header| {
            for (title, _, order, is_figure) in columns.iter().map(|&index| COLUMNS[index]) {
                header.col(|ui| aligned(ui, is_figure, |ui| self.title(ui, title, order)));
            }
        });
        header.body(|body| {
            body.heterogeneous_rows(heights.iter().copied(), |mut row| {
                let line @ Listed { finding, .. } = lines[row.index()];
                cells(&mut row, line, &columns, &current);
                let response = row.response().on_hover_ui(|ui| details(ui, finding, &current));
                if response.contains_pointer() {
                    session.hover.next = Some(finding.station);
                }
                if response.clicked() {
                    session.zoom_to_finding(finding);
                }
            })
        });
    }

    fn title(&mut self, ui: &mut Ui, title: &str, order: Option<Order>) {
        let Some(order) = order else {
            return drop(ui.label(RichText::new(title).font(bold(SIZE))));
        };
        let arrow = match (self.order == order && order != Order::Outcome, self.is_reversed) {
            (false, _) => "",
            (true, false) => " ▴",
            (true, true) => " ▾",
        };
        let name = format!("Sort by {}", format!("{order:?}").to_lowercase());
        if ui
            .add(
                Button::new(RichText::new(format!("{title}{arrow}")).font(bold(SIZE))).frame(false),
            )
            .on_hover_text(&name)
            .accessible_name(name)
            .clicked()
        {
            (self.is_reversed, self.order) = (self.order == order && !self.is_reversed, order);
        }
    }
}

fn aligned(ui: &mut Ui, is_figure: bool, content: impl FnOnce(&mut Ui)) {
    ui.with_layout(
        if is_figure {
            Layout::right_to_left(Align::Center)
        } else {
            Layout::left_to_right(Align::Center)
        },
        content,
    );
}

fn cells(
    row: &mut egui_extras::TableRow<'_, '_>,
    line: Listed<'_>,
    columns: &[usize],
    current: &Current,
) {
    let (finding, wording) = (line.finding, current.wording());
    let [_, _, margin] = wording.figures(finding);
    row.col(|ui| aligned(ui, false, |ui| drop(ui.label(mark(ui, finding.passed)))));
    let texts = [
        wording.place(finding),
        format_station(wording.station(finding), 3),
        finding.rule.name().to_owned(),
        margin,
        unbroken(&line.statement(wording)),
    ];
    for (text, column) in columns[1..].iter().map(|&index| (&texts[index - 1], COLUMNS[index])) {
        row.col(|ui| {
            let colour = if finding.failed() { Palette::of(ui).fail } else { Palette::of(ui).text };
            aligned(ui, column.3, |ui| {
                let label = Label::new(RichText::new(text).size(SIZE).color(colour));
                ui.add(if column.1 > 0.0 { label.truncate() } else { label.wrap() });
            });
        });
    }
}

fn details(ui: &mut Ui, finding: &Finding, current: &Current) {
    let (source, clause) =
        Wording::authority(finding.rule, current.solved.project.criteria().rules);
    ui.set_max_width(380.0);
    crate::app::widgets::finding(ui, finding, current.wording());
    crate::app::widgets::note(ui, format!("{source}: {clause}").trim_end_matches(": "));
}
