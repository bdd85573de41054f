//! What every page says about itself.

use super::page::{BLACK, GREY, LEADING, Pen, RED};
use super::spot::{Area, Rect, Spot};
use super::{Face, Page, Text};
use crate::base::units::{AngleUnit, LengthUnit, trimmed};
use crate::geometry::crs::Crs;
use crate::project::TitleFields;
use crate::solve::review::Canal;

const PADDING: f64 = 1.2;
const CAPTION: f64 = 1.9;
/// A value that takes more lines than this even in small letters ends in an ellipsis.
const MOST_LINES: usize = 6;
const WARNING: &str = "Warning";

#[derive(Clone, Debug)]
pub(super) struct TitleBlock {
    project: String,
    alignment: String,
    pub(super) sheet: String,
    crs: String,
    units: String,
    scale_factor: String,
    date: String,
    pub(super) fingerprint: String,
    /// A booklet states them under each title.
    pub(super) equations: Option<String>,
    /// Says that the ground has changed or is not complete.
    ground_warning: Option<String>,
    /// Only on a drawing.
    issue: Option<TitleFields>,
}

/// A caption, a value and a share of the width.
type Field<'a> = (&'static str, &'a str, f64);

impl TitleBlock {
    pub(super) fn new(canal: Canal<'_>, sheet: &str, angles: AngleUnit) -> Self {
        let project = canal.project;
        let crs = project
            .crs
            .as_deref()
            .map(|own| Crs::parse(own).map_or(own.to_owned(), |crs| crs.to_string()));
        Self {
            project: Some(project.name.clone())
                .filter(|name| !name.trim().is_empty())
                .unwrap_or_else(|| "Untitled".to_owned()),
            alignment: canal.alignment.name.clone(),
            sheet: sheet.to_owned(),
            crs: crs.unwrap_or_else(|| "not set".to_owned()),
            units: format!(
                "{}, {}",
                match LengthUnit::shown() {
                    LengthUnit::Metre => "metres",
                    LengthUnit::Foot => "int. ft",
                    LengthUnit::SurveyFoot => "US ft",
                },
                match angles {
                    AngleUnit::Dms | AngleUnit::Degrees => "degrees",
                    AngleUnit::Gon => "gon",
                    AngleUnit::Packed => "D.MMSS",
                },
            ),
            scale_factor: project
                .scale_factor
                .map_or("none: grid".to_owned(), |factor| trimmed(factor, 8)),
            date: chrono::Local::now().format("%F").to_string(),
            fingerprint: canal.field_fingerprint([]),
            equations: canal.channel.axis.equations_in(canal.channel.axis.range()),
            ground_warning: project.ground_warning_text(),
            issue: None,
        }
    }

    /// For a plan, with the boxes that a drawing is issued under.
    pub(super) fn of_plan(canal: Canal<'_>, sheet: &str, angles: AngleUnit) -> Self {
        Self {
            issue: Some(canal.project.title_block.clone()),
            ..Self::new(canal, sheet, angles).with_fingerprint(canal.plan_fingerprint())
        }
    }

    /// For a page that rests on more than the design.
    pub(super) fn with_fingerprint(self, fingerprint: String) -> Self {
        Self { fingerprint, ..self }
    }

    /// For a page about so many alignments, which it lists itself.
    pub(super) fn for_all(self, count: usize) -> Self {
        Self {
            alignment: format!("all {count}"),
            fingerprint: "as listed".to_owned(),
            equations: None,
            ..self
        }
    }

