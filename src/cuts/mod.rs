//! Cuts: rows that every cover satisfies, and the relaxation's solution does not. Each is a row that needs
//! several columns, so the relaxation and the tree of the goal `times` take them as they are.

mod cliques;
#[cfg(test)]
mod tests;
mod zero_half;

use std::collections::BTreeSet;

use crate::goals::{Ledger, Relaxation, Repair};
use crate::problem::{Instance, Lists, Matrix, Random};
use crate::solver::{Bookmark, Budget, Incumbent, Resumable, params, phases};
use cliques::Graph;
use zero_half::Cycles;

params! {
    /// Cuts are tried where this share of the rows has at most this many columns, up to this many ones.
    short_rows: (f64, usize) = (0.25, 5),
    most_ones: usize = 1_000_000,
    /// A cut must be violated by this much, since the solution is only an average.
    least_violation: f64 = 0.05,
    steps_per_round: u32 = 150,
    /// It ends once this many rounds together have closed less than this share of the gap.
    stall: (usize, f64) = (4, 0.02),
    most_rounds: usize = 100,
    /// A cycle has at most this many columns, and its search reaches at most this many.
    longest_cut: usize = 120,
    most_reached: usize = 200,
    /// A cluster has at most this many rows and this weight, and its choices have this much noise.
    largest_cluster: usize = 16,
    heaviest_cluster: f64 = 3.0,
    noise: f64 = 0.3,
}

/// At least `times` of the columns, which ascend. One that stands twice counts twice.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Cut {
    columns: Vec<u32>,
    times: u32,
}

impl Cut {
    fn surplus(&self, shares: &[f64]) -> f64 {
        self.columns.iter().map(|&column| shares[column as usize]).sum::<f64>()
            - f64::from(self.times)
    }
}

/// Rounds of raising the bound, and cutting off the solution that it leads to.
#[derive(Debug, Clone)]
pub(crate) struct Cutting {
    original: Instance,
    graph: Graph,
    /// The first `lasting` have the same covers as the original rows. The others go once they are slack.
    rows: Vec<Cut>,
    lasting: usize,
    /// The instance with these rows.
    pub instance: Instance,
    relaxation: Option<Relaxation>,
    /// The best bound after each round.
    bounds: Vec<f64>,
    found: BTreeSet<Cut>,
    cycles: Cycles,
    ledger: Ledger,
    repair: Repair,
    random: Random,
    bookmark: Bookmark,
    starting: Bookmark,
}

impl Cutting {
    /// Among long rows the relaxation spreads its shares too thinly for such cuts to be violated.
    pub fn suits(matrix: &Matrix) -> bool {
        let short = || matrix.by_row.iter().filter(|row| row.len() <= PARAMS.short_rows.1).count();
        matrix.ones() <= PARAMS.most_ones
            && short() as f64 >= PARAMS.short_rows.0 * matrix.rows() as f64
    }

    pub fn new(instance: &Instance) -> Self {
        let longer = instance.matrix().by_row.iter().filter(|row| row.len() != 2);
        let (relaxation, bounds, found, cycles, ledger, repair, bookmark, starting) =
            Default::default();
        Self {
            original: instance.clone().with_exact_costs(),
            graph: Graph::of(instance.matrix()),
            rows: longer.map(|row| Cut { columns: row.into(), times: 1 }).collect(),
            lasting: 0,
            instance: instance.clone(),
            random: Random::new(1),
            relaxation,
            bounds,
            found,
            cycles,
            ledger,
            repair,
            bookmark,
            starting,
        }
    }

    /// No cover costs less.
    pub fn bound(&self) -> f64 {
        let latest = self.relaxation.as_ref().map_or(0.0, Relaxation::bound);
        self.bounds.last().map_or(latest, |&best| best.max(latest))
    }

    pub fn prices(&self) -> &[f64] {
        self.relaxation.as_ref().map_or(&[], |relaxation| &relaxation.prices)
    }

    /// Works until the rounds stall. The incumbent gets the covers that the stronger prices lead to.
    pub fn run(&mut self, incumbent: &mut Incumbent, budget: &mut Budget) -> Resumable {
        if self.relaxation.is_none() {
            while let Some(column) = self.starting.next(self.original.columns(), budget)? {
                self.graph.cover_edges_of(column as u32, &mut self.rows, budget);
            }
            self.lasting = self.rows.len();
            self.rebuild(Vec::new(), budget);
        }
        while self.round(incumbent, budget)? {}
        Ok(())
    }

