//! Runs the random user on a thread of its own, and reports a frame that does not end.

use std::collections::VecDeque;
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::time::Duration;

/// A report lists this many actions.
const LAST_ACTIONS: usize = 25;

enum Entry {
    Seed(usize),
    Action(String),
    FrameEnded,
}

/// The user tells the watchdog through this log what it does.
pub(super) struct Log(Sender<Entry>);

impl Log {
    pub(super) fn start(&self, seed: usize) {
        self.0.send(Entry::Seed(seed)).ok();
    }

    pub(super) fn action(&self, action: String) {
        self.0.send(Entry::Action(action)).ok();
    }

    pub(super) fn frame_ended(&self) {
        self.0.send(Entry::FrameEnded).ok();
    }
}

/// The error says that the user panicked, or logged nothing for longer than `limit`.
pub(super) fn watch(
    limit: Duration,
    user: impl FnOnce(&Log) + Send + 'static,
) -> Result<(), String> {
    let (sender, entries) = channel();
    let thread = std::thread::spawn(move || user(&Log(sender)));
    let mut seed = 0;
    let mut actions = VecDeque::new();
    let failure = loop {
        match entries.recv_timeout(limit) {
            Ok(Entry::Seed(next)) => {
                seed = next;
                actions.clear();
            }
            Ok(Entry::Action(action)) => {
                if actions.len() == LAST_ACTIONS {
                    actions.pop_front();
                }
                actions.push_back(action);
            }
            Ok(Entry::FrameEnded) => {}
            // A frozen thread cannot be stopped. It ends with the test program.
            Err(RecvTimeoutError::Timeout) => break "A frame did not end",
            Err(RecvTimeoutError::Disconnected) => match thread.join() {
                Ok(()) => return Ok(()),
                Err(_) => break "The window panicked",
            },
        }
    };
    let actions = Vec::from(actions).join("\n  ");
    Err(format!("{failure} with seed {seed}. The last actions were:\n  {actions}"))
}

#[test]
fn a_frame_that_does_not_end_is_reported_with_the_seed_and_the_last_actions() {
    let (_never_sent, lock) = channel::<()>();
    let report = watch(Duration::from_secs(3), move |log| {
        log.start(7);
        log.action("right-click “Long section”".to_owned());
        lock.recv().ok();
    });
    let report = report.unwrap_err();
    assert!(report.starts_with("A frame did not end with seed 7"), "{report}");
    assert!(report.ends_with("right-click “Long section”"), "{report}");
}
