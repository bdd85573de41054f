//! Exact entry of the next point while drawing.

use egui::{Id, Key, Label, RichText, Ui};

use crate::app::buttons::plain_command;
use crate::app::command::Command;
use crate::app::context::ContextAccess;
use crate::app::field::{WIDTH, add_text_edit, text_edit};
use crate::app::session::{End, Session};
use crate::app::theme::Palette;
use crate::app::widgets::{Row, caption, note, primary};
use crate::base::units::{AngleUnit, BadValue, Limits};
use crate::geometry::curve::{Point, Turn, Vector, heading_of};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Mode {
    #[default]
    Coordinates,
    Bearing,
    Deflection,
}

impl Mode {
    /// With the number of points that must be there already.
    const ALL: [(Self, &str, usize); 3] = [
        (Self::Coordinates, "By coordinates", 0),
        (Self::Bearing, "By bearing and distance", 1),
        (Self::Deflection, "By deflection and distance", 2),
    ];

    fn rows(self) -> [Row<'static>; 2] {
        let distance = Row::new("", "Distance", "m", "From the last point to the new one");
        match self {
            Self::Coordinates => {
                [Row::new("", "Easting", "m", ""), Row::new("", "Northing", "m", "")]
            }
            Self::Bearing => [Row::new("", "Bearing", "", "Clockwise from grid north"), distance],
            Self::Deflection => {
                [Row::new("", "Deflection β", "", "From the last tangent, produced"), distance]
            }
        }
    }
}

#[derive(Default)]
pub(super) struct Entry {
    mode: Mode,
    texts: [String; 2],
    turns_left: bool,
    problem: Option<BadValue>,
}

impl Entry {
    pub(super) fn ui(&mut self, ui: &mut Ui, session: &mut Session, end: End) {
        let current = session.current();
        let behind = current.alignment().last_two(end == End::Start);
        let known = behind.iter().flatten().count();
        ui.heading(if end == End::Start { "Extend from the start" } else { "Draw tangents" });
        note(
            ui,
            "Click on the plan to place the ends and the intersection points. Each bend is fitted \
             as you go.",
        );
        caption(ui, "Or type the next point");
        for (mode, name, needs) in Mode::ALL {
            if needs > known && self.mode == mode {
                self.mode = Mode::Coordinates;
            }
            if ui
                .add_enabled_ui(needs <= known, |ui| ui.radio_value(&mut self.mode, mode, name))
                .inner
                .changed()
            {
                (self.texts, self.problem) = Default::default();
            }
        }
        ui.add_space(4.0);
        let ids = [0, 1].map(|index| Id::unique(("next point", index)));
        let mut entered = [false; 2];
        for (index, row) in self.mode.rows().iter().enumerate() {
            let edit = text_edit(&mut self.texts[index], WIDTH)
                .id(ids[index])
                .align(egui::Align2::RIGHT_CENTER);
            let response = row.show(ui, |ui| add_text_edit(ui, edit, row.name));
            entered[index] = response.lost_focus() && ui.is_key_pressed(Key::Enter);
        }
        if self.mode == Mode::Deflection {
            ui.horizontal(|ui| {
                ui.radio_value(&mut self.turns_left, true, "To the left");
                ui.radio_value(&mut self.turns_left, false, "To the right");
            });
        }
        ui.add_space(4.0);
        let is_clicked = ui.horizontal(|ui| {
            let is_clicked = ui.add(primary(ui, "Add the point")).clicked();
            plain_command(ui, session, Command::Finish);
            is_clicked
        });
        if is_clicked.inner || entered[1] {
            self.problem = self.add(session, end, behind).err();
        }
        if entered != [false; 2] {
            ui.change_memory(ids[usize::from(entered[0])], egui::Memory::request_focus);
        }
        if let Some(problem) = &self.problem {
            ui.add(
                Label::new(RichText::new(format!("{problem}.")).color(Palette::of(ui).fail)).wrap(),
            );
        }
    }

    fn add(
        &mut self,
        session: &mut Session,
        end: End,
        behind: [Option<Point>; 2],
    ) -> Result<(), BadValue> {
        let point = self.point(behind, session.prefs.angles)?;
        Limits::POSITION
            .check(point.e.abs().max(point.n.abs()))
            .map_err(|cause| BadValue(format!("A coordinate {cause}")))?;
        session.extend(end, point);
        if !session.camera.shows(point) {
            session.camera.fit_everything();
        }
        self.texts = Default::default();
        Ok(())
    }

    fn point(
        &self,
        [last, before]: [Option<Point>; 2],
        angles: AngleUnit,
    ) -> Result<Point, BadValue> {
        let rows = self.mode.rows();
        let read = |index: usize, parse: &dyn Fn(&str) -> Result<f64, BadValue>| {
            parse(&self.texts[index])
                .map_err(|cause| BadValue(format!("{}: {cause}", rows[index].name)))
        };
        let position = |text: &str| Limits::POSITION.parse_length(text);
        let deflection = |text: &str| match angles.parse(text)? {
            angle if angle.abs() < 180.0 => Ok(angle),
            _ => Err(BadValue("must be less than half a circle".to_owned())),
        };
        let (from, heading) = match (self.mode, last, before) {
            (Mode::Bearing, Some(last), _) => {
                (last, heading_of(read(0, &|text| angles.parse(text))?))
            }
            (Mode::Deflection, Some(last), Some(before)) => {
                let turn = if self.turns_left { Turn::Left } else { Turn::Right };
                (last, before.to(last).heading() + turn.sign() * read(0, &deflection)?.to_radians())
            }
            _ => return Ok(Point::new(read(0, &position)?, read(1, &position)?)),
        };
        Ok(from + Vector::towards(heading) * read(1, &|text| Limits::LENGTH.parse_length(text))?)
    }
}
