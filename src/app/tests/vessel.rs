//! The Vessel workspace.

use egui::Key;

use super::driver::Driver;

fn skipper() -> Driver {
    let mut user = Driver::example(0);
    assert!(!user.shows("Design speed") && !user.shows("Return current"));
    user.no_step(|user| user.ctrl(Key::Num4));
    user
}

#[test]
fn the_convoy_has_its_published_figures_and_its_speed_is_checked() {
    let mut user = skipper();
    for (field, value) in [
        ("Vessel length", "183"),
        ("Beam", "11.4"),
        ("Draught", "3"),
        ("Bottom width", "36"),
        ("Side slope", "2"),
        ("Design speed", "8.5"),
    ] {
        user.one_step(|user| user.enter(field, value));
    }
    assert!(
        user.shows("0.780 m/s")
            && user.shows("(332 CV)")
            && user.shows("over the limit of 0.75 m/s")
    );
    user.enter("Design speed", "11");
    assert!(user.shows("above the limit speed of 10.1"));
    user.ctrl(Key::Num3);
    assert!(user.shows("The design speed is 11.00 km/h"));
}

#[test]
fn cargo_gives_the_draught_and_the_rudder_a_rule_set() {
    let (mut user, folder) = (skipper(), tempfile::tempdir().unwrap());
    std::fs::write(
        folder.path().join("box.csv"),
        "x;0;3\n0;4,75;4,75\n40;4,75;4,75\n80;4,75;4,75\n",
    )
    .unwrap();
    user.click("Gauging");
    user.one_step(|user| {
        user.click("Load a table…");
        user.choose(&folder.path().join("box.csv"));
    });
    user.enter("Light draught", "0.5");
    user.one_step(|user| user.enter("Cargo", "1520"));
    assert!(user.shows("2.500 m"));
    user.one_step_outside_the_project(|user| user.enter("Marks read", "1 1 1,5 1,5"));
    assert!(user.shows("570.0 t"));
    user.click("Towing");
    user.enter("Propeller", "2");
    user.enter("Engine power", "280 CV");
    assert!(user.shows("This tug can tow it"));
    user.click("Turning");
    user.enter("Rudder area", "7.5");
    user.enter("Margin on k", "5");
    user.one_step(|user| user.click("Use as the rule set"));
    assert_eq!(user.project().rules.unwrap().min_radius, Some(703.0));
    // Half the cargo sinks the box by half as much: 0.5 m + 760 t / 760 m².
    user.click("Gauging");
    user.enter("Cargo", "760");
    user.click("Turning");
    user.click("Use as the rule set");
    assert!(user.notice().contains("draught is 1.5 m"), "{}", user.notice());
}
