//! Diving, which is the `reprice` switch, after Caprara, Fischetti and Toth's refinement: keep part of an offspring, price the
//! rows that it leaves open afresh, fix the columns that those prices favour, and repeat.
//!
//! Columns are those of `Pricing::pool` throughout.

mod destroy;
mod fractional;
mod root;

use std::cmp::Ordering;

use super::pricing::Pricing;
use super::subgradient::reduced_cost;
use crate::problem::{Matrix, Random};
use crate::solver::{Bookmark, Budget, PartialCover, Resumable, Subproblem, params, phases};
use destroy::Destroy;
use fractional::Fractional;
use root::Root;

params! {
    steps_per_round: usize = 50,
    /// A column with more of a share than this is favoured by the programme, or taken whole.
    favoured: f32 = 0.3,
    whole: f64 = 0.95,
    /// Each dive bans up to this share of the favoured columns, and may force one other in.
    most_banned: f64 = 0.01,
    chance_of_outsider: f64 = 0.3,
    /// The range from which a dive draws how much noise it adds to the shares.
    noises: (f64, f64) = (0.2, 0.7),
    /// Each round fixes one column in doubt, and this many more for each unit of their shares.
    fixing_pace: f64 = 0.1,
    /// Such a column waits if those fixed before it cover rows worth more than this share of its cost.
    most_overlap: f64 = 0.1,
    /// The least and the most of the rows to open.
    open_shares: (f64, f64) = (0.2, 1.0),
    most_open_rows: usize = 1500,
    chance_by_waste: f64 = 0.3,
    /// The most noise in a column's waste, as a share of the partial cover's mean cost.
    waste_noise: f64 = 0.05,
    /// Once in this many tries, the region jumps to a random row.
    tries_per_jump: usize = 64,
    /// For the programme of all the rows: how many rounds follow a change of the pool, and how many steps each has.
    root_rounds: u32 = 3,
    root_steps: usize = 100,
    /// The first guess at `PrimalDual::solve`'s balance, as a share of the mean price.
    balance: f64 = 0.3,
    /// On all the columns that programme is solved once its two values are within this share, or after this many rounds.
    tolerance: f64 = 1e-4,
    most_full_rounds: u32 = 100,
    full_rounds_at_once: u32 = 3,
}

/// Ranks above any share with its noise.
const CERTAIN: f64 = f64::MAX;

#[derive(Debug, Clone, Default)]
pub(crate) struct Dive {
    root: Root,
    fractional: Fractional,
    destroy: Destroy,
    /// Rounds of this dive so far.
    rounds: u32,
    noise: f64,
    /// What the rest of the cover may cost above its Lagrangian value.
    slack: f64,
    /// The columns that this round may fix, best first, and how many of them to look at.
    ranked: Vec<(f64, u32)>,
    wanted: usize,
    /// Whether this round has covered a row.
    has_moved: bool,
    bookmark: Bookmark,
    fixing: Bookmark,
}

impl Dive {
    /// Brings the linear programme of all the rows up to date, as it must be before a dive.
    pub fn prepare(
        &mut self,
        whole: &Matrix,
        pricing: &mut Pricing,
        budget: &mut Budget,
    ) -> Resumable {
        self.root.update(whole, pricing, &mut self.fractional, budget)
    }

    /// The `fullPricing` switch: works on that programme with all of the instance's columns.
    pub fn price_in_full(
        &mut self,
        whole: &Matrix,
        pricing: &mut Pricing,
        budget: &mut Budget,
    ) -> Resumable {
        self.root.solve_in_full(whole, pricing, &mut self.fractional, budget)
    }

