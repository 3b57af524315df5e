//! One pass of the pseudocode's inner loop: draw an operator, spin for parents, cut, and apply it.

use super::genes::Genes;
use super::operators::{self, Operator};
use super::population::Individual;
use super::roulette::Roulette;
use crate::problem::Random;
use crate::settings::Settings;

/// One turn of the roulette.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Spin {
    pub v: f64,
    /// The parent's rank, from 0.
    pub parent: usize,
}

/// Every random draw behind one offspring, but for fusion's coins.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Mating {
    /// The v that chose the operator.
    pub v: f64,
    pub operator: Operator,
    pub x: Spin,
    /// Reproduction only.
    pub y: Option<Spin>,
    /// The cut as the paper counts it, from 1. Fusion has none.
    pub s: Option<u32>,
    /// Crossover's second cut.
    pub t: Option<u32>,
}

pub(super) struct Parents<'run> {
    pub individuals: &'run [Individual],
    pub roulette: &'run Roulette,
    /// The genes that crossover and mutation may touch; without a core, any.
    pub core: Option<&'run [u32]>,
}

impl Parents<'_> {
    pub fn mate(&self, settings: &Settings, random: &mut Random, z: &mut Genes) -> Mating {
        let v = random.unit();
        let operator = Operator::select(v, settings.reproduction, settings.crossover);
        let mut mating = Mating { v, operator, x: self.spin(random), y: None, s: None, t: None };
        let x = &self.individuals[mating.x.parent].genes;
        let choices = self.core.map_or(x.len(), <[u32]>::len);
        let gene = |choice: usize| self.core.map_or(choice as u32, |core| core[choice]);

        match operator {
            Operator::Reproduction => {
                let y = &self.individuals[mating.y.insert(self.spin(random)).parent].genes;
                if settings.fusion {
                    operators::fusion(x, y, random, z);
                } else {
                    let s = 1 + random.below(x.len());
                    let reproduce = if settings.one_point {
                        operators::one_point
                    } else {
                        operators::reproduction
                    };
                    reproduce(x, y, s, z);
                    mating.s = Some(s as u32);
                }
            }
            Operator::Crossover => {
                let first = random.below(choices);
                // t ≠ s, unless there is only one gene.
                let second = (first + 1 + random.below((choices - 1).max(1))) % choices;
                let (s, t) = (gene(first), gene(second));
                operators::crossover(x, s, t, z);
                (mating.s, mating.t) = (Some(s + 1), Some(t + 1));
            }
            Operator::Mutation => {
                let s = gene(random.below(choices));
                operators::mutation(x, s, z);
                mating.s = Some(s + 1);
            }
        }
        mating
    }

    fn spin(&self, random: &mut Random) -> Spin {
        let v = random.unit();
        Spin { v, parent: self.roulette.slice_at(v) }
    }
}
