//! What the accessibility tree offers to a user just now.

use std::collections::HashMap;

use egui::accesskit::NodeId;
use egui::{Rect, Role, WidgetRect};
use egui_kittest::kittest::NodeT;

use crate::app::context::ContextAccess;
use crate::app::tests::driver::Driver;

/// A widget that is at least this wide and this high, in points, is a drawing or a chart.
const LEAST_VIEW: f32 = 60.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Control,
    Field,
    View,
}

#[derive(Clone)]
pub(super) struct Target {
    pub(super) id: NodeId,
    pub(super) name: String,
    pub(super) kind: Kind,
    /// The part of the widget that is in sight. It is empty if the widget is scrolled away.
    pub(super) rect: Rect,
}

/// Lists the widgets that are enabled, and that no dialog covers.
pub(super) fn targets(user: &Driver) -> Vec<Target> {
    let widgets = widgets(user);
    let mut found = Vec::new();
    for node in user.harness.root().children_recursive() {
        let node = node.accesskit_node();
        let id = node.locate().0;
        let Some(widget) = widgets.get(&id) else { continue };
        let name = node.label().unwrap_or_default();
        let takes_input = widget.sense.senses_click() || widget.sense.senses_drag();
        let kind = match node.role() {
            Role::Label => continue,
            _ if node.is_text_input() => Kind::Field,
            _ if widget.rect.size().min_elem() >= LEAST_VIEW && !name.is_empty() => Kind::View,
            _ if takes_input => Kind::Control,
            _ => continue,
        };
        if widget.enabled && user.harness.ctx.allows_interaction(widget.layer_id) {
            let name = if name.is_empty() { format!("{:?}", node.role()) } else { name };
            found.push(Target { id, name, kind, rect: widget.interact_rect });
        }
    }
    found
}

/// The tree does not say in which layer a widget is, or how much of it is in sight.
#[expect(clippy::disallowed_methods, reason = "the closure only copies the widgets")]
fn widgets(user: &Driver) -> HashMap<NodeId, WidgetRect> {
    user.harness.ctx.viewport(|viewport| {
        let all = viewport.prev_pass.widgets.layers().flat_map(|(_, widgets)| widgets);
        all.map(|widget| (widget.id.accesskit_id(), *widget)).collect()
    })
}
