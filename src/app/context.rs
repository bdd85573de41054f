//! Access to the state of the egui context that cannot freeze the window.
//!
//! Methods such as `Context::data_mut` hold a lock while they run a closure. If that closure uses
//! the context again, even through a `Response` or a `Ui`, the program waits for ever. The wrappers
//! here take values, or plain functions that can capture nothing. `clippy.toml` forbids the
//! original methods in every other file.
#![expect(clippy::disallowed_methods, reason = "no code that runs under the lock has the context")]

use egui::{Context, Event, Id, InputState, Key, Memory, Modifiers, Options, Style, Theme};

/// These methods are also available on a `Ui`, which dereferences to its context.
pub(super) trait ContextAccess {
    fn read_input<T>(&self, read: fn(&InputState) -> T) -> T;

    fn read_memory<T>(&self, read: fn(&Memory) -> T) -> T;

    fn access_options<T>(&self, access: fn(&mut Options) -> T) -> T;

    /// Changes egui's memory of one widget.
    fn change_memory(&self, id: Id, change: fn(&mut Memory, Id));

    fn change_style<T: Sync>(&self, theme: Theme, with: &'static T, change: fn(&T, &mut Style));

    /// Replaces the events of this frame, so that later widgets see only these.
    fn set_events(&self, events: Vec<Event>);

    fn is_key_pressed(&self, key: Key) -> bool;

    /// Tells whether a key was pressed with no modifier, and hides it from later widgets.
    fn consume_key(&self, key: Key) -> bool;

    fn has_focus(&self, id: Id) -> bool;

    fn stop_text_input(&self);

    /// Tells whether a layer takes input, which it does not under a dialog.
    fn allows_interaction(&self, layer: egui::LayerId) -> bool;

    /// Keeps a value from one frame to the next.
    fn store<T: Clone + Send + Sync + 'static>(&self, id: Id, value: T);

    fn stored<T: Clone + 'static>(&self, id: Id) -> Option<T>;

    fn take_stored<T: Clone + 'static>(&self, id: Id) -> Option<T>;
}

impl ContextAccess for Context {
    fn read_input<T>(&self, read: fn(&InputState) -> T) -> T {
        self.input(read)
    }

    fn read_memory<T>(&self, read: fn(&Memory) -> T) -> T {
        self.memory(read)
    }

    fn access_options<T>(&self, access: fn(&mut Options) -> T) -> T {
        self.options_mut(access)
    }

    fn change_memory(&self, id: Id, change: fn(&mut Memory, Id)) {
        self.memory_mut(|memory| change(memory, id));
    }

    fn change_style<T: Sync>(&self, theme: Theme, with: &'static T, change: fn(&T, &mut Style)) {
        self.style_mut_of(theme, |style| change(with, style));
    }

    fn set_events(&self, events: Vec<Event>) {
        self.input_mut(|input| input.events = events);
    }

    fn is_key_pressed(&self, key: Key) -> bool {
        self.input(|input| input.key_pressed(key))
    }

    fn consume_key(&self, key: Key) -> bool {
        self.input_mut(|input| input.consume_key(Modifiers::NONE, key))
    }

    fn has_focus(&self, id: Id) -> bool {
        self.memory(|memory| memory.has_focus(id))
    }

    fn stop_text_input(&self) {
        self.memory_mut(Memory::stop_text_input);
    }

    fn allows_interaction(&self, layer: egui::LayerId) -> bool {
        self.memory(|memory| memory.allows_interaction(layer))
    }

    fn store<T: Clone + Send + Sync + 'static>(&self, id: Id, value: T) {
        self.data_mut(|data| {
            data.insert_temp(id, value);
        });
    }

    fn stored<T: Clone + 'static>(&self, id: Id) -> Option<T> {
        self.data(|data| data.get_temp(id))
    }

    fn take_stored<T: Clone + 'static>(&self, id: Id) -> Option<T> {
        let value = self.stored(id);
        self.data_mut(|data| data.remove::<T>(id));
        value
    }
}
