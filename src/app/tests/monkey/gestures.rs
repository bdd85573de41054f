//! The events that make up each gesture. Each event gets a frame of its own.

use egui::accesskit::{Action, ActionRequest, NodeId, TreeId};
use egui::{Event, Key, Modifiers, PointerButton, Pos2, Vec2};

fn button(pos: Pos2, button: PointerButton, pressed: bool) -> Event {
    Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE }
}

pub(super) fn click(pos: Pos2, which: PointerButton) -> Vec<Event> {
    vec![Event::PointerMoved(pos), button(pos, which, true), button(pos, which, false)]
}

pub(super) fn double_click(pos: Pos2) -> Vec<Event> {
    let once = click(pos, PointerButton::Primary);
    [&once[..], &once[1..]].concat()
}

/// The events `meanwhile` come while the button is still down.
pub(super) fn drag(from: Pos2, to: Pos2, meanwhile: Vec<Event>) -> Vec<Event> {
    let mut events = vec![Event::PointerMoved(from), button(from, PointerButton::Primary, true)];
    events.extend([0.5, 1.0].map(|share| Event::PointerMoved(from.lerp(to, share))));
    events.extend(meanwhile);
    events.push(button(to, PointerButton::Primary, false));
    events
}

pub(super) fn wheel(pos: Pos2, delta: Vec2, modifiers: Modifiers) -> Vec<Event> {
    let (unit, phase) = (egui::MouseWheelUnit::Point, egui::TouchPhase::Move);
    let source = egui::MouseWheelSource::Wheel;
    vec![Event::PointerMoved(pos), Event::MouseWheel { unit, delta, phase, source, modifiers }]
}

pub(super) fn press(modifiers: Modifiers, key: Key) -> Vec<Event> {
    let event = |pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers };
    vec![event(true), event(false)]
}

pub(super) fn with_shift(gesture: Vec<Event>) -> Vec<Event> {
    let hold = |modifiers| vec![Event::ModifiersChanged(modifiers)];
    [hold(Modifiers::SHIFT), gesture, hold(Modifiers::NONE)].concat()
}

/// Types over the selected text, and leaves the field with a key.
pub(super) fn type_text(text: &str, last_key: Key) -> Vec<Event> {
    let typing = match text {
        "" => press(Modifiers::NONE, Key::Backspace),
        _ => vec![Event::Text(text.to_owned())],
    };
    [typing, press(Modifiers::NONE, last_key)].concat()
}

pub(super) fn scroll_into_view(target_node: NodeId) -> Vec<Event> {
    let (action, target_tree) = (Action::ScrollIntoView, TreeId::ROOT);
    let request = ActionRequest { action, target_node, target_tree, data: None };
    vec![Event::AccessKitActionRequest(request)]
}
