//! How far long work has come, for whoever started it on this thread.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32};

use super::FileError;
use crate::base::message::JobFault;

#[derive(Debug, Default)]
pub(crate) struct Progress {
    thousandths: AtomicU32,
    is_cancelled: AtomicBool,
}

thread_local! {
    static WATCHER: RefCell<Option<Arc<Progress>>> = const { RefCell::new(None) };
}

impl Progress {
    /// From now on, what this thread reports comes here.
    pub(crate) fn watch_this_thread(self: Arc<Self>) {
        WATCHER.set(Some(self));
    }

    /// `None` until something is reported.
    pub(crate) fn fraction(&self) -> Option<f32> {
        Some(self.thousandths.load(Relaxed)).filter(|&n| n > 0).map(|n| n as f32 / 1000.0)
    }

    pub(crate) fn cancel(&self) {
        self.is_cancelled.store(true, Relaxed);
    }
}

/// Fails once the work is cancelled.
pub(crate) fn report(done: usize, total: usize) -> Result<(), FileError> {
    WATCHER.with_borrow(|watcher| match watcher {
        Some(progress) if progress.is_cancelled.load(Relaxed) => {
            Err(FileError::new(JobFault::Cancelled))
        }
        Some(progress) => {
            progress
                .thousandths
                .store((1000.0 * done as f64 / total.max(1) as f64) as u32, Relaxed);
            Ok(())
        }
        None => Ok(()),
    })
}

pub(crate) fn is_cancelled() -> bool {
    WATCHER.with_borrow(|watcher| {
        watcher.as_ref().is_some_and(|progress| progress.is_cancelled.load(Relaxed))
    })
}