    /// Tells whether another is worth it.
    fn round(&mut self, incumbent: &mut Incumbent, budget: &mut Budget) -> Resumable<bool> {
        let relaxation = self.relaxation.as_mut().expect("it has started");
        phases!(
            self.bookmark,
            budget,
            {
                while relaxation.steps < PARAMS.steps_per_round
                    && !incumbent.is_proven_by(relaxation.bound())
                {
                    budget.pause_if_spent()?;
                    relaxation.step(&self.instance, incumbent.cost(), budget);
                }
                self.bounds
                    .push(relaxation.bound().max(self.bounds.last().copied().unwrap_or(0.0)));
                let favoured =
                    (0..).zip(&relaxation.shares).filter(|at| *at.1 > 0.5).map(|at| at.0);
                self.ledger.reset(&self.original, favoured, budget);
            },
            { self.repair.complete(&self.original, &mut self.ledger, budget)? },
            {
                self.repair.prune(&self.original, &mut self.ledger, budget)?;
                incumbent.offer(self.ledger.chosen.iter().copied());
                if has_stalled(&self.bounds, incumbent) {
                    return self.bookmark.finish(false);
                }
                self.cycles.lay_out(&self.rows, &relaxation.shares, budget);
            },
            {
                let shares = &relaxation.shares;
                while let Some(column) = self.bookmark.next(shares.len(), budget)? {
                    let clique =
                        self.graph.clique_at(column as u32, shares, &mut self.random, budget);
                    let cycle = self.cycles.cut_at(column as u32, &self.rows, shares, budget);
                    let cluster = self.cycles.cluster_at(
                        column as u32,
                        &self.rows,
                        shares,
                        &mut self.random,
                        budget,
                    );
                    let is_violated = |cut: &Cut| cut.surplus(shares) < -PARAMS.least_violation;
                    self.found
                        .extend([clique, cycle, cluster].into_iter().flatten().filter(is_violated));
                }
            }
        );
        let (mut prices, mut index) = (relaxation.prices.clone(), 0..);
        let stays = |(row, cut): (usize, &Cut)| {
            row < self.lasting || prices[row] > 0.0 || cut.surplus(&relaxation.shares) < 0.05
        };
        let is_kept: Vec<bool> = self.rows.iter().enumerate().map(stays).collect();
        self.rows.iter().for_each(|cut| _ = self.found.remove(cut));
        if self.found.is_empty() && self.rows.len() == self.original.rows() {
            return Ok(false);
        }
        self.rows.retain(|_| is_kept[index.next().unwrap_or(0)]);
        prices = prices.into_iter().zip(is_kept).filter(|at| at.1).map(|at| at.0).collect();
        self.rows.extend(std::mem::take(&mut self.found));
        prices.resize(self.rows.len(), 0.0);
        self.rebuild(prices, budget);
        Ok(true)
    }

    fn rebuild(&mut self, prices: Vec<f64>, budget: &mut Budget) {
        let by_row: Lists = self.rows.iter().map(|cut| cut.columns.iter().copied()).collect();
        let (costs, times) =
            (self.original.costs().to_vec(), self.rows.iter().map(|cut| cut.times).collect());
        let matrix = Matrix { by_column: by_row.transposed(costs.len()), by_row, costs };
        budget.spend_on_visits(8 * matrix.ones());
        let columns = Vec::from_iter(0..matrix.columns() as u32);
        self.instance = self.original.part_with_times(matrix, &columns, times);
        let mut relaxation = Relaxation::new(&self.instance, prices);
        self.relaxation
            .iter()
            .for_each(|old| relaxation.resume(old.shares.iter().copied(), old.balance));
        self.relaxation = Some(relaxation);
    }
}

fn has_stalled(bounds: &[f64], incumbent: &Incumbent) -> bool {
    let (&now, (rounds, share)) = (bounds.last().unwrap_or(&0.0), PARAMS.stall);
    let before = bounds.len().checked_sub(rounds + 1).map(|round| bounds[round]);
    incumbent.is_proven_by(now)
        || bounds.len() >= PARAMS.most_rounds
        || before.is_some_and(|before| now - before < share * (incumbent.cost() - before))
}
