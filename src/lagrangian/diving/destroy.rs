//! The destroy step of a large neighbourhood search: the part of an offspring to give up before a dive.

use super::{PARAMS, highest_first};
use crate::lagrangian::subgradient::reduced_cost;
use crate::problem::{Matrix, Random};
use crate::solver::{Bookmark, Budget, PartialCover, Resumable, phases};

#[derive(Debug, Clone, Default)]
pub(super) struct Destroy {
    /// How many rows to open, and whether by waste or by neighbourhood.
    wanted: usize,
    is_by_waste: bool,
    noise: f64,
    ranked: Vec<(f64, u32)>,
    region: Vec<u32>,
    is_chosen: Vec<bool>,
    bookmark: Bookmark,
    dropping: Bookmark,
}

impl Destroy {
    /// Drops columns from the partial cover until a random share of the rows is open.
    pub fn open_rows(
        &mut self,
        matrix: &Matrix,
        prices: &[f64],
        partial: &mut PartialCover,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            {
                partial.drop_redundant(matrix, budget)?;
                let share = random.between(PARAMS.open_shares);
                self.wanted = ((share * matrix.rows() as f64) as usize).min(PARAMS.most_open_rows);
                self.is_by_waste = random.chance(PARAMS.chance_by_waste);
                self.is_chosen.clear();
                self.is_chosen.resize(matrix.columns(), false);
                partial.columns().iter().for_each(|&column| self.is_chosen[column as usize] = true);
            },
            {
                if self.is_by_waste {
                    self.drop_most_wasteful(matrix, prices, partial, random, budget)?;
                } else {
                    self.drop_neighbours(matrix, partial, random, budget)?;
                }
                partial.retain(|column| self.is_chosen[column as usize]);
            }
        );
        Ok(())
    }

    /// Ranks columns by their part in the gap to the bound: reduced cost, and prices paid twice.
    fn drop_most_wasteful(
        &mut self,
        matrix: &Matrix,
        prices: &[f64],
        partial: &mut PartialCover,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.dropping,
            budget,
            {
                self.noise =
                    PARAMS.waste_noise * partial.cost(matrix) / partial.columns().len() as f64;
                self.ranked.clear();
            },
            {
                while let Some(index) = self.dropping.next(partial.columns().len(), budget)? {
                    let column = partial.columns()[index];
                    let rows = matrix.rows_of(column);
                    budget.visit(3 * rows.len());
                    let paid_twice = rows.iter().map(|&row| {
                        prices[row as usize] * (1.0 - 1.0 / f64::from(partial.coverage(row)))
                    });
                    let waste = reduced_cost(matrix.cost(column), rows, prices).max(0.0)
                        + paid_twice.sum::<f64>();
                    self.ranked.push((waste + self.noise * random.unit(), column));
                }
            },
            { self.dropping.sort(&mut self.ranked, highest_first, budget)? }
        );
        for &(_, column) in &self.ranked {
            if partial.uncovered() >= self.wanted {
                break;
            }
            self.is_chosen[column as usize] = false;
            partial.uncover(matrix, column);
        }
        Ok(())
    }

    /// Widens the holes that the partial cover has, or a new one, through rows that share a column.
    fn drop_neighbours(
        &mut self,
        matrix: &Matrix,
        partial: &mut PartialCover,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.dropping,
            budget,
            {
                self.region.clear();
                self.region.extend((0..matrix.rows() as u32).filter(|&row| !partial.covers(row)));
            },
            {
                while let Some(tried) = self.dropping.next(10 * self.wanted, budget)? {
                    if partial.uncovered() >= self.wanted {
                        return self.dropping.finish(());
                    }
                    let row = if self.region.is_empty() || (tried + 1) % PARAMS.tries_per_jump == 0
                    {
                        random.below(matrix.rows()) as u32
                    } else {
                        let open_row = random.pick(&self.region);
                        let link = random.pick(matrix.columns_of(open_row));
                        random.pick(matrix.rows_of(link))
                    };
                    budget.visit(matrix.columns_of(row).len());
                    for &column in matrix.columns_of(row) {
                        if std::mem::take(&mut self.is_chosen[column as usize]) {
                            partial.uncover(matrix, column);
                            self.region.extend(matrix.rows_of(column));
                        }
                    }
                }
            }
        );
        Ok(())
    }
}