    fn rows<'a>(&'a self, number: &'a str, width: f64) -> Vec<Vec<Field<'a>>> {
        let [project, alignment, sheet, crs, units, factor, date, design, page]: [Field<'a>; 9] = [
            ("Project", &self.project, 3.0),
            ("Alignment", &self.alignment, 2.0),
            ("Sheet", &self.sheet, 2.6),
            ("CRS", &self.crs, 2.6),
            ("Units", &self.units, 1.15),
            ("Scale factor", &self.scale_factor, 0.95),
            ("Date", &self.date, 0.9),
            ("Design", &self.fingerprint, 1.0),
            ("Page", number, 1.0),
        ];
        let mut rows = match width < 170.0 {
            true => vec![
                vec![project, alignment],
                vec![sheet, crs],
                vec![units, factor, date, design, page],
            ],
            false => {
                vec![vec![project, alignment, sheet], vec![crs, units, factor, date, design, page]]
            }
        };
        if let Some(issue) = &self.issue {
            rows.insert(
                0,
                vec![
                    ("Client", issue.client.as_str(), 2.6),
                    ("Drawing", &issue.drawing_number, 1.7),
                    ("Revision", &issue.revision, 0.8),
                    ("Drawn", &issue.drawn, 1.3),
                    ("Checked", &issue.checked, 1.3),
                ],
            );
        }
        if let Some(warning) = &self.ground_warning {
            rows.insert(0, vec![(WARNING, warning, 1.0)]);
        }
        rows
    }

    pub(super) fn height(&self, width: f64) -> f64 {
        self.rows("", width).iter().map(|row| row_height(row, width)).sum()
    }

    /// Along the bottom of `room`.
    pub(super) fn draw(&self, page: &mut Page, room: Rect, number: usize, count: usize) {
        let (width, number) = (room.width(), format!("{number} of {count}"));
        let mut top = room.y0 + self.height(width);
        page.outline(
            &Rect::from_points(room.origin(), Spot::new(room.x1, top)).corners(),
            Pen::new(0.35, BLACK),
        );
        for row in self.rows(&number, width) {
            let (mut left, height) = (room.x0, row_height(&row, width));
            for (field, own) in row.iter().zip(widths(&row, width)) {
                page.outline(
                    &Rect::from_points(Spot::new(left, top), Spot::new(left + own, top - height))
                        .corners(),
                    Pen::THIN,
                );
                page.write(
                    Text::new(Spot::new(left + PADDING, top - 1.8), field.0)
                        .sized(CAPTION)
                        .inked(GREY),
                );
                let (size, lines) = set(field, own);
                for (index, line) in lines.into_iter().enumerate() {
                    let at = Spot::new(
                        left + PADDING,
                        top - 3.0 - (index as f64 + 0.5) * size * LEADING,
                    );
                    let text = Text::new(at, line).sized(size).inked(if field.0 == WARNING {
                        RED
                    } else {
                        BLACK
                    });
                    page.write(Text { face: face_of(field), ..text });
                }
                left += own;
            }
            top -= height;
        }
    }
}

fn face_of(field: &Field<'_>) -> Face {
    if matches!(field.0, "Project" | "Design" | "Drawing" | "Revision" | WARNING) {
        Face::Bold
    } else {
        Face::Regular
    }
}

fn widths(row: &[Field<'_>], width: f64) -> impl Iterator<Item = f64> {
    let total: f64 = row.iter().map(|field| field.2).sum();
    row.iter().map(move |field| width * field.2 / total)
}

/// The letter size and the lines of a value: smaller, and then wrapped, if it is long.
fn set(field: &Field<'_>, width: f64) -> (f64, Vec<String>) {
    let (room, face) = (width - 2.0 * PADDING, face_of(field));
    let size = (room / face.width(field.1)).clamp(2.2, 2.8);
    let mut lines = face.wrapped(field.1, room / size);
    if lines.len() > MOST_LINES {
        lines.truncate(MOST_LINES - 1);
        lines.push("…".to_owned());
    }
    (size, lines)
}

fn row_height(row: &[Field<'_>], width: f64) -> f64 {
    let each = row.iter().zip(widths(row, width)).map(|(field, own)| set(field, own));
    3.6 + LEADING * each.map(|(size, lines)| size * lines.len() as f64).fold(2.8, f64::max)
}
