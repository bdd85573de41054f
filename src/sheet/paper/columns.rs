//! Setting a table: figures are never broken or cut, and words wrap in the room that is left.

use super::page::{BLACK, Ink, LEADING, Pen, RULE, WASH};
use super::spot::{Area, Rect, Spot, Vec2};
use super::{Face, Page, Text};
use crate::base::units::AngleUnit;
use crate::sheet::Table;

/// Between columns, in ems.
const GUTTER: f64 = 0.9;
/// A column of words starts to wrap at so many ems.
const SHORT_WORDS: f64 = 9.5;
/// A cell of more lines ends in an ellipsis, so that a row always fits on a page.
const MOST_LINES: usize = 24;

/// A table as text.
#[derive(Default)]
pub(super) struct Grid {
    /// Each with whether it holds words, which stand on the left.
    titles: Vec<(String, bool)>,
    pub(super) rows: Vec<Vec<String>>,
    pub(super) has_tick_boxes: bool,
}

/// A grid's measures on one width of paper.
pub(super) struct Measures {
    size: f64,
    widths: Vec<f64>,
    indent: f64,
    least_height: f64,
}

impl Grid {
    /// A title that starts with `<` heads a column of words.
    pub(super) fn new<T: AsRef<str>>(titles: impl IntoIterator<Item = T>) -> Self {
        let split = |title: T| {
            (title.as_ref().trim_start_matches('<').to_owned(), title.as_ref().starts_with('<'))
        };
        Self { titles: titles.into_iter().map(split).collect(), ..Self::default() }
    }

    /// Some rows of a table, in those of its columns that have one of these keys, in this order.
    pub(super) fn of(
        table: &Table,
        keys: &[&str],
        rows: std::ops::Range<usize>,
        angles: AngleUnit,
    ) -> Self {
        let titled = table.titled();
        let columns: Vec<_> =
            keys.iter().filter_map(|&key| titled.iter().find(|column| column.key == key)).collect();
        let row = |index: usize| {
            columns.iter().map(|column| column.cell(index).shown(3, angles)).collect()
        };
        Self {
            titles: columns.iter().map(|column| (column.title.clone(), column.is_text())).collect(),
            rows: rows.map(row).collect(),
            has_tick_boxes: false,
        }
    }

    pub(super) fn whole(table: &Table, angles: AngleUnit) -> Self {
        let keys: Vec<&str> = table.columns.iter().map(|column| column.key).collect();
        Self::of(table, &keys, 0..table.row_count, angles)
    }

    pub(super) fn ticked(self) -> Self {
        Self { has_tick_boxes: true, ..self }
    }

    /// The extra room, in ems, that keeps words off the figures before them.
    fn lead(&self, column: usize) -> f64 {
        if column > 0 && self.titles[column].1 && !self.titles[column - 1].1 { 0.7 } else { 0.0 }
    }

    /// In letters of `size`, or smaller ones if that is what it takes.
    pub(super) fn measure(&self, width: f64, size: f64) -> Measures {
        let (indent, least_height) = if self.has_tick_boxes { (6.0, 5.0) } else { (0.0, 0.0) };
        let natural = |(index, (title, _)): (usize, &(String, bool))| {
            let cells = self.rows.iter().map(|row| Face::Regular.width(&row[index]));
            let title = title.split(' ').map(|word| Face::Bold.width(word));
            GUTTER + self.lead(index) + cells.chain(title).fold(0.0, f64::max)
        };
        let wanted: Vec<f64> = self.titles.iter().enumerate().map(natural).collect();
        let least = |(own, (_, is_words)): (&f64, &(String, bool))| {
            if *is_words { own.min(SHORT_WORDS + GUTTER) } else { *own }
        };
        let needed: Vec<f64> = wanted.iter().zip(&self.titles).map(least).collect();
        let (all_wanted, all_needed): (f64, f64) = (wanted.iter().sum(), needed.iter().sum());
        let size = size.min((width - indent) / all_needed);
        let spare = (width - indent) / size - all_needed;
        let share = (spare / (all_wanted - all_needed).max(1e-9)).min(1.0);
        let extra = (spare - share * (all_wanted - all_needed)) / wanted.len() as f64;
        let widths = wanted
            .iter()
            .zip(needed)
            .map(|(wanted, needed)| size * (needed + share * (wanted - needed) + extra));
        Measures { size, widths: widths.collect(), indent, least_height }
    }

    /// The lines of each cell of a row, or of the header, and the height that they take.
    pub(super) fn set(&self, row: Option<usize>, measures: &Measures) -> (Vec<Vec<String>>, f64) {
        let cell = |(index, width): (usize, &f64)| {
            let (face, text) = row.map_or((Face::Bold, &self.titles[index].0), |row| {
                (Face::Regular, &self.rows[row][index])
            });
            let mut lines =
                face.wrapped(text, width / measures.size - GUTTER - self.lead(index) + 1e-3);
            if lines.len() > MOST_LINES {
                lines.splice(MOST_LINES - 1.., ["…".to_owned()]);
            }
            lines
        };
        let cells: Vec<Vec<String>> = measures.widths.iter().enumerate().map(cell).collect();
        let lines = cells.iter().map(Vec::len).max().unwrap_or(1);
        (cells, (measures.size * (lines as f64 * LEADING + 0.3)).max(measures.least_height))
    }

    /// Draws a row, or the header, down from its top left corner, and gives its height.
    pub(super) fn draw(
        &self,
        page: &mut Page,
        corner: Spot,
        row: Option<usize>,
        measures: &Measures,
    ) -> f64 {
        let ((cells, height), size) = (self.set(row, measures), measures.size);
        let far =
            corner + Vec2::new(measures.indent + measures.widths.iter().sum::<f64>(), -height);
        if row.is_none() {
            page.fill(Rect::from_points(corner, far).corners(), WASH);
        } else if self.has_tick_boxes {
            let centre = corner + Vec2::new(2.6, -height / 2.0);
            page.outline(&Rect::from_points(centre, centre).grown(1.5).corners(), Pen::THIN);
        }
        let lines = cells.iter().map(Vec::len).max().unwrap_or(1) as f64;
        let (mut left, top) =
            (corner.x + measures.indent, corner.y - (height - lines * size * LEADING) / 2.0);
        let ink: Ink =
            if cells.iter().flatten().any(|cell| cell == "✗") { super::page::RED } else { BLACK };
        for (column, ((cell, width), (_, is_words))) in
            cells.into_iter().zip(&measures.widths).zip(&self.titles).enumerate()
        {
            let (x, anchor) = if *is_words {
                (left + size * (GUTTER / 2.0 + self.lead(column)), 0.0)
            } else {
                (left + width - size * GUTTER / 2.0, 1.0)
            };
            for (index, line) in cell.into_iter().enumerate() {
                let text =
                    Text::new(Spot::new(x, top - (index as f64 + 0.5) * size * LEADING), line)
                        .sized(size)
                        .anchored(anchor)
                        .inked(ink);
                page.write(if row.is_none() { text.bold() } else { text });
            }
            left += width;
        }
        page.line(
            [Spot::new(corner.x, far.y), far],
            if row.is_none() { Pen::new(0.25, BLACK) } else { Pen::new(0.1, RULE) },
        );
        height
    }
}
