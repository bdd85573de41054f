//! Units of length.

use serde::{Deserialize, Serialize};

/// What people read and type lengths in. The values themselves are always metres.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum LengthUnit {
    #[default]
    #[serde(rename = "m", alias = "M")]
    Metre,
    #[serde(rename = "ft", alias = "FT")]
    Foot,
    /// Two parts in a million longer, which is metres at the coordinates of a state plane.
    #[serde(rename = "usft", alias = "USFT")]
    SurveyFoot,
}

impl LengthUnit {
    pub(crate) const ALL: [Self; 3] = [Self::Metre, Self::Foot, Self::SurveyFoot];

    pub(crate) const fn metres(self) -> f64 {
        match self {
            Self::Metre => 1.0,
            Self::Foot => 0.3048,
            Self::SurveyFoot => 1200.0 / 3937.0,
        }
    }

    pub(crate) fn is_metre(&self) -> bool {
        *self == Self::Metre
    }

    pub(crate) fn symbol(self) -> &'static str {
        if self.is_metre() { "m" } else { "ft" }
    }

    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Metre => "metres",
            Self::Foot => "international feet",
            Self::SurveyFoot => "US survey feet",
        }
    }

    /// A typed value less the unit that ends it, and the unit that it is in: this one, if it names
    /// none. A bare “ft” is this foot, if this is one.
    pub(super) fn split(self, text: &str) -> (&str, Self) {
        let foot = if self.is_metre() { Self::Foot } else { self };
        let endings = [("usft", Self::SurveyFoot), ("ft", foot), ("'", foot), ("m", Self::Metre)];
        let text = text.trim();
        let ends_in = |(ending, unit): (&str, Self)| {
            let (figure, end) = text.split_at_checked(text.len().checked_sub(ending.len())?)?;
            end.eq_ignore_ascii_case(ending).then_some((figure, unit))
        };
        endings.into_iter().find_map(ends_in).unwrap_or((text, self))
    }
}
