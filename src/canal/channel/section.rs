//! The cross-section on a straight.

use serde::{Deserialize, Serialize};

use super::bank::{Bank, BankFigures};
use crate::base::files::json;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a cross-section")]
pub(crate) struct Section {
    #[serde(deserialize_with = "json::margin")]
    pub(crate) bottom_width: f64,
    #[serde(deserialize_with = "json::dimension")]
    pub(crate) depth: f64,
    /// Horizontal per vertical.
    #[serde(deserialize_with = "json::margin")]
    pub(crate) side_slope: f64,
    #[serde(deserialize_with = "json::margin")]
    pub(crate) freeboard: f64,
    /// The towpath outside each crest.
    #[serde(default, deserialize_with = "json::margin", skip_serializing_if = "is_zero")]
    pub(crate) berm: f64,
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
    /// What differs on one bank.
    #[serde(default, skip_serializing_if = "BankFigures::are_none")]
    pub(crate) left: BankFigures,
    #[serde(default, skip_serializing_if = "BankFigures::are_none")]
    pub(crate) right: BankFigures,
}

fn is_zero(value: &f64) -> bool {
    *value == 0.0
}

/// A line along a bank, from the inside out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum BankLine {
    Toe,
    Water,
    Crest,
    /// The outer edge of the berm; the crest where there is none.
    Berm,
}

impl BankLine {
    pub(crate) const ALL: [Self; 4] = [Self::Toe, Self::Water, Self::Crest, Self::Berm];
}

/// What changes from one section to the next. Figures that it does not name stay.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct SectionFigures {
    pub(crate) bottom_width: Option<f64>,
    pub(crate) depth: Option<f64>,
    pub(crate) both: BankFigures,
    /// Left and right.
    pub(crate) sides: [BankFigures; 2],
}

impl Section {
    /// That of the Ghent Ringvaart: where a new project starts.
    pub(crate) const RINGVAART: Self = Self::plain([21.0, 4.5, 3.0, 1.5, 0.0]);

    /// From its bottom width, depth, side slope, freeboard and berm.
    pub(crate) const fn plain(
        [bottom_width, depth, side_slope, freeboard, berm]: [f64; 5],
    ) -> Self {
        Self {
            bottom_width,
            depth,
            side_slope,
            freeboard,
            berm,
            cut_slope: None,
            fill_slope: None,
            bench_height: None,
            bench_width: None,
            lining: None,
            left: BankFigures::NONE,
            right: BankFigures::NONE,
        }
    }

    /// What holds for both banks, unless one has its own.
    #[inline]
    pub(crate) fn figures(&self) -> BankFigures {
        BankFigures {
            side_slope: Some(self.side_slope),
            freeboard: Some(self.freeboard),
            berm: Some(self.berm),
            cut_slope: self.cut_slope,
            fill_slope: self.fill_slope,
            bench_height: self.bench_height,
            bench_width: self.bench_width,
            lining: self.lining,
        }
    }

    #[inline]
    pub(crate) fn common_bank(&self) -> Bank {
        Bank::USUAL.with(&self.figures())
    }

    /// Left and right.
    #[inline]
    pub(crate) fn banks(&self) -> [Bank; 2] {
        let common = self.common_bank();
        [common.with(&self.left), common.with(&self.right)]
    }

    pub(crate) fn changed(&self, named: &SectionFigures) -> Self {
        let both = self.figures().with(named.both);
        Self {
            bottom_width: named.bottom_width.unwrap_or(self.bottom_width),
            depth: named.depth.unwrap_or(self.depth),
            side_slope: both.side_slope.unwrap_or(self.side_slope),
            freeboard: both.freeboard.unwrap_or(self.freeboard),
            berm: both.berm.unwrap_or(self.berm),
            cut_slope: both.cut_slope,
            fill_slope: both.fill_slope,
            bench_height: both.bench_height,
            bench_width: both.bench_width,
            lining: both.lining,
            left: self.left.with(named.sides[0]),
            right: self.right.with(named.sides[1]),
        }
    }

