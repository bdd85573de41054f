//! Writing a design in the format that a file's extension names.

use std::path::Path;

use super::alignments::{ifc, landxml};
use super::documents::{pdf, svg};
use super::maps::{geojson, kml, mapping};
use super::{dxf, import};
use crate::base::files::{FileError, has_extension, limits, write_atomically, write_bytes};
use crate::base::message::{Fault, Warning};
use crate::base::units::AngleUnit;
use crate::canal::channel::DesignSurface;
use crate::project::EXTENSION;
use crate::sheet::Issued;
use crate::sheet::paper::{DrawingSet, Page, Paper, Print, plan_sheets};
use crate::solve::review::{Canal, Finding, Rule, Solved};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Project,
    LandXml,
    /// With each parabola as one `cubicParabola`.
    LandXmlWithCubics,
    Ifc,
    /// With lettering for a plot at one to so many.
    Dxf(u32),
    GeoJson,
    Kml,
    Svg,
    /// Plan sheets on this paper, at one to so many.
    Pdf(Paper, u32),
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum ExportError {
    /// A failed check stands in the way.
    #[error("nothing is exported across a broken design. {0}")]
    Broken(String),
    #[error(transparent)]
    File(#[from] FileError),
}

impl Format {
    pub(crate) const ALL: [Self; 9] = [
        Self::Project,
        Self::LandXml,
        Self::LandXmlWithCubics,
        Self::Ifc,
        Self::Dxf(2000),
        Self::GeoJson,
        Self::Kml,
        Self::Svg,
        Self::Pdf(Paper::A3, 2000),
    ];

    /// The first is the usual one.
    pub(crate) fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Project => &[EXTENSION],
            Self::LandXml | Self::LandXmlWithCubics => &["xml", "landxml"],
            Self::Ifc => &["ifc"],
            Self::Dxf(_) => &["dxf"],
            Self::GeoJson => &["geojson"],
            Self::Kml => &["kml"],
            Self::Svg => &["svg"],
            Self::Pdf(..) => &["pdf"],
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Project => "Towpath project",
            Self::LandXml => "LandXML",
            Self::LandXmlWithCubics => "LandXML with exact parabolas",
            Self::Ifc => "IFC 4.3",
            Self::Dxf(_) => "DXF",
            Self::GeoJson => "GeoJSON",
            Self::Kml => "KML",
            Self::Svg => "SVG",
            Self::Pdf(..) => "Plan sheets",
        }
    }

    pub(crate) fn of(path: &Path) -> Option<Self> {
        Self::ALL.into_iter().find(|format| has_extension(path, format.extensions()))
    }

    /// Why a design cannot go out in this format, wherever it is written.
    pub(crate) fn obstacle<'a>(
        self,
        canals: impl IntoIterator<Item = Canal<'a>>,
        angles: AngleUnit,
    ) -> Result<(), ExportError> {
        let has_banks =
            matches!(self, Self::Dxf(_) | Self::GeoJson | Self::Kml | Self::Svg | Self::Pdf(..));
        for canal in canals.into_iter().filter(|_| self != Self::Project) {
            let blocking = canal
                .findings
                .iter()
                .find(|f| f.is_break() || has_banks && f.failed() && f.rule == Rule::Fold);
            if let Some(finding) = blocking.or_else(|| canal.misplacement()) {
                return Err(broken_by(finding, canal, angles));
            }
        }
        Ok(())
    }

    pub(crate) fn write(
        self,
        solved: &Solved,
        path: &Path,
        angles: AngleUnit,
        warnings: &mut Vec<Warning>,
    ) -> Result<(), ExportError> {
        self.write_with(&[], solved, path, angles, warnings)
    }

    pub(crate) fn holds_surfaces(self) -> bool {
        matches!(self, Self::LandXml | Self::LandXmlWithCubics | Self::Dxf(_))
    }

    /// As [`Format::write`], with each alignment's design surface.
    pub(crate) fn write_with_surfaces(
        self,
        solved: &Solved,
        path: &Path,
        angles: AngleUnit,
        warnings: &mut Vec<Warning>,
    ) -> Result<(), ExportError> {
        self.obstacle(solved.canals(), angles)?;
        let mut surfaces = Vec::new();
        for canal in solved.canals() {
            let overlies = |finding: &&Finding| {
                finding.failed() && matches!(finding.rule, Rule::Fold | Rule::Crossing)
            };
            if let Some(finding) = canal.findings.iter().find(overlies) {
                return Err(broken_by(finding, canal, angles));
            }
            canal.check_levels()?;
            let surface = DesignSurface::of(canal.channel);
            limits::FACES.check(surface.faces.len()).map_err(|error| error.in_file(path))?;
            // Sampling may have come upon a damaged tile.
            canal.check_levels()?;
            warnings.extend(
                surface.lacks_slopes.then(|| Warning::SurfaceLacksSlopes {
                    alignment: canal.alignment.name.clone(),
                }),
            );
            surfaces.push(surface);
        }
        self.write_with(&surfaces, solved, path, angles, warnings)
    }

    fn write_with(
        self,
        surfaces: &[DesignSurface],
        solved: &Solved,
        path: &Path,
        angles: AngleUnit,
        warnings: &mut Vec<Warning>,
    ) -> Result<(), ExportError> {
        self.obstacle(solved.canals(), angles)?;
        if self != Self::Project {
            solved.canals().for_each(|canal| canal.channel.read_ground_under_works());
            solved.project.check_tiles()?;
            warnings.extend(solved.project.ground_warnings());
        }
        let failed = solved.verdict().failed;
        warnings.extend((failed > 0).then_some(Warning::FailsChecks { count: failed }));
        if !matches!(self, Self::Project | Self::GeoJson | Self::Kml | Self::Svg) {
            warnings.extend(solved.canals().next().and_then(|canal| canal.foot_caution()));
        }
        let mut features = || {
            mapping::features(solved, warnings).map_err(|cause| {
                FileError::new(Fault::NotExported { cause: Box::new(cause) }).in_file(path)
            })
        };
        Ok(match self {
            Self::Project => write_bytes(path, solved.to_json(path).as_bytes()),
            Self::LandXml | Self::LandXmlWithCubics => write_atomically(path, |out| {
                landxml::write(solved, self != Self::LandXml, surfaces, out)
            }),
            Self::Ifc => write_atomically(path, |out| ifc::write(solved, out)),
            Self::Dxf(scale) => {
                let issued = issued(solved, scale.into(), angles, warnings);
                write_atomically(path, |out| dxf::write(&issued, surfaces, out))
            }
            Self::Svg => {
                let scale = svg::scale_for(solved);
                let issued = issued(solved, scale, angles, warnings);
                write_atomically(path, |out| svg::write(&issued, &solved.project.name, scale, out))
            }
            Self::Pdf(paper, scale) => {
                let canals: Vec<_> = solved.canals().collect();
                plan_pages(&canals, scale, Print { paper, angles }, warnings)
                    .and_then(|pages| pdf::write(&pages, "Plan sheets", path))
            }
            Self::GeoJson => features()
                .and_then(|features| write_atomically(path, |out| geojson::write(&features, out))),
            Self::Kml => features().and_then(|features| {
                write_atomically(path, |out| kml::write(&solved.project.name, &features, out))
            }),
        }?)
    }
}

