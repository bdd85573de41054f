//! A design as it is put together, before its bends are fitted.

use serde_json::{Map, Value, json};

use super::Error;
use crate::geometry::curve::Point;
use crate::project::Project;

/// What a designer decides. [`Design::fit`](crate::Design::fit) makes a design of it.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Draft {
    settings: Map<String, Value>,
    alignments: Vec<Value>,
    obstacles: Vec<Value>,
}

/// A point of intersection of two tangents, or an end of an alignment. Up to two givens fix its
/// bend. With none the bend is automatic: it is fitted to the rules and round the obstacles.
#[derive(Clone, Debug)]
#[must_use]
pub struct Pi {
    point: Point,
    bend: Map<String, Value>,
}

/// The curve between a tangent and the smallest radius of a bend.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transition {
    /// The cubic parabola, which is the default.
    Cubic,
    /// The clothoid.
    Clothoid,
    /// None: the bend is a plain arc.
    None,
}

/// The cross-section on a straight, in metres.
#[derive(Clone, Debug)]
#[must_use]
pub struct Section(Value);

/// JSON would make null of what is not finite, and null reads as “not given”.
fn figure(value: f64) -> Value {
    if value.is_finite() { json!(value) } else { json!(value.to_string()) }
}

impl Section {
    /// A trapezium. The side slope is horizontal per vertical.
    pub fn new(bottom_width: f64, depth: f64, side_slope: f64, freeboard: f64) -> Self {
        Self(json!({
            "bottom_width": figure(bottom_width),
            "depth": figure(depth),
            "side_slope": figure(side_slope),
            "freeboard": figure(freeboard),
        }))
    }

    /// Adds a berm of this width outside each crest.
    pub fn berm(mut self, width: f64) -> Self {
        self.0["berm"] = figure(width);
        self
    }
}

impl Pi {
    /// The point at this easting and northing, with an automatic bend.
    pub fn at(e: f64, n: f64) -> Self {
        Self { point: Point::new(e, n), bend: Map::new() }
    }

    fn given(mut self, key: &str, value: Value) -> Self {
        self.bend.insert(key.to_owned(), value);
        self
    }

    /// Gives the smallest radius, R.
    pub fn radius(self, metres: f64) -> Self {
        self.given("radius", figure(metres))
    }

    /// Gives the tangent length l, from this point to the start of the bend.
    pub fn tangent(self, metres: f64) -> Self {
        self.given("tangent", figure(metres))
    }

    /// Gives the external distance f, from this point to the apex.
    pub fn external(self, metres: f64) -> Self {
        self.given("external", figure(metres))
    }

    /// Gives the length s of each transition.
    pub fn transition_length(self, metres: f64) -> Self {
        self.given("transition_length", figure(metres))
    }

    /// Makes it a compound bend of these arcs, each a radius and a length. One has no length, and
    /// takes the rest of the deflection. There are no other givens then.
    pub fn arcs(self, arcs: &[(f64, Option<f64>)]) -> Self {
        let arc = |&(radius, length): &(f64, Option<f64>)| json!({ "radius": figure(radius), "length": length.map(figure) });
        self.given("arcs", arcs.iter().map(arc).collect())
    }

    /// Gives a compound bend's transitions: one before each arc, and one after the last. Without
    /// this they are the shortest that meet the rules.
    pub fn transition_lengths(self, metres: &[f64]) -> Self {
        self.given("transition_lengths", metres.iter().copied().map(figure).collect())
    }

    /// Chooses the kind of transition. This does not count as a given.
    pub fn transition(self, kind: Transition) -> Self {
        let word = match kind {
            Transition::Cubic => "cubic",
            Transition::Clothoid => "clothoid",
            Transition::None => "none",
        };
        self.given("transition", json!(word))
    }
}

impl Draft {
    /// A draft with nothing in it.
    pub fn new() -> Self {
        Self::default()
    }

    fn with(mut self, key: &str, value: Value) -> Self {
        self.settings.insert(key.to_owned(), value);
        self
    }

    /// Names the project, for its sheets and exports.
    pub fn name(self, name: &str) -> Self {
        self.with("name", json!(name))
    }

    /// Names the grid, as `EPSG:31370`.
    pub fn crs(self, code: &str) -> Self {
        self.with("crs", json!(code))
    }

    /// Chooses a shipped rule set by the name that `towpath rules` lists.
    pub fn rules(self, name: &str) -> Self {
        self.with("rules", json!(name))
    }

    /// Gives the canal a cross-section, and so banks.
    pub fn section(self, section: Section) -> Self {
        self.with("section", section.0)
    }

    /// States that nothing but the given obstacles stands in the way.
    pub fn site_clear(self) -> Self {
        self.with("site_clear", json!(true))
    }

    /// Adds an alignment along the tangents between these points. It starts at station 0.
    pub fn alignment(mut self, name: &str, points: impl IntoIterator<Item = Pi>) -> Self {
        let written =
            |pi: Pi| json!({ "e": figure(pi.point.e), "n": figure(pi.point.n), "bend": pi.bend });
        let points: Vec<Value> = points.into_iter().map(written).collect();
        self.alignments.push(json!({ "name": name, "points": points }));
        self
    }

    /// Adds an obstacle with a closed outline, from which the works must keep so many metres.
    pub fn obstacle(mut self, name: &str, clearance: f64, outline: &[Point]) -> Self {
        let outline: Vec<[Value; 2]> =
            outline.iter().map(|corner| [corner.e, corner.n].map(figure)).collect();
        self.obstacles
            .push(json!({ "name": name, "clearance": figure(clearance), "outline": outline }));
        self
    }

    /// It goes through the reader of project files, so that both hold to the same limits.
    pub(super) fn into_project(self) -> Result<Project, Error> {
        let Self { settings, alignments, obstacles } = self;
        let mut file = json!({ "format": 3, "alignments": alignments, "obstacles": obstacles });
        for (key, value) in settings {
            file[key] = value;
        }
        Project::from_json(&file.to_string())
            .map_err(|error| Error::Invalid(error.cause().to_string()))
    }
}
