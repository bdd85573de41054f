//! Which file each alignment of the open project came from.

use crate::project::Alignment;
use crate::solve::review::{Origin, Origins};

/// The files opened, imported or saved, each with its alignments as they were then.
#[derive(Default)]
pub(super) struct Files(Vec<(Origin, Vec<Alignment>)>);

/// Where the first says what its automatic bends came to, the second's must have come to the same.
fn is_same_axis(a: &Alignment, b: &Alignment) -> bool {
    let givens = |own: &Alignment| -> Vec<_> {
        own.points.iter().map(|pi| (pi.point(), pi.bend.givens)).collect()
    };
    (a.start_station, &a.station_equations, &a.elements)
        == (b.start_station, &b.station_equations, &b.elements)
        && givens(a) == givens(b)
        && a.points
            .iter()
            .zip(&b.points)
            .all(|(then, now)| then.bend.settled.is_none() || then.bend.settled == now.bend.settled)
}

impl Files {
    pub(super) fn note(&mut self, origin: Origin, alignments: &[Alignment]) {
        self.0.push((origin, alignments.to_vec()));
    }

    /// Notes that the project was saved, which replaces what that file held before.
    pub(super) fn note_saved(&mut self, origin: Origin, alignments: &[Alignment]) {
        self.0.retain(|(earlier, _)| earlier.file != origin.file);
        self.note(origin, alignments);
    }

    /// Keeps track of an alignment that the user has given another name.
    pub(super) fn follow_renaming(&mut self, old_name: &str, new_name: &str) {
        for (_, held) in &mut self.0 {
            // The old name stays too, because the user may undo the renaming.
            if let Some(old) = held.iter().find(|alignment| alignment.name == old_name) {
                held.push(Alignment { name: new_name.to_owned(), ..old.clone() });
            }
        }
    }

    /// The first file that holds an alignment as it is, or else the last that held one of its name.
    pub(super) fn origins_of(&self, alignment: &Alignment) -> Origins {
        // Two files may hold the same axis, and then the name tells which one it came from.
        let holder = |needs_name: bool| {
            let is_it = |own: &Alignment| {
                (!needs_name || own.name == alignment.name) && is_same_axis(own, alignment)
            };
            self.0.iter().find(|(_, held)| held.iter().any(is_it))
        };
        let unchanged = holder(true).or_else(|| holder(false));
        let namesake =
            || self.0.iter().rfind(|(_, held)| held.iter().any(|own| own.name == alignment.name));
        Origins {
            axis: unchanged.or_else(namesake).map(|(origin, _)| origin.clone()),
            is_changed: unchanged.is_none(),
            ..Origins::default()
        }
    }
}
