//! The columns that a stage may use: a core's, or else all of the instance's.

use crate::genetic::genes::Genes;
use crate::lagrangian::Core;
use crate::problem::{Instance, Matrix};
use crate::solver::{Budget, Draft, Resumable};

#[derive(Clone, Copy)]
pub(super) struct SearchSpace<'run> {
    pub matrix: &'run Matrix,
    core: Option<&'run Core>,
}

impl<'run> SearchSpace<'run> {
    pub fn new(instance: &'run Instance, core: Option<&'run Core>) -> Self {
        Self { matrix: core.map_or(instance.matrix(), |core| &core.part.matrix), core }
    }

    /// Genes outside the space are lost.
    pub fn load(self, genes: &Genes, draft: &mut Draft, budget: &mut Budget) -> Resumable {
        match self.core {
            Some(core) => draft.reset(self.matrix, core.places_of(genes.ones()), budget),
            None => draft.reset(self.matrix, genes.ones(), budget),
        }
    }

    pub fn store(self, draft: &Draft, genes: &mut Genes) {
        let origin = |&column| self.core.map_or(column, |core| core.part.origin(column));
        genes.assign(draft.columns().iter().map(origin));
    }
}
