//! What the user can say of a file in its preview: its columns, unit, system, layers and line.

use egui::{Button, Label, ScrollArea, Ui};

use super::import::{Aim, Import};
use crate::app::command::Load;
use crate::app::context::ContextAccess;
use crate::app::field::{add_text_edit, text_edit};
use crate::app::widgets::{Row, caption, cell, note, picker, sign_button, small, strong};
use crate::base::units::{FileUnit, capitalised};
use crate::exchange::points::{Columns, Role};
use crate::geometry::bend::Quantity;
use crate::geometry::crs::Crs;

const COLUMN: f32 = 104.0;
const FIELD: f32 = 210.0;
/// Those that a user can give a column. The others are only found from titles.
const ROLES: [Role; 12] = [
    Role::Other,
    Role::Name,
    Role::Easting,
    Role::Northing,
    Role::Height,
    Role::Longitude,
    Role::Latitude,
    Role::Given(Quantity::Radius),
    Role::Given(Quantity::TransitionLength),
    Role::Spiral,
    Role::ExitLength,
    Role::Alignment,
];

fn name_of(role: Role) -> String {
    let name = match role {
        Role::Name => "Name",
        Role::Easting | Role::X => "Easting",
        Role::Northing | Role::Y => "Northing",
        Role::Longitude => "Longitude",
        Role::Latitude => "Latitude",
        Role::Height => "Height",
        Role::Alignment => "Alignment",
        Role::Given(Quantity::TransitionLength) => "Parabola",
        Role::Given(quantity) => quantity.name(),
        Role::Spiral => "Clothoid",
        Role::Parameter => "Clothoid's A",
        Role::ExitLength => "Exit length",
        Role::ExitParameter => "Exit's A",
        Role::Transition => "Transition",
        Role::Arcs => "Arcs",
        Role::TransitionLengths => "Transitions",
        Role::Observation | Role::Station | Role::Other => "Not used",
        Role::Unknown => "Unknown",
    };
    name.to_owned()
}

/// The first rows, with a role for each column.
pub(super) fn table(ui: &mut Ui, import: &mut Import) {
    let Some(glimpse) = &import.glimpse else { return };
    let mut roles = import.hints.columns.as_ref().map_or(&glimpse.roles, |own| &own.roles).clone();
    let mut changed = None;
    ScrollArea::horizontal().id_salt("columns").show(ui, |ui| {
        ui.horizontal_top(|ui| {
            for (column, role) in roles.iter_mut().enumerate() {
                ui.vertical(|ui| {
                    ui.set_width(COLUMN);
                    let before = *role;
                    picker(ui, &format!("Column {}", column + 1), COLUMN, role, &ROLES, name_of);
                    changed = changed.or((*role != before).then_some((column, before)));
                    (ui.spacing_mut().interact_size.y, ui.spacing_mut().item_spacing.y) =
                        (15.0, 1.0);
                    if !glimpse.titles.is_empty() {
                        cell(
                            ui,
                            COLUMN,
                            Label::new(strong(
                                glimpse.titles.get(column).map_or("", String::as_str),
                            ))
                            .truncate(),
                        );
                    }
                    for row in &glimpse.rows {
                        cell(
                            ui,
                            COLUMN,
                            Label::new(small(
                                row.get(column).map_or("", String::as_str).replace('\n', " "),
                            ))
                            .truncate(),
                        );
                    }
                    ui.add_space(6.0);
                });
            }
        });
    });
    let asks = matches!(&import.outcome, Some(Err(error)) if error.doubt().is_some_and(|doubt| matches!(doubt, crate::base::message::Doubt::OrderUnknown | crate::base::message::Doubt::OrderNotSettled)));
    let is_confirmed = asks
        && ui
            .horizontal(|ui| {
                let is_right = ui.button("These are right").clicked();
                let pair = [Role::Easting, Role::Northing]
                    .map(|wanted| roles.iter().position(|&role| role == wanted));
                match (ui.button("Northing comes first").clicked(), pair) {
                    (true, [Some(first), Some(second)]) => {
                        roles.swap(first, second);
                        true
                    }
                    _ => is_right,
                }
            })
            .inner;
    if let Some((column, before)) = changed {
        // The column that had this role takes the one that is given up.
        let new = roles[column];
        for (at, role) in roles.iter_mut().enumerate() {
            let plain = |role: Role| match role {
                Role::X => Role::Easting,
                Role::Y => Role::Northing,
                other => other,
            };
            *role = if at != column && plain(*role) == new && new != Role::Other {
                plain(before)
            } else {
                plain(*role)
            };
        }
    }
    if changed.is_some() || is_confirmed {
        import.hints.columns = Some(Columns { roles, are_final: true });
        import.read_again();
    }
    ui.add_space(6.0);
}

