//! From whom an offspring has each of its columns.

use serde::Serialize;
use tsify::Tsify;

use crate::genetic::{Birth, GenerationRecord, Genes};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) enum Source {
    X,
    Y,
    Both,
    /// Every individual has it.
    Presolve,
    /// The individual has no parents.
    Unbred,
    /// A stage added it, and no parent passed it on.
    New,
}

/// An offspring as it is after its first `stages` stages.
pub(super) struct Heredity<'record> {
    birth: &'record Birth,
    stages: usize,
    x: &'record Genes,
    /// Only if the two were combined.
    y: Option<&'record Genes>,
}

impl<'record> Heredity<'record> {
    pub fn new(
        record: &'record GenerationRecord,
        birth: &'record Birth,
        stages: usize,
    ) -> Option<Self> {
        let (x, y) = record.parents_of(birth)?;
        Some(Self { birth, stages, x: &x.genes, y: birth.mating.mate().and(y).map(|y| &y.genes) })
    }

    /// For a gene that is 1: who passed it on, or else the last stage that set it.
    pub fn source(&self, gene: u32) -> (Source, Option<usize>) {
        let steps = self.birth.steps(self.x).take(self.stages).enumerate();
        let setting = steps.filter(|(_, (_, old, new))| !old.get(gene) && new.get(gene));
        match (setting.last().map(|step| step.0), self.y.is_some_and(|y| y.get(gene))) {
            (None, false) => (Source::X, None),
            (None, true) => (Source::Both, None),
            // The first stage is the operator.
            (Some(0), true) => (Source::Y, None),
            (turn, _) => (Source::New, turn),
        }
    }

    /// For a gene that is 0: whether a stage cleared it, where heredity alone would have left a 1.
    pub fn is_dropped(&self, gene: u32) -> bool {
        let mut earlier = self.birth.stages.iter().take(self.stages);
        self.x.get(gene) && self.y.is_none_or(|y| y.get(gene))
            || earlier.any(|(_, genes)| genes.get(gene))
    }
}
