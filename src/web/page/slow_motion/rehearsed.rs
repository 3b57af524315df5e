//! The recording that slow motion walks through.

use crate::Run;
use crate::genetic::GenerationRecord;
use crate::web::page::lift;

/// A copy of the run that has made the next generation, and its recording in the user's columns.
pub(in crate::web::page) struct Rehearsed {
    pub(super) run: Run,
    pub record: GenerationRecord,
}

impl Rehearsed {
    pub fn new(run: Run) -> Option<Self> {
        let (evolution, reduction) = run.evolution()?;
        Some(Self { record: lift::record(evolution.record()?, reduction), run })
    }
}
