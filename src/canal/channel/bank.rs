//! One bank of a cross-section, and the figures by which it may differ.

use serde::{Deserialize, Serialize};

use crate::base::files::json;

/// Slopes are horizontal per vertical.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bank {
    pub(crate) side_slope: f64,
    pub(crate) freeboard: f64,
    pub(crate) berm: f64,
    pub(crate) cut_slope: f64,
    pub(crate) fill_slope: f64,
    /// The rise from one bench of a cut to the next; 0 where there are none.
    pub(crate) bench_height: f64,
    pub(crate) bench_width: f64,
    /// Its thickness; 0 where there is none.
    pub(crate) lining: f64,
}

/// Those of a bank's figures that are named.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "the figures of one bank")]
pub(crate) struct BankFigures {
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) side_slope: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) freeboard: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) berm: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) cut_slope: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) fill_slope: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) bench_height: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) bench_width: Option<f64>,
    #[serde(
        default,
        deserialize_with = "json::optional_margin",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) lining: Option<f64>,
}

impl Bank {
    /// What holds unless it is given.
    pub(crate) const USUAL: Self = Self {
        side_slope: 0.0,
        freeboard: 0.0,
        berm: 0.0,
        cut_slope: 2.0,
        fill_slope: 2.0,
        bench_height: 0.0,
        bench_width: 0.0,
        lining: 0.0,
    };

    #[inline]
    pub(crate) fn with(self, named: &BankFigures) -> Self {
        Self {
            side_slope: named.side_slope.unwrap_or(self.side_slope),
            freeboard: named.freeboard.unwrap_or(self.freeboard),
            berm: named.berm.unwrap_or(self.berm),
            cut_slope: named.cut_slope.unwrap_or(self.cut_slope),
            fill_slope: named.fill_slope.unwrap_or(self.fill_slope),
            bench_height: named.bench_height.unwrap_or(self.bench_height),
            bench_width: named.bench_width.unwrap_or(self.bench_width),
            lining: named.lining.unwrap_or(self.lining),
        }
    }

    /// From the crest to where the slope to the ground starts: the berm, or the top of the lining if
    /// that is wider.
    #[inline]
    pub(crate) fn top_width(&self) -> f64 {
        if self.lining > 0.0 {
            self.berm.max(self.lining * self.side_slope.hypot(1.0))
        } else {
            self.berm
        }
    }

    /// In the order of [`BankFigures::each_mut`].
    pub(crate) fn each(self) -> [f64; 8] {
        [
            self.side_slope,
            self.freeboard,
            self.berm,
            self.cut_slope,
            self.fill_slope,
            self.bench_height,
            self.bench_width,
            self.lining,
        ]
    }

    /// So far through a taper to another. Benches that begin or end in it grow from no width.
    pub(super) fn towards(mut self, mut other: Self, share: f64) -> Self {
        if self.bench_height == 0.0 {
            (self.bench_height, self.bench_width) = (other.bench_height, 0.0);
        } else if other.bench_height == 0.0 {
            (other.bench_height, other.bench_width) = (self.bench_height, 0.0);
        }
        let between = |from: f64, to: f64| from + share * (to - from);
        Self {
            side_slope: between(self.side_slope, other.side_slope),
            freeboard: between(self.freeboard, other.freeboard),
            berm: between(self.berm, other.berm),
            cut_slope: between(self.cut_slope, other.cut_slope),
            fill_slope: between(self.fill_slope, other.fill_slope),
            bench_height: between(self.bench_height, other.bench_height),
            bench_width: between(self.bench_width, other.bench_width),
            lining: between(self.lining, other.lining),
        }
    }

    /// The figures that make this of another, or that `named` has already.
    pub(super) fn differing_from(self, other: Self, mut named: BankFigures) -> BankFigures {
        for ((figure, own), other) in
            named.each_mut().into_iter().zip(self.each()).zip(other.each())
        {
            if figure.is_some() || own != other {
                *figure = Some(own);
            }
        }
        named
    }
}

impl BankFigures {
    pub(crate) const NONE: Self = Self {
        side_slope: None,
        freeboard: None,
        berm: None,
        cut_slope: None,
        fill_slope: None,
        bench_height: None,
        bench_width: None,
        lining: None,
    };

    pub(crate) fn are_none(&self) -> bool {
        *self == Self::NONE
    }

    pub(crate) fn each_mut(&mut self) -> [&mut Option<f64>; 8] {
        [
            &mut self.side_slope,
            &mut self.freeboard,
            &mut self.berm,
            &mut self.cut_slope,
            &mut self.fill_slope,
            &mut self.bench_height,
            &mut self.bench_width,
            &mut self.lining,
        ]
    }

    /// With those that `later` names in place of its own.
    pub(super) fn with(mut self, mut later: Self) -> Self {
        for (own, later) in self.each_mut().into_iter().zip(later.each_mut()) {
            *own = later.or(*own);
        }
        self
    }
}
