//! Implicit enumeration: a branch and bound tree for each independent component.
//!
//! It does the root of every component first, so that each has a good cover and a bound early on,
//! and then finishes their trees from the smallest up.

mod assignment;
mod listing;
mod log;
mod optima;
mod tree;

use std::collections::VecDeque;
use std::sync::Arc;

use crate::problem::{CostGrid, Instance};
use crate::search::GreedyQueue;
use crate::solver::{
    Budget, Components, Incumbent, Insides, PartialCover, Progress, Resumable, SearchProgress,
    Solver, StopReason, Subproblem,
};
pub(crate) use log::{Pricing, TreeNode};
use tree::Tree;

/// Summing up the components waits until the search has had this much work for each column and component.
const WORK_BETWEEN_SUMS: usize = 50;

/// What is known of one component. Columns are the whole instance's.
#[derive(Debug, Clone)]
struct Part {
    best: Vec<u32>,
    cost: f64,
    bound: f64,
    /// Once its tree is finished: the covers that tie with the best, if they were wanted.
    ties: Vec<Vec<u32>>,
}

/// The search of one component.
#[derive(Debug, Clone)]
struct Search {
    component: usize,
    tree: Tree,
    /// The work that it has had below its root.
    work: f64,
}

/// Each generation is one node.
#[derive(Debug, Clone)]
pub(crate) struct Exact {
    instance: Instance,
    components: Arc<Components>,
    parts: Vec<Part>,
    /// How many components have had their tree made, and the trees not yet finished. The first is in hand.
    opened: usize,
    searches: VecDeque<Search>,
    /// The parts' best covers together, and their bounds, as last summed up.
    incumbent: Incumbent,
    bound: f64,
    work_since_sum: usize,
    nodes: u64,
    /// By row, for the roots to start from; may be empty.
    first_multipliers: Vec<f64>,
    /// By row, as each finished tree left them.
    last_multipliers: Vec<f64>,
    /// How many optimal covers to look for, and how many the finished components make together.
    wanted: usize,
    combinations: usize,
    /// At work on a first cover, which would otherwise wait for the last component's root.
    greedy: Option<(GreedyQueue, PartialCover)>,
    cut: Subproblem,
    suits_cuts: bool,
    /// The first nodes, where they are kept.
    pub log: Option<Vec<TreeNode>>,
}

impl Solver for Exact {
    fn step(&mut self, budget: &mut Budget) -> Resumable {
        self.build_first_cover(budget)?;
        self.open_next_component(budget)?;
        let (search, before) = (&mut self.searches[0], budget.used());
        let is_below_root = search.tree.nodes > 0;
        let searched = search.tree.search_node(budget);
        let work = budget.used() - before;
        search.work += if is_below_root { work as f64 } else { 0.0 };
        self.work_since_sum = self.work_since_sum.saturating_add(work);
        self.note_tree();
        if searched.is_ok() {
            self.end_node();
        }
        let wait = WORK_BETWEEN_SUMS * (self.incumbent.columns().len() + self.parts.len());
        if self.parts.len() == 1 || self.is_finished() || self.work_since_sum >= wait {
            self.sum_up();
        }
        searched
    }

    fn progress(&self) -> Progress<'_> {
        let stop = self.is_finished().then_some(StopReason::Optimal);
        let bound = if self.is_finished() { f64::INFINITY } else { self.bound };
        Progress { generation: self.nodes, incumbent: &self.incumbent, bound: Some(bound), stop }
    }

    fn insides(&self) -> Option<Insides<'_>> {
        Some(Insides::Tree { prices: self.multipliers(), search: self.search() })
    }

    /// Each component keeps its own part of the cover, if that is cheaper than its best.
    fn offer(&mut self, columns: &[u32]) {
        let mut is_chosen = vec![false; self.instance.columns()];
        columns.iter().for_each(|&column| is_chosen[column as usize] = true);
        for (component, part) in self.parts.iter_mut().enumerate() {
            let own = self.components.columns_of(component).unwrap_or(columns);
            let chosen = own.iter().copied().filter(|&column| is_chosen[column as usize]);
            let cost = self.instance.cost_of(chosen.clone());
            if cost < part.cost {
                (part.best, part.cost) = (chosen.collect(), cost);
            }
        }
        for search in &mut self.searches {
            search.adopt(&self.parts[search.component], &self.components);
        }
        self.greedy = None;
        self.sum_up();
    }
}

