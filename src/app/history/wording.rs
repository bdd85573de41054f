//! The name of an edit, which completes "Undid …".
//!
//! The name comes from comparing the project before and after, so it describes what really changed.

use crate::base::units::counted;
use crate::geometry::bend::{Givens, Quantity};
use crate::project::{Alignment, Pi, Project, Setup};
use crate::solve::design::Layout;
use crate::solve::review::Solved;

/// A longer name is cut short, so that the Edit menu keeps its width.
const LONGEST_NAME: usize = 30;

pub(in crate::app) fn describe_edit(old: &Solved, new: &Solved) -> String {
    // An edit of the project as a whole may also touch its alignments, so it is looked for first.
    describe_project(&old.project, &new.project)
        .or_else(|| describe_alignments(old, new))
        .unwrap_or_else(|| "the change of the project".to_owned())
}

/// Names the first of these subjects that has changed.
pub(super) fn change_of(subjects: &[(bool, &str)]) -> Option<String> {
    let (_, subject) = subjects.iter().find(|(has_changed, _)| *has_changed)?;
    Some(format!("the change of {subject}"))
}

fn quoted(name: &str) -> String {
    let start: String = name.chars().take(LONGEST_NAME).collect();
    let rest = if start.len() < name.len() { "…" } else { "" };
    format!("“{start}{rest}”")
}

/// Finds the first place at which two lists differ.
fn first_difference<T: PartialEq>(old: &[T], new: &[T]) -> usize {
    old.iter().zip(new).take_while(|(old, new)| old == new).count()
}

/// Describes how a list has changed. `title` names one item, given its index.
fn describe_list<T: PartialEq>(
    old: &[T],
    new: &[T],
    noun: &str,
    title: impl Fn(&T, usize) -> String,
) -> Option<String> {
    if old == new {
        return None;
    }
    let (action, longer, count) = if new.len() > old.len() {
        ("addition", new, new.len() - old.len())
    } else if new.len() < old.len() {
        ("deletion", old, old.len() - new.len())
    } else {
        ("change", old, old.iter().zip(new).filter(|(old, new)| old != new).count())
    };
    let index = first_difference(old, new);
    let subject = if count == 1 { title(&longer[index], index) } else { counted(count, noun) };
    Some(format!("the {action} of {subject}"))
}

fn describe_project(old: &Project, new: &Project) -> Option<String> {
    if old.alignments.len() != new.alignments.len() {
        let names = |project: &Project| -> Vec<String> {
            project.alignments.iter().map(|alignment| alignment.name.clone()).collect()
        };
        return describe_list(&names(old), &names(new), "alignment", |name, _| {
            format!("alignment {}", quoted(name))
        });
    }
    let ground = describe_list(old.ground.files(), new.ground.files(), "ground file", |_, _| {
        "a ground file".to_owned()
    });
    ground
        .or_else(|| describe_list(&old.layers, &new.layers, "layer", |_, _| "a layer".to_owned()))
        .or_else(|| {
            describe_list(&old.obstacles, &new.obstacles, "obstacle", |_, index| {
                format!("obstacle {}", index + 1)
            })
        })
        .or_else(|| {
            describe_list(&old.land_zones, &new.land_zones, "land zone", |_, index| {
                format!("land zone {}", index + 1)
            })
        })
        .or_else(|| {
            describe_list(&old.control_points, &new.control_points, "control point", |point, _| {
                format!("control point {}", quoted(&point.name))
            })
        })
        .or_else(|| describe_settings(old, new))
}

fn describe_settings(old: &Project, new: &Project) -> Option<String> {
    let has_new_rules = old.rules != new.rules;
    let has_new_section = old.section != new.section;
    change_of(&[
        (has_new_rules && has_new_section, "the rules and the cross-section"),
        (has_new_rules, "the rules"),
        (has_new_section, "the cross-section"),
        (old.conditions != new.conditions, "the conditions"),
        (old.name != new.name, "the project's name"),
        (old.title_block != new.title_block, "the title block"),
        (old.crs != new.crs, "the coordinate system"),
        (old.units != new.units, "the unit of length"),
        (old.earthworks.prices != new.earthworks.prices, "the prices"),
        (old.earthworks != new.earthworks, "the soil values"),
        (old.site_clear != new.site_clear, "the statement that the site is clear"),
        (old.scale_factor != new.scale_factor, "the scale factor"),
        (old.voyage != new.voyage, "the vessel's values"),
        (old.unread.len() > new.unread.len(), "the list of data that was left out"),
    ])
}

fn describe_alignments(old: &Solved, new: &Solved) -> Option<String> {
    let index = first_difference(&old.project.alignments, &new.project.alignments);
    let alignment = old.project.alignments.get(index)?;
    let changed = new.project.alignments.get(index)?;
    let action = describe_points(alignment, changed, new.layout(index))
        .or_else(|| describe_along_the_axis(alignment, changed))?;
    if old.project.alignments.len() > 1 {
        Some(format!("{action} in {}", quoted(&alignment.name)))
    } else {
        Some(action)
    }
}

