//! Replacement: who lives on into the next generation.

use super::part::Part;
use super::population::{Individual, by_merit, by_rank, rank};

/// A pool is the r parents, best first, and then r places for their offspring.
pub(super) trait Replacement: Part {
    /// How many offspring make a generation.
    fn offspring(&self, r: usize) -> usize {
        r
    }

    /// How many of the best parents may live on beside an offspring.
    fn lasting_parents(&self, r: usize) -> usize {
        r
    }

    /// Whether each offspring joins the parents at its birth, by [`replace_worst`].
    fn is_steady(&self) -> bool {
        false
    }

    /// Ends a generation: puts the r survivors first, best first.
    fn replace(&self, pool: &mut [Individual]);
}

/// The paper's, today's (μ + λ): the best r of the 2r.
#[derive(Debug)]
pub(super) struct Plus {
    /// Whether a tie goes to the younger.
    pub prefers_young: bool,
}

impl Replacement for Plus {
    fn replace(&self, pool: &mut [Individual]) {
        let is_ahead = |a: &Individual, b: &Individual| by_rank(a, b, self.prefers_young).is_lt();
        let (parents, offspring) = pool.split_at_mut(pool.len() / 2);
        let r = parents.len();
        // They are in order already, but for the ties of a first population.
        rank(parents, self.prefers_young);
        // An offspring behind every parent cannot survive, and needs no sorting.
        let mut contenders = 0;
        for child in 0..r {
            if is_ahead(&offspring[child], &parents[r - 1]) {
                offspring.swap(contenders, child);
                contenders += 1;
            }
        }
        rank(&mut offspring[..contenders], self.prefers_young);
        let mut joining = (0..contenders)
            .take_while(|&at| is_ahead(&offspring[at], &parents[r - 1 - at]))
            .count();
        // Merges from the back, into the places of the parents that leave.
        let mut staying = r - joining;
        while joining > 0 {
            let place = staying + joining - 1;
            if staying > 0 && is_ahead(&offspring[joining - 1], &parents[staying - 1]) {
                staying -= 1;
                parents.swap(staying, place);
            } else {
                joining -= 1;
                std::mem::swap(&mut offspring[joining], &mut parents[place]);
            }
        }
    }
}

/// The offspring replace all parents but the best few, whatever they cost.
#[derive(Debug)]
pub(super) struct Generational {
    /// Fewer than r.
    pub elites: usize,
}

impl Replacement for Generational {
    fn offspring(&self, r: usize) -> usize {
        r - self.elites
    }

    fn lasting_parents(&self, _: usize) -> usize {
        self.elites
    }

    fn replace(&self, pool: &mut [Individual]) {
        let (parents, offspring) = pool.split_at_mut(pool.len() / 2);
        let born = self.offspring(parents.len());
        parents[self.elites..].swap_with_slice(&mut offspring[..born]);
        rank(parents, true);
    }
}

/// Each offspring replaces the worst individual at once, and may be a parent of the next.
#[derive(Debug)]
pub(super) struct SteadyState;

impl Replacement for SteadyState {
    fn lasting_parents(&self, r: usize) -> usize {
        r - 1
    }

    fn is_steady(&self) -> bool {
        true
    }

    /// Every offspring has its place already.
    fn replace(&self, _: &mut [Individual]) {}
}

/// The child changes places with the worst, whatever it costs, and moves up ahead of its equals.
pub(crate) fn replace_worst(ranked: &mut [Individual], child: &mut Individual) {
    let worst = ranked.len() - 1;
    let place = ranked[..worst].partition_point(|other| by_merit(other, child).is_lt());
    std::mem::swap(&mut ranked[worst], child);
    ranked[place..].rotate_right(1);
}
