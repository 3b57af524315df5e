//! Selection: who becomes a parent.

use super::parts::Part;
use super::population::Individual;
use super::roulette::Roulette;
use crate::problem::Random;

/// One choice of a parent.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Spin {
    pub v: f64,
    /// The parent's rank, from 0.
    pub parent: usize,
}

pub(super) trait Selection: Part {
    /// Gives each individual, best first, a slice as wide as its chance. The roulette view shows it.
    fn lay_out(&self, ranked: &[Individual], wheel: &mut Roulette);

    fn pick(&self, wheel: &Roulette, random: &mut Random) -> Spin;
}

/// The paper's: the chance grows with the distance from the worst cost.
#[derive(Debug)]
pub(super) struct RouletteWheel;

impl Selection for RouletteWheel {
    fn lay_out(&self, ranked: &[Individual], wheel: &mut Roulette) {
        wheel.lay_out(ranked.iter().map(|individual| individual.score.penalised));
    }

    fn pick(&self, wheel: &Roulette, random: &mut Random) -> Spin {
        let v = random.unit();
        Spin { v, parent: wheel.slice_at(v) }
    }
}
