//! Depth-first branch and bound for any goal, with Lagrangian bounds and fixing by reduced cost.

use super::deepening::Deepening;
use super::{Fixing, Ledger, Part, Relaxation, Repair};
use crate::lagrangian::Programme;
use crate::problem::Instance;
use crate::solver::{
    Bookmark, Branches, Budget, Incumbent, Insides, Progress, Resumable, SearchProgress, Solver,
    StopReason, params, phases,
};

params! {
    /// Below the root, a node starts from its parent's prices and needs few steps.
    steps_per_node: u32 = 50,
    /// The root is bounded again while fixing settles this share of its columns.
    narrowing: f64 = 0.05,
    /// After this much work, a tree that seems to need the other amount will never be finished depth first.
    endless: (f64, f64) = (5e7, 1e13),
}

/// Each generation is one node.
#[derive(Debug, Clone)]
pub(crate) struct Tree {
    instance: Instance,
    incumbent: Incumbent,
    fixings: Vec<Fixing>,
    /// The columns that are fixed, in order.
    trail: Vec<u32>,
    branches: Branches,
    /// By the instance's rows; empty if the root has none to start from.
    prices: Vec<f64>,
    /// The last node's shares, by the instance's columns, and the balance of its steps.
    solution: Option<(Vec<f64>, f32)>,
    /// What the present node has left to decide, and its bound.
    node: Option<(Part, Relaxation)>,
    /// It gives the root its prices, and under an aim every node.
    programme: Option<Programme>,
    /// Whether others look for covers, so that it may give up on a proof and raise the bound instead.
    pub may_deepen: bool,
    deepening: Option<Deepening>,
    progress: SearchProgress,
    is_at_root: bool,
    work: f64,
    ledger: Ledger,
    repair: Repair,
    bookmark: Bookmark,
}

impl Solver for Tree {
    fn step(&mut self, budget: &mut Budget) -> Resumable {
        let before = budget.used();
        let searched = self.search_node(budget);
        self.work += if self.progress.nodes > 0 { (budget.used() - before) as f64 } else { 0.0 };
        self.progress.nodes += u64::from(searched.is_ok());
        if searched.is_ok() {
            self.deepen();
        }
        searched
    }

    fn progress(&self) -> Progress<'_> {
        let open = self.branches.least_bound();
        let open = self.deepening.map_or(open, |round| open.min(round.aim));
        let stop = self.branches.is_finished.then_some(StopReason::Optimal);
        Progress {
            generation: self.progress.nodes,
            incumbent: &self.incumbent,
            bound: Some(open),
            stop,
        }
    }

    fn insides(&self) -> Option<Insides<'_>> {
        Some(Insides::Tree { prices: self.prices.clone(), search: self.search() })
    }

    fn offer(&mut self, columns: &[u32]) {
        self.incumbent.offer(columns.iter().copied());
    }
}

impl Tree {
    pub fn new(instance: &Instance, prices: &[f64]) -> Self {
        let (trail, branches, node, progress, ledger, repair, bookmark) = Default::default();
        Self {
            instance: instance.clone(),
            incumbent: Incumbent::new(instance),
            fixings: vec![Fixing::Free; instance.columns()],
            prices: prices.into(),
            solution: None,
            programme: None,
            may_deepen: false,
            deepening: None,
            is_at_root: true,
            work: 0.0,
            trail,
            branches,
            node,
            progress,
            ledger,
            repair,
            bookmark,
        }
    }

    pub fn search(&self) -> SearchProgress {
        SearchProgress {
            depth: self.branches.depth(),
            explored: self.branches.explored,
            ..self.progress
        }
    }

    /// A guess at the work still to do, once it has searched below the root.
    pub fn work_left(&self) -> Option<f64> {
        let explored = self.branches.explored;
        match self.deepening.filter(|round| round.aim < self.incumbent.cost()) {
            Some(round) => Some(round.work_up_to(self.incumbent.cost())),
            None => (self.work > 0.0).then(|| self.work * (1.0 - explored) / explored),
        }
    }

    /// Whether a programme may yet raise the bound: at the root, or in rounds.
    pub fn awaits_programme(&self) -> bool {
        (self.is_at_root || self.deepening.is_some())
            && !self.instance.aim().is_partial()
            && Programme::fits(self.instance.matrix())
    }

    pub fn ones(&self) -> usize {
        self.instance.ones()
    }

    /// Between nodes: starts the first round if the tree is endless, and the next if one has ended.
    fn deepen(&mut self) {
        let (best, grid) = (self.incumbent.cost(), self.instance.grid());
        let round = match self.deepening {
            Some(round) if self.branches.is_finished && round.aim < best => {
                round.next(self.work, grid)
            }
            None if self.is_endless() => {
                let bound = self.branches.least_bound();
                let Some(mark) = self.branches.restart() else { return };
                Deepening::first((bound, best), mark, self.work, grid)
            }
            _ => return,
        };
        self.release(round.mark);
        (self.deepening, self.branches) = (Some(round), Branches::default());
        self.branches.raise(round.reached);
    }