    /// The fewest figures that make this section of another.
    pub(crate) fn differing_from(&self, other: &Self) -> SectionFigures {
        let mut named = SectionFigures {
            bottom_width: (self.bottom_width != other.bottom_width).then_some(self.bottom_width),
            depth: (self.depth != other.depth).then_some(self.depth),
            both: self.common_bank().differing_from(other.common_bank(), BankFigures::NONE),
            sides: [BankFigures::NONE; 2],
        };
        let (wanted, so_far) = (self.banks(), other.changed(&named).banks());
        named.sides =
            [0, 1].map(|side| wanted[side].differing_from(so_far[side], BankFigures::NONE));
        named
    }

    /// Its own values of the figures that are named.
    pub(super) fn values_of(&self, named: &SectionFigures) -> SectionFigures {
        let (common, banks) = (self.common_bank(), self.banks());
        SectionFigures {
            bottom_width: named.bottom_width.and(Some(self.bottom_width)),
            depth: named.depth.and(Some(self.depth)),
            both: common.differing_from(common, named.both),
            sides: [0, 1].map(|side| banks[side].differing_from(banks[side], named.sides[side])),
        }
    }

    /// The same channel, with the slopes to the ground and the lining of the one that it replaces.
    pub(crate) fn in_place_of(self, old: Option<Self>) -> Self {
        let Some(old) = old else { return self };
        let beyond = |named: BankFigures| BankFigures {
            side_slope: None,
            freeboard: None,
            berm: None,
            ..named
        };
        self.changed(&SectionFigures {
            both: beyond(old.figures()),
            sides: [old.left, old.right].map(beyond),
            ..SectionFigures::default()
        })
    }

    /// As it is seen from the other end.
    pub(crate) fn mirrored(&self) -> Self {
        Self { left: self.right, right: self.left, ..*self }
    }

    /// So far through a taper to another, in which each figure goes linearly.
    pub(super) fn towards(&self, other: &Self, share: f64) -> Self {
        let between = |from: f64, to: f64| Some(from + share * (to - from));
        let common = self.common_bank().towards(other.common_bank(), share);
        let (from, to) = (self.banks(), other.banks());
        let own = |side: usize, named: BankFigures| {
            from[side].towards(to[side], share).differing_from(common, named)
        };
        self.changed(&SectionFigures {
            bottom_width: between(self.bottom_width, other.bottom_width),
            depth: between(self.depth, other.depth),
            both: common.differing_from(self.common_bank(), BankFigures::NONE),
            sides: [own(0, other.left), own(1, other.right)],
        })
    }

    /// How high a line lies above the bed, on the left and on the right.
    #[inline]
    pub(crate) fn heights(&self, line: BankLine) -> [f64; 2] {
        match line {
            BankLine::Toe => [0.0; 2],
            BankLine::Water => [self.depth; 2],
            BankLine::Crest | BankLine::Berm => {
                self.banks().map(|bank| self.depth + bank.freeboard)
            }
        }
    }

    /// How far a line lies to the left and to the right of the axis, before any widening.
    #[inline]
    pub(crate) fn half_widths(&self, line: BankLine) -> [f64; 2] {
        let (banks, heights) = (self.banks(), self.heights(line));
        [0, 1].map(|side| {
            let berm = if line == BankLine::Berm { banks[side].top_width() } else { 0.0 };
            self.bottom_width / 2.0 + banks[side].side_slope * heights[side] + berm
        })
    }

    /// On the wider side.
    pub(crate) fn half_width(&self, line: BankLine) -> f64 {
        let [left, right] = self.half_widths(line);
        left.max(right)
    }

    /// With it on both banks, the section has the same widths and wet area.
    pub(crate) fn mean_side_slope(&self) -> f64 {
        let [left, right] = self.banks();
        left.side_slope.midpoint(right.side_slope)
    }

    pub(crate) fn wet_perimeter(&self) -> f64 {
        let [left, right] = self.banks().map(|bank| self.depth * bank.side_slope.hypot(1.0));
        self.bottom_width + (left + right)
    }

    /// On a straight, so far under the surface. `None` below the bed.
    pub(crate) fn width_at(&self, depth: f64) -> Option<f64> {
        (depth <= self.depth + 1e-9).then(|| {
            self.bottom_width + 2.0 * self.mean_side_slope() * (self.depth - depth).max(0.0)
        })
    }

    pub(crate) fn water_width(&self) -> f64 {
        let [left, right] = self.half_widths(BankLine::Water);
        left + right
    }
}
