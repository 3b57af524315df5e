//! Makes any choice meet its goal: it sheds what the budget cannot pay for, adds the best bargains, and prunes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Ledger;
use crate::problem::Instance;
use crate::solver::{Bookmark, Budget, Resumable, mix, phases};

const HEAP_WORK: usize = 60;

/// Its queues are lazy, since a gain only falls as columns come, and a loss only rises as they go.
#[derive(Debug, Clone, Default)]
pub(crate) struct Repair {
    /// Ratios are not negative, so their bits sort as they do.
    queue: Option<BinaryHeap<Reverse<(u64, u32)>>>,
    /// Unless it is 0, it makes each column look up to three times as dear.
    pub noise: u64,
    bookmark: Bookmark,
}

impl Repair {
    pub fn complete(
        &mut self,
        instance: &Instance,
        ledger: &mut Ledger,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(self.bookmark, budget, { self.shed(instance, ledger, budget)? }, {
            while self.pick(instance, ledger, budget)?.is_some() {}
        });
        Ok(())
    }

    /// Adds the column of least cost for what it gains, while one is wanted and can be paid for.
    pub fn pick(
        &mut self,
        instance: &Instance,
        ledger: &mut Ledger,
        budget: &mut Budget,
    ) -> Resumable<Option<u32>> {
        let (matrix, noise) = (instance.matrix(), self.noise);
        let (costs, room) = (instance.exact_costs(), instance.aim().most_spent() - ledger.spent);
        let ratio = |column: u32| {
            let gain = ledger.gains[column as usize].min(ledger.missing - ledger.allowed);
            let markup = if noise == 0 {
                1.0
            } else {
                1.0 + (mix(noise ^ u64::from(column)) % 1024) as f64 / 512.0
            };
            (gain > 0.0 && !ledger.has(column) && costs.get(column) <= room)
                .then(|| markup * matrix.cost(column) / gain)
        };
        let column =
            self.least(0..matrix.columns() as u32, ratio, ledger.missing > ledger.allowed, budget)?;
        column.into_iter().for_each(|column| ledger.flip(instance, column, budget));
        Ok(column)
    }

    fn shed(&mut self, instance: &Instance, ledger: &mut Ledger, budget: &mut Budget) -> Resumable {
        let (matrix, limit) = (instance.matrix(), instance.aim().most_spent());
        loop {
            let ratio = |column| {
                (matrix.cost(column) > 0.0)
                    .then(|| (ledger.loss(matrix, column) + 0.0) / matrix.cost(column))
            };
            let Some(column) =
                self.least(ledger.chosen.iter().copied(), ratio, ledger.spent > limit, budget)?
            else {
                return Ok(());
            };
            ledger.flip(instance, column, budget);
        }
    }

    /// Drops the columns that the goal can do without, the dearest first.
    pub fn prune(
        &mut self,
        instance: &Instance,
        ledger: &mut Ledger,
        budget: &mut Budget,
    ) -> Resumable {
        let matrix = instance.matrix();
        loop {
            let spare = (ledger.allowed - ledger.missing).max(0.0);
            let rank = |column| {
                (ledger.loss(matrix, column) <= spare).then(|| matrix.cost(column).recip())
            };
            let Some(column) = self.least(ledger.chosen.iter().copied(), rank, true, budget)?
            else {
                return Ok(());
            };
            ledger.flip(instance, column, budget);
        }
    }

    /// The candidate of least ratio, while one is wanted. None ends the queue.
    fn least(
        &mut self,
        candidates: impl Iterator<Item = u32>,
        ratio: impl Fn(u32) -> Option<f64>,
        is_wanted: bool,
        budget: &mut Budget,
    ) -> Resumable<Option<u32>> {
        let entry = |column| Some(Reverse((ratio(column)?.to_bits(), column)));
        if is_wanted {
            let queue = self.queue.get_or_insert_with(|| {
                budget.spend_on_visits(8 * candidates.size_hint().0);
                candidates.filter_map(entry).collect()
            });
            while !queue.is_empty() {
                budget.pause_if_out_of_visits()?;
                budget.spend_on_visits(HEAP_WORK);
                let Some(old @ Reverse((_, column))) = queue.pop() else { break };
                match entry(column) {
                    Some(new) if new >= old => return Ok(Some(column)),
                    new => queue.extend(new),
                }
            }
        }
        self.queue = None;
        Ok(None)
    }
}
