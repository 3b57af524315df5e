//! Variation: how an offspring comes from its parents.

use super::genes::Genes;
use super::operators::{self, Operator};
use super::parts::Part;
use super::population::Individual;
use super::roulette::Roulette;
use super::selection::{Selection, Spin};
use crate::problem::Random;
use crate::settings::Settings;

/// Every random draw behind one offspring, but for uniform crossover's coins.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Mating {
    /// The v that chose the operator.
    pub v: f64,
    pub operator: Operator,
    pub x: Spin,
    /// Reproduction only.
    pub y: Option<Spin>,
    /// The cut as the paper counts it, from 1. Uniform crossover has none.
    pub s: Option<u32>,
    /// Crossover's second cut.
    pub t: Option<u32>,
}

pub(super) struct Parents<'run> {
    pub individuals: &'run [Individual],
    pub selection: &'run dyn Selection,
    pub roulette: &'run Roulette,
    /// The genes that crossover and mutation may touch; without a core, any.
    pub core: Option<&'run [u32]>,
}

impl Parents<'_> {
    fn pick(&self, random: &mut Random) -> Spin {
        self.selection.pick(self.roulette, random)
    }
}

pub(super) trait Variation: Part {
    /// Picks parents, and writes their offspring into `z`.
    fn breed(&self, parents: &Parents, random: &mut Random, z: &mut Genes) -> Mating;
}

/// What reproduction does with its two parents.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Recombination {
    Equation4,
    OnePoint,
    Uniform,
}

/// The paper's: each offspring comes from one of three operators.
#[derive(Debug)]
pub(super) struct OneOperator {
    p1: f64,
    p2: f64,
    recombination: Recombination,
}

impl OneOperator {
    pub fn of(settings: &Settings) -> Self {
        let recombination = match settings {
            Settings { fusion: true, .. } => Recombination::Uniform,
            Settings { one_point: true, .. } => Recombination::OnePoint,
            _ => Recombination::Equation4,
        };
        Self { p1: settings.reproduction, p2: settings.crossover, recombination }
    }
}

impl Variation for OneOperator {
    /// One pass of the pseudocode's inner loop: draw an operator, spin for parents, cut, and apply it.
    fn breed(&self, parents: &Parents, random: &mut Random, z: &mut Genes) -> Mating {
        let v = random.unit();
        let operator = Operator::select(v, self.p1, self.p2);
        let mut mating = Mating { v, operator, x: parents.pick(random), y: None, s: None, t: None };
        let x = &parents.individuals[mating.x.parent].genes;
        let choices = parents.core.map_or(x.len(), <[u32]>::len);
        let gene = |choice: usize| parents.core.map_or(choice as u32, |core| core[choice]);

        match operator {
            Operator::Reproduction => {
                let y = &parents.individuals[mating.y.insert(parents.pick(random)).parent].genes;
                if self.recombination == Recombination::Uniform {
                    operators::uniform(x, y, random, z);
                } else {
                    let s = 1 + random.below(x.len());
                    let reproduce = if self.recombination == Recombination::OnePoint {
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
}
