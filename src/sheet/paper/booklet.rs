//! Upright pages, filled from the top, each with a title block.

use super::columns::Grid;
use super::page::{BLACK, BODY, GREY, LEADING, Pen, RULE, SMALL};
use super::spot::{Area, Rect, Size, Spot, Vec2};
use super::title_block::TitleBlock;
use super::{Face, Page, Paper, Text};
use crate::base::files::FileError;
use crate::base::message::{JobFault, Warning};
use crate::base::units::AngleUnit;
use crate::sheet::Table;
use crate::solve::review::Canal;

/// About 500 pages.
const MAX_ROWS: usize = 25_000;
const TABLE: f64 = 2.9;
const LIST: f64 = 2.8;

/// How sheets are printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Print {
    pub(crate) paper: Paper,
    pub(crate) angles: AngleUnit,
}

pub(super) struct Booklet {
    done: Vec<(Page, TitleBlock)>,
    pub(super) page: Page,
    block: TitleBlock,
    /// What is still free on this page.
    room: Rect,
}

pub(super) fn check_rows(count: usize) -> Result<(), FileError> {
    match count > MAX_ROWS {
        true => Err(FileError::new(JobFault::TooManyRows { count, most: MAX_ROWS })),
        false => Ok(()),
    }
}

/// Any table on its own.
pub(crate) fn table_sheets(
    canal: Canal<'_>,
    title: &str,
    table: &Table,
    print: Print,
) -> Result<Vec<Page>, FileError> {
    check_rows(table.row_count)?;
    let mut booklet = Booklet::new(TitleBlock::new(canal, title, print.angles), print.paper);

    booklet.title(title, "");
    booklet.table("", "", &Grid::whole(table, print.angles));
    Ok(booklet.finish())
}

impl Booklet {
    pub(super) fn new(block: TitleBlock, paper: Paper) -> Self {
        let page = Page { size: paper.size(), items: Vec::new() };
        Self { done: Vec::new(), room: room_above(&block, page.size), page, block }
    }

    /// Goes on at the top of a page with this title block.
    pub(super) fn begin(&mut self, block: TitleBlock) {
        self.room = room_above(&block, self.page.size);
        let old = std::mem::replace(&mut self.block, block);
        if !self.page.items.is_empty() {
            self.done.push((
                Page { size: self.page.size, items: std::mem::take(&mut self.page.items) },
                old,
            ));
        }
    }

    pub(super) fn turn_page(&mut self) {
        self.begin(self.block.clone());
    }

    pub(super) fn width(&self) -> f64 {
        self.room.width()
    }

    pub(super) fn height_left(&self) -> f64 {
        self.room.height()
    }

    /// Turns the page unless this height is left on it, and says whether it did.
    pub(super) fn need(&mut self, height: f64) -> bool {
        let is_short = self.height_left() < height;
        if is_short {
            self.turn_page();
        }
        is_short
    }

    /// The next strip of the page, for the caller to draw in.
    pub(super) fn take(&mut self, height: f64) -> Rect {
        self.need(height);
        let top = self.room.far();
        self.room.y1 -= height;
        Rect::from_points(Spot::new(self.room.x0, self.room.y1), top)
    }

    pub(super) fn skip(&mut self, height: f64) {
        self.room.y1 = (self.room.y1 - height).max(self.room.y0);
    }

    /// Wrapped text in the manner of `like`, which also says how far it is indented.
    fn lines(&mut self, like: &Text) {
        let indent = like.at.x;
        for words in like.face.wrapped(&like.words, (self.width() - indent) / like.size) {
            let strip = self.take(like.size * LEADING);
            let at = Spot::new(strip.x0 + indent, strip.center().y);
            self.page.write(Text { at, words, ..like.clone() });
        }
    }

    pub(super) fn title(&mut self, title: &str, subtitle: &str) {
        self.lines(&Text::new(Spot::ZERO, title).sized(5.4).bold());
        if !subtitle.is_empty() {
            self.lines(&Text::new(Spot::ZERO, subtitle).sized(3.4).inked(GREY));
        }
        if let Some(equations) = self.block.equations.clone() {
            self.lines(&Text::new(Spot::ZERO, equations).sized(LIST));
        }
        self.skip(1.5);
    }

    /// It is never left alone at the foot of a page.
    pub(super) fn heading(&mut self, heading: &str) {
        self.skip(2.5);
        self.need(24.0);
        self.lines(&Text::new(Spot::ZERO, heading).sized(3.5).bold());
        self.skip(0.6);
    }

    pub(super) fn paragraph(&mut self, text: &str) {
        self.item("", text);
    }