fn broken_by(finding: &Finding, canal: Canal<'_>, angles: AngleUnit) -> ExportError {
    ExportError::Broken(format!(
        "{}: {}",
        canal.alignment.name,
        canal.wording(angles).located(finding)
    ))
}

fn issued(solved: &Solved, scale: f64, angles: AngleUnit, warnings: &mut Vec<Warning>) -> Issued {
    let issued = Issued::new(solved, scale, 0.002, angles);
    if issued.left_out > 0 {
        warnings.push(Warning::LabelsLeftOut { count: issued.left_out });
    }
    issued
}

/// Section sheets: as DXF if the path says so, and else as PDF.
pub(crate) fn write_drawing_set(
    set: &DrawingSet,
    title: &str,
    path: &Path,
) -> Result<(), FileError> {
    match has_extension(path, &["dxf"]) {
        true => write_atomically(path, |out| dxf::write_sheets(set, out)),
        false => pdf::write(&set.pages, title, path),
    }
}

/// Plan sheets of some alignments of one project, with its maps and pictures behind them.
pub(crate) fn plan_pages(
    canals: &[Canal<'_>],
    scale: u32,
    print: Print,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Page>, FileError> {
    let backdrops = canals.first().map(|canal| import::backdrops(canal.project, warnings));
    plan_sheets(canals, &backdrops.unwrap_or_default(), scale, print, warnings)
}
