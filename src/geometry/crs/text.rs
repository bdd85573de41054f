//! What the text of a coordinate system states, in a `.prj` file or inside another file.

use super::arcinfo::ArcInfo;
use super::definition::Definition;
use super::registry::VerticalSystem;
use super::wkt::{Node, letters_of};
use super::wkt_plan::{self, GEOGRAPHIC, PROJECTED, unit_in, unit_of_axes};
use crate::base::units::{StatedUnit, UnknownUnit};

/// No real definition is nearly so long, in bytes.
const LONGEST: usize = 100_000;
/// The keywords that only hold other systems.
const WRAPPERS: [&str; 6] =
    ["COMPD_CS", "COMPOUNDCRS", "HVCOORDSYS", "BOUNDCRS", "SOURCECRS", "COORDINATEMETADATA"];
const VERTICAL: [&str; 4] = ["VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS"];
const LOCAL: [&str; 3] = ["LOCAL_CS", "ENGCRS", "ENGINEERINGCRS"];

pub(crate) struct SystemText {
    /// The horizontal system. It is `None` if the text is empty, or has only a vertical system.
    pub(crate) plan: Option<Definition>,
    /// The unit of the coordinates, if they are lengths.
    pub(crate) plan_unit: StatedUnit,
    pub(crate) height_unit: Result<StatedUnit, UnknownUnit>,
    /// Whether the vertical system is one of depths.
    pub(crate) counts_down: bool,
}

impl SystemText {
    pub(crate) fn read(text: &str) -> Self {
        let text = &text[..text.floor_char_boundary(LONGEST)];
        if let Some(file) = ArcInfo::new(text) {
            return Self {
                plan: Some(file.definition()),
                plan_unit: StatedUnit::Nothing,
                height_unit: file.height_unit(),
                counts_down: false,
            };
        }
        let root = Node::parse(text);
        let mut systems = Vec::new();
        collect(&root, None, &mut systems);
        let plan = systems.iter().find(|(system, _)| !system.is(&VERTICAL));
        let plan_node = plan.map(|&(system, _)| system);
        let vertical =
            systems.iter().map(|&(system, _)| system).find(|system| system.is(&VERTICAL));
        // Some programs put the vertical system inside the projected one.
        let vertical = vertical.or_else(|| plan_node?.child(&VERTICAL));
        let (height_unit, counts_down) = match (vertical, plan_node) {
            (Some(system), _) => heights_of_vertical(system),
            (None, Some(system)) => heights_of_third_axis(system),
            (None, None) => (Ok(StatedUnit::Nothing), false),
        };
        let has_lengths = |system: &&Node| system.is(&PROJECTED) || system.is(&LOCAL);
        let plan_unit =
            plan_node.filter(has_lengths).and_then(unit_of_axes).and_then(|unit| length(unit).ok());
        Self {
            plan: match plan {
                Some(&(system, transformation)) => {
                    Some(wkt_plan::definition(system, transformation))
                }
                None if vertical.is_none() => other_text(text),
                None => None,
            },
            plan_unit: plan_unit.unwrap_or_default(),
            height_unit,
            counts_down,
        }
    }
}

/// Lists the single systems under a node, each with the transformation that is bound to it.
fn collect<'n, 'a>(
    node: &'n Node<'a>,
    transformation: Option<&'n Node<'a>>,
    systems: &mut Vec<(&'n Node<'a>, Option<&'n Node<'a>>)>,
) {
    let transformation = node.child(&["ABRIDGEDTRANSFORMATION"]).or(transformation);
    for child in &node.children {
        let others = ["DERIVEDPROJCRS", "FITTED_CS", "GEOCCS"];
        let kinds = [&PROJECTED[..], &GEOGRAPHIC, &VERTICAL, &LOCAL, &others];
        if child.is(&WRAPPERS) {
            collect(child, transformation, systems);
        } else if kinds.iter().any(|keywords| child.is(keywords)) {
            systems.push((child, transformation));
        }
    }
}

/// A text that is not well-known text may still be a code, as in `EPSG:2180`.
fn other_text(text: &str) -> Option<Definition> {
    let line = text
        .trim_matches(|letter: char| letter == '\0' || letter.is_whitespace())
        .lines()
        .next()?;
    let code = line.to_uppercase().strip_prefix("EPSG:").and_then(|code| code.trim().parse().ok());
    Some(Definition { name: line.chars().take(40).collect(), code, ..Definition::default() })
}

fn length(unit: &Node) -> Result<StatedUnit, UnknownUnit> {
    StatedUnit::of_name_and_size(unit.name(), unit.number(1))
}

fn points(axis: &Node, direction: &str) -> bool {
    axis.text(1).eq_ignore_ascii_case(direction)
}

fn heights_of_vertical(system: &Node) -> (Result<StatedUnit, UnknownUnit>, bool) {
    let by_code = system.epsg_code().and_then(VerticalSystem::of_code);
    let unit = match (unit_of_axes(system), by_code) {
        (Some(unit), _) => length(unit),
        (None, Some(known)) => Ok(StatedUnit::Exactly(known.unit)),
        (None, None) => Err(UnknownUnit(system.name().to_owned())),
    };
    let is_reversed = |parameter: &Node| {
        letters_of(parameter.name()) == "direction" && parameter.number(1) == Some(-1.0)
    };
    let counts_down = system.each(&["AXIS"]).any(|axis| points(axis, "down"))
        || system.each(&["PARAMETER"]).any(is_reversed)
        || by_code.is_some_and(|known| known.counts_down);
    (unit, counts_down)
}

/// A system of three dimensions has its heights on an axis of its own. Esri calls its unit `LINUNIT`.
fn heights_of_third_axis(system: &Node) -> (Result<StatedUnit, UnknownUnit>, bool) {
    let axis = system.each(&["AXIS"]).find(|axis| points(axis, "up") || points(axis, "down"));
    let shared = || unit_in(system).filter(|_| !system.is(&GEOGRAPHIC));
    let unit =
        axis.and_then(|axis| unit_in(axis).or_else(shared)).or_else(|| system.child(&["LINUNIT"]));
    (unit.map_or(Ok(StatedUnit::Nothing), length), axis.is_some_and(|axis| points(axis, "down")))
}
