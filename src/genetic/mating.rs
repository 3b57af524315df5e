//! How one offspring was bred.

use super::genes::Genes;
use super::operators::Operator;
use super::selection::Spin;

/// The random draws behind one offspring, but for those in [`Draws`] and the flips.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Mating {
    /// The v that chose the operator, or whether to cross the pair.
    pub v: f64,
    pub operator: Operator,
    pub x: Spin,
    /// Where two parents were selected, even if they were not crossed.
    pub y: Option<Spin>,
    /// The cut as the paper counts it, from 1. Uniform crossover has none.
    pub s: Option<u32>,
    /// The second cut, or the other gene of a swap.
    pub t: Option<u32>,
    /// Whether it is a pair's second child, for which x and y have changed places.
    pub is_second: bool,
}

impl Mating {
    pub(super) fn new(v: f64, operator: Operator, x: Spin) -> Self {
        Self { v, operator, x, y: None, s: None, t: None, is_second: false }
    }

    /// The second parent, if the offspring has any of its genes from it.
    pub fn mate(&self) -> Option<Spin> {
        self.y.filter(|_| !matches!(self.operator, Operator::Flips | Operator::Copy))
    }
}

/// The draws that are too long for a [`Mating`]. The next mating reuses their room.
#[derive(Debug, Clone, Default)]
pub(crate) struct Draws {
    /// The ranks in x's tournament and in y's, as drawn.
    pub entrants: [Vec<u16>; 2],
    /// The coins of a pair's uniform crossover: 1 takes x's gene.
    pub mask: Option<Genes>,
    /// The chance that each gene had to flip.
    pub mutation_rate: f64,
}
