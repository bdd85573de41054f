//! Writing pegs for the office and for the instrument. Their names are the same in every format.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use super::csv::Dialect;
use super::points::{gsi, sdr};
use super::{dxf, landxml, pdf, workbook};
use crate::files::{FileError, has_extension, write_atomically};
use crate::review::Canal;
use crate::sheet::paper::{Print, field_sheets};
use crate::sheet::{Cell, staking_table};
use crate::stakeout::{Peg, Staked};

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

    #[cfg_attr(not(feature = "gui"), allow(dead_code))]
    pub(crate) fn is_csv(self) -> bool {
        matches!(self, Self::Csv | Self::Pnezd | Self::Penzd)
    }

    pub(crate) fn save(
        self,
        staked: &Arc<Staked>,
        canal: Canal<'_>,
        dialect: Dialect,
        print: Print,
        path: &Path,
    ) -> Result<(), FileError> {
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
        // By tangent offsets a joint is set out from both sides, but it is one point.
        let mut seen = HashSet::new();
        let pegs = staked.pegs.iter().filter(|peg| seen.insert(peg.name.as_str()));
        let row = |peg: &Peg| {
            let [first, second] = if self == Self::Pnezd {
                [peg.point.n, peg.point.e]
            } else {
                [peg.point.e, peg.point.n]
            };
            [
                Cell::Text(peg.name.clone()),
                Cell::Metres(first),
                Cell::Metres(second),
                peg.height.into(),
                Cell::Text(peg.description()),
            ]
        };
        match self {
            Self::Pnezd | Self::Penzd => dialect.write_rows(pegs.map(row), out),
            Self::Gsi => gsi::write(pegs, out),
            Self::Sdr => sdr::write(pegs, &staked.fingerprint, out),
            Self::Dxf => dxf::write_pegs(pegs, out),
            Self::LandXml => landxml::write_pegs(pegs, canal, &staked.fingerprint, out),
            Self::Csv | Self::Xlsx | Self::Pdf => dialect.write(&staking_table(staked), out),
        }
    }
}
