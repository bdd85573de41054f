//! Values that the window keeps until what they follow from changes.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

use super::job::Job;
use crate::base::units::LengthUnit;
use crate::solve::design::Layout;
use crate::solve::review::{Finding, Solved};

/// Equal to another only if both are the very same stage, which is quick to tell.
pub(super) struct Stage<T: ?Sized>(Arc<T>);

impl<T: ?Sized> Stage<T> {
    pub(super) fn of(stage: &Arc<T>) -> Self {
        Self(Arc::clone(stage))
    }
}

impl<T: ?Sized> Clone for Stage<T> {
    fn clone(&self) -> Self {
        Self::of(&self.0)
    }
}

impl<T: ?Sized> std::ops::Deref for Stage<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: ?Sized> PartialEq for Stage<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

/// An alignment's axis, banks, levels and findings, with the grid that they are on.
#[derive(PartialEq)]
pub(super) struct Stages(Stage<Layout>, Stage<[Finding]>, Option<String>, Option<f64>, LengthUnit);

impl Stages {
    pub(super) fn of(solved: &Solved, alignment: usize) -> Self {
        let (layout, findings) = (solved.layout(alignment), solved.findings(alignment));
        Self(
            Stage(Arc::clone(layout)),
            Stage(Arc::clone(findings)),
            solved.project.crs.clone(),
            solved.project.scale_factor,
            solved.project.units,
        )
    }
}

/// A value worked out once for its inputs and the unit shown.
pub(super) struct Kept<Inputs, Value>(Cell<Option<Entry<Inputs, Value>>>);

type Entry<Inputs, Value> = ((Inputs, LengthUnit), Rc<Value>);

impl<Inputs, Value> Default for Kept<Inputs, Value> {
    fn default() -> Self {
        Self(Cell::new(None))
    }
}

impl<Inputs: PartialEq, Value> Kept<Inputs, Value> {
    pub(super) fn of(&self, inputs: Inputs, compute: impl FnOnce() -> Value) -> Rc<Value> {
        let inputs = (inputs, LengthUnit::shown());
        let kept = self.0.take().filter(|(earlier, _)| *earlier == inputs);
        let (inputs, value) = kept.unwrap_or_else(|| (inputs, Rc::new(compute())));
        self.0.set(Some((inputs, Rc::clone(&value))));
        value
    }
}

/// A value that any edit of the project may change.
pub(super) type Cached<Key, Value> = Kept<(Stage<Solved>, Key), Value>;

impl<Key: PartialEq, Value> Cached<Key, Value> {
    pub(super) fn get(
        &self,
        solved: &Arc<Solved>,
        key: Key,
        compute: impl FnOnce() -> Value,
    ) -> Rc<Value> {
        self.of((Stage(Arc::clone(solved)), key), compute)
    }
}

/// A stage that is too slow for a frame. It is worked out on another thread, and until it is back
/// the last value stands in, marked as out of date.
pub(super) struct Slow<Inputs, Value> {
    done: Option<(Inputs, Rc<Value>)>,
    under_way: Option<(Inputs, Option<Job<Value>>)>,
}

pub(super) enum Latest<Value> {
    Current(Rc<Value>),
    OutOfDate(Rc<Value>),
    NoneYet,
}

impl<Inputs, Value> Default for Slow<Inputs, Value> {
    fn default() -> Self {
        Self { done: None, under_way: None }
    }
}

impl<Inputs: PartialEq, Value: Send + 'static> Slow<Inputs, Value> {
    /// New inputs cancel the work on the old ones.
    pub(super) fn of(
        &mut self,
        ctx: &egui::Context,
        inputs: Inputs,
        start: impl FnOnce() -> Job<Value>,
    ) -> Latest<Value> {
        if let Some((_, value)) = self.done.as_ref().filter(|(earlier, _)| *earlier == inputs) {
            self.under_way = None;
            return Latest::Current(Rc::clone(value));
        }
        let under_way = self.under_way.take().filter(|(wanted, _)| *wanted == inputs);
        let (inputs, job) = under_way.unwrap_or_else(|| (inputs, Some(start())));
        match job.as_ref().and_then(|job| job.finished(ctx)) {
            Some(Ok(value)) => {
                return Latest::Current(Rc::clone(&self.done.insert((inputs, Rc::new(value))).1));
            }
            // Work that failed is not tried again until its inputs change.
            Some(Err(_)) => self.under_way = Some((inputs, None)),
            None => self.under_way = Some((inputs, job)),
        }
        self.done.as_ref().map_or(Latest::NoneYet, |(_, value)| Latest::OutOfDate(Rc::clone(value)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slow_value_is_out_of_date_until_its_work_is_back() {
        let (ctx, mut slow) = (egui::Context::default(), Slow::default());
        assert!(
            matches!(slow.of(&ctx, 1, || Job::start(|| Ok(10))), Latest::Current(value) if *value == 10)
        );
        let (finish, finished) = std::sync::mpsc::channel();
        let waiting = || Job::start(move || Ok(finished.recv().unwrap())).impatient();
        assert!(matches!(slow.of(&ctx, 2, waiting), Latest::OutOfDate(value) if *value == 10));
        finish.send(20).unwrap();
        while !matches!(slow.of(&ctx, 2, || unreachable!()), Latest::Current(value) if *value == 20)
        {
            std::thread::yield_now();
        }
    }
}
