//! A random user, who must never freeze or crash the window.
//!
//! The user finds what to press in the accessibility tree, so a new widget is covered as soon as it
//! is shown. Jobs run beside the frames, as they do in the real window. Their timing varies, so a
//! failure lists the last actions as well as the seed. `TOWPATH_FUZZ` multiplies the number of seeds,
//! and `TOWPATH_SEED` sets the first one.

mod gestures;
mod sandbox;
mod targets;
mod user;
mod watchdog;

use std::time::Duration;

use super::driver::Driver;
use crate::project::{EXAMPLES, Project};
use crate::testing::fuzzing;
use user::{Experience, Monkey};
use watchdog::watch;

/// The seeds start from each example and from an empty project in turn.
const STARTS: usize = EXAMPLES.len() + 1;
const ROUNDS: u32 = 2;
const ACTIONS: usize = 80;
/// No frame takes this long, even on a busy machine.
const LONGEST_FRAME: Duration = Duration::from_secs(120);

#[test]
fn a_random_user_freezes_nothing_and_can_save_undo_and_redo_everything() {
    let seeds = fuzzing(ROUNDS).cases as usize * STARTS;
    let first: usize = std::env::var("TOWPATH_SEED").map_or(0, |seed| seed.parse().unwrap());
    let outcome = watch(LONGEST_FRAME, move |log| {
        let mut experience = Experience::default();
        for seed in first..first + seeds {
            log.start(seed);
            let mut monkey = Monkey::new(seed, seed % STARTS, log, &mut experience);
            monkey.visit_each_workspace();
            for _ in 0..ACTIONS {
                monkey.act();
            }
            log.action("save, undo and redo everything".to_owned());
            check_history(&mut monkey.driver, &monkey.opened);
        }
        experience.check_reach();
    });
    if let Err(report) = outcome {
        panic!("{report}");
    }
}

fn check_history(user: &mut Driver, opened: &Project) {
    let document = &mut user.harness.state_mut().session.document;
    let saved = document.committed().settled();
    assert_eq!(Project::from_json(&saved.to_json()).unwrap(), saved);

    let end = document.committed().project.clone();
    let count = document.undo_steps();
    for _ in 0..count {
        assert_ne!(document.next_undo(), Some("the change of the project"), "an edit has no name");
        document.undo();
    }
    assert_eq!(&document.committed().project, opened);
    for _ in 0..count {
        document.redo();
    }
    assert_eq!(document.committed().project, end);
}