fn describe_points(old: &Alignment, new: &Alignment, layout: &Layout) -> Option<String> {
    let places = |alignment: &Alignment| alignment.points.iter().map(Pi::point).collect::<Vec<_>>();
    let (before, after) = (places(old), places(new));
    if old.is_fixed() && !new.is_fixed() {
        return Some("the conversion to tangents and bends".to_owned());
    }
    if old.is_blank() && new.is_fixed() {
        return Some(format!("the addition of alignment {}", quoted(&new.name)));
    }
    if old.elements != new.elements {
        return Some("the change of the axis".to_owned());
    }
    if before != after && before.iter().eq(after.iter().rev()) {
        return Some("the reversal of the axis".to_owned());
    }
    let title = |index: usize| format!("Point {}", index + 1);
    if before.len() != after.len() {
        let (shorter, longer) =
            if before.len() < after.len() { (&before, &after) } else { (&after, &before) };
        let mut rest = longer.iter();
        if !shorter.iter().all(|point| rest.any(|other| other == point)) {
            return Some("the replacement of the points".to_owned());
        }
        return describe_list(&before, &after, "point", |_, index| title(index));
    }
    let changed = |differs: fn(&Pi, &Pi) -> bool| -> Vec<usize> {
        (0..before.len()).filter(|&index| differs(&old.points[index], &new.points[index])).collect()
    };
    let subject = |indexes: &[usize]| match indexes {
        [] => None,
        [only] => Some(title(*only)),
        several => Some(counted(several.len(), "point")),
    };
    if let Some(moved) = subject(&changed(|old, new| old.point() != new.point())) {
        return Some(format!("the move of {moved}"));
    }
    if let Some(locked) = subject(&changed(|old, new| old.locked != new.locked)) {
        return Some(format!("the locking or unlocking of {locked}"));
    }
    match changed(|old, new| old.bend.givens != new.bend.givens)[..] {
        [] => None,
        [index] => {
            let value = changed_value(old.points[index].bend.givens, new.points[index].bend.givens);
            let bend = layout.bend_at(index).map(|bend| format!("Bend {}", bend + 1));
            Some(format!("the change of {value} of {}", bend.unwrap_or_else(|| title(index))))
        }
        ref several => Some(format!("the change of {}", counted(several.len(), "bend"))),
    }
}

/// Names the value of a bend that the user has changed.
fn changed_value(old: Givens, new: Givens) -> &'static str {
    // A new pin comes last, and may have pushed an older one out.
    let pinned = new.pins().rfind(|pin| old.get(pin.quantity) != Some(pin.value));
    let freed: Vec<_> = old.pins().filter(|pin| new.get(pin.quantity).is_none()).collect();
    if old.transition != new.transition {
        return "transition type";
    }
    if old.arcs != new.arcs {
        return "the arcs";
    }
    let quantity = match (pinned, &freed[..]) {
        (Some(pin), _) => pin.quantity,
        (None, [pin]) => pin.quantity,
        (None, []) if old.exit_length != new.exit_length => return "exit length",
        (None, _) => return "the pinned values",
    };
    match quantity {
        Quantity::Tangent => "tangent length",
        Quantity::External => "external distance",
        Quantity::Radius => "radius",
        Quantity::Alpha => "transition turn",
        Quantity::TransitionLength => "transition length",
        Quantity::K => "transition constant",
    }
}

fn describe_along_the_axis(old: &Alignment, new: &Alignment) -> Option<String> {
    let has_new_level = old.water_level != new.water_level;
    let has_new_steps = old.steps != new.steps;
    let only_change = change_of(&[
        (old.name != new.name, "the alignment's name"),
        (old.start_station != new.start_station, "the start station"),
        (has_new_level && has_new_steps, "the water levels"),
        (has_new_level, "the water level"),
        (old.gradient != new.gradient, "the gradient"),
        (old.flow != new.flow, "the design flow"),
    ]);
    only_change
        .or_else(|| {
            describe_list(&old.steps, &new.steps, "structure", |step, index| step.title(index))
        })
        .or_else(|| {
            describe_list(&old.bridges, &new.bridges, "bridge", |bridge, index| bridge.title(index))
        })
        .or_else(|| {
            describe_list(&old.sections, &new.sections, "local cross-section", |_, index| {
                format!("local cross-section {}", index + 1)
            })
        })
        .or_else(|| describe_setups(&old.setups, &new.setups))
}

fn describe_setups(old: &[Setup], new: &[Setup]) -> Option<String> {
    if old.len() != new.len() {
        return describe_list(old, new, "set-up", |setup, _| {
            format!("set-up {}", quoted(&setup.name))
        });
    }
    let index = first_difference(old, new);
    let setup = old.get(index)?;
    Some(format!("{} of set-up {}", describe_setup(setup, &new[index]), quoted(&setup.name)))
}

pub(super) fn describe_setup(old: &Setup, new: &Setup) -> String {
    let offsets = |setup: &Setup| (setup.offset_left, setup.offset_right);
    let stretch = |setup: &Setup| (setup.bend, setup.from_station, setup.to_station);
    let change = change_of(&[
        (old.name != new.name, "the name"),
        (old.method != new.method, "the stakeout method"),
        (old.interval != new.interval, "the peg interval"),
        (old.lines != new.lines, "the lines to stake out"),
        (offsets(old) != offsets(new), "the offset pegs"),
        (stretch(old) != stretch(new), "the stretch to stake out"),
        (old.extra != new.extra, "the extra stations"),
        (old.from != new.from, "the point to measure from"),
        (old.backsight != new.backsight, "the backsight"),
        (old.control_points != new.control_points, "the export of control points"),
    ]);
    change.unwrap_or_else(|| "the change of the baseline".to_owned())
}
