//! The shapes that a transition in another program's file may have.

use std::f64::consts::{PI, TAU};

use crate::base::numeric::quadrature;
use crate::geometry::curve::{Cubic, Element, Point, Pose, Sample, Vector, clothoids_along};

/// How closely clothoid pieces follow a kind that Towpath has no element for, in metres.
const FOLLOWED: f64 = 0.0003;

/// How the curvature goes from one end's to the other's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::exchange) enum Law {
    Clothoid,
    /// y = ax³, whose radii may be true or nominal.
    Cubic,
    Biquadratic,
    Bloss,
    Cosine,
    Sine,
    Viennese,
}

impl Law {
    pub(in crate::exchange) const ALL: [Self; 7] = [
        Self::Clothoid,
        Self::Cubic,
        Self::Biquadratic,
        Self::Bloss,
        Self::Cosine,
        Self::Sine,
        Self::Viennese,
    ];

    /// From a LandXML `spiType` or an IFC segment type.
    pub(in crate::exchange) fn named(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        let words = [
            ("clothoid", Self::Clothoid),
            ("cubic", Self::Cubic),
            ("biquadratic", Self::Biquadratic),
            ("helmert", Self::Biquadratic),
            ("bloss", Self::Bloss),
            ("cosine", Self::Cosine),
            ("halfwave", Self::Cosine),
            ("sin", Self::Sine),
            ("viennese", Self::Viennese),
            ("weiner", Self::Viennese),
        ];
        words.into_iter().find(|(word, _)| name.contains(word)).map(|(_, law)| law)
    }

    pub(in crate::exchange) fn name(self) -> &'static str {
        match self {
            Self::Clothoid => "clothoid",
            Self::Cubic => "cubic parabola",
            Self::Biquadratic => "biquadratic (Helmert) curve",
            Self::Bloss => "Bloss curve",
            Self::Cosine => "cosine curve",
            Self::Sine => "sine curve",
            Self::Viennese => "Viennese curve",
        }
    }

    /// The share of the change in curvature at a share `u` of the length, and its integral.
    fn share(self, u: f64) -> (f64, f64) {
        match self {
            Self::Clothoid | Self::Cubic => (u, u * u / 2.0),
            Self::Biquadratic if u <= 0.5 => (2.0 * u * u, 2.0 * u.powi(3) / 3.0),
            Self::Biquadratic => {
                (1.0 - 2.0 * (1.0 - u).powi(2), u - 0.5 + 2.0 * (1.0 - u).powi(3) / 3.0)
            }
            Self::Bloss => (u * u * (3.0 - 2.0 * u), u.powi(3) * (1.0 - u / 2.0)),
            Self::Cosine => ((1.0 - (PI * u).cos()) / 2.0, (u - (PI * u).sin() / PI) / 2.0),
            Self::Sine => {
                (u - (TAU * u).sin() / TAU, u * u / 2.0 - (1.0 - (TAU * u).cos()) / (TAU * TAU))
            }
            Self::Viennese => (
                u.powi(4) * (35.0 + u * (-84.0 + u * (70.0 - 20.0 * u))),
                u.powi(5) * (7.0 + u * (-14.0 + u * (10.0 - 2.5 * u))),
            ),
        }
    }

    /// The curves that a file may mean by this law, the likeliest first. Each starts at the origin
    /// along x. `coefficient` is a cubic's a, where the file stores it.
    pub(in crate::exchange) fn shapes(
        self,
        length: f64,
        [from, to]: [f64; 2],
        coefficient: Option<f64>,
    ) -> Vec<Vec<Element>> {
        let origin = Pose::default();
        match self {
            Self::Clothoid => {
                vec![split_at_inflection(Element::clothoid(origin, length, [from, to]))]
            }
            Self::Cubic => {
                let run_up = length * from / (to - from);
                let with = |a: f64| cubic(a.copysign(to - from), run_up, length);
                let with_true_radii =
                    Cubic::between(from, to, length).map(|c| vec![Element::cubic(origin, c)]);
                let nominal = with((to - from) / (6.0 * length));
                [coefficient.and_then(with), nominal, with_true_radii]
                    .into_iter()
                    .flatten()
                    .collect()
            }
            _ => {
                let heading = |s: f64| from * s + (to - from) * length * self.share(s / length).1;
                let curve = |s: f64| {
                    let point = quadrature(s, 16).fold(Point::default(), |sum, (at, weight)| {
                        sum + Vector::towards(heading(at)) * weight
                    });
                    let curvature = if s == length {
                        to
                    } else {
                        from + (to - from) * self.share(s / length).0
                    };
                    Sample { pose: Pose::new(point, heading(s)), curvature }
                };
                vec![
                    clothoids_along(curve, length, FOLLOWED)
                        .into_iter()
                        .flat_map(split_at_inflection)
                        .collect(),
                ]
            }
        }
    }
}

/// An element keeps the sign of its curvature, so one that changes sides becomes two.
fn split_at_inflection(clothoid: Element) -> Vec<Element> {
    let [from, to] = clothoid.curvatures;
    if from * to >= 0.0 {
        return vec![clothoid];
    }
    let first =
        Element::clothoid(clothoid.start, clothoid.length * from / (from - to), [from, 0.0]);
    vec![first, Element::clothoid(first.end(), clothoid.length - first.length, [0.0, to])]
}

fn cubic(a: f64, run_up: f64, length: f64) -> Option<Vec<Element>> {
    if run_up >= 0.0 || run_up + length <= 1e-9 {
        let run_up = if run_up < 0.0 { run_up.min(-length) } else { run_up };
        return Some(vec![Element::cubic(Pose::default(), Cubic::piece(a, run_up, length)?)]);
    }
    let first = Element::cubic(Pose::default(), Cubic::piece(a, run_up, -run_up)?);
    Some(vec![first, Element::cubic(first.end(), Cubic::piece(a, 0.0, run_up + length)?)])
}