    /// Opens part of the partial cover, and sets the dive up.
    pub fn begin(
        &mut self,
        pool: &Subproblem,
        partial: &mut PartialCover,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            { self.destroy.open_rows(&pool.matrix, &self.root.prices, partial, random, budget)? },
            {
                self.root.copy_to(pool, &mut self.fractional);
                self.rounds = 0;
                self.perturb(&pool.matrix, partial, random);
            },
            { self.fractional.price(&pool.matrix, partial, budget)? },
        );
        Ok(())
    }

    /// Without this, every dive would end in the same few covers.
    fn perturb(&mut self, matrix: &Matrix, partial: &mut PartialCover, random: &mut Random) {
        self.noise = random.between(PARAMS.noises);
        let Fractional { shares, candidates, .. } = &mut self.fractional;
        let ban = PARAMS.most_banned * random.unit();
        candidates.retain(|&(column, _)| {
            !(shares[column as usize] > PARAMS.favoured && random.chance(ban))
        });
        if random.chance(PARAMS.chance_of_outsider)
            && let Some(column) = self.outsider(matrix, partial, random)
        {
            partial.add(matrix, column);
        }
    }

    /// The best priced column of some open row among those that the programme does not favour.
    fn outsider(
        &self,
        matrix: &Matrix,
        partial: &PartialCover,
        random: &mut Random,
    ) -> Option<u32> {
        let row = random.round_trip(matrix.rows()).find(|&row| !partial.covers(row))?;
        let price =
            |column| reduced_cost(matrix.cost(column), matrix.rows_of(column), &self.root.prices);
        let columns = matrix.columns_of(row).iter().copied();
        columns
            .filter(|&column| self.fractional.shares[column as usize] < PARAMS.favoured)
            .map(|column| (price(column), column))
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|priced| priced.1)
    }

    /// Fixes columns round by round until the rows are covered. It gives up, with rows still open,
    /// once the prices show that the cover would cost more than `cutoff`.
    pub fn descend(
        &mut self,
        matrix: &Matrix,
        partial: &mut PartialCover,
        cutoff: f64,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        loop {
            budget.pause_if_spent()?;
            phases!(
                self.bookmark,
                budget,
                {
                    if partial.is_cover()
                        || !self.fractional.solve_round(
                            matrix,
                            partial,
                            PARAMS.steps_per_round,
                            budget,
                        )?
                    {
                        return self.bookmark.finish(());
                    }
                },
                {
                    let value = self.fractional.price(matrix, partial, budget)?;
                    self.slack = cutoff - partial.cost(matrix) - value;
                    self.rounds += 1;
                },
                {
                    // The first round only lets the prices adjust to the rows that are open.
                    if self.rounds > 1 || self.slack < 0.0 {
                        self.fix_columns(matrix, partial, random, budget)?;
                        if !self.has_moved || self.slack < 0.0 {
                            return self.bookmark.finish(());
                        }
                    }
                },
                { self.fractional.prune(matrix, partial, self.slack, budget)? }
            );
        }
    }

    /// Takes the columns that the programme takes whole, and a few of those that it takes most of.
    fn fix_columns(
        &mut self,
        matrix: &Matrix,
        partial: &mut PartialCover,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.fixing,
            budget,
            {
                let (mut certain, mut doubtful) = (0, 0.0);
                self.ranked.clear();
                for (column, share) in self.fractional.taken() {
                    if share > PARAMS.whole {
                        certain += 1;
                        self.ranked.push((CERTAIN, column));
                    } else {
                        doubtful += share;
                        self.ranked.push((share + self.noise * random.unit(), column));
                    }
                }
                self.wanted =
                    self.ranked.len().min(certain + 1 + (PARAMS.fixing_pace * doubtful) as usize);
                self.has_moved = false;
            },
            { self.fixing.sort(&mut self.ranked, highest_first, budget)? },
            {
                while let Some(index) = self.fixing.next(self.wanted, budget)? {
                    let (rank, column) = self.ranked[index];
                    budget.visit(2 * matrix.rows_of(column).len());
                    let covered = matrix.rows_of(column).iter().filter(|&&row| partial.covers(row));
                    let paid_twice: f64 =
                        covered.map(|&row| self.fractional.prices[row as usize]).sum();
                    if rank == CERTAIN || paid_twice <= PARAMS.most_overlap * matrix.cost(column) {
                        let before = partial.uncovered();
                        partial.add(matrix, column);
                        self.has_moved |= partial.uncovered() < before;
                    }
                }
            }
        );
        Ok(())
    }
}

fn highest_first(a: &(f64, u32), b: &(f64, u32)) -> Ordering {
    b.0.total_cmp(&a.0).then(a.1.cmp(&b.1))
}
