//! The traps that windows fall into. The harness itself fails on a missing glyph, on a control
//! without an accessible name, and on a window that never stops repainting.

use std::collections::HashSet;

use egui::{Event, Key, Role};
use egui_kittest::kittest::NodeT;

use super::driver::Driver;
use crate::app::command::{BINDINGS, Command};
use crate::app::dock::Tab;
use crate::geometry::curve::Point;

#[test]
fn no_two_shortcuts_clash() {
    let keys: HashSet<_> = BINDINGS.iter().map(|(_, modifiers, key)| (modifiers, key)).collect();
    assert_eq!(keys.len(), BINDINGS.len());
}

#[test]
fn tabbing_through_every_field_changes_nothing_and_reaches_them_all() {
    let mut user = Driver::example(0);
    user.enter("Northing", "5800000.1234");
    let mut reached = HashSet::new();
    user.no_step(|user| {
        for _ in 0..90 {
            user.press(Key::Tab);
            reached.extend(
                user.harness
                    .root()
                    .children_recursive()
                    .filter(|node| node.is_focused())
                    .filter_map(|node| node.accesskit_node().label()),
            );
        }
    });
    assert_eq!(user.points()[1].n, 5_800_000.123_4);
    for name in [
        "File",
        "Tangent tool",
        "Radius",
        "Pin R",
        "Northing",
        "Rule set",
        "Berm",
        "Compare",
        "Plan",
    ] {
        assert!(reached.contains(name), "{name} is not among {reached:?}");
    }
}

#[test]
fn what_is_no_value_is_refused_on_entry() {
    let mut user = Driver::example(0);
    for (text, cause) in [
        ("inf", "not a number"),
        ("nan", "not a number"),
        ("-5", "greater than 0"),
        ("1,200", "could be"),
    ] {
        user.no_step(|user| user.enter("Radius", text));
        assert!(
            user.notice().starts_with("Radius was not changed") && user.notice().contains(cause)
        );
    }
    user.no_step(|user| {
        user.click_field("Radius");
        user.write("999");
        user.press(Key::Escape);
    });
}

#[test]
fn a_value_being_typed_goes_to_its_own_bend_when_another_is_clicked() {
    let mut user = Driver::example(1);
    let second = user.givens(1);
    user.click_field("Radius");
    user.write("444");
    user.click("Bend 2: Complies");
    assert_eq!((user.figures(0).radius, user.givens(1)), (Some(444.0), second));
}

#[test]
fn a_long_dashed_tangent_costs_no_more_when_zoomed_to_five_centimetres() {
    let mut user = Driver::empty();
    user.event(Event::Paste("e\tn\ttangent\n0\t0\n10000\t0\t9000\n15000\t9000".to_owned()));
    let shapes = |user: &Driver| user.harness.output().shapes.len();
    let whole = shapes(&user);
    let camera = &mut user.harness.state_mut().session.camera;
    let on_tangent = Point::new(9000.0, 0.0);
    camera.fit(crate::geometry::curve::Bounds::between(on_tangent, on_tangent).grown(0.025));
    user.harness.run();
    assert!(
        user.pixel() < 0.0002 && shapes(&user) < 2 * whole,
        "{} against {whole}",
        shapes(&user)
    );
}

#[test]
#[expect(clippy::disallowed_methods, reason = "the closure uses only the fonts")]
fn every_symbol_has_a_glyph_without_system_fonts() {
    let user = Driver::empty();
    for font in [egui::FontId::proportional(13.0), crate::app::theme::bold(13.0)] {
        assert!(user.harness.ctx.fonts_mut(|fonts| fonts.has_glyphs(&font, "βα₁≥′″✓✗⚠Δ●○−²·☑☐▸")));
    }
}

#[test]
fn an_idle_window_asks_for_no_repaint_even_with_a_field_in_focus() {
    let mut user = Driver::example(0);
    user.click_field("Radius");
    user.harness.run_steps(40);
    assert_eq!(
        user.harness.output().viewport_output[&egui::ViewportId::ROOT].repaint_delay,
        std::time::Duration::MAX
    );
}

/// 960 × 540 is a full-HD screen at 200 %.
#[test]
fn controls_stay_inside_the_window_and_off_each_other() {
    for size in [[1280.0, 720.0], [960.0, 540.0]] {
        let mut user = Driver::start(size, None, None);
        user.run(Command::OpenExample(2));
        user.harness.state_mut().session.change(crate::project::Change::Levels(Some(5.0), None));
        user.harness.run();
        for (_, tab, _) in Tab::ALL.into_iter().filter(|own| own.0 != Tab::Swept) {
            user.click(tab);
            let plan = user.rect("Plan");
            assert!(plan.width() >= 400.0 && plan.height() >= 250.0, "{tab}: {plan}");
        }
        user.click("Curvature");
        let is_control = |node: &egui_kittest::Node<'_>| {
            matches!(node.accesskit_node().role(), Role::Button | Role::TextInput | Role::ComboBox)
        };
        let controls: Vec<_> = user
            .harness
            .root()
            .children_recursive()
            .filter(is_control)
            .map(|node| node.rect())
            .collect();
        for (index, rect) in controls.iter().enumerate() {
            assert!(rect.left() >= 8.0 && rect.right() <= size[0] + 8.0, "{rect}");
            assert!(
                controls[..index].iter().all(|other| !other.shrink(0.5).intersects(*rect)),
                "{rect}"
            );
        }
        user.press(Key::F1);
        assert!(user.rect("Close").bottom() < size[1] && user.rect("Close").left() > 8.0);
    }
}

#[test]
fn escape_closes_a_menu_and_leaves_the_selection() {
    let mut user = Driver::example(0);
    user.click("View");
    user.press(Key::Escape);
    assert!(!user.shows("Zoom to fit") && user.current().bend() == Some(0));
}
