//! The rows of two columns are the edges of a graph. A cover has all but one of the columns of any clique.

use super::Cut;
use crate::problem::{Lists, Matrix, Random, order};
use crate::solver::Budget;

#[derive(Debug, Clone)]
pub(super) struct Graph {
    neighbours: Lists,
    /// By column, for each of its neighbours: whether some clique has that edge yet.
    is_covered: Vec<Vec<bool>>,
}

impl Graph {
    pub fn of(matrix: &Matrix) -> Self {
        let neighbours_of = |column: u32| {
            let edges = matrix
                .rows_of(column)
                .iter()
                .map(|&row| matrix.columns_of(row))
                .filter(|row| row.len() == 2);
            let mut all: Vec<u32> = edges.map(|ends| ends[0] ^ ends[1] ^ column).collect();
            all.sort_unstable();
            all.dedup();
            all
        };
        let neighbours: Lists = (0..matrix.columns() as u32).map(neighbours_of).collect();
        Self {
            is_covered: neighbours.iter().map(|all| vec![false; all.len()]).collect(),
            neighbours,
        }
    }

    /// Adds cliques until each edge is in one that leads from this column to one with at least as many. Growing them
    /// from the end with fewer neighbours keeps a hub from taking quadratic time.
    pub fn cover_edges_of(&mut self, column: u32, cuts: &mut Vec<Cut>, budget: &mut Budget) {
        let own = self.neighbours.get(column as usize);
        for (place, &other) in own.iter().enumerate() {
            if self.is_covered[column as usize][place]
                || self.neighbours.get(other as usize).len() < own.len()
            {
                continue;
            }
            let mut edges: Vec<_> = self.is_covered[column as usize].iter().zip(own).collect();
            order::sort_by_key(&mut edges, |edge| (*edge.1 != other, *edge.0));
            let cut = self.grown(column, edges.into_iter().map(|edge| *edge.1).collect(), budget);
            for &from in &cut.columns {
                let (own, marks) =
                    (self.neighbours.get(from as usize), &mut self.is_covered[from as usize]);
                cut.columns
                    .iter()
                    .filter_map(|to| own.binary_search(to).ok())
                    .for_each(|place| marks[place] = true);
            }
            budget.spend_on_visits(6 * cut.columns.len().pow(2));
            cuts.push(cut);
        }
    }

    /// A clique of this column's neighbours that the relaxation takes least of.
    pub fn clique_at(
        &self,
        column: u32,
        shares: &[f64],
        random: &mut Random,
        budget: &mut Budget,
    ) -> Option<Cut> {
        let neighbours = self.neighbours.get(column as usize);
        if neighbours.len() < 2 || shares[column as usize] > 0.98 {
            return None;
        }
        let noisy =
            |&other: &u32| ((shares[other as usize] - 1.0) * (1.0 + 0.5 * random.unit()), other);
        let mut ranked: Vec<_> = neighbours.iter().map(noisy).collect();
        order::sort_by(&mut ranked, |a, b| a.0.total_cmp(&b.0));
        Some(self.grown(column, ranked.into_iter().map(|at| at.1).collect(), budget))
    }

    /// Takes each of the candidates, in order, that is joined to all before it.
    fn grown(&self, first: u32, mut candidates: Vec<u32>, budget: &mut Budget) -> Cut {
        let mut columns = vec![first];
        while let Some(&next) = candidates.first() {
            columns.push(next);
            budget.spend_on_visits(20 + 12 * candidates.len());
            candidates
                .retain(|other| self.neighbours.get(next as usize).binary_search(other).is_ok());
        }
        columns.sort_unstable();
        Cut { times: columns.len() as u32 - 1, columns }
    }
}
