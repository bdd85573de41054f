//! The design vessel going round, and the estimates of the room that it needs.

use egui::{Button, Slider, Ui};

use crate::app::buttons::command_button;
use crate::app::command::Command;
use crate::app::context::ContextAccess;
use crate::app::current::Current;
use crate::app::session::Session;
use crate::app::widgets::{Row, caption, note};
use crate::base::units::{length_figure, sentence};
use crate::canal::rules::Estimate;
use crate::solve::review::Transit;

impl Session {
    /// Moves a vessel that is under way on by one frame, at a pace that suits the zoom.
    pub(in crate::app) fn sail(&mut self, ctx: &egui::Context) {
        let current = self.current();
        let Some(axis) = current.layout().axis().filter(|_| self.sailing.is_playing) else {
            return;
        };
        let [station, _] = self.sailing.stations(&current, axis);
        let next =
            station + self.camera.metres(90.0 * ctx.read_input(|input| input.stable_dt).min(0.1));
        (self.sailing.station, self.sailing.is_playing) = (Some(next), next < axis.end());
        self.camera.reveal(axis.sample(next).pose.point);
        ctx.request_repaint();
    }

    /// It sets off from before the selected bend, unless it was stopped on its way.
    pub(in crate::app) fn play_or_pause(&mut self, current: &Current) {
        let Some(channel) = &current.layout().channel else { return };
        let (axis, sailing) = (&channel.axis, &mut self.sailing);
        sailing.is_playing ^= true;
        if sailing.is_playing && sailing.station.is_none_or(|station| station >= axis.end()) {
            let before = |bend: usize| {
                axis.stations_of(&axis.bends()[bend]).0 - channel.rules.vessel.length.unwrap_or(0.0)
            };
            sailing.station = Some(current.bend().map_or(axis.start(), before));
        }
    }
}

pub(super) fn ui(ui: &mut Ui, session: &mut Session) {
    let current = session.current();
    let Some(channel) = &current.layout().channel else { return };
    let axis = &channel.axis;
    match Transit::both(channel) {
        Err(missing) => note(ui, sentence(missing)),
        Ok(vessels) => {
            let [mut station, _] = session.sailing.stations(&current, axis);
            ui.horizontal(|ui| {
                let label = if session.sailing.is_playing { "Pause" } else { "Play" };
                command_button(
                    ui,
                    session,
                    Command::Play,
                    Button::new(label).min_size([52.0, 0.0].into()),
                );
                ui.spacing_mut().slider_width = ui.available_width() - 6.0;
                if ui
                    .add(Slider::new(&mut station, axis.start()..=axis.end()).show_value(false))
                    .accessible_name("Station of the vessel")
                    .changed()
                {
                    session.sailing.station = Some(station);
                    session.camera.reveal(axis.sample(station).pose.point);
                }
            });
            let drift = current.angles.format(vessels[0].drift(station).abs().to_degrees());
            Row::new(
                "",
                &format!("Drift at {}", axis.station_text(station, 0)),
                "",
                "Between the vessel and the axis",
            )
            .result(ui, drift);
            let mut shows_band = !session.sailing.hides_band;
            ui.checkbox(&mut shows_band, "Swept band");
            session.sailing.hides_band = !shows_band;
        }
    }
    let Some((bend, span)) = current.bend().map(|bend| (bend, &axis.bends()[bend])) else { return };
    let Some(radius) = axis.least_radius(span) else { return };
    let Some(designed) =
        channel.criteria_at(axis.apex_of(span)).lane_widening(radius, axis.deflection(span))
    else {
        return;
    };
    caption(ui, &format!("Widening per lane in bend {}", bend + 1));
    Row::new("", "As designed", "m", "Chosen under Conditions")
        .result(ui, length_figure(designed, 3));
    for (&estimate, name) in
        Estimate::ALL.iter().zip(["L²/4R", "By the drift angle", "Guyau's L²/R"])
    {
        Row::new("", name, "m", "").result(
            ui,
            channel
                .rules
                .vessel
                .widening(estimate, 1.0, radius)
                .map_or("–".to_owned(), |own| length_figure(own, 3)),
        );
    }
}