    fn is_endless(&self) -> bool {
        self.may_deepen
            && self.programme.is_some()
            && self.incumbent.cost().is_finite()
            && self.work > PARAMS.endless.0
            && self.work_left().is_some_and(|left| left > PARAMS.endless.1)
    }

    /// Whether nothing that is looked for has so high a bound.
    fn rules_out(&self, bound: f64) -> bool {
        let is_past = |round: Deepening| self.instance.grid().round_up(bound) >= round.aim;
        self.incumbent.is_proven_by(bound) || self.deepening.is_some_and(is_past)
    }

    fn search_node(&mut self, budget: &mut Budget) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            {
                if !self.open(budget) {
                    self.close();
                    return self.bookmark.finish(());
                }
            },
            { self.solve_programme(budget)? },
            {
                if !self.tighten(budget)? {
                    self.close();
                    return self.bookmark.finish(());
                }
                let (part, relaxation) = self.node.as_ref().expect("the node is open");
                let favoured =
                    (0..).zip(&relaxation.shares).filter(|at| *at.1 > 0.5).map(|at| at.0);
                self.ledger.reset(&part.instance, favoured, budget);
            },
            {
                self.repair.complete(
                    &self.node.as_ref().expect("the node is open").0.instance,
                    &mut self.ledger,
                    budget,
                )?
            },
            {
                let (part, _) = self.node.as_ref().expect("the node is open");
                self.repair.prune(&part.instance, &mut self.ledger, budget)?;
                self.incumbent.offer(part.lift(&self.ledger.chosen));
                self.branch();
            }
        );
        Ok(())
    }

    /// Cuts out what is left to decide, and tells whether there is any.
    fn open(&mut self, budget: &mut Budget) -> bool {
        let is_hopeless = self.rules_out(self.branches.bound);
        let Some(part) = (!is_hopeless).then(|| Part::cut(&self.instance, &self.fixings)).flatten()
        else {
            return false;
        };
        budget.spend_on_visits(1_000 + 6 * self.instance.columns() + 12 * part.instance.ones());
        (self.progress.open_rows, self.progress.free_columns) =
            (part.rows.len(), part.columns.len());
        if part.rows.is_empty() {
            self.incumbent.offer(part.lift(&[]));
            return false;
        }
        let prices =
            part.rows.iter().filter_map(|&row| self.prices.get(row as usize)).copied().collect();
        let mut relaxation = Relaxation::new(&part.instance, prices);
        if let Some((shares, balance)) = &self.solution {
            relaxation.resume(part.columns.iter().map(|&column| shares[column as usize]), *balance);
        }
        if self.is_at_root && self.wants_programme(&part, &relaxation) {
            let (open, best) = (&part.instance, (self.instance.grid(), self.incumbent.cost()));
            let times = (0..open.rows() as u32).map(|row| open.need(row).into()).collect();
            let lines = (&part.rows[..], &part.columns[..]);
            self.programme = Some(Programme::new(open.matrix(), lines, times, part.offset, best));
        }
        self.node = Some((part, relaxation));
        true
    }

    /// Whether the node is small enough for one, and there is none yet, or only a much larger one.
    fn wants_programme(&self, part: &Part, relaxation: &Relaxation) -> bool {
        let matrix = part.instance.matrix();
        relaxation.is_rough(&part.instance)
            && Programme::fits(matrix)
            && self.programme.as_ref().is_none_or(|old| old.is_outgrown_by(matrix))
    }

    /// On the way to a proof only at the root, since the volume algorithm's averaged shares choose better splits, and sooner.
    fn solve_programme(&mut self, budget: &mut Budget) -> Resumable {
        let is_wanted = self.is_at_root || self.deepening.is_some();
        let programme = self.programme.as_mut().filter(|_| is_wanted);
        let (Some(programme), Some((part, relaxation))) = (programme, &mut self.node) else {
            return Ok(());
        };
        let range = |column: u32| match self.fixings[column as usize] {
            Fixing::Free => (0.0, 1.0),
            Fixing::Taken => (1.0, 1.0),
            Fixing::RuledOut => (0.0, 0.0),
        };
        let aim =
            self.deepening.map_or(f64::INFINITY, |round| self.instance.grid().cutoff(round.aim));
        let cutoff = self.incumbent.cutoff().min(aim);
        programme.solve(range, cutoff, budget)?;
        let mut shares = vec![0.0; part.columns.len()];
        for (column, share) in programme.solution() {
            part.project([column].into_iter()).for_each(|place| shares[place as usize] = share);
        }
        let prices = part.rows.iter().map(|&row| programme.multiplier(row)).collect();
        *relaxation = Relaxation::solved(&part.instance, prices, shares);
        let costs = self.instance.exact_costs();
        let taken = costs.sum(part.taken.iter().copied());
        self.branches.raise(
            relaxation.exact_bound(&part.instance).map_or(0.0, |rest| costs.value(taken + rest)),
        );
        budget.spend_on_visits(4 * part.instance.ones());
        Ok(())
    }

    /// Raises the node's bound, and tells whether it may still hold something better.
    fn tighten(&mut self, budget: &mut Budget) -> Resumable<bool> {
        loop {
            let (part, relaxation) = self.node.as_ref().expect("the node is open");
            self.branches.raise(part.lift_bound(relaxation.bound()));
            if self.rules_out(self.branches.bound) {
                return Ok(false);
            }
            let (part, relaxation) = self.node.as_mut().expect("the node is open");
            if relaxation.has_settled()
                || !self.is_at_root && relaxation.steps >= PARAMS.steps_per_node
            {
                return Ok(true);
            }
            budget.pause_if_spent()?;
            relaxation.step(&part.instance, self.incumbent.cost() - part.offset, budget);
        }
    }

    /// Fixes what the reduced costs settle, and then takes the most doubtful column.
    fn branch(&mut self) {
        let (part, relaxation) = self.node.take().expect("the node is open");
        self.prices.resize(self.instance.rows(), 0.0);
        part.rows
            .iter()
            .zip(&relaxation.prices)
            .for_each(|(&row, &price)| self.prices[row as usize] = price);
        let (shares, balance) =
            self.solution.get_or_insert_with(|| (vec![0.0; self.fixings.len()], 0.0));
        part.columns
            .iter()
            .zip(&relaxation.shares)
            .for_each(|(&column, &share)| shares[column as usize] = share);
        *balance = relaxation.balance;
        let mark = self.trail.len();
        let (matrix, mut doubtful) = (part.instance.matrix(), None::<(f64, usize)>);
        for (index, &column) in part.columns.iter().enumerate() {
            if self.rules_out(part.lift_bound(relaxation.bound_against(index))) {
                self.fix(
                    column,
                    if relaxation.reduced[index] < 0.0 { Fixing::Taken } else { Fixing::RuledOut },
                );
                continue;
            }
            let (share, size) = (
                relaxation.shares[index],
                matrix.cost(index as u32) * matrix.rows_of(index as u32).len() as f64,
            );
            let doubt = (share * (1.0 - share)).max(1e-6 * share) * size;
            doubtful = doubtful.filter(|most| most.0 >= doubt).or(Some((doubt, index)));
        }
        let has_narrowed =
            (self.trail.len() - mark) as f64 >= PARAMS.narrowing * part.columns.len() as f64;
        self.is_at_root &= has_narrowed || self.wants_programme(&part, &relaxation);
        self.programme.take_if(|_| !self.is_at_root && !self.may_deepen);
        let Some((_, index)) = doubtful.filter(|_| !self.is_at_root) else { return };
        self.branches.split(part.columns[index], self.trail.len(), &self.prices);
        self.fix(part.columns[index], Fixing::Taken);
    }

    fn fix(&mut self, column: u32, fixing: Fixing) {
        self.fixings[column as usize] = fixing;
        self.trail.push(column);
    }

    fn release(&mut self, mark: usize) {
        self.trail.drain(mark..).for_each(|column| self.fixings[column as usize] = Fixing::Free);
    }

    /// Leaves this node for the latest waiting half.
    fn close(&mut self) {
        self.node = None;
        let Some((column, mark)) = self.branches.close(&mut self.prices) else { return };
        self.release(mark);
        self.fix(column, Fixing::RuledOut);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Goal, Random, Times};

    fn instance(seed: u64) -> Instance {
        let mut random = Random::new(seed);
        let unit = [1.0, 0.25, std::f64::consts::PI][seed as usize % 3];
        let costs = (0..40).map(|_| unit * (10 + random.below(30)) as f64).collect();
        let rows: Vec<Vec<u32>> =
            (0..30).map(|_| (0..16).map(|_| 1 + random.below(40) as u32).collect()).collect();
        let goal = Goal { times: Some(Times::All(3)), ..Goal::default() };
        Instance::new(costs, &rows).unwrap().with_goal(&goal).unwrap()
    }

    /// The optimum, and each bound on the way there.
    fn searched(tree: &mut Tree) -> (f64, Vec<f64>) {
        let mut bounds = Vec::new();
        while tree.progress().stop.is_none() {
            bounds.extend(tree.progress().bound.map(|bound| bound.min(tree.incumbent.cost())));
            _ = tree.step(&mut Budget::one_step(&tree.instance));
        }
        (tree.incumbent.cost(), bounds)
    }

    #[test]
    fn rounds_raise_the_bound_and_never_pass_the_optimum() {
        let mut rises = 0;
        for instance in (0..12).map(instance) {
            let (optimum, bounds) = searched(&mut Tree::new(&instance, &[]));
            assert!(bounds.get(1).is_none_or(|&root| root > 0.8 * optimum), "it needs no cover");
            // After so much work, any tree seems endless.
            let mut tree = Tree { may_deepen: true, work: 1e15, ..Tree::new(&instance, &[]) };
            let (found, bounds) = searched(&mut tree);
            assert!((found - optimum).abs() < 1e-9);
            assert!(
                bounds.is_sorted() && bounds.iter().all(|&bound| bound <= optimum + 1e-9),
                "{bounds:?} {optimum}"
            );
            rises +=
                usize::from(tree.deepening.is_some_and(|round| round.reached > bounds[1] + 1.0));
        }
        assert!(rises >= 4, "{rises}");
    }
}
