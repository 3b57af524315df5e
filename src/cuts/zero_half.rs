//! Zero-half cuts (Caprara and Fischetti 1996): add up some rows, halve the sum, and round its odd right-hand side up.
//!
//! Any rows give a valid cut. It is violated if they are nearly tight and their doubtful columns pair off, as they
//! do around an odd cycle. So this looks for light cycles of columns, in which each row joins two.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Cut, PARAMS};
use crate::problem::{Lists, Random};
use crate::solver::Budget;

/// A cycle that weighs 1 or more is not violated.
const HEAVIEST: f64 = 0.85;
/// Each row weighs this much more, so that short cycles come first.
const TOLL: f64 = 0.005;
/// A column with less doubt than this is no part of a cycle.
const SETTLED: f64 = 0.03;

/// What rounding a column's share either way loses.
fn doubt(share: f64) -> f64 {
    share.min(1.0 - share).max(0.0)
}

/// Each column, and how often it stands in the ascending list.
fn counted(columns: &[u32]) -> impl Iterator<Item = (u32, usize)> {
    columns.chunk_by(|a, b| a == b).map(|run| (run[0], run.len()))
}

#[derive(Debug, Clone, Default)]
pub(super) struct Cycles {
    /// By row: its surplus and its columns' doubt together, and whether it is odd once the columns near 1 are rounded.
    weights: Vec<(f64, bool)>,
    /// Each light row's doubtful columns, and the other way round.
    ends: Lists,
    rows_of: Lists,
    /// By state, which is twice a column and the parity of the way to it: how far, from which state, and by which row.
    ways: Vec<(f64, u32, u32)>,
    reached: Vec<u32>,
    /// By column: whether a cut of this round has passed through it.
    is_used: Vec<bool>,
}

impl Cycles {
    pub fn lay_out(&mut self, rows: &[Cut], shares: &[f64], budget: &mut Budget) {
        self.weights.clear();
        self.ends.clear();
        for row in rows {
            let odd = || {
                counted(&row.columns)
                    .filter(|at| at.1 % 2 == 1)
                    .map(|at| (at.0, shares[at.0 as usize]))
            };
            let weight = row.surplus(shares).max(0.0) + odd().map(|at| doubt(at.1)).sum::<f64>();
            self.weights.push((
                weight,
                (row.times as usize + odd().filter(|at| at.1 > 0.5).count()) % 2 == 1,
            ));
            self.ends.push(
                odd()
                    .filter(|at| weight < PARAMS.heaviest_cluster && doubt(at.1) > SETTLED)
                    .map(|at| at.0),
            );
            budget.spend_on_visits(10 * row.columns.len());
        }
        self.rows_of = self.ends.transposed(shares.len());
        (self.ways, self.is_used) =
            (vec![(f64::INFINITY, 0, 0); 2 * shares.len()], vec![false; shares.len()]);
        self.reached.clear();
    }

    pub fn cut_at(
        &mut self,
        column: u32,
        rows: &[Cut],
        shares: &[f64],
        budget: &mut Budget,
    ) -> Option<Cut> {
        let meeting =
            (!self.is_used[column as usize]).then(|| self.search(column, shares, budget))??;
        let mut cycle = Vec::new();
        for mut state in [meeting, meeting ^ 1] {
            while state != 2 * column {
                self.is_used[state as usize / 2] = true;
                let (_, from, row) = self.ways[state as usize];
                cycle.push(row);
                state = from;
            }
        }
        cycle.sort_unstable();
        let once = counted(&cycle).filter(|at| at.1 % 2 == 1);
        halved(once.map(|at| &rows[at.0 as usize]), shares)
            .filter(|cut| cut.columns.len() <= PARAMS.longest_cut)
    }

