//! Adding, moving and removing locks, drops and bridges.

use super::current::{Current, Selection};
use super::panels::place;
use super::session::Session;
use crate::base::units::{in_metres, to_step};
use crate::canal::channel::Structure;
use crate::geometry::axis::Axis;
use crate::project::{Alignment, Bridge, Change, Place, Step, StepKind};

/// A step is not dragged nearer to another, in metres.
const APART: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Lock,
    Drop,
    Bridge,
}

impl Kind {
    pub(super) const ALL: [Self; 3] = [Self::Lock, Self::Drop, Self::Bridge];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Lock => "lock",
            Self::Drop => "drop",
            Self::Bridge => "bridge",
        }
    }
}

/// Steps are kept in the order of their stations, so the one with this index may get another.
pub(super) fn with_steps(steps: Vec<Step>, index: usize, axis: &Axis) -> (Change, Structure) {
    let mut numbered: Vec<(usize, Step)> = steps.into_iter().enumerate().collect();
    place::sort(&mut numbered, axis, |(_, step)| step.place);
    let index = numbered.iter().position(|(old, _)| *old == index).unwrap_or(index);
    (Change::Steps(numbered.into_iter().map(|(_, step)| step).collect()), Structure::Step(index))
}

impl Structure {
    pub(super) fn is_in(self, alignment: &Alignment) -> bool {
        match self {
            Self::Step(index) => index < alignment.steps.len(),
            Self::Bridge(index) => index < alignment.bridges.len(),
        }
    }
}

impl Session {
    /// Where the pointer last was on the canal, unless a station is given.
    pub(super) fn add_structure(&mut self, kind: Kind, station: Option<f64>) {
        let current = self.current();
        let (Some(axis), alignment) = (current.layout().axis(), current.alignment()) else {
            return;
        };
        let pointed = station.or(self.hover.last);
        let (change, added) = if kind == Kind::Bridge {
            let place =
                place::for_new(axis, pointed, alignment.bridges.iter().map(|own| own.place));
            let new = Bridge { name: String::new(), place, soffit: None, span: None };
            (
                Change::Bridges([&alignment.bridges[..], &[new]].concat()),
                Structure::Bridge(alignment.bridges.len()),
            )
        } else {
            let place = place::for_new(axis, pointed, alignment.steps.iter().map(|own| own.place));
            let new = match kind {
                Kind::Lock => Step::new(StepKind::Lock, place, in_metres(2.0)),
                _ => Step::new(StepKind::Drop, place, in_metres(-1.0)),
            };
            with_steps([&alignment.steps[..], &[new]].concat(), alignment.steps.len(), axis)
        };
        self.change(change);
        self.select(Selection::Structure(added));
    }

    pub(super) fn remove_structure(&mut self, structure: Structure) {
        let Alignment { mut steps, mut bridges, .. } = self.current().alignment().clone();
        match structure {
            Structure::Step(index) => {
                // The water beyond it keeps the gradient that it had.
                let gradient = steps.remove(index).gradient;
                if let Some(next) = steps.get_mut(index) {
                    next.gradient = next.gradient.or(gradient);
                }
                self.change(Change::Steps(steps));
            }
            Structure::Bridge(index) => {
                bridges.remove(index);
                self.change(Change::Bridges(bridges));
            }
        }
        self.select(Selection::Nothing);
    }

    /// Shows one of `before`'s structures at a round station, in multiples of `step`. It is then
    /// placed on the plan, and so stays when the axis is edited upstream.
    pub(super) fn preview_structure(
        &mut self,
        before: &Current,
        structure: Structure,
        station: f64,
        step: f64,
    ) {
        let (Some(channel), alignment) = (&before.layout().channel, before.alignment()) else {
            return;
        };
        let axis = &channel.axis;
        let station = to_step(station, step).clamp(axis.start(), axis.end());
        let place = Place::At(axis.sample(station).pose.point);
        let (change, moved) =
            match structure {
                Structure::Step(index) => {
                    if channel.long_section.steps.iter().any(|other| {
                        other.index != index && (other.station - station).abs() < APART
                    }) {
                        return;
                    }
                    let mut steps = alignment.steps.clone();
                    steps[index].place = place;
                    with_steps(steps, index, axis)
                }
                Structure::Bridge(index) => {
                    let mut bridges = alignment.bridges.clone();
                    bridges[index].place = place;
                    (Change::Bridges(bridges), structure)
                }
            };
        self.preview(change);
        self.select(Selection::Structure(moved));
    }
}

/// What a right click on the canal offers.
pub(super) fn menu(ui: &mut egui::Ui, session: &mut Session, station: f64) {
    for kind in Kind::ALL {
        if ui.button(format!("Add a {} here", kind.name())).clicked() {
            session.add_structure(kind, Some(station));
        }
    }
}
