//! Printing: JSON for programs, aligned text for people.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

use crate::base::files::progress::Progress;
use crate::base::units::{AngleUnit, LengthUnit, Station, format_station, length_figure};
use crate::cli::units::Units;
use crate::sheet::{Cell, Table};
use crate::solve::review::{Canal, Verdict};

#[derive(clap::Args, Clone, Copy)]
pub(super) struct Style {
    /// Print one JSON object at full precision
    #[arg(long)]
    pub(super) json: bool,
    /// Decimals of a length in text and tables
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u8).range(..=12))]
    decimals: u8,
    /// How angles are printed in text, and what a bare number means
    #[arg(long, value_name = "UNIT", default_value = "dms", ignore_case = true)]
    pub(super) angles: AngleUnit,
    #[command(flatten)]
    pub(super) units: Units,
}

impl Style {
    pub(super) fn decimals(self) -> usize {
        self.decimals.into()
    }

    /// A dash where there is no figure.
    pub(super) fn figure(self, value: impl Into<Option<f64>>) -> String {
        value.into().map_or_else(|| "–".to_owned(), |value| length_figure(value, self.decimals()))
    }

    /// With its unit.
    pub(super) fn length(self, value: impl Into<Option<f64>>) -> String {
        format!("{} {}", self.figure(value), LengthUnit::shown().symbol())
    }

    pub(super) fn station(self, station: Station) -> String {
        format_station(station, self.decimals())
    }
}

pub(super) fn warn(message: impl Display) {
    writeln!(io::stderr(), "warning: {message}").ok();
}

/// Shows how far slow work has come, on a terminal only.
pub(super) fn with_progress<T>(title: &str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (progress, (finished, waiting)) = (Arc::new(Progress::default()), mpsc::channel::<()>());
    Arc::clone(&progress).watch_this_thread();
    let style = ProgressStyle::with_template("{msg} {bar:30} {percent}%")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(1000).with_style(style).with_message(title.to_owned());
    std::thread::scope(|scope| {
        scope.spawn(move || {
            while waiting.recv_timeout(Duration::from_millis(300))
                == Err(mpsc::RecvTimeoutError::Timeout)
            {
                bar.set_position((1000.0 * progress.fraction().unwrap_or(0.0)) as u64);
            }
            bar.finish_and_clear();
        });
        let result = work();
        drop(finished);
        result
    })
}

/// Windows's own console borrows no letters from other fonts, as Windows Terminal does.
fn is_an_old_console() -> bool {
    cfg!(windows) && io::stdout().is_terminal() && std::env::var_os("WT_SESSION").is_none()
}

/// The nearest signs that its fonts have.
fn in_console_signs(text: &str) -> String {
    text.replace('✓', "√").replace('✗', "×").replace('⚠', "!")
}

/// A reader that stops early is no error, and must not change a check's exit status.
pub(super) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    if is_an_old_console() {
        let mut text = Vec::new();
        write(&mut text)?;
        return io::stdout()
            .write_all(in_console_signs(&String::from_utf8_lossy(&text)).as_bytes());
    }
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

pub(super) fn print_json(value: &impl Serialize) -> io::Result<()> {
    print(|out| {
        serde_json::to_writer_pretty(&mut *out, value)?;
        writeln!(out)
    })
}

/// Rows in columns. `align` has an `l` or an `r` for each column.
pub(super) fn columns(out: &mut dyn Write, align: &str, rows: &[Vec<String>]) -> io::Result<()> {
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.chars().count())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..align.len()).map(width).collect();
    for row in rows {
        let padded = row.iter().zip(&widths).zip(align.chars()).map(|((cell, &width), side)| {
            let padding = " ".repeat(width - cell.chars().count());
            if side == 'r' { format!("  {padding}{cell}") } else { format!("  {cell}{padding}") }
        });
        writeln!(out, "{}", padded.collect::<String>().trim_end())?;
    }
    Ok(())
}

/// The columns of a table that people see, under their titles.
pub(super) fn table_text(out: &mut dyn Write, table: &Table, style: Style) -> io::Result<()> {
    let shown = table.titled();
    let mut rows = vec![shown.iter().map(|column| column.title.clone()).collect()];
    let text = |cell: Cell| {
        if cell == Cell::Empty {
            "–".to_owned()
        } else {
            cell.shown(style.decimals(), style.angles)
        }
    };
    rows.extend(
        (0..table.row_count)
            .map(|index| shown.iter().map(|column| text(column.cell(index))).collect()),
    );
    let align: String =
        shown.iter().map(|column| if column.is_text() { 'l' } else { 'r' }).collect();
    columns(out, &align, &rows)
}

/// A row of text from things that print.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($cell.to_string()),*] };
}
pub(super) use row;

/// The last lines of a search.
pub(super) fn what_still_fails(
    out: &mut dyn Write,
    canal: Canal<'_>,
    style: Style,
) -> io::Result<()> {
    let wording = canal.wording(style.angles);
    for finding in canal.findings.iter().filter(|finding| finding.failed()) {
        writeln!(out, "✗ Still fails. {}: {}", wording.place(finding), wording.located(finding))?;
    }
    writeln!(out, "{}.", Verdict::of(canal.findings).headline())
}