    /// Where rows share several doubtful columns, those pair off without any cycle. This starts from a row of the column,
    /// and adds the row that leaves the least weight, until the sum is odd and light.
    pub fn cluster_at(
        &mut self,
        column: u32,
        rows: &[Cut],
        shares: &[f64],
        random: &mut Random,
        budget: &mut Budget,
    ) -> Option<Cut> {
        let own = self.rows_of.get(column as usize);
        let mut next =
            (!own.is_empty() && !self.is_used[column as usize]).then(|| random.pick(own))?;
        let (mut cluster, mut odd, mut weight, mut is_odd) =
            (Vec::new(), Vec::<u32>::new(), 0.0, false);
        let change = |row: u32, odd: &[u32]| {
            let paired = self.ends.get(row as usize).iter().filter(|at| odd.contains(at));
            self.weights[row as usize].0
                - 2.0 * paired.map(|&at| doubt(shares[at as usize])).sum::<f64>()
        };
        while cluster.len() < PARAMS.largest_cluster {
            (weight, is_odd) =
                (weight + change(next, &odd), is_odd ^ self.weights[next as usize].1);
            cluster.push(next);
            for &end in self.ends.get(next as usize) {
                match odd.iter().position(|&at| at == end) {
                    Some(place) => _ = odd.swap_remove(place),
                    None => odd.push(end),
                }
            }
            if is_odd && weight < HEAVIEST {
                return halved(cluster.iter().map(|&row| &rows[row as usize]), shares);
            }
            let near = odd
                .iter()
                .flat_map(|&at| self.rows_of.get(at as usize))
                .filter(|row| !cluster.contains(row));
            let rated = near.map(|&row| (change(row, &odd) + PARAMS.noise * random.unit(), row));
            next = rated
                .inspect(|_| budget.spend_on_visits(20 + 2 * odd.len()))
                .min_by(|a, b| a.0.total_cmp(&b.0))?
                .1;
            if weight > PARAMS.heaviest_cluster {
                break;
            }
        }
        None
    }

    /// Dijkstra's search, until some column has been reached by an odd way and by an even one.
    fn search(&mut self, source: u32, shares: &[f64], budget: &mut Budget) -> Option<u32> {
        self.reached.drain(..).for_each(|state| self.ways[state as usize].0 = f64::INFINITY);
        let (mut queue, mut best) =
            (BinaryHeap::from([Reverse((0, 2 * source))]), (HEAVIEST, None));
        self.ways[2 * source as usize].0 = 0.0;
        self.reached.push(2 * source);
        while let Some(Reverse((length, state))) = queue.pop() {
            let (length, column) = (f64::from_bits(length), state as usize / 2);
            if 2.0 * length >= best.0 || self.reached.len() > PARAMS.most_reached {
                break;
            }
            if length > self.ways[state as usize].0 {
                continue;
            }
            for &row in self.rows_of.get(column) {
                let (weight, is_odd) = self.weights[row as usize];
                budget.spend_on_visits(10 + 6 * self.ends.get(row as usize).len());
                for &other in
                    self.ends.get(row as usize).iter().filter(|&&other| other as usize != column)
                {
                    let further = length
                        + TOLL
                        + (weight - doubt(shares[column]) - doubt(shares[other as usize])).max(0.0);
                    let next = 2 * other + (state & 1 ^ u32::from(is_odd));
                    if further < self.ways[next as usize].0.min(best.0) {
                        self.ways[next as usize] = (further, state, row);
                        self.reached.push(next);
                        queue.push(Reverse((further.to_bits(), next)));
                        let around = further + self.ways[next as usize ^ 1].0;
                        best = if around < best.0 { (around, Some(next)) } else { best };
                    }
                }
            }
        }
        best.1
    }
}

/// Half of the rows' sum. A column that stands an odd number of times gains one more, by x ≥ 0, or loses one, by x ≤ 1.
pub(super) fn halved<'a>(rows: impl Iterator<Item = &'a Cut>, shares: &[f64]) -> Option<Cut> {
    let (mut all, mut times, mut columns) = (Vec::new(), 0, Vec::new());
    for row in rows {
        all.extend(&row.columns);
        times += i64::from(row.times);
    }
    all.sort_unstable();
    for (column, count) in counted(&all) {
        let loses = count % 2 == 1 && shares[column as usize] > 0.5;
        times -= i64::from(loses);
        columns
            .extend(std::iter::repeat_n(column, if loses { count / 2 } else { count.div_ceil(2) }));
    }
    (times > 0 && times % 2 == 1).then(|| Cut { columns, times: (times as u32).div_ceil(2) })
}
