//! What a project says that has no effect, or is likely a slip.

use super::{Project, StepKind};
use crate::message::Warning;

impl Project {
    pub(crate) fn doubts(&self) -> Vec<Warning> {
        let mut doubts = Vec::new();
        if self.conditions.widening_multiple.is_some() && self.conditions.widening.is_none() {
            doubts.push(Warning::MultipleWithoutWidening);
        }
        let banks = self.section.iter().flat_map(|section| section.banks());
        if banks.into_iter().any(|bank| (bank.bench_height > 0.0) != (bank.bench_width > 0.0)) {
            doubts.push(Warning::HalfABench);
        }
        for alignment in &self.alignments {
            let falls = alignment.flow.is_some() || alignment.gradient.is_some_and(|own| own < 0.0);
            let rising = alignment
                .steps
                .iter()
                .position(|step| step.kind == StepKind::Drop && step.rise > 0.0);
            if let Some(index) = rising.filter(|_| falls) {
                doubts.push(Warning::DropRises { title: alignment.steps[index].title(index) });
            }
        }
        doubts
    }
}
