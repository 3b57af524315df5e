//! Selection: who becomes a parent.

use super::part::Part;
use super::population::{Individual, by_merit};
use super::roulette::Roulette;
use crate::problem::Random;

/// One choice of a parent.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Spin {
    /// Where the wheel stopped. A tournament spins no wheel, and leaves it 0.
    pub v: f64,
    /// The parent's rank, from 0.
    pub parent: usize,
}

pub(super) trait Selection: Part {
    /// Gives each individual, best first, a slice as wide as its chance. The roulette view shows it.
    fn lay_out(&self, ranked: &[Individual], wheel: &mut Roulette);

    /// Spins the wheel. A tournament instead writes the ranks of its entrants into `_entrants`.
    fn pick(
        &self,
        _ranked: &[Individual],
        wheel: &Roulette,
        random: &mut Random,
        _entrants: &mut Vec<u16>,
    ) -> Spin {
        let v = random.unit();
        Spin { v, parent: wheel.slice_at(v) }
    }
}

/// The paper's: the chance grows with the distance from the worst cost.
#[derive(Debug)]
pub(super) struct RouletteWheel;

impl Selection for RouletteWheel {
    fn lay_out(&self, ranked: &[Individual], wheel: &mut Roulette) {
        wheel.lay_out(ranked.iter().map(|individual| individual.score.penalised));
    }
}

/// The best has the weight r, the next r − 1, and the worst 1. Equals share theirs.
#[derive(Debug)]
pub(super) struct LinearRank;

impl Selection for LinearRank {
    fn lay_out(&self, ranked: &[Individual], wheel: &mut Roulette) {
        wheel.divide(shared_by_equals(ranked, |last| last * (last + 1.0) / 2.0));
    }
}

/// The best of k entrants, drawn with replacement. Among equals the first drawn wins.
#[derive(Debug)]
pub(super) struct Tournament {
    pub k: usize,
}

impl Selection for Tournament {
    /// The winner is one of the last j only if all k entrants are, which has the chance (j/r)^k.
    fn lay_out(&self, ranked: &[Individual], wheel: &mut Roulette) {
        wheel.divide(shared_by_equals(ranked, |last| power(last / ranked.len() as f64, self.k)));
    }

    fn pick(
        &self,
        ranked: &[Individual],
        _: &Roulette,
        random: &mut Random,
        entrants: &mut Vec<u16>,
    ) -> Spin {
        entrants.clear();
        entrants.extend((0..self.k).map(|_| random.below(ranked.len()) as u16));
        let ranks = entrants.iter().map(|&rank| usize::from(rank));
        let winner = ranks.min_by(|&a, &b| by_merit(&ranked[a], &ranked[b]));
        Spin { v: 0.0, parent: winner.expect("a tournament has an entrant") }
    }
}

/// Each individual's weight, where the last j together have `of_last(j)` and equals have the same.
fn shared_by_equals(
    ranked: &[Individual],
    of_last: impl Fn(f64) -> f64,
) -> impl Iterator<Item = f64> {
    let mut left = ranked.len() as f64;
    ranked.chunk_by(|a, b| by_merit(a, b).is_eq()).flat_map(move |equals| {
        let count = equals.len() as f64;
        left -= count;
        std::iter::repeat_n((of_last(left + count) - of_last(left)) / count, equals.len())
    })
}

/// By squaring, since `powi` may round differently on another machine.
fn power(base: f64, exponent: usize) -> f64 {
    match exponent {
        0 => 1.0,
        _ => power(base * base, exponent / 2) * if exponent % 2 == 1 { base } else { 1.0 },
    }
}