impl Exact {
    pub fn new(instance: &Instance, components: &Arc<Components>) -> Self {
        let unknown = Part { best: Vec::new(), cost: f64::INFINITY, bound: 0.0, ties: Vec::new() };
        let greedy = (components.count() > 1).then(|| {
            let mut partial = PartialCover::default();
            partial.clear(instance.matrix());
            (GreedyQueue::default(), partial)
        });
        Self {
            instance: instance.clone(),
            components: components.clone(),
            parts: vec![unknown; components.count()],
            opened: 0,
            searches: VecDeque::new(),
            incumbent: Incumbent::new(instance),
            bound: 0.0,
            work_since_sum: 0,
            nodes: 0,
            first_multipliers: Vec::new(),
            last_multipliers: vec![0.0; instance.rows()],
            wanted: 0,
            combinations: 1,
            greedy,
            cut: Subproblem::default(),
            suits_cuts: crate::cuts::Cutting::suits(instance.matrix()),
            log: None,
        }
    }

    /// Has it keep its first nodes, if the instance is small enough to check them by hand.
    pub fn logging(self) -> Self {
        Self { log: self.instance.is_of_textbook_size().then(Vec::new), ..self }
    }

    /// Has the roots start from these multipliers, one for each row.
    pub fn starting_from(self, multipliers: &[f64]) -> Self {
        Self { first_multipliers: multipliers.to_vec(), ..self }
    }

    fn is_finished(&self) -> bool {
        self.opened == self.parts.len() && self.searches.is_empty()
    }

    fn build_first_cover(&mut self, budget: &mut Budget) -> Resumable {
        if let Some((queue, partial)) = &mut self.greedy {
            queue.complete(self.instance.matrix(), partial, |_| 0.0, budget)?;
            let cover = partial.columns().to_vec();
            self.offer(&cover);
            budget.visit(4 * self.instance.columns());
        }
        Ok(())
    }

    /// Puts a new tree in hand, while there are components without one and no root is under way.
    fn open_next_component(&mut self, budget: &mut Budget) -> Resumable {
        let is_at_root = self.searches.front().is_some_and(|search| search.tree.nodes == 0);
        if is_at_root || self.opened == self.parts.len() {
            return Ok(());
        }
        let component = self.opened;
        let tree = match self.components.columns_of(component) {
            None => Tree::new(&self.instance, self.first_multipliers.clone()),
            Some(columns) => {
                let (whole, rows) = (self.instance.matrix(), self.components.rows.get(component));
                self.cut.cut_rows_from(
                    whole,
                    columns.iter().copied(),
                    rows.iter().copied(),
                    budget,
                )?;
                let matrix = std::mem::take(&mut self.cut.matrix);
                let grid = CostGrid::of(&matrix.costs);
                let known = rows.iter().filter_map(|&row| self.first_multipliers.get(row as usize));
                Tree::new(&Instance::unchecked(matrix, grid), known.copied().collect())
            }
        };
        let mut search = Search { component, tree, work: 0.0 };
        search.tree.is_logged = self.log.is_some();
        search.adopt(&self.parts[component], &self.components);
        search.tree.optima.wanted = self.wanted_of_a_part();
        self.searches.push_front(search);
        self.opened += 1;
        Ok(())
    }

    /// Copies the best cover and the bound of the tree in hand to its part.
    fn note_tree(&mut self) {
        let Search { component, tree, .. } = &self.searches[0];
        let (part, best) = (&mut self.parts[*component], &tree.optima.incumbent);
        if best.cost() < part.cost {
            (part.best, part.cost) =
                (self.components.origins(*component, best.columns()), best.cost());
        }
        part.bound = tree.bound();
    }

