//! Simulated annealing for equal costs, on the number of columns plus the number of open rows.
//!
//! It sweeps over the columns, so it works on all parts of a cover at once. On a very large one
//! that is far quicker than a search that mends one row at a time.

use super::prelude::*;
use crate::search::WeightedRows;

params! {
    /// A short annealing gives a good cover soon, and then a long one a better.
    sweeps: [usize; 2] = [100, 250],
    /// The chance of a flip that is worse by 1, in the first sweep. By the last it has fallen by a
    /// factor of about e to the power of `cooling`.
    first_chance: f64 = 0.025,
    cooling: f64 = 6.0,
    /// Of a flip that is no worse. At 1, each sweep would undo the last.
    sideways_chance: f64 = 0.7,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Annealing {
    /// Every row weighs 1.
    state: WeightedRows,
    /// By column: its loss, if it is chosen.
    losses: Vec<i32>,
    is_chosen: Vec<bool>,
    /// How many individuals it has annealed, and how many sweeps the one in hand has had.
    annealed: usize,
    sweeps_done: usize,
    chance: f64,
    bookmark: Bookmark,
}

impl Method for Annealing {
    fn stage(&self) -> Stage {
        let aim = "flips columns at random, and ever more seldom for the worse";
        Stage { name: "annealing", line: "anneal the first two", aim }
    }

    fn terms(&self) -> Terms {
        Terms::BASELINE
    }

    fn is_opening(&self) -> bool {
        self.annealed < PARAMS.sweeps.len()
    }

    fn is_ready(&mut self, _: &mut Offspring, _: &Workspace, _: &mut Budget) -> Resumable<bool> {
        Ok(self.is_opening())
    }

    fn apply(
        &mut self,
        child: &mut Offspring,
        workspace: &mut Workspace,
        budget: &mut Budget,
    ) -> Resumable {
        workspace.mend_around(child, budget, |workspace, child, budget| {
            let (matrix, partial, _) = workspace.parts();
            self.anneal(matrix, partial, child.random, budget)?;
            workspace.store(child, self.stage());
            Ok(())
        })
    }
}

impl Annealing {
    /// Replaces the partial cover with the cover that it has become after its sweeps.
    fn anneal(
        &mut self,
        matrix: &Matrix,
        partial: &mut PartialCover,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        let sweeps = PARAMS.sweeps[self.annealed];
        phases!(
            self.bookmark,
            budget,
            {
                self.state.clear(matrix, |_, _| 1);
                self.losses = vec![0; matrix.columns()];
                self.is_chosen = vec![false; matrix.columns()];
                self.chance = PARAMS.first_chance;
            },
            {
                while let Some(row) = self.bookmark.next(matrix.rows(), budget)? {
                    self.state.open_row(matrix, row as u32);
                    budget.spend_on_visits(std::mem::take(&mut self.state.work));
                }
            },
            {
                while let Some(index) = self.bookmark.next(partial.columns().len(), budget)? {
                    self.flip(matrix, partial.columns()[index], budget);
                }
            },
            {
                while self.sweeps_done < sweeps {
                    while let Some(column) = self.bookmark.next(matrix.columns(), budget)? {
                        if self.accepts(column, random) {
                            self.flip(matrix, column as u32, budget);
                        }
                    }
                    budget.spend(4 * matrix.columns());
                    self.chance *= 1.0 - PARAMS.cooling / sweeps as f64;
                    self.sweeps_done += 1;
                }
            },
            {
                while let Some(&row) = self.state.open.last() {
                    budget.pause_if_out_of_visits()?;
                    let columns = matrix.columns_of(row).iter().copied();
                    let best = columns.max_by_key(|&column| self.state.gains[column as usize]);
                    self.flip(matrix, best.expect("every row has a column"), budget);
                }
            },
            {
                let chosen = (0..).zip(&self.is_chosen).filter(|pair| *pair.1);
                partial.reset(matrix, chosen.map(|pair| pair.0), budget)?
            }
        );
        *self = Self { annealed: self.annealed + 1, ..Self::default() };
        Ok(())
    }

    #[inline]
    fn accepts(&self, column: usize, random: &mut Random) -> bool {
        let (loss, gain) = (self.losses[column], self.state.gains[column]);
        match if self.is_chosen[column] { loss - 1 } else { 1 - gain } {
            ..0 => true,
            0 => random.chance(PARAMS.sideways_chance),
            1 => random.chance(self.chance),
            _ => false,
        }
    }

    fn flip(&mut self, matrix: &Matrix, column: u32, budget: &mut Budget) {
        let Self { state, losses, is_chosen, .. } = self;
        is_chosen[column as usize] ^= true;
        losses[column as usize] = state.gains[column as usize];
        let add_loss = |owner: u32, weight| losses[owner as usize] += weight;
        match is_chosen[column as usize] {
            true => state.add(matrix, column, add_loss),
            false => state.remove(matrix, column, add_loss),
        }
        budget.spend_on_visits(std::mem::take(&mut state.work));
    }
}
