//! What the user chooses where the rules leave a choice. It outlasts a change of rule set.

use serde::{Deserialize, Deserializer, Serialize};

use super::Vessel;
use crate::base::files::json;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "the conditions")]
pub(crate) struct Conditions {
    /// A widening to design with, where it is more than the rules' own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) widening: Option<Estimate>,
    /// Of L²/4R, for [`Estimate::Multiple`].
    #[serde(deserialize_with = "json::optional_multiple", skip_serializing_if = "Option::is_none")]
    pub(crate) widening_multiple: Option<f64>,
    /// `None` leaves it to the rules.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) widening_side: Option<Side>,
    /// Inland, unless it is set.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) wind_zone: Option<WindZone>,
    /// The water's mean velocity, in m/s.
    #[serde(deserialize_with = "json::optional_speed", skip_serializing_if = "Option::is_none")]
    pub(crate) flow_velocity: Option<f64>,
    /// How far the design high water, from which headroom counts, is over the water level.
    #[serde(deserialize_with = "json::optional_margin", skip_serializing_if = "Option::is_none")]
    pub(crate) high_water_margin: Option<f64>,
    /// The height of the helmsman's eye above the water, for the sight check.
    #[serde(
        deserialize_with = "json::optional_dimension",
        skip_serializing_if = "Option::is_none"
    )]
    pub(crate) eye_height: Option<f64>,
}

/// An enum that files, flags and lists know by a few words.
macro_rules! choices {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $key:literal, $title:literal;)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
        #[serde(rename_all = "lowercase")]
        pub(crate) enum $name { $($variant),* }

        impl $name {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant => $title),* }
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                json::word(from, Self::ALL, |own| match own { $(Self::$variant => $key),* })
            }
        }
    };
}

choices! {
    /// How much wider one lane must be in a bend.
    Estimate {
        Multiple = "multiple", "A multiple of L²/4R";
        Drift = "drift", "By the drift angle";
        Guyau = "guyau", "Guyau's L²/R";
    }
}

choices! {
    /// Which bank of a bend moves.
    Side {
        Inside = "inside", "On the inside";
        Both = "both", "On both sides";
        Outside = "outside", "On the outside";
    }
}

choices! {
    WindZone {
        Inland = "inland", "Inland";
        Coast = "coast", "Coast";
    }
}

impl Conditions {
    /// The eye height in metres when none is given. The value is Towpath's own choice.
    pub(crate) const USUAL_EYE_HEIGHT: f64 = 2.5;

    pub(crate) fn eye_height(&self) -> f64 {
        self.eye_height.unwrap_or(Self::USUAL_EYE_HEIGHT)
    }

    pub(crate) fn is_default(&self) -> bool {
        *self == Self::default()
    }
}

impl Vessel {
    /// sin ε = √(0.0626 L²/R² + b/R), as Van Cauwenberge gives it. A curvature is 1/R.
    pub(crate) fn drift_sine(self, curvature: f64) -> Option<f64> {
        let (length, beam) = self.length.zip(self.beam)?;
        Some((0.0626 * (length * curvature).powi(2) + beam * curvature.abs()).sqrt().min(1.0))
    }

    /// For one lane. `multiple` is of L²/4R. `None` if a measure that it needs is not set.
    pub(crate) fn widening(self, estimate: Estimate, multiple: f64, radius: f64) -> Option<f64> {
        let length = self.length?;
        Some(match estimate {
            Estimate::Multiple => multiple * length * length / (4.0 * radius),
            Estimate::Drift => length * self.drift_sine(radius.recip())?,
            Estimate::Guyau => length * length / radius,
        })
    }
}
