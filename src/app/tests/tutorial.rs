//! The tutorial of the manual, followed step by step.

use std::path::Path;

use egui::{Key, vec2};

use super::driver::Driver;
use super::shaping::grip;
use crate::app::command::Command;
use crate::geometry::bend::Quantity;
use crate::geometry::curve::Point;

const TUTORIAL: &str = include_str!("../../../docs/tutorial.md");

/// A reader's place in the tutorial. It only moves forward, so the steps are tested in its order.
struct Reader(&'static str);

impl Reader {
    /// Reads on to some words, and returns them. The test fails if the tutorial lacks them.
    #[track_caller]
    fn read(&mut self, words: &'static str) -> &'static str {
        let Some((_, rest)) = self.0.split_once(words) else {
            panic!("the tutorial does not say “{words}” here");
        };
        self.0 = rest;
        words
    }
}

fn place_the_tangents(user: &mut Driver, text: &mut Reader) {
    for (mode, field, values) in [
        ("By coordinates", "Easting", ["102000", "189000"]),
        ("By bearing and distance", "Bearing", ["90", "1000"]),
        ("By deflection and distance", "Deflection β", ["43d04m43s", "1000"]),
    ] {
        user.click(text.read(mode));
        if field == "Deflection β" {
            user.click(text.read("To the left"));
        }
        user.enter(field, text.read(values[0]));
        user.write(text.read(values[1]));
        user.press(Key::Enter);
    }
    user.click(text.read("Finish drawing"));
    text.read("**F**");
    user.press(Key::F);
    text.read("it complies");
    assert!(user.shows("✓ Complies") && user.givens(0).is_automatic());
}

fn shape_the_bend(user: &mut Driver, text: &mut Reader) {
    user.enter("Tangent", text.read("595"));
    assert_eq!(user.value("Radius"), text.read("890.324"));
    assert_eq!(user.value("External"), text.read("80.005"));
    for (words, quantity, by) in [
        ("**l**", Quantity::Tangent, vec2(-25.0, 0.0)),
        ("**f**", Quantity::External, vec2(4.0, 9.0)),
        ("**α**", Quantity::Alpha, vec2(-30.0, 4.0)),
    ] {
        text.read(words);
        let from = grip(user, quantity);
        user.one_step(|user| user.drag(from, from + by));
    }
}

fn break_a_rule_and_cure_it(user: &mut Driver, text: &mut Reader) {
    text.read("Press **A**");
    user.press(Key::A);
    user.enter("Tangent", text.read("400"));
    assert_eq!(user.value("Radius"), text.read("598.537"));
    assert!(user.failures() > 0);
    user.click(text.read("Cure the bend"));
    text.read("keeps your 400 m, raises R to 750");
    assert_eq!([user.value("Tangent"), user.value("Radius")], ["400.000", "750.000"]);
    assert!(user.shows("✓ Complies") && user.notice().contains("an arc with parabolas"));
}

fn save_and_stake_out(user: &mut Driver, text: &mut Reader, folder: &Path) {
    text.read("Under **Project**");
    user.click_scrolled("Project");
    user.scroll_to("Project name");
    user.enter("Project name", "Southern link");
    text.read("Ctrl+S");
    user.ctrl(Key::S);
    user.choose(&folder.join("link.towpath"));
    assert_eq!(user.notice(), "Saved link.towpath.");
    text.read("**Stakeout**");
    user.click("Stakeout workspace");
    for option in ["Coordinates", "Toes", "Crests"] {
        user.click(text.read(option));
    }
    text.read("Ctrl+E");
    user.ctrl(Key::E);
    user.choose(&folder.join("pegs.csv"));
    let table = std::fs::read_to_string(folder.join("pegs.csv")).unwrap();
    assert!(["AX20,", "TL20,", "CR20,"].iter().all(|peg| table.contains(peg)));
}

#[test]
fn the_first_five_steps_lead_from_an_empty_window_to_a_table_of_pegs() {
    let (mut user, folder) = (Driver::empty(), tempfile::tempdir().unwrap());
    let mut text = Reader(TUTORIAL);
    place_the_tangents(&mut user, &mut text);
    shape_the_bend(&mut user, &mut text);
    break_a_rule_and_cure_it(&mut user, &mut text);
    save_and_stake_out(&mut user, &mut text, folder.path());
}

#[test]
fn the_sixth_step_leads_from_the_ground_to_a_bill() {
    let mut user = Driver::start([1920.0, 1080.0], None, None);
    let mut text = Reader(TUTORIAL);
    text.read("## 6.");
    user.enter(text.read("Berm"), "4");
    user.menu(&["File", text.read("Add ground…")]);
    user.choose(&Path::new(env!("CARGO_MANIFEST_DIR")).join("projects/valley.tif"));
    text.read("**Tangent**");
    user.run(Command::TangentTool);
    for end in [Point::new(20_600.0, 51_050.0), Point::new(21_800.0, 51_100.0)] {
        user.click_at(user.pos(end));
    }
    user.press(Key::Enter);
    text.read("**Earthworks**");
    user.click("Earthworks workspace");
    user.enter(text.read("Water level"), "47");
    user.click(text.read("Prices"));
    user.enter("Cut, per m³", "5");
    user.enter("Fill, per m³", "4");
    user.click_scrolled(text.read("Cheapest canal"));
    user.click_scrolled(text.read("Find the route"));
    user.click(text.read("Apply"));
    user.click_scrolled(text.read("Print the bill…"));
    assert!(user.shows("Page 1 of"));
}