    fn end_node(&mut self) {
        self.nodes += 1;
        let Search { component, tree, .. } = &mut self.searches[0];
        if let Some((log, node)) = self.log.as_mut().zip(tree.last_node.take()) {
            let rows = self.components.rows_of(*component);
            let node = node
                .renumbered(&|column| self.components.origins(*component, &[column])[0], &|row| {
                    rows.map_or(row, |rows| rows[row as usize])
                });
            log.extend(
                (log.len() < log::MOST_NODES).then_some(TreeNode { component: *component, ..node }),
            );
        }
        if self.searches[0].tree.branches.is_finished {
            self.keep_ties();
            self.searches[0].write_multipliers(&mut self.last_multipliers, &self.components);
            self.searches.pop_front();
        } else if self.searches[0].tree.nodes == 1 {
            self.searches.rotate_left(1);
        }
        let wanted = self.wanted_of_a_part();
        if let Some(search) = self.searches.front_mut() {
            search.tree.optima.wanted = wanted;
        }
    }

    fn sum_up(&mut self) {
        self.work_since_sum = 0;
        let (cost, bound) = self
            .parts
            .iter()
            .fold((0.0, 0.0), |sums, part| (sums.0 + part.cost, sums.1 + part.bound));
        if self.instance.grid().tidy(cost) < self.incumbent.cost() {
            self.incumbent.offer(self.parts.iter().flat_map(|part| &part.best).copied());
        }
        // Each addition may have rounded upwards.
        self.bound = bound * (1.0 - (self.parts.len() - 1) as f64 * f64::EPSILON);
    }

    /// A guess at the work still to do, from how much of the tree in hand has been explored so far.
    /// There is none until that tree has been searched below its root.
    pub fn work_left(&self) -> Option<f64> {
        let Search { tree, work, .. } = self.searches.front().filter(|search| search.work > 0.0)?;
        Some(
            work * (1.0 - tree.branches.explored) / tree.branches.explored
                * self.searches.len() as f64,
        )
    }

    pub fn is_narrow(&self) -> bool {
        self.searches.front().is_some_and(|search| search.tree.is_narrow())
    }

    pub fn awaits_cuts(&self) -> bool {
        let is_at_root = self.searches.front().is_some_and(|search| search.tree.nodes == 0);
        self.suits_cuts && (is_at_root || self.opened < self.parts.len())
    }

    /// How many ones the component has that it will work on next.
    pub fn ones_in_hand(&self) -> usize {
        let matrix = self.instance.matrix();
        match self.searches.front() {
            Some(search) if search.tree.nodes == 0 || self.opened == self.parts.len() => {
                search.tree.ones()
            }
            _ if self.is_finished() => 0,
            _ => self.components.columns_of(self.opened).map_or(matrix.ones(), |columns| {
                columns.iter().map(|&column| matrix.rows_of(column).len()).sum()
            }),
        }
    }

    fn search(&self) -> SearchProgress {
        let unexplored: f64 =
            self.searches.iter().map(|search| 1.0 - search.tree.branches.explored).sum();
        let explored = (self.opened as f64 - unexplored) / self.parts.len() as f64;
        let tree = self.searches.front().map(|search| &search.tree);
        SearchProgress {
            nodes: self.nodes,
            depth: tree.map_or(0, Tree::depth),
            explored,
            open_rows: tree.map_or(0, |tree| tree.node.rows.len()),
            free_columns: tree.map_or(0, |tree| tree.node.columns.len()),
        }
    }

    /// Each row's multiplier at the last node of its component that was bounded.
    fn multipliers(&self) -> Vec<f64> {
        let mut all = self.last_multipliers.clone();
        self.searches
            .iter()
            .for_each(|search| search.write_multipliers(&mut all, &self.components));
        all
    }
}

impl Search {
    /// Takes its part's best cover.
    fn adopt(&mut self, part: &Part, components: &Components) {
        if part.cost < self.tree.optima.incumbent.cost() {
            self.tree.optima.offer(components.places(self.component, &part.best));
        }
    }

    fn write_multipliers(&self, by_row: &mut [f64], components: &Components) {
        for (place, &multiplier) in self.tree.multipliers().iter().enumerate() {
            let row = components.rows_of(self.component).map_or(place, |rows| rows[place] as usize);
            by_row[row] = multiplier;
        }
    }
}
