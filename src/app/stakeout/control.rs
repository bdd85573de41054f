//! Control points and the scale factor: the part of the project that is the surveyor's.

use egui::{Button, Ui};

use super::Role;
use crate::app::buttons::command_button;
use crate::app::command::{Command, Load};
use crate::app::field::Field;
use crate::app::panels::coordinate_field;
use crate::app::session::{Session, Tool};
use crate::app::widgets::{Row, note, sign_button};
use crate::base::units::{Limits, fixed, length_figure, sentence, trimmed};
use crate::geometry::curve::Point;
use crate::project::{ControlPoint, Edit, is_same_name};
use crate::solve::stakeout::scale_factor_at;

pub(super) fn control_points(ui: &mut Ui, session: &mut Session) {
    let solved = session.current().solved;
    let old = &solved.project.control_points;
    let mut new = Vec::new();
    let mut renamed = None;
    if !old.is_empty() {
        note(ui, "Name and height, over easting and northing.");
    }
    for (index, control) in old.iter().enumerate() {
        let (name, mut point, mut height) = (control.name.clone(), control.point(), control.height);
        let title = |what: &str| format!("{what} of control point {}", index + 1);
        let width = ui.available_width() - 26.0;
        let row = |ui: &mut Ui| {
            match Field::new(&title("Name"), &name).width(width / 2.0 - 3.0).text(ui) {
                Some(typed)
                    if typed.is_empty()
                        || !is_same_name(&typed, &name)
                            && old.iter().any(|other| is_same_name(&other.name, &typed)) =>
                {
                    session.complain("Each control point needs a name of its own.");
                }
                Some(typed) => renamed = Some((index, typed)),
                None => {}
            }
            let (label, shown) =
                (title("Height"), height.map(|own| length_figure(own, 3)).unwrap_or_default());
            let field = Field::new(&label, shown).hint("no height").width(width / 2.0 - 3.0);
            height = field.optional(ui, |text| Limits::HEIGHT.parse_length(text)).unwrap_or(height);
            !sign_button(ui, "×", &format!("Remove {}", control.name))
        };
        let is_kept = ui.horizontal(row).inner;
        ui.horizontal(|ui| {
            for (which, what) in ["Easting", "Northing"].into_iter().enumerate() {
                point = coordinate_field(ui, &title(what), width / 2.0 - 3.0, point, which)
                    .unwrap_or(point);
            }
        });
        ui.add_space(3.0);
        new.extend(is_kept.then(|| ControlPoint::new(name, point).with_height(height)));
    }
    ui.horizontal(|ui| {
        if ui
            .add(
                Button::selectable(session.tool == Tool::Control(None), "Pick on plan")
                    .frame_when_inactive(true),
            )
            .clicked()
        {
            session.tool = Tool::Control(None);
        }
        if ui
            .button("Add")
            .on_hover_text("In the middle of the view; then type its coordinates")
            .accessible_name("Add a control point")
            .clicked()
        {
            new.push(ControlPoint::new(
                solved.project.unused_control_name(),
                session.camera.bounds().centre(),
            ));
        }
        command_button(ui, session, Command::Load(Load::ControlPoints), Button::new("Load…"))
            .accessible_name("Load control points");
    });
    if let Some((index, name)) = renamed {
        session.survey.inputs.unnamed.follow_renaming(&old[index].name, &name);
        session.edit(Edit::RenameControlPoint(index, name));
    } else if new != *old {
        session.edit(Edit::ControlPoints(new));
    }
}

pub(super) fn scale_factor(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let row = Row::new(
        "",
        "Scale factor",
        "",
        "Grid over ground distance. With it, distances to measure are ground distances",
    );
    let field = row
        .field(current.solved.project.scale_factor.map(|own| trimmed(own, 8)).unwrap_or_default())
        .hint("none: grid");
    if let Some(factor) =
        row.show(ui, |ui| field.optional(ui, |text| Limits::SCALE_FACTOR.parse(text)))
    {
        session.edit(Edit::ScaleFactor(factor));
    }
    let Some(canal) = current.canal().filter(|canal| canal.project.crs.is_some()) else {
        return note(ui, "With a CRS, set under Project, it can be computed.");
    };
    Row::new(
        "",
        "Height of the site",
        "m",
        "Above the ellipsoid of the CRS; 6.4 m make 1 mm per km",
    )
    .number(ui, &mut session.survey.inputs.height, Limits::HEIGHT);
    if ui.button("Compute from the CRS").clicked() {
        match scale_factor_at(canal, session.survey.inputs.height) {
            Ok((factor, stray)) => {
                session.edit(Edit::ScaleFactor(Some(factor)));
                session.tell(format!(
                    "The scale factor is that of the middle of the axis. Along it, it strays by \
                     up to {} mm per km.",
                    fixed(stray, 1)
                ));
            }
            Err(cause) => session.complain(sentence(&cause.0)),
        }
    }
}

impl Session {
    /// Takes the control point within `reach` of a place, or else makes one there.
    pub(in crate::app) fn pick_control_point(&mut self, at: Point, reach: f64, role: Option<Role>) {
        let solved = self.current().solved;
        let known = &solved.project.control_points;
        let nearest =
            known.iter().min_by(|a, b| a.point().distance(at).total_cmp(&b.point().distance(at)));
        let mut edits = Vec::new();
        let name = match nearest.filter(|point| point.point().distance(at) <= reach) {
            Some(point) => point.name.clone(),
            None => {
                let name = solved.project.unused_control_name();
                edits.push(Edit::ControlPoints(
                    [known.clone(), vec![ControlPoint::new(&name, at)]].concat(),
                ));
                name
            }
        };
        if let Some(role) = role {
            let current = self.current();
            let mut setup = self.survey.setup(&current).clone();
            *role.of(&mut setup) = Some(name);
            edits.extend(self.survey.change_to(&current, setup));
        }
        self.edit(Edit::Several(edits));
    }
}
