//! Writing pegs for the office and for the instrument. Their names are the same in every format.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use super::{gsi, sdr};
use crate::base::files::{FileError, has_extension, write_atomically};
use crate::base::message::JobFault;
use crate::exchange::alignments::landxml;
use crate::exchange::documents::csv::Dialect;
use crate::exchange::documents::{pdf, workbook};
use crate::exchange::dxf;
use crate::sheet::paper::{Print, field_sheets};
use crate::sheet::{Cell, staking_table};
use crate::solve::review::Canal;
use crate::solve::stakeout::{ListedPoint, Staked};

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum PegFormat {
    Csv,
    Pnezd,
    Penzd,
    Xlsx,
    Gsi,
    Sdr,
    Dxf,
    LandXml,
    Pdf,
}

impl PegFormat {
    pub(crate) const ALL: [Self; 9] = [
        Self::Csv,
        Self::Pnezd,
        Self::Penzd,
        Self::Xlsx,
        Self::Gsi,
        Self::Sdr,
        Self::Dxf,
        Self::LandXml,
        Self::Pdf,
    ];

    /// Its name, and its extensions with the usual one first.
    pub(crate) fn words(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Self::Csv => ("CSV, the whole table", &["csv", "txt"]),
            Self::Pnezd => ("CSV points, PNEZD", &["csv", "txt"]),
            Self::Penzd => ("CSV points, PENZD", &["csv", "txt"]),
            Self::Xlsx => ("Excel workbook", &["xlsx"]),
            Self::Gsi => ("Leica GSI-16", &["gsi"]),
            Self::Sdr => ("Sokkia SDR33", &["sdr"]),
            Self::Dxf => ("DXF points", &["dxf"]),
            Self::LandXml => ("LandXML points", &["xml", "landxml"]),
            Self::Pdf => ("PDF field sheets", &["pdf"]),
        }
    }

    pub(crate) fn of(path: &Path) -> Option<Self> {
        Self::ALL.into_iter().find(|format| has_extension(path, format.words().1))
    }

    pub(crate) fn is_csv(self) -> bool {
        matches!(self, Self::Csv | Self::Pnezd | Self::Penzd)
    }

    /// Whether it is a table, which has no place for control points.
    pub(crate) fn holds_only_pegs(self) -> bool {
        matches!(self, Self::Csv | Self::Xlsx)
    }

    /// These formats have 16 columns of ASCII for a name, and GSI parts its words with spaces.
    fn check_names(self, staked: &Staked) -> Result<(), FileError> {
        let fits = |name: &str| {
            (1..=16).contains(&name.len())
                && name
                    .bytes()
                    .all(|byte| byte.is_ascii_graphic() || byte == b' ' && self == Self::Sdr)
        };
        match staked.control_points.iter().find(|point| !fits(point.name.trim())) {
            Some(point) if matches!(self, Self::Gsi | Self::Sdr) => {
                Err(FileError::new(JobFault::NameUnfitForInstrument {
                    format: self.words().0,
                    name: point.name.clone(),
                }))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn save(
        self,
        staked: &Arc<Staked>,
        canal: Canal<'_>,
        dialect: Dialect,
        print: Print,
        path: &Path,
    ) -> Result<(), FileError> {
        self.check_names(staked).map_err(|error| error.in_file(path))?;
        match self {
            Self::Pdf => pdf::write(&field_sheets(canal, staked, print)?, "Field sheets", path),
            Self::Xlsx => workbook::write(&staking_table(staked), canal, dialect.decimals, path),
            _ => write_atomically(path, |out| self.write_text(staked, canal, dialect, out)),
        }
    }

    /// Any format but PDF and XLSX.
    pub(crate) fn write_text(
        self,
        staked: &Arc<Staked>,
        canal: Canal<'_>,
        dialect: Dialect,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let pegs = staked.listed();
        let row = |peg: ListedPoint<'_>| {
            let [first, second] = if self == Self::Pnezd {
                [peg.point.n, peg.point.e]
            } else {
                [peg.point.e, peg.point.n]
            };
            [
                Cell::Text(peg.name.to_owned()),
                Cell::Metres(first),
                Cell::Metres(second),
                peg.height.into(),
                Cell::Text(peg.full_description()),
            ]
        };
        match self {
            Self::Pnezd | Self::Penzd => dialect.write_rows(pegs.map(row), out),
            Self::Gsi => gsi::write(pegs, out),
            Self::Sdr => sdr::write(pegs, &staked.fingerprint, out),
            Self::Dxf => dxf::write_pegs(pegs, canal.project.ground_warning_text(), out),
            Self::LandXml => landxml::write_pegs(pegs, canal, &staked.fingerprint, out),
            Self::Csv | Self::Xlsx | Self::Pdf => dialect.write(&staking_table(staked), out),
        }
    }
}