pub(super) fn others(ui: &mut Ui, import: &mut Import) {
    let chosen = |import: &Import| {
        (
            import.hints.read_as.clone(),
            import.hints.crs.as_ref().map(Crs::key),
            import.hints.alignment.clone(),
        )
    };
    let before = chosen(import);
    let units: Vec<Option<FileUnit>> = [None].into_iter().chain(FileUnit::ALL.map(Some)).collect();
    let name = |unit: Option<FileUnit>| {
        unit.map_or("As the file or its grid says".to_owned(), |unit| capitalised(unit.name))
    };
    let read_as = &mut import.hints.read_as;
    Row::new("", "Its unit", "", "")
        .show(ui, |ui| picker(ui, "Unit of the file", FIELD, &mut read_as.unit, &units, name));
    let own = read_as.crs.as_deref().and_then(|crs| Crs::parse(crs).ok());
    read_as.crs = system(ui, "Its system", "As the file says, or the grid", own, |_| true)
        .map(|crs| crs.key());
    if !import.has_grid && matches!(import.aim, Aim::Open | Aim::Import | Aim::Load(Load::Line)) {
        import.hints.crs = system(
            ui,
            "Project's grid",
            "The file's, or its UTM zone",
            import.hints.crs.take(),
            Crs::is_grid,
        );
    }
    if import.glimpse.is_none() {
        ui.checkbox(&mut import.hints.read_as.swap_axes, "Exchange easting and northing");
    }
    line(ui, import);
    if before != chosen(import) {
        import.read_again();
    }
    layers(ui, import);
}

/// A field that finds a system by its code or by words of its name.
fn system(
    ui: &mut Ui,
    title: &str,
    hint: &str,
    chosen: Option<Crs>,
    is_fit: fn(&Crs) -> bool,
) -> Option<Crs> {
    let row = Row::new("", title, "", "Type an EPSG code, or words of its name");
    if let Some(crs) = chosen {
        let is_cleared = row.show(ui, |ui| {
            let is_cleared = sign_button(ui, "×", &format!("Clear {}", title.to_lowercase()));
            cell(ui, FIELD - 22.0, Label::new(format!("{} {}", crs.code, crs.name)).truncate());
            is_cleared
        });
        return (!is_cleared).then_some(crs);
    }
    let id = ui.make_persistent_id(title);
    let (mut words, mut found): (String, Vec<(u16, &'static str)>) =
        ui.stored(id).unwrap_or_default();
    if row
        .show(ui, |ui| add_text_edit(ui, text_edit(&mut words, FIELD).hint_text(hint), title))
        .changed()
    {
        let by_name = if words.trim().len() < 2 { Vec::new() } else { Crs::search(&words, 60) };
        found = Crs::parse(&words)
            .map_or(by_name, |crs| vec![crs])
            .into_iter()
            .filter(is_fit)
            .take(30)
            .map(|crs| (crs.code, crs.name))
            .collect();
    }
    let mut picked = None;
    for (code, name) in &found {
        if ui
            .add(Button::new(format!("{code}  {name}")).frame_when_inactive(false).truncate())
            .clicked()
        {
            picked = Crs::parse(&code.to_string()).ok();
        }
    }
    if found.is_empty() && words.trim().len() > 1 {
        note(ui, "No such system is known.");
    }
    ui.store(id, if picked.is_some() { Default::default() } else { (words, found) });
    picked
}

fn line(ui: &mut Ui, import: &mut Import) {
    if import.names.is_empty() {
        return;
    }
    let (title, none) = match import.aim {
        Aim::Load(_) => ("Line to trace", "The longest route"),
        _ => ("As tangents", "None: only a backdrop"),
    };
    let options: Vec<Option<&str>> = [None]
        .into_iter()
        .chain(import.names.iter().take(500).map(|name| Some(name.as_str())))
        .collect();
    let mut chosen = import.hints.alignment.as_deref();
    Row::new("", title, "", "").show(ui, |ui| {
        picker(ui, "Line of the file", FIELD, &mut chosen, &options, |name| {
            name.unwrap_or(none).to_owned()
        })
    });
    import.hints.alignment = chosen.map(str::to_owned);
}

fn layers(ui: &mut Ui, import: &mut Import) {
    let Some(map) = import.map().filter(|map| map.parts.len() > 1 || !map.hidden_parts.is_empty())
    else {
        return;
    };
    caption(ui, "Layers to show");
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
    let mut switched = None;
    for part in map.parts.iter().take(500) {
        if ui.checkbox(&mut !map.hidden_parts.contains(part), part).clicked() {
            switched = Some(part.clone());
        }
    }
    if let Some(part) = switched {
        import.change_map(|map| match map.hidden_parts.iter().position(|hidden| *hidden == part) {
            Some(index) => drop(map.hidden_parts.remove(index)),
            None => map.hidden_parts.push(part),
        });
    }
}
