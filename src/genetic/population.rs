//! The r parents and their r offspring, in one pool that is allocated once.

use std::cmp::Ordering;

use serde::Serialize;

use super::genes::Genes;
use super::operators::Operator;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Score {
    /// cx, without any penalty.
    pub cost: f64,
    pub is_cover: bool,
    /// How many times it pays M: once for a non-cover, or once for each uncovered row.
    pub charges: u32,
    /// Equation 3; what ranking and the roulette go by.
    pub penalised: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Origin {
    FirstPopulation,
    Immigrant,
    #[serde(untagged)]
    Bred(Operator),
}

#[derive(Debug, Clone)]
pub(crate) struct Individual {
    /// Counts the run's individuals from 1, in order of birth.
    pub id: u64,
    pub origin: Origin,
    pub genes: Genes,
    pub score: Score,
    /// Set only by the no-duplicates switch.
    pub is_duplicate: bool,
}

#[derive(Debug, Clone)]
pub(super) struct Population {
    pool: Vec<Individual>,
    births: u64,
}

impl Population {
    pub fn new(r: usize, genes: usize) -> Self {
        let unborn = Individual {
            id: 0,
            origin: Origin::FirstPopulation,
            genes: Genes::zeros(genes),
            score: Score { penalised: f64::INFINITY, ..Score::default() },
            is_duplicate: true,
        };
        Self { pool: vec![unborn; 2 * r], births: 0 }
    }

    pub fn size(&self) -> usize {
        self.pool.len() / 2
    }

    /// Best first; empty until the first population is complete.
    pub fn parents(&self) -> &[Individual] {
        let parents = &self.pool[..self.size()];
        if parents[0].id == 0 { &[] } else { parents }
    }

    /// The latest id.
    pub fn births(&self) -> u64 {
        self.births
    }

    /// Gives the next id to offspring number `index`.
    pub fn assign_id(&mut self, index: usize) {
        self.births += 1;
        let births = self.births;
        let (_, child) = self.parents_and_child(index);
        (child.id, child.is_duplicate) = (births, false);
    }

    pub fn parents_and_child(&mut self, index: usize) -> (&[Individual], &mut Individual) {
        let r = self.size();
        let (parents, offspring) = self.pool.split_at_mut(r);
        (parents, &mut offspring[index])
    }

    pub fn offspring(&self, index: usize) -> &Individual {
        &self.pool[self.size() + index]
    }

    /// Marks offspring number `index` if it copies one of the first `parents`, or an offspring
    /// that is still waiting for a place.
    pub fn mark_duplicate(&mut self, index: usize, parents: usize, do_offspring_wait: bool) {
        let r = self.size();
        let (earlier, rest) = self.pool.split_at_mut(r + index);
        let child = &mut rest[0];
        let waiting = if do_offspring_wait { &earlier[r..] } else { &[] };
        let mut others = earlier[..parents].iter().chain(waiting);
        child.is_duplicate =
            others.any(|other| other.score == child.score && other.genes == child.genes);
    }

    pub fn pool_mut(&mut self) -> &mut [Individual] {
        &mut self.pool
    }

    /// The offspring become the parents, whatever they cost.
    pub fn replace_parents(&mut self) {
        let r = self.size();
        self.pool.rotate_left(r);
        rank(&mut self.pool[..r], false);
    }
}

/// The cheaper first, with copies last.
#[inline]
pub(super) fn by_merit(a: &Individual, b: &Individual) -> Ordering {
    a.is_duplicate.cmp(&b.is_duplicate).then(a.score.penalised.total_cmp(&b.score.penalised))
}

/// By merit. Ties go to the older, or else to the younger.
#[inline]
pub(super) fn by_rank(a: &Individual, b: &Individual, prefer_young: bool) -> Ordering {
    by_merit(a, b).then(if prefer_young { b.id.cmp(&a.id) } else { a.id.cmp(&b.id) })
}

pub(super) fn rank(individuals: &mut [Individual], prefer_young: bool) {
    individuals.sort_unstable_by(|a, b| by_rank(a, b, prefer_young));
}
