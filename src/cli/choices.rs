//! The words by which flags name the engine's choices.

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::base::units::{AngleUnit, LengthUnit};
use crate::canal::flow::Sought;
use crate::canal::rules::{Side, WindZone};
use crate::canal::vessel::Material;
use crate::geometry::bend::Transition;
use crate::project::{Line, Method};
use crate::sheet::paper::Paper;

/// Each variant with its word, and perhaps what `--help` says of it.
macro_rules! words {
    ($name:ident { $($variant:ident = $word:literal $(, $help:literal)?;)* }) => {
        impl ValueEnum for $name {
            fn value_variants<'a>() -> &'a [Self] {
                &[$(Self::$variant),*]
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                Some(match self {
                    $(Self::$variant => PossibleValue::new($word)$(.help($help))?),*
                })
            }
        }
    };
}

words!(AngleUnit {
    Dms = "dms", "43°04′43″";
    Degrees = "degrees", "43.078611°";
    Gon = "gon", "47.86512 gon";
    Packed = "packed", "43.0443, as on a calculator (D.MMSS)";
});
words!(LengthUnit {
    Metre = "m", "Metres";
    Foot = "ft", "International feet of 0.3048 m, with stations as 12+34.56";
    SurveyFoot = "usft", "US survey feet of 1200/3937 m";
});
words!(Transition {
    Cubic = "cubic", "Cubic parabolas";
    Clothoid = "clothoid", "Clothoids";
    None = "none", "A plain arc";
});
words!(Method {
    Tangent = "tangent", "Offsets from the tangents, bend by bend";
    Coordinates = "coordinates", "Easting and northing";
    Polar = "polar", "Angle and distance from an instrument station";
    Baseline = "baseline", "Along and across from a line on land";
});
words!(Line { Axis = "axis"; Toe = "toe"; Water = "water"; Crest = "crest"; Berm = "berm";
    Catch = "catch"; });
words!(Sought {
    Depth = "depth";
    Width = "width", "Of the bottom";
});
words!(Paper { A4 = "a4"; Letter = "letter"; A3 = "a3"; A2 = "a2"; A1 = "a1"; });
words!(Side { Inside = "inside"; Both = "both"; Outside = "outside"; });
words!(WindZone { Inland = "inland"; Coast = "coast"; });
words!(Material { Steel = "steel"; Wood = "wood"; Flemish = "flemish", "A Flemish barge"; });