    /// A paragraph with a number or a mark before it.
    pub(super) fn item(&mut self, mark: &str, text: &str) {
        self.need(2.0 * BODY * LEADING);
        self.page.write(
            Text::new(Spot::new(self.room.x0, self.room.y1 - BODY * LEADING / 2.0), mark).bold(),
        );
        self.lines(&Text::new(Spot::new(if mark.is_empty() { 0.0 } else { 5.0 }, 0.0), text));
        self.skip(0.8);
    }

    /// Short points, set close.
    pub(super) fn list(&mut self, points: &[String]) {
        for point in points {
            self.need(2.0 * LIST * LEADING);
            self.page.write(
                Text::new(Spot::new(self.room.x0 + 0.5, self.room.y1 - LIST * LEADING / 2.0), "•")
                    .sized(LIST),
            );
            self.lines(&Text::new(Spot::new(3.5, 0.0), point).sized(LIST));
        }
    }

    pub(super) fn cautions(&mut self, cautions: &[Warning]) {
        cautions.iter().for_each(|caution| self.item("⚠", &crate::base::units::sentence(caution)));
    }

    /// Names with their figures, down so many columns.
    pub(super) fn facts(&mut self, facts: &[(String, String)], columns: usize) {
        const GAP: f64 = 6.0;
        let (rows, width) =
            (facts.len().div_ceil(columns), (self.width() + GAP) / columns as f64 - GAP);
        for row in 0..rows {
            let strip = self.take(4.7);
            for (column, (name, value)) in facts.iter().skip(row).step_by(rows).enumerate() {
                let left = Spot::new(strip.x0 + column as f64 * (width + GAP), strip.center().y);
                let size =
                    TABLE.min(width / (Face::Regular.width(name) + Face::Bold.width(value) + 0.6));
                self.page.write(Text::new(left, name).sized(size));
                self.page.write(
                    Text::new(left + Vec2::new(width, 0.0), value)
                        .sized(size)
                        .bold()
                        .anchored(1.0)
                        .inked(BLACK),
                );
                self.page.line(
                    [0.0, width].map(|x| Spot::new(left.x + x, strip.y0)),
                    Pen::new(0.1, RULE),
                );
            }
        }
        self.skip(1.0);
    }

    /// The heading and the header come again on each page that the table runs on to.
    pub(super) fn table(&mut self, heading: &str, remark: &str, grid: &Grid) {
        let measures = grid.measure(self.width(), TABLE);
        let height = |row: Option<usize>| grid.set(row, &measures).1;
        let start = (0..grid.rows.len().min(2)).map(Some).chain([None]).map(height).sum::<f64>();
        self.need(
            start
                + if heading.is_empty() { 0.0 } else { 9.0 }
                + if remark.is_empty() { 0.0 } else { 14.0 },
        );
        let top = |booklet: &mut Self, heading: &str, remark: &str| {
            if !heading.is_empty() {
                booklet.heading(heading);
            }
            if !remark.is_empty() {
                booklet.paragraph(remark);
            }
            booklet.row(grid, None, &measures);
        };
        top(self, heading, remark);
        for row in 0..grid.rows.len() {
            if self.need(height(Some(row))) {
                top(
                    self,
                    &if heading.is_empty() {
                        String::new()
                    } else {
                        format!("{heading}, continued")
                    },
                    "",
                );
            }
            self.row(grid, Some(row), &measures);
        }
        self.skip(1.5);
    }

    fn row(&mut self, grid: &Grid, row: Option<usize>, measures: &super::columns::Measures) {
        self.room.y1 -=
            grid.draw(&mut self.page, Spot::new(self.room.x0, self.room.y1), row, measures);
    }

    /// A line to sign on for each role.
    pub(super) fn signatures(&mut self, heading: &str, roles: &[&str]) {
        self.need(11.0 + 15.0 * roles.len() as f64);
        self.heading(heading);
        for &role in roles {
            let room = self.take(15.0);
            for (caption, from, to) in
                [(role, 0.0, 0.38), ("Date", 0.42, 0.58), ("Signature", 0.62, 1.0)]
            {
                let ends =
                    [from, to].map(|share| room.origin() + Vec2::new(share * room.width(), 4.0));
                self.page.line(ends, Pen::THIN);
                self.page.write(
                    Text::new(ends[0] - Vec2::new(0.0, 2.2), caption).sized(SMALL).inked(GREY),
                );
            }
        }
    }

    pub(super) fn finish(mut self) -> Vec<Page> {
        self.begin(self.block.clone());
        let count = self.done.len();
        let number = |(index, (mut page, block)): (usize, (Page, TitleBlock))| {
            let room = Page::printable(page.size);
            block.draw(&mut page, room, index + 1, count);
            page
        };
        self.done.into_iter().enumerate().map(number).collect()
    }
}

fn room_above(block: &TitleBlock, size: Size) -> Rect {
    let mut room = Page::printable(size);
    room.y0 += block.height(room.width()) + 3.0;
    room
}
