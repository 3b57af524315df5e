//! A recorded generation, told one offspring at a time.

mod offspring;
mod operation;
mod ranking;
mod strips;

pub(super) use offspring::Offspring;
pub(super) use ranking::Rehearsal;

use super::lift;
use crate::Run;
use crate::genetic::GenerationRecord;

/// A copy of the run that has made the next generation, and its recording in the user's columns.
pub(super) struct Rehearsed {
    run: Run,
    pub record: GenerationRecord,
}

impl Rehearsed {
    pub fn new(run: Run) -> Option<Self> {
        let (evolution, reduction) = run.evolution()?;
        Some(Self { record: lift::record(evolution.record()?, reduction), run })
    }
}
