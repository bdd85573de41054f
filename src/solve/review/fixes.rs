//! The suggested fixes of one alignment. Proving a fix is slow, so each is worked out only once.

use std::sync::{Mutex, PoisonError};

use super::Finding;
use crate::base::units::{AngleUnit, LengthUnit};
use crate::project::Alignment;

type Question = (Finding, AngleUnit, LengthUnit);

#[derive(Debug, Default)]
pub(crate) struct KnownFixes(Mutex<Vec<(Question, Option<String>)>>);

/// The things that a fix is proved against, beside the project and the layout.
#[derive(Clone, Copy)]
pub(crate) struct Fixes<'a> {
    pub(crate) alignment: &'a Alignment,
    pub(crate) findings: &'a [Finding],
    pub(crate) known: &'a KnownFixes,
}

impl KnownFixes {
    pub(super) fn get_or_find(
        &self,
        finding: &Finding,
        angles: AngleUnit,
        find: impl FnOnce() -> Option<String>,
    ) -> Option<String> {
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let question = (*finding, angles, LengthUnit::shown());
        if let Some((_, text)) = known().iter().find(|(asked, _)| *asked == question) {
            return text.clone();
        }
        // The lock is not held during the search, so that no other thread waits for it.
        let text = find();
        known().push((question, text.clone()));
        text
    }
}
