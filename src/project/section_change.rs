//! A change of the cross-section along an alignment.

use serde::{Deserialize, Serialize};

use super::pair::Pair;
use super::place::Place;
use crate::base::files::json;
use crate::base::message::Fault;
use crate::canal::channel::{BankFigures, SectionFigures};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Written", into = "Written")]
pub(crate) struct SectionChange {
    /// Where it starts.
    pub(crate) place: Place,
    /// It is complete so many metres later.
    pub(crate) taper: f64,
    pub(crate) figures: SectionFigures,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a change of section")]
struct Written {
    #[serde(
        default,
        deserialize_with = "json::optional_station",
        skip_serializing_if = "Option::is_none"
    )]
    station: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    at: Option<Pair>,
    #[serde(default, deserialize_with = "json::size")]
    taper: f64,
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    bottom_width: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    depth: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    side_slope: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    freeboard: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    berm: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    cut_slope: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    fill_slope: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    bench_height: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    bench_width: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    lining: Option<f64>,
    #[serde(default, skip_serializing_if = "BankFigures::are_none")]
    left: BankFigures,
    #[serde(default, skip_serializing_if = "BankFigures::are_none")]
    right: BankFigures,
}

impl TryFrom<Written> for SectionChange {
    type Error = Fault;

    fn try_from(own: Written) -> Result<Self, Fault> {
        let both = BankFigures {
            side_slope: own.side_slope,
            freeboard: own.freeboard,
            berm: own.berm,
            cut_slope: own.cut_slope,
            fill_slope: own.fill_slope,
            bench_height: own.bench_height,
            bench_width: own.bench_width,
            lining: own.lining,
        };
        let figures = SectionFigures {
            bottom_width: own.bottom_width,
            depth: own.depth,
            both,
            sides: [own.left, own.right],
        };
        Ok(Self { place: Place::of(own.station, own.at)?, taper: own.taper, figures })
    }
}

impl From<SectionChange> for Written {
    fn from(SectionChange { place, taper, figures }: SectionChange) -> Self {
        let SectionFigures { bottom_width, depth, both, sides: [left, right] } = figures;
        let (station, at) = place.keys();
        Self {
            station,
            at,
            taper,
            bottom_width,
            depth,
            side_slope: both.side_slope,
            freeboard: both.freeboard,
            berm: both.berm,
            cut_slope: both.cut_slope,
            fill_slope: both.fill_slope,
            bench_height: both.bench_height,
            bench_width: both.bench_width,
            lining: both.lining,
            left,
            right,
        }
    }
}
