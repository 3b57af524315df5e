//! A caller's operator in the genetic loop. It sees the user's own columns, whatever presolve removed.

use std::sync::Arc;

use crate::genetic::{Custom, Genes};
use crate::presolve::Reduction;
use crate::problem::{Generator, Problem, Random};
use crate::settings::OwnOperator;

#[derive(Debug)]
pub(super) struct Lifted {
    operator: OwnOperator,
    problem: Problem,
    reduction: Arc<Reduction>,
}

impl Lifted {
    /// None where presolve has left nothing to breed.
    pub fn of(
        operator: &Option<OwnOperator>,
        reduction: &Arc<Reduction>,
    ) -> Option<Arc<dyn Custom>> {
        let operator = operator.clone().filter(|_| !reduction.is_solved())?;
        let problem = Problem(reduction.original().clone());
        Some(Arc::new(Self { operator, problem, reduction: reduction.clone() }))
    }

    fn lift(&self, genes: &Genes) -> Vec<bool> {
        let mut lifted = vec![false; self.problem.costs().len()];
        self.reduction.lift(genes.ones()).for_each(|column| lifted[column as usize] = true);
        lifted
    }
}

impl Custom for Lifted {
    /// What the child says of a column that presolve or a restriction has settled is passed over.
    fn child_of(&self, parents: &[&Genes], random: &mut Random) -> Result<Genes, String> {
        let (mut z, mut generator) = (Genes::zeros(parents[0].len()), Generator(random.clone()));
        let lifted = Vec::from_iter(parents.iter().map(|genes| self.lift(genes)));
        let child = self.operator.call(&lifted, &self.problem, &mut generator)?;
        *random = generator.0;
        z.assign((0..z.len() as u32).filter(|&at| child[self.reduction.lift_column(at) as usize]));
        Ok(z)
    }

    fn work(&self) -> usize {
        // An interpreter takes about this long over each gene.
        8 * self.problem.costs().len()
    }
}
